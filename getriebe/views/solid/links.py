"""What the solid models of planar and spherical linkages share: links in layers, on capped pins."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Truth, Vec
from ...drawing import text
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import Clash, Nested, Part, Shape
from ...drawing.style import Role
from ...mechanisms.linkage.geometry import Points
from .layers import CORE, Pad, Post, Stack

Pieces = Nested[Part | Label | Clash]

# These lengths are fractions of a unit that is about the linkage's extent.
# The radii of a pin, of the spacer sleeve on it and of a link's round end; half a bar's width.
PIN, SLEEVE, EYE, BAR = 0.017, 0.028, 0.036, 0.024
# The thickness of a link, and the distance from one layer to the next.
THICK, PITCH = 0.028, 0.054


class Guide(NamedTuple):
    """A slide: the link `block` runs in a slot of `link`.

    `at`, `start` and `end` are names of points: the block's centre and the two ends of the slot.
    """

    at: str
    start: str
    end: str
    block: int
    link: int


class Gear(NamedTuple):
    """A gear on `link`, with its pitch radius. With 0 `teeth`, it is a smooth friction wheel.

    `angle` is the direction of one tooth or, on an `internal` gear, of one gap.
    """

    link: int
    centre: str
    radius: Number
    angle: Number
    teeth: int
    internal: bool


@dataclass(frozen=True)
class Skeleton:
    """A linkage in one pose, and the paths of its points over the whole motion.

    Attributes
    ----------
    links
        Each link's pins and tracer points, in order around it. The frame comes first.
    roles, names
        Each link's colour and name. Without names, the links are numbered.
    now, paths
        Each point in the present pose, and in all poses.
    drive
        The driven joint, and the link that is driven there.
    limited
        Whether the input moves back and forth between limits.
    traced
        The points whose paths are drawn.
    letters
        The text to show in place of a point's name.
    guides, gears
        The slides and the pairs of gears.
    core
        The joints whose shaft continues below the frame, each with the link that owns the shaft.
    """

    links: Sequence[Sequence[str]]
    roles: Sequence[Role]
    now: Points
    paths: Points
    drive: tuple[str, int]
    limited: Truth
    traced: Sequence[str] = ()
    names: Sequence[str] = ()
    letters: Mapping[str, str] = field(default_factory=dict)
    guides: Sequence[Guide] = ()
    gears: Sequence[tuple[Gear, Gear]] = ()
    core: Mapping[str, int] = field(default_factory=dict)

    @property
    def geared(self) -> set[int]:
        """The links that carry a gear."""
        return {gear.link for pair in self.gears for gear in pair}


class Layered(ABC):
    """Builds a linkage from bodies, each in a layer of its own.

    Each link is a body with the link's number, and `add_body` adds further ones. A subclass says
    whether the layers are planes or shells, by its `axis` and its `bar`.

    Attributes
    ----------
    outlines
        The points of each link.
    holders
        The bodies that each point belongs to. A point of several bodies is one of the `pins`.
    owners
        The link that each pin is fixed to. The other links rotate on the pin.
    order
        The bodies from the frame up.
    """

    # The height of the frame's underside.
    underside: Number = 0.0

    def __init__(
        self, skeleton: Skeleton, now: Points, paths: Points, unit: Number, play: float
    ) -> None:
        self.skeleton, self.now, self.paths = skeleton, now, paths
        self.unit, self.play = unit, play * unit
        self.outlines = [list(link) for link in skeleton.links]
        self.holders = {
            name: [k for k, link in enumerate(skeleton.links) if name in link]
            + [CORE] * (name in skeleton.core)
            for link in skeleton.links
            for name in link
        }
        self.pins = [name for name, bodies in self.holders.items() if len(bodies) > 1]
        self.owners: dict[str, int] = dict(skeleton.core)
        if 0 in self.holders.get(skeleton.drive[0], ()):
            self.owners.setdefault(*skeleton.drive)
        # Pins that end inside their top link, and so have no cap.
        self.uncapped: set[str] = set()
        self.link_of_body = list(range(len(skeleton.links)))
        self.order: Sequence[int] = ()

    @abstractmethod
    def axis(self, point: Vec) -> tuple[Vec, Vec]:
        """The point's position at the height 0, and the unit vector that points up from there."""

    @abstractmethod
    def bar(self, p: Vec, q: Vec, low: Number, high: Number) -> Shape:
        """A bar from p to q, between two heights."""

    def add_body(self, link: int) -> int:
        """Gives a part of this link a layer of its own. Returns the number of the new body."""
        self.link_of_body.append(link)
        return len(self.link_of_body) - 1

    def place(self, point: Vec, height: Number) -> Vec:
        foot, up = self.axis(point)
        return foot + up * height

    def peg(
        self,
        name: str,
        low: Number,
        high: Number,
        radius: Number,
        bore: Number = 0.0,
        when: Truth = True,
    ) -> Shape:
        """A cylinder or a tube at the named point, between two heights."""
        return kit.disc(*self.axis(self.now[name]), low, high, radius, bore, when)

    def name(self, link: int) -> str:
        names = self.skeleton.names
        return names[link] if names else f"link {link}" if link else "frame"

    def link_at(self, body: int, name: str) -> int:
        """The link that a body belongs to at this joint. Links with the same name are one part."""
        return next(k for k in range(body + 1) if self.name(k) == self.name(body))

    def part(self, link: int, shapes: Nested[Shape], holes: Nested[Shape] = ()) -> Part:
        return Part(self.name(link), self.skeleton.roles[link], shapes, holes)

    def letter(self, name: str) -> str:
        return self.skeleton.letters.get(name, text.literal(name))

    def heights(self, body: int) -> tuple[Number, Number]:
        """The heights of the body's lower and upper faces."""
        low = self.order.index(body) * PITCH * self.unit
        return low, low + THICK * self.unit

    def sides(self, body: int) -> list[tuple[str, str]]:
        """The pairs of points that are joined by a bar. Three or more form a closed polygon."""
        corners = self.outlines[body]
        return list(pairwise(corners + corners[:1] if len(corners) > 2 else corners))

    def own(self, body: int) -> frozenset[str]:
        """The names of the posts that may touch this body."""
        return frozenset(self.outlines[body])

    def pads(self) -> Iterator[Pad]:
        for body, corners in enumerate(self.outlines):
            pieces: list[tuple[str, ...]] = [*self.sides(body)] or [(name,) for name in corners]
            for piece in pieces:
                yield Pad(body, piece, EYE * self.unit, self.own(body), self.name(body))

    def posts(self) -> Iterator[Post]:
        for name in self.pins:
            label = f"the pin {self.letter(name)}"
            yield Post(name, tuple(self.holders[name]), SLEEVE * self.unit, label)

    @cached_property
    def tried(self) -> Points:
        """The poses that are checked for collisions.

        An input that rotates fully must be clear all the way round. For an input with limits only
        the present pose counts, because a real machine would have stops before the limits.
        """
        limited = self.skeleton.limited
        return {name: self.now[name].where(limited, path) for name, path in self.paths.items()}

    def stack(self, paths: Points) -> Stack:
        return Stack(list(self.pads()), list(self.posts()), paths, self.unit)

    def bodies(self) -> list[int]:
        return list(dict.fromkeys([0, *(pad.body for pad in self.pads())]))

    def optional_posts(self) -> list[Post]:
        """Posts that are left out if no order of the layers has space for them."""
        return []

    def may_come_next(self, below: frozenset[int], body: int) -> bool:
        """Whether this body may lie directly on top of those `below`."""
        return True

    def clear_order(self) -> list[int] | None:
        """An order of the bodies from the frame up that has no collision, or None.

        If the input has limits, more and more of the motion at both ends may be left out.
        """
        count = max(np.size(x) for path in self.paths.values() for x in path)
        for left_out in (0, 0.04, 0.12, 0.25) if self.skeleton.limited else (0,):
            kept = slice(round(left_out * count), count - round(left_out * count))
            paths = {
                name: Vec(*(np.resize(x, count)[kept] for x in path))
                for name, path in self.paths.items()
            }
            stack = self.stack(paths)
            if order := stack.order(self.bodies(), self.optional_posts(), self.may_come_next):
                return order
        return None

    def best_order(self) -> list[int]:
        """An order without collisions if there is one, and otherwise that of the numbers."""
        return self.clear_order() or self.bodies()

    def _stacked(self, name: str) -> list[int]:
        """The bodies on this pin, from the lowest up."""
        return sorted((k for k in self.holders[name] if k != CORE), key=self.order.index)

    def pieces(self, order: Sequence[int]) -> Iterator[Pieces]:
        """The links, pins and caps in the order of assembly, and then the possible collisions."""
        self.order = order
        for name in self.pins:
            self.owners.setdefault(name, self.link_at(self._stacked(name)[0], name))
        for body in order:
            yield self._link(body) if body < len(self.outlines) else []
            yield [self._joint(name) for name in self.pins if self._stacked(name)[-1] == body]
        for clash in self.stack(self.tried).clashes(order, self.owners):
            yield Clash(clash.when, f"The solid model cannot move like this: {clash.text}.")

    def _link(self, body: int) -> Pieces:
        if not self.outlines[body]:
            return []
        (low, high), inset = self.heights(body), 0.12 * THICK * self.unit
        sides = [(self.now[p], self.now[q]) for p, q in self.sides(body)]
        shapes = [self.bar(p, q, low + inset, high - inset) for p, q in sides]
        shapes += [self.peg(name, low, high, EYE * self.unit) for name in self.outlines[body]]
        # With many links, their labels would hide the model.
        if not body or len(self.outlines) > 9:
            return self.part(body, shapes)
        p, q = (self.now[name] for name in (self.outlines[body] * 2)[:2])
        middle = (p + q).unit() if len(p) == 3 else (p + q) / 2
        label = Label(self.place(middle, high), self.name(body), self.skeleton.roles[body])
        return [self.part(body, shapes), label]

    def _joint(self, name: str) -> Pieces:
        """A pin, fixed to its owner. Each other link has a hole, and rests on a spacer sleeve."""
        unit, play, owner, bodies = self.unit, self.play, self.owners[name], self._stacked(name)
        pin, cap = PIN * unit, (PITCH - THICK) * unit - 2 * play
        low = self.heights(bodies[0])[0] if bodies[0] else self.underside
        high = self.heights(bodies[-1])[1]
        hole = self.peg(name, low - cap, high + cap, pin + play)
        links = [self.link_at(body, name) for body in bodies]
        found: list[Pieces] = [self.part(link, [], hole) for link in {*links} - {owner}]
        for (below, link), (above, next_link) in pairwise(zip(bodies, links, strict=True)):
            # A sleeve stops short of another link, but merges with another body of its own link.
            end = self.heights(above)[0] - (play if link != next_link else -play)
            sleeve = self.peg(name, self.heights(below)[1] - play, end, SLEEVE * unit)
            found.append(self.part(link, sleeve))
        bottom, top = low + play, high - play
        if links[-1] != owner and name not in self.uncapped:
            top = high + play + cap
            found.append(self._cap(name, "", high + play, top))
        if name in self.skeleton.core:
            bottom = self.underside
        elif links[0] != owner:
            bottom, fitting = self.lower_end(name, low - play, cap)
            found.append(fitting)
        found.append(self.part(owner, self.peg(name, bottom, top, pin)))
        if len(self.outlines) <= 14 and (letter := self.letter(name)):
            found.append(Label(self.place(self.now[name], top), letter, centred=True))
        return found

    def lower_end(self, name: str, height: Number, cap: Number) -> tuple[Number, Pieces]:
        """For a pin that sticks out below `height`: where it ends, and the part that retains it."""
        return height - cap, self._cap(name, " behind", height - cap, height)

    def _cap(self, name: str, which: str, low: Number, high: Number) -> Part:
        ring = self.peg(name, low, high, SLEEVE * self.unit, PIN * self.unit)
        return Part(f"cap {text.literal(name)}{which}", "ink", ring, use="fitting")
