"""The Sphinx extension that makes the site's downloads: each notebook, and all with the package."""

import os
import re
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import nbformat
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

import getriebe

BUNDLE = "getriebe-notebooks"
_PAGE_LINK = re.compile(r"\[([^\]]*)\]\(([\w-]+)\.(?:md|ipynb)(#[^)]*)?\)")


def standing_alone(notebook: Path) -> str:
    """Its links to other pages lead to the site at $GETRIEBE_URL; without that, they are words."""
    site = os.environ.get("GETRIEBE_URL", "").rstrip("/")
    form = rf"[\1]({site}/book/\2.html\3)" if site else r"\1"
    content = nbformat.read(notebook, as_version=4)
    for cell in content.cells:
        if cell.cell_type == "markdown":
            cell.source = _PAGE_LINK.sub(form, cell.source)
    return nbformat.writes(content)


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    site, project = Path(app.outdir), Path(getriebe.__file__).parents[1]
    with (
        tempfile.TemporaryDirectory() as folder,
        zipfile.ZipFile(site / "_static" / f"{BUNDLE}.zip", "w", zipfile.ZIP_DEFLATED) as bundle,
    ):
        (wheel,) = map(
            Path, WheelBuilder(str(project)).build(directory=folder, versions=["standard"])
        )
        bundle.write(wheel, f"{BUNDLE}/{wheel.name}")
        bundle.writestr(f"{BUNDLE}/requirements.txt", f"./{wheel.name}[dxf]\njupyterlab>=4.1\n")
        for copy in sorted(site.glob("_sources/book/*.ipynb")):
            content = standing_alone(Path(app.srcdir) / "book" / copy.name)
            copy.write_text(content, encoding="utf-8")
            bundle.writestr(f"{BUNDLE}/{copy.name}", content)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", write_downloads)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
