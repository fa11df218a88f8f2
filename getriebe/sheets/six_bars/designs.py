"""The paper's mechanisms as linkages, lettered and numbered as there. The dimensions are ours.

Each is given in the pose from which the paper measures its angles. The arguments of the public
functions are in radians; `_at` and `_apex` take degrees.
"""

import numpy as np

from ...calculus import Number, Vec
from ...calculus.arcs import on_sphere
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.geometry import apex, distance, placed, side_of

# The joints of the links 0 to 5.
SERIES = ("ADG", "AB", "BC", "DCE", "EF", "GF")
PARALLEL = ("ADG", "ABE", "BC", "DC", "EF", "GF")
STEPHENSON = ("FGA", "FE", "EDC", "GD", "CB", "AB")
# The same chain as STEPHENSON, driven from its other end.
TRIAD = ("AGF", "AB", "BC", "DEC", "GD", "FE")

X, Y, Z = Vec(1.0, 0.0, 0.0), Vec(0.0, 1.0, 0.0), Vec(0.0, 0.0, 1.0)
RIGHT_ANGLE = np.pi / 2


def _at(longitude: float, latitude: float) -> Vec:
    return on_sphere(*np.radians([longitude, latitude]))


SHORT_ARMS_SHAFT = _at(30, 6)
SECOND_ROCKER = {"A": _at(72, 30), "B": _at(32, 24)}


def _apex(p: Vec, q: Vec, to_p: float, to_q: float) -> Vec:
    """The joint at these arcs from p and from q, on the left of p→q."""
    return apex(p, q, np.radians(to_p), np.radians(to_q), 1)


def in_series() -> Linkage:
    """Bild 2: the rocker of a crank-rocker drives a triple-rocker."""
    a = _at(-42, -14)
    d, g = placed(a, _at(0, -22), np.radians(41)), placed(a, _at(44, -16), np.radians(82))
    b = placed(a, d, np.radians(13))
    c = _apex(b, d, 44, 42)
    e = placed(d, c, np.radians(34), np.radians(-50))
    return Linkage(
        {"A": a, "B": b, "C": c, "D": d, "E": e, "F": _apex(e, g, 36, 36), "G": g}, SERIES
    )


def _cardan(delta: Number) -> dict[str, Vec]:
    """A Cardan joint whose driving fork lies in the plane of its shafts."""
    return {"A": on_sphere(-delta), "B": on_sphere(-delta - RIGHT_ANGLE), "C": Z, "D": X}


def cardan_and_four_bar(
    delta: Number, arc_DE: Number, arc_DG: Number, arc_EF: Number, arc_FG: Number
) -> Linkage:
    """Bild 3: a Cardan joint drives a four-bar."""
    e, g = on_sphere(-arc_DE), on_sphere(0.0, -arc_DG)
    return Linkage(_cardan(-delta) | {"E": e, "F": apex(e, g, arc_EF, arc_FG), "G": g}, SERIES)


def double_cardan(delta_1: Number, delta_2: Number) -> Linkage:
    """Bild 4: two Cardan joints with their three shafts in one plane."""
    second = {"E": Z, "F": on_sphere(delta_2 + RIGHT_ANGLE), "G": on_sphere(delta_2)}
    return Linkage(_cardan(delta_1) | second, SERIES)


def _wobble_plate(alpha: Number) -> dict[str, Vec]:
    """A wobble plate whose crank lies in the plane of the frame."""
    return {"A": -Y, "B": placed(-Y, -X, alpha), "C": Z, "D": X}


def _refitted(tip: Vec, start: Vec, pivot: Vec, longer: Number, rocker: Number) -> Vec:
    """Where the joint `tip` between a coupler and a rocker goes if their arcs are changed.

    The coupler begins at `start` and grows by `longer`. The rocker turns about `pivot`.
    """
    return apex(start, pivot, distance(start, tip) + longer, rocker, side_of(start, pivot, tip))


def wobble_plate_and_four_bar(
    arc_AB: Number, arc_FG: Number, arc_DE: Number, arc_DG: Number, longer_EF: Number
) -> Linkage:
    """Bild 5: a wobble plate swings a long arm, which drives a short arm.

    Unless the coupler is made longer, the short arm starts perpendicular to the arc GE.
    """
    e, g = on_sphere(0.0, arc_DE), placed(X, SHORT_ARMS_SHAFT, arc_DG)
    f = _refitted(placed(g, e, arc_FG, -RIGHT_ANGLE), e, g, longer_EF, arc_FG)
    return Linkage(_wobble_plate(arc_AB) | {"E": e, "F": f, "G": g}, SERIES)


def coaxial_rocker(alpha_1: Number, alpha_5: Number) -> Linkage:
    """Bild 6: two wobble plates on one axis that share their rocker."""
    second = {"E": Z, "F": placed(-Y, -X, alpha_5), "G": -Y}
    return Linkage(_wobble_plate(alpha_1) | second, SERIES)


def in_parallel() -> Linkage:
    """Bild 7: two crank-rockers on one crank."""
    a = _at(0, -14)
    d, g = (placed(a, _at(side, -22), np.radians(45)) for side in (-46, 46))
    b, e = (placed(a, Z, *np.radians(polar)) for polar in ((17, 45), (14, -55)))
    joints = {"A": a, "B": b, "C": _apex(d, b, 42, 46), "D": d}
    return Linkage(joints | {"E": e, "F": _apex(e, g, 48, 38), "G": g}, PARALLEL)


def derived_cardan(delta_3: Number, delta_5: Number) -> Linkage:
    """Bild 8: two Cardan joints on one shaft, 90° out of phase. In 8a the angles are equal."""
    first = {"A": X, "B": -Y, "C": -Z, "D": on_sphere(delta_3)}
    second = {"E": Z, "F": on_sphere(delta_5 + RIGHT_ANGLE), "G": on_sphere(delta_5)}
    return Linkage(first | second, PARALLEL)


def derived_wobble_plate(arc_AB: Number, arc_AE: Number, phase: Number, arc_DG: Number) -> Linkage:
    """Bild 11: two wobble plates on one crank. In Bild 12 their shafts D and G coincide."""
    joints = _wobble_plate(arc_AB)
    e, g = placed(joints["A"], -X, arc_AE, phase), X.turned(arc_DG, joints["A"])
    return Linkage(joints | {"E": e, "F": e.cross(g).unit(), "G": g}, PARALLEL)


def _crank_rocker() -> dict[str, Vec]:
    """The loop FEDG of Bild 13."""
    f = _at(-42, -20)
    g, e = placed(f, _at(2, -28), np.radians(41)), placed(f, Z, np.radians(12))
    return {"D": _apex(e, g, 42, 30), "E": e, "F": f, "G": g}


def stephenson() -> Linkage:
    """Bild 13: a point on the coupler of a crank-rocker drives a second rocker."""
    loop = _crank_rocker()
    a, c = placed(loop["F"], _at(46, -14), np.radians(83)), _apex(loop["E"], loop["D"], 44, 30)
    return Linkage({"A": a, "B": _apex(c, a, 52, 42), "C": c} | loop, STEPHENSON)


def dwelling_stephenson() -> Linkage:
    """The same crank-rocker with another coupler point, so that the second rocker dwells.

    The joints are placed for the middle of the dwell, where B is the centre of the circle that
    fits the path of C. The starting pose is half a revolution from there.
    """
    loop = _crank_rocker()
    c, b = placed(loop["E"], loop["D"], *np.radians([72, -30])), _at(26.5, 15.1)
    a = placed(b, c, *np.radians([32, 100]))
    return Linkage(Linkage({"A": a, "B": b, "C": c} | loop, STEPHENSON).pose(np.pi), STEPHENSON)


def driven_coupler(cranks: bool) -> Linkage:
    """Bild 14: a Cardan joint turns the coupler of a double-crank, or of a double-rocker."""
    if cranks:
        g, f = _at(-8, 0), _at(8, 0)
        d = placed(g, Z, np.radians(32), np.radians(20))
        a, e = _at(-8, -16), _apex(d, f, 38, 36)
    else:
        g = _at(-26, -26)
        f = placed(g, _at(26, -26), np.radians(46))
        d = placed(g, f, np.radians(48), np.radians(62))
        a, e = _at(0, -12), _apex(d, f, 16, 48)
    c = placed(d, e, RIGHT_ANGLE)
    joints = {"A": a, "B": c.cross(a).unit(), "C": c, "D": d, "E": e, "F": f, "G": g}
    return Linkage(joints, TRIAD)


def stephenson_wobble_plate(
    arc_FE: Number, arc_DC: Number, arc_AB: Number, arc_GA: Number, longer_CB: Number
) -> Linkage:
    """Bild 15: a point of a wobble plate drives a second rocker. In Bild 16 it lies on axis D."""
    plate = dict(zip("FEDG", _wobble_plate(arc_FE).values(), strict=True))
    c, a = placed(Z, X, arc_DC), placed(X, SECOND_ROCKER["A"], arc_GA)
    b = _refitted(SECOND_ROCKER["B"], c, a, longer_CB, arc_AB)
    return Linkage(plate | {"C": c, "B": b, "A": a}, STEPHENSON)
