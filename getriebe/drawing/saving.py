"""A live model's setting as a file: a page, an animation or a picture."""

import html
import io
from collections.abc import Iterable

import numpy as np
from PIL import Image

from ..calculus import Array, wrap
from . import assets, text
from .model import Model
from .picture import MATPLOTLIB_LOCK, Picture

_FRAMES, _MILLISECONDS_PER_FRAME = 60, 70


def page(title: str, player: str) -> bytes:
    """A complete HTML page around a player's element, with its script and style sheet."""
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{html.escape(text.plain(title))}</title><style>{assets.live_css()}</style>"
        f'<body class="getriebe-file">{player}<script>{assets.site_script()}</script></html>\n'
    ).encode()


def image(picture: Picture, kind: str, dpi: int = 150) -> bytes:
    file = io.BytesIO()
    with MATPLOTLIB_LOCK:
        picture.figure().savefig(file, format=kind, dpi=dpi, facecolor="white")
    return file.getvalue()


def cycle(model: Model, values: dict[str, float]) -> Array:
    """The input's value in each frame of an animation, in the unit of its slider.

    An input that rotates fully runs through one period, starting at its present angle. Any
    other input moves back and forth between its limits.
    """
    slider = next((slider for slider in model.sliders if slider.name == "phi"), None)
    if slider is None:
        raise ValueError(f"the model {model.name} has no input angle, so a GIF would not move")
    low, span, fractions = slider.low, slider.high - slider.low, np.arange(_FRAMES) / _FRAMES

    is_stroke = slider.unit != "°"

    def nearest_reachable(phi: float) -> float:
        reached = model.view(**values | {"phi": phi}).held
        return phi if reached is None else float(reached if is_stroke else np.degrees(reached))

    ends = [slider.low, slider.high] if span % 360 or is_stroke else []
    if model.view(**values).held is not None:
        tried = np.linspace(slider.low, slider.high, 25)
        reached = np.array([nearest_reachable(phi) for phi in tried])
        if is_stroke or np.abs(wrap(np.radians(reached - tried))).max() > 1e-6:
            ends = [reached.min(), reached.max()]
        # The slider may cover two revolutions although the period is only one.
        span = 360 * np.ceil(np.ptp(reached) / 360 - 1e-9)
    if not ends:
        return low + (values["phi"] - low + span * fractions) % span
    return ends[0] + (ends[1] - ends[0]) * (1 - np.cos(2 * np.pi * fractions)) / 2


def animation(pictures: Iterable[Picture]) -> bytes:
    frames = [Image.open(io.BytesIO(image(one, "png", 72))).convert("RGB") for one in pictures]
    # All frames share one palette, or their colours would flicker.
    palette = frames[0].quantize(256)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    file = io.BytesIO()
    first.save(
        file, "gif", save_all=True, append_images=rest, duration=_MILLISECONDS_PER_FRAME, loop=0
    )
    return file.getvalue()
