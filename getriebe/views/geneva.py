"""The live model of the Geneva drive: its picture on the sphere, and its diagrams."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..calculus import Number, Truth, Vec, join, sweep, wrap
from ..calculus.arcs import heading, on_sphere, small_circle, travel
from ..drawing import parts, sphere
from ..drawing.model import Model, Notice, Readout, Slider, View
from ..drawing.scene import Camera, Curve, Diagram, Items, Label, Marker, Panel, Scene
from ..mechanisms import checks
from ..mechanisms.geneva import SphericalGeneva
from ..mechanisms.geneva_parts import ACROSS, AXIS, OUTWARD, GenevaParts
from .solid.geneva import solid
from .transfer import transfer_diagrams

MOST_DRIVERS = 6
# The planar drive is drawn with this shaft angle, which is too small to show any curvature.
FLAT = 0.002
_MOST_SLOTS_DRAWN = 60


def most_slots(drive: SphericalGeneva) -> int:
    """The upper end of the slider for the number of slots."""
    return max(12, int(drive.slots))


def sliders(drive: SphericalGeneva, least_shaft_angle: float = 0) -> list[Slider]:
    """The sliders for the crank angle φ, the slots z, the shaft angle λ4 and the pins m."""
    shaft_angle = round(float(np.degrees(drive.shaft_angle)), 10)
    return [
        Slider.input_angle(-30, low=-180, label="crank angle"),
        Slider("slots", "z", "slots", int(drive.slots), 3, most_slots(drive), 1),
        Slider("shaft_angle", "λ_4", "shaft angle", shaft_angle, least_shaft_angle, 90, 1, "°"),
        Slider("drivers", "m", "pins", int(drive.drivers), 1, MOST_DRIVERS, 1),
    ]


def no_dwell(drive: SphericalGeneva) -> Notice:
    """The notice that appears when the step ratio is 1."""
    words = (
        "Each pin enters just as the previous one leaves, so the wheel never dwells, "
        "and the two jumps in acceleration add up."
    )
    return Notice(drive.step_ratio > 1 - 1e-9, words)


def _samples(drive: SphericalGeneva, low: float, high: float) -> tuple[Number, Number]:
    """Crank angles for a diagram, and a mask of those at which the line of ψ″ is broken.

    The angles are evenly spaced, except that the three nearest to each jump of ψ″ are moved onto
    it. One ends the curve of the step, one is left out to make the break, and one starts the dwell.
    """
    count = 721
    angles, spacing = sweep(low, high, count), (high - low) / (count - 1)
    from_middle = wrap(angles, 2 * np.pi / drive.drivers)
    into_dwell = np.absolute(from_middle) - drive.entry_angle
    # A sample right on the jump counts as inside the step, however it is rounded.
    side = into_dwell - 1e-7
    near = (side > -2 * spacing) & (side <= spacing)
    to_jump = np.sign(from_middle) * (np.where(side > 0, 1e-9, -1e-9) - into_dwell)
    breaks = (side > -spacing) & (side <= 0)
    return angles + np.where(near, to_jump, 0), breaks


def diagrams(
    drive: SphericalGeneva, phi: Number, extras: Sequence[Items] = ((),) * 3
) -> list[Diagram]:
    """The diagrams of ψ, ψ′ and ψ″ over one revolution. The jumps of ψ″ are dotted lines."""
    angles, breaks = _samples(drive, -np.pi, np.pi)
    psi, dpsi, ddpsi = drive.transfer(angles)
    jumps = Curve(Vec(np.degrees(angles), ddpsi), "output", "thin", "dotted")
    curves = (psi, dpsi, np.where(breaks, np.nan, ddpsi))
    extras = [*extras[:2], [extras[2], jumps]]
    return transfer_diagrams(angles, curves, phi, drive.transfer(phi), extras=extras)


class GenevaOnSphere:
    """A drive placed on the unit sphere for drawing.

    Both shafts pass through the equator, at `a0` (the crank's, on the left) and at `b0`. The drive
    reaches the angle `half_width` to each side of the x axis, from which it is seen.
    """

    def __init__(self, drive: SphericalGeneva) -> None:
        self.drive = drive
        self.half_width = (drive.crank_arc + drive.shaft_angle + drive.wheel_arc) / 2
        # A drive that covers little of the sphere is shown close up, on a cap of this radius.
        self._close_up, self._cap = self.half_width < 1, 1.12 * self.half_width
        self._crank_longitude = drive.crank_arc - self.half_width
        self._wheel_longitude = self._crank_longitude + drive.shaft_angle
        self.a0, self.b0 = on_sphere(self._crank_longitude), on_sphere(self._wheel_longitude)

    def on_crank(self, points: Vec, phi: Number) -> Vec:
        """Moves points of `GenevaParts` to their place on the crank, at the crank angle φ."""
        return points.turned(phi, AXIS).turned(self._crank_longitude, ACROSS)

    def on_wheel(self, points: Vec, psi: Number) -> Vec:
        """Moves points of `GenevaParts` to their place on the wheel, at the wheel angle ψ."""
        return points.turned(np.pi - psi, AXIS).turned(self._wheel_longitude, ACROSS)

    def pin(self, phi: Number) -> Vec:
        """The point A, where the axis of the first pin passes through the sphere."""
        return self.on_crank(travel(AXIS, OUTWARD, self.drive.crank_arc), phi)

    def slot_angle(self, phi: Number) -> Number:
        """The angle A0 B0 A, from the frame to the slotted link."""
        slot = heading(self.b0, self.pin(phi))
        return np.arctan2(slot.z, slot.dot(heading(self.b0, self.a0)))

    def camera(self, elevation: float = 14) -> Camera:
        """A camera that shows the whole sphere or, for a small drive, only the cap it lies on."""
        # Near the sphere's edge, the crank's shaft stands out sideways.
        whole = np.maximum(1.13, -1.3 * self.a0.y)
        reach = np.where(self._close_up, 1.06 * np.sin(self._cap), whole)
        return Camera(0, elevation, reach, AXIS * np.where(self._close_up, np.cos(self._cap), 0))

    def backdrop(self) -> Items:
        """Covers the sphere outside the cap of a close-up, where it would fill the panel."""
        paper = small_circle(AXIS, AXIS + OUTWARD * 3)
        cap = small_circle(AXIS, on_sphere(self._cap))
        curved = self.drive.shaft_angle > FLAT
        return [
            Curve(paper, weight="none", fill=1e-3, opaque=True, when=self._close_up),
            Curve(cap, "guide", "hair", fill=0.07, when=self._close_up & curved),
        ]

    def crank_circle(self) -> Curve:
        """The path of the pin."""
        return Curve(small_circle(self.a0, self.pin(0.0)), "driver", "hair", "dashdot")

    def shafts(self) -> Items:
        """The two shafts, from the sphere outward."""
        stub = 1 + 0.2 * np.minimum(self.half_width, 1)
        return [
            [
                Curve(join(at, at * stub), "frame"),
                Marker(at * stub, "ground", "frame", at),
                parts.joint(at, name),
            ]
            for at, name in ((self.a0, "A_0"), (self.b0, "B_0"))
        ]

    def frame(self) -> Items:
        """The shafts with their axes. O gets no dot, which would look like a hole in the wheel."""
        axes = [parts.line(sphere.CENTRE, at) for at in (self.a0, self.b0)]
        return [axes, self.shafts(), Label(sphere.CENTRE, "O")]

    def bodies(
        self, phi: Number, psi: Number, drivers: Number, most_slots: int, tint: float
    ) -> Items:
        """The wheel, the locking disc and the pins."""
        shapes = GenevaParts(self.drive)
        wheel = self.on_wheel(shapes.wheel(most_slots), psi)
        disc = self.on_crank(shapes.locking_disc(drivers, MOST_DRIVERS), phi)
        # A disc that is split is drawn as two lobes instead.
        lobe, split = shapes.lobe(2), shapes.is_split(drivers)
        pieces: list[tuple[Vec, Truth]] = [(disc, np.logical_not(split))]
        pieces += [(self.on_crank(lobe, phi + angle), split) for angle in (0, np.pi)]
        items: list[Items] = [
            Curve(wheel, "output", "thin", closed=True, fill=tint, opaque=True),
            [
                Curve(piece, "driver", "thin", closed=True, fill=tint, opaque=True, when=shown)
                for piece, shown in pieces
            ],
        ]
        crank = self.drive.crank_arc
        arm = travel(AXIS, OUTWARD, sweep(0, crank, 13))
        pin_axis = travel(AXIS, OUTWARD, crank)
        pin_outline = small_circle(pin_axis, travel(AXIS, OUTWARD, crank + shapes.pin_radius))
        for k in range(MOST_DRIVERS):
            angle, exists = phi + 2 * np.pi * k / drivers, k < drivers
            pin = self.on_crank(pin_outline, angle)
            items += [
                Curve(self.on_crank(arm, angle), "driver", "link", when=exists),
                Curve(pin, "coupler", "thin", fill=0.5, opaque=True, when=exists),
            ]
        return items


def model(example: SphericalGeneva) -> Model:
    """The live model that `explore` shows, with its sliders set to `example`."""
    checks.require(
        example.slots <= _MOST_SLOTS_DRAWN,
        f"slots must be at most {_MOST_SLOTS_DRAWN} to be drawn, not {{}}",
        example.slots,
    )

    def build(phi: Number, slots: Number, shaft_angle: Number, drivers: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle, drivers)
        placed = GenevaOnSphere(SphericalGeneva(slots, np.maximum(shaft_angle, FLAT)))
        (psi,) = drive.transfer(phi, 0)
        items = [
            placed.backdrop(),
            placed.crank_circle(),
            placed.bodies(phi, psi, drivers, most_slots(example), tint=0.3),
            placed.shafts(),
            Label(placed.pin(phi), "A"),
        ]
        readouts = [
            Readout("crank arc λ_1", np.degrees(drive.crank_arc), "°", 2),
            Readout("wheel arc λ_1*", np.degrees(drive.wheel_arc), "°", 2),
            Readout("entry angle φ*", np.degrees(drive.entry_angle), "°", 2),
            Readout("step ratio ν_S", drive.step_ratio, digits=4),
            Readout("peak velocity", drive.peak_velocity, digits=4),
            Readout("peak acceleration", drive.peak_acceleration, digits=4),
        ]
        form = solid(placed, (phi, psi), drivers, (most_slots(example), MOST_DRIVERS))
        scene = Scene(items, camera=replace(placed.camera(34), azimuth=-20), solid=form)
        panels: list[Panel] = [scene, *diagrams(drive, phi)]
        never_dwells = no_dwell(drive)
        split = Notice(
            GenevaParts(placed.drive).is_split(drivers) & np.logical_not(never_dwells.when),
            "The wheel passes so near the crank's axis that the locking disc is cut in two. "
            "The crank carries both pieces.",
        )
        return View(panels, readouts, [never_dwells, split])

    return Model("geneva", "Spherical Geneva drive", build, sliders(example))
