"""The general linkage, described by its joints and its links."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Number, Reals, Vec, is_symbolic
from .. import checks
from ..base import Mechanism
from ..structure import Structure
from . import arguments
from .construction import Construction, with_hint
from .description import Description, links_with
from .exact import ExactMotion
from .forces import Forces
from .instant import State
from .joints import Mesh, Pin, Slide
from .lines import Line, line_from, link_number
from .loading import checked_loading
from .motion import Motion
from .order import solving_order
from .poles import Instants, curvature_centre_of, inflection_pole_of, pole_of
from .sampled import SampledMotion
from .state import LinkState, placed_links

Coordinates = Sequence[Number] | NDArray[Any] | Vec

SpringLaw = tuple[float, float] | Callable[[float], float]

_KEYWORDS = ("slides", "gears", "lengths", "drive", "slots", "teeth")


class PointsByName(dict[str, Vec]):
    """Points by name: `pose["A"]`, or `pose.A`."""

    def __getattr__(self, name: str) -> Vec:
        if name not in self:
            raise AttributeError(f"there is no point {name!r}, only {list(self)}")
        return self[name]


@dataclass(frozen=True, eq=False, repr=False)
class Linkage(Mechanism):
    """A planar or spherical linkage with one degree of freedom, described by one of its poses.

    The pose that you describe is called the *given pose*. It selects the assembly, so it may not
    be a dead point or a change point. From there the linkage moves smoothly through change points,
    and stops at the first dead point on either side. Redundant links are accepted if they move.

    The input φ is the rotation in the driven joint, in radians and measured from the given pose.
    It is that of the joint's later link (later in `links`) relative to the earlier one, positive
    if counter-clockwise or right-handed. For a slide or a cylinder, φ is a displacement. The
    method `at` takes the driver's angle from the x axis instead, as a textbook does.

    In the methods, `shape` is the shape of `phi`. A link is named by its number in `links`, or by
    a *line*: two of its points, such as `("A0", "A")` or `"A0A"`.

    Parameters
    ----------
    joints : dict
        The coordinates of each named point: (x, y) in the plane, or an axis (x, y, z) of any
        length on the sphere. All lengths are in one unit of your choice.
    links : sequence
        The points of each link, as a string of one-letter names or as a tuple of names. The frame
        comes first and the driver second; there may be 40 links. A point on two links is a pin
        joint, on three a double joint, and on one link only a tracer point.
    slides : dict, optional
        `{"S": (dx, dy)}` makes S a prismatic joint, whose two links slide along this direction of
        the given pose. The point S moves with the later of the two.
    gears : dict, optional
        `{"W": ("M0", "M")}` makes the two links of W gears, which turn about these two pins of a
        third link. W is the pitch point. It lies between the pins, or beyond them for an internal
        gear. If one of the two names is a slide, that link is a rack.
    lengths : dict, optional
        `{"AB": 15}` gives distances on links, or arcs in radians. The coordinates are then only a
        sketch, and the given pose is the nearest one with these lengths. The frame's joints, the
        driver's direction and all distances that are not named stay as they are in the sketch,
        except that a straight link stays straight.
    drive : str or tuple of str, optional
        The driven pin or slide; by default the joint of frame and driver. A tuple `("G", "B")`
        is a cylinder between points of two links, which needs no links of its own.
    slots : dict, optional
        `{"C": "AG"}` lets the point C run in a straight slot along the line AG of another link.
        With `lengths`, C is moved onto that line.
    teeth : dict, optional
        `{"W": (20, 60)}` gives the numbers of teeth of a mesh, in the order of its pins in `gears`.
        The coordinates of W then only tell an external mesh from an internal one.

    Raises
    ------
    ValueError
        If the description does not make a mechanism with one degree of freedom.

    Notes
    -----
    The linkage is split into Assur groups. Groups of two links (dyads) are solved in closed form,
    and larger ones by numerical continuation.

    Examples
    --------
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
    drive: str | tuple[str, str] | None = None
    slots: Mapping[str, Line] | None = None
    teeth: Mapping[str, tuple[int, int]] | None = None

    def __post_init__(self) -> None:
        joints = arguments.checked_joints(self.joints)
        links = arguments.checked_links(self.links, joints)
        gears = arguments.checked_gears(self.gears, joints, links)
        self._store(
            joints=joints,
            links=links,
            slides=(slides := arguments.checked_slides(self.slides, joints, links)),
            gears=gears,
            lengths=arguments.checked_lengths(self.lengths, joints),
            drive=tuple(self.drive) if isinstance(self.drive, list) else self.drive,
            slots=arguments.checked_slots(self.slots, joints),
            teeth=arguments.checked_teeth(self.teeth, gears, slides),
        )
        try:
            construction = Construction.of(self)
            description = construction.description()
            if description.given is not construction.points or self.teeth:
                self._store(joints=_plain(description.given, joints))
            if description.directions is not construction.directions:
                self._store(slides=_plain(description.directions, slides))
            if not self._symbolic:
                arguments.require_sound(description)
            # A given pose that selects no assembly is refused now, not at the first call.
            motion = (SampledMotion if self._symbolic else ExactMotion)(description)
        except ValueError as error:
            error.args = (with_hint(str(error), self),)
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

    def at(self, input: Reals, speed: Reals = 1, acceleration: Reals = 0) -> State:
        """The positions, velocities and accelerations of a planar linkage for a given input.

        Parameters
        ----------
        input : float or array
            For a drive at a pin of the frame, the driver's angle from the x axis, in radians. This
            is the direction of the line from that pin to the next point listed on the driver.
            Whole turns are added if that brings the angle into reach. For a cylinder, the input is
            its length. For any other drive it is φ.
        speed : float or array
            The input's speed, in rad/s or in units of length per second.
        acceleration : float or array
            The input's acceleration, in rad/s² or in units of length per second squared.

        Returns
        -------
        State
            The three arguments broadcast to its shape. Where the input is out of reach, its
            values are NaN, and there is one `UnreachableWarning`.

        Examples
        --------
        >>> joints = {"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}
        >>> parallelogram = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> parallelogram.at(np.radians(60), speed=10).velocity("C").round(3)
        array([-8.66,  5.  ])
        """
        self._require_planar()
        drive, given = self._description.graph.drive, self._description.given
        zero: Number = 0.0
        if isinstance(self.drive, tuple):
            zero = (given[self.drive[1]] - given[self.drive[0]]).norm()
        elif drive.links[0] == 0 and not drive.is_stroke:
            line = line_from(drive.name, drive.links[1], self._description)
            zero = (given[line[1]] - given[line[0]]).angle() if line else 0.0
        return State(self, float(zero), input, speed, acceleration)

    def positions(self, phi: Reals, order: int = 0) -> dict[str, Array]:
        """The position of every point, and its derivatives with respect to φ.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        order : int
            The highest derivative that is wanted, from 0 to 20.

        Returns
        -------
        dict of ndarray, each of shape (order + 1, *shape, 2)
            The coordinates by the point's name. On the sphere they are unit axes, with 3 parts.

        Examples
        --------
        >>> joints = {"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}
        >>> parallelogram = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> position, velocity = parallelogram.positions(np.pi / 2, order=1)["C"]
        >>> print(f"{position[0]:.3f} {velocity[1]:.3f}")
        1.000 -1.000
        """
        results = self._derive(self._joints, phi, order)
        if self._symbolic or is_symbolic(phi):
            results = zip(*results, strict=True)
        return dict(zip(self.joints, results, strict=True))

    def transfer(self, phi: Reals, link: int | Line, order: int = 2) -> Array:
        """The rotation of a link from the given pose, and its derivatives with respect to φ.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        link : int or line
            The link. On the sphere it must be one that turns about a joint of the frame.
        order : int
            The highest derivative that is wanted, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            The rotation in radians, continuous over any number of turns, and its derivatives.

        Examples
        --------
        >>> joints = {"A": (0, 0), "B": (0, 3), "C": (4, 2), "D": (1, 0)}
        >>> drag_link = Linkage(joints, ["AD", "AB", "BC", "CD"])
        >>> np.degrees(drag_link.transfer(np.radians([360, 720]), link=3)[0]).round(6)
        array([360., 720.])
        """
        link = link_number("link", link, self._description)
        graph = self._description.graph
        on_frame = sorted({joint.links[1] for joint in graph.joints if joint.links[0] == 0})
        if self.spherical and link not in on_frame:
            raise ValueError(
                f"link must be one that turns about a joint of the frame, one of {on_frame}, not "
                f"{graph.named(link)}; `travel` gives the rotation in any joint"
            )
        return self._derive(self._turn, phi, order, link)

    def travel(self, phi: Reals, joint: str, order: int = 2) -> Array:
        """The relative motion in a joint, and its derivatives with respect to φ.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        joint : str
            A joint of two links, or a pin in a slot.
        order : int
            The highest derivative that is wanted, from 0 to 20.

        Returns
        -------
        ndarray, shape (order + 1, *shape)
            The rotation (in radians) or the displacement of the joint's later link relative to its
            earlier link, measured from the given pose. For a slot it is the pin's displacement.

        Examples
        --------
        >>> joints = {"A": (0, 0), "B": (1, 0), "C": (3.2, 0), "S": (3.2, 0)}
        >>> engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
        >>> print(f"{engine.travel(np.pi, 'S')[0]:.3f}")
        -2.000
        """
        graph = self._description.graph
        slots = {slot.point: slot.slide for slot in graph.slots}
        others = (graph.drive.name, *slots)
        names = [x for x in self.joints if len(links_with(self.links, x)) == 2 or x in others]
        if not isinstance(joint, str) or joint not in names:
            raise ValueError(
                f"joint must be one that joins two links, one of {names}, not {joint!r:.60}"
            )
        return self._derive(self._travel, phi, order, slots.get(joint, joint))

    def pose(self, phi: Reals) -> PointsByName:
        """The position of every point, as a vector with the members `x` and `y`.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.

        Returns
        -------
        dict of Vec
            The points by name, as `pose["A"]` or `pose.A`. Each coordinate has the shape `shape`.
            On the sphere there is a `z` too.

        Examples
        --------
        >>> crank = Linkage({"A": (0, 0), "B": (2, 0)}, ["A", "AB"])
        >>> print(f"{crank.pose(np.pi / 2).B.y:.3f}")
        2.000
        """
        points = {name: orders[0] for name, orders in self.positions(phi).items()}
        return PointsByName({n: p if isinstance(p, Vec) else Vec.of(p) for n, p in points.items()})

    def pole(self, phi: Reals, link: int | Line, other: int | Line = 0) -> Array:
        """The instant centre (pole) of one link relative to another.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        link, other : int or line
            The two links. By default the other one is the frame.

        Returns
        -------
        ndarray, shape (*shape, 2)
            Its coordinates. They are infinite where the relative motion is a translation. Where
            the links are at relative rest for an instant, they are the limit from both sides.

        Examples
        --------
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

    def inflection_circle(self, phi: Reals, link: int | Line) -> tuple[Array, Array]:
        """The inflection circle: the points of a link whose paths have no curvature now.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        link : int or line
            A moving link.

        Returns
        -------
        centre : ndarray, shape (*shape, 2)
            The centre of the circle. It is infinite where the link translates.
        radius : ndarray, shape `shape`
            The radius. It is zero for a link that turns about a fixed pivot.

        Examples
        --------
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
        """The centre of curvature of a point's path.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        name : str
            A point that moves.

        Returns
        -------
        ndarray, shape (*shape, 2)
            Its coordinates. They are infinite where the path is straight. In a cusp they are those
            of the point itself.

        Examples
        --------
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
        masses: Mapping[Any, tuple[float, Coordinates | str, float]] | None = None,
        loads: Mapping[str, Coordinates] | None = None,
        torques: Mapping[Any, Reals] | None = None,
        gravity: Coordinates | None = None,
        pressure_angle: float = np.pi / 9,
        acceleration: Reals = 0,
        springs: Mapping[Any, SpringLaw] | None = None,
    ) -> Forces:
        """The driving torque and the joint forces that a given motion needs, without friction.

        Use one consistent set of units, such as m, kg, s and N. Masses have an effect only if
        there is a `speed`, an `acceleration` or `gravity`.

        Parameters
        ----------
        phi : float or array
            The input, measured from the given pose.
        speed : float or array
            The input's speed, in rad/s; for a slide or a cylinder, in units of length per second.
        masses : dict, optional
            `{link: (mass, centre, inertia)}`, with the moment of inertia about the centre of mass.
            If the key is a line, the centre `(u, v)` lies u along that line from its first point,
            and v to the left of it. If the key is a number, the centre is `(x, y)` in the given
            pose. With either key, the centre may be the name of one of the link's points. A slider
            is named by its pin and its slide, as in `{"CS": (mass, "C", 0)}`.
        loads : dict, optional
            `{point: (fx, fy)}`. At a joint, a load acts on the last of the joint's links. A load
            that varies is an array of shape `(*shape, 2)`, or a tuple of all fx and all fy.
        torques : dict, optional
            `{link: torque}`, positive if counter-clockwise. A torque may have the shape `shape`.
        gravity : (float, float), optional
            The acceleration of gravity as a vector, such as `(0, -9.81)`.
        pressure_angle : float
            The pressure angle of all gears, in radians. The default is 20°.
        acceleration : float or array
            The input's acceleration, in rad/s² or in units of length per second squared.
        springs : dict, optional
            `{"PQ": (stiffness, free_length)}` puts a spring between points of two links. In place
            of the pair, a function may give the tension for a length, as for a gas strut.

        Returns
        -------
        Forces
            Its members are `drive`, `on(link, joint)`, `moment(link, joint)` and `shaking_force`.

        Warns
        -----
        UnreachableWarning
            In a dead point, where all results are NaN, and in a change point, where the joint
            forces are NaN.

        Examples
        --------
        >>> joints = {"A": (0, 0), "B": (0, 0.3), "C": (0.4, 0), "S": (0.4, 0)}
        >>> engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
        >>> forces = engine.forces(0, loads={"C": (100, 0)})
        >>> print(f"{forces.drive:.1f} N m", forces.on(3, "C").round(1))
        30.0 N m [-100.   75.]
        """
        self._require_planar()
        given = speed, masses, loads, torques, gravity, pressure_angle, acceleration, springs
        loading = checked_loading(self._description, *given)
        return Forces(self, checks.real_array("phi", phi), loading)

    @property
    def input_range(self) -> tuple[Number, Number]:
        """The least and the greatest input φ, which are the dead points next to the given pose.

        A limit is infinite if the input has none. If a slider would run off to infinity, the range
        ends just before that.
        """
        return self._motion.limits

    @property
    def period(self) -> Number:
        """The input after which the motion repeats: a multiple of 2π, or inf if it never does."""
        return self._motion.period

    @property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """The numbers of the links in each Assur group, in the order in which they are solved."""
        groups = (group.links for group in solving_order(self._description))
        return tuple(tuple(k for k in links if k < len(self.links)) for links in groups)

    @property
    def spherical(self) -> bool:
        """Whether this is a spherical linkage, whose joints are axes through one point."""
        return len(next(iter(self.joints.values()))) == 3

    @cached_property
    def structure(self) -> Structure:
        """Which links each joint connects, with the counts of links and joints and the mobility."""
        return self._description.graph.structure_as_stated(self.spherical)

    def _joints(self, phi: Number) -> tuple[Vec, ...]:
        points = self._motion.points(phi)
        return tuple(points[name] for name in self.joints)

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
            raise ValueError("states, poles, curvature and forces need a planar linkage")

    def _planar_link(self, name: str, link: int | Line, least: int = 0) -> int:
        self._require_planar()
        return link_number(name, link, self._description, least)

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


def _plain(points: Mapping[str, Vec], names: Iterable[str]) -> arguments.Vectors:
    return arguments.Frozen({name: tuple(map(float, points[name])) for name in names})


def description_of(linkage: Linkage) -> Description:
    return linkage._description


def motion_of(linkage: Linkage) -> Motion:
    """The linkage's bare formulas, which neither check their input nor warn."""
    return linkage._motion


def with_added_links(linkage: Linkage) -> Linkage:
    """The linkage as it is solved and drawn, with its cylinder and the blocks of its slots."""
    description = linkage._description
    if not description.graph.added:
        return linkage
    whole = object.__new__(Linkage)
    vars(whole).update(
        linkage.__getstate__(),
        joints=_plain(description.given, description.given),
        links=description.graph.links,
        slides=_plain(description.directions, description.directions),
        lengths=Construction.of(linkage).lengths,
        _description=replace(description, graph=description.graph._replace(added=0)),
        _motion=linkage._motion,
        structure=description.graph.structure(),
    )
    return whole


def linkage_like(description: Description) -> Linkage:
    """The linkage of a description, in which all links count as the user's."""
    graph = description.graph
    gears = {joint.name: joint.centres for joint in graph.joints if isinstance(joint, Mesh)}
    return Linkage(
        description.given,
        graph.links,
        slides=description.directions,
        gears=gears,
        drive=graph.drive.name,
    )
