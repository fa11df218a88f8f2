"""The live model of a planar four-bar, and the drawing parts that chapters reuse."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np

from ..calculus import Number, Vec, box, sweep, wrap
from ..drawing import parts
from ..drawing.model import Model, Notice, Readout, Slider, View
from ..drawing.scene import Axis, Curve, Diagram, Items, Panel, Scene
from ..drawing.style import Role
from ..mechanisms.four_bar import FourBar, Pose, kind_index_of, reach_of
from ..mechanisms.grashof import KINDS
from ..mechanisms.linkage.geometry import Points
from ..mechanisms.linkage.motion import Motion
from ..mechanisms.linkage.state import LinkState
from .lengths import in_equal_steps, length_slider
from .linkage.live import LiveLinkage
from .linkage.skeleton import pinned
from .solid.links import Skeleton
from .solid.planar import PlanarSolid
from .transfer import Graph, over_input, transfer_diagrams

NAMES = ("A_0", "A", "B", "B_0", "K")
UNNAMED = ("",) * 5
_LENGTHS = ("crank", "coupler", "rocker", "frame")
# All four-bars have the same links and joints, so any one can tell `LiveLinkage` what they are.
_CHAIN = FourBar(1, 3, 3, 4).linkage()
_STEPS = 360


class _FourBarMotion:
    """A `Motion` from a four-bar's closed formulas, whose input is the four-bar's own φ."""

    def __init__(self, linkage: FourBar) -> None:
        self.linkage, reach = linkage, reach_of(linkage)
        low, high = reach.span(linkage.circuit)
        self.limits = np.where(reach.turns, -np.inf, low), np.where(reach.turns, np.inf, high)
        self.period = np.where(reach.turns, reach.cycle(2 * np.pi)[0], np.inf)

    def points(self, phi: Number) -> Points:
        return self.linkage.pose(phi)._asdict()


def live(linkage: FourBar, phi: Number) -> LiveLinkage:
    """The four-bar in a live model: the input angle that is drawn, and those of the whole motion.

    It has the positions of the points, but not the diagrams of a general linkage.
    """
    run = LiveLinkage(_CHAIN, phi, lambda _: cast(Motion, _FourBarMotion(linkage)), _STEPS)
    # The links move fastest near a dead point, so a limited input is sampled more densely there.
    crowded, _ = reach_of(linkage).cycle(sweep(-np.pi / 2, np.pi / 2, _STEPS + 1), linkage.circuit)
    run.angles = np.where(run.limited, crowded, run.angles)
    return run


def links(pose: Pose, role: Role | None = None) -> list[Curve]:
    """The three moving links, each in its usual colour, or all in the colour of `role`."""
    a0, a, b, b0, k = pose
    return [
        parts.plate([a, b, k], role or "coupler"),
        parts.bar(a, b, role or "coupler"),
        parts.bar(b0, b, role or "output"),
        parts.bar(a0, a, role or "driver"),
    ]


def joints(pose: Pose, names: Sequence[str] = NAMES) -> Items:
    """The two fixed pivots, the two moving pins and the coupler point, with their labels."""
    a0, a, b, b0, k = pose
    return [
        parts.pivot(a0, names[0]),
        parts.pivot(b0, names[3]),
        parts.joint(a, names[1]),
        parts.joint(b, names[2]),
        parts.point(k, names[4], "path"),
    ]


def whole_cycle(linkage: FourBar) -> Pose:
    """The poses of one closed motion; an input that rocks passes through both assemblies."""
    return linkage.cycle(sweep(0, 2 * np.pi, 241))


def transmission_diagram(linkage: FourBar, angles: Number, phi: Number) -> Diagram:
    """The transmission angle μ against the input `angles`, with a cursor at `phi`."""
    curve, present = (np.degrees(linkage.transmission_angle(at)) for at in (angles, phi))
    graph = Graph(curve, present, "coupler")
    return over_input(angles, phi, Axis("μ", "°", 0, 180), [graph], parts.rule(y=90))


def point_sliders(linkage: FourBar, longest: float) -> list[Slider]:
    """Sliders for the coupler point K. Their range is scaled to the `longest` link."""
    k, kappa = map(float, linkage.point)
    furthest, degrees = max(2.5 * longest, 1.2 * k), round(float(np.degrees(wrap(kappa))), 10)
    return [
        length_slider("point_distance", "k", "distance AK", k, (0, furthest)),
        Slider("point_angle", "κ", "angle BAK", degrees, -180, 180, 1, "°"),
    ]


def length_sliders(example: FourBar, span: tuple[float, float] | None = None) -> list[Slider]:
    """Sliders for the lengths of crank, coupler, rocker and frame."""
    return [
        length_slider(name, f"l_{number}", name, getattr(example, name), span)
        for number, name in enumerate(_LENGTHS, start=1)
    ]


def _sliders(example: FourBar) -> list[Slider]:
    longest = max(getattr(example, name) for name in _LENGTHS)
    low, high = example.input_ranges[0]
    start = 60 if reach_of(example).turns else np.degrees(0.3 * low + 0.7 * high) % 360
    # A whole number of degrees might lie outside a very narrow range.
    start = start if high - low < 0.1 else round(start)
    sizes = length_sliders(example, (longest / 20, 2 * longest))
    distance, angle = point_sliders(example, longest)
    return [
        # A linkage with one change point repeats its motion only after two revolutions.
        Slider("phi", "φ", "input angle", start, 0, 720, 1, "°"),
        *in_equal_steps([*sizes, distance]),
        angle,
        Slider.choice("branch", "assembly", ["B left", "B right"], int(example.branch < 0)),
    ]


def link_states(linkage: FourBar, phi: Number) -> tuple[LinkState, LinkState, LinkState]:
    """The states of the crank at A0, the coupler at A and the rocker at B0.

    Each link's angle is its direction from the frame line, not its rotation from a starting pose.
    """
    (a0, a, _, b0, _), rest = linkage.pose(phi), Vec(0.0, 0.0)
    return (
        LinkState(a0, rest, rest, phi, 1.0, 0.0),
        LinkState.of([a, (a - a0).left(), a0 - a], linkage.coupler_angle(phi)),
        LinkState.of([b0, rest, rest], linkage.transfer(phi)),
    )


def skeleton_at(linkage: FourBar, phi: Number) -> Skeleton:
    """What the solid form needs to know of the four-bar at this input angle."""
    skeleton = pinned(live(linkage, phi), [("A0", "B0"), ("A0", "A"), "ABK", ("B0", "B")], ["K"])
    letters = dict(zip(Pose._fields, NAMES, strict=True))
    return replace(skeleton, names=["frame", "crank", "coupler", "rocker"], letters=letters)


def layers(example: FourBar) -> list[int]:
    """The order in which to stack the solid links, from the frame up, so that they can move."""
    middle = sum(reach_of(example).span(example.circuit)) / 2
    return PlanarSolid(skeleton_at(example, middle)).best_order()


def model(example: FourBar) -> Model:
    """The live four-bar with its coupler curve, its transfer functions and its Grashof type."""
    order = layers(example)

    def build(
        phi: Number, point_distance: Number, point_angle: Number, branch: Number, **lengths: Any
    ) -> View:
        point = (point_distance, point_angle)
        linkage = replace(example, **lengths, point=point, branch=1 - 2 * branch)
        reach, run = reach_of(linkage), live(linkage, phi)
        held, angles = run.held, run.angles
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
        least_mu = np.degrees(linkage.min_transmission_angle)
        readouts = [
            Readout("type", kind_index_of(linkage), choices=KINDS),
            Readout("minimum μ", least_mu, "°", 2),
            Readout("φ from", np.degrees(run.low), "°", 2, when=reach.rocks),
            Readout("φ to", np.degrees(run.high), "°", 2, when=reach.rocks),
        ]
        notices = [
            Notice(point_distance == 0, "K lies on A, so the angle BAK has no effect."),
            Notice(
                (reach.inner == 0) | (reach.outer == 0),
                "This linkage has a change point, where all its joints lie on one line.",
            ),
            Notice(
                (reach.inner < 0) & (reach.outer < 0),
                "The input has a second range, mirrored in the frame line. "
                "To reach it, the linkage must be taken apart and reassembled.",
            ),
        ]
        curves, present = linkage.transfer(angles, 1), linkage.transfer(held, 1)
        solid = PlanarSolid(skeleton_at(linkage, phi)).solid(order)
        panels: list[Panel] = [
            Scene(items, box(cycle), solid=solid),
            *transfer_diagrams(angles, curves, held, present, rocks=reach.rocks),
            transmission_diagram(linkage, angles, held),
        ]
        return View(panels, readouts, notices, held)

    return Model("four-bar", "Four-bar linkage", build, _sliders(example))
