import numpy as np
import pytest

from getriebe import CycloidDwell, explore
from getriebe.sheets import cycloid
from getriebe.sheets.cycloid import source

DWELL = np.radians(40)


def readouts(model, **values):
    return {readout.label: readout.value for readout in model.view(**values).readouts}


def test_the_printed_dimensions():
    drive = source.EXAMPLE
    assert (drive.planet_radius, drive.ring_radius, drive.carrier_radius) == (1, 4, 3)
    assert drive.offset == pytest.approx(1 / 3)
    assert drive.stroke == pytest.approx(16 / 3)
    assert all(row.agrees for row in source.dimension_rows())


def test_the_printed_counts():
    structure = source.STRUCTURE
    assert structure.link_degrees == {2: 3, 3: 2}
    assert structure.joint_counts == {"D": 3, "S": 2, "DS": 1}
    assert (structure.mobility, structure.drive_on_frame, structure.outputs_on_frame) == (1, 1, 1)


def test_every_formula_agrees_with_the_solver():
    for name, (formula, solver) in source.closed_forms().items():
        np.testing.assert_allclose(formula, solver, atol=1e-12, err_msg=name)


def test_the_reading_example_agrees_but_for_its_percentage():
    _, deviation, stroke, share = rows = source.reading_rows()
    assert [row.agrees for row in rows] == [True, True, True, False]
    assert share.computed == pytest.approx(0.267, abs=5e-4)
    assert f"{100 * deviation.value / stroke.value:.2f}" == share.text
    assert source.differences()[0].computed == "0.267 %"


def test_the_arms_are_folded_at_a_dwell_and_stretched_out_at_a_corner():
    drive = source.EXAMPLE
    side, corner = drive.pose(np.array([0, np.pi / 4])).C.norm()
    assert (side, corner) == pytest.approx((3 - 1 / 3, 3 + 1 / 3))
    assert source.differences()[1].computed.endswith("2.667")
    # A guide along the stretched-out arms would see no dwell.
    along = drive.pose(np.pi / 4 + np.array([0, DWELL / 2])).C.turned(-np.pi / 4).x
    assert along[0] - along[1] > 20 * drive.dwell_deviation(DWELL)


def test_both_dwells_of_the_reading_example_are_alike():
    for start in (160, 340):
        (s,) = source.EXAMPLE.transfer(np.radians(start + np.arange(41)), 0)
        assert np.ptp(s) == pytest.approx(source.reading_rows()[1].computed)


@pytest.mark.parametrize("n", range(3, 9))
def test_the_chapters_formulas_for_any_number_of_lobes(n):
    drive = CycloidDwell(n, 2)
    assert drive.transfer(0, 4)[4] == pytest.approx(-n * (n - 1) * (n - 2) * 2)
    assert drive.stroke == pytest.approx(2 * (drive.carrier_radius - drive.offset * (n % 2 == 0)))
    estimate = 2 * (24 * 0.001 / (n * (n - 1) * (n - 2) * 2)) ** 0.25
    assert drive.dwell_angle(0.001) == pytest.approx(estimate, rel=0.01)
    for angle in (0.3, 2 * np.pi / (n - 1)):
        level = drive.carrier_radius * (np.sin(angle / 4) / np.sin((n - 1) * angle / 4)) ** 2
        assert drive.best_offset(angle) == pytest.approx(level)


def test_the_numbers_in_the_chapters_prose():
    drive = source.EXAMPLE
    assert drive.dwell_deviation(DWELL) / drive.dwell_deviation(DWELL / 2) == pytest.approx(
        16, 0.05
    )
    offsets = drive.best_offset(DWELL) + np.array([0, -0.01, 0.01])
    least, *missed = CycloidDwell(offset=offsets).dwell_deviation(DWELL)
    assert missed / least == pytest.approx([1.75, 1.75], abs=0.06)
    velocity = CycloidDwell(offset=offsets[0]).transfer(np.linspace(-DWELL, DWELL, 100) / 2)[1]
    assert np.count_nonzero(np.diff(np.sign(velocity))) == 3
    assert CycloidDwell.for_stroke(16).planet_radius == pytest.approx(3)
    angles = np.radians([45, 46])
    reached, too_long = CycloidDwell.for_stroke(80, 4, angles).dwell_deviation(angles)
    assert reached < 0.1 < too_long


def test_the_model_says_when_one_end_dwells_or_the_slide_reverses():
    model = cycloid.model(source.EXAMPLE)

    def shown(**values):
        return [bool(notice.when) for notice in model.view(**values).notices]

    assert shown() == [False, False]
    assert shown(lobes=5) == [True, False]
    assert shown(offset_ratio=1.1) == [False, True]
    assert readouts(model, lobes=5)["stroke s_H"] == pytest.approx(8)


@pytest.mark.parametrize(
    "drive", [CycloidDwell(3, 2e-6, 0), CycloidDwell(7, 25, 40), CycloidDwell(30, 1e5)]
)
def test_explore_starts_at_the_users_mechanism(drive):
    model = cycloid.model(drive)
    assert all(slider.low <= slider.value <= slider.high for slider in model.sliders)
    values = readouts(model, **explore(drive).values)
    assert values["offset c"] == pytest.approx(drive.offset, rel=1e-9, abs=0)
    assert values["stroke s_H"] == pytest.approx(drive.stroke, rel=1e-9, abs=0)


def test_too_many_lobes_to_draw_are_refused():
    with pytest.raises(ValueError, match="lobes must be at most 60 to be drawn, not 100"):
        explore(CycloidDwell(100))
