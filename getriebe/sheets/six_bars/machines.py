"""Two machines around the derived Cardan joint: the test rig (Bild 9) and Chavrier's (Bild 10)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...calculus import GAP, Number, Vec, join, repeated, sweep
from ...calculus.arcs import on_sphere
from ...drawing import parts, sphere
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Curve, Items, Label, Scene
from ...drawing.solid.shapes import Solid
from ...drawing.style import Role
from ...views.linkage.live import LiveLinkage, Quantity
from ...views.linkage.shafts import TUBE, Shaft
from . import cardans, designs
from .cardans import PLANET_TEETH, TEETH, differential
from .gallery import arc
from .readings import twist_diagram
from .schematics import OUTER, nested_cardans

_CAMERA = Camera(-84, 30, 1.42, ball=False)
_DRIVE = Shaft(designs.FRONT, _CAMERA)
# The differential: where its cones meet.
_APEX = 2.5
_RADIUS_PER_TOOTH = 0.032


def _joint(run: LiveLinkage, shaft: Shaft, tube: float, core: float) -> Items:
    return [nested_cardans(run.pose, _CAMERA, tube, core), shaft.bearing(1.4, radius=TUBE)]


def _model(
    name: str, title: str, value: float, view: Callable[[LiveLinkage, Number], View]
) -> Model:
    def build(phi: Number, delta: Number) -> View:
        return replace(
            view(LiveLinkage(designs.derived_cardan(delta, delta), phi), delta), columns=1
        )

    driver = Slider.input_angle(80, symbol="φ_{10}", label="driver")
    return Model(name, title, build, [driver, arc("delta", "δ", "shaft angle", value, 0, 40)])


def _scene(items: Items, middle: float, solid: Solid) -> Scene:
    camera = replace(_CAMERA, focus=Vec(middle, 0.65, 0))
    return Scene(items, camera=camera, aspect=0.43, solid=solid)


def rig_model() -> Model:
    """Bild 9: a spring between the two outputs is wound to and fro twice a turn."""

    def view(run: LiveLinkage, delta: Number) -> View:
        drive, shaft = _DRIVE, Shaft(on_sphere(delta), _CAMERA)
        tube, core = (np.radians(run.turn(run.held, link)) for link in (3, 5))
        share = sweep(0, 1, 145)
        coil = shaft.around(1.75 + share, 0.3, tube + share * (8 * np.pi + core - tube))
        corners = [(-2.2, 0.38), (-3.0, 0.38), (-3.0, -0.38), (-2.2, -0.38)]
        handle = shaft.at(1.4, -1.05)
        items: list[Items] = [
            Curve(
                join(*(drive.at(*corner) for corner in corners)), "frame", closed=True, fill=0.15
            ),
            Label(drive.at(-2.6), "M", centred=True),
            [drive.bar(-2.2, -1.85, "driver"), drive.bar(-1.65, -OUTER, "driver")],
            [drive.disc(along, 0.25, run.held, "driver") for along in (-1.85, -1.65)],
            [drive.bearing(-1.3), Label(drive.at(-1.75, 0.3), "K", toward=drive.aside)],
            _joint(run, shaft, 1.75, 2.75),
            [shaft.disc(1.75, 0.3, tube, "middle"), shaft.disc(2.75, 0.3, core, "output")],
            [Curve(coil, "path"), Label(shaft.at(2.25, 0.35), "E", "path", shaft.aside)],
            [parts.bar(shaft.at(1.4, -0.2), handle, "frame"), parts.point(handle, "H")],
            _bend(delta, 3.0),
        ]
        diagram, peak = twist_diagram(run)
        scene = _scene(items, 0.05, cardans.rig(run.pose, core - tube))
        return View([scene, replace(diagram, height=190)], [peak])

    return _model("test-rig", "Test rig for Cardan joints", 30, view)


def _bend(delta: Number, radius: float) -> Items:
    return [
        parts.line(sphere.CENTRE, designs.FRONT * (radius + 0.1)),
        parts.line(sphere.CENTRE, on_sphere(delta) * (radius + 0.1)),
        parts.arc_with_arrow(sphere.CENTRE, designs.FRONT * radius, delta, "δ", "ink", designs.UP),
    ]


def _bevel_gear(apex: Vec, axis: Vec, tooth: Vec, teeth: int, mate: int, role: Role) -> Items:
    """The outer part of its pitch cone, with a line for each tooth; one lies towards `tooth`."""
    edge = (axis * mate + tooth * teeth) * _RADIUS_PER_TOOTH
    rim = edge.turned(sweep(0, 2 * np.pi, 37), axis)
    lines = repeated(join(edge * 0.68, edge, GAP), 3, teeth, teeth, axis)
    return [
        Curve(apex + rim, role, closed=True, fill=0.2),
        [Curve(apex + points, role, "thin") for points in (rim * 0.68, lines)],
    ]


def _differential(shaft: Shaft, tube: Number, core: Number) -> Items:
    apex, axis = shaft.at(_APEX), shaft.axis
    first, second, carrier, spin = differential(axis, tube, core)
    items: list[Items] = [
        _bevel_gear(apex, -axis, first, TEETH, PLANET_TEETH, "middle"),
        _bevel_gear(apex, axis, second, TEETH, PLANET_TEETH, "output"),
    ]
    for side in (carrier, -carrier):
        arm = apex + side * 0.64, apex + side * 0.85, shaft.at(3.3) + side * 0.85, shaft.at(3.3)
        items += [
            _bevel_gear(apex, side, axis.turned(spin, side), PLANET_TEETH, TEETH, "ink"),
            Curve(join(*arm), "path", "link"),
        ]
    return [items, Label(apex + carrier * 0.64 - axis * 0.3, "6", toward=carrier)]


def chavrier_model() -> Model:
    """Bild 10: a differential takes the mean of the two outputs."""

    def view(run: LiveLinkage, delta: Number) -> View:
        shaft, back = Shaft(on_sphere(delta), _CAMERA), PLANET_TEETH * _RADIUS_PER_TOOTH
        tube, core = (np.radians(run.turn(run.held, link)) for link in (3, 5))
        items: list[Items] = [
            [_DRIVE.bar(-1.8, -OUTER, "driver"), _DRIVE.bearing(-1.3), _DRIVE.arrow(-1.65)],
            [_joint(run, shaft, _APEX - back, _APEX + back), _differential(shaft, tube, core)],
            [shaft.bar(3.3, 3.9, "path"), shaft.bearing(3.65), Label(shaft.at(3.9), "7", "path")],
            _bend(delta, 4.15),
        ]

        def error(phi: Number) -> Number:
            return (run.turn(phi, 3) + run.turn(phi, 5)) / 2 - np.degrees(phi)

        series = Quantity("", error, "path")
        diagram = run.diagram(Axis("φ_{70} − φ_{10}", "°", least_span=1e-3), [series])
        plain = run.turn(run.angles, 3) - np.degrees(run.angles)
        readouts = [
            Readout("largest error of link 7", np.max(error(run.angles)), "°", 3),
            Readout("of a plain Cardan joint", np.max(plain), "°", 2),
        ]
        scene = _scene(items, 1.15, cardans.chavrier(run.pose, tube, core))
        return View([scene, replace(diagram, height=190)], readouts)

    return _model("chavrier", "Chavrier coupling", 22, view)
