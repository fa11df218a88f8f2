"""Checks the joints and links that describe a linkage."""

import reprlib
from collections import Counter
from collections.abc import Iterator, Mapping, Set
from itertools import combinations
from typing import Any

import numpy as np

from ...calculus import Number, Vec, is_symbolic
from .. import checks
from ..structure import Joint, Structure
from .geometry import Points, is_axis, spoke

MAX_LINKS = 40
MAX_JOINTS = 200

Links = tuple[tuple[str, ...], ...]


class Joints(Mapping[str, tuple[Number, ...]]):
    """Coordinates by name that cannot be changed."""

    def __init__(self, coordinates: dict[str, tuple[Number, ...]]) -> None:
        self._coordinates = coordinates

    def __getitem__(self, name: str) -> tuple[Number, ...]:
        return self._coordinates[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._coordinates)

    def __len__(self) -> int:
        return len(self._coordinates)

    def __repr__(self) -> str:
        return repr(self._coordinates)


def checked_joints(joints: Any) -> Joints:
    if not isinstance(joints, Mapping) or not all(isinstance(name, str) for name in joints):
        raise ValueError(
            "joints must map names to coordinates, as in {'A': (0, 0), 'B': (1, 0)}, "
            f"not {reprlib.repr(joints)}"
        )
    if len(joints) > MAX_JOINTS:
        raise ValueError(f"joints may have at most {MAX_JOINTS} entries, not {len(joints)}")
    checked = {str(name): _coordinates(name, point) for name, point in joints.items()}
    examples = {len(point): name for name, point in checked.items()}
    if len(examples) > 1:
        raise ValueError(
            f"joints mix dimensions: {examples[2]!r} has 2 coordinates and {examples[3]!r} has 3; "
            "give all 2 (planar) or all 3 (spherical)"
        )
    return Joints(checked)


def _coordinates(name: str, point: Any) -> tuple[Number, ...]:
    parts = tuple(point) if isinstance(point, Vec | tuple | list) else ()
    if not is_symbolic(*parts):
        array = np.asarray(checks.number(f"joint {name!r}", parts or point))
        parts = tuple(array.tolist()) if array.ndim == 1 else ()
    if len(parts) not in (2, 3):
        raise ValueError(
            f"joint {name!r} must have 2 coordinates (planar) or 3 (a spherical axis), "
            f"not {reprlib.repr(point)}"
        )
    if not is_symbolic(*parts):
        largest = max(map(abs, parts))
        if len(parts) == 3 and not largest:
            raise ValueError(f"joint {name!r} must be an axis, but (0, 0, 0) has no direction")
        if len(parts) == 2 and largest > checks.LONGEST:
            raise ValueError(
                f"joint {name!r} must have coordinates within ±{checks.LONGEST:g}, not {parts}: "
                "choose another unit"
            )
    return parts


def checked_links(links: Any, joints: Joints) -> Links:
    """Each link as a tuple of names, if together they can make a linkage of mobility 1."""
    if isinstance(links, str | Mapping | Set) or not np.iterable(links):
        raise ValueError(
            "links must list each link's joints, frame first and driver second, as in "
            f"['AD', 'AB', 'BC', 'CD'], not {reprlib.repr(links)}"
        )
    checked = tuple(_link(number, link, joints) for number, link in enumerate(links))
    if len(checked) < 2:
        raise ValueError(f"links must hold at least a frame and a driver, not {list(checked)}")
    uses = Counter(name for link in checked for name in link)
    if unused := [name for name in joints if name not in uses]:
        raise ValueError(f"joint {unused[0]!r} is on no link")
    if not set(checked[0]) & set(checked[1]):
        raise ValueError(
            f"the driver, {named(checked, 1)}, must turn about a joint of the frame, "
            f"{named(checked, 0)}, but they share none"
        )
    for number in range(2, len(checked)):
        if (held := sum(uses[name] > 1 for name in checked[number])) < 2:
            raise ValueError(
                f"{named(checked, number)} is loose: it shares {held} of its joints with other "
                "links and needs 2, so the mobility is not 1"
            )
    if (mobility := structure_of(checked).mobility) != 1:
        pairs = sum(count - 1 for count in uses.values())
        raise ValueError(
            f"the mobility must be 1, not {mobility}: {len(checked)} links and {pairs} joints "
            + ("need more than one driver" if mobility > 1 else "make a rigid structure")
        )
    for one, other in combinations(range(len(checked)), 2):
        if len(shared := [name for name in checked[one] if name in checked[other]]) > 1:
            raise ValueError(
                f"{named(checked, one)} and {named(checked, other)} share the joints {shared}, so "
                "they cannot move against each other: describe them as one link"
            )
    return checked


def _link(number: int, link: Any, joints: Joints) -> tuple[str, ...]:
    if number >= MAX_LINKS:
        raise ValueError(f"links may have at most {MAX_LINKS} entries, but there are more")
    if not isinstance(link, str | tuple | list | np.ndarray) or not np.iterable(link):
        raise ValueError(
            f"links[{number}] must be a string of one-letter names or a tuple of names, "
            f"not {reprlib.repr(link)}"
        )
    for name in link:
        if not isinstance(name, str) or name not in joints:
            hint = "; longer names go in a tuple" if isinstance(link, str) else ""
            raise ValueError(
                f"links[{number}] = {reprlib.repr(link)} names the unknown joint "
                f"{reprlib.repr(name)}; the joints are {list(joints)}"
                + (hint if any(len(known) > 1 for known in joints) else "")
            )
    if len(set(link)) < len(link):
        raise ValueError(f"links[{number}] = {reprlib.repr(link)} names a joint twice")
    return tuple(map(str, link))


def named(links: Links, number: int) -> str:
    """A link as messages name it."""
    return f"link {number} ({', '.join(links[number])})"


def hinges(links: Links, number: int) -> list[str]:
    """The joints that a link shares with others: all but its tracer points."""
    return [name for name in links[number] if sum(name in link for link in links) > 1]


def structure_of(links: Links, spherical: bool = False) -> Structure:
    names = dict.fromkeys(name for link in links for name in link)
    joints = (Joint(n, tuple(k for k, link in enumerate(links) if n in link)) for n in names)
    on_frame = [k for k, link in enumerate(links) if set(link) & set(links[0])]
    return Structure(
        tuple(joint for joint in joints if len(joint.links) > 1),
        drive=next(name for name in links[1] if name in links[0]),
        outputs=tuple(on_frame[2:]),
        spherical=spherical,
    )


def given_pose(joints: Mapping[str, Any]) -> Points:
    """The joints as points, and axes as unit vectors."""

    def point(parts: tuple[Number, ...]) -> Vec:
        if len(parts) == 2:
            return Vec(*parts)
        # Dividing by the largest part first keeps the squares within a float.
        return (
            Vec(*parts) / (1.0 if is_symbolic(*parts) else np.abs(np.array(parts)).max())
        ).unit()

    return {name: point(parts) for name, parts in joints.items()}


def size_and_rounding(given: Points, links: Links) -> tuple[float, float]:
    """The longest spoke of a link, and the distance that is put down to rounding."""
    ends = [[given[name] for name in hinges(links, k)] for k in range(len(links))]
    if len(links) == 2:
        ends[1] = [given[name] for name in links[1]]
    spans = [max(float(spoke(points[0], p).norm()) for p in points) for points in ends]
    largest = max(abs(float(x)) for points in ends for point in points for x in point)
    rounding = checks.ROUNDING * max(spans) + 16 * np.finfo(float).eps * largest
    for number, span in enumerate(spans[1:], start=1):
        if span <= rounding:
            place = "on one axis" if is_axis(ends[0][0]) else "at one point"
            raise ValueError(f"{named(links, number)} has no length: its joints lie {place}")
    checks.length("the longest link", max(spans))
    return max(spans), float(rounding)
