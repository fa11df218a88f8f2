"""The Sphinx extension that makes the notebooks' outputs live on the static site."""

import copy
import os
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from getriebe.drawing import assets
from nbclient import NotebookClient
from sphinx.application import Sphinx

_STOPS = ",.;:?)"
# Thebe is switched off, yet its scripts load and throw; the widgets' state needs a kernel.
_UNWANTED_SCRIPTS = ("thebe", "widget-state")
# The live models that the sidebar lists first under "Tools", and the page that has them.
_CALCULATORS = {
    "four-bar-calculator": "Four-bar calculator",
    "slider-crank-calculator": "Slider-crank calculator",
}
_CALCULATORS_PAGE = "book/kinematics"


def write_assets(app: Sphinx) -> None:
    static = Path(app.outdir) / "_static"
    static.mkdir(parents=True, exist_ok=True)
    (static / "getriebe.js").write_text(assets.site_script(), encoding="utf-8")
    (static / "getriebe.css").write_text(assets.live_css(), encoding="utf-8")


def write_entrance(app: Sphinx, error: Exception | None) -> None:
    """The usual redirect names no icon, so browsers would ask for one outside the site."""
    front = f"{app.config.root_doc}.html"
    (Path(app.outdir) / "index.html").write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>Getriebe</title>'
        '<link rel="icon" href="_static/favicon.svg">'
        f'<meta http-equiv="refresh" content="0; url={front}"><a href="{front}">Getriebe</a>\n',
        encoding="utf-8",
    )


def keep_equations(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx would wrap an equation of several lines in `split`, where its tag is an error."""
    for block in doctree.findall(nodes.math_block):
        if not block.get("nowrap"):
            block["nowrap"] = True
            block[:] = [nodes.Text(rf"\[{block.astext()}\]")]


def keep_stops_with_formulas(app: Sphinx, doctree: nodes.document) -> None:
    """A line may break after a formula, which would leave its comma to start the next."""
    for formula in list(doctree.findall(nodes.math)):
        siblings = formula.parent
        place = siblings.index(formula)
        for after in siblings[place + 1 : place + 2]:
            if isinstance(after, nodes.Text) and (rest := after.lstrip(_STOPS)) != after:
                stop = nodes.Text(after[: len(after) - len(rest)])
                unbroken = nodes.inline("", "", formula, stop, classes=["getriebe-unbroken"])
                siblings[place : place + 2] = [unbroken, nodes.Text(rest)]


def keep_output_of_interact() -> None:
    """Makes the plot that `interact` draws an output of its cell, which is how nbval sees it.

    By default nbclient would store that plot inside the state of an Output widget.
    """
    NotebookClient.on_comm_open_jupyter_widget = lambda self, msg: None  # type: ignore[method-assign]


def replace_kernel_outputs(app: Sphinx, doctree: nodes.document) -> None:
    """An ordinary widget would be dead on the site, so a note takes its place. Plots stay."""
    note = "This cell's controls need Python. Open the notebook in JupyterLab to use them."
    for cell in doctree.findall(nodes.container):
        if "tag_needs-kernel" in cell["classes"]:
            for outputs in cell[1:]:
                outputs[:] = [x for x in outputs.children if "getriebe-plot" in x.astext()]
            cell += nodes.paragraph(text=note, classes=["getriebe-kernel-note"])


def protect_docstring(app: Sphinx, *described: Any) -> None:
    """In a docstring |ψ″| and λ1* are mathematics. This runs before napoleon adds its markup."""
    lines = described[-1]
    for index, line in enumerate(lines):
        if line.startswith(">>>"):
            break
        lines[index] = re.sub(r"(`[^`]*`)|[|*]", lambda hit: hit[1] or "\\" + hit[0], line)


def drop_scripts(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # Sphinx gives MathJax to each page whose table of contents leads to a formula.
    has_formulas = tree and tree.next_node(lambda x: isinstance(x, nodes.math | nodes.math_block))
    unwanted = _UNWANTED_SCRIPTS + (() if has_formulas else ("mathjax",))

    def wanted(script: Any) -> bool:
        described = f"{script.filename} {script.attributes}".lower()
        return not any(word in described for word in unwanted)

    context["script_files"][:] = filter(wanted, context["script_files"])


def list_calculators(
    app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Adds the calculators to the sidebar. _toc.yml cannot, because it lists only whole pages."""
    if _CALCULATORS_PAGE not in app.env.found_docs:
        return
    generate = context["generate_toctree_html"]
    page = context["pathto"](_CALCULATORS_PAGE).removesuffix("#")

    def with_calculators(*arguments: Any, **options: Any) -> Any:
        # The theme caches its result, so that must not be changed.
        sidebar = copy.copy(generate(*arguments, **options))
        for caption in sidebar.find_all(class_="caption-text", string="Tools"):
            for place, (model, title) in enumerate(_CALCULATORS.items()):
                # A link that gives the angle opens the model at rest.
                address = f"{page}?model={model}&phi=60"
                entry = sidebar.new_tag("li", attrs={"class": "toctree-l1"})
                entry.append(sidebar.new_tag("a", href=address, string=title))
                caption.find_next("ul").insert(place, entry)
        return sidebar

    context["generate_toctree_html"] = with_calculators


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[assets.SITE_VARIABLE] = "1"
    keep_output_of_interact()
    app.add_js_file("getriebe.js", loading_method="defer")
    app.add_css_file("getriebe.css")
    app.connect("builder-inited", write_assets)
    app.connect("build-finished", write_entrance, priority=900)
    app.connect("doctree-read", keep_equations)
    app.connect("doctree-read", keep_stops_with_formulas)
    app.connect("doctree-read", replace_kernel_outputs)
    app.connect("autodoc-process-docstring", protect_docstring, priority=400)
    app.connect("html-page-context", drop_scripts, priority=900)
    app.connect("html-page-context", list_calculators, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
