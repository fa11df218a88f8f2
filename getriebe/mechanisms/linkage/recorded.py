"""The motion of a linkage of dyads whose dimensions are sliders of a live model.

A tape cannot branch or search at will, so this is the survey done on a fixed row of samples, to
what the eye can see. It looks two turns to either side, and for two change points a dyad.
"""

from dataclasses import replace

import numpy as np

from ...calculus import Number, sweep, wrap
from .. import checks
from .chain import TURN, Chain, nearest_turn
from .description import Links
from .dyad import Dyad, Flip
from .geometry import Points
from .order import solving_order

_FAR, _SAMPLES, _FINE = 2 * TURN, 720, 120
_STEP = 2 * _FAR / (_SAMPLES - 1)
# sin² of an angle between a dyad's arms that counts as none.
_FLAT = 2e-6
# The nearest that a pose comes to a change point, where a kite's formula is 0/0.
_BERTH = 1e-3
# Turns of a link on the frame for one turn of the driver.
_RATIOS = (0.0, 1.0, -1.0, 0.5, -0.5, 2.0, -2.0)


class Recorded:
    """What `Survey` offers, in numbers of a tape. `limits` are ±inf if the driver turns fully."""

    def __init__(self, given: Points, links: Links) -> None:
        self.chain = Chain(given, links)
        self._dyads: list[Dyad] = []
        self._angles = angles = sweep(-_FAR, _FAR, _SAMPLES)
        low: Number = -np.inf
        high: Number = np.inf
        for group in solving_order(links):
            if not group.is_dyad:
                raise ValueError("only a linkage of two-link groups can have sliders")
            dyad = replace(Dyad.of(group, given), tight=True)
            checks.require(
                dyad.arms.opening(*dyad.ends(given)) > _FLAT,
                "with these dimensions the linkage cannot be put together in its starting "
                "position, or starts in a dead point",
            )
            opening = self._opening(dyad, angles)
            low, high = self._blocked(angles, opening, low, high)
            inside = (angles > low + 2 * _STEP) & (angles < high - 2 * _STEP)
            dyad = replace(dyad, flips=self._flips(dyad, np.where(inside, opening, np.inf)))
            self._dyads.append(dyad)
            self.chain = self.chain.then(dyad)
        rocks = (low > -np.inf) | (high < np.inf)
        low, high = self._refined(np.maximum(low, -_FAR), np.minimum(high, _FAR))
        self.limits = np.where(rocks, low, -np.inf), np.where(rocks, high, np.inf)
        flips = (sum(flip.happens for flip in dyad.flips) for dyad in self._dyads)
        doubled = sum(np.where(count == 1, 1.0, 0.0) for count in flips) > 0
        self.period = np.where(rocks, np.inf, np.where(doubled, 2 * TURN, TURN))

    def _opening(self, dyad: Dyad, phi: Number) -> Number:
        return dyad.arms.opening(*dyad.ends(self.chain.pose(phi)))

    @staticmethod
    def _blocked(phi: Number, opening: Number, low: Number, high: Number) -> tuple[Number, Number]:
        """The samples out of reach that are nearest to zero, on either side."""
        blocked = opening < -_FLAT
        return (
            np.max(np.maximum(np.where(blocked & (phi < 0), phi, -np.inf), low)),
            np.min(np.minimum(np.where(blocked & (phi > 0), phi, np.inf), high)),
        )

    def _refined(self, low: Number, high: Number) -> tuple[Number, Number]:
        """The last reachable angles, from finer sweeps that serve both ends.

        Near a dead point a link is off by the root of the angle's error, so it takes two.
        """
        share, step = sweep(-1.0, 1.0, 2 * _FINE), _STEP
        for _ in range(2):
            phi = np.where(share < 0, low, high) - share * step
            poses = self.chain.pose(phi)
            least: Number = 1.0
            for dyad in self._dyads:
                least = np.minimum(least, dyad.arms.opening(*dyad.ends(poses)))
            # This near to a dead point, what is flat is no change point.
            low, high = self._blocked(phi, least - _FLAT, low, high)
            step = step / _FINE * 1.01
        return low + step, high - step

    def _flips(self, dyad: Dyad, opening: Number) -> tuple[Flip, ...]:
        """The two narrowest places of a turn; each is a flip if the arms lie flat there."""
        first = _place_of_least(opening, self._angles)
        elsewhere = np.absolute(wrap(self._angles - first)) > 8 * _STEP
        second = _place_of_least(np.where(elsewhere, opening, np.inf), self._angles)
        share = sweep(-1.0, 1.0, 4 * _FINE)
        phi = np.where(share < 0, first, second) + (2 * np.absolute(share) - 1) * _STEP
        fine = self._opening(dyad, phi)
        halves = np.where(share < 0, fine, np.inf), np.where(share < 0, np.inf, fine)
        return tuple(
            Flip(_place_of_least(half, phi), TURN, np.where(abs(np.min(half)) < _FLAT, 1.0, 0.0))
            for half in halves
        )

    def reachable(self, phi: Number) -> Number:
        low, high = self.limits
        return phi + np.where((phi >= low - 1e-9) & (phi <= high + 1e-9), 0.0, np.nan)

    def pose(self, phi: Number) -> Points:
        phi = self.reachable(phi)
        for angle, period, happens in (flip for dyad in self._dyads for flip in dyad.flips):
            offset = wrap(phi - angle, period)
            phi = phi + np.where(np.absolute(offset) < happens * _BERTH, _BERTH, 0.0) * np.where(
                offset < 0, -1.0, 1.0
            )
        return self.chain.pose(phi)

    def turn(self, phi: Number, link: int) -> Number:
        """The turn of a link on the frame, guided by the straight line that fits it best."""
        angles, (low, high) = self._angles, self.limits
        turns = self.chain.bearing(link, self.chain.pose(angles))
        inside = (angles > low) & (angles < high)
        best: Number = -1.0
        guide: Number = 0.0
        for ratio in _RATIOS:
            x, y = (
                np.sum(np.where(inside, part(turns - ratio * angles), 0.0))
                for part in (np.cos, np.sin)
            )
            guide = np.where(x * x + y * y > best, ratio * phi + np.arctan2(y, x), guide)
            best = np.maximum(best, x * x + y * y)
        return nearest_turn(self.chain.bearing(link, self.pose(phi)), guide)


def _place_of_least(values: Number, places: Number) -> Number:
    return np.min(np.where(values <= np.min(values), places, np.inf))
