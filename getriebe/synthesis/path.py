"""A four-bar whose coupler point follows given points."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..calculus import Array
from ..mechanisms import checks
from . import arguments, loop
from .arguments import SAME, TURN, Complexes, FixedPivots
from .descent import EXACT, Misses, Objective, Trials, ends_of, lengths_of, narrow, polish
from .fits import MOST_FITS, Candidates, Fit, best_fits, with_arms
from .limits import RATIO, TRANSMISSION, Limits

# The search sees no more points than this; only its best linkages are fitted to them all.
_SEARCH_POINTS = 24
# A last point that is this near the first, in sizes of the path, is the first again.
_REPEATED = 1e-6
# How many linkages to try, and then for each stage how many go in, and for how many rounds.
_TRIED, _STAGES = 24_000, ((500, 25), (200, 40), (60, 100))
# A few points leave so many exact fits that a small search finds good ones.
_QUICKLY_TRIED, _QUICK_STAGES = 1500, ((32, 10),)


def for_path(
    points: ArrayLike,
    phi: ArrayLike | None = None,
    *,
    pivots: FixedPivots | None = None,
    full_turn: bool | None = None,
    max_ratio: float = RATIO,
    max_size: float = 10,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Up to five four-bars whose coupler point passes near these points, in their order.

    `points` is `(n, 2)` or `(2, n)`, with n from 2 to 1000; the first may be repeated at the
    end. `phi` is the input angle at each, in radians and up to a constant; without it, the
    timing is free. `fit.linkage.path(fit.angles)[0]` misses the points by the RMS distance
    `fit.error`. The search is wide, but cannot promise the best four-bar there is.

    `pivots` is (A0, B0), each a point or None. With `full_turn` the input is a crank; by
    default it is one if the path closes, with a gap of at most 1.5 of its longest steps. No
    link, nor AK or BK, is longer than `max_ratio` shortest links or `max_size` diameters of the
    path; a given pivot's distance from the path's middle counts as the diameter if it is more.
    The transmission angle stays `min_transmission` (15°) away from 0 and π, on the way from the
    first point to the last, or in the full turn.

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
    places = (given - centre) / size
    repeats = len(given) > 2 and abs(places[-1] - places[0]) < _REPEATED
    repeats = repeats and (timing is None or abs(np.ptp(timing) - TURN) < SAME)
    fixed = [None if at is None else (at - centre) / size for at in arguments.pivots_of(pivots)]
    closes = bool(repeats) or _closes(places, timing)
    limits = Limits.of(max_ratio, min_transmission, closes if full_turn is None else full_turn)
    reach = max([1.0, *(abs(at) for at in fixed if at is not None)])
    limits = limits._replace(longest=checks.one_length("max_size", max_size) * reach)
    # A crank comes back to the first point by itself.
    own = slice(len(given) - int(repeats and limits.full_turn))

    task = _PathTask(places[own], None if timing is None else timing[own], fixed, limits, closes)
    with np.errstate(all="ignore"):
        trials = _search(task)
        if own.stop < len(given):
            lap = TURN / np.abs(trials.values[:, 4:5])
            trials = trials._replace(shares=np.hstack([trials.shares, lap]))
        found = task._replace(places=places).candidates(trials, centre, size)
    return best_fits(found, limits._replace(longest=limits.longest * size), size)


def _closes(places: Complexes, timing: Array | None) -> bool:
    steps, gap = np.abs(np.diff(places)), abs(places[-1] - places[0])
    if timing is not None:
        steps, gap = np.abs(np.diff(timing)), TURN - np.ptp(timing)
    return bool(gap <= (1.5 + SAME) * steps.max())


class _PathTask(NamedTuple):
    """The task, about the origin and with a size of 1.

    A trial's last six values are three complex numbers: the anchor, which is A0 unless only B0
    is fixed; the logarithm of A0→B0; and A→K in cranks, with A→B as the real axis.
    """

    places: Complexes
    timing: Array | None
    pivots: list[complex | None]
    limits: Limits
    closes: bool

    @property
    def anchored_at_b0(self) -> bool:
        return self.pivots[0] is None and self.pivots[1] is not None

    @property
    def objective(self) -> Objective:
        free = np.ones(11, dtype=bool)
        free[4] = self.timing is None
        free[5 : 9 - 2 * self.pivots.count(None)] = False
        return Objective(self.measure, self.excess, free)

    def measure(self, trials: Trials) -> Misses:
        lengths = lengths_of(trials.values)
        anchor, frame, point = (part[:, None] for part in _placement(trials.values))
        links = loop.directions(lengths, trials.branch, trials.angles)
        crank, coupler = (frame * lengths[:, :1] * link for link in links[:2])
        arm = point * coupler
        from_anchor = crank + arm - frame * self.anchored_at_b0
        slopes = np.empty((11, *arm.shape), dtype=complex)
        slopes[:4] = 1j * arm * np.moveaxis(links.slopes(lengths, of_rocker=False), -1, 0)
        slopes[0] += crank + arm
        slopes[3] += 1j * crank
        slopes[4] = slopes[3] * trials.shares
        slopes[5], slopes[7], slopes[9] = 1, from_anchor, coupler
        slopes[6::2] = 1j * slopes[5::2]
        misses = (anchor + from_anchor - self.places)[..., None]
        return Misses(misses.view(float), np.moveaxis(slopes[..., None].view(float), 0, -1))

    def excess(self, values: Array) -> Array:
        return self.limits.excess(with_arms(*_dimensions(values)), *ends_of(values))

    def starts(self, tried: int, keep: int) -> Trials:
        """The best of many shapes and timings, each placed by linear least squares."""
        shares = loop.scattered(tried, 6)
        timing, turn = self._timings(shares[4], shares[5], np.resize([1.0, 1.0, -1.0, -1.0], tried))
        first = TURN * shares[3]
        ends = self.limits.input_cosines(first, first + turn)
        lengths = loop.shapes(shares[:3], self.limits.ratio, ends)
        values = np.column_stack([np.log(lengths[:, :3]), first, turn])
        shapes = Trials(values, timing, np.resize([1.0, -1.0], tried))
        hopeful = self.limits.worth_trying(lengths, first, first + turn)
        trials, cost = self._placed(shapes.pick(hopeful))
        cost += 1e-3 * np.sum(np.maximum(self.excess(trials.values), 0) ** 2, axis=-1)
        return trials.pick(np.argsort(np.round(cost, 12), kind="stable")[:keep])

    def with_cognates(self, trials: Trials) -> Trials:
        """Each, and the one of its cognates that has the same timing, unless a pivot is fixed."""
        if self.pivots != [None, None]:
            return trials
        swapped = Trials(trials.values[:, [0, 2, 1, 3, 4]], trials.shares, -trials.branch)
        return Trials._make(map(np.concatenate, zip(trials, self._placed(swapped)[0], strict=True)))

    def _timings(self, evenness: Array, extent: Array, sense: Array) -> tuple[Array, Array]:
        """Shares and whole turn. Free steps range from equal ones to those of the points."""
        if self.timing is not None:
            turns = np.tile(self.timing - self.timing[0], (len(sense), 1))
            return turns / turns[:, -1:], turns[:, -1]
        chords = np.abs(self.places - np.roll(self.places, 1)) + 1e-3 / len(self.places)
        steps = chords ** np.clip(1.3 * evenness - 0.2, 0, 1)[:, None]
        reached = np.cumsum(steps, axis=1) - steps[:, :1]
        most = TURN * reached[:, -1] / steps.sum(axis=1)
        turn = most * (np.minimum(0.5 + 2 * extent, 1) if self.closes else 0.15 + extent)
        return reached / reached[:, -1:], sense * np.minimum(turn, 0.99 * TURN)

    def _placed(self, shapes: Trials) -> tuple[Trials, Array]:
        """K is linear in the anchor, in A0→B0, and in A→K as it lies when the coupler is level."""
        lengths = lengths_of(shapes.values)
        links = loop.directions(lengths, shapes.branch, shapes.angles)
        pin = lengths[:, :1] * links.crank - self.anchored_at_b0
        columns = np.stack([np.ones_like(pin), pin, links.coupler], axis=-1)
        fixed = [at for at in self.pivots if at is not None]
        known = np.diff(np.array(fixed, dtype=complex), prepend=0)
        rest, wanted = columns[..., len(known) :], self.places - columns[..., : len(known)] @ known
        adjoint = rest.conj().swapaxes(1, 2)
        # The ridge chooses a small linkage where the points leave the choice.
        ridge = 1e-6 * np.eye(3 - len(known))
        solved = np.linalg.solve(adjoint @ rest + ridge, adjoint @ wanted[..., None])
        cost = np.mean(np.abs((rest @ solved)[..., 0] - wanted) ** 2, axis=1)
        anchor, frame, arm = np.hstack([np.tile(known, (len(pin), 1)), solved[..., 0]]).T
        placement = np.column_stack([anchor, np.log(frame), arm / (frame * lengths[:, 0])])
        return shapes._replace(values=np.hstack([shapes.values, placement.view(float)])), cost

    def candidates(self, trials: Trials, centre: complex, size: float) -> Candidates:
        anchor, frame, _ = _placement(trials.values)
        a0 = centre + size * (anchor - frame * self.anchored_at_b0)
        (lengths, point), error = _dimensions(trials.values), self.objective.errors(trials)
        placed = a0, a0 + size * frame, size * lengths, size * point
        return Candidates(*placed, trials.branch, trials.angles, size * error)


def _placement(values: Array) -> tuple[Complexes, Complexes, Complexes]:
    anchor, frame, point = (values[..., k] + 1j * values[..., k + 1] for k in (5, 7, 9))
    return anchor, np.exp(frame), point


def _dimensions(values: Array) -> tuple[Array, Complexes]:
    lengths = lengths_of(values) * np.exp(values[..., 7:8])
    return lengths, _placement(values)[2] * lengths[..., 0]


def _search(task: _PathTask) -> Trials:
    n = len(task.places)
    seen = np.unique(np.linspace(0, n - 1, _SEARCH_POINTS).round().astype(int))
    timing = None if task.timing is None else task.timing[seen]
    rough = task._replace(places=task.places[seen], timing=timing)
    # A timed point makes two conditions. A free one makes one, and the first and last two.
    spare = np.count_nonzero(task.objective.free) - (n + 2 if timing is None else 2 * n)
    if spare > 1:
        trials, cost = _narrowed(rough, _QUICKLY_TRIED, _QUICK_STAGES, 32)
        if np.count_nonzero(exact := cost < EXACT) >= MOST_FITS:
            return trials.pick(exact)
    trials, _ = _narrowed(rough, _TRIED, _STAGES, 6)
    trials = rough.with_cognates(trials)
    if task.timing is None:
        along = np.cumsum(np.abs(np.diff(task.places, prepend=task.places[0])) + SAME)
        shares = [np.interp(along, along[seen], row) for row in trials.shares]
    else:
        shares = [(task.timing - task.timing[0]) / turn for turn in trials.values[:, 4]]
    trials = trials._replace(shares=np.reshape(shares, (-1, n)))
    trials = polish(task.objective, trials, 150)
    return trials.pick((np.abs(trials.values[:, 4]) < TURN) | (timing is not None))


def _narrowed(
    task: _PathTask, tried: int, stages: tuple[tuple[int, int], ...], keep: int
) -> tuple[Trials, Array]:
    counts = [count for count, _ in stages]
    trials = task.starts(tried, counts[0])
    for (_, rounds), count in zip(stages, [*counts[1:], keep], strict=True):
        trials, cost = narrow(task.objective, trials, rounds, count)
    return trials, cost
