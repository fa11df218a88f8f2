"""Checks the masses and loads that a user puts on a linkage."""

import reprlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ...calculus import Array, Number, Vec
from .. import checks
from .description import Description, holders
from .joints import Mesh
from .state import LinkState


class Mass(NamedTuple):
    """A link's mass, its centre in the given pose, and its moment of inertia about that."""

    mass: Number
    centre: Vec
    inertia: Number

    def wrench(self, link: LinkState, centre: Vec, speed: Number, gravity: Vec) -> Vec:
        """Its weight and d'Alembert's forces, about the state's point; `centre` is as it is now."""
        force = (gravity - link.shifted_to(centre).acceleration * speed**2) * self.mass
        return Vec(*force, (centre - link.at).wedge(force) - self.inertia * link.gain * speed**2)


class Load(NamedTuple):
    link: int
    point: str
    force: Vec


class Loading(NamedTuple):
    speed: Number
    masses: dict[int, Mass]
    loads: list[Load]
    torques: dict[int, Array]
    gravity: Vec
    pressure_angle: float

    def shape_with(self, lost: Array) -> tuple[int, ...]:
        """That of the results. A load may be NaN only where the pose is `lost` anyway."""
        named = [("speed", self.speed), *(("gravity", x) for x in self.gravity)]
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
) -> Loading:
    def by_link(name: str, given: Any, example: str) -> dict[int, Any]:
        last, what = len(description.graph.links) - 1, f"a key of {name}, a link's number,"
        return {checks.whole(what, k, 0, last): x for k, x in _dict(name, given, example).items()}

    masses = by_link("masses", masses, "{2: (mass, (x, y), inertia)}")
    loads = _dict("loads", loads, "{'K': (fx, fy)}")
    torques = by_link("torques", torques, "{3: -10}")
    slope = checks.angle("pressure_angle", pressure_angle, 0, np.pi / 3)
    return Loading(
        checks.real_array("speed", speed).copy(),
        {link: _mass(description, link, entry) for link, entry in masses.items()},
        [_load(description, point, force) for point, force in loads.items()],
        {link: checks.real_array(f"torques[{link}]", x).copy() for link, x in torques.items()},
        Vec(0.0, 0.0) if gravity is None else _vector("gravity", gravity, "(0, -9.81)"),
        checks.single("pressure_angle", slope),
    )


def _dict(name: str, given: Any, example: str) -> Mapping[Any, Any]:
    if given is not None and not isinstance(given, Mapping):
        raise ValueError(f"{name} must be a dict such as {example}, not {reprlib.repr(given)}")
    return given or {}


def _vector(name: str, value: Any, example: str) -> Vec:
    """An array has x and y on its last axis; a tuple may also hold a row of each."""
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


def _mass(description: Description, link: int, entry: Any) -> Mass:
    what, points = f"masses[{link}]", description.graph.links[link]
    if not isinstance(entry, tuple | list) or len(entry) != 3:
        raise ValueError(f"{what} must be (mass, centre, inertia), not {reprlib.repr(entry)}")
    mass, centre, inertia = entry
    if isinstance(centre, str) and centre in points:
        centre = description.given[centre]
    place = np.empty(0) if isinstance(centre, str) else checks.number(f"{what}'s centre", centre)
    if np.shape(place) != (2,) or np.max(np.abs(place)) > checks.LONGEST:
        raise ValueError(
            f"{what}'s centre must be (x, y) in the given pose, or one of the link's points "
            f"{list(points)}, not {reprlib.repr(centre)}"
        )
    mass = checks.one_length(f"{what}'s mass", mass, zero=True)
    return Mass(mass, Vec.of(place), checks.one_length(f"{what}'s inertia", inertia, zero=True))


def _load(description: Description, point: Any, force: Any) -> Load:
    graph = description.graph
    names = [name for name in description.given if not isinstance(graph.joint(name), Mesh)]
    if point not in names:
        raise ValueError(
            f"a key of loads must be one of the points {names}, not {reprlib.repr(point)}"
        )
    vector = _vector(f"loads[{point!r}]", force, "(0, -100)")
    return Load(holders(graph.links, point)[-1], point, vector)
