"""Draws a planar linkage: bars and plates, blocks in their guides, and gears."""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, join, mean
from ...drawing import parts, text
from ...drawing.scene import Curve, Items, Label, Marker, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.description import Description
from ...mechanisms.linkage.joints import Mesh, Pin, Slide
from ...mechanisms.linkage.linkage import description_of
from .live import LiveLinkage
from .scenes import Outlines, glyph, roles_in

# Half a block's width and length, as shares of the picture's extent.
_BLOCK = (0.024, 0.042)


class Slot(NamedTuple):
    """A slide as it is drawn: a block at `at`, in a guide from `start` to `end`."""

    block: int
    guide: int
    at: Vec
    along: Vec
    start: Vec
    end: Vec


def blocks_of(example: Description) -> dict[str, int]:
    """The link that is each slide's block: the later, unless the other is just a pin's carrier."""
    graph, given = example.graph, example.given

    def is_small(link: int, name: str) -> bool:
        reach = max((given[other] - given[name]).norm() for other in graph.links[link])
        return bool(link and graph.pins(link) and reach < 1e-6 * example.size)

    slides = (joint for joint in graph.joints if isinstance(joint, Slide))
    return {
        s.name: s.links[not is_small(s.links[0], s.name) or is_small(s.links[1], s.name)]
        for s in slides
    }


class PlanarScene:
    """`outlines` has each link's points in the order in which they are joined up."""

    def __init__(self, run: LiveLinkage, outlines: Outlines, blocks: dict[str, int]) -> None:
        self.run, self.outlines, self.description = run, outlines, description_of(run.linkage)
        self.graph, self.points = self.description.graph, run.pose
        self.roles, self.paths = roles_in(self.graph), run.motion.points(run.angles)
        self.meshes = [joint for joint in self.graph.joints if isinstance(joint, Mesh)]
        self.bounds = list(self.paths.values())
        for mesh in self.meshes:
            for centre in mesh.centres:
                corner = Vec(1.0, 1.0) * self._radius(mesh, centre)
                self.bounds += [self.paths[centre] + corner, self.paths[centre] - corner]
        spans = (np.nanmax(x) - np.nanmin(x) for x in join(*self.bounds))
        self.extent = reduce(np.maximum, spans)
        slides = (joint for joint in self.graph.joints if isinstance(joint, Slide))
        self.swept: dict[str, Slot] = {}
        self.slots = {slide.name: self._slot(slide, blocks[slide.name]) for slide in slides}

    def _radius(self, mesh: Mesh, centre: str) -> Number:
        return (self.description.given[mesh.name] - self.description.given[centre]).norm()

    def _slot(self, slide: Slide, block: int) -> Slot:
        motion, name, run = self.run.motion, slide.name, self.run
        sign = 1 if block == slide.links[1] else -1
        travels = sign * motion.travel(run.angles, name)
        reach = 1.5 * _BLOCK[1] * self.extent
        least, most = np.nanmin(travels) - reach, np.nanmax(travels) + reach

        def slot(phi: Number, point: Vec) -> Slot:
            along = self.description.directions[name].turned(motion.turn(phi, slide.links[0]))
            on_earlier = point - along * motion.travel(phi, name)
            at, origin = (point, on_earlier)[::sign]
            ends = origin + along * least, origin + along * most
            return Slot(block, slide.other(block), at, along, *ends)

        self.swept[name] = slot(run.angles, self.paths[name])
        self.bounds += self.swept[name][-2:]
        return slot(run.held, self.points[name])

    def scene(self, traced: Sequence[str]) -> Scene:
        items: Items = [
            [self._gear(mesh, side) for mesh in self.meshes for side in (0, 1)],
            [Curve(self.paths[name], "path", "thin") for name in traced],
            [self._guide(slot) for slot in self.slots.values()],
            [self._link(link) for link in range(1, len(self.outlines))],
            [self._block(slot) for slot in self.slots.values()],
            self._drive_arrow(),
            [self._point(name) for name in self.points],
        ]
        return Scene(items, bounds=self.bounds)

    def _gear(self, mesh: Mesh, side: int) -> Items:
        """Its pitch circle, and a spoke by which one sees it turn."""
        link, centre, given = mesh.links[side], mesh.centres[side], self.description.given
        at, role = self.points[centre], self.roles[link]
        circle = parts.circle(at, self._radius(mesh, centre), role, "thin", "dashdot")
        if link == 0:
            return circle
        spoke = (given[mesh.name] - given[centre]).turned(self.run.motion.turn(self.run.held, link))
        disc = Curve(circle.points, role, "none", closed=True, fill=0.08)
        return [disc, circle, parts.line(at, at + spoke, "solid", role)]

    def _box(self, start: Vec, end: Vec, along: Vec, share: float) -> Vec:
        side = along.left() * (share * _BLOCK[0] * self.extent)
        return join(start + side, end + side, end - side, start - side)

    def _guide(self, slot: Slot) -> Items:
        role = self.roles[slot.guide]
        if slot.guide:
            return Curve(
                self._box(slot.start, slot.end, slot.along, 1.25), role, closed=True, fill=0.08
            )
        items: list[Items] = []
        for side in (slot.along.left(), -slot.along.left()):
            start, end = (
                x + side * (1.25 * _BLOCK[0] * self.extent) for x in (slot.start, slot.end)
            )
            items.append(Curve(join(start, end), "ink", "thin"))
            items += [
                Marker(start + (end - start) * x, "ground", toward=side) for x in (0.25, 0.75)
            ]
        return items

    def _block(self, slot: Slot) -> Curve:
        half, role = slot.along * (_BLOCK[1] * self.extent), self.roles[slot.block]
        box = self._box(slot.at - half, slot.at + half, slot.along, 0.9)
        return Curve(box, role, closed=True, fill=0.3, opaque=True)

    def _link(self, link: int) -> Items:
        role, corners, guides = self.roles[link], [], []
        for name in self.outlines[link]:
            if name in self.slots and self.slots[name].guide == link:
                guides.append(self.slots[name])
            elif not isinstance(self.graph.joint(name), Mesh):
                corners.append(self.slots[name].at if name in self.slots else self.points[name])
        # Guides hang on the link's other points, or on each other.
        corners = corners or [mean([guides[0].start, guides[0].end])]
        arms = [_arm(corner, slot, role) for slot in guides for corner in corners]
        first, *more = corners
        if guides or not more:
            place = mean([guides[0].start, guides[0].end]) if guides else first
            return [
                arms,
                parts.plate(corners, role) if len(more) > 1 else [],
                Label(place, str(link), role),
            ]
        if len(more) == 1:
            return [parts.bar(first, more[0], role), Label(mean(corners), str(link), role)]
        # A plate whose points lie in one line is a bar.
        area = sum(np.absolute((p - first).wedge(q - first)) for p, q in pairwise(more))
        straight = Curve(join(*corners), role, "link", when=area < 1e-4 * self.extent**2)
        body = [parts.plate(corners, role), straight]
        return [body, Label(mean(corners), str(link), role)]

    def _drive_arrow(self) -> Items:
        drive, size = self.graph.drive, 0.07 * self.extent
        if not drive.is_stroke:
            return parts.angle_arc(self.points[drive.name], size, 0.5, 2.6, "", "driver")
        slot = self.slots[drive.name]
        start = slot.at + slot.along.left() * size
        way = size if slot.block == drive.links[1] else -size
        return parts.arrow(start - slot.along * way, start + slot.along * way, role="driver")

    def _point(self, name: str) -> Items:
        at, joint = self.points[name], self.graph.joint(name)
        if name in self.slots:
            return Label(self.slots[name].at, text.literal(name), "guide")
        mark = Marker(at, "dot") if isinstance(joint, Mesh) else glyph(self.outlines, name, at)
        pivot = parts.pivot(at) if isinstance(joint, Pin) and joint.links[0] == 0 else []
        return [pivot, mark, Label(at, text.literal(name))]


def _arm(corner: Vec, slot: Slot, role: Role) -> Curve:
    """From a point of the guide's link to the nearest of the guide."""
    ahead = np.clip((corner - slot.start).dot(slot.along), 0.0, (slot.end - slot.start).norm())
    return parts.bar(corner, slot.start + slot.along * ahead, role)
