"""The axes and the legend of a diagram, in pixels. web/axes.js mirrors this."""

from math import ceil, floor, log10
from typing import Literal, NamedTuple

import numpy as np

from ..calculus import Array, Vec
from . import projection, style, text
from .projection import Box
from .scene import Axis, Curve, Diagram, flatten
from .style import Role

# Limits and steps that differ only by rounding must give the same ticks on every machine.
_TOLERANCE = 1e-9


class Tick(NamedTuple):
    """A tick mark. Its position `at` is a value, a value's logarithm, or a pixel."""

    at: float
    label: str


class Lettering(NamedTuple):
    """Text whose baseline passes through a pixel; `turn` is in degrees, counter-clockwise."""

    words: str
    x: float
    y: float
    size: float = style.TICK_SIZE
    role: Role = "guide"
    anchor: Literal["left", "center", "right"] = "center"
    turn: float = 0


def ticks(axis: Axis, low: float, high: float, most: int) -> list[Tick]:
    """The ticks of the finest round step that makes at most `most` intervals."""
    if axis.log and high - low <= 1 + _TOLERANCE:
        linear = ticks(Axis(""), 10**low, 10**high, most)
        return [Tick(log10(value), label) for value, label in linear]
    decade = 10.0 ** floor(log10((high - low) / most))
    in_degrees = style.DEGREE_STEPS if axis.unit == "°" and high - low >= 85 else ()
    steps = (*in_degrees, *(factor * decade for factor in style.DECIMAL_STEPS))
    step = next(step for step in steps if (high - low) / step <= most + _TOLERANCE)
    step = ceil(step) if axis.log else step
    first, last = ceil(low / step - _TOLERANCE), floor(high / step + _TOLERANCE)
    values = (k * step for k in range(first, last + 1))
    found = [Tick(x, f"10^{{{_label(x)}}}" if axis.log else _label(x)) for x in values]
    return ticks(axis, low, high, most + 1) if len(found) < 2 and most < 10 else found


def _label(value: float) -> str:
    rounded = float(f"{value:.6g}")
    if rounded and not 1e-4 <= abs(rounded) < 1e9:
        return np.format_float_scientific(rounded, trim="-", exp_digits=1).replace("-", "−")
    return np.format_float_positional(rounded, trim="-").replace("-", "−")


class Graticule:
    """The frame, the grid and the legend of a diagram.

    `room` is the whole panel. `box` is the part of it that is left for the curves.
    """

    def __init__(self, diagram: Diagram, names_x: bool, room: Box) -> None:
        self.diagram, self._names_x, self._room = diagram, names_x, room
        points = projection.drawn_points(diagram)
        x_ends = projection.limits(diagram.x, points, 0)
        y_ends = projection.limits(diagram.y, points, 1)
        self._ends = np.transpose([x_ends, y_ends])

        curves = (item for item in flatten(diagram.items) if isinstance(item, Curve))
        named = [curve for curve in curves if curve.name and curve.when]
        entry = 44 + max((text.width(curve.name, style.TICK_SIZE) for curve in named), default=0)
        columns = max(1, floor((room.right - 30) / entry))
        top = room.top + 8 + style.LEGEND_ROW * ceil(len(named) / columns)
        bottom, right = room.bottom - (40 if names_x else 22), room.right - 16
        y_ticks = ticks(diagram.y, *y_ends, most=max(3, floor((bottom - top) / style.TICK_ROOM[1])))
        left = max([58, *(28 + text.width(label, style.TICK_SIZE) for _, label in y_ticks)])
        x_ticks = ticks(diagram.x, *x_ends, most=max(3, floor((right - left) / style.TICK_ROOM[0])))

        self.box = Box(left, top, right, bottom)
        self.x_ticks = [Tick(self._pixels(np.array([x, 0]))[0], label) for x, label in x_ticks]
        self.y_ticks = [Tick(self._pixels(np.array([0, y]))[1], label) for y, label in y_ticks]
        start = right - min(columns, len(named)) * entry + 12
        # Each named curve, and the pixel at which its short line in the legend starts.
        self.legend = [
            (curve, start + k % columns * entry, room.top + 11 + k // columns * style.LEGEND_ROW)
            for k, curve in enumerate(named)
        ]

    def _pixels(self, places: Array) -> Array:
        (low, high), (left, top, right, bottom) = self._ends, self.box
        return (places - low) / (high - low) * (right - left, top - bottom) + (left, bottom)

    def project(self, points: Vec) -> Array:
        values = projection.rows(points)
        logarithms = np.log10(np.where(values > 0, values, np.nan))
        places = np.where((self.diagram.x.log, self.diagram.y.log), logarithms, values)
        places = np.where(np.isinf(values), np.clip(values, *self._ends), places)
        return np.column_stack([self._pixels(places), np.ones(len(places))])

    @property
    def lettering(self) -> list[Lettering]:
        (left, top, right, bottom), size = self.box, style.LABEL_SIZE - 1
        x_title = Lettering(
            self.diagram.x.title, (left + right) / 2, self._room.bottom - 6, size, "ink"
        )
        return [
            *(Lettering(label, x, bottom + 15) for x, label in self.x_ticks),
            *(Lettering(label, left - 5, y + 4, anchor="right") for y, label in self.y_ticks),
            Lettering(self.diagram.y.title, 14, (top + bottom) / 2, size, "ink", turn=90),
            *([x_title] if self._names_x else []),
            *(
                Lettering(curve.name, x + 28, y + 4, role="ink", anchor="left")
                for curve, x, y in self.legend
            ),
        ]
