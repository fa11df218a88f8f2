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
from .closures import Closure, closure_of
from .description import Description
from .order import AssurGroup
from .pose import Poses
from .series import at_least, horner, shifted, terms_for

# The terms of a patch: enough for the value, and for the derivatives that are taken of it.
_TERMS = 60
# A patch is used for a quarter of the way to the nearest singularity. There, 28 terms are exact.
_SHARE, _TERMS_FOR_VALUE = 0.25, 28
# The patch at an end of the range: its terms, and the share of the range that it is fitted to.
_END_TERMS, _END_SHARE = 8, 1e-3


class ChangePoint(NamedTuple):
    """An input at which the two assemblies meet. There the root grows as (φ − angle)^power.

    The power is 1 where the assemblies cross, and higher where they touch. A live model uses the
    power 0 for a place that has turned out to be no change point.
    """

    angle: Number
    power: Number


class Flip(NamedTuple):
    """The root changes its sign at this input, once in each period, if `happens` is 1."""

    angle: Number
    period: Number
    happens: Number = 1.0


class Patch(NamedTuple):
    """A power series for the closure's `inner` vector, used where the root loses its digits.

    At a dead point, `inward` is ±1, and the series is one in the root of the distance from it.
    """

    angle: Number
    period: Number
    radius: Number
    coefficients: Array
    inward: Number = 0

    def over(self, phi: Number, inner: Vec) -> Vec:
        offset = wrap(phi - self.angle, self.period)
        x = np.sqrt(at_least(offset * self.inward, 1e-32)) if self.inward else offset
        columns = self.coefficients[: terms_for(phi, _TERMS_FOR_VALUE)].T.tolist()
        series = Vec(*(horner(column, x) for column in columns))
        return series.where(np.absolute(offset) < self.radius, inner)


@dataclass(frozen=True)
class Dyad:
    """A group of two links. `side` is the sign of its root in the given pose.

    It is `tight` if its two assemblies meet somewhere, in a dead point or a change point.
    """

    group: AssurGroup
    side: Number
    tight: bool = False
    flips: tuple[Flip, ...] = ()
    patches: tuple[Patch, ...] = ()

    @classmethod
    def of(cls, group: AssurGroup, description: Description) -> "Dyad":
        return cls(group, closure_of(group, Poses.given(description)).given_side())

    def closure(self, before: Poses) -> Closure:
        return closure_of(self.group, before)

    def solve(self, pose: Poses) -> None:
        closure = self.closure(pose)
        closure.place(self._inner(closure))

    def _inner(self, closure: Closure) -> Vec:
        square, phi = closure.square, closure.pose.phi
        if self.tight:
            # Rounding may take the square just below zero in a pose that is reachable.
            square = at_least(square, (1e-16 * closure.scale) ** 2)
        inner = closure.inner(self.side_at(phi) * np.sqrt(square))
        for patch in self.patches:
            inner = patch.over(phi, inner)
        return inner

    def side_at(self, phi: Number) -> Number:
        """The sign of the root: it changes at each flip between the given pose and `phi`."""
        # The flips are counted anew each time, so that a pose depends on `phi` alone.
        passed: Number = sum(
            happens * (np.floor((phi - angle) / period) - np.floor(-angle / period))
            for angle, period, happens in self.flips
        )
        return self.side * (1 - 2 * np.remainder(passed, 2.0))

    def change_point(self, before: Chain, near: float) -> ChangePoint:
        """The change point whose input is roughly known."""
        product = np.array(coefficients_of(self._series(before, near, 16).square))
        # The search finds a double zero exactly, but a flatter one only roughly. The highest power
        # goes first, since a flat zero passes for any lower one too.
        for power in (4, 3, 2):
            # A zero of multiplicity m is a simple zero of the derivative m − 1.
            offset, m = 0.0, 2 * power
            for _ in range(8):
                local = shifted(product, offset, m + 1)
                offset -= local[m - 1] / (m * local[m])
            # It is one if Newton's method stayed nearby, and all lower terms vanish with it.
            if abs(offset) < 0.03 and np.all(np.abs(local[:m]) < 1e-9 * local[m]):
                return ChangePoint(near + offset, power)
        return ChangePoint(near, 1)

    def patch(self, before: Chain, point: ChangePoint, period: Number) -> Patch:
        """The series about a change point, with the vanishing powers cancelled."""
        angle, power = float(point.angle), int(point.power)
        closure = self._series(before, angle, _TERMS)
        # Just beyond the change point (φ − φ0)^n is positive, so the sign there is the series'.
        root = self.side_at(angle + 1e-7) * np.sqrt(_lowered(closure.square, 2 * power))

        def vanishes(vector: Vec) -> bool:
            return bool(value_of(vector.dot(vector)) < (1e-10 * before.description.size) ** 2)

        # In a kite the anchors meet, or become antipodes, and the formula is 0/0 as well.
        if not any(map(vanishes, closure.vanishing)):
            root = Taylor((*[0.0] * power, *coefficients_of(root)[:-power]))
        inner = closure.inner(
            root, lambda v: Vec(*(_lowered(x, power) for x in v)) if vanishes(v) else v
        )
        # Lowering left the last terms unknown, and close to a singularity late ones overflow.
        table = np.array([coefficients_of(_lowered(x, 0)) for x in inner]).T[: -2 * power]
        table = table[np.logical_and.accumulate(np.isfinite(table).all(axis=1))]
        # The later terms give the radius of convergence, by the root test.
        powers = np.arange(len(table) // 2, len(table))
        sizes = np.abs(table[powers]).max(axis=1) / closure.reach
        return Patch(angle, period, min(_SHARE / np.max(sizes ** (1 / powers)), 0.5), table)

    def end_patch(self, before: Chain, end: Number) -> Patch | None:
        """For an end of the range at which the anchors meet, as in Peaucellier's cell.

        They have no direction there, so the poses just inside are continued to the end.
        """
        least = 1e-5 * before.description.size
        if not any(vector.norm() < least for vector in self.closure(before.pose(end)).vanishing):
            return None
        width, inward = np.sqrt(_END_SHARE * np.minimum(np.absolute(end), 1.0)), -np.sign(end)
        shares = np.sin((np.arange(_END_TERMS) + 0.5) * np.pi / (2 * _END_TERMS)) ** 2
        inner = self._inner(self.closure(before.pose(end + inward * (shares * width) ** 2)))
        table = np.linalg.solve(np.vander(shares, increasing=True), inner.to_array())
        table /= width ** np.arange(_END_TERMS)[:, None]
        return Patch(end, NEVER, (shares[1] * width) ** 2, table, inward)

    def _series(self, before: Chain, angle: float, terms: int) -> Closure:
        return self.closure(before.pose(Taylor([angle, 1.0, *[0.0] * (terms - 2)])))


def _lowered(series: Number, power: int) -> Taylor:
    """The series divided by this power of its variable."""
    return Taylor((*coefficients_of(series + Taylor([0.0] * _TERMS))[power:], *[0.0] * power))
