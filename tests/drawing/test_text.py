import numpy as np

from getriebe.drawing import text
from getriebe.drawing.table import Marked, Table


def test_markup_becomes_runs():
    assert text.runs("K_{II}x^2") == [("K", 0), ("II", -1), ("x", 0), ("2", 1)]
    assert text.to_html("a<λ_1") == "a&lt;λ<sub>1</sub>"


def test_literal_text_comes_back_as_it_went_in():
    random = np.random.default_rng(0)
    for _ in range(200):
        words = "".join(random.choice(list("a_^{}\\$<& "), 8))
        assert text.runs(text.literal(words)) == [(words, 0)]


def test_numbers_have_a_true_minus_and_no_negative_zero():
    assert [text.fixed(-1e-9, 2), text.fixed(-1.5, 1, "°"), text.fixed(2, 0, "mm")] == [
        "0.00",
        "−1.5°",
        "2 mm",
    ]


def test_a_table_is_text_for_nbval_and_escaped_html_for_the_reader():
    table = Table(["<x>", "y_1"], [["<b>", Marked("1.5", "1.6")], ["c", 20]])
    assert repr(table) == "<x>  y1\n<b>  1.5 [1.6]\nc    20"
    assert "<b>" not in table._repr_html_() and '<td class="number">20' in table._repr_html_()
