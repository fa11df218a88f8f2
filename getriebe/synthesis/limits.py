"""The limits that a four-bar must keep to be practical: link ratio, size and transmission angle.

`lengths` holds the four links, followed by AK and BK if there is a coupler point. The input
moves from the angle `first` to the angle `last`.
"""

from typing import NamedTuple

import numpy as np

from ..calculus import Array, Number, Reals
from ..mechanisms import checks
from .arguments import flag
from .loop import cosine_range, transmission_cosine

RATIO = 10
TRANSMISSION = np.pi / 12
# The transmission angle must stay above this even if the user allows 0, because at a dead point
# the linkage could go on in either branch.
_DEAD_POINT = 1e-4


class Limits(NamedTuple):
    """The user's limits. `longest` is the greatest length, in the same unit as `lengths`."""

    ratio: float
    transmission: float
    full_turn: bool
    longest: float = checks.LONGEST

    @classmethod
    def of(cls, max_ratio: float, min_transmission: float, full_turn: bool) -> "Limits":
        """Checks the keywords of a public function."""
        angle = checks.angle("min_transmission", min_transmission, 0, np.pi / 2)
        return cls(
            checks.single("max_ratio", checked_ratio(max_ratio)),
            checks.single("min_transmission", angle),
            flag("full_turn", full_turn),
        )

    def relaxed(self, longest: float) -> "Limits":
        """These limits, but with each that is stricter than its default set to the default."""
        ratio, transmission = max(self.ratio, RATIO), min(self.transmission, TRANSMISSION)
        return Limits(ratio, transmission, self.full_turn, max(self.longest, longest))

    def input_cosines(self, first: Array, last: Array) -> Array:
        """The least and the greatest cos φ for which the limits must hold."""
        return np.array([-1.0, 1.0]) if self.full_turn else cosine_range(first, last)

    def worst_cosines(self, lengths: Array, first: Array, last: Array) -> Array:
        """−cos μ where μ is greatest, and cos μ where it is least: `(..., 2)`."""
        return transmission_cosine(lengths, self.input_cosines(first, last)) * [-1, 1]

    def violations(self, lengths: Array, first: Array, last: Array) -> Array:
        """By how much each limit is exceeded, `(..., k)`; negative where it is kept.

        The values are smooth functions of the lengths, so that a penalty can use them. They are
        logarithms of ratios for the lengths, and roughly radians for the transmission angle.
        """
        logs = np.log(np.maximum(lengths, checks.SHORTEST))
        ratios = logs[..., :, None] - logs[..., None, :4] - np.log(self.ratio)
        angle = max(self.transmission, _DEAD_POINT)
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
        """Which linkages keep all the limits."""
        return self.violations(lengths, first, last).max(axis=-1) <= checks.ROUNDING

    def worth_trying(self, lengths: Array, first: Array, last: Array) -> Array:
        """Which linkages keep the limits if scaled. If few do, the tenth that come closest."""
        at_any_size = self._replace(longest=checks.LONGEST)
        violation = at_any_size.violations(lengths, first, last).max(axis=-1)
        return violation <= max(0, np.quantile(violation, 0.1))

    def broken(self, lengths: Array, first: Array, last: Array) -> list[str]:
        """A clause for each limit that one linkage breaks, with the keyword that sets it."""
        longest, shortest = lengths.max(), lengths[:4].min()
        cosine = self.worst_cosines(lengths, first, last).max()
        clauses = []
        if longest > self.ratio * shortest:
            clauses.append(
                f"the longest link is {longest / shortest:.4g} times the shortest, "
                f"but max_ratio is {self.ratio:g}"
            )
        if longest > self.longest:
            clauses.append(f"a link is {longest:.4g} long, but max_size allows {self.longest:.4g}")
        if cosine > np.cos(_DEAD_POINT):
            clauses.append("the input cannot rotate fully, which full_turn requires")
        elif cosine > np.cos(self.transmission):
            clauses.append(
                f"the transmission angle comes within {np.degrees(np.arccos(cosine)):.3g}° of a "
                f"dead point, but min_transmission is {np.degrees(self.transmission):.3g}°"
            )
        return clauses


# The widest limits that the keywords can set.
WIDEST = Limits(ratio=1000, transmission=0, full_turn=False)


def meets_dead_point(lengths: Array, first: Array, last: Array) -> Array:
    """Which linkages cannot be driven from the first input angle to the last."""
    return WIDEST.worst_cosines(lengths, first, last).max(axis=-1) > np.cos(_DEAD_POINT)


def checked_ratio(max_ratio: Reals) -> Number:
    ratio = checks.number("max_ratio", max_ratio)
    message = f"max_ratio must lie above 1 and be at most {WIDEST.ratio}, not {{}}"
    checks.require((ratio > 1) & (ratio <= WIDEST.ratio), message, ratio)
    return ratio
