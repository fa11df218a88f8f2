"""A mixer tap, cut open to show the gears between its lever and its valve."""

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.elliptical import EllipticalGears
from ...views.elliptical import eccentricity_slider, wheels
from .small_gears import small_gear

# The largest valve angle that gives a comfortable temperature, and the largest lever angle.
# Both are measured to either side of the middle position.
_COMFORT, _TRAVEL = np.radians(15), np.radians(120)
# Lengths are in units of a. The lever's shaft is the origin, and the valve's lies below it.
_UP, _VALVE = np.pi / 2, Vec(0.0, -2.0)
_BODY, _FOOT = 1.95, -5.6


def valve_angle(gears: EllipticalGears, lever: Number) -> Number:
    """The valve angle for a lever angle. Both are zero where the output is slowest."""
    return gears.transfer(np.pi + lever, 0)[0] - np.pi


def lever_angle(gears: EllipticalGears, valve: Number) -> Number:
    """The inverse of `valve_angle`. The gears are identical, so it is ψ(φ) about φ = 0."""
    return gears.transfer(valve, 0)[0]


def _body() -> Items:
    """The housing with its spout, the two pipes that feed it, and the running water."""
    bend, quarter = Vec(4.3, -3.9), sweep(0, _UP, 13)
    outline = join(
        polar(_BODY, sweep(0, np.pi, 41)),
        Vec.of([(-_BODY, -3.9), (-1.2, -4.7), (-1.2, _FOOT + 0.3), (-1.7, _FOOT)]),
        Vec.of([(1.7, _FOOT), (1.2, _FOOT + 0.3), (1.2, -4.7), (_BODY, -3.9), (2.4, -3.5)]),
        bend + polar(0.4, _UP - quarter),
        Vec.of([(4.7, -4.3), (5.7, -4.3)]),
        bend + polar(1.4, quarter),
        Vec(_BODY, -2.5),
    )
    pipes: list[tuple[float, str, Role]] = [(-0.6, "hot", "path"), (0.6, "cold", "coupler")]
    return [
        Curve(outline, "frame", closed=True, fill=0.08),
        Curve(Vec(np.array([-3.2, 3.2]), _FOOT), "frame"),
        [
            Curve(Vec.of([(5.2 + x, -4.4), (5.2 + 1.5 * x, -6.8)]), "coupler2", dash="dashed")
            for x in (-0.33, -0.11, 0.11, 0.33)
        ],
        [
            [
                parts.bar(Vec(x, -6.8), Vec(x, _FOOT - 0.08), role),
                Label(Vec(x, -6.3), name, role, Vec(x, 0)),
            ]
            for x, name, role in pipes
        ],
    ]


def _scale(centre: Vec, spoke: Vec, comfort: Number, end: Number) -> Items:
    """A temperature scale centred on the direction `spoke`: hot, comfortable and cold."""
    zones: list[tuple[Number, Number, Role]] = [
        (comfort, end, "path"),
        (-end, -comfort, "coupler"),
        (-comfort, comfort, "middle"),
    ]
    return [
        Curve(centre + spoke.turned(sweep(low, high, 25)), role, "link")
        for low, high, role in zones
    ]


def _tap(gears: EllipticalGears, lever: Number) -> Scene:
    origin, dial = Vec(0.0, 0.0), Vec(0.0, 2.35)
    upright = [
        wheel._replace(shaft=wheel.shaft.turned(-_UP), angle=wheel.angle - _UP)
        for wheel in wheels(gears, np.pi + lever)
    ]
    handle = join(
        polar(0.16, sweep(_UP, 3 * _UP, 9)), Vec(3.4, 0) + polar(0.27, sweep(-_UP, _UP, 9))
    )
    pointer = _VALVE + polar(1.25, -_UP - valve_angle(gears, lever))
    items: Items = [
        _body(),
        _scale(origin, dial, lever_angle(gears, _COMFORT), _TRAVEL),
        _scale(_VALVE, Vec(0.0, -1.4), -_COMFORT, -valve_angle(gears, _TRAVEL)),
        [small_gear(wheel) for wheel in upright],
        Curve(handle.turned(_UP + lever), "driver", closed=True, fill=0.6, opaque=True),
        parts.arrow(_VALVE, pointer, role="output"),
        [parts.joint(origin), parts.joint(_VALVE)],
        Label(polar(3.7, _UP + lever), "lever", "driver", polar(1.0, _UP + lever)),
        Label(Vec(0, -3.95), "valve", "output", centred=True),
    ]
    return Scene(items, [Vec(-3.7, -6.6), Vec(5.6, 3.8)], aspect=1.05)


def mixer_tap_model(example: EllipticalGears) -> Model:
    """The live mixer tap, compared with circular gears that give the valve the same travel."""

    def build(lever: Number, eccentricity: Number) -> View:
        gears = EllipticalGears(1, eccentricity)
        levers = sweep(-_TRAVEL, _TRAVEL, 121)
        reduction = valve_angle(gears, _TRAVEL) / _TRAVEL
        comfort, span = np.degrees(_COMFORT), np.degrees(lever_angle(gears, _COMFORT))
        x, travel = np.degrees(levers), np.degrees(_TRAVEL)
        items: Items = [
            parts.band(-span, span, "middle"),
            [parts.rule(y=side * comfort) for side in (-1, 1)],
            parts.plot(x, reduction * x, "ink", "circular", "dashed", "thin"),
            parts.plot(x, np.degrees(valve_angle(gears, levers)), name="elliptical"),
            parts.cursor(np.degrees(lever), np.degrees(valve_angle(gears, lever))),
        ]
        axes = Axis("lever, φ − 180°", "°", -travel, travel), Axis("valve, ψ − 180°", "°")
        readouts = [
            Readout("comfort range, valve", 2 * comfort, "°", 1),
            Readout("comfort range, lever", 2 * span, "°", 1),
            Readout("with circular gears", 2 * comfort / reduction, "°", 1),
        ]
        return View([_tap(gears, lever), Diagram(items, *axes, height=420)], readouts)

    limit = round(np.degrees(_TRAVEL))
    controls = [
        Slider("lever", "", "lever angle", 30, -limit, limit, 1, "°"),
        eccentricity_slider(example, high=0.7),
    ]
    return Model("mixer-tap", "Lever angle and valve angle of a mixer tap", build, controls)
