"""Fitted four-bars with a crank, live, and what an error in their lengths does to the fit."""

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


def _sliders() -> list[Slider]:
    errors = [
        Slider(f"{name}_error", "", f"error in the {name}", 0, -3, 3, 0.1, "%")
        for name in ("crank", "coupler", "rocker")
    ]
    return [Slider.input_angle(0, symbol="Δφ", label="crank's turn"), *errors]


def _as_made(
    linkage: FourBar, crank_error: Number, coupler_error: Number, rocker_error: Number
) -> FourBar:
    made = replace(
        linkage,
        crank=linkage.crank * (1 + crank_error / 100),
        coupler=linkage.coupler * (1 + coupler_error / 100),
        rocker=linkage.rocker * (1 + rocker_error / 100),
    )
    checks.require(reach_of(made).turns, "with these errors, a crank can no longer turn fully")
    return made


def function_model(fit: Fit, psi: Array, slope: Array) -> Model:
    """A fit with free offsets, beside the wanted angles and their derivative."""
    first, turns = fit.angles[0], fit.angles - fit.angles[0]
    offset = np.mean(np.unwrap(fit.linkage.transfer(fit.angles, 0)[0] - psi))

    def build(phi: Number, **errors: Any) -> View:
        linkage, whole = _as_made(fit.linkage, **errors), sweep(0, 2 * np.pi)
        cycle, misses = (
            whole_cycle(linkage),
            wrap(linkage.transfer(fit.angles, 0)[0] - psi - offset),
        )
        items: Items = [
            [Curve(cycle.A, "driver", "hair"), Curve(cycle.B, "output", "hair")],
            bare_linkage(linkage.pose(first + phi)),
        ]
        speeds, speed = (linkage.transfer(first + at, 1)[1] for at in (whole, phi))
        made = [Graph(speeds, speed, "output", "four-bar")]
        wanted = [parts.plot(np.degrees(turns), slope, "guide", "wanted", "dashed")]
        missed = [parts.rule(y=0), parts.plot(np.degrees(turns), np.degrees(misses))]
        panels = (
            Scene(items, box(cycle), aspect=0.9),
            over_input(whole, phi, Axis("ψ′"), made, wanted, "Δφ"),
            over_input(whole, phi, Axis("miss in ψ", "°"), [], missed, "Δφ"),
        )
        return View(panels, [Readout("RMS miss", np.degrees(_rms(fit, misses)), "°", 2)])

    return Model("function", "A four-bar fitted to a function", build, _sliders())


def paths_model(name: str, points: ArrayLike, fits: dict[str, Fit]) -> Model:
    """Each fit under its title. Its miss is taken at the fit's own input angles."""
    wanted = np.asarray(points)

    def build(phi: Number, **errors: Any) -> View:
        scenes, readouts = [], []
        for title, fit in fits.items():
            linkage, first = _as_made(fit.linkage, **errors), fit.angles[0]
            pose = linkage.pose(first + np.sign(fit.angles[-1] - first) * phi)
            cycle, dots = whole_cycle(linkage), [Marker(Vec(*point), "dot") for point in wanted]
            items: Items = [links(pose), Curve(cycle.K, "path"), dots, joints(pose, UNNAMED)]
            scenes.append(Scene(items, box(cycle), title=title))
            misses = (linkage.pose(fit.angles).K - Vec.of(wanted)).norm()
            readouts.append(Readout(f"RMS miss, {title}", _rms(fit, misses), digits=4))
        return View(scenes, readouts)

    return Model(name, "Four-bars fitted to points", build, _sliders())


def _rms(fit: Fit, misses: Number) -> Number:
    return np.sqrt(np.sum(misses**2) / len(fit.angles))
