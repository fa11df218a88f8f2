"""Toothed gears for the drawing of a machine, at any eccentricity."""

from functools import cache

import numpy as np

from ...calculus import Array, Vec
from ...drawing.scene import Items
from ...mechanisms.elliptical import EllipticalGears
from ...mechanisms.teeth import thinned
from ...views.elliptical import Wheel, gear_body

_TEETH = 25


@cache
def _round_gear() -> tuple[Array, Array]:
    """The contour of a circular gear, as polar angles and heights above the pitch circle."""
    x, y = thinned(EllipticalGears(1, 0).outline(_TEETH, bore=0)[0], 0.004).T
    return np.arctan2(y, x), np.hypot(x, y) - 1


def small_gear(wheel: Wheel) -> Items:
    """An elliptical gear with approximate teeth, for any eccentricity.

    Exact teeth cannot be generated on a tape, so those of a circular gear are mapped onto the
    pitch ellipse.
    """
    a, b = wheel.gears.semi_major, wheel.gears.semi_minor
    angle, height = _round_gear()
    # To first order in a − b, this spaces the teeth evenly along the ellipse.
    around = angle + (a - b) / (a + b) / 2 * np.sin(2 * angle)
    cos, sin = np.cos(around), np.sin(around)
    outward = Vec(b * cos, a * sin).unit().turned(wheel.angle)
    contour = wheel.at(cos, sin) + outward * (height * (a + b) / 2)
    return [gear_body(contour, wheel.role), wheel.axes()]
