"""The paper's equations compared with the solver, and the list of its mechanisms."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from ...calculus import Array, Number, Reals
from ...drawing.model import Model
from ...drawing.table import Table
from ...drawing.text import fixed
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import distance
from ...mechanisms.spherical_four_bar import SphericalFourBar
from ...views.explore import model_of
from ..chapter import Difference, Entry, Task
from ..checking import Forms, agreement
from ..structure import FOUR_BAR
from . import designs, elements, machines
from .chains import inversion_of
from .four_bars import EXAMPLE, swaps
from .gallery import figures

PRINTED_SWAPS = (
    "ABCD A′BCD AB′CD ABC′D ABCD′ A′B′CD A′BC′D A′BCD′ AB′C′D AB′CD′ ABC′D′ A′B′C′D A′BC′D′ "
    "A′B′CD′ AB′C′D′ A′BC′D′"
)
# The entries of Tafel 1 with three obtuse arcs. A 1 marks each of α, β, γ and δ that is obtuse.
PRINTED_TRIPLES = ((1, 1, 1, 0), (1, 1, 1, 1), (1, 0, 1, 1), (0, 1, 1, 1))
CHAVRIER_LIMIT = np.radians(22)

_TURN = np.radians(np.arange(361.0))


def _angle(linkage: Linkage, link: int, phi: Number = _TURN) -> Array:
    return linkage.transfer(phi, link, 0)[0]


def _scale_tangent(factor: float, angles: Array) -> Array:
    """The angles whose tangents are `factor` times as large, without jumps."""
    return np.unwrap(np.arctan2(factor * np.sin(angles), np.cos(angles)))


def twist_limit(delta: float) -> tuple[float, float]:
    """Equation (11) as printed, with the arcsine, and the largest φ35 of the linkage."""
    joint = designs.derived_cardan(delta, delta)
    return np.arcsin(np.sin(delta) * np.tan(delta) / 2), np.max(_angle(joint, 3) - _angle(joint, 5))


def chavrier(delta: float) -> tuple[float, float, float]:
    """The relative error of 1 − δ²/2, the factor in (12), and the coupling's largest error."""
    joint, phi = designs.derived_cardan(delta, delta), np.linspace(0, np.pi / 4, 1001)
    error = (_angle(joint, 3, phi) + _angle(joint, 5, phi)) / 2 - phi
    cos = np.cos(delta)
    return 1 - (1 - delta**2 / 2) / cos, (1 + cos**2) / (2 * cos), error.max()


def closed_forms(first: float, second: float) -> Forms:
    """Equations (6) to (15) and the solver's results, for two acute angles, the smaller first."""
    cardans, coaxial = designs.double_cardan(first, second), designs.coaxial_rocker(first, second)
    derived = designs.derived_cardan(first, first)
    plates = designs.derived_wobble_plate(first, first, np.pi, 0.0)
    cos, tan, ratio = np.cos(first), np.tan(first), np.tan(first) / np.tan(second)
    rocker, half = np.arctan(tan * np.sin(_TURN)), np.sin(first) * tan / 2
    twist, mean = (
        _angle(derived, 3) - _angle(derived, 5),
        (_angle(derived, 3) + _angle(derived, 5)) / 2,
    )
    shear = _angle(plates, 3) - _angle(plates, 5)
    return {
        "(6) φ_{30}, φ_{50}": (
            [_scale_tangent(1 / cos, _TURN), _scale_tangent(np.cos(second) / cos, _TURN)],
            [_angle(cardans, 3), _angle(cardans, 5)],
        ),
        "(7) φ_{30}": (rocker, _angle(coaxial, 3)),
        "(8) φ_{50}": (np.arcsin(ratio * np.sin(_TURN)), _angle(coaxial, 5)),
        "(8a) amplitude": (np.arcsin(ratio), _angle(coaxial, 5).max()),
        "(9) φ_{30}, φ_{50}": (
            [_scale_tangent(1 / cos, _TURN), _scale_tangent(cos, _TURN)],
            [_angle(derived, 3), _angle(derived, 5)],
        ),
        "(10) φ_{35}": (np.arctan(half * np.sin(2 * _TURN)), twist),
        "(11) with arctan": (np.arctan(half), twist.max()),
        "(12) φ_{70}": (_scale_tangent((1 + cos**2) / (2 * cos), 2 * _TURN) / 2, mean),
        "(13) φ_{30}, φ_{50}": ([rocker, -rocker], [_angle(plates, 3), _angle(plates, 5)]),
        "(14) φ_{35}": (2 * rocker, shear),
        "(15) its upper end": (2 * first, shear.max()),
    }


def formula_check() -> Table:
    """How closely equations (6) to (15) agree with the solver."""
    return agreement(closed_forms(*np.radians([25, 35])))


def second_loop(linkage: Linkage) -> SphericalFourBar:
    """The loop DEFG of two four-bars in series, as a four-bar of its own."""
    axes = given_pose(linkage.joints)
    return SphericalFourBar(*(distance(axes[p], axes[q]) for p, q in pairwise("DEFGD")))


def differences() -> list[Difference]:
    def degrees(angles: Reals, digits: int) -> str:
        return " and ".join(fixed(np.degrees(angle), digits, "°") for angle in np.ravel(angles))

    printed, computed = zip(*(twist_limit(delta) for delta in np.radians([22, 45])), strict=True)
    _, factor, error = chavrier(CHAVRIER_LIMIT)
    listed = Counter(PRINTED_SWAPS.split())
    (lacking,) = (t for t in product((0, 1), repeat=4) if sum(t) == 3 and t not in PRINTED_TRIPLES)
    return [
        Difference(
            "Eq. (11), at δ = 22° and 45°",
            f"arcsin: {degrees(printed, 4)}",
            f"arctan: {degrees(computed, 4)}",
            "Equation (10) gives the tangent of φ_{35}.",
        ),
        Difference(
            "After eq. (12), at δ = 22°",
            "quasi-homokinetic, and below 22° homokinetic",
            f"factor {factor:.5f}, largest error {degrees(error, 3)}",
            "The coupling is only nearly homokinetic, because the factor is 1 only at δ = 0.",
        ),
        Difference(
            "The 16 choices of antipodes and Tafel 1",
            "16 variants of one four-bar",
            f"{len(set(swaps().values()))} patterns, each twice",
            "Moving a joint to its antipode changes two arcs, so it never gives an odd number "
            "of obtuse arcs.",
        ),
        Difference(
            "Bild 2, loops in series",
            "the rule of Tafel 2 tells whether the driver rotates",
            f"it rotates, though the second loop is a {second_loop(designs.in_series()).kind}",
            "If link 3 only oscillates, its swing need only lie within the second loop's range.",
        ),
        Difference(
            "Tafel 3",
            "no picture; the text fixes 1, 3, 6, 9 and 10",
            "2, 4, 5, 7 and 8 numbered by us",
            "The original may list these five in another order.",
        ),
        Difference(
            "The list of 16 variants",
            f"{listed.most_common(1)[0][0]} twice",
            ", ".join(name for name in swaps() if name not in listed),
            "One entry is repeated and one missing.",
            slip=True,
        ),
        Difference(
            "Tafel 1, three obtuse arcs",
            "α′β′γ′δ′",
            "".join(letter + "′" * prime for letter, prime in zip("αβγδ", lacking, strict=True)),
            "The printed entry has four obtuse arcs.",
            slip=True,
        ),
        Difference("Bild 1", "Komplementwinkel", "supplements", "α + α′ = 180°.", slip=True),
        Difference("Bild 7, second loop", "ACFG", "AEFG", "Bild 11 has AEFG too.", slip=True),
    ]


# For each Bild: its tasks in the finder, its output motion, and the use that the paper names.
_SURVEY: dict[str, tuple[tuple[Task, ...], str, str]] = {
    "2": (("oscillation",), "an oscillation, modified by a second loop", ""),
    "3": (("oscillation", "non-uniform rotation"), "an oscillation or a non-uniform rotation", ""),
    "4": (("coupling",), "the same rotation on an inclined shaft", "coupling"),
    "5": (("oscillation",), "a small oscillation, then a large one", ""),
    "6": (("oscillation",), "an oscillation about the same axis", ""),
    "7": (("oscillation",), "two oscillations", ""),
    "8a": (
        ("non-uniform rotation",),
        "two coaxial rotations that twist against each other",
        "Myard's compressor",
    ),
    "8b": (("non-uniform rotation",), "two non-uniform rotations", ""),
    "9": (("oscillation",), "a periodic twist of a spring", "fatigue tests"),
    "10": (("coupling",), "nearly the same rotation on an inclined shaft", "coupling"),
    "11": (("oscillation",), "two oscillations about different axes", ""),
    "12": (("oscillation",), "two coaxial oscillations with any phase", "cutters, pumps"),
    "13": (("oscillation",), "two oscillations", ""),
    "13b": (("oscillation", "dwell"), "two oscillations, one with a dwell", ""),
    "14a": (("non-uniform rotation",), "two non-uniform rotations", ""),
    "14b": (("oscillation",), "two oscillations", ""),
    "15": (("oscillation",), "two oscillations from one crank pin", ""),
    "16": (("oscillation",), "two oscillations from one crank pin", ""),
}
# The paper has one picture where we have two.
_PRINTED_AS = {"13b": "13", "14a": "14", "14b": "14"}
_MACHINES = {"9": machines.rig_model, "10": machines.chavrier_model}


def _surveyed() -> dict[str, tuple[Linkage, Entry]]:
    """The linkage and the finder's entry for each Bild. Bild 9 and 10 contain Bild 8a."""
    found = {}
    for bild, (tasks, motion, _) in _SURVEY.items():
        figure = figures()["8a" if bild in _MACHINES else bild]
        model, linkage = _MACHINES.get(bild, figure.model)(), figure.linkage()
        found[bild] = (
            linkage,
            Entry(
                model.title,
                f"Converts uniform rotation into {motion}.",
                tasks,
                linkage.structure,
                model,
            ),
        )
    return found


def entries() -> list[Entry]:
    def four_bar(model: Model, motion: str, *tasks: Task) -> Entry:
        does = f"Converts uniform rotation into {motion} of an intersecting shaft."
        return Entry(model.title, does, tasks, replace(FOUR_BAR, spherical=True), model)

    non_uniform: tuple[Task, ...] = ("non-uniform rotation", "coupling")
    return [
        *(entry for _, entry in _surveyed().values()),
        four_bar(model_of(EXAMPLE), "an oscillation or a rotation", "oscillation", *non_uniform),
        four_bar(elements.cardan_model(), "a slightly non-uniform rotation", *non_uniform),
        four_bar(elements.wobble_plate_model(), "a symmetric oscillation", "oscillation"),
    ]


def survey_table() -> Table:
    """All six-bars of the paper, with their output motions and their uses."""
    return Table(
        ["Bild", "mechanism", "in Tafel 3", "output motion", "use in the paper"],
        (
            [
                _PRINTED_AS.get(bild, bild),
                entry.name,
                inversion_of(linkage).number,
                *_SURVEY[bild][1:],
            ]
            for bild, (linkage, entry) in _surveyed().items()
        ),
    )
