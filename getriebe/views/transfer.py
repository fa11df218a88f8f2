"""Diagrams over the input angle, with a cursor at the present one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..calculus import Number, Truth
from ..drawing import parts
from ..drawing.scene import Axis, Diagram, Items
from ..drawing.style import Dash, Role

PRIMES = ("", "′", "″", "‴", "⁗")
# The share of a range that is drawn of a derivative: at a dead point it grows without bound.
_CLEAR_OF_ENDS = 0.97


class Graph(NamedTuple):
    """A quantity at each angle of a diagram, and at the present one, in the axis' unit."""

    values: Number
    present: Number
    role: Role = "output"
    name: str = ""
    dash: Dash = "solid"


def over_input(
    angles: Number,
    phi: Number,
    y: Axis,
    graphs: Sequence[Graph],
    extras: Items = (),
    input_symbol: str = "φ",
    steep_ends: Truth = False,
    is_stroke: bool = False,
) -> Diagram:
    """`extras` are drawn below the graphs. With `steep_ends`, these stop short of both ends."""
    x, now = (angles, phi) if is_stroke else (np.degrees(angles), np.degrees(phi))
    low, high = np.nanmin(x), np.nanmax(x)

    def drawn(at: Number, values: Number) -> Number:
        near_an_end = np.absolute(2 * at - low - high) > _CLEAR_OF_ENDS * (high - low)
        return np.where(steep_ends, np.where(near_an_end, np.nan, values), values)

    items: Items = [
        extras,
        [parts.plot(x, drawn(x, g.values), g.role, g.name, g.dash) for g in graphs],
        [parts.cursor(now, drawn(now, g.present), g.role) for g in graphs],
    ]
    return Diagram(
        items, Axis(input_symbol, "" if is_stroke else "°", low, high, is_length=is_stroke), y
    )


def transfer_diagrams(
    angles: Number,
    curves: Iterable[Number],
    phi: Number,
    present: Iterable[Number],
    symbol: str = "ψ",
    unit: str = "°",
    extras: Sequence[Items] = (),
    role: Role = "output",
    rocks: Truth = False,
) -> list[Diagram]:
    """One diagram an order: `curves` over `angles`, and a cursor at `phi` on the `present` values.

    With the unit "°" the output is an angle in radians. `extras[k]` is drawn below curve k.
    If the input `rocks`, the angles run from one dead point to the other.
    """
    diagrams = []
    for order, (curve, value) in enumerate(zip(curves, present, strict=True)):
        if unit == "°" and not order:
            curve, value = np.degrees(curve), np.degrees(value)
        y = Axis(
            symbol + PRIMES[order],
            "" if unit == "°" and order else unit,
            least_span=1e-3 if unit == "°" else 1e-6,
            is_length=not unit,
        )
        graphs, below = [Graph(curve, value, role)], extras[order : order + 1]
        diagrams.append(over_input(angles, phi, y, graphs, below, steep_ends=order > 0 and rocks))
    return diagrams
