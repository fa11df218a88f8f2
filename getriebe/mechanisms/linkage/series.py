"""Power series that stand in for a formula where it would lose its digits."""

from collections.abc import Sequence
from math import comb

import numpy as np

from ...calculus import Array, Number, Taylor, value_of
from ...calculus.taylor import with_value


def horner(coefficients: Sequence[Number], x: Number) -> Number:
    """The polynomial with these coefficients, lowest first, at any kind of number."""
    total = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


def terms_for(phi: Number, for_value: int) -> int:
    """How many terms make all derivatives that `phi` asks for as exact as the value."""
    return for_value + (2 * len(phi.coefficients) if isinstance(phi, Taylor) else 0)


def shifted(coefficients: Array, by: float, terms: int) -> Array:
    """The first coefficients of p(x + by); the first axis counts the powers."""
    powers = np.arange(len(coefficients))
    binomials = np.array([[comb(n, k) for n in powers] for k in range(terms)], dtype=float)
    return binomials * by ** np.maximum(powers - np.arange(terms)[:, None], 0) @ coefficients


def at_least(number: Number, least: Number) -> Number:
    """Lifts the value and keeps the derivatives, so that a root of it is finite at a dead point."""
    return with_value(number, np.maximum(value_of(number), least))
