"""A linkage in a live model: the pose that is drawn, and diagrams over its whole motion."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Truth, derivatives, sweep
from ...drawing.model import Slider, hold
from ...drawing.scene import Axis, Diagram
from ...drawing.style import Dash, Role
from ...mechanisms.linkage.geometry import Points
from ...mechanisms.linkage.joints import Mesh, Slide
from ...mechanisms.linkage.linkage import Linkage, description_of, motion_of
from ...mechanisms.linkage.motion import Motion, finite
from ...mechanisms.linkage.pose import TURN
from ..lengths import length_slider
from ..transfer import Graph, over_input
from .scenes import roles_in

# The steps in which a diagram covers the whole motion.
STEPS = 240

Engine = Callable[[Linkage], Motion]


class Quantity(NamedTuple):
    """A curve of a diagram: a function of the driver's angle, in the axis' unit."""

    name: str
    of: Callable[[Number], Number]
    role: Role = "output"
    dash: Dash = "solid"


def driver_slider(example: Linkage, value: float = 0, engine: Engine = motion_of) -> Slider:
    """The input's slider. It covers one period, or all that the driver reaches with a margin."""
    run = LiveLinkage(example, 0.0, engine)
    low, high = float(run.low), float(run.high)
    if run.is_stroke:
        margin = (high - low) / 4
        slider = length_slider(
            "phi", run.symbol, "stroke", high + margin, (low - margin, high + margin)
        )
        return replace(
            slider,
            value=value,
            high=round(slider.high / slider.step) * slider.step,
            stretches=False,
        )
    low, high = np.degrees([low, high])
    if not run.limited:
        high = round(high)
    elif high - low < 360:
        low, high = -180, 180
    return Slider("phi", run.symbol, "driver", value, np.floor(low), np.ceil(high), 1, "°")


def turn_symbol(link: int, letter: str = "φ", against: int = 0) -> str:
    return f"{letter}_{{{link}{',' * (link > 9)}{against}}}"


class LiveLinkage:
    """A linkage at the input that a slider sets.

    `held` is the input that is drawn: the slider's value, brought into reach. `angles` are inputs
    that cover the whole motion. `offsets` may give a link's angle in the given pose, if that
    link's curve should not start at zero.
    """

    def __init__(
        self, linkage: Linkage, phi: Number, engine: Engine = motion_of, steps: int = STEPS
    ) -> None:
        self.linkage, self.motion, description = linkage, engine(linkage), description_of(linkage)
        self.graph, self.is_stroke = description.graph, description.graph.drive.is_stroke
        earlier, later = self.graph.drive.links
        self.symbol = turn_symbol(later, "s" if self.is_stroke else "φ", earlier)
        self.offsets: dict[int, Number] = {}
        low, high = finite(self.motion.limits, description)
        self.limited = np.equal(self.motion.period, np.inf)
        self.low = np.where(self.limited, low, 0.0)
        self.high = np.where(self.limited, high, self.motion.period)
        self.angles = sweep(self.low, self.high, steps + 1)
        within = np.clip(phi, self.low, self.high)
        if not self.is_stroke:
            within = np.where(self.high - self.low < TURN, hold(phi, self.low, self.high), within)
        # Other lengths may let a rocking driver turn fully, or shorten the period.
        around = np.where((phi < 0) | (phi > self.high), np.remainder(phi, self.high), phi)
        self.held = np.where(self.limited, within, around)

    @property
    def pose(self) -> Points:
        return self.motion.points(self.held)

    def turn(self, phi: Number, link: int) -> Number:
        """A link's angle in degrees."""
        return np.degrees(self.motion.turn(phi, link) + self.offsets.get(link, 0.0))

    def ratio(self, phi: Number, link: int) -> Number:
        return derivatives(lambda x: self.motion.turn(x, link), phi, 1)[1]

    def swing(self, link: int) -> Number:
        """From a rocker's least angle to its greatest, in degrees."""
        turns = self.turn(self.angles, link)
        return np.nanmax(turns) - np.nanmin(turns)

    def diagram(
        self, y: Axis, quantities: Sequence[Quantity], steep_ends: Truth = False
    ) -> Diagram:
        graphs = [
            Graph(q.of(self.angles), q.of(self.held), q.role, q.name, q.dash) for q in quantities
        ]
        return over_input(
            self.angles, self.held, y, graphs, (), self.symbol, steep_ends, self.is_stroke
        )

    def diagrams(self) -> list[Diagram]:
        """The output's position and velocity, and then the other links' positions, if any."""
        slides, outputs = self._slides, self.linkage.structure.outputs
        if not slides:
            return [self.turns(), self.ratios()]
        if outputs and outputs[-1] in self._turning:
            return [self.turns(), self.ratios(), self._travels(0)]
        return [self._travels(0), self._travels(1), *([self.turns()] if self._turning else [])]

    def turns(self) -> Diagram:
        """The angle of each link on the frame."""
        return self.diagram(Axis("rotation", "°", least_span=1), self._outputs(self.turn, "φ"))

    def ratios(self) -> Diagram:
        """The velocity ratio of each link on the frame: its ω divided by the input's speed."""
        unit, flat = ("rad/length", 1e-12) if self.is_stroke else ("", 0.02)
        axis = Axis(f"ω / {self._speed}", unit, least_span=flat)
        return self.diagram(axis, self._outputs(self.ratio, "ω"), steep_ends=self.limited)

    @property
    def _slides(self) -> list[Slide]:
        """The slides that are not driven. Those on the frame come last."""
        slides = (j for j in self.graph.joints if isinstance(j, Slide))
        return sorted(
            (j for j in slides if j.name != self.graph.drive.name), key=lambda j: j.links[0] == 0
        )

    @property
    def _turning(self) -> list[int]:
        sliding = {slide.links[1] for slide in self._slides if slide.links[0] == 0}
        return [link for link in self.linkage.structure.outputs if link not in sliding]

    def _travels(self, order: int) -> Diagram:
        roles = roles_in(self.graph)

        def graphed(slide: Slide) -> Quantity:
            def travel(phi: Number) -> Number:
                return derivatives(lambda x: self.motion.travel(x, slide.name), phi, order)[order]

            earlier, later = slide.links
            role = roles[later] if earlier == 0 or roles[later] != "output" else roles[earlier]
            return Quantity(turn_symbol(later, "sv"[order], earlier), travel, role)

        label = f"v / {self._speed}" if order else "displacement"
        axis = Axis(label, is_length=not (order and self.is_stroke))
        quantities = _dashed([graphed(slide) for slide in self._slides])
        return self.diagram(axis, quantities, steep_ends=bool(order) and self.limited)

    @property
    def _speed(self) -> str:
        return ("v" if self.is_stroke else "ω") + self.symbol[1:]

    def _outputs(self, quantity: Callable[[Number, int], Number], letter: str) -> list[Quantity]:
        roles, on_frame = (
            roles_in(self.graph),
            (j.links[1] for j in self.graph.joints if j.links[0] == 0),
        )

        def graphed(link: int) -> Quantity:
            return Quantity(turn_symbol(link, letter), lambda phi: quantity(phi, link), roles[link])

        links = self._turning or [next(on_frame)]
        geared = {k for joint in self.graph.joints if isinstance(joint, Mesh) for k in joint.links}
        if geared >= {*links, self.graph.drive.links[1]} and not self._slides:
            # Gears turn at a constant ratio, so the links that they move are of more interest.
            links = [k for k in range(1, len(roles)) if k not in geared] or links
        return _dashed([graphed(link) for link in links])


def _dashed(quantities: list[Quantity]) -> list[Quantity]:
    """The last four quantities, each with its own dashes. The very last is a solid line."""
    dashes: tuple[Dash, ...] = ("solid", "dashed", "dashdot", "dotted")
    return [q._replace(dash=x) for q, x in zip(quantities[::-1], dashes, strict=False)][::-1]
