"""An exercise's answer box, which checks a number on the spot."""

from ..calculus import Number
from . import record, text
from .player import LiveOutput


class Question(LiveOutput):
    """Asks for `label`, in `unit`; an answer within the relative `tolerance` is right."""

    def __init__(
        self, label: str, answer: Number, unit: str = "", tolerance: float = 0.005
    ) -> None:
        data = {"label": text.runs(label), "answer": float(answer), "unit": unit}
        super().__init__(_kind="question", _data=data | {"tolerance": tolerance})
        self._label = label

    def __repr__(self) -> str:
        return f"<Answer box: {text.plain(self._label)}>"

    def _record(self) -> str:
        return record.of_answer(*(self._data[key] for key in ("answer", "unit", "tolerance")))

    def _stand_in(self) -> str:
        return f'<p class="getriebe-still">Find {text.to_html(self._label)}.</p>'
