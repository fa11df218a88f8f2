"""The book's notebooks: as they are stored, and run in this process, with no kernel."""

import ast
import io
import json
from contextlib import chdir, redirect_stdout
from functools import cache
from pathlib import Path
from unittest import mock

import ipywidgets
import matplotlib.pyplot as plt
import pytest

from getriebe.drawing import snapshot
from getriebe.drawing.picture import Picture
from getriebe.drawing.player import LiveOutput, Player
from getriebe.drawing.snapshot import MIME_TYPE as SNAPSHOT

plt.switch_backend("agg")

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = sorted(BOOK.glob("*.ipynb"))
METHODS = [
    BOOK / f"{name}.ipynb"
    for name in ("kinematics", "poles", "forces", "synthesis", "solved-problems")
]


def each(paths):
    """The tests of one notebook go to one process, which then runs it only once."""
    cases = [pytest.param(x, id=x.stem, marks=pytest.mark.xdist_group(x.stem)) for x in paths]
    return pytest.mark.parametrize("path", cases)


def code_cells(path):
    cells = json.loads(path.read_text("utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def stored_snapshots(path):
    outputs = (output for cell in code_cells(path) for output in cell["outputs"])
    return ["".join(out["data"][SNAPSHOT]) for out in outputs if SNAPSHOT in out.get("data", ())]


class Plot:
    """A matplotlib figure that a cell has shown."""

    def __init__(self, figure):
        self.figure = figure

    def _snapshot(self):
        return snapshot.of_plot(self.figure)


def _display(widget):
    """ipywidgets 7 calls the function under `interact` only when its widget is displayed."""
    if ipywidgets.__version__.startswith("7."):
        widget.update()


def execute(cell, names):
    """Runs one cell. Returns the figures and answer boxes that it shows, and what it prints."""
    tree, outputs, printed = ast.parse("".join(cell["source"])), [], io.StringIO()
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None

    def show():
        outputs.extend(Plot(plt.figure(number)) for number in plt.get_fignums())
        plt.close("all")

    with (
        chdir(BOOK),
        redirect_stdout(printed),
        mock.patch.object(plt, "show", show),
        # Without a kernel, `interact` would print its widgets.
        mock.patch("ipywidgets.widgets.interaction.display", _display),
        mock.patch("ipywidgets.widgets.interaction.clear_output"),
    ):
        exec(compile(tree, "cell", "exec"), names)
        value = last and eval(compile(ast.Expression(last.value), "cell", "eval"), names)
    if isinstance(value, Picture | LiveOutput):
        outputs.append(value)
    return outputs, printed.getvalue()


def run(path):
    """Yields the plots, pictures, live models and answer boxes of a notebook."""
    names = {}
    for cell in code_cells(path):
        yield from execute(cell, names)[0]


@cache
def shown(path):
    return list(run(path))


def models(path):
    return [(one._model, one.values) for one in shown(path) if isinstance(one, Player)]
