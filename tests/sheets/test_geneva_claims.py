"""What the chapter says of all drives, against vectors in space and finite differences."""

import numpy as np
import pytest
import shapely

from getriebe import SphericalGeneva
from getriebe.calculus import Vec
from getriebe.drawing import projection
from getriebe.drawing.scene import Curve, Label
from getriebe.sheets import geneva as sheet
from getriebe.sheets.geneva.costs import Costs, costs

SLOTS, DEGREES = np.meshgrid(np.arange(3, 13), np.arange(0, 91), indexing="ij")
DRIVES = SphericalGeneva(SLOTS, np.radians(DEGREES))
CURVED = SphericalGeneva(SLOTS[:, 1:], np.radians(DEGREES[:, 1:]))


@pytest.fixture(scope="module")
def relative():
    """Each cost over the planar drive's: a row for each z from 3, and a column a degree."""
    return Costs(*(values / values[:, :1] for values in costs(DRIVES)))


def pin(drive, phi):
    """By two rotations, with the wheel's shaft along z."""
    across = Vec(0, 1, 0)
    crank_axis = Vec(0, 0, 1).turned(drive.shaft_angle, across)
    return crank_axis.turned(-drive.crank_arc, across).turned(-phi, crank_axis)


def test_napiers_two_rules_hold_for_each_part_of_the_circle():
    complements = np.pi / 2 - np.array(
        [CURVED.entry_angle, CURVED.shaft_angle, np.pi / CURVED.slots]
    )
    ring = np.array([CURVED.crank_arc, *complements, CURVED.wheel_arc])[..., :-1]
    part, left, far_left, far_right, right = (np.roll(ring, k, axis=0) for k in range(5))
    np.testing.assert_allclose(np.sin(part), np.cos(far_left) * np.cos(far_right))
    np.testing.assert_allclose(np.sin(part), np.tan(left) * np.tan(right))


def test_the_pins_coordinates():
    crank, shaft, phi = CURVED.crank_arc, CURVED.shaft_angle, 0.4
    x = np.cos(crank) * np.sin(shaft) - np.sin(crank) * np.cos(shaft) * np.cos(phi)
    np.testing.assert_allclose(pin(CURVED, phi).parts[:2], [x, np.sin(crank) * np.sin(phi)])


def test_the_shaft_angle_lengthens_the_step_and_two_drivers_always_fit():
    assert (np.diff(DRIVES.entry_angle) > 0).all()
    assert (DRIVES.max_drivers >= 2).all()
    for slots in range(3, 7):
        angles = [drive.shaft_angle for drive in SphericalGeneva.for_step_ratio(slots, 1)]
        assert len(angles) > 1 and angles == sorted(angles, reverse=True)


def test_speed_peaks_in_the_middle_and_the_motors_torque_before_the_wheels():
    phi = np.linspace(0, DRIVES.entry_angle, 401)
    _, dpsi, ddpsi = DRIVES.transfer(phi)
    assert not dpsi.argmax(axis=0).any()
    assert (np.abs(dpsi * ddpsi).argmax(axis=0) < np.abs(ddpsi).argmax(axis=0)).all()


def test_the_peak_lies_at_the_entry_only_at_a_right_angle_from_eight_slots():
    inside = np.degrees(DRIVES.entry_angle - DRIVES.peak_acceleration_angle)
    np.testing.assert_array_equal(inside < 1e-6, (DEGREES == 90) & (SLOTS >= 8))
    assert inside[8 - 3, 89] == pytest.approx(8.6, abs=0.05)
    nearly = SphericalGeneva(np.arange(3, 61), np.radians(89.99))
    assert (nearly.entry_angle - nearly.peak_acceleration_angle > 1e-6).all()


def test_the_jump_in_the_short_form_of_the_exercise():
    short = np.tan(np.pi / SLOTS) * np.cos(DRIVES.crank_arc) ** 2
    np.testing.assert_allclose(DRIVES.acceleration_jump, short)


@pytest.mark.parametrize(("slots", "degrees"), [(3, 20), (4, 60), (7, 85), (12, 90)])
def test_the_costs_are_those_of_a_step_in_time(slots, degrees):
    drive = SphericalGeneva(slots, np.radians(degrees))
    time = np.linspace(0, 1, 2001)
    a = pin(drive, (2 * time - 1) * drive.entry_angle)
    lever = np.hypot(a.x, a.y)
    acceleration, jerk = (np.diff(np.arctan2(a.y, a.x), k) / time[1] ** k for k in (2, 3))
    force = acceleration / lever[1:-1] * lever[0]
    clearance = np.sin(drive.shaft_angle - np.arccos(a.z[0])) / lever[0]
    expected = [acceleration.max(), acceleration[0], np.abs(jerk).max(), force.max(), clearance]
    assert list(costs(drive)) == pytest.approx(expected, rel=4e-3, abs=1e-12)


def test_the_advantages_of_a_large_shaft_angle(relative):
    assert np.abs(np.array(relative[:4])[..., :31] - 1).max() < 0.06
    assert (np.diff(relative.jerk) < 0).all()
    assert (relative.force[:, 1:] < 1).all()
    square = relative.acceleration[:, -1]
    assert square[[4 - 3, 8 - 3]].round(2).tolist() == [0.65, 0.9]
    assert (np.diff(square) > 0).all()
    many = costs(SphericalGeneva(np.arange(3, 61)[:, None], np.array([0, np.pi / 2])))
    np.testing.assert_array_equal(np.diff(many.acceleration)[:, 0] > 0, np.arange(3, 61) >= 11)


def test_the_disadvantages_of_a_large_shaft_angle(relative):
    assert (np.diff(relative.jump) > 0).all()
    assert relative.jump[:2, -1] == pytest.approx([2.25, 2])
    clearance = np.degrees(DRIVES.shaft_angle - DRIVES.wheel_arc)
    assert clearance[[4 - 3, 8 - 3], 60].round(1).tolist() == [9.2, 2.0]
    short = np.cos(DRIVES.shaft_angle) * (1 / np.cos(np.pi / SLOTS) - 1)
    np.testing.assert_allclose(costs(DRIVES).clearance, short, atol=1e-9)


def test_two_drivers_against_three_in_the_worked_example():
    two, three = map(costs, SphericalGeneva.for_step_ratio(4, 0.8))
    change = Costs(*np.round(100 * (np.divide(two, three) - 1)))
    assert (change.acceleration, change.force, change.jump) == (-17, -35, 37)


@pytest.mark.parametrize("slots", range(3, 13))
def test_the_planar_models_acceleration_is_broken_at_both_jumps(slots):
    diagram = sheet.planar_model(4).view(slots=slots).panels[-1]
    (curve,) = (item for item in diagram.items if isinstance(item, Curve) and item.data)
    assert np.isnan(curve.points.y).sum() == 2


def test_without_a_dwell_the_two_jumps_add_up():
    for drive in SphericalGeneva.for_step_ratio(4, 1):
        before, after = drive.transfer(drive.entry_angle + np.array([-1e-6, 1e-6]))[2]
        assert after - before == pytest.approx(2 * drive.acceleration_jump, rel=1e-4)


def areas(scene, role):
    curves = (item for item in scene.items if isinstance(item, Curve))
    return [curve.points for curve in curves if curve.fill and curve.when and curve.role == role]


@pytest.mark.parametrize(("slots", "degrees"), [(4, 80), (4, 89), (6, 88), (8, 89), (12, 86)])
def test_with_two_drivers_the_tips_clear_the_drawn_disc(slots, degrees):
    def stereographic(points):
        return shapely.Polygon((Vec(points.y, points.z) / (1 + points.x)).to_array())

    model = sheet.model(SphericalGeneva(slots, np.radians(degrees), 2))
    for phi in (0, 3, 6, 9, 15, 45):
        view = model.view(phi=phi, drivers=2)
        (wheel,), pieces = (areas(view.panels[0], role) for role in ("output", "driver"))
        assert len(pieces) == 1 + view.notices[1].when == (1 if degrees == 80 else 2)
        assert not any(stereographic(wheel).intersects(stereographic(one)) for one in pieces)


@pytest.mark.parametrize(("slots", "degrees"), [(3, 1), (4, 3), (4, 8), (4, 45), (12, 50)])
def test_a_close_up_shows_the_whole_drive_on_a_cap_with_paper_round_it(slots, degrees):
    scene = sheet.model(SphericalGeneva(slots, np.radians(degrees))).view(phi=180).panels[0]
    project = projection.spherical(scene.camera, projection.Box(0, 0, 1, 1))
    paper, cap, wheel, pin = (
        shapely.Polygon(project(areas(scene, role)[0])[:, :2]).convex_hull
        for role in ("ink", "guide", "output", "coupler")
    )
    panel = shapely.box(0, 0, 1, 1)
    assert paper.contains(panel) and panel.contains(cap)
    assert panel.contains(wheel) and panel.contains(pin)
    # The cap lies about the x axis.
    rim, *parts = (areas(scene, role)[0].x for role in ("guide", "output", "coupler"))
    assert np.min(np.hstack(parts)) > np.max(rim)


def test_the_assembly_measures_the_plates_that_it_is_given():
    plates = SphericalGeneva(6, 0, drivers=2).outlines(80, pin=7)
    ((_, assembly),) = sheet.plates_picture(plates, 80).columns
    labels = {item.text for item in assembly.panel.items if isinstance(item, Label)}
    assert {"l_4 = 80", "l_1 = 40.00", "Ø 7"} <= labels
