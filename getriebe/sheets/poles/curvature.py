"""The inflection circle, and the curvature of a point on a pole ray."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, box, join, mean, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...mechanisms.four_bar import FourBar
from ...mechanisms.linkage.poles import curvature_centre_of, inflection_pole_of, pole_of
from ...mechanisms.linkage.state import LinkState
from ...views.four_bar import joints, link_states, links
from ...views.instant import near_arc, only, ray

_SWING = 25


def euler_savary_diagram() -> Picture:
    """A link that turns clockwise about P at 1 rad/s, with an inflection circle of diameter 1."""
    pole, top, slope = Vec(0.0, 0.0), Vec(0.0, 1.0), np.radians(50)
    point = LinkState(top, Vec(1.0, 0.0), pole, 0.0, -1.0, 0.0).shifted_to(polar(0.46, slope))
    k, k0, w = point.at, curvature_centre_of(point), polar(np.sin(slope), slope)
    arc = k0 + (k - k0).turned(sweep(-0.6, 0.6, 31))
    corner = (pole - w).unit() * 0.05, (top - w).unit() * 0.05
    items: Items = [
        parts.arrow(Vec(-0.75, 0), Vec(1.1, 0), "t", "guide"),
        parts.arrow(Vec(0, -0.1), Vec(0, 1.2), "n", "guide"),
        parts.circle(top / 2, 0.5, "middle", "thin"),
        Label(top / 2 + polar(0.5, 2.3), "k_w", "middle", Vec(-1, 1)),
        parts.dimension(pole, top, "D", Vec(-0.64, 0)),
        [parts.line(pole, k0, "solid", "ink"), parts.line(top, w, "dashed")],
        Curve(w + join(corner[0], corner[0] + corner[1], corner[1]), "ink", "hair"),
        parts.angle_arc(pole, 0.2, 0, slope, "α"),
        Curve(arc, "path"),
        parts.arrow(k, k + point.velocity, "v", "coupler"),
        parts.arrow(k, k + point.acceleration, role="driver"),
        Label(k + point.acceleration * 0.6, "a", "driver", Vec(-1, -0.3)),
        [parts.point(pole, "P"), parts.point(top, "P_w", "middle"), parts.point(w, "W", "middle")],
        [parts.point(k, "K", "path"), parts.point(k0, "K_0", "path")],
    ]
    return Picture("A pole ray and the inflection circle", Scene(items, aspect=0.56))


def inflection_model(example: FourBar) -> Model:
    """K is chosen in one position of the coupler, and then moves with it."""

    def build(phi: Number, position: Number, ray_angle: Number, share: Number) -> View:
        _, coupler, _ = link_states(example, position)
        pole, top = pole_of(coupler), inflection_pole_of(coupler)
        diameter, tangent = (top - pole).norm(), (pole - top).left().unit()
        chord = tangent.turned(ray_angle) * (diameter * np.sin(ray_angle))
        point = coupler.shifted_to(pole + chord * share)
        arm, centre = point.at - coupler.at, curvature_centre_of(point)
        linkage = replace(example, point=(arm.norm(), arm.turned(-coupler.turn).angle()))
        pose, turns = linkage.pose(position + phi), np.radians(sweep(-_SWING, _SWING, 101))
        stretch, radius = linkage.pose(position + turns).K, (centre - point.at).norm()
        middle, curved = mean([pole, top]), radius < 1e4 * diameter
        corner = Vec(0.62, 0.62) * diameter
        bounds = box(
            [
                middle - corner,
                middle + corner,
                *linkage.pose(position + turns)[:4],
                pole + chord * 1.6,
            ]
        )
        items: Items = [
            parts.line(pole - tangent * (0.6 * diameter), pole + tangent * (0.6 * diameter)),
            Label(pole + tangent * (0.6 * diameter), "t", "guide"),
            parts.circle(middle, diameter / 2, "middle", "thin"),
            parts.line(pole, pole + chord * 1.6, "solid"),
            parts.angle_arc(
                pole, 0.2 * diameter, tangent.angle(), tangent.angle() + ray_angle, "α"
            ),
            only(curved, [ray(pole, centre, 9 * diameter), parts.point(centre, "K_0", "path")]),
            only(curved, near_arc(centre, radius, point.at, 0.3 * diameter, "guide", "dotted")),
            [links(pose), Curve(linkage.pose(position + 2.4 * turns).K, "path")],
            [parts.point(pole, "P"), parts.point(pole + chord, role="middle"), joints(pose)],
            Label(pole + chord, "W", "middle", when=np.absolute(share - 1) > 0.05),
        ]
        along, outward = point.velocity.unit(), chord.unit()

        def seen(place: Vec) -> tuple[Number, Number]:
            return (place - point.at).dot(along), (place - point.at).dot(outward)

        curves: Items = [
            parts.rule(y=0),
            parts.plot(*seen(stretch), "path"),
            parts.cursor(*seen(pose.K), "path"),
        ]
        axes = (
            Axis("along the tangent", is_length=True),
            Axis("away from P", least_span=0.04, is_length=True),
        )
        readouts = [
            Readout("PK", chord.norm() * share),
            Readout("PW", chord.norm()),
            Readout("radius KK_0", radius, when=curved),
            Readout("radius KK_0", 0, choices=["infinite"], when=np.logical_not(curved)),
        ]
        return View([Scene(items, bounds), Diagram(curves, *axes)], readouts)

    sliders = [
        Slider("phi", "Δφ", "crank's turn", 0, -_SWING, _SWING, 1, "°"),
        Slider("share", "PK/PW", "K on its ray", 0.6, 0.2, 1.6, 0.02),
        Slider("ray_angle", "α", "ray angle", 110, 30, 150, 1, "°"),
        Slider("position", "φ", "chosen position", 215, 190, 275, 1, "°"),
    ]
    return Model("inflection", "A coupler point on a pole ray", build, sliders)
