import warnings

import mpmath as mp
import numpy as np
import pytest

from getriebe import FourBar, SphericalFourBar, UnreachableWarning
from getriebe.mechanisms.linkage.geometry import distance, side_of

SPECIAL = [
    (20, 50, 20, 50),
    (20, 50, 50, 20),
    (50, 50, 20, 20),
    (40, 40, 40, 40),
    (20, 60, 40, 80),
    (20, 50, 130, 160),
    (160, 130, 20, 50),
    (30, 90, 30, 90),
    (90, 90, 90, 30),
    (90, 90, 90, 90),
    (20, 90, 90, 90),
    (50, 20, 20, 50),
    (0.01, 179.9, 179.92, 0.1),
    (89.999, 90.001, 90, 1e-3),
]


def linkages(count=150):
    random = np.random.default_rng(1968)
    for arcs in [*np.radians(SPECIAL), *random.uniform(0.01, np.pi - 0.01, (count, 4))]:
        for branch in (1, -1):
            try:
                yield SphericalFourBar(*arcs, branch)
            except ValueError:
                break


def test_every_arc_keeps_its_length_up_to_the_ends_of_each_range():
    for linkage in linkages():
        for low, high in linkage.input_ranges:
            a0, a, b, b0 = linkage.pose(np.linspace(low, high, 37))
            arcs = distance(a0, a), distance(a, b), distance(b, b0), distance(b0, a0)
            wanted = linkage.crank, linkage.coupler, linkage.rocker, linkage.frame
            np.testing.assert_allclose(np.transpose(arcs) - wanted, 0, atol=1e-11)


def test_branch_one_has_b_on_the_left():
    for linkage in linkages():
        low, high = linkage.input_ranges[0]
        _, a, b, b0 = linkage.pose((max(low, 0) + min(high, np.pi)) / 2)
        assert side_of(a, b0, b) == linkage.branch


def test_the_output_is_the_integral_of_its_slope_through_change_points():
    for linkage in linkages(40):
        low, high = linkage.input_ranges[0]
        margin = -2 * np.pi if high - low == 2 * np.pi else 0.05 * (high - low)
        phi = np.linspace(low + margin, high - margin, 12001)
        psi, dpsi, ddpsi = linkage.transfer(phi)
        h = phi[1] - phi[0]
        steps = h * (dpsi[1:] + dpsi[:-1]) / 2 - h * h * np.diff(ddpsi) / 12
        np.testing.assert_allclose(np.diff(psi), steps, atol=1e-5)


def test_derivatives_to_order_6_against_the_loop_equation():
    a, b, c, d = map(mp.mpf, (0.4, 2.0, 1.9, 0.9))
    linkage = SphericalFourBar(*map(float, (a, b, c, d)))
    found = linkage.transfer(0.7, 6)

    def output(phi):
        def misfit(psi):
            x = mp.sin(c) * mp.cos(psi) * mp.cos(d) + mp.cos(c) * mp.sin(d)
            z = mp.cos(c) * mp.cos(d) - mp.sin(c) * mp.cos(psi) * mp.sin(d)
            across = x * mp.cos(phi) + mp.sin(c) * mp.sin(psi) * mp.sin(phi)
            return mp.sin(a) * across + mp.cos(a) * z - mp.cos(b)

        return mp.findroot(misfit, found[0])

    np.testing.assert_allclose(found, [float(x) for x in mp.diffs(output, 0.7, 6)], rtol=1e-10)


@pytest.mark.parametrize("branch", [1, -1])
@pytest.mark.parametrize(
    "lengths",
    [(1, 3, 3.5, 4), (3, 3.5, 3, 1), (1, 2, 1, 2), (1, 2, 2, 1), (3, 2, 2.5, 4), (3, 1, 3.5, 4)],
)
def test_a_small_one_is_the_planar_four_bar(lengths, branch):
    planar = FourBar(*lengths, branch=branch)
    small = SphericalFourBar(*np.multiply(lengths, 1e-6), branch)
    assert small.kind == planar.kind
    np.testing.assert_allclose(small.input_ranges, planar.input_ranges, atol=1e-9)
    phi = np.radians(np.arange(-720, 721, 15))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UnreachableWarning)
        np.testing.assert_allclose(small.transfer(phi), planar.transfer(phi), atol=1e-7)


def test_kind_says_which_links_close_the_loop_at_every_angle():
    def turns(link, next_link, third, frame):
        diagonal = np.cos(link) * np.cos(frame) + np.sin(link) * np.sin(frame) * np.array([-1, 1])
        between = diagonal - np.cos(next_link) * np.cos(third)
        return np.all(np.abs(between) <= np.sin(next_link) * np.sin(third) + 1e-14)

    seen = set()
    for linkage in linkages(400):
        a, b, c, d = linkage.crank, linkage.coupler, linkage.rocker, linkage.frame
        assert (linkage.kind in ("crank-rocker", "double-crank")) == turns(a, b, c, d)
        assert (linkage.kind in ("rocker-crank", "double-crank")) == turns(c, b, a, d)
        if linkage.kind.endswith("e-rocker"):
            assert (linkage.kind == "double-rocker") == turns(b, c, d, a)
        seen.add(linkage.kind)
    assert len(seen) == 5


def test_out_of_reach_is_nan_with_one_warning():
    linkage = SphericalFourBar(*np.radians([60, 30, 40, 60]))
    with pytest.warns(UnreachableWarning, match="from 11.55.° to 82.95.°") as caught:
        psi = linkage.transfer(np.radians([0, 45, 120]))[0]
    assert len(caught) == 1
    assert np.isnan(psi).tolist() == [True, False, True]


def test_arcs_broadcast():
    cranks = np.radians([[10], [50], [90]])
    sweep = SphericalFourBar(cranks, np.pi / 2, np.pi / 2, np.radians([30, 50]))
    for i, j in np.ndindex(3, 2):
        one = SphericalFourBar(cranks[i, 0], np.pi / 2, np.pi / 2, sweep.frame[j])
        assert sweep.kind[i, j] == one.kind
        np.testing.assert_allclose(sweep.transfer(4.0)[:, i, j], one.transfer(4.0), atol=1e-14)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((20, 1, 1, 1), "crank.*looks like degrees"),
        ((1, 0, 1, 1), "coupler must lie strictly between 0° and 180°"),
        ((1, 1, np.pi, 1), "rocker must lie strictly"),
        ((1, 1, 1, np.nan), "frame must be finite"),
        ((0.1, 0.1, 0.1, 1), "cannot close"),
        ((3, 3, 3, 1), "cannot close"),
        ((1, 1, 1, 1, 0), "branch must be 1 or -1, not 0"),
    ],
)
def test_bad_dimensions_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        SphericalFourBar(*arguments)
