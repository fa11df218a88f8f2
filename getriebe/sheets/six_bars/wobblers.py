"""The wobble plate and the machines made of two, as solid models."""

import numpy as np

from ...calculus import Number, Vec, join
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Part, Shape, Solid
from ...mechanisms.linkage.geometry import Points, bearing, distance
from .bench import GAP, PIN, SHAFT, TUBE, Bench, Member, letter

CRANK, PLATE = Member("1 Z-crank", "driver"), Member("2 plate", "coupler")


def wobbler(
    bench: Bench,
    links: tuple[Member, Member, Member],
    axes: tuple[Vec, ...],
    radius: float,
    letters: str,
    sides: tuple[int, ...] = (1, -1),
    overhung: bool = False,
) -> Number:
    """Adds crank, plate and fork; gives where the crank's straight shaft begins."""
    (crank, plate, fork), (a, b, c, d), length = links, axes, radius - 0.16
    reach = length * b.dot(a)
    far = [b * -0.2] if overhung else [b * -length, a * -reach]
    bent = crank.bent(a * reach, b * length, *far)
    bench.add(
        [bent, plate.plate(b, c, radius), fork.fork(d, c, radius, sides=sides)],
        [
            fork.label(d * (radius + 0.06) + UP * 0.09),
            letter(plate.centre + b * length, letters[0]),
        ],
        letter(plate.centre + c * (sides[0] * (radius + 0.09)), letters[1]),
    )
    bench.room(plate.centre, radius + 0.1)
    return reach


def wobble_plate(a: Vec, b: Vec, c: Vec, d: Vec) -> Bench:
    bench, fork, radius = Bench(-1.05), Member("3 rocking fork", "output"), 0.8
    reach = wobbler(bench, (CRANK, PLATE, fork), (a, b, c, d), radius, "BC")
    bench.drive(CRANK, -a, reach, 1.6, "A")
    bench.carry(CRANK, a, reach, 1.35)
    bench.carry(fork, d, radius, 1.5, "D")
    bench.add(CRANK.label(a * 0.85))
    return bench


def _crank(link: Member, axis: Vec, pin: Vec, radius: float) -> list[Part]:
    """An arm at the end of a shaft, with an eye that points at the centre."""
    arm = link.bow(axis, axis.cross(pin), (0.0, distance(axis, pin)), radius)
    return [arm, link.eye(pin, radius), link.shaft(axis, radius - 0.05, radius + 0.1, 0.11)]


def coaxial_rocker(pose: Points) -> Solid:
    """Bild 6, with the two cranks facing each other."""
    a, b, c, d, _, f, _ = (pose[name] for name in "ABCDEFG")
    bench, rocker = Bench(-1.35), Member("3 rocker", "middle")
    drive, output = Member("1 crank", "driver"), Member("5 output", "output")
    halves = [
        (drive, Member("2 fork", "coupler"), a, b, 0.38, "B"),
        (output, Member("4 fork", "coupler2"), -a, -f, 0.6, "F"),
    ]
    for crank, fork, axis, pin, radius, name in halves:
        bench.add(
            [_crank(crank, axis, pin, 1.15), crank.label(axis * 1.2), fork.label(pin * 0.8)],
            [fork.fork(pin, c, radius), fork.shaft(pin, radius, 1.08)],
            [fork.shaft(pin, radius, 1.25, PIN), letter(pin * 1.25, name)],
        )
    bench.add(
        rocker.bow(d, d.cross(c), (-np.pi / 2, np.pi / 2), 0.85),
        [rocker.shaft(c, -0.92, 0.92, PIN), rocker.shaft(d, 0.8, 0.98, 0.1), rocker.label(d * 0.9)],
        [[rocker.shaft(way, 0.79, 0.91, 0.1) for way in (c, -c)], letter(c * 0.92, "C, E")],
    )
    bench.drive(drive, a, 1.15, 1.9, "A", sense=1)
    bench.carry(output, -a, 1.15, 1.72, "G")
    bench.carry(rocker, d, 0.85, 1.7, "D")
    bench.room(ORIGIN, 1.1)
    return bench.solid()


def side_by_side(pose: Points) -> Solid:
    """Bild 11. The second rocker's bearing can be set on a quadrant."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    bench, radius, half = Bench(-0.9), 0.62, 0.78
    left, right = (
        (CRANK._replace(centre=at), plate._replace(centre=at), fork._replace(centre=at))
        for at, plate, fork in (
            (a * half, PLATE, Member("3 fork", "middle")),
            (a * -half, Member("4 plate", "coupler2"), Member("5 fork", "output")),
        )
    )
    first = wobbler(bench, left, (a, b, c, d), radius, "BC")
    second = wobbler(bench, right, (a, e, f, g), radius, "EF")
    bench.drive(left[0], a, first, 1.25, "A", sense=1)
    bench.carry(right[0], -a, second, 1.05)
    bench.carry(left[2], d, radius, 1.25, "D")
    centre, ring = right[2].centre, 1.0
    quadrant = kit.bow(centre, d, a, (-0.6, bearing(a, d, g)), (ring - 0.06, ring + 0.06), 0.07)
    bench.bearing(centre + g * ring, g, "G")
    bench.stand(centre + d.turned(-0.5, a) * ring, d)
    bench.add(
        [CRANK.shaft(a, second - half, half - first), CRANK.label(ORIGIN)],
        [right[2].shaft(g, radius, 1.25), Part("frame", "frame", quadrant)],
    )
    bench.room(centre + g * 1.15, 0.15)
    return bench.solid()


def _blade(axis: Vec, along: float, way: Vec, side: int) -> list[Shape]:
    outline = join(Vec(0.0, -0.13), Vec(0.5, -0.14), Vec(0.95, 0.0), Vec(0.0, 0.13))
    blade = Shape("prism", Vec(outline.x, side * outline.y), along, along + 0.04, ORIGIN, axis, way)
    return [blade, kit.disc(ORIGIN, axis, along - 0.005, along + 0.045, 0.18)]


def shears(pose: Points) -> Solid:
    """Bild 12. Both loops share one centre, so the crank is overhung and doubles back.

    Its first pin carries the half ring 2, and goes on to the second, which carries plate 4.
    """
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    bench, ring, plate = (
        Bench(-1.5),
        Member("2 half ring", "coupler"),
        Member("4 plate", "coupler2"),
    )
    hollow, core = Member("3 hollow shaft", "middle"), Member("5 inner shaft", "output")
    bench.add(
        [CRANK.bent(a * 1.3, b * 1.3, b * 0.76, e * 0.76, e * -0.12), CRANK.label(a * 1.4)],
        [ring.bow(b, b.cross(c), (-np.pi / 2, np.pi / 2), 1.0), ring.trunnions(c, 0.95, 1.24)],
        ring.part(ring.rod(b, 0.93, 1.07, 0.125), ring.rod(b, 0.8, 1.2, SHAFT + GAP)),
        [ring.label((b + c) * 0.707), plate.plate(e, f, 0.52)],
        [hollow.fork(d, c, 1.24, hub=0.15), hollow.tube(d, 1.24, 2.15), hollow.label(d * 1.9)],
        [core.fork(d, f, 0.52), core.shaft(d, 0.52, 2.32), core.label(d * 0.8)],
        [hollow.part(_blade(d, 2.11, c, 1)), core.part(_blade(d, 2.17, f, -1))],
        Label(d * 2.2 + f * 0.6, "blades", "output"),
        [letter(b * 1.3, "B"), letter(e * 0.76, "E"), letter(c * 1.33, "C"), letter(f * 0.6, "F")],
    )
    bench.drive(CRANK, a, 1.3, 2.1, "A", sense=1)
    bench.bearing(d * 1.6, d, "D, G", TUBE)
    bench.stand(d * 1.6, d)
    bench.room(ORIGIN, 1.33)
    bench.bounds.append(d * 2.3 + UP * 0.95)
    return bench.solid()
