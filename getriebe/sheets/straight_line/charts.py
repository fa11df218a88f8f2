"""The diagrams of the straight-line crank-rocker."""

import numpy as np

from ...calculus import Number, Vec, join, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen, line_motion
from ...views.meyer_zur_capellen import height_slider
from ...views.transfer import transfer_diagrams


def transfer_model(example: MeyerZurCapellen) -> Model:
    """The rocker's angle and the distance from g, each with two derivatives."""

    def build(phi: Number, coupler_height: Number) -> View:
        guide, angles = MeyerZurCapellen(coupler_height), sweep(0, 2 * np.pi, 241)
        rocker = transfer_diagrams(angles, guide.transfer(angles), phi, guide.transfer(phi))
        curves, present = ([at.y for at in line_motion(guide, x, 2)] for x in (angles, phi))
        distance = transfer_diagrams(angles, curves, phi, present, "ȳ", "l₁", role="path")
        return View([*rocker, *distance], columns=2)

    controls = [Slider.input_angle(115, label="crank angle"), height_slider(example)]
    return Model(
        "straight-line-transfer", "Transfer functions of the crank-rocker", build, controls
    )


def quality_diagram(guide: MeyerZurCapellen, crank_sweep: float) -> Picture:
    """Bild 2: the length and the width of the tolerance band, which define Q_G."""
    quality, length = guide.straightness(crank_sweep)
    width = quality * length
    curve = Vec.of(guide.line_path(np.pi + np.linspace(-0.6, 0.6, 181) * crank_sweep)[0])
    start, end = Vec(length / 2, width), Vec(-length / 2, width)
    corners = join(start, end, Vec(end.x, 0), Vec(start.x, 0))
    items: Items = [
        Curve(corners, "guide", "none", closed=True, fill=0.14),
        parts.rule(y=0, role="ink", dash="solid"),
        Curve(curve, "path"),
        parts.dimension(end, start, "L", Vec(0, 0.35 * width)),
        parts.dimension(Vec(start.x, 0), start, "Δȳ", Vec(0.08 * length, 0)),
        parts.point(start),
        parts.point(end),
        Label(start, "K_A", toward=Vec(-1, -0.2 * width)),
        Label(end, "K_E", toward=Vec(1, -0.2 * width)),
        parts.point(Vec(0, 0), "K_I"),
        Label(Vec(-0.62 * length, 0), "g"),
    ]
    x = Axis("along g, x̄/l_1", "", -0.7 * length, 0.7 * length)
    y = Axis("distance from g, ȳ/l_1", "", -0.3 * width, 1.75 * width)
    return Picture(
        "The coupler curve near its line, magnified across it", Diagram(items, x, y, 260)
    )


def design_model(example: MeyerZurCapellen, length: float, tolerance: float) -> Model:
    """Bild 3: from a length and a tolerance, both in millimetres, to the dimensions."""

    def build(length: Number, tolerance: Number, coupler_height: Number) -> View:
        guide = MeyerZurCapellen(coupler_height)
        design, sweeps = guide.design(length, tolerance), sweep(np.pi / 6, 1.5 * np.pi, 161)
        linkage, (qualities, lengths) = design.linkage, guide.straightness(sweeps)
        x, found = np.degrees(sweeps), np.degrees(design.crank_sweep)
        p1, p2 = Vec(found, design.deviation / length), Vec(found, length / linkage.crank)
        x_axis = Axis("crank sweep φ_G", "°", 30, 270)
        upper: Items = [
            parts.band(np.degrees(guide.longest_sweep), 270),
            parts.plot(x, qualities, "path"),
            Curve(join(Vec(30, p1.y), p1, Vec(found, 1e-6)), "ink", "thin", "dashed"),
            parts.point(p1, "P_1"),
        ]
        lower: Items = [
            parts.band(np.degrees(guide.longest_sweep), 270),
            parts.plot(x, lengths, "coupler"),
            Curve(join(Vec(found, np.inf), p2, Vec(30, p2.y)), "ink", "thin", "dashed"),
            parts.point(p2, "P_2"),
        ]
        panels = [
            Diagram(upper, x_axis, Axis("Q_G", "", 1e-6, 1e-1, log=True), 230),
            Diagram(lower, x_axis, Axis("L/l_1", low=0), 210),
        ]
        readouts = [
            Readout("deviation Q_G", p1.y, digits=5),
            Readout("crank sweep φ_G", found, "°", 1),
            Readout("start angle φ_A", np.degrees(design.start), "°", 1),
            Readout("length L/l_1", p2.y),
            Readout("crank l_1", linkage.crank, "mm", 2),
            Readout("coupler l_2 = l_3", linkage.coupler, "mm", 2),
            Readout("frame l_4", linkage.frame, "mm", 2),
            Readout("arm k", linkage.point[0], "mm", 2),
        ]
        message = "Even the longest possible line deviates by less than this tolerance."
        return View(panels, readouts, [Notice(design.deviation < 0.999 * tolerance, message)])

    controls = [
        Slider("length", "L", "length of line", length, 50, 500, 5, "mm"),
        Slider("tolerance", "Δȳ", "tolerance", tolerance, 0.01, 3, 0.01, "mm"),
        height_slider(example),
    ]
    return Model("straight-line-design", "Design chart of the straight line", build, controls)
