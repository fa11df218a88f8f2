"""The figures with which the solved problems are stated."""

import numpy as np

from ..calculus import Vec, polar
from ..drawing import parts
from ..drawing.picture import Picture
from ..drawing.scene import Items, Label, Marker, Scene
from ..drawing.style import Role
from ..mechanisms.four_bar import FourBar
from ..mechanisms.linkage import Linkage, State
from ..mechanisms.slider_crank import SliderCrank
from ..synthesis import for_poses

RIGHT, UP = Vec(1, 0), Vec(0, 1)


def _places(state: State, names: str) -> list[Vec]:
    return [Vec.of(state.position(name)) for name in names.split()]


def _named_bar(start: Vec, end: Vec, role: Role, name: str) -> Items:
    return [parts.bar(start, end, role), Label((start + end) / 2, name, role, (end - start).left())]


def slider_crank() -> Picture:
    A0, A, B = _places(SliderCrank(45, 160, 15).at(np.radians(50)), "A0 A B")
    items: Items = [
        parts.line(A0, Vec(225, 0)),
        parts.line(Vec(150, 15), Vec(225, 15), "solid"),
        Marker(Vec(208, 15), "ground"),
        parts.line(A, A + RIGHT * 95),
        [_named_bar(A0, A, "driver", "r"), _named_bar(B, A, "coupler", "l")],
        parts.angle_arc(A0, 22, 0, A.angle(), "φ"),
        parts.angle_arc(A, 90, 0, (B - A).angle(), ""),
        Label(A + polar(90, -0.06), "β", toward=RIGHT),
        parts.dimension(Vec(225, 0), Vec(225, 15), "e", RIGHT * 4),
        Marker(B, "block", "output", RIGHT),
        [parts.pivot(A0, "A_0"), parts.joint(A, "A"), parts.joint(B)],
        Label(B + UP * 4, "B", toward=UP),
    ]
    return Picture("An offset slider-crank", Scene(items, aspect=0.3))


def four_bar() -> Picture:
    shown = FourBar(35, 110, 75, 120, point=(70, np.radians(30)))
    A0, A, B, B0, K = shown.pose(np.radians(70))
    items: Items = [
        parts.line(A0, B0 + RIGHT * 30),
        parts.plate([A, B, K], "coupler"),
        [parts.bar(A0, A, "driver"), parts.bar(B0, B, "output")],
        parts.angle_arc(A0, 18, 0, A.angle(), "φ"),
        parts.angle_arc(B0, 18, 0, (B - B0).angle(), "ψ"),
        parts.angle_arc(A, 30, (B - A).angle(), (K - A).angle(), "30°"),
        [parts.pivot(A0, "A_0"), parts.pivot(B0, "B_0")],
        [parts.joint(A, "A"), parts.joint(B, "B"), parts.point(K, "K", "path")],
    ]
    return Picture("A four-bar with a coupler point", Scene(items, aspect=0.42))


def six_bar() -> Picture:
    shown = Linkage(
        {"O": (0, 0), "Q": (90, 0), "G": (170, 0), "A": (20, 20)}
        | {"B": (90, 60), "C": (130, 50), "D": (180, 70)},
        ["OQG", "OA", "AB", "QBC", "CD", "GD"],
        lengths={"OA": 30, "AB": 85, "QB": 60, "QC": 65, "BC": 40} | {"CD": 60, "GD": 75},
    ).at(np.radians(50))
    pivots, pins = _places(shown, "O Q G"), _places(shown, "A B C D")
    (A0, Q, G), (A, B, C, D) = pivots, pins
    P20, P40 = (Vec.of(shown.pole(link)) for link in ("AB", "CD"))
    items: Items = [
        parts.line(A0, G),
        [parts.line(pin, P20, "dashed") for pin in (A, B)],
        [parts.line(pin, P40, "dashed") for pin in (C, D)],
        parts.plate([Q, B, C], "coupler"),
        Label((Q + B + C) / 3, "3", "coupler", centred=True),
        [_named_bar(A0, A, "driver", "1"), _named_bar(A, B, "coupler", "2")],
        [_named_bar(C, D, "coupler", "4"), _named_bar(D, G, "output", "5")],
        parts.angle_arc(A0, 18, 0, A.angle(), "50°"),
        list(map(parts.pivot, pivots, "OQG")),
        list(map(parts.joint, pins, "ABCD")),
        [parts.point(P20, "P_{20}"), parts.point(P40, "P_{40}")],
    ]
    return Picture("A six-bar with two instant centres", Scene(items, aspect=0.55))


def loaded_four_bar() -> Picture:
    A0, A, B, B0, _ = FourBar(0.10, 0.35, 0.25, 0.40).pose(np.radians(60))
    along = (B - A).unit()
    foot = A + along * 0.15
    S2 = foot + along.left() * 0.04
    items: Items = [
        parts.line(A0, B0),
        parts.plate([A, B, foot + along.left() * 0.075], "coupler"),
        [parts.bar(A0, A, "driver"), parts.bar(B0, B, "output")],
        parts.angle_arc(A0, 0.07, 0, A.angle(), "φ"),
        parts.angle_arc(A0, 0.04, 1.5, 3.2, "M", "driver"),
        parts.arrow(B + UP * 0.09, B + UP * 0.01),
        Label(B + UP * 0.07, "F", toward=RIGHT),
        parts.arrow(Vec(0.5, 0.2), Vec(0.5, 0.13), "g"),
        [parts.point(A / 2, "S_1"), parts.point(S2, "S_2")],
        parts.point(B0 + (B - B0).unit() * 0.12, "S_3"),
        [parts.pivot(A0, "A_0"), parts.pivot(B0, "B_0")],
        [parts.joint(A, "A"), parts.joint(B, "B")],
    ]
    return Picture("A four-bar with its loads", Scene(items, aspect=0.46))


def lid() -> Picture:
    edges, tilts = [(0, 0), (60, 30), (160, 0)], np.radians([0, 25, 55])
    shown = for_poses(edges, tilts, pins=[(50, -60), (160, -60)])[0]
    A0, A, B, B0, K = shown.linkage.pose(shown.angles[2])
    S, G = K + polar(300, tilts[2]), Vec(550, -200)
    walls = Vec(np.array([0, 0, 600, 600]), np.array([0, -260, -260, 0]))
    poses: list[Items] = []
    for number, (edge, tilt) in enumerate(zip(edges, tilts, strict=True), 1):
        role: Role = "coupler" if number == 3 else "guide"
        rear = Vec(*edge)
        front = rear + polar(600, tilt)
        poses += [parts.bar(rear, front, role), Label(front, str(number), role)]
        poses.append(parts.point(rear, f"K_{number}"))
    items: Items = [
        [parts.plot(walls.x, walls.y, "guide"), poses],
        parts.plate([K, A, B, K + polar(200, tilts[2])], "coupler"),
        [parts.bar(A0, A, "driver"), parts.bar(B0, B, "output")],
        parts.line(G, S, "solid", "path"),
        parts.bar(G, (G + S) / 2, "path"),
        [parts.pivot(A0, "A_0"), parts.pivot(B0, "B_0"), parts.pivot(G, "G")],
        [parts.joint(A, "A"), parts.joint(B, "B"), parts.joint(S, "S")],
    ]
    return Picture("A lid in three poses, with its strut", Scene(items, aspect=0.7))
