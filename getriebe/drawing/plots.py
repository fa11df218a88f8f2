"""The book's style for ordinary matplotlib plots, such as a reader draws in a notebook."""

import html
from typing import Any

import matplotlib
from cycler import cycler
from IPython.core.getipython import get_ipython
from matplotlib.figure import Figure

from . import assets, snapshot
from .picture import MATPLOTLIB_LOCK, compact_svg, with_theme_colours
from .renderer import LIGHT

# These roles give the colours "C0" to "C5": green, blue, orange, purple, ochre and grey.
_ROLES = ("output", "coupler", "driver", "path", "middle", "guide")
_STYLE: dict[Any, Any] = {
    "axes.edgecolor": LIGHT["guide"],
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.labelcolor": LIGHT["ink"],
    "axes.prop_cycle": cycler(color=[LIGHT[role] for role in _ROLES]),
    "axes.titlesize": "medium",
    "axes.xmargin": 0.0,
    "figure.constrained_layout.use": True,
    "figure.dpi": 90,
    "figure.figsize": (6, 3.2),
    "font.size": 11,
    "grid.color": LIGHT["grid"],
    "legend.edgecolor": LIGHT["grid"],
    "legend.fontsize": "small",
    "text.color": LIGHT["ink"],
    "xtick.color": LIGHT["ink"],
    "ytick.color": LIGHT["ink"],
}


def use_book_style() -> None:
    """Give all later matplotlib plots the colours, the lettering and the size of the handbook's.

    This changes `matplotlib.rcParams`. The colours "C0" to "C5" become green, blue, orange,
    purple, ochre and grey.

    Notes
    -----
    In a notebook, these colours and black then follow the light or dark theme. The output of
    each plot also gets a hidden summary of its data, which nbval compares with the stored one.

    Examples
    --------
    >>> import matplotlib
    >>> with matplotlib.rc_context():
    ...     use_book_style()
    ...     print(matplotlib.colors.to_hex("C0"))
    #00805d
    """
    with MATPLOTLIB_LOCK:
        matplotlib.rcParams.update(_STYLE)
    if (shell := get_ipython()) and shell.display_formatter:
        shell.display_formatter.mimebundle_formatter.for_type(Figure, _bundle)


def _bundle(figure: Figure, **options: object) -> dict[str, str]:
    """A figure's output in a notebook: an SVG that follows the theme, and its snapshot."""
    with MATPLOTLIB_LOCK, matplotlib.rc_context({"svg.fonttype": "none"}):
        svg = with_theme_colours(compact_svg(figure))
    axes = (x for x in figure.axes if x.get_ylabel())
    labels = "; ".join(x.get_ylabel() for x in axes)
    element = (
        f'<div class="getriebe-plot mathjax_ignore" role="img" '
        f'aria-label="{html.escape(f"Plot of {labels}" if labels else "Plot")}">{svg}</div>'
    )
    summary = snapshot.bundle(lambda: snapshot.of_plot(figure))
    return {"text/html": assets.style_element() + element} | summary
