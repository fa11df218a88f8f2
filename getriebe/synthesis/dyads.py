"""Burmester's problem: the points of a body that lie on one circle in all its poses."""

import numpy as np

from ..calculus import Array
from .arguments import TURN, Complexes
from .loop import scattered, unit

# The farthest that a pin or a pivot is looked for, in sizes of the task.
_FAR = 1e4
# A pivot that was typed in cannot lie exactly on Burmester's curve, and may move by this much.
_TYPED = 1e-3


def dyads(
    places: Complexes, turns: Complexes, pivot: complex | None, seeds: int
) -> tuple[Complexes, Complexes]:
    """Pins, where they lie in the first pose, and their pivots.

    Pose j takes a pin z to `places[j] + turns[j] * z`; the first is 0 + 1·z. Five poses have up
    to four dyads, and all are found. Fewer leave curves or planes of them, which are sampled.
    """
    equations = _equations(places[1:], turns[1:])
    if pivot is None and len(places) == 5:
        found = _settled(equations, *_burmester_points(equations), slice(4))
        if len(found[0]) > 1:
            return found
    count = seeds if pivot is None or len(places) == 2 else 1
    shares = scattered(count, 4)
    pins, pivots = (0.1 + 2 * shares[:2] ** 2 + 12 * shares[:2] ** 12) * unit(TURN * shares[2:])
    if pivot is not None:
        pivots = np.full(count, pivot)
        found = _settled(equations, pins, pivots, slice(2))
        if len(found[0]) or len(places) < 4:
            return found
        pins, pivots = _settled(equations, *_stepped(equations, pins, pivots, slice(2)), slice(4))
        near = np.abs(pivots - pivot) < _TYPED
        return pins[near], pivots[near]
    # The pins' circumcentres solve three poses, and start the way to Burmester's curves.
    pivots = _stepped(equations, pins, pivots + places.mean(), slice(2, 4))[1]
    return _settled(equations, pins, pivots, slice(4))


def _equations(places: Complexes, turns: Complexes) -> Array:
    """A row for each later pose, which keeps a pin z at its distance from its pivot c.

    It is linear in z, c and w = z c̄, and its seven entries go with their parts and with 1.
    """
    factors = np.column_stack([places * turns.conj(), -places, np.conj(1 - turns)])
    return np.column_stack([factors.view(float), np.abs(places) ** 2 / 2])


def _burmester_points(equations: Array) -> tuple[Complexes, Complexes]:
    """Four equations leave a plane of (z, c, w), in which w = z c̄ makes two conics meet."""
    _, singular, rows = np.linalg.svd(equations[:, :6])
    if singular[3] < 1e-9 * singular[0]:
        return np.zeros(0, dtype=complex), np.zeros(0, dtype=complex)
    base = np.linalg.lstsq(equations[:, :6], -equations[:, 6], rcond=None)[0]
    # Skew axes s and t, so that no symmetry of the task gives two solutions the same s.
    axes = np.array([base, 0.8 * rows[4] + 0.6 * rows[5], 0.8 * rows[5] - 0.6 * rows[4]])
    z, c, w = axes.view(complex).T
    form = np.outer(z, c.conj())
    form[0] -= w
    # The conics are the real and imaginary parts of a t² + b t + d, with b and d in s.
    a, both = form[2, 2], form + form.T
    b, d = both[[1, 0], 2], np.array([form[1, 1], both[0, 1], form[0, 0]])
    ad, ab, bd = (np.conj(a) * d).imag, (np.conj(a) * b).imag, np.convolve(b.conj(), d).imag
    roots = np.roots(np.convolve(ad, ad) - np.convolve(ab, bd))
    s = roots.real[np.abs(roots.imag) < 1e-3 * (1 + np.abs(roots))]
    t = -np.polyval(ad, s) / np.polyval(ab, s)
    return z[0] + s * z[1] + t * z[2], c[0] + s * c[1] + t * c[2]


def _residuals(equations: Array, pins: Complexes, pivots: Complexes) -> Array:
    unknowns = np.stack([pins, pivots, pins * pivots.conj()], axis=-1).view(float)
    return unknowns @ equations[:, :6].T + equations[:, 6]


def _stepped(
    equations: Array, pins: Complexes, pivots: Complexes, free: slice
) -> tuple[Complexes, Complexes]:
    """The shortest Newton step in these of the four coordinates of pin and pivot."""
    by_pin, by_pivot, by_product = np.ascontiguousarray(equations[:, :6]).view(complex).T
    slopes = [by_pin + by_product * pivots[:, None], by_pivot + by_product.conj() * pins[:, None]]
    matrix = np.stack(slopes, axis=-1).view(float)[..., free]
    step = np.zeros((len(pins), 4))
    step[:, free] = (_pseudoinverse(matrix) @ _residuals(equations, pins, pivots)[..., None])[
        ..., 0
    ]
    return pins - step.view(complex)[:, 0], pivots - step.view(complex)[:, 1]


def _pseudoinverse(matrix: Array) -> Array:
    """Several times as fast as numpy's, which needs a singular value decomposition of each."""
    if matrix.shape[1] < matrix.shape[2]:
        return _pseudoinverse(matrix.swapaxes(1, 2)).swapaxes(1, 2)
    square = matrix.swapaxes(1, 2) @ matrix
    ridge = 1e-14 * np.trace(square, axis1=1, axis2=2)[:, None, None] + 1e-200
    return np.linalg.solve(square + ridge * np.eye(matrix.shape[2]), matrix.swapaxes(1, 2))


def _settled(
    equations: Array, pins: Complexes, pivots: Complexes, free: slice
) -> tuple[Complexes, Complexes]:
    """The different dyads that Newton's method reaches from these."""
    for _ in range(25):
        near = np.abs(pins) + np.abs(pivots) < _FAR
        pins, pivots = pins[near], pivots[near]
        misses = np.abs(_residuals(equations, pins, pivots)).max(axis=1) / np.abs(pins - pivots)
        if np.all(misses < 1e-13):
            break
        pins, pivots = _stepped(equations, pins, pivots, free)
    exact = np.abs(_residuals(equations, pins, pivots)).max(axis=1) < 1e-9 * np.abs(pins - pivots)
    pins, pivots = pins[exact], pivots[exact]
    twins = np.abs(pins - pins[:, None]) + np.abs(pivots - pivots[:, None]) < 1e-6
    first = ~np.tril(twins, -1).any(axis=1)
    return pins[first], pivots[first]
