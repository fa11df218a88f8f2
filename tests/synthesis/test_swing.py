import numpy as np
import pytest

from getriebe import FourBar
from getriebe.synthesis import for_swing
from getriebe.synthesis.swing import time_ratio_bounds
from tests.synthesis.tasks import links


def swing_and_ratio(linkage):
    """From the two limit positions, by the cosine rule."""
    a, b, c, d = links(linkage)
    reach = np.array([b + a, b - a])
    at_a0 = np.arccos((reach**2 + d**2 - c**2) / (2 * reach * d))
    at_b0 = np.arccos((c**2 + d**2 - reach**2) / (2 * c * d))
    forward = np.pi + at_a0[1] - at_a0[0]
    return at_b0[0] - at_b0[1], forward / (2 * np.pi - forward)


@pytest.mark.parametrize(("degrees", "ratio"), [(60, 1), (3, 1.1), (40, 0.7), (120, 5), (170, 1)])
def test_it_swings_as_asked(degrees, ratio):
    linkage = for_swing(np.radians(degrees), ratio, frame=7)
    psi, speed = linkage.transfer(np.linspace(0, 2 * np.pi, 200_001), 1)
    assert (linkage.kind, linkage.frame) == ("crank-rocker", 7)
    assert np.degrees(np.ptp(psi)) == pytest.approx(degrees)
    assert np.sum(speed > 0) / np.sum(speed < 0) == pytest.approx(ratio, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("max_ratio", [4, 10, 200])
def test_no_crank_rocker_of_many_beats_it_at_its_own_task(max_ratio):
    lengths = max_ratio ** np.random.default_rng(0).random((3, 200_000))
    lengths = lengths[:, 1 + 2 * lengths.max(axis=0) < lengths.sum(axis=0) - 1e-3]
    rivals = FourBar(np.ones(lengths.shape[1]), *lengths)
    swing, ratio = swing_and_ratio(rivals)
    assert ratio.min() < 0.6 and ratio.max() > 5 and swing.max() > np.radians(150)
    best = for_swing(swing, ratio, max_ratio=max_ratio)
    np.testing.assert_allclose(swing_and_ratio(best), (swing, ratio), rtol=1e-6)
    assert np.max(links(best) / best.crank) < max_ratio + 1e-9
    assert np.all(best.min_transmission_angle >= rivals.min_transmission_angle - 1e-9)


def test_a_ratio_above_1_transmits_better_than_its_inverse():
    swing = np.radians(np.arange(1, 180))[:, None]
    ratio = time_ratio_bounds(swing)[0] ** np.linspace(0.01, 0.99, 50)
    slow, quick = (for_swing(swing, q).min_transmission_angle for q in (1 / ratio, ratio))
    assert np.all(slow > quick)


def test_at_equal_times_the_limit_decides():
    swing = np.radians(np.arange(23.1, 179))
    usual, long = for_swing(swing), for_swing(swing, max_ratio=1000)
    np.testing.assert_allclose(usual.crank, 0.1)
    assert np.all(usual.min_transmission_angle < long.min_transmission_angle)
    gap = np.pi / 2 - swing / 2 - long.min_transmission_angle
    assert np.all((gap > 0) & (gap < 1e-5))


def test_the_transmission_angle_vanishes_at_the_bounds_of_the_ratio():
    swing = np.radians(np.arange(5, 180, 5))
    for bound in np.multiply(time_ratio_bounds(swing), [[1.0001], [0.9999]]):
        assert for_swing(swing, bound, max_ratio=1000).min_transmission_angle.max() < 1e-3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"swing": 60}, "swing .* looks like degrees"),
        ({"swing": 0}, "swing must lie strictly between"),
        ({"swing": "wide"}, "swing must be a real number"),
        ({"time_ratio": np.nan}, "time_ratio must be finite"),
        ({"time_ratio": 6}, "60°, time_ratio must lie strictly between 0.5 and 5, not 6"),
        ({"time_ratio": -1}, "time_ratio must lie"),
        ({"max_ratio": 1.5}, "max_ratio must exceed 2,"),
        ({"frame": 0}, "frame must be positive"),
        ({"swing": [1, 2], "time_ratio": [1, 2, 3]}, "time_ratio .* do not broadcast"),
    ],
)
def test_what_cannot_be_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        for_swing(**{"swing": np.pi / 3} | arguments)
