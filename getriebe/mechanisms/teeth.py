"""The teeth that a standard rack cuts as it rolls on an ellipse.

A point of the rack cuts at the instant when its normal passes through the pitch point, so the
envelope is known point by point. Where the rack undercuts, the envelope forms loops; shapely
resolves them. Lengths here are in modules, which makes the pitch π.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.special import ellipe, ellipeinc
from shapely.geometry.polygon import orient

from ..calculus import Array, Number, Vec, polar
from . import checks

# The standard basic rack (ISO 53, profile A).
PRESSURE_ANGLE = np.radians(20)
ADDENDUM, DEDENDUM, TIP_ROUNDING = 1.0, 1.25, 0.38

# A tooth whose tip is narrower than this counts as pointed.
LEAST_TIP = 0.2
# How far the outline's chords may stray from the envelope.
TOLERANCE = 0.001

_SIN, _COS = np.sin(PRESSURE_ANGLE), np.cos(PRESSURE_ANGLE)
# The straight part of the rack's flank, by its height above the pitch line.
_HEIGHTS = np.linspace(-ADDENDUM, ADDENDUM, 161)


@dataclass(frozen=True)
class PitchEllipse:
    """An ellipse with a focus at the origin and its centre on the positive x axis."""

    semi_major: float
    eccentricity: float

    def place(self, rolled: Array, along: Array | float, height: Array | float) -> Array:
        """A point of the rack, given from the pitch point, after this arc from the far vertex."""
        a, squared = self.semi_major, self.eccentricity**2
        b = a * np.sqrt(1 - squared)

        def arc(t: Array) -> Array:
            return a * (ellipeinc(t - np.pi / 2, squared) + ellipe(squared))

        table = np.linspace(-2 * np.pi, 4 * np.pi, 3001)
        t = np.interp(rolled, arc(table), table)
        t = t - (arc(t) - rolled) / np.hypot(a * np.sin(t), b * np.cos(t))
        point = Vec(a * (self.eccentricity + np.cos(t)), b * np.sin(t))
        tangent = Vec(-a * np.sin(t), b * np.cos(t)).unit()
        return (point + tangent * along - tangent.left() * height).to_array()


def gear_outline(
    semi_major: float,
    eccentricity: float,
    teeth: int,
    module: float,
    backlash: float,
    bore: float | None,
) -> list[Array]:
    """The contour, counter-clockwise, and the bore, clockwise, in the unit of the arguments."""
    checks.require(
        teeth % 2 == 1,
        "teeth must be odd, not {}: then a tooth at one end of the major axis faces a gap at the "
        "other, and both gears are the same part",
        teeth,
    )
    ellipse = PitchEllipse(semi_major / module, eccentricity)
    case = f"teeth = {teeth}, eccentricity = {eccentricity:.10g} and backlash = {backlash:.4g}"
    gear = _cut(ellipse, teeth, backlash / module, case)
    room = 2 * module * gear.exterior.distance(shapely.Point(0, 0))
    if bore is None:
        bore = min(semi_major / 5, room / 2)
    checks.require(
        bore < room,
        f"a bore of {{}} would cut through to the teeth: with {case} it must be less than {{}}",
        bore,
        room,
    )
    contour = module * _contour(ellipse, gear, teeth)
    return [contour, _hole(bore / 2, TOLERANCE * module)] if bore else [contour]


def _contour(ellipse: PitchEllipse, gear: shapely.Polygon, teeth: int) -> Array:
    """From the tip on the major axis to the root opposite, and back as the mirror image.

    Where shapely starts a ring depends on its version, and so would the points that it keeps.
    """
    ring = shapely.get_coordinates(orient(gear).exterior)[:-1]
    ends = ellipse.place(np.array([0, np.pi * teeth / 2]), 0, np.array([ADDENDUM, -DEDENDUM]))
    tip, root = (np.hypot(*(ring - end).T).argmin() for end in ends)
    upper = thinned(np.roll(ring, -tip, axis=0)[: (root - tip) % len(ring) + 1], TOLERANCE / 2)
    upper[[0, -1], 1] = 0
    return np.vstack([upper, upper[-2:0:-1] * (1, -1), upper[:1]])


def thinned(points: Array, tolerance: Number) -> Array:
    """The line with fewer points, and the same ends."""
    # Rounded far below the tolerance, so that the last bit does not choose between equal points.
    grid = np.rint(points / tolerance * 1e4)
    line = shapely.LineString(np.column_stack([grid, np.arange(len(points))]))
    kept = shapely.get_coordinates(line.simplify(1e4, preserve_topology=False), include_z=True)
    return points[kept[:, 2].astype(int)]


def _hole(radius: float, tolerance: float) -> Array:
    corners = 4 * max(16, int(np.ceil(np.pi * np.sqrt(radius / tolerance / 32))))
    points = polar(radius, np.linspace(0, -2 * np.pi, corners, endpoint=False)).to_array()
    return np.vstack([points, points[:1]])


def _cut(ellipse: PitchEllipse, teeth: int, backlash: float, case: str) -> shapely.Polygon:
    """The blank less its gaps; refused unless the teeth can work."""
    remedy = "take more teeth, a smaller eccentricity or less backlash"
    pointed = ValueError(
        f"with {case} the teeth would be pointed, their tips narrower than {LEAST_TIP} modules: "
        f"{remedy}"
    )
    if backlash >= np.pi:
        raise pointed
    if ellipse.semi_major * (1 - ellipse.eccentricity) <= DEDENDUM:
        raise ValueError(f"with {case} a gap would be cut through to the shaft: {remedy}")
    middles = np.pi * (np.arange(teeth) + 0.5)
    # Each gear gives half of the backlash, and each of its flanks half of that.
    half_width = (np.pi + backlash) / 4
    gaps = shapely.union_all(_gaps(ellipse, middles, half_width))
    tips = ellipse.place(np.linspace(0, np.pi * teeth, 64 * teeth, endpoint=False), 0, ADDENDUM)
    blank = shapely.Polygon(tips)
    gear = blank.difference(gaps)
    if gear.geom_type != "Polygon" or gear.interiors:
        raise ValueError(f"with {case} the rack would cut through the root of a tooth: {remedy}")
    lands = shapely.get_parts(shapely.line_merge(blank.exterior.difference(gaps)))
    if len(lands) != teeth or shapely.length(lands).min() < LEAST_TIP:
        raise pointed
    if (ratio := _contact_ratio(ellipse, gear, middles, half_width)) < 1:
        raise ValueError(
            f"with {case} the teeth would be undercut so far that the gears lose contact "
            f"(a contact ratio of {ratio:.2f}, where 1 is the least): {remedy}"
        )
    return gear


def rack_side(half_width: float) -> tuple[Array, Array, Array]:
    """Half a rack tooth, from the middle of its tip up its flank.

    For each point: its distance from the tooth's middle, its height above the pitch line, and
    the angle by which its normal leans from the tooth's axis.
    """
    centre_height = TIP_ROUNDING - DEDENDUM
    centre = half_width + (centre_height * _SIN - TIP_ROUNDING) / _COS
    flat = np.linspace(0, centre, 4, endpoint=False)
    steepest = np.pi / 2 - PRESSURE_ANGLE
    lean = np.linspace(0, steepest, 64, endpoint=False)
    return (
        np.hstack([flat, centre + TIP_ROUNDING * np.sin(lean), _flank(half_width)]),
        np.hstack([0 * flat - DEDENDUM, centre_height - TIP_ROUNDING * np.cos(lean), _HEIGHTS]),
        np.hstack([0 * flat, lean, 0 * _HEIGHTS + steepest]),
    )


def _flank(half_width: float) -> Array:
    return half_width + _HEIGHTS * _SIN / _COS


def _envelope(
    ellipse: PitchEllipse, middles: Array, across: Array, height: Array, lean: Array | float
) -> Array:
    """Where these points of each rack tooth cut: `(teeth, points, 2)`."""
    ahead = height * np.tan(lean)
    return ellipse.place(middles[:, None] + across + ahead, -ahead, height)


def _gaps(ellipse: PitchEllipse, middles: Array, half_width: float) -> list[shapely.Polygon]:
    """What each tooth of the rack sweeps out of the blank."""
    across, height, lean = rack_side(half_width)
    across, lean = (np.hstack([-x[:0:-1], x]) for x in (across, lean))
    curves = _envelope(ellipse, middles, across, np.hstack([height[:0:-1], height]), lean)
    # Both ends lie beyond the tips; the curve is closed still further out.
    outward = ellipse.place(middles, 0, 3) - ellipse.place(middles, 0, 0)
    rings = shapely.linearrings(np.hstack([curves, curves[:, [-1, 0]] + outward[:, None]]))
    return [shapely.union_all(shapely.polygonize([shapely.node(ring)]).geoms) for ring in rings]


def _contact_ratio(
    ellipse: PitchEllipse, gear: shapely.Polygon, middles: Array, half_width: float
) -> float:
    """The contact ratio at the worst hand-over between two pairs; below 1, contact is lost."""
    # Just inside the flank, there is metal only where neither tip nor undercut has taken it.
    inside = _flank(half_width + TOLERANCE)
    points = _envelope(ellipse, middles, inside, _HEIGHTS, np.pi / 2 - PRESSURE_ANGLE)
    shapely.prepare(gear)
    left = shapely.contains_xy(gear, points[..., 0], points[..., 1])
    # A flank meets the one that lies as far before the mate's near vertex, tip against root.
    mates = (len(middles) - 3) // 2 - np.arange(len(middles))
    touching = left & left[mates, ::-1]
    first = np.where(touching, _HEIGHTS, ADDENDUM).min(axis=1)
    last = np.where(touching, _HEIGHTS, -ADDENDUM).max(axis=1)
    return max(0.0, float((last - np.roll(first, -1)).min() / (np.pi * _SIN * _COS)))
