"""The motion of a linkage whose dimensions are sliders of a live model.

A tape cannot branch, so it cannot search until it has found something. Dead points and change
points are therefore looked for in one coarse row of samples, and then in a few fine rows around
the places that look suspicious. If those few rows are not enough, the model says so.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...calculus import Number, Truth, lookup, sweep, value_of, wrap
from .. import checks
from .chain import Chain, Span
from .description import Description
from .dyad import ChangePoint, Dyad
from .motion import ChainMotion
from .order import AssurGroup
from .pose import TURN, Angle, Poses
from .train import Train

MOST_TURNS_SHOWN = 6
# The steps of the coarse row, and the steps of a fine row within one coarse step.
_COARSE, _FINE = 720, 30
# A fine row reaches one coarse step to either side of its centre.
_FINE_ROW = 2 * _FINE + 1
# A dyad on the driver has at most two change points, and a later one seldom has over four.
# One more place is examined, to tell whether there may be others.
_SUSPECTS_OF_FIRST, _SUSPECTS_OF_LATER = 3, 5
# A stroke without a limit is searched this far, in sizes of the linkage.
_LONGEST_STROKE = 4.0
# A dyad whose `opening` is smaller than this counts as lying flat.
_FLAT = 2e-6
# A limit is placed where this much opening is left, so that the pose there can be computed.
_LAST_OPENING = 3e-7
# The formula of a kite is 0/0 in its change point, so the input keeps this far from there.
# A search needs to come nearer than a picture, whose derivatives lose their digits sooner.
_MARGIN_IN_SEARCH, _MARGIN_IN_PICTURE = 5e-5, 1e-3


class _Row(NamedTuple):
    """The coarse samples of a span, each of which has an index from 0 to `_COARSE`.

    They cover one period evenly, or else they lie closer toward the limits, where links are fast.
    """

    span: Span
    start: Number
    end: Number

    def input(self, index: Number) -> Number:
        share = index / _COARSE
        share = np.where(self.span.repeats, share, np.sin(share * np.pi / 2) ** 2)
        return self.start + (self.end - self.start) * share

    def index_of(self, phi: Number) -> Number:
        share = np.clip((phi - self.start) / (self.end - self.start), 0.0, 1.0)
        return _COARSE * np.where(self.span.repeats, share, np.arcsin(np.sqrt(share)) * 2 / np.pi)


class SampledMotion(ChainMotion):
    """The motion of a linkage in closed form, in numbers of a tape."""

    most_turns = MOST_TURNS_SHOWN

    def __init__(self, description: Description) -> None:
        if description.redundant:
            raise ValueError("a linkage with redundant links cannot have sliders")
        self._rotations: dict[Angle, Number] = {}
        super().__init__(description)

    def _add_loops(self, group: AssurGroup) -> None:
        raise ValueError("only a linkage of two-link groups and gears can have sliders")

    def _search_train(self, train: Train) -> None:
        self._search(train, _SUSPECTS_OF_FIRST)

    def _search_dyad(self, dyad: Dyad) -> tuple[Dyad, Sequence[ChangePoint]]:
        suspects = _SUSPECTS_OF_LATER if self.chain.solutions else _SUSPECTS_OF_FIRST
        return replace(dyad, tight=True), self._search(dyad, suspects)

    def _row(self, span: Span) -> _Row:
        far = _LONGEST_STROKE if self._is_stroke else 2 * TURN
        start = np.where(span.low > -np.inf, span.low, -far)
        end = np.where(span.high < np.inf, span.high, far)
        return _Row(
            span, np.where(span.repeats, 0.0, start), np.where(span.repeats, span.period, end)
        )

    def _search(self, group: Dyad | Train, suspects: int) -> list[ChangePoint]:
        """Narrows the span to the group's dead points, and returns its possible change points."""
        checks.require(
            group.closure(Poses.given(self.description)).opening > _FLAT,
            "with these dimensions the linkage cannot be assembled at its starting angle, or it "
            "starts in a dead point",
        )
        row = self._row(self.span)

        def opening(index: Number) -> Number:
            closure = group.closure(_sampled_pose(self.chain, row.input(index)))
            # In a Scotch yoke the opening is one constant, and not yet a row.
            return np.broadcast_arrays(closure.opening, index)[0]

        index = _count(_COARSE + 1)
        coarse = opening(index)
        behind, ahead = _nearest_blocked(row, index, coarse, index)
        reachable = _between(row, index, behind, ahead)
        centres = _lowest_minima(np.where(reachable, coarse, np.inf), suspects)
        # All fine rows are computed as one, which keeps the tape short.
        place = _count((suspects + 2) * _FINE_ROW)
        which = np.floor(place / _FINE_ROW)
        fine_index = lookup(np.hstack([*centres, behind, ahead]), which)
        fine_index = np.clip(fine_index + (place - which * _FINE_ROW) / _FINE - 1, 0, _COARSE)
        fine = opening(fine_index)
        self.span = self.span.within(*_dead_points(row, fine_index, fine, place))

        found = []
        for number in range(suspects):
            at, least = _minimum(fine, np.where(which == number, fine, np.inf), place)
            at = lookup(fine_index, at)
            angle, is_inside = self._in_span(row, row.input(at))
            is_flat = is_inside & (np.absolute(least) < _FLAT) & (centres[number] >= 0)
            found.append(ChangePoint(angle, np.where(is_flat, _power(coarse, at), 0.0)))
        checks.require(
            sum(np.minimum(point.power, 1.0) for point in found) < suspects,
            f"with these dimensions a pair of links has more than {suspects - 1} change points, "
            "which this live model cannot follow; Linkage in Python can",
        )
        return found

    def _in_span(self, row: _Row, phi: Number) -> tuple[Number, Truth]:
        """An input of the row, moved back by a period if need be, and whether it is in reach."""
        low, high = self.span.low + 1e-6, self.span.high - 1e-6
        phi = np.where(row.span.repeats & (phi > high), phi - row.span.recurrence, phi)
        return phi, (phi > low) & (phi < high)

    def _pose(self, phi: Number) -> Poses:
        return _sampled_pose(self.chain, phi + self._beyond(phi), _MARGIN_IN_PICTURE)

    def _guide(self, angle: Angle, phi: Number) -> Number:
        """Adds up the angle's small changes from each sample to the next."""
        chain, span = self._stage_of(angle)
        row = self._row(span)
        if angle not in self._rotations:
            index = _count(_COARSE + 1)
            angles = _sampled_pose(chain, row.input(index)).wrapped_angle(angle)
            angles, _ = np.broadcast_arrays(angles, index)
            steps = wrap(angles - lookup(angles, index - 1))
            self._rotations[angle] = np.cumsum(np.where(np.isnan(steps), 0.0, steps))
        table, phi = self._rotations[angle], value_of(phi)
        periods = np.where(span.repeats, np.floor(phi / span.recurrence), 0.0)
        within = lookup(table, row.index_of(phi - periods * span.recurrence))
        return within - lookup(table, row.index_of(0.0)) + periods * lookup(table, _COARSE)


def _count(samples: int) -> Number:
    """The numbers 0, 1, 2 and so on."""
    return np.rint(sweep(0, samples - 1, samples))


def _sampled_pose(chain: Chain, phi: Number, margin: float = _MARGIN_IN_SEARCH) -> Poses:
    """The pose at this input, or a little further on if the input is very near a change point."""
    for dyad in (one for one in chain.solutions if isinstance(one, Dyad)):
        for angle, period, happens in dyad.flips:
            offset = wrap(value_of(phi) - angle, period)
            shift = np.where(offset < 0, -margin, margin) - offset
            phi = phi + np.where(np.absolute(offset) < happens * margin, shift, 0.0)
    return chain.pose(phi)


def _place_of_least(values: Number, places: Number) -> Number:
    """The place of the least value; −1 if all values are infinite."""
    least = np.min(values)
    return np.where(least < np.inf, np.min(np.where(values <= least, places, np.inf)), -1.0)


def _distances(row: _Row, index: Number) -> tuple[Number, Number]:
    """How far the input must go from zero to reach these samples: backwards, and forwards.

    A distance is infinite if the sample does not lie that way.
    """
    phi = row.input(index)
    backwards = np.where(row.span.repeats, row.span.recurrence, 0.0) - phi
    return np.where(backwards > 0, backwards, np.inf), np.where(phi > 0, phi, np.inf)


def _nearest_blocked(row: _Row, index: Number, opening: Number, places: Number) -> list[Number]:
    """The places of the first samples that are out of reach, backwards and forwards, or −1."""
    blocked = opening < -_FLAT
    return [_place_of_least(np.where(blocked, x, np.inf), places) for x in _distances(row, index)]


def _between(row: _Row, index: Number, behind: Number, ahead: Number) -> Truth:
    """Whether the input reaches these samples before it meets one of the two blocked ones."""
    backwards, forwards = _distances(row, index)
    most_backwards = np.where(behind < 0, np.inf, _distances(row, behind)[0])
    most_forwards = np.where(ahead < 0, np.inf, _distances(row, ahead)[1])
    return (backwards < most_backwards) | (forwards < most_forwards)


def _lowest_minima(values: Number, count: int) -> list[Number]:
    """The indices of the lowest local minima of a coarse row; −1 for those that do not exist."""
    index = _count(_COARSE + 1)
    # The values beside a dead point are infinite, which `lookup` could not interpolate.
    finite = np.where(values < np.inf, values, -1.0)
    is_minimum = (values <= lookup(finite, index - 1)) & (values <= lookup(finite, index + 1))
    minima, found = np.where(is_minimum, values, np.inf), []
    for _ in range(count):
        found.append(_place_of_least(minima, index))
        minima = np.where(np.absolute(index - found[-1]) < 1.5, np.inf, minima)
    return found


def _dead_points(row: _Row, index: Number, opening: Number, place: Number) -> list[Number]:
    """The limits of the input, by linear interpolation next to the first blocked fine samples."""
    limits: list[Number] = []
    for side, blocked in enumerate(_nearest_blocked(row, index, opening, place)):
        way = 2 * side - 1
        outer, inner = lookup(opening, blocked), lookup(opening, blocked - way)
        steps_back = np.clip((_LAST_OPENING - outer) / (inner - outer), 0.0, 3.0)
        at = lookup(index, blocked) - way * steps_back / _FINE
        limits.append(way * np.where(blocked < 0, np.inf, _distances(row, at)[side]))
    return limits


def _minimum(values: Number, candidates: Number, place: Number) -> tuple[Number, Number]:
    """The place and the value of the vertex of a parabola through the least of the candidates."""
    at = _place_of_least(candidates, place)
    before, middle, after = (lookup(values, at + step) for step in (-1, 0, 1))
    slope, curvature = (after - before) / 2, after - 2 * middle + before
    shift = np.where(curvature > 0, np.clip(-slope / curvature, -0.5, 0.5), 0.0)
    return at + shift, middle + slope * shift / 2


def _power(coarse: Number, at: Number) -> Number:
    """The power n, if the opening grows as the distance from a change point to the power 2n."""
    way = np.where(at < _COARSE / 2, 1.0, -1.0)
    growth = lookup(coarse, at + 4 * way) / lookup(coarse, at + 2 * way)
    return np.where(growth > 8, np.rint(np.log(growth) / np.log(4)), 1.0)
