"""Grashof's classification of planar and spherical four-bars, and the range of their input."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Number, Taylor, Truth, is_symbolic, value_of, wrap
from ..calculus.taylor import with_value
from .checks import ROUNDING

KINDS = ("crank-rocker", "rocker-crank", "double-crank", "double-rocker", "triple-rocker")

# Replaces zero under a square root, so that the derivatives at a dead point are huge, not 0/0.
_TINY = 1e-32


def kind_index(input_turns: Truth, output_turns: Truth, coupler_turns: Truth) -> Number:
    """The index in KINDS, given which links turn fully relative to the frame."""
    input_rocks = np.where(output_turns, 1, np.where(coupler_turns, 3, 4))
    return np.where(input_turns, np.where(output_turns, 2, 0), input_rocks)


def kind_name(index: Number) -> str | NDArray[np.str_]:
    """The name for a `kind_index`; an array of names for a sweep."""
    return np.array(KINDS)[np.asarray(index)] if np.ndim(index) else KINDS[int(index)]


def rounding_of(*lengths: Number) -> Number:
    """The tolerance within which two sums of these lengths count as equal."""
    return ROUNDING * sum(lengths) / len(lengths)


def snapped(gap: Number, tolerance: Number) -> Number:
    """The gap, or exactly zero if it is within the tolerance."""
    return np.where(np.absolute(gap) <= tolerance, 0.0, gap)


def half_angle_products(phi: Number) -> tuple[Number, Number]:
    """sin²(φ/2) and sin(φ/2) cos(φ/2), computed from one tangent because that is faster."""
    tangent = np.tan(0.5 * value_of(phi))
    sin_cos = tangent / (1 + tangent * tangent)
    sin2 = sin_cos * tangent
    if not isinstance(phi, Taylor):
        return sin2, sin_cos
    # The Taylor series of the tangent blows up near φ = π, so use the addition theorems instead.
    step, half_cosine = with_value(phi, 0.0), 0.5 - sin2
    sin, cos = np.sin(step), np.cos(step)
    return sin2 + sin_cos * sin + half_cosine * (1 - cos), sin_cos * cos + half_cosine * sin


class Reach(NamedTuple):
    """The input angles φ at which coupler and rocker can span the diagonal from A to B0.

    The loop closes where both of these factors are zero or positive:

    - `inner` + sin²(φ/2), which is zero where coupler and rocker are folded onto each other;
    - `outer` + cos²(φ/2), which is zero where they are stretched out in line.

    So a negative `inner` puts φ = 0 out of reach, and a negative `outer` φ = π. A value of exactly
    zero makes that angle a change point. A factor that is negative by less than its slack counts as
    zero, so that rounding does not put the end of a range out of reach.
    """

    inner: Number
    outer: Number
    inner_slack: Number = 0.0
    outer_slack: Number = 0.0

    @property
    def turns(self) -> Truth:
        """Whether the input turns fully."""
        return (self.inner >= 0) & (self.outer >= 0)

    @property
    def rocks(self) -> Truth:
        return np.logical_not(self.turns)

    @property
    def limits(self) -> tuple[Number, Number]:
        """The smallest and the largest reachable angle between 0 and π."""
        # sin²(φ/2) at the lower limit, and cos²(φ/2) at the upper one.
        sin2, cos2 = np.clip(-self.inner, 0.0, 1.0), np.clip(-self.outer, 0.0, 1.0)
        return (
            2 * np.arctan2(np.sqrt(sin2), np.sqrt(1 - sin2)),
            2 * np.arctan2(np.sqrt(1 - cos2), np.sqrt(cos2)),
        )

    def span(self, circuit: Number = 1) -> tuple[Number, Number]:
        """The two ends of a range. Of two ranges, `circuit` = 1 selects the positive one."""
        least, most = self.limits
        low = np.where(self.inner < 0, least, np.where(self.outer < 0, -most, 0.0))
        high = np.where(self.outer < 0, most, 2 * np.pi - least)
        mirrored = (self.inner < 0) & (self.outer < 0) & (circuit < 0)
        return np.where(mirrored, -high, low), np.where(mirrored, -low, high)

    def ranges(self, circuit: Number = 1) -> list[tuple[float, float]]:
        """All ranges of one mechanism within a turn, that of `circuit` first."""
        low, high = map(float, self.span(circuit))
        return [(low, high), (-high, -low)] if self.inner < 0 and self.outer < 0 else [(low, high)]

    def in_words(self) -> str | None:
        """The ranges as text for a warning; None if the input always turns fully."""
        if np.all(self.turns):
            return None
        if np.ndim(self.turns):
            return "the input of some linkages of the sweep only rocks; see input_ranges"
        spans = (f"from {low:.3f}° to {high:.3f}°" for low, high in np.degrees(self.ranges()))
        return "the input reaches " + " and ".join(spans)

    def local(self, phi: Number) -> Number:
        """φ, shifted by whole turns towards the range of an input that only rocks."""
        centre = np.where(self.outer < 0, 0.0, np.pi)
        return np.where(self.turns, phi, centre + wrap(phi - centre))

    def halves(self, phi: Number) -> tuple[Number, Number]:
        """The sine and cosine of half of `local(phi)`."""
        sin, cos = np.sin(0.5 * phi), np.cos(0.5 * phi)
        flip = np.where(self.outer < 0, np.sign(cos), np.where(self.inner < 0, np.sign(sin), 1.0))
        return sin * flip, cos * flip

    def roots(self, phi: Number) -> tuple[Number, Number]:
        """The square root of each factor: NaN out of reach, changing sign at a change point."""
        (folded, stretched), (sin, cos) = self._factors(phi), self.halves(phi)
        return (
            np.where(self.inner == 0, sin, np.sqrt(folded)),
            np.where(self.outer == 0, cos, np.sqrt(stretched)),
        )

    def root(self, phi: Number) -> Number:
        """The product of the two `roots`."""
        (folded, stretched), (first, second) = self._factors(phi), self.roots(phi)
        change_point = (self.inner == 0) | (self.outer == 0)
        return np.where(change_point, first * second, np.sqrt(folded * stretched))

    def cycle(self, turn: Number, circuit: Number = 1) -> tuple[Number, Number]:
        """φ and the sign of the `root`, as the phase `turn` runs through one cycle from 0 to 2π.

        An input that rocks goes out in one assembly and returns in the other. It slows down towards
        its dead points like a pendulum, so that all links move smoothly. An input that turns
        through one change point needs two turns to bring the linkage back to its first pose.
        """
        low, high = self.span(circuit)
        rocking = (low + high) / 2 + (high - low) / 2 * np.sin(turn)
        input_turns = np.where((self.inner == 0) != (self.outer == 0), 2.0, 1.0)
        side = np.where(self.turns, 1.0, np.where(np.cos(turn) < 0, -1.0, 1.0))
        return np.where(self.turns, input_turns * turn, rocking), side

    def opening(self, phi: Number) -> Number:
        """The transmission angle μ, with a sign that keeps it smooth through a change point."""
        two_change_points = (self.inner == 0) & (self.outer == 0)
        return np.where(two_change_points, self.local(phi), 2 * np.arctan2(*self.roots(phi)))

    def principal(self, angle: Callable[[Number], Number], phi: Number, branch: Number) -> Number:
        """`angle(phi)`, shifted by whole turns so that the cycle starts within ±π."""
        # The small bias keeps rounding from deciding between a start of +π and one of −π.
        usual, mirrored = (
            np.rint(angle(self.cycle(0.0, circuit)[0]) / (2 * np.pi) - 1e-9 * branch)
            for circuit in (1, -1)
        )
        two_ranges = (self.inner < 0) & (self.outer < 0)
        turns = np.where(two_ranges, np.where(np.sin(phi) < 0, mirrored, usual), usual)
        return angle(phi) - 2 * np.pi * turns

    def _factors(self, phi: Number) -> tuple[Number, Number]:
        sin2, _ = half_angle_products(phi)
        return (
            _within_slack(self.inner + sin2, self.inner < 0, self.inner_slack),
            _within_slack((self.outer + 1) - sin2, self.outer < 0, self.outer_slack),
        )


def _within_slack(factor: Number, has_limit: Truth, slack: Number) -> Number:
    """The factor, raised to just above zero where it is negative by no more than the slack."""
    if not is_symbolic(has_limit) and not np.any(has_limit):
        return factor
    value = value_of(factor)
    return with_value(factor, np.maximum(value, np.minimum(value + slack, _TINY)))
