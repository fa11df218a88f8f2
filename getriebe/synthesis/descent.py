"""Levenberg and Marquardt's least squares, on hundreds of trial linkages side by side.

scipy's solvers take one start at a time, and spend far longer on a step than these small
problems need.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array
from .arguments import TURN

# A search aims this far inside each limit, since its penalty lets it pass the aim a little.
_MARGIN = 2e-3
# A mean square miss below this is rounding.
EXACT = 1e-24
# The weight of an excess against the RMS miss, while a search may still cross the limits.
_SOFT = 0.3
# The step of the penalty's difference quotients, and the least share between two places.
_STEP, _LEAST_GAP = 1e-7, 1e-10


class Trials(NamedTuple):
    """Linkages, and when they meet the task's n places.

    `values`, `(m, p)`, starts with the logarithms of crank, coupler and rocker in frames, the
    first input angle, and the input's turn to the last. `shares`, `(m, n)`, runs from 0 to 1.
    """

    values: Array
    shares: Array
    branch: Array

    @property
    def angles(self) -> Array:
        return self.values[:, 3:4] + self.values[:, 4:5] * self.shares

    def pick(self, index: NDArray) -> "Trials":
        return Trials(*(part[index] for part in self))


class Misses(NamedTuple):
    """The misses in d coordinates, `(m, n, d)`, and their slopes by the values, `(m, n, d, p)`."""

    misses: Array
    slopes: Array


class Objective(NamedTuple):
    """What to make small. `excess` takes values, and `free` says which of those may change.

    If the turn from first to last is free, so is each angle between.
    """

    measure: Callable[[Trials], Misses]
    excess: Callable[[Array], Array]
    free: NDArray[np.bool_]

    def errors(self, trials: Trials) -> Array:
        return np.sqrt(np.mean(np.sum(self.measure(trials).misses ** 2, axis=-1), axis=-1))


class _Equations(NamedTuple):
    """The cost, and the normal equations in the values and in the shares."""

    cost: Array
    matrix: Array
    gradient: Array
    mixed: Array
    diagonal: Array
    local_gradient: Array


def lengths_of(values: Array) -> Array:
    """Crank, coupler, rocker and frame, in frames."""
    return np.exp(values[..., [0, 1, 2, 0]] * [1, 1, 1, 0])


def ends_of(values: Array) -> tuple[Array, Array]:
    return values[..., 3], values[..., 3] + values[..., 4]


def narrow(objective: Objective, trials: Trials, rounds: int, keep: int) -> tuple[Trials, Array]:
    """The `keep` best after some rounds under a soft penalty, and their costs.

    Of those that end at one cost, and so in one minimum or at its cognates, one is kept.
    """
    trials, cost = _descend(objective, trials, rounds, np.full(len(trials.branch), _SOFT), 1e-4)
    order = np.argsort(np.maximum(cost, EXACT), kind="stable")
    rise = np.diff(cost[order], prepend=0)
    best = order[(rise > 1e-3 * cost[order]) | (cost[order] < EXACT)][:keep]
    return trials.pick(best), cost[best]


def polish(objective: Objective, trials: Trials, rounds: int) -> Trials:
    """Down to the minimum, under a penalty that is just stiff enough to hold the limits."""
    for stiffness in (10, 100):
        weight = np.maximum(stiffness * objective.errors(trials), 1e-3 * stiffness)
        trials, _ = _descend(objective, trials, rounds, weight, 1e-12)
    for _ in range(3):
        beyond = np.flatnonzero(_excess(objective, trials.values).max(axis=-1) > _MARGIN)
        if not len(beyond):
            break
        weight = 10 * weight
        moved, _ = _descend(objective, trials.pick(beyond), rounds, weight[beyond], 1e-12)
        trials.values[beyond], trials.shares[beyond] = moved.values, moved.shares
    return trials


def _descend(
    objective: Objective, start: Trials, rounds: int, weight: Array, gain: float
) -> tuple[Trials, Array]:
    """Each trial goes on until a step gains less than this share of its cost."""
    trials = Trials(*(part.copy() for part in start))
    now = _equations(objective, trials, weight)
    damping, going = np.full(len(weight), 1e-3), np.arange(len(weight))
    for _ in range(rounds):
        if not len(going):
            break
        before = _Equations(*(part[going] for part in now))
        moved = _step(objective, trials.pick(going), before, damping[going])
        after = _equations(objective, moved, weight[going])
        # A long step leaves a curved valley. Judge it after a short one back to the floor.
        moved = _step(objective, moved, after, damping[going] + after.cost)
        after = _equations(objective, moved, weight[going])
        better = after.cost < before.cost
        for kept, new in zip((*trials, *now), (*moved, *after), strict=True):
            kept[going[better]] = new[better]
        damping[going] = np.maximum(damping[going] * np.where(better, 0.25, 3), 1e-13)
        settled = np.abs(before.cost - after.cost) < gain * before.cost
        going = going[~settled & (damping[going] < 1e6) & (before.cost > 1e-29)]
    return trials, now.cost


def _equations(objective: Objective, trials: Trials, weight: Array) -> _Equations:
    misses, slopes = objective.measure(trials)
    m, n, d, p = slopes.shape
    rows = np.concatenate([slopes * objective.free, misses[..., None]], axis=-1) / np.sqrt(n)
    flat = rows.reshape(m, n * d, p + 1)
    products = flat.swapaxes(1, 2) @ flat
    excess = _excess(objective, trials.values)
    if (over := np.flatnonzero(excess.max(axis=-1) > 0)).size:
        nudged = _excess(objective, trials.values[over, None] + _STEP * np.eye(p) * objective.free)
        at = excess[over, None]
        penalty = np.concatenate([(nudged - at) / _STEP, at], axis=1) * (at > 0)
        products[over] += penalty @ penalty.swapaxes(1, 2) * weight[over, None, None] ** 2
    # A place's own angle moves it as the first angle does.
    inner = slice(1, -1) if objective.free[4] else slice(0)
    tangent = slopes[:, inner, :, 3] / np.sqrt(n)
    local = np.einsum("mnd,mndp->mnp", tangent, rows[:, inner])
    return _Equations(
        *(products[:, p, p], products[:, :p, :p], products[:, :p, p]),
        *(local[..., :p], local[..., 3], local[..., p]),
    )


def _excess(objective: Objective, values: Array) -> Array:
    overlap = np.abs(values[..., 4:5]) - TURN if objective.free[4] else values[..., :0]
    return np.concatenate([objective.excess(values), overlap], axis=-1) + _MARGIN


def _step(objective: Objective, trials: Trials, now: _Equations, damping: Array) -> Trials:
    """The angles between first and last are eliminated, so a step is linear in their number."""
    diagonal = now.diagonal + damping[:, None] / trials.shares.shape[1]
    scaled = (now.mixed / diagonal[..., None]).swapaxes(1, 2)
    floor = damping + 1e-14 * np.trace(now.matrix, axis1=1, axis2=2)
    matrix = now.matrix - scaled @ now.mixed + floor[:, None, None] * np.eye(len(objective.free))
    step = np.linalg.solve(matrix, scaled @ now.local_gradient[..., None] - now.gradient[..., None])
    values, shares = trials.values + np.clip(step[..., 0], -2, 2), trials.shares
    if objective.free[4]:
        turns = -(now.local_gradient + (now.mixed @ step)[..., 0]) / diagonal
        shares = shares.copy()
        shares[:, 1:-1] += turns / values[:, 4:5]
        shares = _in_order(shares)
    return Trials(values, shares, trials.branch)


def _in_order(shares: Array) -> Array:
    """Neighbours that have passed each other meet half way, and keep a tiny gap."""
    gaps = _LEAST_GAP * np.arange(shares.shape[1])
    rest = np.clip(shares - gaps, 0, 1 - gaps[-1])
    rising = np.maximum.accumulate(rest, axis=1)
    return gaps + (rising + np.minimum.accumulate(rest[:, ::-1], axis=1)[:, ::-1]) / 2
