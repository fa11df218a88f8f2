"""Places the names of a solid model's parts and the letters of its joints. See also web/tags.js."""

from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from ...calculus import Array
from .. import style, text
from ..projection import Box, rows
from ..scene import Label
from .plan import SolidPlan


class Tag(NamedTuple):
    """A label with its centre at the pixel `at`, which refers to the pixel `target`."""

    label: Label
    at: Array
    target: Array

    @property
    def half_width(self) -> float:
        return text.width(self.label.text) / 2 + 3


def tags_of(plan: SolidPlan) -> list[Tag]:
    """Puts the names of the upper parts in a row above the model, and the others below it."""
    shown = [label for label in plan.solid.labels if label.when]
    tags = [Tag(x, at, at) for x in shown for at in plan.project(rows(x.at))[:, :2]]
    names = [tag for tag in tags if not tag.label.centred]
    # The odd shift keeps rounding errors from deciding the order of two names at the same height.
    names.sort(key=lambda tag: round(tag.target[1] + 0.137))
    middle = (len(names) + 1) // 2
    return [
        *_lined_up(names[:middle], plan.rows[0], plan.box),
        *_lined_up(names[middle:], plan.rows[1], plan.box),
        *(tag for tag in tags if tag.label.centred),
    ]


def _lined_up(tags: list[Tag], y: float, box: Box) -> list[Tag]:
    """Puts the tags in a row, each as near to its target as its neighbours and the box allow."""
    tags = sorted(tags, key=lambda tag: round(tag.target[0] + 0.137))
    places, edge = [], box.left
    for tag in tags:
        places.append(max(tag.target[0], edge + tag.half_width))
        edge = places[-1] + tag.half_width
    edge = box.right
    for k in reversed(range(len(tags))):
        places[k] = min(places[k], edge - tags[k].half_width)
        edge = places[k] - tags[k].half_width
    return [tag._replace(at=np.array([x, y])) for tag, x in zip(tags, places, strict=True)]


def _around(count: int, radius: float) -> Array:
    angles = np.pi * (0.25 + 2 * np.arange(count) / count)
    return radius * np.column_stack([np.cos(angles), -np.sin(angles)])


def placed_tags(plan: SolidPlan, picture: Image.Image) -> list[Tag]:
    """The final positions of the tags, chosen by looking at the painted picture.

    The leader line of a name ends at the nearest pixel where its part is visible. A letter is put
    on the side of its joint where it covers least.
    """
    rgb, box = np.array(picture, float)[..., :3], plan.box

    def colour_at(pixels: Array) -> Array:
        at = np.clip(pixels * picture.width / box.right, 0, np.array(picture.size) - 1).astype(int)
        return rgb[at[..., 1], at[..., 0]]

    def on_material(tag: Tag) -> Tag:
        wanted = np.array(to_rgb(style.MATERIALS[tag.label.role]))
        near = tag.target + np.vstack([_around(1 + 2 * r, r) for r in range(0, 61, 3)])
        colours = colour_at(near[:, None] + _around(4, 2.5))
        # Shading changes the brightness of a colour, but hardly its direction as an RGB vector.
        least = 0.997 * np.linalg.norm(wanted) * np.linalg.norm(colours, axis=-1)
        return tag._replace(target=near[np.argmax((colours @ wanted > least).all(axis=1))])

    tags = tags_of(plan)
    letters = [tag for tag in tags if tag.label.centred]
    found = [x if x.label.role == "ink" else on_material(x) for x in tags if not x.label.centred]
    taken = [(*tag.target, 3) for tag in letters + found] + [
        (*tag.at, tag.half_width) for tag in found
    ]
    inside = np.reshape(box, (2, 2)) + np.array([[1], [-1]]) * style.LABEL_SIZE
    for tag in letters:
        places = np.clip(tag.target + _around(8, style.LETTER_DISTANCE), *inside)
        others = np.array(taken)
        x, y = np.abs(places[:, None] - others[:, :2]).transpose(2, 0, 1)
        hits = ((x < others[:, 2] + tag.half_width) & (y < 13)).sum(axis=1)
        # A letter should not cover coloured or dark pixels: they show a link, a cap or an arrow.
        under = colour_at(places[:, None] + _around(8, 6))
        covered = ((np.ptp(under, axis=-1) > 30) | (abs(under[..., 1] - 70) < 50)).sum(axis=1)
        found.append(tag._replace(at=places[np.argmin(9 * hits + covered)]))
        taken.append((*found[-1].at, tag.half_width))
    return found
