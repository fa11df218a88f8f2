"""The outlines of a Geneva wheel and its locking disc.

Each lies on the unit sphere around the x axis, with its first slot or pin toward y.
"""

import numpy as np

from ..calculus import Number, Truth, Vec, join, repeated, sweep
from ..calculus.arcs import heading, travel
from .geneva import SphericalGeneva

AXIS, OUTWARD, ACROSS = Vec(1.0, 0.0, 0.0), Vec(0.0, 1.0, 0.0), Vec(0.0, 0.0, 1.0)
# The width of the wheel's horns beside a slot, in pin radii.
_HORN = 0.9


class GenevaParts:
    """The parts of a `SphericalGeneva` whose shaft angle is not 0. Radii are arcs."""

    def __init__(self, drive: SphericalGeneva, pin_radius: Number | None = None) -> None:
        self.drive = drive
        self.slot_bottom = drive.shaft_angle - drive.crank_angle
        usual = np.minimum(0.13 * drive.crank_angle, 0.4 * self.slot_bottom)
        self.pin_radius = usual if pin_radius is None else pin_radius
        self.lock_radius = drive.crank_angle - (1 + _HORN) * self.pin_radius

    def wheel(self, most_slots: int, samples: int = 12) -> Vec:
        """Slots, and between them the hollow arcs in which the locking disc runs."""
        drive, pin = self.drive, self.pin_radius

        def wall(start: Number, end: Number, side: int) -> Vec:
            return travel(travel(AXIS, OUTWARD, sweep(start, end, samples)), ACROSS, side * pin)

        bottom = travel(AXIS, OUTWARD, self.slot_bottom)
        mouth = travel(AXIS, OUTWARD, drive.wheel_angle)
        crank_shaft = travel(AXIS, OUTWARD, drive.shaft_angle).turned(np.pi / drive.slots, AXIS)
        horn = travel(crank_shaft, heading(crank_shaft, mouth), self.lock_radius)
        sector = join(
            wall(drive.wheel_angle, self.slot_bottom, -1),
            travel(bottom, ACROSS, -pin).turned(sweep(0, -np.pi, samples), bottom),
            wall(self.slot_bottom, drive.wheel_angle, 1),
            horn.turned(sweep(0, -2 * drive.entry_angle, 2 * samples), crank_shaft),
        )
        return repeated(sector, 5 * samples, drive.slots, most_slots, AXIS)

    @property
    def relief(self) -> Number:
        """How near the locking disc's cut-outs come to its axis; negative if they pass it."""
        drive = self.drive
        horn = drive.crank_angle - self.lock_radius
        # The horns' corners are the wheel's outermost points.
        corner = travel(travel(AXIS, OUTWARD, drive.wheel_angle), ACROSS, horn)
        wheel_radius = np.arctan2(np.hypot(corner.y, corner.z), corner.x)
        return drive.shaft_angle - wheel_radius - 0.3 * self.pin_radius

    def parted(self, drivers: Number) -> Truth:
        """Whether the cut-outs meet, so that the locking disc falls into its lobes."""
        return (drivers > 1) & (self.relief < 0)

    def lobe(self, drivers: Number, samples: int = 12) -> Vec:
        """The locking disc from the first cut-out to the next: from middle to middle if whole."""
        relief = self.relief
        entry = np.minimum(self.drive.entry_angle, np.pi / drivers)
        depth = self.lock_radius * np.cos(entry) - relief
        # Only two drivers fit where the cut-outs pass the axis. They meet where `along` is 0.
        meeting = np.sqrt(
            np.where(drivers > 1, np.maximum(-relief, 0), 0) / np.maximum(depth, 1e-12)
        )

        def cut_out(start: Number, end: Number) -> Vec:
            share = sweep(start, end, samples + 1)
            along, across = relief + depth * share**2, self.lock_radius * np.sin(entry) * share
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
        """A circle that locks the wheel, cut out over 2φ* at each pin to let the horns pass.

        Near a right angle they reach its axis. The disc then becomes a crescent beside it, or
        is `parted`, and has no single outline.
        """
        lobe = self.lobe(drivers, samples)
        return repeated(lobe, 6 * samples, drivers, most_drivers, AXIS)
