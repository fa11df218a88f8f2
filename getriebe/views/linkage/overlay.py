"""Arrows, a pole, its inflection circle and its centrodes, laid over any planar linkage."""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Truth, Vec, box, derivatives, join, mean, sweep
from ...drawing import parts
from ...drawing.model import Readout, Slider
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms import checks
from ...mechanisms.linkage.joints import Mesh
from ...mechanisms.linkage.linkage import Linkage
from ...mechanisms.linkage.poles import inflection_pole_of, pole_of
from ...mechanisms.linkage.state import LinkState, placed_links
from ..instant import near_arc, only, ray, vector, within
from .live import turn_symbol
from .planar import PlanarScene

ARROWS = ("none", "velocity", "acceleration")
_CONSTRUCTIONS = ("none", "pole", "inflection circle", "centrodes")
# As shares of the linkage's extent: the fastest point's mean arrow, and the room for the pole.
_USUAL_ARROW, _ROOM = 0.24, 0.08
_SAMPLES = 37
_MOMENT = 1e-4


def overlay_sliders(linkage: Linkage, pole: Any, arrows: Any) -> list[Slider]:
    if linkage.spherical:
        raise ValueError("pole and arrows need a planar linkage, not a spherical one")
    if arrows is not None and (not isinstance(arrows, str) or arrows not in ARROWS):
        raise ValueError(f"arrows must be 'velocity' or 'acceleration', not {arrows!r:.60}")
    last = len(linkage.links) - 1
    link = min(2, last) if pole is None else checks.whole("pole", pole, 1, last)
    return [
        Slider.choice("arrows", "arrows", ARROWS, ARROWS.index(arrows or "none")),
        Slider.choice("construction", "show", _CONSTRUCTIONS, 0 if pole is None else 2),
        *[Slider("link", "", "of link", link, 1, last, 1)] * (last > 1),
    ]


class Overlay(NamedTuple):
    """`arrows`, `construction` and `link` are the values of its sliders."""

    drawing: PlanarScene
    arrows: Number
    construction: Number
    link: Number = 1

    def over(self, scene: Scene) -> tuple[Scene, list[Readout]]:
        low, high = box(scene.bounds)
        room = Vec(1.0, 1.0) * (_ROOM * self.drawing.extent)
        arrows, tips, scale = self._arrows()
        construction, readouts = self._construction(mean([low, high]))
        readouts.append(Readout("arrows' scale", scale, when=self.arrows > 0))
        return Scene([scene.items, construction, arrows], [low - room, high + room, tips]), readouts

    def _arrows(self) -> tuple[Items, Vec, Number]:
        """With their tips in the whole motion, and their scale."""
        run, graph, extent = self.drawing.run, self.drawing.graph, self.drawing.extent
        names = [
            name
            for name in self.drawing.points
            if 0 not in graph.carriers(name) and not isinstance(graph.joint(name), Mesh)
        ]

        def rates(phi: Number) -> list[tuple[Vec, Vec]]:
            orders = derivatives(lambda x: tuple(map(run.motion.points(x).get, names)), phi, 2)
            return [(p, a.where(self.arrows == 2, v)) for p, v, a in zip(*orders, strict=True)]

        if not names:
            return [], self.drawing.bounds[0], 1.0
        # At a dead point they have no bound, so they are sized by the inner part of the range.
        inset = np.where(run.limited, 0.1 * (run.high - run.low), 0.0)
        samples = rates(sweep(run.low + inset, run.high - inset, _SAMPLES))
        usual = reduce(np.maximum, (np.sum(way.norm()) / _SAMPLES for _, way in samples))
        scale = _USUAL_ARROW * extent / np.maximum(usual, 1e-9 * extent / self._unit**2)
        scale = np.where(self.arrows == 0, 0.0, scale)

        def scaled(way: Vec, longest: Number) -> Vec:
            return way * np.minimum(scale, longest / way.norm())

        arrows = [vector(at, scaled(way, 3 * extent), 0.01 * extent) for at, way in rates(run.held)]
        # The picture makes no room for a short peak.
        tips = (at + scaled(way, _USUAL_ARROW * extent) for at, way in samples)
        return arrows, join(*tips), scale

    @property
    def _unit(self) -> Number:
        return self.drawing.description.unit

    def _state(self, phi: Number) -> LinkState:
        """Of the link that the slider picks."""
        links = range(1, len(self.drawing.graph.links))

        def picked(x: Number) -> tuple[Vec, Number]:
            found = placed_links(self.drawing.description, self.drawing.run.motion, x, links)
            place, turn = found[:2]
            for link, at, angle in zip(links[1:], found[2::2], found[3::2], strict=True):
                place, turn = (
                    at.where(self.link == link, place),
                    np.where(self.link == link, angle, turn),
                )
            return place, turn

        return LinkState.along(picked, phi)

    def _rests(self, link: LinkState) -> Truth:
        return link.pace(self.drawing.description.size) * self._unit < _MOMENT**2

    def _construction(self, middle: Vec) -> tuple[Items, list[Readout]]:
        drawing, size, reach = self.drawing, self.drawing.description.size, 2 * self.drawing.extent
        now, always = self._state(drawing.run.held), self._state(drawing.run.angles)
        # At rest the formulas give 0/0, so the link is taken a moment later.
        now = self._state(drawing.run.held + np.where(self._rests(now), _MOMENT * self._unit, 0.0))
        pole, opposite = pole_of(now, size), inflection_pole_of(now, size)
        fixed = Vec(np.nan, np.nan).where(self._rests(always), pole_of(always, size))
        moving = now.at + (fixed - always.at).turned(now.turn - always.turn)
        diameter = (opposite - pole).norm()
        rays = [
            only(self.link == link, ray(drawing.points[name], pole, reach))
            for name in drawing.points
            for link in drawing.graph.carriers(name)
            if link
        ]
        circle: Items = [
            near_arc(mean([pole, opposite]), diameter / 2, middle, reach, "middle"),
            only(diameter > 0.02 * reach, parts.point(opposite, "P_w", "middle")),
        ]
        centrodes = [
            Curve(within(fixed, middle, reach), "frame", "thin", "dashdot"),
            Curve(within(moving, middle, reach), "middle", "thin", "dashdot"),
        ]
        names = [
            Label(pole, turn_symbol(link, "P"), when=self.link == link)
            for link in range(1, len(drawing.graph.links))
        ]
        finite = pole.norm() < 1e6 * reach + middle.norm()
        shown = finite & (self.construction > 0)
        items: Items = [
            only(shown & (self.construction == 2), circle),
            only(self.construction == 3, centrodes),
            only(shown, [rays, parts.point(pole), names]),
        ]
        return items, [
            Readout("pole's x", pole.x, when=shown),
            Readout("pole's y", pole.y, when=shown),
            Readout("pole", 0, choices=["at infinity"], when=~finite & (self.construction > 0)),
            Readout("circle's diameter", diameter, when=shown & (self.construction == 2)),
        ]
