"""Where the panels of a picture go, on a page of the book's width."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from .scene import Diagram, Panel, Scene

PAGE_WIDTH = 740
PHONE_WIDTH = 350
# No scene is drawn taller, however wide its column.
TALLEST = 480
# The fraction of the width that the scenes get if diagrams stand beside them.
_SCENE_SHARE = 0.56


class Tile(NamedTuple):
    """A panel and its size in pixels.

    `names_x` says whether a diagram shows the title of its x axis. If stacked diagrams have the
    same x axis, only the lowest does.
    """

    panel: Panel
    width: float
    height: float
    names_x: bool = True

    def at_width(self, width: float) -> "Tile":
        if isinstance(self.panel, Scene):
            return self._replace(width=width, height=_scene_height(self.panel, width))
        return self._replace(width=width)


def arrange(panels: Sequence[Panel], columns: int | None = None) -> list[list[Tile]]:
    """The columns of a picture, each a stack of tiles.

    Unless `columns` says otherwise, scenes stand side by side, diagrams are stacked, and
    where there are both, the diagrams stand beside the scenes.
    """
    scenes: list[Panel] = [panel for panel in panels if isinstance(panel, Scene)]
    diagrams: list[Panel] = [panel for panel in panels if isinstance(panel, Diagram)]
    if columns is None and scenes and diagrams:
        left = _stack(scenes, PAGE_WIDTH * _SCENE_SHARE, 0)
        each = sum(tile.height for tile in left) / len(diagrams)
        return [left, _stack(diagrams, PAGE_WIDTH * (1 - _SCENE_SHARE), min(max(each, 130), 330))]
    count = columns or min(max(len(scenes), 1), 2)
    length = ceil(len(panels) / count)
    stacks = [panels[start : start + length] for start in range(0, len(panels), length)]
    height = 300 if length == 1 or len(diagrams) == 1 else 170
    return [_stack(stack, PAGE_WIDTH / len(stacks), height) for stack in stacks]


def _stack(panels: Sequence[Panel], width: float, diagram_height: float) -> list[Tile]:
    tiles = []
    for panel, below in zip(panels, [*panels[1:], None], strict=True):
        if isinstance(panel, Scene):
            tiles.append(Tile(panel, width, _scene_height(panel, width)))
        else:
            repeated = isinstance(below, Diagram) and below.x.title == panel.x.title
            # The title of the x axis needs one more line of text.
            height = panel.height or diagram_height + (-6 if repeated else 12)
            tiles.append(Tile(panel, width, height, not repeated))
    return tiles


def _scene_height(scene: Scene, width: float) -> float:
    return min(width * scene.aspect, TALLEST)
