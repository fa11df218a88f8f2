"""From a panel's coordinates to pixels, for the still renderer. web/projection.js is its twin."""

from collections.abc import Callable, Iterable

import numpy as np

from ..calculus import Array, Vec
from . import style
from .scene import Axis, Camera, Label, Panel, Scene, flatten

# Gives rows of (x, y, depth); y runs up the page, and a negative depth is behind the sphere.
Projection = Callable[[Vec], Array]


def rows(points: Vec) -> Array:
    return np.atleast_2d(points.to_array())


def drawn_points(panel: Panel) -> list[Vec]:
    """The points that a panel is fitted to."""
    if isinstance(panel, Scene) and panel.bounds:
        return list(panel.bounds)
    shown = [item for item in flatten(panel.items) if item.when and not isinstance(item, Label)]
    return [item.points if hasattr(item, "points") else item.at for item in shown]


def extent(points: Iterable[Vec], coordinate: int, positive: bool = False) -> tuple[float, float]:
    values = np.hstack([[], *(point.parts[coordinate] for point in points)])
    values = values[np.isfinite(values) & ((values > 0) | (not positive))]
    return (values.min(), values.max()) if values.size else (1.0, 1.0)


def limits(axis: Axis, points: Iterable[Vec], coordinate: int) -> tuple[float, float]:
    """The axis' ends: as given, or the curves' with some room above and below."""
    low, high = extent(points, coordinate, axis.log)
    low, high = low if axis.low is None else axis.low, high if axis.high is None else axis.high
    if axis.log:
        low, high = np.log10([low, high])
    span = max(high - low, axis.least_span, 1e-9 * abs(high))
    room = (span - (high - low)) / 2 + (0.08 * span if coordinate else 0)
    low -= room if axis.low is None else 0
    high += room if axis.high is None else 0
    high = high if high > low else low + span
    return (10**low, 10**high) if axis.log else (low, high)


def planar(scene: Scene, width: float, height: float) -> Projection:
    low, high = np.transpose([extent(drawn_points(scene), k) for k in (0, 1)])
    room = np.array([width, height]) - 2 * style.SCENE_MARGIN
    scale = 1 / (np.max((high - low) / room) or 1)

    def project(points: Vec) -> Array:
        flat = (rows(points) - (low + high) / 2) * scale + (width / 2, height / 2)
        return np.column_stack([flat, np.ones(len(flat))])

    return project


def spherical(camera: Camera, width: float, height: float) -> Projection:
    azimuth, elevation = np.radians([camera.azimuth, camera.elevation])
    level = np.array([np.cos(azimuth), np.sin(azimuth), 0])
    eye = level * np.cos(elevation) + (0, 0, np.sin(elevation))
    right = np.array([-level[1], level[0], 0])
    screen = np.array([right, np.cross(eye, right)]).T * ball_radius(camera, width, height)

    def project(points: Vec) -> Array:
        flat = (rows(points) - camera.focus.to_array()) @ screen + (width / 2, height / 2)
        return np.column_stack([flat, rows(points) @ eye])

    return project


def ball_radius(camera: Camera, width: float, height: float) -> float:
    return min(width, height) / 2 / camera.reach


def split_at_horizon(points: Array) -> tuple[Array, Array]:
    """A line's front and back part, each with NaN in place of the other."""
    depth = points[:, 2]
    crossings = np.flatnonzero(depth[:-1] * depth[1:] < 0)
    share = (depth[crossings] / (depth[crossings] - depth[crossings + 1]))[:, None]
    horizon = points[crossings] * (1 - share) + points[crossings + 1] * share
    horizon[:, 2] = 0
    points = np.insert(points, crossings + 1, horizon, axis=0)
    behind = points[:, 2:] < -1e-9
    back = np.where((points[:, 2:] <= 1e-9) & behind.any(), points, np.nan)
    return np.where(behind, np.nan, points), back


def front_of_area(points: Array, centre: Array, radius: float) -> Array:
    """The outline of the visible part of an area on the sphere: hidden points move to the rim."""
    behind = points[:, 2] < 0
    if behind.all():
        return points[:0]
    offset = points[:, :2] - centre
    angle = np.arctan2(offset[:, 1], offset[:, 0])
    rim = centre + radius * np.column_stack([np.cos(angle), np.sin(angle)])
    return np.where(behind[:, None], rim, points[:, :2])
