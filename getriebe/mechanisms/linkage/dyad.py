"""Two links between two known joints, solved in closed form and smooth through change points.

The apex lies to one side of the line between the two anchors, by a square root. What is under the
root vanishes where the arms lie in one line. At a dead point it changes sign, and the motion ends.
At a change point it only touches zero, as c (φ − φ0)^2n, and the motion can go on in two ways.
The root's usual sign would give |φ − φ0|^n: for odd n a kink, where a real linkage runs on by its
inertia. The smooth way is (φ − φ0)^n, so for odd n the root changes sign there: a `Flip`.

Near φ0 the square is a difference of large numbers, and its root keeps only half of the digits;
the derivatives keep none. There a `Patch` stands in, with the vanishing powers cancelled exactly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Taylor, Vec, wrap
from ...calculus.taylor import coefficients_of
from .chain import Bases, Chain
from .geometry import Arms, Points, distance, is_axis, side_of, spoke
from .order import Group
from .series import at_least, horner, shifted, terms_for

# Of a patch: enough for the value, and for the derivatives that are taken of it.
_TERMS = 60
# A patch serves a quarter of the way to the nearest singularity, where 28 terms reach rounding.
_SHARE, _TERMS_FOR_VALUE = 0.25, 28


class Flip(NamedTuple):
    """A change point, at which the apex crosses the line of its anchors. It recurs by `period`."""

    angle: Number
    period: float
    happens: Number = 1.0


class Patch(NamedTuple):
    """The apex near a change point as a power series: there the root loses its digits."""

    angle: float
    period: float
    radius: float
    coefficients: Array

    def over(self, phi: Number, apex: Vec) -> Vec:
        offset = wrap(phi - self.angle, self.period)
        columns = self.coefficients[: terms_for(phi, _TERMS_FOR_VALUE)].T.tolist()
        series = Vec(*(horner(column, offset) for column in columns))
        return series.where(np.absolute(offset) < self.radius, apex)


@dataclass(frozen=True)
class Dyad:
    """A group of two links. It is `tight` if its arms come to lie in one line."""

    group: Group
    arms: Arms
    side: Number
    tight: bool = False
    flips: tuple[Flip, ...] = ()
    patches: tuple[Patch, ...] = ()

    @classmethod
    def of(cls, group: Group, given: Points) -> "Dyad":
        p, q, apex = (given[name] for name in (*group.anchors, *group.joints))
        arms = Arms(distance(p, apex), distance(q, apex), is_axis(apex))
        return cls(group, arms, side_of(p, q, apex))

    @property
    def bases(self) -> Bases:
        links, anchors, (apex,) = self.group
        return {link: (anchor, apex) for link, anchor in zip(links, anchors, strict=True)}

    def ends(self, known: Points) -> tuple[Vec, Vec]:
        p, q = self.group.anchors
        return known[p], known[q]

    def solve(self, phi: Number, known: Points) -> Points:
        p, q = self.ends(known)
        folded, stretched = self.arms.factors(p, q)
        product = folded * stretched
        if self.tight:
            # Rounding may take the square just below zero in a pose that is reachable.
            product = at_least(product, (1e-16 * self.arms.first * self.arms.second) ** 2)
        apex = self.arms.apex(p + q, q - p, self.side_at(phi) * np.sqrt(product))
        for patch in self.patches:
            apex = patch.over(phi, apex)
        return {self.group.joints[0]: apex}

    def side_at(self, phi: Number) -> Number:
        """The sign of the root: it changes at each flip between the given pose and `phi`."""
        # Counted, not remembered, so that a pose depends on `phi` alone.
        passed = sum(
            happens * (np.floor((phi - angle) / period) - np.floor(-angle / period))
            for angle, period, happens in self.flips
        )
        return self.side * (1 - 2 * np.remainder(passed, 2.0))

    def touch(self, before: Chain, near: float) -> tuple[float, int]:
        """The exact angle of a change point, and the power of φ − angle in the root there.

        The power is 1 where two assemblies cross, and higher where they touch.
        """
        folded, stretched = self.arms.factors(*self._series_of_ends(before, near, 16))
        product = np.array(coefficients_of(folded * stretched))
        # The survey finds a double zero exactly, but a flatter one only roughly. The highest power
        # goes first, since a flat zero passes for any lower one too.
        for power in (4, 3, 2):
            # A zero of multiplicity m is a simple zero of the derivative m − 1.
            offset, m = 0.0, 2 * power
            for _ in range(8):
                local = shifted(product, offset, m + 1)
                offset -= local[m - 1] / (m * local[m])
            # It is one if Newton's method stayed nearby, and all lower terms vanish with it.
            if abs(offset) < 0.03 and np.all(np.abs(local[:m]) < 1e-9 * local[m]):
                return near + offset, power
        return near, 1

    def patch(self, before: Chain, angle: float, power: int, period: float) -> Patch:
        """The series of the apex about a change point, with the vanishing powers cancelled."""
        p, q = self._series_of_ends(before, angle, _TERMS)
        folded, stretched = self.arms.factors(p, q)
        # Just beyond the change point (φ − φ0)^n is positive, so the sign there is the series'.
        root = self.side_at(angle + 1e-7) * np.sqrt(_lowered(folded * stretched, 2 * power))
        middle, chord = p + q, q - p
        tip = before.given[self.group.joints[0]]
        shorter, longer = sorted(spoke(end, tip).norm() for end in self.ends(before.given))
        nothing = 1e-10 * longer
        # In a kite the anchors meet, or become antipodes, and the formula is 0/0 as well.
        if coefficients_of(chord.dot(chord))[0] < nothing**2:
            chord = Vec(*(_lowered(x, power) for x in chord))
        elif self.arms.spherical and coefficients_of(middle.dot(middle))[0] < nothing**2:
            middle = Vec(*(_lowered(x, power) for x in middle))
        else:
            root = Taylor((*[0.0] * power, *coefficients_of(root)[:-power]))
        apex = self.arms.apex(middle, chord, root)
        # Lowering left the last terms unknown, and close to a singularity late ones overflow.
        table = np.array([coefficients_of(x) for x in apex]).T[: -2 * power]
        table = table[np.logical_and.accumulate(np.isfinite(table).all(axis=1))]
        # The later terms give the radius of convergence, by the root test.
        powers = np.arange(len(table) // 2, len(table))
        sizes = np.abs(table[powers]).max(axis=1) / shorter
        return Patch(angle, period, min(_SHARE / np.max(sizes ** (1 / powers)), 0.5), table)

    def _series_of_ends(self, before: Chain, angle: float, terms: int) -> tuple[Vec, Vec]:
        p, q = self.ends(before.pose(Taylor([angle, 1.0, *[0.0] * (terms - 2)])))
        zero = Taylor([0.0] * terms)
        return Vec(*(x + zero for x in p)), Vec(*(x + zero for x in q))


def _lowered(series: Number, power: int) -> Taylor:
    """The series divided by this power of its variable."""
    return Taylor((*coefficients_of(series)[power:], *[0.0] * power))
