"""Stand-ins for classes that pickles of format version 1 name. Nothing else uses them.

Such a pickle holds the solver's inner objects beside the dimensions. They must be rebuilt without
an error, and are then thrown away. So this module, and the names that `description` and `order`
import from it, have to stay where they are.
"""

from typing import Any, NamedTuple


class Survey:
    """The solver's state, which is not needed."""


class Group(NamedTuple):
    links: tuple[int, ...]
    anchors: tuple[str, ...]
    joints: tuple[str, ...]


class Joints(dict[str, tuple[float, ...]]):
    """The joints' coordinates, which are needed."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.update(state["_coordinates"])
