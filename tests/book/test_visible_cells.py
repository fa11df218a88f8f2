"""The cells that a reader sees are a whole program, which needs no hidden cell and no sheet."""

import ast

import pytest

from getriebe.drawing.question import solution
from tests.book.notebooks import NOTEBOOKS, code_cells, each, execute

MOST_LINES = 24


def visible_cells(path):
    cells = code_cells(path)
    return [cell for cell in cells if "remove-input" not in cell["metadata"].get("tags", [])]


@pytest.mark.slow
@each(NOTEBOOKS)
def test_they_run_by_themselves_and_print_what_is_stored(path):
    # This only folds a solution's output, and is imported beside the answer boxes.
    names = {"solution": solution}
    for cell in visible_cells(path):
        _, printed = execute(cell, names)
        if "hide-cell" not in cell["metadata"].get("tags", []):
            stored = (line for output in cell["outputs"] for line in output.get("text", ()))
            assert printed == "".join(stored)


@each(NOTEBOOKS)
def test_they_are_short_and_import_no_sheet(path):
    for cell in visible_cells(path):
        source = "".join(cell["source"])
        assert len(source.splitlines()) <= MOST_LINES, source
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert "sheets" not in ast.unparse(node)
