"""A shape's faces and sharp edges. web/mesh.js is its twin."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Vec
from .. import style
from .shapes import Shape

Indices = NDArray[np.intp]


class Surface(NamedTuple):
    """Quadrangles `(n, 4, 3)`, the normals at their corners, to either side, and `(m, 2, 3)`."""

    faces: Array
    normals: Array
    edges: Array


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def axes_of(shape: Shape) -> Array:
    """Its own x, y and z axes, as rows."""
    z = np.array(shape.axis.parts, float)
    z = _unit(z) if z @ z > 1e-24 else np.eye(3)[2]
    spoke = np.zeros(3) if shape.spoke is None else np.array(shape.spoke.parts, float)
    x = spoke - z * (spoke @ z)
    if not x @ x > 1e-24:
        spoke = np.eye(3)[0 if abs(z[2]) > 0.9 else 2]
        x = spoke - z * (spoke @ z)
    x = _unit(x)
    return np.array([x, z[[1, 2, 0]] * x[[2, 0, 1]] - z[[2, 0, 1]] * x[[1, 2, 0]], z])


def loops_of(shape: Shape) -> list[Array]:
    """The outline and the inner one, with no point twice."""

    def loop(outline: Vec) -> Array:
        points = outline.to_array()
        steps = np.abs(points - np.roll(points, 1, axis=0)).sum(axis=1)
        return points[steps > 1e-9 * np.abs(points).max()]

    return [loop(outline) for outline in (shape.outline, shape.inner) if outline is not None]


def steps_in_turn(outline: Array) -> int:
    small, large = style.FACETS
    return small if outline[:, 0].max() < style.THIN_ROD else large


def on_shell(points: Array) -> Array:
    u, v, t = np.moveaxis(points, -1, 0)
    square = u * u + v * v
    return np.stack([2 * u, 2 * v, 1 - square], axis=-1) * (t / (1 + square))[..., None]


def _bent(form: str, points: Array, normals: Array) -> tuple[Array, Array]:
    """From (u, v, t) to the shape's own coordinates."""
    if form == "prism":
        return points, normals
    (u, v, t), (a, b, c) = np.moveaxis(points, -1, 0), np.moveaxis(normals, -1, 0)
    if form == "turned":
        cos, sin = np.cos(t), np.sin(t)
        turned = [u * cos, u * sin, v], [a * cos - c * sin, a * sin + c * cos, b]
        return np.stack(turned[0], axis=-1), np.stack(turned[1], axis=-1)
    square, lean = u * u + v * v, 2 * (c - a * u - b * v)
    bent = [a * (1 + square) + u * lean, b * (1 + square) + v * lean, lean - c * (1 + square)]
    return on_shell(points), _unit(np.stack(bent, axis=-1))


def _at(flat: Array, t: Array | float) -> Array:
    flat, t = np.broadcast_arrays(flat, np.asarray(t)[..., None])
    return np.concatenate([flat, t[..., :1]], axis=-1)


def _walls(loop: Array, stations: Array) -> Surface:
    after = np.roll(loop, -1, axis=0)
    own = _unit((after - loop) @ [[0, -1], [1, 0]])
    before = np.roll(own, 1, axis=0)
    smooth = ((own * before).sum(axis=1) > style.SMOOTH)[:, None]
    shared = _unit(own + before)
    first = np.where(smooth, shared, own)
    second = np.where(np.roll(smooth, -1, axis=0), np.roll(shared, -1, axis=0), own)
    spans = np.column_stack([stations[:-1], stations[1:]])[:, None]
    faces = _at(np.stack([loop, after, after, loop], axis=1), spans[..., [0, 0, 1, 1]])
    normals = _at(np.stack([first, second, second, first], axis=1), 0 * faces[..., 2])
    edges = _at(loop[~smooth[:, 0], None], spans)
    return Surface(faces.reshape(-1, 4, 3), normals.reshape(-1, 4, 3), edges.reshape(-1, 2, 3))


def _trapezoids(loops: list[Array], is_bent: bool) -> Array:
    """The inside of the loops, cut at the height of each corner; finer if it is to be bent."""
    start, end = np.vstack(loops), np.vstack([np.roll(loop, -1, axis=0) for loop in loops])
    bottom, top = start[:, 1].min(), start[:, 1].max()
    finer = np.linspace(bottom, top, is_bent * (style.SHELL_STEPS + 1))
    heights = np.sort(np.append(start[:, 1], finer))
    heights = heights[np.diff(heights, prepend=-np.inf) > 1e-9 * (top - bottom)]
    middles = (heights[:-1, None] + heights[1:, None]) / 2
    row, edge = np.nonzero((start[:, 1] < middles) != (end[:, 1] < middles))
    y, (dx, dy) = np.column_stack([heights[row], heights[row + 1]]), (end - start)[edge].T
    x = start[edge, :1] + (y - start[edge, 1:]) * (dx / dy)[:, None]
    sides = np.stack([x, y], axis=-1)[np.lexsort((x.sum(axis=1), row))]
    left, right = sides[::2], sides[1::2]
    if is_bent:
        # All rows are cut on one grid, or they would gape once bent.
        step = (top - bottom) / style.SHELL_STEPS
        first = np.floor(left[..., 0].min(axis=1) / step)
        counts = np.maximum(np.ceil(right[..., 0].max(axis=1) / step) - first, 0).astype(int)
        which = np.repeat(np.arange(len(left)), counts)
        left, right, grid = left[which], right[which], (first[which] + ranks(counts))[:, None]
        left[..., 0], right[..., 0] = (
            np.clip(x * step, left[..., 0], right[..., 0]) for x in (grid, grid + 1)
        )
    return np.hstack([left, right[:, ::-1]])


def ranks(counts: Indices) -> Indices:
    """0, 1, … up to each count, one run after another."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)


def _ends(loops: list[Array], shape: Shape) -> Surface:
    t = np.array([shape.low, shape.high], float)[:, None, None]
    faces = _at(_trapezoids(loops, shape.form == "shell"), t).reshape(-1, 4, 3)
    rims = np.vstack([np.stack([loop, np.roll(loop, -1, axis=0)], axis=1) for loop in loops])
    return Surface(faces, np.zeros_like(faces) + np.eye(3)[2], _at(rims, t).reshape(-1, 2, 3))


def _wire(shape: Shape) -> Surface:
    """A length of tube for each step, since a path may have corners and gaps."""
    points = shape.outline.to_array()
    pairs = np.stack([points[:-1], points[1:]], axis=1)
    pairs = pairs[np.linalg.norm(pairs[:, 1] - pairs[:, 0], axis=1) > 1e-9]
    way = _unit(pairs[:, 1] - pairs[:, 0])[:, None]
    x = _unit(np.cross(way, np.where(np.abs(way[..., 2:]) > 0.9, (1, 0, 0), (0, 0, 1))))
    turn = np.linspace(0, 2 * np.pi, style.WIRE_SIDES + 1)[:, None]
    out = x * np.cos(turn) + np.cross(way, x) * np.sin(turn)
    normals = np.stack([out[:, :-1], out[:, 1:], out[:, 1:], out[:, :-1]], axis=2)
    overlap = way * np.array([[-0.2], [0.2]]) * shape.high
    faces = (pairs + overlap)[:, None, [0, 0, 1, 1]] + normals * shape.high
    return Surface(faces.reshape(-1, 4, 3), normals.reshape(-1, 4, 3), np.empty((0, 2, 3)))


def joined(meshes: list[Surface]) -> Surface:
    nothing = Surface(np.empty((0, 4, 3)), np.empty((0, 4, 3)), np.empty((0, 2, 3)))
    return Surface(*map(np.concatenate, zip(nothing, *meshes, strict=True)))


def mesh_of(shape: Shape) -> Surface:
    """In the model's coordinates."""
    if shape.form == "wire":
        return _wire(shape)
    loops, span = loops_of(shape), abs(float(shape.high - shape.low))
    if not (len(loops[0]) > 2 and span > 0):
        return joined([])
    turns = span / (2 * np.pi) if shape.form == "turned" else 0
    count = max(1, int(np.ceil(turns * steps_in_turn(loops[0]) - 1e-6)))
    pieces = [_walls(loop, np.linspace(shape.low, shape.high, count + 1)) for loop in loops]
    flat = joined(pieces + ([_ends(loops, shape)] if turns < 1 - 1e-9 else []))
    faces, normals = _bent(shape.form, flat.faces, flat.normals)
    edges, _ = _bent(shape.form, flat.edges, flat.edges)
    axes, at = axes_of(shape), np.array(shape.at.parts, float)
    return Surface(faces @ axes + at, normals @ axes, edges @ axes + at)
