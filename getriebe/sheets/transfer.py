"""The diagrams of transfer functions that every chapter shows."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..calculus import Number
from ..drawing import parts
from ..drawing.scene import Axis, Diagram, Items

PRIMES = ("", "′", "″", "‴", "⁗")


def transfer_diagrams(
    angles: Number,
    curves: Iterable[Number],
    phi: Number,
    present: Iterable[Number],
    symbol: str = "ψ",
    unit: str = "°",
    extras: Sequence[Items] = (),
    input_symbol: str = "φ",
) -> list[Diagram]:
    """One diagram an order: `curves` over `angles`, and a cursor at `phi` on the `present` values.

    With the unit "°" the output is an angle in radians. `extras[k]` is drawn below curve k.
    """
    x = np.degrees(angles)
    x_axis = Axis(input_symbol, "°", np.nanmin(x), np.nanmax(x))
    diagrams = []
    for order, (curve, value) in enumerate(zip(curves, present, strict=True)):
        in_degrees = unit == "°" and order == 0
        y, at = (np.degrees(curve), np.degrees(value)) if in_degrees else (curve, value)
        items: Items = [
            extras[order : order + 1],
            parts.plot(x, y),
            parts.cursor(np.degrees(phi), at),
        ]
        y_unit = "" if unit == "°" and order else unit
        y_axis = Axis(symbol + PRIMES[order], y_unit, least_span=1e-6)
        diagrams.append(Diagram(items, x_axis, y_axis))
    return diagrams
