"""Draws a linkage in one pose, in the plane or on the sphere."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

import numpy as np

from ...calculus import Vec, mean, sweep
from ...calculus.arcs import great_arc
from ...drawing import parts, sphere, text
from ...drawing.scene import Camera, Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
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


def roles_of(links: Outlines) -> list[Role]:
    """The last link on the frame is the output, and the others there are in the middle."""
    on_frame = [k for k in range(2, len(links)) if set(links[k]) & set(links[0])]
    couplers: Iterator[Role] = cycle(["coupler", "coupler2"])
    others: list[Role] = [
        next(couplers) if k not in on_frame else "output" if k == on_frame[-1] else "middle"
        for k in range(2, len(links))
    ]
    return ["frame", "driver", *others]


def _links_at(links: Outlines, name: str) -> list[int]:
    return [k for k, link in enumerate(links) if name in link]


def _glyph(links: Outlines, name: str, at: Vec) -> Marker:
    """A tracer point, a joint or a double joint."""
    count = len(_links_at(links, name))
    if count == 1:
        return Marker(at, "dot", "frame" if name in links[0] else "path")
    return Marker(at, "joint" if count == 2 else "double")


def _tracer_paths(links: Outlines, traces: Points) -> list[Items]:
    tracers = (name for name in traces if len(_links_at(links, name)) == 1 and name not in links[0])
    return [Curve(traces[name], "path", "thin") for name in tracers]


def planar_scene(links: Outlines, points: Points, traces: Points) -> Scene:
    """`traces` has every point's path: all set the bounds, and the tracer points' are drawn."""
    items = _tracer_paths(links, traces)
    for k, role in list(enumerate(roles_of(links)))[1:]:
        corners = [points[name] for name in links[k]]
        first, second, *more = corners
        items.append(parts.plate(corners, role) if more else parts.bar(first, second, role))
        items.append(Label(mean(corners), str(k), role))
    for name, at in points.items():
        if name in links[0] and len(_links_at(links, name)) > 1:
            items.append(parts.pivot(at))
        items += [_glyph(links, name, at), Label(at, text.literal(name))]
    return Scene(items, bounds=list(traces.values()))


def spherical_scene(
    links: Outlines, pose: Points, look: Look, traces: Points | None = None
) -> Scene:
    points, roles = look.ends(pose), roles_of(links)
    items: list[Items] = [Marker(sphere.CENTRE, "dot", "guide")]
    if traces:
        items += _tracer_paths(links, traces)
        items += [Curve(traces[name], "path", "thin") for name in look.paths]
    up = Vec(0.0, 0.0, 1.0)
    for name in look.circles:
        (k,) = (k for k in _links_at(links, name) if links[k][0] in links[0])
        circle = points[name].turned(sweep(0, 2 * np.pi, 49), points[links[k][0]])
        items.append(Curve(circle * look.radius(name), roles[k], "hair", "dashed"))
    for name, at in points.items():
        if name not in tuple(look.trunnions):
            items.append(parts.line(sphere.CENTRE, at * look.radius(name)))
    items.append(_spherical_links(links, pose, look))
    for name, at in points.items():
        place = at * look.radius(name)
        if name in tuple(look.shafts):
            items.append(Shaft(at, look.camera).bearing(look.shaft_end - 0.16, name))
            continue
        elif name in links[0] and len(_links_at(links, name)) > 1:
            items.append(parts.pivot(place, toward=up if name in tuple(look.overhead) else None))
        if name in tuple(look.trunnions):
            items.append(Marker(-place))
        double = name in tuple(look.doubles)
        items.append(Marker(place, "double") if double else _glyph(links, name, place))
        if label := look.labels.get(name, text.literal(name)):
            items.append(Label(place, label))
    return Scene(items, camera=look.camera)


def _spherical_links(links: Outlines, pose: Points, look: Look) -> Items:
    """The moving links with their numbers."""
    points, roles = look.ends(pose), roles_of(links)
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
