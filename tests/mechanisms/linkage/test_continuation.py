import numpy as np
import pytest

from getriebe import FourBar, Linkage, UnreachableWarning
from getriebe.calculus import Taylor, Vec, polar
from getriebe.mechanisms.linkage.geometry import apex
from tests.mechanisms.linkage.examples import (
    TRIAD,
    assert_rigid,
    assert_smooth,
    random_linkages,
    whole_motion,
)

# The same chain, driven from link 4: then it falls into two dyads.
REVERSED = [TRIAD[k] for k in (0, 4, 2, 3, 1, 5)]


@pytest.mark.slow
def test_random_triads_stay_rigid_and_smooth_up_to_their_dead_points():
    periods = set()
    for linkage in random_linkages(TRIAD, 16, seed=0):
        assert linkage.groups == ((2, 3, 4, 5),)
        assert_rigid(linkage, whole_motion(linkage, 301))
        phi = whole_motion(linkage, 6001, margin=0.02)
        assert_smooth(linkage.transfer(phi, 4), phi, 1e-5)
        periods.add(linkage.period)
        if linkage.period == np.inf:
            speeds = linkage.positions(linkage.input_range, 1)["C"][1]
            assert np.linalg.norm(speeds, axis=-1).min() > 1e4
    assert periods == {2 * np.pi, np.inf}


@pytest.mark.slow
def test_a_triad_is_the_inverse_of_the_dyads_to_order_7():
    for linkage in list(random_linkages(TRIAD, 8, seed=3)):
        phi = 0.1 * min(linkage.input_range[1], 1)
        scale = np.cumprod([1, 1, 2, 3, 4, 5, 6, 7])
        series = linkage.transfer(phi, 4, order=7) / scale
        back = Linkage(linkage.joints, REVERSED).transfer(series[0], 4, order=7) / scale
        step = Taylor([0.0, *series[1:]])
        terms = np.array([(back[k] * step**k + 0 * step).coefficients for k in range(8)])
        error = terms.sum(axis=0) - [phi, 1, 0, 0, 0, 0, 0, 0]
        assert np.all(np.abs(error) < 1e-7 * np.abs(terms).sum(axis=0))


@pytest.mark.parametrize("start", [0.7, 0.01])
def test_a_triad_passes_its_change_points(start):
    # Three equal parallel cranks, of which the third is driven through a four-bar's coupler.
    arm = polar(3.0, start)
    joints = {"G": Vec(0, 0), "F": Vec(4, 0), "D": arm, "E": Vec(4, 0) + arm, "C": Vec(1, 2) + arm}
    joints |= {"A": Vec(2, 2)}
    joints["B"] = apex(joints["A"], joints["C"], 3.2, 3.5)
    linkage = Linkage(joints, TRIAD)
    plain = Linkage({n: joints[n] for n in "ABC"} | {"D": (1, 2)}, ["AD", "AB", "BC", "CD"])
    phi = np.linspace(-7, 14, 2001)
    for link in (4, 5):
        found = linkage.transfer(phi, link, 4)
        np.testing.assert_allclose(found, plain.transfer(phi, 3, 4), atol=1e-8)


def test_a_triad_depends_on_the_angle_alone_however_far():
    linkage = next(x for x in random_linkages(TRIAD, 8, seed=0) if x.period < np.inf)
    phi = np.random.default_rng(1).uniform(-7, 7, 20)
    near, far = linkage.positions(phi, 2)["C"], linkage.positions(phi + 2000 * np.pi, 2)["C"]
    np.testing.assert_allclose(far, near, atol=1e-9)
    np.testing.assert_allclose(linkage.positions(phi[3], 2)["C"], near[:, 3], rtol=0, atol=1e-12)


def test_beyond_a_triads_dead_point():
    linkage = next(x for x in random_linkages(TRIAD, 8, seed=0) if x.period == np.inf)
    with pytest.warns(UnreachableWarning) as caught:
        turn = linkage.transfer(linkage.input_range[1] + np.array([0, 1e-6, 50]), 4)
    assert len(caught) == 1
    assert np.isnan(turn[0]).tolist() == [False, True, True]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("links", "groups"),
    [
        (["AFGI", "AB", "BH", "HIJ", "JC", "CDE", "DG", "EF"], ((2, 3), (4, 5, 6, 7))),
        (["AFGI", "AB", "BC", "CDEJ", "DG", "EF", "JH", "HI"], ((2, 3, 4, 5), (6, 7))),
        (["AG", "AB", "BCD", "CE", "DF", "EFG"], ((2, 3, 4, 5),)),
        (["AFGI", "AB", "BC", "CDE", "DG", "EHJ", "HF", "JI"], ((2, 3, 4, 5, 6, 7),)),
    ],
)
def test_larger_groups_among_dyads(links, groups):
    for linkage in random_linkages(links, 4, seed=8):
        assert linkage.groups == groups
        # In a dyad's dead point a rounding of the angle moves the joints by its square root.
        assert_rigid(linkage, whole_motion(linkage, 201), 1e-7)
        phi = whole_motion(linkage, 4001, margin=0.02)
        assert_smooth(linkage.positions(phi, 2)["C"], phi, 1e-5)


def test_a_triad_behind_a_kite_takes_over_its_period():
    joints = dict(zip("ABHI", FourBar(1, 2, 2, 1).pose(1.0), strict=False))
    joints |= {"J": joints["I"] + Vec(0.05, 0.02), "C": (5, 1), "D": (6, 3), "E": (8, 1)}
    joints |= {"G": (6, 9), "F": (8, -4)}
    linkage = Linkage(joints, ["AFGI", "AB", "BH", "HIJ", "JC", "CDE", "DG", "EF"])
    assert linkage.period == 4 * np.pi
    phi = whole_motion(linkage, 3001)
    assert_rigid(linkage, phi)
    assert_smooth(linkage.transfer(phi, 7), phi)


@pytest.mark.slow
def test_a_small_spherical_triad_moves_as_the_planar_one():
    for planar in list(random_linkages(TRIAD, 6, seed=0))[::2]:
        small = Linkage({name: (x, y, 1e5) for name, (x, y) in planar.joints.items()}, TRIAD)
        phi = whole_motion(planar, 50, margin=0.05)
        np.testing.assert_allclose(small.input_range, planar.input_range, atol=1e-6)
        np.testing.assert_allclose(small.transfer(phi, 5), planar.transfer(phi, 5), 1e-4, 1e-5)
