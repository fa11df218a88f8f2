"""The position, velocity and acceleration of one planar link."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Vec, derivatives
from .description import Description
from .joints import Mesh, Slide
from .motion import Motion


def time_derivatives(
    first: Any, second: Any, speed: Number, acceleration: Number
) -> tuple[Any, Any]:
    """The chain rule: from two derivatives with respect to the input to those in time.

    The derivatives may be numbers or vectors. `speed` and `acceleration` are those of the input.
    """
    return first * speed, second * speed**2 + first * acceleration


class LinkState(NamedTuple):
    """One point of a link and the link's rotation, each with its first two derivatives.

    The derivatives are with respect to the input, unless the state comes from `in_time`.
    """

    at: Vec
    velocity: Vec
    acceleration: Vec
    turn: Number
    omega: Number
    alpha: Number

    @classmethod
    def of(cls, places: Sequence[Vec], turns: Sequence[Number] | Any) -> "LinkState":
        return cls(places[0], places[1], places[2], turns[0], turns[1], turns[2])

    @classmethod
    def along(cls, formula: Callable[[Number], tuple[Vec, Number]], phi: Number) -> "LinkState":
        """The state from a formula that gives one of the link's points and its rotation."""
        return cls.of(*zip(*derivatives(formula, phi, 2), strict=True))

    def pace(self, size: Number) -> Number:
        """One number for how fast the link moves, in which the length `size` equals a radian."""
        return self.velocity.norm() / size + np.absolute(self.omega)

    def in_time(self, speed: Number, acceleration: Number) -> "LinkState":
        """The derivatives with respect to time, for this speed and acceleration of the input."""
        velocity, linear = time_derivatives(self.velocity, self.acceleration, speed, acceleration)
        omega, alpha = time_derivatives(self.omega, self.alpha, speed, acceleration)
        return self._replace(velocity=velocity, acceleration=linear, omega=omega, alpha=alpha)

    def shifted_to(self, place: Vec) -> "LinkState":
        """The same link, described by the point of it that is now at this place."""
        arm = place - self.at
        velocity = self.velocity + arm.left() * self.omega
        acceleration = self.acceleration + arm.left() * self.alpha - arm * (self.omega * self.omega)
        return self._replace(at=place, velocity=velocity, acceleration=acceleration)

    def against(self, other: "LinkState") -> "LinkState":
        """The motion relative to the other link, with components along the frame's axes."""
        carrier = other.shifted_to(self.at)
        velocity = self.velocity - carrier.velocity
        coriolis = velocity.left() * (2 * other.omega)
        acceleration = self.acceleration - carrier.acceleration - coriolis
        turns = self.turn - other.turn, self.omega - other.omega, self.alpha - other.alpha
        return LinkState(self.at, velocity, acceleration, *turns)


def anchor_of(description: Description, link: int) -> str:
    """The point by which a link's state is given. A fixed pivot is preferred: it has no error."""
    graph = description.graph
    names = (name for name in graph.links[link] if not isinstance(graph.joint(name), Mesh))
    return min(names, key=lambda x: (isinstance(graph.joint(x), Slide), x not in graph.links[0]))


def placed_links(
    description: Description, motion: Motion, phi: Number, links: Sequence[int]
) -> tuple[Any, ...]:
    """For each of these links, the position of its anchor point and then its rotation."""
    points, found = motion.points(phi), list[Any]()
    for link in links:
        name, turn = anchor_of(description, link), motion.turn(phi, link)
        place, joint = points[name], description.graph.joint(name)
        if isinstance(joint, Slide) and link == joint.links[0]:
            place = place - description.directions[name].turned(turn) * motion.travel(phi, name)
        found += [place, turn]
    return tuple(found)
