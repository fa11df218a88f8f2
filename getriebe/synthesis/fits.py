"""From the linkages that a search ends with to a short list, best first."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array
from ..mechanisms.four_bar import FourBar
from .arguments import SAME, TURN, Complexes
from .limits import Limits
from .loop import transmission_cosine

MOST_FITS = 5
# Errors, as shares of the task's size or in radians, are ranked to this many decimals.
_DECIMALS = 7
# Linkages are one design if pivots and lengths differ by less than this share of the links' mean.
_ALIKE = 0.1


class Fit(NamedTuple):
    """A placed four-bar, the input angles at which it meets its task, and its RMS miss.

    The angles are in radians, one for each point or pair of the task. They rise or fall
    throughout, and the linkage runs from the first to the last without a dead point. For poles
    and forces, take `linkage.linkage(angles[0])` at the inputs `angles - angles[0]`.
    """

    linkage: FourBar
    angles: Array
    error: float


class Candidates(NamedTuple):
    """Placed four-bars. `point` is A→K, with A→B as the real axis; `angles` is `(m, n)`."""

    a0: Complexes
    b0: Complexes
    lengths: Array
    point: Complexes
    branch: Array
    angles: Array
    error: Array

    def pick(self, index: NDArray | np.integer) -> "Candidates":
        return Candidates._make(part[index] for part in self)


def with_arms(lengths: Array, point: Complexes) -> Array:
    """The four lengths, and then AK and BK."""
    arms = np.abs(point[..., None] - lengths[..., 1:2] * [0, 1])
    return np.concatenate([lengths, arms], axis=-1)


def best_fits(
    found: Candidates, limits: Limits, size: float | None = None, every: bool = False
) -> list[Fit]:
    """Those within the limits, by their error, and at equal error by `_merit`.

    `size` is that of a task with points; it is None for one of angles alone. The list is
    short and of unlike designs, unless `every` one is wanted.
    """
    lengths, ends = with_arms(found.lengths, found.point), found.angles[:, [0, -1]].T
    allowed = np.flatnonzero(limits.allow(lengths, *ends))
    if len(allowed) < 2:
        return [_fit(found.pick(only), turns_back=size is not None) for only in allowed]
    found, lengths, ends = found.pick(allowed), lengths[allowed], ends[:, allowed]
    merit = _merit(lengths, limits.worst_cosines(lengths, *ends), size)
    # Cognates and mirror images tie, and rounding must not choose between them.
    sweep, place = ends[1] - ends[0], found.a0 / (size or 1)
    ties = np.round([place.imag, place.real, -sweep, np.abs(sweep), -found.branch, -merit], 5)
    order = np.lexsort([*ties, np.round(found.error / (size or 1), _DECIMALS)])
    marks = np.column_stack([found.a0, found.b0, lengths, found.branch * lengths[:, 3]])
    fits: list[Fit] = []
    while len(order) and (every or len(fits) < MOST_FITS):
        best, order = order[0], order[1:]
        fits.append(_fit(found.pick(best), turns_back=size is not None))
        apart = np.abs(marks[order] - marks[best]).max(axis=1)
        order = order[apart > (SAME if every else _ALIKE) * lengths[best, :4].mean()]
    return fits


def _merit(lengths: Array, cosines: Array, size: float | None) -> Array:
    """sin²μ at its least, over the ratio of longest to shortest; the task's size counts as one."""
    longest, shortest = lengths.max(axis=1), lengths[:, :4].min(axis=1)
    if size:
        longest, shortest = np.maximum(longest, size), np.minimum(shortest, size)
    return (1 - cosines.max(axis=1) ** 2) * shortest / longest


def _fit(one: Candidates, turns_back: bool) -> Fit:
    """With `turns_back`, whole turns are taken off the angles, into the linkage's input range."""
    stretched, folded = transmission_cosine(one.lengths, np.array([-1, 1])) * [-1, 1] - 1
    first, angles = one.angles[0], one.angles.copy()
    if turns_back:
        lowest = -np.pi if stretched > 1e-9 else -1e-6
        angles -= TURN * np.floor((first - lowest) / TURN)
    crank, coupler, rocker, frame = one.lengths
    linkage = FourBar(
        crank,
        coupler,
        rocker,
        frame,
        point=(abs(one.point), _direction(one.point)),
        branch=one.branch,
        origin=(one.a0.real, one.a0.imag),
        frame_angle=_direction(one.b0 - one.a0),
        circuit=-1 if min(stretched, folded) > 1e-9 and np.sin(first) < 0 else 1,
    )
    if min(abs(stretched), abs(folded)) < 1e-9:
        # Past a change point, a `FourBar`'s branch means the other side.
        _, a, b, b0, _ = linkage.pose(angles[0])
        if (b0 - a).wedge(b - a) * one.branch < 0:
            linkage = replace(linkage, branch=-one.branch)
    return Fit(linkage, angles, float(one.error))


def _direction(vector: Complexes) -> float:
    """Half a turn is +π, whichever way it was rounded."""
    angle = float(np.angle(vector))
    return angle + TURN if angle < 1e-6 - np.pi else angle
