"""Runs through a linkage's motion once, to find its dead points, change points and period.

With these known, a pose is a formula of the driver's angle alone.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...calculus import Array, Number, crossing, derivatives
from .chain import TURN, Chain, Span, nearest_turn
from .continuation import follow
from .description import Links, size_and_rounding
from .dyad import Dyad, Flip
from .geometry import Points, spoke
from .loops import Loops
from .order import solving_order

_SAMPLES_A_TURN = 720
# Between two samples no link turns further than this.
_LARGEST_STEP = 0.05
# A dead point that the user has computed may lie this far beyond ours.
_SLACK = 1e-11


class Survey:
    """The motion of a linkage whose dimensions are plain numbers."""

    def __init__(self, given: Points, links: Links) -> None:
        self.chain, self.span = Chain(given, links), Span()
        groups = solving_order(links)
        self._size, self._rounding = size_and_rounding(given, links)
        with np.errstate(all="ignore"):
            for group in groups:
                if group.is_dyad:
                    self._add_dyad(Dyad.of(group, given))
                else:
                    path, self.span = follow(Loops(self.chain, group, self._size), self._rounding)
                    self.chain = self.chain.then(path)

    @property
    def limits(self) -> tuple[float, float]:
        return self.span.low, self.span.high

    @property
    def period(self) -> float:
        return np.inf if self.span.limited else self.span.period

    def reachable(self, phi: Number) -> Number:
        """The angle, or NaN beyond a dead point."""
        if not self.span.limited:
            return phi
        inside = (phi >= self.span.low - _SLACK) & (phi <= self.span.high + _SLACK)
        return phi + np.where(inside, 0.0, np.nan)

    def pose(self, phi: Number) -> Points:
        return self.chain.pose(self.reachable(phi))

    def turn(self, phi: Number, link: int) -> Number:
        """The turn of a link on the frame, without jumps.

        A guide that stays within half a turn of it, a slope with a few stairs, picks the turn.
        """
        angles, poses = self._all_samples
        turns = np.unwrap(self.chain.bearing(link, poses) + np.zeros_like(angles))
        turns -= TURN * np.rint(np.interp(0.0, angles, turns) / TURN)
        slope, within = 0.0, phi
        if not self.span.limited:
            slope = np.rint(turns[-1] / TURN) * TURN / self.span.period
            within = np.remainder(phi, self.span.period)
            angles, turns = angles[angles >= 0], turns[angles >= 0]
        rest = turns - slope * angles
        level = rest[0]
        guide = slope * phi + level
        for angle, value in zip(angles.tolist(), rest.tolist(), strict=True):
            if abs(value - level) > 2.5:
                guide, level = guide + np.where(within < angle, 0.0, value - level), value
        return nearest_turn(self.chain.bearing(link, self.pose(phi)), guide)

    @cached_property
    def _all_samples(self) -> tuple[Array, Points]:
        with np.errstate(all="ignore"):
            return self._samples()

    def _samples(self) -> tuple[Array, Points]:
        """Angles over the span's window and their poses, dense where a solved link is fast."""
        low, high = self.span.window
        count = int(max(high - low, 1) / TURN * _SAMPLES_A_TURN)
        angles = np.sort(np.append(np.linspace(low, high, count + count % 2), 0.0))
        while True:
            poses = self.chain.pose(angles)
            coarse = np.zeros(len(angles) - 1, dtype=bool)
            for p, q in self.chain.bases.values():
                for part in spoke(poses[p], poses[q]).unit():
                    coarse |= np.abs(np.diff(part + np.zeros_like(angles))) > _LARGEST_STEP
            coarse &= np.diff(angles) > 1e-12
            if not coarse.any():
                return angles, poses
            added = np.linspace(angles[:-1][coarse], angles[1:][coarse], 9)[1:-1]
            angles = np.sort(np.append(angles, added))

    def _add_dyad(self, dyad: Dyad) -> None:
        before, rounding = self.chain, self._rounding

        def clearance(phi: Number) -> Array:
            return dyad.arms.clearance(*dyad.ends(before.pose(phi))) + np.zeros_like(phi)

        if not clearance(0.0) > rounding:
            raise ValueError(before.undecided(dyad.group.links))
        angles, _ = self._samples()
        narrows = self._narrows(dyad, angles, clearance(angles))
        angles = np.sort(np.append(angles, narrows))
        gaps = clearance(angles)
        dyad = replace(dyad, tight=bool(gaps.min() < 1e-6 * self._size))

        def end(way: int, otherwise: float) -> float:
            ahead = way * angles[::way]
            blocked = np.flatnonzero((ahead > 0) & (gaps[::way] < -rounding))
            if not blocked.size:
                return otherwise
            bracket = ahead[blocked[0] - 1 : blocked[0] + 1]
            return way * float(crossing(lambda phi: clearance(way * phi) >= 0, *bracket))

        if gaps.min() < -rounding:
            self.span = Span.between(end(-1, self.span.low), end(1, self.span.high))
        low, high = self.span.window if self.span.limited else (0.0, self.span.period)
        inside = narrows[(narrows > low + 1e-9) & (narrows < high - 1e-9)]
        touches = inside[clearance(inside) <= rounding] if inside.size else inside
        self.chain = before.then(self._through_change_points(dyad, touches))

    def _narrows(self, dyad: Dyad, angles: Array, gaps: Array) -> Array:
        """The exact angles of those least clearances that might be zero or less."""
        around = np.pad(gaps, 1, mode="reflect")
        lower, upper = np.minimum(around[:-2], around[2:]), np.maximum(around[:-2], around[2:])
        suspect = np.abs(gaps) <= 4 * (upper - gaps) + self._rounding
        places = np.flatnonzero((gaps <= lower) & suspect)
        if not places.size:
            return angles[:0]

        def opening(phi: Number) -> Number:
            return dyad.arms.opening(*dyad.ends(self.chain.pose(phi)))

        left, right = (angles[np.clip(places + way, 0, len(angles) - 1)] for way in (-1, 1))
        return np.asarray(
            crossing(lambda phi: derivatives(opening, phi, 1)[1] + 0 * phi < 0, left, right)
        )

    def _through_change_points(self, dyad: Dyad, angles: Array) -> Dyad:
        """The dyad with its flips and patches. An odd number of flips doubles the period."""
        found: list[tuple[float, int]] = []
        for near in angles.tolist():
            angle, power = dyad.touch(self.chain, near)
            if all(abs(angle - other) > 1e-6 for other, _ in found):
                found.append((angle, power))
        period = self.span.period
        flips = tuple(Flip(angle, period) for angle, power in found if power % 2)
        if len(flips) % 2 and not self.span.limited:
            self.span = Span.repeating(2 * period)
            found += [(angle + period, power) for angle, power in found]
        dyad = replace(dyad, flips=flips)
        patches = (dyad.patch(self.chain, *touch, self.span.period) for touch in found)
        return replace(dyad, patches=tuple(patches))
