"""The drive torque of a Geneva drive, and the speed of its crank if a flywheel drives it."""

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
    """Diagrams of a Geneva drive whose only load is the inertia of its wheel.

    One shows the torque that keeps the crank's speed constant. The other shows the crank's speed
    if there is no drive torque, and a flywheel supplies the energy.

    Parameters
    ----------
    example : SphericalGeneva
        The drive that the model opens with.
    inertia : float
        The moment of inertia of the wheel, in kg m².
    rpm : float
        The speed of the crank during the dwell, in revolutions per minute.

    Returns
    -------
    Model
        The live model "flywheel", for `explore`.
    """

    def build(
        slots: Number, shaft_angle: Number, flywheel: Number, inertia: Number, speed: Number
    ) -> View:
        drive, omega = SphericalGeneva(slots, shaft_angle), speed * RPM
        # With few slots the torque is a narrow spike, so the samples crowd towards mid-step.
        even = sweep(-1, 1, 241)
        step = drive.entry_angle * even * (0.3 + 0.7 * even**2)
        # One more sample at either end stands for the dwell.
        angles = np.degrees(np.hstack([-np.pi / 2, step, np.pi / 2]))
        dpsi, ddpsi = (np.hstack([0.0, x, 0.0]) for x in drive.transfer(step)[1:])
        torque, inertia_ratio = inertia * omega**2 * dpsi * ddpsi, inertia / flywheel
        coasting = speed / np.sqrt(1 + inertia_ratio * dpsi**2)
        # The lowest speed, as a fraction of the highest.
        slowest = 1 / np.sqrt(1 + inertia_ratio * drive.peak_velocity**2)
        x = Axis("φ", "°", -90, 90)
        torques = [parts.rule(y=0), parts.plot(angles, torque, "driver")]
        speeds = [
            parts.plot(angles, 0 * angles + speed, "guide", "constant", "dashed"),
            parts.plot(angles, coasting, "driver", "flywheel"),
        ]
        panels = [
            Diagram(torques, x, Axis("drive torque M", "N m")),
            Diagram(speeds, x, Axis("crank speed", "rpm")),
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
    return Model("flywheel", "Drive torque and flywheel of a Geneva drive", build, controls)
