"""The Sphinx extension that gives figures, tables, equations and exercises their addresses.

The notebooks are plain Markdown, in which "Figure 4" and "(7)" are only words. Here they become
links, and a reference to a number that does not exist becomes a warning, which fails the build.
"""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

_OPENING = re.compile(r"(Figure|Table|Exercise) (\d+)\.")
_TAG = re.compile(r"\\tag\{(\w+)\}")
# "Figure 4", "Figure 4b", "Figures 4 to 6", "Tables 1, 2 and 3"; or an equation's "(7)" or "(ii)".
_REFERENCE = re.compile(
    r"\b(?P<kind>Figure|Table|Exercise)"
    r"(?:\s\d+[a-z]?|s\s\d+[a-z]?(?:(?:,| and| to| or) \d+[a-z]?)*)"
    r"|(?<![\w.)])\((?P<equation>\d\d?[a-z]?|[iv]+)\)"
)
_NOT_PROSE = (nodes.reference, nodes.literal, nodes.math, nodes.FixedTextElement, nodes.title)

logger = logging.getLogger(__name__)


def _link(address: str, *children: nodes.Node, **attributes: Any) -> nodes.reference:
    return nodes.reference("", "", *children, refid=address, internal=True, **attributes)


def _captioned(caption: nodes.paragraph) -> nodes.Element:
    """The picture or table above a caption; of a code cell, only its output."""
    before = caption.previous_sibling()
    while isinstance(before, nodes.Element) and "getriebe-caption" in before["classes"]:
        before = before.previous_sibling()
    if not isinstance(before, nodes.Element):
        return caption
    outputs = (x for x in before.findall(nodes.container) if "cell_output" in x["classes"])
    return next(outputs, before)


def _address_captions_and_exercises(doctree: nodes.document) -> Iterator[str]:
    """A paragraph that opens with a bold "Figure 3." is a caption, here as in JupyterLab."""
    for paragraph in list(doctree.findall(nodes.paragraph)):
        opening = next((child for child in paragraph.children if child.astext()), None)
        if isinstance(opening, nodes.strong) and (found := _OPENING.fullmatch(opening.astext())):
            address = f"{found[1].lower()}-{found[2]}"
            if found[1] != "Exercise":
                paragraph["classes"].append("getriebe-caption")
            thing = paragraph if found[1] == "Exercise" else _captioned(paragraph)
            thing["ids"].append(address)
            opening[:] = [_link(address, *opening.children, classes=["getriebe-permalink"])]
            yield address


def _address_equations(doctree: nodes.document) -> Iterator[str]:
    for block in list(doctree.findall(nodes.math_block)):
        for tag in _TAG.findall(block.astext()):
            address = f"equation-{tag}"
            box = nodes.container(ids=[address], classes=["getriebe-equation"])
            block.parent[block.parent.index(block)] = box
            sign = f'<a href="#{address}" aria-label="Link to equation ({tag})">#</a>'
            box += [block, nodes.raw("", sign, format="html")]
            yield address


def _references_in(words: str) -> Iterator[tuple[int, int, str]]:
    """The start, the end and the address of each reference."""
    for found in _REFERENCE.finditer(words):
        if found["equation"]:
            yield found.start(), found.end(), f"equation-{found['equation']}"
            continue
        for place, number in enumerate(re.finditer(r"(\d+)[a-z]?", found[0])):
            start = found.start() + (number.start() if place else 0)
            yield start, found.start() + number.end(), f"{found['kind'].lower()}-{number[1]}"


def _is_prose(text: nodes.Text) -> bool:
    parent = text.parent
    while parent and not isinstance(parent, _NOT_PROSE):
        parent = parent.parent
    return parent is None


def link_references(app: Sphinx, doctree: nodes.document) -> None:
    if not str(app.env.doc2path(app.env.docname)).endswith(".ipynb"):
        return
    addresses = {*_address_captions_and_exercises(doctree), *_address_equations(doctree)}
    for text in list(filter(_is_prose, doctree.findall(nodes.Text))):
        words, done, pieces = str(text), 0, list[nodes.Node]()
        for start, end, address in _references_in(words):
            if address not in addresses:
                logger.warning(f"{words[start:end]!r} refers to nothing", location=text.parent)
            pieces += [nodes.Text(words[done:start]), _link(address, nodes.Text(words[start:end]))]
            done = end
        if pieces:
            # Text nodes compare as strings, so `index` might find another one of the same words.
            place = next(k for k, child in enumerate(text.parent.children) if child is text)
            text.parent[place : place + 1] = [*pieces, nodes.Text(words[done:])]


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", link_references, priority=600)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
