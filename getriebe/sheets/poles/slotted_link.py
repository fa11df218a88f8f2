"""Velocities and accelerations in the slotted link of the planar Geneva drive."""

from functools import reduce
from itertools import accumulate

import numpy as np

from ...calculus import Number, Vec, box, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View, hold
from ...drawing.scene import Curve, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.linkage.state import LinkState
from ...views.instant import only, vector

_A0, _B0 = Vec(0.0, 0.0), Vec(1.0, 0.0)
# The subscript and colour of each component: the slot's own motion, the slip, and Coriolis.
_COMPONENTS: tuple[tuple[str, Role], ...] = (("f", "output"), ("r", "coupler"), ("c", "path"))


def components_of_motion(crank: Number, phi: Number) -> tuple[list[Vec], list[Vec]]:
    """The pin's two velocity components and three acceleration components, as in `_COMPONENTS`."""

    def pin_at(x: Number) -> tuple[Vec, Number]:
        return polar(crank, x), x

    pin = LinkState.along(pin_at, phi)
    wheel = LinkState.along(lambda x: (_B0, (_B0 - polar(crank, x)).angle()), phi)
    slot = wheel.shifted_to(pin.at)
    slip = pin.against(slot)
    coriolis = slip.velocity.left() * (2 * slot.omega)
    return [slot.velocity, slip.velocity], [slot.acceleration, slip.acceleration, coriolis]


def _corners(start: Vec, vectors: list[Vec], scale: Number) -> list[Vec]:
    """The corners of the polygon that the vectors form when they are laid tip to tail."""
    return list(accumulate((value * scale for value in vectors), initial=start))


def _polygon(letter: str, corners: list[Vec]) -> Items:
    """An arrow for each component, and one for their sum."""
    start, end, items = corners[0], corners[-1], list[Items]()
    for (index, role), tail, tip in zip(_COMPONENTS, corners, corners[1:], strict=False):
        name = Label((tail + tip) / 2, f"{letter}_{index}", role)
        items += [vector(tail, tip - tail, 0.01, role=role), only((tip - tail).norm() > 0.04, name)]
    total: Items = [parts.arrow(start, end), Label((start + end) / 2, letter)]
    return [items, total, parts.joint(start, "A")]


def coriolis_model(slots: int) -> Model:
    """The velocity and acceleration polygons of the pin of a planar Geneva drive.

    The shafts are one unit apart, and the crank turns at 1 rad/s.

    Parameters
    ----------
    slots : int
        The number of slots that the model opens with, from 3 to 12.

    Returns
    -------
    Model
        The live model "coriolis", for `explore`.
    """

    def build(phi: Number, slots: Number) -> View:
        crank, wheel_radius = np.sin(np.pi / slots), np.cos(np.pi / slots)
        step = (np.pi / 2 - np.pi / slots) * sweep(-1, 1, 41)
        held = hold(phi, np.min(step), np.max(step))
        a, pin_path = polar(crank, held), polar(crank, step)
        along = (a - _B0).unit()
        side, mouth = along.left() * 0.035, _B0 + along * (wheel_radius + 0.06)
        outline = join(mouth + side, _B0 + side, _B0 - side, mouth - side)
        mechanism: Items = [
            Curve(pin_path, "driver", "hair", "dashdot"),
            Curve(outline, "output", "thin", fill=0.1),
            parts.bar(_A0, a, "driver"),
            parts.dimension(_B0, a, "s", side * 3),
            parts.arrow(mouth, mouth + along * 0.12, "e", "guide"),
            parts.angle_arc(_B0, 0.13, 0.6, 2.0, "ω", "output"),
            [parts.pivot(_A0, "A_0"), parts.pivot(_B0, "B_0")],
        ]
        velocities, accelerations = components_of_motion(crank, held)
        # The scales and the bounds are chosen for the whole step, so that they stay fixed.
        all_velocities, all_accelerations = components_of_motion(crank, step)
        longest = reduce(np.maximum, (np.max(value.norm()) for value in all_accelerations))
        v_scale, a_scale = 0.4 / crank, 1 / longest
        tips = _corners(pin_path, all_velocities, v_scale)
        mouths = _B0 + (pin_path - _B0).unit() * (wheel_radius + 0.2)
        v_bounds = box([*tips, mouths, _A0, _B0 + Vec(0.1, 0.0)])
        a_bounds = box(_corners(_A0, all_accelerations, a_scale))
        v_polygon = _polygon("v", _corners(a, velocities, v_scale))
        a_polygon = _polygon("a", _corners(_A0, accelerations, a_scale))
        slot: Items = [parts.line(along * -0.7, along * 0.7), Label(along * -0.6, "slot", "guide")]
        panels = [
            Scene([mechanism, v_polygon], v_bounds, title="a) velocities"),
            Scene([slot, a_polygon], a_bounds, title="b) accelerations"),
        ]
        readouts = [
            Readout(f"{letter}_{index}", value.norm())
            for letter, values in (("v", velocities), ("a", accelerations))
            for (index, _), value in zip(_COMPONENTS, values, strict=False)
        ]
        return View(panels, readouts, held=held)

    sliders = [
        Slider("phi", "φ", "crank angle", 22, -90, 90, 1, "°"),
        Slider("slots", "z", "slots", slots, 3, 12, 1),
    ]
    return Model("coriolis", "Velocities and accelerations in a slotted link", build, sliders)
