"""Burmester's problem: the points of a body that lie on one circle in all its poses.

Such a point is a *pin* (moving pivot), the circle's centre is its *pivot* (fixed pivot), and the
two together are a *dyad*. The four unknowns are the pin's x and y and the pivot's x and y.
"""

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array
from .arguments import TURN, Complexes
from .loop import quasi_random, unit

# Pins and pivots are looked for up to this distance, in units of the task's size.
_FAR = 1e4
# A point that was typed in cannot lie exactly on a Burmester curve, so it may move this far.
_TYPED = 1e-3
# Masks for the unknowns that a Newton step may change.
_ALL, _PIVOT = np.array([True, True, True, True]), np.array([False, False, True, True])


def dyads(
    points: Complexes, rotations: Complexes, pin: complex | None, pivot: complex | None, seeds: int
) -> tuple[Complexes, Complexes]:
    """The pins, in the first pose, and the pivots of the dyads that guide a body.

    Pose j takes a pin z to `points[j] + rotations[j] * z`, and the first pose leaves it at z.
    Five poses have up to four dyads, and all are found. Fewer poses have infinitely many, of
    which at most `seeds` are returned. `pin` and `pivot` are None unless they are prescribed.
    """
    equations = _equations(points[1:], rotations[1:])
    free = np.repeat([pin is None, pivot is None], 2)
    if free.all() and len(points) == 5:
        found = _solve(equations, *_burmester_points(equations), _ALL)
        if len(found[0]) > 1:
            return found
    # Most starting points lie near the body, and a few far away.
    samples = quasi_random(seeds, 4)
    radii = 0.1 + 2 * samples[:2] ** 2 + 12 * samples[:2] ** 12
    pins, pivots = radii * unit(TURN * samples[2:])
    if free.all():
        # A step in the pivots alone solves three poses, and is a good start for four.
        pivots = _newton_step(equations, pins, pivots + points.mean(), _PIVOT)[1]
        return _solve(equations, pins, pivots, _ALL)

    pins = pins if pin is None else np.full(seeds, pin)
    pivots = pivots if pivot is None else np.full(seeds, pivot)
    found = _solve(equations, pins, pivots, free)
    if len(found[0]) or len(equations) <= np.count_nonzero(free):
        return found
    # There are more equations than free unknowns. Let the prescribed points move a little.
    pins, pivots = _solve(equations, *_newton_step(equations, pins, pivots, free), _ALL)
    pin_moved = np.abs(pins - (pins if pin is None else pin))
    pivot_moved = np.abs(pivots - (pivots if pivot is None else pivot))
    near = np.maximum(pin_moved, pivot_moved) < _TYPED
    return pins[near], pivots[near]


def _equations(points: Complexes, rotations: Complexes) -> Array:
    """One row for each later pose. It says that a pin z keeps its distance from its pivot c.

    The condition is linear in z, c and w = z c̄. A row holds the coefficients of their real and
    imaginary parts, and then the constant term.
    """
    factors = np.column_stack([points * rotations.conj(), -points, np.conj(1 - rotations)])
    return np.column_stack([factors.view(float), np.abs(points) ** 2 / 2])


def _burmester_points(equations: Array) -> tuple[Complexes, Complexes]:
    """The dyads of five poses, as the intersections of two conics.

    The four linear equations leave a plane of (z, c, w), with coordinates s and t. In that plane,
    the real and the imaginary part of w = z c̄ are two conics.
    """
    _, singular, rows = np.linalg.svd(equations[:, :6])
    if singular[3] < 1e-9 * singular[0]:
        return np.zeros(0, dtype=complex), np.zeros(0, dtype=complex)
    base = np.linalg.lstsq(equations[:, :6], -equations[:, 6], rcond=None)[0]
    # The axes are rotated, so that a symmetric task does not give two solutions the same s.
    axes = np.array([base, 0.8 * rows[4] + 0.6 * rows[5], 0.8 * rows[5] - 0.6 * rows[4]])
    z, c, w = axes.view(complex).T
    form = np.outer(z, c.conj())
    form[0] -= w
    # Now z c̄ − w = a t² + b t + d, where b and d are polynomials in s.
    a, both = form[2, 2], form + form.T
    b, d = both[[1, 0], 2], np.array([form[1, 1], both[0, 1], form[0, 0]])
    # Eliminating t from the two conics leaves their resultant, a quartic in s.
    ad, ab, bd = (np.conj(a) * d).imag, (np.conj(a) * b).imag, np.convolve(b.conj(), d).imag
    roots = np.roots(np.convolve(ad, ad) - np.convolve(ab, bd))
    s = roots.real[np.abs(roots.imag) < 1e-3 * (1 + np.abs(roots))]
    t = -np.polyval(ad, s) / np.polyval(ab, s)
    return z[0] + s * z[1] + t * z[2], c[0] + s * c[1] + t * c[2]


def _residuals(equations: Array, pins: Complexes, pivots: Complexes) -> Array:
    unknowns = np.stack([pins, pivots, pins * pivots.conj()], axis=-1).view(float)
    return unknowns @ equations[:, :6].T + equations[:, 6]


def _newton_step(
    equations: Array, pins: Complexes, pivots: Complexes, free: NDArray[np.bool_]
) -> tuple[Complexes, Complexes]:
    """Takes the shortest Newton step in the unknowns that are `free`."""
    by_pin, by_pivot, by_product = np.ascontiguousarray(equations[:, :6]).view(complex).T
    columns = [by_pin + by_product * pivots[:, None], by_pivot + by_product.conj() * pins[:, None]]
    jacobian = np.stack(columns, axis=-1).view(float)[..., free]
    residuals, step = _residuals(equations, pins, pivots), np.zeros((len(pins), 4))
    step[:, free] = (_pseudoinverse(jacobian) @ residuals[..., None])[..., 0]
    return pins - step.view(complex)[:, 0], pivots - step.view(complex)[:, 1]


def _pseudoinverse(matrix: Array) -> Array:
    """Uses the normal equations. That is several times as fast as `np.linalg.pinv`."""
    if matrix.shape[1] < matrix.shape[2]:
        return _pseudoinverse(matrix.swapaxes(1, 2)).swapaxes(1, 2)
    square = matrix.swapaxes(1, 2) @ matrix
    ridge = 1e-14 * np.trace(square, axis1=1, axis2=2)[:, None, None] + 1e-200
    return np.linalg.solve(square + ridge * np.eye(matrix.shape[2]), matrix.swapaxes(1, 2))


def _solve(
    equations: Array, pins: Complexes, pivots: Complexes, free: NDArray[np.bool_]
) -> tuple[Complexes, Complexes]:
    """The distinct dyads to which Newton's method converges from these starting points."""
    for _ in range(25):
        near = np.abs(pins) + np.abs(pivots) < _FAR
        pins, pivots = pins[near], pivots[near]
        errors = np.abs(_residuals(equations, pins, pivots)).max(axis=1) / np.abs(pins - pivots)
        if np.all(errors < 1e-13):
            break
        pins, pivots = _newton_step(equations, pins, pivots, free)
    exact = np.abs(_residuals(equations, pins, pivots)).max(axis=1) < 1e-9 * np.abs(pins - pivots)
    pins, pivots = pins[exact], pivots[exact]
    equal = np.abs(pins - pins[:, None]) + np.abs(pivots - pivots[:, None]) < 1e-6
    first = ~np.tril(equal, -1).any(axis=1)
    return pins[first], pivots[first]
