"""The crank-rocker for a swing and a time ratio, after Alt, Freudenstein and Primrose."""

import numpy as np

from ..calculus import Number, Reals, Truth, crossing
from ..mechanisms import checks
from ..mechanisms.four_bar import FourBar
from .limits import RATIO, checked_ratio


def for_swing(
    swing: Reals, time_ratio: Reals = 1, *, frame: Reals = 1, max_ratio: Reals | None = None
) -> FourBar:
    """The crank-rocker with this swing and time ratio whose least transmission angle is best.

    `swing` is the rocker's, in radians. `time_ratio` is the crank's turn while the rocker
    follows its sense, over its turn while the rocker comes back. A ratio above 1 transmits
    better than its inverse, so ask for that if either stroke may be the slow one. No link is
    longer than `max_ratio` cranks: by default 10, or 2 / sin(swing / 2) for a swing that needs
    more. Near a time ratio of 1, that limit sets the coupler. All may be arrays.

    Toward the bounds of the time ratio even the best transmits poorly: read its
    `min_transmission_angle`.

    >>> linkage = for_swing(np.radians(60), time_ratio=1.25, frame=100)
    >>> print(f"{linkage.crank:.1f} {linkage.coupler:.1f} {linkage.rocker:.1f}")
    41.3 92.3 87.4
    """
    swing = checks.angle("swing", swing, 0, np.pi, ends=False)
    time_ratio, frame = checks.number("time_ratio", time_ratio), checks.length("frame", frame)
    ratio = usual_ratio(swing) if max_ratio is None else checked_ratio(max_ratio)
    given = {"swing": swing, "time_ratio": time_ratio, "frame": frame, "max_ratio": ratio}
    checks.common_shape(given.items())
    least, most = time_ratios(swing)
    checks.require(
        (time_ratio > least) & (time_ratio < most),
        "for a swing of {}°, time_ratio must lie strictly between {} and {}, not {}",
        np.degrees(swing),
        least,
        most,
        time_ratio,
    )
    needed = 1 / np.sin(swing / 2)
    message = "for a swing of {}°, max_ratio must exceed {}, not {}"
    checks.require(ratio > needed, message, np.degrees(swing), needed, ratio)
    stroke = forward_turn(time_ratio)
    return _crank_rocker(swing, stroke, _best_coupler(swing, stroke, ratio), frame)


def usual_ratio(swing: Number) -> Number:
    """The default of `max_ratio`. A small swing needs a rocker of many cranks."""
    return np.maximum(RATIO, 2 / np.sin(swing / 2))


def forward_turn(time_ratio: Number) -> Number:
    """The crank's turn from the outer dead position to the inner."""
    return 2 * np.pi * time_ratio / (1 + time_ratio)


def time_ratios(swing: Number) -> tuple[Number, Number]:
    """The bounds of the time ratio, at which the transmission angle falls to zero."""
    return (np.pi + swing) / (3 * np.pi - swing), (3 * np.pi + swing) / (np.pi - swing)


def _crank_rocker(swing: Number, stroke: Number, coupler: Number, frame: Number) -> FourBar:
    """The one that swings while its crank turns by `stroke`, with a coupler of so many cranks."""
    rocker, base = _rocker_and_frame(swing, stroke, coupler)
    crank = frame / base
    return FourBar(crank, crank * coupler, crank * rocker, frame)


def _rocker_and_frame(swing: Number, stroke: Number, coupler: Number) -> list[Number]:
    return [
        np.sqrt(np.sin(half) ** 2 + (coupler * np.cos(half)) ** 2) / np.sin(swing / 2)
        for half in (stroke / 2, (stroke - swing) / 2)
    ]


def _best_coupler(swing: Number, stroke: Number, ratio: Number) -> Number:
    """In cranks. The transmission angle rises with it up to the root of a cubic in its square."""
    p, q = np.cos(stroke / 2) ** 2, np.cos((stroke - swing) / 2) ** 2

    def may_grow(coupler: Number) -> Truth:
        x = coupler * coupler
        rises = (1 - p) * (1 - q) * (1 - p + p * x * (2 - x)) > p * q * x**3
        rocker, frame = _rocker_and_frame(swing, stroke, coupler)
        return rises & (np.maximum(rocker, frame) < ratio)

    return crossing(may_grow, 1.0, ratio)
