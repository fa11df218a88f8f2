"""The table and the pictures that compare straight-line linkages."""

from collections.abc import Callable

import numpy as np

from ...calculus import Vec, box
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Scene
from ...drawing.style import Dash, Role
from ...drawing.table import Table
from ...drawing.text import fixed
from ...views.four_bar import UNNAMED, joints, links
from .rivals import Rival, families

_STYLES: list[tuple[Role, Dash]] = [
    ("path", "dashed"),
    ("output", "solid"),
    ("coupler", "dashdot"),
    ("middle", "dotted"),
]


def comparison(candidates: list[Rival]) -> Table:
    def column(rival: Rival) -> dict[str, str]:
        linkage, minimum = rival.linkage, fixed(np.degrees(rival.min_transmission), 1)
        return {
            "deviation Δȳ (mm)": fixed(rival.band, 3),
            "minimum μ on the line (°)": fixed(np.degrees(rival.transmission_on_line), 1),
            "minimum μ in a turn (°)": minimum if rival.turns_fully else "–",
            "envelope along the line (mm)": fixed(rival.envelope.x, 0),
            "envelope across the line (mm)": fixed(rival.envelope.y, 0),
            "lowest speed / highest speed": fixed(rival.speed_ratio, 2),
            "input sweep (°)": fixed(np.degrees(rival.end - rival.start), 1),
            "input link l_1 (mm)": fixed(linkage.crank, 1),
            "coupler l_2 (mm)": fixed(linkage.coupler, 1),
            "frame l_4 (mm)": fixed(linkage.frame, 1),
            "arm k (mm)": fixed(linkage.point[0], 1),
        }

    columns = [column(rival) for rival in candidates]
    rows = ([name, *(one[name] for one in columns)] for name in columns[0])
    return Table(["", *(rival.name for rival in candidates)], rows)


def gallery(candidates: list[Rival]) -> Picture:
    """All at one scale, each with its whole curve and the part that counts as the line."""
    poses = [rival.linkage.pose(0.8 * rival.start + 0.2 * rival.end) for rival in candidates]
    curves = [Vec.of(rival.linkage.curve()) for rival in candidates]
    boxes = [box([*pose, curve]) for pose, curve in zip(poses, curves, strict=True)]
    half = Vec(*np.max([(high - low).to_array() for low, high in boxes], axis=0) / 2)
    scenes = []
    for rival, pose, curve, (low, high) in zip(candidates, poses, curves, boxes, strict=True):
        items: Items = [
            Curve(curve, "path", "hair"),
            Curve(rival.linkage.pose(rival.angles).K, "path", "link"),
            [parts.line(pose.A0, pose.B0), links(pose), joints(pose, UNNAMED)],
        ]
        bounds = [(low + high) / 2 - half, (low + high) / 2 + half]
        scenes.append(Scene(items, bounds, aspect=0.8, title=rival.name))
    # A picture fills its columns one by one, but the eye reads along the rows.
    return Picture("Four straight-line linkages at one scale", *scenes[::2], *scenes[1::2])


def deviations(candidates: list[Rival]) -> Picture:
    curves = [
        parts.plot(path.x, path.y, role, rival.name, dash)
        for rival, (role, dash) in zip(candidates, _STYLES, strict=True)
        for path in [rival.along_line()]
    ]
    axes = Axis("along the line", "mm"), Axis("distance from the middle of the band", "mm")
    return Picture("The deviations of four linkages from their lines", Diagram(curves, *axes, 340))


def inclination_chart(candidates: list[Rival]) -> Picture:
    """Deviation, transmission angle and size against κ, for the first linkage's line and sweep."""
    first = candidates[0]
    rows = families(first.length, first.end - first.start)

    def diagram(y: Axis, measure: Callable[[Rival], float], legend: bool = False) -> Diagram:
        def place(rival: Rival) -> tuple[float, float]:
            return np.degrees(rival.inclination), measure(rival)

        curves = [
            Curve(Vec.of([*map(place, row)]), role, dash=dash, name=row[0].name if legend else "")
            for row, (role, dash) in zip(rows, _STYLES, strict=False)
        ]
        dots = [
            parts.point(Vec(*place(rival)), role=role)
            for rival, (role, _) in zip(candidates, _STYLES, strict=True)
            if rival.turns_fully
        ]
        return Diagram([curves, dots], Axis("inclination κ", "°", -60, 45), y, 200)

    return Picture(
        "Deviation, transmission angle and size as functions of the inclination",
        diagram(Axis("deviation Δȳ", "mm", 0.01, 1, log=True), lambda one: one.band, legend=True),
        diagram(Axis("minimum μ", "°", 0, 80), lambda one: np.degrees(one.min_transmission)),
        diagram(Axis("size", "mm", 0, 1100), lambda one: float(one.envelope.norm())),
    )
