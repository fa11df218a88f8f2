"""The solid model of any planar linkage: plates in layers, in front of an upright board.

guides.py adds the slides, gear_pairs.py the gears, and pens.py the traced points.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations

import numpy as np

from ...calculus import Number, Vec, box, join
from ...drawing.solid import kit
from ...drawing.solid.shapes import PLAY, Shape, Solid
from .board import BOARD, OUT, board, drive_arrow, knob, lifted, plate
from .gear_pairs import GearPairs
from .guides import Guides
from .layers import Pad, Post
from .links import BAR, EYE, PIN, PITCH, THICK, Layered, Pieces, Skeleton
from .pens import PEN, pen_posts, traced_path


def _scale(skeleton: Skeleton, extent: Number) -> Number:
    """The length that the model takes as 1, which sets the thickness of all its parts.

    It is the linkage's extent, or less if the round ends of a short link would then overlap.
    """
    link_counts = Counter(name for link in skeleton.links for name in link)
    lengths = [
        (skeleton.now[p] - skeleton.now[q]).norm()
        for number, link in enumerate(skeleton.links)
        for p, q in combinations(link, 2)
        if link_counts[p] > 1 and link_counts[q] > 1 and number not in skeleton.geared
    ]
    return np.maximum(reduce(np.minimum, (x / (3.4 * EYE) for x in lengths), extent), extent / 4)


class PlanarSolid(Layered):
    """Builds a planar linkage. Choose the layers with `best_order`, and pass them to `solid`."""

    underside = -BOARD

    def __init__(self, skeleton: Skeleton, play: float = PLAY) -> None:
        paths = list(skeleton.paths.values())
        for gear in (gear for pair in skeleton.gears for gear in pair):
            corner = Vec(1.0, 1.0) * gear.radius
            paths += [skeleton.paths[gear.centre] + corner * x for x in (-1.1, 1.1)]
        low, high = box(paths)
        scale = _scale(skeleton, np.maximum(*(high - low)))
        self.size = (high - low) / scale
        now, swept = (
            {name: (at - low) / scale for name, at in points.items()}
            for points in (skeleton.now, skeleton.paths)
        )
        super().__init__(skeleton, now, swept, 1.0, play)
        self.gear_pairs = GearPairs(self, scale)
        self.guides = Guides(self)

    def axis(self, point: Vec) -> tuple[Vec, Vec]:
        return lifted(point, 0.0), OUT

    def bar(self, p: Vec, q: Vec, low: Number, high: Number) -> Shape:
        return plate(kit.rectangle(0.0, (q - p).norm(), -BAR, BAR), low, high, p, q - p)

    def link_at(self, body: int, name: str) -> int:
        gears = [gear for gear in self.gear_pairs.pairs.get(body, ()) if gear.centre == name]
        return gears[0].link if gears else self.link_of_body[body]

    def sides(self, body: int) -> list[tuple[str, str]]:
        # The frame is the board, and so needs no bars.
        return super().sides(body) if body else []

    def own(self, body: int) -> frozenset[str]:
        return super().own(body) | {x.at for x, held in self.guides.bodies.items() if held == body}

    def pads(self) -> Iterator[Pad]:
        for pad in super().pads():
            corners = tuple(self.outlines[pad.body])
            if not pad.body or len(corners) < 3:
                yield pad
            elif pad.corners[0] == corners[0]:
                # A plate is filled, so one polygon replaces the pads of all its sides.
                yield pad._replace(corners=corners)
        yield from (*self.guides.pads(), *self.gear_pairs.pads())

    def posts(self) -> Iterator[Post]:
        yield from (*super().posts(), *self.guides.posts())

    def optional_posts(self) -> list[Post]:
        return list(pen_posts(self).values())

    def may_come_next(self, below: frozenset[int], body: int) -> bool:
        return self.gear_pairs.may_come_next(below, body)

    def bodies(self) -> list[int]:
        """The two links of a driving cylinder come last, so that they lie in front."""
        driven = [guide for guide in self.skeleton.guides if guide.at == self.skeleton.drive[0]]
        cylinder = {link for guide in driven for link in (guide.block, guide.link) if link}
        return sorted(super().bodies(), key=lambda body: body in cylinder)

    def lower_end(self, name: str, height: Number, cap: Number) -> tuple[Number, Pieces]:
        """The driving shaft passes through the board, and ends in a knob in place of a cap."""
        link = self.owners[name]
        if self.skeleton.drive != (name, link) or 0 not in self.holders[name]:
            return super().lower_end(name, height, cap)
        crank_pin = next((other for other in self.outlines[link] if other != name), name)
        square, handle = knob(self.now[name], self.now[crank_pin] - self.now[name], height, PIN)
        return height, [self.part(link, square), handle]

    def _web(self, body: int) -> Pieces:
        """The plate that fills the space between the bars of a link with three or more points."""
        low, high = self.heights(body)
        outline = join(*(self.now[name] for name in self.outlines[body]))
        return self.part(body, plate(outline, low + 0.12 * THICK, high - 0.02 * THICK))

    def _drive_arrow(self) -> Pieces:
        """A straight arrow beside a driven slide, or a round one about a driven pin."""
        name, link = self.skeleton.drive
        guide = next((guide for guide in self.skeleton.guides if guide.at == name), None)
        if guide is None:
            return drive_arrow(self.now[name], self.heights(link)[1] + 0.01, 0.09)
        along = (self.now[guide.end] - self.now[guide.start]).unit()
        at = self.now[name] + along.left() * 0.08
        half = along * (0.05 if link == guide.block else -0.05)
        start, end = (lifted(x, self.heights(guide.block)[1]) for x in (at - half, at + half))
        return kit.mark("ink", kit.arrow(start, end, 0.006))

    def solid(self, order: Sequence[int]) -> Solid:
        """The whole model, with its bodies in this order from the board forwards."""
        items, top = list(self.pieces(order)), len(order) * PITCH
        margin = Vec(0.07, 0.07) + Vec(0.04, 0.04) * bool(self.skeleton.guides)
        frame, bounds = board(-margin, self.size + margin, top)
        items += [
            list(self.guides.arm_pieces()),
            [self._web(k) for k, corners in enumerate(self.outlines) if k and len(corners) > 2],
            list(self.guides.pieces()),
            [self.gear_pairs.piece(body, gear) for body, gear in self.gear_pairs.gears],
            [traced_path(self, name) for name in self.skeleton.traced],
            [self._drive_arrow(), frame],
        ]
        bounds.append(lifted(kit.rectangle(0.0, self.size.x, 0.0, self.size.y), top))
        return Solid.of(items, bounds, finest=2 * PEN)
