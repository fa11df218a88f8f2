"""That nbval fails a notebook whose outputs are a little off, and what a refresh rewrites."""

import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from getriebe import CycloidDwell, explore
from tests.book.notebooks import BOOK, SNAPSHOT

SPOIL = """
import inspect
import numpy as np
from matplotlib.axes import Axes
from getriebe.drawing import model, question, scene

def spoil_plots(plot=Axes.plot):
    def off(axes, x, y, *given, **named):
        return plot(axes, x, np.multiply(y, 1.02), *given, **named)
    Axes.plot = off

def spoil(kind, name):
    build = kind.__init__
    def off(*given, **named):
        call = inspect.signature(build).bind(*given, **named)
        call.arguments[name] = call.arguments[name] * 1.02
        build(*call.args, **call.kwargs)
    kind.__init__ = off
"""
# What is made 2 % too large, and the output that must then fail.
FAULTS = {
    "curves": ("spoil(scene.Curve, 'points')", "<Live model"),
    "markers": ("spoil(scene.Marker, 'at')", "<Live model"),
    "readouts": ("spoil(model.Readout, 'value')", "<Live model"),
    "plots": ("spoil_plots()", "<Figure"),
    "answers": ("spoil(question.Question, 'answer')", "<Answer box"),
}


def shows(cell, start):
    return any(out.get("data", {}).get("text/plain", "").startswith(start) for out in cell.outputs)


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
def test_two_per_cent_off_fails_the_notebook(fault, tmp_path):
    spoiling, victim = FAULTS[fault]
    notebook = nbformat.read(BOOK / "230-cycloid-dwell.ipynb", 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    last = next(k for k, cell in enumerate(code) if shows(cell, victim))
    notebook.cells = [nbformat.v4.new_code_cell(SPOIL + spoiling), *code[: last + 1]]
    notebook.cells[0].execution_count = 1
    nbformat.write(notebook, tmp_path / "spoilt.ipynb")
    shutil.copy(BOOK / "conftest.py", tmp_path)
    report = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-rf", "spoilt.ipynb"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    failed = re.findall(r"FAILED spoilt.ipynb::Cell (\d+)", report.stdout)
    assert failed == [str(last + 1)], report.stdout
    assert f"mismatch '{SNAPSHOT}'" in report.stdout


@pytest.mark.slow
def test_a_refresh_redraws_a_still_only_if_its_snapshot_has_changed(tmp_path):
    path, cells = tmp_path / "two.ipynb", []
    for stored, shown in ((3, 3), (4, 5)):
        data = {SNAPSHOT: explore(CycloidDwell(stored))._snapshot(), "image/png": "b2xk"}
        source = f"from getriebe import *\nexplore(CycloidDwell({shown}))"
        outputs = [nbformat.v4.new_output("display_data", data)]
        cells.append(nbformat.v4.new_code_cell(source, outputs=outputs))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    subprocess.run([sys.executable, BOOK / "_tools/refresh.py", path], check=True)
    kept, redrawn = (cell.outputs[0].data["image/png"] for cell in nbformat.read(path, 4).cells)
    assert kept == "b2xk" and redrawn.startswith("iVBORw0KGgo")
