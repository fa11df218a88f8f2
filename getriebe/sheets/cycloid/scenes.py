"""The ring gear, the planet and the cross slide, and the path of the pin."""

from dataclasses import replace

import numpy as np

from ...calculus import GAP, Number, Vec, join, polar, repeated, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, View
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Marker, Scene
from ...mechanisms import checks
from ...mechanisms.cycloid import CycloidDwell
from ..lengths import decimals, length_slider
from . import charts
from .source import READING_ANGLE

_ORIGIN, _RIGHT, _UP = Vec(0.0, 0.0), Vec(1.0, 0.0), Vec(0.0, 1.0)
_HATCHES = 96
_MOST_LOBES_DRAWN, _MOST_LOBES_NAMED = 60, 12


def _reach(drive: CycloidDwell) -> Number:
    """The radius that holds the hatched ring and the pin's path."""
    return np.maximum(1.05 * drive.ring_radius, 1.05 * (drive.carrier_radius + drive.offset))


def _ring(drive: CycloidDwell) -> Items:
    radius = drive.ring_radius
    hatch = join(polar(1.0, 0.0), polar(1.045, 0.04), GAP)
    return [
        Curve(repeated(hatch, 3, _HATCHES, _HATCHES) * radius, "frame", "hair"),
        parts.circle(_ORIGIN, radius, "frame", "thin", "dashdot"),
    ]


def _flat_points(drive: CycloidDwell, most: int) -> Items:
    items: list[Items] = []
    for k in range(most if most <= _MOST_LOBES_NAMED else 1):
        at, exists = drive.pose(2 * np.pi * k / drive.lobes).C, k < drive.lobes
        items.append(Marker(at, "dot", "path", when=exists))
        items.append(Label(at, f"F_{{{k + 1}}}", "path", at, when=exists))
    return items


def _rail_height(drive: CycloidDwell) -> Number:
    return -1.1 * _reach(drive)


def _moving_parts(drive: CycloidDwell, phi: Number) -> Items:
    """From back to front: planet, cross slide on its rail, block, carrier, joints."""
    centre, pin = drive.pose(phi)
    reach, rail = _reach(drive), _rail_height(drive)
    foot, gusset = Vec(pin.x, rail), 0.06 * reach
    planet = parts.circle(centre, drive.planet_radius, "coupler", "thin", "dashdot")
    brace = join(foot + Vec(-gusset, 0), foot + Vec(0, 2 * gusset), foot + Vec(gusset, 0))
    ends = [Vec(side * 1.04 * reach, rail) for side in (-1, 1)]
    return [
        replace(planet, fill=0.16),
        Curve(join(*ends), "frame"),
        [Marker(end, "ground", "frame", Vec(end.x, 0)) for end in ends],
        parts.bar(foot, Vec(pin.x, reach), "output"),
        Curve(brace, "output", "thin", closed=True, fill=1),
        Marker(foot, "block", "output", _RIGHT),
        Marker(pin, "block", "coupler2", _UP),
        parts.bar(_ORIGIN, centre, "driver"),
        parts.bar(centre, pin, "coupler"),
        parts.pivot(_ORIGIN, "M_0"),
        parts.joint(centre, "M"),
        parts.joint(pin, "C"),
    ]


def _travel(drive: CycloidDwell, phi: Number) -> Items:
    """The slide's position, measured below the rail."""
    rail = _rail_height(drive)
    below = Vec(0, 0.13 * rail)
    return parts.dimension(Vec(0, rail), Vec(drive.pose(phi).C.x, rail), "s", below)


def _bounds(drive: CycloidDwell) -> list[Vec]:
    reach = _reach(drive)
    return [Vec(-1.02 * reach, -1.22 * reach), Vec(1.02 * reach, 0.96 * reach)]


def model(example: CycloidDwell) -> Model:
    """Bild 1b: the mechanism, and the hypocycloid as its pin traces it."""
    checks.require(
        example.lobes <= _MOST_LOBES_DRAWN,
        f"lobes must be at most {_MOST_LOBES_DRAWN} to be drawn, not {{}}",
        example.lobes,
    )
    count, digits = charts.samples(example), decimals(example.planet_radius)

    def build(phi: Number, lobes: Number, offset_ratio: Number, planet_radius: Number) -> View:
        drive = charts.from_sliders(lobes, offset_ratio, planet_radius)
        items: Items = [
            _ring(drive),
            parts.line(_ORIGIN, Vec(0, _rail_height(drive))),
            Curve(drive.pose(sweep(0, 2 * np.pi, count)).C, "path", "hair"),
            Curve(drive.pose(sweep(0, phi, count)).C, "path"),
            _flat_points(drive, charts.most_lobes(example)),
            _travel(drive, phi),
            _moving_parts(drive, phi),
        ]
        readouts = [
            Readout("ring radius r_3", drive.ring_radius, digits=digits),
            Readout("carrier r_1", drive.carrier_radius, digits=digits),
            Readout("offset c", drive.offset, digits=digits + 1),
            Readout("stroke s_H", drive.stroke, digits=digits),
            Readout("Δs over 40°", drive.dwell_deviation(READING_ANGLE), digits=digits + 2),
            Readout("Q over 40°", drive.dwell_quality(READING_ANGLE), digits=5),
        ]
        notices = [
            charts.one_dwell(drive),
            Notice(
                offset_ratio > 1.001, "The sides bend inwards: the slide backs off in its dwell."
            ),
        ]
        scene = Scene(items, _bounds(drive), aspect=1.06)
        return View([scene, *charts.diagrams(drive, phi, 2, count)], readouts, notices)

    size = length_slider("planet_radius", "r_2", "planet radius", example.planet_radius)
    return Model("cycloid", "Cycloid dwell mechanism", build, [*charts.sliders(example), size])


def _planet_close_up(drive: CycloidDwell, phi: float) -> Scene:
    centre, pin = drive.pose(phi)
    radius = drive.planet_radius
    rim = centre + polar(radius, np.radians(140))
    block = pin + Vec(np.array([-1, 1, 1, -1]) * 0.13, np.array([-1, -1, 1, 1]) * 0.24) * radius
    ring = polar(drive.ring_radius, phi + sweep(-0.3, 0.3, 31))
    items: Items = [
        Curve(ring, "frame", "thin", "dashdot"),
        replace(parts.circle(centre, radius, "coupler", "thin", "dashdot"), fill=0.16),
        Curve(drive.pose(phi + sweep(-0.8, 0.5, 61)).C, "path"),
        parts.bar(pin - _UP * 1.5 * radius, pin + _UP * 1.5 * radius, "output"),
        Curve(block, "coupler2", closed=True, fill=0.1, opaque=True),
        parts.bar(centre * 0.5, centre, "driver"),
        parts.bar(centre, pin, "coupler"),
        parts.arrow(centre, rim, role="guide"),
        parts.dimension(centre, pin, "c", (pin - centre).left() * 1.4),
        [parts.joint(centre, "M"), parts.joint(pin, "C")],
        parts.point(polar(drive.ring_radius, phi), "W"),
        Label(rim * 0.7 + centre * 0.3, "r_2", toward=Vec(-1, -1)),
        Label(centre * 0.56, "1", "driver", centre.left()),
        Label(centre + polar(0.7 * radius, np.radians(205)), "2", "coupler", centred=True),
        Label(polar(drive.ring_radius, phi - 0.25), "3; 0", "frame", centre),
        Label(pin + Vec(0.13, -0.24) * radius, "4", "coupler2", Vec(1, -1)),
        Label(pin - _UP * 1.3 * radius, "5", "output", _RIGHT),
    ]
    return Scene(items, aspect=1.12, title="b) the planet, enlarged")


def kinematic_diagram(drive: CycloidDwell) -> Picture:
    """Bild 1a."""
    phi = np.radians(60)
    centre, pin = drive.pose(phi)
    reach, ring = _reach(drive), drive.ring_radius
    items: Items = [
        _ring(drive),
        parts.line(Vec(-1.05 * reach, 0), _ORIGIN),
        parts.line(Vec(0, _rail_height(drive)), _ORIGIN),
        parts.arrow(_ORIGIN, Vec(1.13 * reach, 0), role="guide"),
        parts.arrow(_ORIGIN, Vec(0, 1.13 * reach), role="guide"),
        Label(Vec(1.1 * reach, 0), "x_0", "guide", _UP),
        Label(Vec(0, 1.1 * reach), "y_0", "guide", -_RIGHT),
        Curve(drive.pose(sweep(0, 2 * np.pi, 361)).C, "path"),
        _flat_points(drive, drive.lobes),
        parts.angle_arc(_ORIGIN, 0.24 * ring, 0, phi, "φ"),
        parts.arrow(_ORIGIN, polar(ring, np.radians(155)), role="guide"),
        Label(polar(0.45 * ring, np.radians(155)), "r_3"),
        _travel(drive, phi),
        _moving_parts(drive, phi),
        Label(centre * 0.5, "r_1", "driver", centre.left()),
        Label(polar(reach, np.radians(135)), "3; 0", "frame", Vec(-1, 1)),
        Label(Vec(pin.x, -0.35 * ring), "5", "output", _RIGHT),
    ]
    bounds = [Vec(-reach, -1.25 * reach), Vec(1.05 * reach, 1.05 * reach)]
    return Picture(
        "Kinematic diagram of the cycloid dwell mechanism, and its planet enlarged",
        Scene(items, bounds, aspect=1.12, title="a) the mechanism"),
        _planet_close_up(drive, phi),
    )


def three_offsets() -> Picture:
    """The path with its tangent at F1, for an offset too small, just right, and too large."""

    def scene(offset: float, title: str) -> Scene:
        drive = CycloidDwell(offset=offset)
        middle, along = drive.pose(0.0).C, _UP * 3.6
        items: Items = [
            parts.line(middle - along, middle + along, "solid", "output"),
            Curve(drive.pose(sweep(0, 2 * np.pi, 241)).C, "path"),
            parts.point(middle, "F_1", "path"),
            parts.point(_ORIGIN, "M_0"),
        ]
        return Scene(items, [Vec(-3, -3), Vec(3, 3)], title=title)

    return Picture(
        "The pin's path for three offsets",
        scene(1 / 6, "a) c = r_2/6: bulging"),
        scene(1 / 3, "b) c = r_2/3: flat"),
        scene(2 / 3, "c) c = 2r_2/3: hollow"),
        columns=3,
    )
