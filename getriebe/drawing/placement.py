"""Finds room for labels in a still picture. web/placement.js is its twin."""

import numpy as np

from ..calculus import Array
from .projection import Box

CELL = 2
DIRECTIONS = 16
# From the point to the near edge of its label, in pixels.
DISTANCES = (8, 14, 22, 32)
# What a label pays: a cell of a line, of a marker or of another label, a pixel of distance,
# and standing opposite to the side it prefers.
COSTS = {"line": 1.0, "faint": 0.15, "solid": 3.0, "distance": 0.4, "side": 3.0}


class Occupancy:
    """A grid of what is drawn within a box."""

    def __init__(self, box: Box) -> None:
        self.low, self.high = np.array(box[:2]), np.array(box[2:])
        self.cells = np.zeros(np.ceil((self.high - self.low) / CELL).astype(int) + 1)

    def add_line(self, points: Array, cost: float, width: float = 0) -> None:
        start, end = points[:-1], points[1:]
        lengths = np.hypot(*(end - start).T)
        drawn = np.isfinite(lengths)
        counts = np.minimum(lengths[drawn] / CELL + 2, 2000).astype(int)
        segment = np.repeat(np.flatnonzero(drawn), counts)
        shares = np.hstack([[], *(np.linspace(0, 1, count) for count in counts)])[:, None]
        samples = start[segment] * (1 - shares) + end[segment] * shares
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
        """The best centre for a label of this half-size; `side` is a unit vector or zero."""
        best, least = at, np.inf
        for distance in DISTANCES:
            for angle in np.pi / 4 + np.arange(DIRECTIONS) * 2 * np.pi / DIRECTIONS:
                way = np.array([np.cos(angle), -np.sin(angle)])
                centre = at + way * distance + half * np.clip(1.4 * way, -1, 1)
                centre = np.clip(centre, self.low + half, self.high - half)
                cost = self._under(centre, half + 1).sum() + COSTS["distance"] * distance
                cost += COSTS["side"] * (1 - way @ side) / 2
                if cost < least:
                    best, least = centre, cost
        return best
