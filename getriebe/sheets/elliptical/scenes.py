"""The pitch ellipses, and the antiparallel crank linkage on their foci."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...mechanisms.elliptical import EllipticalGears
from ...views.elliptical import ASPECT, Wheel, bounds, eccentricity_slider, turn, wheels
from ...views.instant import only, ray


def kinematic_diagram(gears: EllipticalGears) -> Picture:
    """The kinematic diagram (Bild 1a)."""
    phi, a = np.radians(36), gears.semi_major
    a0, _, _, b0, w = gears.pose(phi)
    driver, output = wheels(gears, phi)

    def aside(wheel: Wheel, across: float) -> Vec:
        return wheel.at(0, across) - wheel.at(0, 0)

    items: list[Items] = [
        [[wheel.pitch_curve(0.1), wheel.axes()] for wheel in (driver, output)],
        parts.arrow(a0, Vec(3.3 * a, 0), "x_0", "guide"),
        parts.arrow(a0, Vec(0, 1.3 * a), "y_0", "guide"),
        parts.angle_arc(a0, 0.62 * a, 0, phi, "φ"),
        parts.angle_arc(b0, 0.27 * a, 0, output.angle, "ψ"),
        Curve(join(a0, w), "driver"),
        Curve(join(w, b0), "output"),
        Label(w * 0.62, "r_1", "driver", Vec(0, -1)),
        Label((w + b0) / 2, "r_3", "output", Vec(0, 1)),
        [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0", Vec(0, 1))],
        parts.point(w, "W"),
        parts.dimension(output.at(0, 0), output.at(1, 0), "a", aside(output, -0.2)),
        parts.dimension(output.at(0, 0), output.at(0, 1), "b"),
        parts.dimension(driver.at(0, 0), driver.at(gears.eccentricity, 0), "e", aside(driver, 0.4)),
    ]
    for wheel, k in ((driver, 1), (output, 3)):
        centre = wheel.at(0, 0)
        items.append(parts.point(centre, f"M_{k}"))
        items.append(parts.point(wheel.at(gears.eccentricity, 0), f"F_{k}"))
        items.append(Label(wheel.at(0.5, 0.6), str(k), wheel.role, centred=True))
        for name, x, y in (("G", -1, 0), ("H", 1, 0), ("K", 0, 1), ("L", 0, -1)):
            vertex = wheel.at(x, y)
            items += [parts.point(vertex), Label(vertex, f"{name}_{k}", toward=vertex - centre)]
    return Picture("Kinematic diagram of the elliptical gears", Scene(items, aspect=0.75))


def coupler_pole(gears: EllipticalGears, phi: Number) -> Vec:
    """The instant centre P20, where the cranks' lines meet; very far away if they are parallel."""
    denominator = gears.semi_major * (np.cos(phi) - gears.eccentricity)
    denominator = np.where(np.absolute(denominator) < 1e-9, 1e-9, denominator)
    return polar(gears.semi_minor**2 / denominator, phi)


def _equal_angles(w: Vec, tangent: Number, radius: Number) -> list[Curve]:
    """The angles that the tangent at W makes with the lines to B0, A and A0."""
    acute = np.where(tangent > np.pi / 2, tangent - np.pi, tangent)
    arcs = (w + polar(radius, start + sweep(0, acute, 13)) for start in (0, acute, np.pi))
    return [Curve(join(w, arc), "path", "hair", closed=True, fill=0.25) for arc in arcs]


def linkage_model(example: EllipticalGears) -> Model:
    """The live Bild 2. The reader chooses whether the linkage stays crossed at φ = 180°."""

    def build(phi: Number, eccentricity: Number, opens: Number) -> View:
        gears = EllipticalGears(example.semi_major, eccentricity)
        crossed = gears.linkage()
        parallel = replace(crossed, branch=1)
        a0, a, focus, b0, w = gears.pose(phi)
        opened = (opens > 0.5) & (phi > np.pi)
        closed = np.logical_not(opened)
        b = parallel.pose(phi).B.where(opened, crossed.pose(phi).B)
        branches = zip(parallel.transfer(phi, 1), crossed.transfer(phi, 1), strict=True)
        rocker, ratio = (np.where(opened, *pair) for pair in branches)
        psi = np.where(opened, 2 * np.pi, 0.0) - rocker
        pole = coupler_pole(gears, phi)
        far = 6 * gears.semi_major
        mirror = (b0 - a).left().unit() * far

        construction: list[Curve] = [
            ray(a0, pole, far),
            ray(b0, pole, far),
            parts.line(w - mirror, w + mirror, role="path"),
            parts.line(a, b0, "solid", "ink"),
            *_equal_angles(w, mirror.angle(), 0.17 * gears.semi_major),
        ]
        in_line = np.absolute(np.sin(phi)) < 0.03
        slot = (b0 - a).angle()
        away = Vec(-1.0, np.where(phi > np.pi, 1.0, -1.0))
        poles = [
            *parts.point(pole, "P_{20}", "path"),
            *parts.point(w, role="path"),
            Label(w + away * 0.12 * gears.semi_major, "W = P_{31}", "path", away),
        ]
        diagonal = [
            *parts.angle_arc(b0, 0.42 * gears.semi_major, np.pi, np.pi + slot, "ψ_s"),
            Label(a * 0.7 + b0 * 0.3, "f", toward=(b0 - a).left() * np.sin(phi)),
        ]
        items: Items = [
            [wheel.pitch_curve(0.08) for wheel in wheels(gears, phi)],
            only(closed, construction),
            Curve(join(a0, b0), "frame", "thin"),
            parts.line(b0, b0 * 1.25),
            parts.angle_arc(a0, 0.36 * gears.semi_major, 0, phi, "φ"),
            parts.angle_arc(b0, 0.3 * gears.semi_major, 0, -psi, "ψ"),
            parts.bar(a0, a, "driver"),
            parts.bar(b0, b, "output"),
            parts.bar(a, b, "coupler"),
            only(closed, poles),
            only(closed & ~in_line, diagonal),
            only(opened, parts.point(focus, "F_3", "output")),
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0")],
            [parts.joint(a, "A"), parts.joint(b, "B")],
            Label(a / 2, "1", "driver"),
            Label(a * 0.8 + b * 0.2, "2", "coupler"),
            Label(b0 * 0.3 + b * 0.7, "3", "output"),
            Label(b0 * 0.27, "4", "frame", Vec(0, -1)),
            Label(Vec(b0.x / 2, -b0.x / 1.8), "change point", when=in_line),
        ]
        angles, second_half = turn(), sweep(np.pi, 2 * np.pi, 2)
        parallelogram = 360 - np.degrees(parallel.transfer(second_half, 0)[0])
        curves: Items = [
            parts.plot(
                np.degrees(angles), np.degrees(gears.transfer(angles, 0)[0]), name="crossed"
            ),
            parts.plot(
                np.degrees(second_half), parallelogram, "coupler", "parallelogram", "dashed"
            ),
            parts.cursor(np.degrees(phi), np.degrees(psi)),
        ]
        diagram = Diagram(curves, Axis("φ", "°", 0, 360), Axis("ψ", "°", 0, 360), height=170)
        words = "Beyond 180° the linkage is a parallelogram: crank 3 no longer follows gear 3."
        notices = [Notice(opens > 0.5, words)]
        readouts = [
            Readout("cranks l_1 = l_3", crossed.crank),
            Readout("coupler l_2 = l_4", crossed.coupler),
            Readout("transmission ratio i", ratio),
        ]
        scene = Scene(items, bounds(gears), aspect=ASPECT)
        return View([scene, diagram], readouts, notices, columns=1)

    controls = [
        Slider.input_angle(37),
        eccentricity_slider(example, low=0.05),
        Slider.choice("opens", "at 180° the linkage", ("stays crossed", "opens")),
    ]
    return Model("antiparallel", "Antiparallel crank linkage on the gears' foci", build, controls)
