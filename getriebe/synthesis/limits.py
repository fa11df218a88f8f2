"""What makes a four-bar one that would be built."""

from typing import NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals
from ..mechanisms import checks
from .arguments import flag
from .loop import cosine_range, transmission_cosine

RATIO = 10
TRANSMISSION = np.pi / 12


class Limits(NamedTuple):
    """`longest` is in the unit of the lengths that it is held against."""

    ratio: float
    transmission: float
    full_turn: bool
    longest: float = checks.LONGEST

    @classmethod
    def of(cls, max_ratio: float, min_transmission: float, full_turn: bool) -> "Limits":
        angle = checks.angle("min_transmission", min_transmission, 0, np.pi / 2)
        return cls(
            checks.single("max_ratio", checked_ratio(max_ratio)),
            checks.single("min_transmission", angle),
            flag("full_turn", full_turn),
        )

    def input_cosines(self, first: Array, last: Array) -> Array:
        """The least and the greatest cos φ for which the limits must hold."""
        return np.array([-1.0, 1.0]) if self.full_turn else cosine_range(first, last)

    def worst_cosines(self, lengths: Array, first: Array, last: Array) -> Array:
        """−cos μ where μ is greatest, and cos μ where it is least: `(..., 2)`."""
        return transmission_cosine(lengths, self.input_cosines(first, last)) * [-1, 1]

    def excess(self, lengths: Array, first: Array, last: Array) -> Array:
        """By how much each limit is passed, from the input angle `first` to `last`: `(..., k)`.

        `lengths` has the four links, and then any arms from A and B to the coupler point. The
        excesses are smooth in them, and about relative or in radians.
        """
        logs = np.log(np.maximum(lengths, checks.SHORTEST))
        ratios = logs[..., :, None] - logs[..., None, :4] - np.log(self.ratio)
        # At a dead point itself a linkage could go on in either assembly.
        angle = max(self.transmission, 1e-4)
        cosines = self.worst_cosines(lengths, first, last) - np.cos(angle)
        return np.concatenate(
            [
                ratios.reshape(*logs.shape[:-1], 4 * logs.shape[-1]),
                logs - np.log(self.longest),
                cosines / max(np.sin(angle), 0.1),
            ],
            axis=-1,
        )

    def allow(self, lengths: Array, first: Array, last: Array) -> Array:
        return self.excess(lengths, first, last).max(axis=-1) <= checks.ROUNDING

    def worth_trying(self, lengths: Array, first: Array, last: Array) -> Array:
        """The shapes allowed at some size; under narrow limits, the tenth that come nearest."""
        excess = self._replace(longest=checks.LONGEST).excess(lengths, first, last).max(axis=-1)
        return excess <= max(0, np.quantile(excess, 0.1))


def checked_ratio(max_ratio: Reals) -> Number:
    ratio = checks.number("max_ratio", max_ratio)
    message = "max_ratio must lie above 1 and be at most 1000, not {}"
    checks.require((ratio > 1) & (ratio <= 1000), message, ratio)
    return ratio
