"""Velocities and accelerations in the slotted link of the planar Geneva drive."""

from functools import reduce

import numpy as np

from ...calculus import Number, Vec, box, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View, hold
from ...drawing.scene import Curve, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.state import LinkState
from ...views.instant import only, vector

_A0, _B0 = Vec(0.0, 0.0), Vec(1.0, 0.0)
_PARTS: tuple[tuple[str, Role], ...] = (("f", "output"), ("r", "coupler"), ("c", "path"))


def parts_of_motion(crank: Number, phi: Number) -> tuple[list[Vec], list[Vec]]:
    """The pin's velocity and acceleration as sums: the slot's share, the slip, and Coriolis'."""

    def pin_at(x: Number) -> tuple[Vec, Number]:
        return polar(crank, x), x

    pin = LinkState.along(pin_at, phi)
    slot = LinkState.along(lambda x: (_B0, (_B0 - pin_at(x)[0]).angle()), phi).shifted_to(pin.at)
    slip = pin.against(slot)
    coriolis = slip.velocity.left() * (2 * slot.rate)
    return [slot.velocity, slip.velocity], [slot.acceleration, slip.acceleration, coriolis]


def _corners(start: Vec, ways: list[Vec], scale: Number) -> list[Vec]:
    return [sum((way * scale for way in ways[:count]), start) for count in range(len(ways) + 1)]


def coriolis_model(slots: int) -> Model:
    def build(phi: Number, slots: Number) -> View:
        crank = np.sin(np.pi / slots)
        step = (np.pi / 2 - np.pi / slots) * sweep(-1, 1, 41)
        held = hold(phi, np.min(step), np.max(step))
        a, along = polar(crank, held), (polar(crank, held) - _B0).unit()
        side, mouth = along.left() * 0.035, _B0 + along * (np.cos(np.pi / slots) + 0.06)
        mechanism: Items = [
            Curve(polar(crank, step), "driver", "hair", "dashdot"),
            Curve(
                join(mouth + side, _B0 + side, _B0 - side, mouth - side), "output", "thin", fill=0.1
            ),
            parts.bar(_A0, a, "driver"),
            parts.dimension(_B0, a, "s", side * 3),
            parts.arrow(mouth, mouth + along * 0.12, "e", "guide"),
            parts.angle_arc(_B0, 0.13, 0.6, 2.0, "ω", "output"),
            [parts.pivot(_A0, "A_0"), parts.pivot(_B0, "B_0")],
        ]
        now, always = parts_of_motion(crank, held), parts_of_motion(crank, step)

        def polygon(
            order: int, letter: str, start: Vec, starts: Vec, scale: Number
        ) -> tuple[Items, list[Vec]]:
            """Its arrows, and its corners during the step."""
            corners, items = _corners(start, now[order], scale), list[Items]()
            for (index, role), tail, tip in zip(_PARTS, corners, corners[1:], strict=False):
                name = Label((tail + tip) / 2, f"{letter}_{index}", role)
                items += [
                    vector(tail, tip - tail, 0.01, role=role),
                    only((tip - tail).norm() > 0.04, name),
                ]
            whole: Items = [
                parts.arrow(start, corners[-1]),
                Label((start + corners[-1]) / 2, letter),
            ]
            return [items, whole, parts.joint(start, "A")], _corners(starts, always[order], scale)

        velocities, tips = polygon(0, "v", a, polar(crank, step), 0.4 / crank)
        longest = reduce(np.maximum, (np.max(way.norm()) for way in always[1]))
        accelerations, corners = polygon(1, "a", _A0, _A0, 1 / longest)
        slot: Items = [parts.line(along * -0.7, along * 0.7), Label(along * -0.6, "slot", "guide")]
        mouths = _B0 + (polar(crank, step) - _B0).unit() * (np.cos(np.pi / slots) + 0.2)
        room = box([*tips, mouths, _A0, _B0 + Vec(0.1, 0.0)])
        panels = [
            Scene(
                [mechanism, velocities],
                room,
                title="a) velocities",
            ),
            Scene([slot, accelerations], box(corners), title="b) accelerations, alone"),
        ]
        readouts = [
            Readout(f"{letter}_{index}", way.norm())
            for letter, ways in zip("va", now, strict=True)
            for (index, _), way in zip(_PARTS, ways, strict=False)
        ]
        return View(panels, readouts, held=held)

    sliders = [
        Slider("phi", "φ", "crank angle", 22, -90, 90, 1, "°"),
        Slider("slots", "z", "slots", slots, 3, 12, 1),
    ]
    return Model("coriolis", "Velocities and accelerations in a slotted link", build, sliders)
