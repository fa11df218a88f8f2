"""The cycloid dwell mechanism: a pin on a planet gear drives a Scotch yoke."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Truth, Vec, crossing, polar
from . import checks
from .base import Mechanism, by_name_too

# A function is flat at a minimum, so an error of 2⁻²⁴ in the angle changes its value by only
# about 2⁻⁴⁸, which is close to the rounding error.
_BISECTIONS = 24


class CycloidPose(NamedTuple):
    """The moving points of a cycloid dwell mechanism. The carrier turns about the origin.

    Attributes
    ----------
    M : Vec
        The centre of the planet gear.
    C : Vec
        The pin that drives the yoke.
    """

    M: Vec
    C: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class CycloidDwell(Mechanism):
    """A cycloid dwell mechanism: a planetary gear train that drives a Scotch yoke.

    A carrier rolls a planet gear inside a fixed ring gear. A pin on the planet moves on a
    hypocycloid with nearly straight sides. The yoke follows the pin's x coordinate, so it is
    almost at rest (it dwells) while the pin travels along a side that is parallel to the slot.

    Lengths are in any one unit. Each dimension may be an array, and the arrays broadcast.

    Parameters
    ----------
    lobes : int or array_like, default 4
        The number n = r3/r2 of lobes of the pin's path, from 3 to 1000. With an even number the
        yoke dwells at both ends of its stroke, and with an odd number only at the right-hand end.
    planet_radius : float or array_like, default 1
        The pitch radius r2 of the planet gear.
    offset : float or array_like, optional
        The distance c of the pin from the planet's centre. The default, r2/(lobes − 1), gives a
        four-point dwell: the first three derivatives of the yoke's position are zero at φ = 0.

    Raises
    ------
    ValueError
        If a dimension is outside its range, or the shapes do not broadcast.

    References
    ----------
    G. Dittrich, Zykloidenrastgetriebe, Getriebebeschreibung 230, 2000.

    Examples
    --------
    >>> drive = CycloidDwell()
    >>> print(f"{drive.stroke:.4f} {drive.dwell_deviation(np.radians(40)):.6f}")
    5.3333 0.014255
    """

    lobes: Number = 4
    planet_radius: Number = 1
    offset: Number = None  # type: ignore[assignment]

    if TYPE_CHECKING:

        def __init__(
            self, lobes: Reals = ..., planet_radius: Reals = ..., offset: Reals | None = ...
        ) -> None: ...

    def __post_init__(self) -> None:
        self._store(
            lobes=checks.count("lobes", self.lobes, least=3, most=1000),
            planet_radius=checks.length("planet_radius", self.planet_radius),
        )
        offset = self.planet_radius / self._planet_turns if self.offset is None else self.offset
        self._store(offset=checks.length("offset", offset, zero=True))

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The transfer functions: the yoke's position s and its derivatives with respect to φ.

        The position is s = r1 cos φ − c cos((lobes − 1) φ), measured from the carrier's pivot.

        Parameters
        ----------
        phi : float or array_like
            The carrier angle φ in radians. It is 0 in the middle of the right-hand dwell.
        order : int, default 2
            The order of the highest derivative.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            s, s′, s″, … in the unit of length. `shape` is that of `phi`, broadcast with the
            dimensions.

        Examples
        --------
        >>> CycloidDwell().transfer(0, order=4).round(4) + 0
        array([  2.6667,   0.    ,   0.    ,   0.    , -24.    ])
        """
        return self._derive(self._yoke_position, phi, order)

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The position of the pin C on its hypocycloid, and its derivatives with respect to φ.

        Parameters
        ----------
        phi : float or array_like
            The carrier angle φ in radians. It is 0 in the middle of the right-hand dwell.
        order : int, default 0
            The order of the highest derivative.

        Returns
        -------
        ndarray, shape (order + 1, *shape, 2)
            The coordinates x and y and their derivatives, in the unit of length. `shape` is that
            of `phi`, broadcast with the dimensions.

        Examples
        --------
        >>> CycloidDwell().path(np.pi / 4).round(4)
        array([[2.357, 2.357]])
        """
        return self._derive(self._pin, phi, order)

    def pose(self, phi: Reals) -> CycloidPose:
        """The positions of the planet's centre M and of the pin C.

        Parameters
        ----------
        phi : float or array_like
            The carrier angle φ in radians. It is 0 in the middle of the right-hand dwell.

        Returns
        -------
        CycloidPose
            A named tuple of the points `M` and `C`. Each has an `x` and a `y` in the unit of
            length, with the shape of `phi` broadcast with the dimensions.
        """
        return self._pose(self._points, phi, CycloidPose)

    def _points(self, phi: Number) -> CycloidPose:
        centre = polar(self.carrier_radius, phi)
        return CycloidPose(centre, centre - polar(self.offset, -self._planet_turns * phi))

    def _pin(self, phi: Number) -> Vec:
        return self._points(phi).C

    def _yoke_position(self, phi: Number) -> Number:
        return self._pin(phi).x

    @property
    def _planet_turns(self) -> Number:
        """The number k of backward turns that the planet makes in one turn of the carrier."""
        return self.lobes - 1

    @property
    def carrier_radius(self) -> Number:
        """The length r1 = r3 − r2 of the carrier, in the unit of length."""
        return self._planet_turns * self.planet_radius

    @property
    def ring_radius(self) -> Number:
        """The pitch radius r3 of the ring gear, in the unit of length."""
        return self.lobes * self.planet_radius

    @property
    def stroke(self) -> Number:
        """The stroke s_H: the distance between the yoke's end positions, in the unit of length."""
        right = self._yoke_position(0.0) + self.reversal
        # With an odd number of lobes, the left-hand end is a corner of the path, at φ = π.
        return right + np.where(self.lobes % 2 == 0, right, -self._yoke_position(np.pi))

    @property
    def reversal(self) -> Number:
        """The distance that the yoke moves backwards during its dwell, in the unit of length.

        It is zero unless the offset is larger than that of the four-point dwell.
        """
        is_concave = self.offset > self.planet_radius / self._planet_turns
        return np.maximum(self._displacement(self._angle_of_maximum), 0.0) * is_concave

    def dwell_deviation(self, dwell_angle: Reals) -> Number:
        """The dwell deviation Δs: the largest minus the smallest position s during the dwell.

        Parameters
        ----------
        dwell_angle : float or array_like
            The dwell angle φ_R in radians, from 0 to 2π, centred on φ = 0.

        Returns
        -------
        float or ndarray
            Δs in the unit of length, with the shape of `dwell_angle` broadcast with the dimensions.

        Examples
        --------
        >>> CycloidDwell().dwell_deviation(np.radians([20, 40, 60])).round(4)
        array([0.0009, 0.0143, 0.0686])
        """
        return self._deviation(self._checked_dwell_angle(dwell_angle) / 2)

    def dwell_quality(self, dwell_angle: Reals) -> Number:
        """The relative dwell deviation Q = Δs / (r2 φ_R). A smaller value is a better dwell.

        Parameters
        ----------
        dwell_angle : float or array_like
            The dwell angle φ_R in radians, from 0 to 2π, centred on φ = 0.

        Returns
        -------
        float or ndarray
            Q, a pure number, with the shape of `dwell_angle` broadcast with the dimensions.

        References
        ----------
        G. Dittrich, Zykloidenrastgetriebe, Getriebebeschreibung 230, 2000, after VDI 2725.

        Examples
        --------
        >>> print(f"{CycloidDwell().dwell_quality(np.radians(40)):.6f}")
        0.020419
        """
        angle = self._checked_dwell_angle(dwell_angle)
        return self._deviation(angle / 2) / self.planet_radius / np.where(angle > 0, angle, 1.0)

    def dwell_angle(self, deviation: Reals) -> Number:
        """The largest dwell angle φ_R for which the dwell deviation stays within a tolerance.

        Parameters
        ----------
        deviation : float or array_like
            The allowed dwell deviation Δs, a positive length.

        Returns
        -------
        float or ndarray
            φ_R in radians, with the shape of `deviation` broadcast with the dimensions.

        Examples
        --------
        >>> print(f"{np.degrees(CycloidDwell().dwell_angle(0.014255)):.2f}")
        40.00
        """
        allowed = checks.length("deviation", deviation)
        self._shape_with(deviation=allowed)
        # If the reversal equals the allowed deviation, a rounding error must not end the dwell.
        allowed = allowed * (1 + 1e-9)
        return 2 * crossing(lambda half_dwell: self._deviation(half_dwell) <= allowed, 0.0, np.pi)

    def best_offset(self, dwell_angle: Reals) -> Number:
        """The offset c that minimises the dwell deviation over a given dwell angle.

        The gears stay as they are, and the mechanism's own offset is ignored.

        Parameters
        ----------
        dwell_angle : float or array_like
            The dwell angle φ_R in radians. It must be less than 4π/(lobes − 1), in which the
            planet makes two turns.

        Returns
        -------
        float or ndarray
            c in the unit of length, with the shape of `dwell_angle` broadcast with the dimensions.

        Raises
        ------
        ValueError
            If the dwell angle is negative or too large.

        Examples
        --------
        >>> print(f"{CycloidDwell().best_offset(np.radians(40)):.6f}")
        0.361844
        """
        angle = self._checked_dwell_angle(dwell_angle)
        k = self._planet_turns
        planet_period = 2 * np.pi / k
        checks.require(
            angle < 2 * planet_period * (1 - checks.ROUNDING),
            "with {} lobes dwell_angle must be less than {}°, not {}°: "
            "a longer dwell would include the neighbouring lobes of the path",
            self.lobes,
            np.degrees(2 * planet_period),
            np.degrees(angle),
        )
        # The lower limit avoids 0/0, and gives the four-point offset for a dwell angle of zero.
        half_dwell = np.maximum(angle / 2, 1e-12)
        # As c grows, Δs falls until s is the same at the ends of the dwell as in its middle.
        sine_ratio = np.sin(half_dwell / 2) / np.sin(k * half_dwell / 2)
        equal_ends = self.carrier_radius * sine_ratio**2
        # In a very long dwell it stops falling earlier: when a further increase of c would raise
        # the maximum of s by as much as it raises the ends.
        peak = np.minimum(planet_period - half_dwell, planet_period / 2)
        equal_rates = self.planet_radius * np.sin(peak) / np.absolute(np.sin(k * peak))
        return np.minimum(equal_ends, equal_rates)

    @classmethod
    def for_stroke(
        cls, stroke: Reals, lobes: Reals = 4, dwell_angle: Reals | None = None
    ) -> "CycloidDwell":
        """Designs the mechanism that has a given stroke.

        Parameters
        ----------
        stroke : float or array_like
            The stroke s_H. Its unit becomes the mechanism's unit of length.
        lobes : int or array_like, default 4
            The number of lobes.
        dwell_angle : float or array_like, optional
            A dwell angle φ_R in radians. If it is given, the offset is the `best_offset` for
            this angle. Otherwise the mechanism has a four-point dwell.

        Returns
        -------
        CycloidDwell
            The mechanism. If the arguments are arrays, so are its dimensions.

        Examples
        --------
        >>> print(f"{CycloidDwell.for_stroke(80).planet_radius:.3f}")
        15.000
        """
        unit = cls(lobes)
        if dwell_angle is not None:
            unit = cls(lobes, offset=unit.best_offset(dwell_angle))
        length = checks.length("stroke", stroke)
        unit._shape_with(stroke=length)
        scale = length / unit.stroke
        return cls(lobes, scale, scale * unit.offset)

    def _checked_dwell_angle(self, dwell_angle: Reals) -> Number:
        angle = checks.angle("dwell_angle", dwell_angle, 0, 2 * np.pi)
        self._shape_with(dwell_angle=angle)
        return angle

    def _displacement(self, phi: Number) -> Number:
        """s(φ) − s(0). Half-angle sines avoid the cancellation of digits when φ is small."""
        pin, carrier = np.sin(self._planet_turns * phi / 2), np.sin(phi / 2)
        return 2 * (self.offset * pin * pin - self.carrier_radius * carrier * carrier)

    def _moves_right(self, phi: Number) -> Truth:
        """Whether s′ > 0."""
        return self.offset * np.sin(self._planet_turns * phi) > self.planet_radius * np.sin(phi)

    @property
    def _angle_of_maximum(self) -> Number:
        """The carrier angle at which s is largest. It lies in the planet's first half turn."""
        return crossing(self._moves_right, 0.0, np.pi / self._planet_turns)

    def _deviation(self, half_dwell: Number) -> Number:
        """Δs for φ from −half_dwell to half_dwell. As s is even, one side is enough."""
        highest = self._displacement(np.minimum(half_dwell, self._angle_of_maximum))
        at_minimum = self._displacement(self._angle_of_last_minimum(half_dwell))
        lowest = np.minimum(self._displacement(half_dwell), at_minimum)
        # The middle of the dwell, where the displacement is zero, may be either extreme.
        return np.maximum(highest, 0.0) - np.minimum(lowest, 0.0)

    def _angle_of_last_minimum(self, half_dwell: Number) -> Number:
        """The last local minimum of s before `half_dwell`, or any earlier angle if there is none.

        After each whole turn of the planet, s is lower than ever before. So only the planet's
        last turn has to be searched. There s′ has the sign of c·g − r2, where g = sin kφ / sin φ
        rises to a single maximum. The minimum of s is where the rising g reaches r2/c.
        """
        k = self._planet_turns
        low = np.floor(half_dwell * k / (2 * np.pi)) * 2 * np.pi / k
        step = np.minimum(half_dwell - low, np.pi / k)
        # This bisection is written out, because on a tape `crossing` cannot handle an array.
        for _ in range(_BISECTIONS):
            step = step / 2
            phi = low + step
            g_rises = k * np.cos(k * phi) * np.sin(phi) > np.sin(k * phi) * np.cos(phi)
            low = np.where(g_rises & ~self._moves_right(phi), phi, low)
        return low
