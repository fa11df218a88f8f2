"""Splits a linkage into the smallest groups of links that can be solved one after another."""

from functools import lru_cache
from itertools import combinations
from random import Random
from typing import NamedTuple

import numpy as np

from .description import Links, hinges, named


class Group(NamedTuple):
    """Links that the joints found before them hold still: an Assur group.

    `anchors` are those joints, and `joints` the ones between the group's own links.
    """

    links: tuple[int, ...]
    anchors: tuple[str, ...]
    joints: tuple[str, ...]

    @property
    def is_dyad(self) -> bool:
        return len(self.links) == 2


@lru_cache(maxsize=256)
def solving_order(links: Links) -> tuple[Group, ...]:
    """The groups after frame and driver. It depends on the structure alone."""
    known, left = {*links[0], *links[1]}, list(range(2, len(links)))
    if free := sorted(set(left) - set(_held(links, left, known))):
        raise ValueError(
            "the count gives a mobility of 1, but only because one part is over-constrained and "
            f"another loose: the driver does not guide {', '.join(named(links, k) for k in free)}"
        )
    groups = []
    while left:
        members = _dyad(links, left, known) or _smallest_group(links, left, known)
        names = [name for k in members for name in hinges(links, k)]
        inner = (name for name in names if name not in known and names.count(name) > 1)
        anchors = tuple(name for name in names if name in known)
        groups.append(Group(tuple(members), anchors, tuple(dict.fromkeys(inner))))
        known.update(name for k in members for name in links[k])
        left = [k for k in left if k not in members]
    return tuple(groups)


def _dyad(links: Links, left: list[int], known: set[str]) -> list[int]:
    anchored = [k for k in left if known.intersection(links[k])]
    for one, other in combinations(anchored, 2):
        if set(links[one]).intersection(links[other]) - known:
            return [one, other]
    return []


def _smallest_group(links: Links, members: list[int], known: set[str]) -> list[int]:
    """Drops one link after another, as long as some of the rest are still held."""
    for link in tuple(members):
        members = _held(links, [k for k in members if k != link], known) or members
    return members


def _held(links: Links, members: list[int], known: set[str]) -> list[int]:
    """Those of the links that cannot move while the known joints stand still.

    Joints at random places have no special alignments, so the answer is the structure's own.
    """
    if not members:
        return []
    random = Random(0)
    rows = [np.zeros(3 * len(members))]
    for name in dict.fromkeys(name for k in members for name in links[k]):
        x, y = random.random(), random.random()
        velocities = [np.zeros((2, len(members), 3))] if name in known else []
        for place, k in enumerate(members):
            if name in links[k]:
                velocities.append(np.zeros((2, len(members), 3)))
                velocities[-1][:, place] = [[1, 0, -y], [0, 1, x]]
        for velocity in velocities[1:]:
            rows.extend((velocity - velocities[0]).reshape(2, -1))
    _, values, directions = np.linalg.svd(np.array(rows))
    motions = directions[np.count_nonzero(values > 1e-11) :].reshape(-1, len(members), 3)
    return [k for place, k in enumerate(members) if not np.any(np.abs(motions[:, place]) > 1e-8)]
