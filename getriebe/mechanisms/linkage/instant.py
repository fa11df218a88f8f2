"""A planar linkage at one instant, with velocities and accelerations with respect to time."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...calculus import Array, Number, Reals, wrap
from .. import checks
from ..base import warn, warn_of_lost_poses
from .forces import Forces
from .joints import Slide
from .lines import Line, direction_of, line_from, link_number, pair_of
from .motion import SLACK, at_dead_point
from .pose import TURN
from .state import time_derivatives

if TYPE_CHECKING:
    from .linkage import Linkage


class State:
    """The position, velocity and acceleration of every point and link of a planar linkage.

    The method `at` of a `FourBar`, a `SliderCrank` or a `Linkage` returns it. Printing it shows a
    table. Velocities and accelerations are with respect to time, in the unit of time of the input's
    speed. Below, `shape` is the shape to which the arguments of `at` broadcast.

    A *line* names a link by two of its points, as `("A0", "A")` or as `"A0A"`.

    Examples
    --------
    >>> from getriebe import SliderCrank
    >>> state = SliderCrank(crank=50, rod=200, offset=20).at(np.radians(60), speed=100)
    >>> print(f"{state.velocity('B')[0]:.0f} mm/s, {state.omega('AB'):.2f} rad/s")
    -4623 mm/s, -12.59 rad/s
    """

    def __init__(
        self, linkage: "Linkage", zero: float, input: Reals, speed: Reals, acceleration: Reals
    ) -> None:
        """`zero` is the value that `input` has in the linkage's given pose."""
        self._linkage, self._description, self._zero = linkage, linkage._description, zero
        given = {"input": input, "speed": speed, "acceleration": acceleration}
        arrays = {name: checks.real_array(name, value) for name, value in given.items()}
        checks.input_angles("input", arrays["input"])
        for name in ("speed", "acceleration"):
            message = f"{name} must be finite and within ±{checks.LONGEST:g}, not {{}}"
            checks.require(np.abs(arrays[name]) <= checks.LONGEST, message, arrays[name])
        shape = checks.common_shape(arrays.items())
        self._input, self._speed, self._acceleration = (
            np.broadcast_to(x, shape).copy() for x in arrays.values()
        )
        self._warn_of_degrees(arrays["input"])
        self._phi = within_reach(linkage, self._input, zero)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds only the problem as it was stated, so that inner classes may change."""
        names = ("linkage", "zero", "input", "speed", "acceleration", "phi")
        return {name: vars(self)[f"_{name}"] for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({f"_{name}": value for name, value in state.items()})
        self._description = self._linkage._description

    def position(self, point: str) -> Array:
        """The position of a point.

        Parameters
        ----------
        point : str
            The point's name.

        Returns
        -------
        ndarray, shape (*shape, 2)
            Its x and y coordinates.
        """
        return self._point(point)[0].copy()

    def velocity(self, point: str) -> Array:
        """The velocity of a point.

        Parameters
        ----------
        point : str
            The point's name. The pitch point of two gears moves with their carrier, so its
            velocity is not that of the teeth.

        Returns
        -------
        ndarray, shape (*shape, 2)
            The x and y components, in units of length per second.
        """
        return self._in_time(self._point(point))[0]

    def acceleration(self, point: str) -> Array:
        """The acceleration of a point.

        Parameters
        ----------
        point : str
            The point's name.

        Returns
        -------
        ndarray, shape (*shape, 2)
            The x and y components, in units of length per second squared.
        """
        return self._in_time(self._point(point))[1]

    def angle(self, line: Line | int) -> Array:
        """The direction of a line on a link, counter-clockwise from the x axis.

        Parameters
        ----------
        line : line or int
            Two points of one link. A link's number stands for the line of its first two points.

        Returns
        -------
        ndarray, shape `shape`
            The angle in radians. It is continuous in the input, so it may lie beyond ±π.
        """
        description = self._description
        link = link_number("line", line, description)
        names = description.graph.listed[link]
        if not isinstance(line, str | tuple):
            line = line_from(names[0], link, description) or (names[0], names[-1])
        direction = direction_of(pair_of("a line", line, names), description).angle()
        angle = direction + self._linkage.transfer(self._phi, link, 0)[0]
        if description.graph.drive.links == (0, link) and not description.graph.drive.is_stroke:
            # The driver's angle has the whole turns that the user gave it.
            angle += TURN * np.rint((self._input - angle + wrap(direction - self._zero)) / TURN)
        return angle

    def omega(self, line: Line | int) -> Array:
        """The angular velocity of a link.

        Parameters
        ----------
        line : line or int
            Two points of the link, or its number.

        Returns
        -------
        ndarray, shape `shape`
            In radians per second, positive if counter-clockwise.
        """
        return self._in_time(self._linkage.transfer(self._phi, line))[0]

    def alpha(self, line: Line | int) -> Array:
        """The angular acceleration of a link.

        Parameters
        ----------
        line : line or int
            Two points of the link, or its number.

        Returns
        -------
        ndarray, shape `shape`
            In radians per second squared, positive if counter-clockwise.
        """
        return self._in_time(self._linkage.transfer(self._phi, line))[1]

    def sliding_velocity(self, joint: str) -> Array:
        """The velocity of sliding in a slide or a slot, relative to the guide.

        Parameters
        ----------
        joint : str
            The name of a slide, of a pin at the same point of the slider, or of a pin in a slot.

        Returns
        -------
        ndarray, shape `shape`
            In units of length per second, along the direction of the slide or the slot. A slot "AG"
            points from A to G. In a slide, this is the velocity of the later link relative to the
            earlier one.
        """
        return self._in_time(self._sliding(joint))[0]

    def sliding_acceleration(self, joint: str) -> Array:
        """The acceleration of sliding in a slide or a slot, without the Coriolis component.

        The Coriolis component is 2 · `omega` · `sliding_velocity`, with the guide's `omega`. If it
        is positive, it points 90° counter-clockwise from the direction of the slide or the slot.

        Parameters
        ----------
        joint : str
            As in `sliding_velocity`.

        Returns
        -------
        ndarray, shape `shape`
            The derivative of `sliding_velocity` with respect to time.
        """
        return self._in_time(self._sliding(joint))[1]

    def pole(self, link: Line | int, other: Line | int = 0) -> Array:
        """The instant centre (pole) of a link, as `Linkage.pole` gives it.

        Parameters
        ----------
        link, other : line or int
            The two links. By default the other one is the frame.

        Returns
        -------
        ndarray, shape (*shape, 2)
            Its coordinates, which are infinite if one link only translates relative to the other.
        """
        return self._linkage.pole(self._phi, link, other)

    def forces(
        self,
        *,
        masses: Mapping[Any, Any] | None = None,
        loads: Mapping[str, Any] | None = None,
        torques: Mapping[Any, Reals] | None = None,
        gravity: Any = None,
        pressure_angle: float = np.pi / 9,
        springs: Mapping[Any, Any] | None = None,
    ) -> Forces:
        """The driving torque and the joint forces in this state, without friction.

        They include the inertia forces at this state's speed, which is 1 by default. For a problem
        of statics, pass `speed=0` to `at`.

        Parameters
        ----------
        masses, loads, torques, gravity, pressure_angle, springs
            As in `Linkage.forces`, and in the same consistent set of units as the lengths.

        Returns
        -------
        Forces
            Its members are `drive`, `on`, `moment` and `shaking_force`.
        """
        return self._linkage.forces(
            self._phi,
            self._speed,
            acceleration=self._acceleration,
            masses=masses,
            loads=loads,
            torques=torques,
            gravity=gravity,
            pressure_angle=pressure_angle,
            springs=springs,
        )

    def __repr__(self) -> str:
        if self._phi.shape:
            return f"<States of shape {self._phi.shape}: a single state prints as a table>"
        if at_dead_point(self._phi, self._linkage.input_range, self._description):
            return "<State in a dead point, where velocities and accelerations are unbounded>"
        points = [
            (name, [*self.position(name), *self.velocity(name), *self.acceleration(name)])
            for name in self._linkage.joints
            if name not in self._pins_of_slides and name not in (self._linkage.gears or ())
        ]
        links = []
        for number, names in enumerate(self._linkage.links[1:], start=1):
            # A textbook measures a link's angle at its fixed pivot.
            pivots = [
                x for x in self._description.graph.pins(number) if x in self._linkage.links[0]
            ]
            if line := line_from((*pivots, *names)[0], number, self._description):
                angle = np.degrees(self.angle(line))
                links.append(("–".join(line), [angle, self.omega(line), self.alpha(line)]))
        slides = [
            (
                self._pins_of_slides.get(x, x),
                [self.sliding_velocity(x), self.sliding_acceleration(x)],
            )
            for x in (*(self._linkage.slides or ()), *(self._linkage.slots or ()))
        ]
        tables = (
            _table("point", [("x", "y"), ("vx", "vy"), ("ax", "ay")], points),
            _table("link", [("angle (°)",), ("ω (rad/s)",), ("α (rad/s²)",)], links),
            _table("sliding at", [("velocity",), ("acceleration",)], slides),
        )
        return "\n\n".join(filter(None, tables))

    def _warn_of_degrees(self, input: Array) -> None:
        is_angle = not self._description.graph.drive.is_stroke
        if is_angle and not input.shape and abs(input) > 2 * TURN and input == np.rint(input):
            warn(f"the input {input:g} looks like degrees; if so, pass np.radians({input:g})")

    def _in_time(self, orders: Array) -> tuple[Array, Array]:
        """The velocity and the acceleration, from a value and its derivatives of order 1 and 2."""
        _, first, second = orders
        axes = (..., *[None] * (first.ndim - self._phi.ndim))
        velocity, acceleration = time_derivatives(
            first, second, self._speed[axes], self._acceleration[axes]
        )
        # Adding zero turns −0.0 into 0.0.
        return velocity + 0.0, acceleration + 0.0

    @cached_property
    def _points(self) -> dict[str, Array]:
        return self._linkage.positions(self._phi, 2)

    def _point(self, name: Any) -> Array:
        if not isinstance(name, str) or name not in self._points:
            raise ValueError(f"point must be one of {list(self._points)}, not {name!r:.60}")
        return self._points[name]

    @cached_property
    def _pins_of_slides(self) -> dict[str, str]:
        """For each slide that has a pin at the same point of its later link, that pin."""
        graph, given = self._description.graph, self._description.given
        return {
            slide.name: pin
            for slide in graph.joints
            if isinstance(slide, Slide)
            for pin in graph.pins(slide.links[1])
            if (given[pin] - given[slide.name]).norm() <= self._description.rounding
        }

    def _sliding(self, joint: Any) -> Array:
        own = {name: name for name in (*(self._linkage.slides or ()), *(self._linkage.slots or ()))}
        slides = {pin: name for name, pin in self._pins_of_slides.items() if name in own} | own
        if not isinstance(joint, str) or joint not in slides:
            raise ValueError(f"joint must slide, as {list(slides)} do, but it is {joint!r:.60}")
        return self._linkage.travel(self._phi, slides[joint])


def within_reach(linkage: "Linkage", input: Array, zero: float) -> Array:
    """The linkage's own φ for an input that is `zero` in the given pose; NaN out of reach.

    Whole turns are added where that brings an angle into reach.
    """
    description, phi = linkage._description, input - zero
    low, high = linkage.input_range
    slack, is_angle = SLACK * description.unit, not description.graph.drive.is_stroke
    if is_angle:
        too_low = np.maximum(np.ceil((low - slack - phi) / TURN), 0)
        too_high = np.maximum(np.ceil((phi - high - slack) / TURN), 0)
        phi = phi + TURN * (too_low - too_high)
    lost = (phi < low - slack) | (phi > high + slack)
    what = "the cylinder's length" if isinstance(linkage.drive, tuple) else "the input"
    ends = (zero + end for end in (low, high))
    first, last = (f"{np.degrees(x):.3f}°" if is_angle else f"{x:.6g}" for x in ends)
    warn_of_lost_poses(lost, f"out of reach and NaN: {what} reaches from {first} to {last}")
    return np.where(lost, np.nan, phi)


def _table(
    title: str, quantities: Sequence[Sequence[str]], rows: Sequence[tuple[str, Sequence[Number]]]
) -> str:
    """The columns of one quantity have the same decimals: five figures of their largest value."""
    if not rows:
        return ""
    names = [title, *(name for name, _ in rows)]
    lines = [name.ljust(max(map(len, names))) for name in names]
    columns = iter(np.array([values for _, values in rows], dtype=float).T)
    for headings in quantities:
        values = np.array([next(columns) for _ in headings])
        largest = np.max(np.abs(values), initial=0.0, where=np.isfinite(values))
        digits = (
            int(np.clip(4 - np.floor(np.log10(largest * 1.00001)), 0, 9)) if largest > 1e-9 else 0
        )
        for heading, column in zip(headings, values, strict=True):
            cells = [heading, *(f"{value:z.{digits}f}" for value in column)]
            width = max(8, *map(len, cells)) + 2
            lines = [line + cell.rjust(width) for line, cell in zip(lines, cells, strict=True)]
    return "\n".join(lines)
