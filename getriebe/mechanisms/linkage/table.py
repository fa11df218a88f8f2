"""The motion of a linkage that a tape cannot solve, read from a table of its poses."""

from collections.abc import Callable
from functools import cache, partial
from math import factorial

import numpy as np

from ...calculus import Array, Number, Taylor, Vec, lookup
from .geometry import Points
from .linkage import Linkage, description_of
from .motion import finite
from .pose import TURN
from .sampled import MOST_TURNS_SHOWN
from .series import horner

_ROWS_A_TURN = 180
# A block that runs off to infinity is followed this far, in sizes of the linkage.
_IN_SIGHT = 6


class PoseTable:
    """The poses are interpolated linearly between the rows, and stay constant beyond the limits."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage, description = linkage, description_of(linkage)
        self._repeats = bool(linkage.period < (MOST_TURNS_SHOWN + 0.5) * TURN)
        if self._repeats:
            self._low, self._high = 0.0, float(linkage.period)
        else:
            ends = (self._in_sight(float(end)) for end in finite(linkage.input_range, description))
            self._low, self._high = ends
        self.limits = (-np.inf, np.inf) if self._repeats else (self._low, self._high)
        self.period = linkage.period if self._repeats else np.inf
        turns = (self._high - self._low) / description.unit / TURN
        self._last = _ROWS_A_TURN * int(np.clip(np.rint(turns), 1, MOST_TURNS_SHOWN))
        share = np.linspace(0, 1, self._last + 1)
        # Near a dead point the links are fast, so there the rows lie closer.
        share = share if self._repeats else np.sin(share * np.pi / 2) ** 2
        self._inputs = self._low + (self._high - self._low) * share

    def _in_sight(self, end: float) -> float:
        inputs = np.linspace(0, end, 200)
        paths = np.array([path[0] for path in self.linkage.positions(inputs).values()])
        gone = np.linalg.norm(paths - paths[:, :1], axis=-1).max(axis=0)
        near = np.logical_and.accumulate(gone < _IN_SIGHT * description_of(self.linkage).size)
        return float(inputs[near][-1]) if gone[-1] > 1e3 * gone[len(gone) // 2] else end

    def _read(self, values: Array, phi: Number) -> Number:
        spread = np.ptp(np.percentile(values, [5, 95]))
        if not spread:
            return values[0]
        share = np.clip((phi - self._low) / (self._high - self._low), 0.0, 1.0)
        share = share if self._repeats else np.arcsin(np.sqrt(share)) * (2 / np.pi)
        return lookup(values.round(4 - int(np.floor(np.log10(spread)))), share * self._last)

    def _series(self, orders: Callable[[int], Array], phi: Number) -> Number:
        """Each derivative that `phi` asks for has a column of its own."""
        if not isinstance(phi, Taylor):
            return self._read(orders(0)[0], phi)
        value, *rest = phi.coefficients
        terms = [self._read(row, value) / factorial(k) for k, row in enumerate(orders(len(rest)))]
        return horner(terms, Taylor((0.0, *rest)))

    def points(self, phi: Number) -> Points:
        paths = cache(partial(self.linkage.positions, self._inputs))

        def coordinate(name: str, axis: int) -> Number:
            return self._series(lambda order: paths(order)[name][..., axis], phi)

        joints = self.linkage.joints.items()
        return {n: Vec(*(coordinate(n, axis) for axis in range(len(p)))) for n, p in joints}

    def turn(self, phi: Number, link: int) -> Number:
        return self._series(lambda order: self.linkage.transfer(self._inputs, link, order), phi)

    def travel(self, phi: Number, joint: str) -> Number:
        return self._series(lambda order: self.linkage.travel(self._inputs, joint, order), phi)
