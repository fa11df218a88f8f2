"""The Levenberg–Marquardt method of least squares, on hundreds of trial linkages at once.

The limits enter as a quadratic penalty. scipy's solvers are not used, because they take one
starting point at a time, and spend far longer on a step than these small problems need.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array
from .arguments import TURN

# The search aims this far inside each limit, because a penalty lets it overshoot a little.
_MARGIN = 2e-3
# A mean squared error below this is only rounding.
EXACT = 1e-24
# The weight of the penalty in the early stages, when a trial may still cross the limits.
_SOFT = 0.3
# The step of the finite differences that give the penalty's Jacobian.
_STEP = 1e-7
# The least difference between neighbouring `fractions`.
_LEAST_GAP = 1e-10
# The columns of `Trials.parameters` that hold the first input angle and the input's travel.
FIRST, TRAVEL = 3, 4


class Trials(NamedTuple):
    """m trial linkages, and the input angles at which they meet the task's n points.

    `parameters` is `(m, p)`. Its first three columns are the logarithms of crank, coupler and
    rocker, for a frame of 1. Then come the first input angle, the input's travel from the first
    point to the last, and whatever else the task needs. `fractions`, `(m, n)`, says how much of
    the travel is done at each point, from 0 to 1.
    """

    parameters: Array
    fractions: Array
    branch: Array

    @property
    def angles(self) -> Array:
        return self.parameters[:, FIRST, None] + self.parameters[:, TRAVEL, None] * self.fractions

    def pick(self, index: NDArray) -> "Trials":
        return Trials(*(part[index] for part in self))

    def joined(self, others: "Trials") -> "Trials":
        return Trials._make(map(np.concatenate, zip(self, others, strict=True)))


class Objective(NamedTuple):
    """A least-squares problem with limits.

    `residuals` gives the errors in d coordinates, `(m, n, d)`, and their Jacobian with respect
    to the parameters, `(m, n, d, p)`. `violations` takes the branches and the parameters,
    `(m, p)` or with k variants of each trial `(m, k, p)`; it is positive where a limit is broken.
    `free` marks the parameters that may change. If the travel is free, so are the input angles
    between the first and the last.
    """

    residuals: Callable[[Trials], tuple[Array, Array]]
    violations: Callable[[Array, Array], Array]
    free: NDArray[np.bool_]

    def errors(self, trials: Trials) -> Array:
        """The RMS error of each trial."""
        return np.sqrt(np.mean(np.sum(self.residuals(trials)[0] ** 2, axis=-1), axis=-1))


class _NormalEquations(NamedTuple):
    """The cost, and the blocks of the normal equations.

    `matrix` and `gradient` belong to the parameters. Each free input angle moves only its own
    point, so the angles' block is a `diagonal`. `mixed` couples the angles to the parameters.
    """

    cost: Array
    matrix: Array
    gradient: Array
    mixed: Array
    diagonal: Array
    angle_gradient: Array


def lengths_of(parameters: Array) -> Array:
    """Crank, coupler, rocker and frame, for a frame of 1."""
    return np.exp(parameters[..., [0, 1, 2, 0]] * [1, 1, 1, 0])


def ends_of(parameters: Array) -> tuple[Array, Array]:
    """The first and the last input angle."""
    return parameters[..., FIRST], parameters[..., FIRST] + parameters[..., TRAVEL]


def shortlist(objective: Objective, trials: Trials, steps: int, keep: int) -> tuple[Trials, Array]:
    """Takes some steps under a soft penalty, and returns the `keep` best trials and their costs.

    Trials with equal costs have reached the same minimum or its cognates, so only one is kept.
    """
    trials, cost = _descend(objective, trials, steps, np.full(len(trials.branch), _SOFT), 1e-4)
    order = np.argsort(np.maximum(cost, EXACT), kind="stable")
    rise = np.diff(cost[order], prepend=0)
    best = order[(rise > 1e-3 * cost[order]) | (cost[order] < EXACT)][:keep]
    return trials.pick(best), cost[best]


def polish(objective: Objective, trials: Trials, steps: int) -> Trials:
    """Converges to the minimum, and stiffens the penalty until the limits hold."""
    for stiffness in (10, 100):
        weight = np.maximum(stiffness * objective.errors(trials), 1e-3 * stiffness)
        trials, _ = _descend(objective, trials, steps, weight, 1e-12)
    for _ in range(3):
        violations = _violations(objective, trials.branch, trials.parameters)
        beyond = np.flatnonzero(violations.max(axis=-1) > _MARGIN)
        if not len(beyond):
            break
        weight = 10 * weight
        moved, _ = _descend(objective, trials.pick(beyond), steps, weight[beyond], 1e-12)
        trials.parameters[beyond], trials.fractions[beyond] = moved.parameters, moved.fractions
    return trials


def _descend(
    objective: Objective, start: Trials, steps: int, weight: Array, tolerance: float
) -> tuple[Trials, Array]:
    """Improves each trial until a step changes its cost by less than the relative tolerance."""
    trials = Trials(*(part.copy() for part in start))
    current = _normal_equations(objective, trials, weight)
    damping, active = np.full(len(weight), 1e-3), np.arange(len(weight))
    for _ in range(steps):
        if not len(active):
            break
        before = _NormalEquations(*(part[active] for part in current))
        moved = _step(objective, trials.pick(active), before, damping[active])
        after = _normal_equations(objective, moved, weight[active])
        # A long step climbs the side of a curved valley. A short second step returns to the
        # valley's floor, and only then is the pair accepted or rejected.
        moved = _step(objective, moved, after, damping[active] + after.cost)
        after = _normal_equations(objective, moved, weight[active])
        better = after.cost < before.cost
        for kept, new in zip((*trials, *current), (*moved, *after), strict=True):
            kept[active[better]] = new[better]
        damping[active] = np.maximum(damping[active] * np.where(better, 0.25, 3), 1e-13)
        converged = np.abs(before.cost - after.cost) < tolerance * before.cost
        active = active[~converged & (damping[active] < 1e6) & (before.cost > 1e-29)]
    return trials, current.cost


def _normal_equations(objective: Objective, trials: Trials, weight: Array) -> _NormalEquations:
    residual, jacobian = objective.residuals(trials)
    m, n, d, p = jacobian.shape
    # With the residual r as a last column of J, one product gives JᵀJ, Jᵀr and the cost rᵀr.
    rows = np.concatenate([jacobian * objective.free, residual[..., None]], axis=-1) / np.sqrt(n)
    flat = rows.reshape(m, n * d, p + 1)
    products = flat.swapaxes(1, 2) @ flat
    violations = _violations(objective, trials.branch, trials.parameters)
    if (beyond := np.flatnonzero(violations.max(axis=-1) > 0)).size:
        nudged = trials.parameters[beyond, None] + _STEP * np.eye(p) * objective.free
        violation = violations[beyond, None]
        derivatives = (_violations(objective, trials.branch[beyond], nudged) - violation) / _STEP
        penalty = np.concatenate([derivatives, violation], axis=1) * (violation > 0)
        products[beyond] += penalty @ penalty.swapaxes(1, 2) * weight[beyond, None, None] ** 2
    # A point moves with its own input angle just as it does with the first input angle.
    inner = slice(1, -1) if objective.free[TRAVEL] else slice(0)
    tangent = jacobian[:, inner, :, FIRST] / np.sqrt(n)
    by_angle = np.einsum("mnd,mndp->mnp", tangent, rows[:, inner])
    return _NormalEquations(
        *(products[:, p, p], products[:, :p, :p], products[:, :p, p]),
        *(by_angle[..., :p], by_angle[..., FIRST], by_angle[..., p]),
    )


def _violations(objective: Objective, branch: Array, parameters: Array) -> Array:
    """The task's violations with the margin added. A free travel is limited to one revolution."""
    violations = [objective.violations(branch, parameters)]
    if objective.free[TRAVEL]:
        violations.append(np.abs(parameters[..., TRAVEL, None]) - TURN)
    return np.concatenate(violations, axis=-1) + _MARGIN


def _step(objective: Objective, trials: Trials, system: _NormalEquations, damping: Array) -> Trials:
    """One damped Gauss–Newton step.

    The free input angles are eliminated first (the Schur complement), so that the work grows
    only linearly with the number of points.
    """
    diagonal = system.diagonal + damping[:, None] / trials.fractions.shape[1]
    scaled = (system.mixed / diagonal[..., None]).swapaxes(1, 2)
    ridge = damping + 1e-14 * np.trace(system.matrix, axis1=1, axis2=2)
    matrix = system.matrix - scaled @ system.mixed
    matrix += ridge[:, None, None] * np.eye(len(objective.free))
    right_side = scaled @ system.angle_gradient[..., None] - system.gradient[..., None]
    step = np.linalg.solve(matrix, right_side)
    parameters, fractions = trials.parameters + np.clip(step[..., 0], -2, 2), trials.fractions
    if objective.free[TRAVEL]:
        angle_steps = -(system.angle_gradient + (system.mixed @ step)[..., 0]) / diagonal
        fractions = fractions.copy()
        fractions[:, 1:-1] += angle_steps / parameters[:, TRAVEL, None]
        fractions = _in_order(fractions)
    return Trials(parameters, fractions, trials.branch)


def _in_order(fractions: Array) -> Array:
    """Makes each row rise strictly. Neighbours that have passed each other meet halfway."""
    gaps = _LEAST_GAP * np.arange(fractions.shape[1])
    rest = np.clip(fractions - gaps, 0, 1 - gaps[-1])
    from_left = np.maximum.accumulate(rest, axis=1)
    from_right = np.minimum.accumulate(rest[:, ::-1], axis=1)[:, ::-1]
    return gaps + (from_left + from_right) / 2
