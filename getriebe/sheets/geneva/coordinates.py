"""Three orthographic views from which the pin's coordinates are read."""

import numpy as np

from ...calculus import Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms.geneva import SphericalGeneva
from .planar import DOWN, LEFT, RIGHT, UP, right_angle


def pin_coordinates(drive: SphericalGeneva) -> Picture:
    """The pin seen along the crank's shaft, in the frame's plane, and along the wheel's shaft."""
    crank, shaft, phi = drive.crank_arc, drive.shaft_angle, 0.7 * drive.entry_angle
    origin, radius = Vec(0.0, 0.0), np.sin(crank)
    u, y = pin = polar(radius, phi)
    # The wheel's shaft points up the page. x points left, since all figures have the crank there.
    a0, inward = UP.turned(shaft), RIGHT.turned(shaft)
    centre = a0 * np.cos(crank)
    a, top = centre + inward * u, centre + inward * radius
    angles = sweep(0, 2 * np.pi, 91)
    path = Vec(centre.x + inward.x * radius * np.cos(angles), radius * np.sin(angles))

    def legs(tip: Vec, name: str) -> Items:
        """The horizontal and the vertical leg of the right triangle from the origin to `tip`."""
        foot = Vec(tip.x, 0)
        return [
            Curve(join(origin, foot, tip), "ink", "thin"),
            Label(foot / 2, name, toward=DOWN),
            Label((foot + tip) / 2, "y", toward=-foot if name == "u" else foot),
        ]

    along_crank: Items = [
        parts.circle(origin, radius, "driver", dash="dashdot"),
        parts.line(LEFT * 1.1 * radius, RIGHT * 1.1 * radius),
        legs(pin, "u"),
        parts.bar(origin, pin, "driver"),
        parts.angle_arc(origin, 0.17, 0, phi, "φ"),
        [parts.point(origin, "M"), parts.joint(pin, "A")],
        Label(pin / 2, "sin λ_1", "driver", pin.left()),
    ]
    frame_plane: Items = [
        Curve(polar(1, np.pi / 2 + sweep(0, shaft + crank, 61)), "guide", "hair"),
        Curve(join(a0, origin, UP), "frame"),
        Curve(join(centre - inward * radius, top), "driver", "hair", "dashdot"),
        parts.line(origin, centre - inward * radius, "dashed"),
        parts.bar(centre, a, "driver"),
        right_angle(centre, a0, inward, 0.06),
        parts.angle_arc(origin, 0.2, np.pi / 2, np.pi / 2 + shaft, "λ_4"),
        parts.angle_arc(origin, 0.26, np.pi / 2 + shaft, np.pi / 2 + shaft + crank, "λ_1"),
        parts.dimension(Vec(0, a.y), a, "x"),
        [parts.point(origin, "O"), parts.point(centre, "M"), parts.joint(a, "A")],
        [parts.joint(a0, "A_0"), parts.joint(UP, "B_0")],
        Label(centre * 0.62, "cos λ_1", toward=-inward),
        Label((centre + a) / 2, "u", toward=-a0),
    ]
    seen = Vec(a.x, y)
    along_wheel: Items = [
        Curve(path, "driver", "hair", "dashdot"),
        parts.line(LEFT * 1.05, RIGHT * 0.1),
        legs(seen, "x"),
        Curve(join(origin, seen), "output"),
        parts.angle_arc(origin, 0.17, np.pi, seen.angle(), "ψ"),
        [parts.joint(origin, "B_0"), parts.joint(seen, "A")],
    ]
    views = {
        "a) along the crank's shaft": along_crank,
        "b) the frame's plane": frame_plane,
        "c) along the wheel's shaft": along_wheel,
    }
    return Picture(
        "The pin's coordinates in three views",
        *(Scene(items, aspect=1.15, title=title) for title, items in views.items()),
        columns=3,
    )
