"""Instant centres (poles), inflection circles and centres of curvature. None depends on speed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...calculus import Array, Number, Truth, Vec
from .description import Description
from .motion import at_dead_point
from .state import LinkState

# A rotation or a curvature that is this much smaller than the motion itself is a rounding error.
_NONE = 1e-12
# Within `_NEAR` of an input at which all is at rest, the formulas are too close to 0/0. The mean of
# two poses `_ASIDE` from there is good to about six digits.
_NEAR, _ASIDE = 2e-4, 1e-3
# A dead point is evaluated this fraction of the input's range inside it.
_HAIR = 1e-12
_FAR = Vec(np.inf, np.inf)


def pole_of(link: LinkState, size: Number = 1.0) -> Vec:
    """The instant centre: the point of the link whose velocity is zero."""
    pole = link.at + link.velocity.left() / _safe(link.omega)
    return _FAR.where(_translates(link, size), pole)


def inflection_pole_of(link: LinkState, size: Number = 1.0) -> Vec:
    """The point opposite the pole on the inflection circle.

    It is any point of the link, plus that point's second derivative with respect to the
    link's angle.
    """
    omega = _safe(link.omega)
    bend = (link.acceleration - link.velocity * (link.alpha / omega)) / (omega * omega)
    return _FAR.where(_translates(link, size), link.at + bend)


def curvature_centre_of(point: LinkState, unit: Number = 1.0) -> Vec:
    """The centre of curvature of the state's point. `unit` is the input that counts as a radian."""
    velocity, acceleration = point.velocity, point.acceleration
    speed, bend = velocity.norm(), velocity.wedge(acceleration)
    straight = np.absolute(bend) < 100 * _NONE * speed * (acceleration.norm() + speed / unit)
    return _FAR.where(straight, point.at + velocity.left() * (speed * speed / _safe(bend)))


def _safe(divisor: Number) -> Number:
    return np.where(divisor == 0, 1.0, divisor)


def _translates(link: LinkState, size: Number) -> Truth:
    return np.absolute(link.omega) * size < _NONE * link.velocity.norm()


class Instants(NamedTuple):
    """A link's states at any inputs within the `limits`."""

    states: Callable[[Array], LinkState]
    limits: tuple[Number, Number]
    description: Description

    def found(self, formula: Callable[[LinkState], Vec], phi: Array) -> Array:
        """The formula's result, with its limit at dead points and where the link is at rest."""
        state = self._off_dead_points(phi)
        with np.errstate(all="ignore"):
            result, (speed, acceleration) = formula(state).to_array(), self._pace(state)
            # Near a dead point the first test holds too, but there the speed is large.
            resting = (speed < _NEAR * acceleration + _NONE) & (speed < 0.1)
            if resting.any():
                shifts = np.array([[-_ASIDE], [_ASIDE]]) * self.description.unit
                beside = self._off_dead_points(np.clip(phi[resting] + shifts, *self.limits))
                # Two links of one rigid truss never move against each other, and have no pole.
                rigid = self._pace(beside)[0][..., None] < _NONE
                result[resting] = np.where(rigid, np.inf, formula(beside).to_array()).mean(axis=0)
        return result

    def _pace(self, state: LinkState) -> tuple[Array, Array]:
        """The link's speed and its acceleration, each as one number without a unit."""
        size, unit = self.description.size, self.description.unit
        acceleration = state.acceleration.norm() / size + np.abs(state.alpha)
        return np.asarray(state.pace(size) * unit), np.asarray(acceleration * unit**2)

    def _off_dead_points(self, phi: Array) -> LinkState:
        """The states, moved slightly off any dead point, where the velocities are unbounded."""
        low, high = (end * (1 - _HAIR) for end in self.limits)
        dead = at_dead_point(phi, self.limits, self.description)
        return self.states(np.where(dead, np.clip(phi, low, high), phi))
