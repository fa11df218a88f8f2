"""Draws panels with matplotlib, one point to a pixel. web/panel.js is its twin."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, PathPatch, Rectangle
from matplotlib.path import Path

from ..calculus import Array, Vec
from . import projection, style, text
from .axes import LIGHT, draw_axes, line_style
from .layout import Cell
from .placement import COSTS, Occupancy
from .scene import Curve, Label, Marker, Scene, flatten

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "lines.scale_dashes": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "getriebe",
}

_BACK, _BALL, _FRONT, _TEXT = 1, 2, 3, 4


def draw(canvas: Axes, cell: Cell) -> None:
    """Draws the cell's panel so that it fills these axes."""
    canvas.set(xlim=(0, cell.width), ylim=(0, cell.height))
    canvas.set_axis_off()
    with np.errstate(all="ignore"):
        _Painter(canvas, cell).paint()


def _path(points: Array, closed: bool = False) -> Path:
    """The line through the points, broken at each NaN."""
    drawn = np.isfinite(points[:, :2]).all(axis=1)
    pieces = np.split(points[:, :2], np.flatnonzero(np.diff(drawn)) + 1)
    return Path.make_compound_path(
        *(
            Path(np.vstack([piece, piece[:1]]), closed=True) if closed else Path(piece)
            for piece in pieces
            if len(piece) > 1 and np.isfinite(piece).all()
        )
    )


class _Painter:
    def __init__(self, canvas: Axes, cell: Cell) -> None:
        self.canvas, self.panel = canvas, cell.panel
        width, height = cell.width, cell.height - (style.TITLE_HEIGHT if cell.panel.title else 0)
        self.box = (0.0, 0.0, width, height)
        self.ball: tuple[Array, float] | None = None
        if not isinstance(self.panel, Scene):
            self.project, self.box = draw_axes(canvas, cell, height)
        elif camera := self.panel.camera:
            self.project = projection.spherical(camera, width, height)
            if camera.ball:
                centre = self.project(Vec(0, 0, 0))[0, :2]
                self.ball = centre, projection.ball_radius(camera, width, height)
        else:
            self.project = projection.planar(self.panel, width, height)
        self.occupancy = Occupancy(self.box)
        left, bottom, right, top = self.box
        self.clip = Rectangle((left, bottom), right - left, top - bottom)
        self.clip.set_transform(canvas.transData)
        if self.panel.title:
            self._text(
                np.array([4, height + style.TITLE_HEIGHT / 2]), self.panel.title, "ink", "left"
            )

    def paint(self) -> None:
        if self.ball:
            self._ball(*self.ball)
        items = [item for item in flatten(self.panel.items) if item.when]
        for item in items:
            if isinstance(item, Curve):
                self._curve(item)
            elif isinstance(item, Marker):
                self._marker(item)
        labels = [item for item in items if isinstance(item, Label)]
        for label in sorted(labels, key=lambda label: not (label.centred or label.beside)):
            self._label(label)

    def _patch(self, path: Path, clipped: bool = True, **look: Any) -> None:
        if len(path):
            look = {"facecolor": "none", "edgecolor": "none", "zorder": _FRONT} | look
            patch = self.canvas.add_artist(PathPatch(path, joinstyle="round", **look))
            if clipped:
                patch.set_clip_path(self.clip)

    def _ball(self, centre: Array, radius: float) -> None:
        rim = Circle((centre[0], centre[1]), radius, facecolor=LIGHT["ball"], zorder=0)
        self.canvas.add_artist(rim).set_clip_path(self.clip)
        # Discs of light, each smaller and further up left, stand for a gradient.
        for share in np.linspace(0.01, 0.85, 24):
            x, y = centre + radius * share * np.array([-0.3, 0.35])
            shine = Circle((x, y), radius * (1 - share), facecolor=LIGHT["shine"], zorder=0)
            shine.set_alpha(0.09)
            self.canvas.add_artist(shine).set_clip_path(self.clip)
        outline = Path.circle((centre[0], centre[1]), radius)
        self._patch(outline, edgecolor=LIGHT["guide"], linewidth=0.6, zorder=_BALL)
        turn = np.linspace(0, 2 * np.pi, 90)
        ring = centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])
        self.occupancy.add_line(ring, COSTS["faint"])

    def _curve(self, curve: Curve) -> None:
        points, colour = self.project(curve.points), LIGHT[curve.role]
        if curve.fill:
            area = projection.front_of_area(points, *self.ball) if self.ball else points
            if curve.opaque:
                self._patch(_path(area, True), facecolor=LIGHT["paper"])
            self._patch(_path(area, True), facecolor=colour, alpha=curve.fill)
        if curve.weight == "none":
            return
        look: dict[str, Any] = line_style(curve) | {"edgecolor": colour}
        look["capstyle"] = "round" if curve.dash == "solid" else "butt"
        if curve.closed:
            points = np.vstack([points, points[:1]])
        if self.ball:
            points, back = projection.split_at_horizon(points)
            self._patch(_path(back), alpha=style.FADED, zorder=_BACK, **look)
            self.occupancy.add_line(back, COSTS["faint"])
        self._patch(_path(points), True, **look)
        self.occupancy.add_line(points, COSTS["line"], style.WEIGHTS[curve.weight])

    def _locate(self, item: Marker | Label) -> tuple[Array, Array, bool] | None:
        """The item's pixel, its unit direction or zero, and whether it is behind the sphere."""
        at = self.project(item.at)[0]
        left, bottom, right, top = self.box
        if not (left - 1 <= at[0] <= right + 1 and bottom - 1 <= at[1] <= top + 1):
            return None
        way = np.zeros(2)
        if item.toward is not None:
            way = (self.project(item.at + item.toward)[0] - at)[:2]
            way = np.nan_to_num(way / np.hypot(*way))
        behind = self.ball is not None and at[2] < -1e-9
        return at[:2], way, behind

    def _marker(self, marker: Marker) -> None:
        if not (place := self._locate(marker)):
            return
        at, way, behind = place
        x, y = way if way.any() else (0, -1)
        colour = LIGHT[marker.role]
        for stroke in style.GLYPHS[marker.shape]:
            points = at + np.array(stroke.points) @ [[x, y], [-y, x]]
            self._patch(
                Path(points),
                clipped=False,
                facecolor={"paper": LIGHT["paper"], "role": colour, "none": "none"}[stroke.fill],
                edgecolor=colour,
                linewidth=stroke.width,
                alpha=2 * style.FADED if behind else None,
                zorder=_BACK if behind else _FRONT,
            )
            self.occupancy.add_line(points, COSTS["solid"])

    def _label(self, label: Label) -> None:
        if not (place := self._locate(label)):
            return
        at, way, behind = place
        half = np.array([text.width(label.text), style.LABEL_SIZE + 1]) / 2
        if not (label.centred or label.beside):
            at = self.occupancy.place(at, half, way)
        self.occupancy.reserve(at + half * (label.beside, 0), half)
        align = "left" if label.beside else "center"
        self._text(at, label.text, label.role, align, 0.65 if behind else None)

    def _text(
        self, at: Array, words: str, role: str, align: str, alpha: float | None = None
    ) -> None:
        self.canvas.text(
            at[0],
            at[1] - 0.33 * style.LABEL_SIZE,
            text.to_mathtext(words),
            {"size": style.LABEL_SIZE, "color": LIGHT[role], "ha": align},
            alpha=alpha,
            zorder=_TEXT,
        )
