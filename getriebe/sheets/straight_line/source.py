"""What the description prints, beside what we compute."""

from dataclasses import replace

import numpy as np

from ...calculus import Number, Vec
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.four_bar import FourBar
from ...mechanisms.meyer_zur_capellen import MeyerZurCapellen
from ...mechanisms.straight_line import symmetric_double_rocker
from ..chapter import Difference
from ..checking import Forms, Printed, agreement, beside_the_print
from ..structure import FOUR_BAR, FOUR_BAR_PLACES

EXAMPLE = MeyerZurCapellen(5 / 6)
# The worked example, in millimetres.
LENGTH, TOLERANCE = 150, 0.75

STRUCTURE = replace(FOUR_BAR, outputs=(2,))
PLACES = FOUR_BAR_PLACES

_R2, _R3, _R6, _R11 = np.sqrt([2, 3, 6, 11])


def _arm_bk(linkage: FourBar) -> Number:
    """The coupler triangle's third side, BK."""
    pose = linkage.cycle(0.0)
    return (pose.K - pose.B).norm()


def dimension_rows() -> list[Printed]:
    linkage = EXAMPLE.crank_rocker
    return [
        Printed("crank A_0A = l_1", linkage.crank, "1"),
        Printed("coupler AB = l_2", linkage.coupler, "5√3/2", exact=5 * _R3 / 2),
        Printed("rocker B_0B = l_3", linkage.rocker, "5√3/2", exact=5 * _R3 / 2),
        Printed("frame A_0B_0 = l_4", linkage.frame, "4"),
        Printed("arm AK = k", linkage.point[0], "25/3", exact=25 / 3),
        Printed("arm BK = l", _arm_bk(linkage), "5√3/2", exact=5 * _R3 / 2),
    ]


def characteristic_rows() -> list[Printed]:
    inner = -np.cos(EXAMPLE.transfer([np.pi, 0])[0])
    stroke, kappa = _R2 * (5 * _R11 - 9 * _R3) / 3, EXAMPLE.inclination
    return [
        Printed("κ", np.degrees(kappa), "15.79", "°"),
        Printed("cos κ", np.cos(kappa), "5√3/9", exact=5 * _R3 / 9),
        Printed("tan κ", np.tan(kappa), "√2/5", exact=_R2 / 5),
        Printed("cos ψ_I", inner[0], "√3/3", exact=_R3 / 3),
        Printed("cos ψ_{II}", inner[1], "√3/5", exact=_R3 / 5),
        Printed("distance B_0K_I", EXAMPLE.line_distance, "10√6/3 = 8.165", exact=10 * _R6 / 3),
        Printed("stroke h", EXAMPLE.stroke, "√2 (5√11 − 9√3)/3 = 0.469", exact=stroke),
    ]


def double_rocker_rows() -> list[Printed]:
    linkage, unit = EXAMPLE.double_rocker, _R6 / 4
    return [
        Printed("φ_0", np.degrees(EXAMPLE.ray_angle), "54.74", "°"),
        Printed("sin φ_0", np.sin(EXAMPLE.ray_angle), "√(2/3)", exact=_R2 / _R3),
        Printed("rockers l_1′ = l_3′", linkage.crank, "25/3 · √6/4", exact=25 / 3 * unit),
        Printed("coupler l_2′", linkage.coupler, "10√3/9 · √6/4", exact=10 * _R3 / 9 * unit),
        Printed("frame l_4′", linkage.frame, "40√3/9 · √6/4", exact=40 * _R3 / 9 * unit),
        Printed("arms k′ = l′", linkage.point[0], "√6/4", exact=unit),
    ]


def cognate_rows() -> list[Printed]:
    first, second = EXAMPLE.crank_rocker.cognates()
    own = (
        second.crank,
        second.coupler,
        second.rocker,
        second.frame,
        second.point[0],
        _arm_bk(second),
    )
    return [
        Printed("l_1*", first.crank, "25/3", exact=25 / 3),
        Printed("l_2*", first.coupler, "10√3/9", exact=10 * _R3 / 9),
        Printed("l_3*", first.rocker, "25/3", exact=25 / 3),
        Printed("l_4*", first.frame, "40√3/3", exact=40 * _R3 / 3),
        Printed("k*", first.point[0], "1"),
        Printed("l*", _arm_bk(first), "1"),
        *(
            row._replace(name=row.name.split(" = ")[1] + "**", computed=value)
            for row, value in zip(dimension_rows(), own, strict=True)
        ),
    ]


def example_rows() -> list[Printed]:
    design = EXAMPLE.design(LENGTH, TOLERANCE)
    return [
        Printed("Q_G", design.deviation / LENGTH, "0.005"),
        Printed("sweep φ_G", np.degrees(design.crank_sweep), "163.3", "°"),
        Printed("start φ_A", np.degrees(design.start), "98.3", "°"),
        Printed("L/l_1", LENGTH / design.linkage.crank, "3.91"),
        Printed("crank l_1", design.linkage.crank / 10, "3.84", "cm"),
    ]


def dimensions() -> Table:
    return beside_the_print(dimension_rows())


def characteristic_values() -> Table:
    return beside_the_print(characteristic_rows())


def double_rocker_dimensions() -> Table:
    return beside_the_print(double_rocker_rows())


def cognate_dimensions() -> Table:
    return beside_the_print(cognate_rows())


def worked_example() -> Table:
    return beside_the_print(example_rows())


def contact_table(heights: tuple[float, ...] = (0.55, 0.7, 5 / 6, 1, 1.2, 1.45)) -> Table:
    """The derivatives of the distance from g at K_I, along the family."""
    orders = MeyerZurCapellen(heights).line_path(np.pi, 6)[1:, :, 1]
    return Table(
        ["λ", *(f"order {order}" for order in range(1, 7))],
        (
            [fixed(height, 3), *("0" if abs(x) < 1e-9 else fixed(x, 4) for x in row)]
            for height, row in zip(heights, orders.T, strict=True)
        ),
    )


def _crank_rocker_forms(guide: MeyerZurCapellen) -> Forms:
    linkage, kappa, phi = guide.crank_rocker, guide.inclination, np.linspace(0, 2 * np.pi, 73)
    l2, l4 = linkage.coupler, linkage.frame
    f = np.sqrt(1 + l4**2 - 2 * l4 * np.cos(phi))
    delta, beta = np.arcsin(np.sin(phi) / f), np.arccos(f / (2 * l2))
    r, psi = 2 * l2 * np.sin(beta + kappa), np.pi - delta - beta
    theta, (solved, dpsi, ddpsi) = beta - delta, linkage.transfer(phi)
    dtheta = np.sin(phi - psi) / (l2 * np.sin(psi - theta))
    bracket = np.cos(phi - theta) + l2 * dtheta**2 - l2 * dpsi**2 * np.cos(psi - theta)
    r_i, r_ii = 2 * l2 * np.sin(np.arccos((l4 + np.array([1, -1])) / (2 * l2)) + kappa)
    return {
        "(3) x, y": (
            [l4 + r * np.sin(delta - kappa), r * np.cos(delta - kappa)],
            guide.path(phi)[0].T,
        ),
        "(3) x̄, ȳ": ([r * np.sin(delta), r * np.cos(delta) - r_i], guide.line_path(phi)[0].T),
        "(4) B_0K_I, h": ([r_i, r_ii - r_i], [guide.line_distance, guide.stroke]),
        "(12) ψ, θ": ([psi, theta], [solved, linkage.coupler_angle(phi)[0]]),
        "(13) ψ′": (np.sin(phi - theta) / (l2 * np.sin(psi - theta)), dpsi),
        "(13) θ′": (dtheta, linkage.coupler_angle(phi)[1]),
        "(14) ψ″": (bracket / (l2 * np.sin(psi - theta)), ddpsi),
    }


def _double_rocker_forms(guide: MeyerZurCapellen) -> Forms:
    height, ray = guide.coupler_height, 0.9 * guide.ray_angle
    sin, cos, linkage = np.sin(ray), np.cos(ray), symmetric_double_rocker(height, ray)
    l1 = height**2 / (sin * (height - sin**2))
    l2, l4 = 2 * height * cos / sin, 2 * height * cos * sin / (height - sin**2)
    a0, a, b, _, k = linkage.cycle(np.linspace(0, 2 * np.pi, 72))
    turned = (a - b).unit().x
    squared = l2**2 + l4**2 + 2 * l2 * l4 * turned
    y = a0.y + (l4 + l2 * turned) * np.sqrt(l1**2 / squared - 1 / 4) + (1 - height) * turned
    six_point = guide.double_rocker
    arm = Vec.of(six_point.path(guide.ray_angle)[0]) - six_point.pose(guide.ray_angle).B
    tangent = (1 - height) / height * np.sqrt((1 + 2 * height) / (3 - 2 * height))
    return {
        "(6) l_1′, l_2′, l_4′": ([l1, l2, l4], [linkage.crank, linkage.coupler, linkage.frame]),
        "(7) n_K": (y, k.y),
        "(10) k′, tan κ": ([(1 + 2 * height) ** -0.5, tangent], [arm.norm(), arm.y / arm.x]),
    }


def closed_forms(guide: MeyerZurCapellen) -> Forms:
    """Each formula of the chapter, by its number, and the solver's value for it."""
    forms = _crank_rocker_forms(guide) | _double_rocker_forms(guide)
    return dict(sorted(forms.items(), key=lambda form: int(form[0][1:].partition(")")[0])))


def formula_check(guide: MeyerZurCapellen) -> Table:
    return agreement(closed_forms(guide))


def differences() -> list[Difference]:
    (frame,) = (row for row in cognate_rows() if not row.agrees)
    inner = {row.name: fixed(row.computed, 4) for row in characteristic_rows()}
    return [
        Difference(
            "The first cognate's frame l_4*",
            f"{frame.text} = {frame.value:.3f}",
            f"40√3/9 = {frame.computed:.3f}",
            "The printed frame is longer than the other three links together. "
            "The source's l_4′ has the right factor.",
        ),
        Difference(
            "The rocker's angles for the stroke",
            "cos ψ_{II} = √3/3 and cos ψ_{II} = √3/5",
            f"cos ψ_I = {inner['cos ψ_I']}, cos ψ_{{II}} = {inner['cos ψ_{II}']}",
            "The first index must be I. Both are interior angles, measured from B_0→A_0.",
        ),
        Difference(
            "The range of λ",
            "0.5 ≤ λ ≤ 1.5",
            "0.5 < λ < 1.5",
            "At 0.5 the rockers are infinitely long, and at 1.5 the coupler has no length.",
        ),
        Difference(
            "The position of K in Bild 4a",
            "at the inflection pole P",
            "at the inflection pole, at the distance D from P",
            "P is the instant centre. The path of a point at P would have a cusp.",
        ),
        Difference(
            "The first cognate's pivots",
            "A_0**B_0** = l_4*",
            "A_0*B_0* = l_4*",
            "Two stars belong to the second cognate.",
            True,
        ),
    ]
