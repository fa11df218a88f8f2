"""Meyer zur Capellen's straight-line linkages, with six-point contact."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Truth, Vec, crossing, derivatives, polar
from . import checks
from .base import Mechanism, remembered, require_single
from .four_bar import FourBar
from .straight_line import isosceles, levelled, symmetric_double_rocker

# A finer line than this, against its length, is lost in rounding.
_FINEST = 1e-10


class LineDesign(NamedTuple):
    """A crank-rocker, the crank angles φ_A and φ_E that end its line, and the band's width."""

    linkage: FourBar
    start: Number
    end: Number
    deviation: Number

    @property
    def crank_sweep(self) -> Number:
        """φ_G, the crank's turn along the line."""
        return self.end - self.start


@dataclass(frozen=True, eq=False)
class MeyerZurCapellen(Mechanism):
    """A double-rocker, and its cognate crank-rocker, whose curve has six-point contact with a line.

    `coupler_height` is λ, strictly between 0.5 and 1.5: the distance of the double-rocker's coupler
    from its pole, in diameters of the inflection circle. It may be an array. Lengths and motions
    are those of the crank-rocker with a crank of 1, which touches the line g at φ = π.

    >>> guide = MeyerZurCapellen(5 / 6)
    >>> print(f"{guide.crank_rocker.coupler:.4f} {guide.crank_rocker.frame:.4f}")
    4.3301 4.0000
    """

    coupler_height: Number = 5 / 6

    if TYPE_CHECKING:

        def __init__(self, coupler_height: Reals = ...) -> None: ...

    def __post_init__(self) -> None:
        height = checks.number("coupler_height", self.coupler_height)
        checks.require(
            np.absolute(height - 1) < 0.5 - 10 * checks.ROUNDING,
            "coupler_height must lie strictly between 0.5 and 1.5, not {}",
            height,
        )
        self._store(coupler_height=height)

    @property
    def ray_angle(self) -> Number:
        """φ0, the angle of the double-rocker's rockers with the pole tangent."""
        return np.arctan2(np.sqrt(1 + 2 * self.coupler_height), self._root)

    @property
    def _root(self) -> Number:
        return np.sqrt(3 - 2 * self.coupler_height)

    @property
    def inclination(self) -> Number:
        """κ, the angle from the crank-rocker's frame line to g; negative for λ above 1."""
        height = self.coupler_height
        return np.arctan2((1 - height) * np.sqrt(1 + 2 * height), height * self._root)

    @remembered
    def double_rocker(self) -> FourBar:
        """The symmetric double-rocker for D = 1. At φ = φ0 its pole is the origin; g is y = 1."""
        return symmetric_double_rocker(self.coupler_height, self.ray_angle)

    @remembered
    def crank_rocker(self) -> FourBar:
        """The isosceles crank-rocker with a crank of 1."""
        return self._scaled(1.0)

    def _scaled(self, crank: Number) -> FourBar:
        height = self.coupler_height
        frame = (2 * height + 1) / (2 * height - 1)
        return isosceles((frame + 1) / self._root, frame, self.inclination, crank)

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The `transfer` of the crank-rocker: `(order + 1, *shape)`."""
        return self._derive(self._rocker_angle, phi, order)

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The `path` of the crank-rocker: `(order + 1, *shape, 2)`."""
        return self._derive(self._coupler_point, phi, order)

    def line_path(self, phi: Reals, order: int = 0) -> Array:
        """The path measured from K_I, along g and away from it: `(order + 1, *shape, 2)`.

        >>> away = MeyerZurCapellen().line_path(np.pi, order=6)[:, 1]
        >>> (np.abs(away) > 1e-9).tolist()
        [False, False, False, False, False, False, True]
        """
        return self._derive(self._from_line, phi, order)

    def _rocker_angle(self, phi: Number) -> Number:
        return self.crank_rocker._link_angle(phi, "rocker")

    def _coupler_point(self, phi: Number) -> Vec:
        return self.crank_rocker._coupler_point(phi)

    def _from_pivot(self, phi: Number) -> Vec:
        arm, along = self._coupler_point(phi) - self.crank_rocker._b0, polar(1.0, self.inclination)
        return Vec(arm.dot(along), arm.dot(along.left()))

    def _from_line(self, phi: Number) -> Vec:
        return self._from_pivot(phi) - Vec(0.0, self.line_distance)

    @property
    def line_distance(self) -> Number:
        """B0K_I, the distance of g from the rocker's pivot."""
        return self._from_pivot(np.pi).y

    @property
    def stroke(self) -> Number:
        """h, the height of the coupler curve along its axis of symmetry."""
        return self._from_line(0.0).y

    def straightness(self, crank_sweep: Reals) -> tuple[Number, Number]:
        """(Q_G, L/l1) for the line drawn while the crank turns by φ_G, in radians, about φ = π.

        L is the distance between the ends, and Q_G the width of the band over L.

        >>> print("{:.5f} {:.4f}".format(*MeyerZurCapellen().straightness(np.radians(163.325))))
        0.00500 3.9074
        """
        sweep = checks.angle("crank_sweep", crank_sweep, 0, 2 * np.pi, ends=False)
        self._shape_with(crank_sweep=sweep)
        return self._straightness(sweep)

    def _straightness(self, crank_sweep: Number) -> tuple[Number, Number]:
        # The curve leaves g steadily from K_I to K_II, so it is farthest at the line's ends.
        along, away = self._from_line(np.pi - crank_sweep / 2)
        return np.absolute(away) / (2 * along), 2 * along

    @property
    def longest_sweep(self) -> Number:
        """The φ_G that gives the longest line; beyond it K turns back."""

        def advances(sweep: Number) -> Truth:
            return derivatives(self._from_pivot, np.pi - sweep / 2, 1)[1].x < 0

        return crossing(advances, 0.0, 2 * np.pi)

    def design(self, length: Reals, tolerance: Reals) -> LineDesign:
        """The smallest such crank-rocker whose line of this length stays in a band of this width.

        Both are in one unit, which becomes the linkage's. The result has the `linkage`, the crank
        angles `start`, `end` and `crank_sweep`, and the `deviation`. That is less than the
        tolerance only if even the longest line does not use it up.

        >>> design = MeyerZurCapellen().design(length=150, tolerance=0.75)
        >>> print(f"{design.linkage.crank:.2f} {np.degrees(design.crank_sweep):.1f}")
        38.39 163.3
        """
        line, band = checks.length("length", length), checks.length("tolerance", tolerance)
        self._shape_with(length=line, tolerance=band)
        checks.require(
            band >= _FINEST * line,
            f"tolerance must be at least {_FINEST:g} of the length {{}}, not {{}}",
            line,
            band,
        )
        sweep = crossing(lambda x: self._straightness(x)[0] < band / line, 0.0, self.longest_sweep)
        quality, relative_length = self._straightness(sweep)
        linkage = self._scaled(line / relative_length)
        return LineDesign(linkage, np.pi - sweep / 2, np.pi + sweep / 2, quality * line)

    def optimised(self, crank_sweep: float) -> FourBar:
        """The isosceles crank-rocker of the same κ that strays least over this sweep; crank = 1.

        It gives up the six-point contact, and crosses its line six times instead, as Chebyshev's
        linkage does. It is the best near this one; another κ may be straighter still.

        >>> best = MeyerZurCapellen().optimised(np.radians(163.3))
        >>> print(f"{best.coupler:.2f} {best.frame:.2f}")
        3.12 2.95
        """
        require_single(self, "optimised")
        sweep = checks.angle("crank_sweep", crank_sweep, np.radians(30), np.radians(270))
        return levelled(self.crank_rocker, checks.single("crank_sweep", sweep))

    @classmethod
    def for_inclination(cls, inclination: float) -> list["MeyerZurCapellen"]:
        """All linkages whose line makes this angle with the frame, to either side; by rising λ.

        There are two between 0 and π/4, and otherwise one.

        >>> [round(m.coupler_height, 4) for m in MeyerZurCapellen.for_inclination(np.radians(30))]
        [0.6736, 1.266]
        """
        kappa = checks.angle("inclination", inclination, -np.pi / 2, np.pi / 2, ends=False)
        kappa = abs(checks.single("inclination", kappa))
        # The roots of λ²(3 − 2λ) = cos²κ, by the cosine of a triple angle.
        sides = [kappa, -kappa] if 0 < kappa < np.pi / 4 - 1e-9 else [-kappa]
        return [cls(0.5 + np.cos((np.pi + 2 * side) / 3)) for side in sides]


def line_motion(guide: MeyerZurCapellen, phi: Number, order: int) -> list[Vec]:
    """`line_path` as one `Vec` an order, on a tape or off it."""
    return derivatives(guide._from_line, phi, order)
