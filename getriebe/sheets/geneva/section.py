"""The spherical Geneva drive, cut open in the plane of its shafts."""

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...mechanisms.geneva import SphericalGeneva
from ...mechanisms.geneva_parts import GenevaParts

# The inner and outer radii of the wheel, and those of the crank, which lies outside it.
_WHEEL, _CRANK = (0.88, 1.0), (1.03, 1.12)
_SHAFT_RADIUS, _SHAFT_END = 0.045, 1.5


def _shell(
    start: Number, end: Number, radii: tuple[float, float], role: Role, fill: float
) -> Curve:
    """The section of a spherical shell between two directions: a sector of a ring."""
    outline = join(polar(radii[0], sweep(start, end, 41)), polar(radii[1], sweep(end, start, 41)))
    return Curve(outline, role, "thin", closed=True, fill=fill, opaque=True)


def _shaft(direction: Number, start: float, role: Role) -> Items:
    """A shaft that runs outward into a bearing."""
    along = polar(1, direction)
    side, ends = along.left() * _SHAFT_RADIUS, (along * start, along * _SHAFT_END)
    outline = join(ends[0] + side, ends[1] + side, ends[1] - side, ends[0] - side)
    return [
        Curve(outline, role, "thin", closed=True, fill=0.4, opaque=True),
        [Marker(along * 1.35 + way * 1.5, "ground", "frame", way) for way in (side, -side)],
    ]


def _section(drive: SphericalGeneva) -> Scene:
    """One section. `wheel`, `crank`, `rim` and `pin` are directions from the centre O."""
    shapes, centre = GenevaParts(drive), Vec(0.0, 0.0)
    wheel = np.radians(65)
    crank, rim = wheel + drive.shaft_angle, wheel + drive.wheel_arc
    clearance = crank - rim
    pin, half = crank - drive.crank_arc, shapes.pin_radius
    # Opposite the working slot lies another one, or a locking arc if the number of slots is odd.
    solid = drive.shaft_angle - shapes.lock_radius if drive.slots % 2 else shapes.slot_bottom - half
    items: Items = [
        _shaft(wheel, _WHEEL[0], "output"),
        _shaft(crank, _CRANK[0], "driver"),
        _shell(wheel - drive.wheel_arc, rim, _WHEEL, "output", 0.1),
        _shell(wheel - solid, pin - half, _WHEEL, "output", 0.4),
        _shell(
            crank - shapes.relief, crank + shapes.lock_radius, (_WHEEL[0], _CRANK[0]), "driver", 0.4
        ),
        _shell(pin - 1.5 * half, crank + shapes.lock_radius, _CRANK, "driver", 0.4),
        _shell(pin - half, pin + half, (_WHEEL[0] - 0.03, _CRANK[0]), "coupler", 0.5),
        [parts.line(centre, polar(0.85, pin + k * half), "dotted", "coupler") for k in (-1, 1)],
        [parts.line(centre, polar(1.08 * _SHAFT_END, axis)) for axis in (wheel, crank)],
        parts.line(centre, polar(_WHEEL[0], rim), "solid", "output"),
        parts.angle_arc(centre, 0.22, wheel, crank, ""),
        parts.angle_arc(centre, 0.5, wheel, rim, "", "output"),
        Label(polar(0.22, wheel), "λ_4", toward=Vec(1, 0)),
        Label(polar(0.5, wheel), "λ_1*", "output", Vec(1, 0)),
        parts.point(centre, "O"),
        parts.angle_arc(centre, 0.7, rim, crank, ""),
        Label(polar(0.7, crank), "Δλ", toward=polar(1, crank).left(), when=clearance > 0.01),
        Label(polar(_CRANK[1], pin), "pin", "coupler", polar(1, pin)),
        Label(polar(_CRANK[1], (pin + crank) / 2), "crank", "driver", polar(1, crank)),
        Label(polar(_WHEEL[0], crank + shapes.lock_radius), "locking disc", "driver", Vec(0, -1)),
        Label(polar(_WHEEL[1], wheel - 0.6), "wheel", "output", polar(1, wheel - 0.6)),
    ]
    title = f"λ_4 = {np.degrees(drive.shaft_angle):.0f}°, Δλ = {np.degrees(clearance):z.1f}°"
    return Scene(items, [Vec(-1.45, -0.3), Vec(1.05, 1.5)], aspect=0.82, title=title)


def axial_sections(drive: SphericalGeneva) -> Picture:
    """Sections in the middle of a step: of this drive, and of one with a shaft angle of 90°."""
    return Picture(
        "Sections through both shafts, with an overhung crank",
        _section(drive),
        _section(SphericalGeneva(drive.slots, np.pi / 2)),
    )
