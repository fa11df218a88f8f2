from dataclasses import FrozenInstanceError

import mpmath as mp
import numpy as np
import pytest

from getriebe import SphericalGeneva
from getriebe.calculus import Vec


def random_drives(count=25):
    random = np.random.default_rng(254)
    near_ends = [0, 1e-9, np.pi / 2 - 1e-9, np.pi / 2]
    for shaft_angle in [*near_ends, *random.uniform(0, np.pi / 2, count)]:
        slots = int(random.integers(3, 13))
        most = SphericalGeneva(slots, shaft_angle).max_drivers
        yield SphericalGeneva(slots, shaft_angle, int(random.integers(1, most + 1)))


def test_the_pin_stays_in_the_plane_of_its_slot():
    for drive in random_drives():
        phi = np.linspace(-drive.entry_angle, drive.entry_angle, 21)
        (psi,) = drive.transfer(phi, 0)
        wheel_axis, across = Vec(0, 0, 1), Vec(0, 1, 0)
        crank_axis = wheel_axis.turned(drive.shaft_angle, across)
        pin = crank_axis.turned(-drive.crank_arc, across).turned(-phi, crank_axis)
        np.testing.assert_allclose(pin.dot(across.turned(psi, wheel_axis)), 0, atol=1e-14)


def test_planar_limit_is_the_textbook_drive_to_order_8():
    ratio = mp.sin(mp.pi / 5)
    exact = mp.diffs(lambda x: mp.atan(ratio * mp.sin(x) / (1 - ratio * mp.cos(x))), 0.4, 8)
    drive = SphericalGeneva(5, 0)
    np.testing.assert_allclose(drive.transfer(0.4, 8), [float(d) for d in exact], rtol=1e-10)
    assert drive.entry_angle == pytest.approx(np.pi / 2 - np.pi / 5)
    assert drive.acceleration_jump == pytest.approx(np.tan(np.pi / 5))
    assert drive.crank_arc == drive.wheel_arc == 0


def test_the_wheel_never_jumps_or_turns_back_and_gains_a_step_a_driver():
    phi = np.linspace(-4 * np.pi, 4 * np.pi, 4001)
    for drive in random_drives():
        psi, dpsi, _ = drive.transfer(phi)
        assert np.diff(psi).min() > -1e-12
        assert np.diff(psi).max() <= drive.peak_velocity * (phi[1] - phi[0]) + 1e-12
        assert psi[-1] == pytest.approx(2 * drive.drivers * 2 * np.pi / drive.slots)
        assert np.mean(dpsi > 1e-12) == pytest.approx(drive.step_ratio, abs=0.01)


def test_characteristic_values_are_those_of_the_sampled_step():
    for drive in random_drives():
        phi = np.linspace(0, drive.entry_angle, 20001)
        _, dpsi, ddpsi = drive.transfer(phi)
        assert drive.peak_velocity == pytest.approx(dpsi.max())
        assert drive.peak_acceleration == pytest.approx(-ddpsi.min(), rel=1e-6)
        assert drive.peak_acceleration_angle == pytest.approx(phi[ddpsi.argmin()], abs=1e-4)
        assert drive.acceleration_jump == pytest.approx(-ddpsi[-1])
        assert dpsi[-1] == pytest.approx(0, abs=1e-12)


def test_the_peak_acceleration_may_lie_at_the_entry():
    drive = SphericalGeneva(8, np.pi / 2)
    assert drive.peak_acceleration_angle == pytest.approx(np.pi / 2, abs=1e-12)
    assert drive.peak_acceleration == pytest.approx(drive.acceleration_jump)


def test_dimensions_broadcast():
    slots, shaft_angles = np.array([[3], [4], [8]]), np.radians([0, 40, 90])
    sweep = SphericalGeneva(slots, shaft_angles)
    assert sweep.transfer(np.zeros((5, 1, 1))).shape == (3, 5, 3, 3)
    for i, j in np.ndindex(3, 3):
        one = SphericalGeneva(slots[i, 0], shaft_angles[j])
        np.testing.assert_allclose(sweep.transfer(0.3)[:, i, j], one.transfer(0.3))
        assert sweep.peak_acceleration[i, j] == pytest.approx(one.peak_acceleration)
        assert sweep.max_drivers[i, j] == one.max_drivers


def test_the_arcs_keep_their_older_names():
    drive = SphericalGeneva(4, np.radians(60))
    for arcs in ([drive.crank_arc, drive.wheel_arc], [drive.crank_angle, drive.wheel_angle]):
        assert np.degrees(arcs) == pytest.approx([37.7612, 50.7685], abs=5e-5)


def test_it_is_a_frozen_value():
    drive = SphericalGeneva(4.0, 1)
    assert repr(drive) == "SphericalGeneva(slots=4, shaft_angle=1.0, drivers=1)"
    assert {drive, SphericalGeneva(4, 1.0)} == {drive}
    assert SphericalGeneva([4, 5], 1) == SphericalGeneva([4, 5], 1) != drive
    with pytest.raises(FrozenInstanceError):
        drive.slots = 5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((4, 60), r"shaft_angle.*60.*looks like degrees"),
        ((4, -0.1), r"shaft_angle must lie between 0° and 90°.*-0.1 rad$"),
        ((4, np.nan), "shaft_angle must be finite"),
        ((2, 1), "slots must be a whole number from 3.*not 2"),
        ((4.5, 1), "slots.*4.5"),
        (([4, 2, 5], 1), "not 2 .at index 1"),
        (("4", 1), "slots must be a real number"),
        ((4, 1, 0), "drivers.*not 0"),
        ((4, np.pi / 3, 3), "3 drivers would collide.*at most 2"),
    ],
)
def test_bad_dimensions_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        SphericalGeneva(*arguments)


def test_a_dwell_of_zero_is_allowed():
    assert SphericalGeneva(4, np.pi / 2, 2).step_ratio == pytest.approx(1)
    assert SphericalGeneva(3, 0).max_drivers == 6


def test_design_finds_every_drive_again():
    for drive in random_drives():
        found = SphericalGeneva.for_step_ratio(drive.slots, min(drive.step_ratio, 1))
        (same,) = [d for d in found if d.drivers == drive.drivers]
        assert same.shaft_angle == pytest.approx(drive.shaft_angle, abs=1e-5)
        assert [d.step_ratio for d in found] == pytest.approx([drive.step_ratio] * len(found))
    assert SphericalGeneva.for_step_ratio(4, 0.2) == []
    with pytest.raises(ValueError, match=r"step_ratio.*40"):
        SphericalGeneva.for_step_ratio(4, 40)
