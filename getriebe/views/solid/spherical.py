"""The solid form of any spherical linkage: each link lies on its own shell, the frame innermost."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec, box
from ...calculus.arcs import on_sphere
from ...drawing.scene import Label
from ...drawing.solid import kit
from ...drawing.solid.shapes import ORIGIN, PLAY, UP, Clash, Shape, Solid
from ...mechanisms.linkage.geometry import across, distance
from .layers import least_distance
from .links import BAR, EYE, PIN, PITCH, THICK, Layered, Pieces, Skeleton

_FOOT = "the frame's foot"
# Half the width of the stand, in the model's unit.
_STAND = 0.03
_FRONT = Vec(1.0, 0.0, 0.0)
# A linkage that is smaller than this is shown without the centre of its sphere.
_SMALL = 0.8


class Layout(NamedTuple):
    """The choices that are made once for a model, and stay as its sliders move.

    Attributes
    ----------
    order
        The links, from the innermost shell outward.
    foot
        The point of the frame's shell at which the stand holds it.
    far
        A joint that is built at its antipode, the far end of its axis.
    least_extent
        The links' thickness is proportional to the linkage's extent, or to this if it is larger.
    held_at
        A joint whose pin goes out through all shells to the stand, in place of a `foot`.
    """

    order: Sequence[int] = ()
    foot: Vec | None = None
    far: str = ""
    least_extent: float = 0
    held_at: str = ""


class SphericalSolid(Layered):
    """Curved links on shells. The frame's shell has the radius 1, and rests on a vertical stand."""

    def __init__(self, skeleton: Skeleton, layout: Layout) -> None:
        now, paths = (
            {name: -at if name == layout.far else at for name, at in points.items()}
            for points in (skeleton.now, skeleton.paths)
        )
        low, high = box(list(paths.values()))
        foot = {_FOOT: layout.foot or now[layout.held_at or skeleton.links[0][0]]}
        unit = np.clip(1.15 * (high - low).norm(), layout.least_extent, 1.9)
        super().__init__(skeleton, now | foot, paths | foot, unit, PLAY)
        self.order, self.far, self.held_at = layout.order, layout.far, layout.held_at

    def axis(self, point: Vec) -> tuple[Vec, Vec]:
        return point, point

    def bar(self, p: Vec, q: Vec, low: Number, high: Number) -> Shape:
        arcs, radii = (0.0, distance(p, q)), (1 + low, 1 + high)
        return kit.bow(ORIGIN, p, p.cross(q), arcs, radii, BAR * self.unit)

    def sides(self, body: int) -> list[tuple[str, str]]:
        if body:
            return super().sides(body)
        joints = self.outlines[0]
        return [*pairwise(joints), (joints[len(joints) // 2], _FOOT)]

    def stand_clearances(self) -> Iterator[Number]:
        """How far each moving link stays from the stand; negative if it would hit it."""
        x, y, _ = self.now[_FOOT]
        for pad in (pad for pad in self.pads() if pad.body and self.held_at not in pad.own):
            radius = 1 + self.heights(pad.body)[0]
            # The stand crosses this link's shell vertically below the foot.
            below = Vec(x, y, -np.sqrt(radius**2 - x * x - y * y)) / radius
            crossing = self.now[_FOOT] if self.held_at else below
            apart = least_distance(crossing, [self.tried[name] for name in pad.corners])
            yield apart - (EYE + 2 * _STAND) * self.unit

    @classmethod
    def best_layout(cls, example: Skeleton) -> Layout:
        """A layout in which the example moves without a collision, if there is one."""
        layout = Layout(cls(example, Layout()).bodies())
        # Two cranks would pass over each other's shafts, unless one is built at its antipode.
        for far in ("", *example.links[0]):
            if order := cls(example, Layout(far=far)).clear_order():
                layout = Layout(order, far=far)
                break
        model = cls(example, layout)
        frame = model.outlines[0]
        longitude = model.now[frame[len(frame) // 2]].angle()
        feet = [on_sphere(longitude + k * np.pi / 4, -0.9) for k in (0, 1, -1, 2, -2, 4)] + [-UP]

        def clearance(trial: Layout) -> float:
            # More than 0.1 counts no better, so the first trial with enough clearance wins.
            return min([0.1, *map(float, cls(example, trial).stand_clearances())])

        trials = [layout._replace(foot=foot) for foot in feet if model.unit > _SMALL]
        low_pivots = (x for x in frame if x != example.drive[0] and model.now[x].z < 0.05)
        held = [layout._replace(held_at=x) for x in low_pivots]
        return max([*trials, layout, *held], key=clearance)

    def machine(self) -> tuple[list[Pieces], list[Vec], Number]:
        """The links with their frame and stand, their bounds, and the height of the floor."""
        items, unit, foot = list(self.pieces(self.order)), self.unit, self.now[_FOOT]
        top = len(self.order) * PITCH * unit
        bounds = [foot, *(path * (1 + top) for name, path in self.paths.items() if name != _FOOT)]
        low, _ = box(bounds)
        floor = low.z - 0.12 * unit
        for name in self.skeleton.traced:
            height = self.heights(max(self.holders[name], key=self.order.index))[1] + 0.02 * unit
            items.append(kit.mark("path", kit.wire(self.paths[name] * (1 + height), 0.004 * unit)))
            if name not in self.pins:
                at = self.place(self.now[name], height)
                items.append(Label(at, self.letter(name), "path", centred=True))
        head = self.place(foot, top + 0.06 * unit if self.held_at else 0.5 * THICK * unit)
        if self.held_at:
            items.append(self.part(0, self.peg(_FOOT, 0.0, top + 0.06 * unit, PIN * unit)))
        side = 1.15 * _STAND * unit
        stand = kit.stand(head, floor, _FRONT, _STAND * unit, _STAND * unit)
        block = kit.beam(head - UP * side, head + UP * side, _FRONT, side, side)
        items.append(self.part(0, [stand, block]))
        least = reduce(np.minimum, [1.0, *self.stand_clearances()])
        items.append(Clash(least < 0, "This setting cannot be built: a link would hit the stand."))
        return items, bounds, floor

    def solid(self) -> Solid:
        """The machine on its base, with the axes of its joints and an arrow on the drive."""
        items, bounds, floor = self.machine()
        unit, foot, (name, link) = self.unit, self.now[_FOOT], self.skeleton.drive
        depth = np.where(unit > _SMALL, 1.0, unit)
        for joint in self.pins:
            at, lowest = self.now[joint], min(self.holders[joint], key=self.order.index)
            line = kit.rod(self.place(at, self.heights(lowest)[0]), at * (1 - depth), 0.002 * unit)
            items.append(kit.mark("frame", line))
        at, corner = self.now[name], Vec(0.3, 0.3) * unit
        above, spoke = self.place(at, self.heights(link)[1]), across(at) * (0.09 * unit)
        axis = -at if name == self.far else at
        middle = Vec(foot.x, foot.y) * (1.3 if self.held_at else 1.0)
        base, corners = kit.base(middle - corner, middle + corner, floor, 0.035 * unit)
        items += [
            kit.mark("driver", kit.round_arrow(above, axis, spoke, 3.6, 0.007 * unit)),
            kit.mark("ink", kit.ball(ORIGIN, np.where(unit > _SMALL, PIN * unit, 0.0))),
            [base, Label(ORIGIN, "centre", centred=True, when=unit > _SMALL)],
        ]
        centre = sum(box(bounds), ORIGIN) / 2
        padded = [centre + (points - centre) * 1.08 for points in bounds]
        return Solid.of(items, [padded, corners, [self.now[x] * (1 - depth) for x in self.pins]])
