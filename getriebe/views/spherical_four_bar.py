"""Any spherical four-bar, with the rule that gives its kind."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..calculus import (
    Number,
    Vec,
    sweep,
)
from ..calculus.arcs import great_arc, small_circle
from ..drawing import parts, sphere
from ..drawing.model import Model, Readout, Slider, View, hold
from ..drawing.scene import Camera, Curve, Diagram, Items, Marker, Scene
from ..drawing.style import Role
from ..mechanisms.grashof import KINDS, kind_index
from ..mechanisms.linkage.geometry import bearing
from ..mechanisms.spherical_four_bar import SphericalFourBar, kind_index_of, reach_of
from .solid.links import Skeleton
from .solid.spherical import Spherical
from .transfer import transfer_diagrams

ARCS = {"crank": "α", "coupler": "β", "rocker": "γ", "frame": "δ"}
JOINTS = "ABCD"
ROLES: tuple[Role, ...] = ("driver", "coupler", "output", "frame")


class Rule(NamedTuple):
    """A link turns fully if `extremes` is at most `half_sum`, which is σ."""

    obtuse: Number
    extremes: Number
    half_sum: Number
    kind: Number


def rule(arcs: Sequence[Number]) -> Rule:
    """Grashof's rule on the sphere, applied to the acute equivalents of the four arcs."""
    acute = [np.minimum(arc, np.pi - arc) for arc in arcs]
    obtuse = sum(np.where(arc > np.pi / 2, 1, 0) for arc in arcs)
    least, most = reduce(np.minimum, acute), reduce(np.maximum, acute)
    extremes, half_sum = least + np.where(obtuse % 2 == 1, np.pi / 2, most), sum(acute) / 2
    crank, coupler, rocker, frame = ((extremes <= half_sum) & (arc <= least) for arc in acute)
    return Rule(obtuse, extremes, half_sum, kind_index(crank | frame, rocker | frame, coupler))


def level_axes(linkage: SphericalFourBar, phi: Number) -> list[Vec]:
    """A, B, C and D, turned so that the frame lies level and faces the x axis."""
    up = Vec(0.0, 0.0, 1.0)
    return [Vec(p.z, p.x, p.y).turned(-linkage.frame / 2, up) for p in linkage.pose(phi)]


def _whole_range(linkage: SphericalFourBar, turns: int) -> Number:
    reach = reach_of(linkage)
    low, high = reach.span()
    return sweep(low, np.where(reach.turns, 2 * np.pi * turns, high), 241)


def motion(linkage: SphericalFourBar, phi: Number, turns: int) -> tuple[Number, list[Diagram]]:
    """The angle that is drawn, and the transfer functions of order 0 and 1."""
    reach = reach_of(linkage)
    low, high = reach.span()
    held = np.where(reach.turns, phi, hold(phi, low, high))
    angles = _whole_range(linkage, turns)
    curves, present = linkage.transfer(angles, 1), linkage.transfer(held, 1)
    return held, transfer_diagrams(angles, curves, held, present, rocks=reach.rocks)


def sides(axes: list[Vec]) -> list[tuple[Vec, Vec]]:
    return list(zip(axes, [*axes[1:], axes[0]], strict=True))


def arc_link(p: Vec, q: Vec, role: Role) -> Curve:
    return Curve(great_arc(p, q), role, "normal" if role == "frame" else "link")


def _skeleton(linkage: SphericalFourBar, phi: Number, turns: int) -> Skeleton:
    now, paths = (
        dict(zip(JOINTS, level_axes(linkage, at), strict=True))
        for at in (phi, _whole_range(linkage, turns))
    )
    roles, names = (ROLES[-1], *ROLES[:-1]), ["frame", "crank", "coupler", "rocker"]
    links, rocks = ["AD", "AB", "BC", "DC"], reach_of(linkage).rocks
    return Skeleton(links, roles, now, paths, ("A", 1), rocks, names=names)


def model(example: SphericalFourBar) -> Model:
    """Four arcs as sliders, and the kind that they make."""
    given = {name: float(f"{np.degrees(getattr(example, name)):.14g}") for name in ARCS}
    # A small linkage gets a closer view and finer sliders.
    scale = min(1.0, 10 ** np.ceil(np.log10(max(given.values()) / 150)))
    reach = reach_of(example)
    turns = 2 if reach.turns and (reach.inner == 0) != (reach.outer == 0) else 1
    layout = Spherical.best_layout(_skeleton(example, sum(reach.span()) / 2, turns))

    def build(phi: Number, branch: Number, **arcs: Number) -> View:
        linkage = SphericalFourBar(**arcs, branch=1 - 2 * branch)
        held, diagrams = motion(linkage, phi, turns)
        a, b, c, d = axes = level_axes(linkage, held)
        items: list[Items] = [
            Curve(
                small_circle(a, level_axes(linkage, reach_of(linkage).span()[0])[1]),
                "driver",
                "hair",
                "dashed",
            ),
            Marker(sphere.CENTRE, "dot", "guide"),
        ]
        for (p, q), role, symbol in zip(sides(axes), ROLES, ARCS.values(), strict=True):
            items += [arc_link(p, q, role), sphere.arc_label(p, q, symbol, role)]
        mu, near = bearing(c, b, d), 0.3 * np.minimum(linkage.coupler, linkage.rocker)
        items += [
            Curve(great_arc(b, d), "path", "thin", "dashed"),
            sphere.angle_arc(c, b, near, mu, "μ", "path"),
            [parts.pivot(a), parts.pivot(d)],
        ]
        items += [sphere.joint(*pair) for pair in zip(axes, JOINTS, strict=True)]
        view = np.minimum(
            1.12, 1.3 * (linkage.frame / 2 + np.maximum(linkage.crank, linkage.rocker))
        )
        camera = Camera(-8, 22, view, Vec(1 - view / 1.12, 0, 0))
        test = rule([arcs[name] for name in ARCS])
        even = test.obtuse % 2 == 0
        readouts = [
            Readout("kind", kind_index_of(linkage), choices=KINDS),
            Readout("obtuse arcs", test.obtuse, digits=0),
            Readout("λ_{min} + λ_{max}", np.degrees(test.extremes), "°", digits, when=even),
            Readout(
                "λ_{min} + 90°", np.degrees(test.extremes), "°", digits, when=test.obtuse % 2 == 1
            ),
            Readout("σ", np.degrees(test.half_sum), "°", digits),
            Readout("μ", np.degrees(np.absolute(mu)), "°", 1),
        ]
        form = Spherical(_skeleton(linkage, held, turns), layout).solid()
        return View([Scene(items, camera=camera, solid=form), *diagrams], readouts, held=held)

    digits = 1 - round(np.log10(scale))
    low, high = reach.span()
    start = 60 if reach.turns else round(float(np.degrees(low + high)) / 2)
    sliders = [
        Slider("phi", "φ", "input angle", start, 0, 360 * turns, 1, "°"),
        *(
            Slider(name, ARCS[name], name, arc, min(scale, arc), max(179 * scale, arc), scale, "°")
            for name, arc in given.items()
        ),
        Slider.choice(
            "branch", "assembly", ["C left of B→D", "C right of B→D"], int(example.branch < 0)
        ),
    ]
    return Model("spherical-four-bar", "Spherical four-bar", build, sliders)
