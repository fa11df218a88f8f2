"""The transfer functions of elliptical gears."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Items, Label
from ...mechanisms.elliptical import EllipticalGears
from ...views.elliptical import eccentricity_slider, ratio_readouts, turn
from ...views.transfer import transfer_diagrams
from .source import peak_acceleration_angle


def transfer_model(example: EllipticalGears) -> Model:
    """The live Bild 3, with the extreme values marked and circular gears for comparison."""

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
            Readout("peak value ψ″_{ex}", -peak),
            Readout("reached at ±φ_{ex}", np.degrees(peak_angle), "°", 1),
        ]
        curves, present = gears.transfer(angles), gears.transfer(phi)
        position, speed, acceleration = transfer_diagrams(
            angles, curves, phi, present, extras=extras
        )
        # Circular gears give horizontal lines, from which these axes could not take a scale.
        speed = replace(speed, y=Axis("ψ′", low=0))
        acceleration = replace(acceleration, y=Axis("ψ″", least_span=0.2))
        return View([position, speed, acceleration], readouts)

    controls = [Slider.input_angle(60), eccentricity_slider(example)]
    return Model("elliptical-transfer", "Transfer functions of elliptical gears", build, controls)
