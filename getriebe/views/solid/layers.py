"""Orders the links in layers, one for each link, so that no link runs into a pin as it moves.

The layers are parallel planes or concentric shells. Seen along the pins, each link covers some
`Pad`s in its own layer, and each pin is a `Post` that passes through several layers. If a pad comes
too close to a post at any time, its layer must lie above or below the whole of that post.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from ...drawing.solid.shapes import Clash
from ...mechanisms.linkage.geometry import Points, is_axis

# The number of a body below the frame, such as a Cardan joint at the centre of the shells.
CORE = -1
# The clearances that are tried in turn. The last allows for the motion between two samples.
_MARGINS = (0.12, 0.06, 0.03, 0.006)
_MOST_TRIES = 3000

# Takes the bodies that lie below and one more body, and says whether that one may come next.
Rule = Callable[[frozenset[int], int], bool]


class Pad(NamedTuple):
    """An area that a body covers: all within `radius` of a point, a segment or a filled polygon.

    `own` names the posts that may touch it, and `label` is its name in messages.
    """

    body: int
    corners: tuple[str, ...]
    radius: Number
    own: frozenset[str]
    label: str


class Post(NamedTuple):
    """A cylinder at the point `name`, from the lowest of its `bodies` to the highest."""

    name: str
    bodies: tuple[int, ...]
    radius: Number
    label: str


def _to_segment(x: Vec, p: Vec, q: Vec) -> Number:
    """The distance from x to the segment pq, which on the sphere is an arc of a great circle."""
    if is_axis(x):
        normal = p.cross(q)
        beside = (p.cross(x).dot(normal) > 0) & (x.cross(q).dot(normal) > 0)
        to_ends = np.sqrt(np.maximum(2 - 2 * np.maximum(x.dot(p), x.dot(q)), 0))
        return np.where(beside, np.absolute(x.dot(normal)) / (normal.norm() + 1e-30), to_ends)
    return (x - nearest(x, p, q)).norm()


def nearest(x: Vec, p: Vec, q: Vec) -> Vec:
    """The point of the straight segment pq that is nearest to x."""
    way = q - p
    return p + way * np.clip((x - p).dot(way) / np.maximum(way.dot(way), 1e-30), 0, 1)


def least_distance(x: Vec, corners: Sequence[Vec]) -> Number:
    """The least distance from x to a point, a segment or a filled polygon, over a whole motion."""
    if len(corners) < 3:
        apart = _to_segment(x, *corners) if len(corners) == 2 else (x - corners[0]).norm()
    else:
        sides = list(zip(corners, [*corners[1:], corners[0]], strict=True))
        apart = reduce(np.minimum, (_to_segment(x, *side) for side in sides))
        # A point that lies on the same side of all the edges is inside.
        left = sum(np.where((q - p).wedge(x - p) > 0, 1.0, 0.0) for p, q in sides)
        apart = np.where((left == 0) | (left == len(sides)), 0.0, apart)
    return np.nanmin(apart)


class Stack:
    """Pads and posts, with the paths of their points. Clearances are multiples of `unit`."""

    def __init__(self, pads: list[Pad], posts: list[Post], paths: Points, unit: Number) -> None:
        self.pads, self.posts, self.paths, self.unit = pads, posts, paths, unit

    def clearance(self, post: Post, pad: Pad) -> Number:
        apart = least_distance(self.paths[post.name], [self.paths[x] for x in pad.corners])
        return (apart - post.radius - pad.radius) / self.unit

    def _pairs(self, posts: Sequence[Post]) -> Iterator[tuple[Post, Pad]]:
        """Each of these posts with each pad that must not touch it."""
        return ((post, pad) for post in posts for pad in self.pads if post.name not in pad.own)

    def order(self, bodies: list[int], optional: Sequence[Post], allowed: Rule) -> list[int] | None:
        """An order of the bodies from the frame up that has no collision, or None.

        The `optional` posts are kept clear too, if that is possible.
        """
        posts = [*self.posts, *optional]
        gaps = [(post, pad.body, self.clearance(post, pad)) for post, pad in self._pairs(posts)]
        for counted in (posts, self.posts):
            names = {post.name for post in counted}
            for margin in _MARGINS:
                conflicts = [(p, body) for p, body, gap in gaps if p.name in names and gap < margin]
                if found := _search(bodies, conflicts, allowed):
                    return found
        return None

    def blocked(self, post: Post, order: Sequence[int]) -> list[Clash]:
        """The possible collisions of this post with the pads in the layers that it passes."""
        layer = [CORE, *order].index
        layers = [layer(body) for body in post.bodies]
        return [
            Clash(self.clearance(post, pad) < _MARGINS[-1], f"{pad.label} would hit {post.label}")
            for _, pad in self._pairs([post])
            if min(layers) <= layer(pad.body) <= max(layers)
        ]

    def clashes(self, order: Sequence[int], owners: dict[str, int]) -> list[Clash]:
        """All possible collisions. Two posts may overlap if the same link owns both."""
        found = [clash for post in self.posts for clash in self.blocked(post, order)]
        for first, second in combinations(self.posts, 2):
            if {*first.bodies} & {*second.bodies} and owners[first.name] != owners[second.name]:
                pad = Pad(0, (second.name,), second.radius, frozenset(), second.label)
                message = f"{first.label} would hit {second.label}"
                found.append(Clash(self.clearance(first, pad) < 0, message))
        return found


def _search(
    bodies: list[int], conflicts: list[tuple[Post, int]], allowed: Rule
) -> list[int] | None:
    """Depth-first search for an order in which no post passes a body that it conflicts with.

    Whether a body may come next depends only on the set of bodies below it, not on their order.
    So a set that has failed once is not tried again.
    """
    failed: set[frozenset[int]] = set()

    def completed(order: list[int]) -> list[int] | None:
        below = frozenset([CORE, *order])
        if len(order) == len(bodies):
            return order
        if below not in failed and len(failed) < _MOST_TRIES:
            # A post that has begun below, and has not yet ended, passes through the next layer.
            barred = {k for p, k in conflicts if {*p.bodies} & below and {*p.bodies} - below}
            for body in (k for k in bodies if k not in below | barred and allowed(below, k)):
                if found := completed([*order, body]):
                    return found
            failed.add(below)
        return None

    return completed([0])
