"""The limit positions of a crank-rocker, and the best crank-rocker for a swing."""

import numpy as np

from ...calculus import Number, Vec, box, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Items, Label, Scene
from ...mechanisms.four_bar import FourBar
from ...synthesis.swing import default_ratio, for_swing, forward_stroke
from ...views.four_bar import transmission_diagram, whole_cycle
from ...views.transfer import Graph, over_input
from .figures import bare_linkage


def extended_position(linkage: FourBar) -> Number:
    """The crank's angle in the limit position in which the coupler continues the crank."""
    reach, frame = linkage.crank + linkage.coupler, linkage.frame
    return np.arccos((reach**2 + frame**2 - linkage.rocker**2) / (2 * reach * frame))


def swing_model() -> Model:
    """The live crank-rocker that `for_swing` designs."""

    def build(phi: Number, swing: Number, time_ratio: Number) -> View:
        linkage, stroke = for_swing(swing, time_ratio), forward_stroke(time_ratio)
        start, turn = extended_position(linkage), sweep(0, 2 * np.pi)
        pose, cycle = linkage.pose(phi), whole_cycle(linkage)
        ends = [linkage.pose(at).B for at in (start, start + stroke)]
        lowest, psi = linkage.transfer(start, 0)[0], linkage.transfer(turn, 0)[0]
        items: Items = [
            [parts.line(pose.A0, pose.B0), Curve(cycle.A, "driver", "hair")],
            [parts.line(pose.B0, end, "dashed") for end in ends],
            Curve(pose.B0 + polar(linkage.rocker, lowest + sweep(0, swing, 61)), "output", "thin"),
            bare_linkage(pose),
        ]
        angle = Graph(np.degrees(psi), np.degrees(linkage.transfer(phi, 0)[0]))
        forward = parts.band(np.degrees(start), np.degrees(start + stroke))
        least = np.degrees(linkage.min_transmission_angle)
        longest = np.maximum(linkage.coupler, np.maximum(linkage.rocker, linkage.frame))
        readouts = [
            Readout("crank l_1/l_4", linkage.crank),
            Readout("coupler l_2/l_4", linkage.coupler),
            Readout("rocker l_3/l_4", linkage.rocker),
            Readout("minimum μ", least, "°", 1),
        ]
        notices = [
            Notice(
                longest > 0.999 * default_ratio(swing) * linkage.crank,
                "A longer coupler would be slightly better, but the link ratio limits it.",
            ),
            Notice(least < 30, "Even the best transmission angle for this task is poor."),
        ]
        panels = (
            Scene(items, box(cycle), aspect=0.8),
            over_input(turn, phi, Axis("ψ", "°"), [angle], forward),
            transmission_diagram(linkage, turn, phi),
        )
        return View(panels, readouts, notices)

    sliders = [
        Slider.input_angle(110),
        Slider("swing", "ψ_H", "swing angle", 50, 10, 120, 1, "°"),
        Slider("time_ratio", "q", "time ratio", 1.2, 0.6, 2.5, 0.01),
    ]
    return Model("swing", "The best crank-rocker for a swing and a time ratio", build, sliders)


def dead_positions() -> Picture:
    """The two limit positions, with the symbols of the chapter's equations."""
    swing, stroke = np.radians(55), forward_stroke(1.3)
    linkage = for_swing(swing, 1.3)
    start = extended_position(linkage)
    extended, folded = linkage.pose(start), linkage.pose(start + stroke)
    a0, b0 = extended.A0, extended.B0
    rocker, up = (extended.B - b0).angle(), Vec(0, 1)
    items: Items = [
        [parts.line(a0, b0), parts.line(extended.B, folded.B, "dashed")],
        parts.circle(a0, linkage.crank, "driver"),
        bare_linkage(folded, ("", "A_2", "B_2", "")),
        bare_linkage(extended, ("A_0", "A_1", "B_1", "B_0")),
        parts.angle_arc(a0, 0.6 * linkage.crank, start, start + stroke, "φ_H", "driver"),
        parts.angle_arc(b0, 0.5 * linkage.rocker, rocker, rocker + swing, "ψ_H", "output"),
        parts.angle_arc(extended.B, 0.22 * linkage.rocker, start + np.pi, rocker + np.pi, "μ"),
        Label(extended.A * 0.7, "l_1", "driver", -up),
        Label((extended.A + extended.B) / 2, "l_2", "coupler", -up),
        Label((extended.B + b0) / 2, "l_3", "output", Vec(1, 0)),
        Label(b0 * 0.6, "l_4", toward=-up),
    ]
    return Picture("A crank-rocker in its two limit positions", Scene(items, aspect=0.85))
