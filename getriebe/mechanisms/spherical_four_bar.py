"""The spherical four-bar linkage: four axes through one point."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array, Number, Reals, Vec
from . import checks
from .base import Mechanism, by_name_too, remembered, require_single
from .grashof import Reach, kind_index, kind_name, rounding_of, snapped

_ARCS = ("crank", "coupler", "rocker", "frame")


class Axes(NamedTuple):
    """The joints of a spherical four-bar, as unit vectors."""

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class SphericalFourBar(Mechanism):
    """A spherical four-bar A0 A B B0 of any kind, driven at A0.

    The arcs A0A, AB, B0B and A0B0 are in radians, strictly between 0 and π. Angles and `branch`
    are those of `FourBar`, seen from outside the sphere: φ counts from the arc A0→B0, and
    `branch=1` has B left of A→B0. All may be arrays.

    >>> cardan = SphericalFourBar(*np.radians([90, 90, 90, 30]))
    >>> psi, dpsi, ddpsi = cardan.transfer(np.radians([0, 90]))
    >>> print(cardan.kind, dpsi.round(4))
    double-crank [1.1547 0.866 ]
    """

    crank: Number
    coupler: Number
    rocker: Number
    frame: Number
    branch: Number = 1

    if TYPE_CHECKING:

        def __init__(
            self, crank: Reals, coupler: Reals, rocker: Reals, frame: Reals, branch: Reals = ...
        ) -> None: ...

    def __post_init__(self) -> None:
        self._store(
            **{arc: checks.angle(arc, getattr(self, arc), 0, np.pi, ends=False) for arc in _ARCS},
            branch=checks.sign("branch", self.branch),
        )
        driven, follower = _spread(self.frame, self.crank), _spread(self.rocker, self.coupler)
        checks.require(
            np.minimum(driven[1] - follower[0], follower[1] - driven[0]) > self._tolerance,
            "the loop cannot close and move: crank and frame, {}° and {}°, hold the ends of "
            "coupler and rocker {}° to {}° apart, but these two, {}° and {}°, span {}° to {}°",
            *map(np.degrees, (self.crank, self.frame, *driven)),
            *map(np.degrees, (self.coupler, self.rocker, *follower)),
        )

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The direction ψ of B0→B and its derivatives by φ: `(order + 1, *shape)`.

        ψ counts from the frame's arc, continued beyond B0, and never jumps. It lies within ±π
        at φ = 0, or in the middle of its range if the input only rocks.

        >>> wobble_plate = SphericalFourBar(*np.radians([20, 90, 90, 90]))
        >>> np.degrees(wobble_plate.transfer(np.radians([0, 90, 270]))[0]).round(6)
        array([ 90.,  70., 110.])
        """
        return self._derive(self._output, phi, order)

    def pose(self, phi: Reals) -> Axes:
        """The axes A0, A, B and B0, each with `x`, `y` and `z` shaped like `phi`.

        A0 is the z axis, and B0 leans from it towards x.

        >>> print(f"{SphericalFourBar(*np.radians([20, 90, 90, 90])).pose(0).B.y:.3f}")
        1.000
        """
        return self._pose(self._axes, phi, Axes)

    @property
    def kind(self) -> str | NDArray[np.str_]:
        """Which links turn fully, named as in `FourBar.kind`; an array of names for a sweep."""
        return kind_name(kind_index_of(self))

    @property
    def input_ranges(self) -> list[tuple[float, float]]:
        """The reachable φ as one or two (low, high); they repeat by 2π.

        >>> np.degrees(SphericalFourBar(*np.radians([60, 30, 40, 60])).input_ranges).round(2)
        array([[ 11.55,  82.95],
               [-82.95, -11.55]])
        """
        require_single(self, "input_ranges")
        return self._range.ranges()

    @property
    def _tolerance(self) -> Number:
        return rounding_of(self.crank, self.coupler, self.rocker, self.frame)

    def _gaps(self, *arcs: Number) -> tuple[Number, Number]:
        """What the last two arcs have to spare when the first two lie folded, and stretched."""
        (near, far), (least, most) = _spread(*arcs[:2]), _spread(*arcs[2:])
        return snapped(near - least, self._tolerance), snapped(most - far, self._tolerance)

    @remembered
    def _range(self) -> Reach:
        folded, stretched = self._gaps(self.frame, self.crank, self.coupler, self.rocker)
        near, far = _spread(self.frame, self.crank)
        unit = np.sin(self.crank) * np.sin(self.frame)
        inner, outer = np.sin(near - folded / 2) / unit, np.sin(far + stretched / 2) / unit
        return Reach(
            inner=inner * np.sin(folded / 2),
            outer=outer * np.sin(stretched / 2),
            inner_slack=inner * self._tolerance,
            outer_slack=outer * self._tolerance,
        )

    @remembered
    def _reach_in_words(self) -> str | None:
        return self._range.in_words()

    def _axes(self, phi: Number) -> Axes:
        def leaning(arc: Number, towards: Number) -> Vec:
            return Vec(np.sin(arc) * np.cos(towards), np.sin(arc) * np.sin(towards), np.cos(arc))

        b = leaning(self.rocker, self._unwound(phi)).turned(self.frame, Vec(0.0, 1.0, 0.0))
        return Axes(Vec(0.0, 0.0, 1.0), leaning(self.crank, phi), b, leaning(self.frame, 0.0))

    def _output(self, phi: Number) -> Number:
        return self._range.principal(self._unwound, phi, self.branch)

    def _unwound(self, phi: Number) -> Number:
        """ψ without jumps, from the two triangles that the diagonal A B0 makes."""
        reach = self._range
        (sin, cos), mu = reach.roots(phi), reach.opening(phi)
        phi = reach.local(phi)
        below = self._corner(self.frame, self.crank, phi, *reach.halves(phi))
        return np.pi - below - self.branch * self._corner(self.rocker, self.coupler, mu, sin, cos)

    def _corner(self, near: Number, far: Number, angle: Number, sin: Number, cos: Number) -> Number:
        """A triangle's angle at B0, by Napier's analogies.

        The side `near` ends at B0 and encloses `angle` with the side `far`; `sin` and `cos` are
        as those of half that angle. In a kite one analogy is 0/0 at a point and constant around.
        """

        def half_angle(run: Number, rise: Number) -> Number:
            """arctan(rise / run · tan(angle / 2)), without jumps."""
            lead = (rise - run) * sin * cos
            return angle / 2 + np.arctan2(lead, run * cos * cos + rise * sin * sin)

        near_0, far_0 = _spread(self.frame, self.crank)
        folds_flat = (self._range.inner == 0) & (near_0 <= self._tolerance)
        opens_flat = (self._range.outer == 0) & (np.pi - far_0 <= self._tolerance)
        total, excess = (near + far) / 2, (near - far) / 2
        mean = np.sign(np.cos(total)) * half_angle(np.cos(excess), np.absolute(np.cos(total)))
        skew = np.sign(excess) * (
            np.pi / 2 - half_angle(np.absolute(np.sin(excess)), np.sin(total))
        )
        return np.pi / 2 - np.where(opens_flat, 0.0, mean) - np.where(folds_flat, 0.0, skew)


def reach_of(linkage: SphericalFourBar) -> Reach:
    """`input_ranges` for any kind of number."""
    return linkage._range


def kind_index_of(linkage: SphericalFourBar) -> Number:
    """`kind` for any kind of number: its place in KINDS."""
    ring = (linkage.frame, linkage.crank, linkage.coupler, linkage.rocker) * 2
    a0, a, b, b0 = (np.minimum(*linkage._gaps(*ring[k : k + 4])) >= 0 for k in range(4))
    return kind_index(a0, b0, a & b)


def _spread(one: Number, other: Number) -> tuple[Number, Number]:
    """The least and the greatest arc between the free ends of two hinged arcs."""
    return np.absolute(one - other), np.minimum(one + other, 2 * np.pi - one - other)
