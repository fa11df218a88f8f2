"""A linkage in a live model: the angle that is drawn, and diagrams over its whole motion."""

from collections.abc import Callable, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Truth, Vec, lookup, sweep
from ...drawing.model import Slider, hold
from ...drawing.scene import Axis, Diagram, Items
from ...drawing.style import Dash, Role
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.chain import TURN
from ...mechanisms.linkage.geometry import Points
from ..transfer import Graph, over_input
from .scenes import roles_of

_MOST_OUTPUTS = 4
# The steps in which a diagram covers the whole motion.
STEPS = 240


class PoseTable:
    """Stands in for a linkage that a tape cannot solve, by reading its poses from a table."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self._limited = linkage.period == np.inf
        ends = linkage.input_range if self._limited else (0.0, linkage.period)
        self._low, self._high = map(float, ends)
        self._last = 180 * int(np.clip(np.rint((self._high - self._low) / TURN), 1, 8))
        share = np.linspace(0, 1, self._last + 1)
        # Near a dead point the links are fast, so there the rows lie closer.
        share = np.sin(share * np.pi / 2) ** 2 if self._limited else share
        self._angles = self._low + (self._high - self._low) * share

    def _read(self, column: Number, phi: Number) -> Number:
        values = np.asarray(column)
        spread = np.ptp(np.percentile(values, [5, 95]))
        if not spread:
            return values[0]
        share = np.clip((phi - self._low) / (self._high - self._low), 0.0, 1.0)
        share = np.arcsin(np.sqrt(share)) * (2 / np.pi) if self._limited else share
        return lookup(values.round(4 - int(np.floor(np.log10(spread)))), share * self._last)

    def pose(self, phi: Number) -> Points:
        poses = self.linkage.pose(self._angles)
        return {name: Vec(*(self._read(x, phi) for x in point)) for name, point in poses.items()}

    def transfer(self, phi: Number, link: int, order: int) -> list[Number]:
        return [self._read(row, phi) for row in self.linkage.transfer(self._angles, link, order)]


class Quantity(NamedTuple):
    """A curve of a diagram: a function of the driver's angle, in the axis' unit."""

    name: str
    of: Callable[[Number], Number]
    role: Role = "output"
    dash: Dash = "solid"


def driver_slider(example: Linkage, value: float = 0) -> Slider:
    """One period of the example, or room for all that its driver reaches."""
    low, high = np.degrees([float(end) for end in example.input_range])
    if example.period < np.inf:
        low, high = 0, round(float(np.degrees(example.period)))
    elif high - low < 360:
        low, high = -180, 180
    return Slider("phi", "φ_{10}", "driver", value, np.floor(low), np.ceil(high), 1, "°")


def turn_symbol(link: int, letter: str = "φ") -> str:
    return f"{letter}_{{{link}{',' * (link > 9)}0}}"


class Running:
    """`held` is the driver's angle that is drawn, and `angles` are those of the whole motion.

    `offsets` are links' angles in the starting pose, where they do not count from there.
    """

    def __init__(self, linkage: Linkage, phi: Number, tabled: bool = False) -> None:
        self.linkage = linkage
        self.motion = PoseTable(linkage) if tabled else linkage
        self.offsets: dict[int, Number] = {}
        low, high = linkage.input_range
        self.limited = np.less(high, np.inf)
        self.low = np.where(self.limited, low, 0.0)
        self.high = np.where(self.limited, high, linkage.period)
        self.angles = sweep(self.low, self.high, STEPS + 1)
        within = np.where(
            self.high - self.low < TURN,
            hold(phi, self.low, self.high),
            np.clip(phi, self.low, self.high),
        )
        # Sliders may free a driver that rocked, or shorten its period.
        around = np.where((phi < 0) | (phi > self.high), np.remainder(phi, self.high), phi)
        self.held = np.where(self.limited, within, around)

    @property
    def pose(self) -> Points:
        return self.motion.pose(self.held)

    def turn(self, phi: Number, link: int) -> Number:
        """A link's angle in degrees."""
        return np.degrees(self.motion.transfer(phi, link, 0)[0] + self.offsets.get(link, 0.0))

    def ratio(self, phi: Number, link: int) -> Number:
        return self.motion.transfer(phi, link, 1)[1]

    def swing(self, link: int) -> Number:
        """From a rocker's least angle to its greatest, in degrees."""
        turns = self.turn(self.angles, link)
        return np.nanmax(turns) - np.nanmin(turns)

    def diagram(
        self,
        y: Axis,
        quantities: Sequence[Quantity],
        extras: Items = (),
        steep_ends: Truth = False,
    ) -> Diagram:
        graphs = [
            Graph(q.of(self.angles), q.of(self.held), q.role, q.name, q.dash) for q in quantities
        ]
        return over_input(self.angles, self.held, y, graphs, extras, "φ_{10}", steep_ends)

    def turns(self) -> Diagram:
        """The angle of each link on the frame."""
        return self.diagram(Axis("turn", "°", least_span=1), self._outputs(self.turn, "φ"))

    def ratios(self) -> Diagram:
        """Their angular velocities over the driver's."""
        axis = Axis("ω / ω_{10}", least_span=0.02)
        return self.diagram(axis, self._outputs(self.ratio, "ω"), steep_ends=self.limited)

    def _outputs(self, quantity: Callable[[Number, int], Number], letter: str) -> list[Quantity]:
        links = (self.linkage.structure.outputs or (1,))[-_MOST_OUTPUTS:]
        roles = roles_of(self.linkage.links)
        dashes: tuple[Dash, ...] = ("solid", "dashed", "dashdot", "dotted")

        def graphed(link: int, dash: Dash) -> Quantity:
            name = turn_symbol(link, letter)
            return Quantity(name, lambda phi: quantity(phi, link), roles[link], dash)

        return [graphed(*pair) for pair in zip(links[::-1], cycle(dashes), strict=False)][::-1]
