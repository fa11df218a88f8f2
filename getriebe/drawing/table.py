"""Tables: HTML for the reader, and aligned text for nbval to compare."""

import html
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import assets, text

_NUMERIC = re.compile(r"[−±≈+\-\s]*\d[\d.e+−\-]*\s*(°|%)?|–|")


class Marked(NamedTuple):
    """A value that differs from the source's. The source's value, `printed`, is shown below it."""

    text: str
    printed: str


class Link(NamedTuple):
    text: str
    address: str


Cell = str | int | Marked | Link


class Table:
    """A table whose cells are text with sub- and superscripts. Format floats with `text.fixed`."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        self.header, self.rows = header, [list(row) for row in rows]

    def __repr__(self) -> str:
        rows: list[Sequence[Cell]] = [self.header, *self.rows]
        lines = [[_as_text(cell) for cell in row] for row in rows]
        widths = [min(max(map(len, column)), 40) for column in zip(*lines, strict=True)]
        return "\n".join(
            "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
            for line in lines
        )

    def _repr_html_(self) -> str:
        classes = [
            ' class="number"' if all(_NUMERIC.fullmatch(_words(cell)) for cell in column) else ""
            for column in zip(*self.rows, strict=True)
        ] or [""] * len(self.header)

        def row(cells: Sequence[Cell], tag: str) -> str:
            tags = (tag if _words(cell) else "td" for cell in cells)
            parts = zip(tags, classes, map(_as_html, cells), strict=True)
            return f"<tr>{''.join(f'<{t}{css}>{words}</{t}>' for t, css, words in parts)}</tr>"

        return (
            f'{assets.style_element()}<div class="getriebe-table mathjax_ignore" tabindex="0">'
            f"<table><thead>{row(self.header, 'th')}</thead>"
            f"<tbody>{''.join(row(cells, 'td') for cells in self.rows)}</tbody></table></div>"
        )


def _words(cell: Cell) -> str:
    return cell.text if isinstance(cell, Marked | Link) else str(cell)


def _as_text(cell: Cell) -> str:
    return text.plain(_words(cell) + (f" [{cell.printed}]" if isinstance(cell, Marked) else ""))


def _as_html(cell: Cell) -> str:
    words = text.to_html(_words(cell))
    if isinstance(cell, Marked):
        return f"<mark>{words}</mark><small>[{text.to_html(cell.printed)}]</small>"
    if isinstance(cell, Link):
        return f'<a href="{html.escape(cell.address)}">{words}</a>'
    return words
