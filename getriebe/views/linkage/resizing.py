"""Sliders for the lengths of any linkage of dyads."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from ...calculus.arcs import heading, travel
from ...drawing import text
from ...drawing.model import Slider
from ...mechanisms.linkage import Linkage
from ...mechanisms.linkage.description import given_pose
from ...mechanisms.linkage.geometry import (
    Points,
    apex,
    bearing,
    carried,
    distance,
    is_axis,
    side_of,
    spoke,
)
from ...mechanisms.linkage.order import solving_order
from ..lengths import in_equal_steps, length_slider

_MOST_SLIDERS = 12

Pair = tuple[str, str]


def placed(pivot: Vec, towards: Vec, length: Number, turn: Number = 0.0) -> Vec:
    """The point at a length or arc from the pivot, turned about it from the way to another."""
    if is_axis(pivot):
        return travel(pivot, heading(pivot, towards), length).turned(turn, pivot)
    return pivot + (towards - pivot).unit().turned(turn) * length


class Resizing(NamedTuple):
    """`design` takes the sliders' values by name, and gives the linkage with those lengths."""

    design: Callable[..., Linkage]
    sliders: list[Slider]


def resizing(example: Linkage) -> Resizing:
    """Each link keeps its angles, and the driver its direction in the starting pose."""
    given, links = given_pose(example.joints), tuple(map(tuple, example.links))
    pivot, dyads = example.structure.drive, solving_order(links)
    size = max(spoke(given[pivot], point).norm() for point in given.values())

    def apart(p: str, q: str) -> bool:
        return bool(spoke(given[p], given[q]).norm() > 1e-6 * size)

    def rebuilt(length: Callable[[str, str], Number]) -> Points:
        points = dict(given)
        for name in (*links[1], *links[0]):
            if apart(pivot, name):
                points[name] = placed(given[pivot], given[name], length(pivot, name))
        for members, (p, q), (tip,) in dyads:
            side = side_of(given[p], given[q], given[tip])
            points[tip] = apex(points[p], points[q], length(p, tip), length(q, tip), side)
            for link, anchor in zip(members, (p, q), strict=True):
                base, now = (given[anchor], given[tip]), (points[anchor], points[tip])
                for name in (name for name in links[link] if name not in (anchor, tip)):
                    if apart(anchor, name):
                        turn = bearing(*base, given[name])
                        points[name] = placed(*now, length(anchor, name), turn)
                    else:
                        points[name] = carried(given[name], base, now)
        return points

    lengths: dict[Pair, float] = {}
    rebuilt(lambda p, q: lengths.setdefault((p, q), float(distance(given[p], given[q]))))
    # One length alone would only change the scale, which no picture shows.
    shapes = example.spherical or len(lengths) > 1
    names = _slider_names(list(lengths)[:_MOST_SLIDERS] if shapes else [], example.spherical)

    def design(**values: Number) -> Linkage:
        points = rebuilt(lambda p, q: values[names[p, q]] if (p, q) in names else lengths[p, q])
        return Linkage(points, links)

    sliders = [
        _slider(name, pair, lengths[pair], _link_of(pair, example), example.spherical)
        for pair, name in names.items()
    ]
    return Resizing(design, in_equal_steps(sliders))


def _link_of(pair: Pair, linkage: Linkage) -> int:
    return next(k for k, link in enumerate(linkage.links) if set(pair) <= set(link))


def _slider_names(pairs: list[Pair], spherical: bool) -> Mapping[Pair, str]:
    """After the joints where that makes distinct names for traits, else by number."""
    endings = ["".join(pair) for pair in pairs]
    if len(set(endings)) < len(pairs) or not all(x.isascii() and x.isalnum() for x in endings):
        endings = [str(k + 1) for k in range(len(pairs))]
    word = "arc" if spherical else "length"
    return {pair: f"{word}_{ending}" for pair, ending in zip(pairs, endings, strict=True)}


def _slider(name: str, pair: Pair, length: float, link: int, spherical: bool) -> Slider:
    value = float(f"{np.degrees(length) if spherical else length:.14g}")
    symbol = ("" if max(map(len, pair)) == 1 else "–").join(text.literal(n[:12]) for n in pair)
    label = f"link {link}" if link else "frame"
    high = min(1.5 * value, 179) if spherical else 1.5 * value
    slider = length_slider(name, symbol, label, value, (value / 2, high))
    return replace(slider, unit="°" if spherical else "")
