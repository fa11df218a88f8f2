"""Diagrams of quantities against the input angle, with a cursor at the present angle."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..calculus import Number, Truth
from ..drawing import parts
from ..drawing.scene import Axis, Diagram, Items
from ..drawing.style import Dash, Role

PRIMES = ("", "′", "″", "‴", "⁗")
# A derivative is infinite at a dead point, so only this fraction of its range is drawn.
_CLEAR_OF_ENDS = 0.97


class Graph(NamedTuple):
    """One curve: its `values` at all input angles and its `present` value, in the axis' unit."""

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
    """A diagram of one or more graphs against the input.

    Parameters
    ----------
    angles, phi
        The inputs at which the graphs are sampled, and the present input, in radians.
    y
        The vertical axis.
    graphs
        The curves. Each gets a cursor at `phi`.
    extras
        Items that are drawn behind the curves, such as a zero line.
    input_symbol
        The label of the horizontal axis.
    steep_ends
        Whether the curves grow without bound at both ends, and must stop short of them.
    is_stroke
        Whether the input is a length instead of an angle.
    """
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
    x_axis = Axis(input_symbol, "" if is_stroke else "°", low, high, is_length=is_stroke)
    return Diagram(items, x_axis, y)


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
    """One diagram for the transfer function, and one for each of its derivatives.

    Parameters
    ----------
    angles, curves
        The input angles in radians, and the output with its derivatives at those angles.
    phi, present
        The present input angle, and the output with its derivatives there.
    symbol, unit
        The output's symbol and unit. With "°" the output is given in radians and shown in
        degrees. With "" it is a length in the mechanism's own unit.
    extras
        `extras[k]` is drawn behind the derivative of order k.
    role
        The colour of the curves.
    rocks
        Whether `angles` run from one dead point to the other.
    """
    diagrams, is_angle = [], unit == "°"
    for order, (curve, value) in enumerate(zip(curves, present, strict=True)):
        if is_angle and order == 0:
            curve, value = np.degrees(curve), np.degrees(value)
        y = Axis(
            symbol + PRIMES[order],
            "" if is_angle and order > 0 else unit,
            least_span=1e-3 if is_angle else 1e-6,
            is_length=not unit,
        )
        graphs, behind = [Graph(curve, value, role)], extras[order : order + 1]
        diagrams.append(over_input(angles, phi, y, graphs, behind, steep_ends=order > 0 and rocks))
    return diagrams
