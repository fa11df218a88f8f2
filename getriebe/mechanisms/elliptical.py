"""A pair of congruent elliptical gears, each turning about a focus."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Vec, polar
from . import checks
from .base import Mechanism, by_name_too, require_single
from .four_bar import FourBar


class GearPose(NamedTuple):
    """The foci of a pair of elliptical gears, and their pitch point.

    Attributes
    ----------
    A0, B0 : Vec
        The fixed foci, which are the input shaft and the output shaft.
    A, B : Vec
        The moving foci of the input gear and of the output gear.
    W : Vec
        The pitch point, where the two pitch ellipses touch.
    """

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec
    W: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class EllipticalGears(Mechanism):
    """A pair of identical elliptical gears, each of which turns about one of its foci.

    The gears convert a uniform rotation into a non-uniform rotation in the opposite direction.
    Each dimension may be an array, and the arrays broadcast.

    Parameters
    ----------
    semi_major : float or array_like, default 5
        The semi-major axis a of the pitch ellipses, in any unit of length. The centre distance
        of the shafts is 2a.
    eccentricity : float or array_like, default 0.4
        The eccentricity ε = e/a, where e is the distance from an ellipse's centre to a focus.
        It must be at least 0, which gives circular gears, and less than 1.

    Raises
    ------
    ValueError
        If a dimension is outside its range, or the shapes do not broadcast.

    References
    ----------
    G. Dittrich, Ellipsenrädergetriebe, Getriebebeschreibung 312, 2000.

    Examples
    --------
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
        """The transfer functions: the output angle ψ and its derivatives with respect to φ.

        The output angle is ψ = φ + 2 arctan(ε sin φ / (1 − ε cos φ)). It is measured clockwise,
        so it increases with φ, and it is continuous over any number of turns.

        Parameters
        ----------
        phi : float or array_like
            The input angle φ in radians, counter-clockwise. The output is fastest at φ = 0.
        order : int, default 2
            The order of the highest derivative.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            ψ in radians, followed by ψ′, ψ″, …. `shape` is that of `phi`, broadcast with the
            dimensions.

        Examples
        --------
        >>> psi, dpsi, ddpsi = EllipticalGears().transfer(np.radians([0, 90, 180, 360]))
        >>> np.degrees(psi).round(1)
        array([  0. , 133.6, 180. , 360. ])
        """
        return self._derive(self._output_angle, phi, order)

    def _output_angle(self, phi: Number) -> Number:
        eccentricity = self.eccentricity
        return phi + 2 * np.arctan2(eccentricity * np.sin(phi), 1 - eccentricity * np.cos(phi))

    def ratio(self, phi: Reals) -> Array:
        """The transmission ratio i = −ψ′: the output's angular velocity divided by the input's.

        Parameters
        ----------
        phi : float or array_like
            The input angle φ in radians, counter-clockwise. The output is fastest at φ = 0.

        Returns
        -------
        float or ndarray
            The ratio, with the shape of `phi` broadcast with the dimensions. It is negative,
            because the gears turn in opposite directions.

        Examples
        --------
        >>> print(f"{EllipticalGears().ratio(np.pi / 2):.4f}")
        -0.7241
        """
        return -self.transfer(phi, 1)[1]

    def pose(self, phi: Reals) -> GearPose:
        """The positions of the four foci and of the pitch point.

        Parameters
        ----------
        phi : float or array_like
            The input angle φ in radians, counter-clockwise. The output is fastest at φ = 0.

        Returns
        -------
        GearPose
            A named tuple of the points `A0`, `A`, `B`, `B0` and `W`. The shafts are A0 = (0, 0)
            and B0 = (2a, 0), A and B are the moving foci, and W is the pitch point. Each has an
            `x` and a `y` in the unit of length, with the shape of `phi` broadcast with the
            dimensions.
        """
        return self._pose(self._points, phi, GearPose)

    def _points(self, phi: Number) -> GearPose:
        focal_distance = 2 * self.semi_major * self.eccentricity
        output_shaft = Vec(2 * self.semi_major, 0.0)
        pitch_radius = self.semi_minor**2 / self.semi_major / (1 - self.eccentricity * np.cos(phi))
        return GearPose(
            A0=Vec(0.0, 0.0),
            A=polar(focal_distance, phi),
            B=output_shaft + polar(focal_distance, -self._output_angle(phi)),
            B0=output_shaft,
            W=Vec(pitch_radius, 0.0),
        )

    @property
    def semi_minor(self) -> Number:
        """The semi-minor axis b of the pitch ellipses, in the unit of length."""
        return self.semi_major * np.sqrt((1 - self.eccentricity) * (1 + self.eccentricity))

    @property
    def speed_ratio(self) -> Number:
        """The speed ratio K: the output's highest speed divided by its lowest, a pure number."""
        return ((1 + self.eccentricity) / (1 - self.eccentricity)) ** 2

    @property
    def perimeter(self) -> Number:
        """The perimeter U of one pitch ellipse, in the unit of length."""
        from scipy.special import ellipe

        return 4 * self.semi_major * ellipe(self.eccentricity**2)

    def module(self, teeth: Reals) -> Number:
        """The module m = U / (π z) of the teeth, which is their circular pitch divided by π.

        Parameters
        ----------
        teeth : int or array_like
            The number z of teeth on each gear, at least 3.

        Returns
        -------
        float or ndarray
            m in the unit of length, with the shape of `teeth` broadcast with the dimensions.

        Examples
        --------
        >>> print(f"{EllipticalGears().module(31):.4f}")
        0.3093
        """
        teeth = checks.count("teeth", teeth, least=3)
        self._shape_with(teeth=teeth)
        return self.perimeter / np.pi / teeth

    def linkage(self) -> FourBar:
        """The equivalent linkage: the antiparallel crank linkage whose joints are the four foci.

        Returns
        -------
        FourBar
            The crossed four-bar with cranks of length 2e and a coupler and frame of length 2a.
            It measures its output angle counter-clockwise, so its `transfer` gives −ψ.

        Raises
        ------
        ValueError
            If the eccentricity is 0, because the cranks would then have no length.

        Examples
        --------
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
        """The outline of one toothed gear, to scale. Both gears of the pair are the same part.

        The teeth are those that a standard 20° rack generates, to within a thousandth of the
        module. The gear lies as the input gear does at φ = 0: its shaft is at the origin, and the
        centre of its ellipse is on the positive x axis.

        Parameters
        ----------
        teeth : int, default 31
            The number of teeth. It must be odd, and at most 999.
        backlash : float, optional
            The backlash of the pair, as a length along the pitch curve. The default is a
            twentieth of the module.
        bore : float, optional
            The diameter of the hole for the shaft, or 0 for no hole. The default is a/5, or half
            the diameter that would reach the teeth if that is less.

        Returns
        -------
        list of ndarray, each of shape (n, 2)
            The contour and, if there is one, the bore, in the unit of length. Each is a closed
            polygon that starts and ends on the positive x axis.

        Raises
        ------
        ValueError
            If the teeth would be pointed, cut through or too short to stay in mesh, if the bore
            would reach the teeth, or if the dimensions are arrays.

        Examples
        --------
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
        """Designs the pair of gears that has a given speed ratio.

        Parameters
        ----------
        speed_ratio : float or array_like
            The speed ratio K, at least 1: the output's highest speed divided by its lowest.
        centre_distance : float or array_like, default 10
            The distance 2a between the shafts, in any unit of length.

        Returns
        -------
        EllipticalGears
            The pair with the eccentricity ε = (√K − 1)/(√K + 1).

        Examples
        --------
        >>> EllipticalGears.for_speed_ratio(9, centre_distance=120)
        EllipticalGears(semi_major=60.0, eccentricity=0.5)
        """
        ratio = checks.number("speed_ratio", speed_ratio)
        checks.require(
            (ratio >= 1) & (ratio <= 1e12),
            "speed_ratio is the highest speed divided by the lowest, from 1 to 1e12, not {}",
            ratio,
        )
        fastest = np.sqrt(ratio)
        distance = checks.length("centre_distance", centre_distance)
        return cls(distance / 2, (fastest - 1) / (fastest + 1))
