from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from getriebe import FourBar
from getriebe.calculus import wrap
from getriebe.synthesis import for_poses
from tests.synthesis.soundness import assert_near, reason_for_no_fit
from tests.synthesis.tasks import is_among, links, random_motion

KNOWN = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7), origin=(1, 2))
THREE = {"points": [(0, 0), (2, 1), (3, 3)], "angles": [0, 0.3, 1]}


def poses_of(linkage, phi):
    return linkage.path(phi)[0], linkage.coupler_angle(phi)[0] + 0.4


def solved(points, angles, pivots=None, pins=None, **limits):
    fits = for_poses(points, angles, pins=pins, pivots=pivots, **limits)
    assert_near(fits, points, **limits)
    for linkage, phi, error in fits:
        assert error < 1e-9 * linkage.crank
        turns = np.diff(linkage.coupler_angle(phi)[0] - angles)
        np.testing.assert_allclose(wrap(turns), 0, atol=1e-8)
    return fits


@pytest.mark.parametrize("count", [2, 3, 4, 5])
@pytest.mark.parametrize("tasks", [6, pytest.param(60, marks=pytest.mark.slow)])
def test_the_poses_of_any_four_bar_are_met(count, tasks):
    random = np.random.default_rng([count, tasks])
    for k in range(tasks):
        linkage, phi = random_motion(random, count, closed=k % 2)
        fits = solved(*poses_of(linkage, phi))
        assert count < 5 or is_among(fits, linkage)


@pytest.mark.parametrize("count", [2, 3, 4, 5])
@pytest.mark.parametrize("pivots", [[(1, 2), (5, 2)], [(1, 2), None], [None, (5, 2)]])
def test_fixed_pivots_are_kept(count, pivots):
    fits = solved(*poses_of(KNOWN, np.linspace(0.5, 4, count)), pivots)
    for linkage, angles, _ in fits:
        pose = linkage.pose(angles[0])
        for made, wanted in zip((pose.A0, pose.B0), pivots, strict=True):
            assert wanted is None or made.to_array() == pytest.approx(wanted)
    assert count == 2 or None in pivots or is_among(fits, KNOWN)


@pytest.mark.parametrize(
    ("points", "angles"),
    [
        pytest.param([(0, 0), (1, 0)], [0, 0], id="a shift"),
        pytest.param([(1, 1), (1, 1)], [0, 1], id="a turn on the spot"),
        pytest.param([(0, 0), (1, 0), (2, 1)], [0, 0, 0.5], id="two parallel"),
        pytest.param([(0, 0), (1, 0), (2, 0)], [0, 0.3, 0.5], id="points in line"),
        pytest.param([(0, 0), (0, 0), (2, 1)], [0, 0.4, 0.5], id="one point twice"),
        pytest.param([(0, 0), (1, 0), (2, 1)], [3, -3, -2.6], id="angles across 180°"),
    ],
)
def test_special_poses(points, angles):
    solved(points, angles)


@pytest.mark.parametrize("count", [3, 4, 5])
@pytest.mark.parametrize("start", [0, 2, 4])
def test_a_translation_along_a_circle_takes_a_parallelogram(count, start):
    turn = start + np.linspace(0, 2, count)
    for fit in solved(np.transpose([np.cos(turn), np.sin(turn)]), np.zeros(count)):
        assert links(fit.linkage)[:2] == pytest.approx([1, fit.linkage.frame])


def test_other_translations_have_no_four_bar():
    for points in [(0, 0), (1, 0), (2, 0)], [(0, 0), (1, 0), (2, 1), (2, 3)]:
        reason = reason_for_no_fit(for_poses, points, np.zeros(len(points)))
        assert "no point of the body stays on a circle" in reason


@pytest.mark.parametrize("count", [2, 3, 4, 5])
@pytest.mark.parametrize("given", ["A B", "A", "B", "A B0", "A A0", "A B A0 B0"])
def test_prescribed_pins_are_kept(count, given):
    phi = np.linspace(0.5, 4, count)
    wanted = {name: KNOWN.pose(phi[0])[name].to_array() for name in given.split()}
    pins, pivots = ([wanted.get(name) for name in pair] for pair in (("A", "B"), ("A0", "B0")))
    fits = solved(*poses_of(KNOWN, phi), pivots, pins)
    for (linkage, angles, _), name in product(fits, wanted):
        assert linkage.pose(angles[0])[name].to_array() == pytest.approx(wanted[name])
    assert count == 2 or "B" not in given or "A" not in given or is_among(fits, KNOWN)


@pytest.mark.parametrize("count", [4, 5])
def test_rounded_pins_are_moved_onto_circle_points_but_others_are_not(count):
    points, angles = poses_of(KNOWN, np.linspace(0.5, 4, count))
    pins = np.array(KNOWN.pose(0.5)[1:3]).round(3)
    assert is_among(solved(points, angles, pins=pins), KNOWN, within=0.02)
    reason = reason_for_no_fit(for_poses, points, angles, pins=pins + np.array([(0, 0), (0.3, 0)]))
    assert "B in pins does not stay on a circle" in reason


def test_the_warning_gives_the_value_at_which_a_limit_admits_the_best_candidate():
    task = [(0, 0), (30, 60), (20, 150)], np.radians([0, 30, 80])
    pivots = (-100, -30), (-20, -30)
    reason = reason_for_no_fit(for_poses, *task, pivots=pivots)
    assert "within 14.2° of a dead point, but min_transmission is 15°" in reason
    assert reason_for_no_fit(for_poses, *task, pivots=pivots, min_transmission=np.radians(14.3))
    assert solved(*task, pivots, min_transmission=np.radians(14.1))


def test_the_warning_names_a_defect():
    pivots, phi = [(1, 2), (5, 2)], np.array([0.5, 1.5, 2.5, 3.5])
    shuffled = poses_of(KNOWN, phi[[0, 2, 1, 3]])
    assert "order defect" in reason_for_no_fit(for_poses, *shuffled, pivots=pivots)
    points, angles = poses_of(KNOWN, phi)
    points[-1], angles[-1] = poses_of(replace(KNOWN, branch=-1), phi[-1])
    assert "branch defect" in reason_for_no_fit(for_poses, points, angles, pivots=pivots)
    # This input rocks in two separate ranges, and the poses are taken from both.
    pins = np.array(FourBar(3, 1, 3.5, 4).pose(1)[1:3])
    task = poses_of(FourBar(3, 1, 3.5, 4, point=(1, 1)), [1, 1.2, -1])
    assert "dead point on its way" in reason_for_no_fit(for_poses, *task, pins=pins)


@pytest.mark.filterwarnings("ignore:no four-bar was found")
def test_poses_out_of_order_or_in_two_assemblies_do_not_give_their_linkage():
    phi = np.array([0.5, 1.5, 2.5, 3.5, 4.5])
    points, angles = poses_of(KNOWN, phi)
    assert is_among(for_poses(points[::-1], angles[::-1]), KNOWN)
    assert not is_among(for_poses(*poses_of(KNOWN, phi[[0, 2, 1, 3, 4]])), KNOWN)
    crossed = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7), origin=(1, 2), branch=-1)
    points[-1], angles[-1] = poses_of(crossed, phi[-1])
    assert not is_among(for_poses(points, angles), KNOWN)


def test_the_first_pose_again_asks_for_a_crank():
    fits = solved(*poses_of(KNOWN, np.linspace(0, 2 * np.pi, 6)))
    assert is_among(fits, KNOWN)
    assert [np.ptp(fit.angles) for fit in fits] == pytest.approx([2 * np.pi] * len(fits))


def test_limits_hold():
    solved(*poses_of(KNOWN, [0.5, 2, 4]), full_turn=True, max_ratio=4, min_transmission=0.7)
    assert "min_transmission" in reason_for_no_fit(for_poses, **THREE, min_transmission=1.57)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_the_unit_and_the_origin_do_not_count(unit):
    points, angles = poses_of(KNOWN, [0.5, 1.5, 2.5, 4])
    usual, scaled = for_poses(points, angles), solved(unit * (points + 100), angles)
    assert links(scaled[0].linkage) == pytest.approx(unit * links(usual[0].linkage))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"points": [(0, 0), (0, 0), (1, 1)], "angles": [0, 0, 1]}, "same pose at index 0 and 1"),
        ({"points": [(1, 0), (0, 1), (-1, 0)], "angles": np.radians([0, 90, 180])}, "one pole"),
        ({"points": np.eye(6, 2), "angles": np.arange(6)}, "from 2 to 5 poses, not 6"),
        ({"angles": [0, 20, 60]}, r"np.radians\(angles\)"),
        ({"angles": [0, 1]}, "angles must be a row of 3"),
        ({"pivots": (0, 0)}, "pivots must be a pair"),
        ({"pivots": [(1, 1), (1, 1)]}, "pivots must be two different"),
        ({"pins": (0, 0)}, r"pins must be a pair \(A, B\)"),
        ({"pins": [(1, 1), (1, 1)]}, "pins must be two different"),
        ({"full_turn": "yes"}, "full_turn must be True or False"),
    ],
)
def test_what_is_no_task_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        for_poses(**THREE | arguments)


@pytest.mark.parametrize("count", [4, 5])
def test_a_pivot_is_found_from_rounded_poses_but_not_from_afar(count):
    points, angles = (x.round(5) for x in poses_of(KNOWN, np.linspace(0.5, 4, count)))
    fits = solved(points, angles, [(1, 2), None])
    assert fits and all(fit.linkage.origin == pytest.approx((1, 2), abs=3e-3) for fit in fits)
    reason = reason_for_no_fit(for_poses, points, angles, pivots=[(1.05, 2.05), None])
    assert "on a circle about A0 in pivots" in reason


def test_each_fit_gives_a_linkage_that_starts_in_its_first_pose():
    fits = for_poses([(0, 0), (2.5, 1), (5, 0)], np.radians([0, -20, -15]))
    for linkage, angles, _ in fits:
        forces = linkage.linkage(angles[0]).forces(angles - angles[0], loads={"K": (0, -100)})
        np.testing.assert_allclose(forces.drive, 100 * linkage.path(angles, 1)[1, :, 1])
    assert any(np.ptp(fit.linkage.input_ranges[0]) < 6.28 for fit in fits)
    with pytest.raises(ValueError, match="phi = 3 is out of reach: the input reaches from"):
        FourBar(3, 3.5, 2, 4).linkage(3)
