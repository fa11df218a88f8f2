"""What Taylor series and recorded numbers share: they take part in numpy's ufuncs."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# The numbers of a formula. Taylor series and the nodes of a tape count as arrays: see Operand.
Number: TypeAlias = float | NDArray[Any]
Truth: TypeAlias = bool | np.bool_ | NDArray[Any]
# What a user may give for a number: one, or a sweep of them.
Reals: TypeAlias = (
    float
    | np.integer[Any]
    | np.floating[Any]
    | NDArray[np.integer[Any] | np.floating[Any]]
    | Sequence[float]
    | Sequence[Sequence[float]]
)

if TYPE_CHECKING:
    # numpy's type stubs do not describe its dispatch, so an operand is declared to be an array.
    _Arithmetic = NDArray[Any]
else:
    _Arithmetic = NDArrayOperatorsMixin


def _power(base: Number, exponent: Number) -> Number:
    if is_symbolic(exponent):
        # As in numpy, a negative base has a power only if the exponent is whole.
        sign = np.where(exponent == np.floor(exponent), 1 - 2 * (np.floor(exponent) % 2), np.nan)
        size = np.exp(exponent * np.log(np.absolute(base)))
        return np.where(base < 0, sign, 1.0) * np.where((base == 0) & (exponent == 0), 1.0, size)
    if np.ndim(exponent):
        return sum(np.where(exponent == one, _power(base, one), 0.0) for one in np.unique(exponent))
    if not float(exponent).is_integer():
        return np.exp(exponent * np.log(base))
    if exponent < 0:
        return 1 / _power(base, -int(exponent))
    if exponent <= 1:
        return base if exponent else 1.0
    root = _power(base, exponent // 2)
    return root * root * base if exponent % 2 else root * root


def _clip(x: Number, low: Number | None, high: Number | None) -> Number:
    x = x if low is None else np.maximum(x, low)
    return x if high is None else np.minimum(x, high)


# The number of operands of each function that is not a ufunc. Further arguments are options.
_OPERANDS = {"where": 3, "clip": 3, "cumsum": 1, "hstack": 1}
_REDUCTIONS = ("max", "min", "nanmax", "nanmin", "sum")
_OPERANDS |= dict.fromkeys(_REDUCTIONS, 1)

# These operations are written in terms of simpler ones, so no kind of number needs its own rule.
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
    "clip": _clip,
}


class Operand(_Arithmetic):
    """A kind of number that carries out numpy's operations itself: a Taylor series or a node."""

    __slots__ = ()
    # If two kinds of number meet in one operation, the one of higher rank carries it out.
    rank = 0

    def _apply(self, operation: str, *operands: Number) -> Number:
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Number, **options: Any) -> Any:
        if method != "__call__":
            return NotImplemented
        # `x += y` passes x as `out`. An operand is immutable, so x is bound to a new one.
        if "out" in options and options["out"][0] is operands[0] and is_symbolic(operands[0]):
            del options["out"]
        _refuse_options(ufunc.__name__, options)
        return self._dispatch(ufunc.__name__, operands)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> Any:
        name = function.__name__
        # A row of samples has only one axis, so the argument `axis` says nothing.
        if name in _REDUCTIONS and options.get("axis") in (0, -1, None):
            options = {key: value for key, value in options.items() if key != "axis"}
        _refuse_options(name, options)
        if len(operands) != _OPERANDS.get(name, len(operands)):
            raise TypeError(
                f"in a formula np.{name} takes {_OPERANDS[name]} argument(s), not {len(operands)}"
            )
        return self._dispatch(name, operands)

    def _dispatch(self, operation: str, operands: tuple[Number, ...]) -> Number:
        if operation in _COMPOSITES:
            return _COMPOSITES[operation](*operands)
        for operand in operands:
            if isinstance(operand, Operand) and operand.rank > self.rank:
                return NotImplemented
        return self._apply(operation, *operands)

    def __bool__(self) -> bool:
        raise TypeError("a formula cannot branch on its numbers: use np.where, & and | instead")


def _refuse_options(operation: str, options: dict[str, Any]) -> None:
    if options:
        raise TypeError(f"in a formula np.{operation} takes no keyword {', '.join(options)}")


def is_symbolic(*numbers: object) -> bool:
    """Whether any of the numbers is a Taylor series or a node of a tape."""
    return any(isinstance(number, Operand) for number in numbers)
