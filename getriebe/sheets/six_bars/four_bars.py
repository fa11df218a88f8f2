"""The spherical four-bar: its antipodes (Bild 1), their variants (Tafel 1), its kinds (Tafel 2)."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

import numpy as np

from ...calculus import Array, Number, Truth
from ...calculus.arcs import great_arc, small_circle
from ...drawing import parts, sphere
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Camera, Curve, Items, Label, Scene
from ...drawing.table import Table
from ...mechanisms.grashof import KINDS, kind_index
from ...mechanisms.spherical_four_bar import SphericalFourBar
from ...views.spherical_four_bar import (
    ARCS,
    JOINTS,
    ROLES,
    arc_link,
    level_axes,
    motion,
    rule,
    sides,
)

EXAMPLE = SphericalFourBar(*np.radians([20, 55, 45, 60]))


def antipodes_model() -> Model:
    """Bild 1: each joint may sit at either end of its axis."""

    def build(phi: Number, **far: Number) -> View:
        held, diagrams = motion(EXAMPLE, phi, 1)
        axes = level_axes(EXAMPLE, held)
        used = [axis * (1 - 2 * end) for axis, end in zip(axes, far.values(), strict=True)]
        items: list[Items] = [parts.point(sphere.CENTRE, "O")]
        arcs = []
        for (p, q), role, symbol in zip(sides(used), ROLES, ARCS.values(), strict=True):
            middle, acute = great_arc(p, q, 0.5), p.dot(q) > 0
            items += [
                Curve(small_circle(p.cross(q).unit(), p), role, "hair", "dotted"),
                arc_link(p, q, role),
                Label(middle, symbol, role, when=acute),
                Label(middle, symbol + "′", role, when=p.dot(q) <= 0),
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
    """The 16 ways to put joints at their antipodes, each with a 1 for every arc that is obtuse."""
    return {
        _primed(JOINTS, ends): tuple(ends[k] ^ ends[(k + 1) % 4] for k in range(4))
        for ends in product((0, 1), repeat=4)
    }


def variants_table() -> Table:
    """Tafel 1, with the choices of antipodes that lead to each pattern."""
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


def _direct_test(arcs: Array) -> Number:
    """The kind of each four-bar, found by trying to close its loop at every 5° of each joint."""
    cos, sin, around = np.cos(arcs), np.sin(arcs), np.cos(np.radians(np.arange(0, 181, 5)))[:, None]

    def revolves(p: int, q: int, r: int, s: int) -> Truth:
        """Whether the links r and s can span the diagonal at any angle between p and q."""
        diagonal = cos[p] * cos[q] + sin[p] * sin[q] * around
        return np.all(np.abs(diagonal - cos[r] * cos[s]) <= sin[r] * sin[s], axis=0)

    coupler = revolves(0, 1, 2, 3) & revolves(1, 2, 3, 0)
    return kind_index(revolves(3, 0, 1, 2), revolves(2, 3, 0, 1), coupler)


def kinds_table(count: int = 20_000) -> Table:
    """Compares three ways to find the kind, on `count` random sets of arcs less the impossible."""
    arcs = np.random.default_rng(1968).uniform(0.01, np.pi - 0.01, (4, count))
    # The loop closes if there is a diagonal that both of its halves can span.
    widest, narrowest = np.cos(arcs[::2] + arcs[1::2]), np.cos(arcs[::2] - arcs[1::2])
    arcs = arcs[:, widest.max(axis=0) < narrowest.min(axis=0)]
    direct, by_rule = _direct_test(arcs), rule(list(arcs)).kind
    named = SphericalFourBar(*arcs).kind
    shortest = ("crank", "rocker", "frame", "coupler", "any: the rule fails")
    rows: list[list[str | int]] = []
    for k, kind in enumerate(KINDS):
        found = direct == k
        counts = (int(np.sum(found & same)) for same in (True, by_rule == k, named == kind))
        rows.append([kind, shortest[k], *counts])
    headings = ["kind", "shortest link", "direct test", "Tafel 2 agrees", "the package agrees"]
    return Table(headings, rows)
