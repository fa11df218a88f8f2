"""The gears with their generated teeth: the live model, and how the rack cuts them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from ...calculus import Array, Number, Vec, join, pick, sweep
from ...drawing import parts
from ...drawing.model import Model, Notice, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...drawing.style import Role
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.teeth import PitchEllipse, rack_side
from ..lengths import decimals, length_slider
from . import charts
from .scenes import ASPECT, Wheel, bounds, wheels

# A tape cannot cut teeth, so the model carries a gear for each step of ε.
_STEP, _HIGHEST = 0.05, 0.75
_TOOTH_COUNTS = (31, 61, 121)


def _thinned(points: Array, tolerance: float) -> Array:
    return shapely.get_coordinates(shapely.LineString(points).simplify(tolerance))


def _upper_half(eccentricity: float, teeth: int) -> Array:
    """Half the contour for a = 1, with no more points and digits than a screen shows."""
    contour = EllipticalGears(1, eccentricity).outline(teeth, bore=0)[0][:-1]
    upper = contour[contour[:, 1] >= 0]
    start = np.argmin(np.arctan2(upper[:, 1], upper[:, 0] - eccentricity))
    return _thinned(np.roll(upper, -start, axis=0), 0.001).round(4)


class _GearSet:
    """Gears for evenly spaced eccentricities, the example's among them, in one table."""

    def __init__(self, example: float, teeth: int) -> None:
        # First the example alone, so that too few teeth are refused quickly.
        _upper_half(example, teeth)
        below = int(example / _STEP + 1e-9)
        above = max(0, int((_HIGHEST - example) / _STEP + 1e-9))
        steps = np.abs(example + _STEP * np.arange(-below, above + 1)).round(12)
        halves = [_upper_half(step, teeth) for step in steps]
        self.teeth, self.length = teeth, max(map(len, halves))
        padded = [np.pad(half, [(0, self.length - len(half)), (0, 0)], "edge") for half in halves]
        self.table = Vec.of(np.vstack(padded))
        low, high = min(steps[0], example), max(steps[-1], example)
        self.slider = Slider("eccentricity", "ε", "eccentricity", example, low, high, _STEP)

    @classmethod
    def coarsest(cls, eccentricity: float) -> "_GearSet | None":
        for teeth in _TOOTH_COUNTS:
            with suppress(ValueError):
                return cls(eccentricity, teeth)
        return None

    def nearest(self, eccentricity: Number) -> tuple[Number, Vec]:
        """The nearest eccentricity of the set, and its whole contour."""
        step = np.rint((eccentricity - self.slider.low) / _STEP)
        last = 2 * self.length - 1
        index = np.rint(sweep(0, last, last + 1))
        half = pick(self.table, step * self.length + np.minimum(index, last - index))
        contour = Vec(half.x, np.where(index < self.length, half.y, -half.y))
        return self.slider.low + step * _STEP, contour


def _body(contour: Vec, role: Role) -> Curve:
    return Curve(contour, role, "thin", closed=True, fill=0.18)


def model(example: EllipticalGears) -> Model:
    """Bild 1b: the gears in mesh; or their pitch ellipses, if they are too slender for teeth."""
    gear_set = _GearSet.coarsest(example.eccentricity)
    digits = decimals(example.semi_major)

    def build(phi: Number, eccentricity: Number, semi_major: Number) -> View:
        if gear_set:
            wanted, (eccentricity, contour) = eccentricity, gear_set.nearest(eccentricity)
            words = f"Teeth are drawn for steps of {_STEP} in ε: this is the nearest pair."
            notice = Notice(np.absolute(wanted - eccentricity) > 1e-9, words)
        else:
            notice = Notice(True, "So slender a gear needs teeth too fine to draw.")
        gears = EllipticalGears(semi_major, eccentricity)
        a0, a, b, b0, w = gears.pose(phi)
        items: list[Items] = []
        for wheel in wheels(gears, phi):
            if gear_set:
                items.append(_body(wheel.place(contour * semi_major), wheel.role))
            items += [wheel.pitch_curve(0 if gear_set else 0.18), wheel.axes()]
        travel = join(gears.pose(0.0).W, gears.pose(np.pi).W)
        items += [
            parts.line(a0, b0),
            Curve(travel, "path"),
            [parts.pivot(a0, "A_0"), parts.pivot(b0, "B_0")],
            [parts.point(a, "F_1", "driver"), parts.point(b, "F_3", "output")],
            parts.point(w, role="path"),
            # Set off from the point, to stand clear of the teeth.
            Label(w + Vec(-0.09, 0.01) * semi_major, "W", "path", Vec(-1, 1)),
        ]
        readouts = [
            Readout("semi-minor axis b", gears.semi_minor, digits=digits),
            Readout("pitch radius r_1", w.x, digits=digits),
            Readout("ratio i", gears.ratio(phi)),
            *charts.ratio_readouts(gears),
        ]
        scene = Scene(items, bounds(gears), aspect=ASPECT)
        return View([scene, charts.speed_diagram(gears, phi, "ψ′")], readouts, [notice], columns=1)

    controls = [
        Slider.input_angle(50),
        gear_set.slider if gear_set else charts.eccentricity_slider(example),
        length_slider("semi_major", "a", "semi-major axis", example.semi_major),
    ]
    return Model("elliptical", "Elliptical gears", build, controls)


def _detail(items: Items, centre: Vec, half: Vec, title: str) -> Scene:
    """A framed window on the items; paper covers what lies outside it."""
    corners = Vec(np.array([-1, 1, 1, -1, -1]) * half.x, np.array([-1, -1, 1, 1, -1]) * half.y)
    frame, beyond = centre + corners, centre + Vec(corners.x[::-1], corners.y[::-1]) * 3
    mask = Curve(join(frame, beyond), weight="none", fill=1e-6, opaque=True)
    # The scene's own margin is wider than a frame needs.
    bounds = [centre - half * 0.9, centre + half * 0.9]
    aspect = 0.15 + 0.85 * half.y / half.x
    return Scene([items, mask, Curve(frame, "guide", "hair")], bounds, aspect=aspect, title=title)


def _rack_scene(gears: EllipticalGears, teeth: int, title: str) -> Scene:
    """One tooth of the rack in a row of positions, and the whole rack in the middle one."""
    module = gears.module(teeth)
    ellipse = PitchEllipse(gears.semi_major / module, gears.eccentricity)
    middle = np.pi / 2
    across, height, _ = rack_side(np.pi / 4)
    side = _thinned(np.column_stack([across, height]), 0.005)
    across, height = np.vstack([side[::-1] * (-1, 1), side]).T
    origin, top = (Vec.of(ellipse.place(np.array(middle), 0, up)) for up in (0, 1))

    def upright(points: Array) -> Vec:
        return (Vec.of(points) - origin).turned(np.pi / 2 - (top - origin).angle())

    def tooth(rolled: float, place: int = 0) -> Vec:
        along = across + np.pi * place - rolled
        return upright(ellipse.place(np.array(middle + rolled), along, height))

    contour = gears.outline(teeth, backlash=0)[0] / module
    rack = join(*(tooth(0, place) for place in range(-2, 3)))
    back = join(Vec(rack.x[-1], 3), Vec(rack.x[0], 3))
    items: Items = [
        Curve(join(rack, back), "frame", "hair", closed=True, fill=0.12),
        [Curve(tooth(rolled), "coupler", "hair") for rolled in np.linspace(-3.5, 3.5, 15)],
        _body(upright(_thinned(contour, 0.004)), "driver"),
        Curve(upright(ellipse.place(middle + np.linspace(-6, 6), 0, 0)), "ink", "hair", "dashdot"),
        Label(Vec(np.pi, 1.4), "rack", "frame", centred=True),
    ]
    return _detail(items, Vec(0, 0.05), Vec(4.2, 2.05), title)


def cutting(gears: EllipticalGears, teeth: int = 31, too_few: int = 13) -> Picture:
    """The rack's envelope with enough teeth and with too few, and the mesh close up."""
    module, phi = gears.module(teeth), np.radians(50)
    contour = Vec.of(_thinned(gears.outline(teeth, backlash=0.15 * module)[0], 0.004 * module))
    w = gears.pose(phi).W
    mesh: list[Items] = [
        [_body(wheel.place(contour), wheel.role), replace(wheel.pitch_curve(), role="ink")]
        for wheel in wheels(gears, phi)
    ]
    mesh.append(parts.point(w, "W", "path"))
    return Picture(
        "How a rack cuts the teeth, and how they mesh",
        _rack_scene(gears, teeth, f"a) z = {teeth}"),
        _rack_scene(gears, too_few, f"b) z = {too_few}: undercut"),
        _detail(mesh, w, Vec(4.2, 4.9) * module, "c) in mesh, with backlash"),
        columns=2,
    )


def part(gears: EllipticalGears, outline: Sequence[Array]) -> Picture:
    """What `outline` gives, with the pitch ellipse and its axes."""
    contour, *holes = outline
    wheel = Wheel(gears, Vec(0.0, 0.0), 0.0, "driver")
    items: Items = [
        _body(Vec.of(_thinned(contour, gears.semi_major / 2000)), "driver"),
        [Curve(Vec.of(hole), "driver", "thin", fill=0.001, opaque=True) for hole in holes],
        wheel.pitch_curve(),
        wheel.axes(),
    ]
    return Picture("The outline of one gear, with its bore", Scene(items, aspect=0.6))
