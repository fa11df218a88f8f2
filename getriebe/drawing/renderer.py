"""Draws a panel with matplotlib, at one typographic point per pixel. web/panel.js mirrors this."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch, PathPatch, Rectangle
from matplotlib.path import Path

from ..calculus import Array
from . import style, text
from .axes import Graticule, Lettering
from .layout import Tile
from .placement import COSTS, Occupancy
from .plan import PlacedCurve, Plan, Spot, box_of
from .projection import Ball
from .scene import Curve, Label, Marker, Scene
from .solid.plan import SolidPlan
from .solid.raster import painted
from .solid.tags import placed_tags

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "lines.scale_dashes": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "getriebe",
}
LIGHT = {name: pair[0] for name, pair in style.COLOURS.items()}

# The order of the layers, for `zorder`.
_BACK, _BALL, _FRONT, _TEXT = 1, 2, 3, 4


def draw(canvas: Axes, tile: Tile) -> None:
    """Draws the tile's panel so that it fills these axes."""
    canvas.set(xlim=(0, tile.width), ylim=(tile.height, 0))
    canvas.set_axis_off()
    _write(canvas, Lettering(tile.panel.title, 4, 14, style.LABEL_SIZE, "ink", "left"))
    with np.errstate(all="ignore"):
        if isinstance(tile.panel, Scene) and tile.panel.solid:
            _solid(canvas, SolidPlan(tile.panel.solid, box_of(tile)))
        else:
            _Painter(canvas, Plan(tile)).paint()


def _write(canvas: Axes, lettering: Lettering, alpha: float | None = None) -> None:
    words, x, y, size, role, anchor, turn = lettering
    if words:
        look = {"size": size, "color": LIGHT[role], "ha": anchor, "alpha": alpha}
        look |= {"rotation": turn, "rotation_mode": "anchor", "zorder": _TEXT}
        canvas.text(x, y, text.to_mathtext(words), look)


def _solid(canvas: Axes, plan: SolidPlan) -> None:
    extent = (0, plan.box.right, plan.box.bottom, 0)
    picture = painted(plan)
    canvas.imshow(picture, extent=extent, aspect="auto", interpolation="antialiased")
    size = style.LABEL_SIZE
    for label, (x, y), (u, v) in placed_tags(plan, picture):
        if label.centred:
            half = np.array([text.width(label.text), size]) / 2 - 5
            pad = FancyBboxPatch(
                (x, y) - half, 2 * half[0], 2 * half[1], "round,pad=7", zorder=_FRONT
            )
            pad.set(facecolor=LIGHT["paper"], edgecolor="none", alpha=0.8)
            canvas.add_artist(pad)
        else:
            start = (x, y + np.sign(v - y) * 0.6 * size)
            look = {"edgecolor": style.MATERIALS["ink"], "linewidth": style.WEIGHTS["hair"]}
            canvas.add_artist(PathPatch(Path([start, (u, v)]), fill=False, **look))
            canvas.add_artist(Circle((u, v), 2, facecolor=LIGHT["paper"], **look))
        _write(canvas, Lettering(label.text, x, y + 0.33 * size, size, label.role, "center"))


def _path(points: Array, closed: bool = False) -> Path:
    """The line through the points, broken at each NaN."""
    drawn = np.isfinite(points).all(axis=1)
    pieces = np.split(points, np.flatnonzero(np.diff(drawn)) + 1)
    return Path.make_compound_path(
        *(
            Path(np.vstack([piece, piece[:1]]), closed=True) if closed else Path(piece)
            for piece in pieces
            if len(piece) > 1 and np.isfinite(piece).all()
        )
    )


def _stroke_of(curve: Curve) -> dict[str, Any]:
    dashes = style.DASHES[curve.dash]
    return {
        "edgecolor": LIGHT[curve.role],
        "linewidth": style.WEIGHTS[curve.weight],
        "linestyle": (0, dashes) if dashes else "solid",
        "capstyle": "butt" if dashes else "round",
    }


class _Painter:
    """Draws a plan's lines and markers first, and then its labels where there is space."""

    def __init__(self, canvas: Axes, plan: Plan) -> None:
        self.canvas, self.plan = canvas, plan
        self.occupancy = Occupancy(plan.box)
        left, top, right, bottom = plan.box
        self.clip = Rectangle((left, top), right - left, bottom - top, transform=canvas.transData)

    def paint(self) -> None:
        if self.plan.graticule:
            self._graticule(self.plan.graticule)
        if self.plan.ball:
            self._ball(self.plan.ball)
        labels = []
        for placed in self.plan.placed:
            if isinstance(placed, PlacedCurve):
                self._line(placed)
            elif isinstance(placed.item, Marker):
                self._marker(placed.item, placed)
            else:
                labels.append((placed.item, placed))
        for label, spot in sorted(labels, key=lambda pair: not pair[0].pinned):
            self._label(label, spot)

    def _patch(self, path: Path, clipped: bool = True, **look: Any) -> None:
        if len(path):
            look = {"facecolor": "none", "edgecolor": "none", "zorder": _FRONT} | look
            patch = self.canvas.add_artist(PathPatch(path, joinstyle="round", **look))
            if clipped:
                patch.set_clip_path(self.clip)

    def _graticule(self, graticule: Graticule) -> None:
        left, top, right, bottom = graticule.box
        grid = Path.make_compound_path(
            *(Path([(x, top), (x, bottom)]) for x, _ in graticule.x_ticks),
            *(Path([(left, y), (right, y)]) for y, _ in graticule.y_ticks),
        )
        border = _path(np.array([(left, top), (right, top), (right, bottom), (left, bottom)]), True)
        for path, role in ((grid, "grid"), (border, "guide")):
            self._patch(path, clipped=False, edgecolor=LIGHT[role], linewidth=0.8, zorder=0)
        for curve, x, y in graticule.legend:
            self._patch(Path([(x, y), (x + 22, y)]), clipped=False, **_stroke_of(curve))
        for lettering in graticule.lettering:
            _write(self.canvas, lettering)

    def _ball(self, ball: Ball) -> None:
        centre, radius = ball
        rim = Circle((centre[0], centre[1]), radius, facecolor=LIGHT["ball"], zorder=0)
        self.canvas.add_artist(rim).set_clip_path(self.clip)
        # A gradient is imitated by faint discs, each smaller and further to the upper left.
        for fraction in np.linspace(0.01, 0.85, 24):
            x, y = centre - radius * fraction * np.array([0.3, 0.35])
            shine = Circle((x, y), radius * (1 - fraction), facecolor=LIGHT["shine"], zorder=0)
            shine.set_alpha(0.09)
            self.canvas.add_artist(shine).set_clip_path(self.clip)
        outline = Path.circle((centre[0], centre[1]), radius)
        self._patch(outline, edgecolor=LIGHT["guide"], linewidth=0.6, zorder=_BALL)
        turn = np.linspace(0, 2 * np.pi, 90)
        ring = centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])
        self.occupancy.add_line(ring, COSTS["faint"])

    def _line(self, line: PlacedCurve) -> None:
        curve, area = line.curve, _path(line.area, closed=True)
        if curve.opaque:
            self._patch(area, facecolor=LIGHT["paper"])
        self._patch(area, facecolor=LIGHT[curve.role], alpha=curve.fill)
        self._patch(_path(line.back), alpha=style.FADED, zorder=_BACK, **_stroke_of(curve))
        self._patch(_path(line.front), **_stroke_of(curve))
        self.occupancy.add_line(line.back, COSTS["faint"])
        self.occupancy.add_line(line.front, COSTS["line"], style.WEIGHTS[curve.weight])

    def _marker(self, marker: Marker, spot: Spot) -> None:
        x, y = spot.direction if spot.direction.any() else (0, 1)
        colour = LIGHT[marker.role]
        for stroke in style.GLYPHS[marker.shape]:
            points = spot.at + np.array(stroke.points) @ [[x, y], [y, -x]]
            self._patch(
                Path(points),
                clipped=False,
                facecolor={"paper": LIGHT["paper"], "role": colour, "none": "none"}[stroke.fill],
                edgecolor=colour,
                linewidth=stroke.width,
                alpha=2 * style.FADED if spot.behind else None,
                zorder=_BACK if spot.behind else _FRONT,
            )
            self.occupancy.add_line(points, COSTS["solid"])

    def _label(self, label: Label, spot: Spot) -> None:
        size = style.LABEL_SIZE
        half = np.array([text.width(label.text), size + 1]) / 2
        x, y = at = spot.at if label.pinned else self.occupancy.place(spot.at, half, spot.direction)
        self.occupancy.reserve(at + half * (label.beside, 0), half)
        lettering = Lettering(
            label.text, x, y + 0.33 * size, size, label.role, "left" if label.beside else "center"
        )
        _write(self.canvas, lettering, 0.65 if spot.behind else None)
