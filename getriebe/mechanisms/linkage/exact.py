"""The motion of a linkage whose dimensions are plain numbers, exact to rounding.

The whole motion is searched once for its dead points, its change points and its period. With
these known, a pose is a formula of the input alone.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...calculus import Array, Number, Truth, crossing, derivatives, wrap
from .chain import MOST_TURNS, NEVER, Chain, Span, ambiguous_assembly, require_few_turns
from .continuation import follow
from .description import Description
from .dyad import ChangePoint, Dyad
from .motion import ChainMotion
from .order import AssurGroup, rigid
from .pose import TURN, Angle, Poses
from .train import Train

_SAMPLES_A_TURN = 720
# Between two samples no link turns further than this.
_LARGEST_STEP = 0.05
# A rigid structure whose links happen to line up can move by less than this, within rounding.
_LEAST_MOTION = 0.02
# A stroke is searched this far, in sizes of the linkage, and in steps that grow.
_LONGEST_STROKE = 1e6
# Gears that never repeat come near each of their poses at some of these angles.
_FAR_APART = np.linspace(0, 1e7 * np.sqrt(2), 20_011)


class ExactMotion(ChainMotion):
    """The motion of a linkage whose dimensions are plain numbers."""

    most_turns = MOST_TURNS

    def __init__(self, description: Description) -> None:
        self._guides: dict[Angle, Callable[[Number], Number]] = {}
        with np.errstate(all="ignore"):
            super().__init__(description)
            if description.redundant:
                self._require_closed()
        self.span = Span(*map(float, self.span))

    def _beyond(self, phi: Number) -> Number:
        return super()._beyond(phi) if self.span.limited else 0.0

    def _guide(self, angle: Angle, phi: Number) -> Number:
        if angle not in self._guides:
            with np.errstate(all="ignore"):
                self._guides[angle] = self._estimate(angle, *self._stage_of(angle))
        return self._guides[angle](phi)

    def _estimate(self, angle: Angle, chain: Chain, span: Span) -> Callable[[Number], Number]:
        """A straight line with a few steps in it, which stays within half a turn of the angle."""
        inputs, poses = self._samples(chain, span)
        angles = np.unwrap(poses.wrapped_angle(angle) + np.zeros_like(inputs))
        angles -= TURN * np.rint(np.interp(0.0, inputs, angles) / TURN)
        if self._is_endless(span):
            return self._endless_estimate(angle, chain, inputs, angles)
        slope: Number = 0.0
        if span.repeats:
            slope = np.rint(angles[-1] / TURN) * TURN / span.period
            inputs, angles = inputs[inputs >= 0], angles[inputs >= 0]
        rest = angles - slope * inputs
        steps, level = [], rest[0]
        for place, value in zip(inputs.tolist(), rest.tolist(), strict=True):
            if abs(value - level) > 2.5:
                steps.append((place, value - level))
                level = value

        def estimate(phi: Number) -> Number:
            within = np.remainder(phi, span.period) if span.repeats else phi
            climbed = sum(np.where(within < place, 0.0, rise) for place, rise in steps)
            return slope * phi + rest[0] + climbed

        return estimate

    def _endless_estimate(
        self, angle: Angle, chain: Chain, inputs: Array, angles: Array
    ) -> Callable[[Number], Number]:
        """In the long run a link has the mean speed of the driver, of a gear or of the frame."""
        far = chain.pose(1e15)
        earlier = (link for link in far.placements if self._stages[link].chain is not chain)
        speeds = (far.turn(link) / 1e15 for link in earlier)
        slope = float(min(speeds, key=lambda speed: np.ptp(angles - speed * inputs)))
        middle = np.mean(angles - slope * inputs)
        deviations = wrap(chain.pose(_FAR_APART).wrapped_angle(angle) - slope * _FAR_APART - middle)
        middle += (np.min(deviations) + np.max(deviations)) / 2
        return lambda phi: slope * phi + middle

    def _is_endless(self, span: Span) -> bool:
        """Whether gears keep a driver that turns fully from ever repeating the motion."""
        return not (span.repeats or span.limited or self._is_stroke)

    def _window(self, span: Span) -> tuple[float, float]:
        """Inputs on both sides of zero that show the whole motion."""
        far = _LONGEST_STROKE if self._is_stroke else min(span.period, MOST_TURNS * TURN)
        return float(max(span.low, -far)), float(min(span.high, far))

    def _samples(self, chain: Chain, span: Span) -> tuple[Array, Poses]:
        """Inputs across the window, and their poses. They lie closer where a link is fast."""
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
            # Gears on a long stroke would ask for ever more samples, so the refining has an end.
            coarse &= (np.diff(inputs) > 1e-12) & (np.abs(inputs[1:]) <= MOST_TURNS * TURN)
            if not coarse.any():
                return inputs, poses
            added = np.linspace(inputs[:-1][coarse], inputs[1:][coarse], 9)[1:-1]
            inputs = np.sort(np.append(inputs, added))

    def _clearance(self, group: Dyad | Train, phi: Number) -> Array:
        return group.closure(self.chain.pose(phi)).clearance + np.zeros_like(phi)

    def _find_dead_points(self, group: Dyad | Train) -> tuple[Array, float]:
        """Narrows the span to the inputs at which the group can be assembled.

        Returns the inputs at which its clearance has a minimum near zero, and the least clearance.
        """
        rounding = self.description.rounding
        inputs, poses = self._samples(self.chain, self.span)
        clearances = group.closure(poses).clearance + np.zeros_like(inputs)
        if not clearances[np.searchsorted(inputs, 0.0)] > rounding:
            raise ValueError(ambiguous_assembly(self.description, group.group.links))
        minima = self._minima(group, inputs, clearances)
        if minima.size:
            inputs = np.sort(np.append(inputs, minima))
            clearances = self._clearance(group, inputs)

        def dead_point(way: int) -> float:
            ahead = way * inputs[::way]
            blocked = np.flatnonzero((ahead > 0) & (clearances[::way] < -rounding))
            if not blocked.size:
                return way * np.inf
            bracket = ahead[blocked[0] - 1 : blocked[0] + 1]
            return way * float(crossing(lambda x: self._clearance(group, way * x) >= 0, *bracket))

        # If an endless motion might have a dead point beyond the window, it ends at the window.
        safe = 1e-3 * self.description.size
        if self._is_endless(self.span) and not self._clearance(group, _FAR_APART).min() > safe:
            self.span = self.span.within(*self._window(self.span))
        self.span = self.span.within(dead_point(-1), dead_point(1))
        return minima, clearances.min()

    def _minima(self, group: Dyad | Train, inputs: Array, clearances: Array) -> Array:
        """The exact inputs of those minima of the clearance that might be zero or less."""
        around = np.pad(clearances, 1, mode="reflect")
        lower, upper = np.minimum(around[:-2], around[2:]), np.maximum(around[:-2], around[2:])
        near_zero = np.abs(clearances) <= 4 * (upper - clearances) + self.description.rounding
        places = np.flatnonzero((clearances <= lower) & near_zero)
        if not places.size:
            return inputs[:0]

        def is_falling(phi: Number) -> Truth:
            _, slope = derivatives(lambda x: group.closure(self.chain.pose(x)).square, phi, 1)
            return slope + 0 * phi < 0

        left, right = (inputs[np.clip(places + way, 0, len(inputs) - 1)] for way in (-1, 1))
        return np.asarray(crossing(is_falling, left, right))

    def _search_train(self, train: Train) -> None:
        self._find_dead_points(train)

    def _search_dyad(self, dyad: Dyad) -> tuple[Dyad, Sequence[ChangePoint]]:
        minima, least = self._find_dead_points(dyad)
        dyad = replace(dyad, tight=bool(least < 1e-6 * self.description.size))
        low, high = (0.0, self.span.period) if self.span.repeats else self.span[:2]
        zeros = minima[(minima > low + 1e-9) & (minima < high - 1e-9)]
        if zeros.size:
            zeros = zeros[self._clearance(dyad, zeros) <= self.description.rounding]
        found: list[ChangePoint] = []
        for point in (dyad.change_point(self.chain, near) for near in zeros.tolist()):
            if all(np.absolute(point.angle - other.angle) > 1e-6 for other in found):
                found.append(point)
        return dyad, found

    def _finished(
        self, dyad: Dyad, change_points: Sequence[ChangePoint], recurrence: Number
    ) -> Dyad:
        """Adds the series that keep the dyad exact near its change points and at its limits."""
        if recurrence < NEVER and self.span.period != recurrence:
            # The period has doubled, and in its second half the dyad is in the other assembly.
            require_few_turns(2 * recurrence)
            again = [point._replace(angle=point.angle + recurrence) for point in change_points]
            change_points = [*change_points, *again]
        patches = [dyad.patch(self.chain, point, self.span.recurrence) for point in change_points]
        dyad = replace(dyad, patches=tuple(patches))
        limits = [end for end in self.span[:2] if dyad.tight and np.isfinite(end)]
        patches += filter(None, [dyad.end_patch(self.chain, end) for end in limits])
        return replace(dyad, patches=tuple(patches))

    def _add_loops(self, group: AssurGroup) -> None:
        path = follow(self.chain, group)
        self.span = path.span.within(self.span.low, self.span.high)
        self.chain = self.chain.then(path)

    def _require_closed(self) -> None:
        """Checks the redundant joints too, which the groups have not used."""
        low, high = np.clip(self._window(self.span), -TURN, TURN)
        pose = self.chain.pose(np.linspace(low, high, 19)[1:-1])
        residual = max(np.max(np.absolute(row.residual)) for row in pose.rows(pose.placements))
        if high - low < _LEAST_MOTION or not residual < 1e3 * self.description.rounding:
            raise ValueError(rigid(self.description.graph))
