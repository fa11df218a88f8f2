"""Draws a spherical linkage in one pose, and gives the links of any linkage their roles."""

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

# Each link's points, in the order in which they are joined up.
Outlines = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Look:
    """How to keep a spherical linkage from becoming a tangle. The strings list joints.

    A joint may lie on a sphere of its own radius, or be drawn at the `far` end of its axis.
    A link in `arms` is drawn as arcs from its first joint, in place of a plate. `trunnions` are
    drawn at both ends, which gives a Cardan joint its forks and its cross. The frame's joints in
    `shafts` run in a bearing; the others get a pivot's symbol, below or `overhead`.
    `circles` are crank pins whose path is shown, and `paths` other such joints. `doubles`
    coincide with another joint, and `labels` renames joints.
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
        return {name: -p if name in tuple(self.far) else p for name, p in points.items()}


def roles_of(
    links: Outlines, drivers: Sequence[int] = (1,), on_frame: Sequence[int] = ()
) -> list[Role]:
    """The last link on the frame is the output, and the others there are in the middle."""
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
    """A tracer point, a joint or a double joint."""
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
        elif name in links[0] and len(holders(links, name)) > 1:
            items.append(parts.pivot(place, toward=up if name in tuple(look.overhead) else None))
        if name in tuple(look.trunnions):
            items.append(Marker(-place))
        double = name in tuple(look.doubles)
        items.append(Marker(place, "double") if double else glyph(links, name, place))
        if label := look.labels.get(name, text.literal(name)):
            items.append(Label(place, label))
    return Scene(items, camera=look.camera)


def _spherical_links(links: Outlines, points: Points, look: Look, roles: Sequence[Role]) -> Items:
    """The moving links with their numbers."""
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
