"""Two links between two known ones, solved in closed form and smooth through change points.

The two assemblies differ by the sign of a square root. What is under it vanishes where they meet.
At a dead point it changes sign, and the motion ends. At a change point it only touches zero, as
c (φ − φ0)^2n, and the motion can go on in two ways.
The root's usual sign would give |φ − φ0|^n: for odd n a kink, where a real linkage runs on by its
inertia. The smooth way is (φ − φ0)^n, so for odd n the root changes sign there: a `Flip`.

Near φ0 the square is a difference of large numbers, and its root keeps only half of the digits;
the derivatives keep none. There a `Patch` stands in, with the vanishing powers cancelled exactly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Taylor, Vec, value_of, wrap
from ...calculus.taylor import coefficients_of
from .chain import NEVER, Chain
from .closures import Closure, closure
from .description import Description
from .order import Group
from .pose import Poses
from .series import at_least, horner, shifted, terms_for

# Of a patch: enough for the value, and for the derivatives that are taken of it.
_TERMS = 60
# A patch serves a quarter of the way to the nearest singularity, where 28 terms reach rounding.
_SHARE, _TERMS_FOR_VALUE = 0.25, 28
# The patch at an end of the range: its terms, and the share of the range that it is fitted to.
_END_TERMS, _END_SHARE = 8, 1e-3


class Flip(NamedTuple):
    """A change point, at which the root changes its sign. It recurs by `period`."""

    angle: Number
    period: Number
    happens: Number = 1.0


class Patch(NamedTuple):
    """The inner vector near a change point as a power series: there the root loses its digits.

    At a dead point, `inward` is ±1, and the series is one in the root of the distance from it.
    """

    angle: float
    period: float
    radius: float
    coefficients: Array
    inward: float = 0

    def over(self, phi: Number, inner: Vec) -> Vec:
        offset = wrap(phi - self.angle, self.period)
        x = np.sqrt(at_least(offset * self.inward, 1e-32)) if self.inward else offset
        columns = self.coefficients[: terms_for(phi, _TERMS_FOR_VALUE)].T.tolist()
        series = Vec(*(horner(column, x) for column in columns))
        return series.where(np.absolute(offset) < self.radius, inner)


@dataclass(frozen=True)
class Dyad:
    """A group of two bodies. It is `tight` if its two assemblies come to meet."""

    group: Group
    side: Number
    tight: bool = False
    flips: tuple[Flip, ...] = ()
    patches: tuple[Patch, ...] = ()

    @classmethod
    def of(cls, group: Group, description: Description) -> "Dyad":
        return cls(group, closure(group, Poses.given(description)).given_side())

    def gap(self, before: Poses) -> Closure:
        return closure(self.group, before)

    def solve(self, pose: Poses) -> None:
        gap = self.gap(pose)
        gap.place(self._inner(gap))

    def _inner(self, gap: Closure) -> Vec:
        square, phi = gap.square, gap.pose.phi
        if self.tight:
            # Rounding may take the square just below zero in a pose that is reachable.
            square = at_least(square, (1e-16 * gap.scale) ** 2)
        inner = gap.inner(self.side_at(phi) * np.sqrt(square))
        for patch in self.patches:
            inner = patch.over(phi, inner)
        return inner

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
        product = np.array(coefficients_of(self._series(before, near, 16).square))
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
        """The series about a change point, with the vanishing powers cancelled."""
        gap = self._series(before, angle, _TERMS)
        # Just beyond the change point (φ − φ0)^n is positive, so the sign there is the series'.
        root = self.side_at(angle + 1e-7) * np.sqrt(_lowered(gap.square, 2 * power))

        def vanishes(vector: Vec) -> bool:
            return bool(value_of(vector.dot(vector)) < (1e-10 * before.description.size) ** 2)

        # In a kite the anchors meet, or become antipodes, and the formula is 0/0 as well.
        if not any(map(vanishes, gap.vanishing)):
            root = Taylor((*[0.0] * power, *coefficients_of(root)[:-power]))
        inner = gap.inner(
            root, lambda v: Vec(*(_lowered(x, power) for x in v)) if vanishes(v) else v
        )
        # Lowering left the last terms unknown, and close to a singularity late ones overflow.
        table = np.array([coefficients_of(_lowered(x, 0)) for x in inner]).T[: -2 * power]
        table = table[np.logical_and.accumulate(np.isfinite(table).all(axis=1))]
        # The later terms give the radius of convergence, by the root test.
        powers = np.arange(len(table) // 2, len(table))
        sizes = np.abs(table[powers]).max(axis=1) / gap.reach
        return Patch(angle, period, min(_SHARE / np.max(sizes ** (1 / powers)), 0.5), table)

    def end_patch(self, before: Chain, end: float) -> Patch | None:
        """For an end of the range at which the anchors meet, as in Peaucellier's cell.

        They have no direction there, so the poses just inside are continued to the end.
        """
        least = 1e-5 * before.description.size
        if not any(vector.norm() < least for vector in self.gap(before.pose(end)).vanishing):
            return None
        width, inward = np.sqrt(_END_SHARE * min(abs(end), 1.0)), -np.sign(end)
        shares = np.sin((np.arange(_END_TERMS) + 0.5) * np.pi / (2 * _END_TERMS)) ** 2
        inner = self._inner(self.gap(before.pose(end + inward * (shares * width) ** 2)))
        table = np.linalg.solve(np.vander(shares, increasing=True), inner.to_array())
        table /= width ** np.arange(_END_TERMS)[:, None]
        return Patch(end, NEVER, (shares[1] * width) ** 2, table, inward)

    def _series(self, before: Chain, angle: float, terms: int) -> Closure:
        return self.gap(before.pose(Taylor([angle, 1.0, *[0.0] * (terms - 2)])))


def _lowered(series: Number, power: int) -> Taylor:
    """The series divided by this power of its variable."""
    return Taylor((*coefficients_of(series + Taylor([0.0] * _TERMS))[power:], *[0.0] * power))
