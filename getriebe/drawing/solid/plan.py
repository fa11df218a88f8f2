"""A solid model converted to pixels. web/solid.js mirrors this."""

from collections.abc import Iterator

import numpy as np

from ...calculus import Array
from .. import style
from ..projection import Box, rows, screen_axes
from .mesh import Surface, joined, mesh_of
from .shapes import Part, Solid


class SolidPlan:
    """A solid model fitted into a box. y runs down the page, and z towards the viewer.

    The names of the parts are written in two rows, above and below the model. `rows` holds their
    y coordinates.
    """

    def __init__(self, solid: Solid, box: Box) -> None:
        self.solid, self.box = solid, box
        self.axes = screen_axes(solid.azimuth, solid.elevation)
        seen = np.vstack([rows(points) for points in solid.bounds]) @ self.axes
        low, high = np.nanmin(seen, axis=0), np.nanmax(seen, axis=0)
        named = any(not label.centred for label in solid.labels)
        room = box.size - 2 * (style.SOLID_MARGIN + np.array([0, named * style.NAME_ROW]))
        self.scale = 1 / np.max((high - low)[:2] / room)
        self.offset = np.append(box.centre, 0) - (low + high) / 2 * self.scale
        reach = (high - low)[1] * self.scale / 2 + style.SOLID_MARGIN + style.NAME_ROW / 2
        self.rows = box.centre[1] - reach, box.centre[1] + reach

    def project(self, points: Array) -> Array:
        return points @ self.axes * self.scale + self.offset

    def meshes(self) -> Iterator[tuple[Part, Surface]]:
        for part in self.solid.parts:
            faces, normals, edges = joined([mesh_of(one) for one in part.shapes if one.when])
            yield part, Surface(self.project(faces), normals @ self.axes, self.project(edges))
