"""Every operation that formulas may use, spelled for numpy and for mpmath."""

import mpmath as mp
import numpy as np


def inner(x):
    """Within (0, 1) on the sample points, with no coefficient that vanishes."""
    return 0.3 + x / (3 + x * x)


def both(formula):
    return formula, formula


def of_inner(ours, theirs):
    return lambda x: ours(inner(x)), lambda x: theirs(inner(x))


def of_two(ours, theirs):
    return lambda x: ours(inner(x), 1 - x), lambda x: theirs(inner(x), 1 - x)


def pick(condition):
    return (
        lambda x: np.where(condition(x), inner(x), x * x),
        lambda x: inner(x) if condition(x) else x * x,
    )


POINTS = np.array([-0.4, 0.23, 0.71, 1.9])

OPERATIONS = {
    "add": both(lambda x: inner(x) + x + 2),
    "subtract": both(lambda x: 2 - inner(x) - x),
    "multiply": both(lambda x: 3 * inner(x) * (x + 1)),
    "divide": both(lambda x: 2 / inner(x) / (x + 1)),
    "negative": both(lambda x: -inner(x) * +x - (-x) + -(x * -1)),
    "power": both(lambda x: inner(x) ** 5 + inner(x) ** -2 + inner(x) ** 0.7 + inner(x) ** x),
    "square": of_inner(np.square, lambda x: x * x),
    "sqrt": of_inner(np.sqrt, mp.sqrt),
    "exp": of_inner(np.exp, mp.exp),
    "log": of_inner(np.log, mp.log),
    "log10": of_inner(np.log10, mp.log10),
    "sin": of_inner(np.sin, mp.sin),
    "cos": of_inner(np.cos, mp.cos),
    "tan": of_inner(np.tan, mp.tan),
    "arcsin": of_inner(np.arcsin, mp.asin),
    "arccos": of_inner(np.arccos, mp.acos),
    "arctan": of_inner(np.arctan, mp.atan),
    "radians": of_inner(np.radians, mp.radians),
    "degrees": of_inner(np.degrees, mp.degrees),
    "arctan2": of_two(np.arctan2, mp.atan2),
    "hypot": of_two(np.hypot, mp.hypot),
    "minimum": of_two(np.minimum, min),
    "maximum": of_two(np.maximum, max),
    "remainder": of_two(np.remainder, lambda a, b: a - b * mp.floor(a / b)),
    "floor_divide": of_two(np.floor_divide, lambda a, b: mp.floor(a / b)),
    "absolute": both(lambda x: abs(inner(x) - x)),
    "clip": (lambda x: np.clip(x * x, 0.1, 2), lambda x: min(max(x * x, mp.mpf(0.1)), mp.mpf(2))),
    "floor": (lambda x: x * np.floor(3 * x), lambda x: x * mp.floor(3 * x)),
    "ceil": (lambda x: x * np.ceil(3 * x), lambda x: x * mp.ceil(3 * x)),
    "rint": (lambda x: x * np.rint(3 * x), lambda x: x * mp.nint(3 * x)),
    "sign": (lambda x: x * np.sign(x), lambda x: x * mp.sign(x)),
    "where": pick(lambda x: x > 0.5),
    "less": pick(lambda x: x < 0.5),
    "less_equal": pick(lambda x: x <= 0.5),
    "equal": pick(lambda x: x == x),
    "not_equal": pick(lambda x: x != 5),
    "logical_and": pick(lambda x: (x >= 0) & (x < 1)),
    "logical_or": pick(lambda x: (x < 0) | (x > 1)),
    "logical_not": (lambda x: np.where(~(x < 0), x, 2 * x), lambda x: 2 * x if x < 0 else x),
    "isnan": (lambda x: np.where(np.isnan(x), 0, x), lambda x: x),
    "isfinite": (lambda x: np.where(np.isfinite(x), x, 0), lambda x: x),
}
