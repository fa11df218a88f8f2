"""The symbols of function and path generation, and pictures of fits."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...calculus import Array, Vec, box, polar, wrap
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Marker, Scene
from ...mechanisms.four_bar import FourBar, Pose
from ...synthesis import Fit
from ...views.four_bar import NAMES, UNNAMED, joints, links


def bare_linkage(pose: Pose, names: Sequence[str] = NAMES) -> Items:
    """Without a coupler point."""
    a0, a, b, b0, _ = pose
    return [
        links(pose)[1:],
        [parts.pivot(a0, names[0]), parts.pivot(b0, names[3])],
        [parts.joint(a, names[1]), parts.joint(b, names[2])],
    ]


def _along(start: Vec, end: Vec, name: str, side: float = 1) -> Label:
    return Label((start + end) / 2, name, toward=(end - start).left() * side)


def function_diagram() -> Picture:
    phi = np.radians(65)
    pose = FourBar(1.7, 5, 2.3, 5).pose(phi)
    a0, a, b, b0, _ = pose
    items: Items = [
        [parts.line(a0, b0 + Vec(1.3, 0)), bare_linkage(pose)],
        parts.angle_arc(a0, 0.8, 0, phi, "φ", "driver"),
        parts.angle_arc(b0, 0.8, 0, (b - b0).angle(), "ψ", "output"),
        [_along(a0, a, "l_1"), _along(a, b, "l_2"), _along(b0, b, "l_3"), _along(a0, b0, "l_4")],
    ]
    return Picture("The angles of crank and rocker", Scene(items, aspect=0.5))


def path_diagram() -> Picture:
    phi, lean = np.radians(75), np.radians(12)
    linkage = FourBar(1.6, 3.6, 3.2, 4, point=(2.6, 0.75), frame_angle=lean)
    pose = linkage.pose(phi)
    a0, a, b, b0, k = pose
    wanted = k + Vec(-0.55, 0.6)
    items: Items = [
        [parts.line(a0, b0), parts.line(a, a + polar(2.2, lean)), links(pose)],
        [Curve(Vec.of(linkage.curve()), "path", "hair"), parts.line(k, wanted, "dashed", "ink")],
        [joints(pose, (*NAMES[:4], "K_j")), parts.point(wanted, "P_j")],
        [_along(a0, a, "|a|"), _along(a, k, "|b|", -1)],
        parts.angle_arc(a0, 0.7, lean, lean + phi, "φ_j", "driver"),
        parts.angle_arc(a, 1.9, lean, (b - a).angle(), "θ_j", "coupler"),
    ]
    return Picture("A coupler point, and the point that it should meet", Scene(items, aspect=0.85))


def show_function(fit: Fit, psi: Array, slope: Array) -> Picture:
    """A fit with free offsets and a full turn, beside the wanted angles and their derivative."""
    linkage, angles, _ = fit
    turned, (made, speed) = np.degrees(angles - angles[0]), linkage.transfer(angles, 1)
    miss = wrap(made - psi - (made - psi)[0])
    cycle = linkage.cycle(np.linspace(0, 2 * np.pi, 181))
    items: Items = [
        [Curve(cycle.A, "driver", "hair"), Curve(cycle.B, "output", "hair")],
        bare_linkage(linkage.pose(angles[0])),
    ]
    x = Axis("input's turn", "°", 0, 360)
    speeds = [
        parts.plot(turned, slope, "guide", "wanted", "dashed"),
        parts.plot(turned, speed, "output", "four-bar"),
    ]
    misses = [parts.rule(y=0), parts.plot(turned, np.degrees(miss - np.mean(miss)))]
    diagrams = Diagram(speeds, x, Axis("ψ′")), Diagram(misses, x, Axis("miss in ψ", "°"))
    return Picture("A four-bar fitted to a function", Scene(items, aspect=0.9), *diagrams)


def show_paths(points: ArrayLike, fits: dict[str, Fit]) -> Picture:
    """Each fit under its title, at its first point, and with what it can draw."""
    scenes = []
    for title, (linkage, angles, _) in fits.items():
        pose = linkage.pose(angles[0])
        curve = linkage.pose(np.linspace(*linkage.input_ranges[0], 361)).K
        dots = [Marker(Vec(*point), "dot") for point in np.asarray(points)]
        items: Items = [links(pose), Curve(curve, "path"), dots, joints(pose, UNNAMED)]
        scenes.append(Scene(items, box([*pose, curve]), title=title))
    return Picture("Four-bars fitted to points", *scenes)
