"""The outlines of a Geneva wheel and its locking disc.

Each outline lies on the unit sphere. The part's shaft is the x axis, and its first slot or pin
points towards the y axis. The *tips* of the wheel are the narrow ends on both sides of a slot.
"""

import numpy as np

from ..calculus import Number, Truth, Vec, join, repeated, sweep
from ..calculus.arcs import heading, travel
from .geneva import SphericalGeneva

AXIS, OUTWARD, ACROSS = Vec(1.0, 0.0, 0.0), Vec(0.0, 1.0, 0.0), Vec(0.0, 0.0, 1.0)
# The width of a tip of the wheel, as a multiple of the pin's radius.
_TIP_WIDTH = 0.9


class GenevaParts:
    """The parts of a `SphericalGeneva` whose shaft angle is not 0.

    All lengths are arcs on the unit sphere, in radians. `slot_bottom` is the least distance from
    the wheel's axis to the pin's axis, and `lock_radius` is the radius of the locking disc.

    An outline must have the same number of points at all settings of a live model's sliders. So
    it is padded to the length that `most_slots` or `most_drivers` would need.
    """

    def __init__(self, drive: SphericalGeneva, pin_radius: Number | None = None) -> None:
        self.drive = drive
        self.slot_bottom = drive.shaft_angle - drive.crank_arc
        default = np.minimum(0.13 * drive.crank_arc, 0.4 * self.slot_bottom)
        self.pin_radius = default if pin_radius is None else pin_radius
        self.lock_radius = drive.crank_arc - (1 + _TIP_WIDTH) * self.pin_radius

    def wheel(self, most_slots: int, samples: int = 12) -> Vec:
        """The wheel's outline: slots, and between them the concave arcs that fit the disc."""
        drive, pin = self.drive, self.pin_radius

        def wall(start: Number, end: Number, side: int) -> Vec:
            return travel(travel(AXIS, OUTWARD, sweep(start, end, samples)), ACROSS, side * pin)

        bottom = travel(AXIS, OUTWARD, self.slot_bottom)
        mouth = travel(AXIS, OUTWARD, drive.wheel_arc)
        crank_shaft = travel(AXIS, OUTWARD, drive.shaft_angle).turned(np.pi / drive.slots, AXIS)
        tip = travel(crank_shaft, heading(crank_shaft, mouth), self.lock_radius)
        # In along one wall of the slot, round its bottom, out again, and along the locking arc.
        sector = join(
            wall(drive.wheel_arc, self.slot_bottom, -1),
            travel(bottom, ACROSS, -pin).turned(sweep(0, -np.pi, samples), bottom),
            wall(self.slot_bottom, drive.wheel_arc, 1),
            tip.turned(sweep(0, -2 * drive.entry_angle, 2 * samples), crank_shaft),
        )
        return repeated(sector, 5 * samples, drive.slots, most_slots, AXIS)

    @property
    def relief(self) -> Number:
        """The distance from the locking disc's axis to the deepest point of a cut-out.

        It is negative if the cut-out reaches beyond the axis.
        """
        drive = self.drive
        tip_offset = drive.crank_arc - self.lock_radius
        # The outer corners of the tips are the points of the wheel furthest from its axis.
        corner = travel(travel(AXIS, OUTWARD, drive.wheel_arc), ACROSS, tip_offset)
        wheel_radius = np.arctan2(np.hypot(corner.y, corner.z), corner.x)
        return drive.shaft_angle - wheel_radius - 0.3 * self.pin_radius

    def is_split(self, drivers: Number) -> Truth:
        """Whether the cut-outs overlap, so that they split the locking disc into two pieces."""
        return (drivers > 1) & (self.relief < 0)

    def lobe(self, drivers: Number, samples: int = 12) -> Vec:
        """The outline of the locking disc from one cut-out to the next.

        It starts and ends at the deepest points of the cut-outs, or, if the disc is split, at
        the points where they cross.
        """
        relief = self.relief
        entry = np.minimum(self.drive.entry_angle, np.pi / drivers)
        depth = self.lock_radius * np.cos(entry) - relief
        # A disc can be split only with two pins, so the cut-outs cross where `along` is 0.
        overlap = np.where(self.is_split(drivers), -relief, 0)
        meeting = np.sqrt(overlap / np.maximum(depth, 1e-12))

        def cut_out(start: Number, end: Number) -> Vec:
            """A parabola, whose parameter is 0 at its deepest point and ±1 at the disc's rim."""
            t = sweep(start, end, samples + 1)
            along, across = relief + depth * t**2, self.lock_radius * np.sin(entry) * t
            point = travel(AXIS, OUTWARD, np.hypot(along, across))
            return point.turned(np.arctan2(across, along), AXIS)

        period = 2 * np.pi / drivers
        rim = sweep(entry, period - entry, 4 * samples - 2)
        return join(
            cut_out(meeting, 1),
            travel(AXIS, OUTWARD, self.lock_radius).turned(rim, AXIS),
            cut_out(-1, -meeting).turned(period, AXIS),
        )

    def locking_disc(self, drivers: Number, most_drivers: int, samples: int = 12) -> Vec:
        """The disc's outline: a circle, with a cut-out of 2φ* at each pin for the wheel's tips.

        At shaft angles near 90° the cut-outs reach beyond the axis. With one pin the disc is
        then a crescent. With two it `is_split`, and each piece must be drawn as a `lobe`.
        """
        lobe = self.lobe(drivers, samples)
        return repeated(lobe, 6 * samples, drivers, most_drivers, AXIS)
