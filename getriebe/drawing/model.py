"""A live model: sliders, and a function from their values to what is shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..calculus import Number, Truth, is_symbolic, wrap
from .picture import Picture
from .scene import Panel

# Longer than any mechanism, but finite, because JSON has no infinity.
_LONGEST = 1e30


@dataclass(frozen=True)
class Slider:
    """One adjustable value of a live model, in the unit that the reader sees.

    `name` is the argument of `build`, the widget's trait and the key in a link. If the unit is
    "°", `build` gets radians. With `choices`, the values 0, 1, … are shown as these words.

    A slider that `stretches` also accepts values outside `low` to `high`, and its range then
    follows them. Use this for lengths, offsets and coordinates, whose unit is the reader's
    choice. It accepts negative values only if `low` is negative.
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
        """A choice between several words; `value` is the index of the one chosen at first."""
        return cls(name, "", label, value, 0, len(choices) - 1, 1, choices=choices)

    @classmethod
    def input_angle(
        cls, value: float = 0, low: float = 0, symbol: str = "φ", label: str = "input angle"
    ) -> "Slider":
        """A slider for one revolution of the input, which starts at `low` degrees."""
        return cls("phi", symbol, label, value, low, low + 360, 1, "°")

    @property
    def whole(self) -> bool:
        """Whether it takes only whole numbers: it has no unit, and its step is an `int`."""
        return isinstance(self.step, int) and not self.unit

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest value that it accepts."""
        if not self.stretches:
            return float(self.low), float(self.high)
        return (-_LONGEST if self.low < 0 else 0.0), _LONGEST

    def admit(self, wanted: float) -> float:
        """The nearest value that it accepts. `admit` in web/sliders.js must agree with this."""
        value = float(np.clip(np.floor(wanted + 0.5) if self.whole else wanted, *self.limits))
        return int(value) if self.whole else value

    def to_code(self, value: Number) -> Number:
        """The value in the unit that `build` expects: degrees become radians."""
        return np.radians(value) if self.unit == "°" else value


@dataclass(frozen=True)
class Readout:
    """A number that is shown below the picture, in the reader's unit, while `when` holds.

    With `choices`, `value` is the index of the word that is shown in place of a number.
    """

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
    """Everything that a model shows for one setting of its sliders.

    If the input cannot rotate fully, `held` is the input angle that is actually drawn (see
    `hold`). The player then moves back and forth between the limits, and shows a message
    when its slider lies beyond them.
    """

    panels: Sequence[Panel]
    readouts: Sequence[Readout] = ()
    notices: Sequence[Notice] = ()
    held: Number | None = None
    columns: int | None = None


@dataclass(frozen=True)
class Model:
    """A live model: its sliders, and the function `build` that turns their values into a `View`.

    `build` takes each value by its slider's name. The Play button moves the slider named "phi".
    `build` runs on floats for the still picture, and is recorded on a tape for the browser.
    There, a check of the mechanism that fails becomes a message over the picture.

    `name` identifies the model in links, so it must never change.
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
        # numpy's floats behave like a tape: 1/0 is infinite, and `~` negates a comparison.
        numbers = {name: x if is_symbolic(x) else np.float64(x) for name, x in given.items()}
        with np.errstate(all="ignore"):
            return self.build(**{s.name: s.to_code(numbers[s.name]) for s in self.sliders})

    def picture(self, **values: float) -> Picture:
        """The still picture at these values, in the sliders' units."""
        view = self.view(**values)
        return Picture(self.title, *view.panels, columns=view.columns)


def hold(phi: Number, low: Number, high: Number) -> Number:
    """The input angle, or the nearer end of the range from `low` to `high` if it is outside."""
    middle, half = (low + high) / 2, (high - low) / 2
    return middle + np.clip(wrap(phi - middle), -half, half)
