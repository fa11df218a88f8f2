"""The parts of a mechanism drawing, built from curves, markers and labels."""

import numpy as np

from ..calculus import Number, Truth, Vec, join, polar, sweep
from .scene import Curve, Item, Label, Marker
from .style import Dash, Role, Weight


def bar(start: Vec, end: Vec, role: Role, when: Truth = True) -> Curve:
    """A binary link."""
    return Curve(join(start, end), role, "link", when=when)


def plate(corners: list[Vec], role: Role, when: Truth = True) -> Curve:
    """A shaded link with three or more points."""
    return Curve(join(*corners), role, closed=True, fill=0.16, when=when)


def line(start: Vec, end: Vec, dash: Dash = "dashdot", role: Role = "guide") -> Curve:
    """A centre line or a construction line."""
    return Curve(join(start, end), role, "hair", dash)


def circle(
    centre: Vec, radius: Number, role: Role = "guide", weight: Weight = "hair", dash: Dash = "solid"
) -> Curve:
    return Curve(centre + polar(radius, sweep(0, 2 * np.pi, 91)), role, weight, dash)


def joint(at: Vec, name: str = "") -> list[Item]:
    """A revolute joint."""
    return [Marker(at), *_named(at, name)]


def pivot(at: Vec, name: str = "", toward: Vec | None = None) -> list[Item]:
    """A revolute joint on the frame, with its hatched ground below or `toward`."""
    return [Marker(at, "pivot", toward=toward), *_named(at, name)]


def point(at: Vec, name: str = "", role: Role = "ink") -> list[Item]:
    """A marked point that is not a joint."""
    return [Marker(at, "dot", role), *_named(at, name, role)]


def arrow(start: Vec, end: Vec, name: str = "", role: Role = "ink") -> list[Item]:
    """An arrow with its name at its tip."""
    return [
        Curve(join(start, end), role, "thin"),
        Marker(end, "arrow", role, end - start),
        *_named(end, name, role, end - start),
    ]


def dimension(start: Vec, end: Vec, name: str, offset: Vec | None = None) -> list[Item]:
    """A length with an arrow at each end, moved aside by `offset`."""
    a, b = (start, end) if offset is None else (start + offset, end + offset)
    return [
        Curve(join(start, a, b, end), "guide", "hair"),
        Marker(a, "arrow", "guide", a - b),
        Marker(b, "arrow", "guide", b - a),
        Label((a + b) / 2, name, toward=offset),
    ]


def angle_arc(
    centre: Vec, radius: Number, start: Number, end: Number, name: str, role: Role = "ink"
) -> list[Item]:
    """The angle from the direction `start` to the direction `end`, with an arrow."""
    return arc_with_arrow(centre, polar(radius, start), end - start, name, role)


def arc_with_arrow(
    centre: Vec, spoke: Vec, angle: Number, name: str, role: Role, axis: Vec | None = None
) -> list[Item]:
    """The arc that the vector `spoke` sweeps as it rotates, in the plane or about an axis."""
    tip, middle = spoke.turned(angle, axis), spoke.turned(angle / 2, axis)
    # The arrowhead follows the last chord, which looks better than the tangent on a small arc.
    heading = tip - spoke.turned(angle - np.clip(angle, -0.2, 0.2), axis)
    return [
        Curve(centre + spoke.turned(sweep(0, angle, 37), axis), role, "hair"),
        Marker(centre + tip, "arrow", role, heading, when=np.absolute(angle) > 0.15),
        *_named(centre + middle, name, role, middle),
    ]


def plot(
    x: Number,
    y: Number,
    role: Role = "output",
    name: str = "",
    dash: Dash = "solid",
    weight: Weight = "normal",
) -> Curve:
    """A curve of a diagram."""
    return Curve(Vec(x, y), role, weight, dash, name=name, data=True)


def rule(
    x: Number | None = None, y: Number | None = None, role: Role = "guide", dash: Dash = "dashed"
) -> Curve:
    """A line across a diagram, at this x or at this y."""
    edges = np.array([-np.inf, np.inf])
    return Curve(Vec(edges if x is None else x, edges if y is None else y), role, "hair", dash)


def band(low: Number, high: Number, role: Role = "guide", when: Truth = True) -> Curve:
    """A shaded range of a diagram's x axis."""
    corners = Vec(np.hstack([low, high, high, low]), np.array([-np.inf, -np.inf, np.inf, np.inf]))
    return Curve(corners, role, "none", closed=True, fill=0.11, when=when)


def cursor(x: Number, y: Number, role: Role = "output") -> list[Item]:
    """The present input angle in a diagram, and the curve's value there."""
    return [rule(x=x, role="driver", dash="solid"), Marker(Vec(x, y), "dot", role, read=True)]


def _named(at: Vec, name: str, role: Role = "ink", toward: Vec | None = None) -> list[Item]:
    return [Label(at, name, role, toward)] if name else []
