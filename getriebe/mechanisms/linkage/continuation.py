"""Follows a group that has no closed form from the given pose, as a row of power series.

Newton's method solves the group on a circle of complex angles about a real one. If the motion is
smooth inside the circle, the Fourier coefficients of those poses are its Taylor coefficients
(Cauchy's formula), exact to rounding. The series then gives the first guess for the next circle.
A circle never touches a change point on the real axis, so the motion passes it smoothly. At a dead
point the motion is a series in the square root of the angle that is left.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Vec, value_of
from ...calculus.tape import entry
from .chain import MOST_TURNS, Chain, Span, ambiguous_assembly, require_few_turns
from .loops import Loops, StateRows, placement_of
from .order import AssurGroup, rigid
from .pose import TURN, Poses
from .series import at_least, horner, shifted, terms_for

# Poses on a circle. Term k + 64 is mistaken for term k, so it must be far below rounding.
_NODES = 64
# The upper half of the circle; the poses on the lower half are their conjugates.
_CIRCLE = np.exp(2j * np.pi * (np.arange(_NODES // 2) + 0.5) / _NODES)
_POWERS = np.arange(_NODES)
_FOURIER = _CIRCLE ** -_POWERS[:, None] * (2 / _NODES)
# A series is accepted if its terms from this one on are rounding.
_TERMS = 48
# The next circle leaves the last one, and out there the later terms would add only their noise.
_GUESS_TERMS = 12
# The next centre, in radii. Much further, and Newton's method may find another assembly.
_STRIDE = 0.6
# Radii are in radians. Nothing is known of the given pose but itself, so the first is small. A
# sine grows fast off the real axis, which bounds the largest; the smallest nears φ's own rounding.
_FIRST_RADIUS, _LARGEST_RADIUS, _SMALLEST_RADIUS = 0.02, 1.0, 1e-11
# A singularity ahead comes nearer with each stride, so the next circle starts a little smaller.
_CAUTION = 0.85
# A wider circle costs one more solution, which is worth it from this gain on.
_WORTH_WIDENING = 1.6
# Equal poses differ by their noise, times what summing a series or making a revolution adds.
# Two assemblies lie many powers of ten further apart, so the exact factors hardly matter.
_SAME_IN_SERIES, _SAME_AFTER_A_LAP = 1e3, 1e4
# Circles shrink towards a dead point, so none is looked for until they are this small.
_NEAR_A_DEAD_POINT = 0.03
# The last circle's radius, in distances from its centre to the piece before: that lies well inside.
_LAST_CIRCLE = 6


class Piece(NamedTuple):
    """A series in x = (φ − centre) / radius, or in √x if the centre is a dead point."""

    centre: float
    radius: float
    coefficients: Array
    dead: bool = False

    def at(self, phi: float) -> Array:
        x = (phi - self.centre) / self.radius
        return (np.sqrt(x) if self.dead else x) ** _POWERS[:_TERMS] @ self.coefficients


@dataclass(frozen=True)
class Path:
    """A group's states: `pieces[k]` holds between `borders[k − 1]` and `borders[k]`."""

    group: AssurGroup
    loops: Loops
    span: Span
    pieces: list[Piece]
    borders: list[float]
    terms: int

    def solve(self, pose: Poses) -> None:
        phi, loops = pose.phi, self.loops
        revolutions = np.floor(phi / self.span.period) if self.span.repeats else 0.0
        phi = phi - revolutions * self.span.recurrence
        index = sum((np.where(value_of(phi) < border, 0.0, 1.0) for border in self.borders), 0.0)
        centres, radii, tables, dead = map(np.array, zip(*self.pieces, strict=True))
        x = (phi - entry(centres, index)) / entry(radii, index)
        if dead.any():
            # The root of 1e-32 is rounding: the pose stays, and its derivatives are huge, not NaN.
            x = np.where(entry(dead * 1.0, index) > 0, np.sqrt(at_least(x, 1e-32)), x)
        gains = tables[-1, 0] - tables[0, 0]

        def state(column: int) -> Number:
            terms = tables[:, : terms_for(phi, self.terms), column].T
            return horner([entry(table, index) for table in terms], x) + revolutions * gains[column]

        for link, pin in self.group.route:
            first = [*loops.origins].index(link) * loops.width
            columns = range(first, first + loops.width)
            # A link that hangs on a pin needs no series for its place.
            at = Vec(*map(state, columns[: loops.dimensions])) if pin is None else pose.point(pin)
            rest = [*map(state, columns[loops.dimensions :])]
            pose.place(link, placement_of(loops.origins[link], at, rest, loops.size))


def origins_of(group: AssurGroup, pose: Poses) -> dict[int, Vec]:
    """The point of each link that its state places: the pin that it hangs on, if any."""
    description, pins = pose.description, dict(group.route)
    names = {link: pins.get(link) or description.graph.links[link][0] for link in group.links}
    return {link: description.shapes[link][name] for link, name in names.items()}


def follow(before: Chain, group: AssurGroup) -> Path:
    """The group's motion from the given pose to its dead points, or until it repeats.

    The links before it are solved along with it, since only the driver is smooth at every angle.
    """
    description, pose = before.description, before.pose(0.0)
    driven = description.graph.body(0)
    earlier = {k: Vec(*place.origin) for k, place in pose.placements.items() if k not in driven}
    loops = Loops(description, origins_of(group, pose) | earlier, lambda x: Poses(description, x))
    follower = _Follower(loops, description.rounding)
    start = Piece(
        0.0, _FIRST_RADIUS, np.vstack([loops.start, np.zeros((_TERMS - 1, len(loops.start)))])
    )
    if loops.starts_singular():
        raise ValueError(ambiguous_assembly(description, group.links))
    if (first := follower.piece_about(0.0, start, start.radius)) is None:
        stuck = description.redundant
        raise ValueError(
            rigid(description.graph) if stuck else ambiguous_assembly(description, group.links)
        )
    pieces, period = follower.march(first, 1)
    if period:
        span = Span(period=period)
    else:
        pieces = follower.march(first, -1)[0][:0:-1] + pieces
        span = Span(pieces[0].centre, pieces[-1].centre)
    borders = [_border(*pair) for pair in pairwise(pieces)]
    # Terms below the rounding of the linkage's size would only lengthen each evaluation.
    terms = max(
        _terms_needed(piece, edges, 1e-16 * loops.size)
        for piece, *edges in zip(pieces, [0.0, *borders], [*borders, 0.0], strict=True)
    )
    return Path(group, loops, span, pieces, borders, terms)


def _border(one: Piece, other: Piece) -> float:
    """Where both series are equally far into their circles."""
    if one.dead or other.dead:
        return other.centre if one.dead else one.centre
    return one.centre + (other.centre - one.centre) * one.radius / (one.radius + other.radius)


def _terms_needed(piece: Piece, edges: list[float], rounding: float) -> int:
    x = min(max(abs((edge - piece.centre) / piece.radius) for edge in edges), _STRIDE)
    sizes = (
        np.abs(piece.coefficients).max(axis=1) * (x**0.5 if piece.dead else x) ** _POWERS[:_TERMS]
    )
    return int(np.max(np.flatnonzero(sizes > rounding), initial=0)) + 1


class _Follower:
    def __init__(self, loops: Loops, rounding: float) -> None:
        self.loops, self.rounding = loops, rounding

    def march(self, piece: Piece, way: int) -> tuple[list[Piece], float | None]:
        """The pieces in one direction, and the period if the given pose comes back."""
        pieces, revolution = [piece], TURN
        while True:
            centre = piece.centre + way * _STRIDE * piece.radius
            if self.loops.description.graph.drive.is_stroke:
                if abs(centre) > MOST_TURNS:
                    return pieces, None
            elif way > 0 and centre >= revolution:
                gains = self._whole_turns(piece.at(revolution) - self.loops.start)
                error = piece.at(revolution) - self.loops.start - gains
                if np.abs(error).max() < _SAME_AFTER_A_LAP * self.rounding:
                    again = pieces[0].coefficients + gains * (_POWERS[:_TERMS, None] == 0)
                    return [*pieces, Piece(revolution, pieces[0].radius, again)], revolution
                require_few_turns(revolution := revolution + TURN)
            elif centre < -MOST_TURNS * TURN:
                return pieces, None
            if end := self._dead_point(piece, way):
                return [*pieces, end], None
            following = self.piece_about(centre, piece, self._best_radius(piece) * _CAUTION)
            if following is None:
                return pieces, None
            pieces.append(piece := following)

    def _whole_turns(self, change: Array) -> Array:
        """The whole revolutions of the links that a change of state contains."""
        if self.loops.description.spherical:
            return np.zeros_like(change)
        turn = TURN * self.loops.size
        return np.rint(change / turn) * turn * (np.arange(len(change)) % 3 == 2)

    def piece_about(self, centre: float, near: Piece, radius: float) -> Piece | None:
        """The series about an angle within a piece nearby, on as wide a circle as will do."""
        best = None
        while radius > _SMALLEST_RADIUS:
            local = shifted(near.coefficients, (centre - near.centre) / near.radius, _GUESS_TERMS)
            guess = (_CIRCLE[:, None] * radius / near.radius) ** _POWERS[:_GUESS_TERMS] @ local
            series, noise = self._series(centre + radius * _CIRCLE, guess)
            piece = Piece(centre, radius, series[:_TERMS])
            if np.abs(series[_TERMS:]).max() < noise and self._agree(piece, near, centre, noise):
                best = near = piece
                if self._best_radius(piece) < _WORTH_WIDENING * radius:
                    break
                radius = self._best_radius(piece)
            elif best:
                break
            else:
                radius /= 2
        return best

    def _series(self, phi: StateRows, guess: StateRows) -> tuple[Array, float]:
        """The Fourier coefficients of the poses on a circle, and what is noise among them."""
        solved = self.loops.solved(phi, guess, self.rounding)
        if solved is None:
            return np.full((_NODES, guess.shape[1]), np.nan), np.nan
        states, noise = solved
        return (_FOURIER @ states).real, max(self.rounding, 2 * noise)

    def _agree(self, piece: Piece, near: Piece, phi: float, noise: float) -> bool:
        """Whether both are one assembly. Two that cross at `phi` differ a little way off."""
        # A tenth of a radius parts them, and is still well within both circles.
        aside = phi + 0.1 * min(abs(piece.radius), near.radius) * np.sign(near.centre - phi)
        return all(
            np.abs(piece.at(x) - near.at(x)).max() < _SAME_IN_SERIES * noise for x in (phi, aside)
        )

    def _best_radius(self, piece: Piece) -> float:
        """The radius on which the terms would fall to rounding a little before the last."""
        sizes = np.abs(piece.coefficients).max(axis=1)
        last = np.max(np.flatnonzero(sizes > self.rounding), initial=0) + 1
        # The terms fall geometrically. Six are kept to spare, and as a short series says little
        # of its radius, a circle grows at most fourfold.
        growth = (self.rounding / self.loops.size) ** (1 / (_TERMS - 6) - 1 / last)
        return min(piece.radius * min(growth, 4.0), _LARGEST_RADIUS)

    def _dead_point(self, piece: Piece, way: int) -> Piece | None:
        """The last piece, if a dead point lies so close ahead that one circle takes it in."""
        # Near a square root the ratio of successive terms tells how far away it is, in radii.
        # Terms 8 and 12 are late enough to follow that law, and not yet noise. If they agree to
        # 5 %, it is a root and no other singularity; within 4 radii, the guess below will do.
        near, far = (
            (terms[k] @ terms[k + 1]) / (terms[k + 1] @ terms[k + 1]) * (k - 0.5) / (k + 1)
            for terms, k in ((piece.coefficients, 8), (piece.coefficients, 12))
        )
        if piece.radius > _NEAR_A_DEAD_POINT or not (
            0 < way * far < 4 and abs(near / far - 1) < 0.05
        ):
            return None
        centre, radius = piece.centre + far * piece.radius, -_LAST_CIRCLE * far * piece.radius
        root = np.sqrt(1 / _LAST_CIRCLE)
        slope = 2 * root * piece.coefficients[1] * radius / piece.radius
        guess = piece.coefficients[0] + slope * (_CIRCLE[:, None] - root)
        # Each round squares the error, so six take 5 % down to the rounding of an angle.
        for _ in range(6):
            series, noise = self._series(centre + radius * _CIRCLE**2, guess)
            if np.isnan(noise):
                return None
            # A centre that misses the dead point shows as a term in 1/√x.
            error = 2 * radius * (series[-1] @ series[1]) / (series[1] @ series[1])
            end = Piece(centre, radius, series[:_TERMS], dead=True)
            if abs(error) < 1e-14 and np.abs(series[_TERMS:]).max() < noise:
                break
            centre, guess = centre + error, _CIRCLE[:, None] ** _POWERS[:_TERMS] @ end.coefficients
        smooth = np.abs(series[_TERMS:]).max() < noise
        return end if smooth and self._agree(end, piece, piece.centre, noise) else None
