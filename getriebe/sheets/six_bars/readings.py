"""What stands beside a six-bar: its diagrams and readouts."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec
from ...drawing.model import Notice, Readout, View
from ...drawing.scene import Axis, Curve, Diagram
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import bearing
from ...views.linkage.live import STEPS, LiveLinkage, Quantity, turn_symbol

# Link 5 dwells while it is within this share of its swing from the end.
_DWELL = 0.01


def _transfer(run: LiveLinkage) -> View:
    return View([run.turns(), run.ratios()])


def rockers(run: LiveLinkage, **arcs: Number) -> View:
    swings = [
        Readout(f"swing of link {link}", run.swing(link), "°", 1)
        for link in run.linkage.structure.outputs
    ]
    return replace(_transfer(run), readouts=swings)


def _lead(run: LiveLinkage, link: int) -> Quantity:
    """How far a link that turns with the driver is ahead of it."""
    name = f"{turn_symbol(link)} − φ_{{10}}"
    lead = Quantity(name, lambda phi: run.turn(phi, link) - np.degrees(phi))
    return lead if link == 5 else lead._replace(role="middle", dash="dashed")


def _peak(run: LiveLinkage, label: str, series: Quantity) -> Readout:
    return Readout(label, np.max(np.absolute(series.of(run.angles))), "°", 2)


def _lead_diagram(run: LiveLinkage) -> Diagram:
    both = [_lead(run, link) for link in run.linkage.structure.outputs]
    return run.diagram(Axis("lead", "°", least_span=0.1), both)


def leads(run: LiveLinkage, **arcs: Number) -> View:
    peaks = [
        _peak(run, f"largest |lead| of link {link}", _lead(run, link))
        for link in run.linkage.structure.outputs
    ]
    return View([_lead_diagram(run), run.ratios()], peaks)


def crank_or_rocker(run: LiveLinkage, **arcs: Number) -> View:
    turns = np.absolute(run.turn(run.high, 5) - run.turn(run.low, 5)) > 359
    kinds = ["rocks", "turns", "stops the driver"]
    kind = Readout("link 5", np.where(run.limited, 2, np.where(turns, 1, 0)), choices=kinds)
    return replace(_transfer(run), readouts=[kind])


def three_cases(run: LiveLinkage, alpha_1: Number, alpha_5: Number) -> View:
    case = np.where(np.absolute(alpha_1 - alpha_5) < 1e-9, 1, np.where(alpha_1 < alpha_5, 0, 2))
    cases = ["1: link 5 rocks", "2: link 5 turns with link 1", "3: link 1 only rocks"]
    path = run.motion.points(run.angles)
    least = np.arcsin(np.nanmin(np.absolute(np.sin(bearing(path["F"], path["E"], path["G"])))))
    readouts = [
        Readout("case", case, choices=cases),
        Readout("amplitude of link 5", run.swing(5) / 2, "°", 2, when=case == 0),
        Readout("μ_{min} at F", np.degrees(least), "°", 1, when=case == 0),
        Readout("link 1 reaches ±", np.degrees(run.high), "°", 1, when=case == 2),
    ]
    words = "At 90° and 270° link 5 could as well turn back: a machine must help it through."
    return replace(_transfer(run), readouts=readouts, notices=[Notice(case == 1, words)])


def twist_diagram(run: LiveLinkage) -> tuple[Diagram, Readout]:
    twist = Quantity("", lambda phi: run.turn(phi, 3) - run.turn(phi, 5), "path")
    diagram = run.diagram(Axis("φ_{35}", "°", least_span=0.1), [twist])
    return diagram, _peak(run, "largest |φ_{35}|", twist)


def twisted(run: LiveLinkage, **arcs: Number) -> View:
    diagram, peak = twist_diagram(run)
    return View([_lead_diagram(run), diagram], [peak])


def _count_from_the_middle(run: LiveLinkage) -> None:
    """With a phase, link 5 starts away from the middle of its swing."""
    axes = given_pose(run.linkage.joints)
    run.offsets[5] = bearing(axes["G"], axes["A"].cross(axes["G"]), axes["F"])


def two_wobble_plates(run: LiveLinkage, **arcs: Number) -> View:
    _count_from_the_middle(run)
    return rockers(run)


def shears(run: LiveLinkage, **arcs: Number) -> View:
    _count_from_the_middle(run)
    diagram, peak = twist_diagram(run)
    return View([run.turns(), diagram], [peak])


def dwell(run: LiveLinkage, **arcs: Number) -> View:
    """Marks the part of the turn that link 5 spends at the upper end of its swing."""
    turns, angles = run.turn(run.angles, 5), np.degrees(run.angles)
    resting = np.nanmax(turns) - turns <= _DWELL * run.swing(5)
    span = (np.sum(np.where(resting, 1.0, 0.0)) - 1) * np.degrees(run.high - run.low) / STEPS
    mark = Curve(Vec(angles, np.where(resting, turns, np.nan)), "output", "link")
    view, diagram = rockers(run), run.turns()
    readout = Readout(f"dwell, within {100 * _DWELL:.0f} %", span, "°", 0)
    marked = replace(diagram, items=[mark, diagram.items])
    return View([marked, run.ratios()], [*view.readouts, readout])
