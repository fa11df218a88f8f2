"""Bild 2 to 8 and 11 to 16 as live models."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from ...calculus import Number, Vec
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.scene import Axis, Camera, Diagram
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import bearing, distance
from ...views.linkage.resizing import resizing
from ...views.linkage.running import Quantity, Running, driver_slider
from ...views.linkage.scenes import Look, spherical_scene
from . import designs


def _transfer(run: Running, **arcs: Number) -> View:
    return View([run.turns(), run.ratios()])


@dataclass(frozen=True)
class Exhibit:
    """`design` makes the linkage from the sliders, and `beside` its diagrams and readouts."""

    name: str
    title: str
    design: Callable[..., Linkage]
    sliders: Sequence[Slider]
    look: Look
    beside: Callable[..., View] = _transfer
    start: float = 80

    def linkage(self, **values: float) -> Linkage:
        """With the sliders at these values, and the others at their first."""
        return self.design(**{s.name: s.to_code(values.get(s.name, s.value)) for s in self.sliders})

    def model(self) -> Model:
        def build(phi: Number, **arcs: Number) -> View:
            linkage = self.design(**arcs)
            run = Running(linkage, phi, tabled=any(len(group) > 2 for group in linkage.groups))
            view = self.beside(run, **arcs)
            scene = spherical_scene(linkage.links, run.pose, self.look)
            return replace(view, panels=[scene, *view.panels], held=run.held)

        driver = driver_slider(self.linkage(), self.start)
        return Model(self.name, self.title, build, [driver, *self.sliders])


def arc(name: str, symbol: str, label: str, value: float, low: float, high: float) -> Slider:
    return Slider(name, symbol, label, value, low, high, 1, "°")


def _between(joints: str, label: str, value: float, low: float, high: float) -> Slider:
    """The arc between two joints, named as in the model of any linkage."""
    return arc(f"arc_{joints}", joints, label, value, low, high)


def _degrees(p: Vec, q: Vec) -> float:
    return round(float(np.degrees(distance(p, q))), 10)


def _rockers(run: Running, **arcs: Number) -> View:
    swings = [
        Readout(f"swing of link {link}", run.swing(link), "°", 1)
        for link in run.linkage.structure.outputs
    ]
    return replace(_transfer(run), readouts=swings)


def _crank_or_rocker(run: Running, **arcs: Number) -> View:
    turns = np.absolute(run.turn(run.high, 5) - run.turn(run.low, 5)) > 359
    kind = Readout("link 5 is a", np.where(turns, 1, 0), choices=["rocker", "crank"])
    return replace(_transfer(run), readouts=[kind])


def _peak(run: Running, label: str, series: Quantity, digits: int = 2) -> Readout:
    return Readout(label, np.max(np.absolute(series.of(run.angles))), "°", digits)


def _errors(run: Running, **arcs: Number) -> View:
    def error(phi: Number, link: int) -> Number:
        return run.turn(phi, link) - np.degrees(phi)

    middle = Quantity("φ_{30} − φ_{10}", partial(error, link=3), "middle", "dashed")
    output = Quantity("φ_{50} − φ_{10}", partial(error, link=5))
    diagram = run.diagram(Axis("lead", "°", least_span=0.1), [middle, output])
    peaks = [
        _peak(run, "largest lead of link 3", middle),
        _peak(run, "largest lead of link 5", output),
    ]
    return View([diagram, run.ratios()], peaks)


def _three_cases(run: Running, alpha_1: Number, alpha_5: Number) -> View:
    case = np.where(np.absolute(alpha_1 - alpha_5) < 1e-9, 1, np.where(alpha_1 < alpha_5, 0, 2))
    cases = ["1: link 5 rocks", "2: link 5 turns with link 1", "3: link 1 only rocks"]
    readouts = [
        Readout("case", case, choices=cases),
        Readout("amplitude of link 5", run.swing(5) / 2, "°", 2, when=case == 0),
        Readout("link 1 reaches ±", np.degrees(run.high), "°", 1, when=case == 2),
    ]
    words = "At 90° and 270° link 5 could as well turn back: a machine must help it through."
    return replace(_transfer(run), readouts=readouts, notices=[Notice(case == 1, words)])


def twist(run: Running) -> Quantity:
    return Quantity("", lambda phi: run.turn(phi, 3) - run.turn(phi, 5), "path")


def twist_diagram(run: Running) -> tuple[Diagram, Readout]:
    diagram = run.diagram(Axis("φ_{35}", "°", least_span=0.1), [twist(run)])
    return diagram, _peak(run, "largest |φ_{35}|", twist(run))


def _twisted(run: Running, **arcs: Number) -> View:
    diagram, peak = twist_diagram(run)
    return View([run.turns(), diagram], [peak])


def _count_from_the_middle(run: Running) -> None:
    """With a phase, link 5 starts away from the middle of its swing."""
    axes = given_pose(run.linkage.joints)
    run.offsets[5] = bearing(axes["G"], axes["A"].cross(axes["G"]), axes["F"])


def _two_swash_plates(run: Running, **arcs: Number) -> View:
    _count_from_the_middle(run)
    return _rockers(run)


def _shears(run: Running, **arcs: Number) -> View:
    _count_from_the_middle(run)
    return _twisted(run)


def _general(name: str, title: str, linkage: Linkage, circles: str) -> Exhibit:
    look = Look(Camera(-3, 8, 1.06), circles=circles)
    return Exhibit(name, title, *resizing(linkage), look, _rockers, start=50)


CARDANS = Look(
    Camera(-72, 42, 1.32, ball=False),
    radii=dict.fromkeys("EFG", 0.55),
    far="A",
    arms=[1, 3],
    trunnions="BCEF",
    shafts="ADG",
)
_SWASH_PLATE = Look(Camera(-16, 24, 1.3), arms=[3], shafts="A", circles="B")
_SWASH_PLATES = Look(
    Camera(-42, 22, 1.28), dict.fromkeys("BCD", 0.68), arms=[1], shafts="ADG", circles="BE"
)
_DRIVEN_COUPLER = Look(Camera(-16, 14, 1.12), far="A", arms=[3], shafts="A")
_STEPHENSON = Look(Camera(-18, 40, 1.3), shafts="F", overhead="A", circles="E")


@cache
def figures() -> dict[str, Exhibit]:
    """By the number of the paper's Bild."""
    delta = arc("delta", "δ", "shaft angle", 30, 0, 60)
    alpha = arc("alpha", "α", "crank", 25, 5, 45)
    phase = arc("phase", "Θ", "phase", 180, 0, 180)
    second_rocker = [
        _between("AB", "link 5", _degrees(*designs.SECOND_ROCKER.values()), 25, 50),
        _between("GA", "frame", _degrees(designs.FRONT, designs.SECOND_ROCKER["A"]), 60, 85),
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
            replace(
                CARDANS,
                camera=Camera(-36, 20, 0.95, Vec(0, 0.15, -0.2), ball=False),
                shaft_end=0.7,
                radii=dict.fromkeys("ABC", 0.45),
                trunnions="BC",
                shafts="A",
                circles="E",
            ),
            _crank_or_rocker,
            start=118,
        ),
        "4": Exhibit(
            "double-cardan",
            "Double Cardan joint",
            designs.double_cardan,
            [
                arc("delta_1", "δ_1", "first bend", 30, 0, 50),
                arc("delta_2", "δ_2", "second bend", 20, 0, 50),
            ],
            CARDANS,
            _errors,
            start=80,
        ),
        "5": Exhibit(
            "swash-plate-and-four-bar",
            "Swash plate with a magnified swing",
            designs.swash_plate_and_four_bar,
            [
                _between("AB", "crank", 18, 5, 30),
                _between("FG", "link 5", 17, 10, 35),
                _between("DE", "link 3", 48, 30, 60),
                _between("DG", "frame", _degrees(designs.FRONT, designs.SHORT_ARMS_SHAFT), 20, 45),
                arc("longer_EF", "ΔEF", "link 4 longer by", 0, -8, 8),
            ],
            _SWASH_PLATE,
            _rockers,
            start=215,
        ),
        "6": Exhibit(
            "coaxial-rocker",
            "Rotation into oscillation about the same axis",
            designs.coaxial_rocker,
            [
                arc("alpha_1", "α_1", "link 1", 25, 5, 60),
                arc("alpha_5", "α_5", "link 5", 35, 5, 60),
            ],
            replace(
                _SWASH_PLATES,
                radii=dict.fromkeys("ABC", 0.68),
                arms=[3],
                circles="BF",
                shafts="ADG",
            ),
            _three_cases,
            start=215,
        ),
        "7": _general("in-parallel", "Two four-bars in parallel", designs.in_parallel(), "BE"),
        "8a": Exhibit(
            "derived-cardan",
            "Derived Cardan joint with coaxial outputs",
            lambda delta: designs.derived_cardan(delta, delta),
            [delta],
            CARDANS,
            _twisted,
        ),
        "8b": Exhibit(
            "derived-cardan-two-shafts",
            "Derived Cardan joint with two output shafts",
            designs.derived_cardan,
            [
                arc("delta_3", "δ_3", "bend to shaft 3", -20, -50, 50),
                arc("delta_5", "δ_5", "bend to shaft 5", 35, -50, 50),
            ],
            CARDANS,
        ),
        "11": Exhibit(
            "derived-swash-plate",
            "Derived swash plate",
            designs.derived_swash_plate,
            [
                _between("AB", "first crank", 20, 5, 45),
                _between("AE", "second crank", 30, 5, 45),
                replace(phase, value=120),
                _between("DG", "between the outputs", 35, 0, 90),
            ],
            replace(_SWASH_PLATES, camera=Camera(-45, 42, 1.28)),
            _two_swash_plates,
            start=310,
        ),
        "12": Exhibit(
            "coaxial-swash-plates",
            "Derived swash plate with coaxial outputs",
            lambda alpha, phase: designs.derived_swash_plate(alpha, alpha, phase, 0.0),
            [phase, alpha],
            _SWASH_PLATES,
            _shears,
            start=235,
        ),
        "13": _general("stephenson", "Stephenson's six-bar", designs.stephenson(), "E"),
        "14a": Exhibit(
            "driven-double-crank",
            "Double crank, driven at its coupler",
            cache(lambda: designs.driven_coupler(cranks=True)),
            [],
            _DRIVEN_COUPLER,
            start=40,
        ),
        "14b": Exhibit(
            "driven-double-rocker",
            "Double rocker, driven at its coupler",
            cache(lambda: designs.driven_coupler(cranks=False)),
            [],
            _DRIVEN_COUPLER,
            _rockers,
            start=0,
        ),
        "15": Exhibit(
            "stephenson-swash-plate",
            "Swash plate with a second rocker",
            designs.stephenson_swash_plate,
            [
                _between("FE", "crank", 20, 5, 30),
                _between("DC", "link 2", 35, 0, 50),
                *second_rocker,
            ],
            _STEPHENSON,
            _rockers,
            start=140,
        ),
        "16": Exhibit(
            "swash-plate-double-joint",
            "Swash plate with a double joint",
            partial(designs.stephenson_swash_plate, arc_DC=0.0),
            [_between("FE", "crank", 20, 5, 30), *second_rocker],
            replace(_STEPHENSON, labels={"C": "", "D": "C, D"}, arms=[2], doubles="D"),
            _rockers,
            start=140,
        ),
    }
