import warnings
from dataclasses import replace
from functools import cache
from itertools import product

import mpmath as mp
import numpy as np
import pytest
from scipy.spatial import KDTree

from getriebe import FourBar, UnreachableWarning
from getriebe.calculus import Tape, Vec, wrap
from getriebe.mechanisms.grashof import KINDS

pytestmark = pytest.mark.xdist_group("four-bars")

LINKS = ("crank", "coupler", "rocker", "frame")


def closing(all_lengths):
    return [lengths for lengths in all_lengths if 2 * max(lengths) < sum(lengths)]


# Small whole numbers give every kind, and every sort of change point.
WHOLE = closing(product([1, 2, 3, 4], repeat=4))
RANDOM = closing(np.exp(np.random.default_rng(612).uniform(-1.5, 1.5, (120, 4))).tolist())


@cache
def placed(lengths, branch):
    """Shared by the tests, since recording a linkage's formulas takes most of their time."""
    random = np.random.default_rng([branch + 1, *(round(1e6 * length) for length in lengths)])
    return FourBar(
        *lengths,
        point=(random.uniform(0.2, 4), random.uniform(-np.pi, np.pi)),
        branch=branch,
        origin=random.uniform(-3, 3, 2),
        frame_angle=random.uniform(-np.pi, np.pi),
        circuit=random.choice([1, -1]),
    )


def linkages(all_lengths=WHOLE + RANDOM):
    """Both assemblies of each, anywhere in the plane, with any coupler point and circuit."""
    return [placed(tuple(lengths), branch) for lengths, branch in product(all_lengths, (1, -1))]


def turns_fully(linkage):
    return linkage.kind in ("crank-rocker", "double-crank")


def has_change_point(linkage):
    a, b, c, d = (getattr(linkage, name) for name in LINKS)
    return abs(a - d) == abs(b - c) or a + d == b + c


def assert_lengths_kept(linkage, pose, tolerance=1e-11):
    a0, a, b, b0, k = pose
    sides = (a - a0, b - a, b - b0, b0 - a0, k - a)
    lengths = [*(getattr(linkage, name) for name in LINKS), linkage.point[0]]
    for side, length in zip(sides, lengths, strict=True):
        np.testing.assert_allclose(side.norm(), length, atol=tolerance * max(lengths), rtol=0)


def test_nortons_example_in_both_assemblies():
    for branch, expected in ((1, (20.298, 57.325)), (-1, (-60.978, -98.005))):
        linkage, phi = FourBar(40, 120, 80, 100, branch=branch), np.radians(40)
        angles = linkage.coupler_angle(phi)[0], linkage.transfer(phi)[0]
        assert np.degrees(angles) == pytest.approx(expected, abs=5e-4)


def test_the_teaching_four_bar_of_pmks():
    coupler, rocker = np.hypot(4.23 - 1.52, 3.029), np.hypot(4.23 - 4.572, 3.029)
    linkage = FourBar(1.52, coupler, rocker, 4.572, point=(coupler, 0))
    speed = 10.31 * 2 * np.pi / 60
    motion = linkage.path(np.pi / 2, 2) * speed ** np.arange(3)[:, None]
    published = [
        (3.8044641053, 2.9500328219),
        (-1.4948889646, -0.3889383638),
        (-0.3710732231, -0.9053384308),
    ]
    np.testing.assert_allclose(motion, published, atol=1e-9)


@pytest.mark.parametrize("phi", [0, 1e-9, 1.1, np.pi, -2.5, 40])
@pytest.mark.parametrize("lengths", [(1, 3, 3.5, 4), (3, 3.5, 3, 1)])
def test_derivatives_to_order_8_against_the_law_of_cosines(lengths, phi):
    a, b, c, d = lengths

    def coupler(x):
        diagonal = d - a * mp.expj(x)
        f = abs(diagonal)
        return diagonal / f * mp.expj(mp.acos((f**2 + b**2 - c**2) / (2 * f * b)))

    def rocker(x):
        return a * mp.expj(x) + b * coupler(x) - d

    def exact(function):
        with mp.workdps(40):
            return np.array([complex(x) for x in mp.diffs(function, mp.mpf(phi), 8)])

    linkage, close = FourBar(*lengths, point=(2, 0.7)), {"rtol": 1e-9, "atol": 1e-9}
    k = exact(lambda x: a * mp.expj(x) + 2 * mp.expj(0.7) * coupler(x))
    np.testing.assert_allclose(linkage.path(phi, 8) @ [1, 1j], k, **close)
    for method, link in ((linkage.transfer, rocker), (linkage.coupler_angle, coupler)):
        turn = exact(lambda x, link=link: mp.arg(link(x) / link(mp.mpf(phi)))).real
        np.testing.assert_allclose(method(phi, 8)[1:], turn[1:], **close)


@pytest.mark.slow
def test_every_pose_keeps_the_lengths_and_has_the_angles_reported():
    for linkage in linkages():
        for low, high in linkage.input_ranges:
            phi = np.linspace(low, high, 25) + 2 * np.pi * np.array([[0], [-1], [3]])
            pose = linkage.pose(phi)
            assert_lengths_kept(linkage, pose)
            coupler, rocker = pose.B - pose.A, pose.B - pose.B0
            for link, angle in (
                (coupler, linkage.coupler_angle(phi, 0)[0]),
                (rocker, linkage.transfer(phi, 0)[0]),
                (pose.K - pose.A, linkage.coupler_angle(phi, 0)[0] + linkage.point[1]),
            ):
                assert np.abs(wrap(link.angle() - linkage.frame_angle - angle)).max() < 1e-10
            between = np.arctan2(np.abs(coupler.cross(rocker)), coupler.dot(rocker))
            np.testing.assert_allclose(linkage.transmission_angle(phi), between, atol=1e-10)


@pytest.mark.slow
def test_branch_says_on_which_side_of_the_diagonal_b_lies():
    for linkage in linkages():
        phi = np.linspace(*linkage.input_ranges[0], 41)[1:-1]
        if has_change_point(linkage):
            phi = phi[(phi > 1e-9) & (phi < np.pi - 1e-9)]
        _, a, b, b0, _ = linkage.pose(phi)
        assert np.all(np.sign((b0 - a).cross(b - a)) == linkage.branch)


@pytest.mark.slow
def test_each_derivative_integrates_to_the_one_before_so_nothing_jumps():
    for linkage in linkages(WHOLE[::2] + RANDOM[::3]):
        low, high = linkage.input_ranges[0]
        margin = -4 * np.pi if turns_fully(linkage) else 0.05 * (high - low)
        phi, step = np.linspace(low + margin, high - margin, 4001, retstep=True)
        for method in (linkage.transfer, linkage.coupler_angle, linkage.path):
            orders = method(phi, 2)
            trapezoids = (orders[1:, 1:] + orders[1:, :-1]) * step / 2
            for error, slope in zip(
                np.diff(orders[:-1], axis=1) - trapezoids, orders[1:], strict=True
            ):
                assert np.abs(error).max() < 0.05 * step * (1 + np.abs(slope).max()), linkage


@pytest.mark.slow
def test_angles_start_within_half_a_turn_and_repeat_where_the_input_rocks():
    for linkage in linkages():
        for (low, high), method in product(
            linkage.input_ranges, (linkage.transfer, linkage.coupler_angle)
        ):
            start = 0 if turns_fully(linkage) else (low + high) / 2
            assert abs(method(start, 0)[0]) <= np.pi + 1e-9
            if not turns_fully(linkage):
                values = method(0.7 * low + 0.3 * high + 2 * np.pi * np.arange(-2, 3), 0)
                assert np.ptp(values) < 1e-10


def test_kind_agrees_with_the_turns_that_the_links_make():
    seen = set()
    for linkage in linkages(RANDOM):
        a0, a, b, b0, _ = linkage.cycle(np.linspace(0, 2 * np.pi, 2001))
        turned = [np.ptp(np.unwrap(link.angle())) > 6.28 for link in (a - a0, b - b0, b - a)]
        assert (
            linkage.kind
            == {
                (True, False, False): "crank-rocker",
                (False, True, False): "rocker-crank",
                (True, True, True): "double-crank",
                (False, False, True): "double-rocker",
                (False, False, False): "triple-rocker",
            }[tuple(turned)]
        )
        seen.add(linkage.kind)
    assert seen == set(KINDS)


@pytest.mark.parametrize(
    ("lengths", "kind"),
    [
        ((1, 2, 1, 2), "double-crank"),
        ((1, 1, 1, 1), "double-crank"),
        ((1, 2, 2, 1), "double-crank"),
        ((1, 1, 2, 2), "crank-rocker"),
        ((2, 1, 1, 2), "rocker-crank"),
        ((2, 1, 3, 4), "double-rocker"),
        ((0.1, 0.2, 0.3, 0.4), "crank-rocker"),
    ],
)
def test_kinds_with_change_points(lengths, kind):
    assert FourBar(*lengths).kind == kind


@pytest.mark.slow
def test_input_ranges_hold_the_angles_at_which_the_triangle_closes():
    phi = np.random.default_rng(1).uniform(-10, 10, 400)
    for linkage in linkages():
        diagonal = np.abs(linkage.frame - linkage.crank * np.exp(1j * phi))
        closes = np.abs(diagonal - linkage.coupler) <= linkage.rocker
        closes &= linkage.rocker <= diagonal + linkage.coupler
        inside = [(phi - low) % (2 * np.pi) <= high - low for low, high in linkage.input_ranges]
        np.testing.assert_array_equal(np.any(inside, axis=0), closes)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            for result in (linkage.transfer(phi, 1), linkage.path(phi, 1)[..., 1]):
                np.testing.assert_array_equal(np.isfinite(result), [closes, closes])
        assert [w.category for w in caught] == [UnreachableWarning] * (0 if closes.all() else 2)


def test_a_partial_range_is_named_once_and_its_ends_are_finite():
    linkage = FourBar(3, 2, 2.5, 4, point=(1, 1))
    with pytest.warns(UnreachableWarning, match=r"from -78.585° to 78.585°") as caught:
        psi = linkage.transfer(np.radians(np.arange(360)))[0]
    assert len(caught) == 1
    assert caught[0].filename == __file__
    assert np.isfinite(psi).sum() == 2 * 78 + 1
    limit = np.arccos((9 + 16 - 4.5**2) / 24)
    ends = [limit, -limit, 2 * np.pi - limit, np.nextafter(limit, 4), 200 * np.pi + limit]
    assert np.isfinite(linkage.path(ends, 2)).all()
    assert np.abs(linkage.transfer(ends)[1]).min() > 1e5
    with pytest.warns(UnreachableWarning):
        assert np.isnan(linkage.path(limit + 1e-9)).all()


def test_the_crank_pin_too_is_nan_out_of_reach():
    with pytest.warns(UnreachableWarning):
        path = FourBar(3, 2, 2.5, 4).path([0, 3], 1)
    np.testing.assert_allclose(path, [[(3, 0), (np.nan, np.nan)], [(0, 3), (np.nan, np.nan)]])


def test_a_parallelogram_and_an_antiparallelogram_stay_what_they_are():
    phi = np.radians(np.arange(-1080, 1081, 15))
    parallel = FourBar(1, 2, 1, 2)
    np.testing.assert_allclose(parallel.coupler_angle(phi, 5), 0, atol=1e-11)
    np.testing.assert_allclose(parallel.transfer(phi, 1), [phi, np.ones_like(phi)], atol=1e-13)
    psi, dpsi = replace(parallel, branch=-1).transfer(phi, 1)
    np.testing.assert_allclose(dpsi, -3 / (5 - 4 * np.cos(phi)))
    np.testing.assert_allclose(psi[::12], -phi[::12], atol=1e-13)


def test_a_kite_is_smooth_where_its_crank_pin_passes_the_other_pivot():
    def joint(x):
        return mp.expj(x / 2) * (mp.cos(x / 2) + mp.sqrt(4 - mp.sin(x / 2) ** 2))

    kite = FourBar(1, 2, 2, 1, point=(2, 0))
    for phi in (0, 1e-12, -1e-7, 2 * np.pi, 4 * np.pi):
        exact = [complex(x) for x in mp.diffs(joint, phi, 6)]
        np.testing.assert_allclose(kite.path(phi, 6) @ [1, 1j], exact, atol=1e-12)
    assert np.diff(kite.transfer([0, 4 * np.pi])[0]) == pytest.approx(2 * np.pi)


@pytest.mark.parametrize("error", [1e-16, 3e-13, 1e-12, 3e-12, 1e-10, 1e-7])
def test_lengths_are_kept_next_to_a_change_point(error):
    random = np.random.default_rng(2)
    for lengths in [(1, 2, 2, 1), (1, 2, 1, 2), (1, 1, 1, 1), (2, 1, 1, 2), (1, 2, 3, 4)] * 8:
        linkage = FourBar(*(lengths + error * random.normal(size=4)), point=(1, 1))
        assert_lengths_kept(linkage, linkage.cycle(np.linspace(0, 2 * np.pi, 67)), 1e-10)
        # At the dead point of a near kite, the last digit of φ counts against the tiny diagonal.
        dead_points = linkage.cycle([np.pi / 2, -np.pi / 2])
        assert_lengths_kept(linkage, dead_points, 1e-11 + 1e-14 / error)


def test_the_dead_centres_of_a_crank_are_ordinary_poses():
    linkage, phi = FourBar(1.3, 4, 4, 4), np.radians([0, 180, 360])
    assert np.isfinite(linkage.transfer(phi, 6)).all()
    assert_lengths_kept(linkage, linkage.pose(phi))


def test_a_drag_link_gains_a_turn_a_turn():
    psi = FourBar(3, 3.5, 3, 1).transfer(np.radians(np.arange(-720, 721)))[0]
    assert 0 < np.diff(psi).min() < np.diff(psi).max() < 0.05
    np.testing.assert_allclose(psi[360:] - psi[:-360], 2 * np.pi)


@pytest.mark.parametrize("lengths", [(0.5, 1.2, 0.8, 1), (3, 3.5, 3, 1), (1, 2, 2, 1)])
def test_the_order_of_the_samples_does_not_matter(lengths):
    linkage, phi = FourBar(*lengths, point=(1, 1)), np.linspace(-9, 9, 50)
    shuffle = np.random.default_rng(3).permutation(50)
    for method in (linkage.transfer, linkage.path):
        whole = method(phi, 2)
        np.testing.assert_allclose(method(phi[shuffle], 2), whole[:, shuffle], atol=1e-12)
        np.testing.assert_allclose(method(phi[::-1], 2), whole[:, ::-1], atol=1e-12)
        np.testing.assert_allclose(np.stack([method(x, 2) for x in phi], 1), whole, atol=1e-12)


@pytest.mark.parametrize("scale", [1e-25, 1e-6, 0.1, 1e6 / 3, 1e25])
@pytest.mark.slow
def test_the_unit_of_length_does_not_matter(scale):
    for linkage in linkages(WHOLE[::3] + RANDOM[::4]):
        scaled = replace(linkage, **{name: scale * getattr(linkage, name) for name in LINKS})
        phi = np.linspace(*linkage.input_ranges[0], 9)[1:-1]
        assert scaled.kind == linkage.kind
        np.testing.assert_allclose(scaled.transfer(phi), linkage.transfer(phi), atol=1e-8)


def test_the_least_transmission_angle_is_that_of_the_sampled_cycle():
    for linkage in linkages():
        mu = linkage.transmission_angle(np.linspace(*linkage.input_ranges[0], 181))
        least = np.minimum(mu, np.pi - mu).min()
        assert linkage.min_transmission_angle == pytest.approx(least, abs=1e-6)


def longest_step(curve):
    return np.linalg.norm(np.diff(curve, axis=0), axis=1).max()


def distance(points, curve):
    return KDTree(curve).query(points)[0].max()


@pytest.mark.slow
def test_the_curve_closes_without_a_jump_and_holds_the_whole_path():
    for linkage in linkages():
        coarse, fine = linkage.curve(1001), linkage.curve(4001)
        assert fine.shape == (4001, 2)
        np.testing.assert_array_equal(fine[0], fine[-1])
        assert longest_step(fine) < 0.4 * longest_step(coarse)
        path = linkage.path(np.linspace(*linkage.input_ranges[0], 100))[0]
        assert distance(path, fine) < longest_step(fine)


@pytest.mark.parametrize("point", [None, (0.7, 0), (5, 0), (1.5, np.pi)])
@pytest.mark.slow
def test_cognates_draw_the_same_curve(point):
    for linkage in linkages(WHOLE + RANDOM if point is None else WHOLE[::5] + RANDOM[::5]):
        linkage = replace(linkage, point=point or linkage.point)
        curve = linkage.curve(1501)
        for cognate in linkage.cognates():
            other = cognate.curve(1501)
            assert distance(other[::10], curve) < 0.6 * longest_step(curve), linkage
            assert distance(curve[::10], other) < 0.6 * longest_step(other), linkage


@pytest.mark.slow
def test_cognates_share_their_pivots_and_the_second_keeps_time():
    for linkage in linkages(RANDOM):
        own, (first, second) = linkage.cycle(0), linkage.cognates()
        left, right = first.cycle(0), second.cycle(0)
        for one, other in ((own.A0, left.A0), (left.B0, right.A0), (right.B0, own.B0)):
            assert (one - other).norm() < 1e-11
        phi = np.linspace(*linkage.input_ranges[-1], 12)[1:-1]
        np.testing.assert_allclose(second.path(phi, 1), linkage.path(phi, 1), atol=1e-9)


@pytest.mark.parametrize("point", [(0, 0), (3, 0), (3, 2 * np.pi)])
def test_a_joint_has_no_cognates(point):
    with pytest.raises(ValueError, match="apart from the joints A and B"):
        FourBar(1, 3, 3.5, 4, point).cognates()


@pytest.mark.slow
def test_a_sweep_of_all_kinds_gives_what_each_linkage_gives():
    singles = list(linkages(WHOLE[::5] + RANDOM[::6]))
    names = (*LINKS, "point", "branch", "origin", "frame_angle", "circuit")
    sweep = FourBar(**{name: np.array([getattr(s, name) for s in singles]).T for name in names})
    phi = np.array([np.linspace(*s.input_ranges[0], 7)[1:-1] for s in singles]).T
    psi, path, curve = sweep.transfer(phi), sweep.path(phi, 1), sweep.curve(8)
    cognate, kinds = sweep.cognates()[0].curve(8), sweep.kind
    for i, single in enumerate(singles):
        np.testing.assert_allclose(psi[..., i], single.transfer(phi[:, i]), atol=1e-9)
        np.testing.assert_allclose(path[:, :, i], single.path(phi[:, i], 1), atol=1e-9)
        np.testing.assert_allclose(curve[:, i], single.curve(8), atol=1e-9)
        np.testing.assert_allclose(cognate[:, i], single.cognates()[0].curve(8), atol=1e-9)
        assert kinds[i] == single.kind
    with pytest.warns(UnreachableWarning, match="linkages of the sweep"):
        sweep.path(0)
    with pytest.raises(ValueError, match="input_ranges needs one mechanism"):
        _ = sweep.input_ranges


def test_scalars_lists_grids_and_empty_arrays():
    linkage = FourBar(1, 3, 3, 4)
    for phi in (1, [0, 1], np.zeros((2, 3), int), []):
        assert linkage.transfer(phi).shape == (3, *np.shape(phi))
        assert linkage.path(phi).shape == (1, *np.shape(phi), 2)
        assert np.shape(linkage.transmission_angle(phi)) == np.shape(phi)
        assert np.shape(linkage.pose(phi).B.x) == np.shape(phi)


@pytest.mark.slow
def test_it_can_be_built_from_the_inputs_of_a_tape():
    with Tape() as tape:
        a, b, c, d, k, kappa, branch, phi = map(tape.input, "abcdkKsp")
        linkage = FourBar(a, b, c, d, (k, kappa), branch)
        outputs = [
            *linkage.transfer(phi),
            *linkage.cognates()[0].cycle(phi).K,
            *linkage.pose(phi).B,
        ]
    steps, places = tape.extract(outputs)
    for single in linkages(WHOLE[::7] + RANDOM[::7]):
        single = replace(single, origin=(0, 0), frame_angle=0, circuit=1)
        angle = np.dot(single.input_ranges[0], [0.3, 0.7])
        given = [*(getattr(single, name) for name in LINKS), *single.point, single.branch, angle]
        inputs, values = dict(zip("abcdkKsp", given, strict=True)), []
        with np.errstate(all="ignore"):
            for operation, operands, data in steps:
                if operands:
                    values.append(getattr(np, operation)(*(values[i] for i in operands)))
                else:
                    values.append(inputs[data] if operation == "input" else data)
        joints = Vec(*single.cognates()[0].cycle(angle).K, *single.pose(angle).B)
        expected = [*single.transfer(angle), *joints]
        np.testing.assert_allclose([values[i] for i in places], expected, atol=1e-9)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"crank": -1}, "crank must be positive, not -1"),
        ({"coupler": 0}, "coupler must be positive, not 0"),
        ({"rocker": np.nan}, "rocker must be finite"),
        ({"frame": 1e300}, "frame must lie between"),
        ({"crank": "1"}, "crank must be a real number"),
        ({"frame": 9}, "frame is 9 long, but must be shorter than the other three.* 7 together"),
        ({"frame": 7}, "cannot close and move: frame"),
        ({"coupler": [3, 30]}, "coupler is 30 long.*index 1"),
        ({"crank": [1, 1], "frame": [4, 4, 4]}, "do not broadcast"),
        ({"point": 2}, "point must be a pair"),
        ({"point": (1, 2, 3)}, "point must be a pair"),
        ({"point": (-1, 0)}, "point's distance must be zero or positive, not -1"),
        ({"point": (1, 45)}, "point's angle.*looks like degrees"),
        ({"branch": 0}, "branch must be 1 or -1, not 0"),
        ({"branch": "open"}, "branch must be a real number"),
        ({"circuit": 2}, "circuit must be 1 or -1, not 2"),
        ({"origin": (0, np.inf)}, "origin's y must be finite"),
        ({"frame_angle": 90}, "frame_angle.*looks like degrees"),
    ],
)
def test_bad_dimensions_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        replace(FourBar(1, 3, 3, 4), **changes)


@pytest.mark.parametrize("n", [1, 2.5, 10**12, [5, 6]])
def test_bad_sample_counts_are_refused(n):
    with pytest.raises(ValueError, match="n must be"):
        FourBar(1, 3, 3, 4).curve(n)


@pytest.mark.parametrize(
    ("lengths", "reason", "start"),
    [
        ((80, 100, 50, 100), "out of reach", 50.4),
        ((3, 1, 5, 4), "out of reach", 80.3),
        ((1, 2, 1, 2), "a change point", 90.0),
        ((1, 2, 2, 1), "a change point", 90.0),
        ((3, 2, 1, 4), "a change point", -24.1),
    ],
)
def test_linkage_warns_if_it_moves_the_zero_of_the_input(lengths, reason, start):
    four_bar = FourBar(*lengths)
    with pytest.warns(UserWarning, match=rf"{reason}.* = {start}°.*linkage\(phi\)") as caught:
        linkage = four_bar.linkage()
    assert [warning.filename for warning in caught] == [__file__]
    assert np.degrees(linkage.pose(0).A.angle()) == pytest.approx(start, abs=0.05)


@pytest.mark.filterwarnings("error")
def test_linkage_is_silent_if_its_input_starts_where_the_user_expects():
    assert FourBar(3, 2, 2.5, 4).linkage().pose(0).A.angle() == pytest.approx(0)
    assert FourBar(80, 100, 50, 100).linkage(1).pose(0).A.angle() == pytest.approx(1)


@pytest.mark.parametrize(("lengths", "end"), [((1, 2, 1, 2), 0), ((3, 2, 2.5, 4), 1)])
def test_linkage_refuses_to_start_at_a_change_point_or_a_dead_point(lengths, end):
    four_bar = FourBar(*lengths)
    with pytest.raises(ValueError, match="dead point or change point"):
        four_bar.linkage(four_bar.input_ranges[0][end])


@pytest.mark.parametrize("name", ["forces", "pole", "inflection_circle", "positions", "period"])
def test_what_only_a_linkage_has_is_pointed_to(name):
    four_bar = FourBar(1, 3, 3, 4)
    with pytest.raises(AttributeError, match=rf"use \.linkage\(\)\.{name}$"):
        getattr(four_bar, name)
    assert hasattr(four_bar.linkage(), name)


def test_a_misspelt_name_gets_the_usual_error():
    with pytest.raises(AttributeError, match=r"has no attribute 'cranck'$"):
        _ = FourBar(1, 3, 3, 4).cranck
