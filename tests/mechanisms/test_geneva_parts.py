import numpy as np
import pytest
import shapely
from shapely.affinity import rotate, translate

from getriebe import SphericalGeneva
from getriebe.calculus import Vec
from getriebe.mechanisms.geneva_parts import ACROSS, AXIS, GenevaParts


def solid(curves):
    return shapely.Polygon(curves[0], curves[1:])


@pytest.mark.filterwarnings("ignore:the crank plate reaches")
@pytest.mark.parametrize(
    ("slots", "drivers", "pin"),
    [(3, 1, None), (3, 6, None), (4, 1, 8), (4, 1, 20), (4, 3, None), (6, 2, 14), (11, 1, None)],
)
def test_the_cut_plates_run_through_a_turn_and_always_hold_the_wheel(slots, drivers, pin):
    drive = SphericalGeneva(slots, 0, drivers)
    plates = drive.outlines(60, pin=pin, clearance=0.02)
    assert all(solid(curves).is_valid for curves in plates.values())
    pins = [shapely.Polygon(hole) for hole in plates["crank"][-drivers:]]
    driver = shapely.union_all([solid(plates["locking disc"]), *pins])

    def overlap(phi, psi):
        wheel = translate(rotate(solid(plates["wheel"]), 180 - psi, (0, 0)), 60)
        return rotate(driver, phi, (0, 0)).intersection(wheel).area

    angles = np.linspace(-180, 180, 91)
    for phi, psi in zip(angles, np.degrees(drive.transfer(np.radians(angles))[0]), strict=True):
        assert overlap(phi, psi) == 0
        assert min(overlap(phi, psi - 1), overlap(phi, psi + 1)) > 0


@pytest.mark.parametrize("slots", [3, 4, 8])
@pytest.mark.parametrize("shaft_degrees", [30, 60, 80, 90])
def test_on_the_sphere_the_locking_disc_clears_the_wheel(slots, shaft_degrees):
    drive = SphericalGeneva(slots, np.radians(shaft_degrees))
    shapes = GenevaParts(drive)

    def stereographic(points):
        return shapely.Polygon((Vec(points.y, points.z) / (1 + points.x)).to_array())

    for phi in np.linspace(0, 1.2 * drive.entry_angle, 25):
        wheel = shapes.wheel(slots, 40).turned(np.pi - drive.transfer(phi)[0], AXIS)
        disc = shapes.locking_disc(1, 1, 40).turned(phi, AXIS).turned(-drive.shaft_angle, ACROSS)
        assert stereographic(wheel).intersection(stereographic(disc).buffer(-3e-4)).is_empty


@pytest.mark.parametrize(
    ("shaft_angle", "arguments", "message"),
    [
        (1, (60,), "shaft_angle must be 0"),
        (0, (-1,), "centre_distance must be positive"),
        (0, (60, 40), "pin must be at most"),
        (0, (60, 8, 50), "bore must be at most"),
        (0, (60, 8, 6, 3), "clearance must be less than.* on one side"),
    ],
)
def test_plates_that_cannot_be_made_are_refused(shaft_angle, arguments, message):
    with pytest.raises(ValueError, match=message):
        SphericalGeneva(4, shaft_angle).outlines(*arguments)


@pytest.mark.parametrize("slots", [12, 30, 38, 60])
@pytest.mark.parametrize("drivers", [1, 2])
def test_many_slots_leave_no_room_for_a_shaft(slots, drivers):
    drive = SphericalGeneva(slots, 0, drivers)
    with pytest.raises(ValueError, match=f"with {slots} slots .* bore=0"):
        drive.outlines(60)
    if drivers == 1 or slots < 38:
        assert all(solid(curves).is_valid for curves in drive.outlines(60, bore=0).values())


def test_a_crank_plate_that_reaches_the_wheels_shaft_is_mentioned(recwarn):
    SphericalGeneva(4, 0).outlines(60, pin=8, bore=6)
    assert not recwarn
    with pytest.warns(UserWarning, match="must not pass through") as caught:
        crank = SphericalGeneva(3, 0).outlines(60, pin=8, bore=6)["crank"][0]
    assert np.hypot(*crank.T).max() > 60 - 3 and caught[0].filename == __file__


def test_the_tips_survive_a_wide_clearance():
    plates = SphericalGeneva(6, 0).outlines(3 / np.cos(np.pi / 6), pin=0.25, clearance=0.05)
    assert solid(plates["wheel"]).is_valid
    assert np.hypot(*plates["wheel"][0].T).max() == pytest.approx(3 - 0.05, abs=0.02)
