"""What description 230 prints, beside what we compute."""

import numpy as np

from ...calculus import Number
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.cycloid import CycloidDwell
from ...mechanisms.structure import Joint, Structure
from ..chapter import Difference
from ..checking import agreement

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
PRINTED = {"Q": "0.02", "Δs": "0.014", "s_H": "5.3", "Δs/s_H": "0.26"}


def reading_values() -> dict[str, float]:
    deviation = EXAMPLE.dwell_deviation(READING_ANGLE)
    return {
        "Q": EXAMPLE.dwell_quality(READING_ANGLE),
        "Δs": deviation,
        "s_H": EXAMPLE.stroke,
        "Δs/s_H": 100 * deviation / EXAMPLE.stroke,
    }


def reading_example() -> Table:
    values = reading_values()
    rows = [
        ("relative dwell deviation", "Q", 6, ""),
        ("dwell deviation", "Δs", 6, ""),
        ("stroke", "s_H", 4, ""),
        ("share of the stroke", "Δs/s_H", 3, "%"),
    ]
    return Table(
        ["", "symbol", "computed", "printed"],
        (
            [name, symbol, fixed(values[symbol], digits, unit), f"{PRINTED[symbol]} {unit}".strip()]
            for name, symbol, digits, unit in rows
        ),
    )


def dimensions() -> Table:
    """The dimensions of the source's model."""
    rows = [
        ("planet", "r_2", EXAMPLE.planet_radius, "1"),
        ("ring gear", "r_3", EXAMPLE.ring_radius, "4"),
        ("carrier M_0M", "r_1", EXAMPLE.carrier_radius, "3"),
        ("offset MC", "c", EXAMPLE.offset, "1/3"),
        ("stroke", "s_H", EXAMPLE.stroke, "(16/9) r_1"),
    ]
    return Table(
        ["", "symbol", "computed", "printed"],
        ([name, symbol, fixed(value, 4), printed] for name, symbol, value, printed in rows),
    )


def closed_forms() -> dict[str, tuple[Number, Number]]:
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


def design_table(stroke: float, deviation: float) -> Table:
    """Four-point mechanisms of one stroke, and the dwell that each gives within a deviation."""

    def row(lobes: int) -> list[str | int]:
        drive = CycloidDwell.for_stroke(stroke, lobes)
        lengths = drive.planet_radius, drive.ring_radius, drive.carrier_radius, drive.offset
        return [
            lobes,
            *(fixed(length, 2) for length in lengths),
            fixed(np.degrees(drive.dwell_angle(deviation)), 1, "°"),
            "one" if lobes % 2 else "both",
        ]

    return Table(
        ["n", "r_2", "r_3", "r_1", "c", "φ_R", "ends that dwell"], map(row, (3, 4, 5, 6, 8))
    )


def differences() -> list[Difference]:
    return [
        Difference(
            "Reading example to Bild 3, Δs/s_H",
            PRINTED["Δs/s_H"] + " %",
            fixed(reading_values()["Δs/s_H"], 3, "%"),
            f"The print divides the rounded values, {PRINTED['Δs']} by {PRINTED['s_H']}.",
        ),
        Difference(
            "M_0M and MC when they lie along the guide",
            "stretched out (Strecklage)",
            f"folded: M_0C = r_1 − c = {EXAMPLE.pose(0.0).C.x:.3f}",
            "The source's formula for s has them folded. Stretched out, they point at a corner.",
        ),
    ]
