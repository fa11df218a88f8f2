"""Outlines to scale, as SVG or DXF files for CAD and laser cutters."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array

# Each unit's length in millimetres, and its code in a DXF header.
_UNITS = {"mm": (1.0, 4), "cm": (10.0, 5), "m": (1000.0, 6), "in": (25.4, 1)}
# The room around and between parts, as a share of the largest one.
_MARGIN = 0.04

Outline = NDArray[Any] | Sequence[Sequence[float]]
Curves = Outline | Sequence[Outline]
Parts = dict[str, list[Array]]


def save_outlines(
    path: str | os.PathLike[str], outlines: Curves | Mapping[str, Curves], unit: str = "mm"
) -> None:
    """Write curves at full size to an SVG or DXF file, as the path's ending says.

    `outlines` is one `(n, 2)` array such as `FourBar.curve()`, a list of them such as
    `EllipticalGears.outline()`, or a dict of parts such as `SphericalGeneva.outlines()`. Parts
    are laid side by side, each on a layer of its name; a lone part keeps its coordinates. A curve
    that ends where it began is closed. `unit` is that of the coordinates: "mm", "cm", "m" or "in".
    DXF needs the package ezdxf.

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
        alone = np.ndim(given[0]) < 2
        curves = [np.asarray(curve, dtype=float) for curve in ([given] if alone else given)]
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
    points = {name: np.vstack(curves) for name, curves in parts.items()}
    gap = _MARGIN * max(np.ptp(part, axis=0).max() for part in points.values())
    placed, left = {}, next(iter(points.values()))[:, 0].min()
    for name, curves in parts.items():
        shift = np.array([left - points[name][:, 0].min(), 0])
        placed[name] = [curve + shift for curve in curves]
        left += np.ptp(points[name][:, 0]) + gap
    return placed


def _vertices(curve: Array) -> tuple[Array, bool]:
    """The corners, none of them twice (a cutter would stop there), and whether they close."""
    rounding = 1e-9 * np.ptp(curve, axis=0).max()
    curve = curve[np.append(True, np.abs(np.diff(curve, axis=0)).max(axis=1) > rounding)]
    closed = len(curve) > 3 and bool(np.abs(curve[0] - curve[-1]).max() <= rounding)
    return curve[:-1] if closed else curve, closed


def _write_svg(path: Path, parts: Parts, unit: str) -> None:
    from xml.etree import ElementTree

    # SVG's y runs down the page, and it knows no metres.
    to_page = np.array([1, -1]) * _UNITS[unit][0]
    points = np.vstack([curve for curves in parts.values() for curve in curves]) * to_page
    margin = _MARGIN * np.ptp(points, axis=0).max()
    left, top = points.min(axis=0) - margin
    width, height = np.ptp(points, axis=0) + 2 * margin
    root = ElementTree.Element(
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width:.10g}mm",
        height=f"{height:.10g}mm",
        viewBox=f"{left:.10g} {top:.10g} {width:.10g} {height:.10g}",
    )
    look = {"fill": "none", "stroke": "black", "stroke-width": f"{min(0.1, margin / 8):.3g}"}
    for name, curves in parts.items():
        group = ElementTree.SubElement(root, "g", look)
        ElementTree.SubElement(group, "title").text = "".join(filter(str.isprintable, name))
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
    for name, curves in parts.items():
        layer = re.sub(r"[^\w -]", "_", name)[:255] or "0"
        if layer not in document.layers:
            document.layers.add(layer)
        for vertices, closed in map(_vertices, curves):
            document.modelspace().add_lwpolyline(
                vertices.tolist(), close=closed, dxfattribs={"layer": layer}
            )
    document.saveas(path)
