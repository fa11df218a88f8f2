"""A four-bar that carries a body through given poses."""

import numpy as np
from numpy.typing import ArrayLike

from ..calculus import Array
from . import arguments
from .arguments import SAME, TURN, Complexes, FixedPivots
from .dyads import dyads
from .fits import Candidates, Fit, best_fits
from .limits import RATIO, TRANSMISSION, Limits
from .loop import unit

# Dyads are sampled more and more finely, until some pair of them will do.
_SEEDS = (32, 160, 600)


def for_poses(
    points: ArrayLike,
    angles: ArrayLike,
    *,
    pivots: FixedPivots | None = None,
    full_turn: bool = False,
    max_ratio: float = RATIO,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Four-bars whose coupler takes 2 to 5 poses exactly, in their order.

    A pose is a point of the body, `(n, 2)` or `(2, n)`, and the direction of any line on it, in
    radians. `fit.linkage.path(fit.angles)[0]` gives the points, and `coupler_angle` differs
    from `angles` by a constant. Five poses have few four-bars or none, and all are returned.
    Fewer have endless many: up to five of a sample are returned, compact ones that transmit well.

    `pivots` is (A0, B0), each a point or None. With four or five poses, only Burmester's centre
    points can be one: a pivot is moved onto one within 0.1 % of the task's size, or fits nothing.
    With `full_turn`, or with the first pose repeated at the end, the input is a crank. No link,
    nor AK or BK, is longer than `max_ratio` shortest links. The transmission angle stays
    `min_transmission` (15°) away from 0 and π, from the first pose to the last, or in the turn.

    >>> linkage, angles, _ = for_poses([(0, 0), (2, 1), (3, 3)], np.radians([0, 20, 60]))[0]
    >>> linkage.path(angles)[0, 1:].round(9).tolist()
    [[2.0, 1.0], [3.0, 3.0]]
    >>> np.degrees(np.diff(linkage.coupler_angle(angles)[0])).round(9)
    array([20., 40.])
    """
    given = arguments.points_of(points)
    turns = unit(arguments.angles_of("angles", angles, len(given)))
    fixed = arguments.pivots_of(pivots)
    limits = Limits.of(max_ratio, min_transmission, full_turn)
    known = np.array([*given, *(at for at in fixed if at is not None)])
    size = arguments.size_of(given) or arguments.size_of(known) or 1.0
    places, turns = (given - given[0]) / size, turns / turns[0]
    count = _different_poses(places, turns)
    limits = limits._replace(full_turn=limits.full_turn or count < len(given))
    fixed = [None if at is None else (at - given[0]) / size for at in fixed]

    for seeds in _SEEDS:
        with np.errstate(all="ignore"):
            sides = {at: dyads(places[:count], turns[:count], at, seeds) for at in set(fixed)}
            found = _paired(places, turns, sides[fixed[0]], sides[fixed[1]], count < len(given))
        placed = found._replace(
            a0=given[0] + size * found.a0,
            b0=given[0] + size * found.b0,
            lengths=size * found.lengths,
            point=size * found.point,
            error=size * found.error,
        )
        complete = count == 5 and all(len(pins) <= 4 for pins, _ in sides.values())
        if (fits := best_fits(placed, limits, size, every=complete)) or complete:
            break
    return fits


def _different_poses(places: Complexes, turns: Complexes) -> int:
    """Their number, without a last that repeats the first. Refuses what is no task."""
    same = np.abs(places - places[:, None]) + np.abs(turns - turns[:, None]) < SAME
    count = len(places) - int(len(places) > 2 and same[0, -1])
    if count > 5:
        raise ValueError(
            f"points must hold from 2 to 5 poses, not {count}: a four-bar meets no more exactly"
        )
    if (twice := np.argwhere(np.triu(same[:count, :count], 1))).size:
        raise ValueError(
            "points and angles give the same pose at index {} and {}; only the first may be "
            "repeated, at the end".format(*twice[0])
        )
    widest = np.argmax(np.abs(1 - turns))
    if count > 2 and abs(1 - turns[widest]) > SAME:
        pole = places[widest] / (1 - turns[widest])
        if np.abs(places - pole * (1 - turns)).max() < SAME:
            raise ValueError(
                "points and angles give poses that all turn about one pole: a single pivot "
                "there guides the body, and no four-bar does"
            )
    return count


def _paired(
    places: Complexes,
    turns: Complexes,
    inputs: tuple[Complexes, Complexes],
    outputs: tuple[Complexes, Complexes],
    closed: bool,
) -> Candidates:
    """Each input dyad with each output dyad, if it takes the poses in order on one assembly."""
    (a, a0), (b, b0) = ((places + turns * z[:, None], c) for z, c in (inputs, outputs))
    # Each input, turning one way and then the other.
    steps = np.angle((a[:, 1:] - a0[:, None]) / (a[:, :-1] - a0[:, None]))
    steps = np.vstack([steps % TURN, -(-steps % TURN)])
    in_order = np.abs(steps.sum(axis=1)) < TURN + (SAME if closed else -SAME)
    ways = np.flatnonzero(in_order & (np.abs(steps).min(axis=1) > SAME))
    a, a0 = (np.concatenate([part, part])[ways] for part in (a, a0))
    sides = np.sign(((b - b0[:, None]) * np.conj(b - a[:, None])).imag)
    one_assembly = np.abs(sides.sum(axis=-1)) == len(places)
    i, j = np.nonzero(one_assembly & (np.abs(b0 - a0[:, None]) > SAME))

    a, a0, b, b0 = a[i], a0[i], b[j], b0[j]
    links = np.column_stack([a[:, 0] - a0, b[:, 0] - a[:, 0], b[:, 0] - b0, b0 - a0])
    first = np.angle(links[:, :1] / links[:, 3:])
    angles = np.cumsum(np.hstack([first, steps[ways[i]]]), axis=1)
    point = -a[:, 0] * np.abs(links[:, 1]) / links[:, 1]
    error = np.maximum(_off_circle(a, a0), _off_circle(b, b0))
    return Candidates(a0, b0, np.abs(links), point, sides[i, j, 0], angles, error)


def _off_circle(pins: Complexes, pivots: Complexes) -> Array:
    radii = np.abs(pins - pivots[:, None])
    return np.sqrt(np.mean((radii - radii[:, :1]) ** 2, axis=1))
