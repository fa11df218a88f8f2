"""The transfer functions of elliptical gears, and the controls that their models share."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Diagram, Items, Label
from ...mechanisms.elliptical import EllipticalGears
from ..transfer import transfer_diagrams
from .source import peak_acceleration_angle


def eccentricity_slider(gears: EllipticalGears, low: float = 0, high: float = 0.8) -> Slider:
    value = gears.eccentricity
    return Slider(
        "eccentricity", "ε", "eccentricity", value, min(low, value), max(high, value), 0.01
    )


def turn() -> Number:
    """Input angles over a turn, closer together near its ends, where the output is fast."""
    even = sweep(0, 2 * np.pi, 361)
    return even - 0.8 * np.sin(even)


def ratio_readouts(gears: EllipticalGears) -> list[Readout]:
    return [
        Readout("i_{max} at 0°", gears.ratio(0.0)),
        Readout("i_{min} at 180°", gears.ratio(np.pi)),
        Readout("fastest / slowest K", gears.speed_ratio, digits=2),
    ]


def speed_diagram(gears: EllipticalGears, phi: Number, label: str, extras: Items = ()) -> Diagram:
    """ψ′ over a turn, low enough to stand below a wide scene."""
    angles = turn()
    items: Items = [
        extras,
        parts.rule(y=1),
        parts.plot(np.degrees(angles), -gears.ratio(angles)),
        parts.cursor(np.degrees(phi), -gears.ratio(phi)),
    ]
    return Diagram(items, Axis("φ", "°", 0, 360), Axis(label, low=0), height=150)


def transfer_model(example: EllipticalGears) -> Model:
    """Bild 3, with the extremes marked, and round gears for comparison."""

    def build(phi: Number, eccentricity: Number) -> View:
        gears = EllipticalGears(example.semi_major, eccentricity)
        angles, peak_angle = turn(), peak_acceleration_angle(gears)
        peak = gears.transfer(peak_angle)[2]
        extras: list[Items] = [
            parts.line(Vec(0, 0), Vec(360, 360), "dashed"),
            [
                parts.rule(y=1),
                parts.point(Vec(0, -gears.ratio(0.0))),
                Label(Vec(14, -gears.ratio(0.0)), "−i_{max}", toward=Vec(1, 0)),
                parts.point(Vec(180, -gears.ratio(np.pi)), "−i_{min}"),
            ],
            [parts.rule(y=0), parts.point(Vec(360 - np.degrees(peak_angle), -peak), "ψ″_{ex}")],
        ]
        readouts = [
            *ratio_readouts(gears),
            Readout("peak accel. ψ″_{ex}", -peak),
            Readout("reached at ±φ_{ex}", np.degrees(peak_angle), "°", 1),
        ]
        curves, present = gears.transfer(angles), gears.transfer(phi)
        position, speed, acceleration = transfer_diagrams(
            angles, curves, phi, present, extras=extras
        )
        # Round gears give level lines, which would leave these axes without a scale.
        speed = replace(speed, y=Axis("ψ′", low=0))
        acceleration = replace(acceleration, y=Axis("ψ″", least_span=0.2))
        return View([position, speed, acceleration], readouts)

    controls = [Slider.input_angle(60), eccentricity_slider(example)]
    return Model("elliptical-transfer", "Transfer functions of elliptical gears", build, controls)
