"""The planar four-bar linkage."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array, Number, Reals, Truth, Vec, is_symbolic, polar, wrap
from . import checks
from .base import Mechanism, by_name_too, remembered, require_single, warn
from .grashof import Reach, half_angle_products, kind_index, kind_name, rounding_of, snapped

if TYPE_CHECKING:
    from .linkage import Linkage, State

_LINKS = ("crank", "coupler", "rocker", "frame")

TwoReals = tuple[Reals, Reals] | list[float] | Array
_Link = Literal["coupler", "rocker"]


class Pose(NamedTuple):
    """The positions of the four joints and of the coupler point K."""

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec
    K: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class FourBar(Mechanism):
    """A planar four-bar linkage A0 A B B0, driven at A0, with a point K on its coupler.

    It may be of any Grashof or non-Grashof type. All lengths are in one unit of your choice.
    Every parameter may be an array, and the arrays broadcast to a sweep of linkages. In the
    methods, `shape` is the shape to which the input angles and these arrays broadcast.

    Parameters
    ----------
    crank, coupler, rocker, frame : array_like
        The lengths of the input link A0A, the coupler AB, the output link B0B and the frame A0B0.
    point : (array_like, array_like)
        The coupler point K as (k, κ): the distance AK, and the angle in radians from A→B to A→K,
        counter-clockwise.
    branch : {1, -1}
        The assembly. With 1, B lies to the left of the line A→B0, and with -1 to the right. If
        the linkage has a change point, this holds for 0 < φ < π, and the motion continues
        smoothly through the change point.
    origin : (array_like, array_like)
        The coordinates of A0.
    frame_angle : array_like
        The direction of the frame line A0→B0, in radians from the x axis. The angles of the
        links are measured from the frame line.
    circuit : {1, -1}
        Matters only if the input has two separate ranges. With 1, the linkage moves in the range
        where A lies to the left of the frame line, and with -1 in the other.

    Raises
    ------
    ValueError
        If a length is not positive, or if one link is so long that the loop cannot close and move.

    Examples
    --------
    >>> linkage = FourBar(crank=40, coupler=120, rocker=80, frame=100)
    >>> psi, dpsi, ddpsi = linkage.transfer(np.radians(40))
    >>> print(f"{linkage.kind}: {np.degrees(psi):.3f}°")
    crank-rocker: 57.325°
    """

    crank: Number
    coupler: Number
    rocker: Number
    frame: Number
    point: tuple[Number, Number] = (0, 0)
    branch: Number = 1
    _: KW_ONLY
    origin: tuple[Number, Number] = (0, 0)
    frame_angle: Number = 0
    circuit: Number = 1

    if TYPE_CHECKING:

        def __init__(
            self,
            crank: Reals,
            coupler: Reals,
            rocker: Reals,
            frame: Reals,
            point: TwoReals = ...,
            branch: Reals = ...,
            *,
            origin: TwoReals = ...,
            frame_angle: Reals = ...,
            circuit: Reals = ...,
        ) -> None: ...

    def __post_init__(self) -> None:
        k, kappa = _pair("point", self.point, "(distance from A, angle from A→B)")
        x, y = _pair("origin", self.origin, "(x, y)")
        self._store(
            **{name: checks.length(name, getattr(self, name)) for name in _LINKS},
            point=(checks.length("point's distance", k, zero=True), _angle("point's angle", kappa)),
            branch=checks.sign("branch", self.branch),
            origin=(checks.number("origin's x", x), checks.number("origin's y", y)),
            frame_angle=_angle("frame_angle", self.frame_angle),
            circuit=checks.sign("circuit", self.circuit),
        )
        for name in _LINKS:
            length = getattr(self, name)
            others = sum(getattr(self, other) for other in _LINKS if other != name)
            checks.require(
                others - length > self._tolerance,
                f"the loop cannot close and move: {name} is {{}} long, but must be shorter than "
                "the other three links, which make {} together",
                length,
                others,
            )

    def at(self, input: Reals, speed: Reals = 1, acceleration: Reals = 0) -> "State":
        """The positions, velocities and accelerations for a given angle of the crank.

        Parameters
        ----------
        input : float or array
            The crank's angle φ from the frame line, in radians, as in `transfer`.
        speed : float or array
            The crank's angular velocity in rad/s, positive if counter-clockwise.
        acceleration : float or array
            The crank's angular acceleration in rad/s².

        Returns
        -------
        State
            Its points are "A0", "A", "B", "B0" and "K". The three arguments broadcast to its
            shape. If the crank has two separate ranges, one call covers only one of them.

        Examples
        --------
        >>> state = FourBar(40, 120, 80, 100).at(np.radians(40), speed=25, acceleration=15)
        >>> print(f"{state.omega('B0B'):.3f} rad/s, {state.alpha('B0B'):.2f} rad/s²")
        6.998 rad/s, 470.13 rad/s²
        """
        from .linkage import State

        require_single(self, "at")
        ranges, angles = self.input_ranges, checks.real_array("input", input)
        checks.input_angles("input", angles)
        low, high = ranges[0]
        in_own_range = np.remainder(angles - low + 1e-9, 2 * np.pi) <= high - low + 2e-9
        in_other_circuit = len(ranges) == 2 and not in_own_range.any()
        four_bar = replace(self, circuit=-self.circuit) if in_other_circuit else self
        start = float(start_angle(four_bar))
        return State(four_bar.linkage(start), start, angles, speed, acceleration)

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The output angle ψ and its derivatives with respect to the input angle φ.

        ψ is the direction of B0→B, measured from the frame line. It is continuous over any number
        of turns. It lies within ±π at φ = 0, or in the middle of the input's range if the input
        only rocks. At the ends of such a range, the dead points, the derivatives are unbounded.

        Parameters
        ----------
        phi : array_like
            The input angle φ in radians, counter-clockwise from the frame line A0→B0.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            ψ in radians, then dψ/dφ, d²ψ/dφ² and so on.

        Warns
        -----
        UnreachableWarning
            If some φ is out of reach. The results there are NaN.

        Examples
        --------
        >>> drag_link = FourBar(3, 3.5, 3, 1)
        >>> np.degrees(drag_link.transfer(np.radians([0, 360, 720]))[0]).round(1)
        array([-86.4, 273.6, 633.6])
        """
        return self._derive(self._link_angle, phi, order, "rocker")

    def coupler_angle(self, phi: Reals, order: int = 2) -> Array:
        """The coupler angle θ and its derivatives with respect to the input angle φ.

        θ is the direction of A→B, measured from the frame line. Like ψ, it is continuous.

        Parameters
        ----------
        phi : array_like
            The input angle φ in radians, counter-clockwise from the frame line A0→B0.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            θ in radians, then dθ/dφ, d²θ/dφ² and so on.

        Examples
        --------
        >>> theta = FourBar(40, 120, 80, 100).coupler_angle(np.radians(40))[0]
        >>> print(f"{np.degrees(theta):.3f}")
        20.298
        """
        return self._derive(self._link_angle, phi, order, "coupler")

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The position of the coupler point K and its derivatives with respect to φ.

        Parameters
        ----------
        phi : array_like
            The input angle φ in radians, counter-clockwise from the frame line A0→B0.
        order : int
            The highest derivative to return, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape, 2)
            The coordinates (x, y) in the unit of the lengths, then their derivatives.

        Examples
        --------
        >>> position, velocity = FourBar(1, 2.5, 2.5, 2, point=(5, 0)).path(np.pi, order=1)
        >>> print(f"{position[0]:.3f} {position[1]:.3f} {velocity[0]:.3f}")
        2.000 4.000 -1.333
        """
        return self._derive(self._coupler_point, phi, order)

    def pose(self, phi: Reals) -> Pose:
        """The positions of the joints and of the coupler point.

        Parameters
        ----------
        phi : array_like
            The input angle φ in radians, counter-clockwise from the frame line A0→B0.

        Returns
        -------
        Pose
            A named tuple of the points A0, A, B, B0 and K. Read a point as `pose.A` or `pose["A"]`.
            Its coordinates `x` and `y` have the shape `shape`.

        Examples
        --------
        >>> print(f"{FourBar(1, 2.5, 2.5, 2).pose(np.pi).B.y:.3f}")
        2.000
        """
        return self._pose(self._joints, phi, Pose)

    def cycle(self, turn: Reals) -> Pose:
        """The positions of the points at a given phase of one complete cycle of the motion.

        This works for every type of four-bar. An input that only rocks is taken through its dead
        points, so that the linkage goes out in one assembly and returns in the other.

        Parameters
        ----------
        turn : array_like
            The phase in radians. From 0 to 2π the linkage runs through its cycle once. For a crank
            with no change point, the phase is the input angle φ.

        Returns
        -------
        Pose
            The points A0, A, B, B0 and K, as `pose` returns them.

        Examples
        --------
        >>> a0, a, b, b0, k = FourBar(3, 2, 2.5, 4).cycle(np.pi / 2)
        >>> print(f"{np.degrees(a.angle()):.3f}")
        78.585
        """
        if not is_symbolic(turn):
            checks.input_angles("turn", checks.real_array("turn", turn))
        return self._pose(self._joints_in_cycle, turn, Pose)

    def curve(self, n: int = 361) -> Array:
        """The closed coupler curve: the path of K through one complete `cycle`.

        Parameters
        ----------
        n : int
            The number of points, at least 2.

        Returns
        -------
        ndarray, shape (n, *shape, 2)
            The coordinates (x, y) in the unit of the lengths. The last point repeats the first.

        Examples
        --------
        >>> FourBar(3, 2, 2.5, 4, point=(1, 0.5)).curve(200).shape
        (200, 2)
        """
        turns = np.linspace(0, 2 * np.pi, checks.whole("n", n, 2, checks.MAX_SAMPLES))
        turns[-1] = 0
        return self._derive(
            self._coupler_point_in_cycle, turns.reshape(-1, *[1] * len(self._shape)), 0
        )[0]

    def transmission_angle(self, phi: Reals) -> Array:
        """The transmission angle μ, which is the angle at B between coupler and rocker.

        Parameters
        ----------
        phi : array_like
            The input angle φ in radians, counter-clockwise from the frame line A0→B0.

        Returns
        -------
        ndarray, shape (*shape)
            μ in radians, from 0 to π. The coupler drives the rocker best at π/2.

        Examples
        --------
        >>> np.degrees(FourBar(1, 2.5, 2.5, 2).transmission_angle([0, np.pi])).round(2)
        array([23.07, 73.74])
        """
        return self._derive(self._transmission, phi, 0)[0]

    @property
    def min_transmission_angle(self) -> Number:
        """The minimum transmission angle of the whole motion, in radians.

        An obtuse μ counts as π − μ. The result is zero if there is a dead point or a change point.
        """
        inner, outer = np.maximum(self._reach.inner, 0.0), np.maximum(self._reach.outer, 0.0)
        # The extremes are μ at φ = 0, and π − μ at φ = π.
        at_zero = 2 * np.arctan2(np.sqrt(inner), np.sqrt(outer + 1))
        at_pi = 2 * np.arctan2(np.sqrt(outer), np.sqrt(inner + 1))
        return np.minimum(at_zero, at_pi)

    @property
    def kind(self) -> str | NDArray[np.str_]:
        """The type of the linkage by Grashof's rule, as a name; an array of names for a sweep.

        In a "crank-rocker" the input turns fully, in a "rocker-crank" the output, and in a
        "double-crank" both. In a "double-rocker" only the coupler does, and in a "triple-rocker" no
        link does. A change-point linkage, which meets Grashof's condition with equality, is named
        in the same way; its `min_transmission_angle` is zero.
        """
        return kind_name(kind_index_of(self))

    @property
    def input_ranges(self) -> list[tuple[float, float]]:
        """The ranges of φ that the input can reach, as a list of (low, high) in radians.

        There are one or two, and they repeat every 2π. Of two, the range of `circuit` comes first.

        Examples
        --------
        >>> np.degrees(FourBar(3, 2, 2.5, 4).input_ranges).round(3)
        array([[-78.585,  78.585]])
        """
        require_single(self, "input_ranges")
        return self._reach.ranges(self.circuit)

    def linkage(self, phi: float | None = None) -> "Linkage":
        """The same four-bar as a general `Linkage`, which also gives forces and instant centres.

        Parameters
        ----------
        phi : float, optional
            The input angle, in radians, of the pose in which the `Linkage` is given. The input of
            the `Linkage` is measured from this pose. The default is 0.

        Returns
        -------
        Linkage
            Its points are A0, A, B, B0 and K. Links 0 to 3 are frame, crank, coupler and rocker.

        Raises
        ------
        ValueError
            If `phi` is out of reach, a dead point or a change point, or if this is a sweep.

        Warns
        -----
        UserWarning
            If `phi` is not given, and φ = 0 is out of reach or is a change point. The pose is then
            taken a quarter of the way through the first of the `input_ranges`.

        Examples
        --------
        >>> print(f"{FourBar(1, 2.5, 2.5, 2).linkage().pose(np.pi).B.y:.3f}")
        2.000
        """
        from .linkage import Linkage

        require_single(self, "linkage")
        if phi is None:
            phi = self._default_start()
        phi = checks.single("phi", checks.number("phi", phi))
        with np.errstate(invalid="ignore"):
            if np.isnan(self._reach.root(phi)):
                raise ValueError(f"phi = {phi:g} is out of reach: {self._reach_in_words}")
        pose = self.pose(phi)
        return Linkage(pose._asdict(), [("A0", "B0"), ("A0", "A"), ("A", "B", "K"), ("B", "B0")])

    def _default_start(self) -> float:
        """The input angle of the pose that `linkage` uses if it is given none."""
        start = float(start_angle(self))
        if self._reach.inner > 0:
            return start
        # A dead point at φ = 0 has all four joints in line, so it is a change point too.
        reason = "a change point" if self._reach.inner == 0 else "out of reach"
        warn(
            f"φ = 0 is {reason}, so the Linkage's input is measured from φ = "
            f"{np.degrees(start):.1f}° ({start:.6f} rad); call linkage(phi) to choose this angle"
        )
        return start

    # Hidden from type checkers, which would otherwise accept any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            from .linkage import Linkage

            message = f"'FourBar' object has no attribute {name!r}"
            if not name.startswith("_") and hasattr(Linkage, name):
                message += f"; a Linkage has it, so use .linkage().{name}"
            raise AttributeError(message)

    def cognates(self) -> tuple["FourBar", "FourBar"]:
        """The two cognates: the other four-bars that trace the same coupler curve.

        Returns
        -------
        first : FourBar
            The cognate that shares the pivot A0. Its input rotates as this linkage's coupler does.
            The coupler of a parallelogram does not rotate, so that cognate is driven at its other
            pivot.
        second : FourBar
            The cognate that shares the pivot B0. It has the same `path` at the same φ.

        Raises
        ------
        ValueError
            If K lies on A or on B.

        References
        ----------
        S. Roberts, "On three-bar motion in plane space", Proceedings of the London Mathematical
        Society 7 (1875), 14–23.

        Examples
        --------
        >>> [other.kind for other in FourBar(1, 3, 3.5, 4, point=(2, 0.5)).cognates()]
        ['double-rocker', 'crank-rocker']
        """
        k, kappa = self.point
        # Each cognate is this linkage with its links reordered, and scaled by AK/AB or KB/AB.
        k_to_b = Vec(1.0, 0.0) - polar(k / self.coupler, kappa)
        first_scale, second_scale = k / self.coupler, k_to_b.norm()
        checks.require(
            (first_scale > checks.ROUNDING) & (second_scale > checks.ROUNDING),
            "cognates need a coupler point apart from the joints A and B, not point=({}, {}): "
            "a joint moves on a circle, and one cognate shrinks to nothing",
            k,
            kappa,
        )
        pivot = Vec(*self.origin) + polar(first_scale * self.frame, self.frame_angle + kappa)
        branch, circuit = self._first_cognates_assembly()
        ends_swapped = self._is_parallelogram

        def either(usual: Number, swapped: Number) -> Number:
            return np.where(ends_swapped, swapped, usual)

        at_a0 = FourBar(
            first_scale * either(self.coupler, self.rocker),
            first_scale * self.crank,
            first_scale * either(self.rocker, self.coupler),
            first_scale * self.frame,
            point=(
                self.crank * either(1.0, second_scale),
                wrap(either(-kappa, k_to_b.angle() - kappa + np.pi)),
            ),
            branch=either(branch, -1),
            origin=(either(self.origin[0], pivot.x), either(self.origin[1], pivot.y)),
            frame_angle=wrap(self.frame_angle + kappa + either(0.0, np.pi)),
            circuit=circuit,
        )
        at_b0 = FourBar(
            second_scale * self.crank,
            second_scale * self.rocker,
            second_scale * self.coupler,
            second_scale * self.frame,
            point=(first_scale * self.rocker, wrap(kappa - k_to_b.angle() + np.pi)),
            branch=-self.branch,
            origin=(pivot.x, pivot.y),
            frame_angle=wrap(self.frame_angle + k_to_b.angle()),
            circuit=self.circuit,
        )
        return at_a0, at_b0

    def _first_cognates_assembly(self) -> tuple[Number, Number]:
        """The first cognate's branch and circuit, found from one pose of this linkage.

        In the cognate, the angles of input and coupler are exchanged.
        """
        phi = self.circuit * sum(self._reach.limits) / 2
        with np.errstate(all="ignore"):
            theta = self._continuous_angle(phi, "coupler")
            psi = self._continuous_angle(phi, "rocker")
        circuit = np.where(np.sin(theta) < 0, -1, 1)
        side = np.where(np.sin(psi - phi) < 0, -1, 1)
        folded, stretched = self._margins(self.coupler, self.crank, self.rocker)
        return np.where((folded == 0) & (stretched == 0), side * circuit, side), circuit

    @property
    def _tolerance(self) -> Number:
        return rounding_of(self.crank, self.coupler, self.rocker, self.frame)

    def _margins(self, driven: Number, second: Number, third: Number) -> tuple[Number, Number]:
        """The margins by which `second` and `third` can span the shortest and the longest diagonal.

        The link `driven` turns fully if neither is negative. A margin of zero is a change point.
        """
        folded = np.absolute(self.frame - driven) - np.absolute(second - third)
        stretched = (second + third) - (self.frame + driven)
        return snapped(folded, self._tolerance), snapped(stretched, self._tolerance)

    @remembered
    def _differences(self) -> tuple[Number, Number]:
        """frame − crank and coupler − rocker; exactly equal in size if φ = 0 is a change point."""
        change_point = self._margins(self.crank, self.coupler, self.rocker)[0] == 0
        lower_diff, upper_diff = self.frame - self.crank, self.coupler - self.rocker
        lower_diff = np.where(change_point, snapped(lower_diff, self._tolerance), lower_diff)
        matched = np.where(upper_diff < 0, -1, 1) * np.absolute(lower_diff)
        return lower_diff, np.where(change_point, matched, upper_diff)

    @remembered
    def _reach(self) -> Reach:
        folded, stretched = self._margins(self.crank, self.coupler, self.rocker)
        lower_diff, upper_diff = map(np.absolute, self._differences)
        span, scale = self.coupler + self.rocker, 4 * self.crank * self.frame
        return Reach(
            inner=folded * (lower_diff + upper_diff) / scale,
            outer=stretched * (span + self.crank + self.frame) / scale,
            inner_slack=self._tolerance * upper_diff / scale,
            outer_slack=self._tolerance * span / scale,
        )

    @remembered
    def _reach_in_words(self) -> str | None:
        return self._reach.in_words()

    @property
    def _is_kite(self) -> Truth:
        """Whether A passes over B0, so that the diagonal AB0 has no direction at φ = 0."""
        return (self._differences[0] == 0) & (self._reach.inner == 0)

    @property
    def _is_parallelogram(self) -> Truth:
        lower_diff, upper_diff = self._differences
        both_ends = (self._reach.inner == 0) & (self._reach.outer == 0)
        return both_ends & (lower_diff == upper_diff) & (self.branch > 0)

    def _on_coupler(self, phi: Number, place: Vec, side: Number = 1.0) -> Vec:
        """The point A + place · (B − A) of the coupler, with points taken as complex numbers.

        Let e = B0 − A be the diagonal, and S the area of the triangle ABB0. Then the coupler is
        B − A = e (|e|² + coupler² − rocker² ± 4iS) / 2|e|². Below, e is divided by 2 · crank, and
        |e|² and 4S by 4 · crank · frame. `side` = −1 gives the other assembly.
        """
        lower_diff, upper_diff = self._differences
        scale, kite = 4 * self.crank * self.frame, self._is_kite
        sin2, sin_cos = half_angle_products(phi)
        sin, cos = self._reach.halves(phi)
        # For a kite, sin(φ/2) is cancelled from the diagonal, its square and the area.
        diagonal = Vec(sin, -cos).where(kite, Vec(sin2 + lower_diff / (2 * self.crank), -sin_cos))
        squared = np.where(kite, 1.0, sin2 + lower_diff * lower_diff / scale)
        area = np.where(kite, self._reach.roots(phi)[1], self._reach.root(phi)) * side

        heading = polar(self.crank, self.frame_angle)
        arm = heading.times(place)
        along = arm * (upper_diff * (self.coupler + self.rocker) / scale)
        varying = (along + arm.left() * self.branch * area) / squared
        constant = (arm - heading * 2) * np.where(kite, sin, 1.0)
        return self._b0 + diagonal.times(constant + varying)

    @property
    def _b0(self) -> Vec:
        return Vec(*self.origin) + polar(self.frame, self.frame_angle)

    def _coupler_point(self, phi: Number, side: Number = 1.0) -> Vec:
        k, kappa = self.point
        point = self._on_coupler(phi, polar(k / self.coupler, kappa), side)
        # If K lies on A, its formula has no square root to make it NaN where φ is out of reach.
        unreachable = np.where((k == 0) & self._reach.rocks, np.isnan(self._reach.root(phi)), False)
        return Vec(np.nan, np.nan).where(unreachable, point)

    def _joints(self, phi: Number, side: Number = 1.0) -> Pose:
        a0, b = Vec(*self.origin), self._on_coupler(phi, Vec(1.0, 0.0), side)
        a = a0 + polar(self.crank, self.frame_angle + phi)
        return Pose(a0, a, b, self._b0, self._coupler_point(phi, side))

    def _joints_in_cycle(self, turn: Number) -> Pose:
        return self._joints(*self._reach.cycle(turn, self.circuit))

    def _coupler_point_in_cycle(self, turn: Number) -> Vec:
        return self._joints_in_cycle(turn).K

    def _transmission(self, phi: Number) -> Number:
        return 2 * np.arctan2(*map(np.absolute, self._reach.roots(phi)))

    def _link_angle(self, phi: Number, link: _Link) -> Number:
        return self._reach.principal(lambda at: self._continuous_angle(at, link), phi, self.branch)

    def _continuous_angle(self, phi: Number, link: _Link) -> Number:
        """The angle of the rocker or of the coupler, continuous over any number of turns.

        The diagonal AB0 divides the linkage into two triangles. In the lower one, frame and crank
        enclose φ. In the upper one, coupler and rocker enclose μ. In each, the angle between the
        diagonal and the longer side is acute, so its arctangent never jumps.
        """
        reach, (lower_diff, upper_diff) = self._reach, self._differences
        (sin, cos), mu = reach.roots(phi), reach.opening(phi)
        phi = reach.local(phi)

        sin2, sin_cos = half_angle_products(phi)
        below = _acute_angle(self.frame, self.crank, lower_diff, sin2, sin_cos, 1 - sin2)
        above = _acute_angle(self.coupler, self.rocker, upper_diff, sin * sin, sin * cos, cos * cos)
        below = np.where(self._is_kite, (np.pi - phi) / 2, below)
        above = np.where(self._is_kite, (np.pi - mu) / 2, above)
        diagonal = np.where(lower_diff < 0, np.pi + phi + below, -below)
        coupler = np.where(upper_diff < 0, np.pi - self.branch * (mu + above), self.branch * above)
        return diagonal + coupler + (self.branch * mu if link == "rocker" else 0.0)


def reach_of(linkage: FourBar) -> Reach:
    """The range of the input as a `Reach`, which unlike `input_ranges` works on a tape too."""
    return linkage._reach


def start_angle(linkage: FourBar) -> Number:
    """The input angle of the pose in which `FourBar.linkage()` gives the four-bar."""
    low, high = linkage._reach.span(linkage.circuit)
    return np.where(linkage._reach.inner > 0, 0.0, low + (high - low) / 4)


def kind_index_of(linkage: FourBar) -> Number:
    """The index of `kind` in KINDS, which unlike the name works on a tape too."""
    crank, coupler, rocker = linkage.crank, linkage.coupler, linkage.rocker
    # Input, output and coupler each take the first place once, to see whether they turn fully.
    orders = (crank, coupler, rocker), (rocker, coupler, crank), (coupler, crank, rocker)
    return kind_index(*(np.minimum(*linkage._margins(*links)) >= 0 for links in orders))


def _acute_angle(
    a: Number, b: Number, diff: Number, sin2: Number, sin_cos: Number, cos2: Number
) -> Number:
    """The angle opposite the shorter of a triangle's sides a and b, which differ by `diff`.

    `sin2`, `sin_cos` and `cos2` are sin², sin · cos and cos² of half the angle between a and b.
    """
    return np.arctan2(2 * np.minimum(a, b) * sin_cos, np.absolute(diff) * cos2 + (a + b) * sin2)


def _pair(name: str, value: Any, meaning: str) -> tuple[Any, Any]:
    try:
        first, second = value
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a pair {meaning}, not {value!r:.60}") from None
    return first, second


def _angle(name: str, value: Any) -> Number:
    return checks.angle(name, value, -2 * np.pi, 2 * np.pi)
