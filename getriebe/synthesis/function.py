"""A four-bar whose rocker follows given angles, after Freudenstein."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..calculus import Array
from ..mechanisms import checks
from . import arguments, loop
from .arguments import SAME, TURN
from .descent import Misses, Objective, Trials, ends_of, lengths_of, narrow, polish
from .fits import Candidates, Fit, best_fits
from .limits import RATIO, TRANSMISSION, Limits

_SEARCH_PAIRS = 24
# If the linear solution misses by less, it is improved with no search for others.
_CLOSE = np.radians(1)


def for_function(
    phi: ArrayLike,
    psi: ArrayLike,
    *,
    offsets: bool = False,
    frame: float = 1,
    full_turn: bool = False,
    max_ratio: float = RATIO,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Up to five four-bars whose rocker stands at `psi` when their input stands at `phi`.

    Both are rows of 2 to 1000 angles in radians, and count as in `FourBar.transfer`:
    counter-clockwise from the frame line A0→B0. `phi` rises or falls throughout. `fit.angles`
    is `phi`, and `fit.linkage.transfer(fit.angles)[0]` is `psi` up to whole turns: exactly for
    two or three pairs, and for more with the least RMS miss, `fit.error`, in radians.

    With `offsets`, only the changes of the angles count, as if both links could be keyed to
    their shafts at will. `fit.angles` is then `phi` plus a constant, and the rocker's angle is
    `psi` plus another. The limits are those of `for_poses`.

    >>> linkage = for_function(np.radians([40, 80, 120]), np.radians([70, 90, 115]))[0].linkage
    >>> np.degrees(linkage.transfer(np.radians([40, 80, 120]))[0]).round(6)
    array([ 70.,  90., 115.])
    """
    phi = arguments.inputs_of(phi)
    psi = arguments.angles_of("psi", psi, len(phi))
    limits = Limits.of(max_ratio, min_transmission, full_turn)
    task = _FunctionTask(phi, psi, arguments.flag("offsets", offsets), limits)
    frame = checks.one_length("frame", frame)

    def fits(trials: Trials) -> list[Fit]:
        zero = np.zeros(len(trials.branch), dtype=complex)
        lengths, error = frame * lengths_of(trials.values), task.objective.errors(trials)
        angles = phi + (trials.values[:, 3:4] % TURN - phi[0] if offsets else zero.real[:, None])
        every = Candidates(zero, zero + complex(frame), lengths, zero, trials.branch, angles, error)
        return best_fits(every.pick((error < SAME) | (len(phi) > 3)), limits)

    with np.errstate(all="ignore"):
        if not offsets and (direct := _freudenstein(phi, psi)) is not None:
            linear = task.trials(*direct)
            found = fits(linear)
            if len(phi) == 3 or (found and found[0].error < SAME):
                return found
            if found and found[0].error < _CLOSE:
                return fits(polish(task.objective, linear, 100)) or found
        return fits(_search(task))


def _freudenstein(phi: Array, psi: Array) -> tuple[Array, Array, Array] | None:
    """Lengths, first angle and branch by his linear equation; None if it leaves them open.

    The arrays are empty if a length comes out negative.
    """
    columns = np.array([np.cos(psi), -np.cos(phi), np.ones_like(phi)]).T
    ratios, _, rank, _ = np.linalg.lstsq(columns, np.cos(phi - psi), rcond=SAME)
    if rank < 3:
        return None
    crank, rocker = 1 / ratios[:2]
    coupler = np.sqrt(1 + crank**2 + rocker**2 - 2 * crank * rocker * ratios[2])
    side = np.sin(psi[0]) - crank * np.sin(psi[0] - phi[0])
    lengths = np.array([[crank, coupler, rocker, 1]])
    real = (lengths > 0).all(axis=1)
    return lengths[real], phi[:1][real], np.copysign([1], side)[real]


class _FunctionTask(NamedTuple):
    """A trial's last value is the rocker's offset."""

    phi: Array
    psi: Array
    offsets: bool
    limits: Limits

    @property
    def objective(self) -> Objective:
        free = np.array([True, True, True, self.offsets, False, self.offsets])
        return Objective(self.measure, self.excess, free)

    def measure(self, trials: Trials) -> Misses:
        lengths = lengths_of(trials.values)
        links = loop.directions(lengths, trials.branch, trials.angles)
        misses = np.angle(links.rocker * loop.unit(-self.psi - trials.values[:, 5:]))
        slopes = np.full((*misses.shape, 1, 6), -1.0)
        slopes[:, :, 0, :4] = links.slopes(lengths, of_rocker=True)
        return Misses(misses[..., None], slopes)

    def excess(self, values: Array) -> Array:
        return self.limits.excess(lengths_of(values), *ends_of(values))

    def trials(self, lengths: Array, first: Array, branch: Array) -> Trials:
        turns, values = self.phi - self.phi[0], np.zeros((len(first), 6))
        values[:, :3], values[:, 3], values[:, 4] = np.log(lengths[:, :3]), first, turns[-1]
        return Trials(values, np.tile(turns / turns[-1], (len(first), 1)), branch)

    def centred(self, trials: Trials) -> Trials:
        """With the best offset of the rocker, if that is free."""
        if not self.offsets:
            return trials
        misses, values = self.measure(trials).misses[..., 0], trials.values.copy()
        values[:, 5] += np.unwrap(misses).mean(axis=1)
        return trials._replace(values=values)

    def starts(self, tried: int, keep: int) -> Trials:
        shares = loop.scattered(tried, 4)
        first = TURN * shares[3] if self.offsets else np.full(tried, self.phi[0])
        last = first + self.phi[-1] - self.phi[0]
        ends = self.limits.input_cosines(first, last)
        lengths = loop.shapes(shares[:3], self.limits.ratio, ends)
        trials = self.trials(lengths, first, np.resize([1.0, -1.0], tried))
        trials = self.centred(trials.pick(self.limits.worth_trying(lengths, first, last)))
        return trials.pick(np.argsort(self.objective.errors(trials), kind="stable")[:keep])


def _search(task: _FunctionTask) -> Trials:
    seen = np.unique(np.linspace(0, len(task.phi) - 1, _SEARCH_PAIRS).round().astype(int))
    rough = task._replace(phi=task.phi[seen], psi=task.psi[seen])
    tried, keep = (6000, 100) if task.offsets else (1000, 16)
    best, _ = narrow(rough.objective, rough.starts(tried, keep), 20, 12)
    shares = task.trials(lengths_of(best.values), best.values[:, 3], best.branch).shares
    return task.centred(polish(task.objective, best._replace(shares=shares), 100))
