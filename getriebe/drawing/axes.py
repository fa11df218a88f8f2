"""The axes of a still diagram. web/axes.js is its twin."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator
from matplotlib.transforms import Affine2D

from ..calculus import Array, Vec
from . import projection, style, text
from .layout import Cell
from .scene import Axis, Curve, Diagram, flatten

Box = tuple[float, float, float, float]

LIGHT = {name: pair[0] for name, pair in style.COLOURS.items()}


def line_style(curve: Curve) -> dict[str, Any]:
    dashes = style.DASHES[curve.dash]
    return {
        "linewidth": style.WEIGHTS[curve.weight],
        "linestyle": (0, dashes) if dashes else "solid",
    }


def ticks(axis: Axis, low: float, high: float, most: int) -> dict[float, str]:
    """At most about `most` ticks, with their labels."""
    if axis.log and high > 10 * low:
        values = np.asarray(LogLocator(numticks=most + 2).tick_values(low, high))
        labels = [f"10^{{{round(np.log10(value))}}}" for value in values]
    else:
        steps = [step for step in style.DEGREE_STEPS if (high - low) / step <= most]
        if axis.unit == "°" and high - low >= 85 and steps:
            values = steps[0] * np.arange(np.floor(low / steps[0]), high / steps[0] + 1)
        else:
            values = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high))
        values = np.where(np.abs(values) < 1e-9 * (high - low), 0, values)
        labels = [f"{value:.6g}".replace("e-0", "e-") for value in values]
    slack = 1e-9 * (high - low) if not axis.log else 1e-9 * low
    inside = {
        value: label.replace("-", "−")
        for value, label in zip(values, labels, strict=True)
        if low - slack <= value <= high + slack
    }
    return ticks(axis, low, high, most + 1) if len(inside) < 2 and most < 10 else inside


def draw_axes(canvas: Axes, cell: Cell, top: float) -> tuple[projection.Projection, Box]:
    """Draws the axes and the legend below `top`; gives the projection and the box for the items."""
    diagram = cell.panel
    assert isinstance(diagram, Diagram)
    points = projection.drawn_points(diagram)
    x_ends, y_ends = (
        projection.limits(diagram.x, points, 0),
        projection.limits(diagram.y, points, 1),
    )
    named = [item for item in flatten(diagram.items) if isinstance(item, Curve) and item.name]
    named = [curve for curve in named if curve.when]
    entry = 44 + max((text.width(curve.name, style.TICK_SIZE) for curve in named), default=0)
    columns = max(1, int((cell.width - 30) // entry))
    bottom = 40 if cell.names_x else 22
    top -= 8 + style.LEGEND_ROW * -(-len(named) // columns)
    y_ticks = ticks(diagram.y, *y_ends, most=max(3, int((top - bottom) / 26)))
    widest = max((text.width(label, style.TICK_SIZE) for label in y_ticks.values()), default=0)
    left, right = max(58, 28 + widest), cell.width - 16
    x_ticks = ticks(diagram.x, *x_ends, most=max(3, int((right - left) / 48)))

    axes = canvas.inset_axes(
        (left, bottom, right - left, top - bottom), transform=canvas.transData, zorder=0
    )
    for side, axis, marks in ((axes.xaxis, diagram.x, x_ticks), (axes.yaxis, diagram.y, y_ticks)):
        axes.set(**{f"{side.axis_name}scale": "log" if axis.log else "linear"})
        side.set_ticks(list(marks), [text.to_mathtext(label) for label in marks.values()])
    axes.minorticks_off()
    axes.set(xlim=x_ends, ylim=y_ends, facecolor="none")
    axes.grid(color=LIGHT["grid"], linewidth=0.8)
    axes.tick_params(length=0, pad=5, labelsize=style.TICK_SIZE, labelcolor=LIGHT["guide"])
    axes.spines[:].set(color=LIGHT["guide"], linewidth=0.8)
    title = {"size": style.LABEL_SIZE - 1, "color": LIGHT["ink"], "ha": "center", "va": "center"}
    canvas.text(10, (top + bottom) / 2, text.to_mathtext(diagram.y.title), title, rotation=90)
    if cell.names_x:
        canvas.text((left + right) / 2, 10, text.to_mathtext(diagram.x.title), title)
    if named:
        axes.legend(
            [Line2D([], [], color=LIGHT[curve.role], **line_style(curve)) for curve in named],
            [text.to_mathtext(curve.name) for curve in named],
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=columns,
            frameon=False,
            fontsize=style.TICK_SIZE,
            labelcolor=LIGHT["ink"],
            borderaxespad=0,
            columnspacing=1.2,
            labelspacing=0.3,
            handletextpad=0.5,
        )
    to_box = Affine2D().scale(right - left, top - bottom).translate(left, bottom)
    to_pixels = axes.transScale + axes.transLimits + to_box
    corners = np.transpose([x_ends, y_ends])

    def project(points: Vec) -> Array:
        data = projection.rows(points)
        data = np.where(np.isinf(data), np.clip(data, *corners), data)
        data[(data <= 0) & (diagram.x.log, diagram.y.log)] = np.nan
        return np.column_stack([to_pixels.transform(data), np.ones(len(data))])

    return project, (left, bottom, right, top)
