"""The constraint equations of each kind of joint, and the Jacobian of all those equations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...calculus import Number, Vec
from .geometry import Points, across, is_axis

if TYPE_CHECKING:
    from .pose import Poses


class Row(NamedTuple):
    """One constraint equation: its residual, and its row of the Jacobian.

    The residual is a length that is zero when the linkage is assembled. For each link, `wrenches`
    has the residual's derivatives with respect to that link's three small motions. These are
    also the force and the moment that the joint can exert on the link.
    """

    residual: Number
    wrenches: dict[int, Vec]


class Coupling(NamedTuple):
    """An equation between rotations alone: each link's times its factor adds up to `total`."""

    factors: dict[int, Number]
    total: Number = 0.0


@dataclass(frozen=True)
class Constraint:
    """A joint of two links, which are called earlier and later by their place in the list.

    A joint of more than two links has one constraint for each pair of them.
    """

    name: str
    links: tuple[int, int]

    @property
    def involves(self) -> tuple[int, ...]:
        return self.links

    def other(self, link: int) -> int:
        return sum(self.links) - link

    def coupling(self, pose: "Poses") -> Coupling | None:
        return None

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        return iter(())

    def rows(self, pose: "Poses") -> Iterator[Row]:
        yield from self.gaps(pose)
        if coupling := self.coupling(pose):
            size, factors = pose.description.size, coupling.factors.items()
            residual = sum(factor * pose.turn(link) for link, factor in factors) - coupling.total
            yield Row(residual * size, {link: Vec(0, 0, factor * size) for link, factor in factors})

    def _ends(self, pose: "Poses") -> tuple[Vec, Vec]:
        return pose.on(self.links[0], self.name), pose.on(self.links[1], self.name)

    def gap(self, pose: "Poses", along: Vec, start: Vec, end: Vec) -> Row:
        """The distance along this direction, from the earlier link's point to the later link's."""
        earlier, later = self.links
        wrenches = {
            earlier: pose.placements[earlier].wrench(-along, end),
            later: pose.placements[later].wrench(along, end),
        }
        return Row(along.dot(end - start), wrenches)


class Pin(Constraint):
    """A revolute joint: both links have the joint's point in common."""

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        start, end = self._ends(pose)
        return (self.gap(pose, Vec(*along), start, end) for along in np.eye(len(end)).tolist())


class Slide(Constraint):
    """A prismatic joint: both links rotate alike, and its point stays on one straight line."""

    def direction(self, pose: "Poses", link: int | None = None) -> Vec:
        """The direction of sliding, as carried along by this link; by default the earlier one."""
        placement = pose.placements[self.links[0] if link is None else link]
        return placement.rotated(pose.description.directions[self.name])

    def coupling(self, pose: "Poses") -> Coupling:
        return Coupling({self.links[0]: -1.0, self.links[1]: 1.0})

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        yield self.gap(pose, self.direction(pose).left(), *self._ends(pose))

    def travel(self, pose: "Poses") -> Row:
        return self.gap(pose, self.direction(pose), *self._ends(pose))

    def offset(self, pose: "Poses", guide: int) -> Vec:
        """From the joint's point on this link to its point on the other link."""
        return pose.on(self.other(guide), self.name) - pose.on(guide, self.name)


@dataclass(frozen=True)
class Mesh(Constraint):
    """Two gears about these centres on the `carrier`: their pitch circles roll on each other."""

    centres: tuple[str, str]
    carrier: int

    @property
    def involves(self) -> tuple[int, ...]:
        return (*self.links, self.carrier)

    def share(self, given: Points) -> Number:
        """Where the pitch point lies: 0 at the first centre and 1 at the second."""
        first, second = (given[name] for name in self.centres)
        line = second - first
        return (given[self.name] - first).dot(line) / line.dot(line)

    def pitch_point(self, pose: "Poses") -> Vec:
        first, second = map(pose.point, self.centres)
        return first + (second - first) * self.share(pose.description.given)

    def pinion(self, given: Points) -> int:
        """Which of the two links, 0 or 1, is the smaller gear. That one has external teeth."""
        return int(self.share(given) > 0.5)

    def coupling(self, pose: "Poses") -> Coupling | None:
        share = self.share(pose.description.given)
        return Coupling({self.links[0]: share, self.links[1]: 1 - share, self.carrier: -1.0})


@dataclass(frozen=True)
class Rack(Mesh):
    """A rack and pinion. The rack's entry in `centres` is the name of its `slide` on the carrier.

    For placing a link, a rack acts like a slide that is perpendicular to the real one.
    """

    slide: Slide

    def pinion(self, given: Points) -> int:
        return int(self.centres[0] == self.slide.name)

    def pitch_point(self, pose: "Poses") -> Vec:
        given = pose.description.given
        centre = self.centres[self.pinion(given)]
        radius = pose.placements[self.carrier].rotated(given[self.name] - given[centre])
        return pose.point(centre) + radius

    def _rolling(self, pose: "Poses") -> dict[int, Number]:
        """The factors by which the rotations of pinion and carrier add up to the slide's travel."""
        given, slide = pose.description.given, self.slide
        side = self.pinion(given)
        radius = given[self.name] - given[self.centres[side]]
        lever = radius.wedge(pose.description.directions[slide.name])
        lever = lever if slide.links[0] == self.carrier else -lever
        return {self.links[side]: lever, self.carrier: -lever}

    def _rolled(self, pose: "Poses") -> Number:
        return sum(factor * pose.turn(link) for link, factor in self._rolling(pose).items())

    def coupling(self, pose: "Poses") -> Coupling | None:
        """Once rack and carrier are placed, only the pinion's rotation is left to be found."""
        if not pose.placements.keys() >= set(self.slide.links):
            return None
        size = pose.description.size
        factors = {link: factor / size for link, factor in self._rolling(pose).items()}
        return Coupling(factors, self.slide.travel(pose).residual / size)

    def rows(self, pose: "Poses") -> Iterator[Row]:
        travel, wrenches = self.slide.travel(pose)
        for link, factor in self._rolling(pose).items():
            wrenches[link] = wrenches.get(link, Vec(0.0, 0.0, 0.0)) - Vec(0.0, 0.0, factor)
        yield Row(travel - self._rolled(pose), wrenches)

    def direction(self, pose: "Poses", link: int | None = None) -> Vec:
        return self.slide.direction(pose, link).left()

    def offset(self, pose: "Poses", guide: int) -> Vec:
        """The slide's offset, less the distance that the pinion has rolled."""
        rolled = self.slide.direction(pose, guide) * self._rolled(pose)
        return self.slide.offset(pose, guide) - (
            rolled if guide == self.slide.links[0] else -rolled
        )


@dataclass(frozen=True)
class Drive(Constraint):
    """One more constraint on a pin or a slide: its rotation or displacement equals the input."""

    is_stroke: bool

    def coupling(self, pose: "Poses") -> Coupling | None:
        if self.is_stroke or pose.description.spherical:
            return None
        return Coupling({self.links[0]: -1.0, self.links[1]: 1.0}, pose.phi)

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        earlier, later = self.links
        axis = pose.description.shapes[later][self.name]
        if self.is_stroke:
            travel, wrenches = Slide(self.name, self.links).travel(pose)
            yield Row(travel - pose.phi * pose.description.unit, wrenches)
        elif is_axis(axis):
            # A point beside the axis must be where the input has taken it.
            beside = axis + across(axis) * pose.description.size
            wanted = pose.placements[earlier].after(pose.driven(earlier)).carried(beside)
            found = pose.placements[later].carried(beside)
            yield self.gap(pose, pose.on(later, self.name).cross(found).unit(), wanted, found)


def linearised(
    rows: Sequence[Row], links: Sequence[int], size: Number
) -> tuple[NDArray[Any], NDArray[Any]]:
    """The residuals `(..., rows)`, and their Jacobian `(..., rows, 3 · links)`.

    A rotation is measured as an arc at the radius `size`, so that all columns have the same unit.
    """
    residuals = np.stack(np.broadcast_arrays(*(row.residual for row in rows)), axis=-1)
    jacobian = np.zeros((*residuals.shape, len(links), 3), dtype=residuals.dtype)
    column = {link: place for place, link in enumerate(links)}
    for number, row in enumerate(rows):
        for link in row.wrenches.keys() & column.keys():
            for axis, part in enumerate(row.wrenches[link]):
                jacobian[..., number, column[link], axis] = part
    jacobian[..., 2] /= size
    return residuals, jacobian.reshape(*residuals.shape, 3 * len(links))
