"""The diagrams and readouts beside each six-bar. `arcs` are the values of its sliders."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec
from ...drawing.model import Notice, Readout, View
from ...drawing.scene import Axis, Curve, Diagram
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import angle_about
from ...views.linkage.live import STEPS, LiveLinkage, Quantity, turn_symbol

# Link 5 dwells while it is no further from its end position than this fraction of its swing.
_DWELL = 0.01


def _transfer(run: LiveLinkage) -> View:
    return View([run.turns(), run.ratios()])


def rockers(run: LiveLinkage, **arcs: Number) -> View:
    """For outputs that oscillate: their angles, velocity ratios and swings."""
    swings = [
        Readout(f"swing of link {link}", run.swing(link), "°", 1)
        for link in run.linkage.structure.outputs
    ]
    return replace(_transfer(run), readouts=swings)


def _lead(run: LiveLinkage, link: int) -> Quantity:
    """The angle by which a rotating output is ahead of the driver."""
    name = f"{turn_symbol(link)} − φ_{{10}}"
    lead = Quantity(name, lambda phi: run.turn(phi, link) - np.degrees(phi))
    return lead if link == 5 else lead._replace(role="middle", dash="dashed")


def _peak(run: LiveLinkage, label: str, series: Quantity) -> Readout:
    return Readout(label, np.max(np.absolute(series.of(run.angles))), "°", 2)


def _lead_diagram(run: LiveLinkage) -> Diagram:
    both = [_lead(run, link) for link in run.linkage.structure.outputs]
    return run.diagram(Axis("lead", "°", least_span=0.1), both)


def leads(run: LiveLinkage, **arcs: Number) -> View:
    """For outputs that rotate: their leads and velocity ratios."""
    peaks = [
        _peak(run, f"largest lead or lag of link {link}", _lead(run, link))
        for link in run.linkage.structure.outputs
    ]
    return View([_lead_diagram(run), run.ratios()], peaks)


def crank_or_rocker(run: LiveLinkage, **arcs: Number) -> View:
    """Bild 3, whose link 5 may oscillate or rotate."""
    rotates = np.absolute(run.turn(run.high, 5) - run.turn(run.low, 5)) > 359
    kinds = ["oscillates", "rotates", "stops the driver"]
    kind = Readout("link 5", np.where(run.limited, 2, np.where(rotates, 1, 0)), choices=kinds)
    return replace(_transfer(run), readouts=[kind])


def three_cases(run: LiveLinkage, alpha_1: Number, alpha_5: Number) -> View:
    """Bild 6, with the case of equation (8) that applies."""
    case = np.where(np.absolute(alpha_1 - alpha_5) < 1e-9, 1, np.where(alpha_1 < alpha_5, 0, 2))
    cases = ["1: link 5 oscillates", "2: link 5 rotates with link 1", "3: link 1 cannot rotate"]
    path = run.motion.points(run.angles)
    mu = angle_about(path["F"], path["E"], path["G"])
    mu_min = np.arcsin(np.nanmin(np.absolute(np.sin(mu))))
    readouts = [
        Readout("case", case, choices=cases),
        Readout("amplitude of link 5", run.swing(5) / 2, "°", 2, when=case == 0),
        Readout("μ_{min} at F", np.degrees(mu_min), "°", 1, when=case == 0),
        Readout("link 1 reaches ±", np.degrees(run.high), "°", 1, when=case == 2),
    ]
    words = "At 90° and 270° the linkage passes a change point, where link 5 could also reverse."
    return replace(_transfer(run), readouts=readouts, notices=[Notice(case == 1, words)])


def twist_diagram(run: LiveLinkage) -> tuple[Diagram, Readout]:
    """The diagram of the relative angle φ35 = φ30 − φ50, and its largest value."""
    twist = Quantity("", lambda phi: run.turn(phi, 3) - run.turn(phi, 5), "path")
    diagram = run.diagram(Axis("φ_{35}", "°", least_span=0.1), [twist])
    return diagram, _peak(run, "largest |φ_{35}|", twist)


def twisted(run: LiveLinkage, **arcs: Number) -> View:
    """Bild 8a: the leads of the two outputs, and their relative angle."""
    diagram, peak = twist_diagram(run)
    return View([_lead_diagram(run), diagram], [peak])


def _count_from_the_middle(run: LiveLinkage) -> None:
    """Measures φ50 from the middle of its swing, where link 5 starts only for some phases."""
    axes = given_pose(run.linkage.joints)
    run.offsets[5] = angle_about(axes["G"], axes["A"].cross(axes["G"]), axes["F"])


def two_wobble_plates(run: LiveLinkage, **arcs: Number) -> View:
    _count_from_the_middle(run)
    return rockers(run)


def shears(run: LiveLinkage, **arcs: Number) -> View:
    _count_from_the_middle(run)
    diagram, peak = twist_diagram(run)
    return View([run.turns(), diagram], [peak])


def dwell(run: LiveLinkage, **arcs: Number) -> View:
    """Marks the part of the revolution that link 5 spends near its upper end position."""
    phi_10, phi_50 = np.degrees(run.angles), run.turn(run.angles, 5)
    resting = np.nanmax(phi_50) - phi_50 <= _DWELL * run.swing(5)
    step = np.degrees(run.high - run.low) / STEPS
    span = (np.sum(np.where(resting, 1.0, 0.0)) - 1) * step
    mark = Curve(Vec(phi_10, np.where(resting, phi_50, np.nan)), "output", "link")
    view, diagram = rockers(run), run.turns()
    readout = Readout(f"dwell, within {100 * _DWELL:.0f} % of the end position", span, "°", 0)
    marked = replace(diagram, items=[mark, diagram.items])
    return View([marked, run.ratios()], [*view.readouts, readout])
