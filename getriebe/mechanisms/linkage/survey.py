"""Runs through a linkage's motion once, to find its dead points, change points and period.

With these known, a pose is a formula of the input alone.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...calculus import Array, Number, crossing, derivatives, wrap
from .chain import MOST_TURNS, Chain, Span, undecided
from .continuation import follow
from .description import Description
from .dyad import Dyad, Flip
from .motion import SLACK, Chained
from .order import rigid, solving_order
from .pose import TURN, Angle, Poses
from .train import Train, laps_to_repeat

_SAMPLES_A_TURN = 720
# Between two samples no link turns further than this.
_LARGEST_STEP = 0.05
# A structure whose links just happen to line up can move less than this, within rounding.
_SHAKE = 0.02
# A stroke is searched this many sizes far, in steps that grow.
_LONGEST_STROKE = 1e6
# Gears that never repeat come near each of their poses at some of these angles.
_FAR_APART = np.linspace(0, 1e7 * np.sqrt(2), 20_011)


class ExactMotion(Chained):
    """The motion of a linkage whose dimensions are plain numbers."""

    def __init__(self, description: Description) -> None:
        super().__init__(description)
        self._is_stroke = description.graph.drive.is_stroke
        self.span = Span() if self._is_stroke else Span.repeating(TURN)
        # For each link, the chain and the span as they were when it had been placed.
        self._stages = dict.fromkeys(description.graph.body(0), (0, self.chain, self.span))
        self._guides: dict[Angle, Callable[[Number], Number]] = {}
        with np.errstate(all="ignore"):
            for number, group in enumerate(solving_order(description), start=1):
                if group.kind == "dyad":
                    self._add_dyad(Dyad.of(group, description))
                elif group.kind == "train":
                    self._add_train(Train.of(group, description))
                else:
                    path = follow(self.chain, group)
                    low, high = (
                        max(path.span.low, self.span.low),
                        min(path.span.high, self.span.high),
                    )
                    self.span = Span(low, high) if self.span.limited else path.span
                    self.chain = self.chain.then(path)
                self._stages |= dict.fromkeys(group.links, (number, self.chain, self.span))
            if description.redundant:
                self._require_closed()

    @property
    def limits(self) -> tuple[Number, Number]:
        return self.span.low * self.description.unit, self.span.high * self.description.unit

    @property
    def period(self) -> float:
        return self.span.period

    def _beyond(self, phi: Number) -> Number:
        if not self.span.limited:
            return 0.0
        inside = (phi >= self.span.low - SLACK) & (phi <= self.span.high + SLACK)
        return np.where(inside, 0.0, np.nan)

    def _guide(self, angle: Angle, phi: Number) -> Number:
        if angle not in self._guides:
            _, chain, span = max((self._stages[k] for k in angle[:2]), key=lambda stage: stage[0])
            with np.errstate(all="ignore"):
                self._guides[angle] = self._stairs(angle, chain, span)
        return self._guides[angle](phi)

    def _stairs(self, angle: Angle, chain: Chain, span: Span) -> Callable[[Number], Number]:
        """A slope with a few stairs, which stays within half a turn of the angle."""
        inputs, poses = self._samples(chain, span)
        turns = np.unwrap(poses.bearing(angle) + np.zeros_like(inputs))
        turns -= TURN * np.rint(np.interp(0.0, inputs, turns) / TURN)
        slope = 0.0
        if span.repeats:
            slope = np.rint(turns[-1] / TURN) * TURN / span.period
            inputs, turns = inputs[inputs >= 0], turns[inputs >= 0]
        elif self._is_endless(span):
            # In the long run it keeps pace with the driver, a gear or the frame.
            far = chain.pose(1e15)
            paces = (far.turn(k) / 1e15 for k in far.placements if self._stages[k][1] is not chain)
            slope = float(min(paces, key=lambda pace: np.ptp(turns - pace * inputs)))
            middle = np.mean(turns - slope * inputs)
            far_off = wrap(chain.pose(_FAR_APART).bearing(angle) - slope * _FAR_APART - middle)
            middle += (np.min(far_off) + np.max(far_off)) / 2
            return lambda phi: slope * phi + middle
        rest = turns - slope * inputs
        stairs, level = [], rest[0]
        for place, value in zip(inputs.tolist(), rest.tolist(), strict=True):
            if abs(value - level) > 2.5:
                stairs.append((place, value - level))
                level = value

        def guide(phi: Number) -> Number:
            within = np.remainder(phi, span.period) if span.repeats else phi
            climbed = sum(np.where(within < place, 0.0, rise) for place, rise in stairs)
            return slope * phi + rest[0] + climbed

        return guide

    def _is_endless(self, span: Span) -> bool:
        """Whether gears keep a driver that turns fully from ever repeating the motion."""
        return not (span.repeats or span.limited or self._is_stroke)

    def _window(self, span: Span) -> tuple[float, float]:
        """Inputs on both sides of zero that show the whole motion."""
        far = _LONGEST_STROKE if self._is_stroke else min(span.period, MOST_TURNS * TURN)
        return max(span.low, -far), min(span.high, far)

    def _samples(self, chain: Chain, span: Span) -> tuple[Array, Poses]:
        """Inputs over the span's window and their poses, dense where a solved link is fast."""
        low, high = window = self._window(span)
        start, end = np.arcsinh(window) if self._is_stroke else window
        count = int(max(end - start, 1) / TURN * _SAMPLES_A_TURN)
        inputs = np.linspace(start, end, count + count % 2)[1:-1]
        inputs = np.sort(
            np.hstack([low, 0.0, np.sinh(inputs) if self._is_stroke else inputs, high])
        )
        while True:
            poses = chain.pose(inputs)
            coarse = np.zeros(len(inputs) - 1, dtype=bool)
            for link in poses.placements.keys() - self.description.graph.body(0):
                for part in poses.placements[link].heading[1].unit():
                    coarse |= np.abs(np.diff(part + np.zeros_like(inputs))) > _LARGEST_STEP
            # Gears on a long stroke would never be fine enough.
            coarse &= (np.diff(inputs) > 1e-12) & (np.abs(inputs[1:]) <= MOST_TURNS * TURN)
            if not coarse.any():
                return inputs, poses
            added = np.linspace(inputs[:-1][coarse], inputs[1:][coarse], 9)[1:-1]
            inputs = np.sort(np.append(inputs, added))

    def _clearance(self, closed: Dyad | Train, phi: Number) -> Array:
        return closed.gap(self.chain.pose(phi)).clearance + np.zeros_like(phi)

    def _limit(self, closed: Dyad | Train) -> tuple[Array, float]:
        """Narrows the span to what the group allows; gives its narrows and least clearance."""
        rounding = self.description.rounding
        inputs, poses = self._samples(self.chain, self.span)
        gaps = closed.gap(poses).clearance + np.zeros_like(inputs)
        if not gaps[np.searchsorted(inputs, 0.0)] > rounding:
            raise ValueError(undecided(self.description, closed.group.links))
        narrows = self._narrows(closed, inputs, gaps)
        if narrows.size:
            inputs = np.sort(np.append(inputs, narrows))
            gaps = self._clearance(closed, inputs)

        def end(way: int, otherwise: float) -> float:
            ahead = way * inputs[::way]
            blocked = np.flatnonzero((ahead > 0) & (gaps[::way] < -rounding))
            if not blocked.size:
                return otherwise
            bracket = ahead[blocked[0] - 1 : blocked[0] + 1]
            return way * float(crossing(lambda x: self._clearance(closed, way * x) >= 0, *bracket))

        # A dead point may lie beyond the window, which then is all that is vouched for.
        safe = 1e-3 * self.description.size
        if self._is_endless(self.span) and not self._clearance(closed, _FAR_APART).min() > safe:
            self.span = Span(*self._window(self.span))
        if gaps.min() < -rounding:
            self.span = Span(end(-1, self.span.low), end(1, self.span.high))
        return narrows, gaps.min()

    def _narrows(self, closed: Dyad | Train, inputs: Array, gaps: Array) -> Array:
        """The exact inputs of those least clearances that might be zero or less."""
        around = np.pad(gaps, 1, mode="reflect")
        lower, upper = np.minimum(around[:-2], around[2:]), np.maximum(around[:-2], around[2:])
        suspect = np.abs(gaps) <= 4 * (upper - gaps) + self.description.rounding
        places = np.flatnonzero((gaps <= lower) & suspect)
        if not places.size:
            return inputs[:0]

        def square(phi: Number) -> Number:
            return closed.gap(self.chain.pose(phi)).square

        left, right = (inputs[np.clip(places + way, 0, len(inputs) - 1)] for way in (-1, 1))
        return np.asarray(
            crossing(lambda phi: derivatives(square, phi, 1)[1] + 0 * phi < 0, left, right)
        )

    def _add_train(self, train: Train) -> None:
        chain = self.chain.then(train)
        if self.span.repeats:
            period, lap = self.span.period, chain.pose(self.span.period)
            gains = (lap.turn(link) for link in train.group.links)
            laps = laps_to_repeat(gains, round(MOST_TURNS * TURN / period))
            self.span = Span(period=period * float(laps))
        if train.guides:
            self._limit(train)
        self.chain = chain

    def _add_dyad(self, dyad: Dyad) -> None:
        narrows, least = self._limit(dyad)
        dyad = replace(dyad, tight=bool(least < 1e-6 * self.description.size))
        low, high = (0.0, self.span.period) if self.span.repeats else self.span[:2]
        touches = narrows[(narrows > low + 1e-9) & (narrows < high - 1e-9)]
        if touches.size:
            touches = touches[self._clearance(dyad, touches) <= self.description.rounding]
        dyad = self._through_change_points(dyad, touches)
        ends = (
            dyad.end_patch(self.chain, x) for x in self.span[:2] if dyad.tight and abs(x) < np.inf
        )
        self.chain = self.chain.then(replace(dyad, patches=(*dyad.patches, *filter(None, ends))))

    def _through_change_points(self, dyad: Dyad, angles: Array) -> Dyad:
        """The dyad with its flips and patches. An odd number of flips doubles the period."""
        found: list[tuple[float, int]] = []
        for near in angles.tolist():
            angle, power = dyad.touch(self.chain, near)
            if all(abs(angle - other) > 1e-6 for other, _ in found):
                found.append((angle, power))
        period = self.span.recurrence
        flips = tuple(Flip(angle, period) for angle, power in found if power % 2)
        if len(flips) % 2 and self.span.repeats:
            self.span = Span.repeating(2 * period)
            found += [(angle + period, power) for angle, power in found]
        dyad = replace(dyad, flips=flips)
        patches = (dyad.patch(self.chain, *touch, self.span.recurrence) for touch in found)
        return replace(dyad, patches=tuple(patches))

    def _require_closed(self) -> None:
        """No group has looked at the joints that it did not need."""
        low, high = np.clip(self._window(self.span), -TURN, TURN)
        pose = self.chain.pose(np.linspace(low, high, 19)[1:-1])
        misfit = max(np.max(np.absolute(row.misfit)) for row in pose.rows(pose.placements))
        if high - low < _SHAKE or not misfit < 1e3 * self.description.rounding:
            raise ValueError(rigid(self.description.graph))
