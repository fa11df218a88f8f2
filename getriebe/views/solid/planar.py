"""Any planar linkage as plates in layers on a board, with blocks in slots, gears and pens."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations

import numpy as np

from ...calculus import Number, Truth, Vec, box, join, polar, sweep
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import PLAY, Part, Shape, Solid
from .board import BOARD, OUT, board, drive_arrow, gear, knob, lifted, plate, stadium
from .layers import Pad, Post, nearest
from .links import BAR, EYE, PIN, PITCH, THICK, Cog, Layered, Pieces, Skeleton, Track

# Half a block's length and width, and half the width of its guide.
_BLOCK, _GUIDE = (0.036, 0.018), 0.036
_PEN = 0.014


def _unit(skeleton: Skeleton, extent: Number) -> Number:
    """The length that thicknesses go by: the extent, or less if a link would be all eyes."""
    names = Counter(name for link in skeleton.links for name in link)
    lengths = [
        (skeleton.now[p] - skeleton.now[q]).norm()
        for number, link in enumerate(skeleton.links)
        for p, q in combinations(link, 2)
        if names[p] > 1 and names[q] > 1 and number not in skeleton.geared
    ]
    return np.maximum(reduce(np.minimum, (x / (3.4 * EYE) for x in lengths), extent), extent / 4)


class PlanarSolid(Layered):
    """Guides on the frame and pairs of gears are bodies too, so they can lie in any layer."""

    underside = -BOARD

    def __init__(self, skeleton: Skeleton, play: float = PLAY) -> None:
        paths = list(skeleton.paths.values())
        for wheel in (wheel for pair in skeleton.gears for wheel in pair):
            corner = Vec(1.0, 1.0) * wheel.radius
            paths += [skeleton.paths[wheel.centre] + corner * x for x in (-1.1, 1.1)]
        low, high = box(paths)
        self.scale = _unit(skeleton, np.maximum(*(high - low)))
        self.size = (high - low) / self.scale
        now, swept = (
            {name: (at - low) / self.scale for name, at in points.items()}
            for points in (skeleton.now, skeleton.paths)
        )
        super().__init__(skeleton, now, swept, 1.0, play)
        self.link_of = list(range(len(skeleton.links)))
        moving = [name for name in skeleton.traced if self.holders.get(name, [0]) != [0]]
        self.tracers = [name for name in moving if name not in self.pins]
        self.gears = {self._new_body(pair[0].link): pair for pair in skeleton.gears}
        for body, pair in self.gears.items():
            for wheel in pair:
                self.holders[wheel.centre].append(body)
                self.owners[wheel.centre] = wheel.link
        self.guides = {x: x.link or self._new_body(0) for x in skeleton.guides}
        for guide in self.guides:
            self.owners |= {guide.at: guide.block} | dict.fromkeys(self._legs(guide), 0)
            for name in (name for name in self.outlines[guide.block] if name in self.pins):
                # A cap has no room on the block, nor beside a gear's shaft.
                if link := next((k for k in self.holders[name] if k in skeleton.geared), None):
                    self.owners |= {name: link, guide.at: link} if name not in self.owners else {}
                    self.blind.add(name)
                self.owners.setdefault(name, guide.block)
        for guide in self.guides:
            self.outlines[guide.block].append(guide.at)
        self.arms = [arm for guide in self.guides for arm in self._arms(guide)]

    def _new_body(self, link: int) -> int:
        self.link_of.append(link)
        return len(self.link_of) - 1

    def _arms(self, guide: Track) -> Iterator[tuple[int, str, str]]:
        """From a link's points to the outside of its slot; a frame's guide gets legs instead."""
        corners = self.outlines[guide.link] if guide.link else []
        if not corners:
            for points in (self.now, self.paths):
                beyond = (points[guide.end] - points[guide.start]).unit() * (_GUIDE + 0.01)
                points[f"{guide.start} leg"] = points[guide.start] - beyond
                points[f"{guide.end} leg"] = points[guide.end] + beyond
            if guide.link:
                corners.append(f"{guide.start} leg")
            return
        for corner in corners:
            name = f"{guide.at} toward {corner}"
            for points in (self.now, self.paths):
                inside = nearest(points[corner], points[guide.start], points[guide.end])
                out = points[corner] - inside
                points[name] = inside + out * (0.75 * _GUIDE / np.maximum(out.norm(), 1e-9))
            yield guide.link, corner, name

    def axis(self, point: Vec) -> tuple[Vec, Vec]:
        return lifted(point, 0.0), OUT

    def bar(self, p: Vec, q: Vec, low: Number, high: Number) -> Shape:
        return plate(kit.rectangle(0.0, (q - p).norm(), -BAR, BAR), low, high, p, q - p)

    def link_at(self, body: int, name: str) -> int:
        wheels = [wheel for wheel in self.gears.get(body, ()) if wheel.centre == name]
        return wheels[0].link if wheels else self.link_of[body]

    def sides(self, body: int) -> list[tuple[str, str]]:
        return super().sides(body) if body else []

    def own(self, body: int) -> frozenset[str]:
        return super().own(body) | {x.at for x, held in self.guides.items() if held == body}

    def _legs(self, guide: Track) -> tuple[str, ...]:
        return () if guide.link else (f"{guide.start} leg", f"{guide.end} leg")

    def pads(self) -> Iterator[Pad]:
        for pad in super().pads():
            corners = tuple(self.outlines[pad.body])
            if not pad.body or len(corners) < 3:
                yield pad
            elif pad.corners[0] == corners[0]:
                yield pad._replace(corners=corners)
        for link, corner, end in self.arms:
            yield Pad(link, (corner, end), BAR, self.own(link), self.name(link))
        for guide, body in self.guides.items():
            ends, words = (
                self._legs(guide) or (guide.start, guide.end),
                f"the guide {self.letter(guide.at)}",
            )
            yield Pad(body, ends, _GUIDE, frozenset({guide.at, *ends}), words)
        for body, pair in self.gears.items():
            for wheel in pair:
                own = frozenset(x.centre for x in pair if x is wheel or wheel.internal)
                radius = 1.15 * wheel.radius / self.scale + 0.03 * wheel.internal
                yield Pad(
                    body, (wheel.centre,), radius, own, f"the gear of {self.name(wheel.link)}"
                )

    def posts(self) -> Iterator[Post]:
        yield from super().posts()
        for guide, body in self.guides.items():
            words = self.letter(guide.at)
            yield Post(guide.at, (guide.block, body), np.hypot(*_BLOCK), f"the block {words}")
            for leg in self._legs(guide):
                yield Post(leg, (0, body), BAR, f"a leg of the guide {words}")

    def _pen_post(self, name: str) -> Post:
        return Post(name, (0, *self.holders[name]), _PEN, "the pen")

    def bodies(self) -> list[int]:
        """A cylinder goes in front, where it is seen."""
        cylinders = {
            k for x in self.guides if x.at == self.skeleton.drive[0] for k in (x.block, x.link)
        }
        return sorted(super().bodies(), key=lambda body: body in cylinders - {0})

    def wished(self) -> list[Post]:
        return [*map(self._pen_post, self.tracers)]

    def may_come(self, below: frozenset[int], body: int) -> bool:
        """An internal gear is closed on its own link's side."""
        pair = self.gears.get(body, ())
        return all(
            (k in below) != (ring.link in below)
            for ring, pinion in zip(pair, pair[::-1], strict=True)
            for k in self.holders[pinion.centre]
            if ring.internal and k != body
        )

    def lower_end(self, name: str, height: Number, cap: Number) -> tuple[Number, Pieces]:
        if self.skeleton.drive != (name, self.owners[name]) or 0 not in self.holders[name]:
            return super().lower_end(name, height, cap)
        link = self.owners[name]
        way = self.now[next((x for x in self.outlines[link] if x != name), name)] - self.now[name]
        square, handle = knob(self.now[name], way, height, PIN)
        return height, [self.part(link, square), handle]

    def _web(self, body: int) -> Pieces:
        low, high = self.heights(body)
        outline = join(*(self.now[name] for name in self.outlines[body]))
        return self.part(body, plate(outline, low + 0.12 * THICK, high - 0.02 * THICK))

    def _slide(self, guide: Track, body: int) -> Pieces:
        (low, high), block, play = self.heights(body), self.heights(guide.block), self.play
        start, way = self.now[guide.start], self.now[guide.end] - self.now[guide.start]
        length, longer = way.norm(), 0 if guide.link else _GUIDE + 0.01
        slot = stadium(0.0, length, _BLOCK[1] + play)
        shapes = [plate(stadium(-longer, length + longer, _GUIDE), low, high, start, way, slot)]
        shapes += [self.peg(leg, -0.01, low + play, BAR) for leg in self._legs(guide)]
        tongue = kit.rectangle(-_BLOCK[0], _BLOCK[0], -_BLOCK[1], _BLOCK[1])
        ends = min(low, block[0] + play), max(high, block[1] - play)
        return [
            self.part(guide.link, shapes, plate(slot, low - play, high + play, start, way)),
            self.part(guide.block, plate(tongue, *ends, self.now[guide.at], way)),
        ]

    def _wheel(self, wheel: Cog, body: int) -> Pieces:
        (low, high), radius, play = self.heights(body), wheel.radius / self.scale, self.play
        at, way, around = self.now[wheel.centre], polar(1.0, wheel.angle), sweep(0, kit.TURN, 73)
        rim = polar(radius + (play if wheel.internal else -play), around)
        if wheel.teeth:
            rim = gear(wheel.teeth, 2 * radius / wheel.teeth, play, wheel.teeth, wheel.internal)
        if not wheel.internal:
            return self.part(wheel.link, plate(rim, low, high, at, way))
        outer, is_behind = 1.1 * radius + 0.025, self.heights(wheel.link)[0] < low
        back = (low - 0.02, low - play) if is_behind else (high + play, high + 0.02)
        ring = plate(polar(outer, around), low - 2 * play, high + 2 * play, at, way, rim)
        return self.part(wheel.link, [ring, self.peg(wheel.centre, *back, outer)])

    def _trace(self, name: str) -> Pieces:
        """A tracer point holds a pen to the board, if nothing is in the way."""
        path, bodies = self.paths[name], [k for k in self.holders.get(name, [0]) if k in self.order]
        top = max(self.heights(body)[1] for body in bodies)
        if name not in self.tracers:
            return kit.mark("path", kit.wire(lifted(path, 0.001), 0.0035))
        hits = (x.when for x in self.stack(self.paths).blocked(self._pen_post(name), self.order))
        clear: Truth = np.equal(sum(np.where(hit, 1.0, 0.0) for hit in hits), 0)
        apart = [(self.now[name] - self.now[x]).norm() for x in self.outlines[bodies[0]]]
        for other, distance in zip(self.outlines[bodies[0]], apart, strict=True):
            clear = clear & (distance > EYE + _PEN if other != name else True)
        foot, end = lifted(self.now[name], 0.0), top + 0.02
        shank = self.peg(name, 0.04, end, _PEN, when=clear)
        tip = kit.cone(foot, OUT, self.play, 0.04, (0.002, _PEN), clear)
        return [
            [
                Part(f"pen {self.letter(name)}", "path", [shank, tip]),
                self.part(bodies[0], [], shank),
            ],
            kit.mark("path", kit.wire(lifted(path, np.where(clear, 0.001, end)), 0.0035)),
            Label(foot + OUT * end, f"pen {self.letter(name)}", "path", when=clear),
            Label(foot + OUT * end, self.letter(name), centred=True, when=np.logical_not(clear)),
        ]

    def _arrow(self) -> Pieces:
        name, link = self.skeleton.drive
        for guide in (guide for guide in self.guides if guide.at == name):
            way = (self.now[guide.end] - self.now[guide.start]).unit()
            at = self.now[name] + way.left() * 0.08
            way = way * (0.05 if link == guide.block else -0.05)
            start, end = (lifted(x, self.heights(guide.block)[1]) for x in (at - way, at + way))
            return kit.mark("ink", kit.arrow(start, end, 0.006))
        return drive_arrow(self.now[name], self.heights(link)[1] + 0.01, 0.09)

    def solid(self, order: Sequence[int]) -> Solid:
        items, top = list(self.pieces(order)), len(order) * PITCH
        for link, p, q in self.arms:
            low, high = self.heights(link)
            items.append(
                self.part(link, self.bar(self.now[p], self.now[q], low + 0.003, high - 0.003))
            )
        margin = Vec(0.07, 0.07) + Vec(0.04, 0.04) * bool(self.guides)
        frame, bounds = board(-margin, self.size + margin, top)
        items += [
            [self._web(k) for k, corners in enumerate(self.outlines) if k and len(corners) > 2],
            [self._slide(guide, body) for guide, body in self.guides.items()],
            [self._wheel(wheel, body) for body, pair in self.gears.items() for wheel in pair],
            [*map(self._trace, self.skeleton.traced), self._arrow(), frame],
        ]
        bounds.append(lifted(kit.rectangle(0.0, self.size.x, 0.0, self.size.y), top))
        return Solid.of(items, bounds, finest=2 * _PEN)
