"""Function generation: a four-bar whose rocker follows given angles."""

import warnings
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..calculus import Array
from ..mechanisms import checks
from . import arguments, loop
from .arguments import SAME, TURN
from .descent import FIRST, TRAVEL, Objective, Trials, ends_of, lengths_of, polish, shortlist
from .fits import DECIMALS, MOST_FITS, Candidates, Fit, best_fits, warn_of_no_fit, why_rejected
from .limits import RATIO, TRANSMISSION, WIDEST, Limits

# The search uses at most this many pairs. Only its best linkages are fitted to all of them.
_SEARCH_PAIRS = 24
# If the linear solution's error is below this, it is improved and no others are looked for.
_CLOSE = np.radians(1)
# The column of `Trials.parameters` that holds the constant added to the rocker's angles.
_OFFSET = 5


def for_function(
    phi: ArrayLike,
    psi: ArrayLike,
    *,
    offsets: bool = False,
    half_turns: bool = False,
    frame: float = 1,
    full_turn: bool = False,
    max_ratio: float = RATIO,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Function generation: finds four-bars whose rocker is at `psi` when the input is at `phi`.

    Two or three pairs of angles are met exactly. For more pairs, the root mean square (RMS) of
    the error in `psi` is minimised. Both angles are measured as in `FourBar.transfer`:
    counter-clockwise from the frame line A0→B0.

    Parameters
    ----------
    phi : array, shape (n,)
        From 2 to 1000 input angles, in radians. They must rise or fall throughout.
    psi : array, shape (n,)
        The rocker's angle at each input angle, in radians.
    offsets : bool
        If true, only the changes of the angles are prescribed, as if each link could be fixed to
        its shaft at any angle. `fit.angles` is then `phi` plus a constant, and the rocker's
        angle is `psi` plus another constant.
    half_turns : bool
        If true, the crank may be at `phi` + π, and the rocker at `psi` + π. This is what a
        negative length from Freudenstein's equation means. `offsets` includes this freedom.
    frame : float
        The length of the frame, in any unit.
    full_turn : bool
        If true, the input must be a crank that rotates fully.
    max_ratio : float
        The greatest length of any link, divided by that of the shortest.
    min_transmission : float
        How far the transmission angle must stay from 0 and π, in radians; by default 15°. This
        holds from the first pair to the last, or with `full_turn` for the whole revolution.

    Returns
    -------
    list of Fit
        Up to five fits, best first. `fit.error` is in radians. Without `offsets` and
        `half_turns`, `fit.angles` is `phi`, and `fit.linkage.transfer(fit.angles)[0]`
        approximates `psi` up to whole revolutions.

    Warns
    -----
    UserWarning
        If the list is empty, with the reason. Also if `half_turns` would make a poor fit at
        least ten times better.

    References
    ----------
    F. Freudenstein, "Approximate synthesis of four-bar linkages", Transactions of the ASME 77
    (1955).

    Examples
    --------
    >>> linkage = for_function(np.radians([40, 80, 120]), np.radians([70, 90, 115]))[0].linkage
    >>> np.degrees(linkage.transfer(np.radians([40, 80, 120]))[0]).round(6)
    array([ 70.,  90., 115.])
    """
    phi = arguments.inputs_of(phi)
    psi = arguments.angles_of("psi", psi, len(phi))
    limits = Limits.of(max_ratio, min_transmission, full_turn)
    offsets = arguments.flag("offsets", offsets)
    task = _FunctionTask(phi, psi, offsets, checks.one_length("frame", frame), limits)
    choices = (False, True) if arguments.flag("half_turns", half_turns) and not offsets else [False]

    with np.errstate(all="ignore"):
        fits = [fit for links in product(choices, repeat=2) for fit in task.turned(*links).solve()]
        fits = sorted(fits, key=lambda fit: round(fit.error, DECIMALS))[:MOST_FITS]
        if fits and fits[0].error < _CLOSE:
            return fits
        lengths = task.freudenstein()
        crank, rocker = (False, False) if lengths is None else lengths[[0, 2]] < 0
        turned = task.turned(crank, rocker)
        if (crank or rocker) and not half_turns:
            links = " and the ".join(np.compress([crank, rocker], ["crank", "rocker"]))
            advice = (
                f"Freudenstein's equation gives a negative length for the {links}; "
                "pass half_turns=True to let such a link point the opposite way"
            )
            if not fits:
                warn_of_no_fit(advice)
            elif any(fit.error < fits[0].error / 10 for fit in turned.solve()):
                warnings.warn(f"a much better four-bar exists: {advice}", stacklevel=2)
        elif not fits:
            found = turned.candidates_without_limits()
            if not len(found.error):
                warn_of_no_fit("none meets these pairs exactly on one branch (a branch defect)")
            elif not (fits := best_fits(found, limits)):
                warn_of_no_fit(why_rejected(found, limits))
    return fits


class _FunctionTask(NamedTuple):
    phi: Array
    psi: Array
    offsets: bool
    frame: float
    limits: Limits

    def turned(self, crank: bool, rocker: bool) -> "_FunctionTask":
        """The same task with the crank, the rocker or both rotated by 180°."""
        return self._replace(phi=self.phi + np.pi * crank, psi=self.psi + np.pi * rocker)

    def solve(self) -> list[Fit]:
        """Uses the linear solution if it is good enough, and a search otherwise."""
        if (linear := self.linear_solution()) is not None:
            fits = best_fits(self.candidates(linear), self.limits)
            if len(self.phi) == 3 or (fits and fits[0].error < SAME):
                return fits
            if fits and fits[0].error < _CLOSE:
                polished = polish(self.objective, linear, 100)
                return best_fits(self.candidates(polished), self.limits) or fits
        return best_fits(self.candidates(_search(self)), self.limits)

    def candidates_without_limits(self) -> Candidates:
        """The best four-bars under the widest limits. They show which limit is the obstacle."""
        linear = self.linear_solution() if len(self.phi) == 3 else None
        return self.candidates(linear or _search(self._replace(limits=WIDEST)))

    def freudenstein(self) -> Array | None:
        """The four lengths from Freudenstein's equation, for a frame of 1.

        Crank and rocker may be negative. The result is None if the equation does not determine
        the lengths, or makes one of them infinite.
        """
        if self.offsets:
            return None
        columns = np.array([np.cos(self.psi), -np.cos(self.phi), np.ones_like(self.phi)]).T
        ratios, _, rank, _ = np.linalg.lstsq(columns, np.cos(self.phi - self.psi), rcond=SAME)
        if rank < 3 or np.abs(ratios[:2]).min() < SAME:
            return None
        crank, rocker = 1 / ratios[:2]
        coupler = np.sqrt(1 + crank**2 + rocker**2 - 2 * crank * rocker * ratios[2])
        return np.array([crank, coupler, rocker, 1])

    def linear_solution(self) -> Trials | None:
        """Freudenstein's four-bar on the branch of the first pair; empty if a length is < 0."""
        if (lengths := self.freudenstein()) is None:
            return None
        side = np.sin(self.psi[0]) - lengths[0] * np.sin(self.psi[0] - self.phi[0])
        trial = self.trials(np.abs(lengths[None]), self.phi[:1], np.copysign([1], side))
        return trial.pick(np.array([(lengths > 0).all()]))

    @property
    def objective(self) -> Objective:
        free = np.array([True, True, True, self.offsets, False, self.offsets])
        return Objective(self.residuals, self.violations, free)

    def residuals(self, trials: Trials) -> tuple[Array, Array]:
        """The errors in the rocker's angle, and their Jacobian."""
        lengths = lengths_of(trials.parameters)
        links = loop.directions(lengths, trials.branch, trials.angles)
        errors = np.angle(links.rocker * loop.unit(-self.psi - trials.parameters[:, _OFFSET:]))
        # The offset's column is −1. The travel is never free here, so its column is not used.
        jacobian = np.full((*errors.shape, 1, 6), -1.0)
        jacobian[:, :, 0, :4] = links.jacobian(lengths, of_rocker=True)
        return errors[..., None], jacobian

    def violations(self, branch: Array, parameters: Array) -> Array:
        return self.limits.violations(lengths_of(parameters), *ends_of(parameters))

    def trials(self, lengths: Array, first: Array, branch: Array) -> Trials:
        """Trials with the task's timing, which start at the input angles `first`."""
        travel, parameters = self.phi - self.phi[0], np.zeros((len(first), 6))
        parameters[:, :3] = np.log(lengths[:, :3])
        parameters[:, FIRST], parameters[:, TRAVEL] = first, travel[-1]
        return Trials(parameters, np.tile(travel / travel[-1], (len(first), 1)), branch)

    def with_best_offset(self, trials: Trials) -> Trials:
        """If the rocker's offset is free, sets it so that the mean error is zero."""
        if not self.offsets:
            return trials
        errors, parameters = self.residuals(trials)[0][..., 0], trials.parameters.copy()
        parameters[:, _OFFSET] += np.unwrap(errors).mean(axis=1)
        return trials._replace(parameters=parameters)

    def starts(self, tried: int, keep: int) -> Trials:
        """The `keep` best of `tried` quasi-random linkages."""
        samples = loop.quasi_random(tried, 4)
        first = TURN * samples[3] if self.offsets else np.full(tried, self.phi[0])
        last = first + self.phi[-1] - self.phi[0]
        cosines = self.limits.input_cosines(first, last)
        lengths = loop.sample_lengths(samples[:3], self.limits.ratio, cosines)
        trials = self.trials(lengths, first, np.resize([1.0, -1.0], tried))
        trials = self.with_best_offset(trials.pick(self.limits.worth_trying(lengths, first, last)))
        return trials.pick(np.argsort(self.objective.errors(trials), kind="stable")[:keep])

    def candidates(self, trials: Trials) -> Candidates:
        """The trials at the frame's size. Up to three pairs must be met exactly."""
        zero = np.zeros(len(trials.branch), dtype=complex)
        lengths, error = self.frame * lengths_of(trials.parameters), self.objective.errors(trials)
        shift = trials.parameters[:, FIRST] % TURN - self.phi[0] if self.offsets else zero.real
        angles = self.phi + shift[:, None]
        b0 = zero + complex(self.frame)
        found = Candidates(zero, b0, lengths, zero, trials.branch, angles, error)
        return found.pick((error < SAME) | (len(self.phi) > 3))


def _search(task: _FunctionTask) -> Trials:
    """Searches widely on a few of the pairs, and then fits the best trials to all of them."""
    subset = np.unique(np.linspace(0, len(task.phi) - 1, _SEARCH_PAIRS).round().astype(int))
    coarse = task._replace(phi=task.phi[subset], psi=task.psi[subset])
    tried, keep = (6000, 100) if task.offsets else (1000, 16)
    best, _ = shortlist(coarse.objective, coarse.starts(tried, keep), 20, 12)
    timed = task.trials(lengths_of(best.parameters), best.parameters[:, FIRST], best.branch)
    polished = polish(task.objective, best._replace(fractions=timed.fractions), 100)
    return task.with_best_offset(polished)
