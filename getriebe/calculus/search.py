"""Root finding without branches, so that it broadcasts and can be recorded."""

from collections.abc import Callable

import numpy as np

from .operand import Number, Truth, is_symbolic
from .tape import sweep

_SECTIONS = 32


def crossing(holds: Callable[[Number], Truth], low: Number, high: Number) -> Number:
    """The value at which a condition that holds at `low` stops holding; `high` if it never does.

    The interval is divided again and again, as in bisection. On arrays the result is exact to
    rounding. On a tape, which must stay short, it is exact to a millionth of the interval.

    >>> round(float(crossing(lambda x: x * x < 2, 0, 5)), 12)
    1.414213562373
    """
    probe = holds((low + high) / 2)
    if is_symbolic(probe):
        rounds, shares = 4, sweep(1, _SECTIONS - 1, _SECTIONS - 1)
    else:
        rounds, shares = 11, np.arange(1.0, _SECTIONS).reshape(-1, *[1] * np.ndim(probe))
    width = high - low
    for _ in range(rounds):
        width = width / _SECTIONS
        low = low + width * np.sum(holds(low + width * shares), axis=0)
    return np.minimum(low + width, high)
