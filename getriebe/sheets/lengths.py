"""Sliders and readouts for lengths, whatever unit the user's mechanism is in."""

from math import floor, log10

from ..drawing.model import Slider


def length_slider(name: str, symbol: str, label: str, value: float) -> Slider:
    """From about half the value to twice the value, in round steps."""
    step = 10.0 ** (floor(log10(value)) - 1)
    low, high = (float(f"{round(value * share / step) * step:.6g}") for share in (0.5, 2))
    return Slider(name, symbol, label, value, low, high, step)


def decimals(length: float, figures: int = 4) -> int:
    """The decimal places that show such a length to this many figures."""
    return max(0, figures - 1 - floor(log10(length)))
