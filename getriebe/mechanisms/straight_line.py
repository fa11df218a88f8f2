"""Four-bars that guide a point along a nearly straight line, and how straight it is."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..calculus import Array, Number, Vec, polar
from . import checks
from .base import require_single
from .four_bar import FourBar, Pose
from .linkage.linkage import Linkage, description_of

_SAMPLES = 2001
_SWEEP_STEP = np.radians(45)


def straightness(
    linkage: FourBar | Linkage,
    start: float,
    end: float,
    inclination: float | None = None,
    point: str | None = None,
) -> tuple[float, float]:
    """(Q_G, L) of a point's path between two inputs: angles in radians, or strokes.

    L is the chord from end to end, and Q_G the width of the narrowest band along that chord
    that holds the path, over L. With `inclination`, an angle from the frame line, both are
    measured along that direction instead: a line that is straight but tilted then counts as worse.
    `point` is K for a four-bar. Name it for a planar `Linkage`, whose frame line is the x axis.

    >>> chebyshev = FourBar(1, 2.5, 2.5, 2, point=(5, 0))
    >>> print("{:.5f} {:.3f}".format(*straightness(chebyshev, np.pi / 2, 3 * np.pi / 2)))
    0.00244 4.000
    """
    if not isinstance(linkage, FourBar | Linkage) or getattr(linkage, "spherical", False):
        raise ValueError(f"linkage must be a FourBar or a planar Linkage, not {linkage!r:.60}")
    require_single(linkage, "straightness")
    if isinstance(linkage, FourBar):
        names, point = [*Pose._fields], "K" if point is None else point
        size, frame_angle, is_stroke = linkage.frame, linkage.frame_angle, False
    else:
        description, names = description_of(linkage), [*linkage.joints]
        size, frame_angle, is_stroke = description.size, 0.0, description.graph.drive.is_stroke
    if not isinstance(point, str) or point not in names:
        raise ValueError(f"point must be one of {names}, not {point!r:.60}")
    start, end = (
        checks.single(
            name,
            checks.number(name, x) if is_stroke else checks.angle(name, x, -4 * np.pi, 4 * np.pi),
        )
        for name, x in (("start", start), ("end", end))
    )
    points = np.array(linkage.pose(np.linspace(start, end, _SAMPLES))[point])
    chord = Vec.of(points[-1] - points[0])
    length = float(chord.norm())
    checks.require(
        not length <= checks.ROUNDING * size,
        "start and end must give two different points, but {} and {} give the same",
        start,
        end,
    )
    along = chord / length
    if inclination is not None:
        tilt = checks.single("inclination", checks.angle("inclination", inclination, -np.pi, np.pi))
        along = polar(1.0, frame_angle + tilt)
        length = abs(float(chord.dot(along)))
        checks.require(
            not length <= checks.ROUNDING * size,
            "inclination must not be at right angles to the path's chord, as {} is",
            tilt,
        )
    return float(np.ptp(along.wedge(Vec.of(points - points[0])))) / length, length


def isosceles(coupler: Number, frame: Number, inclination: Number, crank: Number = 1) -> FourBar:
    """The four-bar with AB = B0B = BK, whose coupler curve is symmetric; lengths in cranks."""
    point = (2 * coupler * crank * np.cos(inclination), inclination)
    return FourBar(crank, coupler * crank, coupler * crank, frame * crank, point)


def symmetric_double_rocker(coupler_height: Number, ray_angle: Number) -> FourBar:
    """The cycloid linkage: a crossed double-rocker whose K has four-point contact with y = 1.

    At φ = `ray_angle` its pole is the origin, its inflection circle has the diameter from there
    to K = (0, 1), and its coupler lies level at y = `coupler_height`.
    """
    sin = np.sin(ray_angle)
    checks.require(
        coupler_height > sin * sin,
        "the rockers cross only while A′ and B′ lie outside the inflection circle: "
        "λ = {} must be above sin²φ₀ = {}",
        coupler_height,
        sin * sin,
    )
    to_joint = coupler_height / sin
    # Euler-Savary: 1/to_joint + 1/to_pivot = 1/sin.
    to_pivot = to_joint * sin / (to_joint - sin)
    joint, pivot = polar(to_joint, ray_angle), polar(-to_pivot, ray_angle)
    to_k = Vec(joint.x, joint.y - 1)  # as the coupler sees it, which points along −x
    rocker = to_joint + to_pivot
    return FourBar(
        rocker,
        2 * joint.x,
        rocker,
        -2 * pivot.x,
        point=(to_k.norm(), to_k.angle()),
        branch=-1,
        origin=(pivot.x, pivot.y),
    )


def levelled(six_point: FourBar, crank_sweep: float) -> FourBar:
    """The isosceles crank-rocker of the same κ, and nearby, that strays least over the sweep.

    The method is Chebyshev's: the best path touches the two edges of its band by turns.
    Six-point contact is the answer for a sweep of zero, so the sweep grows from there in steps.
    """
    best: FourBar | None = six_point
    for sweep in np.linspace(0, crank_sweep, 2 + int(crank_sweep / _SWEEP_STEP))[1:]:
        best = best and _remez(best, sweep)
    line = np.pi - crank_sweep / 2, np.pi + crank_sweep / 2
    if best is None or straightness(best, *line)[0] > straightness(six_point, *line)[0]:
        raise ValueError(
            f"no crank-rocker near this one levels its line over {np.degrees(crank_sweep):.4g}°: "
            "try a crank_sweep nearer to 120°, or a coupler_height nearer to 1"
        )
    return best


def levelled_family(six_points: Sequence[FourBar], crank_sweep: float) -> list[FourBar]:
    """`levelled` for a row of similar linkages, but quicker: each starts from the one before."""
    found = [levelled(six_points[0], crank_sweep)]
    for before, six_point in pairwise(six_points):
        guess = isosceles(
            six_point.coupler * found[-1].coupler / before.coupler,
            six_point.frame * found[-1].frame / before.frame,
            six_point.point[1],
        )
        found.append(_remez(guess, crank_sweep) or levelled(six_point, crank_sweep))
    return found


def _remez(guess: FourBar, crank_sweep: float) -> FourBar | None:
    """Level the path at four crank angles, move the inner two to its extremes, and repeat.

    With three things to choose (coupler, frame and the place of the line), half of the best
    path touches the two edges of its band four times, by turns.
    """
    from scipy.optimize import root

    kappa = guess.point[1]
    axis = polar(1.0, kappa).left().to_array()

    def build(logs: Array) -> FourBar:
        # Whatever the two numbers, the crank can turn.
        frame_excess, coupler_excess = np.exp(np.clip(logs, -20, 20))
        return isosceles((1 + frame_excess / 2) * (1 + coupler_excess), 1 + frame_excess, kappa)

    def unevenness(logs: Array, angles: Array) -> Array:
        heights = build(logs).path(angles)[0] @ axis
        return heights[2:] - heights[:2]

    frame, coupler = float(guess.frame), float(guess.coupler)
    logs = np.log([frame - 1, 2 * coupler / (frame + 1) - 1])
    half = np.pi + np.linspace(0, crank_sweep / 2, _SAMPLES)
    angles = np.pi + crank_sweep / 2 * np.sin(np.linspace(0, np.pi / 2, 4))
    for _ in range(8):
        logs = root(unevenness, logs, args=(angles,), options={"eps": 1e-8}).x
        heights = build(logs).path(half)[0] @ axis
        first = np.argmax(heights[half < angles[2]])
        extremes = np.array([0, first, first + np.argmin(heights[first:]), -1])
        unlevelled = np.ptp(heights) - np.abs(np.diff(heights[extremes])).min()
        if unlevelled < 1e-4 * np.ptp(heights) + 10 * np.spacing(heights[0]):
            return build(logs)
        angles[1:3] = np.clip(half[extremes[1:3]], half[1], half[-2])
    return None
