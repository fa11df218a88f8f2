"""The kinematic diagram of a planar linkage: bars, plates, sliders in their guides, and gears."""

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
from ...mechanisms.linkage.joints import Mesh, Pin, Rack, Slide
from ...mechanisms.linkage.linkage import description_of
from ..solid.layers import nearest
from .live import LiveLinkage
from .scenes import Outlines, glyph, roles_in

# The size of a slider's block, as fractions of the picture's extent.
_HALF_WIDTH, _HALF_LENGTH = 0.024, 0.042


class Slot(NamedTuple):
    """A slide as it is drawn: a block at `at`, in a guide from `start` to `end`.

    `block` and `guide` are the numbers of their links, and `along` is the unit direction.
    """

    block: int
    guide: int
    at: Vec
    along: Vec
    start: Vec
    end: Vec


def blocks_of(example: Description) -> dict[str, int]:
    """For each slide, which of its two links is drawn as the block; the other is the guide.

    The block is the link with the higher number, unless only the other has no extent.
    """
    graph, given = example.graph, example.given

    def is_bare_block(link: int, name: str) -> bool:
        """Whether this link moves, has a pin, and has all its points at the slide."""
        reach = max((given[other] - given[name]).norm() for other in graph.links[link])
        return bool(link and graph.pins(link) and reach < 1e-6 * example.size)

    def block_of(slide: Slide) -> int:
        first, second = (is_bare_block(link, slide.name) for link in slide.links)
        return slide.links[0] if first and not second else slide.links[1]

    return {joint.name: block_of(joint) for joint in graph.joints if isinstance(joint, Slide)}


class PlanarScene:
    """Draws a planar linkage in its present pose.

    `outlines` lists each link's points in the order in which they are joined, and `blocks` comes
    from `blocks_of`. `bounds` and `extent` cover the whole motion. `slots` has each slide in the
    present pose, and `swept` has it in all poses.
    """

    def __init__(self, run: LiveLinkage, outlines: Outlines, blocks: dict[str, int]) -> None:
        self.run, self.outlines, self.description = run, outlines, description_of(run.linkage)
        self.graph, self.points = self.description.graph, run.pose
        self.roles, self.paths = roles_in(self.graph), run.motion.points(run.angles)
        self.meshes = [joint for joint in self.graph.joints if isinstance(joint, Mesh)]
        self.bounds = list(self.paths.values())
        for mesh in self.meshes:
            for centre in (x for x in mesh.centres if x not in self.description.directions):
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
        """The slide, with a guide that is just long enough for the block's whole stroke."""
        motion, name, run = self.run.motion, slide.name, self.run
        sign = 1 if block == slide.links[1] else -1
        travels = sign * motion.travel(run.angles, name)
        reach = 1.5 * _HALF_LENGTH * self.extent
        least, most = np.nanmin(travels) - reach, np.nanmax(travels) + reach

        def slot(phi: Number, point: Vec) -> Slot:
            along = self.description.directions[name].turned(motion.turn(phi, slide.links[0]))
            # The slide's point moves with its second link. This is its twin on the first.
            twin = point - along * motion.travel(phi, name)
            at, origin = (point, twin) if sign > 0 else (twin, point)
            ends = origin + along * least, origin + along * most
            return Slot(block, slide.other(block), at, along, *ends)

        self.swept[name] = slot(run.angles, self.paths[name])
        self.bounds += [self.swept[name].start, self.swept[name].end]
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
        """The pitch circle of one gear of the mesh, with a spoke that shows its rotation."""
        link, centre, given = mesh.links[side], mesh.centres[side], self.description.given
        if isinstance(mesh, Rack) and centre == mesh.slide.name:
            return self._rack(mesh, link)
        at, role = self.points[centre], self.roles[link]
        circle = parts.circle(at, self._radius(mesh, centre), role, "thin", "dashdot")
        if link == 0:
            return circle
        spoke = (given[mesh.name] - given[centre]).turned(self.run.motion.turn(self.run.held, link))
        disc = Curve(circle.points, role, "none", closed=True, fill=0.08)
        return [disc, circle, parts.line(at, at + spoke, "solid", role)]

    def _rack(self, rack: Rack, link: int) -> Items:
        """The pitch line, just long enough for the whole stroke, and an arm to the rack's slide."""
        run, slide, role = self.run, rack.slide, self.roles[link]
        sign = 1 if link == slide.links[1] else -1
        now, travels = (sign * run.motion.travel(x, slide.name) for x in (run.held, run.angles))
        slot, swept = self.slots[slide.name], self.swept[slide.name]
        reach = _HALF_LENGTH * self.extent
        limits = np.nanmin(travels) - reach, np.nanmax(travels) + reach
        start, end = (self.points[rack.name] + slot.along * (now - limit) for limit in limits)
        self.bounds += [self.paths[rack.name] + swept.along * (travels - x) for x in limits]
        arm: Items = parts.bar(slot.at, nearest(slot.at, start, end), role) if link else []
        return [arm, Curve(join(start, end), role, dash="dashdot")]

    def _box(self, start: Vec, end: Vec, along: Vec, width: float) -> Vec:
        """A rectangle from `start` to `end`; `width` is a multiple of the usual width."""
        side = along.left() * (width * _HALF_WIDTH * self.extent)
        return join(start + side, end + side, end - side, start - side)

    def _guide(self, slot: Slot) -> Items:
        role = self.roles[slot.guide]
        if slot.guide:
            box = self._box(slot.start, slot.end, slot.along, 1.25)
            return Curve(box, role, closed=True, fill=0.08)
        # A guide on the frame is drawn as two hatched lines.
        items: list[Items] = []
        for side in (slot.along.left(), -slot.along.left()):
            shift = side * (1.25 * _HALF_WIDTH * self.extent)
            start, end = slot.start + shift, slot.end + shift
            items.append(Curve(join(start, end), "ink", "thin"))
            items += [
                Marker(start + (end - start) * x, "ground", toward=side) for x in (0.25, 0.75)
            ]
        return items

    def _block(self, slot: Slot) -> Curve:
        half, role = slot.along * (_HALF_LENGTH * self.extent), self.roles[slot.block]
        box = self._box(slot.at - half, slot.at + half, slot.along, 0.9)
        return Curve(box, role, closed=True, fill=0.3, opaque=True)

    def _link(self, link: int) -> Items:
        role, corners, guides = self.roles[link], [], []
        for name in self.outlines[link]:
            if name in self.slots and self.slots[name].guide == link:
                guides.append(self.slots[name])
            elif not isinstance(self.graph.joint(name), Mesh):
                corners.append(self.slots[name].at if name in self.slots else self.points[name])
        # An arm joins each guide to the link's other points or, if it has none, to its first guide.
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
        return [parts.plate(corners, role), straight, Label(mean(corners), str(link), role)]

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
    """A bar from a point of the guide's link to the nearest point of the guide."""
    return parts.bar(corner, nearest(corner, slot.start, slot.end), role)
