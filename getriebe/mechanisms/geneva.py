"""The external Geneva drive, spherical or planar."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..calculus import Array, Number, Reals, crossing, derivatives, wrap
from . import checks
from .base import Mechanism, require_single


@dataclass(frozen=True, eq=False)
class SphericalGeneva(Mechanism):
    """An external Geneva drive, with shafts that intersect or are parallel.

    The crank rotates steadily. Each of its pins enters a slot of the wheel, advances the wheel
    by one step and leaves again. Between two steps the wheel dwells. All other dimensions follow
    from the condition that the pin enters along the slot.

    The parameters may be arrays that broadcast together. Each property then has their shape.

    Parameters
    ----------
    slots : int or array_like
        The number z of slots in the wheel, at least 3.
    shaft_angle : float or array_like
        The angle λ4 between the two shafts, in radians, from 0 to π/2. An angle of 0 gives the
        planar drive.
    drivers : int or array_like, default 1
        The number m of driving pins, evenly spaced on the crank. It is at most `max_drivers`.

    Raises
    ------
    ValueError
        If a parameter is out of its range, or if two pins would be in slots at the same time.

    References
    ----------
    G. Dittrich, "Sphärisches Außen-Malteserkreuzgetriebe", Getriebebeschreibung 254, 2000.

    Examples
    --------
    >>> drive = SphericalGeneva(slots=4, shaft_angle=np.radians(60))
    >>> print(f"{drive.step_ratio:.4f} {drive.peak_velocity:.4f}")
    0.3524 1.6180
    """

    slots: Number
    shaft_angle: Number
    drivers: Number = 1

    if TYPE_CHECKING:

        def __init__(self, slots: Reals, shaft_angle: Reals, drivers: Reals = ...) -> None: ...

    def __post_init__(self) -> None:
        self._store(
            slots=checks.count("slots", self.slots, least=3),
            shaft_angle=checks.angle("shaft_angle", self.shaft_angle, 0, np.pi / 2),
            drivers=checks.count("drivers", self.drivers, least=1),
        )
        checks.require(
            self.drivers <= self.max_drivers,
            "{} drivers would collide: the next would enter before the last has left. "
            "With {} slots and a shaft angle of {}°, drivers must be at most {}",
            self.drivers,
            self.slots,
            np.degrees(self.shaft_angle),
            self.max_drivers,
        )

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The wheel angle ψ and its derivatives with respect to the crank angle φ.

        Both angles are zero in the middle of a step, and ψ increases by 2π/z in each step. At
        the instants when a pin enters or leaves, the derivatives are those of the step, not
        those of the dwell.

        Parameters
        ----------
        phi : float or array_like
            The crank angle φ in radians, over any number of revolutions.
        order : int, default 2
            The highest derivative to compute, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, ...)
            ψ in radians, followed by ψ′, ψ″ and so on. The other axes are those of `phi`,
            broadcast with the dimensions. At a constant crank speed ω, the wheel's angular
            velocity is ψ′ω and its angular acceleration is ψ″ω².

        Examples
        --------
        >>> psi, dpsi, ddpsi = SphericalGeneva(4, 0).transfer(np.radians([0, 180, 360]))
        >>> np.degrees(psi).round(6)
        array([ 0., 45., 90.])
        """
        return self._derive(self._output, phi, order)

    def _output(self, phi: Number) -> Number:
        """The wheel angle ψ, through any number of steps and dwells."""
        period = 2 * np.pi / self.drivers
        nearest_step = np.rint(phi / period)
        from_middle = wrap(phi, period)
        engaged = np.absolute(from_middle) <= self.entry_angle + checks.ROUNDING
        in_dwell = np.sign(from_middle) * self._half_step
        in_step = self._slot_angle(from_middle)
        return 2 * self._half_step * nearest_step + np.where(engaged, in_step, in_dwell)

    def _slot_angle(self, phi: Number) -> Number:
        """The angle of the equivalent slotted link, which equals ψ during a step."""
        # This is μ = tan λ1 / sin λ4, in a form that does not become 0/0 at λ4 = 0.
        mu = np.sin(self._half_step) / np.cos(self.crank_arc)
        nu = mu * np.cos(self.shaft_angle)
        return np.arctan2(mu * np.sin(phi), 1 - nu * np.cos(phi))

    def _slot_derivative(self, phi: Number, order: int) -> Number:
        """One derivative of `_slot_angle` with respect to φ."""
        return derivatives(self._slot_angle, phi, order)[order]

    @property
    def _half_step(self) -> Number:
        """ψ*, half of the angle by which the wheel advances in a step."""
        return np.pi / self.slots

    @property
    def crank_arc(self) -> Number:
        """The crank arc λ1 is the angle from the crank's shaft to the pin's axis, in radians."""
        return np.arcsin(np.sin(self.shaft_angle) * np.sin(self._half_step))

    @property
    def wheel_arc(self) -> Number:
        """The wheel arc λ1* is the angle from the wheel's shaft to its rim, in radians.

        The rim is the circle on which the pin's axis enters a slot.
        """
        # tan λ1* = tan λ4 cos ψ*, in a form that also holds at λ4 = 90°.
        numerator = np.sin(self.shaft_angle) * np.cos(self._half_step)
        return np.arctan2(numerator, np.cos(self.shaft_angle))

    @property
    def crank_angle(self) -> Number:
        """This is another name for `crank_arc`, λ1 in radians. It is not the input angle φ."""
        return self.crank_arc

    @property
    def wheel_angle(self) -> Number:
        """This is another name for `wheel_arc`, λ1* in radians. It is not the output angle ψ."""
        return self.wheel_arc

    @property
    def entry_angle(self) -> Number:
        """The entry angle φ* is half of the crank's rotation during a step, in radians.

        The pin enters its slot at φ = −φ* and leaves it at φ = φ*.
        """
        return np.arctan2(1.0, np.tan(self._half_step) * np.cos(self.shaft_angle))

    @property
    def step_ratio(self) -> Number:
        """The step ratio ν_S is the fraction of the time during which the wheel moves."""
        return self.drivers * self.entry_angle / np.pi

    @property
    def max_drivers(self) -> Number:
        """This is the largest number of pins whose steps do not overlap. The dwell may be zero."""
        most = np.floor(np.pi / self.entry_angle * (1 + checks.ROUNDING))
        return checks.count("max_drivers", most, least=2)

    @property
    def peak_velocity(self) -> Number:
        """The peak velocity is the largest ψ′, the ratio of the wheel's speed to the crank's.

        It has no unit, and is reached in the middle of the step.
        """
        return self._slot_derivative(0.0, 1)

    @property
    def acceleration_jump(self) -> Number:
        """ψ″ jumps by this amount when a pin enters or leaves its slot.

        Multiply it by the square of the crank's speed in rad/s to get rad/s².
        """
        return np.absolute(self._slot_derivative(self.entry_angle, 2))

    @property
    def peak_acceleration_angle(self) -> Number:
        """|ψ″| is largest at this crank angle before and after the middle of the step.

        The angle is in radians. It is positive, and at most `entry_angle`.
        """
        return crossing(lambda phi: self._slot_derivative(phi, 3) < 0, 0.0, self.entry_angle)

    @property
    def peak_acceleration(self) -> Number:
        """The peak acceleration is the largest |ψ″| during a step.

        Multiply it by the square of the crank's speed in rad/s to get rad/s².
        """
        return np.absolute(self._slot_derivative(self.peak_acceleration_angle, 2))

    def outlines(
        self,
        centre_distance: float,
        pin: float | None = None,
        bore: float | None = None,
        clearance: float = 0,
    ) -> dict[str, list[Array]]:
        """The outlines of the three flat plates from which a planar drive is made.

        The locking disc lies in the plane of the wheel. The crank lies behind it, and a dowel
        joins the two. All lengths are in one unit of your choice.

        Parameters
        ----------
        centre_distance : float
            The distance between the two shafts.
        pin : float, optional
            The diameter of the driving pin. The default is in proportion to the drive.
        bore : float, optional
            The diameter of the holes for the shafts, or 0 for no holes. The default is the
            pin's diameter, or less if the plates are too small for that.
        clearance : float, default 0
            The clearance on each side of the pin. It is removed from the whole contour of the
            wheel, so a slot is wider than the pin by twice this value.

        Returns
        -------
        dict of str to list of ndarray, shape (n, 2)
            The closed curves of the "wheel", the "locking disc" and the "crank": first the
            contour, then the holes. Each part has its shaft at the origin, and a slot or a pin
            on the x axis. `save_outlines` writes them to a file.

        Raises
        ------
        ValueError
            If the drive is not planar, or if the pin, the bore or the clearance is too large.
            With many slots no shaft fits through the locking disc; the message says what to do.

        Warns
        -----
        UserWarning
            If the crank would hit a wheel shaft that passes through the crank's plane.

        Examples
        --------
        >>> contour, hole = SphericalGeneva(4, 0).outlines(60, pin=8, bore=6)["wheel"]
        >>> print(f"{contour[:, 0].max():.2f} {hole[:, 0].max():.2f}")
        42.43 3.00
        """
        from .geneva_plates import plates

        require_single(self, "outlines")
        message = "only the planar drive is cut from flat plates: shaft_angle must be 0, not {}"
        checks.require(self.shaft_angle == 0, message, self.shaft_angle)
        checks.require(self.slots <= 100, "slots must be at most 100 to be cut, not {}", self.slots)
        return plates(
            self,
            checks.one_length("centre_distance", centre_distance),
            None if pin is None else checks.one_length("pin", pin),
            None if bore is None else checks.one_length("bore", bore, zero=True),
            checks.one_length("clearance", clearance, zero=True),
        )

    @classmethod
    def for_step_ratio(cls, slots: int, step_ratio: float) -> list["SphericalGeneva"]:
        """All Geneva drives that have a given number of slots and a given step ratio.

        Parameters
        ----------
        slots : int
            The number z of slots in the wheel, at least 3.
        step_ratio : float
            The fraction ν_S of the time during which the wheel moves, above 0 and at most 1.

        Returns
        -------
        list of SphericalGeneva
            One drive for each number of pins that can give this ratio, with the fewest pins
            first. The list is empty if there is no such drive.

        Examples
        --------
        >>> [drive.drivers for drive in SphericalGeneva.for_step_ratio(4, 0.8)]
        [2, 3]
        """
        planar = cls(checks.single("slots", checks.number("slots", slots)), 0.0)
        ratio = checks.single("step_ratio", checks.number("step_ratio", step_ratio))
        checks.require(0 < ratio <= 1, "step_ratio must be above 0 and at most 1, not {}", ratio)
        counts = range(1, int(planar.max_drivers) + 1)
        shaft_angles = {m: shaft_angle_for(planar.slots, ratio / m) for m in counts}
        return [cls(slots, angle, m) for m, angle in shaft_angles.items() if np.isfinite(angle)]


def shaft_angle_for(slots: Number, ratio: Number) -> Number:
    """The shaft angle λ4 at which a drive with one pin has this step ratio; NaN if none has."""
    # cos λ4 = cot ψ* cot φ*, where ψ* = π/z and φ* = π ν_S.
    cosine = 1 / (np.tan(np.pi / slots) * np.tan(np.pi * ratio))
    possible = (ratio <= 0.5) & (cosine <= 1 + checks.ROUNDING)
    # A cosine that differs from 1 only by rounding means the planar drive, with λ4 exactly 0.
    cosine = np.where(cosine < 1 - checks.ROUNDING, np.maximum(cosine, 0), 1)
    return np.where(possible, np.arccos(cosine), np.nan)
