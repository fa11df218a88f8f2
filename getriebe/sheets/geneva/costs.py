"""How the shaft angle changes the loads, and the space that is left for the crank's shaft."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...calculus import Number
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Diagram
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.geneva import SphericalGeneva
from .charts import LINE_STYLES

# The planar drive is computed with this shaft angle, since its ratios of arcs would be 0/0.
_LEAST_SHAFT_ANGLE = 1e-6


class Costs(NamedTuple):
    """The peak loads of a drive whose step time, moment of inertia and rim radius are all 1.

    `jerk` is the peak within the step, without the jumps at its ends. `force` acts on the pin.
    `clearance` is the distance from the wheel's rim to the crank's axis.
    """

    acceleration: Number
    jump: Number
    jerk: Number
    force: Number
    clearance: Number


def costs(drive: SphericalGeneva) -> Costs:
    """The loads and the clearance of a drive, or of an array of drives."""
    drive = SphericalGeneva(drive.slots, np.maximum(drive.shaft_angle, _LEAST_SHAFT_ANGLE))
    crank, shaft, rim = drive.crank_arc, drive.shaft_angle, np.sin(drive.wheel_arc)
    phi, speed = np.linspace(0, drive.entry_angle, 801), 2 * drive.entry_angle
    psi, _, ddpsi, dddpsi = drive.transfer(phi, 3)
    x = np.cos(crank) * np.sin(shaft) - np.sin(crank) * np.cos(shaft) * np.cos(phi)
    # The pin is x / cos ψ from the wheel's axis on the unit sphere, whose rim radius is `rim`.
    lever = x / np.cos(psi) / rim
    return Costs(
        drive.peak_acceleration * speed**2,
        drive.acceleration_jump * speed**2,
        np.abs(dddpsi).max(axis=0) * speed**3,
        np.abs(ddpsi / lever).max(axis=0) * speed**2,
        np.sin(shaft - drive.wheel_arc) / rim,
    )


def shaft_angle_chart() -> Picture:
    """The loads against the shaft angle, as percentages of those of the planar drive."""
    degrees = np.linspace(0, 90, 91)
    swept = {z: costs(SphericalGeneva(z, np.radians(degrees)))._asdict() for z in (3, 4, 8, 12)}
    titles = {
        "acceleration": "peak acceleration",
        "jerk": "peak jerk within the step",
        "jump": "jump in acceleration",
        "force": "peak force on the pin",
    }

    def diagram(name: str) -> Diagram:
        curves = [
            parts.plot(degrees, 100 * row[name] / row[name][0], role, f"z = {slots}", dash)
            for (slots, row), (role, dash) in zip(swept.items(), LINE_STYLES, strict=False)
        ]
        y = Axis("relative to planar", "%", *((90, 230) if name == "jump" else (30, 110)))
        return Diagram(curves, Axis("shaft angle λ_4", "°", 0, 90), y, 260, titles[name])

    return Picture(
        "Loads against the shaft angle, for 3, 4, 8 and 12 slots",
        *map(diagram, titles),
        columns=2,
    )


def design_table(
    options: Sequence[SphericalGeneva], step_time: float, inertia: float, rim_radius: float
) -> Table:
    """The `costs` of drives side by side, for values in seconds, kg m² and metres."""

    def column(drive: SphericalGeneva) -> dict[str, str]:
        unit = costs(drive)
        return {
            "crank speed (rpm)": fixed(60 * drive.entry_angle / np.pi / step_time, 0),
            "peak acceleration (rad/s²)": fixed(unit.acceleration / step_time**2, 1),
            "jump in acceleration (rad/s²)": fixed(unit.jump / step_time**2, 1),
            "peak jerk within the step (rad/s³)": fixed(unit.jerk / step_time**3, 0),
            "peak force on the pin (N)": fixed(unit.force * inertia / rim_radius / step_time**2, 0),
            "clearance for the shaft (mm)": fixed(1000 * unit.clearance * rim_radius, 1),
        }

    columns = [column(drive) for drive in options]
    return Table(
        ["", *(f"m = {drive.drivers}" for drive in options)],
        ([name, *(cells[name] for cells in columns)] for name in columns[0]),
    )
