"""Motion generation: a four-bar that carries a body through given poses."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..calculus import Array
from . import arguments
from .arguments import SAME, TURN, Complexes, PointPair
from .dyads import dyads
from .fits import Candidates, Fit, best_fits, warn_of_no_fit, why_rejected
from .limits import RATIO, TRANSMISSION, Limits
from .loop import unit

# The dyads are sampled more and more finely, until some pair of them makes a four-bar.
_SEEDS = (32, 160, 600)

# Pins, and their pivots.
_Dyads: TypeAlias = tuple[Complexes, Complexes]


def for_poses(
    points: ArrayLike,
    angles: ArrayLike,
    *,
    pins: PointPair | None = None,
    pivots: PointPair | None = None,
    full_turn: bool = False,
    max_ratio: float = RATIO,
    min_transmission: float = TRANSMISSION,
) -> list[Fit]:
    """Motion generation: finds four-bars whose coupler passes exactly through 2 to 5 poses.

    A pose is the position of one point of a body, together with the direction of one line on
    it. The four-bar reaches the poses in their order. If the first pose is repeated at the end,
    the input is a crank.

    Parameters
    ----------
    points : array, shape (n, 2) or (2, n)
        The position of the body's point in each pose, in any unit of length.
    angles : array, shape (n,)
        The direction of the body's line in each pose, in radians.
    pins : pair, optional
        The moving pivots (A, B), each as its position (x, y) in the first pose, or None to leave
        it free. A is on the input link.
    pivots : pair, optional
        The fixed pivots (A0, B0), each a point (x, y) or None. A0 carries the input link.
    full_turn : bool
        If true, the input must be a crank that rotates fully.
    max_ratio : float
        The greatest length of any link, or of AK or BK, divided by that of the shortest link.
    min_transmission : float
        How far the transmission angle must stay from 0 and π, in radians; by default 15°. This
        holds from the first pose to the last, or with `full_turn` for the whole revolution.

    Returns
    -------
    list of Fit
        For five poses, all four-bars within the limits. Fewer poses have infinitely many
        solutions, and up to five are returned: compact ones with good transmission angles.
        `fit.linkage.path(fit.angles)[0]` gives `points`, and the coupler's angle differs from
        `angles` by a constant.

    Warns
    -----
    UserWarning
        If the list is empty, with the reason.

    Notes
    -----
    With four or five poses, a pin must be one of Burmester's circle points, and a pivot one of
    his centre points. A prescribed point is moved onto such a point if that is within 0.1 % of
    the task's size. The same holds if both ends of a link are prescribed.

    References
    ----------
    L. Burmester, Lehrbuch der Kinematik, Leipzig, 1888.

    Examples
    --------
    >>> linkage, angles, _ = for_poses([(0, 0), (2, 1), (3, 3)], np.radians([0, 20, 60]))[0]
    >>> linkage.path(angles)[0, 1:].round(9).tolist()
    [[2.0, 1.0], [3.0, 3.0]]
    >>> np.degrees(np.diff(linkage.coupler_angle(angles)[0])).round(9)
    array([20., 40.])

    With three poses, the choice of the pins determines the four-bar.

    >>> poses = [(0, 0), (2.5, 1), (5, 0)], np.radians([0, -20, -15])
    >>> (fit,) = for_poses(*poses, pins=[(-1, -1.5), (1.2, -1)])
    >>> print(f"{fit.linkage.crank:.2f} {fit.linkage.rocker:.2f}")
    2.74 3.93
    """
    given = arguments.points_of(points)
    rotations = unit(arguments.angles_of("angles", angles, len(given)))
    joints = arguments.pair_of("pins", "A, B", pins) + arguments.pair_of("pivots", "A0, B0", pivots)
    limits = Limits.of(max_ratio, min_transmission, full_turn)
    known = np.array([*given, *(at for at in joints if at is not None)])
    size = arguments.size_of(given) or arguments.size_of(known) or 1.0
    # From here on, the first pose is at the origin, and the task has a size of 1.
    shifts, rotations = (given - given[0]) / size, rotations / rotations[0]
    a, b, a0, b0 = (None if at is None else (at - given[0]) / size for at in joints)
    count = _count_distinct_poses(shifts, rotations)
    closed = count < len(given)
    limits = limits._replace(full_turn=limits.full_turn or closed)

    with np.errstate(all="ignore"):
        for seeds in _SEEDS:
            poses = shifts[:count], rotations[:count]
            sides = {ends: dyads(*poses, *ends, seeds) for ends in {(a, a0), (b, b0)}}
            inputs, outputs = sides[a, a0], sides[b, b0]
            found = _four_bars(shifts, rotations, inputs, outputs, closed)
            placed = found._replace(
                a0=given[0] + size * found.a0,
                b0=given[0] + size * found.b0,
                lengths=size * found.lengths,
                point=size * found.point,
                error=size * found.error,
            )
            complete = count == 5 and max(len(inputs[0]), len(outputs[0])) <= 4
            if (fits := best_fits(placed, limits, size, every=complete)) or complete:
                break
        if not fits and len(found.error):
            warn_of_no_fit(why_rejected(placed, limits, size))
        elif not fits:
            missing = _why_no_dyad("A", a, a0, inputs) or _why_no_dyad("B", b, b0, outputs)
            warn_of_no_fit(missing or _why_no_pair(shifts, rotations, inputs, outputs, closed))
    return fits


def _count_distinct_poses(shifts: Complexes, rotations: Complexes) -> int:
    """Counts the poses, without a last one that repeats the first. Refuses impossible tasks."""
    same = np.abs(shifts - shifts[:, None]) + np.abs(rotations - rotations[:, None]) < SAME
    count = len(shifts) - int(len(shifts) > 2 and same[0, -1])
    if count > 5:
        raise ValueError(
            f"points must hold from 2 to 5 poses, not {count}: a four-bar cannot meet more exactly"
        )
    if (twice := np.argwhere(np.triu(same[:count, :count], 1))).size:
        raise ValueError(
            "points and angles give the same pose at index {} and {}; only the first may be "
            "repeated, at the end".format(*twice[0])
        )
    widest = np.argmax(np.abs(1 - rotations))
    if count > 2 and abs(1 - rotations[widest]) > SAME:
        pole = shifts[widest] / (1 - rotations[widest])
        if np.abs(shifts - pole * (1 - rotations)).max() < SAME:
            raise ValueError(
                "points and angles give poses that all rotate about one pole: a single pivot "
                "there guides the body, and no four-bar does"
            )
    return count


def _input_steps(a: Complexes, a0: Complexes, closed: bool) -> tuple[NDArray[np.intp], Array]:
    """The input links that reach the poses in order, as indices, and their steps of angle.

    `a`, `(m, n)`, is the pin in each pose. Each link is tried in both senses of rotation. The
    order is right if all the steps together take less than one revolution.
    """
    steps = np.angle((a[:, 1:] - a0[:, None]) / (a[:, :-1] - a0[:, None]))
    steps = np.vstack([steps % TURN, -(-steps % TURN)])
    in_order = np.abs(steps.sum(axis=1)) < TURN + (SAME if closed else -SAME)
    rows = np.flatnonzero(in_order & (np.abs(steps).min(axis=1) > SAME))
    return rows % len(a0), steps[rows]


def _four_bars(
    shifts: Complexes, rotations: Complexes, inputs: _Dyads, outputs: _Dyads, closed: bool
) -> Candidates:
    """Pairs each input dyad with each output dyad, and drops order and branch defects."""
    (a, a0), (b, b0) = ((shifts + rotations * z[:, None], c) for z, c in (inputs, outputs))
    in_order, steps = _input_steps(a, a0, closed)
    a, a0 = a[in_order], a0[in_order]
    branches = np.sign(((b - b0[:, None]) * np.conj(b - a[:, None])).imag)
    one_branch = np.abs(branches.sum(axis=-1)) == len(shifts)
    i, j = np.nonzero(one_branch & (np.abs(b0 - a0[:, None]) > SAME))

    a, a0, b, b0 = a[i], a0[i], b[j], b0[j]
    links = np.column_stack([a[:, 0] - a0, b[:, 0] - a[:, 0], b[:, 0] - b0, b0 - a0])
    first = np.angle(links[:, :1] / links[:, 3:])
    angles = np.cumsum(np.hstack([first, steps[i]]), axis=1)
    point = -a[:, 0] * np.abs(links[:, 1]) / links[:, 1]
    error = np.maximum(_radial_error(a, a0), _radial_error(b, b0))
    return Candidates(a0, b0, np.abs(links), point, branches[i, j, 0], angles, error)


def _radial_error(pins: Complexes, pivots: Complexes) -> Array:
    """The RMS change of each pin's distance from its pivot."""
    radii = np.abs(pins - pivots[:, None])
    return np.sqrt(np.mean((radii - radii[:, :1]) ** 2, axis=1))


def _why_no_dyad(name: str, pin: complex | None, pivot: complex | None, found: _Dyads) -> str:
    """The reason if one side of the four-bar has no dyad; otherwise an empty string."""
    if len(found[0]):
        return ""
    point = "no point of the body stays" if pin is None else f"{name} in pins does not stay"
    return f"{point} on a circle" + ("" if pivot is None else f" about {name}0 in pivots")


def _why_no_pair(
    shifts: Complexes, rotations: Complexes, inputs: _Dyads, outputs: _Dyads, closed: bool
) -> str:
    """The reason why no input dyad and output dyad make a four-bar together."""
    pins, pivots = inputs
    if np.abs(outputs[1] - pivots[:, None]).max() <= SAME:
        return "both links would have the same fixed pivot"
    if not len(_input_steps(shifts + rotations * pins[:, None], pivots, closed)[0]):
        return "no input link reaches the poses in their order (an order defect)"
    return "no candidate reaches all the poses on one branch (a branch defect)"
