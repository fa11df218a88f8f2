"""Labels: plain text in which `A_0`, `K_{II}` and `x^2` mark sub- and superscripts."""

import html
import re
from typing import SupportsFloat

from . import style

Run = tuple[str, int]

_TOKEN = re.compile(r"\\(.)|([_^])(?:\{([^{}]*)\}|(.))|(.)", re.DOTALL)


def literal(text: object) -> str:
    """Escapes a user's text, such as a joint's name, so that none of it is read as markup."""
    printable = "".join(c if c.isprintable() else " " for c in str(text))
    return re.sub(r"([\\_^])", r"\\\1", printable)


def runs(text: str) -> list[Run]:
    """The text in pieces, each with its level: −1 below the line, 0 on it, 1 above."""
    pieces: list[Run] = []
    for escaped, mark, group, letter, other in _TOKEN.findall(text):
        piece, level = escaped + group + letter + other, {"_": -1, "^": 1, "": 0}[mark]
        if pieces and pieces[-1][1] == level:
            piece = pieces.pop()[0] + piece
        pieces.append((piece, level))
    return pieces


def plain(text: str) -> str:
    """The text without markup, for terminals and screen readers."""
    return "".join("^" + piece if level > 0 else piece for piece, level in runs(text))


def to_html(text: str) -> str:
    forms = {-1: "<sub>{}</sub>", 0: "{}", 1: "<sup>{}</sup>"}
    return "".join(forms[level].format(html.escape(piece)) for piece, level in runs(text))


def to_mathtext(text: str) -> str:
    def form(piece: str, level: int) -> str:
        if not level:
            return piece.replace("$", r"\$")
        body = piece.replace(" ", r"\ ").replace("*", "{*}").replace("−", "{-}")
        return rf"${'_' if level < 0 else '^'}{{\mathregular{{{body}}}}}$"

    return "".join(form(*run) for run in runs(text))


def width(text: str, size: float = style.LABEL_SIZE) -> float:
    """The estimated width of the text in pixels, accurate enough to keep labels apart."""
    letters = sum(len(piece) * (style.SCRIPT_SIZE if level else 1) for piece, level in runs(text))
    return letters * style.LETTER_WIDTH * size


def fixed(value: SupportsFloat, digits: int, unit: str = "") -> str:
    """The number rounded for a reader: a true minus sign, and never −0.00."""
    return with_unit(f"{float(value):z.{digits}f}", unit)


def with_unit(number: str, unit: str) -> str:
    return number.replace("-", "−") + ("" if unit in ("", "°") else " ") + unit
