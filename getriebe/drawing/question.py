"""An exercise: its answer box, which checks a number on the spot, and its worked solution."""

import html
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

from IPython.display import display

from ..calculus import Number
from . import assets, snapshot, text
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

    def _snapshot(self) -> str:
        return snapshot.of_answer(*(self._data[key] for key in ("answer", "unit", "tolerance")))

    def _stand_in(self) -> str:
        return f'<p class="getriebe-still">Find {text.to_html(self._label)}.</p>'


@contextmanager
def solution(number: int) -> Iterator[None]:
    """Shows what the block prints only when asked; nbval compares its text."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            yield
    finally:
        # JupyterLab shows the first line of a folded output, so that gives nothing away.
        bundle = {"text/plain": f"Solution {number}\n{printed.getvalue().rstrip()}"}
        # The site folds the whole cell.
        if not assets.building_site():
            bundle["text/html"] = (
                f"<details><summary>Result of solution {number}</summary>"
                f"<pre>{html.escape(printed.getvalue())}</pre></details>"
            )
        display(bundle, raw=True)
