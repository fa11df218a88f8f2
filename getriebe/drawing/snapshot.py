"""The snapshot of an output: what it shows, in a few lines of text for nbval to compare.

No viewer knows its mime type, so no reader sees it. Positions are in pixels from a panel's top
left corner. A curve is described by points at fixed fractions of its length, so that its
snapshot hardly depends on how it was sampled.

The odd constants here, such as 0.00137, keep values away from the ties of rounding. On a tie,
the last bit of a float would decide, and the snapshot would differ between machines.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..calculus import Array, Number, Vec
from . import assets, text
from .layout import Tile, arrange
from .plan import PlacedCurve, Plan, Spot
from .projection import Box
from .scene import Curve, Label, Marker, Scene
from .solid.plan import SolidPlan
from .solid.tags import tags_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .model import Model, Readout

MIME_TYPE = "text/vnd.getriebe.record"

# Fractions of a line's length, chosen so that no symmetric figure has a corner or a gap there.
_STATIONS = (0.3137, 0.7243)
# A larger group of markers or labels is summarised instead of listed.
_MAX_LISTED = 8


def bundle(describe: Callable[[], str]) -> dict[str, str]:
    """The snapshot as a mime bundle; empty for the site, whose build warns of unknown types."""
    return {} if assets.building_site() else {MIME_TYPE: describe()}


def of_tiles(columns: Sequence[Sequence[Tile]]) -> str:
    tiles = (tile for column in columns for tile in column)
    return "\n".join(line for number, tile in enumerate(tiles, 1) for line in _panel(number, tile))


def of_model(model: "Model", values: dict[str, float]) -> str:
    """The model at these values of its sliders; if they make no mechanism, the reason."""
    lines = [
        f"slider {s.name} = {_figures(values[s.name], s.unit)}, "
        f"from {_figures(s.low)} to {_figures(s.high)}"
        for s in model.sliders
    ]
    try:
        view = model.view(**values)
    except ValueError as error:
        return "\n".join([*lines, f"no mechanism: {error}"])
    lines += [f"readout {text.plain(r.label)} = {reading(r)}" for r in view.readouts if r.when]
    lines += [f"notice: {text.plain(notice.text)}" for notice in view.notices if notice.when]
    return "\n".join([*lines, of_tiles(arrange(view.panels, view.columns))])


def of_plot(figure: "Figure") -> str:
    """A reader's own matplotlib figure: its words, and the data of its lines, dots and areas."""
    lines = []
    for axes in figure.axes:
        words = [axes.get_title(), axes.get_xlabel(), axes.get_ylabel()]
        lines.append("axes: " + "; ".join(filter(None, words + [x.get_text() for x in axes.texts])))
        for line in axes.lines:
            name = "" if str(line.get_label()).startswith("_") else f" “{line.get_label()}”"
            lines.append(f"  line{name}: {_summary(line.get_xydata())}")
        for group in axes.collections:
            dots = np.asarray(group.get_offsets())
            outlines = [np.asarray(path.vertices) for path in group.get_paths()]
            points = dots if dots.any() or not outlines else np.vstack(outlines)
            lines.append(f"  dots or areas: {_summary(points)}")
    return "\n".join(lines)


def _summary(points: Any) -> str:
    """The range of x and of y, and a weighted mean that changes with the order of the points."""
    points = np.asarray(points, float)
    points = points[np.isfinite(points).all(axis=1)]
    if not len(points):
        return "empty"
    weights = np.arange(1, len(points) + 1) ** 2
    words = []
    for name, values in zip("xy", points.T, strict=True):
        # Four figures of the largest value are kept, so that rounding errors do not show.
        digits = max(0, 3 - int(np.floor(np.log10(max(1.0137 * np.abs(values).max(), 1e-6)))))
        low, high, mean = (
            _fixed(x, digits) for x in (min(values), max(values), np.average(values, None, weights))
        )
        words.append(f"{name} from {low} to {high} about {mean}")
    return ", ".join(words)


def of_answer(answer: float, unit: str, tolerance: float) -> str:
    return f"answer = {_figures(answer, unit)}, within {_figures(100 * tolerance, '%')}"


def reading(readout: "Readout") -> str:
    """The value as the player shows it."""
    if not np.isfinite(readout.value):
        return "–"
    if readout.choices:
        return readout.choices[int(readout.value)]
    return _fixed(readout.value, readout.digits, readout.unit)


def _fixed(value: Number, digits: int = 1, unit: str = "") -> str:
    # The small shift moves values such as 0.125 off the tie between two roundings.
    return text.fixed(float(value + np.copysign(0.00137 * 10.0**-digits, value)), digits, unit)


def _figures(value: Number, unit: str = "", figures: int = 5) -> str:
    return text.with_unit(f"{float(value) * (1 + 1.37e-9):z.{figures}g}", unit)


def _pixel(at: Array) -> str:
    return f"({_fixed(at[0])}, {_fixed(at[1])})"


def _panel(number: int, tile: Tile) -> Iterator[str]:
    panel, plan = tile.panel, Plan(tile)
    title = f" “{text.plain(panel.title)}”" if panel.title else ""
    size = f"{_fixed(tile.width, 0)} × {_fixed(tile.height, 0)} px"
    kind = _view(panel, plan) if isinstance(panel, Scene) else "diagram"
    yield f"panel {number}{title}, {size}: {kind}"
    if graticule := plan.graticule:
        diagram = graticule.diagram
        for axis, ticks in ((diagram.x, graticule.x_ticks), (diagram.y, graticule.y_ticks)):
            labels = " ".join(text.plain(tick.label) for tick in ticks)
            ends = " to ".join(_fixed(tick.at) for tick in [*ticks[:1], *ticks[-1:]])
            yield f"  axis {text.plain(axis.title)}: {labels}, at {ends}"
    yield from _lines(
        [placed for placed in plan.placed if isinstance(placed, PlacedCurve)], plan.box
    )
    yield from _spots([placed for placed in plan.placed if isinstance(placed, Spot)])
    if isinstance(panel, Scene) and panel.solid:
        yield from _solid(SolidPlan(panel.solid, plan.box))


def _solid(plan: SolidPlan) -> Iterator[str]:
    """Describes each body by the square root of its surface area, and that surface's centroid."""
    solid, faces = plan.solid, defaultdict(list)
    yield f"  solid, seen from {_fixed(solid.azimuth)}°, {_fixed(solid.elevation)}°"
    for part, mesh in plan.meshes():
        name = text.plain(part.name) if part.use == "part" else f"{part.use}s"
        faces[f"{name} ({part.role})"].append(mesh.faces)
    for name, pieces in faces.items():
        corners = np.concatenate(pieces)[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
        a, b, c = corners.swapaxes(0, 1)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2
        if total := areas.sum():
            centre = ", ".join(map(_fixed, areas @ (a + b + c) / (3 * total)))
            yield f"    {name}: {_fixed(np.sqrt(total))} square about ({centre})"
    if tags := tags_of(plan):
        yield "    labels: " + ", ".join(
            f"{text.plain(tag.label.text)} {_pixel(tag.target)}" for tag in tags
        )
    yield from (f"    clash: {text.plain(clash.text)}" for clash in solid.clashes if clash.when)


def _view(scene: Scene, plan: Plan) -> str:
    if camera := scene.camera:
        return f"sphere, seen from {_fixed(camera.azimuth)}°, {_fixed(camera.elevation)}°"
    origin, unit = plan.project(Vec(np.arange(2.0), 0.0))[:, 0]
    return f"plane, {_figures(unit - origin, 'px', 4)} to a unit"


def _lines(lines: Iterable[PlacedCurve], box: Box) -> Iterator[str]:
    """Describes all curves of each role together, as if they were one line."""
    by_role: dict[str, list[Array]] = defaultdict(list)
    looks: dict[str, dict[str, None]] = defaultdict(dict)
    for curve, area, front, back in lines:
        looks[f"{curve.role} lines"][_look(curve)] = None
        if curve.weight == "none":
            front = np.vstack([area, area[:1]])
        for kind, points in (("lines", front), ("lines behind", back)):
            points = np.clip(points, box[:2], box[2:])
            segments = np.stack([points[:-1], points[1:]], axis=1)
            by_role[f"{curve.role} {kind}"].append(segments[np.isfinite(segments).all(axis=(1, 2))])
    for name, parts in by_role.items():
        if summary := _describe_segments(*np.concatenate(parts).swapaxes(0, 1)):
            drawn = f" ({', '.join(looks[name])})" if looks[name] else ""
            yield f"  {name}{drawn}: {summary}"


def _look(curve: Curve) -> str:
    words = [
        "" if curve.weight == "none" else curve.weight,
        "" if curve.dash == "solid" else curve.dash,
        "filled" if curve.fill else "",
        curve.name and f"“{text.plain(curve.name)}”",
    ]
    return " ".join(filter(None, words))


def _describe_segments(starts: Array, ends: Array) -> str:
    """The total length of these segments, their centroid, and two points along them."""
    lengths = np.hypot(*(ends - starts).T)
    reached, total = np.cumsum(lengths), lengths.sum()
    if total < 0.01:
        return ""
    stations = []
    for along in total * np.array(_STATIONS):
        k = np.searchsorted(reached, along)
        stations.append(_pixel(ends[k] + (starts[k] - ends[k]) * (reached[k] - along) / lengths[k]))
    centre = _pixel(lengths @ (starts + ends) / (2 * total))
    return f"{_fixed(total)} long about {centre}, through {' and '.join(stations)}"


def _spots(spots: Iterable[Spot]) -> Iterator[str]:
    groups: dict[str, list[Spot]] = defaultdict(list)
    for spot in spots:
        item = spot.item
        groups["labels" if isinstance(item, Label) else f"{item.shape} markers"].append(spot)
    for name, group in groups.items():
        if len(group) <= _MAX_LISTED:
            yield f"  {name}: {', '.join(map(_spot, group))}"
            continue
        places = np.array([spot.at for spot in group])
        words = [text.plain(spot.item.text) for spot in group if isinstance(spot.item, Label)]
        # A sum, because in a mean one misplaced item among many would be lost in rounding.
        yield (
            f"  {name}: {', '.join(words) or len(group)}; the last at {_pixel(places[-1])}, "
            f"sum {_pixel(places.sum(axis=0))}, spread {_pixel(places.std(axis=0))}"
        )


def _spot(spot: Spot) -> str:
    if not isinstance(spot.item, Marker):
        return f"{text.plain(spot.item.text)} {_pixel(spot.at)}"
    degrees = int(np.degrees(np.arctan2(-spot.direction[1], spot.direction[0])) + 360.5137) % 360
    return f"{spot.item.role} {_pixel(spot.at)}" + (
        f" to {degrees}°" if spot.direction.any() else ""
    )
