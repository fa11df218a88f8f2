"""The conditions that keep a linkage's links rigid, and Newton's method on them."""

from typing import Any

import numpy as np

from ...calculus import Vec
from .chain import Bases, Chain
from .description import hinges
from .geometry import height, is_axis, spoke
from .order import Group

# Rows of coordinates, real or complex: the last axis runs over all the unknowns.
States = np.ndarray[Any, Any]


class Loops:
    """A group together with all links solved before it. Their joints are the unknowns.

    Only the driver's joints count as known, since they alone are smooth at every angle.
    """

    def __init__(self, chain: Chain, group: Group, size: float) -> None:
        self.chain, self.group, self.size = chain, group, size
        self.own_bases: Bases = {link: self._base(link) for link in group.links}
        self._bases = chain.bases | self.own_bases
        self._hinges = {link: hinges(chain.links, link) for link in self._bases}
        fixed = (*chain.links[0], *chain.links[1])
        others = (name for names in self._hinges.values() for name in names if name not in fixed)
        self._names = list(dict.fromkeys((*group.joints, *others)))
        self.start = np.array([x for name in self._names for x in chain.given[name]], dtype=float)
        self.dimensions = len(self.start) // len(self._names)

    def _base(self, link: int) -> tuple[str, str]:
        """The link's anchor, if it has one, and the joint furthest from it."""
        given, (_, anchors, inner) = self.chain.given, self.group
        names = [name for name in (*anchors, *inner) if name in self.chain.links[link]]
        return names[0], max(names, key=lambda name: spoke(given[names[0]], given[name]).norm())

    def _misfits(self, phi: States, states: States) -> States:
        """Lengths that all vanish in a pose. They are polynomials of second degree."""
        given, points = self.chain.given, self.chain.driven(phi)
        rows = np.moveaxis(states, -1, 0).reshape(len(self._names), -1, *states.shape[:-1])
        moving = {name: Vec(*parts) for name, parts in zip(self._names, rows, strict=True)}
        points |= moving
        misfits = [(point.dot(point) - 1) / 2 for point in moving.values() if is_axis(point)]
        for link, (p, q) in self._bases.items():
            # The chord to the nearer end of an axis is the better measure of the arc.
            end = np.copysign(1.0, height(given[p], given[q]))
            chord, length = points[q] - points[p] * end, (given[q] - given[p] * end).norm()
            misfits.append((chord.dot(chord) / length - length) / 2)
            for name in self._hinges[link]:
                if name not in (p, q):
                    misfits.extend(points[name] - self.chain.carry(name, (p, q), points))
        return np.stack(misfits, axis=-1)

    def _linearised(self, phi: States, states: States) -> tuple[States, States]:
        """The misfits and their Jacobian; a central difference is exact at second degree."""
        count = states.shape[-1]
        nudges = self.size * np.vstack([np.zeros(count), np.eye(count), -np.eye(count)])
        misfits = self._misfits(phi, states + nudges[:, None])
        slopes = (misfits[1 : count + 1] - misfits[count + 1 :]) / (2 * self.size)
        return misfits[0], np.moveaxis(slopes, 0, -1)

    def starts_singular(self) -> bool:
        """Whether the group can move a little in the given pose while the driver stands still."""
        _, slopes = self._linearised(np.zeros(1), self.start[None])
        values = np.linalg.svd(slopes[0], compute_uv=False)
        return bool(values[-1] < 1e-8 * values[0])

    def solved(self, phi: States, guess: States, rounding: float) -> tuple[States, float] | None:
        """The poses near the guesses and their noise, or None if Newton's method finds none."""
        states, last = guess.astype(complex), np.inf
        for _ in range(8):
            misfits, slopes = self._linearised(phi, states)
            q, r = np.linalg.qr(slopes)
            try:
                step = np.linalg.solve(r, q.conj().swapaxes(1, 2) @ misfits[..., None])[..., 0]
            except np.linalg.LinAlgError:
                return None
            states, length = states - step, float(np.abs(step).max())
            if length < rounding or last < 1e-8 * self.size + rounding:
                return (states, length) if np.abs(misfits).max() < 10 * rounding else None
            if not length < min(last, self.size):
                return None
            last = length
        return None
