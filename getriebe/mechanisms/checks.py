"""Checks of users' arguments. On a tape, a failed check becomes the message of a live model."""

import math
import reprlib
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, cast

import numpy as np

from ..calculus import Array, Node, Number, Truth, is_symbolic
from ..calculus.tape import Condition

MAX_ORDER = 20
MAX_SAMPLES = 10_000_000
# Between these, the products of up to eight lengths that formulas form stay within a float.
SHORTEST, LONGEST = 1e-30, 1e30
# Beyond this a float no longer resolves a hundredth of a degree.
LARGEST_ANGLE = 1e12
# Relative differences below this are taken to be rounding errors.
ROUNDING = 1e-12


def require(holds: Truth, message: str, *values: Number) -> None:
    """Raise ValueError unless the condition holds; each `{}` of the message takes one value.

    In a sweep the message gives the first offender and its index.
    """
    if isinstance(holds, Node):
        holds.tape.conditions.append(Condition(holds, message, values))
    elif holds is not True and not np.all(holds):
        holds, *arrays = np.broadcast_arrays(holds, *values)
        index = tuple(int(i) for i in np.unravel_index(np.argmin(holds), holds.shape))
        place = f" (at index {', '.join(map(str, index))} of the sweep)" if index else ""
        raise ValueError(message.format(*(f"{array[index]:.10g}" for array in arrays)) + place)


def real_array(name: str, value: Any) -> Array:
    """The value as a float array; text, truth values and complex numbers are refused."""
    try:
        array = np.asarray(value)
        if array.dtype.kind in "iuf" or (
            array.dtype.kind == "O" and all(isinstance(x, Real | Decimal) for x in array.flat)
        ):
            return array.astype(float, copy=False)
    except (ValueError, TypeError, OverflowError):
        pass
    raise ValueError(f"{name} must be a real number or an array of them, not {reprlib.repr(value)}")


def number(name: str, value: Any) -> Number:
    """A finite float, or a read-only array of them."""
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if is_symbolic(value):
        return value
    array = real_array(name, value)
    require(np.isfinite(array), f"{name} must be finite, not {{}}", array)
    return _frozen(array)


def length(name: str, value: Any, zero: bool = False) -> Number:
    """A positive length. With `zero`, it may be zero too."""
    value = number(name, value)
    if type(value) is float and SHORTEST <= value <= LONGEST:
        return value
    least = "zero or positive" if zero else "positive"
    require(value >= 0 if zero else value > 0, f"{name} must be {least}, not {{}}", value)
    require(
        (value == 0) | ((value >= SHORTEST) & (value <= LONGEST)),
        f"{name} must lie between {SHORTEST:g} and {LONGEST:g}, not {{}}: choose another unit",
        value,
    )
    return value


def count(name: str, value: Any, least: int, most: int = 1_000_000) -> Number:
    """A whole number, or an array of them; 4.0 counts as 4."""
    value = number(name, value)
    require(
        (value == np.floor(value)) & (value >= least) & (value <= most),
        f"{name} must be a whole number from {least} to {most}, not {{}}",
        value,
    )
    return value if is_symbolic(value) else _frozen(np.asarray(value).astype(int))


def angle(name: str, value: Any, low: float, high: float, ends: bool = True) -> Number:
    """An angle in radians from `low` to `high`; without `ends`, strictly between them."""
    value = number(name, value)
    if type(value) is float and low + ROUNDING < value < high - ROUNDING:
        return value
    slack = ROUNDING if ends else -ROUNDING
    inside = (value >= low - slack) & (value <= high + slack)
    rule = f"{name} must lie {'' if ends else 'strictly '}between "
    rule += f"{np.degrees(low):g}° and {np.degrees(high):g}°"
    if is_symbolic(value):
        require(inside, rule + ", not {}°", np.degrees(value))
        return value
    rule += f" ({low:.5g} and {high:.5g} rad), not {{}} rad"
    as_radians = np.radians(value)
    require(
        inside | (as_radians < low - ROUNDING) | (as_radians > high + ROUNDING),
        rule + "; that looks like degrees: pass np.radians({})",
        value,
        value,
    )
    require(inside, rule, value)
    return _frozen(np.clip(value, low, high))


def input_angles(name: str, angles: Array) -> bool:
    """Refuses infinite and absurdly large angles. NaN is allowed; returns whether there is any."""
    if not angles.size or (angles.max() <= LARGEST_ANGLE and angles.min() >= -LARGEST_ANGLE):
        return False
    message = f"{name} must be finite and within ±{LARGEST_ANGLE:g} rad, not {{}}"
    require(~(np.abs(angles) > LARGEST_ANGLE), message, angles)
    return True


def sign(name: str, value: Any) -> Number:
    """1 or −1."""
    if (type(value) is int or isinstance(value, float)) and abs(value) == 1:
        return int(value)
    value = number(name, value)
    require(np.absolute(value) == 1, f"{name} must be 1 or -1, not {{}}", value)
    return count(name, value, -1, 1)


def single(name: str, value: Number) -> float:
    """The value, which must be one number and not an array."""
    if type(value) is not float and not is_symbolic(value) and np.ndim(value):
        raise ValueError(f"{name} must be one number, not an array of shape {np.shape(value)}")
    return cast(float, value)


def one_length(name: str, value: Any, zero: bool = False) -> float:
    return single(name, length(name, value, zero))


def whole(name: str, value: Any, least: int, most: int) -> int:
    """One whole number, such as an order or a number of samples."""
    if type(value) is int and least <= value <= most:
        return value
    if isinstance(value, str) or value is None:
        raise ValueError(
            f"{name} must be a whole number from {least} to {most}, not {reprlib.repr(value)}"
        )
    return int(single(name, count(name, value, least, most)))


def common_shape(named: Iterable[tuple[str, object]]) -> tuple[int, ...]:
    """The shape to which the arrays among these values broadcast."""
    shapes = [(name, value.shape) for name, value in named if isinstance(value, np.ndarray)]
    try:
        return np.broadcast_shapes(*(shape for _, shape in shapes))
    except ValueError:
        listed = " and ".join(f"{name} of shape {shape}" for name, shape in shapes)
        raise ValueError(
            f"{listed} do not broadcast; give each sweep an axis of its own, as in lengths[:, None]"
        ) from None


def _frozen(array: Any) -> Number:
    if np.ndim(array) == 0:
        return array.item()
    array = array.copy()
    array.flags.writeable = False
    return array
