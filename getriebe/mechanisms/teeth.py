"""The teeth that a standard rack generates as it rolls on an ellipse.

By the law of gearing, a point of the rack cuts the gear at the instant when its normal passes
through the pitch point. This gives the envelope of the rack point by point. Where the rack
undercuts a tooth, the envelope forms loops, which shapely removes.

Unless a function says otherwise, lengths are measured in modules, so the circular pitch is π.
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
ADDENDUM, DEDENDUM, TIP_RADIUS = 1.0, 1.25, 0.38

# A tooth whose tip is narrower than this counts as pointed.
MIN_TIP_WIDTH = 0.2
# The largest distance between the polygon of an outline and the exact envelope.
TOLERANCE = 0.001

_SIN, _COS = np.sin(PRESSURE_ANGLE), np.cos(PRESSURE_ANGLE)
# The heights above the pitch line at which the straight part of the rack's flank is sampled.
_FLANK_HEIGHTS = np.linspace(-ADDENDUM, ADDENDUM, 161)


@dataclass(frozen=True)
class PitchEllipse:
    """An ellipse with a focus at the origin and its centre on the positive x axis."""

    semi_major: float
    eccentricity: float

    def place(self, rolled: Array, along: Array | float, height: Array | float) -> Array:
        """The position of a point of the rack, in the coordinates of the gear.

        The rack has rolled through the arc length `rolled`, starting from the vertex that is
        farthest from the shaft. The point lies `along` the rack's pitch line from the pitch
        point, and at this `height` above that line.
        """
        a, parameter = self.semi_major, self.eccentricity**2
        b = a * np.sqrt(1 - parameter)

        def arc_length(t: Array) -> Array:
            return a * (ellipeinc(t - np.pi / 2, parameter) + ellipe(parameter))

        # Find the eccentric anomaly t of the pitch point: interpolate, then take one Newton step.
        table = np.linspace(-2 * np.pi, 4 * np.pi, 3001)
        t = np.interp(rolled, arc_length(table), table)
        t = t - (arc_length(t) - rolled) / np.hypot(a * np.sin(t), b * np.cos(t))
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
    """The gear's contour (counter-clockwise) and bore (clockwise), in the unit of the arguments."""
    checks.require(
        teeth % 2 == 1,
        "teeth must be odd, not {}: then a tooth at one end of the major axis faces a gap at the "
        "other, and both gears are the same part",
        teeth,
    )
    ellipse = PitchEllipse(semi_major / module, eccentricity)
    setting = f"teeth = {teeth}, eccentricity = {eccentricity:.10g} and backlash = {backlash:.4g}"
    gear = _cut_teeth(ellipse, teeth, backlash / module, setting)
    largest_bore = 2 * module * gear.exterior.distance(shapely.Point(0, 0))
    if bore is None:
        bore = min(semi_major / 5, largest_bore / 2)
    checks.require(
        bore < largest_bore,
        f"a bore of {{}} would cut through to the teeth: with {setting} it must be less than {{}}",
        bore,
        largest_bore,
    )
    contour = module * _contour(ellipse, gear, teeth)
    return [contour, _hole(bore / 2, TOLERANCE * module)] if bore else [contour]


def _contour(ellipse: PitchEllipse, gear: shapely.Polygon, teeth: int) -> Array:
    """The gear's contour as a closed polygon that is symmetric about the major axis.

    It runs from the tooth tip on the major axis to the root at the other end, and returns as the
    mirror image. A fixed start is needed because shapely's own start depends on its version,
    and the start decides which points `thinned` keeps.
    """
    ring = shapely.get_coordinates(orient(gear).exterior)[:-1]
    ends = ellipse.place(np.array([0, np.pi * teeth / 2]), 0, np.array([ADDENDUM, -DEDENDUM]))
    tip, root = (np.hypot(*(ring - end).T).argmin() for end in ends)
    upper = thinned(np.roll(ring, -tip, axis=0)[: (root - tip) % len(ring) + 1], TOLERANCE / 2)
    upper[[0, -1], 1] = 0
    return np.vstack([upper, upper[-2:0:-1] * (1, -1), upper[:1]])


def thinned(points: Array, tolerance: Number) -> Array:
    """The polyline with fewer points, within `tolerance` of the original and with the same ends."""
    # Round to a fine grid, so that rounding errors cannot decide which of two points is kept.
    # The third coordinate carries each point's index through the simplification.
    grid = np.rint(points / tolerance * 1e4)
    line = shapely.LineString(np.column_stack([grid, np.arange(len(points))]))
    kept = shapely.get_coordinates(line.simplify(1e4, preserve_topology=False), include_z=True)
    return points[kept[:, 2].astype(int)]


def _hole(radius: float, tolerance: float) -> Array:
    """A clockwise circle, as a closed polygon whose sides stay within `tolerance` of it."""
    corners = 4 * max(16, int(np.ceil(np.pi * np.sqrt(radius / tolerance / 32))))
    points = polar(radius, np.linspace(0, -2 * np.pi, corners, endpoint=False)).to_array()
    return np.vstack([points, points[:1]])


def _cut_teeth(ellipse: PitchEllipse, teeth: int, backlash: float, setting: str) -> shapely.Polygon:
    """The gear blank with the gaps cut out. Raises ValueError if the teeth could not work."""
    remedy = "use more teeth, a smaller eccentricity or less backlash"
    pointed = ValueError(
        f"with {setting} the teeth would be pointed, their tips narrower than "
        f"{MIN_TIP_WIDTH} modules: {remedy}"
    )
    if backlash >= np.pi:
        raise pointed
    if ellipse.semi_major * (1 - ellipse.eccentricity) <= DEDENDUM:
        raise ValueError(f"with {setting} a gap would be cut through to the shaft: {remedy}")
    gap_centres = np.pi * (np.arange(teeth) + 0.5)
    # Each gear provides half of the backlash, so each flank is set back by a quarter of it.
    half_width = (np.pi + backlash) / 4
    gaps = shapely.union_all(_gaps(ellipse, gap_centres, half_width))
    tips = ellipse.place(np.linspace(0, np.pi * teeth, 64 * teeth, endpoint=False), 0, ADDENDUM)
    blank = shapely.Polygon(tips)
    gear = blank.difference(gaps)
    if gear.geom_type != "Polygon" or gear.interiors:
        raise ValueError(f"with {setting} the rack would cut through the root of a tooth: {remedy}")
    top_lands = shapely.get_parts(shapely.line_merge(blank.exterior.difference(gaps)))
    if len(top_lands) != teeth or shapely.length(top_lands).min() < MIN_TIP_WIDTH:
        raise pointed
    if (ratio := _contact_ratio(ellipse, gear, gap_centres, half_width)) < 1:
        raise ValueError(
            f"with {setting} the teeth would be undercut so far that the gears lose contact "
            f"(a contact ratio of {ratio:.2f}, where at least 1 is needed): {remedy}"
        )
    return gear


def rack_side(half_width: float) -> tuple[Array, Array, Array]:
    """The profile of half a rack tooth, from the middle of its tip to the end of its flank.

    `half_width` is half the thickness of the tooth on the pitch line. The three arrays give, for
    each point, its distance from the tooth's centre line, its height above the pitch line, and
    the angle between its normal and the centre line.
    """
    # The profile has three pieces: the flat tip, a circular arc, and the straight flank.
    centre_height = TIP_RADIUS - DEDENDUM
    centre = half_width + (centre_height * _SIN - TIP_RADIUS) / _COS
    flat = np.linspace(0, centre, 4, endpoint=False)
    steepest = np.pi / 2 - PRESSURE_ANGLE
    tilt = np.linspace(0, steepest, 64, endpoint=False)
    tip = np.broadcast_arrays(flat, -DEDENDUM, 0)
    arc = centre + TIP_RADIUS * np.sin(tilt), centre_height - TIP_RADIUS * np.cos(tilt), tilt
    flank = np.broadcast_arrays(_flank_distances(half_width), _FLANK_HEIGHTS, steepest)
    distances, heights, tilts = np.hstack([tip, arc, flank])
    return distances, heights, tilts


def _flank_distances(half_width: float) -> Array:
    """The distances of the straight flank from the rack tooth's centre line."""
    return half_width + _FLANK_HEIGHTS * _SIN / _COS


def _envelope(
    ellipse: PitchEllipse, gap_centres: Array, across: Array, height: Array, tilt: Array | float
) -> Array:
    """The points of the gear that these points of each rack tooth cut: `(teeth, points, 2)`."""
    # The normal meets the pitch line this far ahead. That must be the pitch point.
    ahead = height * np.tan(tilt)
    return ellipse.place(gap_centres[:, None] + across + ahead, -ahead, height)


def _gaps(ellipse: PitchEllipse, gap_centres: Array, half_width: float) -> list[shapely.Polygon]:
    """The region that each tooth of the rack removes from the blank."""
    across, height, tilt = rack_side(half_width)
    # Add the mirror image, to get both sides of the tooth.
    across, tilt = (np.hstack([-x[:0:-1], x]) for x in (across, tilt))
    curves = _envelope(ellipse, gap_centres, across, np.hstack([height[:0:-1], height]), tilt)
    # Both ends of a curve lie outside the blank. Close it further out, where it removes nothing.
    outward = ellipse.place(gap_centres, 0, 3) - ellipse.place(gap_centres, 0, 0)
    rings = shapely.linearrings(np.hstack([curves, curves[:, [-1, 0]] + outward[:, None]]))
    return [shapely.union_all(shapely.polygonize([shapely.node(ring)]).geoms) for ring in rings]


def _contact_ratio(
    ellipse: PitchEllipse, gear: shapely.Polygon, gap_centres: Array, half_width: float
) -> float:
    """The smallest contact ratio of any pair of teeth. Below 1, the gears lose contact."""
    # Test points just inside each flank. They miss the gear above its tip and in an undercut.
    inside = _flank_distances(half_width + TOLERANCE)
    points = _envelope(ellipse, gap_centres, inside, _FLANK_HEIGHTS, np.pi / 2 - PRESSURE_ANGLE)
    shapely.prepare(gear)
    is_metal = shapely.contains_xy(gear, points[..., 0], points[..., 1])
    # A flank at some arc length after the far vertex meets the other gear's flank at the same arc
    # length before the near vertex. The tip of one meets the root of the other.
    mates = (len(gap_centres) - 3) // 2 - np.arange(len(gap_centres))
    touching = is_metal & is_metal[mates, ::-1]
    first = np.where(touching, _FLANK_HEIGHTS, ADDENDUM).min(axis=1)
    last = np.where(touching, _FLANK_HEIGHTS, -ADDENDUM).max(axis=1)
    # Along the line of action, one base pitch corresponds to a height of π sin α cos α.
    return max(0.0, float((last - np.roll(first, -1)).min() / (np.pi * _SIN * _COS)))
