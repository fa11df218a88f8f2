"""Colours, sizes and symbols, shared by matplotlib and the player. Sizes are in CSS pixels."""

from typing import Any, Literal, NamedTuple

import numpy as np

Role = Literal["ink", "guide", "frame", "driver", "coupler", "coupler2", "middle", "output", "path"]
Weight = Literal["none", "hair", "thin", "normal", "link"]
Dash = Literal["solid", "dashed", "dashdot", "dotted"]
Glyph = Literal["joint", "double", "dot", "pivot", "ground", "block", "arrow"]

# Light and dark theme. The hues are Okabe and Ito's, shifted for contrast with the paper.
COLOURS = {
    "paper": ("#ffffff", "#121212"),
    "ink": ("#1f2429", "#e3e7ec"),
    "guide": ("#6b747e", "#98a2ad"),
    "grid": ("#e1e5ea", "#2d343d"),
    "ball": ("#cfd9e4", "#0b0e12"),
    "shine": ("#fdfeff", "#364250"),
    "frame": ("#565e67", "#aab3bd"),
    "driver": ("#c85200", "#ff9152"),
    "coupler": ("#0067a5", "#5aa9f0"),
    "coupler2": ("#3b9ccf", "#a5dcf7"),
    "middle": ("#a87c00", "#ecd14f"),
    "output": ("#00805d", "#35c99a"),
    "path": ("#a8447f", "#e796c5"),
}
WEIGHTS = {"none": 0, "hair": 0.8, "thin": 1.3, "normal": 2, "link": 4.2}
DASHES = {"solid": (), "dashed": (6, 4), "dashdot": (10, 3, 1.5, 3), "dotted": (1.5, 3)}

FONT = "'DejaVu Sans', Verdana, sans-serif"
LABEL_SIZE, TICK_SIZE = 13, 11
# A letter's mean width, and a subscript's size, as fractions of the font size.
LETTER_WIDTH, SCRIPT_SIZE = 0.62, 0.72
# The opacity of what lies behind the sphere.
FADED = 0.25
SCENE_MARGIN, TITLE_HEIGHT, LEGEND_ROW = 28, 20, 17
# The least distance between ticks, along x and along y.
TICK_ROOM = (48, 22)
# The steps allowed on an axis in degrees that spans more than a quarter turn.
DEGREE_STEPS = (30, 45, 90, 180, 360, 720)
# The steps allowed on any other axis, as multiples of a power of ten.
DECIMAL_STEPS = (1, 2, 5, 10, 20)

# Solid models. Lit faces bring their own contrast, so these colours serve in both themes.
MATERIALS = {
    "ink": "#636c77",
    "guide": "#cfd5dc",
    "frame": "#8b949e",
    "driver": "#ee7420",
    "coupler": "#2282c9",
    "coupler2": "#74c3ea",
    "middle": "#dcae1e",
    "output": "#17a77b",
    "path": "#c9609f",
}
# The direction to the light. Its components are right, down the page and towards the viewer.
LAMP = (-0.14, -0.42, 0.897)
# An edge's colour is its part's times EDGE_SHADE. It is drawn EDGE_LIFT pixels nearer to the
# viewer than its faces, so that they do not hide it.
EDGE_SHADE, EDGE_LIFT = 0.35, 0.9
# A vertex of an outline is shaded as smooth if the cosine of the change in direction exceeds this.
SMOOTH = 0.8
# The number of facets around a rod whose radius is below THIN_ROD, and around any other.
FACETS, THIN_ROD = (20, 56), 0.1137
SHELL_STEPS, WIRE_SIDES = 16, 5
SOLID_MARGIN, NAME_ROW = 10, 18
# The distance from a joint to its letter.
LETTER_DISTANCE = 18


class Stroke(NamedTuple):
    """One line of a glyph; x runs along the marker's direction."""

    points: Any
    fill: Literal["paper", "role", "none"] = "none"
    width: float = 1.5


def _ring(radius: float) -> list[list[float]]:
    turn = np.linspace(0, 2 * np.pi, 21)
    return (radius * np.column_stack([np.cos(turn), np.sin(turn)])).round(2).tolist()


def _hatched(x: float) -> list[Stroke]:
    hatch = [Stroke([(x, y), (x + 6, y - 5)], width=0.9) for y in range(-10, 15, 6)]
    return [Stroke([(x, -14), (x, 14)]), *hatch]


_JOINT = Stroke(_ring(4.6), "paper")
GLYPHS = {
    "joint": [_JOINT],
    "double": [Stroke(_ring(7.6), "paper"), Stroke(_ring(4), "paper")],
    "dot": [Stroke(_ring(3.2), "role", 1)],
    "pivot": [Stroke([(0, 0), (16, -9), (16, 9), (0, 0)], "paper"), *_hatched(16), _JOINT],
    "ground": _hatched(0),
    "block": [Stroke([(-15, -9), (15, -9), (15, 9), (-15, 9), (-15, -9)], "paper", 2)],
    "arrow": [Stroke([(0, 0), (-8.5, -2.7), (-8.5, 2.7), (0, 0)], "role", 0.6)],
}

# How the site, JupyterLab, VS Code and marimo mark their dark themes.
_DARK_PAGES = (
    'html[data-theme="dark"]',
    'body[data-jp-theme-light="false"]',
    "body.vscode-dark",
    ".marimo .dark",
)


def colour_variables() -> str:
    """The colours as CSS variables that follow the light or dark theme of the page.

    marimo puts each widget into a shadow DOM, where `:host` takes the place of `:root`.
    """
    light, dark = (
        "".join(f"--getriebe-{name}:{pair[theme]};" for name, pair in COLOURS.items())
        for theme in (0, 1)
    )
    return f":root,:host{{{light}}}@media screen{{{','.join(_DARK_PAGES)}{{{dark}}}}}\n"
