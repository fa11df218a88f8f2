"""Meyer zur Capellen's straight-line linkages, with six-point contact."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Truth, Vec, crossing, derivatives, polar
from . import checks
from .base import Mechanism, remembered, require_single
from .four_bar import FourBar
from .linkage import Linkage
from .straight_line import isosceles, minimax, symmetric_double_rocker

# The smallest tolerance, as a fraction of the line's length, that rounding does not swamp.
_MIN_TOLERANCE = 1e-10


class LineDesign(NamedTuple):
    """A crank-rocker that is sized for a straight line, as `MeyerZurCapellen.design` returns it.

    Attributes
    ----------
    linkage : FourBar
        The crank-rocker, in the unit of the line's length.
    start, end : float or ndarray
        The crank angles φ_A and φ_E at the two ends of the line, in radians.
    deviation : float or ndarray
        The width of the band that contains the path between them, in the same unit of length.
    """

    linkage: FourBar
    start: Number
    end: Number
    deviation: Number

    @property
    def crank_sweep(self) -> Number:
        """The angle φ_G through which the crank turns along the line, in radians."""
        return self.end - self.start


@dataclass(frozen=True, eq=False)
class MeyerZurCapellen(Mechanism):
    """Meyer zur Capellen's straight-line linkage: a double-rocker and its cognate crank-rocker.

    Their coupler curve has six-point contact with a line g. Unless stated otherwise, lengths and
    motions are those of the crank-rocker with a crank of length 1. Its coupler point K touches g
    at the point K_I when φ = π.

    Parameters
    ----------
    coupler_height : array_like
        λ, strictly between 0.5 and 1.5. It is the distance of the double-rocker's coupler from its
        instant centre in the symmetric position, in diameters D of the inflection circle. An array
        gives a sweep of linkages; `shape` is then what it broadcasts to with the crank angles.

    References
    ----------
    W. Meyer zur Capellen, "Der Zykloidenlenker und seine Weiterentwicklung", Konstruktion 8
    (1956), no. 12, 510–518.

    Examples
    --------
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
        """The angle φ0 between the double-rocker's rockers and the pole tangent, in radians."""
        # The condition for six-point contact is 4 sin²φ0 = 1 + 2λ.
        return np.arctan2(np.sqrt(1 + 2 * self.coupler_height), self._twice_cos_ray)

    @property
    def _twice_cos_ray(self) -> Number:
        return np.sqrt(3 - 2 * self.coupler_height)

    @property
    def inclination(self) -> Number:
        """The angle κ from the frame line to the line g, in radians; negative for λ above 1."""
        height = self.coupler_height
        return np.arctan2((1 - height) * np.sqrt(1 + 2 * height), height * self._twice_cos_ray)

    @remembered
    def double_rocker(self) -> FourBar:
        """The symmetric double-rocker as a `FourBar`, with lengths in units of D.

        At φ = φ0 the instant centre of its coupler is the origin. Its line g is y = 1.
        """
        return symmetric_double_rocker(self.coupler_height, self.ray_angle)

    @remembered
    def crank_rocker(self) -> FourBar:
        """The isosceles crank-rocker as a `FourBar`, with a crank of length 1."""
        return self._scaled(1.0)

    def _scaled(self, crank: Number) -> FourBar:
        height = self.coupler_height
        frame = (2 * height + 1) / (2 * height - 1)
        return isosceles((frame + 1) / self._twice_cos_ray, frame, self.inclination, crank)

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The rocker angle ψ and its derivatives with respect to the crank angle φ.

        Parameters
        ----------
        phi : array_like
            The crank angle φ in radians.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            ψ in radians from the frame line, then dψ/dφ, d²ψ/dφ² and so on.
        """
        return self._derive(self._rocker_angle, phi, order)

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The position of the coupler point K and its derivatives with respect to φ.

        Parameters
        ----------
        phi : array_like
            The crank angle φ in radians.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape, 2)
            The coordinates (x, y) in crank lengths, then their derivatives. The origin is A0, and
            B0 lies on the x axis.
        """
        return self._derive(self._coupler_point, phi, order)

    def line_path(self, phi: Reals, order: int = 0) -> Array:
        """The position of K relative to the line g, and its derivatives with respect to φ.

        Parameters
        ----------
        phi : array_like
            The crank angle φ in radians.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape, 2)
            The coordinates (x̄, ȳ) in crank lengths, then their derivatives. The origin is K_I;
            x̄ runs along g, and ȳ is perpendicular to it, away from B0.

        Examples
        --------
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
        """The distance B0K_I of the line g from the rocker's pivot, in crank lengths."""
        return self._from_pivot(np.pi).y

    @property
    def stroke(self) -> Number:
        """The height h of the coupler curve along its axis of symmetry, in crank lengths."""
        return self._from_line(0.0).y

    def straightness(self, crank_sweep: Reals) -> tuple[Number, Number]:
        """The relative deviation and the length of the line, for a given crank sweep.

        Parameters
        ----------
        crank_sweep : array_like
            The angle φ_G through which the crank turns, in radians, strictly between 0 and 2π. The
            sweep is centred on φ = π.

        Returns
        -------
        deviation : float or ndarray
            Q_G, the width of the band that contains the path, divided by L.
        length : float or ndarray
            L, the distance between the two ends of the path, in crank lengths.

        Examples
        --------
        >>> print("{:.5f} {:.4f}".format(*MeyerZurCapellen().straightness(np.radians(163.325))))
        0.00500 3.9074
        """
        sweep = checks.angle("crank_sweep", crank_sweep, 0, 2 * np.pi, ends=False)
        self._shape_with(crank_sweep=sweep)
        return self._straightness(sweep)

    def _straightness(self, crank_sweep: Number) -> tuple[Number, Number]:
        # The distance from g grows monotonically on both sides of K_I, so it peaks at the ends.
        along, away = self._from_line(np.pi - crank_sweep / 2)
        return np.absolute(away) / (2 * along), 2 * along

    @property
    def longest_sweep(self) -> Number:
        """The crank sweep φ_G that gives the longest line, in radians; beyond it K turns back."""

        def advances(sweep: Number) -> Truth:
            return derivatives(self._from_pivot, np.pi - sweep / 2, 1)[1].x < 0

        return crossing(advances, 0.0, 2 * np.pi)

    def design(self, length: Reals, tolerance: Reals) -> LineDesign:
        """The smallest crank-rocker of these proportions for a line of given length and tolerance.

        Parameters
        ----------
        length : array_like
            The length L of the line, in any unit. The linkage is returned in the same unit.
        tolerance : array_like
            The width of the band in which the path must stay, in the same unit.

        Returns
        -------
        LineDesign
            A named tuple of the `linkage`, the crank angles `start` and `end` in radians, and the
            `deviation` that is reached. Its `crank_sweep` is `end - start`. The deviation equals
            the tolerance, unless even the longest possible line deviates by less.

        Examples
        --------
        >>> design = MeyerZurCapellen().design(length=150, tolerance=0.75)
        >>> print(f"{design.linkage.crank:.2f} {np.degrees(design.crank_sweep):.1f}")
        38.39 163.3
        """
        line, band = checks.length("length", length), checks.length("tolerance", tolerance)
        self._shape_with(length=line, tolerance=band)
        checks.require(
            band >= _MIN_TOLERANCE * line,
            f"tolerance must be at least {_MIN_TOLERANCE:g} of the length {{}}, not {{}}",
            line,
            band,
        )
        sweep = crossing(lambda x: self._straightness(x)[0] < band / line, 0.0, self.longest_sweep)
        deviation, relative_length = self._straightness(sweep)
        linkage = self._scaled(line / relative_length)
        return LineDesign(linkage, np.pi - sweep / 2, np.pi + sweep / 2, deviation * line)

    def optimised(self, crank_sweep: float) -> FourBar:
        """The minimax design: the isosceles crank-rocker whose largest deviation is smallest.

        It keeps the inclination κ, and changes the lengths of coupler and frame. As in Chebyshev's
        linkage, the path then crosses the line six times. The optimum is a local one, near this
        linkage; another κ may give a straighter line.

        Parameters
        ----------
        crank_sweep : float
            The crank's rotation φ_G along the line, in radians, from π/6 to 3π/2.

        Returns
        -------
        FourBar
            The crank-rocker, with a crank of length 1.

        Raises
        ------
        ValueError
            If there is no such optimum near this linkage, or if this is a sweep of linkages.

        Examples
        --------
        >>> best = MeyerZurCapellen().optimised(np.radians(163.3))
        >>> print(f"{best.coupler:.2f} {best.frame:.2f}")
        3.12 2.95
        """
        require_single(self, "optimised")
        sweep = checks.angle("crank_sweep", crank_sweep, np.radians(30), np.radians(270))
        return minimax(self.crank_rocker, checks.single("crank_sweep", sweep))

    @classmethod
    def for_inclination(cls, inclination: float) -> list["MeyerZurCapellen"]:
        """All linkages of this family whose line makes a given angle with the frame.

        Parameters
        ----------
        inclination : float
            The angle κ in radians, strictly between −π/2 and π/2. Its sign is ignored, so the line
            of a result may be inclined to either side.

        Returns
        -------
        list of MeyerZurCapellen
            In order of increasing λ. There are two for 0 < |κ| < π/4, and otherwise one.

        Examples
        --------
        >>> [round(m.coupler_height, 4) for m in MeyerZurCapellen.for_inclination(np.radians(30))]
        [0.6736, 1.266]
        """
        kappa = checks.angle("inclination", inclination, -np.pi / 2, np.pi / 2, ends=False)
        kappa = abs(checks.single("inclination", kappa))
        # With λ = 1/2 + cos γ, the cubic λ²(3 − 2λ) = cos²κ becomes cos 3γ = −cos 2κ.
        sides = [kappa, -kappa] if 0 < kappa < np.pi / 4 - 1e-9 else [-kappa]
        return [cls(0.5 + np.cos((np.pi + 2 * side) / 3)) for side in sides]

    # Hidden from type checkers, which would otherwise accept any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            message = f"'MeyerZurCapellen' object has no attribute {name!r}"
            if not name.startswith("_") and name in dir(self.crank_rocker):
                message += f"; use .crank_rocker.{name}"
            elif not name.startswith("_") and hasattr(Linkage, name):
                message += f"; use .crank_rocker.linkage().{name}"
            raise AttributeError(message)


def line_motion(guide: MeyerZurCapellen, phi: Number, order: int) -> list[Vec]:
    """`line_path` as one `Vec` for each order, which works on a tape too."""
    return derivatives(guide._from_line, phi, order)
