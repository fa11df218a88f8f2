import pytest

from getriebe.sheets.checking import Printed, beside_the_print


@pytest.mark.parametrize(
    ("text", "exact", "near", "off"),
    [("−2.33", None, -2.334, -2.336), ("5", None, 5 + 1e-12, 5.01), ("1/3", 1 / 3, 1 / 3, 0.3333)],
)
def test_a_value_is_held_as_exactly_as_it_is_printed(text, exact, near, off):
    rows = [Printed("x", computed, text, exact=exact) for computed in (near, off)]
    assert [row.agrees for row in rows] == [True, False]
    assert beside_the_print(rows)._repr_html_().count("<mark>") == 1
