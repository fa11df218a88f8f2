"""The solid model of the elliptical gears, on their shafts and bearings."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, polar, sweep
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import PLAY, Nested, Part, Shape, Solid
from ...drawing.style import Role
from ...mechanisms.elliptical import EllipticalGears
from .board import OUT, drive_arrow, knob, lifted, peg, plate
from .links import Pieces

SEMI_MAJOR = 0.25
# The height of the gears' front faces, and the heights of the two ends of a bearing.
_FACE, _BEARING = 0.05, (-0.17, -0.03)


def solid(gears: EllipticalGears, phi: Number, contour: Vec, play: float = PLAY) -> Solid:
    """The parts at the input angle `phi`. `contour` is a gear's outline for a = 1."""
    eccentricity, (psi,) = gears.eccentricity, gears.transfer(phi, 0)
    reach, (back, front) = SEMI_MAJOR * (1.08 + eccentricity), _BEARING
    shaft = np.minimum(0.022, 0.3 * SEMI_MAJOR * (1 - eccentricity))
    floor, items, bounds = -reach - 0.02, list[Pieces](), list[Vec]()
    unit_gears, around = EllipticalGears(1, eccentricity), sweep(0, 2 * np.pi, 73)
    pitch = Vec(np.cos(around), unit_gears.semi_minor * np.sin(around)) * SEMI_MAJOR
    wheels: list[tuple[str, Role, str, Vec, Number]] = [
        ("driving gear", "driver", "A_0", Vec(0.0, 0.0), phi),
        ("driven gear", "output", "B_0", Vec(2 * SEMI_MAJOR, 0.0), -psi),
    ]
    for name, role, letter, at, angle in wheels:
        way, end = polar(1.0, angle), back - play
        square, fitting = knob(at, way, end, shaft)
        if role == "output":
            square = peg(at, end - 0.04, end + 0.01, shaft)
            fitting = Part("cap", role, peg(at, end - 0.04, end, 0.04, shaft), use="fitting")
        body: Nested[Shape] = [
            plate(contour * SEMI_MAJOR, 0.0, _FACE, at, way),
            [peg(at, end, _FACE + 0.05, shaft), square],
            peg(at, front + play, _FACE + 0.015, 1.5 * shaft),
        ]
        bearing: Nested[Shape] = [
            peg(at, back, front, 0.05),
            kit.stand(lifted(at, (back + front) / 2), floor, OUT, 0.03, 0.036),
        ]
        centre = at + way * (SEMI_MAJOR * eccentricity)
        middle = centre + way * (SEMI_MAJOR / 2)
        pitch_line = plate(pitch * 1.004, _FACE, _FACE + 0.002, centre, way, pitch * 0.996)
        items += [
            Part("frame", "frame", bearing, peg(at, back - 0.01, 0.0, shaft + play)),
            [Part(name, role, body), fitting, Label(lifted(middle, _FACE), name, role)],
            [kit.mark("ink", pitch_line), Label(lifted(at, _FACE + 0.05), letter, centred=True)],
        ]
        bounds.append(lifted(at + polar(reach, sweep(0, 2 * np.pi, 25)), _FACE))
    # The pitch point W, and the part of the line of centres on which it travels.
    w = lifted(unit_gears.pose(phi).W * SEMI_MAJOR, _FACE)
    strip = kit.stadium(1 - eccentricity, 1 + eccentricity, 0.016) * SEMI_MAJOR
    travel = plate(strip, _FACE + 0.002, _FACE + 0.005)
    items += [kit.mark("path", [travel, kit.ball(w, 0.014)]), Label(w, "W", "path", centred=True)]
    base, corners = kit.base(Vec(-0.24, -0.2), Vec(0.14, 0.7), floor + 0.001, 0.03)
    items.append([base, drive_arrow(Vec(0.0, 0.0), _FACE + 0.03, 0.07)])
    return replace(Solid.of(items, [bounds, corners], 1.3 * shaft), azimuth=-20, elevation=16)
