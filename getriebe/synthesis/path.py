"""Path generation: a four-bar whose coupler point follows given points."""

from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..calculus import Array
from ..mechanisms import checks
from . import arguments, loop
from .arguments import SAME, TURN, Complexes, PointPair
from .descent import EXACT, FIRST, TRAVEL, Objective, Trials, ends_of, lengths_of, polish, shortlist
from .fits import MOST_FITS, Candidates, Fit, best_fits, warn_of_no_fit, why_rejected, with_arms
from .limits import RATIO, TRANSMISSION, Limits

# The default of `max_size`.
_SIZE = 10
# The search uses at most this many points. Only its best linkages are fitted to all of them.
_SEARCH_POINTS = 24
# A distance that counts as zero, in units of the path's size.
_NEGLIGIBLE = 1e-6
# How many linkages to try. Then, for each stage, how many trials enter it and for how many steps.
_TRIED, _STAGES = 24_000, ((500, 25), (200, 40), (60, 100))
# A few points have so many exact fits that a small search finds good ones.
_QUICKLY_TRIED, _QUICK_STAGES = 1500, ((32, 10),)
# The search with a limit on the overshoot takes longer for each trial, so it has fewer.
_OVERSHOOT_STAGES = ((120, 25), (40, 40), (16, 60))
# Fewer points than this do not outline a shape, unless the first is repeated at the end.
_OUTLINE_POINTS = 6
# The overshoot of a coupler curve is measured in these directions, from so many of its points.
_COMPASS, _CURVE_POINTS = loop.unit(TURN * np.arange(16) / 16), 120


def for_path(
    points: ArrayLike,
    phi: ArrayLike | None = None,
    *,
    pivots: PointPair | None = None,
    full_turn: bool | None = None,
    max_ratio: float = RATIO,
    max_size: float = _SIZE,
    max_overshoot: float | None = 0.15,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Path generation: finds four-bars whose coupler point passes near given points, in order.

    It minimises the root mean square (RMS) distance from the points. The search is wide and
    repeatable, but it cannot prove that no better four-bar exists.

    Parameters
    ----------
    points : array, shape (n, 2) or (2, n)
        From 2 to 1000 points, in any unit of length. The first may be repeated at the end.
    phi : array, shape (n,), optional
        The input angle at each point, in radians (prescribed timing). Only the differences
        matter. By default the timing is free.
    pivots : pair, optional
        The fixed pivots (A0, B0), each a point (x, y), or None to leave it free.
    full_turn : bool, optional
        If true, the input must be a crank that rotates fully. By default this is required if
        the path is closed.
    max_ratio : float
        The greatest length of any link, or of AK or BK, divided by that of the shortest link.
    max_size : float
        The greatest such length, in diameters of the path. If a prescribed pivot is more than
        one diameter from the path's centre, that distance takes the place of the diameter.
    max_overshoot : float or None
        For a closed path: how far the coupler curve may extend beyond the outermost points, in
        diameters of the path. None lifts this limit, and so allows a large loop between two
        of the points.
    min_transmission : float
        How far the transmission angle must stay from 0 and π, in radians; by default 15°. This
        holds from the first point to the last, or with `full_turn` for the whole revolution.

    Returns
    -------
    list of Fit
        Up to five fits, best first. `fit.error` is the RMS distance between `points` and
        `fit.linkage.path(fit.angles)[0]`.

    Warns
    -----
    UserWarning
        If the list is empty, with the reason.

    Notes
    -----
    A path is closed if the gap from its last point back to its first is at most 1.5 times its
    longest step. With `phi`, the gap and the steps are those of the input angle.

    Unless the first point is repeated, `max_overshoot` is not applied in two cases, in which
    the points may just as well be an open arc. One is a path of fewer than six points. The other
    is a path that a four-bar meets exactly, and whose gap is longer than each of its steps.

    Examples
    --------
    >>> from getriebe import FourBar
    >>> points = FourBar(1, 2.5, 2.5, 2, point=(5, 0)).path(np.radians(range(0, 360, 30)))[0]
    >>> linkage, angles, error = for_path(points)[0]
    >>> print(f"{linkage.coupler / linkage.crank:.4f} {linkage.frame:.4f} {error:.6f}")
    2.5000 2.0000 0.000000
    """
    given = arguments.points_of(points)
    timing = None if phi is None else arguments.inputs_of(phi, len(given))
    centre, size = given.mean(), arguments.size_of(given)
    if not size:
        raise ValueError("points must not all be the same")
    scaled = (given - centre) / size
    repeats = len(given) > 2 and abs(scaled[-1] - scaled[0]) < _NEGLIGIBLE
    repeats = repeats and (timing is None or abs(np.ptp(timing) - TURN) < SAME)
    gap = _relative_gap(scaled, timing)
    closed = gap <= 1.5 + SAME
    prescribed = arguments.pair_of("pivots", "A0, B0", pivots)
    fixed = [None if at is None else (at - centre) / size for at in prescribed]
    limits = Limits.of(max_ratio, min_transmission, closed if full_turn is None else full_turn)
    reach = max([1.0, *(abs(at) for at in fixed if at is not None)])
    limits = limits._replace(longest=checks.one_length("max_size", max_size) * reach)
    if max_overshoot is not None:
        max_overshoot = checks.one_length("max_overshoot", max_overshoot)
    # A crank returns to the first point by itself, so a repeated point need not be fitted.
    fitted = slice(len(given) - int(repeats and limits.full_turn))

    task = _PathTask(
        scaled[fitted], None if timing is None else timing[fitted], fixed, limits, closed
    )
    with np.errstate(all="ignore"):
        trials = _search(task)
        if np.isinf(task.least_error(trials)):
            # A search that cannot keep its limits ends in poor compromises. Good candidates,
            # from the usual limits, show better which of the user's limits is the obstacle.
            trials = _search(task._replace(limits=limits.relaxed(_SIZE * reach)))
        error = task.least_error(trials)
        may_be_open = len(given) < _OUTLINE_POINTS or (gap > 1 + SAME and error < _NEGLIGIBLE)
        if max_overshoot and closed and (repeats or not may_be_open) and np.isfinite(error):
            task = task._replace(max_overshoot=max_overshoot)
            # This limit is slow to evaluate, so it enters the search only if the best fit fails it.
            if task.least_error(trials) > error + _NEGLIGIBLE:
                trials = trials.joined(_search(task))
            trials = trials.pick(task.allowed(trials))
            if not len(trials.branch):
                warn_of_no_fit(f"the coupler curves leave the path by more than {max_overshoot=:g}")
                return []
        if fitted.stop < len(given):
            revolution = TURN / np.abs(trials.parameters[:, TRAVEL, None])
            trials = trials._replace(fractions=np.hstack([trials.fractions, revolution]))
        found = task._replace(points=scaled).candidates(trials, centre, size)
    limits = limits._replace(longest=limits.longest * size)
    if not (fits := best_fits(found, limits, size)):
        warn_of_no_fit(why_rejected(found, limits, size))
    return fits


def _relative_gap(points: Complexes, timing: Array | None) -> float:
    """The step from the last point back to the first, divided by the longest other step."""
    if timing is not None:
        return float((TURN - np.ptp(timing)) / np.abs(np.diff(timing)).max())
    return float(abs(points[-1] - points[0]) / np.abs(np.diff(points)).max())


class _PathTask(NamedTuple):
    """The task, centred on the origin and scaled to a size of 1.

    The last six of a trial's eleven parameters are three complex numbers. The first is the
    *anchor*: the position of A0, or of B0 if only B0 is prescribed. The second is the logarithm
    of A0→B0. The third is A→K in crank lengths, with A→B as the real axis.
    """

    points: Complexes
    timing: Array | None
    pivots: list[complex | None]
    limits: Limits
    closed: bool
    max_overshoot: float | None = None

    @property
    def anchored_at_b0(self) -> bool:
        return self.pivots[0] is None and self.pivots[1] is not None

    @property
    def objective(self) -> Objective:
        free = np.ones(11, dtype=bool)
        free[TRAVEL] = self.timing is None
        # One prescribed pivot fixes the anchor. Two fix the frame as well.
        free[5 : 9 - 2 * self.pivots.count(None)] = False
        return Objective(self.residuals, self.violations, free)

    def residuals(self, trials: Trials) -> tuple[Array, Array]:
        """The vectors from the points to the coupler point K, and their Jacobian."""
        lengths = lengths_of(trials.parameters)
        anchor, frame, point = (part[:, None] for part in _placement(trials.parameters))
        links = loop.directions(lengths, trials.branch, trials.angles)
        crank, coupler = (frame * lengths[:, :1] * link for link in links[:2])
        arm = point * coupler
        from_anchor = crank + arm - frame * self.anchored_at_b0
        jacobian = np.empty((11, *arm.shape), dtype=complex)
        # The lengths and the input angle all rotate the coupler, and with it the arm AK.
        jacobian[:4] = 1j * arm * np.moveaxis(links.jacobian(lengths, of_rocker=False), -1, 0)
        jacobian[0] += crank + arm
        jacobian[3] += 1j * crank
        jacobian[4] = jacobian[3] * trials.fractions
        # The real parts of the three complex parameters, and then their imaginary parts.
        jacobian[5], jacobian[7], jacobian[9] = 1, from_anchor, coupler
        jacobian[6::2] = 1j * jacobian[5::2]
        errors = (anchor + from_anchor - self.points)[..., None]
        return errors.view(float), np.moveaxis(jacobian[..., None].view(float), 0, -1)

    def violations(self, branch: Array, parameters: Array) -> Array:
        usual = self.limits.violations(with_arms(*_dimensions(parameters)), *ends_of(parameters))
        if self.max_overshoot is None:
            return usual
        return np.concatenate([usual, self._overshoot(branch, parameters) - self.max_overshoot], -1)

    def allowed(self, trials: Trials) -> NDArray[np.bool_]:
        return self.violations(trials.branch, trials.parameters).max(axis=-1) <= checks.ROUNDING

    def least_error(self, trials: Trials) -> float:
        """The error of the best trial that keeps the limits; infinite if none does."""
        return self.objective.errors(trials)[self.allowed(trials)].min(initial=np.inf)

    def _overshoot(self, branch: Array, parameters: Array) -> Array:
        """How far the coupler curve extends beyond the points, in each direction of `_COMPASS`."""
        # The variants of one trial differ so little that they share their outermost samples.
        count = prod(parameters.shape[1:-1])
        variants, samples = parameters.reshape(-1, 11), np.linspace(0, 1, _CURVE_POINTS)
        curve = self._curve(branch, variants[::count], samples)
        outermost = samples[(curve[:, None] * _COMPASS[:, None]).real.argmax(axis=-1)]
        reached = self._curve(branch.repeat(count), variants, outermost.repeat(count, axis=0))
        outline = (self.points[:, None] * _COMPASS).real.max(axis=0)
        return ((reached * _COMPASS).real - outline).reshape(*parameters.shape[:-1], len(_COMPASS))

    def _curve(self, branch: Array, parameters: Array, fractions: Array) -> Complexes:
        """The coupler point at these fractions of the travel, or of a crank's revolution."""
        travel = TURN if self.limits.full_turn else parameters[:, TRAVEL, None]
        lengths = lengths_of(parameters)
        links = loop.directions(lengths, branch, parameters[:, FIRST, None] + travel * fractions)
        anchor, frame, point = (part[:, None] for part in _placement(parameters))
        from_a0 = lengths[:, :1] * (links.crank + point * links.coupler)
        return anchor + frame * (from_a0 - self.anchored_at_b0)

    def starts(self, tried: int, keep: int) -> Trials:
        """The `keep` best of `tried` quasi-random proportions and timings, each placed at best."""
        samples = loop.quasi_random(tried, 6)
        senses = np.resize([1.0, 1.0, -1.0, -1.0], tried)
        fractions, travel = self._timings(samples[4], samples[5], senses)
        first = TURN * samples[3]
        cosines = self.limits.input_cosines(first, first + travel)
        lengths = loop.sample_lengths(samples[:3], self.limits.ratio, cosines)
        parameters = np.column_stack([np.log(lengths[:, :3]), first, travel])
        unplaced = Trials(parameters, fractions, np.resize([1.0, -1.0], tried))
        promising = self.limits.worth_trying(lengths, first, first + travel)
        trials, cost = self._placed(unplaced.pick(promising))
        # The overshoot would take too long for so many trials.
        violations = self._replace(max_overshoot=None).violations(trials.branch, trials.parameters)
        cost += 1e-3 * np.sum(np.maximum(violations, 0) ** 2, axis=-1)
        return trials.pick(np.argsort(np.round(cost, 12), kind="stable")[:keep])

    def with_cognates(self, trials: Trials) -> Trials:
        """Adds each trial's cognate that has the same timing, unless a pivot is prescribed."""
        if self.pivots != [None, None]:
            return trials
        # In that cognate, coupler and rocker exchange their lengths, and the branch is the other.
        swapped = Trials(trials.parameters[:, [0, 2, 1, 3, 4]], trials.fractions, -trials.branch)
        return trials.joined(self._placed(swapped)[0])

    def _timings(self, spacing: Array, extent: Array, sense: Array) -> tuple[Array, Array]:
        """The fractions and the travel with which the trials start.

        With free timing, `spacing` from 0 to 1 blends from equal steps of the input to steps
        proportional to the points' distances. `extent` sets how much of a revolution is used.
        """
        if self.timing is not None:
            travel = np.tile(self.timing - self.timing[0], (len(sense), 1))
            return travel / travel[:, -1:], travel[:, -1]
        chords = np.abs(self.points - np.roll(self.points, 1)) + 1e-3 / len(self.points)
        steps = chords ** np.clip(1.3 * spacing - 0.2, 0, 1)[:, None]
        reached = np.cumsum(steps, axis=1) - steps[:, :1]
        most = TURN * reached[:, -1] / steps.sum(axis=1)
        travel = most * (np.minimum(0.5 + 2 * extent, 1) if self.closed else 0.15 + extent)
        return reached / reached[:, -1:], sense * np.minimum(travel, 0.99 * TURN)

    def _placed(self, unplaced: Trials) -> tuple[Trials, Array]:
        """Adds the last six parameters to each trial, and gives its mean squared error.

        The coupler point is linear in the anchor, in A0→B0, and in the arm A→K. Linear least
        squares therefore finds those of the three that are not prescribed.
        """
        lengths = lengths_of(unplaced.parameters)
        links = loop.directions(lengths, unplaced.branch, unplaced.angles)
        pin = lengths[:, :1] * links.crank - self.anchored_at_b0
        columns = np.stack([np.ones_like(pin), pin, links.coupler], axis=-1)
        fixed = [at for at in self.pivots if at is not None]
        known = np.diff(np.array(fixed, dtype=complex), prepend=0)
        rest, wanted = columns[..., len(known) :], self.points - columns[..., : len(known)] @ known
        adjoint = rest.conj().swapaxes(1, 2)
        # If the points do not determine the solution, this term prefers a small linkage.
        ridge = 1e-6 * np.eye(3 - len(known))
        solved = np.linalg.solve(adjoint @ rest + ridge, adjoint @ wanted[..., None])
        cost = np.mean(np.abs((rest @ solved)[..., 0] - wanted) ** 2, axis=1)
        anchor, frame, arm = np.hstack([np.tile(known, (len(pin), 1)), solved[..., 0]]).T
        placement = np.column_stack([anchor, np.log(frame), arm / (frame * lengths[:, 0])])
        parameters = np.hstack([unplaced.parameters, placement.view(float)])
        return unplaced._replace(parameters=parameters), cost

    def candidates(self, trials: Trials, centre: complex, size: float) -> Candidates:
        """The trials in the user's coordinates."""
        anchor, frame, _ = _placement(trials.parameters)
        a0 = centre + size * (anchor - frame * self.anchored_at_b0)
        (lengths, point), error = _dimensions(trials.parameters), self.objective.errors(trials)
        placed = a0, a0 + size * frame, size * lengths, size * point
        return Candidates(*placed, trials.branch, trials.angles, size * error)


def _placement(parameters: Array) -> tuple[Complexes, Complexes, Complexes]:
    """The anchor, the vector A0→B0, and A→K in crank lengths."""
    anchor, frame, point = (parameters[..., k] + 1j * parameters[..., k + 1] for k in (5, 7, 9))
    return anchor, np.exp(frame), point


def _dimensions(parameters: Array) -> tuple[Array, Complexes]:
    """The four lengths and A→K, in units of the task's size."""
    lengths = lengths_of(parameters) * np.exp(parameters[..., 7:8])
    return lengths, _placement(parameters)[2] * lengths[..., 0]


def _search(task: _PathTask) -> Trials:
    """Searches widely on a few of the points, and then fits the best trials to all of them."""
    n = len(task.points)
    subset = np.unique(np.linspace(0, n - 1, _SEARCH_POINTS).round().astype(int))
    timing = None if task.timing is None else task.timing[subset]
    coarse = task._replace(points=task.points[subset], timing=timing)
    # Each point gives two conditions. With free timing, each inner point also adds an unknown.
    conditions = n + 2 if timing is None else 2 * n
    if np.count_nonzero(task.objective.free) > conditions + 1:
        trials, cost = _staged_search(coarse, _QUICKLY_TRIED, _QUICK_STAGES, 32)
        if np.count_nonzero(exact := cost < EXACT) >= MOST_FITS:
            return trials.pick(exact)
    stages = _OVERSHOOT_STAGES if task.max_overshoot else _STAGES
    trials, _ = _staged_search(coarse, _TRIED, stages, 6)
    trials = coarse.with_cognates(trials)
    if task.timing is None:
        arc = np.cumsum(np.abs(np.diff(task.points, prepend=task.points[0])) + SAME)
        fractions = [np.interp(arc, arc[subset], row) for row in trials.fractions]
    else:
        fractions = [(task.timing - task.timing[0]) / row[TRAVEL] for row in trials.parameters]
    trials = trials._replace(fractions=np.reshape(fractions, (-1, n)))
    trials = polish(task.objective, trials, 150)
    return trials.pick((np.abs(trials.parameters[:, TRAVEL]) < TURN) | (timing is not None))


def _staged_search(
    task: _PathTask, tried: int, stages: tuple[tuple[int, int], ...], keep: int
) -> tuple[Trials, Array]:
    """Each stage improves its trials, and passes the best of them on to the next."""
    counts = [count for count, _ in stages]
    trials = task.starts(tried, counts[0])
    for (_, steps), count in zip(stages, [*counts[1:], keep], strict=True):
        trials, cost = shortlist(task.objective, trials, steps, count)
    return trials, cost
