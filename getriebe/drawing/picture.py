"""Still pictures: as a matplotlib figure, and as SVG in a page, following its theme."""

import base64
import html
import io
import re
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from urllib.parse import quote

import matplotlib.style
from matplotlib.figure import Figure
from PIL import Image

from . import assets, renderer, snapshot, style, text
from .layout import PHONE_WIDTH, Tile, arrange
from .renderer import LIGHT
from .scene import Panel

_POINTS_PER_INCH = 72
# The resolution of the bitmap that shows a solid model within an SVG.
_IMAGE_DPI = 108
_serial = count()
# Matplotlib's settings and the warnings filters belong to the whole process. If two threads
# changed them at once, one would restore the other's temporary values. So they take turns.
MATPLOTLIB_LOCK = threading.RLock()


class Picture:
    """Panels side by side. `description` is what a screen reader says in their place."""

    def __init__(self, description: str, *panels: Panel, columns: int | None = None) -> None:
        self.description = text.plain(description)
        self.columns = arrange(panels, columns)

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"

    def figure(self) -> Figure:
        """The whole picture, to be saved with `savefig`."""
        with _own_style():
            return _figure(self.columns)

    def _repr_mimebundle_(self, **options: object) -> dict[str, str]:
        return snapshot.bundle(self._snapshot)

    def _snapshot(self) -> str:
        return snapshot.of_tiles(self.columns)

    def _repr_html_(self) -> str:
        def inline(tile: Tile) -> str:
            # A panel that is far from a phone's width is drawn twice, to keep its text legible.
            if 0.8 < tile.width / PHONE_WIDTH < 1.25:
                return themed_svg(tile)
            return themed_svg(tile, "for-page") + themed_svg(
                tile.at_width(PHONE_WIDTH), "for-phone"
            )

        return assets.style_element() + self._grid("getriebe-picture", inline)

    def as_images(self) -> str:
        """The panels as `<img>` elements, which replace a live model where no script runs."""

        def image(tile: Tile) -> str:
            source = "data:image/svg+xml," + quote(_svg(tile), safe=" =:/,;()'")
            return f'<img alt="" src="{source}">'

        images = self._grid("getriebe-still", image)
        # The site does run scripts, and decoding all these images would slow its pages down.
        return f"<noscript>{images}</noscript>" if assets.building_site() else images

    def _grid(self, name: str, render: Callable[[Tile], str]) -> str:
        columns = "".join(
            f'<div style="flex-grow:{tiles[0].width:.0f}">{"".join(map(render, tiles))}</div>'
            for tiles in self.columns
        )
        return (
            f'<div class="{name} mathjax_ignore" role="img" '
            f'aria-label="{html.escape(self.description)}">'
            f'<div class="getriebe-columns">{columns}</div></div>'
        )


def themed_svg(tile: Tile, css_class: str = "") -> str:
    """A panel as an SVG element that follows the page's light or dark theme."""
    return with_theme_colours(_svg(tile), css_class)


def with_theme_colours(svg: str, css_class: str = "") -> str:
    """Replaces an SVG's colours by the theme's, and makes its identifiers unique in the page."""
    names = {colour: name for name, colour in LIGHT.items()} | {"#000000": "ink"}
    serial = next(_serial)

    def theme(tag: re.Match[str]) -> str:
        markup = re.sub(r'(id="|url\(#|href="#)', rf"\1g{serial}", tag[0])
        return re.sub(
            "|".join(names), lambda hit: f"var(--getriebe-{names[hit[0]]},{hit[0]})", markup
        )

    svg = re.sub(r"<[^>]*>", theme, svg)
    return svg.replace("<svg ", f'<svg class="{css_class}" aria-hidden="true" ', 1)


@contextmanager
def _own_style() -> Iterator[None]:
    """Replaces the user's matplotlib settings by ours while a picture is drawn."""
    settings = matplotlib.style.context(["default", renderer.RC])
    with MATPLOTLIB_LOCK, settings, warnings.catch_warnings():
        # The browser sets the text, and has fonts for scripts that matplotlib lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


class _ShownFigure(Figure):
    """A figure that a notebook can show even if pyplot has not been imported."""

    def _repr_png_(self) -> bytes:
        file = io.BytesIO()
        self.savefig(file, format="png")
        return file.getvalue()


def _figure(columns: list[list[Tile]]) -> Figure:
    width = sum(tiles[0].width for tiles in columns)
    height = max(sum(tile.height for tile in tiles) for tiles in columns)
    figure = _ShownFigure(figsize=(width / _POINTS_PER_INCH, height / _POINTS_PER_INCH))
    left = 0.0
    for tiles in columns:
        top = height
        for tile in tiles:
            top -= tile.height
            box = (left / width, top / height, tile.width / width, tile.height / height)
            renderer.draw(figure.add_axes(box), tile)
        left += tiles[0].width
    return figure


def _svg(tile: Tile) -> str:
    with _own_style():
        return compact_svg(_figure([[tile]]))


def compact_svg(figure: Figure) -> str:
    """Matplotlib's SVG, without its preamble, group names and needless digits."""
    file = io.StringIO()
    figure.savefig(file, format="svg", transparent=True, dpi=_IMAGE_DPI)
    svg = file.getvalue()
    svg = re.sub(r"<(metadata|style).*?</\1>", "", svg[svg.index("<svg") :], flags=re.DOTALL)

    def shorten(tag: re.Match[str]) -> str:
        markup = re.sub(r"(\.\d\d)\d+", r"\1", " ".join(tag[1].split()))
        markup = re.sub(r'^<g id="[^"]*"', "<g", markup)
        return markup.replace("'DejaVu Sans'", style.FONT)

    svg = re.sub(r'(<image xlink:href="data:image/)png;base64,([^"]*)', _as_webp, svg)
    return re.sub(r"(<[^>]*>)(?:\s*\n\s*)?", shorten, svg)


def _as_webp(image: re.Match[str]) -> str:
    """Converts an embedded PNG to WebP, which needs about a quarter of the bytes."""
    file = io.BytesIO()
    Image.open(io.BytesIO(base64.b64decode(image[2]))).save(file, "webp", quality=80, method=2)
    return f"{image[1]}webp;base64,{base64.b64encode(file.getvalue()).decode()}"
