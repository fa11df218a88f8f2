"""Rigid links in the plane and on the unit sphere. A point of three coordinates is an axis."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Vec
from ...calculus.arcs import heading, travel

Points = dict[str, Vec]
# A function that divides a vector by the factor with which it vanishes at a change point.
Cancel = Callable[[Vec], Vec]


def is_axis(point: Vec) -> bool:
    return len(point) == 3


def distance(p: Vec, q: Vec) -> Number:
    """A length in the plane, an arc from 0 to π on the sphere."""
    chord = (q - p).norm()
    return 2 * np.arctan2(chord, (q + p).norm()) if is_axis(p) else chord


def height(pivot: Vec, point: Vec) -> Number:
    """The point circles the pivot. The centre of that circle is the pivot times this factor."""
    return pivot.dot(point) if is_axis(pivot) else 1.0


def spoke(pivot: Vec, point: Vec) -> Vec:
    """The radius vector of the circle on which the point moves about the pivot."""
    return point - pivot * height(pivot, point)


def quarter_turned(pivot: Vec, direction: Vec) -> Vec:
    """A radius vector rotated by 90° about its pivot, counter-clockwise as seen from outside."""
    return pivot.cross(direction) if is_axis(pivot) else direction.left()


def across(pivot: Vec) -> Vec:
    """An arbitrary unit radius vector at the pivot."""
    if not is_axis(pivot):
        return Vec(1.0, 0.0)
    other = Vec(1.0, 0.0, 0.0).where(np.absolute(pivot.x) < 0.7, Vec(0.0, 1.0, 0.0))
    return pivot.cross(other).unit()


def placed(pivot: Vec, towards: Vec, length: Number, turn: Number = 0.0) -> Vec:
    """The point at a length or arc from the pivot, at the angle `turn` from the line `towards`."""
    if is_axis(pivot):
        return travel(pivot, heading(pivot, towards), length).turned(turn, pivot)
    return pivot + (towards - pivot).unit().turned(turn) * length


def angle_about(pivot: Vec, start: Vec, point: Vec) -> Number:
    """The angle at the pivot, within ±π, from `start` to `point`."""
    before, after = spoke(pivot, start), spoke(pivot, point)
    return np.arctan2(quarter_turned(pivot, before).dot(after), before.dot(after))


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
        """Two smooth factors of constant sum. They vanish at folded and at stretched arms."""
        total, excess = self.first + self.second, self.first - self.second
        chord, middle = q - p, p + q
        if not self.spherical:
            return chord.dot(chord) - excess * excess, total * total - chord.dot(chord)

        def beyond(arc: Number) -> Number:
            # These two forms are equal. One is accurate for short arcs, the other for long ones.
            sin, cos = 2 * np.sin(arc / 2), 2 * np.cos(arc / 2)
            short, long = chord.dot(chord) - sin * sin, cos * cos - middle.dot(middle)
            return np.where(sin * sin < 3, short, long)

        return beyond(excess), -beyond(total)

    def apex(self, p: Vec, q: Vec, root: Number, cancel: Cancel = lambda vector: vector) -> Vec:
        """The apex, from the root of the product of the `factors`; if positive, left of p→q."""
        total, excess = self.first + self.second, self.first - self.second
        chord = cancel(q - p)
        square = chord.dot(chord)
        if not self.spherical:
            # The chord can vanish only between equal arms, where `along` is one half.
            along, across = 0.5 + total * excess / 2 / square, 0.5 * root / square
            return p + (q - p) * along + chord.left() * across
        middle = cancel(p + q)
        outward = 2 * np.cos(total / 2) * np.cos(excess / 2) / middle.dot(middle)
        along = 2 * np.sin(total / 2) * np.sin(excess / 2) / square
        across = root / (square * middle.dot(middle))
        return middle * outward + chord * along + middle.cross(chord) * across


def apex(p: Vec, q: Vec, to_p: Number, to_q: Number, side: Number = 1) -> Vec:
    """The point at these distances from p and q, left of p→q for `side` 1; NaN if there is none."""
    arms = Arms(to_p, to_q, is_axis(p))
    folded, stretched = arms.factors(p, q)
    return arms.apex(p, q, side * np.sqrt(folded * stretched))
