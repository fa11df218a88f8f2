"""Converts a panel's coordinates to pixels. web/projection.js mirrors this."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ..calculus import Array, Vec
from . import style
from .scene import Axis, Camera, Curve, Label, Panel, Scene, flatten

# Gives rows of (x, y, depth); y runs down the page, and a negative depth is behind the sphere.
Projection = Callable[[Vec], Array]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def size(self) -> Array:
        return np.array([self.right - self.left, self.bottom - self.top])

    @property
    def centre(self) -> Array:
        return np.array([self.left + self.right, self.top + self.bottom]) / 2


class Ball(NamedTuple):
    """The shaded sphere, in pixels."""

    centre: Array
    radius: float


def rows(points: Vec) -> Array:
    return np.atleast_2d(points.to_array())


def drawn_points(panel: Panel) -> list[Vec]:
    """The points that a panel is fitted to."""
    if isinstance(panel, Scene) and panel.bounds:
        return list(panel.bounds)
    shown = [item for item in flatten(panel.items) if item.when and not isinstance(item, Label)]
    return [item.points if isinstance(item, Curve) else item.at for item in shown]


def extent(points: Iterable[Vec], coordinate: int, positive: bool = False) -> tuple[float, float]:
    values = np.hstack([[], *(point.parts[coordinate] for point in points)])
    values = values[np.isfinite(values) & ((values > 0) | (not positive))]
    return (values.min(), values.max()) if values.size else (1.0, 1.0)


def limits(axis: Axis, points: Iterable[Vec], coordinate: int) -> tuple[float, float]:
    """The lower and upper limit of an axis, or their logarithms if it is logarithmic.

    A limit that the axis does not fix is taken from the points, with a margin on the y axis.
    """
    given = np.array([axis.low, axis.high], dtype=float)
    free = ~np.isfinite(given) | (axis.log & (given <= 0))
    low, high = np.where(free, extent(points, coordinate, axis.log), given)
    if axis.log:
        low, high = np.log10([low, high])
    span = max(high - low, axis.least_span)
    # A constant would otherwise get ticks that all show the same number.
    span = span if span > 1e-7 * abs(high) else 0.02 * abs(high)
    room = (span - (high - low)) / 2 + (0.08 * span if coordinate else 0)
    low, high = low - room * free[0], high + room * free[1]
    return low, high if high > low else low + span


def planar(scene: Scene, box: Box) -> Projection:
    low, high = np.transpose([extent(drawn_points(scene), k) for k in (0, 1)])
    room = box.size - 2 * style.SCENE_MARGIN
    scale = 1 / (np.max((high - low) / room) or 1)

    def project(points: Vec) -> Array:
        flat = (rows(points) - (low + high) / 2) * (scale, -scale) + box.centre
        return np.column_stack([flat, np.ones(len(flat))])

    return project


def screen_axes(azimuth: float, elevation: float) -> Array:
    """The unit vectors to the right, down the page and towards the viewer, as columns."""
    around, up = np.radians([azimuth, elevation])
    level = np.array([np.cos(around), np.sin(around), 0])
    eye = level * np.cos(up) + (0, 0, np.sin(up))
    right = np.array([-level[1], level[0], 0])
    return np.column_stack([right, np.cross(right, eye), eye])


def spherical(camera: Camera, box: Box) -> Projection:
    axes = screen_axes(camera.azimuth, camera.elevation)
    screen, eye = axes[:, :2] * ball_radius(camera, box), axes[:, 2]

    def project(points: Vec) -> Array:
        flat = (rows(points) - camera.focus.to_array()) @ screen + box.centre
        return np.column_stack([flat, rows(points) @ eye])

    return project


def ball_radius(camera: Camera, box: Box) -> float:
    return box.size.min() / 2 / camera.reach


def split_at_horizon(points: Array) -> tuple[Array, Array]:
    """Splits a line into its parts in front of and behind the sphere, with NaN in the gaps."""
    depth = points[:, 2]
    crossings = np.flatnonzero(depth[:-1] * depth[1:] < 0)
    fraction = (depth[crossings] / (depth[crossings] - depth[crossings + 1]))[:, None]
    horizon = points[crossings] * (1 - fraction) + points[crossings + 1] * fraction
    horizon[:, 2] = 0
    points = np.insert(points, crossings + 1, horizon, axis=0)
    behind = points[:, 2:] < -1e-9
    back = np.where((points[:, 2:] <= 1e-9) & behind.any(), points, np.nan)
    return np.where(behind, np.nan, points), back


def front_of_area(points: Array, ball: Ball) -> Array:
    """The outline of the visible part of an area on the sphere: hidden points move to the rim."""
    behind = points[:, 2] < -1e-9
    if behind.all():
        return points[:0]
    offset = points[:, :2] - ball.centre
    angle = np.arctan2(offset[:, 1], offset[:, 0])
    rim = ball.centre + ball.radius * np.column_stack([np.cos(angle), np.sin(angle)])
    return np.where(behind[:, None], rim, points[:, :2])
