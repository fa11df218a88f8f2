from dataclasses import replace

import numpy as np
import pytest
import shapely

from getriebe import EllipticalGears, explore
from getriebe.drawing.scene import Curve
from getriebe.sheets import elliptical
from getriebe.sheets.elliptical import scenes, source

GEARS = source.EXAMPLE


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
    assert readouts(model, phi=179, opens=1)["ratio i"] == pytest.approx(-3 / 7, abs=1e-3)
    assert readouts(model, phi=181, opens=0)["ratio i"] == pytest.approx(-3 / 7, abs=1e-3)
    assert readouts(model, phi=181, opens=1)["ratio i"] == pytest.approx(1)


def test_the_drawn_gears_mesh_at_every_step_of_the_slider():
    model = elliptical.model(GEARS)
    slider = model.sliders[1]
    for eccentricity in np.arange(slider.low, slider.high + 0.01, slider.step):
        for phi in (0, 50, 200):
            drawn = bodies(model, phi=phi, eccentricity=eccentricity)
            one, other = (shapely.Polygon(curve.points.to_array()) for curve in drawn)
            assert 0 < one.distance(other) < 0.02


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


@pytest.mark.parametrize("eccentricity", [0, 0.4, 0.6])
def test_no_bottle_strikes_a_cell_or_another_bottle(eccentricity):
    model = elliptical.bottle_washer_model(GEARS)
    for phi in range(0, 361, 6):
        items = model.view(phi=phi, eccentricity=eccentricity).panels[0].items
        curves = [item for item in items if isinstance(item, Curve)]
        bottles, cells = (
            [shape(curve.points.to_array()) for curve in curves if curve.role == role]
            for role, shape in (("coupler", shapely.Polygon), ("middle", shapely.LineString))
        )
        glass = shapely.union_all(bottles)
        assert glass.area == pytest.approx(sum(bottle.area for bottle in bottles))
        assert not glass.buffer(-1e-6).intersects(shapely.union_all(cells))


def test_the_numbers_in_the_chapters_prose():
    tap = readouts(elliptical.mixer_tap_model(GEARS))
    assert [round(value) for value in tap.values()] == [30, 68]
    for eccentricity, printed in ((0.4, 44), (0.7, 64)):
        gears = replace(GEARS, eccentricity=eccentricity)
        _, a, _, b0, _ = gears.pose(np.linspace(0, np.pi, 1801))
        # The diagonal from A to B0 is normal to the mirror line, the common tangent.
        lean = np.abs((b0 - a).angle()).max()
        assert lean == pytest.approx(np.arcsin(eccentricity), abs=1e-5)
        assert round(20 + np.degrees(lean)) == printed
    many = EllipticalGears(5, [0.4, 0.5, 0.6, 0.7])
    peaks = many.transfer(source.peak_acceleration_angle(many))[2]
    assert peaks[1:] / peaks[:-1] == pytest.approx([2, 2, 2], abs=0.3)
    largest = GEARS.semi_minor**2 / GEARS.semi_major * np.sin(np.radians(20)) ** 2
    assert GEARS.module(31) < largest < GEARS.module(13)
