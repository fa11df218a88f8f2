"""The structure diagram (Strukturbild) and the counts (Zugriffsmerkmale) of any mechanism."""

from collections.abc import Iterator, Mapping
from itertools import cycle

import numpy as np

from ..calculus import Number, Vec, join, mean, polar, sweep
from ..drawing import parts
from ..drawing.picture import Picture
from ..drawing.scene import Curve, Items, Label, Marker, Scene
from ..drawing.style import Role
from ..drawing.table import Table
from ..mechanisms.structure import JOINT_KINDS, Joint, Structure

Places = Mapping[str, tuple[float, float]]

FOUR_BAR = Structure(
    (Joint("A_0", (0, 1)), Joint("A", (1, 2)), Joint("B", (2, 3)), Joint("B_0", (3, 0))),
    drive="A_0",
    outputs=(3,),
)
FOUR_BAR_PLACES = {"A_0": (0, 0), "A": (0, 1), "B": (1.4, 1), "B_0": (1.4, 0)}

# In the units of `places`, where neighbouring joints are about 1 apart.
_RADIUS = 0.13
_ROW_HEIGHT = 0.42
_DEGREES = {2: "binary", 3: "ternary", 4: "quaternary"}


def counts(structure: Structure) -> Table:
    """The numbers of links and joints, and the degrees of freedom that follow from them."""
    degrees = (f"{n} {_DEGREES[k]}" for k, n in sorted(structure.link_degrees.items()))
    kinds = (f"{n} {JOINT_KINDS[k].name} ({k})" for k, n in structure.joint_counts.items())
    return Table(
        ["", "number", "of which"],
        [
            ["driven joints", 1, f"{int(structure.drive_on_frame)} on the frame"],
            ["output links", len(structure.outputs), f"{structure.outputs_on_frame} on the frame"],
            ["links", len(structure.links), ", ".join(degrees)],
            ["joints", structure.joint_counts.total(), ", ".join(kinds)],
            ["degrees of freedom", structure.mobility, ""],
        ],
    )


def structure_diagram(structure: Structure, places: Places) -> Picture:
    """The diagram with its legend; `places` says where to draw each joint."""
    links, joints = len(structure.links), structure.joint_counts.total()
    return Picture(
        f"Structure diagram of {links} links and {joints} joints, with its legend",
        _diagram(structure, {name: Vec(*place) for name, place in places.items()}),
        _legend(structure),
    )


def _diagram(structure: Structure, at: Mapping[str, Vec]) -> Scene:
    (drive,) = (joint for joint in structure.joints if joint.name == structure.drive)
    others: Iterator[Role] = cycle(["coupler", "coupler2", "middle"])
    # In a guiding mechanism the output is a coupler, and keeps a coupler's colour.
    on_frame = [link for joint in structure.joints_of(0) for link in joint.links]
    roles: dict[int, Role] = dict.fromkeys(
        structure.outputs if structure.outputs_on_frame else on_frame, "output"
    )
    roles |= dict.fromkeys(drive.links, "driver")
    roles[0] = "frame"
    centre = mean(list(at.values()))
    items: list[Items] = []
    for link in structure.links:
        role = roles.get(link) or next(others)
        corners = [at[joint.name] for joint in structure.joints_of(link)]
        middle = mean(corners)
        side = (corners[1] - corners[0]).left().unit()
        outward = side if side.dot(middle - centre) >= 0 else -side
        if len(corners) == 2:
            items += [
                parts.bar(corners[0], corners[1], role),
                Label(middle, str(link), role, -outward),
            ]
        else:
            items += [parts.plate(corners, role), Label(middle, str(link), role, centred=True)]
        if link == 0:
            lowest = sorted(corners, key=lambda corner: corner.y)[:2]
            items.append(Marker(mean(lowest), "ground", "frame"))
        if link in structure.outputs:
            items.append(_output_arrow(mean(corners[:2]) + outward * 0.17, side))
    for joint in structure.joints:
        away = (at[joint.name] - centre).unit()
        items.append(_joint(at[joint.name], joint.kind))
        # The name of the driven joint has to clear its arrow.
        distance = 1.5 * _RADIUS if joint is drive else _RADIUS
        items.append(Label(at[joint.name] + away * distance, joint.name, toward=away))
    items.append(_drive_arrow(at[drive.name], (at[drive.name] - centre).angle()))
    return Scene(items, aspect=0.78)


def _legend(structure: Structure) -> Scene:
    rows: list[Items] = []

    def row(*lines: str) -> Vec:
        """Adds a row of one or two lines of text, and returns the position of its symbol."""
        at = Vec(0.0, -_ROW_HEIGHT * len(rows))
        heights = [0.0] if len(lines) == 1 else [0.09, -0.09]
        pairs = zip(heights, lines, strict=True)
        rows.append([Label(at + Vec(0.3, y), line, beside=True) for y, line in pairs])
        return at

    symbols: list[Items] = []
    for kind in structure.joint_counts:
        name, freedom = JOINT_KINDS[kind]
        degrees = "1 degree" if freedom == 1 else f"{freedom} degrees"
        symbols.append(_joint(row(f"{name} joint,", f"{degrees} of freedom"), kind))
    symbols.append(_drive_arrow(row("driven joint") - Vec(0, 0.14), np.pi / 2))
    symbols.append(_output_arrow(row("output link"), Vec(0, 1)))
    symbols.append(Marker(row("frame, link 0"), "ground", "frame"))
    middle = -_ROW_HEIGHT / 2 * (len(rows) - 1)
    return Scene([symbols, rows], [Vec(-0.2, middle - 1), Vec(2.3, middle + 1)], aspect=0.78)


def _joint(at: Vec, kind: str) -> Items:
    ring = at + polar(_RADIUS, sweep(0, 2 * np.pi, 49))
    return [Curve(ring, "ink", "thin", fill=0.03, opaque=True), Label(at, kind, centred=True)]


def _drive_arrow(at: Vec, direction: Number) -> Items:
    return parts.angle_arc(at, 1.55 * _RADIUS, direction - 1, direction + 1, "", "driver")


def _output_arrow(at: Vec, across: Vec) -> Items:
    half = across.left() * 0.17
    tips = (Marker(at + half * sign, "arrow", "output", half * sign) for sign in (1, -1))
    return [Curve(join(at - half, at + half), "output", "thin"), *tips]
