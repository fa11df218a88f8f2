"""Drawings of how a rack generates the teeth, of the mesh, and of the finished gear."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...calculus import Array, Vec, join
from ...drawing import parts
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.teeth import PitchEllipse, rack_side, thinned
from ...views.elliptical import Wheel, gear_body, wheels


def _detail(items: Items, centre: Vec, half: Vec, title: str) -> Scene:
    """A framed detail of the items. A mask in the colour of the page hides the rest."""
    corners = Vec(np.array([-1, 1, 1, -1, -1]) * half.x, np.array([-1, -1, 1, 1, -1]) * half.y)
    frame, beyond = centre + corners, centre + Vec(*map(np.flip, corners)) * 3
    mask = Curve(join(frame, beyond), weight="none", fill=1e-6, opaque=True)
    # The scene's own margin is wider than a frame needs.
    bounds = [centre - half * 0.9, centre + half * 0.9]
    aspect = 0.15 + 0.85 * float(half.y / half.x)
    return Scene([items, mask, Curve(frame, "guide", "hair")], bounds, aspect=aspect, title=title)


def _rack_scene(gears: EllipticalGears, teeth: int, title: str) -> Scene:
    """Successive positions of one rack tooth, and the whole rack in the middle position."""
    module = gears.module(teeth)
    ellipse = PitchEllipse(float(gears.semi_major / module), float(gears.eccentricity))
    middle = np.pi / 2
    across, height, _ = rack_side(np.pi / 4)
    side = thinned(np.column_stack([across, height]), 0.005)
    across, height = np.vstack([side[::-1] * (-1, 1), side]).T
    origin, top = (Vec.of(ellipse.place(np.array(middle), 0, up)) for up in (0, 1))

    def upright(points: Array) -> Vec:
        return (Vec.of(points) - origin).turned(np.pi / 2 - (top - origin).angle())

    def tooth(rolled: float, place: int = 0) -> Vec:
        along = across + np.pi * place - rolled
        return upright(ellipse.place(np.array(middle + rolled), along, height))

    contour = gears.outline(teeth, backlash=0)[0] / module
    rack = join(*(tooth(0, place) for place in range(-2, 3)))
    back = Vec(np.take(rack.x, [-1, 0]), 3)
    items: Items = [
        Curve(join(rack, back), "frame", "hair", closed=True, fill=0.12),
        [Curve(tooth(rolled), "coupler", "hair") for rolled in np.linspace(-3.5, 3.5, 15)],
        gear_body(upright(thinned(contour, 0.004)), "driver"),
        Curve(upright(ellipse.place(middle + np.linspace(-6, 6), 0, 0)), "ink", "hair", "dashdot"),
        Label(Vec(np.pi, 1.4), "rack", "frame", centred=True),
    ]
    return _detail(items, Vec(0, 0.05), Vec(4.2, 2.05), title)


def _body(wheel: Wheel, contour: Vec) -> shapely.Polygon:
    return shapely.Polygon(wheel.place(contour).to_array())


def _under_load(driver: Wheel, output: Wheel, contour: Vec, most: float) -> Wheel:
    """The output gear under load: turned back until two flanks touch, by at most `most` radians."""
    body, free, blocked = _body(driver, contour), output.angle, output.angle + most
    for _ in range(16):
        middle = (free + blocked) / 2
        if body.intersects(_body(output._replace(angle=middle), contour)):
            blocked = middle
        else:
            free = middle
    return output._replace(angle=free)


def _mesh_scene(gears: EllipticalGears, teeth: int, title: str) -> Scene:
    module, phi = float(gears.module(teeth)), np.radians(50)
    backlash, w = 0.15 * module, gears.pose(phi).W
    contour = Vec.of(thinned(gears.outline(teeth, backlash)[0], 0.002 * module))
    driver, output = wheels(gears, phi)
    output = _under_load(driver, output, contour, float(2 * backlash / (output.shaft - w).norm()))
    # Two pairs of teeth touch at once; the one at W is marked.
    tooth = _body(driver, contour).intersection(shapely.Point(w.to_array()).buffer(1.5 * module))
    nearest = shapely.shortest_line(tooth, _body(output, contour))
    contact = Vec.of(shapely.get_coordinates(nearest)[0])
    items: list[Items] = []
    for wheel, side, name in ((driver, -1, "drives"), (output, 1, "is driven")):
        start = w + Vec(2.9 * side, -0.4) * module
        items += [
            gear_body(wheel.place(contour), wheel.role),
            replace(wheel.pitch_curve(), role="ink"),
            parts.arrow(start, start + Vec(0, 1.5 * module), role=wheel.role),
            Label(start - Vec(0, 0.4 * module), name, wheel.role, centred=True),
        ]
    items += [parts.point(w, "W", "path"), parts.point(contact, "C")]
    return _detail(items, w, Vec(4.2, 4.9) * module, title)


def cutting(gears: EllipticalGears, teeth: int = 31, too_few: int = 13) -> Picture:
    """The rack's envelope with enough teeth and with too few, and the mesh close up."""
    return Picture(
        "How a rack cuts the teeth, and how they mesh",
        _rack_scene(gears, teeth, f"a) z = {teeth}"),
        _rack_scene(gears, too_few, f"b) z = {too_few}: undercut"),
        _mesh_scene(gears, teeth, "c) in mesh, under load"),
        columns=2,
    )


def part(gears: EllipticalGears, outline: Sequence[Array]) -> Picture:
    """What `outline` gives, with the pitch ellipse and its axes."""
    contour, *holes = outline
    wheel = Wheel(gears, Vec(0.0, 0.0), 0.0, "driver")
    items: Items = [
        gear_body(Vec.of(thinned(contour, gears.semi_major / 2000)), "driver"),
        [Curve(Vec.of(hole), "driver", "thin", fill=0.001, opaque=True) for hole in holes],
        wheel.pitch_curve(),
        wheel.axes(),
    ]
    return Picture("The outline of one gear, with its bore", Scene(items, aspect=0.6))
