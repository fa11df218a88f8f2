"""A model as JSON for the player: a tape, and panels that refer to its results."""

from dataclasses import asdict, fields
from math import ceil, log10
from typing import Any

from ..calculus import Number, Tape, Vec
from . import text
from .layout import arrange
from .model import Model, Slider
from .scene import Axis

# The fields of the scene's classes that hold text, that hold numbers of the tape, and that the
# player does not need.
_TEXTS = {"text", "label", "name", "title"}
_NUMBERS = {"when", "value", "low", "high", "reach"}
_NOT_DRAWN = {"holes", "finest", "see_through"}


def encode(model: Model) -> dict[str, Any]:
    """Records the model on a tape, and converts its view to lists and dicts for JSON.

    Each number that may depend on a slider is replaced by an index into `outputs`, which lists
    the steps of the tape that compute these numbers. web/types.d.ts describes the result.
    """
    outputs: list[Number] = []
    index_of: dict[int, int] = {}

    def refer(number: Number | None) -> int | None:
        if number is None:
            return None
        node = tape.node(number)
        if node.index not in index_of:
            index_of[node.index] = len(outputs)
            outputs.append(node)
        return index_of[node.index]

    def convert(value: Any, key: str = "") -> Any:
        if key in _NUMBERS:
            return None if key == "when" and value is True else refer(value)
        if key in _TEXTS:
            return text.runs(value)
        if isinstance(value, Vec):
            return [refer(part) for part in value]
        if isinstance(value, list | tuple):
            return [convert(part) for part in value]
        if not hasattr(value, "__dataclass_fields__"):
            return value
        keys = [field.name for field in fields(value) if field.name not in _NOT_DRAWN]
        keys += ["title"] * isinstance(value, Axis)
        return {"kind": type(value).__name__} | {k: convert(getattr(value, k), k) for k in keys}

    with Tape() as tape:
        view = model.view(**{slider.name: tape.input(slider.name) for slider in model.sliders})
    encoded = {
        "name": model.name,
        "title": text.plain(model.title),
        "sliders": [
            asdict(slider)
            | {"symbol": text.runs(slider.symbol), "label": text.runs(slider.label)}
            | {"value": float(slider.value), "low": float(slider.low), "high": float(slider.high)}
            | {"step": float(slider.step), "whole": bool(slider.whole)}
            | {"digits": _digits(slider, model), "limits": slider.limits}
            for slider in model.sliders
        ],
        "columns": [
            [tile._asdict() | {"panel": convert(tile.panel)} for tile in tiles]
            for tiles in arrange(view.panels, view.columns)
        ],
        "readouts": convert(view.readouts),
        "notices": convert(view.notices),
        "held": refer(view.held),
        "conditions": [
            {"holds": refer(holds), "message": message, "values": [refer(x) for x in values]}
            for holds, message, values in _distinct(tape)
        ],
    }
    encoded["steps"], encoded["outputs"] = tape.to_json(outputs)
    return encoded


def _digits(slider: Slider, model: Model) -> int:
    """The number of decimals that a slider shows.

    These are the decimals of its step. More are shown if the slider starts between two steps, or
    if another slider with the same unit and step does, so that similar sliders look alike.
    """
    digits = max(0, ceil(-log10(slider.step) - 1e-9))
    similar = [s for s in model.sliders if (s.unit, s.step) == (slider.unit, slider.step)]
    starts = [s.value for s in similar if "phi" not in (s.name, slider.name)]
    for more in range(digits, digits + 3):
        if all(abs(x - round(x, more)) <= 1e-6 * slider.step for x in starts):
            return more
    return digits + 1


def _distinct(tape: Tape) -> list[Any]:
    """The tape's checks, each only once, although a model may build a mechanism several times."""
    first: dict[int, Any] = {}
    for condition in tape.conditions:
        first.setdefault(condition.holds.index, condition)
    return list(first.values())
