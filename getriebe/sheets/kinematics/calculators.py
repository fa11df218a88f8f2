"""Calculators for the four-bar and the slider-crank, in any unit of length."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ...calculus import Number, Truth, Vec, box, polar, sweep, wrap
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View, hold
from ...drawing.scene import Axis, Curve, Diagram, Items, Label, Marker, Panel, Scene, flatten
from ...drawing.style import Role
from ...mechanisms.four_bar import FourBar, kind_index_of, reach_of
from ...mechanisms.grashof import KINDS
from ...mechanisms.linkage.state import LinkState
from ...mechanisms.slider_crank import SliderCrank, given_angle, linkage_of
from ...views.four_bar import joints, length_sliders, link_states, links
from ...views.lengths import length_slider
from ...views.linkage.live import LiveLinkage
from ...views.transfer import Graph, over_input
from .polygons import CRANK_ANGLE, CRANK_RATES, ORIGIN, polygon, triangle

# The states of the points A, B and K, and of the links other than the crank, by their names.
States = dict[str, LinkState]
_POINTS: dict[str, Role] = {"A": "driver", "B": "output", "K": "path"}
_LINKS: dict[str, tuple[int, Role]] = {
    "coupler": (2, "coupler"),
    "rod": (2, "coupler"),
    "rocker": (3, "output"),
}
# Angles closer than this count as equal, as they do in the player.
_SAME_ANGLE = np.radians(1e-4)
_OUT_OF_REACH = "This crank angle is out of reach, so there are no results. Its limits are below."
_DEAD_POINT = "At a dead point the crank cannot drive, so only positions are given."
_CHANGE_POINT = "This is a change point, where the results are only approximate."


def _number(label: str, value: Number, size: Number, unit: str = "") -> list[Readout]:
    """A readout with the decimals that show `size` to five or six figures.

    A readout has fixed decimals, so there is one for each even number, and only one is shown.
    """
    decimals = np.clip(2 * np.ceil(2 - np.log10(np.where(size > 0, size, 1.0)) / 2), 0, 12)
    return [Readout(label, value, unit, n, when=decimals == n) for n in range(0, 13, 2)]


def _readouts(now: States, blanks: list[Number]) -> list[Readout]:
    """A table of positions, velocities and accelerations. A NaN in `blanks` empties its column."""
    table: list[Readout] = []
    crank = now["A"]
    for name, link in ((name, now[name]) for name in _LINKS if name in now):
        number = _LINKS[name][0]
        table.append(Readout(f"{name} θ_{number}", np.degrees(link.turn) + blanks[0], "°"))
        rates = (
            ("ω", link.omega + blanks[1], np.absolute(crank.omega), "rad/s"),
            ("α", link.alpha + blanks[2], np.absolute(crank.alpha) + crank.omega**2, "rad/s²"),
        )
        for symbol, value, typical, unit in rates:
            table += _number(f"{symbol}_{number}", value, np.absolute(value) + typical / 1000, unit)
    for name in (name for name in _POINTS if name in now):
        columns = []
        for letter, vector, of_a, blank in zip(
            "rva", now[name][:3], crank[:3], blanks, strict=True
        ):
            # The crank pin sets the scale below which a value is only a rounding error.
            symbol, size = f"{letter}_{name}", vector.norm() + of_a.norm() / 1000 + blank
            angle = np.remainder(np.degrees(vector.angle()) + 1e-9, 360)
            angle = np.where(vector.norm() > 1e-8 * size, angle, np.nan)
            values = {
                f"{symbol}, x": vector.x,
                f"{symbol}, y": vector.y,
                f"|{symbol}|": vector.norm(),
            }
            cells = [_number(label, value + blank, size) for label, value in values.items()]
            columns.append([*cells, [Readout(f"direction of {symbol}", angle, "°")]])
        table += [line for row in zip(*columns, strict=True) for cell in row for line in cell]
    return table


def _diagrams(
    angles: Number, held: Number, every: States, now: States, limited: Truth
) -> list[Diagram]:
    """Three diagrams of the links, and then three of the points."""
    axes = [Axis("θ", "°"), Axis("ω", "rad/s"), Axis("α", "rad/s²")]
    axes += [Axis("r", is_length=True), Axis("v", "length/s"), Axis("a", "length/s²")]
    graphs: list[list[Graph]] = [[] for _ in axes]
    for name in now:
        curves, present = every[name], now[name]
        for order in range(3):
            if name in _LINKS:
                factor = 1.0 if order else np.degrees(1.0)
                values = (state[3:][order] * factor for state in (curves, present))
                graphs[order].append(Graph(next(values), next(values), _LINKS[name][1], name))
            else:
                (xs, ys), (x, y), role = curves[:3][order], present[:3][order], _POINTS[name]
                graphs[3 + order] += [
                    Graph(xs, x, role, f"{name}_x"),
                    Graph(ys, y, role, f"{name}_y", "dashed"),
                ]
    diagrams = []
    for index, (axis, shown) in enumerate(zip(axes, graphs, strict=True)):
        diagram = over_input(angles, held, axis, shown, (), "θ_1", index % 3 > 0 and limited)
        # The table has these values already, and with more figures.
        items = [
            replace(x, read=False) if isinstance(x, Marker) else x for x in flatten(diagram.items)
        ]
        diagrams.append(replace(diagram, items=items))
    return diagrams


def _calculator(
    solve: Callable[[Number], States],
    draw: Callable[[States, States], Scene],
    phi: Number,
    ends: tuple[Number, Number],
    limited: Truth,
) -> View:
    """The view of a calculator.

    `solve` gives the states at any crank angles, and `draw` the mechanism from the present states
    and those of the whole motion. If the crank is `limited`, it moves only between the `ends`.
    """
    low, high = np.where(limited, ends[0], 0.0), np.where(limited, ends[1], 2 * np.pi)
    held, angles = np.where(limited, hold(phi, low, high), phi), sweep(low, high, 361)
    reached = np.absolute(wrap(phi - held)) < _SAME_ANGLE
    dead = limited & (np.minimum(held - low, high - held) < _SAME_ANGLE)
    blanks: list[Number] = [np.where(reached, 0.0, np.nan), *[np.where(dead, np.nan, 0.0)] * 2]
    now, every = solve(held), solve(angles)
    a, b, scale = now["A"], now["B"], 1 + blanks[1]
    velocities = triangle("v", a.velocity * scale, b.velocity * scale)
    accelerations = triangle("a", a.acceleration * scale, b.acceleration * scale)
    # In a low window the notices are out of sight, so the empty panel says why it is empty.
    reason = Label(Vec(0.5, 0.5), "θ_1 is out of reach", "driver", centred=True, when=~reached)
    first = polygon(velocities, "velocities", 0.62)
    panels: list[Panel] = [
        draw(now, every),
        replace(first, items=[first.items, reason]),
        polygon(accelerations, "accelerations", 0.62),
        *_diagrams(angles, held, every, now, limited),
    ]
    limits = [
        Readout("θ_1 reaches from", np.degrees(low), "°"),
        Readout("θ_1 reaches to", np.degrees(high), "°"),
    ]
    notices = [Notice(~reached, _OUT_OF_REACH), Notice(reached & dead, _DEAD_POINT)]
    return View(panels, [*limits, *_readouts(now, blanks)], notices, held, columns=3)


def four_bar_calculator(example: FourBar) -> Model:
    """The position, velocity and acceleration of every link and point of a four-bar.

    Parameters
    ----------
    example : FourBar
        The dimensions that the calculator opens with.

    Returns
    -------
    Model
        The live model "four-bar-calculator", for `explore`.
    """

    def build(
        phi: Number, speed: Number, acceleration: Number, assembly: Number, **sizes: Any
    ) -> View:
        point = sizes.pop("point_distance"), sizes.pop("point_angle")
        # If the crank has two ranges, the one on the side of the wanted angle is used.
        circuit = np.where(np.sin(phi) < 0, -1.0, 1.0)
        linkage = FourBar(**sizes, point=point, branch=1 - 2 * assembly, circuit=circuit)

        def solve(theta: Number) -> States:
            crank, coupler, rocker = (
                x.in_time(speed, acceleration) for x in link_states(linkage, theta)
            )
            _, a, b, _, k = linkage.pose(theta)
            points = {
                "A": crank.shifted_to(a),
                "B": rocker.shifted_to(b),
                "K": coupler.shifted_to(k),
            }
            return {"coupler": coupler, "rocker": rocker, **points}

        def draw(now: States, every: States) -> Scene:
            pose = linkage.pose(now["A"].turn)
            items: Items = [Curve(every["K"].at, "path", "thin"), links(pose), joints(pose)]
            return Scene(items, box(linkage.pose(every["A"].turn)), aspect=0.9)

        reach = reach_of(linkage)
        view = _calculator(solve, draw, phi, reach.span(circuit), reach.rocks)
        kind = Readout("type", kind_index_of(linkage), choices=KINDS)
        return replace(view, readouts=[kind, *view.readouts])

    distance, angle = map(float, example.point)
    sliders = [
        CRANK_ANGLE,
        *CRANK_RATES,
        Slider.choice("assembly", "assembly", ["open", "crossed"], int(example.branch < 0)),
        *length_sliders(example),
        length_slider("point_distance", "k", "distance AK", distance),
        Slider("point_angle", "κ", "angle BAK", round(np.degrees(angle), 10), -360, 360, 1, "°"),
    ]
    return Model("four-bar-calculator", "Four-bar calculator", build, sliders)


def slider_crank_calculator(example: SliderCrank) -> Model:
    """The position, velocity and acceleration of every link and point of a slider-crank.

    Parameters
    ----------
    example : SliderCrank
        The dimensions that the calculator opens with.

    Returns
    -------
    Model
        The live model "slider-crank-calculator", for `explore`.
    """

    def build(
        phi: Number, speed: Number, acceleration: Number, assembly: Number, **sizes: Any
    ) -> View:
        point = polar(sizes.pop("point_distance"), sizes.pop("point_angle"))
        mechanism = SliderCrank(**sizes)
        run, zero = LiveLinkage(linkage_of(mechanism), phi), given_angle(mechanism)
        low, high = run.low + zero, run.high + zero
        # A short rod leaves the crank a second range, mirrored in the y axis. `SliderCrank` moves
        # in the first, but the rod has the same slope at θ and at 180° − θ.
        mirrored = run.limited & (low > -np.pi / 2) & (high < np.pi / 2) & (np.cos(phi) < 0)

        def rod_at(theta: Number) -> tuple[Vec, Number]:
            pose = run.motion.points(np.where(mirrored, np.pi - theta, theta) - zero)
            slope = (pose["B"] - pose["A"]).angle()
            return polar(mechanism.crank, theta), np.where(assembly > 0, np.pi - slope, slope)

        def solve(theta: Number) -> States:
            crank = LinkState(ORIGIN, ORIGIN, ORIGIN, theta, speed, acceleration)
            rod = LinkState.along(rod_at, theta).in_time(speed, acceleration)
            b, k = (
                rod.shifted_to(rod.at + arm.turned(rod.turn))
                for arm in (Vec(mechanism.rod, 0.0), point)
            )
            # The guide fixes the y components, which would otherwise show rounding errors.
            along = (
                Vec(x, y) for (x, _), y in zip(b[:3], (mechanism.offset, 0.0, 0.0), strict=True)
            )
            slider = LinkState.of(list(along), (0.0, 0.0, 0.0))
            return {"rod": rod, "A": crank.shifted_to(rod.at), "B": slider, "K": k}

        def draw(now: States, every: States) -> Scene:
            a, b, k = (now[name].at for name in _POINTS)
            half = Vec(0.12, 0.0) * (mechanism.crank + mechanism.rod)
            first, last = box([every["B"].at - half, every["B"].at + half])
            items: Items = [
                [parts.line(first, last), Marker(b, "block", "output", half)],
                [parts.plate([a, b, k], "coupler"), parts.bar(a, b, "coupler")],
                [parts.bar(ORIGIN, a, "driver"), parts.pivot(ORIGIN, "A_0")],
                [parts.joint(a, "A"), parts.joint(b, "B"), parts.point(k, "K", "path")],
            ]
            return Scene(
                items, box([ORIGIN, first, last, every["A"].at, every["K"].at]), aspect=0.7
            )

        ends = np.where(mirrored, np.pi - high, low), np.where(mirrored, np.pi - low, high)
        view = _calculator(solve, draw, phi, ends, run.limited)
        motion = Readout("crank", 1.0 * run.limited, choices=["turns fully", "rocks"])
        # On a tape, a `Linkage` stays 0.001 rad away from a change point.
        rise = np.absolute(mechanism.offset - mechanism.crank * np.sin(phi))
        upright = (np.absolute(np.cos(phi)) < 1e-3) & (np.absolute(rise / mechanism.rod - 1) < 1e-5)
        notices = [*view.notices, Notice(upright, _CHANGE_POINT)]
        return replace(view, readouts=[motion, *view.readouts], notices=notices)

    sliders = [
        CRANK_ANGLE,
        *CRANK_RATES,
        Slider.choice("assembly", "assembly", ["B right of A", "B left of A"]),
        length_slider("crank", "l_1", "crank", example.crank),
        length_slider("rod", "l_2", "rod", example.rod),
        Slider("offset", "e", "offset", float(example.offset), -100, 100, 0.1, stretches=True),
        length_slider("point_distance", "k", "distance AK", example.rod / 2),
        Slider("point_angle", "κ", "angle BAK", 0, -360, 360, 1, "°"),
    ]
    return Model("slider-crank-calculator", "Slider-crank calculator", build, sliders)
