"""Straight-line linkages, each tuned to draw a line of the same length."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Vec, join
from ...mechanisms.four_bar import FourBar
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import levelled_family, straightness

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

    def _level(self, points: Vec) -> Vec:
        return points.turned(-self.inclination - self.linkage.frame_angle)

    def along_line(self) -> Vec:
        """The path along its line and across it, from the middle of its band."""
        path = self._level(self.linkage.pose(self.angles).K)
        return Vec(*(x - (np.max(x) + np.min(x)) / 2 for x in path))

    @property
    def turns_fully(self) -> bool:
        return self.linkage.kind == "crank-rocker"

    @property
    def _used(self) -> Array:
        """The input angles of all the motion that is used: a whole turn, or else the line."""
        return np.linspace(0, 2 * np.pi, 361) if self.turns_fully else self.angles

    @property
    def room(self) -> Vec:
        """The sides of the box, along the line and across it, that holds the joints and K."""
        return Vec(*map(np.ptp, self._level(join(*self.linkage.pose(self._used)))))

    def _least_transmission(self, angles: Array) -> float:
        mu = self.linkage.transmission_angle(angles)
        return np.minimum(mu, np.pi - mu).min()

    @property
    def least_transmission(self) -> float:
        return self._least_transmission(self._used)

    @property
    def transmission_on_line(self) -> float:
        return self._least_transmission(self.angles)

    @property
    def speed_ratio(self) -> float:
        speed = Vec.of(self.linkage.path(self.angles, 1)[1]).norm()
        return float(np.min(speed) / np.max(speed))


def watt(arm: float = 1.5, coupler: float = 0.5) -> Rival:
    """Watt's linkage for a stroke of 1, its frame and its line chosen to level the error."""
    from scipy.optimize import root

    # K's distance from the middle of the frame; the other half of the line is alike.
    reach = np.linspace(0, 0.5, 1001)
    spread = np.sqrt(arm**2 - reach**2)

    def bearing(frame: float) -> Array:
        return np.arcsin((spread**2 + (frame**2 - coupler**2) / 4) / (spread * frame))

    def unevenness(unknowns: Array) -> list[float]:
        off = reach * np.sin(bearing(unknowns[0]) - unknowns[1])
        return [off[:500].max() + off.min(), off[-1] + off.min()]

    # A good start crosses the line at the zeros of Chebyshev's polynomial of degree five.
    zeros = np.searchsorted(reach, 0.5 * np.sin(np.radians([36, 72])))
    frame = np.sqrt(coupler**2 + 4 * np.prod(spread[zeros]))
    frame, line = root(unevenness, [frame, bearing(frame)[zeros[0]]]).x
    middle, swing = np.pi / 2 - bearing(frame)[-1], np.arcsin(0.5 / arm)
    linkage = FourBar(
        arm, coupler, arm, frame, (coupler / 2, 0), branch=-1, frame_angle=line - np.pi / 2
    )
    return Rival("Watt", linkage, middle - swing, middle + swing, np.pi - line)


def _crank_rocker(name: str, linkage: FourBar, length: float, crank_sweep: float) -> Rival:
    ends = np.pi - crank_sweep / 2, np.pi + crank_sweep / 2
    return Rival(name, linkage, *ends, float(linkage.point[1])).scaled(length)


def rivals(guide: MeyerZurCapellen, length: float, crank_sweep: float) -> list[Rival]:
    """The six-point linkage and three levelled ones. The crank-rockers use the same sweep."""
    linkages = {
        "six-point": guide.crank_rocker,
        "levelled": guide.optimised(crank_sweep),
        "Chebyshev": MeyerZurCapellen(1).optimised(crank_sweep),
    }
    cranked = [_crank_rocker(*named, length, crank_sweep) for named in linkages.items()]
    return [*cranked, watt().scaled(length)]


def families(length: float, crank_sweep: float) -> list[list[Rival]]:
    """The six-point linkages from λ = 1.4 down to 0.6, and the levelled ones of the same κ."""
    six_points = [MeyerZurCapellen(height).crank_rocker for height in np.linspace(1.4, 0.6, 21)]
    rows = {"six-point": six_points, "levelled": levelled_family(six_points, crank_sweep)}
    return [
        [_crank_rocker(name, linkage, length, crank_sweep) for linkage in row]
        for name, row in rows.items()
    ]
