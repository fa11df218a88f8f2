"""The spherical four-bar linkage: four axes through one point."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array, Number, Reals, Vec
from . import checks
from .base import Mechanism, by_name_too, remembered, require_single
from .grashof import Reach, kind_index, kind_name, rounding_of, snapped

_ARCS = ("crank", "coupler", "rocker", "frame")


class Axes(NamedTuple):
    """The axes of the four joints of a spherical four-bar, as unit vectors from its centre.

    Attributes
    ----------
    A0, B0 : Vec
        The fixed axes of the crank and of the rocker.
    A, B : Vec
        The moving axes at the two ends of the coupler.
    """

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class SphericalFourBar(Mechanism):
    """A spherical four-bar linkage: four revolute joints whose axes meet in one point.

    The joints are A0, A, B and B0, and the linkage is driven at A0. The size of a link is its
    arc, which is the angle between its two axes. Angles are measured as in `FourBar`, seen from
    outside the sphere. The arguments may be arrays, which broadcast against each other.

    Parameters
    ----------
    crank, coupler, rocker, frame : float or array_like
        The arcs A0A, AB, B0B and A0B0 in radians, strictly between 0 and π. The input link is
        called the crank and the output link the rocker, whether they rotate or oscillate.
    branch : {1, -1}, default 1
        The assembly. With 1, B lies on the left of the arc from A to B0, and with -1 on the right.

    Raises
    ------
    ValueError
        If an arc is out of range, or if the four arcs cannot form a loop that moves.

    References
    ----------
    Fl. Duditza, "Über sphärische sechsgliedrige Getriebe", Tafel 2, gives Grashof's rule on
    the sphere.

    Examples
    --------
    A Cardan joint whose shafts meet at 30°:

    >>> cardan = SphericalFourBar(*np.radians([90, 90, 90, 30]))
    >>> psi, dpsi, ddpsi = cardan.transfer(np.radians([0, 90]))
    >>> print(cardan.kind, dpsi.round(4))
    double-crank [1.1547 0.866 ]
    """

    crank: Number
    coupler: Number
    rocker: Number
    frame: Number
    branch: Number = 1

    if TYPE_CHECKING:

        def __init__(
            self, crank: Reals, coupler: Reals, rocker: Reals, frame: Reals, branch: Reals = ...
        ) -> None: ...

    def __post_init__(self) -> None:
        self._store(
            **{arc: checks.angle(arc, getattr(self, arc), 0, np.pi, ends=False) for arc in _ARCS},
            branch=checks.sign("branch", self.branch),
        )
        driven, follower = (
            _diagonal_range(self.frame, self.crank),
            _diagonal_range(self.rocker, self.coupler),
        )
        checks.require(
            np.minimum(driven[1] - follower[0], follower[1] - driven[0]) > self._tolerance,
            "the loop cannot close and move: crank and frame, {}° and {}°, hold the ends of "
            "coupler and rocker {}° to {}° apart, but these two, {}° and {}°, span {}° to {}°",
            *map(np.degrees, (self.crank, self.frame, *driven)),
            *map(np.degrees, (self.coupler, self.rocker, *follower)),
        )

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The transfer function: the output angle ψ and its derivatives with respect to φ.

        ψ is the angle of the arc from B0 to B, measured from the frame's arc continued beyond B0.
        It is continuous over any number of revolutions. It lies between −π and π at φ = 0, or,
        if the input cannot rotate fully, in the middle of the input's range.

        Parameters
        ----------
        phi : float or array_like
            The input angle φ in radians, measured at A0 from the frame's arc to the crank.
        order : int, default 2
            The highest derivative to return.

        Returns
        -------
        ndarray, shape (order + 1, ...)
            ψ in radians, dψ/dφ, d²ψ/dφ² and so on. The remaining axes are those of `phi`,
            broadcast against the arcs.

        Warns
        -----
        UnreachableWarning
            If the input cannot reach an angle. The result is NaN there.

        Examples
        --------
        >>> wobble_plate = SphericalFourBar(*np.radians([20, 90, 90, 90]))
        >>> np.degrees(wobble_plate.transfer(np.radians([0, 90, 270]))[0]).round(6)
        array([ 90.,  70., 110.])
        """
        return self._derive(self._output, phi, order)

    def pose(self, phi: Reals) -> Axes:
        """The directions of the four joint axes at an input angle.

        A0 is the z axis, and B0 lies in the xz plane, on the side of positive x.

        Parameters
        ----------
        phi : float or array_like
            The input angle φ in radians.

        Returns
        -------
        Axes
            A named tuple of the unit vectors A0, A, B and B0. The components `x`, `y` and `z` of
            each have the shape of `phi`, broadcast against the arcs.

        Warns
        -----
        UnreachableWarning
            If the input cannot reach an angle. The result is NaN there.

        Examples
        --------
        >>> print(f"{SphericalFourBar(*np.radians([20, 90, 90, 90])).pose(0).B.y:.3f}")
        1.000
        """
        return self._pose(self._axes, phi, Axes)

    @property
    def kind(self) -> str | NDArray[np.str_]:
        """The Grashof type, which tells which links can rotate fully.

        It is "crank-rocker", "rocker-crank", "double-crank", "double-rocker" or "triple-rocker",
        or an array of these names if the arcs are arrays. A change-point linkage, for which
        Grashof's rule holds with equality, is named after the links that can rotate in it.
        """
        return kind_name(kind_index_of(self))

    @property
    def input_ranges(self) -> list[tuple[float, float]]:
        """The input angles that can be reached, as one or two pairs (low, high) in radians.

        The ranges repeat every 2π. The arcs must be single numbers, not arrays.

        Examples
        --------
        >>> np.degrees(SphericalFourBar(*np.radians([60, 30, 40, 60])).input_ranges).round(2)
        array([[ 11.55,  82.95],
               [-82.95, -11.55]])
        """
        require_single(self, "input_ranges")
        return self._range.ranges()

    @property
    def _tolerance(self) -> Number:
        return rounding_of(self.crank, self.coupler, self.rocker, self.frame)

    def _gaps(self, *arcs: Number) -> tuple[Number, Number]:
        """The margins by which the last two links can span the diagonal of the first two.

        The first margin is for the shortest diagonal, and the second for the longest. If neither
        is negative, the first two links can rotate fully relative to each other.
        """
        (near, far), (least, most) = _diagonal_range(*arcs[:2]), _diagonal_range(*arcs[2:])
        return snapped(near - least, self._tolerance), snapped(most - far, self._tolerance)

    @remembered
    def _range(self) -> Reach:
        folded, stretched = self._gaps(self.frame, self.crank, self.coupler, self.rocker)
        near, far = _diagonal_range(self.frame, self.crank)
        unit = np.sin(self.crank) * np.sin(self.frame)
        inner, outer = np.sin(near - folded / 2) / unit, np.sin(far + stretched / 2) / unit
        return Reach(
            inner=inner * np.sin(folded / 2),
            outer=outer * np.sin(stretched / 2),
            inner_slack=inner * self._tolerance,
            outer_slack=outer * self._tolerance,
        )

    @remembered
    def _reach_in_words(self) -> str | None:
        return self._range.in_words()

    def _axes(self, phi: Number) -> Axes:
        def leaning(arc: Number, towards: Number) -> Vec:
            return Vec(np.sin(arc) * np.cos(towards), np.sin(arc) * np.sin(towards), np.cos(arc))

        b = leaning(self.rocker, self._continuous_output(phi)).turned(
            self.frame, Vec(0.0, 1.0, 0.0)
        )
        return Axes(Vec(0.0, 0.0, 1.0), leaning(self.crank, phi), b, leaning(self.frame, 0.0))

    def _output(self, phi: Number) -> Number:
        return self._range.principal(self._continuous_output, phi, self.branch)

    def _continuous_output(self, phi: Number) -> Number:
        """ψ without jumps, from the two triangles into which the diagonal A B0 splits the loop."""
        reach = self._range
        (sin, cos), mu = reach.roots(phi), reach.opening(phi)
        phi = reach.local(phi)
        below = self._angle_at_b0(self.frame, self.crank, phi, *reach.halves(phi))
        return (
            np.pi - below - self.branch * self._angle_at_b0(self.rocker, self.coupler, mu, sin, cos)
        )

    def _angle_at_b0(
        self, near: Number, far: Number, angle: Number, sin: Number, cos: Number
    ) -> Number:
        """The angle at B0 of a spherical triangle, by Napier's analogies.

        The side `near` ends at B0, and encloses `angle` with the side `far`. `sin` and `cos` are
        proportional to the sine and cosine of half that angle. In a kite linkage, one analogy
        gives 0/0 in the flat pose and a constant in all others, so that constant is used.
        """

        def half_angle(run: Number, rise: Number) -> Number:
            """arctan(rise / run · tan(angle / 2)), without jumps."""
            lead = (rise - run) * sin * cos
            return angle / 2 + np.arctan2(lead, run * cos * cos + rise * sin * sin)

        near_0, far_0 = _diagonal_range(self.frame, self.crank)
        folds_flat = (self._range.inner == 0) & (near_0 <= self._tolerance)
        opens_flat = (self._range.outer == 0) & (np.pi - far_0 <= self._tolerance)
        total, excess = (near + far) / 2, (near - far) / 2
        mean = np.sign(np.cos(total)) * half_angle(np.cos(excess), np.absolute(np.cos(total)))
        skew = np.sign(excess) * (
            np.pi / 2 - half_angle(np.absolute(np.sin(excess)), np.sin(total))
        )
        return np.pi / 2 - np.where(opens_flat, 0.0, mean) - np.where(folds_flat, 0.0, skew)


def reach_of(linkage: SphericalFourBar) -> Reach:
    """The range of the input. Unlike `input_ranges`, it also works on arrays and on a tape."""
    return linkage._range


def kind_index_of(linkage: SphericalFourBar) -> Number:
    """The index of the kind in KINDS. Unlike `kind`, it also works on a tape."""
    ring = (linkage.frame, linkage.crank, linkage.coupler, linkage.rocker) * 2
    # For each joint, whether its two links can rotate fully relative to each other.
    a0, a, b, b0 = (np.minimum(*linkage._gaps(*ring[k : k + 4])) >= 0 for k in range(4))
    return kind_index(a0, b0, a & b)


def _diagonal_range(one: Number, other: Number) -> tuple[Number, Number]:
    """The shortest and the longest arc between the free ends of two links that share a joint."""
    return np.absolute(one - other), np.minimum(one + other, 2 * np.pi - one - other)
