"""Runs notebooks, and stores of each output its text, its snapshot and a small still."""

import argparse
import base64
import io
from pathlib import Path

import nbformat
from getriebe.drawing.snapshot import MIME_TYPE as SNAPSHOT
from nbclient import NotebookClient
from nbformat import NotebookNode
from PIL import Image

from handbook import keep_output_of_interact

TOOLS = Path(__file__).resolve().parent
STILL = "image/png"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def _rich_outputs(notebook: NotebookNode) -> list[NotebookNode]:
    return [out for cell in notebook.cells for out in cell.get("outputs", []) if "data" in out]


def _with_palette(png: str) -> str:
    """The same picture in 128 colours, which takes about a third of the bytes."""
    image, file = Image.open(io.BytesIO(base64.b64decode(png))), io.BytesIO()
    image.convert("RGB").quantize(128).save(file, "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def refresh(path: Path, redraw: bool = False) -> None:
    notebook = nbformat.read(path, as_version=4)
    # A still's bytes depend on the machine, so it is kept as long as its snapshot stays.
    stills = {
        output.data[SNAPSHOT]: output.data[STILL]
        for output in _rich_outputs(notebook)
        if {SNAPSHOT, STILL} <= output.data.keys() and not redraw
    }
    keep_output_of_interact()
    NotebookClient(
        notebook,
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
        extra_arguments=[f"--IPKernelApp.exec_files={TOOLS / 'stills.py'}"],
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        # What has HTML alone is a widget's placeholder.
        cell.outputs = [out for out in cell.outputs if set(out.get("data", ())) != {"text/html"}]
        # JupyterLab folds by this metadata what the site folds by tags.
        tags = cell.metadata.get("tags", [])
        if "hide-cell" in tags:
            cell.metadata["jupyter"] = {"outputs_hidden": True, "source_hidden": True}
        elif "answer" in tags:
            cell.metadata["jupyter"] = {"source_hidden": True}
    for output in _rich_outputs(notebook):
        data = {
            kind: x for kind, x in output.data.items() if kind in ("text/plain", SNAPSHOT, STILL)
        }
        if data.get(SNAPSHOT) in stills:
            data[STILL] = stills[data[SNAPSHOT]]
        elif STILL in data:
            data[STILL] = _with_palette(data[STILL])
        output.data, output.metadata = data, {}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="by default, all of the book")
    parser.add_argument("--redraw", action="store_true", help="rewrite every still")
    options = parser.parse_args()
    for notebook_path in options.notebooks or sorted(TOOLS.parent.glob("*.ipynb")):
        print(notebook_path.name, flush=True)
        refresh(notebook_path, options.redraw)
