"""Splits a linkage into the smallest groups of links that can be solved one after another."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from random import Random
from typing import Literal, NamedTuple

import numpy as np

from ...calculus import Vec, polar
from .description import Description, JointGraph
from .joints import Constraint, Mesh, Pin, Rack, Slide, linearised
from .pose import Poses
from .survey import Group  # noqa: F401 (old pickles look for it here)


class AssurGroup(NamedTuple):
    """An Assur group: links whose positions are fixed once the earlier links are placed.

    `outer` lists its joints with those earlier links, and `inner` the joints among its own links.
    `route` gives an order of placing: one link of each body, with the pin that joins it to a link
    already placed, or with None if there is no such pin.
    """

    links: tuple[int, ...]
    kind: Literal["dyad", "train", "loops"]
    outer: tuple[Constraint, ...]
    inner: tuple[Constraint, ...]
    route: tuple[tuple[int, str | None], ...]

    def own(self, joint: Constraint) -> int:
        """The group's link in an outer joint."""
        return next(link for link in joint.links if link in self.links)


def solving_order(description: Description) -> tuple[AssurGroup, ...]:
    """The groups in the order of solving. The frame and a driver on it belong to none."""
    if not description.redundant:
        return general_order(description.graph)
    sorter = _Sorter(description)
    # The last row is the drive's.
    if _null_space(sorter.jacobian[:-1, 1:]).size == 0:
        raise ValueError(rigid(description.graph))
    return sorter.groups()


@lru_cache(maxsize=256)
def general_order(graph: JointGraph) -> tuple[AssurGroup, ...]:
    """The groups that follow from the graph alone.

    They are found with the joints at random places, where no special dimensions play a part.
    """
    random = Random(0)
    places = {name: Vec(random.random(), random.random()) for link in graph.links for name in link}
    directions = {name: polar(1.0, 3 * random.random()) for name in places}
    return _Sorter(Description.of(graph, places, directions)).groups()


def rigid(graph: JointGraph) -> str:
    """The message for a linkage that cannot move."""
    structure = graph.structure()
    return (
        f"the mobility must be 1, not {structure.mobility}: {len(graph.links)} links and "
        f"{structure.joint_counts.total()} joints make a rigid structure"
    )


class _Sorter:
    def __init__(self, description: Description) -> None:
        self.graph, self.redundant = description.graph, description.redundant
        everything = range(len(self.graph.links))
        self.rows = Poses.given(description).rows(everything)
        _, jacobian = linearised(self.rows, everything, description.size)
        self.jacobian = jacobian.reshape(len(self.rows), -1, 3)
        self.known = set(self.graph.body(0))

    def groups(self) -> tuple[AssurGroup, ...]:
        graph = self.graph
        left = [k for k in range(len(graph.links)) if k not in self.known]
        if free := sorted(set(left) - set(self._held(left))):
            cause = (
                "this is a dead point or change point, or a part is loose"
                if self.redundant
                else "the count gives a mobility of 1, but only because one part is "
                "over-constrained and another loose"
            )
            raise ValueError(f"{cause}: the driver does not guide {graph.named(*free)}")
        groups = []
        while left:
            small = (members for members in self._small(left) if self._held(members) == members)
            members = next(small, None) or self._smallest(left)
            groups.append(self._group(members))
            self.known.update(members)
            left = [k for k in left if k not in members]
        return tuple(groups)

    def _small(self, left: list[int]) -> Iterator[list[int]]:
        """The single bodies, and then the pairs of bodies, that are joined to a known link."""
        touching = (k for j in self.graph.joints if self.known & set(j.links) for k in j.links)
        bodies = sorted({self.graph.body(k) for k in touching if k in left})
        yield from map(list, bodies)
        for one, other in combinations(bodies, 2):
            if any(
                set(j.involves) & {*one} and set(j.involves) & {*other} for j in self.graph.joints
            ):
                yield [*one, *other]

    def _smallest(self, members: list[int]) -> list[int]:
        """Leaves out one link after another, as long as some of the others still cannot move."""
        for link in tuple(members):
            members = self._held([k for k in members if k not in self.graph.body(link)]) or members
        return members

    def _within(self, members: list[int]) -> np.ndarray:
        scope = self.known.union(members)
        return self.jacobian[[row.wrenches.keys() <= scope for row in self.rows]][:, members]

    def _held(self, members: list[int]) -> list[int]:
        """Those of the links that cannot move while the known ones stand still."""
        if not members:
            return []
        motions = _null_space(self._within(members)).reshape(-1, len(members), 3)
        return [k for n, k in enumerate(members) if not np.any(np.abs(motions[:, n]) > 1e-8)]

    def _group(self, members: list[int]) -> AssurGroup:
        graph, known = self.graph, self.known
        joints = [j for j in graph.joints if set(j.involves) <= known.union(members)]
        reaching = {
            (k, j.name): j for k in members for j in joints if k in j.links and j.other(k) in known
        }
        outer = tuple(reaching.values())
        inner = tuple(
            j
            for j in joints
            if set(j.links) <= set(members)
            and j.links != graph.drive.links
            and all(j.name != other.name for other in outer)
        )
        route = _route(graph, members, known)
        group = AssurGroup(tuple(members), "loops", outer, inner, route)
        rows = self._within(members)
        couplings = rows[~rows[..., :2].any(axis=(1, 2)), :, 2:]
        if _null_space(couplings).size == 0 and _can_be_shifted(group, graph):
            return group._replace(kind="train")
        plain = not any(isinstance(j, Mesh) and set(j.involves) & set(members) for j in joints)
        if plain and len(route) == 2 and len(inner) == 1 and len(outer) == 2:
            return group._replace(kind="dyad")
        return group


def _null_space(jacobian: np.ndarray) -> np.ndarray:
    matrix = jacobian.reshape(len(jacobian), np.prod(jacobian.shape[1:]))
    _, values, directions = np.linalg.svd(np.vstack([np.zeros(matrix.shape[1]), matrix]))
    return directions[np.count_nonzero(values > 1e-9) :]


def _route(
    graph: JointGraph, members: Iterable[int], known: set[int]
) -> tuple[tuple[int, str | None], ...]:
    route: list[tuple[int, str | None]] = []
    placed, left = set(known), list(members)
    while left:
        pins = [
            (k, j.name)
            for j in graph.joints
            if isinstance(j, Pin)
            for k in j.links
            if k in left and j.other(k) in placed
        ]
        # Pins on known links come first: that keeps the chain of roundings short.
        pins.sort(key=lambda step: not any(step[1] in graph.links[k] for k in known))
        link, pin = pins[0] if pins else (left[0], None)
        route.append((link, pin))
        placed.update(graph.body(link))
        left = [k for k in left if k not in placed]
    return tuple(route)


def guides_of(group: AssurGroup, graph: JointGraph) -> list[tuple[Slide | Rack, int]]:
    """The slides and racks that locate the unpinned part of a train, each with its guiding link."""
    start = next((n for n, (_, pin) in enumerate(group.route) if pin is None), len(group.route))
    loose = {k for link, _ in group.route[start:] for k in graph.body(link)}
    guides: list[tuple[Slide | Rack, int]] = []
    for joint in (*group.outer, *group.inner):
        if isinstance(joint, Slide | Rack):
            slide = joint.slide if isinstance(joint, Rack) else joint
            guides += [(joint, k) for k in slide.links if {*slide.links} - loose == {k}]
    return guides


def _can_be_shifted(group: AssurGroup, graph: JointGraph) -> bool:
    unpinned = sum(pin is None for _, pin in group.route)
    return unpinned == 0 or (unpinned == 1 and len(guides_of(group, graph)) >= 2)
