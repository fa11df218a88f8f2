"""A linkage's motion: its poses, its limits and its period, however these have been found."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from ...calculus import Number, Truth
from .chain import Chain, Span
from .description import Description
from .dyad import ChangePoint, Dyad, Flip
from .geometry import Points
from .joints import Mesh, Rack
from .order import AssurGroup, solving_order
from .pose import TURN, Angle, Poses
from .train import Train, periods_to_repeat

# A dead point that the user has computed may lie this far beyond ours.
SLACK = 1e-11


class Motion(Protocol):
    """In all these methods `phi` is the user's input, and may be any kind of number."""

    @property
    def limits(self) -> tuple[Number, Number]:
        """The least and the greatest input; ±inf where the input has no limit."""

    @property
    def period(self) -> Number:
        """The input after which the motion repeats; inf if it does not."""

    def points(self, phi: Number) -> Points: ...

    def turn(self, phi: Number, link: int) -> Number: ...

    def travel(self, phi: Number, joint: str) -> Number: ...


def finite(limits: tuple[Number, Number], description: Description) -> tuple[Number, Number]:
    """The limits, where an infinite one is replaced by as much input as a picture needs."""
    # A rack that was long enough for more than one turn would dwarf its pinion.
    turns = 0.5 if any(isinstance(joint, Rack) for joint in description.graph.joints) else 2
    far = description.size if description.graph.drive.is_stroke else turns * TURN
    low, high = limits
    return np.where(low > -np.inf, low, -far), np.where(high < np.inf, high, far)


def at_dead_point(phi: Number, limits: tuple[Number, Number], description: Description) -> Truth:
    slack = SLACK * description.unit
    low, high = ((end - slack <= phi) & (phi <= end + slack) for end in limits)
    return low | high


class Stage(NamedTuple):
    """The chain and the span as they were just after a link had been placed."""

    chain: Chain
    span: Span


class ChainMotion(ABC):
    """A motion that is solved group by group, each of which may narrow the input's span.

    This class has the rules for periods and change points. Its subclasses differ in how they
    search for dead points and change points. In private methods `phi` is in the solver's unit.
    """

    # Gears or change points that make the period longer than this count as never repeating.
    most_turns: int

    def __init__(self, description: Description) -> None:
        self.description, self.chain = description, Chain(description, self._guide)
        self._is_stroke = description.graph.drive.is_stroke
        self.span = Span() if self._is_stroke else Span(period=TURN)
        self._stages = dict.fromkeys(description.graph.body(0), Stage(self.chain, self.span))
        for group in solving_order(description):
            if group.kind == "dyad":
                self._add_dyad(Dyad.of(group, description))
            elif group.kind == "train":
                self._add_train(Train.of(group, description))
            else:
                self._add_loops(group)
            self._stages |= dict.fromkeys(group.links, Stage(self.chain, self.span))

    @property
    def limits(self) -> tuple[Number, Number]:
        return self.span.low * self.description.unit, self.span.high * self.description.unit

    @property
    def period(self) -> Number:
        return self.span.period

    def points(self, phi: Number) -> Points:
        return self._pose(phi / self.description.unit).points()

    def turn(self, phi: Number, link: int) -> Number:
        # The angle of a link that never turns would not be NaN out of reach by itself.
        phi = phi / self.description.unit
        return self._pose(phi).turn(link) + self._beyond(phi)

    def travel(self, phi: Number, joint: str) -> Number:
        phi = phi / self.description.unit
        return self._pose(phi).travel(joint) + self._beyond(phi)

    def _pose(self, phi: Number) -> Poses:
        return self.chain.pose(phi + self._beyond(phi))

    def _beyond(self, phi: Number) -> Number:
        """NaN for an input that is out of reach, and zero for any other."""
        inside = (phi >= self.span.low - SLACK) & (phi <= self.span.high + SLACK)
        return np.where(inside, 0.0, np.nan)

    def _stage_of(self, angle: Angle) -> Stage:
        """The first stage at which both links of this angle are placed."""
        stages = (self._stages[link] for link in (angle.link, angle.against))
        return max(stages, key=lambda stage: len(stage.chain.solutions))

    def _add_dyad(self, dyad: Dyad) -> None:
        dyad, change_points = self._search_dyad(dyad)
        # The change points recur with the motion that drives the dyad, whose period may already
        # be several turns. If one such period leaves the dyad in its other assembly, it doubles.
        recurrence = self.span.recurrence
        flips = [Flip(x.angle, recurrence, np.remainder(x.power, 2.0)) for x in change_points]
        odd = np.remainder(sum(flip.happens for flip in flips), 2.0)
        self.span = self.span.lengthened(1 + odd, self.most_turns)
        dyad = self._finished(replace(dyad, flips=tuple(flips)), change_points, recurrence)
        self.chain = self.chain.then(dyad)

    def _add_train(self, train: Train) -> None:
        chain = self.chain.then(train)
        if any(isinstance(joint, Mesh) for joint in self.description.graph.joints):
            after_period = chain.pose(np.where(self.span.repeats, self.span.period, 0.0) * 1.0)
            rotations = (after_period.turn(link) for link in train.group.links)
            periods = periods_to_repeat(rotations, self.most_turns)
            # A rack that has advanced in one period advances for ever.
            for rack in (guide for guide, _ in train.guides if isinstance(guide, Rack)):
                advance = np.absolute(after_period.travel(rack.slide.name))
                periods = np.where(advance < 1e-6 * self.description.size, periods, np.inf)
            self.span = self.span.lengthened(periods, self.most_turns)
        if train.guides:
            self._search_train(train)
        self.chain = chain

    def _finished(
        self, dyad: Dyad, change_points: Sequence[ChangePoint], recurrence: Number
    ) -> Dyad:
        """A subclass may refine a dyad whose flips are known."""
        return dyad

    @abstractmethod
    def _search_dyad(self, dyad: Dyad) -> tuple[Dyad, Sequence[ChangePoint]]:
        """Narrows the span to the dyad's dead points, and finds its change points in one period."""

    @abstractmethod
    def _search_train(self, train: Train) -> None:
        """Narrows the span to the inputs at which the train's two guides are not parallel."""

    @abstractmethod
    def _add_loops(self, group: AssurGroup) -> None:
        """Adds a group that has no closed form."""

    @abstractmethod
    def _guide(self, angle: Angle, phi: Number) -> Number:
        """An estimate of the angle that is good to half a turn, and so tells its whole turns."""
