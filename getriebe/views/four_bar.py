"""Any planar four-bar, drawn and live."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..calculus import Number, Truth, Vec, box, sweep, wrap
from ..drawing import parts
from ..drawing.model import Model, Notice, Readout, Slider, View, hold
from ..drawing.scene import Axis, Curve, Diagram, Items, Panel, Scene
from ..drawing.style import Role
from ..mechanisms.four_bar import FourBar, Pose, kind_index_of, reach_of
from ..mechanisms.grashof import KINDS
from ..mechanisms.linkage.state import LinkState
from .lengths import in_equal_steps, length_slider
from .solid.links import Skeleton
from .solid.planar import PlanarSolid
from .transfer import Graph, over_input, transfer_diagrams

NAMES = ("A_0", "A", "B", "B_0", "K")
UNNAMED = ("",) * 5
_LENGTHS = ("crank", "coupler", "rocker", "frame")


def links(pose: Pose, role: Role | None = None) -> list[Curve]:
    """The three moving links, each in the colour of its role, or all in one."""
    a0, a, b, b0, k = pose
    return [
        parts.plate([a, b, k], role or "coupler"),
        parts.bar(a, b, role or "coupler"),
        parts.bar(b0, b, role or "output"),
        parts.bar(a0, a, role or "driver"),
    ]


def joints(pose: Pose, names: Sequence[str] = NAMES) -> Items:
    a0, a, b, b0, k = pose
    return [
        parts.pivot(a0, names[0]),
        parts.pivot(b0, names[3]),
        parts.joint(a, names[1]),
        parts.joint(b, names[2]),
        parts.point(k, names[4], "path"),
    ]


def whole_cycle(linkage: FourBar) -> Pose:
    return linkage.cycle(sweep(0, 2 * np.pi, 241))


def transmission_diagram(linkage: FourBar, angles: Number, phi: Number) -> Diagram:
    curve, present = (np.degrees(linkage.transmission_angle(at)) for at in (angles, phi))
    graph = Graph(curve, present, "coupler")
    return over_input(angles, phi, Axis("μ", "°", 0, 180), [graph], parts.rule(y=90))


def point_sliders(linkage: FourBar, longest: float) -> list[Slider]:
    k, kappa = map(float, linkage.point)
    reach, degrees = max(2.5 * longest, 1.2 * k), round(float(np.degrees(wrap(kappa))), 10)
    return [
        length_slider("point_distance", "k", "K's distance", k, (0, reach)),
        Slider("point_angle", "κ", "K's angle", degrees, -180, 180, 1, "°"),
    ]


def length_sliders(example: FourBar, span: tuple[float, float] | None = None) -> list[Slider]:
    return [
        length_slider(name, f"l_{number}", name, getattr(example, name), span)
        for number, name in enumerate(_LENGTHS, start=1)
    ]


def _sliders(example: FourBar) -> list[Slider]:
    longest, (low, high) = max(getattr(example, x) for x in _LENGTHS), example.input_ranges[0]
    start = 60 if reach_of(example).turns else np.degrees(0.3 * low + 0.7 * high) % 360
    sizes = length_sliders(example, (longest / 20, 2 * longest))
    distance, angle = point_sliders(example, longest)
    return [
        # Through a change point, a linkage needs two turns to come back.
        Slider(
            "phi", "φ", "input angle", start if high - low < 0.1 else round(start), 0, 720, 1, "°"
        ),
        *in_equal_steps([*sizes, distance]),
        angle,
        Slider.choice("branch", "assembly", ["B left", "B right"], int(example.branch < 0)),
    ]


def skeleton(pose: Pose, paths: Pose, rocks: Truth = False) -> Skeleton:
    now, swept = pose._asdict(), paths._asdict()
    links = [("A0", "B0"), ("A0", "A"), ("A", "B", "K"), ("B0", "B")]
    roles: list[Role] = ["frame", "driver", "coupler", "output"]
    names, letters = ["frame", "crank", "coupler", "rocker"], dict(zip(now, NAMES, strict=True))
    return Skeleton(links, roles, now, swept, ("A0", 1), rocks, "K", names, letters)


def _whole_range(linkage: FourBar, circuit: Number) -> Number:
    """Input angles over all that the linkage does without being taken apart."""
    reach = reach_of(linkage)
    turn = np.where(reach.turns, sweep(0, 2 * np.pi, 361), sweep(-np.pi / 2, np.pi / 2, 361))
    return reach.cycle(turn, circuit)[0]


def running(linkage: FourBar, phi: Number) -> tuple[Number, Number]:
    """The input angle that is drawn, and those of the whole motion."""
    reach = reach_of(linkage)
    turning, rocking = phi % reach.cycle(2 * np.pi)[0], hold(phi, *reach.span(linkage.circuit))
    return np.where(reach.turns, turning, rocking), _whole_range(linkage, linkage.circuit)


def link_states(linkage: FourBar, phi: Number) -> tuple[LinkState, LinkState, LinkState]:
    """Crank, coupler and rocker, each by its first joint. Their turns are their directions."""
    (a0, a, _, b0, _), rest = linkage.pose(phi), Vec(0.0, 0.0)
    return (
        LinkState(a0, rest, rest, phi, 1.0, 0.0),
        LinkState.of([a, (a - a0).left(), a0 - a], linkage.coupler_angle(phi)),
        LinkState.of([b0, rest, rest], linkage.transfer(phi)),
    )


def skeleton_at(linkage: FourBar, phi: Number) -> Skeleton:
    paths = linkage.pose(_whole_range(linkage, linkage.circuit))
    return skeleton(linkage.pose(phi), paths, reach_of(linkage).rocks)


def layers(example: FourBar) -> list[int]:
    return PlanarSolid(
        skeleton_at(example, sum(reach_of(example).span(example.circuit)) / 2)
    ).best_order()


def model(example: FourBar) -> Model:
    """Any four-bar with its coupler curve, named by its kind."""
    order = layers(example)

    def build(
        phi: Number, point_distance: Number, point_angle: Number, branch: Number, **lengths: Any
    ) -> View:
        point = (point_distance, point_angle)
        linkage = replace(example, **lengths, point=point, branch=1 - 2 * branch)
        reach = reach_of(linkage)
        low, high = reach.span(example.circuit)
        held, angles = running(linkage, phi)
        pose, paths, cycle = linkage.pose(held), linkage.pose(angles), whole_cycle(linkage)
        items: Items = [
            parts.line(pose.A0, pose.B0),
            Curve(cycle.A, "driver", "hair"),
            Curve(cycle.B, "output", "hair"),
            Curve(cycle.K, "path", "thin", "dotted", when=reach.rocks),
            Curve(paths.K, "path"),
            links(pose),
            joints(pose),
        ]
        readouts = [
            Readout("kind", kind_index_of(linkage), choices=KINDS),
            Readout("least transmission", np.degrees(linkage.min_transmission_angle), "°", 2),
            Readout("φ from", np.degrees(low), "°", 2, when=reach.rocks),
            Readout("φ to", np.degrees(high), "°", 2, when=reach.rocks),
        ]
        notices = [
            Notice(
                point_distance == 0, "K lies on A. Give it a distance, and its angle will count."
            ),
            Notice(
                (reach.inner == 0) | (reach.outer == 0),
                "This linkage has a change point, where all its joints lie in one line.",
            ),
            Notice(
                (reach.inner < 0) & (reach.outer < 0),
                "Taken apart and rebuilt, it has a second range across the frame line.",
            ),
        ]
        curves, present = linkage.transfer(angles, 1), linkage.transfer(held, 1)
        panels: list[Panel] = [
            Scene(
                items,
                box(cycle),
                solid=PlanarSolid(skeleton(pose, paths, reach.rocks)).solid(order),
            ),
            *transfer_diagrams(angles, curves, held, present, rocks=reach.rocks),
            transmission_diagram(linkage, angles, held),
        ]
        return View(panels, readouts, notices, held)

    return Model("four-bar", "Four-bar linkage", build, _sliders(example))
