"""The planar Geneva drive as flat plates, to be cut."""

import warnings
from dataclasses import replace

import numpy as np
import shapely

from ..calculus import Array, Vec
from . import checks
from .geneva import SphericalGeneva
from .geneva_parts import GenevaParts

# On a sphere this much larger than the drive, the parts are flat to ten digits.
_FLAT = 1e-5
_SAMPLES = 60
# The thinnest shaft that is offered unasked, as a share of the centre distance.
_THINNEST_SHAFT = 1 / 40


def plates(
    drive: SphericalGeneva, distance: float, pin: float | None, bore: float | None, clearance: float
) -> dict[str, list[Array]]:
    """`SphericalGeneva.outlines`, for arguments that are known to be lengths."""
    scale = distance / _FLAT
    curved = replace(drive, shaft_angle=_FLAT, drivers=1)
    shapes = GenevaParts(curved, None if pin is None else pin / 2 / scale)
    pin_radius, crank = float(shapes.pin_radius * scale), float(curved.crank_angle * scale)
    slots, drivers = int(drive.slots), int(drive.drivers)
    thickest = 2 * min(0.25 * crank, 0.7 * shapes.slot_bottom * scale)
    checks.require(
        2 * pin_radius <= thickest,
        "pin must be at most {} across, or it leaves too little of wheel and disc, not {}",
        thickest,
        2 * pin_radius,
    )
    horn = crank - pin_radius - float(shapes.lock_radius) * scale
    checks.require(
        clearance < 0.48 * horn,
        "clearance must be less than {}, or it eats the wheel's horns, not {}; it is the play on "
        "one side, and so half of the whole",
        0.48 * horn,
        clearance,
    )
    checks.require(
        shapes.relief > 0 or (drivers == 1 and bore == 0),
        "with {} slots the wheel's horns sweep over the crank's axis, so the locking disc can have "
        "no shaft, and with two drivers falls apart: take fewer slots, or one driver and bore=0",
        slots,
    )

    def flat(outline: Vec) -> shapely.Polygon:
        # Where drivers follow each other without a dwell, the locking arcs shrink to points.
        return shapely.Polygon(outline.to_array()[:, 1:] * scale).simplify(1e-7 * distance)

    wheel = flat(shapes.wheel(slots, _SAMPLES)).buffer(-clearance, join_style="mitre")
    disc = flat(shapes.locking_disc(drivers, drivers, _SAMPLES))
    shaft = shapely.Point(0, 0)
    room = min(shaft.distance(part.exterior) for part in (wheel, disc))
    if bore is None:
        bore = min(2 * pin_radius, room)
        checks.require(
            room >= _THINNEST_SHAFT * distance,
            "with {} slots the wheel's horns pass so near to the crank's axis that the locking "
            "disc takes a shaft of at most {}: if that will do, give it as bore; or give bore=0, "
            "and end the shaft behind the disc",
            slots,
            1.6 * room,
        )
    checks.require(
        bore <= 1.6 * room, "bore must be at most {} to leave a wall, not {}", 1.6 * room, bore
    )

    turns = 2 * np.pi * np.arange(drivers) / drivers
    pins = [_hole(crank, turn, pin_radius) for turn in turns]
    # A dowel through disc and crank keeps the cut-outs in line with the pins.
    dowel_place = (bore / 2 + float(shapes.lock_radius) * scale) / 2
    dowel_turn = np.pi / drivers
    wall = _hole(dowel_place, dowel_turn, 0).distance(disc.exterior)
    dowel = _hole(dowel_place, dowel_turn, min(pin_radius, wall, dowel_place - bore / 2) / 2)
    bores = [_hole(0, 0, bore / 2)] if bore else []
    arm = shapely.convex_hull(shapely.union_all([*pins, dowel, *bores])).buffer(pin_radius)
    if crank + 2 * pin_radius > distance - bore / 2:
        message = (
            "the crank plate reaches the wheel's shaft, so that shaft must not pass through the "
            "crank's plane: carry the wheel from its other side"
        )
        warnings.warn(message, stacklevel=3)
    return {
        name: [np.array(shape.exterior.coords) for shape in outlines]
        for name, outlines in (
            ("wheel", [wheel, *bores]),
            ("locking disc", [disc, *bores, dowel]),
            ("crank", [arm, *bores, dowel, *pins]),
        )
    }


def _hole(distance: float, turn: float, radius: float) -> shapely.Geometry:
    centre = shapely.Point(distance * np.cos(turn), distance * np.sin(turn))
    return centre.buffer(radius, quad_segs=32) if radius else centre
