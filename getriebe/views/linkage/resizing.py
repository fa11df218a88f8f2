"""Sliders for the dimensions of any linkage that can be solved in closed form."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Number
from ...drawing import text
from ...drawing.model import Slider
from ...mechanisms.linkage.description import Description
from ...mechanisms.linkage.geometry import distance, placed, spoke
from ...mechanisms.linkage.joints import Slide
from ...mechanisms.linkage.lines import Pair, link_of
from ...mechanisms.linkage.linkage import Linkage, description_of, linkage_like
from ...mechanisms.linkage.order import solving_order
from ...mechanisms.linkage.sketch import assembled, fitted
from ..lengths import in_equal_steps, length_slider

_MOST_SLIDERS = 12


class Resizing(NamedTuple):
    """`design` takes the sliders' values by name, and gives the linkage with those lengths."""

    design: Callable[..., Linkage]
    sliders: list[Slider]


class _Offset(NamedTuple):
    """The distance from a pin of this link to the line of a slide; positive to the left."""

    slide: str
    link: int
    value: float


def resizing(example: Linkage) -> Resizing:
    """Sliders for the linkage's `lengths` or, if it has none, for dimensions chosen here."""
    sketch = description_of(example)
    if not example.lengths:
        return _by_spokes_and_offsets(sketch)
    lengths = {(p, q): length for (p, q), length in example.lengths.items()}
    names = _slider_names(list(lengths), sketch.spherical)

    def design(**values: Number) -> Linkage:
        return linkage_like(fitted(sketch, {pair: values[name] for pair, name in names.items()}))

    sliders = [_slider(name, pair, lengths[pair], sketch) for pair, name in names.items()]
    return Resizing(design, in_equal_steps(sliders))


def _by_spokes_and_offsets(sketch: Description) -> Resizing:
    """One slider for each spoke (see `_spokes`), and one for each offset of a slide.

    The angles within each link stay the same, and so does the driver's starting direction.
    """
    given, spokes = sketch.given, dict(_spokes(sketch))
    offsets = {f"offset_{k}": offset for k, offset in enumerate(_offsets(sketch), start=1)}
    # A single length would only change the scale, and the picture would look the same.
    useful = sketch.spherical or len(spokes) > 1 or sketch.directions
    names = _slider_names(list(spokes)[:_MOST_SLIDERS] if useful else [], sketch.spherical)

    def design(**values: Number) -> Linkage:
        shapes = [dict(given) for _ in sketch.shapes]
        for (p, q), name in names.items():
            shapes[spokes[p, q]][q] = placed(given[p], given[q], values[name])
        for name, (slide, link, value) in offsets.items():
            shapes[link][slide] += sketch.directions[slide].left() * (values[name] - value)
        return linkage_like(assembled(sketch, tuple(shapes)))

    sliders = [
        _slider(name, (p, q), float(distance(given[p], given[q])), sketch)
        for (p, q), name in names.items()
    ]
    for name, (_, link, value) in offsets.items():
        reach = abs(value) + float(sketch.size) / 2
        label = f"offset on {_label(link)}"
        sliders.append(length_slider(name, "e", label, value, (-reach, reach)))
    return Resizing(design, in_equal_steps(sliders))


def _spokes(sketch: Description) -> Iterator[tuple[Pair, int]]:
    """Each spoke with the number of its link, in the order in which the links are solved.

    A link's anchor is the pin that joins it to a link solved earlier. Its spokes are the lines
    from the anchor to its other points.
    """
    graph, given = sketch.graph, sketch.given

    def spokes_of(link: int, anchor: str | None) -> list[tuple[Pair, int]]:
        pins = graph.pins(link)
        ends = [name for name in graph.links[link] if name in pins or not graph.joint(name)]
        if not anchor:
            anchor = graph.drive.name if graph.drive.name in pins else next(iter(ends), "")
        return [
            ((anchor, name), link)
            for name in ends
            if spoke(given[anchor], given[name]).norm() > 1e-6 * sketch.size
        ]

    for link in graph.body(0)[::-1]:
        yield from spokes_of(link, None)
    for group in solving_order(sketch):
        inner, anchors = {joint.name for joint in group.inner}, dict(group.route)
        found = [one for link in group.links for one in spokes_of(link, anchors.get(link))]
        # Spokes that end at a joint within the group determine the motion, so they come first.
        yield from sorted(found, key=lambda one: one[0][1] not in inner)


def _offsets(sketch: Description) -> Iterator[_Offset]:
    """The offset of each slide in a dyad, measured from the farther pin of its two links."""
    graph, given = sketch.graph, sketch.given
    for group in solving_order(sketch):
        for slide in (*group.outer, *group.inner) if group.kind == "dyad" else ():
            # A slot stays on the line of its two points.
            if isinstance(slide, Slide) and all(slide.name != x.slide for x in graph.slots):
                pins = [(k, pin) for k in slide.links for pin in graph.pins(k)[:1]]
                link, pin = max(pins, key=lambda x: (given[x[1]] - given[slide.name]).norm())
                offset = float(sketch.directions[slide.name].wedge(given[slide.name] - given[pin]))
                rounded = float(f"{offset:.12g}") if abs(offset) > sketch.rounding else 0.0
                yield _Offset(slide.name, link, rounded)


def _slider_names(pairs: list[Pair], spherical: bool) -> Mapping[Pair, str]:
    """Names such as "length_AB", or numbered ones if those would not be valid and distinct."""
    endings = ["".join(pair) for pair in pairs]
    if len(set(endings)) < len(pairs) or not all(x.isascii() and x.isalnum() for x in endings):
        endings = [str(k + 1) for k in range(len(pairs))]
    word = "arc" if spherical else "length"
    return {pair: f"{word}_{ending}" for pair, ending in zip(pairs, endings, strict=True)}


def _label(link: int) -> str:
    return f"link {link}" if link else "frame"


def _slider(name: str, pair: Pair, length: float, sketch: Description) -> Slider:
    value = float(f"{np.degrees(length) if sketch.spherical else length:.14g}")
    separator = "" if max(map(len, pair)) == 1 else "–"
    symbol = separator.join(text.literal(point[:12]) for point in pair)
    high = min(1.5 * value, 179) if sketch.spherical else 1.5 * value
    slider = length_slider(name, symbol, _label(link_of(pair, sketch)), value, (value / 2, high))
    return replace(slider, unit="°" if sketch.spherical else "")
