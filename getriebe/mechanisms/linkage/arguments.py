"""Checks what the user gave to describe a linkage."""

import reprlib
from collections import Counter
from collections.abc import Container, Hashable, Iterator, Mapping, Set
from itertools import combinations
from typing import Any, TypeVar

import numpy as np

from ...calculus import Number, Vec, is_symbolic
from .. import checks
from .description import Description, JointGraph, Links, links_with, named
from .joints import Constraint, Drive, Mesh, Pin, Rack, Slide
from .lines import pair_of

MAX_LINKS = 40
MAX_JOINTS = 200

Key = TypeVar("Key", bound=Hashable)
Given = TypeVar("Given")


class Frozen(Mapping[Key, Given]):
    """A dict that cannot be changed."""

    def __init__(self, entries: Mapping[Key, Given]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: Key) -> Given:
        return self._entries[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


Vectors = Frozen[str, tuple[Number, ...]]


def checked_joints(joints: Any) -> Vectors:
    if not isinstance(joints, Mapping) or not all(isinstance(name, str) for name in joints):
        raise ValueError(
            "joints must map names to coordinates, as in {'A': (0, 0), 'B': (1, 0)}, "
            f"not {reprlib.repr(joints)}"
        )
    if len(joints) > MAX_JOINTS:
        raise ValueError(f"joints may have at most {MAX_JOINTS} entries, not {len(joints)}")
    checked = {str(name): _coordinates(f"joint {name!r}", point) for name, point in joints.items()}
    examples = {len(point): name for name, point in checked.items()}
    if len(examples) > 1:
        raise ValueError(
            f"joints mix dimensions: {examples[2]!r} has 2 coordinates and {examples[3]!r} has 3; "
            "give all 2 (planar) or all 3 (spherical)"
        )
    return Frozen(checked)


def _coordinates(what: str, point: Any) -> tuple[Number, ...]:
    parts = tuple(point) if isinstance(point, Vec | tuple | list) else ()
    if not is_symbolic(*parts):
        array = np.asarray(checks.number(what, parts or point))
        parts = tuple(array.tolist()) if array.ndim == 1 else ()
    if len(parts) not in (2, 3):
        raise ValueError(
            f"{what} must have 2 coordinates (planar) or 3 (a spherical axis), "
            f"not {reprlib.repr(point)}"
        )
    if not is_symbolic(*parts):
        largest = np.abs(np.array(parts)).max()
        if len(parts) == 3 and not largest:
            raise ValueError(f"{what} must be an axis, but (0, 0, 0) has no direction")
        if len(parts) == 2 and largest > checks.LONGEST:
            raise ValueError(
                f"{what} must have coordinates within ±{checks.LONGEST:g}, not {parts}: "
                "choose another unit"
            )
    return parts


def checked_links(links: Any, joints: Vectors) -> Links:
    """Each link as a tuple of names."""
    if isinstance(links, str | Mapping | Set) or not np.iterable(links):
        raise ValueError(
            "links must list each link's joints, frame first and driver second, as in "
            f"['AD', 'AB', 'BC', 'CD'], not {reprlib.repr(links)}"
        )
    checked = tuple(_link(number, link, joints) for number, link in enumerate(links))
    if len(checked) < 2:
        raise ValueError(f"links must hold at least a frame and a driver, not {list(checked)}")
    if unused := [name for name in joints if not links_with(checked, name)]:
        raise ValueError(f"joint {unused[0]!r} is on no link")
    return checked


def _link(number: int, link: Any, joints: Vectors) -> tuple[str, ...]:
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


def _by_joint(
    argument: str, given: Any, example: str, joints: Vectors, links: Links
) -> dict[str, Any]:
    """Checks that the keys of `slides` or `gears` are planar joints of exactly two links."""
    entries = checked_dict(argument, given, example)
    for name in entries:
        _require_planar_joint(argument, name, joints)
        if (count := len(links_with(links, name))) != 2:
            raise ValueError(f"{argument}[{name!r}] must be a joint of 2 links, not of {count}")
    return dict(entries)


def checked_dict(argument: str, given: Any, example: str) -> Mapping[Any, Any]:
    """An optional argument that must be a dict."""
    if given is not None and not isinstance(given, Mapping):
        raise ValueError(f"{argument} must be a dict such as {example}, not {reprlib.repr(given)}")
    return given or {}


def _require_planar_joint(argument: str, name: Any, joints: Vectors) -> None:
    if name not in joints:
        raise ValueError(
            f"{argument} names the unknown joint {reprlib.repr(name)}; "
            f"the joints are {list(joints)}"
        )
    if len(joints[name]) == 3:
        raise ValueError(f"{argument} are for planar linkages only, but {name!r} is an axis")


def checked_slides(slides: Any, joints: Vectors, links: Links) -> Vectors:
    checked = {}
    for name, given in _by_joint("slides", slides, "{'S': (1, 0)}", joints, links).items():
        what = f"slides[{name!r}]"
        parts = tuple(given) if isinstance(given, Vec | tuple | list) else ()
        if not is_symbolic(*parts):
            array = np.asarray(checks.number(what, parts or given))
            parts = tuple(array.tolist()) if array.ndim == 1 and array.any() else ()
        if len(parts) != 2:
            raise ValueError(
                f"{what} must be a direction (dx, dy) other than (0, 0), not {reprlib.repr(given)}"
            )
        checked[name] = parts
    return Frozen(checked)


def checked_gears(gears: Any, joints: Vectors, links: Links) -> Frozen[str, tuple[str, str]]:
    given = _by_joint("gears", gears, "{'W': ('A', 'B')}", joints, links)
    return Frozen({name: pair_of(f"gears[{name!r}]", x, joints) for name, x in given.items()})


def checked_slots(slots: Any, joints: Vectors) -> Frozen[str, tuple[str, str]]:
    checked = {}
    for name, line in checked_dict("slots", slots, "{'C': 'AG'}").items():
        _require_planar_joint("slots", name, joints)
        checked[name] = pair_of(f"slots[{name!r}]", line, joints)
    return Frozen(checked)


def checked_teeth(
    teeth: Any, gears: Mapping[str, tuple[str, str]], slides: Container[str]
) -> Frozen[str, tuple[int, int]]:
    checked = {}
    for name, counts in checked_dict("teeth", teeth, "{'W': (20, 60)}").items():
        what = _braced(f"teeth[{name!r}]")
        if name not in gears:
            raise ValueError(f"teeth names {name!r:.60}, but the meshes in gears are {list(gears)}")
        if any(centre in slides for centre in gears[name]):
            raise ValueError(
                f"{what} is for two gears, but this is a rack and pinion: put {name!r} at the "
                "pitch radius from the pinion's centre, which is module · teeth / 2"
            )
        if checks.real_array(what, counts).shape != (2,):
            raise ValueError(f"{what} must be two numbers of teeth, not {reprlib.repr(counts)}")
        first, second = (checks.whole(what, count, 1, 1_000_000) for count in counts)
        checked[name] = first, second
    return Frozen(checked)


def checked_lengths(lengths: Any, joints: Vectors) -> Frozen[str | tuple[str, str], float]:
    checked, seen = {}, dict[frozenset[str], object]()
    for key, value in checked_dict("lengths", lengths, "{'AB': 15}").items():
        pair, what = pair_of("a key of lengths", key, joints), _braced(f"lengths[{key!r}]")
        if seen.setdefault(frozenset(pair), key) != key:
            raise ValueError(f"lengths has {seen[frozenset(pair)]!r} and {key!r}, which are one")
        # A key such as "A0A" is kept as a tuple, so that every key unpacks into its two names.
        key = key if len(key) == 2 else pair
        if len(joints[pair[0]]) == 3:
            checked[key] = checks.single(what, checks.angle(what, value, 0, np.pi, ends=False))
        else:
            checked[key] = checks.one_length(what, value)
    return Frozen(checked)


def _braced(name: str) -> str:
    """The name with its braces doubled, for a message that will still be formatted."""
    return name.replace("{", "{{").replace("}", "}}")


def graph_of(
    links: Links, slides: Mapping[str, object], gears: Mapping[str, tuple[str, str]], drive: Any
) -> JointGraph:
    """Builds the graph. It refuses a linkage whose mobility, by Gruebler's count, exceeds 1."""
    if both := [name for name in slides if name in gears]:
        raise ValueError(f"joint {both[0]!r} is in both slides and gears, but can be only one")
    joints: list[Constraint] = []
    for name in dict.fromkeys(name for link in links for name in link):
        for pair in combinations(links_with(links, name), 2):
            if name in gears:
                joints.append(_mesh(name, pair, gears[name], links, slides, gears))
            else:
                joints.append((Slide if name in slides else Pin)(name, pair))
    graph = JointGraph(links, tuple(joints), _drive(drive, joints, links))
    shared = Counter(name for link in links for name in link)
    for number in range(1, len(links)):
        held = sum(shared[name] > 1 for name in links[number])
        if held < 2 and number not in graph.drive.links:
            raise ValueError(
                f"{named(links, number)} is loose: it shares {held} of its joints with other "
                "links and needs 2, so the mobility is not 1"
            )
    if (mobility := (structure := graph.structure()).mobility) > 1:
        raise ValueError(
            f"the mobility must be 1, not {mobility}: {len(links)} links and "
            f"{structure.joint_counts.total()} joints need more than one driver"
        )
    for pair in dict.fromkeys(joint.links for joint in joints):
        between = [j for j in joints if j.links == pair]
        if len(between) > 1 and not all(isinstance(joint, Slide) for joint in between):
            raise ValueError(
                f"{graph.named(*pair)} share the joints {[joint.name for joint in between]}, so "
                "they cannot move against each other: describe them as one link"
            )
    return graph


def _mesh(
    name: str,
    gears: tuple[int, int],
    centres: tuple[str, str],
    links: Links,
    slides: Container[str],
    meshes: Container[str],
) -> Mesh:
    carriers = [k for k, link in enumerate(links) if k not in gears and {*centres} <= {*link}]
    for first, second in (centres, centres[::-1]):
        on_gears = first in links[gears[0]] and second in links[gears[1]]
        racks = [centre for centre in centres if centre in slides]
        if carriers and on_gears and len(racks) < 2 and not any(x in meshes for x in centres):
            if not racks:
                return Mesh(name, gears, (first, second), carriers[0])
            earlier, later = links_with(links, racks[0])
            slide = Slide(racks[0], (earlier, later))
            return Rack(name, gears, (first, second), carriers[0], slide)
    raise ValueError(
        f"gears[{name!r}] must name the two pins that join {named(links, gears[0])} and "
        f"{named(links, gears[1])} to one third link, not {centres}; for a rack, name its slide "
        "in place of a pin"
    )


def _drive(name: Any, joints: list[Constraint], links: Links) -> Drive:
    drivable = [joint for joint in joints if not isinstance(joint, Mesh)]
    usual = [joint for joint in drivable if joint.links == (0, 1)]
    if name is None:
        if not usual:
            raise ValueError(
                f"the driver, {named(links, 1)}, must turn about a joint of the frame, "
                f"{named(links, 0)}, or slide on it; any other driven joint is named in `drive`"
            )
        name = usual[0].name
    found = [joint for joint in drivable if isinstance(name, str) and joint.name == name]
    if not found:
        names = list(dict.fromkeys(joint.name for joint in drivable))
        raise ValueError(
            f"drive must be a pin or a slide, one of {names}, or the two ends of a cylinder as a "
            f"tuple, not {reprlib.repr(name)}"
        )
    if len(found) > 1 and found[0] not in usual:
        raise ValueError(
            f"drive must be a joint of two links, but {name!r} joins "
            f"{list(links_with(links, name))}: give the driven pair a name of its own "
            "at the same place"
        )
    return Drive(name, found[0].links, isinstance(found[0], Slide))


def require_sound(description: Description) -> None:
    """Refuses a link that has no length, and a pitch point that is not where one can be."""
    graph, given = description.graph, description.given
    for number, span in enumerate(description.spans):
        slides = any(isinstance(graph.joint(name), Slide) for name in graph.links[number])
        rotor = len(graph.links) > 2 and sum(map(bool, map(graph.joint, graph.links[number]))) < 2
        if number and not slides and not rotor and span <= description.rounding:
            place = "on one axis" if description.spherical else "at one point"
            raise ValueError(f"{graph.named(number)} has no length: its joints lie {place}")
    checks.length("the longest link", description.size)
    for mesh in (joint for joint in graph.joints if isinstance(joint, Mesh)):
        if isinstance(mesh, Rack):
            _require_tangent(mesh, description)
            continue
        pitch, (first, second) = given[mesh.name], (given[name] for name in mesh.centres)
        apart = [float((p - q).norm()) for p, q in combinations((first, second, pitch), 2)]
        if min(apart) <= description.rounding:
            raise ValueError(
                f"the pitch point {mesh.name!r} and the gears' centres {mesh.centres} must be "
                "three different points"
            )
        nearest = first + (second - first) * mesh.share(given)
        if (nearest - pitch).norm() > 1e-6 * apart[0]:
            raise ValueError(
                f"the pitch point {mesh.name!r} must lie on the line through {mesh.centres}, "
                f"such as at ({nearest.x:.10g}, {nearest.y:.10g})"
            )


def _require_tangent(rack: Rack, description: Description) -> None:
    """The rack's pitch line must touch the pinion's pitch circle at the pitch point."""
    given, along = description.given, description.directions[rack.slide.name]
    centre = rack.centres[rack.pinion(given)]
    radius = given[rack.name] - given[centre]
    if not np.absolute(radius.dot(along)) < 1e-6 * radius.norm():
        raise ValueError(
            f"the line from the pinion's centre {centre!r} to the pitch point {rack.name!r} is the "
            f"pitch radius, so it must be perpendicular to the rack's slide {rack.slide.name!r}"
        )
