"""A single Cardan joint and a single wobble plate, with the coordinates of their derivations."""

from collections.abc import Callable

import numpy as np

from ...calculus import Number, derivatives, sweep
from ...calculus.arcs import on_sphere
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Diagram, Scene
from ...drawing.solid.shapes import ORIGIN
from ...views.linkage.live import STEPS
from ...views.solid.bench import Bench
from ...views.transfer import Graph, over_input
from . import cardans, wobblers
from .designs import X, Y, Z
from .gallery import arc


def cardan_lead(phi: Number, delta: Number) -> Number:
    """φ30 − φ10 of a Cardan joint. Unlike the arctangent of equation (i), it has no jumps."""
    sin, cos, cos_delta = np.sin(phi), np.cos(phi), np.cos(delta)
    return np.arctan2((1 - cos_delta) * sin * cos, cos_delta * cos * cos + sin * sin)


def wobble(phi: Number, alpha: Number) -> Number:
    """φ30 of a wobble plate, by equation (ii)."""
    return np.arctan2(np.sin(alpha) * np.sin(phi), np.cos(alpha))


def _driver(value: float) -> Slider:
    return Slider.input_angle(value, symbol="φ_{10}", label="driver")


def _diagrams(
    phi: Number, angle: Callable[[Number], Number], name: str, mean_ratio: float
) -> list[Diagram]:
    """The diagrams of an angle and of the velocity ratio, which is its slope plus `mean_ratio`."""
    angles = sweep(0, 2 * np.pi, STEPS + 1)
    curve, slopes = derivatives(angle, angles, 1)
    now, slope = derivatives(angle, phi, 1)
    graphs = {
        Axis(name, "°", least_span=0.1): Graph(np.degrees(curve), np.degrees(now)),
        Axis("ω_{30} / ω_{10}", least_span=0.02): Graph(mean_ratio + slopes, mean_ratio + slope),
    }
    return [over_input(angles, phi, y, [graph], (), "φ_{10}") for y, graph in graphs.items()]


def _cardan_scene(phi: Number, delta: Number) -> Scene:
    phi_30, d = phi + cardan_lead(phi, delta), on_sphere(delta)
    b, c = Y.turned(phi, X), Z.turned(phi_30, d)
    bench, radius = Bench(-0.95, Camera(-37, 23, 1.45, ball=False)), 0.68
    drive, output = bench.link("1 driving fork", "driver"), bench.link("3 driven fork", "output")
    bench.coordinates(x=X * 1.75, y=Y * 1.4, z=Z * 1.15)
    bench.angle("δ", X * 1.6, Z, delta)
    bench.angle("φ_{10}", Y * 1.05, X, phi)
    bench.angle("φ_{30}", Z * 0.95, d, phi_30)
    cardans.joint((drive, bench.link("2 cross", "coupler"), output), (-X, b, c, d), radius, "BC")
    drive.driven(-X, radius, 1.55, "A")
    output.supported(d, radius, 1.4, "D")
    cardans.label_fork(drive, -X, radius)
    cardans.label_fork(output, d, radius)
    bench.envelope(ORIGIN, 0.8)
    return bench.scene()


def cardan_model() -> Model:
    """A single Cardan joint, with the lead of its output and its velocity ratio."""

    def build(phi: Number, delta: Number) -> View:
        diagrams = _diagrams(phi, lambda at: cardan_lead(at, delta), "φ_{30} − φ_{10}", 1)
        # The lead is largest where tan²φ10 = cos δ.
        largest = cardan_lead(np.arctan2(np.sqrt(np.cos(delta)), 1.0), delta)
        readouts = [
            Readout("largest lead", np.degrees(largest), "°", 2),
            Readout("smallest velocity ratio", np.cos(delta)),
            Readout("largest velocity ratio", 1 / np.cos(delta)),
        ]
        return View([_cardan_scene(phi, delta), *diagrams], readouts)

    sliders = [_driver(35), arc("delta", "δ", "shaft angle", 30, 0, 60)]
    return Model("cardan-joint", "Cardan joint", build, sliders)


def _wobble_plate_scene(phi: Number, alpha: Number) -> Scene:
    phi_30, d = wobble(phi, alpha), -Y
    b, c = on_sphere(alpha).turned(phi, X), Z.turned(phi_30, d)
    bench, radius = Bench(-1.05, Camera(-54, 22, 1.55, ball=False)), 0.8
    crank, fork = bench.link("1 Z-crank", "driver"), bench.link("3 rocking fork", "output")
    bench.coordinates(x=X * 1.65, y=Y * 1.3, z=Z * 1.2)
    links = crank, bench.link("2 plate", "coupler"), fork
    start = wobblers.wobble_plate(links, (X, b, c, d), radius, "BC")
    bench.angle("α", X * 0.95, X.cross(b).unit(), alpha)
    bench.angle("φ_{10}", Y * 0.3, X, phi, centre=X * 1.45)
    bench.angle("φ_{30}", Z * 1.05, d, phi_30)
    crank.driven(-X, start, 1.6, "A")
    crank.supported(X, start, 1.35)
    crank.label(X * 0.85)
    fork.supported(d, radius, 1.5, "D")
    return bench.scene()


def wobble_plate_model() -> Model:
    """A single wobble plate, with the angle of its fork and its velocity ratio."""

    def build(phi: Number, alpha: Number) -> View:
        diagrams = _diagrams(phi, lambda at: wobble(at, alpha), "φ_{30}", 0)
        readouts = [
            Readout("swing", np.degrees(2 * alpha), "°", 0),
            Readout("largest velocity ratio", np.tan(alpha)),
        ]
        return View([_wobble_plate_scene(phi, alpha), *diagrams], readouts)

    sliders = [_driver(55), arc("alpha", "α", "crank", 30, 5, 45)]
    return Model("wobble-plate", "Wobble plate", build, sliders)
