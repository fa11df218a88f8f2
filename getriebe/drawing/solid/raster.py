"""Paints a solid model with a depth buffer, in numpy. web/shading.js does the same with WebGL.

Sorting whole faces by depth, as matplotlib does, would often hide the wrong ones.
"""

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from ...calculus import Array
from .. import style
from .mesh import Indices, Surface, joined, ranks
from .plan import SolidPlan


def _shaded(colours: Array, normals: Array) -> Array:
    """Ambient and diffuse light with a highlight. Surfaces seen edge-on are darkened."""
    normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    normals *= np.where(normals[:, 2:] < 0, -1, 1)
    lit = np.maximum(normals @ np.array(style.LAMP, "f4"), 0)[:, None]
    rim = np.minimum(0.7 + normals[:, 2:], 1)
    return colours * (0.42 + 0.66 * lit) * rim + 0.12 * lit**40


def _layer(meshes: list[tuple[Array, Surface]], size: tuple[int, int], zoom: float) -> Array:
    """Red, green, blue and opacity of each pixel, with the colour multiplied by the opacity."""
    (width, height), whole = size, joined([mesh for _, mesh in meshes])
    image, depths = np.zeros((height * width, 4), "f4"), np.full(height * width, -np.inf, "f4")
    # Each quadrilateral becomes two triangles. A corner holds its position and its normal.
    halves = [[0, 1, 2], [0, 2, 3]]
    corners = np.concatenate([whole.faces * zoom, whole.normals], axis=2)[:, halves]
    corners = corners.reshape(-1, 3, 6)
    palette = np.array([colour for colour, _ in meshes], "f4").reshape(-1, 3)
    colours = np.repeat(palette, [2 * len(mesh.faces) for _, mesh in meshes], axis=0)

    # Depth and normal are linear over a triangle: find their gradients, and their values at the
    # centre of the pixel (0, 0).
    u, v = (corners[:, k] - corners[:, 0] for k in (1, 2))
    area = u[:, :1] * v[:, 1:2] - u[:, 1:2] * v[:, :1]
    seen = np.abs(area[:, 0]) > 1e-6
    corners, colours, u, v, area = (x[seen] for x in (corners, colours, u, v, area))
    d_dx, d_dy = (u * v[:, 1:2] - v * u[:, 1:2]) / area, (v * u[:, :1] - u * v[:, :1]) / area
    at_zero = corners[:, 0] + d_dx * (0.5 - corners[:, 0, :1]) + d_dy * (0.5 - corners[:, 0, 1:2])

    def covered(low: Array, high: Array, limit: int) -> tuple[Indices, Indices]:
        """Lists the pixels whose centres lie in these ranges, as (index of the range, pixel)."""
        first, last = (np.clip(np.ceil(x - 0.5), 0, limit).astype(int) for x in (low, high))
        counts = np.maximum(last - first, 0)
        return np.repeat(np.arange(len(first)), counts), np.repeat(first, counts) + ranks(counts)

    # Cut each triangle into rows of pixels, and keep the nearest surface at each pixel.
    face, y = covered(corners[..., 1].min(axis=1), corners[..., 1].max(axis=1), height)
    start = corners[face, :, :2]
    end, level = np.roll(start, 1, axis=1), y[:, None] + 0.5
    cuts = start[..., 0] + (level - start[..., 1]) * np.divide(*(end - start).transpose(2, 0, 1))
    cuts[(start[..., 1] <= level) == (end[..., 1] <= level)] = np.nan
    row, x = covered(np.fmin.reduce(cuts, axis=1), np.fmax.reduce(cuts, axis=1), width)
    at_left, pixel = at_zero[face] + d_dy[face] * y[:, None], (y * width)[row] + x
    depth = (at_left[row, 2] + d_dx[face, 2][row] * x).astype("f4")
    np.maximum.at(depths, pixel, depth)
    front = depth == depths[pixel]
    row, x, pixel = row[front], x[front], pixel[front]
    normals = (at_left[row, 3:] + d_dx[face, 3:][row] * x[:, None]).astype("f4")
    image[pixel, :3], image[pixel, 3] = _shaded(colours[face][row], normals), 1

    # Draw the sharp edges point by point, wherever no face hides them.
    start, end = whole.edges[:, 0] * zoom, whole.edges[:, 1] * zoom
    counts = np.clip(np.nan_to_num(np.abs(end - start)[:, :2].max(axis=1)), 0, 4000).astype(int) + 1
    edge = np.repeat(np.arange(len(counts)), counts)
    points = start[edge] + (end - start)[edge] * (ranks(counts) / counts[edge])[:, None]
    colours = np.repeat(palette, [len(mesh.edges) for _, mesh in meshes], axis=0)[edge]
    inside = np.all((points[:, :2] >= 0) & (points[:, :2] < size), axis=1)
    points, colours = points[inside], colours[inside]
    pixel = points[:, :2].astype(int) @ (1, width)
    front = points[:, 2] + style.EDGE_LIFT * zoom >= depths[pixel]
    image[pixel[front], :3], image[pixel[front], 3] = colours[front] * style.EDGE_SHADE, 1
    return image.reshape(height, width, 4)


def painted(plan: SolidPlan, zoom: float = 2) -> Image.Image:
    """The solid model on a transparent background, at `zoom` times the panel's resolution."""
    size = round(plan.box.right * zoom), round(plan.box.bottom * zoom)
    meshes = [(part, np.array(to_rgb(style.MATERIALS[part.role])), x) for part, x in plan.meshes()]
    with np.errstate(all="ignore"):
        image = _layer([one[1:] for one in meshes], size, zoom)
        if name := plan.solid.see_through:
            without = _layer([one[1:] for one in meshes if one[0].name != name], size, zoom)
            image = style.FADED * image + (1 - style.FADED) * without
    dots = (np.clip(image, 0, 1) * 255 + 0.5).astype(np.uint8)
    return Image.frombytes("RGBa", size, dots.tobytes()).convert("RGBA")
