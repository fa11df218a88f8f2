"""The still drawings of the cycloid dwell mechanism."""

import numpy as np

from ...calculus import Vec, polar, sweep
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Marker, Scene
from ...mechanisms.cycloid import CycloidDwell
from ...views.cycloid import (
    ORIGIN,
    RIGHT,
    UP,
    flat_points,
    moving_parts,
    outer_radius,
    planet,
    rail_height,
    ring_gear,
    slide_dimension,
)


def _planet_close_up(drive: CycloidDwell, phi: float) -> Scene:
    centre, pin = drive.pose(phi)
    radius = drive.planet_radius
    rim = centre + polar(radius, np.radians(140))
    block = pin + Vec(np.array([-1, 1, 1, -1]) * 0.13, np.array([-1, -1, 1, 1]) * 0.24) * radius
    ring = polar(drive.ring_radius, phi + sweep(-0.3, 0.3, 31))
    items: Items = [
        Curve(ring, "frame", "thin", "dashdot"),
        planet(centre, radius),
        Curve(drive.pose(phi + sweep(-0.8, 0.5, 61)).C, "path"),
        parts.bar(pin - UP * 1.5 * radius, pin + UP * 1.5 * radius, "output"),
        Curve(block, "coupler2", closed=True, fill=0.1, opaque=True),
        parts.bar(centre * 0.5, centre, "driver"),
        parts.bar(centre, pin, "coupler"),
        parts.arrow(centre, rim, role="guide"),
        parts.dimension(centre, pin, "c", (pin - centre).left() * 1.4),
        [parts.joint(centre, "M"), parts.joint(pin, "C")],
        parts.point(polar(drive.ring_radius, phi), "W"),
        Label(rim * 0.7 + centre * 0.3, "r_2", toward=Vec(-1, -1)),
        Label(centre * 0.56, "1", "driver", centre.left()),
        Label(centre + polar(0.7 * radius, np.radians(205)), "2", "coupler", centred=True),
        Label(polar(drive.ring_radius, phi - 0.25), "3; 0", "frame", centre),
        Label(pin + Vec(0.13, -0.24) * radius, "4", "coupler2", Vec(1, -1)),
        Label(pin - UP * 1.3 * radius, "5", "output", RIGHT),
    ]
    return Scene(items, aspect=1.12, title="b) the planet, enlarged")


def kinematic_diagram(drive: CycloidDwell) -> Picture:
    """The kinematic diagram (Bild 1a), beside an enlarged view of the planet."""
    phi = np.radians(60)
    centre, pin = drive.pose(phi)
    reach, ring = outer_radius(drive), drive.ring_radius
    upright: Items = [
        parts.bar(Vec(pin.x, rail_height(drive)), Vec(pin.x, reach), "output"),
        Marker(pin, "block", "coupler2", UP),
    ]
    items: Items = [
        ring_gear(drive),
        parts.line(Vec(-1.05 * reach, 0), ORIGIN),
        parts.line(Vec(0, rail_height(drive)), ORIGIN),
        parts.arrow(ORIGIN, Vec(1.13 * reach, 0), role="guide"),
        parts.arrow(ORIGIN, Vec(0, 1.13 * reach), role="guide"),
        Label(Vec(1.1 * reach, 0), "x_0", "guide", UP),
        Label(Vec(0, 1.1 * reach), "y_0", "guide", -RIGHT),
        Curve(drive.pose(sweep(0, 2 * np.pi, 361)).C, "path"),
        flat_points(drive, int(drive.lobes)),
        parts.angle_arc(ORIGIN, 0.24 * ring, 0, phi, "φ"),
        parts.arrow(ORIGIN, polar(ring, np.radians(205)), role="guide"),
        Label(polar(0.45 * ring, np.radians(205)), "r_3"),
        slide_dimension(drive, phi),
        moving_parts(drive, phi, upright),
        Label(centre * 0.5, "r_1", "driver", centre.left()),
        Label(polar(reach, np.radians(135)), "3; 0", "frame", Vec(-1, 1)),
        Label(Vec(pin.x, -0.35 * ring), "5", "output", RIGHT),
    ]
    bounds = [Vec(-reach, -1.25 * reach), Vec(1.05 * reach, 1.05 * reach)]
    return Picture(
        "Kinematic diagram of the cycloid dwell mechanism, and its planet enlarged",
        Scene(items, bounds, aspect=1.12, title="a) the mechanism"),
        _planet_close_up(drive, phi),
    )


def rolling() -> Picture:
    """The planet shortly after φ = 0, with every symbol that the path's equation uses."""
    drive, phi = CycloidDwell(lobes=3), np.radians(36)
    centre, pin = drive.pose(phi)
    ring, radius, spin = drive.ring_radius, drive.planet_radius, (drive.lobes - 1) * phi
    contact, touched = polar(ring, phi), centre + polar(radius, -spin)
    items: Items = [
        Curve(polar(ring, sweep(-0.06, 0.85, 41)), "frame", "thin", "dashdot"),
        planet(centre, radius),
        parts.arrow(ORIGIN, RIGHT * 1.12 * ring, "x_0", "guide"),
        parts.arrow(ORIGIN, UP * 0.72 * ring, "y_0", "guide"),
        Curve(polar(ring, sweep(0, phi, 31)), "middle", "link"),
        Curve(centre + polar(radius, sweep(-spin, phi, 41)), "middle", "link"),
        [parts.line(centre, end, "solid") for end in (contact, touched)],
        parts.line(centre, centre + RIGHT * 0.55 * radius, "dashed"),
        parts.dimension(Vec(0, pin.y), pin, ""),
        Label(Vec(0.3 * pin.x, pin.y), "x_C", toward=UP),
        parts.dimension(ORIGIN, Vec(0, pin.y), "y_C", RIGHT * -0.15),
        parts.angle_arc(ORIGIN, 0.22 * ring, 0, phi, "φ"),
        parts.angle_arc(centre, 0.24 * radius, 0, -spin, "kφ"),
        parts.angle_arc(centre, 0.66 * radius, phi, -spin, ""),
        Label(centre + polar(0.82 * radius, -0.7 * spin), "nφ", centred=True),
        [parts.bar(ORIGIN, centre, "driver"), parts.bar(centre, pin, "coupler")],
        [parts.pivot(ORIGIN, "M_0"), parts.joint(centre, "M"), parts.joint(pin, "C")],
        [parts.point(contact, "W"), parts.point(RIGHT * ring, "W_0"), parts.point(touched, "P")],
        Label(centre * 0.42, "r_1", "driver", centre.left()),
        Label(centre * 0.3 + contact * 0.7, "r_2", toward=centre.left()),
        Label((centre + pin) / 2, "c", "coupler", -RIGHT),
        Label(polar(ring, phi / 2), "r_3φ", "middle", RIGHT),
    ]
    return Picture("The planet rolling in the ring, with its angles", Scene(items, aspect=0.78))


def three_offsets() -> Picture:
    """The path with its tangent at F1, for an offset too small, just right, and too large."""

    def scene(offset: float, title: str) -> Scene:
        drive = CycloidDwell(offset=offset)
        middle, along = drive.pose(0.0).C, UP * 3.6
        items: Items = [
            parts.line(middle - along, middle + along, "solid", "output"),
            Curve(drive.pose(sweep(0, 2 * np.pi, 241)).C, "path"),
            parts.point(middle, "F_1", "path"),
            parts.point(ORIGIN, "M_0"),
        ]
        return Scene(items, [Vec(-3, -3), Vec(3, 3)], title=title)

    return Picture(
        "The pin's path for three offsets",
        scene(1 / 6, "a) c = r_2/6: convex"),
        scene(1 / 3, "b) c = r_2/3: flat"),
        scene(2 / 3, "c) c = 2r_2/3: concave"),
        columns=3,
    )
