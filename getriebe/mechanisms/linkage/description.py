"""A linkage as the solver knows it: which links are joined how, and their shapes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Vec, is_symbolic
from .. import checks, structure
from .geometry import Points, is_axis, spoke
from .joints import Constraint, Drive, Mesh, Pin, Slide

Links = tuple[tuple[str, ...], ...]

_LETTERS = {Pin: "D", Slide: "S", Mesh: "DS"}


class JointGraph(NamedTuple):
    """All that does not depend on dimensions."""

    links: Links
    joints: tuple[Constraint, ...]
    drive: Drive

    def named(self, *links: int) -> str:
        """Links as messages name them."""
        return " and ".join(named(self.links, link) for link in links)

    def joint(self, name: str) -> Constraint | None:
        """None for a tracer point."""
        return next((joint for joint in self.joints if joint.name == name), None)

    def carriers(self, name: str) -> tuple[int, ...]:
        """The links with which this point moves."""
        joint, links = self.joint(name), holders(self.links, name)
        if isinstance(joint, Mesh):
            return (joint.carrier,)
        return links[1:] if isinstance(joint, Slide) else links

    def pins(self, link: int) -> list[str]:
        return [name for name in self.links[link] if isinstance(self.joint(name), Pin)]

    def body(self, link: int) -> tuple[int, ...]:
        """The link, and the one that the drive holds to it: at any one input they are rigid."""
        return self.drive.links if link in self.drive.links else (link,)

    def structure(self, spherical: bool = False) -> structure.Structure:
        kinds = {joint.name: _LETTERS[type(joint)] for joint in self.joints}
        on_frame = {j.links[1] for j in self.joints if j.links[0] == 0 and not isinstance(j, Mesh)}
        # A link that carries a motor may well be what is to be moved; a cylinder is not.
        drivers = self.drive.links if 0 in self.drive.links or self.drive.is_stroke else ()
        return structure.Structure(
            tuple(structure.Joint(n, holders(self.links, n), kind) for n, kind in kinds.items()),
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
        """Whether it can move only by its special dimensions."""
        return self.graph.structure().mobility < 1

    @cached_property
    def spans(self) -> list[Number]:
        """How far each link's joints lie from its first; of a lone driver, any of its points."""
        links, joints = self.graph.links, {joint.name for joint in self.graph.joints}
        spans = []
        for number, link in enumerate(links):
            lone = number == 1 and len(links) == 2
            ends = [self.given[name] for name in link if lone or name in joints]
            spans.append(reduce(np.maximum, (spoke(ends[0], p).norm() for p in ends)))
        return spans

    @cached_property
    def size(self) -> Number:
        """The longest span; 1 for blocks that have none."""
        longest = reduce(np.maximum, self.spans)
        return (
            np.where(longest > 0, longest, 1.0) if is_symbolic(longest) else float(longest) or 1.0
        )

    @cached_property
    def rounding(self) -> float:
        """The distance that is put down to rounding."""
        largest = max(abs(float(x)) for j in self.graph.joints for x in self.given[j.name])
        return float(checks.ROUNDING * self.size + 16 * np.finfo(float).eps * largest)

    @cached_property
    def unit(self) -> Number:
        """The solver counts a stroke in this length, so that it can treat it much as an angle."""
        if not self.graph.drive.is_stroke:
            return 1.0
        # Dividing by a power of two loses no digit.
        return self.size if is_symbolic(self.size) else float(2 ** np.ceil(np.log2(self.size)))


def named(links: Links, number: int) -> str:
    return f"link {number} ({', '.join(links[number])})"


def holders(links: Sequence[Sequence[str]], name: str) -> tuple[int, ...]:
    return tuple(number for number, link in enumerate(links) if name in link)


def given_pose(joints: Mapping[str, Any]) -> Points:
    """The joints as points, and axes as unit vectors."""
    return {name: Vec(*p) if len(p) == 2 else unit_vector(*p) for name, p in joints.items()}


def unit_vector(*parts: Number) -> Vec:
    # Dividing by the largest part first keeps the squares within a float.
    return (Vec(*parts) / (1.0 if is_symbolic(*parts) else np.abs(np.array(parts)).max())).unit()
