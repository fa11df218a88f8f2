"""The list of the sheets. A sheet is the module that holds the figures of one chapter."""

from dataclasses import replace
from importlib import import_module

from ..calculus import Number
from ..drawing.model import Model, View
from ..drawing.scene import Scene
from .chapter import Chapter

# In the order of the book. Each has a `CHAPTER`.
SHEETS = [
    "geneva",
    "cycloid",
    "elliptical",
    "straight_line",
    "six_bars",
]


def chapters() -> list[Chapter]:
    return [import_module(f".{name}", __spec__.parent).CHAPTER for name in SHEETS]


def showpiece() -> Model:
    """For the front page: the book's first model, without its diagrams."""
    whole = chapters()[0].entries()[0].model

    def build(**values: Number) -> View:
        view = whole.build(**values)
        scene = next(panel for panel in view.panels if isinstance(panel, Scene))
        return View([replace(scene, aspect=0.55)], held=view.held)

    return replace(whole, build=build)
