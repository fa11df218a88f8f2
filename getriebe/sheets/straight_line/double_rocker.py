"""The symmetric double-rocker, and Roberts' construction that ties it to the crank-rocker."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Panel, Scene, flatten
from ...mechanisms.four_bar import FourBar, Pose, kind_index_of
from ...mechanisms.grashof import KINDS
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import symmetric_double_rocker
from ...views.four_bar import box, joints, links, point_sliders, whole_cycle
from ...views.meyer_zur_capellen import height_slider

PRIMED = ("A_0′", "A′", "B′", "B_0′", "K")
_RAY_STEP = 0.1


def cognate_poses(linkage: FourBar, pose: Pose) -> tuple[Pose, Pose]:
    """Where the joints of the two cognates are: three parallelograms and similar triangles."""
    a0, a, b, b0, k = pose

    def apex(start: Vec, end: Vec) -> Vec:
        return start + (end - start).turned(linkage.point[1]) * (linkage.point[0] / linkage.coupler)

    first, last, pivot = a0 + (k - a), b0 + (k - b), apex(a0, b0)
    return Pose(a0, first, apex(first, k), pivot, k), Pose(pivot, apex(k, last), last, b0, k)


def _by_coupler(linkage: FourBar, turn: Number) -> Pose:
    """A symmetric double-rocker whose coupler has turned so far from the crossed position."""
    driver = linkage.cognates()[0]
    return cognate_poses(driver, driver.pose(np.pi + turn))[0]


def _contact_diagrams(linkage: FourBar, six_point: FourBar) -> list[Diagram]:
    """The distance from g near K: magnified, and on logarithmic scales, where slope is order."""
    linear: list[Items] = [parts.rule(y=0, role="ink", dash="solid")]
    logarithmic: list[Items] = []
    for one, name in ((six_point, "six-point φ_0"), (linkage, "this φ_0")):
        near = _by_coupler(one, sweep(-1, 1, 121)).K
        nearer = _by_coupler(one, -np.exp(sweep(np.log(0.04), np.log(1.2), 121))).K
        curve = parts.plot(near.x, 1000 * (near.y - 1), "path", name)
        curve = curve if one is linkage else replace(curve, role="guide", dash="dashed")
        linear.append(curve)
        logarithmic.append(replace(curve, points=Vec(nearer.x, np.absolute(nearer.y - 1)), name=""))
    for order, at in ((4, Vec(0.06, 4e-5)), (6, Vec(0.35, 2e-10))):
        end = Vec(2 * at.x, 2**order * at.y)
        middle = Vec(2**0.5 * at.x, 2 ** (order / 2) * at.y)
        side = Vec(-0.01, middle.y) if order == 4 else Vec(0.1, -middle.y / 2)
        logarithmic += [
            parts.line(at, end, "solid", "ink"),
            Label(middle, f"x^{order}", toward=side),
        ]
    return [
        Diagram(linear, Axis("x/D", "", -0.75, 0.75), Axis("(y − D)/D", "‰", -2, 2)),
        Diagram(
            logarithmic,
            Axis("x/D, logarithmic", "", 0.05, 1, log=True),
            Axis("|y − D|/D", "", 1e-11, 1e-1, log=True),
        ),
    ]


def contact_model(example: MeyerZurCapellen) -> Model:
    """Bild 4a, with λ and φ0 free."""

    def build(coupler_height: Number, ray_angle: Number) -> View:
        linkage = symmetric_double_rocker(coupler_height, ray_angle)
        best = MeyerZurCapellen(coupler_height)
        pose, pole = linkage.pose(ray_angle), Vec(0.0, 0.0)
        # As the pivots run off to infinity, the picture stays with the coupler.
        far = np.minimum(1, 4.2 / pose.A0.norm())
        wide = np.maximum(1.4, pose.A.x + 0.5)
        top = np.maximum(1, coupler_height) + 0.55
        items: Items = [
            parts.arrow(Vec(-wide - 0.1, 0), Vec(wide + 0.3, 0), "t", "guide"),
            parts.arrow(Vec(0, -0.5), Vec(0, top), "n", "guide"),
            parts.circle(Vec(0, 0.5), 0.5, "ink", "thin"),
            Curve(_by_coupler(linkage, sweep(-1.3, 1.3, 61)).K, "path"),
            parts.line(pose.A0, pose.B0),
            links(pose),
            parts.dimension(Vec(-0.5, 0), Vec(-0.5, 1), "D", Vec(0.5 - wide, 0)),
            parts.dimension(Vec(pose.A.x, 0), pose.A, "λD", Vec(wide - pose.A.x, 0)),
            parts.angle_arc(pole, 0.72, 0, ray_angle, "φ_0"),
            joints(pose, PRIMED),
            parts.point(pole, "P"),
            Label(Vec(0, 0.5) + polar(0.5, 3.7), "k_w", toward=Vec(-1, -0.3)),
        ]
        bounds = box([pose.A0 * far, pose.B0 * far, Vec(-wide - 0.3, top), Vec(wide + 0.3, 0)])
        readouts = [
            Readout("sin²φ_0", np.sin(ray_angle) ** 2),
            Readout("(1 + 2λ)/4", np.sin(best.ray_angle) ** 2),
            Readout("six points at φ_0", np.degrees(best.ray_angle), "°", 2),
            Readout("rockers l_1′/D", linkage.crank),
            Readout("coupler l_2′/D", linkage.coupler),
            Readout("frame l_4′/D", linkage.frame),
        ]
        reached = np.absolute(np.degrees(ray_angle - best.ray_angle)) <= _RAY_STEP
        notice = Notice(reached, "Six-point contact, as nearly as the sliders allow.")
        panels: list[Panel] = [
            Scene(items, bounds, aspect=1.05),
            *_contact_diagrams(linkage, best.double_rocker),
        ]
        return View(panels, readouts, [notice])

    controls = [
        height_slider(example),
        Slider("ray_angle", "φ_0", "ray angle", 48, 40, 80, _RAY_STEP, "°"),
    ]
    return Model("contact", "Four-point and six-point contact", build, controls)


def double_rocker_model(example: MeyerZurCapellen) -> Model:
    """Bild 4b, driven by the one link that turns fully."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        linkage, turns = guide.double_rocker, sweep(-np.pi, np.pi, 241)
        pose, cycle = _by_coupler(linkage, phi), _by_coupler(linkage, turns)
        end = Vec(1.5 * np.max(cycle.K.x), 1.0)
        items: Items = [
            [parts.line(Vec(-end.x, 1.0), end, "solid", "ink"), Label(end, "g", toward=Vec(1, 0))],
            parts.line(pose.A0, pose.B0),
            Curve(cycle.A, "driver", "hair"),
            Curve(cycle.B, "output", "hair"),
            [Curve(cycle.K, "path"), links(pose), joints(pose, PRIMED)],
        ]
        x, angle = np.degrees(turns), np.degrees(phi)

        def rockers(at: Pose) -> list[Number]:
            return [np.degrees(link.angle()) for link in (at.A - at.A0, at.B - at.B0)]

        (first, second), present = rockers(cycle), rockers(pose)
        curves: Items = [
            parts.plot(x, first, "driver", "A_0′A′"),
            parts.plot(x, second, "output", "B_0′B′", "dashed"),
            parts.cursor(angle, present[0], "driver"),
            parts.point(Vec(angle, present[1]), role="output"),
        ]
        axes = Axis("coupler's turn α", "°", -180, 180), Axis("rocker's direction", "°", 0, 180)
        readouts = [
            Readout("rockers l_1′/D", linkage.crank),
            Readout("coupler l_2′/D", linkage.coupler),
            Readout("frame l_4′/D", linkage.frame),
            Readout("arms k′/D", linkage.point[0]),
            Readout("ray angle φ_0", np.degrees(guide.ray_angle), "°", 2),
        ]
        scene = Scene(items, box([*cycle, end, Vec(-end.x, 1.0)]), aspect=0.95)
        return View([scene, Diagram(curves, *axes)], readouts)

    turn = Slider.input_angle(-40, low=-180, symbol="α", label="coupler's turn")
    return Model(
        "double-rocker", "Meyer zur Capellen's double-rocker", build, [turn, height_slider(example)]
    )


def _cognate_readouts(linkage: FourBar, stars: str) -> list[Readout]:
    lengths = {
        "input l_1": linkage.crank,
        "coupler l_2": linkage.coupler,
        "output l_3": linkage.rocker,
        "frame l_4": linkage.frame,
        "arm k": linkage.point[0],
    }
    kind = Readout("cognate " + stars, kind_index_of(linkage), choices=KINDS)
    return [kind, *(Readout(name + stars, length) for name, length in lengths.items())]


def roberts_model(example: FourBar) -> Model:
    """A crank-rocker and its two cognates on their one curve, for any coupler point."""

    def build(phi: Number, point_distance: Number, point_angle: Number, shown: Number) -> View:
        linkage = replace(example, point=(point_distance, point_angle))
        pose, cycle = linkage.pose(phi), whole_cycle(linkage)
        first, second = cognate_poses(linkage, pose)

        def only(choice: int, items: Items) -> Items:
            return [replace(item, when=(shown == 0) | (shown == choice)) for item in flatten(items)]

        items: Items = [
            Curve(join(pose.A0, pose.B0, first.B0), "guide", "hair", "dashdot", closed=True),
            Curve(cycle.K, "path"),
            [only(2, links(first, "middle")), only(3, links(second, "coupler2"))],
            only(1, links(pose)),
            [
                parts.pivot(pose.A0, "A_0"),
                parts.pivot(pose.B0, "B_0"),
                parts.pivot(first.B0, "C_0"),
            ],
            only(1, [parts.joint(pose.A, "A"), parts.joint(pose.B, "B")]),
            only(2, [parts.joint(first.A, "A*"), parts.joint(first.B, "B*")]),
            only(3, [parts.joint(second.A, "A**"), parts.joint(second.B, "B**")]),
            parts.point(pose.K, "K", "path"),
        ]
        at_a0, at_b0 = linkage.cognates()
        readouts = _cognate_readouts(at_a0, "*") + _cognate_readouts(at_b0, "**")
        one, other = cognate_poses(linkage, cycle)
        return View([Scene(items, box([*cycle, *one, *other]), aspect=1.1)], readouts)

    distance, angle = point_sliders(example, float(example.coupler))
    controls = [
        Slider.input_angle(130, label="crank angle"),
        replace(distance, low=0.5),
        angle,
        Slider.choice("shown", "linkages", ["all", "given", "first", "second"]),
    ]
    return Model("roberts", "A crank-rocker and its two cognates", build, controls)
