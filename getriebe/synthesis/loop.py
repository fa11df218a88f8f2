"""The loop of many four-bars at once, with its slopes by their lengths.

`FourBar` prepares a formula for many poses of the same linkages. A search changes the linkages
at every step, and passes through some that do not close.
"""

from typing import NamedTuple

import numpy as np

from ..calculus import Array
from .arguments import TURN, Complexes


class Directions(NamedTuple):
    """Unit vectors along the moving links, `(m, n)`, with the frame along the real axis."""

    crank: Complexes
    coupler: Complexes
    rocker: Complexes

    def slopes(self, lengths: Array, of_rocker: bool) -> Array:
        """The rocker's or the coupler's angle, by the three lengths' logarithms and by φ.

        The loop is resolved along the other of the two links. The shape is `(m, n, 4)`.
        """
        along = np.conj(self.coupler if of_rocker else self.rocker)
        a, b, c = (lengths[:, k, None] * link * along for k, link in enumerate(self))
        lever = -c.imag if of_rocker else b.imag
        return np.stack([a.real, b.real, -c.real, -a.imag], axis=-1) / lever[..., None]


def transmission_cosine(lengths: Array, cos_phi: Array) -> Array:
    """cos μ, `(..., n)`; beyond ±1 where the loop does not close."""
    a, b, c, d = (lengths[..., k, None] for k in range(4))
    return (b * b + c * c - a * a - d * d + 2 * a * d * cos_phi) / (2 * b * c)


def cosine_range(first: Array, last: Array) -> Array:
    """The least and the greatest cosine between two angles: `(..., 2)`."""
    middle = np.abs(((first + last) / 2 + np.pi) % TURN - np.pi)
    half = np.abs(last - first) / 2
    return np.cos(np.clip(middle[..., None] + half[..., None] * [1, -1], 0, np.pi))


def directions(lengths: Array, branch: Array, phi: Array) -> Directions:
    """The pose at each φ; where there is none, coupler and rocker lie nearly in line."""
    a, b, c, d = (lengths[:, k, None] for k in range(4))
    crank = unit(phi)
    cos = np.clip(transmission_cosine(lengths, crank.real), -1 + 1e-9, 1 - 1e-9)
    opening = cos + 1j * branch[:, None] * np.sqrt(1 - cos * cos)
    coupler = (d - a * crank) * np.conj(b - c * opening) + 1e-300
    coupler /= np.abs(coupler)
    return Directions(crank, coupler, coupler * opening)


def unit(angle: Array) -> Complexes:
    return np.cos(angle) + 1j * np.sin(angle)


def scattered(count: int, dimensions: int) -> Array:
    """Points spread evenly through the unit cube, the same every time: `(dimensions, count)`."""
    steps = np.sqrt([2, 3, 5, 7, 11, 13][:dimensions])
    return np.outer(steps, np.arange(1.0, count + 1)) % 1.0


def shapes(shares: Array, ratio: float, cosines: Array) -> Array:
    """Lengths, with a frame of 1, that close for this range of cos φ; `shares` is `(3, m)`."""
    crank = min(ratio, 12) ** (2 * shares[0] - 1)
    longest, shortest = np.sqrt(1 + crank[:, None] * (crank[:, None] - 2 * cosines)).T
    total, difference = longest / np.sqrt(1 - shares[1] ** 1.5), shortest * (2 * shares[2] - 1)
    coupler, rocker = (total + difference) / 2, (total - difference) / 2
    return np.stack([crank, coupler, rocker, np.ones_like(crank)], axis=-1)
