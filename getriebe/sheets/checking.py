"""Compares a source's printed values and closed-form equations with the package's results."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..calculus import Number
from ..drawing.table import Cell, Marked, Table
from ..drawing.text import fixed, with_unit

# For each equation's name, two results that should be equal: the equation's and the package's.
Forms = dict[str, tuple[Number | Sequence[Number], Number | Sequence[Number]]]


class Printed(NamedTuple):
    """A value that we compute, and the `text` that the source has for it.

    A decimal number agrees if the computed value rounds to it. A whole number must agree exactly.
    So must an expression such as "√3/5", whose value is given as `exact`.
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
        """The rounded value as a table's cell, marked if it differs from the source's."""
        return self.rounded if self.agrees else Marked(self.rounded, self.text)


def beside_the_print(values: Iterable[Printed], digits: int = 4) -> Table:
    """A table with one row for each value. A value that differs from the source's is marked."""

    def row(one: Printed) -> list[Cell]:
        computed = fixed(one.computed, digits, one.unit)
        cell = computed if one.agrees else Marked(computed, "differs")
        return [one.name, cell, with_unit(one.text, one.unit)]

    return Table(["", "computed here", "in the source"], map(row, values))


def agreement(pairs: Forms) -> Table:
    """A table of the largest difference within each pair of results.

    Rounding errors differ between machines, so a tiny difference is given only as a bound.
    """

    def verdict(first: Any, second: Any) -> str:
        difference = np.max(np.abs(np.subtract(first, second)))
        return "below 10^{−9}" if difference < 1e-9 else f"{difference:.2g}: they disagree"

    return Table(
        ["equation", "largest difference from the package's result"],
        ([name, verdict(*pair)] for name, pair in pairs.items()),
    )
