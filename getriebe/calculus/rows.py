"""Rows of points: a `Vec` whose coordinates hold samples."""

from collections.abc import Iterable

import numpy as np

from .operand import Number
from .tape import lookup, sweep
from .vectors import Vec

GAP = Vec(np.nan, np.nan, np.nan)


def join(*points: Vec) -> Vec:
    """Points and rows of points as one row; a `GAP` between them breaks the line."""
    rows = (np.broadcast_arrays(*point) for point in points)
    return Vec(*(np.hstack(parts) for parts in zip(*rows, strict=False)))


def box(points: Iterable[Vec]) -> list[Vec]:
    """Two corners around all these points and rows of points."""
    every = join(*points)
    return [Vec(*map(np.nanmin, every)), Vec(*map(np.nanmax, every))]


def pick(points: Vec, index: Number) -> Vec:
    """The point, or the points, at this index of a row."""
    return Vec(*(lookup(part, index) for part in np.broadcast_arrays(*points)))


def repeated(profile: Vec, samples: int, copies: Number, most: int, axis: Vec | None = None) -> Vec:
    """A row of `samples` points, repeated around the origin or an axis.

    The result always has `most` copies' length, so that `copies` can be a slider.
    """
    index = np.minimum(np.rint(sweep(0, most * samples - 1, most * samples)), copies * samples - 1)
    copy = np.floor(index / samples)
    return pick(profile, index - copy * samples).turned(2 * np.pi * copy / copies, axis)
