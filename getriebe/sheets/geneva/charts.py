"""The live diagrams of the Geneva drive."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Truth, Vec, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.scene import Axis, Diagram, Items, Label
from ...drawing.style import Dash, Role
from ...mechanisms.geneva import SphericalGeneva, shaft_angle_for
from ...views.geneva import MOST_DRIVERS, diagrams, no_dwell, sliders

# Colours and dashes that tell the curves of one diagram apart.
LINE_STYLES: list[tuple[Role, Dash]] = [
    ("output", "solid"),
    ("coupler", "dashed"),
    ("path", "dashdot"),
    ("middle", "dotted"),
    ("driver", "solid"),
    ("frame", "dashed"),
]


def transfer_model(example: SphericalGeneva) -> Model:
    """Bild 4, with the characteristic values marked."""

    def build(phi: Number, slots: Number, shaft_angle: Number, drivers: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle, drivers)
        entry, jump = np.degrees(drive.entry_angle), drive.acceleration_jump
        peak_angle, peak = np.degrees(drive.peak_acceleration_angle), drive.peak_acceleration
        step = parts.band(-entry, entry)
        extras: list[Items] = [
            [step, parts.point(Vec(entry, 180 / slots)), Label(Vec(entry, 170 / slots), "φ*, ψ*")],
            [step, parts.point(Vec(0, drive.peak_velocity), "ψ′_{ex}")],
            [
                step,
                parts.point(Vec(-peak_angle, peak), "ψ″_{ex}"),
                Label(Vec(entry, -jump / 2), "Δψ″", toward=Vec(1, 0)),
            ],
        ]
        readouts = [
            Readout("entry angle φ*", entry, "°", 2),
            Readout("velocity ψ′_{ex}", drive.peak_velocity, digits=4),
            Readout("jump |Δψ″|", jump, digits=4),
            Readout("acceleration ψ″_{ex}", peak, digits=4),
            Readout("reached at ±φ_{ex}", peak_angle, "°", 2),
        ]
        return View(diagrams(drive, phi, extras), readouts, [no_dwell(drive)])

    return Model(
        "geneva-transfer", "Transfer functions of the Geneva drive", build, sliders(example)
    )


def step_and_dwell_model(example: SphericalGeneva) -> Model:
    """Bild 3: the wheel angle over two revolutions of the crank, from the entry of a pin."""

    def build(slots: Number, shaft_angle: Number, drivers: Number) -> View:
        drive = SphericalGeneva(slots, shaft_angle, drivers)
        from_entry = sweep(0, 4 * np.pi, 721)
        (psi,) = drive.transfer(from_entry - drive.entry_angle, 0)
        step, period, rise = 2 * np.degrees(drive.entry_angle), 360 / drivers, 360 / slots
        below = Vec(0, -0.12 * rise * drivers)
        items: Items = [
            [parts.band(k * period, k * period + step) for k in range(2 * MOST_DRIVERS)],
            parts.plot(np.degrees(from_entry), np.degrees(psi) + rise / 2),
            parts.dimension(Vec(0, 0), Vec(step, 0), "φ_S", below),
            parts.dimension(Vec(step, 0), Vec(period, 0), "φ_R", below),
            parts.dimension(Vec(step, 0), Vec(step, rise), "ψ_S", Vec((period - step) / 2, 0)),
        ]
        x = Axis("crank angle from the entry, φ + φ*", "°", 0, 720)
        y = Axis("wheel angle, ψ + ψ*", "°", low=3 * below.y)
        readouts = [
            Readout("step φ_S", step, "°", 2),
            Readout("dwell φ_R", period - step, "°", 2),
            Readout("step ratio ν_S", drive.step_ratio, digits=4),
        ]
        return View([Diagram(items, x, y)], readouts, [no_dwell(drive)])

    return Model(
        "geneva-steps", "Steps and dwells of the Geneva drive", build, sliders(example)[1:]
    )


def design_model(slots: int, step_ratio: float) -> Model:
    """The step ratio against the shaft angle for each number of pins, and the required ratio."""

    def build(slots: Number, step_ratio: Number) -> View:
        shaft_angles = sweep(0, np.pi / 2, 91)
        one_pin = SphericalGeneva(slots, shaft_angles).step_ratio
        items: list[Items] = [parts.rule(y=step_ratio, role="ink")]
        readouts: list[Readout] = []
        solved: Truth = False
        for drivers, (role, dash) in enumerate(LINE_STYLES[:MOST_DRIVERS], start=1):
            ratio = drivers * one_pin
            curve = parts.plot(np.degrees(shaft_angles), ratio, role, f"m = {drivers}", dash)
            shaft_angle = shaft_angle_for(slots, step_ratio / drivers)
            items.append(replace(curve, when=np.min(ratio) < 1 + 1e-9))
            items.append(parts.point(Vec(np.degrees(shaft_angle), step_ratio), role=role))
            exists, label = np.isfinite(shaft_angle), f"λ_4 with m = {drivers}"
            readouts.append(Readout(label, np.degrees(shaft_angle), "°", 2, when=exists))
            solved = solved | exists
        axes = Axis("shaft angle λ_4", "°", 0, 90), Axis("step ratio ν_S", "", 0, 1)
        none = Notice(np.logical_not(solved), "No drive with this many slots has this step ratio.")
        return View([Diagram(items, *axes, height=340)], readouts, [none])

    controls = [
        Slider("slots", "z", "slots", slots, 3, 12, 1),
        Slider("step_ratio", "ν_S", "required step ratio", step_ratio, 0.1, 1, 0.01),
    ]
    return Model("geneva-design", "Design chart of the Geneva drive", build, controls)
