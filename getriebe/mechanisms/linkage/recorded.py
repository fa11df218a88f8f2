"""The motion of a linkage in closed form whose dimensions are sliders of a live model.

A tape cannot branch or search at will, so this is the survey done on a fixed row of samples, to
what the eye can see. It looks two cycles to either side, and for two change points a dyad.
"""

from dataclasses import replace

import numpy as np

from ...calculus import Number, lookup, sweep, value_of, wrap
from .. import checks
from .chain import NEVER, Chain
from .description import Description
from .dyad import Dyad, Flip
from .joints import Mesh
from .motion import Chained
from .order import solving_order
from .pose import TURN, Angle, Poses
from .train import Train, laps_to_repeat

_SAMPLES, _FINE = 720, 120
# Gears that need more turns than this to repeat count as never repeating.
MOST_TURNS_SHOWN = 6
# The cycle of a stroke, in sizes.
_STROKE = 2.0
# sin² of an angle between a dyad's arms that counts as none.
_FLAT = 2e-6
# The nearest that a pose comes to a change point, where a kite's formula is 0/0.
_BERTH = 1e-3


def can_be_recorded(description: Description) -> bool:
    groups = () if description.redundant else solving_order(description)
    return not description.redundant and all(group.kind != "loops" for group in groups)


class SampledMotion(Chained):
    """A motion in numbers of a tape."""

    def __init__(self, description: Description) -> None:
        super().__init__(description)
        if not can_be_recorded(description):
            raise ValueError(
                "only a linkage of two-link groups and gears, none redundant, can have sliders"
            )
        is_stroke = description.graph.drive.is_stroke
        self._closed: list[Dyad | Train] = []
        self._flips: list[Flip] = []
        # After a `_cycle` the gears are back, and that is the `_recurrence` if they ever are.
        self._cycle: Number = _STROKE if is_stroke else TURN
        self._recurrence: Number = NEVER if is_stroke else TURN
        self._stages: dict[int, tuple[int, Chain, Number]] = {}
        self._tables: dict[Angle, Number] = {}
        ends: tuple[Number, Number] = -np.inf, np.inf
        doubled: Number = 0.0
        for number, group in enumerate(solving_order(description)):
            closed: Dyad | Train
            if group.kind == "dyad":
                closed = replace(Dyad.of(group, description), tight=True)
            else:
                closed = Train.of(group, description)
                if not is_stroke and any(isinstance(j, Mesh) for j in description.graph.joints):
                    self._wait_for_gears(closed)
            checks.require(
                closed.gap(Poses.given(description)).opening > _FLAT,
                "with these dimensions the linkage cannot be put together in its starting "
                "position, or starts in a dead point",
            )
            inputs = _inputs(self._cycle)
            opening = closed.gap(self.chain.pose(inputs)).opening
            low, high = ends = _blocked(inputs, opening, *ends)
            if isinstance(closed, Dyad):
                inside = (inputs > low + 2 * self._step) & (inputs < high - 2 * self._step)
                flips = self._narrows(closed, np.where(inside, opening, np.inf))
                closed = replace(closed, flips=flips)
                self._flips += flips
                doubled = doubled + np.where(sum(flip.happens for flip in flips) == 1, 1.0, 0.0)
            self._closed.append(closed)
            self.chain = self.chain.then(closed)
            self._stages |= dict.fromkeys(group.links, (number, self.chain, self._cycle))
        (low, high), far = ends, 2 * self._cycle
        inner, outer = self._refined(np.maximum(low, -far), np.minimum(high, far))
        self._ends = np.where(low > -np.inf, inner, low), np.where(high < np.inf, outer, high)
        self.limits = self._ends[0] * description.unit, self._ends[1] * description.unit
        repeats = (low == -np.inf) & (high == np.inf) & (self._recurrence < NEVER)
        self.period = np.where(repeats, self._cycle * np.where(doubled > 0, 2.0, 1.0), np.inf)

    @property
    def _step(self) -> Number:
        return 4 * self._cycle / (_SAMPLES - 1)

    def _wait_for_gears(self, train: Train) -> None:
        lap = self.chain.then(train).pose(self._cycle)
        laps = laps_to_repeat((lap.turn(link) for link in train.group.links), MOST_TURNS_SHOWN)
        # An earlier group's dead point makes no whole turns either; then there are limits.
        repeats = (laps * self._cycle < (MOST_TURNS_SHOWN + 0.5) * TURN) & (
            self._recurrence < NEVER
        )
        self._cycle = np.where(repeats, laps * self._cycle, self._cycle)
        self._recurrence = np.where(repeats, self._cycle, NEVER)

    def _refined(self, low: Number, high: Number) -> tuple[Number, Number]:
        """The last reachable inputs, from finer sweeps that serve both ends.

        Near a dead point a link is off by the root of the input's error, so it takes two.
        """
        share, step = sweep(-1.0, 1.0, 2 * _FINE), self._step
        for _ in range(2):
            phi = np.where(share < 0, low, high) - share * step
            pose = Poses(self.description, phi, self._guide)
            least: Number = 1.0
            for closed in self._closed:
                least = np.minimum(least, closed.gap(pose).opening)
                closed.solve(pose)
            # This near to a dead point, what is flat is no change point.
            low, high = _blocked(phi, least - _FLAT, low, high)
            step = step / _FINE * 1.01
        return low + step, high - step

    def _narrows(self, dyad: Dyad, opening: Number) -> tuple[Flip, ...]:
        """The two narrowest places of a cycle; each is a flip if the arms lie flat there."""
        inputs, step = _inputs(self._cycle), self._step
        first = _place_of_least(opening, inputs)
        elsewhere = np.absolute(wrap(inputs - first, self._recurrence)) > 8 * step
        second = _place_of_least(np.where(elsewhere, opening, np.inf), inputs)
        share = sweep(-1.0, 1.0, 4 * _FINE)
        phi = np.where(share < 0, first, second) + (2 * np.absolute(share) - 1) * step
        fine = dyad.gap(self.chain.pose(phi)).opening
        halves = np.where(share < 0, fine, np.inf), np.where(share < 0, np.inf, fine)
        return tuple(
            Flip(
                _place_of_least(half, phi),
                self._recurrence,
                np.where(abs(np.min(half)) < _FLAT, 1.0, 0.0),
            )
            for half in halves
        )

    def _beyond(self, phi: Number) -> Number:
        low, high = self._ends
        return np.where((phi >= low - 1e-9) & (phi <= high + 1e-9), 0.0, np.nan)

    def _pose(self, phi: Number) -> Poses:
        phi = phi + self._beyond(phi)
        for angle, period, happens in self._flips:
            offset = wrap(phi - angle, period)
            phi = phi + np.where(np.absolute(offset) < happens * _BERTH, _BERTH, 0.0) * np.where(
                offset < 0, -1.0, 1.0
            )
        return self.chain.pose(phi)

    def _guide(self, angle: Angle, phi: Number) -> Number:
        """The angle's steps from sample to sample, added up."""
        _, chain, cycle = max(
            (self._stages[k] for k in angle[:2] if k in self._stages), key=lambda s: s[0]
        )
        if angle not in self._tables:
            bearings, index = np.broadcast_arrays(
                chain.pose(_inputs(cycle)).bearing(angle), np.rint(sweep(0, _SAMPLES - 1, _SAMPLES))
            )
            steps = wrap(bearings - lookup(bearings, index - 1))
            self._tables[angle] = np.cumsum(np.where(np.isnan(steps), 0.0, steps))
        table, last = self._tables[angle], _SAMPLES - 1
        windows = value_of(phi) / (4 * cycle)
        within = lookup(table, (windows - np.rint(windows) + 0.5) * last) - lookup(table, last / 2)
        return within + np.rint(windows) * lookup(table, last)


def _inputs(cycle: Number) -> Number:
    return sweep(-2 * cycle, 2 * cycle, _SAMPLES)


def _blocked(phi: Number, opening: Number, low: Number, high: Number) -> tuple[Number, Number]:
    """The samples out of reach that are nearest to zero, on either side."""
    blocked = opening < -_FLAT
    return (
        np.max(np.maximum(np.where(blocked & (phi < 0), phi, -np.inf), low)),
        np.min(np.minimum(np.where(blocked & (phi > 0), phi, np.inf), high)),
    )


def _place_of_least(values: Number, places: Number) -> Number:
    return np.min(np.where(values <= np.min(values), places, np.inf))
