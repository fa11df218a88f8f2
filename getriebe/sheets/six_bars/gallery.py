"""Bild 2 to 8 and 11 to 16 as live models."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from ...calculus import Number, Vec
from ...drawing.model import Model, Slider, View
from ...drawing.scene import Camera, Scene
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.geometry import Points, distance
from ...mechanisms.linkage.linkage import motion_of
from ...mechanisms.linkage.table import PoseTable
from ...views.linkage.live import LiveLinkage, driver_slider
from ...views.linkage.resizing import resizing
from ...views.linkage.scenes import Look
from . import cardans, designs, readings, shells, wobblers


@dataclass(frozen=True)
class Exhibit:
    """One of the paper's six-bars, with all that its live model needs.

    `design` makes the linkage from the sliders' values, and `beside` makes the diagrams and
    readouts beside its picture. `start` is the input angle at which the model opens, in degrees.

    `drawing` is a function that draws a pose, or the description of a six-bar on shells.
    """

    name: str
    title: str
    design: Callable[..., Linkage]
    sliders: Sequence[Slider]
    drawing: Callable[[Points], list[Scene]] | shells.OnShells | shells.AroundCore
    beside: Callable[..., View]
    start: float = 80

    def linkage(self, **values: float) -> Linkage:
        """The linkage with these sliders set, and the others at their defaults."""
        return self.design(**{s.name: s.to_code(values.get(s.name, s.value)) for s in self.sliders})

    def model(self) -> Model:
        def live(linkage: Linkage, phi: Number) -> LiveLinkage:
            # A triad has no closed form, so its poses are interpolated from a table.
            has_triad = any(len(group) > 2 for group in linkage.groups)
            return LiveLinkage(linkage, phi, PoseTable if has_triad else motion_of)

        def drawer() -> shells.Drawer:
            if callable(drawing := self.drawing):
                return lambda run: drawing(run.pose)
            return drawing.fitted_to(live(self.linkage(), 0.0))

        draw = drawer()

        def build(phi: Number, **arcs: Number) -> View:
            run = live(self.design(**arcs), phi)
            view = self.beside(run, **arcs)
            return replace(view, panels=[*draw(run), *view.panels], held=run.held)

        driver = driver_slider(self.linkage(), self.start)
        return Model(self.name, self.title, build, [driver, *self.sliders])


def arc(name: str, symbol: str, label: str, value: float, low: float, high: float) -> Slider:
    """A slider for an angle in whole degrees."""
    return Slider(name, symbol, label, value, low, high, 1, "°")


def _between(joints: str, label: str, value: float, low: float, high: float) -> Slider:
    """A slider for the arc between two joints, named as `explore` names it for any linkage."""
    return arc(f"arc_{joints}", joints, label, value, low, high)


def _degrees(p: Vec, q: Vec) -> float:
    return round(float(np.degrees(distance(p, q))), 10)


def _general(name: str, title: str, linkage: Linkage, circles: str) -> Exhibit:
    drawing = shells.OnShells(Look(Camera(-3, 8, 1.06), circles=circles))
    return Exhibit(name, title, *resizing(linkage), drawing, readings.rockers, start=50)


@cache
def figures() -> dict[str, Exhibit]:
    """The six-bars, by the number of their Bild in the paper."""
    delta = arc("delta", "δ", "shaft angle", 30, 0, 60)
    alpha = arc("alpha", "α", "crank", 25, 5, 45)
    phase = arc("phase", "Θ", "phase angle", 180, 0, 180)
    second_rocker = [
        _between("AB", "link 5", _degrees(*designs.SECOND_ROCKER.values()), 25, 50),
        _between("GA", "frame", _degrees(designs.X, designs.SECOND_ROCKER["A"]), 60, 85),
        arc("longer_CB", "ΔCB", "link 4 longer by", 0, -10, 10),
    ]
    return {
        "2": _general("in-series", "Two four-bars in series", designs.in_series(), "B"),
        "3": Exhibit(
            "cardan-and-four-bar",
            "Cardan joint and four-bar",
            designs.cardan_and_four_bar,
            [
                replace(delta, value=40),
                _between("DE", "link 3", 16, 8, 40),
                _between("DG", "frame", 36, 8, 40),
                _between("EF", "link 4", 45, 20, 60),
                _between("FG", "link 5", 40, 20, 60),
            ],
            shells.CARDAN_AND_FOUR_BAR,
            readings.crank_or_rocker,
            start=118,
        ),
        "4": Exhibit(
            "double-cardan",
            "Double Cardan joint",
            designs.double_cardan,
            [
                arc("delta_1", "δ_1", "first shaft angle", 30, 0, 50),
                arc("delta_2", "δ_2", "second shaft angle", 30, 0, 50),
            ],
            cardans.double_cardan,
            readings.leads,
            start=25,
        ),
        "5": Exhibit(
            "swash-plate-and-four-bar",
            "Wobble plate with a magnified swing",
            designs.wobble_plate_and_four_bar,
            [
                _between("AB", "crank", 18, 5, 30),
                _between("FG", "link 5", 17, 10, 35),
                _between("DE", "link 3", 48, 30, 60),
                _between("DG", "frame", _degrees(designs.X, designs.SHORT_ARMS_SHAFT), 20, 45),
                arc("longer_EF", "ΔEF", "link 4 longer by", 0, -8, 8),
            ],
            shells.WOBBLE_PLATE_AND_FOUR_BAR,
            readings.rockers,
            start=215,
        ),
        "6": Exhibit(
            "coaxial-rocker",
            "Coaxial oscillator",
            designs.coaxial_rocker,
            [
                arc("alpha_1", "α_1", "input crank", 25, 5, 60),
                arc("alpha_5", "α_5", "output crank", 35, 5, 60),
            ],
            wobblers.coaxial_rocker,
            readings.three_cases,
            start=290,
        ),
        "7": _general("in-parallel", "Two four-bars in parallel", designs.in_parallel(), "BE"),
        "8a": Exhibit(
            "derived-cardan",
            "Derived Cardan joint with coaxial outputs",
            lambda delta: designs.derived_cardan(delta, delta),
            [delta],
            cardans.derived,
            readings.twisted,
            start=85,
        ),
        "8b": Exhibit(
            "derived-cardan-two-shafts",
            "Derived Cardan joint with two output shafts",
            designs.derived_cardan,
            [
                arc("delta_3", "δ_3", "first shaft angle", -20, -50, 50),
                arc("delta_5", "δ_5", "second shaft angle", 35, -50, 50),
            ],
            cardans.two_shafts,
            readings.leads,
        ),
        "11": Exhibit(
            "derived-swash-plate",
            "Derived wobble plate",
            designs.derived_wobble_plate,
            [
                _between("AB", "first crank", 20, 5, 45),
                _between("AE", "second crank", 30, 5, 45),
                replace(phase, value=120),
                _between("DG", "between the outputs", 35, 0, 90),
            ],
            wobblers.side_by_side,
            readings.two_wobble_plates,
            start=310,
        ),
        "12": Exhibit(
            "coaxial-swash-plates",
            "Derived wobble plate with coaxial outputs",
            lambda alpha, phase: designs.derived_wobble_plate(alpha, alpha, phase, 0.0),
            [phase, alpha],
            wobblers.shears,
            readings.shears,
            start=130,
        ),
        "13": _general("stephenson", "Stephenson's six-bar", designs.stephenson(), "E"),
        "13b": Exhibit(
            "stephenson-dwell",
            "Stephenson's six-bar with a dwell",
            *resizing(designs.dwelling_stephenson()),
            shells.OnShells(Look(Camera(6, 12, 1.06), circles="E"), traced="C"),
            readings.dwell,
            start=180,
        ),
        "14a": Exhibit(
            "driven-double-crank",
            "Double-crank, driven at its coupler",
            cache(lambda: designs.driven_coupler(cranks=True)),
            [],
            shells.driven_double_crank,
            readings.leads,
            start=270,
        ),
        "14b": Exhibit(
            "driven-double-rocker",
            "Double-rocker, driven at its coupler",
            cache(lambda: designs.driven_coupler(cranks=False)),
            [],
            shells.DRIVEN_DOUBLE_ROCKER,
            readings.rockers,
            start=345,
        ),
        "15": Exhibit(
            "stephenson-swash-plate",
            "Wobble plate with a second rocker",
            designs.stephenson_wobble_plate,
            [
                _between("FE", "crank", 20, 5, 30),
                _between("DC", "link 2", 35, 0, 50),
                *second_rocker,
            ],
            shells.SECOND_ROCKER,
            readings.rockers,
            start=140,
        ),
        "16": Exhibit(
            "swash-plate-double-joint",
            "Wobble plate with a double joint",
            partial(designs.stephenson_wobble_plate, arc_DC=0.0),
            [_between("FE", "crank", 20, 5, 30), *second_rocker],
            shells.SECOND_ROCKER,
            readings.rockers,
            start=140,
        ),
    }
