"""A shape's faces and sharp edges. web/mesh.js mirrors this."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Vec
from .. import style
from .shapes import Shape

Indices = NDArray[np.intp]


class Surface(NamedTuple):
    """A mesh of n quadrilaterals and m sharp edges.

    `faces` has the corners and `normals` the normals at the corners, both of shape (n, 4, 3). A
    normal may point inwards or outwards. `edges` has the end points, in the shape (m, 2, 3).
    """

    faces: Array
    normals: Array
    edges: Array


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def axes_of(shape: Shape) -> Array:
    """The shape's local x, y and z axes, as rows."""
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
    """The outer and, if there is one, the inner outline, without repeated points."""

    def loop(outline: Vec) -> Array:
        points = outline.to_array()
        steps = np.abs(points - np.roll(points, 1, axis=0)).sum(axis=1)
        return points[steps > 1e-9 * np.abs(points).max()]

    return [loop(outline) for outline in (shape.outline, shape.inner) if outline is not None]


def steps_in_turn(outline: Array) -> int:
    small, large = style.FACETS
    return small if outline[:, 0].max() < style.THIN_ROD else large


def on_shell(points: Array) -> Array:
    """The inverse stereographic projection of (u, v) onto the sphere of radius t."""
    u, v, t = np.moveaxis(points, -1, 0)
    square = u * u + v * v
    return np.stack([2 * u, 2 * v, 1 - square], axis=-1) * (t / (1 + square))[..., None]


def _to_local(form: str, points: Array, normals: Array) -> tuple[Array, Array]:
    """Maps points (u, v, t) and their normals to the shape's local coordinates; see `Shape`."""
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


def _with_t(flat: Array, t: Array | float) -> Array:
    """Appends the coordinate t to points (u, v)."""
    flat, t = np.broadcast_arrays(flat, np.asarray(t)[..., None])
    return np.concatenate([flat, t[..., :1]], axis=-1)


def _walls(loop: Array, stations: Array) -> Surface:
    """The side faces that the loop sweeps as t runs through the values `stations`."""
    after = np.roll(loop, -1, axis=0)
    own = _unit((after - loop) @ [[0, -1], [1, 0]])
    before = np.roll(own, 1, axis=0)
    smooth = ((own * before).sum(axis=1) > style.SMOOTH)[:, None]
    shared = _unit(own + before)
    first = np.where(smooth, shared, own)
    second = np.where(np.roll(smooth, -1, axis=0), np.roll(shared, -1, axis=0), own)
    spans = np.column_stack([stations[:-1], stations[1:]])[:, None]
    faces = _with_t(np.stack([loop, after, after, loop], axis=1), spans[..., [0, 0, 1, 1]])
    normals = _with_t(np.stack([first, second, second, first], axis=1), 0 * faces[..., 2])
    edges = _with_t(loop[~smooth[:, 0], None], spans)
    return Surface(faces.reshape(-1, 4, 3), normals.reshape(-1, 4, 3), edges.reshape(-1, 2, 3))


def _trapezoids(loops: list[Array], is_bent: bool) -> Array:
    """Divides the area inside the loops into trapezoids, by a horizontal cut at each vertex.

    An area that will be bent onto a sphere is also cut along a square grid.
    """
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
        # All rows use the same grid, or gaps would open between them on the sphere.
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
    """Concatenates `range(count)` for all counts: [2, 3] gives [0, 1, 0, 1, 2]."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)


def _ends(loops: list[Array], shape: Shape) -> Surface:
    """The two end faces, at t = `low` and t = `high`."""
    t = np.array([shape.low, shape.high], float)[:, None, None]
    faces = _with_t(_trapezoids(loops, shape.form == "shell"), t).reshape(-1, 4, 3)
    rims = np.vstack([np.stack([loop, np.roll(loop, -1, axis=0)], axis=1) for loop in loops])
    return Surface(faces, np.zeros_like(faces) + np.eye(3)[2], _with_t(rims, t).reshape(-1, 2, 3))


def _wire(shape: Shape) -> Surface:
    """A separate piece of tube for each segment, because a path may have corners and gaps."""
    points = shape.outline.to_array()
    pairs = np.stack([points[:-1], points[1:]], axis=1)
    pairs = pairs[np.linalg.norm(pairs[:, 1] - pairs[:, 0], axis=1) > 1e-9]
    direction = _unit(pairs[:, 1] - pairs[:, 0])[:, None]
    x = _unit(np.cross(direction, np.where(np.abs(direction[..., 2:]) > 0.9, (1, 0, 0), (0, 0, 1))))
    turn = np.linspace(0, 2 * np.pi, style.WIRE_SIDES + 1)[:, None]
    out = x * np.cos(turn) + np.cross(direction, x) * np.sin(turn)
    normals = np.stack([out[:, :-1], out[:, 1:], out[:, 1:], out[:, :-1]], axis=2)
    overlap = direction * np.array([[-0.2], [0.2]]) * shape.high
    faces = (pairs + overlap)[:, None, [0, 0, 1, 1]] + normals * shape.high
    return Surface(faces.reshape(-1, 4, 3), normals.reshape(-1, 4, 3), np.empty((0, 2, 3)))


def joined(meshes: list[Surface]) -> Surface:
    nothing = Surface(np.empty((0, 4, 3)), np.empty((0, 4, 3)), np.empty((0, 2, 3)))
    return Surface(*map(np.concatenate, zip(nothing, *meshes, strict=True)))


def mesh_of(shape: Shape) -> Surface:
    """The shape's mesh, in the coordinates of the whole model."""
    if shape.form == "wire":
        return _wire(shape)
    loops, span = loops_of(shape), abs(float(shape.high - shape.low))
    if not (len(loops[0]) > 2 and span > 0):
        return joined([])
    turns = span / (2 * np.pi) if shape.form == "turned" else 0
    count = max(1, int(np.ceil(turns * steps_in_turn(loops[0]) - 1e-6)))
    pieces = [_walls(loop, np.linspace(shape.low, shape.high, count + 1)) for loop in loops]
    flat = joined(pieces + ([_ends(loops, shape)] if turns < 1 - 1e-9 else []))
    faces, normals = _to_local(shape.form, flat.faces, flat.normals)
    edges, _ = _to_local(shape.form, flat.edges, flat.edges)
    axes, at = axes_of(shape), np.array(shape.at.parts, float)
    return Surface(faces @ axes + at, normals @ axes, edges @ axes + at)
