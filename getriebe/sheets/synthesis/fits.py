"""Live models of fitted four-bars, with sliders for manufacturing errors in their lengths."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...calculus import Array, Number, Vec, box, sweep, wrap
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.scene import Axis, Curve, Items, Marker, Scene
from ...mechanisms import checks
from ...mechanisms.four_bar import FourBar, reach_of
from ...synthesis import Fit
from ...views.four_bar import UNNAMED, joints, links, whole_cycle
from ...views.transfer import Graph, over_input
from .figures import bare_linkage

_LINKS = ("crank", "coupler", "rocker")
_SLIDERS = [
    Slider.input_angle(0, symbol="Δφ", label="crank rotation"),
    *(Slider(f"{name}_error", "", f"{name} error", 0, -3, 3, 0.1, "%") for name in _LINKS),
]


def _as_made(linkage: FourBar, errors: dict[str, Any]) -> FourBar:
    """The linkage with the sliders' errors, which are in per cent of each length."""
    lengths = {
        name: getattr(linkage, name) * (1 + errors[f"{name}_error"] / 100) for name in _LINKS
    }
    made = replace(linkage, **lengths)
    checks.require(reach_of(made).turns, "with these errors, the crank can no longer rotate fully")
    return made


def function_model(fit: Fit, psi: Array, slope: Array) -> Model:
    """A fit with free offsets, compared with the desired angles `psi` and their derivative."""
    first, travel = fit.angles[0], fit.angles - fit.angles[0]
    offset = np.mean(np.unwrap(fit.linkage.transfer(fit.angles, 0)[0] - psi))

    def build(phi: Number, **length_errors: Any) -> View:
        linkage, whole = _as_made(fit.linkage, length_errors), sweep(0, 2 * np.pi)
        cycle = whole_cycle(linkage)
        errors = wrap(linkage.transfer(fit.angles, 0)[0] - psi - offset)
        items: Items = [
            [Curve(cycle.A, "driver", "hair"), Curve(cycle.B, "output", "hair")],
            bare_linkage(linkage.pose(first + phi)),
        ]
        speeds, speed = (linkage.transfer(first + at, 1)[1] for at in (whole, phi))
        actual = [Graph(speeds, speed, "output", "four-bar")]
        wanted = [parts.plot(np.degrees(travel), slope, "guide", "desired", "dashed")]
        error_curve = [parts.rule(y=0), parts.plot(np.degrees(travel), np.degrees(errors))]
        panels = (
            Scene(items, box(cycle), aspect=0.9),
            over_input(whole, phi, Axis("ψ′"), actual, wanted, "Δφ"),
            over_input(whole, phi, Axis("error in ψ", "°"), [], error_curve, "Δφ"),
        )
        return View(panels, [Readout("RMS error", np.degrees(_rms(fit, errors)), "°", 2)])

    return Model("function", "A four-bar fitted to a function", build, _SLIDERS)


def paths_model(name: str, points: ArrayLike, fits: dict[str, Fit]) -> Model:
    """One panel for each fit, under its title. Errors are taken at the fit's input angles."""
    wanted = np.asarray(points)

    def build(phi: Number, **length_errors: Any) -> View:
        scenes, readouts = [], []
        for title, fit in fits.items():
            linkage, first = _as_made(fit.linkage, length_errors), fit.angles[0]
            pose = linkage.pose(first + np.sign(fit.angles[-1] - first) * phi)
            cycle, dots = whole_cycle(linkage), [Marker(Vec(*point), "dot") for point in wanted]
            items: Items = [links(pose), Curve(cycle.K, "path"), dots, joints(pose, UNNAMED)]
            scenes.append(Scene(items, box(cycle), title=title))
            errors = (linkage.pose(fit.angles).K - Vec.of(wanted)).norm()
            readouts.append(Readout(f"RMS error, {title}", _rms(fit, errors), digits=4))
        return View(scenes, readouts)

    return Model(name, "Four-bars fitted to points", build, _SLIDERS)


def _rms(fit: Fit, errors: Number) -> Number:
    return np.sqrt(np.sum(errors**2) / len(fit.angles))
