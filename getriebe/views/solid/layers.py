"""Gives each link a layer of its own, so that no pin has to pass through a link that it is not in.

The layers are planes or nested shells. All that matters is how near things come, seen from above.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from ...drawing.solid.shapes import Clash
from ...mechanisms.linkage.geometry import Points, is_axis

# A body that lies below the frame, as the machine at the centre of a sphere does.
CORE = -1
# The room that is tried for, in turn. The last covers what lies between two samples of a motion.
_MARGINS = (0.12, 0.06, 0.03, 0.006)
_MOST_TRIES = 3000


class Pad(NamedTuple):
    """What lies in a body's layer: all within `radius` of a point, a bar or a filled polygon."""

    body: int
    corners: tuple[str, ...]
    radius: Number
    own: frozenset[str]
    words: str


class Post(NamedTuple):
    """What stands at a point and reaches through the layers, from its lowest body to its top."""

    name: str
    bodies: tuple[int, ...]
    radius: Number
    words: str


def _to_bar(x: Vec, p: Vec, q: Vec) -> Number:
    if is_axis(x):
        normal = p.cross(q)
        beside = (p.cross(x).dot(normal) > 0) & (x.cross(q).dot(normal) > 0)
        to_ends = np.sqrt(np.maximum(2 - 2 * np.maximum(x.dot(p), x.dot(q)), 0))
        return np.where(beside, np.absolute(x.dot(normal)) / (normal.norm() + 1e-30), to_ends)
    return (x - nearest(x, p, q)).norm()


def nearest(x: Vec, p: Vec, q: Vec) -> Vec:
    """The point of the straight line from p to q."""
    way = q - p
    return p + way * np.clip((x - p).dot(way) / np.maximum(way.dot(way), 1e-30), 0, 1)


def least_distance(x: Vec, corners: Sequence[Vec]) -> Number:
    """Over a whole motion."""
    if len(corners) < 3:
        apart = _to_bar(x, *corners) if len(corners) == 2 else (x - corners[0]).norm()
    else:
        sides = list(zip(corners, [*corners[1:], corners[0]], strict=True))
        apart = reduce(np.minimum, (_to_bar(x, *side) for side in sides))
        left = sum(np.where((q - p).wedge(x - p) > 0, 1.0, 0.0) for p, q in sides)
        apart = np.where((left == 0) | (left == len(sides)), 0.0, apart)
    return np.nanmin(apart)


class Stack:
    """Pads and posts, with the paths of their points. Room is counted in `unit`."""

    def __init__(self, pads: list[Pad], posts: list[Post], paths: Points, unit: Number) -> None:
        self.pads, self.posts, self.paths, self.unit = pads, posts, paths, unit

    def room(self, post: Post, pad: Pad) -> Number:
        apart = least_distance(self.paths[post.name], [self.paths[x] for x in pad.corners])
        return (apart - post.radius - pad.radius) / self.unit

    def _threats(self, posts: Sequence[Post]) -> Iterator[tuple[Post, Pad]]:
        return ((post, pad) for post in posts for pad in self.pads if post.name not in pad.own)

    def order(
        self,
        bodies: list[int],
        wished: Sequence[Post],
        allowed: Callable[[frozenset[int], int], bool],
    ) -> list[int] | None:
        """The bodies from the frame up. The posts that are `wished` stay clear if they can."""
        posts = [*self.posts, *wished]
        rooms = [(post, pad.body, self.room(post, pad)) for post, pad in self._threats(posts)]
        for counted in (posts, self.posts):
            names = {post.name for post in counted}
            for margin in _MARGINS:
                bans = [(p, k) for p, k, room in rooms if p.name in names and room < margin]
                if found := _search(bodies, bans, allowed):
                    return found
        return None

    def blocked(self, post: Post, order: Sequence[int]) -> list[Clash]:
        low, high = (end([CORE, *order].index(k) for k in post.bodies) for end in (min, max))
        return [
            Clash(self.room(post, pad) < _MARGINS[-1], f"{pad.words} would hit {post.words}")
            for _, pad in self._threats([post])
            if low <= order.index(pad.body) + 1 <= high
        ]

    def clashes(self, order: Sequence[int], owners: dict[str, int]) -> list[Clash]:
        """Posts that are one piece with the same link may overlap; no others may."""
        found = [clash for post in self.posts for clash in self.blocked(post, order)]
        for first, second in combinations(self.posts, 2):
            if {*first.bodies} & {*second.bodies} and owners[first.name] != owners[second.name]:
                pad = Pad(0, (second.name,), second.radius, frozenset(), second.words)
                words = f"{first.words} would hit {second.words}"
                found.append(Clash(self.room(first, pad) < 0, words))
        return found


def _search(
    bodies: list[int], bans: list[tuple[Post, int]], allowed: Callable[[frozenset[int], int], bool]
) -> list[int] | None:
    """Whether a body may come next depends on which lie below it, but not on their order."""
    failed: set[frozenset[int]] = set()

    def completed(order: list[int]) -> list[int] | None:
        below = frozenset([CORE, *order])
        if len(order) == len(bodies):
            return order
        if below not in failed and len(failed) < _MOST_TRIES:
            passing = {k for post, k in bans if {*post.bodies} & below and {*post.bodies} - below}
            for body in (k for k in bodies if k not in below | passing and allowed(below, k)):
                if found := completed([*order, body]):
                    return found
            failed.add(below)
        return None

    return completed([0])
