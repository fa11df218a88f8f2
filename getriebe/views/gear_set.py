"""A table of toothed elliptical gears, from which a live model picks one by its eccentricity."""

from contextlib import suppress

import numpy as np

from ..calculus import Array, Number, Vec, pick, sweep
from ..drawing.model import Slider
from ..mechanisms.elliptical import EllipticalGears
from ..mechanisms.teeth import thinned

# Generating teeth needs shapely, which cannot run on a tape. So the model stores one contour
# for each step of ε.
STEP, _HIGHEST = 0.05, 0.75
_TOOTH_COUNTS = (31, 61, 121)


def _upper_half(eccentricity: float, teeth: int) -> Array:
    """Half the contour for a = 1, with no more points and digits than a screen shows."""
    contour = EllipticalGears(1, eccentricity).outline(teeth, bore=0)[0]
    return thinned(contour[: len(contour) // 2 + 1], 0.001).round(4)


class GearSet:
    """The contours of gears with evenly spaced eccentricities, one of which is `example`."""

    def __init__(self, example: float, teeth: int) -> None:
        # Try the example first, so that a set with too few teeth fails quickly.
        _upper_half(example, teeth)
        below = int(example / STEP + 1e-9)
        above = max(0, int((_HIGHEST - example) / STEP + 1e-9))
        steps = np.abs(example + STEP * np.arange(-below, above + 1)).round(12)
        halves = [_upper_half(step, teeth) for step in steps]
        self.teeth, self.length = teeth, max(map(len, halves))
        # Repeating its last point gives every contour the same number of rows in the table.
        padded = [np.pad(half, [(0, self.length - len(half)), (0, 0)], "edge") for half in halves]
        self.table = Vec.of(np.vstack(padded))
        low, high = min(steps[0], example), max(steps[-1], example)
        self.slider = Slider("eccentricity", "ε", "eccentricity", example, low, high, STEP)

    @classmethod
    def coarsest(cls, eccentricity: float) -> "GearSet | None":
        """The set with the fewest teeth that work, or None if even the finest teeth fail."""
        for teeth in _TOOTH_COUNTS:
            with suppress(ValueError):
                return cls(eccentricity, teeth)
        return None

    def nearest(self, eccentricity: Number) -> tuple[Number, Vec]:
        """The nearest eccentricity of the set, and its whole contour."""
        step = np.rint((eccentricity - self.slider.low) / STEP)
        # Read the upper half forwards, and then backwards as its mirror image.
        last = 2 * self.length - 1
        index = np.rint(sweep(0, last, last + 1))
        half = pick(self.table, step * self.length + np.minimum(index, last - index))
        contour = Vec(half.x, np.where(index < self.length, half.y, -half.y))
        return self.slider.low + step * STEP, contour
