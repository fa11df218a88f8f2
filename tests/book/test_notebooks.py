"""The stored notebooks, and whether nbval really guards them."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from getriebe.sheets.registry import all_sheets

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = sorted(BOOK.glob("*.ipynb"))
CHAPTERS = [BOOK / f"{sheet.CHAPTER.page}.ipynb" for sheet in all_sheets()]

ONE_PER_CENT_OFF = """
from getriebe.calculus import Program
exact = Program.__call__
Program.__call__ = lambda *arguments: [1.01 * result for result in exact(*arguments)]
"""


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def cells(path, kind=None):
    return [cell for cell in nbformat.read(path, 4).cells if kind in (None, cell.cell_type)]


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


@each(NOTEBOOKS)
def test_every_cell_was_run_in_order_and_is_compared(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "nbval" not in path.read_text("utf-8").lower(), "a marker would exempt a cell"


@each(NOTEBOOKS)
def test_only_text_is_stored(path):
    for output in (output for cell in cells(path, "code") for output in cell.outputs):
        assert output.get("name") == "stdout" or list(output.data) == ["text/plain"]
    assert path.stat().st_size < 100_000


@each(NOTEBOOKS)
def test_a_solver_one_per_cent_off_fails_the_notebook(path, tmp_path):
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "off.py").write_text(ONE_PER_CENT_OFF)
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-x", "-p", "no:cacheprovider", path],
        env=os.environ | {"IPYTHONDIR": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 1 and "Cell outputs differ" in run.stdout, run.stdout


@each(NOTEBOOKS)
def test_the_markdown_is_plain_and_its_links_work_in_jupyterlab(path):
    assert not re.search(r"^(```|:::)\{|\{\w+\}`|^\(.*\)=$", prose(path), re.MULTILINE)
    for target in re.findall(r"\]\(([^)]*)\)", re.sub(r"\$[^$]*\$", "", prose(path))):
        assert (BOOK / target).is_file(), target


@each(CHAPTERS)
def test_figures_tables_and_equations_are_numbered_in_order(path):
    text = prose(path)
    for kind in ("Figure", "Table"):
        numbers = [int(n) for n in re.findall(rf"^\*\*{kind} (\d+)\.\*\*", text, re.MULTILINE)]
        assert numbers == list(range(1, len(numbers) + 1))
        assert max(map(int, re.findall(rf"{kind}s? (\d+)", text))) == len(numbers)
    tags = re.findall(r"\\tag\{(\w+)\}", text)
    assert len(tags) == len(set(tags))


@each(CHAPTERS)
def test_every_picture_has_a_caption(path):
    for cell, following in zip(cells(path), cells(path)[1:], strict=False):
        shown = [
            output.data["text/plain"] for output in cell.get("outputs", []) if "data" in output
        ]
        if any(words.startswith(("<Picture", "<Live")) for words in shown):
            assert following.source.startswith("**Figure") or "hide-cell" in cell.metadata.tags


@each(CHAPTERS)
def test_every_exercise_has_a_folded_solution(path):
    folded = [cell for cell in cells(path, "code") if "hide-cell" in cell.metadata.get("tags", [])]
    assert len(folded) == prose(path).count("**Exercise ") >= 3
    for number, cell in enumerate(folded, start=1):
        assert cell.metadata.jupyter.source_hidden and cell.metadata.jupyter.outputs_hidden
        # JupyterLab shows the first line of what is folded, so that must give nothing away.
        assert cell.outputs[0].text.startswith(f"Solution {number}\n")


def test_every_page_is_in_the_table_of_contents():
    listed = set(re.findall(r"book/([\w-]+)", (BOOK.parent / "_toc.yml").read_text()))
    assert listed == {path.stem for path in [*NOTEBOOKS, *BOOK.glob("*.md")]}
    assert set(CHAPTERS) <= set(NOTEBOOKS)
