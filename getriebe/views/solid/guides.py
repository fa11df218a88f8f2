"""The slides of a planar solid model: each is a block that runs in a slotted guide."""

from collections.abc import Iterator

import numpy as np

from ...drawing.solid import kit
from .board import plate
from .layers import Pad, Post, nearest
from .links import BAR, Guide, Layered, Pieces

# Half the length and half the width of a block, and half the outer width of its guide.
_HALF_LENGTH, _HALF_WIDTH, _GUIDE = 0.036, 0.018, 0.036
# The distance from the end of a slot to the leg that carries it.
_OVERHANG = _GUIDE + 0.01


def _legs(guide: Guide) -> tuple[str, ...]:
    """The names of the two legs on which a guide of the frame stands. Other guides have none."""
    return () if guide.link else (f"{guide.start} leg", f"{guide.end} leg")


class Guides:
    """Adds the slides to a model.

    A guide on a moving link lies in the layer of that link, and arms join it to the link's points.
    A guide of the frame is a body of its own, so that it can lie in any layer.
    """

    def __init__(self, model: Layered) -> None:
        self.model = model
        self.bodies = {x: x.link or model.add_body(0) for x in model.skeleton.guides}
        for guide in self.bodies:
            self._assign_pins(guide)
        for guide in self.bodies:
            model.outlines[guide.block].append(guide.at)
        self.arms = [arm for guide in self.bodies for arm in self._add_supports(guide)]

    def _assign_pins(self, guide: Guide) -> None:
        """A block owns its pins, because there is no space on it for a cap."""
        model, owners = self.model, self.model.owners
        owners |= {guide.at: guide.block} | dict.fromkeys(_legs(guide), 0)
        for name in (name for name in model.outlines[guide.block] if name in model.pins):
            # There is no space beside a gear's shaft either, so a pin on a gear has no cap at all.
            if geared := [k for k in model.holders[name] if k and k in model.skeleton.geared]:
                if name not in owners:
                    owners[name] = owners[guide.at] = geared[0]
                model.uncapped.add(name)
            owners.setdefault(name, guide.block)

    def _add_supports(self, guide: Guide) -> Iterator[tuple[int, str, str]]:
        """Adds the points at which the guide is held. Yields each arm as its link and two ends."""
        model = self.model
        corners = model.outlines[guide.link] if guide.link else []
        if not corners:
            for points in (model.now, model.paths):
                beyond = (points[guide.end] - points[guide.start]).unit() * _OVERHANG
                points[f"{guide.start} leg"] = points[guide.start] - beyond
                points[f"{guide.end} leg"] = points[guide.end] + beyond
            if guide.link:
                corners.append(f"{guide.start} leg")
            return
        for corner in corners:
            name = f"{guide.at} toward {corner}"
            # An arm ends in the wall of the guide, so that it leaves the slot free.
            for points in (model.now, model.paths):
                inside = nearest(points[corner], points[guide.start], points[guide.end])
                out = points[corner] - inside
                points[name] = inside + out * (0.75 * _GUIDE / np.maximum(out.norm(), 1e-9))
            yield guide.link, corner, name

    def pads(self) -> Iterator[Pad]:
        model = self.model
        for link, corner, end in self.arms:
            yield Pad(link, (corner, end), BAR, model.own(link), model.name(link))
        for guide, body in self.bodies.items():
            ends, letter = _legs(guide) or (guide.start, guide.end), model.letter(guide.at)
            yield Pad(body, ends, _GUIDE, frozenset({guide.at, *ends}), f"the guide {letter}")

    def posts(self) -> Iterator[Post]:
        for guide, body in self.bodies.items():
            letter, radius = self.model.letter(guide.at), np.hypot(_HALF_LENGTH, _HALF_WIDTH)
            yield Post(guide.at, (guide.block, body), radius, f"the slider {letter}")
            for leg in _legs(guide):
                yield Post(leg, (0, body), BAR, f"a leg of the guide {letter}")

    def arm_pieces(self) -> Iterator[Pieces]:
        model = self.model
        for link, p, q in self.arms:
            low, high = model.heights(link)
            yield model.part(link, model.bar(model.now[p], model.now[q], low + 0.003, high - 0.003))

    def pieces(self) -> Iterator[Pieces]:
        """Each guide with its slot, and the tongue by which its block reaches into the slot."""
        model, now, play = self.model, self.model.now, self.model.play
        for guide, body in self.bodies.items():
            low, high = model.heights(body)
            start, way = now[guide.start], now[guide.end] - now[guide.start]
            length, overhang = way.norm(), 0 if guide.link else _OVERHANG
            slot = kit.stadium(0.0, length, _HALF_WIDTH + play)
            outline = kit.stadium(-overhang, length + overhang, _GUIDE)
            shapes = [plate(outline, low, high, start, way, slot)]
            shapes += [model.peg(leg, -0.01, low + play, BAR) for leg in _legs(guide)]
            yield model.part(guide.link, shapes, plate(slot, low - play, high + play, start, way))

            block_low, block_high = model.heights(guide.block)
            tongue = kit.rectangle(-_HALF_LENGTH, _HALF_LENGTH, -_HALF_WIDTH, _HALF_WIDTH)
            heights = min(low, block_low + play), max(high, block_high - play)
            yield model.part(guide.block, plate(tongue, *heights, now[guide.at], way))
