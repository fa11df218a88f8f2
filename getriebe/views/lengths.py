"""Sliders and readouts for lengths, whatever unit the user's mechanism is in."""

from collections.abc import Sequence
from dataclasses import replace
from math import floor, log10

from ..calculus import Number
from ..drawing.model import Slider


def length_slider(
    name: str, symbol: str, label: str, value: Number, span: tuple[float, float] | None = None
) -> Slider:
    """In round steps over about this span, or from half the value to twice the value."""
    value = float(value)
    low, high = span or (value / 2, 2 * value)
    step = float(f"1e{floor(log10(min(high / 50, abs(value) or high)))}")
    low, high = (float(f"{round(end / step) * step:.12g}") for end in (low, high))
    return Slider(
        name, symbol, label, value, min(low, value), max(high, value), step, stretches=True
    )


def in_equal_steps(sliders: Sequence[Slider]) -> list[Slider]:
    """The lengths of one mechanism all get the finest of their steps, and so read alike."""
    return [replace(slider, step=min(other.step for other in sliders)) for slider in sliders]


def decimals(length: Number) -> int:
    """The decimal places that show such a length to four figures."""
    return max(0, 3 - floor(log10(length)))
