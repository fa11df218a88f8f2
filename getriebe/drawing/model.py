"""A live model: sliders, and a function from their values to what is shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..calculus import Number, Truth, is_symbolic, wrap
from .picture import Picture
from .scene import Panel

# Far beyond any mechanism, yet finite, as JSON needs.
_LONGEST = 1e30


@dataclass(frozen=True)
class Slider:
    """A value in the unit that the reader sees; with the unit "°", `build` gets radians.

    `name` is the argument of `build`, the widget's trait and the key in a link. With
    `choices`, the values 0, 1, … are shown as these words. The range of a length `stretches`.
    """

    name: str
    symbol: str
    label: str
    value: float
    low: float
    high: float
    step: float
    unit: str = ""
    choices: Sequence[str] = ()
    stretches: bool = False

    @classmethod
    def choice(cls, name: str, label: str, choices: Sequence[str], value: int = 0) -> "Slider":
        return cls(name, "", label, value, 0, len(choices) - 1, 1, choices=choices)

    @classmethod
    def input_angle(
        cls, value: float = 0, low: float = 0, symbol: str = "φ", label: str = "input angle"
    ) -> "Slider":
        """One turn of the input, from `low` degrees."""
        return cls("phi", symbol, label, value, low, low + 360, 1, "°")

    @property
    def whole(self) -> bool:
        """Whether it counts something: it has no unit, and its step is an `int`."""
        return isinstance(self.step, int) and not self.unit

    @property
    def limits(self) -> tuple[float, float]:
        return (0.0, _LONGEST) if self.stretches else (float(self.low), float(self.high))

    def admit(self, wanted: float) -> float:
        """The nearest value that it can have. web/sliders.js has the twin."""
        value = float(np.clip(np.floor(wanted + 0.5) if self.whole else wanted, *self.limits))
        return int(value) if self.whole else value

    def to_code(self, value: Number) -> Number:
        return np.radians(value) if self.unit == "°" else value


@dataclass(frozen=True)
class Readout:
    """A characteristic value in the reader's unit, or with `choices` the index of a word."""

    label: str
    value: Number
    unit: str = ""
    digits: int = 3
    choices: Sequence[str] = ()
    when: Truth = True


@dataclass(frozen=True)
class Notice:
    """A sentence that is shown while a condition holds."""

    when: Truth
    text: str


@dataclass(frozen=True)
class View:
    """All that a model shows for one setting.

    If the input cannot turn fully, `held` is the angle that is drawn (see `hold`): the player
    then swings between the limits, and says so when its slider is beyond them.
    """

    panels: Sequence[Panel]
    readouts: Sequence[Readout] = ()
    notices: Sequence[Notice] = ()
    held: Number | None = None
    columns: int | None = None


@dataclass(frozen=True)
class Model:
    """`build` takes each slider's value by name. A slider named "phi" is the one that plays.

    `name` identifies the model in links, so it must never change. `build` runs on floats for
    the still picture and on a tape for the browser, where each failed check of a mechanism
    becomes a message.
    """

    name: str
    title: str
    build: Callable[..., View] = field(repr=False)
    sliders: Sequence[Slider] = field(repr=False)

    def view(self, **values: Any) -> View:
        """The view at these values, in the sliders' units; the others keep their defaults."""
        if unknown := values.keys() - {slider.name for slider in self.sliders}:
            raise ValueError(f"the model {self.name} has no slider {', '.join(sorted(unknown))}")
        given = {slider.name: slider.value for slider in self.sliders} | values
        # As on a tape, a division by zero must give infinity and a comparison a numpy truth.
        numbers = {name: x if is_symbolic(x) else np.float64(x) for name, x in given.items()}
        with np.errstate(all="ignore"):
            return self.build(**{s.name: s.to_code(numbers[s.name]) for s in self.sliders})

    def picture(self, **values: float) -> Picture:
        view = self.view(**values)
        return Picture(self.title, *view.panels, columns=view.columns)


def hold(phi: Number, low: Number, high: Number) -> Number:
    """The input angle, or the nearer end of the range from `low` to `high` if it is outside."""
    middle, half = (low + high) / 2, (high - low) / 2
    return middle + np.clip(wrap(phi - middle), -half, half)
