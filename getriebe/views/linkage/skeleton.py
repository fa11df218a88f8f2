"""Turns a `LiveLinkage` into the `Skeleton` from which its solid model is built."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil

import numpy as np

from ...mechanisms.linkage.description import Description
from ...mechanisms.linkage.joints import Mesh, Slide
from ..solid.links import Gear, Guide, Skeleton
from .live import LiveLinkage
from .planar import PlanarScene
from .scenes import Outlines, roles_in

_FEWEST_TEETH, _MOST_TEETH = 14, 130


def pinned(run: LiveLinkage, outlines: Outlines, traced: Sequence[str]) -> Skeleton:
    """The links with their pins and tracer points, but without slides and gears."""
    graph = run.graph
    links = [[x for x in link if not isinstance(graph.joint(x), Slide | Mesh)] for link in outlines]
    drive, paths = (graph.drive.name, graph.drive.links[1]), run.motion.points(run.angles)
    return Skeleton(links, roles_in(graph), run.pose, paths, drive, run.limited, traced)


def planar(scene: PlanarScene, traced: Sequence[str], example: Description) -> Skeleton:
    """A planar linkage with its slides and gears. `example` has the dimensions it opens with."""
    whole = pinned(scene.run, scene.outlines, traced)
    now, paths, guides = dict(whole.now), dict(whole.paths), []
    for name, slot in scene.slots.items():
        start, end = f"start of {name}", f"end of {name}"
        guides.append(Guide(name, start, end, slot.block, slot.guide))
        for points, placed in ((now, slot), (paths, scene.swept[name])):
            points |= {name: placed.at, start: placed.start, end: placed.end}
    gears = [_gear_pair(scene, mesh, example) for mesh in scene.meshes]
    return replace(whole, now=now, paths=paths, guides=guides, gears=gears)


def _tooth_counts(ratio: float, is_internal: bool) -> tuple[int, int]:
    """The fewest teeth that give this ratio of radii, or (0, 0) if too many would be needed."""
    fraction = Fraction(ratio).limit_denominator(_MOST_TEETH)
    first, second = fraction.as_integer_ratio()
    # A ring gear also needs enough teeth more than its pinion, or their tips would collide.
    fewest = min(first, second, abs(first - second)) if is_internal else min(first, second)
    factor = ceil(_FEWEST_TEETH / max(1, fewest))
    if abs(fraction / ratio - 1) >= 1e-6 or factor * max(first, second) > _MOST_TEETH:
        return 0, 0
    return factor * first, factor * second


def _gear_pair(scene: PlanarScene, mesh: Mesh, example: Description) -> tuple[Gear, Gear]:
    """The two gears of a mesh. The sliders keep the ratio, so `example` gives the teeth."""
    first, second = (example.given[mesh.name] - example.given[x] for x in mesh.centres)
    ratio, is_internal = float(first.norm() / second.norm()), bool(first.dot(second) > 0)
    counts, larger_side = _tooth_counts(ratio, is_internal), int(ratio < 1)

    def gear(side: int) -> Gear:
        run, given, link = scene.run, scene.description.given, mesh.links[side]
        spoke, teeth = given[mesh.name] - given[mesh.centres[side]], counts[side]
        # Rotating the second gear by half a pitch puts its gap opposite the first one's tooth.
        shift = np.pi / teeth if side and teeth and not is_internal else 0.0
        angle = spoke.angle() + run.motion.turn(run.held, link) + shift
        is_ring = is_internal and side == larger_side
        return Gear(link, mesh.centres[side], spoke.norm(), angle, teeth, is_ring)

    return gear(0), gear(1)
