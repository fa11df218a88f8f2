"""The kinematic diagram of a spherical linkage, and the roles (colours) of any linkage's links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import cycle

import numpy as np

from ...calculus import Vec, mean, sweep
from ...calculus.arcs import great_arc
from ...drawing import parts, sphere, text
from ...drawing.scene import Camera, Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.description import JointGraph, links_with
from ...mechanisms.linkage.geometry import Points

# Each link's points, in the order in which the drawing joins them.
Outlines = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Look:
    """How a spherical linkage is drawn.

    `circles` lists the crank pins whose circles are drawn, with one letter for each.
    """

    camera: Camera = field(default_factory=Camera)
    circles: str = ""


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
    count = len(links_with(links, name))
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
    roles = roles or roles_of(links)
    items: list[Items] = [Marker(sphere.CENTRE, "dot", "guide")]
    items += [Curve(trace, "path", "thin") for trace in traces]
    for name in look.circles:
        (crank,) = (k for k in links_with(links, name) if links[k][0] in links[0])
        circle = pose[name].turned(sweep(0, 2 * np.pi, 49), pose[links[crank][0]])
        items.append(Curve(circle, roles[crank], "hair", "dashed"))
    items += [parts.line(sphere.CENTRE, at) for at in pose.values()]
    for number in range(1, len(links)):
        corners = [pose[name] for name in links[number]]
        items.append(_spherical_link(corners, str(number), roles[number]))
    for name, at in pose.items():
        if name in links[0] and len(links_with(links, name)) > 1:
            items.append(parts.pivot(at))
        items += [glyph(links, name, at), Label(at, text.literal(name))]
    return Scene(items, camera=look.camera)


def _spherical_link(corners: list[Vec], number: str, role: Role) -> Items:
    if len(corners) > 2:
        return [sphere.plate(corners, role), Label(mean(corners).unit(), number, role)]
    first, second = corners
    return [Label(great_arc(first, second, 0.55), number, role), sphere.bar(first, second, role)]
