"""The Sphinx directives that show what the package holds, such as the finder and the errata."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, NamedTuple, get_args

import getriebe
import nbformat
from docutils import nodes
from getriebe.drawing import text
from getriebe.drawing.layout import Tile
from getriebe.drawing.model import Model
from getriebe.drawing.picture import themed_svg
from getriebe.drawing.scene import Label, Scene, flatten
from getriebe.drawing.table import Cell, Link, Table
from getriebe.mechanisms.structure import Structure
from getriebe.sheets import registry
from getriebe.sheets.chapter import Chapter, Entry, Task
from getriebe.sheets.registry import chapters
from getriebe.views.explore import model_of
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

_THUMBNAIL_HEIGHT, _COVER_HEIGHT = 220, 300
_CLASSICS = Path(__file__).parents[1] / "classic-linkages.ipynb"


class Card(NamedTuple):
    """A mechanism in the gallery or the finder, with the address it links to and its SVG."""

    entry: Entry
    address: str
    picture: str

    @property
    def features(self) -> dict[str, list[str]]:
        """What the finder filters by, under the label of each filter."""
        structure = self.entry.structure
        return {
            "Task": list(self.entry.tasks),
            "Space": ["spherical" if structure.spherical else "planar"],
            "Links": [str(len(structure.links))],
            "Joints": [str(structure.joint_counts.total())],
        }


def _thumbnail(entry: Entry, height: int = _THUMBNAIL_HEIGHT) -> str:
    scene = next(panel for panel in entry.model.view().panels if isinstance(panel, Scene))
    items = [item for item in flatten(scene.items) if not isinstance(item, Label)]
    solid = scene.solid and replace(scene.solid, labels=[])
    width = height / (7 / 8 if solid else min(scene.aspect, 1))
    still = replace(scene, items=items, bounds=(), title="", solid=solid)
    return themed_svg(Tile(still, width, height))


@cache
def _cards() -> list[Card]:
    cards = []
    for chapter in chapters():
        for index, entry in enumerate(chapter.entries()):
            query = f"?model={entry.model.name}" if index else ""
            cards.append(Card(entry, f"{chapter.page}.html{query}", _thumbnail(entry)))
    return cards


@cache
def _classic_cards() -> list[Card]:
    """The cards of the classic linkages, found by running the code cells of their notebook.

    Each cell after the first must end in `explore`, and must have `finder` metadata.
    """
    if not _CLASSICS.exists():
        return []
    set_up, *cells = (c for c in nbformat.read(_CLASSICS, 4).cells if c.cell_type == "code")
    shown: list[tuple[Structure, Model]] = []

    def explore(linkage: getriebe.Linkage, trace: str | None = None) -> None:
        shown.append((linkage.structure, model_of(linkage, trace)))

    scope: dict[str, Any] = {}
    exec(set_up.source, scope)
    scope |= {"explore": explore, "print": lambda *words: None}
    cards = []
    for count, cell in enumerate(cells, start=1):
        exec(cell.source, scope)
        about = cell.metadata.finder
        entry = Entry(about.name, about.does, tuple(about.tasks), *shown[-1])
        link = entry.model.name + f"-{count}" * (count > 1)
        cards.append(Card(entry, f"{_CLASSICS.stem}.html?model={link}", _thumbnail(entry)))
    return cards


def _grid(cards: Iterable[Card], details: Callable[[Card], str]) -> str:
    def item(card: Card) -> str:
        data = (f'data-{key.lower()}="{"|".join(found)}"' for key, found in card.features.items())
        return (
            f'<li {" ".join(data)}><a href="{escape(card.address)}">{card.picture}'
            f"<strong>{text.to_html(card.entry.name)}</strong></a>{details(card)}</li>"
        )

    return f'<ul class="getriebe-cards">{"".join(map(item, cards))}</ul>'


def showpiece() -> str:
    bundle, _ = getriebe.explore(registry.showpiece())._repr_mimebundle_()
    return bundle["text/html"]


def gallery() -> str:
    """A large card for each chapter."""

    def card(chapter: Chapter) -> Card:
        entries = chapter.entries()
        entry = next((x for x in entries if x.model.name == chapter.cover), entries[0])
        picture = _thumbnail(entry, _COVER_HEIGHT)
        return Card(entry._replace(name=chapter.title), f"{chapter.page}.html", picture)

    grid = _grid(map(card, chapters()), lambda x: f"<p>{text.to_html(x.entry.does)}</p>")
    return f'<div class="getriebe-chapters">{grid}</div>'


def finder() -> str:
    """The cards of all mechanisms, and filters that stay hidden until finder.js has started."""
    cards = _cards() + _classic_cards()

    def details(card: Card) -> str:
        tasks, space, links, joints = (", ".join(found) for found in card.features.values())
        counts = f"{space}, {links} links, {joints} joints"
        return f"<p>{text.to_html(card.entry.does)}</p><small>{tasks}<br>{counts}</small>"

    def select(label: str) -> str:
        found = {value for card in cards for value in card.features[label]}
        values = get_args(Task) if label == "Task" else sorted(found, key=lambda v: (len(v), v))
        options = "".join(f"<option>{value}</option>" for value in values)
        return (
            f'<label>{label} <select name="{label.lower()}">'
            f'<option value="">any</option>{options}</select></label>'
        )

    filters = "".join(map(select, cards[0].features))
    return (
        f'<form class="getriebe-finder" hidden>{filters}<p role="status"></p></form>'
        + _grid(cards, details)
        + '<script src="../_static/finder.js"></script>'
    )


def errata() -> str:
    def rows(chapter: Chapter) -> Iterable[list[Any]]:
        link = Link(chapter.title, f"{chapter.page}.html#where-we-differ-from-the-source")
        for where, printed, computed, reason, _ in chapter.differences():
            yield [link, where, printed, computed, reason]

    header = ["chapter", "where", "our copy reads", "our result", "reason"]
    return Table(header, (row for chapter in chapters() for row in rows(chapter)))._repr_html_()


def names() -> str:
    """The package's public names, each with the first line of its docstring."""

    def row(name: str) -> list[Cell]:
        summary = str(inspect.getdoc(getattr(getriebe, name))).splitlines()[0].replace("`", "")
        anchor = "#" + "module-" * inspect.ismodule(getattr(getriebe, name)) + f"getriebe.{name}"
        return [Link(text.literal(name), anchor), text.literal(summary)]

    return Table(["name", "what it is"], map(row, getriebe.__all__))._repr_html_()


class Catalogue(SphinxDirective):
    """The directive `catalogue`; its argument names one of the lists above."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        lists = {one.__name__: one for one in (showpiece, gallery, finder, errata, names)}
        return [nodes.raw("", lists[self.arguments[0]](), format="html")]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("catalogue", Catalogue)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
