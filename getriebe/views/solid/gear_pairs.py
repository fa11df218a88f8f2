"""The gears of a planar solid model."""

from collections.abc import Iterator

from ...calculus import Number, polar, sweep
from ...drawing.solid import kit
from . import board
from .layers import Pad
from .links import Gear, Layered, Pieces


class GearPairs:
    """Adds the gears to a model. Two gears in mesh share a layer, so each pair is one body.

    `scale` is the length in the linkage's unit that the model takes as 1.
    """

    def __init__(self, model: Layered, scale: Number) -> None:
        self.model, self.scale = model, scale
        self.pairs = {model.add_body(pair[0].link): pair for pair in model.skeleton.gears}
        self.gears = [(body, gear) for body, pair in self.pairs.items() for gear in pair]
        for body, gear in self.gears:
            model.holders[gear.centre].append(body)
            model.owners[gear.centre] = gear.link

    def pads(self) -> Iterator[Pad]:
        for body, gear in self.gears:
            # The pinion's shaft stands inside a ring gear without touching it.
            own = frozenset(x.centre for x in self.pairs[body] if x is gear or gear.internal)
            radius = 1.15 * gear.radius / self.scale + 0.03 * gear.internal
            yield Pad(
                body, (gear.centre,), radius, own, f"the gear of {self.model.name(gear.link)}"
            )

    def may_come_next(self, below: frozenset[int], body: int) -> bool:
        """A ring gear is closed towards its link, so the pinion is held from the other side."""
        pair = self.pairs.get(body, ())
        return all(
            (holder in below) != (ring.link in below)
            for ring, pinion in zip(pair, pair[::-1], strict=True)
            for holder in self.model.holders[pinion.centre]
            if ring.internal and holder != body
        )

    def piece(self, body: int, gear: Gear) -> Pieces:
        model, radius, play = self.model, gear.radius / self.scale, self.model.play
        low, high = model.heights(body)
        at, way, around = model.now[gear.centre], polar(1.0, gear.angle), sweep(0, kit.TURN, 73)
        rim = polar(radius + (play if gear.internal else -play), around)
        if gear.teeth:
            rim = kit.gear(gear.teeth, 2 * radius / gear.teeth, play, gear.teeth, gear.internal)
        if not gear.internal:
            return model.part(gear.link, board.plate(rim, low, high, at, way))
        outer, link_is_behind = 1.1 * radius + 0.025, model.heights(gear.link)[0] < low
        back_plate = (low - 0.02, low - play) if link_is_behind else (high + play, high + 0.02)
        ring = board.plate(polar(outer, around), low - 2 * play, high + 2 * play, at, way, rim)
        return model.part(gear.link, [ring, model.peg(gear.centre, *back_plate, outer)])
