import mpmath as mp
import numpy as np
import pytest

from getriebe import EllipticalGears

ECCENTRICITIES = [0, 1e-9, 0.1, 0.4, 0.75, 0.99]
PHI = np.radians(np.arange(-720, 721, 7.5))


@pytest.mark.parametrize("eccentricity", ECCENTRICITIES)
def test_transfer_functions_are_the_sources(eccentricity):
    gears = EllipticalGears(3, eccentricity)
    psi, dpsi, ddpsi = gears.transfer(PHI)
    r = np.sqrt(1 + eccentricity**2 - 2 * eccentricity * np.cos(PHI))
    np.testing.assert_allclose(np.sin((psi - PHI) / 2), eccentricity * np.sin(PHI) / r, atol=1e-12)
    np.testing.assert_allclose(dpsi, (1 - eccentricity**2) / r**2)
    printed = -2 * eccentricity * (1 - eccentricity**2) * np.sin(PHI) / r**4
    np.testing.assert_allclose(ddpsi, printed, atol=1e-11)
    pitch_radius = gears.pose(PHI).W.x
    np.testing.assert_allclose(gears.ratio(PHI), -pitch_radius / (6 - pitch_radius))
    assert gears.speed_ratio == pytest.approx(dpsi.max() / dpsi.min())


def test_both_ellipses_roll_off_the_same_arc():
    gears = EllipticalGears(5, 0.6)

    def arc(start, end):
        def radius(angle):
            return 3.2 / (1 - mp.mpf("0.6") * mp.cos(angle))

        return float(mp.quad(lambda x: mp.hypot(radius(x), mp.diff(radius, x)), [start, end]))

    (psi,) = gears.transfer(1.1, 0)
    assert arc(np.pi, np.pi + psi) == pytest.approx(arc(0, 1.1))
    assert gears.perimeter == pytest.approx(2 * arc(0, np.pi))
    assert gears.module([21, 31]) * np.pi * [21, 31] == pytest.approx(gears.perimeter)


@pytest.mark.parametrize("eccentricity", ECCENTRICITIES)
def test_the_pitch_point_lies_on_both_ellipses_and_on_the_coupler(eccentricity):
    A0, A, B, B0, W = EllipticalGears(5, eccentricity).pose(PHI)
    for fixed, moving in ((A0, A), (B0, B)):
        np.testing.assert_allclose((W - fixed).norm() + (W - moving).norm(), 10)
    np.testing.assert_allclose((B - A).norm(), 10)


def test_the_output_rises_without_a_jump_even_for_slender_ellipses():
    turns = np.arange(-6, 7) * np.pi
    for eccentricity in (0.4, 1 - 1e-9):
        gears = EllipticalGears(5, eccentricity)
        assert np.diff(gears.transfer(PHI, 0)[0]).min() > 0
        np.testing.assert_allclose(gears.transfer(turns, 0)[0], turns, atol=1e-5)


@pytest.mark.parametrize("eccentricity", [1e-3, 0.1, 0.4, 0.75, 0.99])
def test_the_linkage_moves_as_the_gears_do_through_its_change_points(eccentricity):
    gears = EllipticalGears(7, eccentricity)
    expected = -gears.transfer(PHI, 3)
    np.testing.assert_allclose(gears.linkage().transfer(PHI, 3), expected, rtol=1e-6, atol=1e-6)


def test_design_from_the_speed_ratio():
    gears = EllipticalGears.for_speed_ratio([1, 3, 49 / 9], 80)
    assert gears.semi_major == 40
    assert gears.ratio(0) / gears.ratio(np.pi) == pytest.approx([1, 3, 49 / 9])
    assert gears.eccentricity[[0, 2]] == pytest.approx([0, 0.4])


def test_dimensions_broadcast():
    many = EllipticalGears([[1], [2]], [0.2, 0.4, 0.6])
    assert many.transfer(np.zeros((4, 1, 1))).shape == (3, 4, 2, 3)
    assert many.ratio(1)[1, 1] == pytest.approx(EllipticalGears().ratio(1))
    assert many.linkage().crank[1, 2] == pytest.approx(2.4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: EllipticalGears(0), "semi_major must be positive, not 0"),
        (lambda: EllipticalGears(5, 1), "eccentricity must be at least 0 and less than 1, not 1"),
        (lambda: EllipticalGears(5, 2), "not 2: it is the ratio e/a"),
        (lambda: EllipticalGears(5, -0.1), "eccentricity.*-0.1"),
        (lambda: EllipticalGears(5, np.nan), "eccentricity must be finite"),
        (lambda: EllipticalGears(5, 0).linkage(), "circles have no equivalent linkage"),
        (lambda: EllipticalGears().module(0), "teeth must be a whole number"),
        (lambda: EllipticalGears.for_speed_ratio(0.5), "speed_ratio.*0.5"),
        (lambda: EllipticalGears.for_speed_ratio(2, -1), "centre_distance must be positive"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
