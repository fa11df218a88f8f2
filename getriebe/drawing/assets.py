"""The style sheet and the script of the live models, put together from web/."""

import json
import os
import re
from functools import cache
from importlib.resources import files

from . import layout, placement, style

# The site's build sets this in the environment, which the notebooks' kernels inherit.
SITE_VARIABLE = "GETRIEBE_SITE"

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+)\.js";\n', re.MULTILINE)
# The keyword `export` and the JSDoc comments, which the joined script does not need.
_EXPORT_OR_TYPE = re.compile(r"^export (?!default)|/\*\*.*?\*/", re.MULTILINE | re.DOTALL)


def _read(name: str) -> str:
    return (files(str(__spec__.parent)) / "web" / name).read_text(encoding="utf-8")


@cache
def still_css() -> str:
    """The style sheet for pictures and tables."""
    return style.colour_variables() + _read("still.css")


@cache
def live_css() -> str:
    """The style sheet for pictures, tables, players and answer boxes."""
    return still_css() + _read("live.css")


def building_site() -> bool:
    return SITE_VARIABLE in os.environ


def style_element() -> str:
    """The `<style>` that each output of a notebook carries. The site has one shared file."""
    return "" if building_site() else f"<style data-getriebe>{still_css()}</style>"


def script(entry: str) -> str:
    """Joins a module of web/ and all that it imports into one script.

    A widget must be one file, and a page that is opened from disk cannot load modules. No two
    modules may therefore define the same name. The script begins with the object STYLE, which
    holds the constants that the Python renderer uses.
    """
    constants = vars(style) | vars(placement) | {"TALLEST": layout.TALLEST}
    shared = {name: x for name, x in constants.items() if name.isupper() and name[0] != "_"}
    texts: dict[str, str] = {}

    def include(name: str) -> None:
        if name not in texts:
            source = _read(f"{name}.js")
            for needed in _IMPORT.findall(source):
                include(needed)
            texts[name] = _EXPORT_OR_TYPE.sub("", _IMPORT.sub("", source))

    include(entry)
    return "\n".join([f"const STYLE = {json.dumps(shared)};", *texts.values()])


def site_script() -> str:
    """The script that starts the players and answer boxes of a static page."""
    return f'(() => {{\n"use strict";\n{script("site")}}})();\n'


def data_element(data: object) -> str:
    """JSON in a `<script>` element, with "<" escaped so that no text can end the element."""
    payload = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return f'<script type="application/json">{payload}</script>'
