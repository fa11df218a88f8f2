"""What elliptical gears are used for: the feed of a bottle washer, and a mixer tap."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Scene
from ...mechanisms.elliptical import EllipticalGears
from ...views.elliptical import (
    eccentricity_slider,
    speed_diagram,
    wheels,
)

# The washer's origin is the axis of the chain's right-hand sprocket. The chain carries two rods,
# and moves on by their spacing in one turn of the output gear.
_SPACING, _STEP_UP = 10.0, 3
_SPROCKET = _SPACING / (2 * np.pi * _STEP_UP)
_LEFT = Vec(np.pi * _SPROCKET - _SPACING, 0.0)
_ROD_TIP, _TABLE = _SPROCKET + 0.7, _SPROCKET + 0.14
# How far round the sprocket a rod has gone when its tip sinks below the table.
_RELEASE = np.arccos(_TABLE / _ROD_TIP)
_CELL_PITCH, _CELL_MOUTH, _CELL_BOTTOM = 1.2, 1.35, 3.6
_BOTTLE = Vec.of(
    [(0, 0), (1.4, 0), (1.85, 0.23), (2.4, 0.25), (2.4, 0.45), (1.85, 0.47), (1.4, 0.7), (0, 0.7)]
)
_GEAR_SIZE, _INPUT_SHAFT = 1.2, Vec(-6.6, -3.5)

# The valve angles, to each side of the middle, that give a comfortable temperature.
COMFORT = np.radians(15)


def input_angle_at(gears: EllipticalGears, psi: Number) -> Number:
    """φ for a given ψ: the gears are alike, so they can trade places half a turn on."""
    return gears.transfer(psi + np.pi, 0)[0] - np.pi


def _belt(first: Vec, first_radius: float, second: Vec, second_radius: float) -> Vec:
    """The closed line round two wheels."""
    way = (second - first).angle()
    lean = np.arccos((first_radius - second_radius) / (second - first).norm())
    return join(
        first + polar(first_radius, way + sweep(lean, 2 * np.pi - lean, 25)),
        second + polar(second_radius, way + sweep(-lean, lean, 25)),
    )


def _drive(gears: EllipticalGears, phi: Number) -> Items:
    """The gears, and the belt from the output shaft to the chain."""
    output_shaft, pulley = _INPUT_SHAFT + Vec(2 * _GEAR_SIZE, 0), 0.16
    placed = [wheel._replace(shaft=wheel.shaft + _INPUT_SHAFT) for wheel in wheels(gears, phi)]
    belt = _belt(output_shaft, pulley * _STEP_UP, Vec(0, 0), pulley)
    return [
        [[wheel.pitch_curve(0.18), wheel.axes()] for wheel in placed],
        parts.circle(output_shaft, pulley * _STEP_UP, "frame"),
        Curve(belt, "frame", "thin", closed=True),
        [parts.pivot(_INPUT_SHAFT, "A_0"), parts.pivot(output_shaft, "B_0")],
    ]


def _chain(travel: Number) -> Items:
    """The chain, with one rod this far past the top of the right-hand sprocket."""
    outward = polar(1.0, np.pi / 2 - np.minimum(travel / _SPROCKET, np.pi))
    hub = Vec(-np.maximum(travel - np.pi * _SPROCKET, 0.0), 0.0)
    foot, tip = hub + outward * _SPROCKET, hub + outward * _ROD_TIP
    return [
        [[parts.circle(axis, _SPROCKET), parts.joint(axis)] for axis in (_LEFT, Vec(0, 0))],
        Curve(_belt(_LEFT, _SPROCKET, Vec(0, 0), _SPROCKET), "output", "thin", closed=True),
        [parts.bar(foot, tip, "output"), Label(tip, "E", "output")],
        [parts.bar(_LEFT - foot, _LEFT - tip, "output"), Label(_LEFT - tip, "E", "output")],
    ]


def _bottle(base: Number, height: Number) -> Curve:
    return Curve(_BOTTLE + Vec(base, height), "coupler", "thin", closed=True, fill=0.25)


def _bottles_and_cells(gears: EllipticalGears, phi: Number, travel: Number) -> Items:
    released = input_angle_at(gears, _RELEASE / _STEP_UP)
    floor = _TABLE + _CELL_PITCH * (phi - released) / (2 * np.pi)
    pushed = _ROD_TIP * np.sin(np.minimum(travel / _SPROCKET, _RELEASE))
    # The next bottle is lowered onto the table while the rods are still far off.
    waiting = Vec(np.maximum(travel - _SPACING, -_SPACING / 2), _TABLE)
    waiting += Vec(0, 5 * np.maximum(1 - phi / 0.7, 0.0) ** 2)
    items: list[Items] = [
        _bottle(*waiting),
        Label(waiting + Vec(0.7, 0.35), "F", "coupler", centred=True),
        _bottle(pushed, np.maximum(floor, _TABLE)),
        [_bottle(_ROD_TIP * np.sin(_RELEASE), floor + k * _CELL_PITCH) for k in range(1, 6)],
    ]
    for k in range(-10, 6):
        low, high = floor + k * _CELL_PITCH, floor + (k + 0.92) * _CELL_PITCH
        x = np.array([_CELL_MOUTH, _CELL_BOTTOM, _CELL_BOTTOM, _CELL_MOUTH])
        items.append(Curve(Vec(x, np.hstack([low, low, high, high])), "middle", fill=0.08))
    return items


def bottle_washer_model(example: EllipticalGears) -> Model:
    """After Bild 4, from the text alone."""

    def build(phi: Number, eccentricity: Number) -> View:
        gears = EllipticalGears(_GEAR_SIZE, eccentricity)
        travel = _SPACING * gears.transfer(phi, 0)[0] / (2 * np.pi)
        table = [Vec(-_SPACING / 2 - 0.5, _TABLE), Vec(_CELL_MOUTH - 0.35, _TABLE)]
        items: Items = [
            _drive(gears, phi),
            _bottles_and_cells(gears, phi, travel),
            Curve(join(*table), "ink"),
            Label(table[0], "T", toward=Vec(-1, 1)),
            _chain(travel),
            parts.arrow(Vec(4.1, -1.6), Vec(4.1, 0), "Z", "middle"),
        ]
        scene = Scene(items, [Vec(-9.6, -5.2), Vec(4.3, 2.4)], aspect=0.62)
        speeds = speed_diagram(gears, phi, "chain speed", parts.band(180, 360))
        readouts = [
            Readout("speed at pick-up", -100 * gears.ratio(np.pi), "%", 0),
            Readout("speed at delivery", -100 * gears.ratio(0.0), "%", 0),
        ]
        return View([scene, speeds], readouts, columns=1)

    controls = [Slider.input_angle(250), eccentricity_slider(example, high=0.6)]
    return Model("bottle-washer", "Feed of a bottle washer", build, controls)


def mixer_tap_model(example: EllipticalGears) -> Model:
    """Lever and valve, both counted from the position in which the output is slowest."""

    def build(eccentricity: Number) -> View:
        gears = EllipticalGears(example.semi_major, eccentricity)
        lever = sweep(-np.pi, np.pi, 241)
        valve = gears.transfer(np.pi + lever, 0)[0] - np.pi
        comfort = np.degrees(COMFORT)
        span = np.degrees(input_angle_at(gears, np.pi + COMFORT) - np.pi)
        ends = np.array([-180.0, 180.0])
        items: Items = [
            parts.band(-span, span),
            [parts.rule(y=side * comfort) for side in (-1, 1)],
            parts.plot(ends, ends, "ink", "round gears", "dashed", "thin"),
            parts.plot(np.degrees(lever), np.degrees(valve), name="elliptical gears"),
            Label(Vec(-125, 0), "comfortable", centred=True),
            Label(Vec(-70, -150), "cold", centred=True),
            Label(Vec(70, 150), "hot", centred=True),
        ]
        lever_axis = Axis("lever angle, φ − 180°", "°", -180, 180)
        axes = lever_axis, replace(lever_axis, label="valve angle, ψ − 180°")
        readouts = [
            Readout("comfort range, valve", 2 * comfort, "°", 1),
            Readout("comfort range, lever", 2 * span, "°", 1),
        ]
        return View([Diagram(items, *axes, height=360)], readouts)

    controls = [eccentricity_slider(example, high=0.6)]
    return Model("mixer-tap", "Lever angle and valve angle of a mixer tap", build, controls)
