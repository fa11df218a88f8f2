"""Newton's method for the constraint equations of a group of links."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ...calculus import Number, Tape, Vec
from .description import Description
from .geometry import across, is_axis
from .joints import Row, linearised
from .placement import ByAngle, ByVector, Placement
from .pose import Poses

# Rows of lengths, real or complex: the last axis runs over the states of all links.
StateRows = np.ndarray[Any, Any]


def placement_of(origin: Vec, at: Vec, rest: list[Number], size: Number) -> Placement:
    """The placement for a link's state, which is its origin's position and its rotation · `size`.

    On the sphere, a radius vector of length `size` stands for the rotation.
    """
    if is_axis(origin):
        return ByVector(origin, at, across(origin) * size, Vec(*rest))
    return ByAngle(origin, at, rest[0] / size)


class Loops:
    """The equations for the links in `origins`. `known` gives the pose of the earlier links."""

    def __init__(
        self, description: Description, origins: dict[int, Vec], known: Callable[[Number], Poses]
    ) -> None:
        self.description, self.origins, self._known = description, origins, known
        self.size, self.dimensions = float(description.size), 2 + description.spherical
        rests = (across(o) * self.size if is_axis(o) else [0.0] for o in origins.values())
        rows = [[*origin, *rest] for origin, rest in zip(origins.values(), rests, strict=True)]
        self.start, self.width = np.array(rows, dtype=float).ravel(), len(rows[0])

    def pose(self, phi: Number, states: Sequence[Number]) -> Poses:
        pose, count = self._known(phi), self.dimensions
        for number, (link, origin) in enumerate(self.origins.items()):
            row = [*states[number * self.width : (number + 1) * self.width]]
            pose.placements[link] = placement_of(origin, Vec(*row[:count]), row[count:], self.size)
        return pose

    @cached_property
    def _recording(self) -> Callable[[Sequence[Number]], list[Row]]:
        """The equations as a function of input and states, recorded on a tape to skip all zeros."""
        tape = Tape()
        phi, *states = (tape.input(str(k)) for k in range(1 + len(self.start)))
        rows = self.pose(phi, states).rows(self.origins)
        own = [[link for link in row.wrenches if link in self.origins] for row in rows]
        numbers = [row.residual for row in rows]
        numbers += [
            x for row, links in zip(rows, own, strict=True) for k in links for x in row.wrenches[k]
        ]
        run = tape.function([phi, *states], numbers)

        def rows_at(inputs: Sequence[Number]) -> list[Row]:
            values = run(inputs)
            parts = iter(values[len(rows) :])
            return [
                Row(residual, {link: Vec(*islice(parts, 3)) for link in links})
                for residual, links in zip(values, own, strict=False)
            ]

        return rows_at

    def linearised(self, phi: Number, states: StateRows) -> tuple[StateRows, StateRows]:
        return linearised(self._recording([phi, *states.T.copy()]), [*self.origins], self.size)

    def moved(self, states: StateRows, steps: StateRows) -> StateRows:
        """The states after each link has made the three small motions of `Placement.wrench`."""
        if self.dimensions == 2:
            return states + steps
        parts = np.moveaxis(states.reshape(*states.shape[:-1], -1, 6), -1, 0)
        ahead, aside, spin = np.moveaxis(steps.reshape(*steps.shape[:-1], -1, 3), -1, 0)
        at, along = Vec(*parts[:3]), Vec(*parts[3:]) / self.size
        left = at.cross(along)
        at, along = (at + along * ahead + left * aside).unit(), along + left * (spin / self.size)
        along = (along - at * at.dot(along)).unit() * self.size
        return np.stack([*at, *along], axis=-1).reshape(states.shape)

    def starts_singular(self) -> bool:
        """Whether the links can move a little in the given pose while the input stands still."""
        _, jacobian = self.linearised(0.0, self.start)
        values = np.linalg.svd(jacobian, compute_uv=False)
        return bool(values[-1] < 1e-8 * values[0])

    def solved(
        self, phi: StateRows, guess: StateRows, rounding: float
    ) -> tuple[StateRows, float] | None:
        """The poses near the guesses and their noise, or None if Newton's method finds none."""
        still = np.zeros((len(guess), 3 * len(self.origins)))
        states, last = self.moved(guess.astype(complex), still), np.inf
        for _ in range(8):
            residuals, jacobian = self.linearised(phi, states)
            # The normal equations take redundant rows. Their rounding only slows the last steps.
            adjoint = jacobian.conj().swapaxes(1, 2)
            try:
                step = np.linalg.solve(adjoint @ jacobian, adjoint @ residuals[..., None])[..., 0]
            except np.linalg.LinAlgError:
                return None
            states, length = self.moved(states, -step), float(np.abs(step).max())
            if length < rounding or last < 1e-8 * self.size + rounding:
                return (states, length) if np.abs(residuals).max() < 10 * rounding else None
            if not length < min(last, self.size):
                return None
            last = length
        return None

    def nearest(self) -> Poses | None:
        """The pose at zero input. The start may be far from it, so the steps are kept short."""
        states = self.start
        for _ in range(200):
            residuals, jacobian = self.linearised(0.0, states)
            step = np.linalg.lstsq(jacobian, residuals, rcond=None)[0]
            length = np.abs(step).max()
            states = self.moved(states, -step * min(1.0, 0.1 * self.size / length))
            if length < self.description.rounding:
                closes = np.abs(residuals).max() < 10 * self.description.rounding
                return self.pose(0.0, states.tolist()) if closes else None
        return None
