"""The book's notebooks: as they are stored, and run in this process, with no kernel."""

import ast
import io
import json
from contextlib import chdir, redirect_stdout
from functools import cache
from pathlib import Path
from unittest import mock

import pytest

from getriebe.drawing.picture import Picture
from getriebe.drawing.player import LiveOutput, Player
from getriebe.drawing.record import MIME_TYPE as RECORD

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = sorted(BOOK.glob("*.ipynb"))
METHODS = [BOOK / f"{name}.ipynb" for name in ("poles", "forces", "synthesis")]


def each(paths):
    """The tests of one notebook go to one process, which then runs it only once."""
    cases = [pytest.param(x, id=x.stem, marks=pytest.mark.xdist_group(x.stem)) for x in paths]
    return pytest.mark.parametrize("path", cases)


def _code_cells(path):
    cells = json.loads(path.read_text("utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def stored_records(path):
    outputs = (output for cell in _code_cells(path) for output in cell["outputs"])
    return ["".join(out["data"][RECORD]) for out in outputs if RECORD in out.get("data", ())]


def run(path):
    """Yields the pictures, live models and answer boxes that end the notebook's cells."""
    names = {}
    for cell in _code_cells(path):
        tree = ast.parse("".join(cell["source"]))
        last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
        with chdir(BOOK), redirect_stdout(io.StringIO()), mock.patch("matplotlib.pyplot.show"):
            exec(compile(tree, path.name, "exec"), names)
            value = last and eval(compile(ast.Expression(last.value), path.name, "eval"), names)
        if isinstance(value, Picture | LiveOutput):
            yield value


@cache
def shown(path):
    return list(run(path))


def models(path):
    return [(one._model, one.values) for one in shown(path) if isinstance(one, Player)]
