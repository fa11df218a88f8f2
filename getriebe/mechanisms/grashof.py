"""What can turn in a four-bar, planar or spherical, and how far its input reaches."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Number, Taylor, Truth, is_symbolic, value_of, wrap
from ..calculus.taylor import with_value
from .checks import ROUNDING

KINDS = ("crank-rocker", "rocker-crank", "double-crank", "double-rocker", "triple-rocker")

# Stands in for zero under a root, so that a dead point has huge derivatives rather than 0/0.
_TINY = 1e-32


def kind_index(input_turns: Truth, output_turns: Truth, coupler_turns: Truth) -> Number:
    """The place in KINDS, from which links turn fully against the frame."""
    input_rocks = np.where(output_turns, 1, np.where(coupler_turns, 3, 4))
    return np.where(input_turns, np.where(output_turns, 2, 0), input_rocks)


def kind_name(index: Number) -> str | NDArray[np.str_]:
    """The name for a `kind_index`; an array of names for a sweep."""
    return np.array(KINDS)[np.asarray(index)] if np.ndim(index) else KINDS[int(index)]


def rounding_of(*lengths: Number) -> Number:
    """The difference between sums of these lengths that is put down to rounding."""
    return ROUNDING * sum(lengths) / len(lengths)


def snapped(gap: Number, tolerance: Number) -> Number:
    """The gap, or exactly zero if it is only rounding."""
    return np.where(np.absolute(gap) <= tolerance, 0.0, gap)


def half_angle_products(phi: Number) -> tuple[Number, Number]:
    """sin²(φ/2) and sin(φ/2) cos(φ/2), for the price of one tangent."""
    tangent = np.tan(0.5 * value_of(phi))
    mixed = tangent / (1 + tangent * tangent)
    square = mixed * tangent
    if not isinstance(phi, Taylor):
        return square, mixed
    # The tangent's own series is useless near its poles; the addition theorems have none.
    step, half_cosine = with_value(phi, 0.0), 0.5 - square
    sin, cos = np.sin(step), np.cos(step)
    return square + mixed * sin + half_cosine * (1 - cos), mixed * cos + half_cosine * sin


class Reach(NamedTuple):
    """The input angles φ at which coupler and rocker can span the diagonal from A to B0.

    They can where neither `inner` + sin²(φ/2) nor `outer` + cos²(φ/2) is negative. The first
    vanishes where they lie folded, the second where they lie stretched. A constant of exactly
    zero is a change point, at φ = 0 or at φ = π. A factor may fall short by its slack, which
    allows for rounding at the ends of a range.
    """

    inner: Number
    outer: Number
    inner_slack: Number = 0.0
    outer_slack: Number = 0.0

    @property
    def turns(self) -> Truth:
        """Whether the input goes all the way round."""
        return (self.inner >= 0) & (self.outer >= 0)

    @property
    def rocks(self) -> Truth:
        return np.logical_not(self.turns)

    @property
    def limits(self) -> tuple[Number, Number]:
        """The least and the greatest reachable angle from 0 to π."""
        short, over = np.clip(-self.inner, 0.0, 1.0), np.clip(-self.outer, 0.0, 1.0)
        return (
            2 * np.arctan2(np.sqrt(short), np.sqrt(1 - short)),
            2 * np.arctan2(np.sqrt(1 - over), np.sqrt(over)),
        )

    def span(self, circuit: Number = 1) -> tuple[Number, Number]:
        """One range from end to end. Of two, `circuit` 1 picks the positive and −1 the other."""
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
        """The ranges as a warning names them; None if the input always turns fully."""
        if np.all(self.turns):
            return None
        if np.ndim(self.turns):
            return "the input of some linkages of the sweep only rocks; see input_ranges"
        spans = (f"from {low:.3f}° to {high:.3f}°" for low, high in np.degrees(self.ranges()))
        return "the input reaches " + " and ".join(spans)

    def local(self, phi: Number) -> Number:
        """φ itself if the input turns; else less the whole turns that part it from its range."""
        centre = np.where(self.outer < 0, 0.0, np.pi)
        return np.where(self.turns, phi, centre + wrap(phi - centre))

    def halves(self, phi: Number) -> tuple[Number, Number]:
        """The sine and cosine of half of `local(phi)`."""
        sin, cos = np.sin(0.5 * phi), np.cos(0.5 * phi)
        flip = np.where(self.outer < 0, np.sign(cos), np.where(self.inner < 0, np.sign(sin), 1.0))
        return sin * flip, cos * flip

    def roots(self, phi: Number) -> tuple[Number, Number]:
        """The root of each factor: NaN out of reach, and signed through a change point."""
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
        """φ, and the sign to give the root, as `turn` from 0 to 2π runs through a closed motion.

        An input that rocks goes out in one assembly and back in the other, and slows towards
        its dead points as a pendulum does, so that all links move smoothly. An input that turns
        through one change point needs two turns to come back.
        """
        low, high = self.span(circuit)
        rocking = (low + high) / 2 + (high - low) / 2 * np.sin(turn)
        laps = np.where((self.inner == 0) != (self.outer == 0), 2.0, 1.0)
        side = np.where(self.turns, 1.0, np.where(np.cos(turn) < 0, -1.0, 1.0))
        return np.where(self.turns, laps * turn, rocking), side

    def opening(self, phi: Number) -> Number:
        """The angle between coupler and rocker, signed to pass change points smoothly."""
        both_ends = (self.inner == 0) & (self.outer == 0)
        return np.where(both_ends, self.local(phi), 2 * np.arctan2(*self.roots(phi)))

    def principal(self, angle: Callable[[Number], Number], phi: Number, branch: Number) -> Number:
        """`angle(phi)`, less the whole turns that bring it within ±π at the start of the cycle."""
        # The bias settles a start of exactly ±π in the same way at every scale.
        usual, mirrored = (
            np.rint(angle(self.cycle(0.0, circuit)[0]) / (2 * np.pi) - 1e-9 * branch)
            for circuit in (1, -1)
        )
        two_ranges = (self.inner < 0) & (self.outer < 0)
        turns = np.where(two_ranges, np.where(np.sin(phi) < 0, mirrored, usual), usual)
        return angle(phi) - 2 * np.pi * turns

    def _factors(self, phi: Number) -> tuple[Number, Number]:
        square, _ = half_angle_products(phi)
        return (
            _forgiving(self.inner + square, self.inner < 0, self.inner_slack),
            _forgiving((self.outer + 1) - square, self.outer < 0, self.outer_slack),
        )


def _forgiving(factor: Number, has_limit: Truth, slack: Number) -> Number:
    """The factor, made just positive where it is negative by no more than the slack."""
    if not is_symbolic(has_limit) and not np.any(has_limit):
        return factor
    value = value_of(factor)
    return with_value(factor, np.maximum(value, np.minimum(value + slack, _TINY)))
