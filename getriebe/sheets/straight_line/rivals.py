"""Four straight-line linkages side by side, each drawing a line of the same length."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Vec
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Scene
from ...drawing.style import Dash, Role
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.four_bar import FourBar
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import isosceles, straightness
from ...views.four_bar import UNNAMED, box, joints, links

_LINKS = ("crank", "coupler", "rocker", "frame")


class Rival(NamedTuple):
    """A linkage, and the input angles at the two ends of its line."""

    name: str
    linkage: FourBar
    start: float
    end: float

    @property
    def angles(self) -> Array:
        return np.linspace(self.start, self.end, 361)

    def scaled(self, length: float) -> "Rival":
        linkage = self.linkage
        factor = length / straightness(linkage, self.start, self.end)[1]
        lengths = {name: factor * getattr(linkage, name) for name in _LINKS}
        point = (factor * linkage.point[0], linkage.point[1])
        return self._replace(linkage=replace(linkage, **lengths, point=point))

    def along_chord(self) -> Vec:
        """The path along its chord and across it, from the middle of its band."""
        path = self.linkage.path(self.angles)[0]
        chord, points = Vec.of(path[0] - path[-1]).unit(), Vec.of(path)
        return Vec(
            *(x - (np.max(x) + np.min(x)) / 2 for x in (chord.dot(points), chord.wedge(points)))
        )

    @property
    def turns_fully(self) -> bool:
        return self.linkage.kind == "crank-rocker"

    @property
    def least_transmission(self) -> float:
        """Over all the motion that is used: a whole turn, or else the line."""
        if self.turns_fully:
            return float(self.linkage.min_transmission_angle)
        mu = self.linkage.transmission_angle(self.angles)
        return np.minimum(mu, np.pi - mu).min()

    @property
    def speed_ratio(self) -> float:
        speed = Vec.of(self.linkage.path(self.angles, 1)[1]).norm()
        return float(np.min(speed) / np.max(speed))


def watt(arm: float = 1.5, coupler: float = 0.5) -> Rival:
    """Watt's linkage for a stroke of 1, with K on the line in the middle and at both ends."""
    swing = np.arcsin(0.5 / arm)
    sagitta = arm * (1 - np.cos(swing))
    frame = Vec(2 * arm - sagitta, -np.sqrt(coupler**2 - sagitta**2))
    tilt = float(frame.angle())
    linkage = FourBar(
        arm, coupler, arm, frame.norm(), (coupler / 2, 0), branch=-1, frame_angle=tilt
    )
    return Rival("Watt", linkage, -swing - tilt, swing - tilt)


def rivals(guide: MeyerZurCapellen, length: float, crank_sweep: float) -> list[Rival]:
    """The three crank-rockers use the same sweep."""
    line = np.pi - crank_sweep / 2, np.pi + crank_sweep / 2
    candidates = [
        Rival("six-point", guide.crank_rocker, *line),
        Rival("optimised", guide.optimised(crank_sweep), *line),
        Rival("Chebyshev", isosceles(2.5, 2, 0), *line),
        watt(),
    ]
    return [rival.scaled(length) for rival in candidates]


def comparison(candidates: list[Rival]) -> Table:
    def column(rival: Rival) -> list[str]:
        linkage = rival.linkage
        quality, length = straightness(linkage, rival.start, rival.end)
        return [
            fixed(quality * length, 3),
            fixed(quality, 5),
            *(fixed(getattr(linkage, name), 1) for name in ("crank", "coupler", "frame")),
            fixed(linkage.point[0], 1),
            fixed(length / linkage.crank, 2),
            fixed(np.degrees(rival.end - rival.start), 1),
            fixed(np.degrees(rival.least_transmission), 1),
            fixed(rival.speed_ratio, 2),
            "yes" if rival.turns_fully else "no",
        ]

    names = [
        "band Δȳ (mm)",
        "Q_G",
        "input link l_1 (mm)",
        "coupler l_2 (mm)",
        "frame l_4 (mm)",
        "arm k (mm)",
        "L/l_1",
        "input sweep (°)",
        "least transmission angle (°)",
        "least over greatest speed",
        "input turns fully",
    ]
    rows = zip(names, *map(column, candidates), strict=True)
    return Table(["", *(rival.name for rival in candidates)], rows)


def gallery(candidates: list[Rival]) -> Picture:
    """All at one scale, each with its whole curve and the part that counts as the line."""
    poses = [rival.linkage.pose(0.8 * rival.start + 0.2 * rival.end) for rival in candidates]
    curves = [Vec.of(rival.linkage.curve()) for rival in candidates]
    boxes = [box([*pose, curve]) for pose, curve in zip(poses, curves, strict=True)]
    half = Vec(*np.max([(high - low).to_array() for low, high in boxes], axis=0) / 2)
    scenes = []
    for letter, rival, pose, curve, (low, high) in zip(
        "abcd", candidates, poses, curves, boxes, strict=True
    ):
        items: Items = [
            Curve(curve, "path", "hair"),
            Curve(rival.linkage.pose(rival.angles).K, "path", "link"),
            [parts.line(pose.A0, pose.B0), links(pose), joints(pose, UNNAMED)],
        ]
        bounds = [(low + high) / 2 - half, (low + high) / 2 + half]
        scenes.append(Scene(items, bounds, aspect=0.8, title=f"{letter}) {rival.name}"))
    return Picture("Four straight-line linkages at one scale", *scenes)


def deviations(candidates: list[Rival]) -> Picture:
    looks: list[tuple[Role, Dash]] = [
        ("path", "dashed"),
        ("output", "solid"),
        ("coupler", "dashdot"),
        ("middle", "dotted"),
    ]
    curves = [
        parts.plot(path.x, path.y, role, rival.name, dash)
        for rival, (role, dash) in zip(candidates, looks, strict=True)
        for path in [rival.along_chord()]
    ]
    axes = Axis("along the line", "mm"), Axis("off the middle of the band", "mm")
    return Picture("How four linkages stray from their lines", Diagram(curves, *axes, 340))
