"""Paints a solid model pixel by pixel, since no order of whole faces hides the right ones.

web/shading.js is its twin.
"""

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from ...calculus import Array
from .. import style
from .mesh import Indices, Surface, joined, ranks
from .plan import SolidPlan


def _shaded(colours: Array, normals: Array) -> Array:
    normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    normals *= np.where(normals[:, 2:] < 0, -1, 1)
    lit = np.maximum(normals @ np.array(style.LAMP, "f4"), 0)[:, None]
    rim = np.minimum(0.7 + normals[:, 2:], 1)
    return colours * (0.42 + 0.66 * lit) * rim + 0.12 * lit**40


def _layer(meshes: list[tuple[Array, Surface]], size: tuple[int, int], zoom: float) -> Array:
    """Red, green, blue and opacity of each pixel, with the colour multiplied by the opacity."""
    (width, height), whole = size, joined([mesh for _, mesh in meshes])
    image, depths = np.zeros((height * width, 4), "f4"), np.full(height * width, -np.inf, "f4")
    halves = [[0, 1, 2], [0, 2, 3]]
    corners = np.concatenate([whole.faces * zoom, whole.normals], axis=2)[:, halves]
    corners = corners.reshape(-1, 3, 6)
    palette = np.array([colour for colour, _ in meshes], "f4").reshape(-1, 3)
    colours = np.repeat(palette, [2 * len(mesh.faces) for _, mesh in meshes], axis=0)

    u, v = (corners[:, k] - corners[:, 0] for k in (1, 2))
    area = u[:, :1] * v[:, 1:2] - u[:, 1:2] * v[:, :1]
    seen = np.abs(area[:, 0]) > 1e-6
    corners, colours, u, v, area = (x[seen] for x in (corners, colours, u, v, area))
    by_x, by_y = (u * v[:, 1:2] - v * u[:, 1:2]) / area, (v * u[:, :1] - u * v[:, :1]) / area
    at_zero = corners[:, 0] + by_x * (0.5 - corners[:, 0, :1]) + by_y * (0.5 - corners[:, 0, 1:2])

    def covered(low: Array, high: Array, most: int) -> tuple[Indices, Indices]:
        """Each pixel whose middle lies in one of these ranges, after the range's index."""
        first, last = (np.clip(np.ceil(x - 0.5), 0, most).astype(int) for x in (low, high))
        counts = np.maximum(last - first, 0)
        return np.repeat(np.arange(len(first)), counts), np.repeat(first, counts) + ranks(counts)

    face, y = covered(corners[..., 1].min(axis=1), corners[..., 1].max(axis=1), height)
    start = corners[face, :, :2]
    end, level = np.roll(start, 1, axis=1), y[:, None] + 0.5
    cuts = start[..., 0] + (level - start[..., 1]) * np.divide(*(end - start).transpose(2, 0, 1))
    cuts[(start[..., 1] <= level) == (end[..., 1] <= level)] = np.nan
    row, x = covered(np.fmin.reduce(cuts, axis=1), np.fmax.reduce(cuts, axis=1), width)
    at_left, pixel = at_zero[face] + by_y[face] * y[:, None], (y * width)[row] + x
    depth = (at_left[row, 2] + by_x[face, 2][row] * x).astype("f4")
    np.maximum.at(depths, pixel, depth)
    front = depth == depths[pixel]
    row, x, pixel = row[front], x[front], pixel[front]
    normals = (at_left[row, 3:] + by_x[face, 3:][row] * x[:, None]).astype("f4")
    image[pixel, :3], image[pixel, 3] = _shaded(colours[face][row], normals), 1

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
    """The panel up to the end of the plan's box, on nothing, with `zoom` dots to a pixel."""
    size = round(plan.box.right * zoom), round(plan.box.bottom * zoom)
    meshes = [(part, np.array(to_rgb(style.MATERIALS[part.role])), x) for part, x in plan.meshes()]
    with np.errstate(all="ignore"):
        image = _layer([one[1:] for one in meshes], size, zoom)
        if name := plan.solid.see_through:
            without = _layer([one[1:] for one in meshes if one[0].name != name], size, zoom)
            image = style.FADED * image + (1 - style.FADED) * without
    dots = (np.clip(image, 0, 1) * 255 + 0.5).astype(np.uint8)
    return Image.frombytes("RGBa", size, dots.tobytes()).convert("RGBA")
