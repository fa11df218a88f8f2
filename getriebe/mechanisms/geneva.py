"""The external Geneva drive, spherical or planar."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..calculus import Array, Number, Reals, crossing, derivatives, wrap
from . import checks
from .base import Mechanism, require_single


@dataclass(frozen=True, eq=False)
class SphericalGeneva(Mechanism):
    """An external Geneva drive whose shafts meet at an angle: steps with exact dwells between.

    `slots` is z, three or more. `shaft_angle` is λ4 in radians, from 0 (the planar drive) to
    π/2. `drivers` is the number m of pins on the crank. All three may be arrays.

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
        """The wheel's angle ψ and its derivatives by the crank angle: `(order + 1, *shape)`.

        ψ(0) = 0 in the middle of a step, and ψ gains 2π/z a step. At the very entry and exit
        the derivatives are those of the step.

        >>> psi, dpsi, ddpsi = SphericalGeneva(4, 0).transfer(np.radians([0, 180, 360]))
        >>> np.degrees(psi).round(6)
        array([ 0., 45., 90.])
        """
        return self._derive(self._output, phi, order)

    def _output(self, phi: Number) -> Number:
        period = 2 * np.pi / self.drivers
        steps = np.rint(phi / period)
        within = wrap(phi, period)
        engaged = np.absolute(within) <= self.entry_angle + checks.ROUNDING
        resting = np.sign(within) * self._half_step
        return 2 * self._half_step * steps + np.where(engaged, self._slot_angle(within), resting)

    def _slot_angle(self, phi: Number) -> Number:
        """The angle of the equivalent slotted link."""
        # μ = tan λ1 / sin λ4, written so that it holds at λ4 = 0 too.
        mu = np.sin(self._half_step) / np.cos(self.crank_angle)
        nu = mu * np.cos(self.shaft_angle)
        return np.arctan2(mu * np.sin(phi), 1 - nu * np.cos(phi))

    def _in_step(self, phi: Number, order: int) -> Number:
        return derivatives(self._slot_angle, phi, order)[order]

    @property
    def _half_step(self) -> Number:
        return np.pi / self.slots

    @property
    def crank_angle(self) -> Number:
        """λ1, the angle between the crank's shaft and the pin's axis."""
        return np.arcsin(np.sin(self.shaft_angle) * np.sin(self._half_step))

    @property
    def wheel_angle(self) -> Number:
        """λ1*, the angle between the wheel's shaft and the pin's axis as it enters."""
        rise = np.sin(self.shaft_angle) * np.cos(self._half_step)
        return np.arctan2(rise, np.cos(self.shaft_angle))

    @property
    def entry_angle(self) -> Number:
        """φ*, the crank angle from the pin's entry to the middle of the step."""
        return np.arctan2(1.0, np.tan(self._half_step) * np.cos(self.shaft_angle))

    @property
    def step_ratio(self) -> Number:
        """ν_S, the share of the time in which the wheel moves."""
        return self.drivers * self.entry_angle / np.pi

    @property
    def max_drivers(self) -> Number:
        """The most pins that fit; a dwell of zero is allowed."""
        most = np.floor(np.pi / self.entry_angle * (1 + checks.ROUNDING))
        return checks.count("max_drivers", most, least=2)

    @property
    def peak_velocity(self) -> Number:
        """The largest ψ′, reached in the middle of the step."""
        return self._in_step(0.0, 1)

    @property
    def acceleration_jump(self) -> Number:
        """The size of the jump of ψ″ as the pin enters or leaves."""
        return np.absolute(self._in_step(self.entry_angle, 2))

    @property
    def peak_acceleration_angle(self) -> Number:
        """The crank angle from the middle of the step to the largest |ψ″|; at most φ*."""
        return crossing(lambda phi: self._in_step(phi, 3) < 0, 0.0, self.entry_angle)

    @property
    def peak_acceleration(self) -> Number:
        """The largest |ψ″|."""
        return np.absolute(self._in_step(self.peak_acceleration_angle, 2))

    def outlines(
        self,
        centre_distance: float,
        pin: float | None = None,
        bore: float | None = None,
        clearance: float = 0,
    ) -> dict[str, list[Array]]:
        """The planar drive's "wheel", "locking disc" and "crank", as closed `(n, 2)` arrays.

        Each part is its contour, then its holes, with its shaft at the origin and a slot or pin
        on the x axis. The disc lies in the wheel's plane, and is dowelled to the crank behind it.
        `pin` and `bore` are diameters that suit the drive unless given; a bore of 0 gives no
        hole. `clearance` is the play on each side, and is taken off the wheel all round. With many
        slots there is no room for a shaft through the disc, and the error says what can be done.
        A warning says if the crank's plate would hit the wheel's shaft.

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
        """All drives with this many stations that move for this share of the time.

        The list is in order of the number of drivers, and empty if no drive can do it.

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
    """The λ4 at which one driver gives these slots this step ratio; NaN if there is none."""
    cosine = 1 / (np.tan(np.pi / slots) * np.tan(np.pi * ratio))
    possible = (ratio <= 0.5) & (cosine <= 1 + checks.ROUNDING)
    cosine = np.where(cosine < 1 - checks.ROUNDING, np.maximum(cosine, 0), 1)
    return np.where(possible, np.arccos(cosine), np.nan)
