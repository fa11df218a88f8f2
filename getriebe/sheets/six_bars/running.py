"""A linkage in a live model: the angle that is drawn, and diagrams over its whole motion."""

from collections.abc import Callable, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Vec, lookup, sweep
from ...drawing import parts
from ...drawing.model import Slider, hold
from ...drawing.scene import Axis, Diagram, Items
from ...drawing.style import Dash, Role
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.chain import TURN
from ...mechanisms.linkage.geometry import Points
from .scenes import roles_of

_MOST_OUTPUTS = 4


class PoseTable:
    """Stands in for a linkage that a tape cannot solve, by reading its poses from a table."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self._limited = linkage.period == np.inf
        self._low: float = linkage.input_range[0] if self._limited else 0.0
        self._high: float = linkage.input_range[1] if self._limited else linkage.period
        self._last = 180 * int(np.clip(np.rint((self._high - self._low) / TURN), 1, 8))
        share = np.linspace(0, 1, self._last + 1)
        # Near a dead point the links are fast, so there the rows lie closer.
        share = np.sin(share * np.pi / 2) ** 2 if self._limited else share
        self._angles = self._low + (self._high - self._low) * share

    def _read(self, values: Array, phi: Number) -> Number:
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


class Series(NamedTuple):
    """A curve of a diagram: a function of the driver's angle, in the axis' unit."""

    name: str
    of: Callable[[Number], Number]
    role: Role = "output"
    dash: Dash = "solid"


def driver_slider(example: Linkage, value: float = 0) -> Slider:
    """One period of the example, or room for all that its driver reaches."""
    low, high = np.degrees(example.input_range)
    if example.period < np.inf:
        low, high = 0, round(np.degrees(example.period))
    elif high - low < 360:
        low, high = -180, 180
    return Slider("phi", "φ_{10}", "driver", value, np.floor(low), np.ceil(high), 1, "°")


def near_an_end(phi: Number, low: Number, high: Number) -> Number:
    """Where a ratio is left out of its diagram: towards a dead point it grows without bound."""
    return np.absolute(2 * phi - low - high) > 0.97 * (high - low)


def turn_symbol(link: int, letter: str = "φ") -> str:
    return f"{letter}_{{{link}{',' * (link > 9)}0}}"


class Run:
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
        self.angles = sweep(self.low, self.high, 241)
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
        ratio = self.motion.transfer(phi, link, 1)[1]
        return np.where(self.limited & near_an_end(phi, self.low, self.high), np.nan, ratio)

    def swing(self, link: int) -> Number:
        """From a rocker's least angle to its greatest, in degrees."""
        turns = self.turn(self.angles, link)
        return np.nanmax(turns) - np.nanmin(turns)

    def diagram(self, y: Axis, series: Sequence[Series], extras: Items = ()) -> Diagram:
        x, at = np.degrees(self.angles), np.degrees(self.held)
        items = [
            extras,
            [parts.plot(x, s.of(self.angles), s.role, s.name, s.dash) for s in series],
            [parts.cursor(at, s.of(self.held), s.role) for s in series],
        ]
        return Diagram(items, Axis("φ_{10}", "°", np.degrees(self.low), np.degrees(self.high)), y)

    def turns(self) -> Diagram:
        """The angle of each link on the frame."""
        return self.diagram(Axis("turn", "°", least_span=1), self._outputs(self.turn, "φ"))

    def ratios(self) -> Diagram:
        """Their angular velocities over the driver's."""
        axis = Axis("ω / ω_{10}", least_span=0.02)
        return self.diagram(axis, self._outputs(self.ratio, "ω"))

    def _outputs(self, quantity: Callable[[Number, int], Number], letter: str) -> list[Series]:
        links = (self.linkage.structure.outputs or (1,))[-_MOST_OUTPUTS:]
        roles = roles_of(self.linkage.links)
        dashes: tuple[Dash, ...] = ("solid", "dashed", "dashdot", "dotted")

        def series(link: int, dash: Dash) -> Series:
            name = turn_symbol(link, letter)
            return Series(name, lambda phi: quantity(phi, link), roles[link], dash)

        return [series(*pair) for pair in zip(links[::-1], cycle(dashes), strict=False)][::-1]
