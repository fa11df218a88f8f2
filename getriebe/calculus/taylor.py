"""Truncated Taylor series: exact derivatives of any formula, to any order."""

from collections.abc import Callable, Iterable, Sequence
from math import factorial
from typing import Any, TypeVar

import numpy as np

from .operand import Number, Operand
from .vectors import Vec

Coefficients = Sequence[Number]
Result = TypeVar("Result")


class Taylor(Operand):
    """The coefficients f, f′, f″/2!, … of a function at a point.

    Each coefficient may be a float, an array or a node of a tape.
    """

    __slots__ = ("coefficients",)
    rank = 2

    def __init__(self, coefficients: Iterable[Number]) -> None:
        self.coefficients = tuple(coefficients)

    def _apply(self, operation: str, *operands: Number) -> Number:
        length = len(self.coefficients)
        if operation in _STEPWISE:
            return getattr(np, operation)(*map(value_of, operands))
        if operation not in _RULES:
            raise TypeError(f"np.{operation} has no rule for Taylor series")
        return Taylor(_RULES[operation](*(_series(x, length) for x in operands)))


def value_of(number: Number) -> Number:
    """The number without its derivatives."""
    return number.coefficients[0] if isinstance(number, Taylor) else number


def with_value(number: Number, value: Number) -> Number:
    """A number that has this value, and the derivatives of `number`."""
    return Taylor((value, *number.coefficients[1:])) if isinstance(number, Taylor) else value


def coefficients_of(series: Number) -> tuple[Any, ...]:
    """The coefficients of a formula's result, which must be a series."""
    assert isinstance(series, Taylor)
    return series.coefficients


def derivatives(formula: Callable[[Number], Result], at: Number, order: int) -> list[Result]:
    """`formula(at)` and its derivatives up to `order`.

    The formula may give a number, a `Vec` or a tuple of these; each derivative has that form.

    >>> [float(d) for d in derivatives(lambda x: x**3, 2.0, order=3)]
    [8.0, 12.0, 12.0, 6.0]
    """
    result = formula(Taylor([at, 1.0, *[0.0] * (order - 1)]) if order else at)

    def derivative(part: Any, k: int) -> Any:
        if isinstance(part, Vec):
            return Vec(*(derivative(x, k) for x in part))
        if isinstance(part, tuple):
            return tuple(derivative(x, k) for x in part)
        return _series(part, order + 1)[k] * float(factorial(k))

    return [derivative(result, k) for k in range(order + 1)]


def _series(number: Number, length: int) -> Coefficients:
    if isinstance(number, Taylor):
        return number.coefficients
    return (number, *[0.0] * (length - 1))


def _sum_of_products(pairs: Iterable[tuple[Number, Number]]) -> Number:
    """Skips exact zeros: that saves work, and keeps 0·∞ at a dead point out of the sum."""
    total: Number = 0.0
    for a, b in pairs:
        if not (type(a) is float and a == 0) and not (type(b) is float and b == 0):
            total = total + a * b
    return total


def _multiply(a: Coefficients, b: Coefficients) -> Coefficients:
    return [_sum_of_products((a[j], b[k - j]) for j in range(k + 1)) for k in range(len(a))]


def _divide(a: Coefficients, b: Coefficients) -> Coefficients:
    quotient: list[Number] = []
    for k in range(len(a)):
        known = _sum_of_products((quotient[j], b[k - j]) for j in range(k))
        quotient.append(np.divide(a[k] - known, b[0]))
    return quotient


def _sqrt(a: Coefficients) -> Coefficients:
    root = [np.sqrt(a[0])]
    for k in range(1, len(a)):
        known = _sum_of_products((root[j], root[k - j]) for j in range(1, k))
        root.append(np.divide(a[k] - known, 2 * root[0]))
    return root


def _slope(a: Coefficients) -> Coefficients:
    return [a[k] * float(k) for k in range(1, len(a))]


def _integral(value: Number, slope: Coefficients) -> Coefficients:
    return [value, *(term / (k + 1) for k, term in enumerate(slope))]


def _chain(inner_slope: Coefficients, outer_slope: Coefficients, k: int) -> Number:
    """Coefficient k of f(a), from the series of a′ and the first k coefficients of f′(a)."""
    return _sum_of_products((inner_slope[j], outer_slope[k - 1 - j]) for j in range(k)) / k


def _sin_cos(a: Coefficients) -> tuple[Coefficients, Coefficients]:
    sin: list[Number] = [np.sin(a[0])]
    cos: list[Number] = [np.cos(a[0])]
    slope = _slope(a)
    for k in range(1, len(a)):
        sin.append(_chain(slope, cos, k))
        cos.append(-_chain(slope, sin, k))
    return sin, cos


def _exp(a: Coefficients) -> Coefficients:
    exp: list[Number] = [np.exp(a[0])]
    slope = _slope(a)
    for k in range(1, len(a)):
        exp.append(_chain(slope, exp, k))
    return exp


def _arctan2(y: Coefficients, x: Coefficients) -> Coefficients:
    y0, x0, dy, dx = Taylor(y[:-1]), Taylor(x[:-1]), Taylor(_slope(y)), Taylor(_slope(x))
    slope = (x0 * dy - y0 * dx) / (x0 * x0 + y0 * y0)
    return _integral(np.arctan2(y[0], x[0]), slope.coefficients)


def _arcsin_slope(a: Coefficients) -> Coefficients:
    sine = Taylor(a[:-1])
    return _divide(_slope(a), _sqrt(((1 - sine) * (1 + sine)).coefficients))


def _where(condition: Coefficients, a: Coefficients, b: Coefficients) -> Coefficients:
    return [np.where(condition[0], x, y) for x, y in zip(a, b, strict=True)]


def _extreme(pick: np.ufunc, first_wins: Number, a: Coefficients, b: Coefficients) -> Coefficients:
    return [pick(a[0], b[0]), *_where([first_wins], a[1:], b[1:])]


_RULES: dict[str, Callable[..., Coefficients]] = {
    "add": lambda a, b: [x + y for x, y in zip(a, b, strict=True)],
    "subtract": lambda a, b: [x - y for x, y in zip(a, b, strict=True)],
    "negative": lambda a: [-x for x in a],
    "multiply": _multiply,
    "divide": _divide,
    "sqrt": _sqrt,
    "sin": lambda a: _sin_cos(a)[0],
    "cos": lambda a: _sin_cos(a)[1],
    "tan": lambda a: _divide(*_sin_cos(a)),
    "exp": _exp,
    "log": lambda a: _integral(np.log(a[0]), _divide(_slope(a), a)),
    "arcsin": lambda a: _integral(np.arcsin(a[0]), _arcsin_slope(a)),
    "arccos": lambda a: _integral(np.arccos(a[0]), [-x for x in _arcsin_slope(a)]),
    "arctan2": _arctan2,
    "absolute": lambda a: _where([a[0] < 0], [-x for x in a], a),
    "minimum": lambda a, b: _extreme(np.minimum, a[0] <= b[0], a, b),
    "maximum": lambda a, b: _extreme(np.maximum, a[0] >= b[0], a, b),
    "where": _where,
}

# These functions are constant between their jumps, so their results have no derivatives.
_STEPWISE = {"floor", "rint", "sign", "less", "less_equal", "equal"}
