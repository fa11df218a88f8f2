"""What Taylor series and recorded numbers share: they take part in numpy's ufuncs."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

# A float, an array, a Taylor series or a node of a tape: no static type covers numpy's
# dispatch over all four.
Number: TypeAlias = Any
Array: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]


def _power(base: Number, exponent: Number) -> Number:
    if not isinstance(exponent, int | float) or exponent != round(exponent):
        return np.exp(exponent * np.log(base))
    if exponent < 0:
        return 1 / _power(base, -exponent)
    if exponent <= 1:
        return base if exponent else 1.0
    root = _power(base, exponent // 2)
    return root * root * base if exponent % 2 else root * root


# Operations that are spelled in simpler ones, so that no kind of number has to know them.
_COMPOSITES: dict[str, Callable[..., Number]] = {
    "positive": lambda x: x,
    "square": lambda x: x * x,
    "power": _power,
    "hypot": lambda x, y: np.sqrt(x * x + y * y),
    "radians": lambda x: x * (np.pi / 180),
    "degrees": lambda x: x * (180 / np.pi),
    "log10": lambda x: np.log(x) / np.log(10),
    "arctan": lambda x: np.arctan2(x, 1.0),
    "ceil": lambda x: -np.floor(-x),
    "remainder": lambda x, y: x - y * np.floor(x / y),
    "floor_divide": lambda x, y: np.floor(x / y),
    "greater": lambda x, y: np.less(y, x),
    "greater_equal": lambda x, y: np.less_equal(y, x),
    "not_equal": lambda x, y: np.logical_not(np.equal(x, y)),
    "isnan": lambda x: np.not_equal(x, x),
    "isfinite": lambda x: np.less(np.absolute(x), np.inf),
    "bitwise_and": np.logical_and,
    "bitwise_or": np.logical_or,
    "invert": np.logical_not,
    "clip": lambda x, low, high: np.minimum(np.maximum(x, low), high),
}


class Operand(NDArrayOperatorsMixin):
    """A number that numpy hands its operations to."""

    __slots__ = ()
    # Of two kinds in one operation the higher rank carries it out.
    rank = 0

    def _apply(self, operation: str, *operands: Number) -> Number:
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Number, **options: Any) -> Number:
        # `x += y` passes x as `out`; operands never change, so it gets a new one.
        if method != "__call__" or not isinstance(options.get("out", (self,))[0], Operand):
            return NotImplemented
        return self._dispatch(ufunc.__name__, operands)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> Number:
        return self._dispatch(function.__name__, operands)

    def _dispatch(self, operation: str, operands: tuple[Number, ...]) -> Number:
        if operation in _COMPOSITES:
            return _COMPOSITES[operation](*operands)
        for operand in operands:
            if isinstance(operand, Operand) and operand.rank > self.rank:
                return NotImplemented
        return self._apply(operation, *operands)

    def __bool__(self) -> bool:
        raise TypeError("a formula cannot branch on its numbers: use np.where, & and | instead")


def is_symbolic(*numbers: Number) -> bool:
    """Whether any of the numbers is a Taylor series or a node of a tape."""
    return any(isinstance(number, Operand) for number in numbers)
