"""The spherical four-bar: its antipodes (Bild 1), their variants (Tafel 1), its kinds (Tafel 2)."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import product
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Vec, sweep
from ...calculus.arcs import great_arc, small_circle
from ...drawing import parts, sphere
from ...drawing.model import Model, Readout, Slider, View, hold
from ...drawing.scene import Camera, Curve, Diagram, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...drawing.table import Table
from ...mechanisms.grashof import KINDS, kind_index
from ...mechanisms.spherical_four_bar import SphericalFourBar
from ..transfer import transfer_diagrams
from .running import near_an_end

ARCS = {"crank": "α", "coupler": "β", "rocker": "γ", "frame": "δ"}
JOINTS = "ABCD"
_ROLES: tuple[Role, ...] = ("driver", "coupler", "output", "frame")
EXAMPLE = SphericalFourBar(*np.radians([20, 55, 45, 60]))


class Rule(NamedTuple):
    """Tafel 2: a link turns fully if `extremes` is at most `half_sum`, the σ of eq. (2)."""

    obtuse: Number
    extremes: Number
    half_sum: Number
    kind: Number


def rule(arcs: Sequence[Number]) -> Rule:
    """The paper's rule, applied to the acute equivalents of the four arcs."""
    acute = [np.minimum(arc, np.pi - arc) for arc in arcs]
    obtuse = sum(np.where(arc > np.pi / 2, 1, 0) for arc in arcs)
    least, most = reduce(np.minimum, acute), reduce(np.maximum, acute)
    extremes, half_sum = least + np.where(obtuse % 2 == 1, np.pi / 2, most), sum(acute) / 2
    crank, coupler, rocker, frame = ((extremes <= half_sum) & (arc <= least) for arc in acute)
    return Rule(obtuse, extremes, half_sum, kind_index(crank | frame, rocker | frame, coupler))


def _axes(linkage: SphericalFourBar, phi: Number) -> list[Vec]:
    """A, B, C and D, turned so that the frame lies level and faces the x axis."""
    up = Vec(0.0, 0.0, 1.0)
    return [Vec(p.z, p.x, p.y).turned(-linkage.frame / 2, up) for p in linkage.pose(phi)]


def _motion(linkage: SphericalFourBar, phi: Number, turns: int) -> tuple[Number, list[Diagram]]:
    """The angle that is drawn, and the transfer functions of order 0 and 1."""
    reach = linkage._range
    low, high = reach.span()
    held = np.where(reach.turns, phi, hold(phi, low, high))
    angles = sweep(low, np.where(reach.turns, 2 * np.pi * turns, high), 241)

    def output(at: Number) -> list[Number]:
        psi, ratio = linkage.transfer(at, 1)
        return [
            psi,
            np.where(reach.turns, ratio, np.where(near_an_end(at, low, high), np.nan, ratio)),
        ]

    return held, transfer_diagrams(angles, output(angles), held, output(held))


def _sides(axes: list[Vec]) -> list[tuple[Vec, Vec]]:
    return list(zip(axes, [*axes[1:], axes[0]], strict=True))


def _link(p: Vec, q: Vec, role: Role) -> Curve:
    return Curve(great_arc(p, q), role, "normal" if role == "frame" else "link")


def four_bar_model(example: SphericalFourBar) -> Model:
    """Four arcs as sliders, and the kind that they make."""
    given = {name: float(f"{np.degrees(getattr(example, name)):.14g}") for name in ARCS}
    # A small linkage gets a closer view and finer sliders.
    scale = min(1.0, 10 ** np.ceil(np.log10(max(given.values()) / 150)))
    reach = example._range
    turns = 2 if reach.turns and (reach.inner == 0) != (reach.outer == 0) else 1

    def build(phi: Number, branch: Number, **arcs: Number) -> View:
        linkage = SphericalFourBar(**arcs, branch=1 - 2 * branch)
        held, diagrams = _motion(linkage, phi, turns)
        a, *_, d = axes = _axes(linkage, held)
        items: list[Items] = [
            Curve(
                small_circle(a, _axes(linkage, linkage._range.span()[0])[1]),
                "driver",
                "hair",
                "dashed",
            ),
            Marker(sphere.CENTRE, "dot", "guide"),
        ]
        for (p, q), role, symbol in zip(_sides(axes), _ROLES, ARCS.values(), strict=True):
            items += [_link(p, q, role), sphere.arc_label(p, q, symbol, role)]
        items += [parts.pivot(a), parts.pivot(d)]
        items += [sphere.joint(*pair) for pair in zip(axes, JOINTS, strict=True)]
        view = np.minimum(
            1.12, 1.3 * (linkage.frame / 2 + np.maximum(linkage.crank, linkage.rocker))
        )
        camera = Camera(-8, 14, view, Vec(1 - view / 1.12, 0, 0))
        test = rule([arcs[name] for name in ARCS])
        even = test.obtuse % 2 == 0
        readouts = [
            Readout("kind", linkage._kind_index, choices=KINDS),
            Readout("obtuse arcs", test.obtuse, digits=0),
            Readout("λ_{min} + λ_{max}", np.degrees(test.extremes), "°", digits, when=even),
            Readout("λ_{min} + 90°", np.degrees(test.extremes), "°", digits, when=~even),
            Readout("σ", np.degrees(test.half_sum), "°", digits),
        ]
        return View([Scene(items, camera=camera), *diagrams], readouts, held=held)

    digits = 1 - round(np.log10(scale))
    low, high = reach.span()
    start = 60 if reach.turns else round(np.degrees((low + high) / 2))
    sliders = [
        Slider("phi", "φ", "input angle", start, 0, 360 * turns, 1, "°"),
        *(
            Slider(name, ARCS[name], name, arc, min(scale, arc), max(179 * scale, arc), scale, "°")
            for name, arc in given.items()
        ),
        Slider.choice(
            "branch", "assembly", ["C left of B→D", "C right of B→D"], example.branch < 0
        ),
    ]
    return Model("spherical-four-bar", "Spherical four-bar", build, sliders)


def antipodes_model() -> Model:
    """Bild 1: each joint may sit at either end of its axis."""

    def build(phi: Number, **far: Number) -> View:
        held, diagrams = _motion(EXAMPLE, phi, 1)
        axes = _axes(EXAMPLE, held)
        used = [axis * (1 - 2 * end) for axis, end in zip(axes, far.values(), strict=True)]
        items: list[Items] = [parts.point(sphere.CENTRE, "O")]
        arcs = []
        for (p, q), role, symbol in zip(_sides(used), _ROLES, ARCS.values(), strict=True):
            middle, acute = great_arc(p, q, 0.5), p.dot(q) > 0
            items += [
                Curve(small_circle(p.cross(q).unit(), p), role, "hair", "dotted"),
                _link(p, q, role),
                Label(middle, symbol, role, when=acute),
                Label(middle, symbol + "′", role, when=~acute),
            ]
            arcs.append(np.degrees(np.arccos(p.dot(q))))
        for name, axis, end in zip(JOINTS, axes, used, strict=True):
            items += [
                parts.line(-axis, axis),
                parts.point(axis, name),
                parts.point(-axis, name + "′"),
            ]
            items.append(parts.pivot(end) if name in "AD" else parts.joint(end))
        readouts = [Readout(name, arc, "°", 0) for name, arc in zip(ARCS, arcs, strict=True)]
        readouts.append(Readout("obtuse arcs", sum(np.where(a > 90, 1, 0) for a in arcs), digits=0))
        return View([Scene(items, camera=Camera(-14, 22, 1.12)), *diagrams], readouts)

    ends = [Slider.choice(f"far_{n}", f"joint {n} at", [n, n + "′"]) for n in JOINTS]
    title = "A spherical four-bar and its antipodes"
    return Model("antipodes", title, build, [Slider.input_angle(110), *ends])


def _primed(letters: Sequence[str], primes: Sequence[int]) -> str:
    return "".join(letter + "′" * prime for letter, prime in zip(letters, primes, strict=True))


def swaps() -> dict[str, tuple[int, ...]]:
    """The 16 choices of ends, each with the arcs that it makes obtuse."""
    return {
        _primed(JOINTS, ends): tuple(ends[k] ^ ends[(k + 1) % 4] for k in range(4))
        for ends in product((0, 1), repeat=4)
    }


def variants_table() -> Table:
    """Tafel 1, with the choices of ends that lead to each pattern."""
    patterns = sorted(product((1, 0), repeat=4), key=lambda obtuse: (sum(obtuse) % 2, sum(obtuse)))
    rows: list[list[str | int]] = []
    for count, number in Counter(map(sum, patterns)).items():
        own = [pattern for pattern in patterns if sum(pattern) == count]
        ends = [name for pattern in own for name, made in swaps().items() if made == pattern]
        arcs = ", ".join(_primed(list(ARCS.values()), pattern) for pattern in own)
        rows.append([count, number, arcs, ", ".join(ends) or "none"])
    return Table(
        ["obtuse arcs", "variants", "arcs", "made from ABCD as"],
        [*rows, ["all", len(patterns), "", ""]],
    )


def _direct_test(arcs: Array) -> Array:
    """The kind, from trying to close the loop at every 5° of each joint."""
    cos, sin, around = np.cos(arcs), np.sin(arcs), np.cos(np.radians(np.arange(0, 181, 5)))[:, None]

    def revolves(p: int, q: int, r: int, s: int) -> Number:
        diagonal = cos[p] * cos[q] + sin[p] * sin[q] * around
        return np.all(np.abs(diagonal - cos[r] * cos[s]) <= sin[r] * sin[s], axis=0)

    coupler = revolves(0, 1, 2, 3) & revolves(1, 2, 3, 0)
    return kind_index(revolves(3, 0, 1, 2), revolves(2, 3, 0, 1), coupler)


def kinds_table(count: int = 20_000) -> Table:
    """Three ways to the kind, on those of `count` random sets of arcs that close a loop."""
    arcs = np.random.default_rng(1968).uniform(0.01, np.pi - 0.01, (4, count))
    # The loop closes if the diagonals that its two halves can span overlap.
    widest, narrowest = np.cos(arcs[::2] + arcs[1::2]), np.cos(arcs[::2] - arcs[1::2])
    arcs = arcs[:, widest.max(axis=0) < narrowest.min(axis=0)]
    direct, by_rule = _direct_test(arcs), rule(list(arcs)).kind
    named = SphericalFourBar(*arcs).kind
    shortest = ("crank", "rocker", "frame", "coupler", "any: the rule fails")
    return Table(
        ["kind", "shortest link", "direct test", "Tafel 2 agrees", "the package agrees"],
        (
            [
                kind,
                link,
                *(int(np.sum((direct == k) & x)) for x in (True, by_rule == k, named == kind)),
            ]
            for k, (kind, link) in enumerate(zip(KINDS, shortest, strict=True))
        ),
    )
