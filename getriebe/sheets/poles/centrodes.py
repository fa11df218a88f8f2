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
    """The centrodes of the two cranks of an antiparallel crank linkage, traced as it moves.

    The curves are computed from the linkage alone. The pitch ellipses are drawn behind them for
    comparison.

    Parameters
    ----------
    example : EllipticalGears
        The gears whose equivalent linkage is shown.

    Returns
    -------
    Model
        The live model "centrodes", for `explore`.
    """

    def build(phi: Number, eccentricity: Number, pitch_curves: Number) -> View:
        gears = EllipticalGears(example.semi_major, eccentricity)
        linkage = gears.linkage()
        a0, a, b, b0, _ = linkage.pose(phi)
        crank, _, rocker = link_states(linkage, phi)
        past_crank, _, past_rocker = link_states(linkage, sweep(0, phi, 241))
        pole, past_poles = pole_of(rocker.against(crank)), pole_of(past_rocker.against(past_crank))
        behind = [
            Curve(wheel.pitch_curve().points, wheel.role, "none", fill=0.12)
            for wheel in wheels(gears, phi)
        ]
        items: Items = [
            only(pitch_curves > 0, behind),
            # Each earlier pole has since been carried round by the link on which it is marked.
            Curve(a0 + (past_poles - a0).turned(crank.turn - past_crank.turn), "driver"),
            Curve(b0 + (past_poles - b0).turned(rocker.turn - past_rocker.turn), "output"),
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
        Slider.choice("pitch_curves", "pitch ellipses", ("hidden", "shown"), 1),
    ]
    return Model("centrodes", "The centrodes of the antiparallel crank linkage", build, sliders)
