"""The wobble plate, and the six-bars that consist of two."""

import numpy as np

from ...calculus import Number, Vec, join
from ...drawing.scene import Camera, Label, Marker, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Part, Shape
from ...mechanisms.linkage.geometry import Points, angle_about, distance
from ...views.solid.bench import CLEARANCE, PIN, SHAFT, TUBE, Bench, Member
from .cardans import label_fork

_HALF_RING = (-np.pi / 2, np.pi / 2)


def wobble_plate(
    links: tuple[Member, Member, Member],
    axes: tuple[Vec, ...],
    radius: float,
    letters: str,
    sides: tuple[int, ...] = (1, -1),
    overhung: bool = False,
) -> Number:
    """Adds Z-crank, plate and fork, and returns how far from the centre the straight shaft begins.

    An `overhung` crank has a shaft on one side only. `sides` is as for `Member.fork`.
    """
    (crank, plate, fork), (a, b, c, d) = links, axes
    half_pin = radius - 0.16
    shaft_start = half_pin * b.dot(a)
    far_end = [b * -0.2] if overhung else [b * -half_pin, a * -shaft_start]
    crank.bent(a * shaft_start, b * half_pin, *far_end)
    plate.plate(b, c, radius)
    fork.fork(d, c, radius, sides=sides)
    label_fork(fork, d, radius)
    plate.bench.letter(plate.centre + b * half_pin, letters[0])
    plate.letter(c * sides[0], radius, letters[1])
    plate.bench.envelope(plate.centre, radius + 0.1)
    return shaft_start


def coaxial_rocker(pose: Points) -> list[Scene]:
    """Bild 6, with the two cranks facing each other. Forks take the place of the two plates."""
    a, b, c, d, _, f, _ = (pose[name] for name in "ABCDEFG")
    bench = Bench(-1.35, Camera(42, 26, 1.55, ball=False))
    drive, output = bench.link("1 crank", "driver"), bench.link("5 output", "output")
    halves = [
        (drive, bench.link("2 fork", "coupler"), a, b, 0.38, "B"),
        (output, bench.link("4 fork", "coupler2"), -a, -f, 0.6, "F"),
    ]
    for crank, fork, axis, pin, radius, name in halves:
        crank.arm(axis, pin, 1.15)
        crank.eye(pin, 1.15)
        crank.add(crank.rod(axis, 1.1, 1.25, 0.11))
        crank.label(axis * 1.2)
        crank.letter(pin, 1.15, name)
        bench.angle(f"α_{crank.symbol}", axis * 0.95, axis.cross(pin).unit(), distance(axis, pin))
        fork.fork(pin, c, radius)
        fork.shaft(pin, radius, 1.08)
        fork.add(fork.rod(pin, radius, 1.25, PIN))
        fork.label(pin * 0.8)
    drive.driven(a, 1.15, 1.9, "A", sense=1)
    output.supported(-a, 1.15, 1.72, "G")

    rocker = bench.link("3 rocker", "middle")
    rocker.bow(d, c, _HALF_RING, 0.85)
    rocker.shaft(c, -0.92, 0.92, PIN)
    rocker.add([rocker.rod(d, 0.8, 0.98, 0.1), [rocker.rod(x, 0.79, 0.91, 0.1) for x in (c, -c)]])
    rocker.supported(d, 0.85, 1.7, "D")
    rocker.label(d * 0.9)
    rocker.letter(c, 0.83, "C, E")
    bench.envelope(ORIGIN, 1.1)
    return [bench.scene(0.85)]


def side_by_side(pose: Points) -> list[Scene]:
    """Bild 11, with the two plates moved apart along the driving shaft."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    bench = Bench(-0.9, Camera(-40, 28, 1.7, ball=False))
    crank, radius, offset = bench.link("1 Z-crank", "driver"), 0.62, 0.78
    left = crank, bench.link("2 plate", "coupler"), bench.link("3 fork", "middle")
    right = crank, bench.link("4 plate", "coupler2"), bench.link("5 fork", "output")
    crank_2, plate_2, fork_3 = (link.about(a * offset) for link in left)
    crank_4, plate_4, fork_5 = (link.about(a * -offset) for link in right)

    start_2 = wobble_plate((crank_2, plate_2, fork_3), (a, b, c, d), radius, "BC")
    start_4 = wobble_plate((crank_4, plate_4, fork_5), (a, e, f, g), radius, "EF")
    crank_2.driven(a, start_2, 1.25, "A", sense=1)
    crank.shaft(a, start_4 - offset, offset - start_2)
    crank_4.supported(-a, start_4, 1.05)
    crank.label(ORIGIN)
    fork_3.supported(d, radius, 1.25, "D")
    fork_5.shaft(g, radius, 1.25)

    # The bearing G sits on a curved bracket, because a slider moves it around the driving shaft.
    centre = fork_5.centre
    bracket = kit.bow(centre, d, a, (-0.6, angle_about(a, d, g)), (0.94, 1.06), 0.07)
    bench.pieces.append(Part("frame", "frame", bracket))
    bench.bearing(centre + g, g, "G")
    bench.stand(centre + d.turned(-0.5, a), d)
    bench.envelope(centre + g * 1.15, 0.15)
    return [bench.scene(0.85)]


def _blade(link: Member, axis: Vec, along: float, toward: Vec, side: int) -> None:
    """Adds a blade that points `toward` one side of a shaft. `side` −1 gives its mirror image."""
    x, y = join(Vec(0.0, -0.13), Vec(0.5, -0.14), Vec(0.95, 0.0), Vec(0.0, 0.13))
    blade = Shape("prism", Vec(x, side * y), along, along + 0.04, ORIGIN, axis, toward)
    link.add([blade, link.rod(axis, along - 0.005, along + 0.045, 0.18)])
    link.draw(axis * along + toward * x + axis.cross(toward) * (side * y), fill=0.45)


def shears(pose: Points) -> list[Scene]:
    """Bild 12. Both loops share one centre, so the crank is overhung and doubles back.

    Its first pin carries the half ring 2, and goes on to the second pin, which carries plate 4.
    """
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    bench = Bench(-1.5, Camera(-40, 22, 1.85, Vec(0.3, -0.45, 0), ball=False))
    crank, ring = bench.link("1 Z-crank", "driver"), bench.link("2 half ring", "coupler")
    hollow, inner = bench.link("3 hollow shaft", "middle"), bench.link("5 inner shaft", "output")

    crank.bent(a * 1.3, b * 1.3, b * 0.76, e * 0.76, e * -0.12)
    crank.driven(a, 1.3, 2.1, "A", sense=1)
    crank.label(a * 1.4)
    ring.bow(b, c, _HALF_RING, 1.0)
    ring.add(ring.rod(b, 0.93, 1.07, 0.125), ring.rod(b, 0.8, 1.2, SHAFT + CLEARANCE))
    bench.symbols.append(Marker(b))
    ring.trunnions(c, 0.95, 1.24)
    ring.label((b + c) * 0.707)
    bench.link("4 plate", "coupler2").plate(e, f, 0.52)
    hollow.fork(d, c, 1.24, hub=0.15)
    hollow.tube(d, 1.24, 2.15)
    hollow.label(d * 1.9)
    inner.fork(d, f, 0.52)
    inner.shaft(d, 0.52, 2.32)
    inner.label(d * 0.8)
    _blade(hollow, d, 2.11, c, 1)
    _blade(inner, d, 2.17, f, -1)

    for name, radius in {"B": 1.21, "C": 1.24, "E": 0.67, "F": 0.52}.items():
        crank.letter(pose[name], radius, name)
    bench.pieces.append(Label(d * 2.2 + f * 0.6, "blades", "output"))
    bench.pedestal(d * 1.6, d, "D, G", TUBE)
    bench.envelope(ORIGIN, 1.33)
    bench.bounds.append(d * 2.3 + UP * 0.95)
    return [bench.scene()]
