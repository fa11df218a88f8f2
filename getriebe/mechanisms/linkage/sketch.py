"""From a sketch and some lengths to a pose: the links are resized, and then assembled again."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, is_symbolic
from .. import checks
from .continuation import origins_of
from .description import Description, SlotBlock, links_with
from .dyad import Dyad
from .geometry import Arms, Points, angle_about, distance, placed, quarter_turned, side_of, spoke
from .joints import Mesh, Slide
from .lines import Pair, link_of
from .loops import Loops
from .order import AssurGroup, general_order
from .placement import ByVector
from .pose import Poses
from .train import Train

Lengths = Mapping[Pair, Number]

# After each group, only so many assemblies are kept: those that are nearest to the sketch.
_BEST_SO_FAR = 16


def with_lengths(sketch: Description, lengths: Lengths) -> Description:
    """The nearest pose with these lengths, on the sketch's own frame."""
    meshes = {joint.name for joint in sketch.graph.joints if isinstance(joint, Mesh)}
    wrong = {}
    for (p, q), length in lengths.items():
        link, now = link_of((p, q), sketch), distance(sketch.given[p], sketch.given[q])
        if now <= sketch.rounding:
            raise ValueError(f"the sketch has {p!r} and {q!r} at one point: draw them apart")
        wrong[p, q] = np.absolute(now - length) > 10 * sketch.rounding
        if wrong[p, q] and link == 0 and meshes.isdisjoint((p, q)):
            raise ValueError(
                f"the frame's joints stay where they are, {p!r} and {q!r} at a distance of "
                f"{now:.10g}, not {length:.10g}: change their coordinates"
            )
    if not any(wrong.values()) and not misplaced_slots(sketch):
        return sketch
    moving = {p: x for p, x in lengths.items() if wrong[p] or link_of(p, sketch) > 0}
    return fitted(sketch, moving, nearest=True)


def misplaced_slots(description: Description) -> list[SlotBlock]:
    """The slots whose pin does not lie on their line."""

    def is_off(slot: SlotBlock) -> bool:
        arm = description.given[slot.point] - description.given[slot.line[0]]
        return bool(
            np.absolute(description.directions[slot.slide].wedge(arm)) > 1e3 * description.rounding
        )

    return [slot for slot in description.graph.slots if is_off(slot)]


def fitted(sketch: Description, lengths: Lengths, nearest: bool = False) -> Description:
    """The pose with these lengths.

    With `nearest`, all assemblies are tried. Without it, the lengths may be numbers of a tape.
    """
    graph = sketch.graph
    own: list[dict[Pair, Number]] = [{} for _ in graph.links]
    radii = {}
    for pair, length in lengths.items():
        pitch = next((name for name in pair if isinstance(graph.joint(name), Mesh)), None)
        if pitch is None:
            own[link_of(pair, sketch)] |= {pair: length, pair[::-1]: length}
        else:
            radii[pitch] = pair[pair[0] == pitch], length
    shapes = tuple(_resized(sketch, link, named) for link, named in enumerate(own))
    found = assembled(sketch, shapes, nearest)
    points = dict(found.given)
    for pitch, (centre, radius) in radii.items():
        points[pitch] = placed(points[centre], points[pitch], radius)
    for (p, q), length in lengths.items():
        apart = distance(points[p], points[q])
        checks.require(
            np.absolute(apart - length) < 1e-9 * length + 10 * sketch.rounding,
            f"the lengths of link {link_of((p, q), sketch)} contradict each other: one of them "
            "comes to {}, not {}",
            apart,
            length,
        )
    return Description.of(graph, points, found.directions)


def _resized(sketch: Description, link: int, lengths: Lengths) -> Points:
    """The link's points with these lengths. Its first joint and its direction do not change."""
    graph, given = sketch.graph, sketch.given
    if not lengths:
        return given
    mentioned, pins = {name for name, _ in lengths}, graph.pins(link)
    names = [n for n in graph.links[link] if n in mentioned or n in pins or not graph.joint(n)]
    names.sort(key=lambda name: (name not in pins, name != graph.drive.name))

    def apart(p: str, q: str) -> bool:
        return bool(spoke(given[p], given[q]).norm() > sketch.rounding)

    p, q = min(lengths, key=lambda pair: [*map(names.index, pair)])
    shape = {p: given[p], q: placed(given[p], given[q], lengths[p, q])}
    while left := [name for name in names if name not in shape]:
        name = max(left, key=lambda new: sum((old, new) in lengths for old in shape))
        spans = {old: distance(given[old], given[name]) for old in shape}
        first, *rest = sorted(shape, key=lambda old: ((old, name) not in lengths, spans[old]))
        second = next(old for old in rest if apart(first, old))
        near, far = (lengths.get((old, name), spans[old]) for old in (first, second))
        arms = Arms(near, far, sketch.spherical)
        before, now = (given[first], given[second], given[name]), (shape[first], shape[second])
        aside = quarter_turned(before[0], spoke(*before[:2]).unit()).dot(before[2] - before[0])
        if np.absolute(aside) <= sketch.rounding and (second, name) not in lengths:
            # A straight link stays straight, though one of its distances must then give way.
            shape[name] = placed(*now, arms.first, angle_about(*before))
        else:
            shape[name] = _corner(arms, *now, side_of(*before), sketch.rounding, link)
    anchor, *others = names
    towards = next(name for name in others if apart(anchor, name))
    if (anchor, towards) != (p, q):
        tip = placed(given[anchor], given[towards], distance(shape[anchor], shape[towards]))
        back = ByVector.by_points((shape[anchor], shape[towards]), (given[anchor], tip))
        shape = {name: back.carried(point) for name, point in shape.items()}
    return given | shape


def _corner(arms: Arms, p: Vec, q: Vec, side: Number, rounding: float, link: int) -> Vec:
    clearance = arms.clearance(p, q)
    checks.require(
        clearance >= -rounding,
        f"the lengths {{}}, {{}} and {{}} of link {link} make no triangle; a distance that is not "
        "named stays as in the sketch",
        arms.first,
        arms.second,
        distance(p, q),
    )
    folded, stretched = arms.factors(p, q)
    root = np.sqrt(np.where(clearance > rounding, folded * stretched, 0.0))
    return arms.apex(p, q, side * root)


def assembled(
    sketch: Description, shapes: tuple[Points, ...], nearest: bool = False
) -> Description:
    """Assembles links of these shapes, with the input at zero.

    Each dyad keeps the side that it has in the sketch, unless the `nearest` pose is wanted.
    """
    loose = _with_slots_on_their_lines(replace(sketch, shapes=shapes))

    def deviation(pose: Poses) -> float:
        names = {name for link in pose.placements for name in sketch.graph.links[link]}
        offsets = (pose.point(name) - sketch.given[name] for name in names if _is_fixed(name, pose))
        return sum(float(offset.dot(offset)) for offset in offsets)

    poses = [Poses(loose, 0.0)]
    for group in general_order(sketch.graph):
        poses = [way for pose in poses for way in _ways(group, sketch, pose, nearest)]
        if not poses:
            raise ValueError(
                f"with these lengths {sketch.graph.named(*group.links)} cannot be assembled at "
                "this angle of the driver: check the lengths, or sketch the driver at another angle"
            )
        if len(poses) > 1:
            poses = sorted(poses, key=deviation)[:_BEST_SO_FAR]
    slides = (joint for joint in sketch.graph.joints if isinstance(joint, Slide))
    directions = {slide.name: slide.direction(poses[0]) for slide in slides}
    return Description.of(sketch.graph, poses[0].points(), directions)


def _with_slots_on_their_lines(loose: Description) -> Description:
    """Lays each slot's slide along its line, as that line lies on the resized link."""
    shapes, directions = [dict(shape) for shape in loose.shapes], dict(loose.directions)
    for _, (start, end), slide in loose.graph.slots:
        shape = shapes[links_with(loose.graph.links, slide)[0]]
        shape[slide], directions[slide] = shape[start], (shape[end] - shape[start]).unit()
    return replace(loose, shapes=tuple(shapes), directions=directions)


def _is_fixed(name: str, pose: Poses) -> bool:
    """Whether all links are placed that are needed to locate this point."""
    joint = pose.description.graph.joint(name)
    return not isinstance(joint, Slide | Mesh) or pose.placements.keys() >= set(joint.involves)


def _ways(
    group: AssurGroup, sketch: Description, before: Poses, both_sides: bool
) -> Iterator[Poses]:
    if group.kind == "loops":
        loops = Loops(before.description, origins_of(group, before), lambda _: before.copy())
        yield from filter(None, [loops.nearest()])
    elif group.kind == "train":
        Train.of(group, sketch).solve(pose := before.copy())
        yield pose
    else:
        dyad = Dyad.of(group, sketch)
        closure = dyad.closure(before)
        closes = closure.square > checks.ROUNDING * closure.scale**2
        if is_symbolic(closes):
            links = " and ".join(map(str, group.links))
            message = f"with these lengths links {links} cannot be assembled at the starting angle"
            checks.require(closes, message)
        if is_symbolic(closes) or closes:
            for side in (dyad.side, -dyad.side)[: 1 + both_sides]:
                replace(dyad, side=side).solve(pose := before.copy())
                yield pose
