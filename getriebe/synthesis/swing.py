"""The best crank-rocker for a swing angle and a time ratio."""

import numpy as np

from ..calculus import Number, Reals, Truth, crossing
from ..mechanisms import checks
from ..mechanisms.four_bar import FourBar
from .limits import RATIO, checked_ratio


def for_swing(
    swing: Reals, time_ratio: Reals = 1, *, frame: Reals = 1, max_ratio: Reals | None = None
) -> FourBar:
    """Designs the crank-rocker with the best transmission angle for a swing and a time ratio.

    Of all crank-rockers with this swing angle and time ratio, it is the one whose transmission
    angle stays closest to 90°. All arguments may be arrays, which broadcast.

    Parameters
    ----------
    swing : float or array
        The angle between the rocker's two limit positions, in radians, between 0 and π.
    time_ratio : float or array
        The crank's rotation during the forward stroke, divided by its rotation during the
        return stroke. In the forward stroke, crank and rocker rotate in the same sense. A ratio
        above 1 gives a better transmission angle than its reciprocal.
    frame : float or array
        The length of the frame, in any unit.
    max_ratio : float or array, optional
        The greatest length of any link, divided by the crank's. The default is 10, or
        2 / sin(swing / 2) if that is more. Near a time ratio of 1, this limit sets the coupler.

    Returns
    -------
    FourBar
        The crank-rocker. Check its `min_transmission_angle`: near the bounds of the time ratio,
        even the best one is poor.

    Raises
    ------
    ValueError
        If no crank-rocker has this swing and time ratio within `max_ratio`.

    References
    ----------
    F. Freudenstein and E. J. F. Primrose, "The classical transmission-angle problem", Conference
    on Mechanisms, Institution of Mechanical Engineers, London, 1972.

    Examples
    --------
    >>> linkage = for_swing(np.radians(60), time_ratio=1.25, frame=100)
    >>> print(f"{linkage.crank:.1f} {linkage.coupler:.1f} {linkage.rocker:.1f}")
    41.3 92.3 87.4
    """
    swing = checks.angle("swing", swing, 0, np.pi, ends=False)
    time_ratio, frame = checks.number("time_ratio", time_ratio), checks.length("frame", frame)
    ratio = default_ratio(swing) if max_ratio is None else checked_ratio(max_ratio)
    given = {"swing": swing, "time_ratio": time_ratio, "frame": frame, "max_ratio": ratio}
    checks.common_shape(given.items())
    least, most = time_ratio_bounds(swing)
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
    stroke = forward_stroke(time_ratio)
    return _crank_rocker(swing, stroke, _best_coupler(swing, stroke, ratio), frame)


def default_ratio(swing: Number) -> Number:
    """The default of `max_ratio`. A small swing needs a rocker much longer than the crank."""
    return np.maximum(RATIO, 2 / np.sin(swing / 2))


def forward_stroke(time_ratio: Number) -> Number:
    """The crank's rotation from the extended limit position to the folded one."""
    return 2 * np.pi * time_ratio / (1 + time_ratio)


def time_ratio_bounds(swing: Number) -> tuple[Number, Number]:
    """The bounds of the time ratio, at which the transmission angle falls to zero."""
    return (np.pi + swing) / (3 * np.pi - swing), (3 * np.pi + swing) / (np.pi - swing)


def _crank_rocker(swing: Number, stroke: Number, coupler: Number, frame: Number) -> FourBar:
    """`stroke` is the crank's rotation in the forward stroke; `coupler` is in crank lengths."""
    rocker, base = _rocker_and_frame(swing, stroke, coupler)
    crank = frame / base
    return FourBar(crank, crank * coupler, crank * rocker, frame)


def _rocker_and_frame(swing: Number, stroke: Number, coupler: Number) -> list[Number]:
    """Both in crank lengths: equation (2) of the chapter on synthesis."""
    return [
        np.sqrt(np.sin(half) ** 2 + (coupler * np.cos(half)) ** 2) / np.sin(swing / 2)
        for half in (stroke / 2, (stroke - swing) / 2)
    ]


def _best_coupler(swing: Number, stroke: Number, ratio: Number) -> Number:
    """The best coupler, in crank lengths, that keeps all links within the ratio.

    The transmission angle improves with the coupler's length up to the root of the chapter's
    cubic. That cubic is multiplied out here, so that no tangent can become infinite.
    """
    cos2_u, cos2_v = np.cos(stroke / 2) ** 2, np.cos((stroke - swing) / 2) ** 2
    sin2_u, sin2_v = 1 - cos2_u, 1 - cos2_v

    def may_grow(coupler: Number) -> Truth:
        x = coupler * coupler
        improves = sin2_u * sin2_v * (sin2_u + cos2_u * x * (2 - x)) > cos2_u * cos2_v * x**3
        rocker, frame = _rocker_and_frame(swing, stroke, coupler)
        return improves & (np.maximum(rocker, frame) < ratio)

    return crossing(may_grow, 1.0, ratio)
