"""Elliptical gears as a model, on their shafts."""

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
_FACE, _BEARING = 0.05, (-0.17, -0.03)


def solid(gears: EllipticalGears, phi: Number, contour: Vec, play: float = PLAY) -> Solid:
    """`contour` is a gear's outline for a semi-major axis of 1."""
    eccentricity, (psi,) = gears.eccentricity, gears.transfer(phi, 0)
    reach, (back, front) = SEMI_MAJOR * (1.08 + eccentricity), _BEARING
    shaft = np.minimum(0.022, 0.3 * SEMI_MAJOR * (1 - eccentricity))
    floor, items, bounds = -reach - 0.02, list[Pieces](), list[Vec]()
    wheels: list[tuple[str, Role, Vec, Number]] = [
        ("driving gear", "driver", Vec(0.0, 0.0), phi),
        ("driven gear", "output", Vec(2 * SEMI_MAJOR, 0.0), -psi),
    ]
    for name, role, at, angle in wheels:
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
        middle = at + way * (SEMI_MAJOR * (eccentricity + 0.5))
        items += [
            Part("frame", "frame", bearing, peg(at, back - 0.01, 0.0, shaft + play)),
            [Part(name, role, body), fitting, Label(lifted(middle, _FACE), name, role)],
        ]
        bounds.append(lifted(at + polar(reach, sweep(0, 2 * np.pi, 25)), _FACE))
    base, corners = kit.base(Vec(-0.24, -0.2), Vec(0.14, 0.7), floor + 0.001, 0.03)
    items.append([base, drive_arrow(Vec(0.0, 0.0), _FACE + 0.03, 0.07)])
    return replace(Solid.of(items, [bounds, corners], 1.3 * shaft), azimuth=-34, elevation=24)
