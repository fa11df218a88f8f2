"""The centrodes of the antiparallel linkage's cranks."""

import numpy as np

from ...calculus import Number, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Curve, Items, Scene
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.linkage.poles import pole_of
from ...views.elliptical import ASPECT, bounds, eccentricity_slider, wheels
from ...views.four_bar import link_states
from ...views.instant import only


def centrodes_model(example: EllipticalGears) -> Model:
    """The curves come from the linkage alone; the gears only lie behind them."""

    def build(phi: Number, eccentricity: Number, pitch_curves: Number) -> View:
        gears = EllipticalGears(example.semi_major, eccentricity)
        linkage = gears.linkage()
        a0, a, b, b0, _ = linkage.pose(phi)
        so_far = sweep(0, phi, 241)
        (crank, _, rocker), (was_1, _, was_3) = (link_states(linkage, x) for x in (phi, so_far))
        pole, trail = pole_of(rocker.against(crank)), pole_of(was_3.against(was_1))
        behind = [
            Curve(wheel.pitch_curve().points, wheel.role, "none", fill=0.12)
            for wheel in wheels(gears, phi)
        ]
        items: Items = [
            only(pitch_curves > 0, behind),
            Curve(a0 + (trail - a0).turned(crank.turn - was_1.turn), "driver"),
            Curve(b0 + (trail - b0).turned(rocker.turn - was_3.turn), "output"),
            parts.line(a0, b0),
            [parts.bar(a0, a, "driver"), parts.bar(b0, b, "output"), parts.bar(a, b, "coupler")],
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0")],
            [parts.joint(a, "A"), parts.joint(b, "B"), parts.point(pole, "P_{31}", "path")],
        ]
        to_foci = (pole - a0).norm(), (pole - a).norm()
        readouts = [
            Readout("A_0P_{31}", to_foci[0]),
            Readout("AP_{31}", to_foci[1]),
            Readout("their sum", np.add(*to_foci)),
        ]
        return View([Scene(items, bounds(gears), aspect=ASPECT)], readouts)

    sliders = [
        Slider.input_angle(250),
        eccentricity_slider(example, low=0.05),
        Slider.choice("pitch_curves", "the gears", ("hidden", "shown"), 1),
    ]
    return Model("centrodes", "The centrodes of the antiparallel crank linkage", build, sliders)
