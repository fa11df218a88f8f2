"""A solid model's parts as closed bodies. This needs manifold3d, of the extra `solid`."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from .mesh import axes_of, loops_of, on_shell, steps_in_turn
from .shapes import Shape, Solid


def body_of(shape: Shape, fineness: int = 1) -> Manifold:
    """The shape as a closed body, with `fineness` times as many facets as on the screen."""
    if shape.form == "wire":
        balls = (Manifold.sphere(shape.high, 8).translate(x) for x in shape.outline.to_array())
        return union([Manifold.batch_hull([*pair]) for pair in pairwise(balls)])
    loops, (low, high) = loops_of(shape), sorted(map(float, (shape.low, shape.high)))
    # On a large sphere a shell's outline is tiny, so it is scaled to a size of 1 for extruding.
    size = np.abs(loops[0]).max(initial=1e-30) if shape.form == "shell" else 1.0
    section = CrossSection.even_odd([loop / size for loop in loops if len(loop) > 2])
    # manifold3d may crash on a sliver, such as the web of a straight link.
    if section.area() < 1e-9 or high - low < 1e-9:
        return Manifold()
    if shape.form == "prism":
        body = section.extrude(high - low).translate((0, 0, low))
    elif shape.form == "turned":
        facets = fineness * steps_in_turn(loops[0])
        body = section.revolve(facets, min(np.degrees(high - low), 360))
        body = body.rotate((0, 0, np.degrees(low)))
    else:
        thin = 0.01
        body = section.extrude(thin)
        body = body.refine_to_length(0.12 / fineness).warp_batch(
            lambda points: on_shell(points * (size, size, (high - low) / thin) + (0, 0, low))
        )
    return body.transform(np.column_stack([*axes_of(shape), shape.at.to_array()]))


def union(bodies: list[Manifold]) -> Manifold:
    return Manifold.batch_boolean(bodies, OpType.Add)


def bodies(solid: Solid, fineness: int = 1) -> dict[str, Manifold]:
    """The bodies of a solid model by their names, with their holes cut out."""
    found: dict[str, tuple[list[Manifold], ...]] = defaultdict(lambda: ([], []))
    for part in (part for part in solid.parts if part.use != "mark"):
        for shapes, made in zip((part.shapes, part.holes), found[part.name], strict=True):
            made += [body_of(shape, fineness) for shape in shapes if shape.when]
    return {name: union(full) - union(holes) for name, (full, holes) in found.items() if full}
