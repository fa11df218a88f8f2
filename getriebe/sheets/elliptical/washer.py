"""The feed of a bottle washer, seen from above."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, polar, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.elliptical import EllipticalGears
from ...views.elliptical import eccentricity_slider, turn, wheels
from ...views.transfer import Graph, over_input
from .small_gears import small_gear

# The origin is the end of the chain's straight run, which a rod reaches at φ = 0. The chain
# carries two rods, and moves on by their spacing in one turn of the output gear.
_SPACING, _STEP_UP, _ROD = 10.0, 3, 0.2
_SPROCKET = _SPACING / (2 * np.pi * _STEP_UP)
_RIGHT, _LEFT = Vec(0.0, -_SPROCKET), Vec(np.pi * _SPROCKET - _SPACING, -_SPROCKET)
_PICK_UP = -_SPACING / 2
# How far a bottle slides on by itself.
_SLIDE = 1.6
_CELL_PITCH, _CELL_WIDTH, _CELL_MOUTH, _CELL_BOTTOM = 1.2, 1.12, 1.65, 4.35
_HALF_WIDTH, _FEED_PITCH = 0.35, 0.8
_SIDE = np.array([(0, _HALF_WIDTH), (1.35, _HALF_WIDTH), (1.8, 0.13), (2.4, 0.11)])
_BOTTLE = Vec.of(np.vstack([_SIDE, _SIDE[::-1] * (1, -1)]))
_GEAR_SIZE, _INPUT_SHAFT = 1.45, Vec(-6.3, -4.5)


def _belt(first: Vec, first_radius: float, second: Vec, second_radius: float) -> Vec:
    """The closed outline of a belt around two pulleys."""
    way = (second - first).angle()
    lean = np.arccos((first_radius - second_radius) / (second - first).norm())
    return join(
        first + polar(first_radius, way + sweep(lean, 2 * np.pi - lean, 25)),
        second + polar(second_radius, way + sweep(-lean, lean, 25)),
    )


def _box(left: float, right: float, low: Number, high: Number, role: Role) -> Curve:
    """A shaded rectangle that is open on its left side."""
    corners = Vec(np.array([left, right, right, left]), np.hstack([low, low, high, high]))
    return Curve(corners, role, "thin", fill=0.08)


def _drive(gears: EllipticalGears, phi: Number) -> Items:
    """The gears, and the belt from the output shaft to the chain."""
    output_shaft, pulley = _INPUT_SHAFT + Vec(2 * _GEAR_SIZE, 0), 0.12
    placed = [wheel._replace(shaft=wheel.shaft + _INPUT_SHAFT) for wheel in wheels(gears, phi)]
    return [
        [small_gear(wheel) for wheel in placed],
        parts.circle(output_shaft, pulley * _STEP_UP, "frame"),
        Curve(_belt(output_shaft, pulley * _STEP_UP, _RIGHT, pulley), "frame", "thin", closed=True),
        [parts.pivot(_INPUT_SHAFT, "A_0"), parts.pivot(output_shaft, "B_0")],
        parts.angle_arc(_INPUT_SHAFT, 1.95 * _GEAR_SIZE, 2.7, 3.3, "", "driver"),
    ]


def _chain(travel: Number) -> Items:
    """The chain, with one rod this far past the end of the straight run."""
    rod = _RIGHT + polar(_SPROCKET, np.pi / 2 - np.minimum(travel / _SPROCKET, np.pi))
    rod -= Vec(np.maximum(travel - np.pi * _SPROCKET, 0.0), 0.0)
    return [
        [[parts.circle(axis, _SPROCKET), parts.joint(axis)] for axis in (_LEFT, _RIGHT)],
        Curve(_belt(_LEFT, _SPROCKET, _RIGHT, _SPROCKET), "output", "thin", closed=True),
        [
            [replace(parts.circle(at, _ROD, "output"), fill=1), Label(at, "E", "output")]
            for at in (rod, _LEFT + _RIGHT - rod)
        ],
    ]


def _bottle(pushed_to: Number, across: Number) -> Curve:
    outline = _BOTTLE + Vec(pushed_to + _ROD, across)
    return Curve(outline, "coupler", "thin", closed=True, fill=0.25, opaque=True)


def _braking_rate(gears: EllipticalGears) -> Number:
    """The rate at which the phase of a bottle's braking advances with φ.

    After the rod has left it, a bottle comes to rest along a quarter of a sine wave.
    """
    return -gears.ratio(0.0) * _SPACING / (2 * np.pi * _SLIDE)


def _braking(gears: EllipticalGears, phi: Number) -> Number:
    """The phase of that sine wave, which stays at π/2 once the bottle is at rest."""
    return np.minimum(_braking_rate(gears) * phi, np.pi / 2)


def _table() -> Items:
    edge, left, right = _HALF_WIDTH + 0.08, _PICK_UP + _ROD - 0.15, _PICK_UP + _ROD + 2.55
    start, end = _PICK_UP - 1.6, _CELL_MOUTH - 0.1
    x = np.array([left, left, start, start, end, end, right, right])
    y = np.array([9, edge, edge, -edge, -edge, edge, edge, 9])
    return [
        Curve(Vec(x, y), "frame", "thin", fill=0.1),
        Label(Vec(-0.6, edge), "table T", toward=Vec(0, 1)),
        parts.arrow(Vec(left - 0.4, 2.3), Vec(left - 0.4, 1.1), role="coupler"),
        Label(Vec(left - 0.4, 1.8), "bottles F", "coupler", Vec(-1, 0)),
    ]


def _feed(phi: Number, travel: Number) -> Items:
    """The waiting bottles. They advance by one place before the next rod arrives."""
    behind = (1 + np.cos(np.minimum(1.5 * phi, np.pi))) / 2
    return [
        _bottle(np.maximum(travel - _SPACING, _PICK_UP), behind * _FEED_PITCH),
        [_bottle(_PICK_UP, (behind + k) * _FEED_PITCH) for k in range(1, 7)],
    ]


def _cells(gears: EllipticalGears, phi: Number) -> Items:
    """The moving cells. A cell's rear wall reaches the bottle just as the bottle comes to rest."""
    moved = _CELL_PITCH * (phi - np.pi / 2 / _braking_rate(gears)) / (2 * np.pi)
    walls = [moved - _HALF_WIDTH + k * _CELL_PITCH for k in range(-10, 6)]
    beside = _CELL_BOTTOM + 0.35
    return [
        [_box(_CELL_MOUTH, _CELL_BOTTOM, wall, wall + _CELL_WIDTH, "middle") for wall in walls],
        _bottle(_SLIDE * np.sin(_braking(gears, phi)), np.maximum(moved, 0.0)),
        [_bottle(_SLIDE, moved + k * _CELL_PITCH) for k in range(1, 6)],
        parts.arrow(Vec(beside, -1.6), Vec(beside, 0), role="middle"),
        Label(Vec(_CELL_MOUTH, -4.5), "cells Z", "middle", Vec(-1, 0)),
    ]


def bottle_washer_model(example: EllipticalGears) -> Model:
    """The live feed of the bottle washer, drawn from the source's description of Bild 4."""

    def build(phi: Number, eccentricity: Number) -> View:
        gears = EllipticalGears(_GEAR_SIZE, eccentricity)
        travel = _SPACING * gears.transfer(phi, 0)[0] / (2 * np.pi)
        items = [
            _drive(gears, phi),
            _table(),
            _chain(travel),
            _cells(gears, phi),
            _feed(phi, travel),
        ]
        scene = Scene(items, [Vec(-9.2, -7.0), Vec(4.8, 2.2)], aspect=0.66)

        def chain(at: Number) -> Number:
            return -100 * gears.ratio(at)

        def bottle(at: Number) -> Number:
            return np.where(at < np.pi, chain(0.0) * np.cos(_braking(gears, at)), chain(at))

        angles = turn()
        graphs = [
            Graph(chain(angles), chain(phi), "output", "rods"),
            Graph(bottle(angles), bottle(phi), "coupler", "bottle", "dashed"),
        ]
        extras = [parts.band(180, 360), parts.rule(y=100)]
        speeds = over_input(angles, phi, Axis("speed", "%", low=0), graphs, extras)
        readouts = [
            Readout("speed at pick-up", chain(np.pi), "%", 0),
            Readout("speed at delivery", chain(0.0), "%", 0),
        ]
        return View([scene, replace(speeds, height=170)], readouts, columns=1)

    controls = [Slider.input_angle(310), eccentricity_slider(example, high=0.7)]
    return Model("bottle-washer", "Feed of a bottle washer", build, controls)
