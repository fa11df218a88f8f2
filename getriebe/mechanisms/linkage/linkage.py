"""Joints and links in, motion out."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Number, Reals, Vec, is_symbolic
from .. import checks
from ..base import Mechanism, remembered
from ..structure import Structure
from .description import Links, checked_joints, checked_links, given_pose, named, structure_of
from .order import solving_order
from .recorded import Recorded
from .survey import Survey


@dataclass(frozen=True, eq=False)
class Linkage(Mechanism):
    """Any linkage of revolute joints and mobility 1, planar or spherical, from one of its poses.

    `joints` maps a name to 2 coordinates (planar) or 3 (a spherical axis, of any length). `links`
    lists each link's joints, as a string of one-letter names or a tuple: first the frame, then
    the driver, at most 40 in all. A name on one link only is a tracer point; on three, a double
    joint. The driver's angle φ counts from the given pose, in radians, counter-clockwise or
    right-handed about its axis on the frame. The given pose picks the assembly, so it may not be
    a dead point or a change point. The motion passes change points smoothly and ends at the
    first dead point on either side.

    >>> joints = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
    >>> linkage = Linkage(joints, ["AD", "AB", "BCK", "CD"])
    >>> psi, dpsi, ddpsi = linkage.transfer(np.radians(90), link=3)
    >>> print(f"{np.degrees(psi):.3f}°")
    23.578°
    """

    joints: Mapping[str, Sequence[Number] | NDArray[Any] | Vec]
    links: Sequence[Sequence[str]]

    def __post_init__(self) -> None:
        joints = checked_joints(self.joints)
        self._store(joints=joints, links=checked_links(self.links, joints))
        # A given pose that picks no assembly is refused now, not at the first call.
        _ = self._motion

    def positions(self, phi: Reals, order: int = 0) -> dict[str, Array]:
        """Each joint and its derivatives by φ: `(order + 1, *shape, 2)`, or 3 for unit axes.

        >>> joints = {"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}
        >>> parallelogram = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> position, velocity = parallelogram.positions(np.pi / 2, order=1)["C"]
        >>> print(f"{position[0]:.3f} {velocity[1]:.3f}")
        1.000 -1.000
        """
        results = self._derive(self._points, phi, order)
        if self._symbolic or is_symbolic(phi):
            results = zip(*results, strict=True)
        return dict(zip(self.joints, results, strict=True))

    def transfer(self, phi: Reals, link: int, order: int = 2) -> Array:
        """The turn of a link on the frame and its derivatives by φ: `(order + 1, *shape)`.

        It counts from the given pose, as φ does, and never jumps.

        >>> joints = {"A": (0, 0), "B": (0, 3), "C": (4, 2), "D": (1, 0)}
        >>> drag_link = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> np.degrees(drag_link.transfer(np.radians([360, 720]), link=3)[0]).round(6)
        array([360., 720.])
        """
        link = checks.whole("link", link, 0, len(self.links) - 1)
        if link not in (on_frame := (1, *self.structure.outputs)):
            raise ValueError(
                f"link must be one that turns about a joint of the frame, one of "
                f"{list(on_frame)}, not {named(self._links, link)}"
            )
        return self._derive(self._turn, phi, order, link)

    def pose(self, phi: Reals) -> dict[str, Vec]:
        """Each joint as a point with an `x`, a `y` and on the sphere a `z`, shaped like `phi`.

        >>> crank = Linkage({"A": (0, 0), "B": (2, 0)}, ["A", "AB"])
        >>> print(f"{crank.pose(np.pi / 2)['B'].y:.3f}")
        2.000
        """
        points = {name: orders[0] for name, orders in self.positions(phi).items()}
        return {name: p if isinstance(p, Vec) else Vec.of(p) for name, p in points.items()}

    @property
    def input_range(self) -> tuple[Number, Number]:
        """The dead points on either side of the given pose; ±inf if the driver turns fully."""
        return self._motion.limits

    @property
    def period(self) -> Number:
        """The driver's angle after which the motion repeats, in whole turns; inf if it rocks."""
        return self._motion.period

    @property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """The links in their order of solving: two in a dyad, four in a triad."""
        return tuple(group.links for group in solving_order(self._links))

    @property
    def spherical(self) -> bool:
        """Whether the joints are axes through one point."""
        return len(next(iter(self.joints.values()))) == 3

    @cached_property
    def structure(self) -> Structure:
        """Which links each joint connects; the outputs are the other links on the frame."""
        return structure_of(self._links, self.spherical)

    @property
    def _links(self) -> Links:
        return tuple(map(tuple, self.links))

    @cached_property
    def _motion(self) -> Survey | Recorded:
        return (Recorded if self._symbolic else Survey)(given_pose(self.joints), self._links)

    def _points(self, phi: Number) -> tuple[Vec, ...]:
        points = self._motion.pose(phi)
        return tuple(points[name] for name in self.joints)

    def _turn(self, phi: Number, link: int) -> Number:
        return self._motion.reachable(phi) if link == 1 else self._motion.turn(phi, link)

    @remembered
    def _reach_in_words(self) -> str | None:
        low, high = map(np.degrees, self.input_range)
        words = f"the driver reaches from {low:.3f}° to {high:.3f}°, counted from the given pose"
        return words if high < np.inf else None

    def _numbers(self) -> Iterator[tuple[str, Any]]:
        return ((name, x) for name, point in self.joints.items() for x in point)

    def _identity(self) -> Hashable:
        return frozenset(self.joints.items()), self._links
