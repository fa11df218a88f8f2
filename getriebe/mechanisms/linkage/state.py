"""A planar link at one instant: where it is, and how it moves. Rates are by the input."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Vec, derivatives
from .description import Description
from .joints import Mesh, Slide
from .motion import Motion


class LinkState(NamedTuple):
    """One point of the link with its first two derivatives, and the link's turn with its own."""

    at: Vec
    velocity: Vec
    acceleration: Vec
    turn: Number
    rate: Number
    gain: Number

    @classmethod
    def of(cls, places: Sequence[Vec], turns: Sequence[Number] | Any) -> "LinkState":
        return cls(places[0], places[1], places[2], turns[0], turns[1], turns[2])

    @classmethod
    def along(cls, formula: Callable[[Number], tuple[Vec, Number]], phi: Number) -> "LinkState":
        """From a formula for one of its points and its turn."""
        return cls.of(*zip(*derivatives(formula, phi, 2), strict=True))

    def pace(self, size: Number) -> Number:
        """How fast it moves, with this length counting as one radian."""
        return self.velocity.norm() / size + np.absolute(self.rate)

    def shifted_to(self, place: Vec) -> "LinkState":
        """The same link, described by the point of it that is now at this place."""
        arm = place - self.at
        velocity = self.velocity + arm.left() * self.rate
        acceleration = self.acceleration + arm.left() * self.gain - arm * (self.rate * self.rate)
        return self._replace(at=place, velocity=velocity, acceleration=acceleration)

    def against(self, other: "LinkState") -> "LinkState":
        """Its motion as the other link sees it, but along the frame's axes."""
        carrier = other.shifted_to(self.at)
        velocity = self.velocity - carrier.velocity
        coriolis = velocity.left() * (2 * other.rate)
        acceleration = self.acceleration - carrier.acceleration - coriolis
        turns = self.turn - other.turn, self.rate - other.rate, self.gain - other.gain
        return LinkState(self.at, velocity, acceleration, *turns)


def anchor_of(description: Description, link: int) -> str:
    """The point that stands for a link: by preference its pivot, which is exactly at rest."""
    graph = description.graph
    names = (name for name in graph.links[link] if not isinstance(graph.joint(name), Mesh))
    return min(names, key=lambda x: (isinstance(graph.joint(x), Slide), x not in graph.links[0]))


def placed_links(
    description: Description, motion: Motion, phi: Number, links: Sequence[int]
) -> tuple[Any, ...]:
    """For each of these links in turn, the place of its anchor and then its turn."""
    points, found = motion.points(phi), list[Any]()
    for link in links:
        name, turn = anchor_of(description, link), motion.turn(phi, link)
        place, joint = points[name], description.graph.joint(name)
        if isinstance(joint, Slide) and link == joint.links[0]:
            place = place - description.directions[name].turned(turn) * motion.travel(phi, name)
        found += [place, turn]
    return tuple(found)
