"""The plain solid form of any linkage: links in layers, on pins that are capped."""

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

# In a unit that is about the linkage's extent: radii, half a bar's width, and heights.
PIN, SLEEVE, EYE, BAR = 0.017, 0.028, 0.036, 0.024
THICK, PITCH = 0.028, 0.054


class Track(NamedTuple):
    """A slide, by the names of three points: the block's, and the ends of its slot."""

    at: str
    start: str
    end: str
    block: int
    link: int


class Cog(NamedTuple):
    """`angle` is that of a tooth, or of an internal gear's gap. With no `teeth`, it rolls."""

    link: int
    centre: str
    radius: Number
    angle: Number
    teeth: int
    internal: bool


@dataclass(frozen=True)
class Skeleton:
    """A linkage in one pose, and the paths of its points over the whole motion.

    `links` lists each link's pins and tracer points in order around it, the frame's first. `drive`
    is a point, and the link that is driven there, to and fro if `limited`. `core` names the joints
    whose shaft goes on below the frame, each with the link that it belongs to.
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
    guides: Sequence[Track] = ()
    gears: Sequence[tuple[Cog, Cog]] = ()
    core: Mapping[str, int] = field(default_factory=dict)

    @property
    def geared(self) -> set[int]:
        return {wheel.link for pair in self.gears for wheel in pair}


class Layered(ABC):
    """Each link is a body, in a layer of its own; a subclass may add more bodies."""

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
        # Pins that end within their top link, and so have no cap.
        self.blind: set[str] = set()
        self.order: Sequence[int] = ()

    @abstractmethod
    def axis(self, point: Vec) -> tuple[Vec, Vec]:
        """Where the point is at the height 0, and the way up from there."""

    @abstractmethod
    def bar(self, p: Vec, q: Vec, low: Number, high: Number) -> Shape: ...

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
        return kit.disc(*self.axis(self.now[name]), low, high, radius, bore, when)

    def name(self, link: int) -> str:
        names = self.skeleton.names
        return names[link] if names else f"link {link}" if link else "frame"

    def link_at(self, body: int, name: str) -> int:
        """The link that a body belongs to at this joint. Links of one name are one."""
        return next(k for k in range(body + 1) if self.name(k) == self.name(body))

    def part(self, link: int, shapes: Nested[Shape], holes: Nested[Shape] = ()) -> Part:
        return Part(self.name(link), self.skeleton.roles[link], shapes, holes)

    def letter(self, name: str) -> str:
        return self.skeleton.letters.get(name, text.literal(name))

    def heights(self, body: int) -> tuple[Number, Number]:
        low = self.order.index(body) * PITCH * self.unit
        return low, low + THICK * self.unit

    def sides(self, body: int) -> list[tuple[str, str]]:
        corners = self.outlines[body]
        return list(pairwise(corners + corners[: len(corners) > 2]))

    def own(self, body: int) -> frozenset[str]:
        return frozenset(self.outlines[body])

    def pads(self) -> Iterator[Pad]:
        for body, corners in enumerate(self.outlines):
            pieces: list[tuple[str, ...]] = [*self.sides(body)] or [(name,) for name in corners]
            for piece in pieces:
                yield Pad(body, piece, EYE * self.unit, self.own(body), self.name(body))

    def posts(self) -> Iterator[Post]:
        for name in self.pins:
            words = f"the pin {self.letter(name)}"
            yield Post(name, tuple(self.holders[name]), SLEEVE * self.unit, words)

    @cached_property
    def tried(self) -> Points:
        """A whole turn must be clear. An input with limits may need stops before it gets there."""
        limited = self.skeleton.limited
        return {name: self.now[name].where(limited, path) for name, path in self.paths.items()}

    def stack(self, paths: Points) -> Stack:
        return Stack(list(self.pads()), list(self.posts()), paths, self.unit)

    def bodies(self) -> list[int]:
        return list(dict.fromkeys([0, *(pad.body for pad in self.pads())]))

    def wished(self) -> list[Post]:
        """Posts that are left off if they find no room."""
        return []

    def may_come(self, below: frozenset[int], body: int) -> bool:
        return True

    def clear_order(self) -> list[int] | None:
        """The bodies from the frame up; with limits, for as much of the way as can be."""
        count = max(np.size(x) for path in self.paths.values() for x in path)
        for share in (0, 0.04, 0.12, 0.25) if self.skeleton.limited else (0,):
            kept = slice(round(share * count), count - round(share * count))
            stack = self.stack(
                {
                    name: Vec(*(np.resize(x, count)[kept] for x in at))
                    for name, at in self.paths.items()
                }
            )
            if order := stack.order(self.bodies(), self.wished(), self.may_come):
                return order
        return None

    def best_order(self) -> list[int]:
        return self.clear_order() or self.bodies()

    def _stacked(self, name: str) -> list[int]:
        return sorted((k for k in self.holders[name] if k != CORE), key=self.order.index)

    def pieces(self, order: Sequence[int]) -> Iterator[Pieces]:
        self.order = order
        for name in self.pins:
            self.owners.setdefault(name, self.link_at(self._stacked(name)[0], name))
        for body in order:
            yield self._link(body) if body < len(self.outlines) else []
            yield [self._joint(name) for name in self.pins if self._stacked(name)[-1] == body]
        for clash in self.stack(self.tried).clashes(order, self.owners):
            yield Clash(clash.when, f"Built in layers, it cannot move like this: {clash.text}.")

    def _link(self, body: int) -> Pieces:
        if not self.outlines[body]:
            return []
        (low, high), inset = self.heights(body), 0.12 * THICK * self.unit
        sides = [(self.now[p], self.now[q]) for p, q in self.sides(body)]
        shapes = [self.bar(p, q, low + inset, high - inset) for p, q in sides]
        shapes += [self.peg(name, low, high, EYE * self.unit) for name in self.outlines[body]]
        if not body or len(self.outlines) > 9:
            return self.part(body, shapes)
        p, q = (self.now[name] for name in (self.outlines[body] * 2)[:2])
        middle = (p + q).unit() if len(p) == 3 else (p + q) / 2
        label = Label(self.place(middle, high), self.name(body), self.skeleton.roles[body])
        return [self.part(body, shapes), label]

    def _joint(self, name: str) -> Pieces:
        """One link has the pin. The others slide onto it, each on a sleeve of the one below."""
        unit, play, owner, bodies = self.unit, self.play, self.owners[name], self._stacked(name)
        pin, cap = PIN * unit, (PITCH - THICK) * unit - 2 * play
        low = self.heights(bodies[0])[0] if bodies[0] else self.underside
        high = self.heights(bodies[-1])[1]
        hole = self.peg(name, low - cap, high + cap, pin + play)
        links = [self.link_at(body, name) for body in bodies]
        found: list[Pieces] = [self.part(link, [], hole) for link in {*links} - {owner}]
        for (below, above), (link, next_link) in zip(
            pairwise(bodies), pairwise(links), strict=True
        ):
            end = self.heights(above)[0] - (play if link != next_link else -play)
            sleeve = self.peg(name, self.heights(below)[1] - play, end, SLEEVE * unit)
            found.append(self.part(link, sleeve))
        ends = [low + play, high - play]
        if links[-1] != owner and name not in self.blind:
            ends[1] = high + play + cap
            found.append(self._cap(name, "", high + play, ends[1]))
        if links[0] != owner and name not in self.skeleton.core:
            ends[0], fitting = self.lower_end(name, low - play, cap)
            found.append(fitting)
        ends[0] = self.underside if name in self.skeleton.core else ends[0]
        found.append(self.part(owner, self.peg(name, ends[0], ends[1], pin)))
        if len(self.outlines) <= 14 and (letter := self.letter(name)):
            found.append(Label(self.place(self.now[name], ends[1]), letter, centred=True))
        return found

    def lower_end(self, name: str, height: Number, cap: Number) -> tuple[Number, Pieces]:
        """Where a pin ends that has come down through this height, and what holds it there."""
        return height - cap, self._cap(name, " behind", height - cap, height)

    def _cap(self, name: str, which: str, low: Number, high: Number) -> Part:
        ring = self.peg(name, low, high, SLEEVE * self.unit, PIN * self.unit)
        return Part(f"cap {text.literal(name)}{which}", "ink", ring, use="fitting")
