"""From the checked arguments of a `Linkage` to the description that the solver works on.

The solver knows pins, slides and gears. A slot becomes a block with a pin and a slide, and a
cylinder becomes two links with a slide. These links follow the user's, whose numbers stay.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, Any

import numpy as np

from ...calculus import Number, Vec
from ..base import warn
from . import arguments
from .description import Description, Links, SlotBlock, given_pose, links_with, unit_vector
from .geometry import Points
from .lines import Pair, pair_of
from .sketch import misplaced_slots, with_lengths
from .sketch_warnings import warn_of_sketch_errors

if TYPE_CHECKING:
    from .linkage import Linkage

# A cylinder's slide is put at this fraction of its length. That only matters to the pictures.
_BARREL = 0.875


@dataclass
class Construction:
    """A linkage to which parts are still being added."""

    points: Points
    links: Links
    directions: Points
    gears: Mapping[str, Pair]
    lengths: dict[Pair, Number]
    drive: Any
    slots: tuple[SlotBlock, ...] = ()
    added: int = 0

    @classmethod
    def of(cls, linkage: "Linkage") -> "Construction":
        """From a `Linkage` whose fields have been checked."""
        slides, gears = linkage.slides or {}, linkage.gears or {}
        made = cls(
            given_pose(linkage.joints),
            tuple(map(tuple, linkage.links)),
            {name: unit_vector(*parts) for name, parts in slides.items()},
            {name: (p, q) for name, (p, q) in gears.items()},
            {(p, q): length for (p, q), length in (linkage.lengths or {}).items()},
            linkage.drive,
        )
        for name, teeth in (linkage.teeth or {}).items():
            made._place_pitch_point(name, teeth)
        if isinstance(linkage.drive, tuple):
            made._add_cylinder(pair_of("drive", linkage.drive, linkage.joints))
        for name, line in (linkage.slots or {}).items():
            made._add_slot(name, (line[0], line[1]))
        return made

    def description(self) -> Description:
        """The given pose or, if there are `lengths`, the nearest pose that has them."""
        graph = arguments.graph_of(self.links, self.directions, self.gears, self.drive)
        graph = graph._replace(slots=self.slots, added=self.added)
        sketch = Description.of(graph, self.points, self.directions)
        if not self.lengths:
            for point, line, _ in misplaced_slots(sketch):
                raise ValueError(
                    f"{point!r} must lie on the line {line} of its slot: correct its coordinates, "
                    "or give `lengths`, which makes all coordinates a sketch"
                )
            return sketch
        with np.errstate(all="ignore"):
            fitted = with_lengths(sketch, self.lengths)
        if fitted is not sketch:
            warn_of_sketch_errors(sketch, fitted, self.lengths)
        return fitted

    def _place_pitch_point(self, name: str, teeth: tuple[int, int]) -> None:
        centres = self.gears[name]
        if any(name in pair for pair in self.lengths):
            raise ValueError(f"teeth fixes the pitch point {name!r}, so lengths may not name it")
        first, second = (self.points[centre] for centre in centres)
        is_external = (self.points[name] - first).dot(self.points[name] - second) < 0
        total = teeth[0] + teeth[1] if is_external else teeth[0] - teeth[1]
        if not total:
            raise ValueError(
                f"{name!r} is not between {centres}, so the mesh is internal, and its gears cannot "
                f"both have {teeth[0]} teeth"
            )
        is_beyond_second = (self.points[name] - first).dot(second - first) > 0
        if not is_external and is_beyond_second != (teeth[0] > teeth[1]):
            ring = centres[int(teeth[1] > teeth[0])]
            warn(
                f"teeth[{name!r}] makes the gear on {ring!r} the ring gear, but the position of "
                f"{name!r} suggests the other one; the teeth follow the order of {centres}"
            )
        self.points[name] = first + (second - first) * (teeth[0] / total)

    def _add_slide(self, at: Vec, line: Pair) -> str:
        """Adds a slide's point and its direction, under a name that is still free."""
        along = self.points[line[1]] - self.points[line[0]]
        if len(along) == 3 or not along.norm():
            raise ValueError(f"{line} must be two points that lie apart, in a planar linkage")
        name = next(x for x in (f"S{k or ''}" for k in count()) if x not in self.points)
        self.points[name], self.directions[name] = at, unit_vector(*along)
        return name

    def _add_slot(self, point: str, line: Pair) -> None:
        slotted = set(links_with(self.links, line[0])) & set(links_with(self.links, line[1]))
        if not slotted or point in self.links[min(slotted)]:
            raise ValueError(
                f"slots[{point!r}] must be a line on one link, and that link must not list "
                f"{point!r}, which only runs in its slot; {line} is no such line"
            )
        slide = self._add_slide(self.points[point], line)
        links = [(*link, slide) if k == min(slotted) else link for k, link in enumerate(self.links)]
        self.links = (*links, (point, slide))
        self.slots += (SlotBlock(point, line, slide),)
        self.added += 1

    def _add_cylinder(self, ends: Pair) -> None:
        base, tip = ends
        if set(links_with(self.links, base)) & set(links_with(self.links, tip)):
            raise ValueError(f"a cylinder must join two different links, but one link has {ends}")
        start, end = self.points[base], self.points[tip]
        self.drive = self._add_slide(start + (end - start) * _BARREL, ends)
        self.links += ((base, self.drive), (self.drive, tip))
        self.added += 2
        if length := self.lengths.pop(ends, None) or self.lengths.pop((tip, base), None):
            self.lengths |= {(base, self.drive): _BARREL * length}
            self.lengths |= {(self.drive, tip): (1 - _BARREL) * length}


def with_hint(message: str, linkage: "Linkage") -> str:
    """Adds to a refusal the argument that the user has probably overlooked."""
    if linkage.spherical:
        return message
    cannot_move = ("rigid", "is loose", "no length", "dead point or change point")
    is_stuck = any(words in message for words in cannot_move)
    is_off_ratio = any(words in message for words in ("rigid", "must lie on the line through"))
    if is_off_ratio and len(linkage.teeth or ()) < len(linkage.gears or ()):
        message += (
            ". If the gears' coordinates are rounded, give their numbers of teeth, as in "
            "teeth={'W': (20, 60)}"
        )
    if is_stuck and not linkage.slides:
        message += ". If a joint is meant to slide, name it in `slides`, as in slides={'S': (1, 0)}"
    elif is_stuck:
        message += (
            ". A slide does not let its links rotate. If a pin is meant to run in a slot, name it "
            "in `slots` instead, as in slots={'C': 'AG'}"
        )
    return message
