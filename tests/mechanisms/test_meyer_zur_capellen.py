import numpy as np
import pytest
from scipy.spatial import KDTree

from getriebe import FourBar, MeyerZurCapellen, UnreachableWarning, straightness
from getriebe.mechanisms.straight_line import isosceles, symmetric_double_rocker

HEIGHTS = [0.501, 5 / 6, 1, 1.499, *np.random.default_rng(612).uniform(0.52, 1.48, 12)]
ROOT_3 = np.sqrt(3)


def lengths(linkage):
    return np.array([linkage.crank, linkage.coupler, linkage.rocker, linkage.frame])


def over(linkage, sweep):
    return straightness(linkage, np.pi - sweep / 2, np.pi + sweep / 2)


def test_the_exact_values_for_five_sixths():
    guide = MeyerZurCapellen()
    assert lengths(guide.crank_rocker) == pytest.approx([1, 2.5 * ROOT_3, 2.5 * ROOT_3, 4])
    assert guide.crank_rocker.point == pytest.approx((25 / 3, np.arccos(5 * ROOT_3 / 9)))
    assert guide.line_distance == pytest.approx(10 / 3 * np.sqrt(6))
    assert guide.stroke == pytest.approx(np.sqrt(2) / 3 * (5 * np.sqrt(11) - 9 * ROOT_3))
    assert np.cos(np.pi - guide.transfer([np.pi, 0])[0]) == pytest.approx([ROOT_3 / 3, ROOT_3 / 5])


@pytest.mark.parametrize("height", HEIGHTS)
def test_the_double_rocker_has_the_dimensions_of_the_sources_formulas(height):
    guide = MeyerZurCapellen(height)
    sin, cos = np.sin(guide.ray_angle), np.cos(guide.ray_angle)
    rocker = height**2 / (sin * (height - sin**2))
    frame = 2 * height * cos * sin / (height - sin**2)
    linkage = guide.double_rocker
    assert sin**2 == pytest.approx((1 + 2 * height) / 4)
    assert lengths(linkage) == pytest.approx([rocker, 2 * height * cos / sin, rocker, frame])
    assert linkage.point == pytest.approx((1 / np.sqrt(1 + 2 * height), -guide.inclination))
    assert (linkage.kind, guide.crank_rocker.kind) == ("double-rocker", "crank-rocker")


@pytest.mark.parametrize("height", HEIGHTS)
def test_the_two_linkages_are_cognates(height):
    guide = MeyerZurCapellen(height)
    first, second = guide.crank_rocker.cognates()
    assert lengths(first) / first.point[0] == pytest.approx(
        lengths(guide.double_rocker) / guide.double_rocker.point[0]
    )
    assert lengths(second) == pytest.approx(lengths(guide.crank_rocker))
    own = guide.line_path(np.linspace(0, 2 * np.pi, 4001))[0]
    other = (guide.double_rocker.curve(101) - (0, 1)) / guide.double_rocker.point[0]
    assert KDTree(own).query(other)[0].max() < 0.01


@pytest.mark.parametrize("height", HEIGHTS)
def test_five_derivatives_vanish_and_the_sixth_does_not(height):
    along, away = MeyerZurCapellen(height).line_path(np.pi, 6).T
    assert abs(along[1]) > 1
    assert away[6] > 1e-5
    assert np.abs(away[:6]).max() < 1e-6 * away[6]


def test_any_ray_angle_gives_four_point_contact_and_only_one_gives_six():
    for height, ray_angle in [(0.6, 0.5), (5 / 6, 0.9), (1.3, 1.0), (1.3, 1.4)]:
        y = symmetric_double_rocker(height, ray_angle).path(ray_angle, 4)[:, 1]
        assert y[:4] == pytest.approx([1, 0, 0, 0], abs=1e-8)
        assert abs(y[4]) > 1
    guide = MeyerZurCapellen(1.3)
    y = guide.double_rocker.path(guide.ray_angle, 6)[:, 1]
    assert np.abs(y[1:6]).max() < 1e-9 * y[6]
    with pytest.raises(ValueError, match=r"λ = 0.6 must be above sin²φ₀ = 0.75"):
        symmetric_double_rocker(0.6, np.pi / 3)


@pytest.mark.parametrize("height", HEIGHTS)
def test_straightness_is_that_of_the_sampled_path(height):
    guide, sweeps = MeyerZurCapellen(height), np.radians([60, 163, 250, 340])
    sampled = [over(guide.crank_rocker, sweep) for sweep in sweeps]
    np.testing.assert_allclose(np.transpose(guide.straightness(sweeps)), sampled, atol=1e-11)
    along = guide.line_path(np.linspace(0, np.pi, 2001))[0, :, 0]
    assert guide.straightness(guide.longest_sweep)[1] == pytest.approx(2 * along.max())


def test_the_worked_example():
    design = MeyerZurCapellen().design(15, 0.075)
    angles = np.degrees([design.start, design.crank_sweep, design.end])
    assert angles == pytest.approx([98.338, 163.325, 261.662], abs=5e-4)
    assert design.linkage.crank == pytest.approx(15 / 3.9074, abs=1e-4)


@pytest.mark.slow
def test_a_design_meets_its_requirement_or_is_the_longest_line():
    for height in HEIGHTS[1:]:
        guide = MeyerZurCapellen(height)
        for tolerance in (1e-4, 0.01, 20):
            linkage, start, end, deviation = guide.design(200, tolerance)
            assert straightness(linkage, start, end) == pytest.approx((deviation / 200, 200))
            if tolerance < 20:
                assert deviation == pytest.approx(tolerance, rel=1e-5)
            else:
                assert deviation < tolerance
                assert end - start == pytest.approx(guide.longest_sweep)


def test_heights_and_requirements_broadcast():
    heights, tolerances = np.array([[0.7], [1.2]]), np.array([0.1, 0.2, 0.4])
    guides = MeyerZurCapellen(heights)
    cranks = guides.design(100, tolerances).linkage.crank
    for i, j in np.ndindex(2, 3):
        one = MeyerZurCapellen(heights[i, 0])
        assert cranks[i, j] == pytest.approx(one.design(100, tolerances[j]).linkage.crank)
        assert guides.stroke[i, 0] == pytest.approx(one.stroke)
        assert guides.line_path([1, 2, 3])[0, i, j] == pytest.approx(one.line_path(j + 1)[0])


@pytest.mark.parametrize(
    ("degrees", "roots"), [(0, 1), (1e-3, 2), (-20, 2), (44, 2), (45, 1), (80, 1)]
)
def test_all_roots_for_a_wanted_inclination(degrees, roots):
    kappa = np.radians(degrees)
    guides = MeyerZurCapellen.for_inclination(kappa)
    assert len(set(guides)) == roots
    for guide in guides:
        height = guide.coupler_height
        assert height**2 * (3 - 2 * height) == pytest.approx(1 / (1 + np.tan(kappa) ** 2))
        assert abs(guide.inclination) == pytest.approx(abs(kappa))


def test_the_optimised_linkage_is_ten_times_straighter():
    sweep = np.radians(163.325)
    quality, length = over(MeyerZurCapellen().optimised(sweep), sweep)
    known = isosceles(3.12057, 2.95084, MeyerZurCapellen().inclination)
    assert quality <= over(known, sweep)[0] * (1 + 1e-4) < 0.000511
    assert length == pytest.approx(3.66, abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("height", [0.6, 5 / 6, 1, 1.45])
@pytest.mark.parametrize("degrees", [30, 120, 220])
def test_no_neighbour_of_an_optimised_linkage_is_straighter(height, degrees):
    guide, sweep = MeyerZurCapellen(height), np.radians(degrees)
    best = guide.optimised(sweep)
    quality = over(best, sweep)[0]
    assert best.kind == "crank-rocker"
    assert quality < guide.straightness(sweep)[0] / 3
    for coupler, frame in 1 + 0.01 * np.random.default_rng(4).normal(size=(20, 2)):
        other = isosceles(best.coupler * coupler, best.frame * frame, guide.inclination)
        assert over(other, sweep)[0] > quality


def test_straightness_of_a_circular_arc_is_its_sagitta_over_its_chord():
    crank_pin = FourBar(2, 5, 5, 6, origin=(3, 1), frame_angle=1)
    chord = 4 * np.sin(0.5)
    assert straightness(crank_pin, 1, 0) == pytest.approx((2 * (1 - np.cos(0.5)) / chord, chord))
    with pytest.warns(UnreachableWarning):
        assert np.isnan(straightness(FourBar(3, 2, 2.5, 4), 0, 3)).all()


def test_straightness_along_a_given_inclination_counts_the_tilt():
    crank_pin = FourBar(2, 5, 5, 6, origin=(3, 1), frame_angle=1)
    along_frame, across = 2 * (1 - np.cos(1)), 2 * np.sin(1)
    assert straightness(crank_pin, 0, 1, 0) == pytest.approx((across / along_frame, along_frame))
    for chord in (0.5 + np.pi / 2, 0.5 - np.pi / 2):
        assert straightness(crank_pin, 0, 1, chord) == pytest.approx(straightness(crank_pin, 0, 1))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MeyerZurCapellen(0.5), "coupler_height must lie strictly between.*not 0.5"),
        (lambda: MeyerZurCapellen([1, 1.5]), "not 1.5 .at index 1"),
        (lambda: MeyerZurCapellen("5/6"), "coupler_height must be a real number"),
        (lambda: MeyerZurCapellen().straightness(163), "crank_sweep.*looks like degrees"),
        (lambda: MeyerZurCapellen().straightness(0), "crank_sweep must lie strictly between"),
        (lambda: MeyerZurCapellen([0.7, 1]).straightness([1, 2, 3]), "do not broadcast"),
        (lambda: MeyerZurCapellen().design(15, 0), "tolerance must be positive"),
        (lambda: MeyerZurCapellen().design(-15, 1), "length must be positive"),
        (lambda: MeyerZurCapellen().design(15, 1e-14), "tolerance must be at least"),
        (lambda: MeyerZurCapellen().optimised(163), "looks like degrees"),
        (lambda: MeyerZurCapellen().optimised([2, 3]), "crank_sweep must be one number"),
        (lambda: MeyerZurCapellen([0.7, 1]).optimised(2), "needs one mechanism"),
        (lambda: MeyerZurCapellen(0.55).optimised(4.7), "no crank-rocker near this one"),
        (lambda: MeyerZurCapellen.for_inclination(20), "inclination.*looks like degrees"),
        (lambda: straightness(MeyerZurCapellen(), 1, 2), "linkage must be a FourBar"),
        (lambda: straightness(FourBar(1, 3, 3, 4), 90, 270), "start.*looks like degrees"),
        (lambda: straightness(FourBar(1, 3, 3, 4), 0, 2 * np.pi), "two different points"),
        (lambda: straightness(FourBar(1, 3, 3, 4), 0, 1, 16), "inclination.*looks like degrees"),
        (lambda: straightness(FourBar(1, 3, 3, 4), 0, 1, 0.5), "inclination.*perpendicular"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("height", [0.5 + 1e-9, 1.5 - 1e-9])
def test_heights_next_to_the_ends_still_give_linkages(height):
    guide = MeyerZurCapellen(height)
    assert guide.crank_rocker.kind == "crank-rocker"
    assert np.isfinite(guide.straightness(2)).all()
    assert guide.double_rocker.path(guide.ray_angle)[0] == pytest.approx((0, 1), abs=1e-5)


@pytest.mark.parametrize("route", ["coupler", "kind", "linkage().forces", "linkage().pole"])
def test_what_only_the_crank_rocker_or_its_linkage_has_is_pointed_to(route):
    with pytest.raises(AttributeError) as error:
        getattr(MeyerZurCapellen(), route.rpartition(".")[2])
    assert str(error.value).endswith(f"use .crank_rocker.{route}")
