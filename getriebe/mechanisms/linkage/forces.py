"""The drive and the joint forces that a given motion needs, without friction.

The drive follows from the balance of power alone. The joint forces are the factors by which the
joints' rows of the Jacobian, read as wrenches, hold each link in balance.
"""

import reprlib
from collections.abc import Iterator, Sequence
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...calculus import Array, Number, Vec
from .. import checks
from ..base import warn_of_lost_poses
from .description import Description, holders
from .joints import Constraint, Mesh, Row, Slide, linearised
from .loading import Loading
from .placement import Turned
from .pose import Poses
from .state import LinkState, anchor_of

# A load that grows by this factor on its way to the joints has met a singular pose.
_ENDLESS = 1e9
# The share of a self-stress that counts as none.
_UNTOUCHED = 1e-6
# The entries of the Jacobians that are held at once.
_AT_ONCE = 2**21


class Reaction(NamedTuple):
    """What a joint can put on its links, for a factor of 1. Its wrenches are about the anchors."""

    joint: Constraint
    row: Row


class Forces:
    """The forces in a planar linkage at a steady speed, as `Linkage.forces` gives them."""

    def __init__(
        self, description: Description, states: Sequence[LinkState], loading: Loading, dead: Any
    ) -> None:
        self._description, self._states, self._loading = description, states, loading
        lost = np.isnan(states[0].turn)
        self._shape = loading.shape_with(lost)
        self._lost = np.broadcast_to(lost | dead, self._shape)
        self._poses = Poses(description, 0.0)
        for link, state in enumerate(states):
            origin = description.given[anchor_of(description, link)]
            self._poses.placements[link] = Turned(origin, state.at, state.turn)
        warn_of_lost_poses(dead, "dead points, where no finite drive holds a load, and NaN")

    def __repr__(self) -> str:
        return f"<Forces in poses of shape {self._shape}: drive, on, moment, shaking_force>"

    @property
    def drive(self) -> Array:
        """The torque, or in a slide the force, that the drive supplies in the input's sense."""
        power: Number = 0.0
        for state, wrench in zip(self._states, self._applied, strict=True):
            power = power + wrench.dot(Vec(*state.velocity, state.rate))
        return self._masked(0.0 - power)

    @property
    def shaking_force(self) -> Array:
        """What the moving masses put on the frame, without weights and loads: `(*shape, 2)`."""
        total = sum(self._inertial(Vec(0.0, 0.0)).values(), Vec(0.0, 0.0, 0.0))
        return Vec(self._masked(total.x), self._masked(total.y)).to_array()

    def on(self, link: int, joint: str) -> Array:
        """The force of this joint on this link, without the drive's own: `(*shape, 2)`."""
        return self._wrench(link, joint)[..., :2]

    def moment(self, link: int, joint: str) -> Array:
        """The moment of a slide on this link, about the slide's point; zero in other joints."""
        return self._wrench(link, joint)[..., 2][()]

    def _masked(self, values: Number) -> Array:
        return np.where(self._lost, np.nan, values)[()]

    def _inertial(self, gravity: Vec) -> dict[int, Vec]:
        speed, placements = self._loading.speed, self._poses.placements
        return {
            k: mass.wrench(self._states[k], placements[k].carried(mass.centre), speed, gravity)
            for k, mass in self._loading.masses.items()
        }

    @cached_property
    def _applied(self) -> list[Vec]:
        """All that acts on each link from outside the joints."""
        loading, poses = self._loading, self._poses
        wrenches = [Vec(0.0, 0.0, loading.torques.get(k, 0.0)) for k in range(len(self._states))]
        for link, point, force in loading.loads:
            wrenches[link] += poses.placements[link].wrench(force, poses.on(link, point))
        for link, wrench in self._inertial(loading.gravity).items():
            wrenches[link] += wrench
        return wrenches

    def _tooth_forces(self, mesh: Mesh) -> tuple[Reaction, Reaction]:
        """Along the pitch circles, and pushing the gears apart."""
        pitch = self._poses.point(mesh.name)
        # The smaller gear has outer teeth, and so is pushed toward its own centre.
        smaller = int(mesh.share(self._description.given) > 0.5)
        inward = (self._poses.point(mesh.centres[smaller]) - pitch).unit()
        apart = inward if smaller else -inward
        along, across = (mesh.gap(self._poses, x, pitch, pitch) for x in (apart.left(), apart))
        return Reaction(mesh, along), Reaction(mesh, across)

    @cached_property
    def _reactions(self) -> list[Reaction]:
        """The pins' and slides', the drive's, then two of each mesh: all along, then all across."""
        graph = self._description.graph
        # Of a multiple pin's pairs, those with its first link are enough.
        joints = [j for j in graph.joints if j.links[0] == holders(graph.links, j.name)[0]]
        teeth = [self._tooth_forces(joint) for joint in joints if isinstance(joint, Mesh)]
        others = [joint for joint in (*joints, graph.drive) if not isinstance(joint, Mesh)]
        found = [Reaction(joint, row) for joint in others for row in joint.rows(self._poses)]
        return found + [pair[side] for side in (0, 1) for pair in teeth]

    def _flat(self, values: Number) -> NDArray[Any]:
        return np.broadcast_to(values, self._shape).reshape(-1)

    def _equations(self) -> Iterator[tuple[Array, Array]]:
        """For some poses at a time: the reactions' wrenches as rows, and the sum that they need."""
        moving, size = range(1, len(self._states)), self._description.size
        needed = (Row(0.0, {k: -self._applied[k] for k in moving}),)
        rows = [
            {link: [*map(self._flat, wrench)] for link, wrench in row.wrenches.items()}
            for row in (*(reaction.row for reaction in self._reactions), *needed)
        ]
        step, lost = max(1, _AT_ONCE // len(rows) ** 2), self._flat(self._lost)
        for part in (slice(k, k + step) for k in range(0, max(prod(self._shape), 1), step)):
            zero = np.zeros(lost[part].shape)
            cut = [{k: Vec(*(x[part] for x in wrench)) for k, wrench in r.items()} for r in rows]
            table = linearised([Row(zero, wrenches) for wrenches in cut], moving, size)[1]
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
        link = checks.whole("link", link, 0, len(graph.links) - 1)
        joints = [name for name in graph.links[link] if graph.joint(name)]
        if not isinstance(joint, str) or joint not in joints:
            raise ValueError(
                f"joint must be one of the joints {joints} of {graph.named(link)}, "
                f"not {reprlib.repr(joint)}"
            )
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
                "redundant links or joints share it by their stiffness and play. `drive` and "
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
    # That push does no work, so it leaves the teeth's own factors as they are.
    push, relief = slope * np.abs(along[:, count - meshes :]), apart @ inverse
    factors = np.hstack([along - np.einsum("pm,pmr->pr", push, relief), push])
    # Where a tooth force is open, so is its push, and all that bears it.
    is_open = (np.abs(stresses[:, :, count - meshes :]) > _UNTOUCHED).any(axis=1) & (slope > 0)
    pushes = np.concatenate([-relief, np.zeros_like(apart[..., :meshes]) + np.eye(meshes)], axis=2)
    stresses = np.concatenate([stresses, np.zeros((*stresses.shape[:2], meshes))], axis=2)
    if stresses.shape[1]:
        stresses = np.concatenate([stresses, pushes * is_open[..., None]], axis=1)
    singular = ~(np.abs(inverse).max(axis=(1, 2)) < _ENDLESS)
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
    return np.where(
        singular, np.nan, np.linalg.inv(rows + singular * _ENDLESS * np.eye(columns))
    ), spare
