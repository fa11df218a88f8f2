import subprocess
import sys

import numpy as np
import pytest

from getriebe import FourBar
from getriebe.synthesis import for_path
from tests.synthesis.soundness import assert_near, reason_for_no_fit
from tests.synthesis.tasks import (
    EIGHTEEN,
    EIGHTEEN_TIMING,
    diameter,
    is_among,
    links,
    random_motion,
)

KNOWN = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7), origin=(1, 2))
TURN = np.radians(np.arange(0, 360, 30))
SQUARE = (
    np.array([[0, 1, 2, 3, 3, 3, 3, 2, 1, 0, 0, 0], [0, 0, 0, 0, 1, 2, 3, 3, 3, 3, 2, 1]]).T / 3
)
RECTANGLE = [(0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (4, 1), (2, 1), (0, 1)]


def solved(points, phi=None, pivots=None, **limits):
    fits = for_path(points, phi, pivots=pivots, **limits)
    assert_near(fits, points, **limits)
    assert phi is None or all(np.ptp(fit.angles - phi) < 1e-9 for fit in fits)
    return fits


def test_the_eighteen_points():
    timed, free = solved(EIGHTEEN, EIGHTEEN_TIMING), solved(EIGHTEEN)
    assert 18 * timed[0].error ** 2 <= 0.009029 and free[0].error <= 0.0131
    assert {fit.linkage.kind for fit in timed + free} <= {"crank-rocker", "double-crank"}


@pytest.mark.parametrize("timed", [True, False])
@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize("tasks", [2, pytest.param(10, marks=pytest.mark.slow)])
def test_the_curves_of_random_four_bars_are_found_again(tasks, closed, timed):
    random = np.random.default_rng([tasks, closed, timed])
    for _ in range(tasks):
        linkage, phi = random_motion(random, random.integers(8, 21), closed)
        points = linkage.path(phi)[0]
        fits = solved(points, phi if timed else None)
        assert is_among(fits, linkage) if timed else fits[0].error < 2e-4 * diameter(points)


@pytest.mark.parametrize("timed", [True, False])
@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_a_few_points_are_met_exactly(count, timed):
    phi = np.linspace(0.5, 3.5, count)
    assert solved(KNOWN.path(phi)[0], phi if timed else None)[0].error < 1e-10


@pytest.mark.slow
def test_the_form_of_the_points_does_not_count():
    points = KNOWN.path(TURN)[0]
    usual = solved(points)
    for form in (points.tolist(), tuple(points.T)):
        assert [fit.linkage for fit in for_path(form)] == [fit.linkage for fit in usual]
    for other in (points[::-1], np.vstack([points, points[:1]])):
        assert links(solved(other)[0].linkage) == pytest.approx(links(usual[0].linkage))


@pytest.mark.parametrize("sense", [1, -1])
def test_a_timed_path_may_end_with_its_first_point(sense):
    phi = sense * np.linspace(0, 2 * np.pi, 200)
    assert is_among(solved(KNOWN.path(phi)[0], phi + 1), KNOWN)


@pytest.mark.slow
@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_the_unit_and_the_origin_do_not_count(unit):
    usual = for_path(EIGHTEEN, EIGHTEEN_TIMING)[0]
    scaled = solved(unit * (EIGHTEEN + 1000), EIGHTEEN_TIMING)[0]
    assert links(scaled.linkage) == pytest.approx(unit * links(usual.linkage), rel=1e-5)


@pytest.mark.slow
def test_two_hundred_noisy_points_are_taken_in_order():
    points = KNOWN.path(np.linspace(0, 6.25, 200))[0]
    points += np.random.default_rng(0).normal(0, 0.02, points.shape)
    assert solved(np.insert(points, 50, points[50], axis=0))[0].error < 0.025


@pytest.mark.slow
@pytest.mark.parametrize("bend", [0, 1e-6])
def test_a_straight_line_takes_a_linkage_of_bounded_size(bend):
    x = np.linspace(-0.5, 0.5, 9)
    fits = for_path((x, bend * x**2), max_size=2)
    assert_near(fits, np.transpose([x, bend * x**2]))
    assert fits[0].error < 1e-4 and max(links(fit.linkage).max() for fit in fits) <= 2


@pytest.mark.parametrize("pivots", [[(1, 2), (5, 2)], [(1, 2), None], [None, (5, 2)]])
def test_fixed_pivots_are_kept(pivots):
    fits = solved(KNOWN.path(TURN)[0], pivots=pivots)
    assert is_among(fits[:1], KNOWN)
    for linkage, angles, _ in fits:
        pose = linkage.pose(angles[0])
        for made, wanted in zip((pose.A0, pose.B0), pivots, strict=True):
            assert wanted is None or made.to_array() == pytest.approx(wanted)


def test_limits_hold_at_the_cost_of_an_error():
    fits = solved(EIGHTEEN, EIGHTEEN_TIMING, max_ratio=3, min_transmission=0.7, full_turn=True)
    assert 0.0224 < fits[0].error < 0.05


@pytest.mark.slow
def test_an_open_path_gets_a_crank_if_asked():
    points = FourBar(3, 2, 2.5, 4, point=(1, 0.5)).path(np.linspace(-1, 1, 12))[0]
    assert solved(points)[0].error < 1e-6 < solved(points, full_turn=True)[0].error


@pytest.mark.slow
@pytest.mark.parametrize("phi", [None, EIGHTEEN_TIMING])
def test_limits_that_no_crank_keeps_give_no_fit(phi):
    reason = reason_for_no_fit(for_path, EIGHTEEN, phi, max_ratio=1.1, min_transmission=1.2)
    assert "max_ratio is 1.1" in reason and "min_transmission is 68.8°" in reason


def test_a_frame_longer_than_max_size_names_that_limit():
    task = KNOWN.path(TURN)[0], TURN
    assert "max_size" in reason_for_no_fit(for_path, *task, pivots=[(1, 2), (5, 2)], max_size=0.5)


def overshoot(fit, points):
    """How far the whole coupler curve extends beyond the points' bounding box, in diameters."""
    curve, points = fit.linkage.curve(2000), np.asarray(points)
    beyond = [curve.max(axis=0) - points.max(axis=0), points.min(axis=0) - curve.min(axis=0)]
    return np.max(beyond) / (2 * np.linalg.norm(points - points.mean(axis=0), axis=1).max())


@pytest.mark.parametrize(("points", "error"), [(SQUARE, 0.08), (RECTANGLE, 0.01)])
def test_the_whole_curve_stays_near_a_closed_path(points, error):
    fits = solved(points, full_turn=True)
    assert max(overshoot(fit, points) for fit in fits) < 0.155 and fits[0].error < error


def test_the_limit_on_the_overshoot_can_be_lifted():
    fit = for_path(RECTANGLE, max_overshoot=None)[0]
    assert overshoot(fit, RECTANGLE) > 1.5 and fit.error < 1e-4


@pytest.mark.slow
def test_an_overshoot_that_no_curve_keeps_is_named():
    points, pivots = KNOWN.path(TURN)[0] * [0.01, 0.01], [(1, 2), (5, 2)]
    reason = reason_for_no_fit(for_path, points, TURN, pivots=pivots, max_overshoot=1e-3)
    assert "max_overshoot=0.001" in reason


def test_an_arc_whose_ends_happen_to_be_close_is_still_found():
    random = np.random.default_rng(0)
    for _ in range(29):
        linkage, phi = random_motion(random, random.integers(8, 21), closed=False)
    points = linkage.path(phi)[0]
    steps = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1)
    assert 1 < steps[0] / steps[1:].max() < 1.5
    assert solved(points)[0].error < 1e-6


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"points": "a circle"}, "points must be a real number"),
        ({"points": [(0, 0), (1,)]}, "points must be a real number"),
        ({"points": [(0, 0), (1, np.nan)]}, "points must be finite"),
        ({"points": np.eye(3)}, r"points must have the shape \(n, 2\)"),
        ({"points": [(0, 0)]}, "points must hold from 2 to 1000 points, not 1"),
        ({"points": np.ones((1001, 2))}, "not 1001"),
        ({"points": np.full((5, 2), 0.1)}, "points must not all be the same"),
        ({"phi": 20 * np.arange(18)}, r"np.radians\(phi\)"),
        ({"phi": [0, 1]}, "phi must be a row of 18"),
        ({"min_transmission": 30}, "min_transmission .* looks like degrees"),
        ({"max_ratio": 1}, "max_ratio must lie above 1"),
        ({"max_overshoot": -1}, "max_overshoot must be positive"),
        ({"max_size": 0}, "max_size must be positive"),
    ],
)
def test_what_is_no_task_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        for_path(**{"points": EIGHTEEN} | arguments)


def test_synthesis_loads_numpy_alone():
    script = "import sys, getriebe.synthesis; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"scipy", "matplotlib", "getriebe.drawing"} & set(loaded)
