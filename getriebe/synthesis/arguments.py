"""Checks the points and angles that a user passes, and converts them to arrays."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..calculus import Array
from ..mechanisms import checks

Complexes: TypeAlias = NDArray[np.complex128]
PointPair: TypeAlias = Sequence[ArrayLike | None] | Array

MOST_POINTS = 1000
# Two angles, or two points in units of the task's size, count as equal if they differ by less.
SAME = 1e-9
TURN = 2 * np.pi


def points_of(value: ArrayLike) -> Complexes:
    """Complex points from an array `(n, 2)` or `(2, n)`. A 2 × 2 array is read as two rows."""
    array = _finite("points", value)
    if array.ndim != 2 or 2 not in array.shape:
        raise ValueError(f"points must have the shape (n, 2) or (2, n), not {array.shape}")
    x, y = array.T if array.shape[1] == 2 else array
    if not 2 <= len(x) <= MOST_POINTS:
        raise ValueError(f"points must hold from 2 to {MOST_POINTS} points, not {len(x)}")
    return x + 1j * y


def angles_of(name: str, value: ArrayLike, count: int | None = None) -> Array:
    """A row of angles, which must all lie within one revolution of each other."""
    array = _finite(name, value)
    if array.ndim != 1 or not (len(array) == count if count else 2 <= len(array) <= MOST_POINTS):
        wanted = count or f"2 to {MOST_POINTS}"
        raise ValueError(f"{name} must be a row of {wanted} angles, not of shape {array.shape}")
    low, high = array.min(), array.max()
    if high - low > TURN + 1e-3 or max(-low, high) > 4 * TURN:
        raise ValueError(
            f"{name} may span one turn at most, within ±4 turns, not from {low:g} "
            f"to {high:g} rad; if those are degrees, pass np.radians({name})"
        )
    return array


def inputs_of(value: ArrayLike, count: int | None = None) -> Array:
    """Input angles, which must rise or fall throughout. Jumps of 2π are removed."""
    given = angles_of("phi", value, count)
    if _is_monotonic(given):
        return given
    unwrapped = np.unwrap(given)
    if _is_monotonic(unwrapped) and np.ptp(unwrapped) <= TURN + SAME:
        return unwrapped
    raise ValueError("phi must rise or fall from each angle to the next, by one turn at most")


def pair_of(name: str, letters: str, value: PointPair | None) -> list[complex | None]:
    """The two fixed or the two moving pivots. None stands for one that is not prescribed."""
    if value is None:
        return [None, None]
    rule = f"{name} must be a pair ({letters}), each a point (x, y) or None, not {value!r:.60}"
    try:
        first, second = value
    except (TypeError, ValueError):
        raise ValueError(rule) from None
    given = [None if point is None else _finite(name, point) for point in (first, second)]
    if any(point is not None and point.shape != (2,) for point in given):
        raise ValueError(rule)
    pair = [None if point is None else complex(*point) for point in given]
    if pair[0] is not None and pair[0] == pair[1]:
        raise ValueError(f"{name} must be two different points")
    return pair


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)


def size_of(points: Complexes) -> float:
    """The diameter of the least circle about the points' mean that contains them; 0 if equal."""
    size = float(2 * np.abs(points - points.mean()).max())
    return size if size > max(checks.ROUNDING * abs(points[0]), checks.SHORTEST) else 0.0


def _finite(name: str, value: Any) -> Array:
    array = checks.real_array(name, value)
    if not (in_range := np.abs(array) <= checks.LONGEST).all():
        wrong = array[~in_range][0]
        raise ValueError(f"{name} must be finite and within ±{checks.LONGEST:g}, not {wrong:g}")
    return array


def _is_monotonic(angles: Array) -> bool:
    steps = angles[1:] - angles[:-1]
    return bool(steps.min() > 0 or steps.max() < 0)
