"""Motion generation for three poses: the four-bar that follows from the choice of two pins."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from ...calculus import Number, Truth, Vec, box, join, sweep, wrap
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View, hold
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms import checks
from ...mechanisms.four_bar import FourBar, kind_index_of, reach_of
from ...mechanisms.grashof import KINDS
from ...mechanisms.linkage.geometry import angle_about
from ...views.four_bar import joints, links

_coordinate = partial(Slider, low=-6, high=6, step=0.1, stretches=True)
_SLIDERS = [
    Slider("phi", "Δφ", "input rotation", -85, -180, 180, 1, "°"),
    _coordinate("x_2", "x_2", "pose 2", 2.5),
    _coordinate("y_2", "y_2", "pose 2", 1),
    Slider("turn_2", "α_2", "pose 2", -20, -180, 180, 1, "°"),
    _coordinate("x_3", "x_3", "pose 3", 5),
    _coordinate("y_3", "y_3", "pose 3", 0),
    Slider("turn_3", "α_3", "pose 3", -15, -180, 180, 1, "°"),
    _coordinate("a_x", "x_A", "pin A", -1),
    _coordinate("a_y", "y_A", "pin A", -1.5),
    _coordinate("b_x", "x_B", "pin B", 1.2),
    _coordinate("b_y", "y_B", "pin B", -1),
]
# The picture includes a pivot up to this distance from its pin, in units of the task's size.
_SHOWN = 2.4


def circumcentre(name: str, positions: Sequence[Vec], size: Number = 1) -> Vec:
    """The centre of the circle through the three positions of a pin."""
    p, q = positions[1] - positions[0], positions[2] - positions[0]
    message = f"the positions of {name} lie on one line or coincide, so they determine no circle"
    checks.require(np.absolute(p.wedge(q)) > 4e-6 * size**2, message)
    return positions[0] + (p * q.dot(q) - q * p.dot(p)).left() / (2 * p.wedge(q))


def through(
    a: Sequence[Vec], b: Sequence[Vec], k: Vec, size: Number
) -> tuple[FourBar, list[Number]]:
    """The four-bar with these positions of A and B, on the first's branch, and its input angles."""
    coupler, arm = b[0] - a[0], k - a[0]
    checks.require(coupler.norm() > 1e-6 * size, "A and B must be two different points of the body")
    a0, b0 = circumcentre("A", a, size), circumcentre("B", b, size)
    frame = b0 - a0
    checks.require(frame.norm() > 1e-6 * size, "the poses rotate about one point: use one pivot")
    angles = [angle_about(a0, b0, at) for at in a]
    left = FourBar(
        (a[0] - a0).norm(),
        coupler.norm(),
        (b[0] - b0).norm(),
        frame.norm(),
        point=(arm.norm(), angle_about(a[0], b[0], k)),
        origin=(a0.x, a0.y),
        frame_angle=frame.angle(),
        circuit=np.where(angles[0] < 0, -1, 1),
    )
    reach = reach_of(left)
    angles = [np.where(reach.turns, at, hold(at, *reach.span(left.circuit))) for at in angles]
    return replace(left, branch=np.where(_meets(left, angles[0], a[0], b[0]), 1, -1)), angles


def _meets(linkage: FourBar, phi: Number, a: Vec, b: Vec) -> Truth:
    """Whether the linkage has its pins at these positions when the input is at `phi`."""
    pose = linkage.pose(phi)
    return (pose.A - a).norm() + (pose.B - b).norm() < 5e-6 * linkage.coupler


def _positions(values: Mapping[str, Number]) -> list[list[Vec]]:
    """A, B and K, each in the three poses. K starts at the origin."""
    k = [Vec(0.0, 0.0), *(Vec(values[f"x_{j}"], values[f"y_{j}"]) for j in (2, 3))]
    angles = 0.0, values["turn_2"], values["turn_3"]
    pins = (Vec(values[f"{name}_x"], values[f"{name}_y"]) for name in "ab")
    return [*([at + z.turned(by) for at, by in zip(k, angles, strict=True)] for z in pins), k]


def _body_outlines(a: Sequence[Vec], b: Sequence[Vec], k: Sequence[Vec]) -> Items:
    corners = zip(a, b, k, strict=True)
    return [Curve(join(*three), "guide", "thin", closed=True, fill=0.1) for three in corners]


def poses_model() -> Model:
    """The live four-bar through three poses, which reports its branch and order defects."""

    def build(phi: Number, **values: Number) -> View:
        a, b, k = _positions(values)
        size = reduce(np.maximum, (at.norm() for at in (a[0], b[0], k[1], k[2])))
        linkage, angles = through(a, b, k[0], size)
        reach = reach_of(linkage)
        low, high = reach.span(linkage.circuit)
        held = np.where(reach.turns, angles[0] + phi, hold(angles[0] + phi, low, high))
        # The samples are denser near the dead points, where the coupler moves fastest.
        whole_range = low + (high - low) * np.sin(sweep(0, np.pi / 2, 721)) ** 2
        pose, paths = linkage.pose(held), linkage.pose(whole_range)
        items: Items = [
            _body_outlines(a, b, k),
            [Curve(paths.A, "driver", "hair"), Curve(paths.B, "output", "hair")],
            [Curve(paths.K, "path", "thin"), parts.line(pose.A0, pose.B0), links(pose)],
            [parts.point(at, str(j), "guide") for j, at in enumerate(k, 1)],
            joints(pose, ("A_0", "A", "B", "B_0", "")),
        ]
        pivots = [
            pin + (pivot - pin) * np.minimum(1, _SHOWN * size / (pivot - pin).norm())
            for pin, pivot in ((a[0], pose.A0), (b[0], pose.B0))
        ]
        near = np.maximum(linkage.crank, linkage.rocker) < _SHOWN * size
        swept = [row.where(near, k[0]) for row in (paths.A, paths.B, paths.K)]
        second, third = (_meets(linkage, angles[j], a[j], b[j]) for j in (1, 2))
        doubles_back = reach.rocks & ((angles[1] - angles[0]) * (angles[2] - angles[1]) < 0)
        defect = "Branch defect: the input cannot drive the linkage from pose 1 to pose {}."
        missed = np.where(second, 0, 1) + np.where(third, 0, 2)
        notices = [
            *(Notice(missed == k, defect.format(j)) for k, j in enumerate(("2", "3", "2 or 3"), 1)),
            Notice(
                (missed == 0) & doubles_back,
                "Order defect: pose 2 does not lie on the way from pose 1 to pose 3.",
            ),
            Notice(np.logical_not(near), "A link is so long that it leaves the picture."),
        ]
        shown = {name: getattr(linkage, name) for name in ("crank", "coupler", "rocker", "frame")}
        for name, pivot in ("A_0", pose.A0), ("B_0", pose.B0):
            shown |= {f"x of {name}": pivot.x, f"y of {name}": pivot.y}
        readouts = [
            Readout("type", kind_index_of(linkage), choices=KINDS),
            *(Readout(label, value, digits=2) for label, value in shown.items()),
            Readout("transmission angle μ", np.degrees(linkage.transmission_angle(held)), "°", 1),
        ]
        scene = Scene(items, box([*a, *b, *k, *pivots, *swept]), aspect=0.9)
        return View([scene], readouts, notices, wrap(held - angles[0]))

    return Model("three-poses", "A four-bar through three poses", build, _SLIDERS)


def poses_diagram() -> Picture:
    """The construction of a fixed pivot from the three positions of its pin."""
    poses = {"x_2": 3, "y_2": 1.2, "x_3": 6.2, "y_3": -0.3, "turn_2": -0.25, "turn_3": -0.55}
    a, b, k = _positions(poses | {"a_x": 0, "a_y": -1.5, "b_x": -1.3, "b_y": -0.5})
    pivot, level = circumcentre("A", a), Vec(1.7, 0)
    spoke = a[0] - pivot
    arc = pivot + spoke.turned(sweep(0.25, angle_about(pivot, a[0], a[2]) - 0.25))
    middles = [(a[j] + a[j + 1]) / 2 for j in (0, 1)]
    items: Items = [
        _body_outlines(a, b, k),
        [Curve(arc, "driver", "thin"), Curve(join(*a), "ink", "hair", "dashed")],
        [parts.line(pivot, middle + (middle - pivot) * 0.15) for middle in middles],
        [parts.bar(pivot, a[0], "driver"), parts.pivot(pivot, "A_0")],
        [parts.joint(at, f"A_{j}") for j, at in enumerate(a, 1)],
        [parts.point(at, f"K_{j}", "path") for j, at in enumerate(k, 1)],
        parts.arrow(k[0], k[0] + (a[0] - k[0]) * 0.88, role="coupler"),
        Label((k[0] + a[0]) / 2, "z", "coupler", level),
        [parts.line(k[0], k[0] + level, "solid"), parts.line(k[2], k[2] + level, "dashed")],
        parts.line(k[2], k[2] + level.turned(poses["turn_3"]), "solid"),
        parts.angle_arc(k[2], 1.4, 0, poses["turn_3"], "α_3"),
    ]
    return Picture("The pivot for three positions of a pin", Scene(items, aspect=0.7))
