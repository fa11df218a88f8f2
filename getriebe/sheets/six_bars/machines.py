"""Two machines built on the derived Cardan joint: a test rig (Bild 9) and a coupling (Bild 10)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec, join, sweep
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Curve, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import UP
from ...views.linkage.live import LiveLinkage, Quantity
from ...views.linkage.shafts import Shaft
from ...views.solid.bench import CLEARANCE, PIN, TUBE, Bench, Member
from . import designs
from .cardans import OUTER, label_fork, nested_joints
from .gallery import arc
from .readings import twist_diagram

# The solid form does not name these links, because all names would not fit on a phone.
_UNNAMED = "1 forks", "2 gimbal", "4 cross"
# The differential: the distance of its cones' apex from the joint, and the length of the cones.
_APEX, _CONE = 2.45, 0.75
_SIDE_TEETH, _PLANET_TEETH = 20, 12


def _bench(floor: float, middle: float) -> Bench:
    return Bench(floor, Camera(-84, 30, 1.6, Vec(middle, 0.5, 0), ball=False))


def _output_angles(run: LiveLinkage) -> tuple[Number, Number]:
    """φ30 and φ50 in the pose that is drawn, in radians."""
    return np.radians(run.turn(run.held, 3)), np.radians(run.turn(run.held, 5))


def _lever(lever: Member, axis: Vec) -> None:
    """Adds the lever that carries the output bearing. It swings about a pivot below the joint."""
    pivot, bearing = UP * (lever.bench.floor + 0.06), axis * 1.4
    grip = pivot + axis * 2.2
    arm = kit.beam(pivot, pivot + axis * 2.3, UP, 0.05, 0.11), kit.disc(pivot, UP, -0.05, 0.09, 0.2)
    handle = kit.rod(grip, grip + UP * 0.45, 0.05), kit.ball(grip + UP * 0.45, 0.1)
    post = kit.beam(pivot + bearing, bearing, axis, 0.07, 0.08)
    housing = kit.disc(bearing, axis, -0.1, 0.1, 0.19)
    lever.add([arm, handle, post, housing], kit.disc(bearing, axis, -0.3, 0.3, TUBE + CLEARANCE))
    lever.draw(join(bearing - UP * 0.25, pivot + bearing, grip))
    lever.label(grip)
    lever.bench.symbols.append(Shaft(axis, lever.bench.camera).bearing(1.4, radius=TUBE))
    lever.bench.feet.append(axis * 2.2)


def _rig(run: LiveLinkage) -> Scene:
    bench, (a, c, d) = _bench(-1.55, 0.05), (run.pose[name] for name in "ACD")
    drive, hollow, inner = nested_joints(bench, run.pose, 1.8, 2.85)
    motor, coupling = bench.link("motor M", "ink"), bench.link("coupling K", "ink")
    spring = bench.link("spring E", "path")

    motor.cylinder(-a, 2.2, 3.0, 0.4)
    motor.add(motor.rod(-a, 2.3, 2.9, 0.45))
    motor.label(a * -2.6 + UP * 0.3)
    bench.stand(a * -2.6 - UP * 0.45, a)
    bench.drive_arrow(a * -2.05, a)
    drive.shaft(-a, 1.82, 2.2)
    drive.cylinder(-a, 1.82, 1.89, 0.26)
    coupling.cylinder(-a, 1.7, 1.82, 0.21)
    coupling.label(a * -1.76 + UP * 0.2)
    drive.cylinder(-a, 1.63, 1.7, 0.26)
    drive.supported(-a, OUTER, 1.7, overhang=0.35)

    phi_30, phi_50 = _output_angles(run)
    share = sweep(0, 1, 121)
    coil = d * (1.79 + share) + c.turned(share * (10 * np.pi + phi_50 - phi_30), d) * 0.29
    spring.add(kit.wire(coil, 0.03))
    bench.lines.append(Curve(coil, "path"))
    spring.label(d * 2.3 + UP * 0.3)
    for link, along in (hollow, 1.73), (inner, 2.78):
        # The spring ends in a flange on each output shaft.
        link.cylinder(d, along, along + 0.07, 0.38)
        link.label(d * (along + 0.035) - UP * 0.3)
        spring.add([], link.rod(d, along, along + 0.07, 0.38))

    _lever(bench.link("lever H", "frame"), d)
    bench.shaft_angle("δ", a, d, 3.0)
    bench.envelope(a * -2.6, 0.6)
    bench.envelope(d * 2.6, 0.45)
    return bench.scene(0.43, unnamed=_UNNAMED)


def _chavrier(run: LiveLinkage) -> Scene:
    bench, a, d = _bench(-1.25, 1.15), run.pose["A"], run.pose["D"]
    apex, back = d * _APEX, _CONE / 2
    drive, hollow, inner = nested_joints(bench, run.pose, _APEX - back, _APEX + back + 0.1)
    planets = bench.link("6 planets", "ink").about(apex)
    carrier = bench.link("7 carrier", "path").about(apex)

    phi_30, phi_50 = _output_angles(run)
    for link, axis, angle in (hollow, -d, phi_30), (inner, d, phi_50):
        spoke = UP.turned(angle + np.pi / 2, d)
        link.about(apex).bevel_gear(axis, spoke, _SIDE_TEETH, _PLANET_TEETH, _CONE)
    planet_axis = UP.turned((phi_30 + phi_50) / 2 + np.pi / 2, d)
    # Half a pitch is added, which puts a planet's teeth into the gaps of the side gears.
    spin = ((phi_30 - phi_50) / 2 * _SIDE_TEETH + np.pi) / _PLANET_TEETH
    for axis in (planet_axis, -planet_axis):
        planets.bevel_gear(axis, d.turned(spin, axis), _PLANET_TEETH, _SIDE_TEETH, _CONE)
        planets.shaft(axis, 0.4, 1.02, PIN)
    carrier.fork(d, planet_axis, 0.92)
    carrier.supported(d, 0.92, 1.6)
    drive.driven(-a, OUTER, 1.75, "")

    hollow.label(d * 1.75)
    inner.label(apex)
    planets.label(planet_axis * 0.62)
    label_fork(carrier, d, 0.92)
    bench.pedestal(d * 1.35, d, radius=TUBE)
    bench.shaft_angle("δ", a, d, 4.15)
    bench.envelope(apex, 1.02)
    return bench.scene(0.43, unnamed=_UNNAMED)


def _model(name: str, title: str, shaft_angle: float, view: Callable[[LiveLinkage], View]) -> Model:
    def build(phi: Number, delta: Number) -> View:
        return view(LiveLinkage(designs.derived_cardan(delta, delta), phi))

    driver = Slider.input_angle(80, symbol="φ_{10}", label="driver")
    return Model(name, title, build, [driver, arc("delta", "δ", "shaft angle", shaft_angle, 0, 40)])


def rig_model() -> Model:
    """Bild 9: the two outputs twist a spring to and fro, twice in each revolution."""

    def view(run: LiveLinkage) -> View:
        diagram, peak = twist_diagram(run)
        return View([_rig(run), replace(diagram, height=190)], [peak], columns=1)

    return _model("test-rig", "Test rig for Cardan joints", 30, view)


def chavrier_model() -> Model:
    """Bild 10: a bevel gear differential takes the mean of the two outputs."""

    def view(run: LiveLinkage) -> View:
        def error(phi: Number) -> Number:
            return (run.turn(phi, 3) + run.turn(phi, 5)) / 2 - np.degrees(phi)

        axis = Axis("φ_{70} − φ_{10}", "°", least_span=1e-3)
        diagram = replace(run.diagram(axis, [Quantity("", error, "path")]), height=190)
        single_joint = run.turn(run.angles, 3) - np.degrees(run.angles)
        readouts = [
            Readout("largest error of link 7", np.max(error(run.angles)), "°", 3),
            Readout("of a single Cardan joint", np.max(single_joint), "°", 2),
        ]
        return View([_chavrier(run), diagram], readouts, columns=1)

    return _model("chavrier", "Chavrier coupling", 22, view)
