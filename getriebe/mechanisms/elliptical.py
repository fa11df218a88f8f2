"""A pair of congruent elliptical gears, each turning about a focus."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Vec, polar
from . import checks
from .base import Mechanism, by_name_too, require_single
from .four_bar import FourBar


class GearPose(NamedTuple):
    """The fixed foci A0 and B0, the moving foci A and B, and the pitch point W."""

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec
    W: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class EllipticalGears(Mechanism):
    """Two congruent ellipses that roll on each other: even rotation in, uneven rotation out.

    `semi_major` is a; the shafts are 2a apart. `eccentricity` is ε = e/a, from 0 (circles) up to
    but not including 1. Both may be arrays.

    >>> EllipticalGears().ratio([0, np.pi]).round(3)
    array([-2.333, -0.429])
    """

    semi_major: Number = 5
    eccentricity: Number = 0.4

    if TYPE_CHECKING:

        def __init__(self, semi_major: Reals = ..., eccentricity: Reals = ...) -> None: ...

    def __post_init__(self) -> None:
        self._store(
            semi_major=checks.length("semi_major", self.semi_major),
            eccentricity=checks.number("eccentricity", self.eccentricity),
        )
        checks.require(
            (self.eccentricity >= 0) & (self.eccentricity < 1),
            "eccentricity must be at least 0 and less than 1, not {}: it is the ratio e/a",
            self.eccentricity,
        )

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The output angle ψ and its derivatives by the input angle: `(order + 1, *shape)`.

        φ counts counter-clockwise and ψ clockwise, so both rise. At φ = 0 the output is fastest.

        >>> psi, dpsi, ddpsi = EllipticalGears().transfer(np.radians([0, 90, 180, 360]))
        >>> np.degrees(psi).round(1)
        array([  0. , 133.6, 180. , 360. ])
        """
        return self._derive(self._output, phi, order)

    def _output(self, phi: Number) -> Number:
        eccentricity = self.eccentricity
        return phi + 2 * np.arctan2(eccentricity * np.sin(phi), 1 - eccentricity * np.cos(phi))

    def ratio(self, phi: Reals) -> Array:
        """The transmission ratio i = ω30/ω10 = −ψ′, in the shape of `phi`.

        >>> print(f"{EllipticalGears().ratio(np.pi / 2):.4f}")
        -0.7241
        """
        return -self.transfer(phi, 1)[1]

    def pose(self, phi: Reals) -> GearPose:
        """The foci A0, A, B, B0 and the pitch point W, each with an `x` and a `y`; A0 is (0, 0)."""
        return self._pose(self._points, phi, GearPose)

    def _points(self, phi: Number) -> GearPose:
        arm = 2 * self.semi_major * self.eccentricity
        output_shaft = Vec(2 * self.semi_major, 0.0)
        pitch_radius = self.semi_minor**2 / self.semi_major / (1 - self.eccentricity * np.cos(phi))
        return GearPose(
            A0=Vec(0.0, 0.0),
            A=polar(arm, phi),
            B=output_shaft + polar(arm, -self._output(phi)),
            B0=output_shaft,
            W=Vec(pitch_radius, 0.0),
        )

    @property
    def semi_minor(self) -> Number:
        """b, the smaller half axis."""
        return self.semi_major * np.sqrt((1 - self.eccentricity) * (1 + self.eccentricity))

    @property
    def speed_ratio(self) -> Number:
        """The output's highest speed over its lowest."""
        return ((1 + self.eccentricity) / (1 - self.eccentricity)) ** 2

    @property
    def perimeter(self) -> Number:
        """The length of one pitch ellipse."""
        from scipy.special import ellipe

        return 4 * self.semi_major * ellipe(self.eccentricity**2)

    def module(self, teeth: Reals) -> Number:
        """The module m = perimeter / (π z) of a gear with this many teeth.

        >>> print(f"{EllipticalGears().module(31):.4f}")
        0.3093
        """
        teeth = checks.count("teeth", teeth, least=3)
        self._shape_with(teeth=teeth)
        return self.perimeter / np.pi / teeth

    def linkage(self) -> FourBar:
        """The antiparallel crank linkage on the four foci, whose `transfer` is −ψ.

        >>> linkage = EllipticalGears().linkage()
        >>> linkage.crank, linkage.coupler, linkage.rocker, linkage.frame
        (4.0, 10.0, 4.0, 10.0)
        """
        checks.require(
            self.eccentricity > 0,
            "circles have no equivalent linkage: eccentricity must be above 0, not {}",
            self.eccentricity,
        )
        frame = 2 * self.semi_major
        crank = frame * self.eccentricity
        return FourBar(crank, frame, crank, frame, branch=-1)

    def outline(
        self, teeth: int = 31, backlash: float | None = None, bore: float | None = None
    ) -> list[Array]:
        """The toothed gear, to scale: its contour, then its bore, as closed `(n, 2)` arrays.

        Both gears are this one part. It lies as at φ = 0: the shaft at the origin, the ellipse's
        centre on the positive x axis, where both lines start. The teeth, an odd number, are those
        that a standard 20° rack cuts, true to a thousandth of the module. `backlash` is the pair's
        play along the pitch curve, by default a twentieth of the module. `bore` is the hole's
        diameter, by default a/5 or as much as leaves a sound wall; 0 gives no hole. Teeth that
        would be pointed, cut through or too short to stay in mesh raise ValueError.

        >>> contour, bore = EllipticalGears(50, 0.4).outline(teeth=31, bore=8)
        >>> print(f"{contour[:, 0].max():.2f} {bore[:, 0].max():.2f}")
        73.09 4.00
        """
        from .teeth import gear_outline

        require_single(self, "outline")
        teeth = checks.whole("teeth", teeth, 3, 999)
        module = float(self.module(teeth))
        if backlash is None:
            backlash = module / 20
        backlash = checks.one_length("backlash", backlash, zero=True)
        if bore is not None:
            bore = checks.one_length("bore", bore, zero=True)
        semi_major, eccentricity = float(self.semi_major), float(self.eccentricity)
        return gear_outline(semi_major, eccentricity, teeth, module, backlash, bore)

    @classmethod
    def for_speed_ratio(cls, speed_ratio: Reals, centre_distance: Reals = 10) -> "EllipticalGears":
        """The pair whose highest output speed is this many times its lowest.

        >>> EllipticalGears.for_speed_ratio(9, centre_distance=120)
        EllipticalGears(semi_major=60.0, eccentricity=0.5)
        """
        ratio = checks.number("speed_ratio", speed_ratio)
        checks.require(
            (ratio >= 1) & (ratio <= 1e12),
            "speed_ratio is the highest speed over the lowest, from 1 to 1e12, not {}",
            ratio,
        )
        fastest = np.sqrt(ratio)
        distance = checks.length("centre_distance", centre_distance)
        return cls(distance / 2, (fastest - 1) / (fastest + 1))
