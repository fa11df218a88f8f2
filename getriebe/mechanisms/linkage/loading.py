"""Checks the masses and loads that a user puts on a linkage."""

import reprlib
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Array, Number, Vec
from .. import checks
from .arguments import checked_dict
from .description import Description, links_with
from .joints import Mesh
from .lines import Pair, direction_of, link_number, pair_of
from .state import LinkState


class Mass(NamedTuple):
    """A link's mass, its centre in the given pose, and its moment of inertia about that centre."""

    mass: Number
    centre: Vec
    inertia: Number

    def wrench(
        self, link: LinkState, centre: Vec, speed: Number, gravity: Vec, acceleration: Number = 0.0
    ) -> Vec:
        """The weight, the inertia force and their moment about the point of `link`.

        `centre` is the present position of the centre of mass. The moment includes the inertia
        torque. `speed` and `acceleration` are those of the input.
        """
        moving = link.shifted_to(centre).in_time(speed, acceleration)
        force = (gravity - moving.acceleration) * self.mass
        return Vec(*force, (centre - link.at).wedge(force) - self.inertia * moving.alpha)


class Load(NamedTuple):
    link: int
    point: str
    force: Vec


class Spring(NamedTuple):
    """`law` is the pair (stiffness, free length), or a function from length to tension."""

    ends: Pair
    law: tuple[float, float] | Callable[[Any], Any]

    def tension(self, length: Number) -> Number:
        if not callable(self.law):
            stiffness, free_length = self.law
            return stiffness * (length - free_length)
        # One length at a time, so that the function may use `if` and `math`.
        what, tensions = f"the tension of the spring {self.ends}", np.full(np.shape(length), np.nan)
        for index, value in np.ndenumerate(length):
            if not np.isnan(value):
                tensions[index] = checks.single(what, checks.number(what, self.law(float(value))))
        return tensions


class Loading(NamedTuple):
    """The checked arguments of `Linkage.forces`."""

    speed: Number
    acceleration: Number
    springs: list[Spring]
    masses: dict[int, Mass]
    loads: list[Load]
    torques: dict[int, Array]
    gravity: Vec
    pressure_angle: float

    def arguments(self) -> dict[str, Any]:
        """The keyword arguments of `Linkage.forces` that give this loading."""
        return self._asdict() | {
            "springs": dict(self.springs),
            "masses": {k: (x.mass, tuple(x.centre), x.inertia) for k, x in self.masses.items()},
            "loads": {load.point: load.force.to_array() for load in self.loads},
            "gravity": self.gravity.to_array(),
        }

    def shape_with(self, lost: Array) -> tuple[int, ...]:
        """The shape of the results. A load may be NaN only where the pose is `lost` anyway."""
        named = [("speed", self.speed), ("acceleration", self.acceleration)]
        named += [("gravity", x) for x in self.gravity]
        named += [(f"loads[{load.point!r}]", x) for load in self.loads for x in load.force]
        named += [(f"torques[{link}]", torque) for link, torque in self.torques.items()]
        shape = lost.shape
        for name, value in named:
            try:
                shape = np.broadcast_shapes(shape, np.shape(value))
            except ValueError:
                raise ValueError(
                    f"{name} must have one value, or one for each phi: its values have the shape "
                    f"{np.shape(value)}, and the poses {shape}"
                ) from None
            if not np.all((np.abs(value) <= checks.LONGEST) | (np.isnan(value) & lost)):
                raise ValueError(f"{name} must be finite, and within ±{checks.LONGEST:g}")
        return shape


def checked_loading(
    description: Description,
    speed: Any,
    masses: Any,
    loads: Any,
    torques: Any,
    gravity: Any,
    pressure_angle: Any,
    acceleration: Any,
    springs: Any,
) -> Loading:
    def by_link(name: str, given: Any, example: str) -> dict[int, tuple[Any, Any]]:
        """For each link's number, the key that names the link, and its value."""
        found: dict[int, tuple[Any, Any]] = {}
        for key, value in checked_dict(name, given, example).items():
            link = link_number(f"a key of {name}", key, description)
            if link in found:
                raise ValueError(f"{name} has {found[link][0]!r} and {key!r}, which are one link")
            found[link] = key, value
        return found

    masses = by_link("masses", masses, "{'AB': (mass, (u, v), inertia)}")
    loads = checked_dict("loads", loads, "{'K': (fx, fy)}")
    torques = by_link("torques", torques, "{3: -10}")
    springs = checked_dict("springs", springs, "{'PQ': (stiffness, free_length)}")
    pressure_angle = checks.angle("pressure_angle", pressure_angle, 0, np.pi / 3)
    return Loading(
        checks.real_array("speed", speed).copy(),
        checks.real_array("acceleration", acceleration).copy(),
        [_spring(description, ends, law) for ends, law in springs.items()],
        {link: _mass(description, link, *entry) for link, entry in masses.items()},
        [_load(description, point, force) for point, force in loads.items()],
        {k: checks.real_array(f"torques[{key!r}]", x).copy() for k, (key, x) in torques.items()},
        Vec(0.0, 0.0) if gravity is None else _vector("gravity", gravity, "(0, -9.81)"),
        checks.single("pressure_angle", pressure_angle),
    )


def _vector(name: str, value: Any, example: str) -> Vec:
    """Accepts an array with x and y on its last axis, or a tuple of all x and all y."""
    is_pair = isinstance(value, tuple | list | Vec) and len(value) == 2
    if is_pair:
        x, y = (checks.real_array(name, part).copy() for part in value)
        of_arrays, is_list = isinstance(next(iter(value)), np.ndarray), isinstance(value, list)
        if not x.shape == y.shape == (2,) or (of_arrays and not is_list):
            return Vec(x, y)
        if of_arrays or not is_list:
            raise ValueError(
                f"{name} could be two vectors, or two x and two y: pass an array with x and y on "
                f"its last axis, not {reprlib.repr(value)}"
            )
    array = checks.real_array(name, value)
    if array.shape[-1:] != (2,):
        raise ValueError(
            f"{name} must be a vector such as {example}, or an array with x and y on its last "
            f"axis, not {reprlib.repr(value)}"
        )
    return Vec.of(array.copy())


def _mass(description: Description, link: int, key: Any, entry: Any) -> Mass:
    what, given = f"masses[{key!r}]", description.given
    if not isinstance(entry, tuple | list) or len(entry) != 3:
        raise ValueError(f"{what} must be (mass, centre, inertia), not {reprlib.repr(entry)}")
    mass, centre, inertia = entry
    points, is_line = description.graph.listed[link], isinstance(key, str | tuple)
    if isinstance(centre, str) and centre in points:
        place = given[centre]
    else:
        array = (
            np.empty(0) if isinstance(centre, str) else checks.number(f"{what}'s centre", centre)
        )
        if np.shape(array) != (2,) or np.max(np.abs(array)) > checks.LONGEST:
            form = (
                "(u, v) along the line and to its left" if is_line else "(x, y) in the given pose"
            )
            raise ValueError(
                f"{what}'s centre must be {form}, or one of the link's points {list(points)}, "
                f"not {reprlib.repr(centre)}"
            )
        place = Vec.of(array)
        if is_line:
            line = pair_of(what, key, given)
            place = given[line[0]] + direction_of(line, description).times(place)
    mass = checks.one_length(f"{what}'s mass", mass, zero=True)
    return Mass(mass, place, checks.one_length(f"{what}'s inertia", inertia, zero=True))


def loaded_link(description: Description, point: str) -> int:
    """The link on which a force at this point acts. At a joint that is the last of its links."""
    return links_with(description.graph.listed, point)[-1]


def _points_on_links(description: Description) -> list[str]:
    """The user's points, except for pitch points, which do not move with their gears."""
    graph = description.graph
    listed = (name for name in description.given if links_with(graph.listed, name))
    return [name for name in listed if not isinstance(graph.joint(name), Mesh)]


def _load(description: Description, point: Any, force: Any) -> Load:
    names = _points_on_links(description)
    if point not in names:
        raise ValueError(
            f"a key of loads must be one of the points {names}, not {reprlib.repr(point)}"
        )
    vector = _vector(f"loads[{point!r}]", force, "(0, -100)")
    return Load(loaded_link(description, point), point, vector)


def _spring(description: Description, key: Any, law: Any) -> Spring:
    what, graph = f"springs[{key!r}]", description.graph
    first, second = ends = pair_of("a key of springs", key, _points_on_links(description))
    if shared := set(graph.carriers(first)) & set(graph.carriers(second)):
        raise ValueError(
            f"{what} must join points of two different links, but both its ends are on "
            f"{graph.named(min(shared))}"
        )
    if callable(law):
        return Spring(ends, law)
    if not isinstance(law, tuple | list) or len(law) != 2:
        raise ValueError(
            f"{what} must be (stiffness, free_length), or a function that gives the tension for a "
            f"length, not {reprlib.repr(law)}"
        )
    stiffness = checks.one_length(f"{what}'s stiffness", law[0], zero=True)
    return Spring(ends, (stiffness, checks.one_length(f"{what}'s free length", law[1], zero=True)))
