"""The symmetric double-rocker, from four-point contact to six."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, box, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Panel, Scene
from ...mechanisms.four_bar import FourBar
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import symmetric_double_rocker
from ...views.four_bar import joints, links
from ...views.meyer_zur_capellen import height_slider
from .cycloid_linkage import construction, length_readouts, pole_point, scene_bounds
from .poses import LARGE_COUPLER, PRIMED, by_coupler

_RAY_STEP = 0.1


def height_diagram() -> Picture:
    """The isosceles triangle from which the height of K follows."""
    alpha = 0.7
    a0, a, b, b0, k = pose = by_coupler(LARGE_COUPLER, alpha)
    base, middle, half = (a0 + b0) / 2, (a + b) / 2, (b0 - a0) / 2
    left, right = b - half, a + half
    across, up = (right - left).unit() * 0.1, (base - middle).unit() * 0.1
    start, end = left.x - 0.35, right.x + 0.35
    items: Items = [
        [parts.arrow(Vec(start - 0.1, 0), Vec(end + 0.3, 0), "t", "guide"), parts.line(a0, b0)],
        links(pose),
        [parts.line(base, right, "dashed", "driver"), parts.line(base, left, "dashed", "output")],
        [Curve(join(left, b), "frame", "normal"), Curve(join(a, right), "frame", "normal")],
        [Curve(join(left, right), "ink", "thin"), Curve(join(base, middle, k), "ink", "thin")],
        Curve(join(middle - across, middle - across + up, middle + up), "ink", "hair"),
        [parts.line(a, a - half / 2, "solid"), parts.angle_arc(a, 0.5, np.pi, np.pi + alpha, "")],
        Label(a + polar(0.36, np.pi + alpha / 5), "α", toward=Vec(0, 1)),
        [
            parts.line(k, Vec(start, k.y), "solid"),
            parts.dimension(Vec(start, 0), Vec(start, k.y), "n_K"),
        ],
        parts.line(b0, Vec(end, b0.y), "solid"),
        parts.dimension(Vec(end, 0), Vec(end, b0.y), "−n_0"),
        [joints(pose, PRIMED), parts.point(base, "M_0"), parts.point(middle, "M")],
        [parts.point(left), parts.point(right)],
        Label(k + Vec(-0.95, 0.3), "MK = (1 − λ)D", centred=True),
        Label(base * 0.25 + right * 0.75, "l_1′", "driver", Vec(1, -1)),
        Label(base * 0.4 + left * 0.6, "l_1′", "output", Vec(-1, -1)),
        Label((left + b) / 2, "l_4′/2", "frame", Vec(0, -1)),
        Label((a + right) / 2, "l_4′/2", "frame", Vec(0, 1)),
        Label(b * 0.75 + middle * 0.25, "l_2′", "coupler", Vec(1, -1)),
        Label(middle * 0.45 + right * 0.55, "w", toward=Vec(0.2, -1)),
    ]
    bounds = box([a0, Vec(start - 0.1, k.y), Vec(end + 0.3, right.y)])
    return Picture("The height of K when the coupler has turned", Scene(items, bounds, aspect=0.62))


def _contact_diagrams(linkage: FourBar, six_point: FourBar) -> list[Diagram]:
    """The distance of K from g, on linear and on logarithmic scales.

    On logarithmic scales the slope is the number of points of contact.
    """
    linear: list[Items] = [parts.rule(y=0, role="ink", dash="solid")]
    logarithmic: list[Items] = []
    for one, name in ((six_point, "six-point φ_0"), (linkage, "this φ_0")):
        near = by_coupler(one, sweep(-1, 1, 121)).K
        nearer = by_coupler(one, -np.exp(sweep(np.log(0.04), np.log(1.2), 121))).K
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
            Label(middle, f"slope {order}", toward=side),
        ]
    return [
        Diagram(linear, Axis("t_K/D", "", -0.75, 0.75), Axis("(n_K − D)/D", "‰", -2, 2)),
        Diagram(
            logarithmic,
            Axis("t_K/D, logarithmic", "", 0.05, 1, log=True),
            Axis("|n_K − D|/D", "", 1e-11, 1e-1, log=True),
        ),
    ]


def contact_model(example: MeyerZurCapellen) -> Model:
    """Bild 4a, with λ and φ0 free."""

    def build(coupler_height: Number, ray_angle: Number) -> View:
        best = MeyerZurCapellen(coupler_height)
        # The slider's steps would miss the one angle that gives six points.
        snapped = np.absolute(np.degrees(ray_angle - best.ray_angle)) < 0.99 * _RAY_STEP
        ray_angle = np.where(snapped, best.ray_angle, ray_angle)
        linkage = symmetric_double_rocker(coupler_height, ray_angle)
        pose = linkage.pose(ray_angle)
        right, top = np.maximum(1.4, pose.A.x + 0.5), np.maximum(1, coupler_height) + 0.55
        items: Items = [
            construction(pose, right, top),
            Curve(by_coupler(linkage, sweep(-1.3, 1.3, 61)).K, "path"),
            [links(pose), joints(pose, PRIMED), pole_point()],
        ]
        readouts = [
            Readout("sin²φ_0", np.sin(ray_angle) ** 2, digits=4),
            Readout("(1 + 2λ)/4", np.sin(best.ray_angle) ** 2, digits=4),
            Readout("φ_0 for six points", np.degrees(best.ray_angle), "°", 2),
            *length_readouts(linkage),
        ]
        notice = Notice(snapped, "Six-point contact: the model has snapped to the exact ray angle.")
        panels: list[Panel] = [
            Scene(items, scene_bounds(pose, right, top), aspect=1.05),
            *_contact_diagrams(linkage, best.double_rocker),
        ]
        return View(panels, readouts, [notice])

    controls = [
        height_slider(example),
        Slider("ray_angle", "φ_0", "ray angle", 48, 40, 80, _RAY_STEP, "°"),
    ]
    return Model("contact", "Four-point and six-point contact", build, controls)


def double_rocker_model(example: MeyerZurCapellen) -> Model:
    """Bild 4b, with a close-up. The input is the coupler, the only link that turns fully."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        linkage = guide.double_rocker
        pose, cycle = by_coupler(linkage, phi), by_coupler(linkage, sweep(-np.pi, np.pi, 241))
        end, arm = Vec(1.5 * np.max(cycle.K.x), 1.0), linkage.point[0]
        shared: Items = [
            parts.line(Vec(-end.x - arm, 1.0), end, "solid", "ink"),
            [Curve(cycle.A, "driver", "hair"), Curve(cycle.B, "output", "hair")],
            [Curve(cycle.K, "path"), links(pose)],
        ]
        whole: Items = [
            [shared, parts.line(pose.A0, pose.B0), Label(end, "g", toward=Vec(1, 0))],
            joints(pose, ("A_0′", "", "", "B_0′", "")),
        ]
        close: Items = [
            [shared, parts.line(pose.B, pose.B + Vec(0.65 * arm, 0), "dashed")],
            parts.angle_arc(pose.B, 0.5 * arm, 0, phi, "α"),
            joints(pose, ("", "A′", "B′", "", "K")),
        ]
        corner = Vec(arm, arm) * 1.1
        scenes = [
            Scene(whole, box([*cycle, end, Vec(-end.x, 1.0)]), aspect=1.1, title="a) the linkage"),
            Scene(close, [pose.K - corner, pose.K + corner], aspect=1.1, title="b) close-up of K"),
        ]
        readouts = [
            *length_readouts(linkage),
            Readout("arms k′/D", arm),
            Readout("ray angle φ_0", np.degrees(guide.ray_angle), "°", 2),
        ]
        return View(scenes, readouts)

    turn = Slider.input_angle(-40, low=-180, symbol="α", label="coupler angle")
    return Model(
        "double-rocker", "Meyer zur Capellen's double-rocker", build, [turn, height_slider(example)]
    )
