import numpy as np
import pytest

from getriebe import FourBar, Linkage, SphericalFourBar, UnreachableWarning
from getriebe.calculus import Vec, polar
from getriebe.mechanisms.linkage.geometry import apex
from tests.mechanisms.linkage.examples import (
    FOUR_BAR,
    WATT,
    assert_rigid,
    assert_smooth,
    linkage_of,
    random_linkages,
    whole_motion,
)

PLANAR = [
    *[(1, 3, 3.5, 4), (3, 3.5, 3, 1), (3, 2, 2.5, 4), (0.5, 1.2, 0.8, 1), (1.3, 4, 4, 4)],
    *[(1, 2, 1, 2), (1, 2, 2, 1), (2, 1, 1, 2), (1, 1, 2, 2), (1, 1, 1, 1), (1, 3, 2, 4)],
]
SPHERICAL = [
    *[(20, 90, 90, 90), (90, 90, 90, 30), (25, 120, 100, 60), (60, 30, 40, 60)],
    *[(20, 50, 20, 50), (20, 50, 50, 20), (20, 50, 130, 160), (30, 90, 30, 90)],
]
FOUR_BARS = [FourBar(*lengths, branch=b) for lengths in PLANAR for b in (1, -1)]
FOUR_BARS += [SphericalFourBar(*np.radians(arcs), b) for arcs in SPHERICAL for b in (1, -1)]


@pytest.mark.parametrize("four_bar", FOUR_BARS, ids=repr)
def test_a_four_bar_has_its_own_transfer_function_at_and_beside_change_points(four_bar):
    linkage = linkage_of(four_bar, 1.0)
    beside = np.pi * np.arange(-4, 5)[:, None] + [0, 1e-14, -1e-9, 1e-5, -1e-3]
    phi = np.append(np.radians(np.arange(-720, 721, 5)), beside)
    low, high = np.add(linkage.input_range, 1.0)
    if high < np.inf:
        np.testing.assert_allclose((low, high), four_bar.input_ranges[0], atol=1e-13)
        phi = phi[(phi > low + 0.01) & (phi < high - 0.01)]
    found, wanted = linkage.transfer(phi - 1.0, 3, order=5), four_bar.transfer(phi, 5)
    wanted[0] -= four_bar.transfer(1.0)[0]
    assert np.all(1e-9 * (1 + np.abs(wanted).max(axis=1)) > np.abs(found - wanted).T)


def test_published_velocity_and_acceleration():
    # The PMKS verification case "teaching_four_bar".
    joints = {"A": (0, 0), "B": (1.52, 0), "C": (4.23, 3.029), "D": (4.572, 0)}
    pin = Linkage(joints, FOUR_BAR).positions(np.pi / 2, 2)["C"]
    np.testing.assert_allclose(
        pin * (10.31 * np.pi / 30) ** np.arange(3)[:, None],
        [
            (3.8044641053, 2.9500328219),
            (-1.4948889646, -0.3889383638),
            (-0.3710732231, -0.9053384308),
        ],
        atol=1e-9,
    )


def test_a_tracer_point_draws_the_coupler_curve():
    four_bar, phi = FourBar(1, 3, 3.5, 4, point=(2, 0.5)), np.linspace(0, 7, 50)
    joints = dict(zip("ABCDK", four_bar.pose(0.0), strict=True))
    found = Linkage(joints, ["AD", "AB", "BCK", "CD"]).positions(phi, 3)["K"]
    np.testing.assert_allclose(found, four_bar.path(phi, 3), atol=1e-12)


def test_the_result_depends_on_the_angle_alone():
    linkage = linkage_of(FourBar(1, 2, 2, 1), 1.0)
    phi = np.random.default_rng(5).uniform(-20, 20, 30)
    together = linkage.transfer(phi, 3)
    # Numpy may round one number differently from a row of them.
    one_by_one = np.transpose([linkage.transfer(x, 3) for x in phi])
    np.testing.assert_allclose(one_by_one, together, rtol=0, atol=1e-13)
    assert linkage.period == 4 * np.pi
    far = linkage.transfer(phi + 2000 * np.pi, 3)
    np.testing.assert_allclose(far - together - [[1000 * np.pi], [0], [0]], 0, atol=1e-9)


def test_beyond_a_dead_point_is_nan_even_where_the_loop_would_close_again():
    linkage = linkage_of(FourBar(3, 1, 3.5, 4), 1.0)
    low, high = linkage.input_range
    phi = [low, high, high + 1e-6, -2.0, 2 * np.pi]
    with pytest.warns(UnreachableWarning, match=r"3 of 5 .* from -18\.\d+° to 21\.") as caught:
        points = linkage.positions(phi, 2)
    assert len(caught) == 1
    assert np.isfinite(points["C"][:, :2]).all()
    assert all(np.isnan(point[:, 2:]).all() for point in points.values())
    with pytest.warns(UnreachableWarning):
        assert np.isnan(linkage.transfer(-2.0, 1)).all()


@pytest.mark.parametrize("miss", [1e-4, 1e-7, 1e-10])
def test_a_gap_far_narrower_than_the_samples_stops_the_driver(miss):
    four_bar = FourBar(1, 3, 2 - miss, 4)
    found = np.add(linkage_of(four_bar, 1.0).input_range, 1.0)
    np.testing.assert_allclose(found, four_bar.input_ranges[0], atol=1e-9)


@pytest.mark.parametrize("lengths", [(1, 3, 2 + 1e-9, 4), (1, 2, 2, 1 + 1e-7), (1, 2, 2, 1 - 1e-7)])
def test_a_near_miss_is_no_change_point(lengths):
    four_bar, phi = FourBar(*lengths), np.linspace(-10, 10, 101)
    wanted = four_bar.transfer(phi + 1, 0) - four_bar.transfer(1.0, 0)
    np.testing.assert_allclose(linkage_of(four_bar, 1.0).transfer(phi, 3, 0), wanted, atol=1e-9)


@pytest.mark.parametrize(("scale", "offset"), [(1e-6, 0), (1e6, 0), (1, 1e5), (1e-25, 0)])
def test_neither_unit_nor_origin_matters(scale, offset):
    kite, phi = linkage_of(FourBar(1, 2, 2, 1), 1.0), np.linspace(-10, 10, 201)
    moved = {name: np.multiply(point, scale) + offset for name, point in kite.joints.items()}
    found = Linkage(moved, FOUR_BAR).transfer(phi, 3)
    np.testing.assert_allclose(found, kite.transfer(phi, 3), atol=1e-7)


def test_change_points_of_two_loops_at_one_angle():
    crank = polar(1.0, 0.8)
    joints = {"A": Vec(0, 0), "D": Vec(2, 0), "G": Vec(5, 0), "B": crank}
    joints |= {"C": joints["D"] + crank, "E": joints["D"] + crank * 2, "F": joints["G"] + crank * 2}
    phi = np.pi * np.arange(-4, 5, 0.125) - 0.8
    found = Linkage(joints, WATT).transfer(phi, 5, order=4)
    np.testing.assert_allclose(found, np.broadcast_arrays(phi, 1, 0, 0, 0), atol=1e-9)


def test_assemblies_that_touch_without_crossing():
    # The rocker turns back just as it brings the parallelogram behind it into line.
    first = FourBar(1, 3, 3.5, 4)
    extreme = np.arccos((4**2 + 4**2 - 3.5**2) / (2 * 4 * 4))
    joints = dict(zip("ABCD", first.pose(2.5), strict=False))
    shift = polar(5.0, first.transfer(extreme)[0])
    joints |= {"E": joints["C"], "F": joints["C"] + shift, "G": joints["D"] + shift}
    linkage, phi = Linkage(joints, WATT), extreme - 2.5 + np.linspace(-7, 7, 141)
    np.testing.assert_allclose(linkage.transfer(phi, 5, 3), linkage.transfer(phi, 3, 3), atol=1e-8)


def test_two_kites_in_series_repeat_after_four_turns():
    joints = dict(zip("ABCD", FourBar(1, 2, 2, 1).pose(1.0), strict=False))
    joints["G"] = joints["D"] + Vec(0.0, -2.0)
    joints["F"] = apex(joints["C"], joints["G"], 5.0, 5.0)
    linkage = Linkage(joints, ["ADG", "AB", "BC", "CD", "CF", "FG"])
    assert linkage.period == 8 * np.pi
    assert linkage.transfer(8 * np.pi, 5)[0] == pytest.approx(2 * np.pi)
    phi = whole_motion(linkage, 8001)
    assert_smooth(linkage.transfer(phi, 5), phi)
    assert_rigid(linkage, phi)


@pytest.mark.slow
@pytest.mark.parametrize("links", [WATT, ["ADG", "AB", "BCE", "CD", "EFH", "FG", "HI", "IAK"]])
def test_random_six_and_eight_bars_stay_rigid_and_smooth(links):
    for linkage in random_linkages(links, 24, seed=6):
        assert_rigid(linkage, whole_motion(linkage, 301))
        phi = whole_motion(linkage, 6001, margin=0.02)
        for link in linkage.structure.outputs:
            assert_smooth(linkage.transfer(phi, link), phi, 1e-4)
            assert linkage.transfer(0, link)[0] == pytest.approx(0, abs=1e-9)


def test_the_order_of_solving_is_found_whatever_the_order_of_the_links():
    # Jansen's leg, with its three double joints.
    joints = {"O": Vec(0.0, 0.0), "P": Vec(-38.0, -7.8), "A": Vec(15.0, 0.0)}
    for name, p, q, *arms in [
        ("B", "P", "A", 41.5, 50),
        ("C", "A", "P", 61.9, 39.3),
        ("D", "P", "B", 40.1, 55.8),
        ("E", "C", "D", 36.7, 39.4),
        ("F", "C", "E", 49, 65.7),
    ]:
        joints[name] = apex(joints[p], joints[q], *arms)
    leg = Linkage(joints, ["OP", "OA", "CEF", "DE", "PC", "AC", "PBD", "AB"])
    assert leg.groups == ((4, 5), (6, 7), (2, 3))
    assert leg.period == 2 * np.pi
    assert_rigid(leg, whole_motion(leg, 100))


@pytest.mark.parametrize("ends", [(1, 1, 1, 1, 1, 1, 1), (1, -1, 1, 1, -1, -1, 1)])
def test_a_small_spherical_linkage_moves_as_the_planar_one(ends):
    for planar in list(random_linkages(WATT, 8, seed=2))[::2]:
        axes = zip(planar.joints.items(), ends, strict=True)
        small = Linkage({n: np.multiply((x, y, 1e6), end) for (n, (x, y)), end in axes}, WATT)
        phi = whole_motion(planar, 50, margin=0.05)
        np.testing.assert_allclose(small.input_range, planar.input_range, atol=1e-7)
        np.testing.assert_allclose(small.transfer(phi, 5), planar.transfer(phi, 5), 1e-5, 1e-6)
