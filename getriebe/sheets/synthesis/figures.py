"""The diagrams that define the symbols of function generation and path generation."""

from collections.abc import Sequence

import numpy as np

from ...calculus import Vec, polar
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms.four_bar import FourBar, Pose
from ...views.four_bar import NAMES, joints, links


def bare_linkage(pose: Pose, names: Sequence[str] = NAMES) -> Items:
    """The links and joints of a four-bar that has no coupler point."""
    a0, a, b, b0, _ = pose
    return [
        links(pose)[1:],
        [parts.pivot(a0, names[0]), parts.pivot(b0, names[3])],
        [parts.joint(a, names[1]), parts.joint(b, names[2])],
    ]


def _along(start: Vec, end: Vec, name: str, side: float = 1) -> Label:
    """A label at the middle of a line: to its left, or with `side=-1` to its right."""
    return Label((start + end) / 2, name, toward=(end - start).left() * side)


def function_diagram() -> Picture:
    """The angles and lengths in Freudenstein's equation."""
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
    """A coupler point, and its distance from the point that it should reach."""
    phi, tilt = np.radians(75), np.radians(12)
    linkage = FourBar(1.6, 3.6, 3.2, 4, point=(2.6, 0.75), frame_angle=tilt)
    pose = linkage.pose(phi)
    a0, a, b, b0, k = pose
    wanted = k + Vec(-0.55, 0.6)
    items: Items = [
        [parts.line(a0, b0), parts.line(a, a + polar(2.2, tilt)), links(pose)],
        [Curve(Vec.of(linkage.curve()), "path", "hair"), parts.line(k, wanted, "dashed", "ink")],
        [joints(pose, (*NAMES[:4], "K_j")), parts.point(wanted, "P_j")],
        [_along(a0, a, "|a|"), _along(a, k, "|b|", -1)],
        parts.angle_arc(a0, 0.7, tilt, tilt + phi, "φ_j", "driver"),
        parts.angle_arc(a, 1.9, tilt, (b - a).angle(), "θ_j", "coupler"),
    ]
    return Picture("A coupler point, and its target point", Scene(items, aspect=0.85))
