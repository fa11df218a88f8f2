"""The notebooks as they are stored."""

import re

import nbformat
import pytest
from docutils.nodes import make_id

from getriebe.sheets.registry import chapters
from tests.book.notebooks import BOOK, METHODS, NOTEBOOKS, SNAPSHOT, each, stored_snapshots
from tests.released import released

CHAPTERS = [BOOK / f"{chapter.page}.ipynb" for chapter in chapters()] + METHODS
FIGURES = ("<Picture", "<Live", "<Figure")


def cells(path, kind=None):
    return [cell for cell in nbformat.read(path, 4).cells if kind in (None, cell.cell_type)]


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


@each(NOTEBOOKS)
def test_every_cell_was_run_in_order_and_is_compared(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        assert "nbval" not in f"{cell.source}{cell.metadata}".lower(), "a marker would exempt it"


@each(NOTEBOOKS)
def test_a_figure_is_stored_as_its_snapshot_and_a_still_and_all_else_as_text(path):
    for output in (output for cell in cells(path, "code") for output in cell.outputs):
        if output.get("name") != "stdout":
            words = output.data["text/plain"]
            figure = words.startswith(FIGURES)
            beside = (
                {SNAPSHOT, "image/png"} if figure else {SNAPSHOT} if "<Answer" in words else set()
            )
            assert set(output.data) == {"text/plain", *beside}


def test_the_book_stays_under_5_mb():
    files = (path for path in BOOK.rglob("*") if path.is_file())
    kept = (path for path in files if not {"__pycache__", ".ipynb_checkpoints"} & set(path.parts))
    assert sum(path.stat().st_size for path in kept) < 5e6


@each(CHAPTERS)
def test_each_answer_box_wants_what_its_solution_prints(path):
    code = cells(path, "code")
    boxes = [k for k, cell in enumerate(code) if "answer" in cell.metadata.get("tags", [])]
    assert len(boxes) == sum(text.startswith("answer") for text in stored_snapshots(path)) >= 3
    for box, solution in ((code[k], code[k + 1]) for k in boxes):
        snapshot = box.outputs[-1].data[SNAPSHOT].replace("−", "-")
        answer, unit, per_cent = re.fullmatch(
            r"answer = ([-\d.e+]+)(.*), within (.*) %", snapshot
        ).groups()
        heading, worked = solution.outputs[0].data["text/plain"].replace("−", "-").split("\n", 1)
        printed = re.findall(rf"(?<![\w.])-?\d+(?:\.\d+)?(?={re.escape(unit)})", worked)
        wanted = pytest.approx(float(answer), rel=float(per_cent) / 100)
        assert wanted in map(float, printed), f"{heading} does not print {answer}{unit}"


@each(NOTEBOOKS)
def test_the_markdown_is_plain_and_its_links_work_in_jupyterlab(path):
    assert not re.search(r"^(```|:::)\{|\{\w+\}`|^\(.*\)=$", prose(path), re.MULTILINE)
    for target in re.findall(r"\]\(([^)]*)\)", re.sub(r"\$[^$]*\$", "", prose(path))):
        # The build checks the sections.
        assert (BOOK / (target.partition("#")[0] or path.name)).is_file(), target


@each(CHAPTERS)
def test_figures_tables_and_equations_are_numbered_in_order(path):
    text = prose(path)
    for kind in ("Figure", "Table"):
        numbers = [int(n) for n in re.findall(rf"^\*\*{kind} (\d+)\.\*\*", text, re.MULTILINE)]
        assert numbers == list(range(1, len(numbers) + 1))
        assert max(map(int, re.findall(rf"{kind}s? (\d+)", text)), default=0) == len(numbers)
    tags = re.findall(r"\\tag\{(\w+)\}", text)
    assert len(tags) == len(set(tags))


@each(CHAPTERS)
def test_every_picture_has_a_caption(path):
    for cell, following in zip(cells(path), cells(path)[1:], strict=False):
        shown = [
            output.data["text/plain"] for output in cell.get("outputs", []) if "data" in output
        ]
        if any(words.startswith(FIGURES) for words in shown):
            assert following.source.startswith("**Figure") or "hide-cell" in cell.metadata.tags


@each(CHAPTERS)
def test_every_exercise_has_a_folded_solution(path):
    solutions = [[]]
    for cell in cells(path):
        if "**Exercise " in cell.source:
            solutions.append([])
        # A derivation is folded in Markdown, and code by its tag.
        if "<details" in cell.source or "hide-cell" in cell.metadata.get("tags", []):
            solutions[-1].append(cell)
    assert len(solutions[1:]) == prose(path).count("**Exercise ") >= 3 and all(solutions[1:])
    for number, cell in ((k, c) for k, folded in enumerate(solutions) for c in folded):
        if cell.cell_type == "code":
            assert cell.metadata.jupyter.source_hidden and cell.metadata.jupyter.outputs_hidden
            # JupyterLab shows the first line of what is folded, so that must give nothing away.
            assert cell.source.startswith(f"with solution({number}):\n") and len(cell.outputs) == 1


def test_every_page_is_in_the_table_of_contents():
    listed = set(re.findall(r"book/([\w-]+)", (BOOK.parent / "_toc.yml").read_text()))
    assert listed == {path.stem for path in [*NOTEBOOKS, *BOOK.glob("*.md")]}
    assert set(CHAPTERS) <= set(NOTEBOOKS)


@each(NOTEBOOKS)
def test_old_links_to_sections_still_work(path):
    """A section that is renamed keeps its old address in a `<span id="...">` below its heading."""
    headings = re.findall(r"^#{2,3} (.*)", prose(path), re.MULTILINE)
    addresses = {*map(make_id, headings), *re.findall(r'<span id="([^"]+)">', prose(path))}
    prefix = f"{path.stem}#"
    old = {line.removeprefix(prefix) for line in released("section") if line.startswith(prefix)}
    assert old <= addresses
