"""Outlines to scale, as SVG or DXF files for CAD and laser cutters."""

import os
import re
from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array

# Each unit's length in millimetres, and its code in a DXF header.
_UNITS = {"mm": (1.0, 4), "cm": (10.0, 5), "m": (1000.0, 6), "in": (25.4, 1)}
# The space around and between the parts, as a fraction of the size of the largest one.
_MARGIN = 0.04
# A cutter's software distinguishes layers by colour. Each SVG colour has its DXF colour number.
_COLOURS = {"#000000": 7, "#ff0000": 1, "#0000ff": 5, "#00ff00": 3, "#ff00ff": 6, "#00ffff": 4}
_COLOURS |= {"#ff7f00": 30, "#7f00ff": 190, "#007f00": 94, "#7f0000": 14, "#00007f": 174}
# A polygon counts as a circle only if its vertices are less than this angle apart.
_MAX_CIRCLE_STEP = np.radians(6)

Outline = NDArray[Any] | Sequence[Sequence[float]]
Curves = Outline | Sequence[Outline]
Parts = dict[str, list[Array]]


def save_outlines(
    path: str | os.PathLike[str], outlines: Curves | Mapping[str, Curves], unit: str = "mm"
) -> None:
    """Write curves at full size to an SVG or DXF file, for CAD or a laser cutter.

    Several parts are laid out side by side, each on a layer with its own name and colour. A
    single part keeps its coordinates. A curve that ends where it began is written as a closed
    curve, and in DXF a circle is written as a CIRCLE.

    Parameters
    ----------
    path : str or path-like
        The file to write. Its suffix, `.svg` or `.dxf`, selects the format.
    outlines : array of shape (n, 2), list of such arrays, or dict of either
        One curve, such as `FourBar.curve()`; the curves of one part, such as
        `EllipticalGears.outline()`; or parts by their names, such as `SphericalGeneva.outlines()`.
    unit : {"mm", "cm", "m", "in"}, optional
        The unit of the coordinates.

    Raises
    ------
    ValueError
        If the suffix or the unit is unknown, if a curve has the wrong shape or a point that is
        not finite, or if all points of a part coincide.
    ImportError
        If a DXF file is asked for and the package ezdxf is not installed.

    Examples
    --------
    >>> import tempfile
    >>> from getriebe import FourBar
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save_outlines(f"{folder}/curve.svg", FourBar(10, 30, 30, 40, (50, 0.5)).curve())
    """
    writers = {".svg": _write_svg, ".dxf": _write_dxf}
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in writers:
        raise ValueError(f"path must be a file name that ends in .svg or .dxf, not {path!r:.80}")
    if not isinstance(unit, str) or unit not in _UNITS:
        raise ValueError(f"unit must be one of {', '.join(_UNITS)}, not {unit!r:.80}")
    named = outlines if isinstance(outlines, Mapping) else {"outline": outlines}
    parts = {str(name): _curves(name, curves) for name, curves in named.items()}
    if not parts:
        raise ValueError("outlines must hold at least one part")
    writers[Path(path).suffix.lower()](Path(path), side_by_side(parts), unit)


def _curves(name: object, given: Any) -> list[Array]:
    rule = f"{name!r:.80} must be an (n, 2) array of points with n ≥ 2, or a list of such arrays"
    try:
        is_single = np.ndim(given[0]) < 2
        curves = [np.asarray(curve, dtype=float) for curve in ([given] if is_single else given)]
    except (TypeError, ValueError, LookupError):
        raise ValueError(rule) from None
    for curve in curves:
        if curve.ndim != 2 or curve.shape[1] != 2 or len(curve) < 2:
            raise ValueError(f"{rule}, not of shape {curve.shape}")
        if not np.isfinite(curve).all():
            raise ValueError(
                f"{name!r:.80} has points that are NaN or infinite; `curve()` gives a coupler "
                "curve without poses that are out of reach"
            )
    if not np.ptp(np.vstack(curves), axis=0).any():
        raise ValueError(f"{name!r:.80} has no size: all its points are the same")
    return curves


def side_by_side(parts: Parts) -> Parts:
    """Moves the parts along x so that they do not overlap. The first one stays in place."""
    points = {name: np.vstack(curves) for name, curves in parts.items()}
    gap = _MARGIN * max(np.ptp(part, axis=0).max() for part in points.values())
    placed, left = {}, next(iter(points.values()))[:, 0].min()
    for name, curves in parts.items():
        shift = np.array([left - points[name][:, 0].min(), 0])
        placed[name] = [curve + shift for curve in curves]
        left += np.ptp(points[name][:, 0]) + gap
    return placed


def _vertices(curve: Array) -> tuple[Array, bool]:
    """The vertices without repeats, at which a cutter would stop, and whether the curve closes."""
    rounding = 1e-9 * np.ptp(curve, axis=0).max()
    curve = curve[np.append(True, np.abs(np.diff(curve, axis=0)).max(axis=1) > rounding)]
    closed = len(curve) > 3 and bool(np.abs(curve[0] - curve[-1]).max() <= rounding)
    return curve[:-1] if closed else curve, closed


def _circle(vertices: Array) -> tuple[Array, float] | None:
    """The centre and radius of the circle through these vertices, or None if they form none."""
    middle = vertices.mean(axis=0)
    offsets = vertices - middle
    # |p − c|² = r² is linear in c and in r² − |c|², so least squares finds the centre c.
    terms = np.column_stack([2 * offsets / np.abs(offsets).max(), np.ones(len(offsets))])
    centre = np.linalg.lstsq(terms, np.sum(offsets**2, axis=1), rcond=None)[0][:2]
    centre /= np.abs(offsets).max()
    spokes = (offsets - centre) @ [1, 1j]
    radius = float(np.abs(spokes).mean())
    if np.ptp(np.abs(spokes)) > 1e-7 * radius:
        return None
    steps = np.angle(np.roll(spokes, 1) / spokes)
    is_round = np.abs(steps).max() < _MAX_CIRCLE_STEP and abs(steps.sum()) > np.pi
    return (middle + centre, radius) if is_round else None


def _write_svg(path: Path, parts: Parts, unit: str) -> None:
    from xml.etree import ElementTree

    # In SVG, y runs down the page. It has no unit for metres, so all lengths become millimetres.
    to_page = np.array([1, -1]) * _UNITS[unit][0]
    points = np.vstack([curve for curves in parts.values() for curve in curves]) * to_page
    margin = _MARGIN * np.ptp(points, axis=0).max()
    left, top = points.min(axis=0) - margin
    width, height = np.ptp(points, axis=0) + 2 * margin
    root = ElementTree.Element(
        "svg",
        {"xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape"},
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.10g}mm",
        height=f"{height:.10g}mm",
        viewBox=f"{left:.10g} {top:.10g} {width:.10g} {height:.10g}",
    )
    look = {"fill": "none", "stroke-width": f"{min(0.1, margin / 8):.3g}"}
    for (name, curves), colour in zip(parts.items(), cycle(_COLOURS)):
        label = "".join(filter(str.isprintable, name))
        layer = {"inkscape:groupmode": "layer", "inkscape:label": label, "stroke": colour}
        group = ElementTree.SubElement(root, "g", look | layer)
        ElementTree.SubElement(group, "title").text = label
        for vertices, closed in map(_vertices, curves):
            corners = " L".join(f"{x:.10g},{y:.10g}" for x, y in vertices * to_page)
            ElementTree.SubElement(group, "path", d=f"M{corners}{' Z' * closed}")
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _write_dxf(path: Path, parts: Parts, unit: str) -> None:
    try:
        from ezdxf.filemanagement import new
    except ImportError as error:
        raise ImportError(
            "DXF files need the package ezdxf: run `pip install ezdxf`, or save as .svg"
        ) from error

    document = new("R2010", units=_UNITS[unit][1])
    space, taken = document.modelspace(), set[str]()
    for (name, curves), colour in zip(parts.items(), cycle(_COLOURS.values())):
        layer = re.sub(r"[^\w -]", "_", name)[:240] or "0"
        if layer.lower() in taken:
            layer += f" {len(taken) + 1}"
        taken.add(layer.lower())
        if layer not in document.layers:
            document.layers.add(layer)
        document.layers.get(layer).color = colour
        for vertices, closed in map(_vertices, curves):
            if circle := closed and _circle(vertices):
                space.add_circle(circle[0].tolist(), circle[1], dxfattribs={"layer": layer})
            else:
                space.add_lwpolyline(vertices.tolist(), close=closed, dxfattribs={"layer": layer})
    points = np.vstack([curve for curves in parts.values() for curve in curves])
    extents = [(*corner.tolist(), 0) for corner in (points.min(axis=0), points.max(axis=0))]
    space.reset_extents(*extents)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = extents
    document.saveas(path)
