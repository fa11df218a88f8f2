"""The values and formulas that description 230 prints, compared with the computed ones."""

import numpy as np

from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.cycloid import CycloidDwell
from ...mechanisms.structure import Joint, Structure
from ..chapter import Difference
from ..checking import Forms, Printed, agreement, beside_the_print

EXAMPLE = CycloidDwell(lobes=4, planet_radius=1)

# The ring gear, link 3, is the frame.
STRUCTURE = Structure(
    (
        Joint("M_0", (0, 1)),
        Joint("M", (1, 2)),
        Joint("C", (2, 4)),
        Joint("slot", (4, 5), "S"),
        Joint("guide", (5, 0), "S"),
        Joint("W", (2, 0), "DS"),
    ),
    drive="M_0",
    outputs=(5,),
)
PLACES = {
    "M_0": (0, 0),
    "M": (0, 1.2),
    "C": (1, 1.55),
    "slot": (2, 1.2),
    "guide": (2, 0),
    "W": (0.85, 0.62),
}

# The reading example to Bild 3.
READING_ANGLE = np.radians(40)


def reading_rows() -> list[Printed]:
    deviation = EXAMPLE.dwell_deviation(READING_ANGLE)
    return [
        Printed("relative dwell deviation Q", EXAMPLE.dwell_quality(READING_ANGLE), "0.02"),
        Printed("dwell deviation Δs", deviation, "0.014"),
        Printed("stroke s_H", EXAMPLE.stroke, "5.3"),
        Printed("relative to the stroke, Δs/s_H", 100 * deviation / EXAMPLE.stroke, "0.26", "%"),
    ]


def reading_example() -> Table:
    return beside_the_print(reading_rows(), digits=6)


def dimension_rows() -> list[Printed]:
    return [
        Printed("planet radius r_2", EXAMPLE.planet_radius, "1"),
        Printed("ring radius r_3", EXAMPLE.ring_radius, "4"),
        Printed("carrier length M_0M = r_1", EXAMPLE.carrier_radius, "3"),
        Printed("offset MC = c", EXAMPLE.offset, "1/3", exact=1 / 3),
        Printed("stroke s_H", EXAMPLE.stroke, "(16/9) r_1", exact=16 / 9 * 3),
    ]


def dimensions() -> Table:
    """The dimensions of the source's model."""
    return beside_the_print(dimension_rows())


def closed_forms() -> Forms:
    """Each formula for the source's model, and the solver's value for it, over a turn."""
    phi = np.linspace(0, 2 * np.pi, 73)
    s, ds, dds, ddds = EXAMPLE.transfer(phi, 3)
    cos, sin, cos3, sin3 = np.cos(phi), np.sin(phi), np.cos(3 * phi), np.sin(3 * phi)
    half = np.cos(phi / 2)
    return {
        "(3) s": (3 * cos - cos3 / 3, s),
        "(4) s′": ([-3 * sin + sin3, -4 * sin**3], [ds, ds]),
        "(5) s″": (-3 * cos + 3 * cos3, dds),
        "(6) s‴": (3 * sin - 9 * sin3, ddds),
        "(10) s_H": (16 / 9 * EXAMPLE.carrier_radius, EXAMPLE.stroke),
        "(12) Δs": (4 / 3 * (1 - half) ** 2 * (2 + half), EXAMPLE.dwell_deviation(phi)),
    }


def formula_check() -> Table:
    return agreement(closed_forms())


def differences() -> list[Difference]:
    _, deviation, stroke, share = reading_rows()
    return [
        Difference(
            "Reading example to Bild 3, Δs/s_H",
            share.text + " %",
            fixed(share.computed, 3, "%"),
            f"The source divides the rounded values, {deviation.text} by {stroke.text}.",
        ),
        Difference(
            "M_0M and MC when they lie along the guide",
            "extended (Strecklage)",
            f"folded: M_0C = r_1 − c = {EXAMPLE.pose(0.0).C.x:.3f}",
            "In the source's formula for s they are folded. When extended, they point to a corner.",
        ),
    ]
