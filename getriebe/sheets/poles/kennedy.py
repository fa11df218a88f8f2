"""The six poles of a four-bar, on Kennedy's four lines."""

from dataclasses import replace
from typing import Any

from ...calculus import Number, Vec, box
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Label, Scene
from ...mechanisms.four_bar import FourBar, reach_of
from ...mechanisms.linkage.poles import pole_of
from ...views.four_bar import length_sliders, link_states, running
from ...views.instant import only, ray, vector
from ...views.lengths import in_equal_steps
from ...views.transfer import Graph, over_input


def kennedy_model(example: FourBar) -> Model:
    def build(phi: Number, **lengths: Any) -> View:
        linkage = replace(example, **lengths)
        held, angles = running(linkage, phi)
        (a0, a, b, b0, _), size = linkage.pose(held), linkage.frame + linkage.crank
        crank, coupler, rocker = link_states(linkage, held)
        p20, p31 = pole_of(coupler, size), pole_of(rocker.against(crank), size)
        shared = (p31 - a0).left() * 0.6

        def through(one: Vec, other: Vec, pole: Vec) -> Curve:
            nearer = one.where((pole - one).norm() < (pole - other).norm(), other)
            return ray(nearer, pole, 9 * size)

        items: Items = [
            [through(a0, a, p20), through(b0, b, p20), through(a, b, p31), through(a0, b0, p31)],
            parts.line(a0, b0, "solid"),
            [parts.bar(b0, b, "output"), parts.bar(a, b, "coupler"), parts.bar(a0, a, "driver")],
            only(shared.norm() < 9 * size, vector(p31, shared, 0.02 * size, "v")),
            [parts.pivot(a0, "P_{10}"), parts.pivot(b0, "P_{30}")],
            [parts.joint(a, "P_{21}"), parts.joint(b, "P_{32}")],
            [parts.point(p20, "P_{20}", "path"), parts.point(p31, "P_{31}", "path")],
            Label((a0 + a) / 2, "1", "driver"),
            Label((a + b) / 2, "2", "coupler"),
            Label((b + b0) / 2, "3", "output"),
        ]
        low, high = box(linkage.pose(angles)[:4])
        scene = Scene(items, [low - Vec(0.25 * size, 0), high + Vec(0.1, 0.36) * size])
        ratio = Graph(linkage.transfer(angles, 1)[1], rocker.rate)
        diagram = over_input(angles, held, Axis("ψ′"), [ratio], steep_ends=reach_of(linkage).rocks)
        readouts = [
            Readout("from P_{10} to P_{31}", p31.x - a0.x),
            Readout("from P_{30} to P_{31}", p31.x - b0.x),
        ]
        return View([scene, diagram], readouts, held=held)

    sliders = [Slider.input_angle(58), *in_equal_steps(length_sliders(example))]
    return Model("kennedy", "The six poles of a four-bar", build, sliders)
