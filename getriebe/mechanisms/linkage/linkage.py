"""Joints and links in, motion out."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Number, Reals, Vec, is_symbolic
from .. import checks
from ..base import Mechanism
from ..structure import Structure
from . import arguments
from .description import Description, given_pose, holders, unit_vector
from .forces import Forces
from .joints import Mesh, Pin, Slide
from .loading import checked_loading
from .motion import Motion, at_dead_point
from .order import solving_order
from .poles import Instants, curvature_centre_of, inflection_pole_of, pole_of
from .recorded import SampledMotion
from .sketch import with_lengths
from .state import LinkState, placed_links
from .survey import ExactMotion

Coordinates = Sequence[Number] | NDArray[Any] | Vec

_KEYWORDS = ("slides", "gears", "lengths", "drive")
_IF_IT_SLIDES = ". If a joint is meant to slide, name it in `slides`, as in slides={'S': (1, 0)}"


class PointsByName(dict[str, Vec]):
    """Points by name: `pose["A"]`, or `pose.A`."""

    def __getattr__(self, name: str) -> Vec:
        if name not in self:
            raise AttributeError(f"there is no point {name!r}, only {list(self)}")
        return self[name]


@dataclass(frozen=True, eq=False, repr=False)
class Linkage(Mechanism):
    """Any linkage of mobility 1, planar or spherical, from one of its poses.

    `joints` maps a name to 2 coordinates (planar) or 3 (a spherical axis, of any length). `links`
    lists each link's joints, as a string of one-letter names or a tuple: first the frame, then
    the driver, at most 40 in all. A name on one link only is a tracer point; on three, a double
    joint. A joint is a pin, unless in the plane it is named in one of these:

    - `slides={"S": (dx, dy)}`: its two links slide along this direction of the given pose. Its
      point belongs to the later of them in `links`.
    - `gears={"W": ("M0", "M")}`: its two links are gears about these pins of a third link. Its
      point is the pitch point, between the pins or, for an internal gear, beyond them.

    With `lengths={"AB": 15, ("hip", "knee"): 40}` the coordinates are a sketch, and `joints`
    becomes the nearest pose with these distances, or arcs in radians. The frame's joints and the
    driver's direction stay, and so do the distances that are not named, but that a straight link
    stays straight.

    The input φ is the turn in the joint of frame and driver, or in the joint named by `drive`: of
    its later link against the earlier, from the given pose, in radians, counter-clockwise or
    right-handed. In a slide it is a length. The given pose picks the assembly, so it may not be a
    dead point or a change point. The motion passes change points smoothly and ends at the first
    dead point on either side. Redundant links are accepted if they move.

    >>> joints = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
    >>> linkage = Linkage(joints, ["AD", "AB", "BCK", "CD"])
    >>> psi, dpsi, ddpsi = linkage.transfer(np.radians(90), link=3)
    >>> print(f"{np.degrees(psi):.3f}°")
    23.578°
    """

    joints: Mapping[str, Coordinates]
    links: Sequence[Sequence[str]]
    _: KW_ONLY
    slides: Mapping[str, Coordinates] | None = None
    gears: Mapping[str, Sequence[str]] | None = None
    lengths: Mapping[Any, float] | None = None
    drive: str | None = None

    def __post_init__(self) -> None:
        joints = arguments.checked_joints(self.joints)
        links = arguments.checked_links(self.links, joints)
        slides = arguments.checked_slides(self.slides, joints, links)
        gears = arguments.checked_gears(self.gears, joints, links)
        lengths = arguments.checked_lengths(self.lengths, joints)
        self._store(joints=joints, links=links, slides=slides, gears=gears, lengths=lengths)
        try:
            graph = arguments.graph_of(links, slides, gears, self.drive)
            directions = {name: unit_vector(*parts) for name, parts in slides.items()}
            sketch = description = Description.of(graph, given_pose(joints), directions)
            if lengths:
                with np.errstate(all="ignore"):
                    description = with_lengths(sketch, {(*k,): x for k, x in lengths.items()})
            if description is not sketch:
                self._store(joints=_plain(description.given), slides=_plain(description.directions))
            if not self._symbolic:
                arguments.require_sound(description)
            # A given pose that picks no assembly is refused now, not at the first call.
            motion = (SampledMotion if self._symbolic else ExactMotion)(description)
        except ValueError as error:
            causes = ("rigid", "is loose", "no length", "dead point or change point")
            if not self.spherical and not slides and any(x in str(error) for x in causes):
                error.args = (f"{error}{_IF_IT_SLIDES}",)
            raise
        vars(self).update(_description=description, _motion=motion)

    if TYPE_CHECKING:

        @property
        def _description(self) -> Description: ...

        @property
        def _motion(self) -> Motion: ...

    def __repr__(self) -> str:
        given = ["joints", "links", *(name for name in _KEYWORDS if getattr(self, name))]
        return f"Linkage({', '.join(f'{name}={getattr(self, name)!r}' for name in given)})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(dict.fromkeys(_KEYWORDS) | state)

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
        """The turn of a link and its derivatives by φ: `(order + 1, *shape)`.

        It counts from the given pose, and never jumps. On the sphere, only a link on the frame
        has a turn.

        >>> joints = {"A": (0, 0), "B": (0, 3), "C": (4, 2), "D": (1, 0)}
        >>> drag_link = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> np.degrees(drag_link.transfer(np.radians([360, 720]), link=3)[0]).round(6)
        array([360., 720.])
        """
        link = checks.whole("link", link, 0, len(self.links) - 1)
        graph = self._description.graph
        on_frame = sorted({joint.links[1] for joint in graph.joints if joint.links[0] == 0})
        if self.spherical and link not in on_frame:
            raise ValueError(
                f"link must be one that turns about a joint of the frame, one of {on_frame}, not "
                f"{graph.named(link)}; `travel` gives the turn in any joint"
            )
        return self._derive(self._turn, phi, order, link)

    def travel(self, phi: Reals, joint: str, order: int = 2) -> Array:
        """The turn or travel in a joint and its derivatives by φ: `(order + 1, *shape)`.

        It is that of the joint's later link against its earlier one, from the given pose.

        >>> joints = {"A": (0, 0), "B": (1, 0), "C": (3.2, 0), "S": (3.2, 0)}
        >>> engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
        >>> print(f"{engine.travel(np.pi, 'S')[0]:.3f}")
        -2.000
        """
        graph = self._description.graph
        names = [name for name in self.joints if len(holders(graph.links, name)) == 2]
        names += [graph.drive.name] * (graph.drive.name not in names)
        if not isinstance(joint, str) or joint not in names:
            raise ValueError(
                f"joint must be one that joins two links, one of {names}, not {joint!r:.60}"
            )
        return self._derive(self._travel, phi, order, joint)

    def pose(self, phi: Reals) -> PointsByName:
        """Each joint as a point with an `x`, a `y` and on the sphere a `z`, shaped like `phi`.

        >>> crank = Linkage({"A": (0, 0), "B": (2, 0)}, ["A", "AB"])
        >>> print(f"{crank.pose(np.pi / 2).B.y:.3f}")
        2.000
        """
        points = {name: orders[0] for name, orders in self.positions(phi).items()}
        return PointsByName({n: p if isinstance(p, Vec) else Vec.of(p) for n, p in points.items()})

    def pole(self, phi: Reals, link: int, other: int = 0) -> Array:
        """The instant centre of a link against another, or against the frame: `(*shape, 2)`.

        It is infinite where the two only translate. Where they rest for an instant, it is the
        limit from both sides.

        >>> joints = {"A": (0, 0), "B": (0, 1), "C": (3, 2), "D": (4, 0)}
        >>> Linkage(joints, ["AD", "AB", "BC", "CD"]).pole(0, link=2).round(3) + 0
        array([0., 8.])
        """
        link, other = self._planar_link("link", link), self._planar_link("other", other)
        if link == other:
            raise ValueError(f"link and other must be two different links, but both are {link}")
        joints = self._description.graph.joints
        joint = next((j for j in joints if {*j.links} == {link, other}), None)
        if joint:
            place = self.positions(phi)[joint.name][0]
            return place + np.inf if isinstance(joint, Slide) else place
        return self._found(
            lambda state: pole_of(state, self._description.size),
            lambda at: LinkState.against(*self._states(at, link, other)),
            phi,
        )

    def inflection_circle(self, phi: Reals, link: int) -> tuple[Array, Array]:
        """The link's points whose paths are straight for the instant: `(centre, radius)`.

        Their shapes are `(*shape, 2)` and `shape`. Both are infinite where the link translates;
        about a fixed pivot the radius is zero.

        >>> joints = {"A": (0, 0), "B": (3, 0), "W": (4, 0)}
        >>> planet = Linkage(joints, ["AW", "AB", "BW"], gears={"W": "AB"})
        >>> print(f"{planet.inflection_circle(1.0, link=2)[1]:.4f}")
        0.6667
        """
        link, size = self._planar_link("link", link, least=1), self._description.size
        if pivot := self._pivot_of(link):
            centre = self.positions(phi)[pivot][0]
            return centre, np.abs(0 * centre[..., 0])

        def both_poles(state: LinkState) -> Vec:
            return Vec(*pole_of(state, size), *inflection_pole_of(state, size))

        found = self._found(both_poles, lambda at: self._states(at, link)[0], phi)
        pole, opposite = found[..., :2], found[..., 2:]
        across = opposite - np.where(np.isinf(pole), 0.0, pole)
        return (pole + opposite) / 2, np.linalg.norm(across, axis=-1) / 2

    def centre_of_curvature(self, phi: Reals, name: str) -> Array:
        """The centre of curvature of a point's path: `(*shape, 2)`.

        It is infinite where the path is straight, and the point itself in a cusp.

        >>> joints = {"A": (0, 0), "B": (0, 1), "C": (3, 2), "D": (4, 0), "K": (1, 3)}
        >>> Linkage(joints, ["AD", "AB", "BCK", "CD"]).centre_of_curvature(0, "K").round(3)
        array([1.129, 2.356])
        """
        self._require_planar()
        graph = self._description.graph
        links = {point: graph.carriers(point) for point in self.joints}
        moving = [point for point in self.joints if 0 not in links[point]]
        if not isinstance(name, str) or name not in moving:
            raise ValueError(f"name must be a point that moves, one of {moving}, not {name!r:.60}")
        if pivot := next(filter(None, map(self._pivot_of, links[name])), None):
            return self.positions(phi)[pivot][0]

        def states(at: Array) -> LinkState:
            places = [Vec.of(order) for order in self._derive(self._point, at, 2, name)]
            return LinkState.of(places, (0.0, 0.0, 0.0))

        return self._found(lambda x: curvature_centre_of(x, self._description.unit), states, phi)

    def forces(
        self,
        phi: Reals,
        speed: Reals = 0,
        *,
        masses: Mapping[int, tuple[float, Coordinates | str, float]] | None = None,
        loads: Mapping[str, Coordinates] | None = None,
        torques: Mapping[int, Reals] | None = None,
        gravity: Coordinates | None = None,
        pressure_angle: float = np.pi / 9,
    ) -> Forces:
        """The drive and the joint forces at a steady input speed, without friction.

        Use one set of units, such as m, kg, N and rad/s. `masses` maps a link's number to
        `(mass, centre, inertia about it)`; the centre is (x, y) in the given pose, or one of the
        link's points. `loads` maps a point to a force, which at a joint acts on its last link.
        `torques` maps a link to a counter-clockwise torque. Loads and torques may have a value for
        each `phi`: such a load is `(*shape, 2)`, or a tuple of all x and all y. Masses count only
        with a `speed`, or with the vector `gravity`. Gears have this `pressure_angle` (20°).

        The result has these members:

        - `drive`: the torque, or in a slide the force, that the drive supplies in the input's
          positive sense, shaped like `phi`.
        - `on(link, joint)`: the force of the joint on the link, without the drive's own,
          `(*shape, 2)`. It raises `ValueError` if redundant links leave that force open.
        - `moment(link, joint)`: the moment of a slide on the link, about the slide's point.
        - `shaking_force`: what the masses' inertia puts on the frame, `(*shape, 2)`.

        In a dead point all are NaN, and in a change point the joint forces, with a warning.

        >>> joints = {"A": (0, 0), "B": (0, 0.3), "C": (0.4, 0), "S": (0.4, 0)}
        >>> engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
        >>> forces = engine.forces(0, loads={"C": (100, 0)})
        >>> print(f"{forces.drive:.1f} N m", forces.on(3, "C").round(1))
        30.0 N m [-100.   75.]
        """
        self._require_planar()
        description = self._description
        given = speed, masses, loads, torques, gravity, pressure_angle
        loading, angles = checked_loading(description, *given), checks.real_array("phi", phi)
        states = self._states(angles, *range(len(self.links)))
        dead = at_dead_point(angles, self.input_range, description)
        return Forces(description, states, loading, dead)

    @property
    def input_range(self) -> tuple[Number, Number]:
        """The dead points on either side of the given pose; ±inf where the input has none.

        A block that runs off to infinity ends the range just before that.
        """
        return self._motion.limits

    @property
    def period(self) -> Number:
        """The driver's angle after which the motion repeats, in whole turns; else inf."""
        return self._motion.period

    @property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """The links in their order of solving: two in a dyad, four in a triad."""
        return tuple(group.links for group in solving_order(self._description))

    @property
    def spherical(self) -> bool:
        """Whether the joints are axes through one point."""
        return len(next(iter(self.joints.values()))) == 3

    @cached_property
    def structure(self) -> Structure:
        """Which links each joint connects; the outputs are the other links on the frame."""
        return self._description.graph.structure(self.spherical)

    def _points(self, phi: Number) -> tuple[Vec, ...]:
        return tuple(self._motion.points(phi).values())

    def _point(self, phi: Number, name: str) -> Vec:
        return self._motion.points(phi)[name]

    def _placed(self, phi: Number, *links: int) -> tuple[Any, ...]:
        return placed_links(self._description, self._motion, phi, links)

    def _states(self, phi: Array, *links: int) -> list[LinkState]:
        found = self._derive(self._placed, phi, 2, *links)
        pairs = zip(found[::2], found[1::2], strict=True)
        return [LinkState.of([*map(Vec.of, places)], turns) for places, turns in pairs]

    def _found(
        self, formula: Callable[[LinkState], Vec], states: Callable[[Array], LinkState], phi: Reals
    ) -> Array:
        instants = Instants(states, self.input_range, self._description)
        return instants.found(formula, checks.real_array("phi", phi))

    def _require_planar(self) -> None:
        if self.spherical:
            raise ValueError("poles, curvature and forces need a planar linkage, not a spherical")

    def _planar_link(self, name: str, link: int, least: int = 0) -> int:
        self._require_planar()
        return checks.whole(name, link, least, len(self.links) - 1)

    def _pivot_of(self, link: int) -> str | None:
        joints = self._description.graph.joints
        return next((j.name for j in joints if isinstance(j, Pin) and j.links == (0, link)), None)

    def _turn(self, phi: Number, link: int) -> Number:
        return self._motion.turn(phi, link)

    def _travel(self, phi: Number, joint: str) -> Number:
        return self._motion.travel(phi, joint)

    @cached_property
    def _reach_in_words(self) -> str | None:
        if self.input_range == (-np.inf, np.inf):
            return None
        if self._description.graph.drive.is_stroke:
            low, high = (f"{end:.6g}" for end in self.input_range)
        else:
            low, high = (f"{np.degrees(end):.3f}°" for end in self.input_range)
        return f"the driver reaches from {low} to {high}, counted from the given pose"

    def _numbers(self) -> Iterator[tuple[str, Any]]:
        points = (*self.joints.items(), *(self.slides or {}).items())
        return ((name, x) for name, point in points for x in point)

    def _identity(self) -> Hashable:
        slides = frozenset((self.slides or {}).items())
        return frozenset(self.joints.items()), slides, self._description.graph


def _plain(points: Mapping[str, Vec]) -> arguments.Joints:
    return arguments.Frozen({name: tuple(map(float, point)) for name, point in points.items()})


def description_of(linkage: Linkage) -> Description:
    return linkage._description


def motion_of(linkage: Linkage) -> Motion:
    """The linkage's formulas themselves, which neither check nor warn."""
    return linkage._motion


def linkage_like(description: Description) -> Linkage:
    graph = description.graph
    gears = {joint.name: joint.centres for joint in graph.joints if isinstance(joint, Mesh)}
    return Linkage(
        description.given,
        graph.links,
        slides=description.directions,
        gears=gears,
        drive=graph.drive.name,
    )
