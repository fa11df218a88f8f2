import re

import nbformat
import numpy as np
import pytest
import shapely

from getriebe import EllipticalGears, explore
from getriebe.calculus import Vec
from getriebe.drawing.scene import Curve, Label
from getriebe.mechanisms.teeth import PitchEllipse
from getriebe.sheets import elliptical
from getriebe.sheets.elliptical import scenes, source
from getriebe.views.gear_set import GearSet
from getriebe.views.solid.elliptical import solid
from tests.released import ROOT

GEARS = source.EXAMPLE
# The sliders' range down the rows, and a turn along them.
ECCENTRICITIES = np.linspace(0.05, 0.8, 16)[:, None]
MANY, TURN = EllipticalGears(5, ECCENTRICITIES), np.linspace(0, 2 * np.pi, 7201)
ALPHA = np.radians(20)


def readouts(model, **values):
    return {readout.label: readout.value for readout in model.view(**values).readouts}


def bodies(model, **values):
    """The filled, closed curves of the model's scene."""
    curves = [item for item in model.view(**values).panels[0].items if isinstance(item, Curve)]
    return [curve for curve in curves if curve.closed and curve.fill]


def test_the_printed_values():
    assert [row.agrees for row in source.dimension_rows()] == [True] * 7


def test_the_printed_counts():
    structure = source.STRUCTURE
    assert structure.link_degrees == {2: 3}
    assert structure.joint_counts == {"D": 2, "DS": 1}
    assert (structure.mobility, structure.drive_on_frame, structure.outputs_on_frame) == (1, 1, 1)


def test_the_pitch_point_does_not_travel_as_far_as_printed():
    travel = GEARS.pose(np.linspace(0, 2 * np.pi, 361)).W.x
    assert (travel.min(), travel.max()) == pytest.approx((3, 7))
    assert travel.max() != pytest.approx(source.PRINTED_FARTHEST_PITCH_POINT)
    assert source.differences()[0].computed == "a + e = 7"


@pytest.mark.parametrize("eccentricity", [0.05, 0.4, 0.8])
def test_every_formula_agrees_with_the_solver(eccentricity):
    gears = EllipticalGears(3, eccentricity)
    for name, (formula, solver) in source.closed_forms(gears).items():
        np.testing.assert_allclose(formula, solver, atol=1e-9, err_msg=name)
    cos = np.cos(source.peak_acceleration_angle(gears))
    assert 2 * eccentricity * cos**2 + (1 + eccentricity**2) * cos == pytest.approx(
        4 * eccentricity
    )


def test_the_coupler_pole_lies_on_both_cranks_and_on_the_mirror_line():
    phi = np.radians(np.arange(0, 361, 10))
    a0, a, b, b0, w = GEARS.pose(phi)
    pole = scenes.coupler_pole(GEARS, phi)
    for zero in ((pole - a0).cross(a - a0), (pole - b0).cross(b - b0), (pole - w).dot(b0 - a)):
        np.testing.assert_allclose(zero, 0, atol=1e-9)


def test_a_linkage_that_opens_at_the_change_point_copies_the_input():
    model = elliptical.linkage_model(GEARS)
    assert readouts(model, phi=179, opens=1)["transmission ratio i"] == pytest.approx(
        -3 / 7, abs=1e-3
    )
    assert readouts(model, phi=181, opens=0)["transmission ratio i"] == pytest.approx(
        -3 / 7, abs=1e-3
    )
    assert readouts(model, phi=181, opens=1)["transmission ratio i"] == pytest.approx(1)


def test_the_drawn_gears_mesh_at_every_step_of_the_slider():
    model = elliptical.model(GEARS)
    slider = model.sliders[1]
    assert GearSet.coarsest(GEARS.eccentricity).teeth == 31
    for eccentricity in np.arange(slider.low, slider.high + 0.01, slider.step):
        for phi in (0, 50, 200):
            drawn = bodies(model, phi=phi, eccentricity=eccentricity)
            one, other = (shapely.Polygon(curve.points.to_array()) for curve in drawn)
            assert 0 < one.distance(other) < 0.02


@pytest.mark.slow
@pytest.mark.parametrize(
    "gears", [EllipticalGears(4e-6, 0), EllipticalGears(60, 1 / 3), EllipticalGears(2e5, 0.87)]
)
def test_explore_draws_the_users_own_gear(gears):
    model = elliptical.model(gears)
    assert all(slider.low <= slider.value <= slider.high for slider in model.sliders)
    drawn = bodies(model, **explore(gears).values | {"phi": 0})[0].points
    true = gears.outline(31 if gears.eccentricity < 0.8 else 61)[0]
    for points, ring in ((drawn.to_array(), true), (true, drawn.to_array())):
        distances = shapely.distance(shapely.points(points), shapely.LinearRing(ring))
        assert distances.max() < 0.002 * gears.semi_major


def test_a_gear_too_slender_for_teeth_is_drawn_without_and_says_so():
    gears = EllipticalGears(5, 0.995)
    (notice,) = elliptical.model(gears).view(**explore(gears).values).notices
    assert notice.when and "too fine to draw" in notice.text


def test_the_mirror_image_of_one_ellipse_is_the_other_gear():
    phi = TURN[::50]
    focus = 10 * ECCENTRICITIES * np.exp(1j * phi)
    # W is the point of the x axis whose distances from the foci add up to 2a.
    w = (100 - abs(focus) ** 2) / (20 - 2 * focus.real)
    # The gradient of that sum is normal to the ellipse.
    tangent = 1j * (1 + (w - focus) / abs(w - focus))

    def mirrored(point):
        return w + tangent * np.conj((point - w) / tangent)

    b = MANY.pose(phi).B
    np.testing.assert_allclose(mirrored(focus), 10, atol=1e-9)
    np.testing.assert_allclose(mirrored(0), b.x + 1j * b.y, atol=1e-9)


@pytest.mark.parametrize("phi", [37, 130, 240, 323])
def test_the_shaded_angles_run_from_the_tangent_to_the_foci_without_overlap(phi):
    a0, a, _, b0, w = GEARS.pose(np.radians(phi))
    sectors = [
        c.points for c in bodies(elliptical.linkage_model(GEARS), phi=phi) if c.role == "path"
    ]
    shapes = [shapely.Polygon(sector.to_array()) for sector in sectors]
    assert shapely.union_all(shapes).area == pytest.approx(3 * shapes[0].area)
    for sector, edge, focus in zip(sectors, (1, -1, 1), (b0, a, a0), strict=True):
        ray = (sector - w).to_array()[edge]
        np.testing.assert_allclose(ray / np.hypot(*ray), (focus - w).unit().to_array(), atol=1e-9)


def test_the_coupler_pole_is_at_infinity_only_where_the_coupler_stops_turning():
    _, a, b, _, _ = MANY.pose(TURN)
    rate = np.diff((b - a).angle())
    turning_points = np.diff(np.sign(rate)) != 0
    assert (turning_points.sum(axis=1) == 2).all()
    cosines = np.cos(TURN[1:-1][np.nonzero(turning_points)[1]]).reshape(-1, 2)
    np.testing.assert_allclose(cosines - ECCENTRICITIES, 0, atol=1e-3)
    assert (scenes.coupler_pole(MANY, np.arccos(ECCENTRICITIES)).norm() > 1e6).all()
    in_line = np.array([0, np.pi])
    assert (scenes.coupler_pole(MANY, in_line) - MANY.pose(in_line).W).norm().max() < 1e-9


def test_the_long_links_turn_in_one_sense_about_crank_1():
    _, a, b, _, _ = MANY.pose(TURN)
    assert (np.diff((b - a).angle() - TURN) < 0).all()


def test_where_the_output_leads_and_where_it_is_faster():
    phi = TURN[1::2]
    psi, speed = MANY.transfer(phi, 1)
    assert ((psi > phi) == (phi < np.pi)).all()
    assert ((speed > 1) == (np.cos(phi) > ECCENTRICITIES)).all()


def test_the_peaks_of_the_table_are_the_largest_of_a_turn():
    _, speed, acceleration = MANY.transfer(TURN)
    for curve, peak in (
        (speed, np.sqrt(MANY.speed_ratio)),
        (acceleration, -MANY.transfer(source.peak_acceleration_angle(MANY))[2]),
        (speed * acceleration, source.peak_inertia_torque(MANY)),
    ):
        np.testing.assert_allclose(curve.max(axis=1, keepdims=True), peak, rtol=1e-4)


def test_the_input_torque_supplies_the_loads_work_and_the_kinetic_energy():
    pair, load, inertia = EllipticalGears.for_speed_ratio(4), 10, 0.02
    psi, speed, acceleration = pair.transfer(TURN)

    def torque(rpm):
        return np.gradient(load * psi + inertia * (speed * rpm * np.pi / 30) ** 2 / 2, TURN)

    formula = speed * (load + inertia * (10 * np.pi) ** 2 * acceleration)
    np.testing.assert_allclose(torque(300)[1:-1], formula[1:-1], atol=1e-3)
    assert torque(206.5).min() > 0 > torque(207.5).min()


def test_the_pressure_angle():
    radius = MANY.pose(TURN).W.x
    lean = np.arctan(np.gradient(radius, TURN, axis=1) / radius)
    assert (lean[:, 1:3600] < 0).all() and (lean[:, 3601:-1] > 0).all()
    np.testing.assert_allclose(lean.max(axis=1), np.arcsin(ECCENTRICITIES.ravel()), atol=1e-5)
    steepest = dict(zip(ECCENTRICITIES.ravel().round(2), ALPHA + lean.max(axis=1), strict=True))
    assert [round(90 - np.degrees(steepest[key])) for key in (0.4, 0.5)] == [46, 40]
    assert np.tan(steepest[0.7]) == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("eccentricity", [0, 0.2, 0.4, 0.6, 0.8])
def test_undercut_begins_at_the_ends_of_the_major_axis_at_the_module_of_the_rule(eccentricity):
    def undercut(share):
        """Where the path cut by the end of the rack's straight flank runs backwards."""
        gears = EllipticalGears(
            1 / share / (1 - eccentricity**2) / np.sin(ALPHA) ** 2, eccentricity
        )
        ellipse = PitchEllipse(gears.semi_major, eccentricity)
        rolled, step = np.linspace(0, gears.perimeter / 2, 41), 1e-4
        deep, deeper = (
            ellipse.place(rolled + change / np.sin(ALPHA) / np.cos(ALPHA), -h / np.tan(ALPHA), h)
            for change, h in ((0, -1), (-step, -1 - step))
        )
        outward = ellipse.place(rolled, 0, 1) - ellipse.place(rolled, 0, 0)
        return ((deeper - deep) * outward).sum(axis=1) > 0

    assert not undercut(0.99).any()
    beyond = undercut(1.01)
    assert beyond[0] and beyond[-1] and beyond[20] == (eccentricity == 0)


def test_two_pairs_in_series_move_as_one():
    psi = MANY.transfer(TURN[1::2], 0)[0]
    np.testing.assert_allclose(np.tan(psi / 2), np.sqrt(MANY.speed_ratio) * np.tan(TURN[1::2] / 2))
    one = EllipticalGears(5, (ECCENTRICITIES + 0.4) / (1 + 0.4 * ECCENTRICITIES))
    np.testing.assert_allclose(GEARS.transfer(psi, 0), one.transfer(TURN[1::2], 0))
    assert round(np.degrees(ALPHA + np.arcsin(0.8 / 1.16))) == 64


def test_in_the_picture_of_the_mesh_the_driving_flank_touches():
    assert GEARS.module(31) < GEARS.semi_minor**2 / 5 * np.sin(ALPHA) ** 2 < GEARS.module(13)
    items = elliptical.cutting(GEARS).columns[1][0].panel.items
    driver, output = (
        shapely.Polygon(item.points.to_array())
        for item in items
        if isinstance(item, Curve) and item.closed
    )
    (x, y), module = (
        next(i.at for i in items if isinstance(i, Label) and i.text == "C"),
        GEARS.module(31),
    )
    assert driver.intersection(output).area == 0
    # The driver moves up the page.
    assert driver.contains(shapely.Point(x, y - 0.005 * module))
    assert output.contains(shapely.Point(x, y + 0.005 * module))
    # The force runs through W and C. At 50° the output slows down, so the lean adds to the 20°.
    radius = GEARS.pose(np.radians([49.5, 50, 50.5])).W.x
    lean = np.arctan((radius[0] - radius[2]) / np.radians(1) / radius[1])
    assert np.arctan2(x - radius[1], y) == pytest.approx(ALPHA + lean, abs=0.15)


@pytest.mark.parametrize(("eccentricity", "phi"), [(0, 50), (0.4, 50), (0.7, 200)])
def test_the_solid_model_marks_the_shafts_and_the_pitch_point(eccentricity, phi):
    any_contour = Vec.of([(0, 0), (1, 0), (0, 1)])
    parts = solid(EllipticalGears(5, eccentricity), np.radians(phi), any_contour)
    # In a solid model, y runs along the line of centres.
    along = {label.text: label.at.y for label in parts.labels}
    pitch_radius = (1 - eccentricity**2) / (1 - eccentricity * np.cos(np.radians(phi)))
    assert along["A_0"] == 0
    assert along["W"] / along["B_0"] == pytest.approx(pitch_radius / 2)


def test_the_tables_of_earlier_notebooks():
    assert elliptical.dimensions().rows[2] == ["semi-minor axis b", "4.5826", "4.583"]
    model_row = ["0.4", "−2.333", "−0.429", "5.44", "1.540", "30.2°", "2.90", "44°"]
    assert elliptical.characteristic_values().rows[3] == model_row
    assert {verdict for _, verdict in elliptical.formula_check(GEARS).rows} == {"below 10^{−9}"}


def test_the_data_sheet_has_the_computed_values():
    cells = nbformat.read(ROOT / "book/312-elliptical-gears.ipynb", 4).cells
    (text,) = (cell.source for cell in cells if "## Data sheet" in cell.source)
    values = [row.rounded for row in source.dimension_rows()]
    assert re.findall(r"\| ([−\d./]+) \|$", text, re.MULTILINE) == values
