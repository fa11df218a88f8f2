"""Lines such as "AB", by which a user names two points, the link that has them, and a direction."""

import reprlib
from collections.abc import Collection
from typing import Any

from ...calculus import Vec
from .. import checks
from .description import Description
from .joints import Mesh, Slide

Pair = tuple[str, str]
Line = str | Pair


def pair_of(what: str, line: Any, points: Collection[str]) -> Pair:
    """Two different points, from a tuple or from a string that splits into two names."""
    if isinstance(line, str):
        ways = [(line[:cut], line[cut:]) for cut in range(1, min(len(line), 200))]
    else:
        ways = [tuple(line)] if isinstance(line, tuple | list) and len(line) == 2 else []
    known = [way for way in ways if all(isinstance(x, str) and x in points for x in way)]
    if len(known) > 1:
        raise ValueError(f"{what} could mean {known[0]} or {known[1]}: write it as a tuple")
    if not known or known[0][0] == known[0][1]:
        raise ValueError(
            f"{what} must name two of the joints {list(points)}, as one string or as a tuple, "
            f"not {reprlib.repr(line)}"
        )
    return known[0]


def link_of(pair: Pair, description: Description) -> int:
    """The link on which these two points keep their distance."""
    graph = description.graph

    def holds(link: int, name: str, other: str) -> bool:
        joint = graph.joint(name)
        if isinstance(joint, Mesh):
            return other in joint.centres and name in graph.links[link]
        if isinstance(joint, Slide) and name != graph.drive.name:
            return link == joint.links[1]
        return name in graph.links[link]

    for link in range(len(graph.links)):
        if holds(link, *pair) and holds(link, *pair[::-1]):
            return link
    raise ValueError(
        f"lengths names {pair}, but no link keeps these two at one distance; a slide's point is "
        "its later link's, and a pitch point has a distance only from its gears' centres"
    )


def link_number(what: str, link: Any, description: Description, least: int = 0) -> int:
    """The number of a link that is given by its number, or by a line on it."""
    links = description.graph.listed
    if isinstance(link, str | tuple):
        points = dict.fromkeys(name for one in links for name in one)
        pair = pair_of(f"{what} must be a link's number or a line, and a line", link, points)
        found = [number for number, one in enumerate(links) if set(pair) <= set(one)]
        if not found:
            listed = ", ".join(f"({', '.join(one)})" for one in links)
            raise ValueError(
                f"no link has both {pair[0]!r} and {pair[1]!r}; the links are {listed}"
            )
        link = found[0]
    return checks.whole(what, link, least, len(links) - 1)


def direction_of(line: Pair, description: Description) -> Vec:
    """The unit vector along a line, in the given pose.

    A slider's two points may coincide. Its line is then the direction in which it slides.
    """
    start, end = (description.given[name] for name in line)
    if (end - start).norm() > description.rounding:
        return (end - start).unit()
    for name in line:
        if name in description.directions:
            return description.directions[name]
    raise ValueError(f"{line[0]!r} and {line[1]!r} coincide, so they give no direction")


def line_from(point: str, link: int, description: Description) -> Pair | None:
    """The line to the next point of the link that lies apart from this one, if there is any."""
    names, given = description.graph.listed[link], description.given
    place = names.index(point)
    for other in names[place + 1 :] + names[:place]:
        if (given[other] - given[point]).norm() > description.rounding:
            return point, other
    return None
