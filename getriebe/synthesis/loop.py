"""Position analysis of many four-bars at once, with derivatives with respect to their lengths.

`FourBar` does not suit a search: it prepares a formula for many poses of the same linkage, and
it refuses lengths that cannot be assembled. A search changes the lengths at every step, and may
pass through such values.

`lengths` always holds crank, coupler, rocker and frame along its last axis.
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

    def jacobian(self, lengths: Array, of_rocker: bool) -> Array:
        """The derivatives of the rocker's angle, or else of the coupler's: `(m, n, 4)`.

        They are taken with respect to the logarithms of crank, coupler and rocker, and to φ.
        Projecting the differentiated loop equation onto the other link eliminates its angle.
        """
        along = np.conj(self.coupler if of_rocker else self.rocker)
        a, b, c = (lengths[:, k, None] * link * along for k, link in enumerate(self))
        lever = -c.imag if of_rocker else b.imag
        return np.stack([a.real, b.real, -c.real, -a.imag], axis=-1) / lever[..., None]


def transmission_cosine(lengths: Array, cos_phi: Array) -> Array:
    """cos μ by the cosine rule, `(..., n)`. It lies beyond ±1 where the loop cannot close."""
    a, b, c, d = (lengths[..., k, None] for k in range(4))
    return (b * b + c * c - a * a - d * d + 2 * a * d * cos_phi) / (2 * b * c)


def cosine_range(first: Array, last: Array) -> Array:
    """The least and the greatest cosine between two angles: `(..., 2)`."""
    middle = np.abs(((first + last) / 2 + np.pi) % TURN - np.pi)
    half = np.abs(last - first) / 2
    return np.cos(np.clip(middle[..., None] + half[..., None] * [1, -1], 0, np.pi))


def directions(lengths: Array, branch: Array, phi: Array) -> Directions:
    """The links at each φ. Where the loop cannot close, coupler and rocker are put in line."""
    a, b, c, d = (lengths[:, k, None] for k in range(4))
    crank = unit(phi)
    cos = np.clip(transmission_cosine(lengths, crank.real), -1 + 1e-9, 1 - 1e-9)
    # A rotation by the transmission angle takes the coupler's direction into the rocker's.
    opening = cos + 1j * branch[:, None] * np.sqrt(1 - cos * cos)
    coupler = (d - a * crank) * np.conj(b - c * opening) + 1e-300
    coupler /= np.abs(coupler)
    return Directions(crank, coupler, coupler * opening)


def unit(angle: Array) -> Complexes:
    return np.cos(angle) + 1j * np.sin(angle)


def quasi_random(count: int, dimensions: int) -> Array:
    """Evenly spread points of the unit cube, the same in every call: `(dimensions, count)`."""
    steps = np.sqrt([2, 3, 5, 7, 11, 13][:dimensions])
    return np.outer(steps, np.arange(1.0, count + 1)) % 1.0


def sample_lengths(samples: Array, ratio: float, cosines: Array) -> Array:
    """Four-bars with a frame of 1 that can be assembled over a range of cos φ: `(m, 4)`.

    `samples`, `(3, m)`, are points of the unit cube. Coupler and rocker together must exceed the
    longest diagonal A–B0, and must differ by less than the shortest.
    """
    crank = min(ratio, 12) ** (2 * samples[0] - 1)
    longest, shortest = np.sqrt(1 + crank[:, None] * (crank[:, None] - 2 * cosines)).T
    total, difference = longest / np.sqrt(1 - samples[1] ** 1.5), shortest * (2 * samples[2] - 1)
    coupler, rocker = (total + difference) / 2, (total - difference) / 2
    return np.stack([crank, coupler, rocker, np.ones_like(crank)], axis=-1)
