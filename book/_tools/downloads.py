"""The Sphinx extension for the site's downloads: notebooks, package and parts to print."""

import math
import os
import re
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import getriebe
import nbformat
import trimesh
from getriebe.sheets.registry import chapters
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

BUNDLE = "getriebe-notebooks"
_PAGE_LINK = re.compile(r"\[([^\]]*)\]\(([\w-]+)\.(?:md|ipynb)(#[^)]*)?\)")
_FILE_LINK = re.compile(r'<a href="\.\./(_static/[^"]+)" download>([^<]*)</a>')
# What the notebooks need besides the package.
REQUIREMENTS = """\
jupyterlab>=4.1
sympy>=1.12
# The package also accepts ipywidgets 7, but JupyterLab 4 works best with version 8.
ipywidgets>=8.1
# manifold3d's requirement lets pip choose a release candidate of numpy. This line prevents it.
numpy<2.6
"""
# The size of the printed models and the clearance of their joints, in millimetres.
_SIZE, _PLAY = 150, 0.2
_HOW_TO_BUILD = """{title}: a model from the handbook Getriebe

None of these parts has been printed yet. They have been checked by computation alone.

The unit is the millimetre. The model is about {size} mm across, with a clearance of {play} mm
on each side of a moving part. Each file holds one part in its position in the machine. Lay it flat
before you print it, and add supports where it overhangs. Assemble the parts in the order of their
numbers. Caps, collars, knobs, pens and the rail have no clearance: press or glue them on.

For another size or clearance, use getriebe.solids.
"""


def standing_alone(notebook: Path) -> str:
    """The notebook's text for use outside the site.

    Links to other pages lead to the site at $GETRIEBE_URL. If that is not set, they become
    plain text.
    """
    site = os.environ.get("GETRIEBE_URL", "").rstrip("/")
    form = rf"[\1]({site}/book/\2.html\3)" if site else r"\1"
    content = nbformat.read(notebook, as_version=4)
    for cell in content.cells:
        if cell.cell_type == "markdown":
            cell.source = _PAGE_LINK.sub(form, cell.source)
            cell.source = _FILE_LINK.sub(rf"[\2]({site}/\1)" if site else r"\2", cell.source)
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
        bundle.writestr(f"{BUNDLE}/requirements.txt", f"./{wheel.name}[dxf,solid]\n{REQUIREMENTS}")
        for copy in sorted(site.glob("_sources/book/*.ipynb")):
            content = standing_alone(Path(app.srcdir) / "book" / copy.name)
            copy.write_text(content, encoding="utf-8")
            bundle.writestr(f"{BUNDLE}/{copy.name}", content)


def write_parts(app: Sphinx, error: Exception | None) -> None:
    for chapter in chapters():
        if chapter.to_print is None:
            continue
        # At 180° a Geneva drive is in its dwell, where its wheel can be assembled.
        parts = getriebe.solids(chapter.to_print, _SIZE, math.pi, play=_PLAY)
        path = Path(app.outdir) / "_static" / f"{chapter.page}-stl.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as bundle:
            words = _HOW_TO_BUILD.format(title=chapter.title, size=_SIZE, play=_PLAY)
            bundle.writestr("README.txt", words)
            for number, (name, mesh) in enumerate(parts.items(), start=1):
                bundle.writestr(f"{number} {name}.stl", trimesh.exchange.stl.export_stl(mesh))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", write_downloads)
    app.connect("build-finished", write_parts)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
