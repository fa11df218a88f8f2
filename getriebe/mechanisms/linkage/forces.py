"""The drive and the joint forces that a given motion needs, without friction.

The drive follows from the balance of power alone (the principle of virtual work). The joint forces
are the Lagrange multipliers: the factors by which the rows of the Jacobian, read as forces and
moments, keep each link in equilibrium. A wrench is a force with its moment, as a `Vec` of three.
"""

import reprlib
import warnings
from collections.abc import Iterator
from functools import cached_property
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Number, Vec
from ..base import UnreachableWarning, warn_of_lost_poses
from .description import links_with
from .joints import Constraint, Mesh, Row, Slide, linearised
from .lines import Line, link_number
from .loading import Load, Loading, loaded_link
from .motion import at_dead_point
from .placement import ByAngle
from .pose import Poses
from .state import anchor_of

if TYPE_CHECKING:
    from .linkage import Linkage

# A load that grows by this factor on its way to the joints has met a singular pose.
_UNBOUNDED = 1e9
# A self-stress is a set of joint forces that balance each other. Less than this counts as none.
_UNTOUCHED = 1e-6
# To limit memory, only so many entries of the Jacobians are computed at one time.
_AT_ONCE = 2**21


class Reaction(NamedTuple):
    """The wrenches that a joint exerts on its links for a multiplier of 1, about their anchors."""

    joint: Constraint
    row: Row


class Forces:
    """The driving torque and the joint forces of a planar linkage.

    `Linkage.forces` and `State.forces` return it. Below, `shape` is the shape to which the inputs,
    the speed and the loads broadcast. The units are those of the arguments.
    """

    def __init__(self, linkage: "Linkage", phi: Array, loading: Loading) -> None:
        description, self._linkage, self._phi = linkage._description, linkage, phi.copy()
        states = linkage._states(phi, *range(len(description.graph.links)))
        dead = at_dead_point(phi, linkage.input_range, description)
        self._description, self._states, self._loading = description, states, loading
        lost = np.isnan(states[0].turn)
        self._shape = loading.shape_with(lost)
        self._lost = np.broadcast_to(lost | dead, self._shape)
        self._poses = Poses(description, 0.0)
        for link, state in enumerate(states):
            origin = description.given[anchor_of(description, link)]
            self._poses.placements[link] = ByAngle(origin, state.at, state.turn)
        warn_of_lost_poses(dead, "dead points, where no finite drive holds a load, and NaN")

    def __repr__(self) -> str:
        return f"<Forces in poses of shape {self._shape}: drive, on, moment, shaking_force>"

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds only the problem as it was stated, so that inner classes may change."""
        return {"linkage": self._linkage, "phi": self._phi} | self._loading.arguments()

    def __setstate__(self, state: dict[str, Any]) -> None:
        with warnings.catch_warnings(action="ignore", category=UnreachableWarning):
            vars(self).update(vars(state.pop("linkage").forces(**state)))

    @property
    def drive(self) -> Array:
        """The torque that the drive supplies, or its force if it is a slide or a cylinder.

        It is positive in the direction in which the input grows, and has the shape `shape`.
        """
        power: Number = 0.0
        for state, wrench in zip(self._states, self._applied, strict=True):
            power = power + wrench.dot(Vec(*state.velocity, state.omega))
        return self._masked(0.0 - power)

    @property
    def shaking_force(self) -> Array:
        """The force that the inertia of the masses exerts on the frame, as `(*shape, 2)`.

        Weights, loads and springs are not part of it.
        """
        total = sum(self._inertial(Vec(0.0, 0.0)).values(), Vec(0.0, 0.0, 0.0))
        return Vec(self._masked(total.x), self._masked(total.y)).to_array()

    def on(self, link: int | Line, joint: str) -> Array:
        """The force that a joint exerts on a link.

        In a driven slide, the driving force is not part of it. At the end of a cylinder, it is the
        whole force that the cylinder exerts.

        Parameters
        ----------
        link : int or line
            The link's number, or a line on it such as "AB".
        joint : str
            The name of one of the link's joints, or of a pin that runs in its slot.

        Returns
        -------
        ndarray, shape (*shape, 2)
            The x and y components of the force.

        Raises
        ------
        ValueError
            If redundant links make this force statically indeterminate.
        """
        return self._wrench(link, joint)[..., :2]

    def moment(self, link: int | Line, joint: str) -> Array:
        """The moment that a slide exerts on a link, about the slide's point.

        Parameters
        ----------
        link : int or line
            The link's number, or a line on it such as "AB".
        joint : str
            The name of one of the link's joints.

        Returns
        -------
        ndarray, shape `shape`
            The counter-clockwise moment. It is zero for any joint that is not a slide.
        """
        return self._wrench(link, joint)[..., 2][()]

    def _masked(self, values: Number) -> Array:
        return np.where(self._lost, np.nan, values)[()]

    def _inertial(self, gravity: Vec) -> dict[int, Vec]:
        """Each link's inertia force and torque, together with its weight."""
        loading, wrenches = self._loading, {}
        for link, mass in loading.masses.items():
            centre = self._poses.placements[link].carried(mass.centre)
            state = self._states[link]
            wrenches[link] = mass.wrench(
                state, centre, loading.speed, gravity, loading.acceleration
            )
        return wrenches

    def _spring_loads(self) -> Iterator[Load]:
        for spring in self._loading.springs:
            first, second = spring.ends
            line = self._poses.point(second) - self._poses.point(first)
            # A spring of no length has no direction, and is taken to exert no force.
            length = line.norm()
            pull = line * (spring.tension(length) / np.where(length == 0, np.inf, length))
            yield Load(loaded_link(self._description, first), first, pull)
            yield Load(loaded_link(self._description, second), second, -pull)

    @cached_property
    def _applied(self) -> list[Vec]:
        """For each link, the wrench of all that acts on it except the joints."""
        loading, poses = self._loading, self._poses
        wrenches = [Vec(0.0, 0.0, loading.torques.get(k, 0.0)) for k in range(len(self._states))]
        for link, point, force in (*loading.loads, *self._spring_loads()):
            wrenches[link] += poses.placements[link].wrench(force, poses.on(link, point))
        for link, wrench in self._inertial(loading.gravity).items():
            wrenches[link] += wrench
        return wrenches

    def _tooth_forces(self, mesh: Mesh) -> tuple[Reaction, Reaction]:
        """The tangential force on the teeth, and the radial force that pushes the gears apart."""
        pitch = self._poses.point(mesh.name)
        # The smaller gear has outer teeth, and so is pushed toward its own centre.
        smaller = mesh.pinion(self._description.given)
        inward = (self._poses.point(mesh.centres[smaller]) - pitch).unit()
        apart = inward if smaller else -inward
        along, across = (mesh.gap(self._poses, x, pitch, pitch) for x in (apart.left(), apart))
        return Reaction(mesh, along), Reaction(mesh, across)

    @cached_property
    def _reactions(self) -> list[Reaction]:
        """In this order: pins and slides, the drive, tangential and then radial tooth forces."""
        graph = self._description.graph
        # Of a multiple pin's pairs, those with its first link are enough.
        joints = [j for j in graph.joints if j.links[0] == links_with(graph.links, j.name)[0]]
        teeth = [self._tooth_forces(joint) for joint in joints if isinstance(joint, Mesh)]
        others = [joint for joint in (*joints, graph.drive) if not isinstance(joint, Mesh)]
        found = [Reaction(joint, row) for joint in others for row in joint.rows(self._poses)]
        return found + [pair[side] for side in (0, 1) for pair in teeth]

    def _flat(self, values: Number) -> NDArray[Any]:
        return np.broadcast_to(values, self._shape).reshape(-1)

    def _equations(self) -> Iterator[tuple[Array, Array]]:
        """Yields, for a batch of poses, the reactions' wrenches and the sum that they must make."""
        moving, size = range(1, len(self._states)), self._description.size
        needed = (Row(0.0, {k: -self._applied[k] for k in moving}),)
        rows = [
            {link: [*map(self._flat, wrench)] for link, wrench in row.wrenches.items()}
            for row in (*(reaction.row for reaction in self._reactions), *needed)
        ]
        step, lost = max(1, _AT_ONCE // len(rows) ** 2), self._flat(self._lost)
        for part in (slice(k, k + step) for k in range(0, max(prod(self._shape), 1), step)):
            zero, batch = np.zeros(lost[part].shape), []
            for row in rows:
                wrenches = {link: Vec(*(x[part] for x in wrench)) for link, wrench in row.items()}
                batch.append(Row(zero, wrenches))
            _, table = linearised(batch, moving, size)
            table[lost[part]] = 0.0
            yield table[:, :-1], table[:, -1]

    @cached_property
    def _solution(self) -> tuple[Array, Array]:
        """Each reaction's factor, `(*shape, reactions)`, and the self-stresses."""
        meshes = sum(isinstance(joint, Mesh) for joint in self._description.graph.joints)
        slope = np.tan(self._loading.pressure_angle)
        parts = [_balanced(*equations, meshes, slope) for equations in self._equations()]
        factors, stresses = (np.concatenate(x) for x in zip(*parts, strict=True))
        return (
            factors.reshape(*self._shape, factors.shape[-1]),
            stresses.reshape(*self._shape, *stresses.shape[1:]),
        )

    def _wrench(self, link: Any, joint: Any) -> Array:
        """The force, and its moment about the joint's point."""
        graph = self._description.graph
        link = link_number("link", link, self._description)
        slots = {x.point: x.slide for x in graph.slots if x.slide in graph.links[link]}
        joints = [name for name in graph.listed[link] if graph.joint(name)] + list(slots)
        if not isinstance(joint, str) or joint not in joints:
            raise ValueError(
                f"joint must be one of the joints {joints} of {graph.named(link)}, "
                f"not {reprlib.repr(joint)}"
            )
        joint = slots.get(joint, joint)
        factors, stresses = self._solution
        arm = self._poses.placements[link].at - self._poses.point(joint)
        total, spare = np.zeros((*self._shape, 3)), np.zeros((*stresses.shape[:-1], 3))
        for number, (source, row) in enumerate(self._reactions):
            if source.name == joint and source is not graph.drive and link in row.wrenches:
                x, y, moment = row.wrenches[link]
                moment = moment + arm.wedge(Vec(x, y)) if isinstance(source, Slide) else 0.0
                unit = Vec(x, y, moment).to_array()
                total += factors[..., number, None] * unit
                spare += stresses[..., number, None] * unit[..., None, :]
        if np.any(np.abs(spare) > _UNTOUCHED * np.array([1, 1, self._description.size])):
            raise ValueError(
                f"the force in joint {joint!r} on {graph.named(link)} is statically indeterminate: "
                "redundant links or joints share it by their stiffness and clearance. `drive` and "
                "`shaking_force` do not depend on that"
            )
        singular = np.isnan(factors[..., 0]) & ~self._lost
        warn_of_lost_poses(singular, "change points, where joint forces have no bound, and NaN")
        return total


def _balanced(rows: Array, needed: Array, meshes: int, slope: float) -> tuple[Array, Array]:
    """The factors that make the rows add up to what is needed; NaN in a singular pose.

    With them come the self-stresses: sets of factors that add up to nothing, and so may be added.
    The last rows push gears apart, by `slope` times the size of the factors just before them.
    """
    count = rows.shape[1] - meshes
    free, apart = rows[:, :count], rows[:, count:]
    inverse, stresses = _inverted(free)
    along = np.einsum("pc,pcr->pr", needed, inverse)
    # The radial force does no work, so it does not change the tangential forces.
    push, relief = slope * np.abs(along[:, count - meshes :]), apart @ inverse
    factors = np.hstack([along - np.einsum("pm,pmr->pr", push, relief), push])
    # Where a tangential force is indeterminate, so are its radial force and all that carries it.
    is_open = (np.abs(stresses[:, :, count - meshes :]) > _UNTOUCHED).any(axis=1) & (slope > 0)
    pushes = np.concatenate([-relief, np.zeros_like(apart[..., :meshes]) + np.eye(meshes)], axis=2)
    stresses = np.concatenate([stresses, np.zeros((*stresses.shape[:2], meshes))], axis=2)
    if stresses.shape[1]:
        stresses = np.concatenate([stresses, pushes * is_open[..., None]], axis=1)
    singular = ~(np.abs(inverse).max(axis=(1, 2)) < _UNBOUNDED)
    factors[singular], stresses[singular] = np.nan, 0.0
    return factors, stresses


def _inverted(rows: Array) -> tuple[NDArray[Any], NDArray[Any]]:
    """A left inverse of each matrix, NaN where there is none, and the rows that map to zero."""
    columns, spare = rows.shape[2], np.zeros((len(rows), 0, rows.shape[1]))
    if rows.shape[1] > columns:
        basis, triangle = np.linalg.qr(rows, mode="complete")
        basis = basis.swapaxes(1, 2)
        return _inverted(triangle[:, :columns])[0] @ basis[:, :columns], basis[:, columns:]
    singular = (np.linalg.slogdet(rows)[0] == 0)[:, None, None]
    # One singular matrix would fail the whole batch, so it is made regular first.
    inverse = np.linalg.inv(rows + singular * _UNBOUNDED * np.eye(columns))
    return np.where(singular, np.nan, inverse), spare
