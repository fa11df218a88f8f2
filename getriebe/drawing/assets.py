"""The style sheet and the script of the live models, put together from web/."""

import json
import os
from functools import cache
from importlib.resources import files

from . import layout, placement, style

# The site's build sets this in the environment, which the notebooks' kernels inherit.
SITE_VARIABLE = "GETRIEBE_SITE"

# In order of dependence. They are plain scripts, since a page on disk may load no modules.
_SCRIPTS = (
    *("dom", "tape", "projection", "placement", "axes", "panel"),
    *("controls", "downloads", "links", "player", "question"),
)


def _read(name: str) -> str:
    return (files(str(__spec__.parent)) / "web" / name).read_text(encoding="utf-8")


@cache
def still_css() -> str:
    """What pictures and tables need."""
    return style.colour_variables() + _read("still.css")


@cache
def live_css() -> str:
    """What pictures, tables, players and questions need."""
    return still_css() + _read("live.css")


def building_site() -> bool:
    return SITE_VARIABLE in os.environ


def style_element() -> str:
    """Goes with each output in a notebook; the site has one style sheet in its place."""
    return "" if building_site() else f"<style data-getriebe>{still_css()}</style>"


@cache
def library() -> str:
    """All scripts but the entry points, after the drawing language as the constant STYLE."""
    shared = {name: value for name, value in vars(style).items() if name.isupper()}
    shared |= {name: value for name, value in vars(placement).items() if name.isupper()}
    shared["TALLEST"] = layout.TALLEST
    scripts = (_read(f"{name}.js") for name in _SCRIPTS)
    return "\n".join([f"const STYLE = {json.dumps(shared)};", *scripts])


def widget_module() -> str:
    """The ES module of the widgets."""
    return library() + _read("widget.js")


def site_script() -> str:
    """The script that brings a static page to life."""
    return f'(() => {{\n"use strict";\n{library()}{_read("site.js")}}})();\n'


def data_element(data: object) -> str:
    """JSON inside a page; no text in it can end the element."""
    payload = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return f'<script type="application/json">{payload}</script>'
