"""The diagrams of the cycloid dwell mechanism."""

import numpy as np

from ...calculus import Number, Vec, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Diagram, Items, Label
from ...drawing.style import Role
from ...mechanisms.cycloid import CycloidDwell
from ...views.cycloid import diagrams, from_sliders, one_dwell, samples, sliders
from .source import EXAMPLE, READING_ANGLE

_LONGEST_DWELL = 90
_DWELL_ANGLE = Slider("dwell_angle", "φ_R", "dwell angle", 40, 10, _LONGEST_DWELL, 1, "°")


def transfer_model(example: CycloidDwell) -> Model:
    """The live transfer functions: those of Bild 2, and that of order 3."""

    def build(phi: Number, lobes: Number, offset_ratio: Number) -> View:
        drive = from_sliders(lobes, offset_ratio, example.planet_radius)
        at_rest = drive.transfer(0.0, 4)
        readouts = [Readout("offset c", drive.offset, digits=4)]
        readouts += [Readout(name, at_rest[k]) for name, k in (("s″(0)", 2), ("s^{(4)}(0)", 4))]
        panels = diagrams(drive, phi, 3, samples(example))
        return View(panels, readouts, [one_dwell(drive)], columns=2)

    title = "Transfer functions of the cycloid dwell mechanism"
    return Model("cycloid-transfer", title, build, sliders(example))


def _magnified(
    drive: CycloidDwell,
    dwell_angle: Number,
    title: str,
    role: Role,
    limits: tuple[Number, Number] | None = None,
) -> Diagram:
    """The yoke's position near φ = 0, with Δs marked. `limits` are the ends of the y axis."""
    half, deviation = dwell_angle / 2, drive.dwell_deviation(dwell_angle)

    def displacement(angles: Number) -> Number:
        return drive.transfer(angles, 0)[0] - drive.transfer(0.0, 0)[0]

    top = np.max(displacement(sweep(0, half, 91)))
    angles, end = sweep(-1.55 * half, 1.55 * half), np.degrees(half)
    items: list[Items] = [
        parts.band(-end, end),
        [parts.rule(y=level) for level in (top, top - deviation)],
        parts.plot(np.degrees(angles), displacement(angles), role),
        parts.dimension(Vec(1.18 * end, top), Vec(1.18 * end, top - deviation), "Δs"),
    ]
    low, high = limits or (top - 1.4 * deviation, top + 0.3 * deviation)
    level = 0.95 * low + 0.05 * high
    items.append(parts.dimension(Vec(-end, level), Vec(end, level), "φ_R"))
    x, y = Axis("φ", "°", -1.55 * end, 1.55 * end), Axis("s − s(0)", "", low, high, is_length=True)
    return Diagram(items, x, y, 330, title)


def dwell_model(example: CycloidDwell) -> Model:
    """The live Bild 3 with the source's reading example, beside a magnified dwell."""

    def build(dwell_angle: Number, lobes: Number, offset_ratio: Number) -> View:
        drive = from_sliders(lobes, offset_ratio, example.planet_radius)
        angles = sweep(np.radians(1), np.radians(_LONGEST_DWELL), 179)
        deviation, quality = drive.dwell_deviation(dwell_angle), drive.dwell_quality(dwell_angle)
        reading = Vec(np.degrees(READING_ANGLE), EXAMPLE.dwell_quality(READING_ANGLE))
        x = np.degrees(angles)
        items: list[Items] = [
            parts.plot(x, EXAMPLE.dwell_quality(angles), "ink", "source", "dashed", "thin"),
            parts.plot(x, drive.dwell_quality(angles), "output", "your setting"),
            parts.line(Vec(0, reading.y), reading, "dotted", "ink"),
            parts.line(Vec(reading.x, 1e-4), reading, "dotted", "ink"),
            parts.point(reading),
            Label(reading, f"40°: {reading.y:.4f}", toward=Vec(1, -0.5 * reading.y)),
            parts.cursor(np.degrees(dwell_angle), quality),
        ]
        axes = Axis("dwell angle φ_R", "°", 0, _LONGEST_DWELL), Axis("Q", "", 1e-4, 3, log=True)
        panels = [
            Diagram(items, *axes, 330, "a) relative dwell deviation"),
            _magnified(drive, dwell_angle, "b) the dwell, magnified", "output"),
        ]
        readouts = [
            Readout("offset c", drive.offset, digits=4),
            Readout("deviation Δs", deviation, digits=6),
            Readout("relative deviation Q", quality, digits=6),
            Readout("Δs / stroke", 100 * deviation / drive.stroke, "%"),
        ]
        return View(panels, readouts, [one_dwell(drive)], columns=2)

    title = "Dwell deviation of the cycloid dwell mechanism"
    return Model("cycloid-deviation", title, build, [_DWELL_ANGLE, *sliders(example)[1:]])


def best_offset_model() -> Model:
    """The four-point dwell beside the one of least deviation, to the same scale."""

    def build(dwell_angle: Number, lobes: Number) -> View:
        plain = CycloidDwell(lobes)
        best = CycloidDwell(lobes, offset=plain.best_offset(dwell_angle))
        before, after = plain.dwell_deviation(dwell_angle), best.dwell_deviation(dwell_angle)
        limits = -1.35 * before, best.reversal + 0.28 * before
        panels = [
            _magnified(plain, dwell_angle, "a) four-point offset", "output", limits),
            _magnified(best, dwell_angle, "b) least deviation", "coupler", limits),
        ]
        readouts = [
            Readout("a) offset c", plain.offset, digits=6),
            Readout("a) deviation Δs", before, digits=6),
            Readout("improvement", before / after, "times", 1),
            Readout("b) offset c", best.offset, digits=6),
            Readout("b) deviation Δs", after, digits=6),
            Readout("b) reversal", best.reversal, digits=6),
        ]
        return View(panels, readouts, columns=2)

    title = "The four-point dwell and the dwell of least deviation"
    return Model("cycloid-best-offset", title, build, [_DWELL_ANGLE, sliders(EXAMPLE)[1]])


def offset_chart() -> Picture:
    """Δs as a function of the offset, for the source's gears and dwell angle."""
    best = EXAMPLE.best_offset(READING_ANGLE)

    def at(offset: Number) -> Vec:
        return Vec(offset, CycloidDwell(offset=offset).dwell_deviation(READING_ANGLE))

    curve = at(np.union1d(np.linspace(0.295, 0.425, 131), best))
    items: list[Items] = [
        parts.plot(curve.x, curve.y, "ink"),
        parts.point(at(EXAMPLE.offset), "four-point", "output"),
        parts.point(at(best), "least deviation", "coupler"),
    ]
    axes = Axis("offset c/r_2", "", 0.295, 0.425), Axis("Δs/r_2", "", 0)
    return Picture("Dwell deviation against the offset, for 40°", Diagram(items, *axes, 260))
