"""Ranks the candidates of a search, and returns the best as fits or says why there are none."""

import warnings
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array
from ..mechanisms.four_bar import FourBar
from .arguments import SAME, TURN, Complexes
from .limits import Limits, meets_dead_point
from .loop import transmission_cosine

MOST_FITS = 5
# Errors, in radians or in units of the task's size, are compared to this many decimals.
DECIMALS = 7
# Two linkages count as one design if their pivots and lengths differ by less than this fraction
# of the mean link length.
_ALIKE = 0.1


class Fit(NamedTuple):
    """One solution of a synthesis task: a four-bar, its input angles and its structural error.

    `explore(fit)` shows it in its first pose. For instant centres and forces, use
    `fit.linkage.linkage(fit.angles[0])` at the inputs `fit.angles - fit.angles[0]`.

    Attributes
    ----------
    linkage : FourBar
        The four-bar, placed in the coordinates of the task.
    angles : ndarray, shape (n,)
        The input angle at each point, pose or pair of the task, in radians. The angles rise or
        fall throughout, and there is no dead point between the first and the last.
    error : float
        The root mean square (RMS) of the structural error: in radians for a function, and in the
        unit of the points for a path or for poses.
    """

    linkage: FourBar
    angles: Array
    error: float


class Candidates(NamedTuple):
    """m four-bars in the coordinates of the task, before they are checked against the limits.

    `lengths` is `(m, 4)` and `angles` is `(m, n)`. `point` is A→K, with A→B as the real axis.
    """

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
    """The four link lengths, followed by the distances AK and BK."""
    arms = np.abs(point[..., None] - lengths[..., 1:2] * [0, 1])
    return np.concatenate([lengths, arms], axis=-1)


def best_fits(
    found: Candidates, limits: Limits, size: float | None = None, every: bool = False
) -> list[Fit]:
    """The candidates within the limits, sorted by their error, and then by `_merit`.

    `size` is the size of a task that has points, and None for a function. The list holds at
    most five clearly different designs, unless `every` one is wanted.
    """
    lengths, ends = with_arms(found.lengths, found.point), found.angles[:, [0, -1]].T
    allowed = np.flatnonzero(limits.allow(lengths, *ends))
    if len(allowed) < 2:
        return [_fit(found.pick(only), wrap_angles=size is not None) for only in allowed]
    found, lengths, ends = found.pick(allowed), lengths[allowed], ends[:, allowed]
    merit = _merit(lengths, limits.worst_cosines(lengths, *ends), size)
    # Cognates and mirror images have the same error. Further keys decide between them, so that
    # rounding errors do not. `lexsort` sorts by its last key first.
    travel, pivot = ends[1] - ends[0], found.a0 / (size or 1)
    keys = np.round([pivot.imag, pivot.real, -travel, np.abs(travel), -found.branch, -merit], 5)
    order = np.lexsort([*keys, np.round(found.error / (size or 1), DECIMALS)])
    features = np.column_stack([found.a0, found.b0, lengths, found.branch * lengths[:, 3]])
    fits: list[Fit] = []
    while len(order) and (every or len(fits) < MOST_FITS):
        best, order = order[0], order[1:]
        fits.append(_fit(found.pick(best), wrap_angles=size is not None))
        apart = np.abs(features[order] - features[best]).max(axis=1)
        order = order[apart > (SAME if every else _ALIKE) * lengths[best, :4].mean()]
    return fits


def why_rejected(found: Candidates, limits: Limits, size: float = 1) -> str:
    """Says which limits the best candidate breaks. Candidates without a dead point come first."""
    if not len(found.error):
        return "the search ended without a candidate"
    lengths, (first, last) = with_arms(found.lengths, found.point), found.angles[:, [0, -1]].T
    violation = limits.violations(lengths, first, last).max(axis=-1)
    blocked = meets_dead_point(lengths, first, last)
    best = np.lexsort([violation, np.round(found.error / size, DECIMALS), blocked])[0]
    if blocked[best]:
        return "every candidate meets a dead point on its way (a branch or order defect)"
    clauses = limits.broken(lengths[best], first[best], last[best])
    return "in the best candidate, " + "; ".join(clauses)


def warn_of_no_fit(reason: str) -> None:
    """To be called by a public function itself, so that the warning shows the user's line."""
    warnings.warn(f"no four-bar was found: {reason}", stacklevel=3)


def _merit(lengths: Array, cosines: Array, size: float | None) -> Array:
    """Large for a compact linkage with a good transmission angle.

    It is the least sin²μ, divided by the ratio of the longest length to the shortest. The
    task's size counts as one of the lengths.
    """
    longest, shortest = lengths.max(axis=1), lengths[:, :4].min(axis=1)
    if size:
        longest, shortest = np.maximum(longest, size), np.minimum(shortest, size)
    return (1 - cosines.max(axis=1) ** 2) * shortest / longest


def _fit(one: Candidates, wrap_angles: bool) -> Fit:
    """With `wrap_angles`, the angles are shifted by whole revolutions into the input range."""
    # Each is positive if the input cannot reach 180° or 0°, and zero at a change point there.
    stretched, folded = transmission_cosine(one.lengths, np.array([-1, 1])) * [-1, 1] - 1
    first, angles = one.angles[0], one.angles.copy()
    if wrap_angles:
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
        # Beyond a change point, the same `branch` of a `FourBar` has B on the other side.
        _, a, b, b0, _ = linkage.pose(angles[0])
        if (b0 - a).wedge(b - a) * one.branch < 0:
            linkage = replace(linkage, branch=-one.branch)
    return Fit(linkage, angles, float(one.error))


def _direction(vector: Complexes) -> float:
    """The angle of a vector. An angle of 180° is always +π, whichever way it was rounded."""
    angle = float(np.angle(vector))
    return angle + TURN if angle < 1e-6 - np.pi else angle
