"""What a sheet tells the rest of the book: for the front page, the finder and the errata."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..drawing.model import Model
from ..drawing.table import Table
from ..mechanisms.base import Mechanism
from ..mechanisms.structure import Structure

Task = Literal[
    "step", "dwell", "straight line", "non-uniform rotation", "oscillation", "coupling", "path"
]


class Entry(NamedTuple):
    """A mechanism as the finder lists it.

    `does` is a sentence that says what it does. Its card shows the first scene of `model`, and
    links to that model.
    """

    name: str
    does: str
    tasks: tuple[Task, ...]
    structure: Structure
    model: Model


class Difference(NamedTuple):
    """A place where our copy of the source and the computation disagree.

    `slip` marks a plain typing error, which is listed in the errata but not in the chapter.
    """

    where: str
    printed: str
    computed: str
    reason: str
    slip: bool = False


@dataclass(frozen=True)
class Chapter:
    """A chapter of the book, with its entries for the finder and its differences from the source.

    `page` is the name of its notebook in book/, without the suffix. Its card on the front page
    shows the entry whose model is named `cover`, or else the first. If `to_print` is given, the
    site offers the parts of that mechanism as STL files.
    """

    page: str
    title: str
    entries: Callable[[], Sequence[Entry]]
    differences: Callable[[], Sequence[Difference]]
    cover: str = ""
    to_print: Mechanism | None = None

    def differences_table(self) -> Table:
        """The differences from the source, without the typing errors."""
        rows = (difference[:4] for difference in self.differences() if not difference.slip)
        return Table(["where", "our copy reads", "our result", "reason"], rows)
