"""A model as JSON for the player: a tape, and panels that point into it."""

from dataclasses import asdict, fields
from math import ceil, log10
from typing import Any

from ..calculus import Number, Tape, Vec
from . import text
from .layout import arrange
from .model import Model, Slider
from .scene import Axis

_TEXTS = {"text", "label", "name", "title"}
_NUMBERS = {"when", "value", "low", "high", "reach"}
_NOT_DRAWN = {"holes", "finest", "see_through"}


def encode(model: Model) -> dict[str, Any]:
    """A number in the result is an index into `outputs`, which lists steps of the tape."""
    outputs: list[Number] = []
    places: dict[int, int] = {}

    def refer(number: Number | None) -> int | None:
        if number is None:
            return None
        node = tape.node(number)
        if node.index not in places:
            places[node.index] = len(outputs)
            outputs.append(node)
        return places[node.index]

    def plain(value: Any, key: str = "") -> Any:
        if key in _NUMBERS:
            return None if key == "when" and value is True else refer(value)
        if key in _TEXTS:
            return text.runs(value)
        if isinstance(value, Vec):
            return [refer(part) for part in value]
        if isinstance(value, list | tuple):
            return [plain(part) for part in value]
        if not hasattr(value, "__dataclass_fields__"):
            return value
        keys = [field.name for field in fields(value) if field.name not in _NOT_DRAWN]
        keys += ["title"] * isinstance(value, Axis)
        return {"kind": type(value).__name__} | {k: plain(getattr(value, k), k) for k in keys}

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
            [tile._asdict() | {"panel": plain(tile.panel)} for tile in tiles]
            for tiles in arrange(view.panels, view.columns)
        ],
        "readouts": plain(view.readouts),
        "notices": plain(view.notices),
        "held": refer(view.held),
        "conditions": [
            {"holds": refer(holds), "message": message, "values": [refer(x) for x in values]}
            for holds, message, values in _distinct(tape)
        ],
    }
    encoded["steps"], encoded["outputs"] = tape.to_json(outputs)
    return encoded


def _digits(slider: Slider, model: Model) -> int:
    """The decimals of its step, or more if it or a slider of its kind starts between steps."""
    digits = max(0, ceil(-log10(slider.step) - 1e-9))
    kind = [s for s in model.sliders if (s.unit, s.step) == (slider.unit, slider.step)]
    starts = [s.value for s in kind if "phi" not in (s.name, slider.name)]
    for more in range(digits, digits + 3):
        if all(abs(x - round(x, more)) <= 1e-6 * slider.step for x in starts):
            return more
    return digits + 1


def _distinct(tape: Tape) -> list[Any]:
    """A model may build one mechanism several times; the first message stands for all."""
    first: dict[int, Any] = {}
    for condition in tape.conditions:
        first.setdefault(condition.holds.index, condition)
    return list(first.values())
