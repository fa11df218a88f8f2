"""The cycloid dwell mechanism: a point of a planet gear drives a cross slide."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals, Truth, Vec, crossing, polar
from . import checks
from .base import Mechanism, by_name_too

# The error of a minimum's value is the square of that of its place, so these reach rounding.
_HALVINGS = 24


class CycloidPose(NamedTuple):
    """The planet's centre M and its pin C; the carrier turns about the origin."""

    M: Vec
    C: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class CycloidDwell(Mechanism):
    """A planet rolls in a fixed ring gear, and a pin on it drives a slide that almost rests.

    `lobes` is r3/r2, three or more. `planet_radius` is r2. `offset` is the pin's distance c from
    the planet's centre, by default r2/(lobes − 1), which gives a four-point dwell. All three may
    be arrays. With an odd number of lobes only the right-hand end of the stroke dwells.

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
        offset = self.planet_radius / self._spin if self.offset is None else self.offset
        self._store(offset=checks.length("offset", offset, zero=True))

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The slide's position s and its derivatives by the carrier angle: `(order + 1, *shape)`.

        s counts from the carrier's pivot, and φ = 0 is the middle of the right-hand dwell.

        >>> CycloidDwell().transfer(0, order=4).round(4) + 0
        array([  2.6667,   0.    ,   0.    ,   0.    , -24.    ])
        """
        return self._derive(self._slide, phi, order)

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The pin C on its hypocycloid, and its derivatives: `(order + 1, *shape, 2)`.

        >>> CycloidDwell().path(np.pi / 4).round(4)
        array([[2.357, 2.357]])
        """
        return self._derive(self._pin, phi, order)

    def pose(self, phi: Reals) -> CycloidPose:
        """The points M and C, each with an `x` and a `y` shaped like `phi`."""
        return self._pose(self._points, phi, CycloidPose)

    def _points(self, phi: Number) -> CycloidPose:
        centre = polar(self.carrier_radius, phi)
        return CycloidPose(centre, centre - polar(self.offset, -self._spin * phi))

    def _pin(self, phi: Number) -> Vec:
        return self._points(phi).C

    def _slide(self, phi: Number) -> Number:
        return self._pin(phi).x

    @property
    def _spin(self) -> Number:
        """The planet's turns, backwards, for one turn of the carrier."""
        return self.lobes - 1

    @property
    def carrier_radius(self) -> Number:
        """r1, the length of the carrier."""
        return self._spin * self.planet_radius

    @property
    def ring_radius(self) -> Number:
        """r3, the pitch radius of the ring gear."""
        return self.lobes * self.planet_radius

    @property
    def stroke(self) -> Number:
        """s_H, the distance between the slide's end positions."""
        right = self._slide(0.0) + self.reversal
        # With odd lobes a corner of the path points left, where both radii add up.
        return right + np.where(self.lobes % 2 == 0, right, -self._slide(np.pi))

    @property
    def reversal(self) -> Number:
        """How far the slide backs off within its dwell; zero up to the four-point offset."""
        dips = self.offset > self.planet_radius / self._spin
        return np.maximum(self._rise(self._crest), 0.0) * dips

    def dwell_deviation(self, dwell_angle: Reals) -> Number:
        """Δs, the highest less the lowest s while the carrier passes this angle about φ = 0.

        `dwell_angle` is φ_R in radians, from 0 to 2π, and broadcasts with the dimensions.

        >>> CycloidDwell().dwell_deviation(np.radians([20, 40, 60])).round(4)
        array([0.0009, 0.0143, 0.0686])
        """
        return self._deviation(self._dwell_angle(dwell_angle) / 2)

    def dwell_quality(self, dwell_angle: Reals) -> Number:
        """Q = Δs / (r2 φ_R), the dwell deviation as a pure number; smaller is better.

        >>> print(f"{CycloidDwell().dwell_quality(np.radians(40)):.6f}")
        0.020419
        """
        angle = self._dwell_angle(dwell_angle)
        return self._deviation(angle / 2) / self.planet_radius / np.where(angle > 0, angle, 1.0)

    def dwell_angle(self, deviation: Reals) -> Number:
        """The longest dwell φ_R, in radians, in which the slide moves by no more than this length.

        >>> print(f"{np.degrees(CycloidDwell().dwell_angle(0.014255)):.2f}")
        40.00
        """
        allowed = checks.length("deviation", deviation)
        self._shape_with(deviation=allowed)
        # The slack keeps a dwell whose reversal is just the allowed deviation in one piece.
        allowed = allowed * (1 + 1e-9)
        return 2 * crossing(lambda half: self._deviation(half) <= allowed, 0.0, np.pi)

    def best_offset(self, dwell_angle: Reals) -> Number:
        """The offset c that makes Δs least over this dwell angle, for these gears.

        `dwell_angle` is in radians, and less than two turns of the planet: 4π/(lobes − 1).

        >>> print(f"{CycloidDwell().best_offset(np.radians(40)):.6f}")
        0.361844
        """
        angle = self._dwell_angle(dwell_angle)
        spin, turn = self._spin, 2 * np.pi / self._spin
        checks.require(
            angle < 2 * turn * (1 - checks.ROUNDING),
            "with {} lobes dwell_angle must be less than {}°, not {}°: "
            "a longer dwell would take in the next lobes of the path",
            self.lobes,
            np.degrees(2 * turn),
            np.degrees(angle),
        )
        # Below this angle the result is the four-point offset, to rounding.
        half = np.maximum(angle / 2, 1e-12)
        # Δs falls with c until the ends of the dwell are level with its middle ...
        level = self.carrier_radius * (np.sin(half / 2) / np.sin(spin * half / 2)) ** 2
        # ... or, in a very long dwell, until c lifts the crest as much as it lifts the ends.
        crest = np.minimum(turn - half, turn / 2)
        balanced = self.planet_radius * np.sin(crest) / np.absolute(np.sin(spin * crest))
        return np.minimum(level, balanced)

    @classmethod
    def for_stroke(
        cls, stroke: Reals, lobes: Reals = 4, dwell_angle: Reals | None = None
    ) -> "CycloidDwell":
        """The mechanism with this stroke: with a four-point dwell, or the best over `dwell_angle`.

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

    def _dwell_angle(self, dwell_angle: Reals) -> Number:
        angle = checks.angle("dwell_angle", dwell_angle, 0, 2 * np.pi)
        self._shape_with(dwell_angle=angle)
        return angle

    def _rise(self, phi: Number) -> Number:
        """s(φ) − s(0), in half angles: the plain difference would lose a short dwell's digits."""
        pin, carrier = np.sin(self._spin * phi / 2), np.sin(phi / 2)
        return 2 * (self.offset * pin * pin - self.carrier_radius * carrier * carrier)

    def _advances(self, phi: Number) -> Truth:
        """Whether s′ > 0."""
        return self.offset * np.sin(self._spin * phi) > self.planet_radius * np.sin(phi)

    @property
    def _crest(self) -> Number:
        """Where s is greatest: within the planet's first half turn."""
        return crossing(self._advances, 0.0, np.pi / self._spin)

    def _deviation(self, half: Number) -> Number:
        highest = np.maximum(self._rise(np.minimum(half, self._crest)), 0.0)
        lowest = np.minimum(self._rise(half), self._rise(self._trough(half)))
        return highest - np.minimum(lowest, 0.0)

    def _trough(self, half: Number) -> Number:
        """The last local minimum of s before `half`; if there is none, some angle before it.

        Each whole turn of the planet ends lower than all before it, so only the last can matter.
        In it s′ has the sign of c·g − r2, where g = sin((lobes − 1) φ) / sin φ has one hump.
        """
        spin = self._spin
        low = np.floor(half * spin / (2 * np.pi)) * 2 * np.pi / spin
        step = np.minimum(half - low, np.pi / spin)
        # Halving, since on a tape `crossing` cannot run for each sample of a diagram.
        for _ in range(_HALVINGS):
            step = step / 2
            phi = low + step
            before_hump = spin * np.cos(spin * phi) * np.sin(phi) > np.sin(spin * phi) * np.cos(phi)
            low = np.where(before_hump & ~self._advances(phi), phi, low)
        return low
