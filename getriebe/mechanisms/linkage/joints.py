"""What each kind of joint demands of its two links, and the Jacobian of all those demands."""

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
    """A length that vanishes in a pose, and its change with each link's small motions.

    That change is also the wrench that the joint can put on the link.
    """

    misfit: Number
    wrenches: dict[int, Vec]


class Coupling(NamedTuple):
    """The links' turns, each times its factor, add up to `total`."""

    factors: dict[int, Number]
    total: Number = 0.0


@dataclass(frozen=True)
class Constraint:
    """Between an earlier link and a later one. A multiple joint is one for each pair."""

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
            misfit = sum(factor * pose.turn(link) for link, factor in factors) - coupling.total
            yield Row(misfit * size, {link: Vec(0, 0, factor * size) for link, factor in factors})

    def _ends(self, pose: "Poses") -> tuple[Vec, Vec]:
        return pose.on(self.links[0], self.name), pose.on(self.links[1], self.name)

    def gap(self, pose: "Poses", along: Vec, start: Vec, end: Vec) -> Row:
        """From the earlier link's point to the later one's, in this direction."""
        earlier, later = self.links
        wrenches = {
            earlier: pose.placements[earlier].wrench(-along, end),
            later: pose.placements[later].wrench(along, end),
        }
        return Row(along.dot(end - start), wrenches)


class Pin(Constraint):
    """A revolute joint: the links have its point in common."""

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        start, end = self._ends(pose)
        return (self.gap(pose, Vec(*along), start, end) for along in np.eye(len(end)).tolist())


class Slide(Constraint):
    """A prismatic joint: the links turn alike, and its point keeps to one line."""

    def direction(self, pose: "Poses", link: int | None = None) -> Vec:
        """As this one of its links has it; by default the earlier."""
        placement = pose.placements[self.links[0] if link is None else link]
        return placement.rotated(pose.description.directions[self.name])

    def coupling(self, pose: "Poses") -> Coupling:
        return Coupling({self.links[0]: -1.0, self.links[1]: 1.0})

    def gaps(self, pose: "Poses") -> Iterator[Row]:
        yield self.gap(pose, self.direction(pose).left(), *self._ends(pose))

    def travel(self, pose: "Poses") -> Row:
        return self.gap(pose, self.direction(pose), *self._ends(pose))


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

    def coupling(self, pose: "Poses") -> Coupling:
        share = self.share(pose.description.given)
        return Coupling({self.links[0]: share, self.links[1]: 1 - share, self.carrier: -1.0})


@dataclass(frozen=True)
class Drive(Constraint):
    """One more demand on a pin or a slide: its turn or travel is the input."""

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
    """The misfits `(..., rows)`, and their Jacobian `(..., rows, 3 · links)`.

    A link's turn counts as the arc at a radius of `size`, so that all columns are alike.
    """
    misfits = np.stack(np.broadcast_arrays(*(row.misfit for row in rows)), axis=-1)
    jacobian = np.zeros((*misfits.shape, len(links), 3), dtype=misfits.dtype)
    column = {link: place for place, link in enumerate(links)}
    for number, row in enumerate(rows):
        for link in row.wrenches.keys() & column.keys():
            for axis, part in enumerate(row.wrenches[link]):
                jacobian[..., number, column[link], axis] = part
    jacobian[..., 2] /= size
    return misfits, jacobian.reshape(*misfits.shape, 3 * len(links))
