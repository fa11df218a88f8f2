"""The Cardan joint, and the six-bars that consist of two.

A shaft may stand at the far end of its axis, and two joints may be moved apart along the shaft that
they share. Neither changes an angle.
"""

import numpy as np

from ...calculus import Vec, sweep
from ...drawing.scene import Camera, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Clash, Part
from ...mechanisms.linkage.geometry import Points, distance
from ...views.linkage.shafts import Shaft
from ...views.solid.bench import PIN, TUBE, Bench, Member

# The radii of the derived Cardan joint: its inner forks, its gimbal ring and its outer forks.
INNER, RING, OUTER = 0.42, 0.7, 0.97
# Of two joints at the ends of a shaft: their radius, and half the distance between their centres.
_RADIUS, _HALF_LENGTH = 0.42, 0.95


def joint(
    links: tuple[Member, Member, Member], axes: tuple[Vec, ...], radius: float, letters: str
) -> None:
    """Adds fork, cross and fork. The first and the last axis are shafts, and both point outward."""
    (first, cross, second), (a, b, c, d) = links, axes
    first.fork(a, b, radius)
    cross.cross(b, c, radius)
    second.fork(d, c, radius)
    cross.letter(b, radius, letters[0])
    cross.letter(c, radius, letters[1])


def label_fork(link: Member, axis: Vec, radius: float) -> None:
    """Names a link at the hub of its fork."""
    link.label(axis * (radius + 0.06) + UP * 0.09)


def double_cardan(pose: Points) -> list[Scene]:
    """Bild 4, and below it the usual coupling, whose two joints have a shaft between them."""
    return [_one_centre(pose), _two_centres(pose)]


def _one_centre(pose: Points) -> Scene:
    """Link 3 is a ring that runs in the frame. One long pin of cross 4 serves as C and as E."""
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    bench = Bench(-1.42, Camera(-62, 18, 1.6, ball=False))
    drive, gimbal = bench.link("1 fork", "driver"), bench.link("2 gimbal", "coupler")
    ring, cross = bench.link("3 ring", "middle"), bench.link("4 cross", "coupler2")
    output = bench.link("5 fork", "output")

    drive.fork(-a, b, 0.88)
    drive.driven(-a, 0.88, 2.0, "A")
    label_fork(drive, -a, 0.88)
    gimbal.gimbal(b, c, 0.64)
    gimbal.trunnions(b, 0.62, 0.88)
    for side in (c, -c):
        gimbal.eye(side, 0.64, 0.8)
        ring.eye(side, 1.1, 0.8)
    ring.add(kit.disc(ORIGIN, d, -0.07, 0.07, 1.2, 1.11))
    ring.draw(c.turned(sweep(0, kit.TURN, 49), d) * 1.1)
    ring.label(d.cross(c) * 1.15)
    cross.cross(f, c, 0.4)
    cross.shaft(c, -1.15, 1.15, PIN)
    output.fork(g, f, 0.4)
    output.supported(g, 0.4, 1.85, "G")
    output.label(g * 1.2)
    for axis, radius, name in (b, 0.88, "B"), (c, 0.81, "C, E"), (f, 0.4, "F"):
        cross.letter(axis, radius, name)

    # The ring runs in an outer race, which is the bearing D.
    bench.pieces.append(Part("frame", "frame", kit.disc(ORIGIN, d, -0.045, 0.045, 1.28, 1.206)))
    bench.symbols.append(Shaft(d, bench.camera).bearing(0, "D", 1.1))
    bench.stand(UP * -1.24, d)
    bench.envelope(ORIGIN, 1.28)
    bench.shaft_angle("δ_1", -d, -a, 2.15)
    bench.shaft_angle("δ_2", d, g, 1.95)
    words = "If the two shaft angles add up to 75° or more, gimbal 2 would hit the driven shaft."
    bench.pieces.append(Clash(distance(a, g) > np.radians(74.5), words))
    return bench.scene(0.72, "one centre")


def _end_joint(
    links: tuple[Member, Member, Member], axes: tuple[Vec, ...], letters: str, angle: str
) -> None:
    """Adds the joint at one end of a middle shaft, and marks its shaft angle.

    The links and the axes are listed from the middle outward, and so are the three letters.
    """
    (outward, near_pin, far_pin, outer_axis), bench = axes, links[0].bench
    centre = outward * _HALF_LENGTH
    shaft, cross, outer = (link.about(centre) for link in links)
    joint((shaft, cross, outer), (-outward, near_pin, far_pin, outer_axis), _RADIUS, letters)
    label_fork(outer, outer_axis, _RADIUS)
    if outer.role == "driver":
        outer.driven(outer_axis, _RADIUS, 1.2, letters[2])
    else:
        outer.supported(outer_axis, _RADIUS, 1.0, letters[2])
    bench.shaft_angle(angle, outward, outer_axis, 1.4, centre)
    bench.envelope(centre, 0.52)


def _two_centres(pose: Points) -> Scene:
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    bench = Bench(-0.65, Camera(-72, 27, 1.15, Vec(0, 0.25, 0), ball=False))
    shaft = bench.link("3 shaft", "middle")
    first = shaft, bench.link("2 cross", "coupler"), bench.link("1 fork", "driver")
    second = shaft, bench.link("4 cross", "coupler2"), bench.link("5 fork", "output")
    _end_joint(first, (-d, c, b, -a), "CBA", "δ_1")
    _end_joint(second, (d, c, f, g), "EFG", "δ_2")
    shaft.shaft(d, _RADIUS - _HALF_LENGTH, _HALF_LENGTH - _RADIUS)
    shaft.label(d * -0.3)
    return bench.scene(0.46, "two centres")


def two_shafts(pose: Points) -> list[Scene]:
    """Bild 8b, with a joint at each end of the driving shaft."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    bench = Bench(-0.65, Camera(-72, 40, 2.05, ball=False))
    shaft = bench.link("1 driving shaft", "driver")
    first = shaft, bench.link("2 cross", "coupler"), bench.link("3 fork", "middle")
    second = shaft, bench.link("4 cross", "coupler2"), bench.link("5 fork", "output")
    _end_joint(first, (-a, b, c, -d), "BCD", "δ_3")
    _end_joint(second, (a, e, f, g), "EFG", "δ_5")
    shaft.shaft(a, _RADIUS - _HALF_LENGTH, _HALF_LENGTH - _RADIUS)
    shaft.label(a * -0.3)
    bench.pedestal(ORIGIN, a, "A")
    bench.drive_arrow(a * 0.26, a)
    return [bench.scene(0.8)]


def nested_joints(
    bench: Bench, pose: Points, hollow_end: float, inner_end: float
) -> tuple[Member, Member, Member]:
    """Adds Bild 8a without its bearings, and returns its links 1, 3 and 5.

    The two output shafts end at the given distances from the centre.
    """
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    drive, gimbal = bench.link("1 forks", "driver"), bench.link("2 gimbal", "coupler")
    hollow, inner = bench.link("3 hollow shaft", "middle"), bench.link("5 inner shaft", "output")
    drive.fork(-a, b, OUTER)
    drive.fork(-a, e, INNER)
    drive.shaft(-a, INNER, OUTER)
    label_fork(drive, -a, OUTER)
    gimbal.gimbal(b, c, RING)
    gimbal.trunnions(b, RING - 0.02, OUTER)
    gimbal.trunnions(c, RING - 0.02, OUTER)
    bench.link("4 cross", "coupler2").cross(e, f, INNER)
    hollow.fork(d, c, OUTER, hub=0.15)
    hollow.tube(d, OUTER, hollow_end)
    inner.fork(d, f, INNER)
    inner.shaft(d, INNER, inner_end)
    bench.envelope(ORIGIN, 1.08)
    return drive, hollow, inner


def derived(pose: Points) -> list[Scene]:
    """Bild 8a."""
    a, d = pose["A"], pose["D"]
    bench = Bench(-1.25, Camera(-98, 26, 1.75, Vec(0.2, 0, 0), ball=False))
    drive, hollow, inner = nested_joints(bench, pose, 1.75, 2.05)
    drive.driven(-a, OUTER, 1.75, "A")
    hollow.label(d * 1.62)
    inner.label(d * 1.93)
    for name, radius in {"B": OUTER, "C": OUTER, "E": INNER, "F": INNER}.items():
        drive.letter(pose[name], radius, name)
    bench.pedestal(d * 1.35, d, "D, G", TUBE)
    bench.shaft_angle("δ", a, d, 2.1)
    return [bench.scene(0.8)]
