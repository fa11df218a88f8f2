"""The cycloid dwell mechanism compared with a simple crank, and with one assembled wrongly."""

import numpy as np

from ...calculus import Number, Vec, sweep
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.cycloid import CycloidDwell
from ...views.cycloid import ORIGIN, UP


def design_table(stroke: float, deviation: float) -> Table:
    """The dwell angle, peak speed and peak acceleration of several designs with one stroke."""
    throw, half_turn = stroke / 2, np.linspace(0, np.pi, 3601)

    def performance(drive: CycloidDwell) -> list[str]:
        peaks = np.abs(drive.transfer(half_turn)[1:]).max(axis=1) / throw
        dwell = fixed(np.degrees(drive.dwell_angle(deviation)), 1, "°")
        return [dwell, *(fixed(peak, 2) for peak in peaks)]

    def row(lobes: int) -> list[str]:
        drive = CycloidDwell.for_stroke(stroke, lobes)
        lengths = drive.planet_radius, drive.ring_radius, drive.carrier_radius, drive.offset
        name = f"n = {lobes}, {'one end' if lobes % 2 else 'both ends'}"
        return [name, *(fixed(length, 2) for length in lengths), *performance(drive)]

    # With no offset the gears have no effect, and the carrier acts as a simple crank.
    crank = performance(CycloidDwell(3, throw / 2, offset=0))
    return Table(
        ["lobes, dwell at", "r_2", "r_3", "r_1", "c", "φ_R", "peak speed", "peak acceleration"],
        [["simple crank", "–", "–", fixed(throw, 2), "–", *crank], *map(row, (3, 4, 5, 6, 8))],
    )


def misplaced_pin(drive: CycloidDwell, phi: Number, teeth: int) -> Vec:
    """The pin's position if a planet with this many teeth is assembled one tooth clockwise."""
    centre, pin = drive.pose(phi)
    return centre + (pin - centre).turned(-2 * np.pi / teeth)


def tooth_off(drive: CycloidDwell, teeth: int, deviation: float) -> Picture:
    """The path and the dwell, in mm, with the planet set correctly and one tooth off."""
    turn, half = sweep(0, 2 * np.pi, 361), drive.dwell_angle(deviation) / 2
    middle, along = drive.pose(0.0).C, UP * 1.05 * drive.carrier_radius
    paths: Items = [
        parts.line(middle - along, middle + along, "solid", "output"),
        Curve(drive.pose(turn).C, "ink", "thin", "dashed"),
        Curve(misplaced_pin(drive, turn, teeth), "path"),
        parts.point(ORIGIN, "M_0"),
    ]
    angles, end = sweep(-2.2 * half, 2.2 * half), np.degrees(half)
    x, within = np.degrees(angles), misplaced_pin(drive, sweep(-half, half), teeth).x - middle.x
    low, high = np.min(within), np.max(within)
    curves: Items = [
        parts.band(-end, end),
        [parts.rule(y=level) for level in (low, high)],
        parts.plot(x, drive.pose(angles).C.x - middle.x, "ink", "set correctly", "dashed", "thin"),
        parts.plot(x, misplaced_pin(drive, angles, teeth).x - middle.x, "output", "one tooth off"),
        parts.dimension(Vec(-1.8 * end, high), Vec(-1.8 * end, low), ""),
        Label(Vec(-1.7 * end, high), fixed(high - low, 1, "mm"), toward=UP),
    ]
    axes = Axis("φ", "°", x[0], x[-1]), Axis("s − s_H/2", "mm", 1.8 * low, 1.7 * high)
    return Picture(
        "The path and the dwell with the planet one tooth off",
        Scene(paths, aspect=0.9, title="a) the path"),
        Diagram(curves, *axes, 333, "b) the dwell, magnified"),
        columns=2,
    )
