"""Holds what a source prints, its values and its closed forms, against what we compute."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..calculus import Number
from ..drawing.table import Cell, Marked, Table
from ..drawing.text import fixed, with_unit

# By name, pairs that should be equal: a closed form's values, and the solver's.
Forms = dict[str, tuple[Number | Sequence[Number], Number | Sequence[Number]]]


class Printed(NamedTuple):
    """A value that we compute, and the `text` that the source has for it.

    A decimal is held to its last digit. A whole number must be met exactly, and so must a closed
    form such as "√3/5", whose value is given as `exact`.
    """

    name: str
    computed: Number
    text: str
    unit: str = ""
    exact: float | None = None

    @property
    def value(self) -> float:
        return float(self.text.replace("−", "-")) if self.exact is None else self.exact

    @property
    def rounded(self) -> str:
        """The computed value, to as many decimals as are printed."""
        return fixed(self.computed, len(self.text.partition(".")[2]))

    @property
    def agrees(self) -> bool:
        if self.exact is None and "." in self.text:
            return self.rounded == self.text
        return bool(np.isclose(self.computed, self.value, rtol=1e-9, atol=0))

    @property
    def cell(self) -> Cell:
        """For a table that has the source's layout."""
        return self.rounded if self.agrees else Marked(self.rounded, self.text)


def beside_the_print(values: Iterable[Printed], digits: int = 4) -> Table:
    """One row a value; a computed one that differs from the print is marked."""

    def row(one: Printed) -> list[Cell]:
        computed = fixed(one.computed, digits, one.unit)
        cell = computed if one.agrees else Marked(computed, "differs")
        return [one.name, cell, with_unit(one.text, one.unit)]

    return Table(["", "computed here", "in the source"], map(row, values))


def agreement(pairs: Forms) -> Table:
    """The last digits of rounding differ between machines, so only a bound is printed."""

    def verdict(first: Any, second: Any) -> str:
        difference = np.max(np.abs(np.subtract(first, second)))
        return "below 10^{−9}" if difference < 1e-9 else f"{difference:.2g}: they disagree"

    return Table(
        ["equation", "largest difference from the package's result"],
        ([name, verdict(*pair)] for name, pair in pairs.items()),
    )
