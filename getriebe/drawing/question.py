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
    """An answer box, which checks a number that the reader types.

    The check runs in the browser, so it also works on the static site. It accepts a decimal
    comma, a fraction, degrees and minutes, and the unit.

    Parameters
    ----------
    label : str
        The symbol or the name of the quantity. Write `A_0` for a subscript and `x^2` for a
        superscript.
    answer : float
        The correct value, in `unit`. An angle with the unit "°" is in degrees.
    unit : str, optional
        The unit that is shown beside the box.
    tolerance : float, optional
        The largest relative error that is accepted. If `answer` is zero, it is an absolute error.

    Examples
    --------
    >>> Question("stroke h", 16 / 3, "mm")
    <Answer box: stroke h>
    """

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

    def _still_html(self) -> str:
        return f'<p class="getriebe-still">Find {text.to_html(self._label)}.</p>'


@contextmanager
def solution(number: int) -> Iterator[None]:
    """Collect what a `with` block prints, and show it folded until the reader opens it.

    Parameters
    ----------
    number : int
        The number of the exercise that the block solves.
    """
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            yield
    finally:
        # JupyterLab shows the first line of a folded output, so that line is only a title.
        bundle = {"text/plain": f"Solution {number}\n{printed.getvalue().rstrip()}"}
        # The site folds the whole cell.
        if not assets.building_site():
            bundle["text/html"] = (
                f"<details><summary>Result of solution {number}</summary>"
                f"<pre>{html.escape(printed.getvalue())}</pre></details>"
            )
        display(bundle, raw=True)
