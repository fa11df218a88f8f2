"""What `explore(..., pole=..., arrows=...)` draws on top of a planar linkage.

That is a velocity or acceleration arrow at each moving point, and for one link its instant centre
(pole) with the inflection circle or the centrodes.
"""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Number, Truth, Vec, box, derivatives, join, mean, sweep
from ...drawing import parts
from ...drawing.model import Readout, Slider
from ...drawing.scene import Curve, Items, Label, Scene
from ...mechanisms.linkage.joints import Mesh
from ...mechanisms.linkage.lines import link_number
from ...mechanisms.linkage.linkage import Linkage, description_of
from ...mechanisms.linkage.poles import inflection_pole_of, pole_of
from ...mechanisms.linkage.state import LinkState, placed_links
from ..instant import near_arc, only, ray, vector, within
from .live import turn_symbol
from .planar import PlanarScene

ARROWS = ("none", "velocity", "acceleration")
_CONSTRUCTIONS = ("none", "pole", "inflection circle", "centrodes")
# The values of the two sliders, in the order of those words.
_NONE, _ACCELERATION = 0, 2
_CIRCLE, _CENTRODES = 2, 3
# The mean length of the fastest point's arrow, and the margin that is added for the pole.
# Both are fractions of the linkage's extent.
_MEAN_ARROW, _MARGIN = 0.24, 0.08
# The number of poses from which the arrows' scale is chosen.
_SAMPLES = 37
# The step of the input, in radians, that takes a link away from an instant of rest.
_SMALL_STEP = 1e-4


def overlay_sliders(linkage: Linkage, pole: Any, arrows: Any) -> list[Slider]:
    """Checks `explore`'s arguments `pole` and `arrows`, and makes the controls for them."""
    if linkage.spherical:
        raise ValueError("pole and arrows need a planar linkage, not a spherical one")
    if arrows is not None and (not isinstance(arrows, str) or arrows not in ARROWS):
        raise ValueError(f"arrows must be 'velocity' or 'acceleration', not {arrows!r:.60}")
    last = len(linkage.links) - 1
    link = min(2, last) if pole is None else link_number("pole", pole, description_of(linkage), 1)
    return [
        Slider.choice("arrows", "arrows", ARROWS, ARROWS.index(arrows or "none")),
        Slider.choice("construction", "show", _CONSTRUCTIONS, _NONE if pole is None else _CIRCLE),
        *[Slider("link", "", "for link", link, 1, last, 1)] * (last > 1),
    ]


class Overlay(NamedTuple):
    """The overlay on one `drawing`. The other fields are the values of `overlay_sliders`."""

    drawing: PlanarScene
    arrows: Number
    construction: Number
    link: Number = 1

    def over(self, scene: Scene) -> tuple[Scene, list[Readout]]:
        """The scene with the overlay added, and the readouts that belong to it."""
        low, high = box(scene.bounds)
        margin = Vec(1.0, 1.0) * (_MARGIN * self.drawing.extent)
        arrows, tips, scale = self._arrows()
        construction, readouts = self._construction(mean([low, high]))
        readouts.append(Readout("scale of the arrows", scale, when=self.arrows != _NONE))
        bounds = [low - margin, high + margin, tips]
        return Scene([scene.items, construction, arrows], bounds), readouts

    def _arrows(self) -> tuple[Items, Vec, Number]:
        """The arrows, the places that their tips reach during the motion, and their scale."""
        run, graph, extent = self.drawing.run, self.drawing.graph, self.drawing.extent
        names = [
            name
            for name in self.drawing.points
            if 0 not in graph.carriers(name) and not isinstance(graph.joint(name), Mesh)
        ]

        def vectors(phi: Number) -> list[tuple[Vec, Vec]]:
            """Each point's position, paired with its velocity or its acceleration."""
            orders = derivatives(lambda x: tuple(map(run.motion.points(x).get, names)), phi, 2)
            return [
                (position, acceleration.where(self.arrows == _ACCELERATION, velocity))
                for position, velocity, acceleration in zip(*orders, strict=True)
            ]

        if not names:
            return [], self.drawing.bounds[0], 1.0
        # The vectors are infinite at a dead point, so the ends of the range do not set the scale.
        inset = np.where(run.limited, 0.1 * (run.high - run.low), 0.0)
        samples = vectors(sweep(run.low + inset, run.high - inset, _SAMPLES))
        largest_mean = reduce(np.maximum, (np.sum(v.norm()) / _SAMPLES for _, v in samples))
        scale = _MEAN_ARROW * extent / np.maximum(largest_mean, 1e-9 * extent / self._unit**2)
        scale = np.where(self.arrows == _NONE, 0.0, scale)

        def scaled(value: Vec, longest: Number) -> Vec:
            return value * np.minimum(scale, longest / value.norm())

        arrows = [vector(at, scaled(v, 3 * extent), 0.01 * extent) for at, v in vectors(run.held)]
        # The picture is sized for arrows up to the mean length; a brief peak may leave it.
        tips = (at + scaled(v, _MEAN_ARROW * extent) for at, v in samples)
        return arrows, join(*tips), scale

    @property
    def _unit(self) -> Number:
        return self.drawing.description.unit

    def _state(self, phi: Number) -> LinkState:
        """The state of the link that the slider selects."""
        links = range(1, len(self.drawing.graph.links))

        def selected(x: Number) -> tuple[Vec, Number]:
            # A tape cannot index by a slider's value, so all links are computed and one is kept.
            found = placed_links(self.drawing.description, self.drawing.run.motion, x, links)
            position, angle = found[:2]
            for link, its_position, its_angle in zip(links, found[::2], found[1::2], strict=True):
                position = its_position.where(self.link == link, position)
                angle = np.where(self.link == link, its_angle, angle)
            return position, angle

        return LinkState.along(selected, phi)

    def _is_at_rest(self, link: LinkState) -> Truth:
        return link.pace(self.drawing.description.size) * self._unit < _SMALL_STEP**2

    def _construction(self, middle: Vec) -> tuple[Items, list[Readout]]:
        """The pole with its rays, the inflection circle and the centrodes, and their readouts."""
        drawing, size, reach = self.drawing, self.drawing.description.size, 2 * self.drawing.extent
        phi, always = drawing.run.held, self._state(drawing.run.angles)
        # For a link at rest the formulas give 0/0, so they are evaluated a small step later.
        step = np.where(self._is_at_rest(self._state(phi)), _SMALL_STEP * self._unit, 0.0)
        now = self._state(phi + step)
        pole, inflection_pole = pole_of(now, size), inflection_pole_of(now, size)
        diameter = (inflection_pole - pole).norm()
        fixed = Vec(np.nan, np.nan).where(self._is_at_rest(always), pole_of(always, size))
        # The moving centrode: each pole of the motion, carried by the link into its present pose.
        moving = now.at + (fixed - always.at).turned(now.turn - always.turn)
        rays = [
            only(self.link == link, ray(drawing.points[name], pole, reach))
            for name in drawing.points
            for link in drawing.graph.carriers(name)
            if link
        ]
        circle: Items = [
            near_arc(mean([pole, inflection_pole]), diameter / 2, middle, reach, "middle"),
            only(diameter > 0.02 * reach, parts.point(inflection_pole, "P_w", "middle")),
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
        wanted = self.construction != _NONE
        shown, with_circle = finite & wanted, finite & (self.construction == _CIRCLE)
        items: Items = [
            only(with_circle, circle),
            only(self.construction == _CENTRODES, centrodes),
            only(shown, [rays, parts.point(pole), names]),
        ]
        return items, [
            Readout("instant centre x", pole.x, when=shown),
            Readout("instant centre y", pole.y, when=shown),
            Readout("instant centre", 0, choices=["at infinity"], when=~finite & wanted),
            Readout("circle diameter", diameter, when=with_circle),
        ]
