"""What every fit promises, checked through `FourBar` alone."""

import warnings

import numpy as np
import pytest

from tests.synthesis.tasks import diameter, links


def assert_sound(fits, max_ratio=10, min_transmission=np.pi / 12, full_turn=False, size=1):
    assert fits
    assert np.all(np.diff([fit.error for fit in fits]) > -2e-7 * size)
    for linkage, angles, _ in fits:
        steps = np.diff(angles)
        assert np.all(steps > 0) or np.all(steps < 0)
        assert np.ptp(angles) <= 2 * np.pi + 1e-9
        way = np.linspace(angles[0], angles[0] + 2 * np.pi if full_turn else angles[-1], 721)
        assert np.sin(linkage.transmission_angle(way)).min() >= np.sin(min_transmission) - 1e-9
        _, a, b, b0, k = linkage.pose(way)
        assert len(set(np.sign((b0 - a).wedge(b - a)))) == 1
        longest = max(*links(linkage), (k - a).norm()[0], (k - b).norm()[0])
        assert longest <= max_ratio * links(linkage).min() * (1 + 1e-9)


def reason_for_no_fit(function, *arguments, **keywords):
    """Checks that the call gives an empty list and one warning at its caller; returns the text."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert function(*arguments, **keywords) == []
    (warning,) = caught
    assert warning.filename == __file__ and warning.category is UserWarning
    return str(warning.message)


def assert_near(fits, points, **limits):
    """Each fit is sound, and its distance from the points is the error that it states."""
    points = np.asarray(points, dtype=float)
    size = diameter(points) or 1
    assert_sound(fits, size=2 * size, **limits)
    for linkage, angles, error in fits:
        errors = np.linalg.norm(linkage.path(angles)[0] - points, axis=1)
        assert np.sqrt(np.mean(errors**2)) == pytest.approx(error, abs=1e-8 * size)
        low, high = linkage.input_ranges[0]
        assert high - low > 6.28 or low <= angles.min() <= angles.max() <= high
