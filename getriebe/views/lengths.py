"""Sliders and readouts for lengths, in whatever unit the user's mechanism has."""

from collections.abc import Sequence
from dataclasses import replace
from math import floor, log10

from ..calculus import Number
from ..drawing.model import Slider


def length_slider(
    name: str, symbol: str, label: str, value: Number, span: tuple[float, float] | None = None
) -> Slider:
    """A slider with round steps, which also accepts values outside its range.

    The range is `span`, rounded to whole steps. By default it is half to twice the value.
    """
    value = float(value)
    low, high = span or (value / 2, 2 * value)
    # The step is a power of ten: at most a fiftieth of `high`, and no greater than the value.
    step = float(f"1e{floor(log10(min(high / 50, abs(value) or high)))}")
    low, high = (float(f"{round(end / step) * step:.12g}") for end in (low, high))
    return Slider(
        name, symbol, label, value, min(low, value), max(high, value), step, stretches=True
    )


def in_equal_steps(sliders: Sequence[Slider]) -> list[Slider]:
    """Gives all these sliders the finest of their steps, so that they show equal decimals."""
    return [replace(slider, step=min(other.step for other in sliders)) for slider in sliders]


def decimals(length: Number) -> int:
    """The number of decimal places that shows this length to four significant figures."""
    return max(0, 3 - floor(log10(length)))
