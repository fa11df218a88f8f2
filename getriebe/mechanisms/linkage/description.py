"""A linkage as the solver knows it: which links are joined how, and their shapes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Vec, is_symbolic
from .. import checks, structure
from .geometry import Points, is_axis, spoke
from .joints import Constraint, Drive, Mesh, Pin, Rack, Slide
from .survey import Joints  # noqa: F401 (old pickles look for it here)

Links = tuple[tuple[str, ...], ...]

_LETTERS = {Pin: "D", Slide: "S", Mesh: "DS", Rack: "DS"}


class SlotBlock(NamedTuple):
    """The pin `point` runs along `line`. It is solved as a block, which has the slide `slide`."""

    point: str
    line: tuple[str, str]
    slide: str


class JointGraph(NamedTuple):
    """Which links are joined by which joints: all that does not depend on dimensions.

    The last `added` links are not the user's. They are a cylinder, and the blocks of slots.
    """

    links: Links
    joints: tuple[Constraint, ...]
    drive: Drive
    slots: tuple[SlotBlock, ...] = ()
    added: int = 0

    @property
    def listed(self) -> Links:
        """The links that the user has listed."""
        slides = {slot.slide for slot in self.slots}
        own = self.links[: len(self.links) - self.added]
        return tuple(tuple(name for name in link if name not in slides) for link in own)

    def named(self, *links: int) -> str:
        """These links, in the words of a message."""
        own = [link for link in links if link < len(self.listed)] or links
        return " and ".join(named(self.listed + self.links[len(self.listed) :], k) for k in own)

    def joint(self, name: str) -> Constraint | None:
        """The joint of this name; None for a tracer point, which is on one link only."""
        return next((joint for joint in self.joints if joint.name == name), None)

    def carriers(self, name: str) -> tuple[int, ...]:
        """The links with which this point moves."""
        joint, links = self.joint(name), links_with(self.links, name)
        if isinstance(joint, Mesh):
            return (joint.carrier,)
        return links[1:] if isinstance(joint, Slide) else links

    def pins(self, link: int) -> list[str]:
        return [name for name in self.links[link] if isinstance(self.joint(name), Pin)]

    def body(self, link: int) -> tuple[int, ...]:
        """The links that are rigid with this one at any fixed input: itself, or the drive's two."""
        return self.drive.links if link in self.drive.links else (link,)

    def structure_as_stated(self, spherical: bool) -> "structure.Structure":
        """The structure in which a slot is one joint with two degrees of freedom, with no block."""
        whole, count = self.structure(spherical), len(self.links) - len(self.slots)
        slides = {slot.slide: slot.point for slot in self.slots}
        joints = []
        for joint in whole.joints:
            links = tuple(link for link in joint.links if link < count)
            if point := slides.get(joint.name):
                joints.append(
                    structure.Joint(point, (*links, links_with(self.links, point)[0]), "DS")
                )
            elif len(links) > 1:
                joints.append(joint._replace(links=links))
        outputs = tuple(link for link in whole.outputs if link < count)
        return replace(whole, joints=tuple(joints), outputs=outputs)

    def structure(self, spherical: bool = False) -> structure.Structure:
        kinds = {joint.name: _LETTERS[type(joint)] for joint in self.joints}
        on_frame = {j.links[1] for j in self.joints if j.links[0] == 0 and not isinstance(j, Mesh)}
        # A link that carries a motor may well be what is to be moved; a cylinder is not.
        drivers = self.drive.links if 0 in self.drive.links or self.drive.is_stroke else ()
        return structure.Structure(
            tuple(structure.Joint(n, links_with(self.links, n), kind) for n, kind in kinds.items()),
            drive=self.drive.name,
            outputs=tuple(sorted(on_frame.difference(drivers))),
            spherical=spherical,
        )


@dataclass(frozen=True, eq=False)
class Description:
    """The given pose, with the slides' unit `directions` in it.

    `shapes` has each link's points. They are the given ones, except while links that have been
    resized are being put together.
    """

    graph: JointGraph
    given: Points
    directions: Points
    shapes: tuple[Points, ...]

    @classmethod
    def of(cls, graph: JointGraph, given: Points, directions: Points) -> "Description":
        return cls(graph, given, directions, (given,) * len(graph.links))

    @cached_property
    def spherical(self) -> bool:
        return is_axis(next(iter(self.given.values())))

    @cached_property
    def redundant(self) -> bool:
        """Whether the count of its mobility is below 1, so that only special dimensions move it."""
        return self.graph.structure().mobility < 1

    @cached_property
    def spans(self) -> list[Number]:
        """For each link, the greatest distance from its first joint to another of its joints.

        If the driver is the only moving link, its tracer points count too.
        """
        links, joints = self.graph.links, {joint.name for joint in self.graph.joints}
        spans = []
        for number, link in enumerate(links):
            lone = number == 1 and len(links) == 2
            ends = [self.given[name] for name in link if lone or name in joints]
            spans.append(reduce(np.maximum, (spoke(ends[0], p).norm() for p in ends)))
        return spans

    @cached_property
    def size(self) -> Number:
        """The size of the largest link; 1 if all links are blocks without extent."""
        longest = reduce(np.maximum, self.spans)
        return (
            np.where(longest > 0, longest, 1.0) if is_symbolic(longest) else float(longest) or 1.0
        )

    @cached_property
    def rounding(self) -> float:
        """Distances below this are taken to be rounding errors."""
        largest = max(abs(float(x)) for j in self.graph.joints for x in self.given[j.name])
        return float(checks.ROUNDING * self.size + 16 * np.finfo(float).eps * largest)

    @cached_property
    def unit(self) -> Number:
        """The solver's unit of input: one radian, or for a stroke about the linkage's size."""
        if not self.graph.drive.is_stroke:
            return 1.0
        # Dividing by a power of two loses no digit.
        return self.size if is_symbolic(self.size) else float(2 ** np.ceil(np.log2(self.size)))


def named(links: Links, number: int) -> str:
    return f"link {number} ({', '.join(links[number])})"


def links_with(links: Sequence[Sequence[str]], name: str) -> tuple[int, ...]:
    """The numbers of the links that have this point."""
    return tuple(number for number, link in enumerate(links) if name in link)


def given_pose(joints: Mapping[str, Any]) -> Points:
    """The joints as points, and axes as unit vectors."""
    return {name: Vec(*p) if len(p) == 2 else unit_vector(*p) for name, p in joints.items()}


def unit_vector(*parts: Number) -> Vec:
    # Dividing by the largest part first keeps the squares within a float.
    return (Vec(*parts) / (1.0 if is_symbolic(*parts) else np.abs(np.array(parts)).max())).unit()
