"""The placements of a linkage's links at one input, and what can be read from them."""

from collections.abc import Callable, Iterable
from copy import copy
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from .description import Description
from .geometry import Points, across, angle_about
from .joints import Mesh, Row, Slide
from .placement import ByAngle, Placement

TURN = 2 * np.pi


class Angle(NamedTuple):
    """Names the rotation of one link relative to another; on the sphere, about their joint."""

    link: int
    against: int = 0
    joint: str = ""


# Estimates an angle at an input to within half a turn, which settles its number of whole turns.
AngleGuide = Callable[[Angle, Number], Number]


class Poses:
    """The placements of the links at the input `phi`, which is in the solver's unit.

    At first only the frame and the driver are placed. Each group then adds its own links.
    """

    def __init__(
        self, description: Description, phi: Number, guide: AngleGuide = lambda angle, phi: 0.0
    ) -> None:
        self.description, self.phi, self._guide = description, phi, guide
        self.placements: dict[int, Placement] = {}
        self.found: Points = {}
        self.place(0, self._unmoved(0))

    @classmethod
    def given(cls, description: Description) -> "Poses":
        pose = cls(description, 0.0)
        pose.placements = {k: pose._unmoved(k) for k in range(len(description.shapes))}
        return pose

    def _unmoved(self, link: int) -> Placement:
        description = self.description
        return ByAngle.not_at_all(description.shapes[link][description.graph.links[link][0]])

    def copy(self) -> "Poses":
        twin = copy(self)
        twin.placements, twin.found = dict(self.placements), dict(self.found)
        return twin

    def place(self, link: int, placement: Placement) -> None:
        """Places the link. If it is one of the drive's two links, the other is placed too."""
        self.placements[link], drive = placement, self.description.graph.drive
        if link in drive.links:
            self.placements[drive.other(link)] = placement.after(self.driven(link))

    def driven(self, link: int) -> Placement:
        """The placement of the drive's other link, relative to this one."""
        description, drive = self.description, self.description.graph.drive
        origin, at = (description.shapes[k][drive.name] for k in (drive.other(link), link))
        phi = self.phi if link == drive.links[0] else -self.phi
        if drive.is_stroke:
            shift = description.directions[drive.name] * description.unit * phi
            return ByAngle(origin, at + shift, 0.0)
        return ByAngle(origin, at, phi)

    def seen_from(self, link: int, holder: int, name: str) -> Vec:
        """A point of the link `holder`, in the coordinates of a link of the same body."""
        point = self.description.shapes[holder][name]
        return point if holder == link else self.driven(link).carried(point)

    def on(self, link: int, name: str) -> Vec:
        """The present position of this link's own copy of the point."""
        return self.placements[link].carried(self.description.shapes[link][name])

    def point(self, name: str) -> Vec:
        """The present position of a point. A slide's point moves with the later of its links."""
        if name not in self.found:
            graph = self.description.graph
            joint = graph.joint(name)
            if isinstance(joint, Mesh):
                self.found[name] = joint.pitch_point(self)
            else:
                links = joint.links[1:] if isinstance(joint, Slide) else self.placements
                self.found[name] = self.on(next(k for k in links if name in graph.links[k]), name)
        return self.found[name]

    def points(self) -> Points:
        return {name: self.point(name) for name in self.description.given}

    def wrapped_angle(self, angle: Angle) -> Number:
        """The angle within ±π."""
        placement = self.placements[angle.link]
        if not angle.joint:
            return placement.wrapped_angle
        axis = self.description.given[angle.joint]
        if angle.against == 0 and placement.origin is axis:
            return placement.wrapped_angle
        start, end = (self.placements[k].rotated(across(axis)) for k in (angle.against, angle.link))
        return angle_about(self.point(angle.joint), start, end)

    def _unwound(self, angle: Angle) -> Number:
        within = self.wrapped_angle(angle)
        return within + TURN * np.rint((self._guide(angle, self.phi) - within) / TURN)

    def turn(self, link: int) -> Number:
        """A link's rotation from the given pose. It is continuous over any number of turns."""
        placement, graph = self.placements[link], self.description.graph
        if isinstance(placement, ByAngle):
            return placement.turn
        if not self.description.spherical:
            return self._unwound(Angle(link))
        return self._unwound(
            Angle(link, 0, next(j.name for j in graph.joints if j.links == (0, link)))
        )

    def travel(self, name: str) -> Number:
        """The rotation or displacement of a joint's later link, relative to its earlier link."""
        description = self.description
        joint, drive = description.graph.joint(name), description.graph.drive
        assert joint is not None
        earlier, later = joint.links
        if name == drive.name:
            return self.phi * description.unit
        if isinstance(joint, Slide):
            return joint.travel(self).residual
        if description.spherical:
            return self._unwound(Angle(later, earlier, name))
        return self.turn(later) - self.turn(earlier)

    def rows(self, links: Iterable[int]) -> list[Row]:
        """The equations of all constraints that involve one of these links and only placed ones."""
        graph, wanted = self.description.graph, set(links)
        return [
            row
            for joint in (*graph.joints, graph.drive)
            if wanted.intersection(joint.involves) and self.placements.keys() >= set(joint.involves)
            for row in joint.rows(self)
        ]
