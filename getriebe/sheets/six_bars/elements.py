"""The Cardan joint and the wobble plate alone, in the coordinates of their derivations."""

from collections.abc import Callable

import numpy as np

from ...calculus import Number, Vec, derivatives, sweep
from ...calculus.arcs import great_arc, on_sphere
from ...drawing import parts, sphere
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Curve, Diagram, Items, Label, Scene
from ...drawing.solid import kit
from ...drawing.solid.shapes import Solid
from ...views.linkage.live import STEPS
from ...views.linkage.shafts import Shaft, cross, pin
from ...views.transfer import Graph, over_input
from .bench import Bench, letter
from .cardans import cardan
from .designs import FRONT as X
from .designs import RIGHT as Y
from .designs import UP as Z
from .gallery import arc
from .schematics import driving, forked, plate, z_crank
from .wobblers import wobble_plate


def _driver(value: float) -> Slider:
    return Slider.input_angle(value, symbol="φ_{10}", label="driver")


def cardan_lead(phi: Number, delta: Number) -> Number:
    """φ30 − φ10 of a Cardan joint, which unlike its tangent law has no jumps."""
    sin, cos, shrink = np.sin(phi), np.cos(phi), np.cos(delta)
    return np.arctan2((1 - shrink) * sin * cos, shrink * cos * cos + sin * sin)


def wobble(phi: Number, alpha: Number) -> Number:
    """φ30 of a wobble plate."""
    return np.arctan2(np.sin(alpha) * np.sin(phi), np.cos(alpha))


def _diagrams(
    phi: Number, law: Callable[[Number], Number], name: str, mean: float
) -> list[Diagram]:
    """The law, and the ratio: its slope added to the `mean`."""
    angles = sweep(0, 2 * np.pi, STEPS + 1)
    (curve, slopes), (now, slope) = (derivatives(law, at, 1) for at in (angles, phi))
    graphs = {
        Axis(name, "°", least_span=0.1): Graph(np.degrees(curve), np.degrees(now)),
        Axis("ω_{30} / ω_{10}", least_span=0.02): Graph(mean + slopes, mean + slope),
    }
    return [over_input(angles, phi, y, [graph], (), "φ_{10}") for y, graph in graphs.items()]


def _coordinates(**tips: Vec) -> Items:
    return [parts.arrow(sphere.CENTRE, tip, name, "guide") for name, tip in tips.items()]


def _measured(
    bench: Bench, tips: dict[str, Vec], arcs: dict[str, tuple[Vec, Vec, Number]]
) -> Solid:
    """With the derivation's axes, and its angles: each by an axis, a spoke and its size."""
    for name, tip in tips.items():
        bench.add(kit.mark("ink", kit.arrow(tip * 0.02, tip, 0.009)), letter(tip, name))
        bench.bounds.append(tip * 1.1)
    for name, (axis, spoke, angle) in arcs.items():
        arc, end = spoke.turned(sweep(0, angle, 49), axis), spoke.turned(angle, axis)
        bench.add(kit.mark("ink", [kit.wire(arc, 0.008), kit.rod(end * 0.02, end * 1.05, 0.006)]))
        bench.add(letter(spoke.turned(angle / 2, axis), name))
    return bench.solid()


def cardan_model() -> Model:
    camera = Camera(-37, 23, 1.45, Vec(0.05, 0.08, 0.05), ball=False)

    def build(phi: Number, delta: Number) -> View:
        turn = phi + cardan_lead(phi, delta)
        b, d = Y.turned(phi, X), on_sphere(delta)
        c, size = Z.turned(turn, d), 0.8
        items: Items = [
            _coordinates(x=X * 1.75, y=Y * 1.6, z=Z * 1.3),
            parts.arc_with_arrow(sphere.CENTRE, X * 1.55, delta, "δ", "ink", Z),
            parts.arc_with_arrow(sphere.CENTRE, Y * 1.05, phi, "φ_{10}", "driver", X),
            parts.arc_with_arrow(sphere.CENTRE, Z * 1.05, turn, "φ_{30}", "output", d),
            [parts.line(b * size, b * 1.1), parts.line(c * size, c * 1.1), parts.line(d, d * 1.65)],
            [driving(Shaft(-X, camera), size, 1.2), Shaft(-X, camera).fork(b, size, "driver", "1")],
            cross(b * size, c * size, "coupler", "2"),
            forked(Shaft(d, camera), c, size, 1.35, "output", "3", "D"),
            [pin(b, size, "B"), pin(c, size, "C")],
        ]
        diagrams = _diagrams(phi, lambda at: cardan_lead(at, delta), "φ_{30} − φ_{10}", 1)
        # The lead is greatest where tan²φ10 = cos δ.
        most = cardan_lead(np.arctan2(np.sqrt(np.cos(delta)), 1.0), delta)
        readouts = [
            Readout("largest lead", np.degrees(most), "°", 2),
            Readout("least ratio", np.cos(delta)),
            Readout("largest ratio", 1 / np.cos(delta)),
        ]
        arcs = {
            "δ": (Z, X * 1.6, delta),
            "φ_{10}": (X, Y * 1.05, phi),
            "φ_{30}": (d, Z * 0.95, turn),
        }
        form = _measured(cardan(X, b, c, d), {"x": X * 1.75, "y": Y * 1.4, "z": Z * 1.15}, arcs)
        return View([Scene(items, camera=camera, solid=form), *diagrams], readouts)

    sliders = [_driver(35), arc("delta", "δ", "shaft angle", 30, 0, 60)]
    return Model("cardan-joint", "Cardan joint", build, sliders)


def wobble_plate_model() -> Model:
    camera = Camera(-54, 22, 1.55, ball=False)

    def build(phi: Number, alpha: Number) -> View:
        turn, b = wobble(phi, alpha), on_sphere(alpha).turned(phi, X)
        c, size, reach = Z.turned(turn, -Y), 0.75, 0.85
        drive, throw = Shaft(X, camera), reach * np.tan(alpha)
        items: Items = [
            _coordinates(x=X * 1.7, y=Y * 1.9, z=Z * 1.3),
            parts.line(X * reach, X * reach + Y * (throw + 0.3)),
            parts.arc_with_arrow(X * reach, Y * throw, phi, "φ_{10}", "driver", X),
            parts.arc_with_arrow(sphere.CENTRE, Z * 1.05, turn, "φ_{30}", "output", -Y),
            parts.line(c * size, c * 1.1),
            [driving(Shaft(-X, camera), reach, 1.15), drive.bar(reach, 1.4, "driver")],
            [drive.bearing(1.2), Label(X * -reach, "1", "driver")],
            [plate(Shaft(b, camera), c, size, "coupler", "2"), z_crank(drive, b, reach, "B")],
            [Curve(great_arc(X, b) * 0.6, "ink", "hair"), sphere.arc_label(X, b, "α", radius=0.6)],
            [forked(Shaft(-Y, camera), c, size, 1.7, "output", "3", "D"), pin(c, size, "C")],
        ]
        diagrams = _diagrams(phi, lambda at: wobble(at, alpha), "φ_{30}", 0)
        readouts = [
            Readout("swing", np.degrees(2 * alpha), "°", 0),
            Readout("largest ratio", np.tan(alpha)),
        ]
        arcs = {"α": (X.cross(b).unit(), X * 0.95, alpha), "φ_{30}": (-Y, Z * 1.05, turn)}
        tips = {"x": X * 1.65, "y": Y * 1.3, "z": Z * 1.2}
        form = _measured(wobble_plate(X, b, c, -Y), tips, arcs)
        return View([Scene(items, camera=camera, solid=form), *diagrams], readouts)

    sliders = [_driver(55), arc("alpha", "α", "crank", 30, 5, 45)]
    return Model("wobble-plate", "Wobble plate", build, sliders)
