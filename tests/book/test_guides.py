"""The README's example and the contributors' guide, followed to the letter."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import getriebe

ROOT = Path(__file__).parents[2]
BUILD = "from jupyter_book.cli.main import main; main()"


def blocks(name, language):
    text = (ROOT / name).read_text("utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_readmes_example_prints_what_it_says(capsys):
    (example,) = blocks("README.md", "python")
    exec(example, {})
    assert len([line for line in example.splitlines() if line]) <= 6
    assert capsys.readouterr().out.strip() == re.search(r"print\(.*# (.*)", example)[1]


def test_the_printing_example_writes_its_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(*blocks("book/coursework.md", "python"), {})
    assert {"frame.stl", "crank.stl", "pen K.stl"} < {path.name for path in tmp_path.iterdir()}


def insert_after(path, anchor, text):
    source = path.read_text("utf-8")
    assert anchor in source
    path.write_text(source.replace(anchor, anchor + text, 1), "utf-8")


@pytest.fixture
def project(tmp_path):
    """A copy with the front page alone, so that it builds in seconds."""
    shutil.copytree(ROOT / "getriebe", tmp_path / "getriebe")
    shutil.copytree(
        ROOT / "book", tmp_path / "book", ignore=shutil.ignore_patterns("*.ipynb", "*.md")
    )
    for name in ("_config.yml", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "book/intro.md").write_text("# Front\n```{catalogue} finder\n```\n")
    toc = (ROOT / "_toc.yml").read_text()
    (tmp_path / "_toc.yml").write_text(toc[: toc.index("      - file")])
    return tmp_path


@pytest.mark.slow
def test_the_guide_adds_a_disc_cam(project):
    *sources, module, view, cell = blocks("CONTRIBUTING.md", "python")
    for layer, source in zip(("mechanisms", "views", "sheets"), sources, strict=True):
        (project / f"getriebe/{layer}/disc_cam.py").write_text(source, "utf-8")
    insert_after(project / "getriebe/__init__.py", "_MODULES = {", module)
    insert_after(project / "getriebe/views/explore.py", "VIEWS = {", view)
    insert_after(project / "getriebe/sheets/registry.py", "SHEETS = [", '"disc_cam",')
    cells = [nbformat.v4.new_markdown_cell("# Disc cam"), nbformat.v4.new_code_cell(cell)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), project / "book/disc-cam.ipynb")
    insert_after(project / "_toc.yml", "chapters:\n", *blocks("CONTRIBUTING.md", "yaml"))

    for command in (["book/_tools/refresh.py"], ["-c", BUILD, "build", ".", "-W"]):
        environment = os.environ | {"PYTHONPATH": str(project)}
        subprocess.run([sys.executable, *command], cwd=project, env=environment, check=True)

    page = (project / "_build/html/book/disc-cam.html").read_text("utf-8")
    # s″ = −3 h / 2 there.
    assert "-3.0000" in page and 'class="getriebe-player' in page
    assert 'href="disc-cam.html"' in (project / "_build/html/book/intro.html").read_text("utf-8")


def test_the_notation_page_names_what_exists():
    sections = re.split(r"^## `(\w+)`$", (ROOT / "book/notation.md").read_text("utf-8"), flags=re.M)
    assert len(sections) == 17
    for kind, text in zip(sections[1::2], sections[2::2], strict=True):
        mechanism = getattr(getriebe, kind)
        assert set(re.findall(r"`(\w+)", text)) <= {*dir(mechanism), *mechanism.__annotations__}


@pytest.mark.slow
def test_references_become_links_and_a_wrong_one_fails_the_build(project):
    text = (
        "# Page\n\n$$\nx \\tag{1}\n$$\n\nA picture.\n\n**Figure 1.** By (1), see Figures 1 and 2."
    )
    cells = [nbformat.v4.new_markdown_cell(text)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), project / "book/page.ipynb")
    (project / "book/intro.md").write_text("# Front\n")
    insert_after(project / "_toc.yml", "chapters:\n", "      - file: book/page\n")
    command = [sys.executable, "-c", BUILD, "build", ".", "-W", "--keep-going"]
    environment = os.environ | {"GETRIEBE_PDF": "book.pdf?a&b"}
    built = subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)
    assert built.returncode and "'2' refers to nothing" in built.stderr
    page = (project / "_build/html/book/page.html").read_text("utf-8")
    assert 'href="#equation-1">(1)<' in page and 'href="#figure-1">Figures 1<' in page
    assert '<a href="book.pdf?a&amp;b">PDF</a>' in page
