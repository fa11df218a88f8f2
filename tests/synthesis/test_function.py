import numpy as np
import pytest
from scipy.optimize import least_squares

from getriebe import FourBar
from getriebe.calculus import wrap
from getriebe.synthesis import for_function
from tests.synthesis.soundness import assert_sound, reason_for_no_fit
from tests.synthesis.tasks import is_among, links, random_motion

KNOWN = FourBar(1, 3, 3.5, 4)


def solved(phi, psi, offsets=False, frame=1, **limits):
    fits = for_function(phi, psi, offsets=offsets, frame=frame, **limits)
    assert_sound(fits, **limits)
    for linkage, angles, error in fits:
        assert np.ptp(angles - phi) < 1e-12 if offsets else np.array_equal(angles, phi)
        errors = linkage.transfer(angles)[0] - psi
        errors = errors - errors.mean() if offsets else wrap(errors)
        assert np.sqrt(np.mean(errors**2)) == pytest.approx(error, abs=1e-8)
    return fits


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 3, 4, 9, 200])
def test_any_four_bar_is_found_from_its_angles(count):
    random = np.random.default_rng(count)
    for k in range(10):
        linkage, phi = random_motion(random, count, closed=k % 2)
        fits = solved(phi, linkage.transfer(phi)[0], frame=linkage.frame)
        assert fits[0].error < 1e-10 and (count == 2 or is_among(fits, linkage))


def test_with_offsets_it_is_found_from_the_changes_of_its_angles():
    random = np.random.default_rng(0)
    for k in range(10):
        linkage, phi = random_motion(random, 10, closed=k % 2)
        psi = linkage.transfer(phi)[0]
        fits = solved(phi - phi[0], psi - psi[0], offsets=True, frame=linkage.frame)
        assert is_among(fits, linkage)


def test_the_error_in_the_rockers_angle_is_least():
    phi = np.linspace(0.3, 4, 30)
    psi = KNOWN.transfer(phi)[0] + 0.03 * np.sin(3 * phi)
    rival = least_squares(lambda x: FourBar(*x, 4).transfer(phi)[0] - psi, [1, 3, 3.5], xtol=1e-12)
    assert links(solved(phi, psi, frame=4)[0].linkage)[:3] == pytest.approx(rival.x, rel=1e-4)


def test_a_task_that_no_four_bar_meets_well_still_has_its_true_error():
    solved(np.radians([-75, -45, 0, 15]), np.radians([30, 45, 45, 75]), True, min_transmission=0)


def test_a_logarithm():
    x = np.linspace(1, 2, 31)
    assert solved(np.radians(60) * x, np.radians(60) * np.log2(x), offsets=True)[0].error < 1e-4


@pytest.mark.parametrize("phi", [[0.5, 1, 1.5], [-0.5, -1, -1.5, -2], [3.5, 4, 5], [7, 8, 9]])
def test_equal_angles_take_a_parallelogram(phi):
    assert solved(phi, phi)[0].error < 1e-10


def test_three_pairs_are_met_exactly_or_not_at_all():
    phi = np.array([0.5, 1.5, 2.5])
    psi = KNOWN.transfer(phi)[0]
    assert "half_turns=True" in reason_for_no_fit(for_function, phi + np.pi, psi)
    reason = reason_for_no_fit(for_function, phi, psi, max_ratio=3)
    assert "4 times the shortest, but max_ratio is 3" in reason and "transmission" not in reason
    psi[2] = FourBar(1, 3, 3.5, 4, branch=-1).transfer(phi[2])[0]
    assert "branch defect" in reason_for_no_fit(for_function, phi, psi)


def test_a_logarithm_whose_rocker_comes_out_negative():
    pairs = np.radians([(49.02, 75, 100.98), (143.42, 187.65, 220.58)])
    assert "negative length for the rocker; pass half_turns" in reason_for_no_fit(
        for_function, *pairs
    )
    (fit,) = for_function(*pairs, half_turns=True)
    assert links(fit.linkage) == pytest.approx([1.851, 2.868, 1.920, 1], abs=5e-4)
    assert wrap(fit.linkage.transfer(fit.angles)[0] + np.pi - pairs[1]) == pytest.approx([0] * 3)
    assert "max_ratio" in reason_for_no_fit(for_function, *pairs, half_turns=True, max_ratio=2)


@pytest.mark.parametrize("count", [3, 6])
@pytest.mark.parametrize(("crank", "rocker"), [(0, 0), (np.pi, 0), (0, np.pi), (np.pi, np.pi)])
def test_half_turns_find_a_four_bar_with_either_link_reversed(crank, rocker, count):
    phi = np.linspace(0.5, 2.5, count)
    fits = for_function(phi - crank, KNOWN.transfer(phi)[0] + rocker, half_turns=True, frame=4)
    assert_sound(fits)
    assert is_among(fits[:1], KNOWN) and fits[0].angles == pytest.approx(phi)


def test_a_poor_fit_points_to_half_turns_if_they_give_a_much_better_one():
    phi = np.linspace(0.5, 4, 8)
    with pytest.warns(UserWarning, match="much better .* for the crank; pass half_turns=True"):
        assert for_function(phi + np.pi, KNOWN.transfer(phi)[0])[0].error > 0.02


def test_a_search_that_finds_nothing_names_the_limit():
    phi = np.linspace(0, 3, 8)
    reason = reason_for_no_fit(for_function, phi, KNOWN.transfer(phi)[0], min_transmission=1.55)
    assert "min_transmission" in reason and "max_ratio" not in reason
    phi = np.array([-0.5, 0.2, 1])
    psi = FourBar(3, 2, 2.5, 4).transfer(phi)[0]
    assert "full_turn" in reason_for_no_fit(for_function, phi, psi, full_turn=True)


def test_limits_hold_at_the_cost_of_an_error():
    phi = np.linspace(0, 3, 8)
    fits = solved(phi, KNOWN.transfer(phi)[0], max_ratio=3, min_transmission=0.8, full_turn=True)
    assert 1e-3 < fits[0].error < 0.3


def test_input_angles_may_jump_by_a_turn():
    phi = np.radians([300, 350, 40, 90])
    fits = for_function(phi, KNOWN.transfer(phi)[0], frame=4)
    assert is_among(fits, KNOWN) and np.degrees(fits[0].angles[-1]) == pytest.approx(450)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"phi": [40, 80, 120]}, r"np.radians\(phi\)"),
        ({"psi": [70, 72, 75]}, r"np.radians\(psi\)"),
        ({"phi": [0, 2, 1]}, "phi must rise or fall"),
        ({"phi": [0, 1, 1]}, "phi must rise or fall"),
        ({"phi": 1}, "phi must be a row of 2 to 1000"),
        ({"psi": [1, 2]}, "psi must be a row of 3"),
        ({"psi": [1, np.nan, 2]}, "psi must be finite"),
        ({"frame": -1}, "frame must be positive"),
        ({"half_turns": 1}, "half_turns must be True or False"),
        ({"offsets": 0.3}, "offsets must be True or False"),
    ],
)
def test_what_is_no_task_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        for_function(**{"phi": [0, 1, 2], "psi": [1, 1.2, 1.6]} | arguments)
