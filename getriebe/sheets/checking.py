"""The table in which a chapter holds a source's closed forms against the solver."""

from collections.abc import Mapping

import numpy as np

from ..calculus import Number
from ..drawing.table import Table


def agreement(pairs: Mapping[str, tuple[Number, Number]]) -> Table:
    """Each name has two values that should be equal.

    The last digits of rounding differ between machines, so only a bound is printed.
    """

    def verdict(first: Number, second: Number) -> str:
        difference = np.max(np.abs(np.subtract(first, second)))
        return "below 10^{−9}" if difference < 1e-9 else f"{difference:.2g}: they disagree"

    return Table(
        ["equation", "largest difference from the solver"],
        ([name, verdict(*pair)] for name, pair in pairs.items()),
    )
