"""Runs the notebooks and stores their text outputs: python book/_tools/refresh.py [NOTEBOOK ...]

Pictures and widgets are left out, so that a notebook stays small enough to review in a diff.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

BOOK = Path(__file__).resolve().parent.parent
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        # JupyterLab folds by this metadata what the site folds by tags.
        tags = cell.metadata.get("tags", [])
        if "hide-cell" in tags:
            cell.metadata["jupyter"] = {"outputs_hidden": True, "source_hidden": True}
        elif "answer" in tags:
            cell.metadata["jupyter"] = {"source_hidden": True}
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for notebook_path in map(Path, sys.argv[1:]) if sys.argv[1:] else sorted(BOOK.glob("*.ipynb")):
        print(notebook_path.name, flush=True)
        refresh(notebook_path)
