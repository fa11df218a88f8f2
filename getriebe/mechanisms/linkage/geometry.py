"""Rigid links in the plane and on the unit sphere. A point of three coordinates is an axis."""

from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from ..grashof import half_angle_products

Points = dict[str, Vec]


def is_axis(point: Vec) -> bool:
    return len(point) == 3


def distance(p: Vec, q: Vec) -> Number:
    """A length in the plane, an arc from 0 to π on the sphere."""
    chord = (q - p).norm()
    return 2 * np.arctan2(chord, (q + p).norm()) if is_axis(p) else chord


def height(pivot: Vec, point: Vec) -> Number:
    """The multiple of the pivot that is the centre of the point's circle about it."""
    return pivot.dot(point) if is_axis(pivot) else 1.0


def spoke(pivot: Vec, point: Vec) -> Vec:
    """From the centre of the point's circle about the pivot to the point."""
    return point - pivot * height(pivot, point)


def quarter_turned(pivot: Vec, direction: Vec) -> Vec:
    """A spoke turned a quarter about its pivot, counter-clockwise as seen from outside."""
    return pivot.cross(direction) if is_axis(pivot) else direction.left()


def turned(pivot: Vec, point: Vec, angle: Number) -> Vec:
    """The point after a turn about the pivot."""
    arm, (square, mixed) = spoke(pivot, point) * 2, half_angle_products(angle)
    return point - arm * square + quarter_turned(pivot, arm) * mixed


def bearing(pivot: Vec, start: Vec, point: Vec) -> Number:
    """The turn about the pivot, within ±π, that takes the start's spoke to the point's."""
    before, after = spoke(pivot, start), spoke(pivot, point)
    return np.arctan2(quarter_turned(pivot, before).dot(after), before.dot(after))


def carried(point: Vec, before: tuple[Vec, Vec], after: tuple[Vec, Vec]) -> Vec:
    """Where a point of a link goes when two others go from `before` to `after`."""
    old, offset = spoke(*before), spoke(before[0], point)
    along = offset.dot(old) / old.dot(old)
    across = offset.dot(quarter_turned(before[0], old)) / old.dot(old)
    pivot, new = after[0], after[1] - after[0] * height(*before)
    return pivot * height(before[0], point) + new * along + quarter_turned(pivot, new) * across


def side_of(p: Vec, q: Vec, point: Vec) -> Number:
    """1 if the point lies left of p→q, as seen from outside on the sphere; else −1."""
    return np.where(quarter_turned(p, spoke(p, q)).dot(spoke(p, point)) < 0, -1.0, 1.0)


class Arms(NamedTuple):
    """Two links hinged at an apex. The first ends at a point p, the second at a point q."""

    first: Number
    second: Number
    spherical: bool

    def clearance(self, p: Vec, q: Vec) -> Number:
        """How far p and q are from folding or stretching the arms; negative if out of reach."""
        apart, longest = distance(p, q), self.first + self.second
        if self.spherical:
            longest = np.minimum(longest, 2 * np.pi - longest)
        return np.minimum(apart - np.absolute(self.first - self.second), longest - apart)

    def factors(self, p: Vec, q: Vec) -> tuple[Number, Number]:
        """Two smooth numbers of constant sum that vanish at folded and at stretched arms."""
        total, excess = self.first + self.second, self.first - self.second
        chord, middle = q - p, p + q
        if not self.spherical:
            return chord.dot(chord) - excess * excess, total * total - chord.dot(chord)

        def beyond(arc: Number) -> Number:
            # The same number twice: each form keeps its digits at one end of 0 to π.
            sin, cos = 2 * np.sin(arc / 2), 2 * np.cos(arc / 2)
            short, long = chord.dot(chord) - sin * sin, cos * cos - middle.dot(middle)
            return np.where(sin * sin < 3, short, long)

        return beyond(excess), -beyond(total)

    def opening(self, p: Vec, q: Vec) -> Number:
        """sin² of the angle between the arms; negative if out of reach."""
        folded, stretched = self.factors(p, q)
        return 4 * folded * stretched / (folded + stretched) ** 2

    def apex(self, middle: Vec, chord: Vec, root: Number) -> Vec:
        """The apex, from p + q, q − p and the root of the product of the `factors`.

        A positive root puts it left of p→q.
        """
        total, excess = self.first + self.second, self.first - self.second
        square = chord.dot(chord)
        if not self.spherical:
            along, across = total * excess / 2 / square, 0.5 * root / square
            return middle * 0.5 + chord * along + chord.left() * across
        outward = 2 * np.cos(total / 2) * np.cos(excess / 2) / middle.dot(middle)
        along = 2 * np.sin(total / 2) * np.sin(excess / 2) / square
        across = root / (square * middle.dot(middle))
        return middle * outward + chord * along + middle.cross(chord) * across


def apex(p: Vec, q: Vec, to_p: Number, to_q: Number, side: Number = 1) -> Vec:
    """The point at these distances from p and q, left of p→q for `side` 1; NaN if there is none."""
    arms = Arms(to_p, to_q, is_axis(p))
    folded, stretched = arms.factors(p, q)
    return arms.apex(p + q, q - p, side * np.sqrt(folded * stretched))
