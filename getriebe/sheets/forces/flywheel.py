"""A Geneva drive's torque, and the flywheel that stands in for it."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Diagram
from ...mechanisms.geneva import SphericalGeneva
from ...views.geneva import sliders
from .four_bar import speed_slider
from .statics import RPM


def flywheel_model(example: SphericalGeneva, inertia: float, rpm: float) -> Model:
    """`inertia` is the wheel's, in kg m²."""

    def build(
        slots: Number, shaft_angle: Number, flywheel: Number, inertia: Number, speed: Number
    ) -> View:
        drive, omega = SphericalGeneva(slots, shaft_angle), speed * RPM
        # The step gets most of the samples: with few slots its torque is a narrow spike.
        step = drive.entry_angle * sweep(-1, 1, 241) * (0.3 + 0.7 * sweep(-1, 1, 241) ** 2)
        _, ratio, gain = drive.transfer(step)
        ratio, gain = (np.hstack([0.0, x, 0.0]) for x in (ratio, gain))
        angles = np.degrees(np.hstack([-np.pi / 2, step, np.pi / 2]))
        torque, share = inertia * omega**2 * ratio * gain, inertia / flywheel
        coasting = speed / np.sqrt(1 + share * ratio**2)
        slowest = 1 / np.sqrt(1 + share * drive.peak_velocity**2)
        x = Axis("φ", "°", -90, 90)
        speeds = [
            parts.plot(angles, 0 * angles + speed, "guide", "steady", "dashed"),
            parts.plot(angles, coasting, "driver", "flywheel"),
        ]
        panels = [
            Diagram(
                [parts.rule(y=0), parts.plot(angles, torque, "driver")],
                x,
                Axis("steady drive M", "N m"),
            ),
            Diagram(speeds, x, Axis("crank's speed", "rpm")),
        ]
        readouts = [
            Readout("largest M", np.max(torque), "N m", 1),
            Readout("energy ΔE", inertia * (omega * drive.peak_velocity) ** 2 / 2, "J", 2),
            Readout("fluctuation δ", 200 * (1 - slowest) / (1 + slowest), "%", 2),
        ]
        return View(panels, readouts, columns=2)

    controls = [
        Slider("flywheel", "J_F", "flywheel", 1, 0.1, 5, 0.05, "kg m²"),
        *sliders(example)[1:3],
        Slider("inertia", "J", "wheel", inertia, inertia / 5, 4 * inertia, inertia / 5, "kg m²"),
        replace(speed_slider(rpm), low=10),
    ]
    return Model("flywheel", "The Geneva drive's torque, and a flywheel", build, controls)
