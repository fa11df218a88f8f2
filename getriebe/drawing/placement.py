"""Finds free positions for the labels of a still picture. web/placement.js mirrors this."""

import numpy as np

from ..calculus import Array
from .projection import Box

# The size of a cell of the grid in pixels, and the number of directions tried around a point.
CELL = 2
DIRECTIONS = 16
# From the point to the near edge of its label, in pixels.
DISTANCES = (8, 14, 22, 32)
# The position with the lowest cost is chosen. A label pays for each cell that it covers of a
# line, of a faint line, or of something solid (a marker or another label). It also pays for each
# pixel of distance from its point, and for not being on its preferred side.
COSTS = {"line": 1.0, "faint": 0.15, "solid": 3.0, "distance": 0.4, "side": 3.0}


class Occupancy:
    """A grid over a box, which holds for each cell the cost of covering it with a label."""

    def __init__(self, box: Box) -> None:
        self.low, self.high = np.array(box[:2]), np.array(box[2:])
        self.cells = np.zeros(np.ceil((self.high - self.low) / CELL).astype(int) + 1)

    def add_line(self, points: Array, cost: float, width: float = 0) -> None:
        start, end = points[:-1], points[1:]
        lengths = np.hypot(*(end - start).T)
        drawn = np.isfinite(lengths)
        counts = np.minimum(lengths[drawn] / CELL + 2, 2000).astype(int)
        segment = np.repeat(np.flatnonzero(drawn), counts)
        fractions = np.hstack([[], *(np.linspace(0, 1, count) for count in counts)])[:, None]
        samples = start[segment] * (1 - fractions) + end[segment] * fractions
        for shift in np.array([(-1, 1), (1, -1)]) * width / 3:
            inside = np.all((samples + shift >= self.low) & (samples + shift <= self.high), axis=1)
            x, y = ((samples[inside] + shift - self.low) / CELL).astype(int).T
            self.cells[x, y] = np.maximum(self.cells[x, y], cost)

    def _under(self, centre: Array, half: Array) -> Array:
        low, high = np.maximum((centre + np.array([-half, half]) - self.low) / CELL, 0).astype(int)
        return self.cells[low[0] : high[0] + 1, low[1] : high[1] + 1]

    def reserve(self, centre: Array, half: Array) -> None:
        self._under(centre, half)[...] = COSTS["solid"]

    def place(self, at: Array, half: Array, side: Array) -> Array:
        """The best centre for a label near the point `at`.

        `half` is half the label's width and height. `side` is the preferred direction as a unit
        vector, or zero.
        """
        best, lowest_cost = at, np.inf
        for distance in DISTANCES:
            for angle in np.pi / 4 + np.arange(DIRECTIONS) * 2 * np.pi / DIRECTIONS:
                direction = np.array([np.cos(angle), -np.sin(angle)])
                centre = at + direction * distance + half * np.clip(1.4 * direction, -1, 1)
                centre = np.clip(centre, self.low + half, self.high - half)
                cost = self._under(centre, half + 1).sum() + COSTS["distance"] * distance
                cost += COSTS["side"] * (1 - direction @ side) / 2
                if cost < lowest_cost:
                    best, lowest_cost = centre, cost
        return best
