"""Six-bars of Cardan joints and wobble plates, drawn with forks and discs in place of arcs.

A shaft may stand at the far end of its axis, and two loops may be drawn apart along the shaft that
they share. Neither changes an angle.
"""

import numpy as np

from ...calculus import Vec, join, sweep
from ...calculus.arcs import great_arc
from ...drawing import parts, sphere
from ...drawing.scene import Camera, Curve, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.geometry import Points, bearing
from ...views.linkage.shafts import TUBE, Shaft, cross, pin, ring
from . import cardans, wobblers
from .designs import UP

# The radii of the inner and the outer of two loops about one centre.
INNER, OUTER = 0.52, 1.0


def driving(shaft: Shaft, start: float, along: float) -> Items:
    """The driver's end, where `shaft` points against A."""
    return [
        shaft.bar(start, along + 0.45, "driver"),
        shaft.bearing(along, "A"),
        shaft._replace(axis=-shaft.axis).arrow(-along - 0.35),
    ]


def forked(
    shaft: Shaft, trunnion: Vec, radius: float, end: float, role: Role, number: str, name: str
) -> Items:
    """A fork on a shaft that runs in a bearing."""
    return [
        shaft.fork(trunnion, radius, role, number),
        shaft.bar(radius, end, role),
        shaft.bearing(end - 0.22, name),
    ]


def plate(crank: Shaft, trunnion: Vec, radius: float, role: Role, number: str) -> Items:
    """A wobble plate square to its crank pin."""
    rim = crank.centre + trunnion.turned(sweep(0, 2 * np.pi, 49), crank.axis) * radius
    edge = trunnion.turned(2.4, crank.axis)
    return [
        Curve(rim, role, closed=True, fill=0.14),
        Curve(
            join(crank.centre - trunnion * radius, crank.centre + trunnion * radius),
            role,
            "hair",
            "dashdot",
        ),
        Label(crank.centre + edge * radius, number, role, edge),
    ]


def z_crank(shaft: Shaft, crank: Vec, reach: float, name: str) -> Items:
    """The stretch of a shaft, `reach` to either side of its centre, that is bent to a crank pin."""
    tip = crank * (reach / crank.dot(shaft.axis))
    corners = shaft.at(reach), shaft.centre + tip, shaft.centre - tip, shaft.at(-reach)
    return [
        Curve(join(*corners), "driver", "link"),
        Label(shaft.centre + tip, name, toward=tip - shaft.axis * reach),
    ]


def _bend(straight: Vec, shaft: Shaft, radius: float, name: str) -> Items:
    """The angle from the line `straight` to a level shaft."""
    centre, angle = shaft.centre, bearing(UP, straight, shaft.axis)
    return [
        [parts.line(centre, centre + way * (radius + 0.08)) for way in (straight, shaft.axis)],
        parts.arc_with_arrow(centre, straight * radius, angle, name, "ink", UP),
    ]


def _one_centre(pose: Points) -> Scene:
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    camera = Camera(-62, 18, 1.3, ball=False)
    drive = Shaft(-a, camera)
    items: Items = [
        [ring(c * 1.05, d.cross(c) * 1.05, "middle", "3"), Shaft(d, camera).bearing(0, "D", 1.05)],
        [driving(drive, 0.8, 1.45), drive.fork(b, 0.8, "driver", "1")],
        [cross(b * 0.8, c * 1.05, "coupler", "2"), cross(f * 0.55, c * 0.55, "coupler2", "4")],
        forked(Shaft(g, camera), f, 0.55, 1.5, "output", "5", "G"),
        [pin(b, 0.8, "B"), pin(c, 1.05, "C"), pin(c, 0.55, "E"), pin(f, 0.55, "F")],
    ]
    return Scene(
        items, camera=camera, aspect=0.72, title="one centre", solid=cardans.one_centre(pose)
    )


def _two_centres(pose: Points) -> Scene:
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    camera, size = Camera(-72, 27, 0.88, Vec(0, 0.25, 0), ball=False), 0.38
    left, right = d * -0.65, d * 0.65
    drive, output = Shaft(-a, camera, left), Shaft(g, camera, right)
    items: Items = [
        [_bend(-d, drive, 1.05, "δ_1"), _bend(d, output, 1.05, "δ_2")],
        forked(drive, b, size, 0.9, "driver", "1", "A"),
        [
            cross(b * size, c * size, "coupler", "2", left),
            Shaft(d, camera).bar(-0.27, 0.27, "middle"),
        ],
        [Shaft(d, camera, left).fork(c, size, "middle"), Label(sphere.CENTRE, "3", "middle")],
        Shaft(-d, camera, right).fork(c, size, "middle"),
        cross(f * size, c * size, "coupler2", "4", right),
        forked(output, f, size, 0.9, "output", "5", "G"),
        [pin(b, size, "B", left), pin(c, size, "C", left)],
        [pin(c, size, "E", right), pin(f, size, "F", right)],
    ]
    return Scene(
        items, camera=camera, aspect=0.46, title="two centres", solid=cardans.two_centres(pose)
    )


def double_cardan(pose: Points) -> list[Scene]:
    """Bild 4, and below it the usual coupling, whose two joints have a shaft between them."""
    return [_one_centre(pose), _two_centres(pose)]


def nested_cardans(pose: Points, camera: Camera, tube: float, core: float) -> Items:
    """Bild 8a without its bearings: link 3 ends in a tube, and link 5 in the core within it."""
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    drive, output = Shaft(-a, camera), Shaft(d, camera)
    return [
        [drive.fork(b, OUTER, "driver", "1"), ring(b * OUTER, c * OUTER, "coupler", "2")],
        [drive.bar(INNER, OUTER, "driver"), drive.fork(e, INNER, "driver")],
        cross(e * INNER, f * INNER, "coupler2", "4"),
        [output.fork(c, OUTER, "middle", "3"), output.tube(OUTER, tube, "middle")],
        [output.fork(f, INNER, "output", "5"), output.bar(INNER, core, "output")],
        [pin(b, OUTER), pin(c, OUTER), pin(e, INNER), pin(f, INNER)],
    ]


def derived_cardan(pose: Points) -> list[Scene]:
    """Bild 8a."""
    camera = Camera(-98, 26, 1.5, Vec(0.12, 0, 0), ball=False)
    radii = {"B": OUTER, "C": OUTER, "E": INNER, "F": INNER}
    items: Items = [
        _bend(pose["A"], Shaft(pose["D"], camera), 1.85, "δ"),
        driving(Shaft(-pose["A"], camera), OUTER, 1.2),
        nested_cardans(pose, camera, 1.55, 1.8),
        Shaft(pose["D"], camera).bearing(1.33, "D, G", TUBE),
        [Label(pose[name] * radius, name, toward=pose[name]) for name, radius in radii.items()],
    ]
    return [Scene(items, camera=camera, aspect=0.8, solid=cardans.derived(pose))]


def two_cardans(pose: Points) -> list[Scene]:
    """Bild 8b, with a joint at either end of the driver."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    camera, size = Camera(-72, 40, 1.68, ball=False), 0.45
    drive, left, right = Shaft(a, camera), a * -0.9, a * 0.9
    items: Items = [
        _bend(-a, Shaft(-d, camera, left), 1.0, "δ_3"),
        _bend(a, Shaft(g, camera, right), 1.0, "δ_5"),
        forked(Shaft(-d, camera, left), c, size, 0.9, "middle", "3", "D"),
        cross(b * size, c * size, "coupler", "2", left),
        [Shaft(a, camera, left).fork(b, size, "driver", "1"), drive.bar(-0.45, 0.45, "driver")],
        [Shaft(-a, camera, right).fork(e, size, "driver"), drive.bearing(-0.15, "A")],
        [drive.arrow(0.22), cross(e * size, f * size, "coupler2", "4", right)],
        forked(Shaft(g, camera, right), f, size, 0.9, "output", "5", "G"),
        [pin(b, size, "B", left), pin(c, size, "C", left)],
        [pin(e, size, "E", right), pin(f, size, "F", right)],
    ]
    return [Scene(items, camera=camera, aspect=0.8, solid=cardans.two_shafts(pose))]


def _overhung(shaft: Shaft, crank: Vec, role: Role, number: str, name: str) -> Items:
    """A crank at the end of a shaft, whose pin points at the centre."""
    return [
        Curve(great_arc(shaft.axis, crank) * 1.1, role, "link"),
        [
            sphere.arc_label(shaft.axis, crank, f"α_{number}", role, 1.1),
            Label(shaft.at(1.1), number, role),
        ],
        parts.joint(crank * 1.1, name),
    ]


def coaxial_rocker(pose: Points) -> list[Scene]:
    """Bild 6, with the two cranks facing each other."""
    a, b, c, d, _, f, _ = (pose[name] for name in "ABCDEFG")
    camera = Camera(42, 26, 1.35, ball=False)
    drive, output = Shaft(a, camera), Shaft(-a, camera)
    items: Items = [
        [drive.bar(1.1, 1.75, "driver"), drive.bearing(1.35, "A"), drive.arrow(1.65)],
        [output.bar(1.1, 1.6, "output"), output.bearing(1.38, "G")],
        parts.line(a * 1.1, a * -1.1),
        [Shaft(b, camera).fork(c, 0.4, "coupler", "2"), parts.bar(b * 0.4, b * 1.1, "coupler")],
        Shaft(-f, camera).fork(c, 0.62, "coupler2", "4"),
        parts.bar(f * -0.62, f * -1.1, "coupler2"),
        [
            parts.bar(c * -0.9, c * 0.9, "middle"),
            forked(Shaft(d, camera), c, 0.9, 1.9, "middle", "3", "D"),
        ],
        [_overhung(drive, b, "driver", "1", "B"), _overhung(output, -f, "output", "5", "F")],
        [pin(c, 0.4, "C"), pin(c, 0.62, "E")],
    ]
    return [Scene(items, camera=camera, aspect=0.85, solid=wobblers.coaxial_rocker(pose))]


def two_wobble_plates(pose: Points) -> list[Scene]:
    """Bild 11, with the two plates side by side on the driver."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    camera, size, reach = Camera(-40, 28, 1.55, ball=False), 0.55, 0.38
    drive, left, right = Shaft(a, camera), a * 0.75, a * -0.75
    items: Items = [
        [drive.bar(1.13, 1.8, "driver"), drive.bearing(1.42, "A"), drive.arrow(1.72)],
        [drive.bar(-0.37, 0.37, "driver"), Label(sphere.CENTRE, "1", "driver")],
        [drive.bar(-1.7, -1.13, "driver"), drive.bearing(-1.48)],
        z_crank(Shaft(a, camera, left), b, reach, "B"),
        z_crank(Shaft(a, camera, right), e, reach, "E"),
        plate(Shaft(b, camera, left), c, size, "coupler", "2"),
        plate(Shaft(e, camera, right), f, size, "coupler2", "4"),
        forked(Shaft(d, camera, left), c, size, 1.6, "middle", "3", "D"),
        forked(Shaft(g, camera, right), f, size, 1.4, "output", "5", "G"),
        [pin(c, size, "C", left), pin(f, size, "F", right)],
    ]
    return [Scene(items, camera=camera, aspect=0.85, solid=wobblers.side_by_side(pose))]


def _blade(shaft: Shaft, along: float, way: Vec, role: Role) -> Curve:
    root, edge = shaft.at(along), shaft.axis.cross(way) * 0.1
    outline = join(root - edge, root + way * 0.85, root + edge, root - way * 0.12)
    return Curve(outline, role, closed=True, fill=0.45, opaque=True)


def shears(pose: Points) -> list[Scene]:
    """Bild 12: a small plate within a large one, and a blade on each rocker."""
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    camera = Camera(-40, 22, 1.85, Vec(0.5, 0, -0.1), ball=False)
    drive, output = Shaft(a, camera), Shaft(d, camera)
    items: Items = [
        [drive.bar(0.42, 1.75, "driver"), drive.bearing(1.35, "A"), drive.arrow(1.65, "1")],
        [drive.bar(-1.6, -0.42, "driver"), drive.bearing(-1.38)],
        [z_crank(drive, b, 0.8, "B"), z_crank(drive, e, 0.42, "E")],
        plate(Shaft(b, camera), c, OUTER, "coupler", "2"),
        plate(Shaft(e, camera), f, INNER, "coupler2", "4"),
        [output.fork(c, OUTER, "middle", "3"), output.tube(OUTER, 2.5, "middle")],
        [output.fork(f, INNER, "output", "5"), output.bar(INNER, 2.7, "output")],
        output.bearing(1.65, "D, G", TUBE),
        [_blade(output, 2.5, -c, "middle"), _blade(output, 2.7, -f, "output")],
        [pin(c, OUTER, "C"), pin(f, INNER, "F")],
    ]
    return [Scene(items, camera=camera, solid=wobblers.shears(pose))]
