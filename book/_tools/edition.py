"""The Sphinx extension that names the edition on every page, and says how to cite it."""

import os
import tomllib
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective

_PROJECT = Path(__file__).parents[2] / "pyproject.toml"
# The variables of the environment that may give addresses, and the words that link to them.
_ADDRESSES = {"GETRIEBE_REPOSITORY": "Repository", "GETRIEBE_PDF": "PDF"}


def version() -> str:
    return tomllib.loads(_PROJECT.read_text("utf-8"))["project"]["version"]


def footer() -> str:
    given = {words: os.environ.get(variable) for variable, words in _ADDRESSES.items()}
    links = [
        f'<a href="{escape(address)}">{words}</a>' for words, address in given.items() if address
    ]
    return (
        f'<p class="getriebe-edition">{" · ".join([f"Getriebe, version {version()}", *links])}</p>'
    )


def add_footer(app: Sphinx, config: Config) -> None:
    config.html_theme_options["extra_footer"] = footer()


class Citation(SphinxDirective):
    """The directive `citation`: this edition as an entry of a list of references."""

    def run(self) -> list[nodes.Node]:
        title = nodes.emphasis(text="Getriebe: an executable handbook of mechanisms")
        rest = (
            f". Version {version()}, {self.config.copyright}. {os.environ.get('GETRIEBE_URL', '')}"
        )
        words = nodes.Text(f"{self.config.author}: "), title, nodes.Text(rest.rstrip())
        return [nodes.block_quote("", nodes.paragraph("", "", *words))]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("citation", Citation)
    app.connect("config-inited", add_footer)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
