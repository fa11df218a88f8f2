"""A panel converted to pixels, which the renderer draws and the snapshot describes."""

from typing import NamedTuple

import numpy as np

from ..calculus import Array, Vec
from . import projection, style
from .axes import Graticule
from .layout import Tile
from .projection import Ball, Box
from .scene import Curve, Diagram, Label, Marker, flatten


class PlacedCurve(NamedTuple):
    """A curve in pixels: its filled area, and its parts in front of and behind the sphere."""

    curve: Curve
    area: Array
    front: Array
    back: Array


class Spot(NamedTuple):
    """The pixel of a marker or label; `direction` is a unit vector, or zero if it has none."""

    item: Marker | Label
    at: Array
    direction: Array
    behind: bool


def box_of(tile: Tile) -> Box:
    return Box(0, style.TITLE_HEIGHT if tile.panel.title else 0, tile.width, tile.height)


class Plan:
    """A panel in pixels, with y running down the page.

    `placed` lists the visible items in the order in which they are drawn.
    """

    def __init__(self, tile: Tile) -> None:
        panel = tile.panel
        self.box = box_of(tile)
        self.ball: Ball | None = None
        self.graticule: Graticule | None = None
        self.project: projection.Projection
        with np.errstate(all="ignore"):
            if isinstance(panel, Diagram):
                self.graticule = Graticule(panel, tile.names_x, self.box)
                self.project, self.box = self.graticule.project, self.graticule.box
            elif camera := panel.camera:
                self.project = projection.spherical(camera, self.box)
                if camera.ball:
                    centre = self.project(Vec(0, 0, 0))[0, :2]
                    self.ball = Ball(centre, projection.ball_radius(camera, self.box))
            else:
                self.project = projection.planar(panel, self.box)
            shown = (item for item in flatten(panel.items) if item.when)
            placed = (self._line(x) if isinstance(x, Curve) else self._spot(x) for x in shown)
            self.placed = [one for one in placed if one]

    def _line(self, curve: Curve) -> PlacedCurve:
        points = self.project(curve.points)
        area = front = back = points[:0]
        if curve.fill:
            area = projection.front_of_area(points, self.ball) if self.ball else points
        if curve.weight != "none":
            front = np.vstack([points, points[:1]]) if curve.closed else points
            if self.ball:
                front, back = projection.split_at_horizon(front)
        return PlacedCurve(curve, area[:, :2], front[:, :2], back[:, :2])

    def _spot(self, item: Marker | Label) -> Spot | None:
        at = self.project(item.at)[0]
        left, top, right, bottom = self.box
        if not (left - 1 <= at[0] <= right + 1 and top - 1 <= at[1] <= bottom + 1):
            return None
        direction = np.zeros(2)
        if item.toward is not None:
            direction = (self.project(item.at + item.toward)[0] - at)[:2]
            direction = np.nan_to_num(direction / np.hypot(*direction))
        return Spot(item, at[:2], direction, self.ball is not None and at[2] < -1e-9)
