"""Roberts' theorem, which ties the double-rocker to the crank-rocker."""

from dataclasses import replace

from ...calculus import Number, Vec, box, join, sweep
from ...drawing import parts
from ...drawing.model import Model, Readout, Slider, View
from ...drawing.picture import Picture
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms.four_bar import FourBar, kind_index_of
from ...mechanisms.grashof import KINDS
from ...views import instant
from ...views.four_bar import joints, links, point_sliders, whole_cycle
from .poses import LARGE_COUPLER, by_coupler, cognate_poses


def _parallelogram(*corners: Vec) -> Curve:
    return Curve(join(*corners), "path", "none", closed=True, fill=0.13)


def roberts_diagram() -> Picture:
    """The step from a double-rocker to its crank-rocker, with the symbols of the proof."""
    old = by_coupler(LARGE_COUPLER, -0.25)
    new, line = (
        cognate_poses(LARGE_COUPLER, old)[0],
        by_coupler(LARGE_COUPLER, sweep(-1.1, 1.1, 61)).K,
    )

    def name(start: Vec, end: Vec, text: str, side: int, share: float = 0.5) -> Label:
        return Label(start + (end - start) * share, text, toward=(end - start).left() * side)

    items: Items = [
        _parallelogram(old.A0, old.A, old.K, new.A),
        [parts.line(old.A0, old.B0), parts.line(new.A0, new.B0)],
        [Curve(line, "path"), links(old, "middle"), links(new)],
        [
            joints(old, ("", "A′", "B′", "B_0′", "")),
            joints(new, ("A_0 = A_0′", "A", "B", "B_0", "K")),
        ],
        name(old.A0, old.A, "a", -1, 0.85),
        name(old.A, old.B, "b", 1, 0.4),
        name(old.B, old.B0, "c", 1, 0.7),
        name(old.A, old.K, "zb", -1),
        name(new.A0, new.A, "zb", 1),
        name(new.A, new.K, "a", 1),
        name(new.A, new.B, "za", -1, 0.75),
        name(new.B, new.B0, "zc", 1, 0.7),
    ]
    scene = Scene(items, box([*old, *new, line]), aspect=1.1)
    return Picture("From the double-rocker to the crank-rocker", scene)


def _cognate_readouts(linkage: FourBar, stars: str) -> list[Readout]:
    lengths = {
        "input l_1": linkage.crank,
        "coupler l_2": linkage.coupler,
        "output l_3": linkage.rocker,
        "frame l_4": linkage.frame,
        "arm k": linkage.point[0],
    }
    kind = Readout("cognate " + stars, kind_index_of(linkage), choices=KINDS)
    return [kind, *(Readout(name + stars, length) for name, length in lengths.items())]


def roberts_model(example: FourBar) -> Model:
    """A crank-rocker and its two cognates on their common coupler curve, for any coupler point."""

    def build(phi: Number, point_distance: Number, point_angle: Number, shown: Number) -> View:
        linkage = replace(example, point=(point_distance, point_angle))
        pose, cycle = linkage.pose(phi), whole_cycle(linkage)
        first, second = cognate_poses(linkage, pose)

        def only(choice: int, items: Items) -> Items:
            return instant.only((shown == 0) | (shown == choice), items)

        parallelograms = [
            (pose.A0, pose.A, pose.K, first.A),
            (pose.B0, pose.B, pose.K, second.B),
            (first.B0, first.B, pose.K, second.A),
        ]
        items: Items = [
            Curve(join(pose.A0, pose.B0, first.B0), "guide", "hair", "dashdot", closed=True),
            only(0, [_parallelogram(*corners) for corners in parallelograms]),
            Curve(cycle.K, "path"),
            [only(2, links(first, "middle")), only(3, links(second, "frame"))],
            only(1, links(pose)),
            parts.pivot(pose.A0, "A_0 = A_0*"),
            parts.pivot(pose.B0, "B_0 = B_0**"),
            parts.pivot(first.B0, "B_0* = A_0**"),
            only(1, [parts.joint(pose.A, "A"), parts.joint(pose.B, "B")]),
            only(2, [parts.joint(first.A, "A*"), parts.joint(first.B, "B*")]),
            only(3, [parts.joint(second.A, "A**"), parts.joint(second.B, "B**")]),
            parts.point(pose.K, "K", "path"),
        ]
        at_a0, at_b0 = linkage.cognates()
        readouts = _cognate_readouts(at_a0, "*") + _cognate_readouts(at_b0, "**")
        one, other = cognate_poses(linkage, cycle)
        return View([Scene(items, box([*cycle, *one, *other]), aspect=1.1)], readouts)

    distance, angle = point_sliders(example, float(example.coupler))
    controls = [
        Slider.input_angle(130, label="crank angle"),
        replace(distance, low=0.5),
        angle,
        Slider.choice("shown", "linkages", ["all", "given", "first", "second"]),
    ]
    return Model("roberts", "A crank-rocker and its two cognates", build, controls)
