"""The planar four-bar linkage."""

from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..calculus import Array, Number, Reals, Truth, Vec, is_symbolic, polar, wrap
from . import checks
from .base import Mechanism, by_name_too, remembered, require_single
from .grashof import Reach, half_angle_products, kind_index, kind_name, rounding_of, snapped

if TYPE_CHECKING:
    from .linkage import Linkage

_LINKS = ("crank", "coupler", "rocker", "frame")

TwoReals = tuple[Reals, Reals] | list[float] | Array


class Pose(NamedTuple):
    """The joints of a four-bar and its coupler point."""

    A0: Vec
    A: Vec
    B: Vec
    B0: Vec
    K: Vec

    def __getitem__(self, key: Any) -> Any:
        return by_name_too(self, key)


@dataclass(frozen=True, eq=False)
class FourBar(Mechanism):
    """A planar four-bar A0 A B B0 of any kind, driven at A0, with a point K on its coupler.

    The lengths are A0A, AB, B0B and A0B0, in any one unit. `point` is (k, κ): the distance AK,
    and the angle in radians counter-clockwise from A→B. `branch=1` has B left of the line A→B0
    and `branch=-1` right of it; with a change point that holds for 0 < φ < π, and the motion
    goes on smoothly through it. A0 lies at `origin`, and A0→B0 points along `frame_angle`; the
    links' angles count from that frame line. An input with two separate ranges gives two closed
    motions: `circuit=1` means the one with A left of the frame line. All may be arrays.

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
            point=(checks.length("point's distance", k, zero=True), _turn("point's angle", kappa)),
            branch=checks.sign("branch", self.branch),
            origin=(checks.number("origin's x", x), checks.number("origin's y", y)),
            frame_angle=_turn("frame_angle", self.frame_angle),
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

    def transfer(self, phi: Reals, order: int = 2) -> Array:
        """The direction ψ of B0→B and its derivatives by φ: `(order + 1, *shape)`.

        ψ never jumps. It lies within ±π at φ = 0, or in the middle of its range if the input
        only rocks. At the ends of such a range the derivatives grow beyond all bounds.

        >>> drag_link = FourBar(3, 3.5, 3, 1)
        >>> np.degrees(drag_link.transfer(np.radians([0, 360, 720]))[0]).round(1)
        array([-86.4, 273.6, 633.6])
        """
        return self._derive(self._link_angle, phi, order, 1)

    def coupler_angle(self, phi: Reals, order: int = 2) -> Array:
        """The direction of A→B and its derivatives by φ, as `transfer` gives those of B0→B.

        >>> theta = FourBar(40, 120, 80, 100).coupler_angle(np.radians(40))[0]
        >>> print(f"{np.degrees(theta):.3f}")
        20.298
        """
        return self._derive(self._link_angle, phi, order, -1)

    def path(self, phi: Reals, order: int = 0) -> Array:
        """The coupler point and its derivatives by φ: `(order + 1, *shape, 2)`.

        >>> position, velocity = FourBar(1, 2.5, 2.5, 2, point=(5, 0)).path(np.pi, order=1)
        >>> print(f"{position[0]:.3f} {position[1]:.3f} {velocity[0]:.3f}")
        2.000 4.000 -1.333
        """
        return self._derive(self._tracer, phi, order)

    def pose(self, phi: Reals) -> Pose:
        """The points A0, A, B, B0 and K, as `.A` or `["A"]`; `x` and `y` are shaped like `phi`.

        >>> print(f"{FourBar(1, 2.5, 2.5, 2).pose(np.pi).B.y:.3f}")
        2.000
        """
        return self._pose(self._joints, phi, Pose)

    def cycle(self, turn: Reals) -> Pose:
        """The pose as `turn` from 0 to 2π runs once through the closed motion, of any kind.

        An input that only rocks is taken through its dead points, and so through both assemblies.

        >>> a0, a, b, b0, k = FourBar(3, 2, 2.5, 4).cycle(np.pi / 2)
        >>> print(f"{np.degrees(a.angle()):.3f}")
        78.585
        """
        if not is_symbolic(turn):
            checks.input_angles("turn", checks.real_array("turn", turn))
        return self._pose(self._joints_in_cycle, turn, Pose)

    def curve(self, n: int = 361) -> Array:
        """The closed coupler curve of one `cycle`: `(n, *shape, 2)`, the last point the first.

        >>> FourBar(3, 2, 2.5, 4, point=(1, 0.5)).curve(200).shape
        (200, 2)
        """
        turns = np.linspace(0, 2 * np.pi, checks.whole("n", n, 2, checks.MAX_SAMPLES))
        turns[-1] = 0
        return self._derive(self._tracer_in_cycle, turns.reshape(-1, *[1] * len(self._shape)), 0)[0]

    def transmission_angle(self, phi: Reals) -> Array:
        """The angle μ between coupler and rocker, from 0 to π and best at π/2; shaped like `phi`.

        >>> np.degrees(FourBar(1, 2.5, 2.5, 2).transmission_angle([0, np.pi])).round(2)
        array([23.07, 73.74])
        """
        return self._derive(self._transmission, phi, 0)[0]

    @property
    def min_transmission_angle(self) -> Number:
        """The least of μ and π − μ in the whole motion; zero with a dead or change point."""
        inner, outer = np.maximum(self._range.inner, 0.0), np.maximum(self._range.outer, 0.0)
        folded = np.arctan2(np.sqrt(inner), np.sqrt(outer + 1))
        return 2 * np.minimum(folded, np.arctan2(np.sqrt(outer), np.sqrt(inner + 1)))

    @property
    def kind(self) -> str | NDArray[np.str_]:
        """Which links turn fully, as a name; an array of names for a sweep.

        "crank-rocker": the input. "rocker-crank": the output. "double-crank": both.
        "double-rocker": the coupler alone. "triple-rocker": none.
        """
        return kind_name(kind_index_of(self))

    @property
    def input_ranges(self) -> list[tuple[float, float]]:
        """The reachable φ as one or two (low, high), that of `circuit` first; they repeat by 2π.

        >>> np.degrees(FourBar(3, 2, 2.5, 4).input_ranges).round(3)
        array([[-78.585,  78.585]])
        """
        require_single(self, "input_ranges")
        return self._range.ranges(self.circuit)

    def linkage(self, phi: float | None = None) -> "Linkage":
        """The same four-bar as a `Linkage`, with the same names for its points.

        It is given in the pose at `phi`, and its input counts from there. By default that is
        φ = 0; but if that is out of reach, a dead point or a change point, it is a quarter of the
        way through the first of the `input_ranges`.

        >>> print(f"{FourBar(1, 2.5, 2.5, 2).linkage().pose(np.pi).B.y:.3f}")
        2.000
        """
        from .linkage import Linkage

        require_single(self, "linkage")
        low, high = self.input_ranges[0]
        if phi is None:
            phi = 0.0 if self._range.inner > 0 else low + (high - low) / 4
        phi = checks.single("phi", checks.number("phi", phi))
        with np.errstate(invalid="ignore"):
            if np.isnan(self._range.root(phi)):
                raise ValueError(f"phi = {phi:g} is out of reach: {self._reach_in_words}")
        pose = self.pose(phi)
        return Linkage(pose._asdict(), [("A0", "B0"), ("A0", "A"), ("A", "B", "K"), ("B", "B0")])

    def cognates(self) -> tuple["FourBar", "FourBar"]:
        """Roberts' two other four-bars that draw the same `curve`, each in its place.

        The first shares A0, and its input turns as this coupler does. (A parallelogram's
        coupler does not turn, so that cognate is driven from its other end.) The second
        shares B0, and has the same `path` at the same φ.

        >>> [other.kind for other in FourBar(1, 3, 3.5, 4, point=(2, 0.5)).cognates()]
        ['double-rocker', 'crank-rocker']
        """
        k, kappa = self.point
        to_k = polar(k / self.coupler, kappa)
        k_to_b = Vec(1.0, 0.0) - to_k
        first, second = k / self.coupler, k_to_b.norm()
        checks.require(
            (first > checks.ROUNDING) & (second > checks.ROUNDING),
            "cognates need a coupler point apart from the joints A and B, not point=({}, {}): "
            "a joint moves on a circle, and one cognate shrinks to nothing",
            k,
            kappa,
        )
        pivot = Vec(*self.origin) + polar(first * self.frame, self.frame_angle + kappa)
        branch, circuit = self._first_cognates_assembly()
        ends_swapped = self._is_parallelogram

        def either(usual: Number, swapped: Number) -> Number:
            return np.where(ends_swapped, swapped, usual)

        at_a0 = FourBar(
            first * either(self.coupler, self.rocker),
            first * self.crank,
            first * either(self.rocker, self.coupler),
            first * self.frame,
            point=(
                self.crank * either(1.0, second),
                wrap(either(-kappa, k_to_b.angle() - kappa + np.pi)),
            ),
            branch=either(branch, -1),
            origin=(either(self.origin[0], pivot.x), either(self.origin[1], pivot.y)),
            frame_angle=wrap(self.frame_angle + kappa + either(0.0, np.pi)),
            circuit=circuit,
        )
        at_b0 = FourBar(
            second * self.crank,
            second * self.rocker,
            second * self.coupler,
            second * self.frame,
            point=(first * self.rocker, wrap(kappa - k_to_b.angle() + np.pi)),
            branch=-self.branch,
            origin=(pivot.x, pivot.y),
            frame_angle=wrap(self.frame_angle + k_to_b.angle()),
            circuit=self.circuit,
        )
        return at_a0, at_b0

    def _first_cognates_assembly(self) -> tuple[Number, Number]:
        """Its branch and circuit, read from one pose: its input and coupler trade angles."""
        phi = self.circuit * sum(self._range.limits) / 2
        with np.errstate(all="ignore"):
            theta, psi = self._unwound(phi, -1), self._unwound(phi, 1)
        circuit = np.where(np.sin(theta) < 0, -1, 1)
        side = np.where(np.sin(psi - phi) < 0, -1, 1)
        folded, stretched = self._gaps(self.coupler, self.crank, self.rocker)
        return np.where((folded == 0) & (stretched == 0), side * circuit, side), circuit

    @property
    def _tolerance(self) -> Number:
        return rounding_of(self.crank, self.coupler, self.rocker, self.frame)

    def _gaps(self, driven: Number, second: Number, third: Number) -> tuple[Number, Number]:
        """What the other links have to spare with this one along the frame, and against it."""
        folded = np.absolute(self.frame - driven) - np.absolute(second - third)
        stretched = (second + third) - (self.frame + driven)
        return snapped(folded, self._tolerance), snapped(stretched, self._tolerance)

    @remembered
    def _differences(self) -> tuple[Number, Number]:
        """frame − crank and coupler − rocker, of exactly one size at a change point."""
        folds = self._gaps(self.crank, self.coupler, self.rocker)[0] == 0
        lower, upper = self.frame - self.crank, self.coupler - self.rocker
        lower = np.where(folds, snapped(lower, self._tolerance), lower)
        return lower, np.where(folds, np.where(upper < 0, -1, 1) * np.absolute(lower), upper)

    @remembered
    def _range(self) -> Reach:
        folded, stretched = self._gaps(self.crank, self.coupler, self.rocker)
        lower, upper = map(np.absolute, self._differences)
        span, unit = self.coupler + self.rocker, 4 * self.crank * self.frame
        return Reach(
            inner=folded * (lower + upper) / unit,
            outer=stretched * (span + self.crank + self.frame) / unit,
            inner_slack=self._tolerance * upper / unit,
            outer_slack=self._tolerance * span / unit,
        )

    @remembered
    def _reach_in_words(self) -> str | None:
        return self._range.in_words()

    @property
    def _is_kite(self) -> Truth:
        """Whether A passes over B0, where the diagonal between them has no direction."""
        return (self._differences[0] == 0) & (self._range.inner == 0)

    @property
    def _is_parallelogram(self) -> Truth:
        lower, upper = self._differences
        both_ends = (self._range.inner == 0) & (self._range.outer == 0)
        return both_ends & (lower == upper) & (self.branch > 0)

    def _on_coupler(self, phi: Number, place: Vec, side: Number = 1.0) -> Vec:
        """The point A + place · (B − A), with points taken as complex numbers.

        With the diagonal e = B0 − A and the triangle ABB0 of area S, the coupler is
        B − A = e (|e|² + coupler² − rocker² ± 4iS) / 2|e|².
        """
        lower, upper = self._differences
        unit, kite = 4 * self.crank * self.frame, self._is_kite
        square, mixed = half_angle_products(phi)
        sin, cos = self._range.halves(phi)
        # For a kite, sin(φ/2) is cancelled from the diagonal, its square and the area.
        diagonal = Vec(sin, -cos).where(kite, Vec(square + lower / (2 * self.crank), -mixed))
        squared = np.where(kite, 1.0, square + lower * lower / unit)
        area = np.where(kite, self._range.roots(phi)[1], self._range.root(phi)) * side

        heading = polar(self.crank, self.frame_angle)
        arm = heading.times(place)
        along = arm * (upper * (self.coupler + self.rocker) / unit)
        swing = (along + arm.left() * self.branch * area) / squared
        return self._b0 + diagonal.times((arm - heading * 2) * np.where(kite, sin, 1.0) + swing)

    @property
    def _b0(self) -> Vec:
        return Vec(*self.origin) + polar(self.frame, self.frame_angle)

    def _tracer(self, phi: Number, side: Number = 1.0) -> Vec:
        k, kappa = self.point
        tracer = self._on_coupler(phi, polar(k / self.coupler, kappa), side)
        # K = A needs no root, so it would not notice that a pose is out of reach.
        unnoticed = np.where((k == 0) & self._range.rocks, np.isnan(self._range.root(phi)), False)
        return Vec(np.nan, np.nan).where(unnoticed, tracer)

    def _joints(self, phi: Number, side: Number = 1.0) -> Pose:
        a0, b = Vec(*self.origin), self._on_coupler(phi, Vec(1.0, 0.0), side)
        a = a0 + polar(self.crank, self.frame_angle + phi)
        return Pose(a0, a, b, self._b0, self._tracer(phi, side))

    def _joints_in_cycle(self, turn: Number) -> Pose:
        return self._joints(*self._range.cycle(turn, self.circuit))

    def _tracer_in_cycle(self, turn: Number) -> Vec:
        return self._joints_in_cycle(turn).K

    def _transmission(self, phi: Number) -> Number:
        return 2 * np.arctan2(*map(np.absolute, self._range.roots(phi)))

    def _link_angle(self, phi: Number, link: int) -> Number:
        return self._range.principal(lambda at: self._unwound(at, link), phi, self.branch)

    def _unwound(self, phi: Number, link: int) -> Number:
        """The angle of the rocker (`link` 1) or the coupler (−1), without jumps.

        The diagonal from A to B0 closes two triangles: with frame and crank, which enclose φ,
        and with coupler and rocker, which enclose μ. It differs from the longer side of each
        by less than a right angle, so those arctangents never wrap.
        """
        reach, (lower, upper) = self._range, self._differences
        (sin, cos), mu = reach.roots(phi), reach.opening(phi)
        phi = reach.local(phi)

        square, mixed = half_angle_products(phi)
        below = _lean(self.frame, self.crank, lower, square, mixed, 1 - square)
        above = _lean(self.coupler, self.rocker, upper, sin * sin, sin * cos, cos * cos)
        below = np.where(self._is_kite, (np.pi - phi) / 2, below)
        above = np.where(self._is_kite, (np.pi - mu) / 2, above)
        diagonal = np.where(lower < 0, np.pi + phi + below, -below)
        coupler = np.where(upper < 0, np.pi - self.branch * (mu + above), self.branch * above)
        return diagonal + coupler + (self.branch * mu if link > 0 else 0.0)


def reach_of(linkage: FourBar) -> Reach:
    """`input_ranges` for any kind of number."""
    return linkage._range


def kind_index_of(linkage: FourBar) -> Number:
    """`kind` for any kind of number: its place in KINDS."""
    a, b, c = linkage.crank, linkage.coupler, linkage.rocker
    orders = (a, b, c), (c, b, a), (b, a, c)
    return kind_index(*(np.minimum(*linkage._gaps(*links)) >= 0 for links in orders))


def _lean(a: Number, b: Number, excess: Number, ss: Number, sc: Number, cc: Number) -> Number:
    """A triangle's angle opposite the shorter of its sides a and b, which differ by `excess`.

    The last three are the products of the sine and cosine of half the angle between a and b.
    """
    return np.arctan2(2 * np.minimum(a, b) * sc, np.absolute(excess) * cc + (a + b) * ss)


def _pair(name: str, value: Any, meaning: str) -> tuple[Any, Any]:
    try:
        first, second = value
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a pair {meaning}, not {value!r:.60}") from None
    return first, second


def _turn(name: str, value: Any) -> Number:
    return checks.angle(name, value, -2 * np.pi, 2 * np.pi)
