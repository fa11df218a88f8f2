"""Straight-line linkages, each tuned to draw a line of the same length."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Vec, join
from ...mechanisms.four_bar import FourBar
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import minimax_family, straightness

_LINKS = ("crank", "coupler", "rocker", "frame")


class Rival(NamedTuple):
    """A linkage, the input angles at the two ends of its line, and that line's inclination."""

    name: str
    linkage: FourBar
    start: float
    end: float
    inclination: float

    @property
    def angles(self) -> Array:
        return np.linspace(self.start, self.end, 361)

    @property
    def length(self) -> float:
        return straightness(self.linkage, self.start, self.end, self.inclination)[1]

    @property
    def band(self) -> float:
        return float(np.prod(straightness(self.linkage, self.start, self.end, self.inclination)))

    def scaled(self, length: float) -> "Rival":
        linkage, factor = self.linkage, length / self.length
        lengths = {name: factor * getattr(linkage, name) for name in _LINKS}
        point = (factor * linkage.point[0], linkage.point[1])
        return self._replace(linkage=replace(linkage, **lengths, point=point))

    def _aligned(self, points: Vec) -> Vec:
        """The points, rotated so that the line is horizontal."""
        return points.turned(-self.inclination - self.linkage.frame_angle)

    def along_line(self) -> Vec:
        """The path in coordinates along and across its line, with the origin in the middle."""
        path = self._aligned(self.linkage.pose(self.angles).K)
        return Vec(*(x - (np.max(x) + np.min(x)) / 2 for x in path))

    @property
    def turns_fully(self) -> bool:
        return self.linkage.kind == "crank-rocker"

    @property
    def _working_angles(self) -> Array:
        """The input angles in use: a whole turn for a crank, or else those of the line."""
        return np.linspace(0, 2 * np.pi, 361) if self.turns_fully else self.angles

    @property
    def envelope(self) -> Vec:
        """The sides, along and across the line, of the rectangle in which the joints and K move."""
        return Vec(*map(np.ptp, self._aligned(join(*self.linkage.pose(self._working_angles)))))

    def _min_transmission(self, angles: Array) -> float:
        mu = self.linkage.transmission_angle(angles)
        return np.minimum(mu, np.pi - mu).min()

    @property
    def min_transmission(self) -> float:
        return self._min_transmission(self._working_angles)

    @property
    def transmission_on_line(self) -> float:
        return self._min_transmission(self.angles)

    @property
    def speed_ratio(self) -> float:
        speed = Vec.of(self.linkage.path(self.angles, 1)[1]).norm()
        return float(np.min(speed) / np.max(speed))


def watt(arm: float = 1.5, coupler: float = 0.5) -> Rival:
    """Watt's linkage for a stroke of 1, with the frame and the line that deviate least."""
    from scipy.optimize import root

    # Watt's curve in polar coordinates about the middle of the frame. It is symmetric about that
    # point, so one half of the line is enough.
    radius = np.linspace(0, 0.5, 1001)
    spread = np.sqrt(arm**2 - radius**2)

    def direction(frame: float) -> Array:
        return np.arcsin((spread**2 + (frame**2 - coupler**2) / 4) / (spread * frame))

    def residual(unknowns: Array) -> list[float]:
        off = radius * np.sin(direction(unknowns[0]) - unknowns[1])
        return [off[:500].max() + off.min(), off[-1] + off.min()]

    # A good starting guess crosses the line at the zeros of Chebyshev's polynomial of degree five.
    zeros = np.searchsorted(radius, 0.5 * np.sin(np.radians([36, 72])))
    frame = np.sqrt(coupler**2 + 4 * np.prod(spread[zeros]))
    frame, line = root(residual, [frame, direction(frame)[zeros[0]]]).x
    middle, swing = np.pi / 2 - direction(frame)[-1], np.arcsin(0.5 / arm)
    linkage = FourBar(
        arm, coupler, arm, frame, (coupler / 2, 0), branch=-1, frame_angle=line - np.pi / 2
    )
    return Rival("Watt", linkage, middle - swing, middle + swing, np.pi - line)


def _crank_rocker(name: str, linkage: FourBar, length: float, crank_sweep: float) -> Rival:
    ends = np.pi - crank_sweep / 2, np.pi + crank_sweep / 2
    return Rival(name, linkage, *ends, float(linkage.point[1])).scaled(length)


def rivals(guide: MeyerZurCapellen, length: float, crank_sweep: float) -> list[Rival]:
    """The six-point linkage and three minimax designs. The crank-rockers use the same sweep."""
    linkages = {
        "six-point": guide.crank_rocker,
        "minimax": guide.optimised(crank_sweep),
        "Chebyshev": MeyerZurCapellen(1).optimised(crank_sweep),
    }
    cranked = [_crank_rocker(*named, length, crank_sweep) for named in linkages.items()]
    return [*cranked, watt().scaled(length)]


def families(length: float, crank_sweep: float) -> list[list[Rival]]:
    """The six-point linkages from λ = 1.4 down to 0.6, and the minimax designs of the same κ."""
    six_points = [MeyerZurCapellen(height).crank_rocker for height in np.linspace(1.4, 0.6, 21)]
    rows = {"six-point": six_points, "minimax": minimax_family(six_points, crank_sweep)}
    return [
        [_crank_rocker(name, linkage, length, crank_sweep) for linkage in row]
        for name, row in rows.items()
    ]
