"""The kinematic diagram of a spherical linkage, and the roles (colours) of any linkage's links."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

import numpy as np

from ...calculus import Vec, mean, sweep
from ...calculus.arcs import great_arc
from ...drawing import parts, sphere, text
from ...drawing.scene import Camera, Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.description import JointGraph, holders
from ...mechanisms.linkage.geometry import Points
from .shafts import Shaft, cross

# Each link's points, in the order in which the drawing joins them.
Outlines = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Look:
    """Options that keep the diagram of a spherical linkage readable.

    Each string lists joints, with one letter for each.

    Attributes
    ----------
    camera
        The direction of view.
    radii
        Joints that are drawn on a sphere whose radius is not 1.
    far
        Joints that are drawn at the opposite end of their axis.
    arms
        Links that are drawn as arcs from their first joint, and not as a plate.
    trunnions
        Joints that are drawn at both ends of their axis, as on the cross of a Cardan joint.
    shafts, shaft_end
        Joints of the frame that are drawn as a shaft in a bearing, and the radius at which the
        shafts end. The frame's other joints get the symbol of a fixed pivot.
    overhead
        Fixed pivots whose symbol is drawn above the joint, and not below it.
    circles, paths
        Crank pins whose circle is drawn, and other joints whose path is drawn.
    doubles
        Joints that coincide with another joint.
    labels
        The text to show in place of a joint's name.
    """

    camera: Camera = field(default_factory=Camera)
    radii: Mapping[str, float] = field(default_factory=dict)
    far: str = ""
    arms: Sequence[int] = ()
    trunnions: str = ""
    shafts: str = ""
    shaft_end: float = 1.36
    overhead: str = ""
    circles: str = ""
    paths: str = ""
    doubles: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)

    def radius(self, name: str) -> float:
        return self.radii.get(name, 1.0)

    def ends(self, points: Points) -> Points:
        """The end of each axis that is drawn."""
        return {name: -p if name in tuple(self.far) else p for name, p in points.items()}


def roles_of(
    links: Outlines, drivers: Sequence[int] = (1,), on_frame: Sequence[int] = ()
) -> list[Role]:
    """The role of each link, which gives it its colour.

    Of the driven links that are joined to the frame, the last is the "output" and the others are
    "middle". The links that are not joined to the frame take the two couplers' colours in turn.
    """
    on_frame = on_frame or [k for k in range(2, len(links)) if set(links[k]) & set(links[0])]
    roles: dict[int, Role] = dict.fromkeys(on_frame, "middle")
    roles |= dict.fromkeys(on_frame[-1:], "output")
    roles |= dict.fromkeys(drivers, "driver")
    roles[0] = "frame"
    couplers: Iterator[Role] = cycle(["coupler", "coupler2"])
    return [roles.get(k) or next(couplers) for k in range(len(links))]


def roles_in(graph: JointGraph) -> list[Role]:
    return roles_of(graph.links, graph.drive.links, graph.structure().outputs)


def glyph(links: Outlines, name: str, at: Vec) -> Marker:
    """The marker of a point: a dot on one link, a joint on two, and a double joint on more."""
    count = len(holders(links, name))
    if count == 1:
        return Marker(at, "dot", "frame" if name in links[0] else "path")
    return Marker(at, "joint" if count == 2 else "double")


def spherical_scene(
    links: Outlines,
    pose: Points,
    look: Look,
    traces: Sequence[Vec] = (),
    roles: Sequence[Role] = (),
) -> Scene:
    """A spherical linkage in one pose, with the paths in `traces`."""
    points, roles = look.ends(pose), roles or roles_of(links)
    items: list[Items] = [Marker(sphere.CENTRE, "dot", "guide")]
    items += [Curve(trace, "path", "thin") for trace in traces]
    up = Vec(0.0, 0.0, 1.0)
    for name in look.circles:
        (k,) = (k for k in holders(links, name) if links[k][0] in links[0])
        circle = points[name].turned(sweep(0, 2 * np.pi, 49), points[links[k][0]])
        items.append(Curve(circle * look.radius(name), roles[k], "hair", "dashed"))
    for name, at in points.items():
        if name not in tuple(look.trunnions):
            items.append(parts.line(sphere.CENTRE, at * look.radius(name)))
    items.append(_spherical_links(links, points, look, roles))
    for name, at in points.items():
        place = at * look.radius(name)
        if name in tuple(look.shafts):
            items.append(Shaft(at, look.camera).bearing(look.shaft_end - 0.16, name))
            continue
        if name in links[0] and len(holders(links, name)) > 1:
            items.append(parts.pivot(place, toward=up if name in tuple(look.overhead) else None))
        if name in tuple(look.trunnions):
            items.append(Marker(-place))
        double = name in tuple(look.doubles)
        items.append(Marker(place, "double") if double else glyph(links, name, place))
        if label := look.labels.get(name, text.literal(name)):
            items.append(Label(place, label))
    return Scene(items, camera=look.camera)


def _spherical_links(links: Outlines, points: Points, look: Look, roles: Sequence[Role]) -> Items:
    """The moving links with their numbers, from the innermost sphere outwards."""
    order = sorted(range(1, len(links)), key=lambda k: look.radius(links[k][-1]))
    return [_spherical_link(links[k], str(k), roles[k], points, look) for k in order]


def _spherical_link(
    names: Sequence[str], number: str, role: Role, points: Points, look: Look
) -> Items:
    first, *others = corners = [points[name] for name in names]
    radii = [look.radius(name) for name in names]
    if names[0] in tuple(look.trunnions):
        return cross(first * radii[0], others[0] * radii[1], role, number)
    if len(others) > 1 and int(number) not in look.arms:
        middle = mean(corners).unit() * radii[-1]
        return [sphere.plate(corners, role, radii[-1]), Label(middle, number, role)]
    items: list[Items] = [Label(great_arc(first, others[0], 0.55) * radii[1], number, role)]
    for name, other, radius in zip(names[1:], others, radii[1:], strict=True):
        if name in tuple(look.trunnions):
            items.append(Shaft(first, look.camera).fork(other, radius, role))
        else:
            items.append(sphere.bar(first, other, role, radius))
    outer = look.shaft_end if names[0] in tuple(look.shafts) else max(radii)
    if min(radii) < outer:
        items.append(parts.bar(first * min(radii), first * outer, role))
    return items
