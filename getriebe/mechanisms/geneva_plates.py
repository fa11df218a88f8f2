"""The outlines of the flat plates from which a planar Geneva drive is cut."""

import warnings
from dataclasses import replace

import numpy as np
import shapely

from ..calculus import Array, Vec
from . import checks
from .geneva import SphericalGeneva
from .geneva_parts import GenevaParts

# The plates are those of a spherical drive with this tiny shaft angle: flat to ten digits.
_FLAT = 1e-5
_SAMPLES = 60
# The smallest bore that is chosen by default, as a fraction of the centre distance.
_THINNEST_SHAFT = 1 / 40


def plates(
    drive: SphericalGeneva, distance: float, pin: float | None, bore: float | None, clearance: float
) -> dict[str, list[Array]]:
    """Computes `SphericalGeneva.outlines`, which has already checked that these are lengths."""
    scale = distance / _FLAT
    spherical = replace(drive, shaft_angle=_FLAT, drivers=1)
    shapes = GenevaParts(spherical, None if pin is None else pin / 2 / scale)
    pin_radius, crank = float(shapes.pin_radius * scale), float(spherical.crank_arc * scale)
    lock_radius = float(shapes.lock_radius) * scale
    slots, drivers = int(drive.slots), int(drive.drivers)
    thickest = 2 * min(0.25 * crank, 0.7 * shapes.slot_bottom * scale)
    checks.require(
        2 * pin_radius <= thickest,
        "pin must be at most {} in diameter, not {}, or too little is left of wheel and disc",
        thickest,
        2 * pin_radius,
    )
    tip_width = crank - pin_radius - lock_radius
    checks.require(
        clearance < 0.48 * tip_width,
        "clearance must be less than {}, not {}, or it removes the tips of the wheel; it is the "
        "clearance on one side of the pin, which is half of the total",
        0.48 * tip_width,
        clearance,
    )
    checks.require(
        shapes.relief > 0 or (drivers == 1 and bore == 0),
        "with {} slots the wheel's tips sweep over the crank's axis, so the locking disc can have "
        "no shaft, and two drivers would split it: use fewer slots, or one driver and bore=0",
        slots,
    )

    def flat(outline: Vec) -> shapely.Polygon:
        # Without a dwell the locking arcs shrink to repeated points, which `simplify` removes.
        return shapely.Polygon(outline.to_array()[:, 1:] * scale).simplify(1e-7 * distance)

    wheel = flat(shapes.wheel(slots, _SAMPLES)).buffer(-clearance, join_style="mitre")
    disc = flat(shapes.locking_disc(drivers, drivers, _SAMPLES))
    shaft = shapely.Point(0, 0)
    nearest_edge = min(shaft.distance(part.exterior) for part in (wheel, disc))
    # The widest bore leaves a fifth of the material between the axis and the nearest edge.
    widest = 1.6 * nearest_edge
    if bore is None:
        bore = min(2 * pin_radius, nearest_edge)
        checks.require(
            nearest_edge >= _THINNEST_SHAFT * distance,
            "with {} slots the wheel's tips pass so near to the crank's axis that the locking "
            "disc takes a shaft of at most {}: if that will do, give it as bore; or give bore=0, "
            "and end the shaft behind the disc",
            slots,
            widest,
        )
    checks.require(bore <= widest, "bore must be at most {} to leave a wall, not {}", widest, bore)

    pins = [_hole(crank, 2 * np.pi * k / drivers, pin_radius) for k in range(drivers)]
    # A dowel through disc and crank keeps the cut-outs in line with the pins.
    dowel_offset, dowel_angle = (bore / 2 + lock_radius) / 2, np.pi / drivers
    to_edge = _hole(dowel_offset, dowel_angle, 0).distance(disc.exterior)
    dowel_radius = min(pin_radius, to_edge, dowel_offset - bore / 2) / 2
    dowel = _hole(dowel_offset, dowel_angle, dowel_radius)
    bores = [_hole(0, 0, bore / 2)] if bore else []
    arm = shapely.convex_hull(shapely.union_all([*pins, dowel, *bores])).buffer(pin_radius)
    if crank + 2 * pin_radius > distance - bore / 2:
        message = (
            "the crank plate reaches the wheel's shaft, so that shaft must not pass through the "
            "crank's plane: carry the wheel from its other side"
        )
        warnings.warn(message, stacklevel=3)
    parts = {
        "wheel": [wheel, *bores],
        "locking disc": [disc, *bores, dowel],
        "crank": [arm, *bores, dowel, *pins],
    }
    return {name: [np.array(shape.exterior.coords) for shape in parts[name]] for name in parts}


def _hole(distance: float, angle: float, radius: float) -> shapely.Geometry:
    """A circle whose centre has these polar coordinates; only the centre if `radius` is 0."""
    centre = shapely.Point(distance * np.cos(angle), distance * np.sin(angle))
    return centre.buffer(radius, quad_segs=32) if radius else centre
