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

# How far the crank turns to either side of the chosen position, in degrees.
_SWING = 25


def euler_savary_diagram() -> Picture:
    """The figure from which the Euler–Savary equation is derived.

    It shows a link that turns clockwise about its instant centre P at 1 rad/s, with an
    inflection circle of diameter 1.

    Returns
    -------
    Picture
        A pole ray with the point K, its centre of curvature K0 and the inflection point W.
    """
    pole, p_w, alpha = Vec(0.0, 0.0), Vec(0.0, 1.0), np.radians(50)
    # The inflection pole has no acceleration. From it follows the motion of any other point.
    point = LinkState(p_w, Vec(1.0, 0.0), pole, 0.0, -1.0, 0.0).shifted_to(polar(0.46, alpha))
    k, k0, w = point.at, curvature_centre_of(point), polar(np.sin(alpha), alpha)
    arc = k0 + (k - k0).turned(sweep(-0.6, 0.6, 31))
    along, aside = polar(1.0, alpha), polar(1.0, alpha).left()
    items: Items = [
        parts.arrow(Vec(-0.75, 0), Vec(1.1, 0), "t", "guide"),
        parts.arrow(Vec(0, -0.1), Vec(0, 1.2), "n", "guide"),
        parts.circle(p_w / 2, 0.5, "middle", "thin"),
        Label(p_w / 2 + polar(0.5, 2.3), "k_w", "middle", Vec(-1, 1)),
        parts.dimension(pole, p_w, "D", Vec(-0.64, 0)),
        [
            parts.dimension(pole, k, "r", aside * 0.07),
            parts.dimension(pole, k0, "r_0", aside * -0.6),
        ],
        [parts.arrow(pole, k0 + along * 0.2, "+"), parts.line(p_w, w, "dashed")],
        Curve(w + join(-along, aside - along, aside) * 0.05, "ink", "hair"),
        parts.angle_arc(pole, 0.2, 0, alpha, "α"),
        Curve(arc, "path"),
        parts.arrow(k, k + point.velocity, "v", "coupler"),
        parts.arrow(k, k + point.acceleration, role="driver"),
        Label(k + point.acceleration * 0.6, "a", "driver", Vec(-1, -0.3)),
        [parts.point(pole, "P"), parts.point(p_w, "P_w", "middle"), parts.point(w, "W", "middle")],
        [parts.point(k, "K", "path"), parts.point(k0, "K_0", "path")],
    ]
    return Picture("A pole ray and the inflection circle", Scene(items, aspect=0.66))


def inflection_model(example: FourBar) -> Model:
    """A coupler point that can be moved along a pole ray, with the curvature of its path.

    The point K is chosen in one position of the coupler, and then moves with the coupler.

    Parameters
    ----------
    example : FourBar
        The linkage. The sliders' ranges suit Chebyshev's crank-rocker.

    Returns
    -------
    Model
        The live model "inflection", for `explore`.
    """

    def build(phi: Number, position: Number, ray_angle: Number, share: Number) -> View:
        _, coupler, _ = link_states(example, position)
        pole, p_w = pole_of(coupler), inflection_pole_of(coupler)
        diameter, tangent = (p_w - pole).norm(), (pole - p_w).left().unit()
        # The chord runs from P to W, and K lies at the fraction `share` of it.
        chord = tangent.turned(ray_angle) * (diameter * np.sin(ray_angle))
        point = coupler.shifted_to(pole + chord * share)
        arm, centre = point.at - coupler.at, curvature_centre_of(point)
        linkage = replace(example, point=(arm.norm(), arm.turned(-coupler.turn).angle()))
        swing = np.radians(sweep(-_SWING, _SWING, 101))
        pose, nearby = linkage.pose(position + phi), linkage.pose(position + swing)
        radius, middle = (centre - point.at).norm(), mean([pole, p_w])
        curved, corner = radius < 1e4 * diameter, Vec(0.62, 0.62) * diameter
        bounds = box([middle - corner, middle + corner, *nearby[:4], pole + chord * 1.6])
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
            [links(pose), Curve(linkage.pose(position + 2.4 * swing).K, "path")],
            [parts.point(pole, "P"), parts.point(pole + chord, role="middle"), joints(pose)],
            Label(pole + chord, "W", "middle", when=np.absolute(share - 1) > 0.05),
        ]
        along, outward = point.velocity.unit(), chord.unit()

        def local(place: Vec) -> tuple[Number, Number]:
            """Coordinates from K's chosen position, along its path and along its ray."""
            return (place - point.at).dot(along), (place - point.at).dot(outward)

        curves: Items = [
            parts.rule(y=0),
            parts.plot(*local(nearby.K), "path"),
            parts.cursor(*local(pose.K), "path"),
        ]
        axes = (
            Axis("along the path's tangent", is_length=True),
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
        Slider("phi", "Δφ", "crank rotation", 0, -_SWING, _SWING, 1, "°"),
        Slider("share", "PK/PW", "ratio", 0.6, 0.2, 1.6, 0.02),
        Slider("ray_angle", "α", "ray angle", 110, 30, 150, 1, "°"),
        Slider("position", "φ", "crank angle", 215, 190, 275, 1, "°"),
    ]
    return Model("inflection", "A coupler point on a pole ray", build, sliders)
