"""The live cycloid dwell mechanism: ring gear, planet, Scotch yoke and the path of the pin."""

from dataclasses import replace

import numpy as np

from ..calculus import GAP, Number, Truth, Vec, join, polar, repeated, sweep
from ..drawing import parts
from ..drawing.model import Model, Notice, Readout, Slider, View
from ..drawing.scene import Curve, Diagram, Items, Label, Marker, Scene
from ..mechanisms import checks
from ..mechanisms.cycloid import CycloidDwell
from .instant import only
from .lengths import decimals, length_slider
from .solid.cycloid import solid
from .transfer import transfer_diagrams

# The dwell angle that is shaded, and for which the readouts give the deviation.
_SHADED_DWELL = np.radians(40)
ORIGIN, RIGHT, UP = Vec(0.0, 0.0), Vec(1.0, 0.0), Vec(0.0, 1.0)
_HATCHES = 96
_MOST_LOBES_DRAWN, _MOST_LOBES_NAMED = 60, 12


def most_lobes(drive: CycloidDwell) -> int:
    """The upper limit of the slider for the number of lobes."""
    return max(8, int(drive.lobes))


def samples(drive: CycloidDwell) -> int:
    """The number of samples in one turn, enough for the most lobes that the slider offers."""
    return max(360, 24 * most_lobes(drive)) + 1


def sliders(drive: CycloidDwell) -> list[Slider]:
    """The sliders for the carrier angle, the number of lobes and the offset.

    The offset is a multiple of the four-point offset, so the dwell stays when the lobes change.
    """
    ratio = round(float(drive.offset / CycloidDwell(drive.lobes, drive.planet_radius).offset), 12)
    return [
        Slider.input_angle(60, label="carrier angle"),
        Slider("lobes", "n", "lobes", int(drive.lobes), 3, most_lobes(drive), 1),
        Slider("offset_ratio", "c/c_4", "offset", ratio, 0, max(3, np.ceil(ratio)), 0.005),
    ]


def from_sliders(lobes: Number, offset_ratio: Number, planet_radius: Number = 1) -> CycloidDwell:
    """The mechanism whose offset is `offset_ratio` times the four-point offset."""
    four_point = CycloidDwell(lobes, planet_radius).offset
    return CycloidDwell(lobes, planet_radius, offset_ratio * four_point)


def one_dwell(drive: CycloidDwell) -> Notice:
    """The notice that an odd number of lobes gives only one dwell."""
    words = "With an odd number of lobes, the yoke dwells only at the right-hand end."
    return Notice((drive.lobes % 2 == 1) & (drive.offset > 0), words)


def _dwells(drive: CycloidDwell) -> list[tuple[float, float, Truth]]:
    """For each end of the stroke: the first and last angle of its dwell, and whether it exists."""
    half = _SHADED_DWELL / 2
    return [(-half, half, True), (np.pi - half, np.pi + half, drive.lobes % 2 == 0)]


def diagrams(drive: CycloidDwell, phi: Number, order: int, count: int) -> list[Diagram]:
    """The transfer functions up to this order, at `count` angles, with the dwells shaded."""
    angles = sweep(0, 2 * np.pi, count)
    curves, present = drive.transfer(angles, order), drive.transfer(phi, order)
    # The right-hand dwell shows at both ends of the axis.
    bands = [
        parts.band(max(np.degrees(start) + turn, 0), min(np.degrees(end) + turn, 360), when=exists)
        for start, end, exists in _dwells(drive)
        for turn in ((0, 360) if start < 0 else (0,))
    ]
    return transfer_diagrams(angles, curves, phi, present, "s", "", [bands] * (order + 1))


def outer_radius(drive: CycloidDwell) -> Number:
    """The radius of a circle that encloses the hatched ring and the pin's path."""
    return np.maximum(1.05 * drive.ring_radius, 1.05 * (drive.carrier_radius + drive.offset))


def ring_gear(drive: CycloidDwell) -> Items:
    radius = drive.ring_radius
    hatch = join(polar(1.0, 0.0), polar(1.045, 0.04), GAP)
    return [
        Curve(repeated(hatch, 3, _HATCHES, _HATCHES) * radius, "frame", "hair"),
        parts.circle(ORIGIN, radius, "frame", "thin", "dashdot"),
    ]


def flat_points(drive: CycloidDwell, most: int) -> Items:
    """The points F1, F2, … in the middle of the sides. Of very many, only F1 is marked."""
    items: list[Items] = []
    for k in range(most if most <= _MOST_LOBES_NAMED else 1):
        at, exists = drive.pose(2 * np.pi * k / drive.lobes).C, k < drive.lobes
        items.append(Marker(at, "dot", "path", when=exists))
        items.append(Label(at, f"F_{{{k + 1}}}", "path", at, when=exists))
    return items


def rail_height(drive: CycloidDwell) -> Number:
    """The y coordinate of the yoke's guide, which lies below the ring."""
    return -1.1 * outer_radius(drive)


def _towards_pin(drive: CycloidDwell, phi: Number) -> Vec:
    """The unit vector from M to C. It is defined even if the offset is zero."""
    centre, pin = CycloidDwell(drive.lobes, offset=1).pose(phi)
    return pin - centre


def planet(centre: Vec, radius: Number) -> Curve:
    return replace(parts.circle(centre, radius, "coupler", "thin", "dashdot"), fill=0.16)


def moving_parts(drive: CycloidDwell, phi: Number, upright: Items) -> Items:
    """The planet, yoke, carrier and joints, from back to front. `upright` draws the slot."""
    centre, pin = drive.pose(phi)
    reach, rail = outer_radius(drive), rail_height(drive)
    foot, gusset = Vec(pin.x, rail), 0.06 * reach
    brace = join(foot + Vec(-gusset, 0), foot + Vec(0, 2 * gusset), foot + Vec(gusset, 0))
    apart = _towards_pin(drive, phi) * 0.035 * reach
    ends = [Vec(side * 1.04 * reach, rail) for side in (-1, 1)]
    return [
        planet(centre, drive.planet_radius),
        Curve(join(*ends), "frame"),
        [Marker(end, "ground", "frame", Vec(end.x, 0)) for end in ends],
        upright,
        Curve(brace, "output", "thin", closed=True, fill=1),
        Marker(foot, "block", "output", RIGHT),
        parts.bar(ORIGIN, centre, "driver"),
        parts.bar(centre, pin, "coupler"),
        [parts.pivot(ORIGIN), parts.joint(centre), parts.joint(pin)],
        Label(ORIGIN, "M_0", toward=Vec(-1, 1)),
        # M and C are close together, so their labels are moved apart.
        Label(centre - apart, "M", toward=-apart),
        Label(pin + apart * 1.6, "C", toward=apart),
    ]


def slide_dimension(drive: CycloidDwell, phi: Number) -> Items:
    """The dimension line for the yoke's position s, below the guide."""
    rail = rail_height(drive)
    below = Vec(0, 0.13 * rail)
    return parts.dimension(Vec(0, rail), Vec(drive.pose(phi).C.x, rail), "s", below)


def _slotted_upright(drive: CycloidDwell, phi: Number) -> Items:
    x, width = drive.pose(phi).C.x, 0.032 * outer_radius(drive)
    top, cap = Vec(0, drive.carrier_radius + drive.offset), polar(width, sweep(0, np.pi, 9))
    return [
        parts.bar(Vec(x, rail_height(drive)), Vec(x, -top.y - width), "output"),
        Curve(Vec(x, 0) + join(top + cap, -top - cap), "output", closed=True),
    ]


def _dwell_sectors(drive: CycloidDwell) -> Items:
    def sector(start: float, end: float, exists: Truth) -> Curve:
        outline = join(ORIGIN, polar(drive.ring_radius, sweep(start, end, 13)))
        return Curve(outline, "guide", "none", closed=True, fill=0.11, when=exists)

    return [sector(*dwell) for dwell in _dwells(drive)]


def _close_up(drive: CycloidDwell, phi: Number) -> Scene:
    """An enlarged view of the planet and of its pin in the slot, always centred on M."""
    centre, pin = drive.pose(phi)
    pin, radius = pin - centre, drive.planet_radius
    size = np.maximum(radius, drive.offset + 0.15 * radius)
    pin_radius, aside = 0.09 * radius, _towards_pin(drive, phi).left() * 0.4 * radius
    ring = polar(drive.ring_radius, phi + sweep(-0.7, 0.7, 21) / drive.lobes) - centre
    walls = [pin.x + side * (pin_radius + 0.015 * size) for side in (-1, 1)]
    items: Items = [
        Curve(ring, "frame", "thin", "dashdot"),
        planet(ORIGIN, radius),
        parts.bar(polar(-1.1 * size, phi), ORIGIN, "driver"),
        [Curve(join(Vec(x, -1.1 * size), Vec(x, 1.1 * size)), "output") for x in walls],
        parts.bar(ORIGIN, pin, "coupler"),
        only(drive.offset > 0, parts.dimension(ORIGIN, pin, "c", aside)),
        replace(parts.circle(pin, pin_radius, "path", "thin"), fill=1),
        Marker(ORIGIN),
        Label(ORIGIN, "M", toward=-pin),
        Label(pin + Vec(np.where(pin.x < 0, -1.0, 1.0) * pin_radius, 0), "C", toward=pin),
    ]
    corner = Vec(size, 0.95 * size)
    return Scene(items, [-corner, corner], aspect=0.66, title="the planet, enlarged")


def _bounds(drive: CycloidDwell) -> list[Vec]:
    reach = outer_radius(drive)
    return [Vec(-1.02 * reach, -1.22 * reach), Vec(1.02 * reach, 0.96 * reach)]


def model(example: CycloidDwell) -> Model:
    """The live model that `explore` shows for a `CycloidDwell`."""
    checks.require(
        example.lobes <= _MOST_LOBES_DRAWN,
        f"lobes must be at most {_MOST_LOBES_DRAWN} to be drawn, not {{}}",
        example.lobes,
    )
    count, digits = samples(example), decimals(example.planet_radius)

    def build(phi: Number, lobes: Number, offset_ratio: Number, planet_radius: Number) -> View:
        drive = from_sliders(lobes, offset_ratio, planet_radius)
        items: Items = [
            _dwell_sectors(drive),
            ring_gear(drive),
            parts.line(ORIGIN, Vec(0, rail_height(drive))),
            Curve(drive.pose(sweep(0, 2 * np.pi, count)).C, "path", "hair"),
            Curve(drive.pose(sweep(0, phi, count)).C, "path"),
            flat_points(drive, most_lobes(example)),
            slide_dimension(drive, phi),
            moving_parts(drive, phi, _slotted_upright(drive, phi)),
        ]
        readouts = [
            Readout("ring radius r_3", drive.ring_radius, digits=digits),
            Readout("carrier length r_1", drive.carrier_radius, digits=digits),
            Readout("offset c", drive.offset, digits=digits + 1),
            Readout("stroke s_H", drive.stroke, digits=digits),
            Readout("Δs over 40°", drive.dwell_deviation(_SHADED_DWELL), digits=digits + 2),
            Readout("Q over 40°", drive.dwell_quality(_SHADED_DWELL), digits=5),
        ]
        notices = [
            one_dwell(drive),
            Notice(
                offset_ratio > 1.001,
                "The sides are concave, so the yoke reverses during its dwell.",
            ),
        ]
        form = solid(drive, phi, most_lobes(example))
        scenes = Scene(items, _bounds(drive), aspect=1.06, solid=form), _close_up(drive, phi)
        return View([*scenes, *diagrams(drive, phi, 2, count)], readouts, notices)

    size = length_slider("planet_radius", "r_2", "planet radius", example.planet_radius)
    return Model("cycloid", "Cycloid dwell mechanism", build, [*sliders(example), size])
