"""Warns where the inaccuracy of a sketch has probably become a dimension by mistake.

A distance that `lengths` does not name is taken from the sketch. That is seldom meant if it
leaves a link almost straight, or a slide's line almost through a pin.
"""

from collections.abc import Collection, Iterator
from itertools import combinations

import numpy as np

from ..base import warn
from .description import Description
from .joints import Mesh, Slide
from .lines import Pair

# A distance from a line looks like an error if it is below this fraction of the length at hand.
_NEARLY = 0.08


def warn_of_sketch_errors(
    sketch: Description, fitted: Description, named: Collection[Pair]
) -> None:
    if not sketch.spherical:
        pairs = {frozenset(pair) for pair in named}
        for message in (*_small_offsets(fitted, pairs), *_kinks(sketch, fitted, pairs)):
            warn(message)


def _small_offsets(fitted: Description, named: set[frozenset[str]]) -> Iterator[str]:
    graph, given = fitted.graph, fitted.given
    slots = {slot.slide for slot in graph.slots}
    slides = (x for x in graph.joints if isinstance(x, Slide) and x.name not in slots)
    for slide in slides:
        # The frame's coordinates are exact, so only the pins of moving links are in doubt.
        for pin in (pin for link in slide.links if link for pin in graph.pins(link)):
            offset = np.absolute(
                fitted.directions[slide.name].wedge(given[pin] - given[slide.name])
            )
            is_small = 1e3 * fitted.rounding < offset < _NEARLY * fitted.size
            if is_small and frozenset((pin, slide.name)) not in named:
                yield (
                    f"the line of the slide {slide.name!r} passes {pin!r} at an offset of "
                    f"{offset:.3g}, which was taken from the sketch. If you mean no offset, sketch "
                    f"{pin!r} exactly on that line, for example at the same point as {slide.name!r}"
                )


def _kinks(sketch: Description, fitted: Description, named: set[frozenset[str]]) -> Iterator[str]:
    graph = sketch.graph
    for link in range(1, len(graph.links)):
        points = [x for x in graph.links[link] if not isinstance(graph.joint(x), Slide | Mesh)]
        for corners in combinations(points, 3):
            unnamed = [x for x in combinations(corners, 2) if frozenset(x) not in named]
            before, after = _flatness(sketch, corners), _flatness(fitted, corners)
            if 0 < len(unnamed) < 3 and after > 1e-6 and min(before, after) < _NEARLY:
                yield (
                    f"the points {corners} of link {link} are nearly in line, but the link has a "
                    f"kink, because the distance {unnamed[0]} was taken from the sketch. Name all "
                    "three distances in `lengths`, or sketch the three points exactly in line"
                )


def _flatness(description: Description, corners: tuple[str, ...]) -> float:
    """The height of the triangle, divided by its longest side."""
    p, q, r = (description.given[name] for name in corners)
    longest = max(float(side.norm()) for side in (q - p, r - q, p - r))
    return float(np.absolute((q - p).wedge(r - p))) / longest**2 if longest else 0.0
