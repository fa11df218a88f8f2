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
    """A mechanism of the book. Its picture is the first scene of `model`, which it links to."""

    name: str
    does: str
    tasks: tuple[Task, ...]
    structure: Structure
    model: Model


class Difference(NamedTuple):
    """A place where our copy of the source and the computation disagree.

    A `slip` is a plain typing error: it is listed in the errata, but not in the chapter.
    """

    where: str
    printed: str
    computed: str
    reason: str
    slip: bool = False


@dataclass(frozen=True)
class Chapter:
    """`page` is the notebook's name in book/, without its ending.

    Its card on the front page shows the entry whose model is named `cover`, or else the first.
    The site offers the parts of the mechanism `to_print`.
    """

    page: str
    title: str
    entries: Callable[[], Sequence[Entry]]
    differences: Callable[[], Sequence[Difference]]
    cover: str = ""
    to_print: Mechanism | None = None

    def differences_table(self) -> Table:
        rows = (difference[:4] for difference in self.differences() if not difference.slip)
        return Table(["where", "our copy reads", "our result", "reason"], rows)
