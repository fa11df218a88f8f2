"""Four-bars that guide a point along a nearly straight line, and a measure of straightness."""

from collections.abc import Sequence
from functools import partial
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
    """The relative deviation from a straight line, and the length, of part of a point's path.

    Parameters
    ----------
    linkage : FourBar or Linkage
        One planar linkage.
    start, end : float
        The inputs at the two ends of the path: angles in radians, or lengths if a slider drives.
    inclination : float, optional
        The direction of the intended line, in radians from the frame line. For a `Linkage` the
        frame line is the x axis. By default the line is the chord between the ends of the path.
        If a direction is given, a path that is straight but tilted counts as deviating.
    point : str, optional
        The name of the point. It is required for a `Linkage`, and is K by default for a `FourBar`.

    Returns
    -------
    deviation : float
        Q_G: the width of the narrowest band parallel to the line that contains the path, divided
        by L.
    length : float
        L: the distance between the ends of the path along the line, in the linkage's unit.

    Raises
    ------
    ValueError
        If L is zero.

    Examples
    --------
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
    check = checks.number if is_stroke else partial(checks.angle, low=-4 * np.pi, high=4 * np.pi)
    start = checks.single("start", check("start", start))
    end = checks.single("end", check("end", end))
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
            "inclination must not be perpendicular to the path's chord, as {} is",
            tilt,
        )
    distances = along.wedge(Vec.of(points - points[0]))
    return float(np.ptp(distances)) / length, length


def isosceles(coupler: Number, frame: Number, inclination: Number, crank: Number = 1) -> FourBar:
    """The four-bar with AB = B0B = BK, whose coupler curve is symmetric.

    `coupler` and `frame` are given in crank lengths.
    """
    point = (2 * coupler * crank * np.cos(inclination), inclination)
    return FourBar(crank, coupler * crank, coupler * crank, frame * crank, point)


def symmetric_double_rocker(coupler_height: Number, ray_angle: Number) -> FourBar:
    """The cycloid linkage: a crossed double-rocker whose K has four-point contact with y = 1.

    At φ = `ray_angle` it is symmetric. The instant centre of its coupler is then the origin, and a
    diameter of the inflection circle runs from there to K = (0, 1). The coupler is horizontal, at
    y = `coupler_height`.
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
    # The Euler–Savary equation: 1/to_joint + 1/to_pivot = 1/sin.
    to_pivot = to_joint * sin / (to_joint - sin)
    joint, pivot = polar(to_joint, ray_angle), polar(-to_pivot, ray_angle)
    to_k = Vec(joint.x, joint.y - 1)  # turned by 180°, because A→B points along −x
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


def minimax(six_point: FourBar, crank_sweep: float) -> FourBar:
    """The isosceles crank-rocker of the same κ whose largest deviation over the sweep is smallest.

    By Chebyshev's alternation theorem, the best path touches the two edges of its band alternately.
    For a sweep of zero the optimum is the six-point linkage. So the sweep is increased from zero in
    steps, and each result is the starting guess for the next step.
    """
    best: FourBar | None = six_point
    for sweep in np.linspace(0, crank_sweep, 2 + int(crank_sweep / _SWEEP_STEP))[1:]:
        best = best and _remez(best, sweep)
    line = np.pi - crank_sweep / 2, np.pi + crank_sweep / 2
    if best is None or straightness(best, *line)[0] > straightness(six_point, *line)[0]:
        raise ValueError(
            f"no crank-rocker near this one is a minimax design for {np.degrees(crank_sweep):.4g}°"
            ": try a crank_sweep nearer to 120°, or a coupler_height nearer to 1"
        )
    return best


def minimax_family(six_points: Sequence[FourBar], crank_sweep: float) -> list[FourBar]:
    """`minimax` for a series of similar linkages; quicker, as each starts from the one before."""
    found = [minimax(six_points[0], crank_sweep)]
    for before, six_point in pairwise(six_points):
        guess = isosceles(
            six_point.coupler * found[-1].coupler / before.coupler,
            six_point.frame * found[-1].frame / before.frame,
            six_point.point[1],
        )
        found.append(_remez(guess, crank_sweep) or minimax(six_point, crank_sweep))
    return found


def _remez(guess: FourBar, crank_sweep: float) -> FourBar | None:
    """The minimax design by Remez's exchange algorithm; None if that does not converge.

    There are three unknowns: coupler, frame and the position of the line. So each half of the best
    path touches the edges of its band four times, alternately. Each step makes the errors at four
    crank angles equal in size, and then moves the two inner angles to the extremes of the error.
    """
    from scipy.optimize import root

    kappa = guess.point[1]
    axis = polar(1.0, kappa).left().to_array()

    def build(unknowns: Array) -> FourBar:
        # The unknowns are logarithms of positive margins, so that the crank can always turn.
        frame_excess, coupler_excess = np.exp(np.clip(unknowns, -20, 20))
        return isosceles((1 + frame_excess / 2) * (1 + coupler_excess), 1 + frame_excess, kappa)

    def residual(unknowns: Array, angles: Array) -> Array:
        heights = build(unknowns).path(angles)[0] @ axis
        return heights[2:] - heights[:2]

    frame, coupler = float(guess.frame), float(guess.coupler)
    unknowns = np.log([frame - 1, 2 * coupler / (frame + 1) - 1])
    half = np.pi + np.linspace(0, crank_sweep / 2, _SAMPLES)
    angles = np.pi + crank_sweep / 2 * np.sin(np.linspace(0, np.pi / 2, 4))
    for _ in range(8):
        unknowns = root(residual, unknowns, args=(angles,), options={"eps": 1e-8}).x
        heights = build(unknowns).path(half)[0] @ axis
        first = np.argmax(heights[half < angles[2]])
        extremes = np.array([0, first, first + np.argmin(heights[first:]), -1])
        ripple_error = np.ptp(heights) - np.abs(np.diff(heights[extremes])).min()
        if ripple_error < 1e-4 * np.ptp(heights) + 10 * np.spacing(heights[0]):
            return build(unknowns)
        angles[1:3] = np.clip(half[extremes[1:3]], half[1], half[-2])
    return None
