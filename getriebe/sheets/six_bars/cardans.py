"""The Cardan joint and the machines made of two, as solid models."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, polar, repeated, sweep
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, UP, Clash, Nested, Part, Shape, Solid
from ...mechanisms.linkage.geometry import Points, distance
from ...views.solid.board import tooth
from ...views.solid.links import Pieces
from .bench import GAP, PIN, TUBE, Bench, Member, letter

FORK, CROSS = Member("1 driving fork", "driver"), Member("2 cross", "coupler")
# Of the derived Cardan joint: the inner forks, the gimbal ring and the outer forks.
_INNER, _RING, _OUTER = 0.42, 0.7, 0.97
_HOLLOW, _CORE = Member("3 hollow shaft", "middle"), Member("5 inner shaft", "output")
_INNER_PARTS = "1 forks", "2 gimbal", "4 cross"
# The differential: where its cones meet, their length, and the teeth of a side gear and a planet.
_APEX, _CONE, TEETH, PLANET_TEETH = 2.45, 0.75, 20, 12


def joint(
    links: tuple[Member, Member, Member], axes: tuple[Vec, ...], radius: float, letters: str
) -> list[Pieces]:
    """Fork, cross and fork. The first shaft points away from the centre too."""
    (first, cross, second), (a, b, c, d) = links, axes
    return [
        [first.fork(a, b, radius), cross.cross(b, c, radius), second.fork(d, c, radius)],
        [
            letter(cross.centre + x * (radius + 0.09), k)
            for x, k in zip((b, c), letters, strict=True)
        ],
    ]


def _named(link: Member, axis: Vec, radius: float) -> Label:
    return link.label(axis * (radius + 0.06) + UP * 0.09)


def cardan(a: Vec, b: Vec, c: Vec, d: Vec) -> Bench:
    bench, output, radius = Bench(-0.95), Member("3 driven fork", "output"), 0.68
    bench.add(joint((FORK, CROSS, output), (-a, b, c, d), radius, "BC"))
    bench.add(_named(FORK, -a, radius), _named(output, d, radius))
    bench.drive(FORK, -a, radius, 1.55, "A")
    bench.carry(output, d, radius, 1.4, "D")
    bench.room(ORIGIN, 0.8)
    return bench


def one_centre(pose: Points) -> Solid:
    """Bild 4. Link 3 is a ring that runs in the frame, and the arm of cross 4 is pin C too."""
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    bench, drive, output = Bench(-1.42), Member("1 fork", "driver"), Member("5 fork", "output")
    gimbal, ring = Member("2 gimbal", "coupler"), Member("3 ring", "middle")
    cross, race = Member("4 cross", "coupler2"), kit.disc(ORIGIN, d, -0.045, 0.045, 1.28, 1.206)
    bench.add(
        [drive.fork(-a, b, 0.88), _named(drive, -a, 0.88)],
        [gimbal.ring(b, c, 0.64), gimbal.trunnions(b, 0.62, 0.88)],
        [link.eye(way, r, 0.8) for link, r in ((gimbal, 0.64), (ring, 1.1)) for way in (c, -c)],
        [ring.part(kit.disc(ORIGIN, d, -0.07, 0.07, 1.2, 1.11)), ring.label(d.cross(c) * 1.15)],
        [cross.cross(f, c, 0.4), cross.shaft(c, -1.15, 1.15, PIN)],
        [output.fork(g, f, 0.4), output.label(g * 1.2), Part("frame", "frame", race)],
        [letter(b * 0.97, "B"), letter(c * 0.9, "C, E"), letter(f * 0.48, "F")],
        Clash(
            distance(a, g) > np.radians(74.5),
            "With bends of 75° or more in all, gimbal 2 would hit the driven shaft.",
        ),
    )
    bench.stand(UP * -1.24, d)
    bench.drive(drive, -a, 0.88, 2.0, "A")
    bench.carry(output, g, 0.4, 1.85, "G")
    bench.room(ORIGIN, 1.28)
    return bench.solid()


def _two_joints(
    bench: Bench, shaft: Member, axis: Vec, ends: list[tuple[Member, Member, tuple[Vec, ...], str]]
) -> None:
    """A shaft with a joint at each end: its outer link, its cross, three axes and three letters."""
    radius, half = 0.42, 0.95
    for side, (outer, cross, (near, far, out), letters) in zip((-1, 1), ends, strict=True):
        links = [link._replace(centre=axis * (side * half)) for link in (shaft, cross, outer)]
        axes = axis * -side, near, far, out
        bench.add(joint((links[0], links[1], links[2]), axes, radius, letters[:2]))
        bench.add(_named(links[2], out, radius))
        carry = bench.drive if outer.role == "driver" else bench.carry
        carry(links[2], out, radius, 1.2 if outer.role == "driver" else 1.0, letters[2])
        bench.room(links[1].centre, 0.52)
    bench.add(shaft.shaft(axis, radius - half, half - radius), shaft.label(axis * -0.3))


def two_centres(pose: Points) -> Solid:
    """The usual double Cardan joint."""
    a, b, c, d, _, f, g = (pose[name] for name in "ABCDEFG")
    bench, second = Bench(-0.65), Member("4 cross", "coupler2")
    first_end = Member("1 fork", "driver"), CROSS, (c, b, -a), "CBA"
    second_end = Member("5 fork", "output"), second, (c, f, g), "EFG"
    _two_joints(bench, Member("3 shaft", "middle"), d, [first_end, second_end])
    return bench.solid()


def two_shafts(pose: Points) -> Solid:
    """Bild 8b."""
    a, b, c, d, e, f, g = (pose[name] for name in "ABCDEFG")
    bench, second = Bench(-0.65), Member("4 cross", "coupler2")
    first_end = Member("3 fork", "middle"), CROSS, (b, c, -d), "BCD"
    second_end = Member("5 fork", "output"), second, (e, f, g), "EFG"
    _two_joints(bench, Member("1 driving shaft", "driver"), a, [first_end, second_end])
    bench.bearing(ORIGIN, a, "A")
    bench.stand(ORIGIN, a)
    bench.arrow(a * 0.26, a)
    return bench.solid()


def _nested(pose: Points, tube: float, core: float, floor: float = -1.25) -> Bench:
    """Bild 8a without its bearings."""
    a, b, c, d, e, f = (pose[name] for name in "ABCDEF")
    bench, drive, gimbal = Bench(floor), Member("1 forks", "driver"), Member("2 gimbal", "coupler")
    bench.add(
        [drive.fork(-a, b, _OUTER), drive.fork(-a, e, _INNER), drive.shaft(-a, _INNER, _OUTER)],
        [gimbal.ring(b, c, _RING), [gimbal.trunnions(x, _RING - 0.02, _OUTER) for x in (b, c)]],
        Member("4 cross", "coupler2").cross(e, f, _INNER),
        [_HOLLOW.fork(d, c, _OUTER, hub=0.15), _HOLLOW.tube(d, _OUTER, tube)],
        [_CORE.fork(d, f, _INNER), _CORE.shaft(d, _INNER, core), _named(drive, -a, _OUTER)],
    )
    bench.room(ORIGIN, 1.08)
    return bench


def _carry_tube(bench: Bench, axis: Vec, along: float, name: str = "") -> None:
    bench.bearing(axis * along, axis, name, TUBE)
    bench.stand(axis * along, axis)


def _within_machine(bench: Bench) -> Solid:
    """The joint's inner parts go unnamed, or the names would not fit on a phone."""
    solid = bench.solid()
    return replace(solid, labels=[x for x in solid.labels if x.text not in _INNER_PARTS])


def derived(pose: Points) -> Solid:
    """Bild 8a."""
    bench, d = _nested(pose, 1.75, 2.05), pose["D"]
    bench.drive(Member("1 forks", "driver"), -pose["A"], _OUTER, 1.75, "A")
    _carry_tube(bench, d, 1.35, "D, G")
    bench.add(_HOLLOW.label(d * 1.62), _CORE.label(d * 1.93))
    radii = {"B": _OUTER, "C": _OUTER, "E": _INNER, "F": _INNER}
    bench.add([letter(pose[name] * (radius + 0.09), name) for name, radius in radii.items()])
    bench.bounds.append(d * 2.1)
    return bench.solid()


def rig(pose: Points, twist: Number) -> Solid:
    """Bild 9. `twist` is the inner shaft's turn against the hollow one."""
    bench, (a, c, d) = _nested(pose, 1.8, 2.85, -1.55), (pose[name] for name in "ACD")
    drive, motor = Member("1 forks", "driver"), Member("motor M", "ink")
    flanges = [kit.disc(ORIGIN, d, along, along + 0.07, 0.38) for along in (1.73, 2.78)]
    share, floor = sweep(0, 1, 121), UP * (bench.floor + 0.06)
    coil = d * (1.79 + share) + c.turned(share * (10 * np.pi + twist), d) * 0.29
    pedestal = d * 1.4
    lever: Nested[Shape] = [
        [kit.beam(floor, floor + d * 2.3, UP, 0.05, 0.11), kit.disc(floor, UP, -0.05, 0.09, 0.2)],
        [kit.rod(floor + d * 2.2, floor + d * 2.2 + UP * 0.45, 0.05)],
        kit.ball(floor + d * 2.2 + UP * 0.45, 0.1),
        [
            kit.beam(floor + pedestal, pedestal, d, 0.07, 0.08),
            kit.disc(pedestal, d, -0.1, 0.1, 0.19),
        ],
    ]
    bench.carry(drive, -a, _OUTER, 1.7, back=0.35)
    bench.stand(a * -2.6 - UP * 0.45, a)
    bench.arrow(a * -2.05, a)
    bench.add(
        [_HOLLOW.part(flanges[0]), _CORE.part(flanges[1])],
        [_HOLLOW.label(d * 1.76 - UP * 0.3), _CORE.label(d * 2.82 - UP * 0.3)],
        Part("spring E", "path", kit.wire(coil, 0.03), flanges),
        Part("lever H", "frame", lever, kit.disc(pedestal, d, -0.3, 0.3, TUBE + GAP)),
        [drive.shaft(-a, along, along + 0.07, 0.26) for along in (1.63, 1.82)],
        [drive.shaft(-a, 1.82, 2.2), Part("coupling K", "ink", drive.rod(-a, 1.7, 1.82, 0.21))],
        motor.part([motor.rod(-a, 2.2, 3.0, 0.4), motor.rod(-a, 2.3, 2.9, 0.45)]),
        [motor.label(a * -2.6 + UP * 0.3), Label(a * -1.76 + UP * 0.2, "coupling K")],
        [Label(d * 2.3 + UP * 0.3, "spring E", "path"), Label(floor + d * 2.2, "lever H")],
    )
    bench.feet.append(d * 2.2)
    bench.room(a * -2.6, 0.6)
    bench.room(d * 2.6, 0.45)
    return _within_machine(bench)


def _bevel_gear(axis: Vec, toward: Vec, teeth: int, mate: int, apex: Vec) -> list[Shape]:
    """With a tooth `toward` this side. Its teeth are those of a spur gear on its back cone."""
    pitch = np.arctan2(teeth, mate)
    module = 2 * np.sin(pitch) / teeth
    across, height = tooth(teeth / np.cos(pitch), 0.06)
    first = polar(np.tan((pitch + module * height) / 2), kit.TURN * across / teeth)
    root, near = pitch - 1.3 * module, 0.62 * _CONE
    inner = polar(np.tan(root / 2 - 0.02), sweep(0, kit.TURN, 25))
    rim = repeated(first, 10, teeth, teeth)
    ends = near * np.cos(root), _CONE * np.cos(root)
    return [
        Shape("shell", rim, near, _CONE, apex, axis, toward, inner),
        kit.cone(apex, axis, *ends, (near * np.sin(root), _CONE * np.sin(root))),
    ]


def differential(axis: Vec, tube: Number, core: Number) -> tuple[Vec, Vec, Vec, Number]:
    """A spoke of each side gear and of the carrier, and the turn of a planet."""
    first, second, side = (UP.turned(x + np.pi / 2, axis) for x in (tube, core, (tube + core) / 2))
    # Half a pitch more puts a planet's teeth into the gaps.
    return first, second, side, ((tube - core) / 2 * TEETH + np.pi) / PLANET_TEETH


def chavrier(pose: Points, tube: Number, core: Number) -> Solid:
    """Bild 10, from the turns of links 3 and 5."""
    d, back = pose["D"], 0.5 * _CONE
    bench, apex = _nested(pose, _APEX - back, _APEX + back + 0.1), d * _APEX
    first, second, side, spin = differential(d, tube, core)
    carrier, planets = Member("7 carrier", "path", apex), Member("6 planets", "ink", apex)
    for way in (side, -side):
        gear = _bevel_gear(way, d.turned(spin, way), PLANET_TEETH, TEETH, apex)
        bench.add(planets.part([gear, planets.rod(way, 0.4, 1.02, PIN)]))
    bench.add(
        _HOLLOW.part(_bevel_gear(-d, first, TEETH, PLANET_TEETH, apex)),
        _CORE.part(_bevel_gear(d, second, TEETH, PLANET_TEETH, apex)),
        [carrier.fork(d, side, 0.92), planets.label(side * 0.62), _named(carrier, d, 0.92)],
        [_HOLLOW.label(d * 1.75), _CORE.label(apex)],
    )
    bench.drive(Member("1 forks", "driver"), -pose["A"], _OUTER, 1.75, "")
    bench.carry(carrier, d, 0.92, 1.6)
    _carry_tube(bench, d, 1.35)
    bench.room(apex, 1.02)
    return _within_machine(bench)
