"""The solid model of the cycloid dwell mechanism, with toothed gears and a slotted yoke."""

import numpy as np

from ...calculus import Number, Vec, polar, sweep
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import PLAY, Nested, Part, Shape, Solid
from ...mechanisms.cycloid import CycloidDwell
from .board import BOARD, OUT, board, drive_arrow, knob, lifted, peg, plate
from .links import Pieces

_TEETH = 12
_CENTRE, _RIGHT, _UP = Vec(0.0, 0.0), Vec(1.0, 0.0), Vec(0.0, 1.0)
# The ring's pitch radius, and the heights of the front faces of carrier, gears, arm and yoke.
_RING, _LAYERS = 0.45, (0.04, 0.09, 0.115, 0.155)
# The radius of the input shaft, and half the width of the square rail.
_SHAFT, _RAIL = 0.025, 0.016


def solid(drive: CycloidDwell, phi: Number, most_lobes: int, play: float = PLAY) -> Solid:
    """The parts at the carrier angle `phi`. `most_lobes` limits the number of teeth on a tape."""
    scale, (carrier, gears, arm, yoke_front) = _RING / drive.ring_radius, _LAYERS
    centre, pin = (point * scale for point in drive.pose(phi))
    radius, offset = drive.planet_radius * scale, drive.offset * scale
    module, planet_axis = 2 * radius / _TEETH, polar(1.0, (1 - drive.lobes) * phi)
    axle, pin_radius = np.minimum(0.35 * radius, _SHAFT), np.minimum(0.2 * radius, 0.022)
    reach, rim = _RING - radius + offset, _RING + 1.05 * module + 0.035
    path = drive.pose(sweep(0, 2 * np.pi, 12 * most_lobes + 1)).C * scale
    way, around = polar(1.0, phi), sweep(0, 2 * np.pi, 73)

    ring = kit.gear(_TEETH * drive.lobes, module, play, _TEETH * most_lobes, internal=True)
    square, handle = knob(_CENTRE, way, -BOARD - play, _SHAFT)
    crank: Nested[Shape] = [
        plate(kit.stadium(0.0, _RING - radius, 1.7 * axle), play, carrier, way=way),
        [peg(_CENTRE, -BOARD - play, carrier, _SHAFT), peg(_CENTRE, play, carrier, 0.05), square],
    ]
    planet = [
        plate(kit.gear(_TEETH, module, play, _TEETH), carrier + play, gears, centre, planet_axis),
        peg(centre, 2 * play, gears, axle),
        # The pin may lie over the ring's teeth, so its arm passes in front of them.
        plate(
            kit.stadium(-offset, 0.0, 1.5 * pin_radius), gears - play / 4, arm, centre, planet_axis
        ),
    ]

    # The yoke's sleeve slides on a square rail, which is pressed into two lugs of the board.
    rail_y, middle = -np.maximum(rim, reach + 0.06) - 0.06, (arm + yoke_front) / 2
    foot, span = Vec(pin.x, rail_y), np.maximum(rim + 0.03, reach + 0.15)

    def along_rail(start: Number, end: Number, half: float) -> Shape:
        left, right = (lifted(Vec(x, rail_y), middle) for x in (start, end))
        return kit.beam(left, right, OUT, half, half)

    slot = kit.stadium(-reach - rail_y, reach - rail_y, pin_radius + play)
    upright = kit.stadium(0.035, reach - rail_y, pin_radius + 0.018)
    gusset = Vec(np.array([-0.085, 0.085, 0.02, -0.02]), np.array([0.02, 0.02, 0.1, 0.1]))
    yoke = [
        plate(upright, arm + play, yoke_front, foot, _UP, slot),
        plate(gusset, arm + 0.008, yoke_front - 0.005, foot),
        along_rail(pin.x - 0.1, pin.x + 0.1, 2 * _RAIL),
    ]
    lug = kit.rectangle(-0.02, 0.02, -0.035, 0.035)
    lugs = [plate(lug, -0.01, middle + 0.035, Vec(x * (span - 0.02), rail_y)) for x in (-1, 1)]
    rail = along_rail(-span, span, _RAIL)
    frame, bounds = board(Vec(-span, rail_y - 0.07), Vec(span, -rail_y - 0.02), 0.24)
    items: list[Pieces] = [
        Part("frame", "frame", lugs, [rail, peg(_CENTRE, -0.1, 0.01, _SHAFT + play)]),
        frame,
        Part("frame", "frame", peg(_CENTRE, -0.01, carrier + 0.005, rim, _RING + 1.1 * module)),
        Part("frame", "frame", plate(polar(rim, around), carrier + play, gears - play, inner=ring)),
        Part("carrier", "driver", crank, peg(centre, 0.0, gears, axle + play)),
        handle,
        Part("planet", "coupler", planet),
        Part("planet", "path", peg(pin, arm - 0.005, yoke_front + 0.025, pin_radius)),
        # This name is a key of `solids` and the name of an STL file, so it must stay.
        Part("cross slide", "output", yoke, along_rail(-span, span, _RAIL + play)),
        Part("rail", "frame", rail, use="fitting"),
        kit.mark("path", kit.wire(lifted(path, yoke_front + 0.025), 0.002)),
        drive_arrow(_CENTRE, carrier, 0.1),
        Label(lifted(polar(rim - 0.015, 2.2), gears), "fixed ring gear"),
        Label(lifted(centre * 0.3, carrier), "carrier", "driver"),
        Label(lifted(centre - _RIGHT * (0.65 * radius), gears), "planet", "coupler"),
        Label(lifted(pin, yoke_front + 0.025), "pin", "path"),
        Label(lifted(foot + _RIGHT * 0.06, middle + 2 * _RAIL), "Scotch yoke", "output"),
    ]
    return Solid.of(items, bounds, finest=np.minimum(2 * pin_radius, 1.6 * module))
