"""What the solid form needs to know of a running linkage."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...mechanisms.linkage.description import Description
from ...mechanisms.linkage.joints import Mesh, Slide
from ..solid.links import Cog, Skeleton, Track
from .live import LiveLinkage
from .planar import PlanarScene
from .scenes import Outlines, roles_in

_FEWEST_TEETH, _MOST_TEETH = 14, 130


def pinned(run: LiveLinkage, outlines: Outlines, traced: Sequence[str]) -> Skeleton:
    graph = run.graph
    links = [[x for x in link if not isinstance(graph.joint(x), Slide | Mesh)] for link in outlines]
    drive, paths = (graph.drive.name, graph.drive.links[1]), run.motion.points(run.angles)
    return Skeleton(links, roles_in(graph), run.pose, paths, drive, run.limited, traced)


def planar(scene: PlanarScene, traced: Sequence[str], example: Description) -> Skeleton:
    whole = pinned(scene.run, scene.outlines, traced)
    now, paths, guides = dict(whole.now), dict(whole.paths), []
    for name, slot in scene.slots.items():
        guides.append(Track(name, f"start of {name}", f"end of {name}", slot.block, slot.guide))
        for points, one in ((now, slot), (paths, scene.swept[name])):
            points |= dict(zip(guides[-1][:3], (one.at, one.start, one.end), strict=True))
    gears = [_wheels(scene, mesh, example) for mesh in scene.meshes]
    return replace(whole, now=now, paths=paths, guides=guides, gears=gears)


def _wheels(scene: PlanarScene, mesh: Mesh, example: Description) -> tuple[Cog, Cog]:
    """With teeth, if few enough give their ratio; the sliders leave that as it is."""
    first, second = (example.given[mesh.name] - example.given[x] for x in mesh.centres)
    exact, is_internal = float(first.norm() / second.norm()), first.dot(second) > 0
    ratio = Fraction(exact).limit_denominator(_MOST_TEETH)
    counts = np.array([ratio.numerator, ratio.denominator])
    counts *= -(-_FEWEST_TEETH // max(1, min(*counts, np.ptp(counts) if is_internal else 99)))
    counts *= abs(ratio / exact - 1) < 1e-6 and counts.max() <= _MOST_TEETH

    def wheel(side: int) -> Cog:
        run, given, link = scene.run, scene.description.given, mesh.links[side]
        spoke, teeth = given[mesh.name] - given[mesh.centres[side]], int(counts[side])
        # Half a pitch brings the second gear's gap to the first one's tooth.
        shift = np.pi / teeth if side and teeth and not is_internal else 0.0
        angle = spoke.angle() + run.motion.turn(run.held, link) + shift
        internal = bool(is_internal and (exact < 1) == side)
        return Cog(link, mesh.centres[side], spoke.norm(), angle, teeth, internal)

    return wheel(0), wheel(1)
