"""The points and angles of a task, as people pass them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..calculus import Array
from ..mechanisms import checks

Complexes: TypeAlias = NDArray[np.complex128]
FixedPivots: TypeAlias = Sequence[ArrayLike | None] | Array

MOST_POINTS = 1000
# Places, as shares of the task's size, and angles that differ by less are the same.
SAME = 1e-9
TURN = 2 * np.pi


def points_of(value: ArrayLike) -> Complexes:
    """From rows of (x, y), or from all x and all y; two by two are taken as rows."""
    array = _finite("points", value)
    if array.ndim != 2 or 2 not in array.shape:
        raise ValueError(f"points must have the shape (n, 2) or (2, n), not {array.shape}")
    x, y = array.T if array.shape[1] == 2 else array
    if not 2 <= len(x) <= MOST_POINTS:
        raise ValueError(f"points must hold from 2 to {MOST_POINTS} points, not {len(x)}")
    return x + 1j * y


def angles_of(name: str, value: ArrayLike, count: int | None = None) -> Array:
    """A row of angles that lie within a turn of each other."""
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
    """Input angles that rise or fall throughout, with any jump by a turn taken out."""
    given = angles_of("phi", value, count)
    if _is_monotonic(given):
        return given
    unwrapped = np.unwrap(given)
    if _is_monotonic(unwrapped) and np.ptp(unwrapped) <= TURN + SAME:
        return unwrapped
    raise ValueError("phi must rise or fall from each angle to the next, by one turn at most")


def pivots_of(value: FixedPivots | None) -> list[complex | None]:
    """A0 and B0; None for one that is free."""
    if value is None:
        return [None, None]
    rule = f"pivots must be a pair (A0, B0), each a point (x, y) or None, not {value!r:.60}"
    try:
        first, second = value
    except (TypeError, ValueError):
        raise ValueError(rule) from None
    given = [None if pivot is None else _finite("pivots", pivot) for pivot in (first, second)]
    if any(pivot is not None and pivot.shape != (2,) for pivot in given):
        raise ValueError(rule)
    a0, b0 = (None if pivot is None else complex(*pivot) for pivot in given)
    if a0 is not None and a0 == b0:
        raise ValueError("pivots must be two different points")
    return [a0, b0]


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)


def size_of(points: Complexes) -> float:
    """The diameter of a circle about the points' mean that holds them; 0 if it is rounding."""
    size = float(2 * np.abs(points - points.mean()).max())
    return size if size > max(checks.ROUNDING * abs(points[0]), checks.SHORTEST) else 0.0


def _finite(name: str, value: Any) -> Array:
    array = checks.real_array(name, value)
    if not (sound := np.abs(array) <= checks.LONGEST).all():
        wrong = array[~sound][0]
        raise ValueError(f"{name} must be finite and within ±{checks.LONGEST:g}, not {wrong:g}")
    return array


def _is_monotonic(angles: Array) -> bool:
    steps = angles[1:] - angles[:-1]
    return bool(steps.min() > 0 or steps.max() < 0)
