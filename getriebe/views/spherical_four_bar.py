"""The live model of any spherical four-bar, with Grashof's rule for its kind."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..calculus import Number, Vec, sweep
from ..calculus.arcs import great_arc, small_circle
from ..drawing import parts, sphere
from ..drawing.model import Model, Notice, Readout, Slider, View, hold
from ..drawing.scene import Camera, Curve, Diagram, Items, Label, Marker, Scene
from ..drawing.solid import kit
from ..drawing.solid.shapes import Solid
from ..drawing.style import Role
from ..mechanisms.grashof import KINDS, kind_index
from ..mechanisms.linkage.geometry import angle_about, placed
from ..mechanisms.spherical_four_bar import SphericalFourBar, kind_index_of, reach_of
from .solid.links import Skeleton
from .solid.spherical import SphericalSolid
from .transfer import transfer_diagrams

ARCS = {"crank": "α", "coupler": "β", "rocker": "γ", "frame": "δ"}
JOINTS = "ABCD"
ROLES: tuple[Role, ...] = ("driver", "coupler", "output", "frame")
_CHANGE_POINT = "This is a change-point linkage: in one pose, all four axes lie in a plane."


class GrashofTerms(NamedTuple):
    """The terms of Grashof's rule. The shortest link rotates fully if `extremes` ≤ `half_sum`.

    `obtuse` is the number of obtuse arcs. `extremes` is λmin + λmax if that number is even, and
    λmin + 90° if it is odd. `half_sum` is σ, and `kind` is an index into KINDS.
    """

    obtuse: Number
    extremes: Number
    half_sum: Number
    kind: Number


def rule(arcs: Sequence[Number]) -> GrashofTerms:
    """Grashof's rule on the sphere, which takes each obtuse arc as its supplement."""
    acute = [np.minimum(arc, np.pi - arc) for arc in arcs]
    obtuse = sum(np.where(arc > np.pi / 2, 1, 0) for arc in arcs)
    least, most = reduce(np.minimum, acute), reduce(np.maximum, acute)
    extremes, half_sum = least + np.where(obtuse % 2 == 1, np.pi / 2, most), sum(acute) / 2
    crank, coupler, rocker, frame = ((extremes <= half_sum) & (arc <= least) for arc in acute)
    return GrashofTerms(
        obtuse, extremes, half_sum, kind_index(crank | frame, rocker | frame, coupler)
    )


def level_axes(linkage: SphericalFourBar, phi: Number) -> list[Vec]:
    """The axes A, B, C and D, rotated so that the frame is horizontal and centred on the x axis."""
    up = Vec(0.0, 0.0, 1.0)
    return [Vec(p.z, p.x, p.y).turned(-linkage.frame / 2, up) for p in linkage.pose(phi)]


def _whole_range(linkage: SphericalFourBar, turns: int) -> Number:
    reach = reach_of(linkage)
    low, high = reach.span()
    return sweep(low, np.where(reach.turns, 2 * np.pi * turns, high), 241)


def motion(linkage: SphericalFourBar, phi: Number, turns: int) -> tuple[Number, list[Diagram]]:
    """The reachable input angle nearest to `phi`, and the diagrams of ψ and ψ′."""
    reach = reach_of(linkage)
    low, high = reach.span()
    held = np.where(reach.turns, phi, hold(phi, low, high))
    angles = _whole_range(linkage, turns)
    curves, present = linkage.transfer(angles, 1), linkage.transfer(held, 1)
    return held, transfer_diagrams(angles, curves, held, present, rocks=reach.rocks)


def sides(axes: list[Vec]) -> list[tuple[Vec, Vec]]:
    """The two axes of each link, in the order of ARCS."""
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


def _with_symbols(shells: SphericalSolid, mu: Number, mu_radius: Number) -> Solid:
    """The solid form with the symbols that the diagram has: the four arcs, BD and μ."""
    solid, axes = shells.solid(), [shells.now[name] for name in JOINTS]
    _, b, c, d = axes
    radii = [1 + shells.heights(link)[1] for link in (1, 2, 3, 0)]
    diagonal, angle = great_arc(b, d), placed(c, b, mu_radius, sweep(0, mu, 13))
    wires = [kit.wire(arc * radii[1], 0.003 * shells.unit) for arc in (diagonal, angle)]
    labels = [Label(placed(c, b, mu_radius, mu / 2) * radii[1], "μ", "path", centred=True)]
    for (p, q), radius, symbol in zip(sides(axes), radii, ARCS.values(), strict=True):
        labels.append(Label(great_arc(p, q, 0.5) * radius, symbol, centred=True))
    marked = [*solid.parts, kit.mark("path", wires)]
    return replace(solid, parts=marked, labels=[*solid.labels, *labels])


def model(example: SphericalFourBar) -> Model:
    """A model with a slider for each arc, which opens with the example's arcs."""
    given = {name: float(f"{np.degrees(getattr(example, name)):.14g}") for name in ARCS}
    # A small linkage gets a closer view and finer sliders.
    scale = min(1.0, 10 ** np.ceil(np.log10(max(given.values()) / 150)))
    reach = reach_of(example)
    # With exactly one change point, the motion repeats only after two revolutions.
    turns = 2 if reach.turns and (reach.inner == 0) != (reach.outer == 0) else 1
    layout = SphericalSolid.best_layout(_skeleton(example, sum(reach.span()) / 2, turns))

    def build(phi: Number, branch: Number, **arcs: Number) -> View:
        linkage = SphericalFourBar(**arcs, branch=1 - 2 * branch)
        held, diagrams = motion(linkage, phi, turns)
        a, b, c, d = axes = level_axes(linkage, held)
        first_b = level_axes(linkage, reach_of(linkage).span()[0])[1]
        items: list[Items] = [
            Curve(small_circle(a, first_b), "driver", "hair", "dashed"),
            Marker(sphere.CENTRE, "dot", "guide"),
        ]
        for (p, q), role, symbol in zip(sides(axes), ROLES, ARCS.values(), strict=True):
            items += [arc_link(p, q, role), sphere.arc_label(p, q, symbol, role)]
        mu, mu_radius = angle_about(c, b, d), 0.3 * np.minimum(linkage.coupler, linkage.rocker)
        items += [
            Curve(great_arc(b, d), "path", "thin", "dashed"),
            sphere.angle_arc(c, b, mu_radius, mu, "μ", "path"),
            [parts.pivot(a), parts.pivot(d)],
        ]
        items += [sphere.joint(*pair) for pair in zip(axes, JOINTS, strict=True)]
        extent = linkage.frame / 2 + np.maximum(linkage.crank, linkage.rocker)
        view = np.minimum(1.12, 1.3 * extent)
        camera = Camera(-8, 22, view, Vec(1 - view / 1.12, 0, 0))
        test = rule([arcs[name] for name in ARCS])
        extremes, even, odd = np.degrees(test.extremes), test.obtuse % 2 == 0, test.obtuse % 2 == 1
        readouts = [
            Readout("kind", kind_index_of(linkage), choices=KINDS),
            Readout("obtuse arcs", test.obtuse, digits=0),
            Readout("λ_{min} + λ_{max}", extremes, "°", digits, when=even),
            Readout("λ_{min} + 90°", extremes, "°", digits, when=odd),
            Readout("σ", np.degrees(test.half_sum), "°", digits),
            Readout("μ", np.degrees(np.absolute(mu)), "°", 1),
        ]
        limit = Notice(np.absolute(test.extremes - test.half_sum) < 1e-9 * scale, _CHANGE_POINT)
        shells = SphericalSolid(_skeleton(linkage, held, turns), layout)
        # A joint at its antipode turns two arcs into their supplements, which have no symbol.
        form = shells.solid() if layout.far else _with_symbols(shells, mu, mu_radius)
        return View([Scene(items, camera=camera, solid=form), *diagrams], readouts, [limit], held)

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
