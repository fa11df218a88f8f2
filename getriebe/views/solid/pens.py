"""The traced points of a planar solid model: each holds a pen that draws its path on the board."""

import numpy as np

from ...calculus import Truth
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import Part
from .board import OUT, lifted
from .layers import Post
from .links import EYE, Layered, Pieces

# The radii of a pen and of the line that it draws.
PEN, _LINE = 0.014, 0.0035


def pen_posts(model: Layered) -> dict[str, Post]:
    """A post down to the board for each traced point that lies on one moving link only."""
    return {
        name: Post(name, (0, *model.holders[name]), PEN, "the pen")
        for name in model.skeleton.traced
        if name not in model.pins and model.holders.get(name, [0]) != [0]
    }


def _has_space(model: Layered, pen: Post, link: int) -> Truth:
    """Whether the pen clears the links below it at all times, and the pins of its own link."""
    clashes = model.stack(model.paths).blocked(pen, model.order)
    clear: Truth = np.equal(sum(np.where(clash.when, 1.0, 0.0) for clash in clashes), 0)
    for other in (name for name in model.outlines[link] if name != pen.name):
        clear = clear & ((model.now[pen.name] - model.now[other]).norm() > EYE + PEN)
    return clear


def traced_path(model: Layered, name: str) -> Pieces:
    """A point's path, with its pen. If the pen has no space, the path floats above the link."""
    path, pen = model.paths[name], pen_posts(model).get(name)
    if pen is None:
        return kit.mark("path", kit.wire(lifted(path, 0.001), _LINE))
    link, letter = model.holders[name][0], model.letter(name)
    clear = _has_space(model, pen, link)
    foot, top = lifted(model.now[name], 0.0), model.heights(link)[1] + 0.02
    shank = model.peg(name, 0.04, top, PEN, when=clear)
    tip = kit.cone(foot, OUT, model.play, 0.04, (0.002, PEN), clear)
    return [
        Part(f"pen {letter}", "path", [shank, tip]),
        model.part(link, [], holes=shank),
        kit.mark("path", kit.wire(lifted(path, np.where(clear, 0.001, top)), _LINE)),
        Label(foot + OUT * top, f"pen {letter}", "path", when=clear),
        Label(foot + OUT * top, letter, centred=True, when=np.logical_not(clear)),
    ]
