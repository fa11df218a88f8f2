import re

import nbformat
import numpy as np
import pytest
import sympy

from getriebe import CycloidDwell, explore
from getriebe.mechanisms.structure import Joint, Structure
from getriebe.sheets import cycloid
from getriebe.sheets.cycloid import design, source
from getriebe.views.cycloid import from_sliders
from tests.released import ROOT

DWELL = np.radians(40)
TURN = np.radians(np.arange(0, 360, 0.05))
each_lobe_count = pytest.mark.parametrize("n", range(3, 9))


def pin(n, offset, phi, error=0):
    """The pin for r2 = 1, as a complex number: rolled out from the pitch point, not by (1)."""
    return np.exp(1j * phi) * (n - 1 - offset * np.exp(-1j * (n * phi + error)))


def band(n, offset, dwell):
    """Δs by plain sampling; the offset and the dwell angle broadcast."""
    phi = np.multiply.outer(dwell, np.linspace(0, 0.5, 401))
    return np.ptp(pin(n, np.asarray(offset)[..., None], phi).real, axis=-1)


def peaks(s):
    """The largest speed and acceleration over `TURN` by differences, against a plain crank."""
    return [np.abs(np.diff(s, k)).max() / TURN[1] ** k / (np.ptp(s) / 2) for k in (1, 2)]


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


@each_lobe_count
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
    offsets = drive.best_offset(DWELL) + np.array([0, -0.01, 0.01])
    least, *missed = CycloidDwell(offset=offsets).dwell_deviation(DWELL)
    assert missed / least == pytest.approx([1.75, 1.75], abs=0.06)
    assert max(missed) < band(4, 1 / 3, DWELL) / 2
    assert CycloidDwell.for_stroke(16).planet_radius == pytest.approx(3)
    angles = np.radians([45, 46])
    reached, too_long = CycloidDwell.for_stroke(80, 4, angles).dwell_deviation(angles)
    assert reached < 0.1 < too_long


def test_the_slide_rests_on_two_sides_and_is_fastest_on_the_other_two():
    speed = np.abs(source.EXAMPLE.transfer(np.radians([0, 90, 180, 270]))[1])
    fastest = np.abs(np.diff(pin(4, 1 / 3, TURN).real)).max() / TURN[1]
    assert speed == pytest.approx([0, fastest, 0, fastest], abs=1e-4)
    # It rests only about the middle: from corner to corner it moves by 6 % of the stroke.
    assert source.EXAMPLE.dwell_deviation(np.pi / 2) / (16 / 3) == pytest.approx(0.058, abs=1e-3)


def test_a_round_pin_in_place_of_the_block_leaves_the_mobility():
    kept = [joint for joint in source.STRUCTURE.joints if not {4, 5} & set(joint.links)]
    merged = (*kept, Joint("C", (2, 4), "DS"), Joint("guide", (4, 0), "S"))
    assert Structure(merged, drive="M_0", outputs=(4,)).mobility == 1


@each_lobe_count
def test_which_ends_dwell_and_the_stroke_at_every_offset(n):
    ratios = np.linspace(0, 3, 25)
    drive = from_sliders(n, ratios)
    s = pin(n, drive.offset[:, None], TURN).real
    np.testing.assert_allclose(drive.transfer(TURN[:, None], 0)[0].T, s, atol=1e-12)
    np.testing.assert_allclose(drive.stroke, np.ptp(s, axis=1), rtol=1e-5)
    by_formula = 2 * (n - 1 - drive.offset * (n % 2 == 0))
    assert np.array_equal(np.isclose(by_formula, np.ptp(s, axis=1), rtol=1e-7), ratios <= 1)
    assert np.all((np.ptp(s, axis=1) > by_formula)[ratios > 1])
    right, left = (np.abs(drive.transfer(end, 3)[1:]).max(axis=0) < 1e-9 for end in (0, np.pi))
    assert np.array_equal(right, ratios == 1)
    assert np.array_equal(left, right & (n % 2 == 0))


@each_lobe_count
def test_halving_a_short_dwell(n):
    short = np.radians(np.arange(10, 26))
    for offset, factor in ((1 / (n - 1), 16), (0, 4)):
        ratio = band(n, offset, short) / band(n, offset, short / 2)
        np.testing.assert_allclose(ratio, factor, rtol=0.06)


@each_lobe_count
def test_the_estimate_of_the_dwell_angle_falls_a_little_short(n):
    allowed = np.geomspace(1e-5, 0.01, 12) * CycloidDwell(n).stroke
    estimate = 2 * (24 * allowed / (n * (n - 1) * (n - 2))) ** 0.25
    assert np.all(band(n, 1 / (n - 1), estimate) < allowed)
    assert np.all(band(n, 1 / (n - 1), 1.06 * estimate) > allowed)


def test_the_fewest_lobes_give_the_longest_dwell():
    drives = CycloidDwell.for_stroke(1, np.arange(3, 13))
    dwells = drives.dwell_angle(np.geomspace(1e-5, 0.01, 12)[:, None])
    assert np.all(dwells.argmax(axis=1) == 0) and np.all(dwells[:, 1::2].argmax(axis=1) == 0)


@each_lobe_count
def test_the_least_deviation_over_the_whole_slider(n):
    dwells = np.radians(np.arange(10, 91, 4))
    best = CycloidDwell(n).best_offset(dwells)
    least = band(n, best, dwells)
    rivals = best * np.linspace(0.9, 1.1, 20)[:, None]
    # The margin is the sampling's error.
    assert np.all(band(n, rivals, dwells) > least * (1 - 1e-5))
    level = (n - 1) * (np.sin(dwells / 4) / np.sin((n - 1) * dwells / 4)) ** 2
    assert np.all(np.isclose(best, level)[dwells <= 2 * np.pi / (n - 1)])
    s = pin(n, best[:, None], np.outer(dwells, np.linspace(-0.5, 0.5, 400))).real
    steps = np.diff(s)
    assert all(np.count_nonzero(np.diff(row[np.abs(row) > 1e-13] > 0)) == 3 for row in steps)
    gain = band(n, 1 / (n - 1), dwells) / least
    assert 3.9 < gain[0] < 4 and np.all(np.diff(gain) < 0)
    if n < 8:
        more_lobes = band(n + 1, CycloidDwell(n + 1).best_offset(dwells), dwells)
        assert np.all(band(n + 1, 1 / n, dwells) / more_lobes < gain)
    if n in (4, 8):
        assert round(gain[-1], 1) == {4: 2.7, 8: 1.0}[n]


@pytest.mark.parametrize(("n", "dwell"), [(3, 10), (4, 40), (6, 87), (7, 72), (8, 62), (8, 90)])
def test_both_dwells_fit_their_common_scale(n, dwell):
    plain, best = cycloid.best_offset_model().view(lobes=n, dwell_angle=dwell).panels
    assert (plain.y.low, plain.y.high) == (best.y.low, best.y.high)
    phi = np.radians(np.linspace(0, dwell / 2, 91))
    for offset in (1 / (n - 1), CycloidDwell(n).best_offset(np.radians(dwell))):
        s = pin(n, offset, phi).real
        assert best.y.low < s.min() - s[0] and s.max() - s[0] < best.y.high


def test_the_peaks_against_a_plain_crank():
    crank, *rows = design.design_table(80, 0.1).rows
    assert crank[5:] == [f"{np.degrees(2 * np.arccos(1 - 0.1 / 40)):.1f}°", "1.00", "1.00"]
    for n, row in zip((3, 4, 5, 6, 8), rows, strict=True):
        assert row[6:] == [f"{peak:.2f}" for peak in peaks(pin(n, 1 / (n - 1), TURN).real)]
    assert peaks(pin(4, 1 / 3, TURN).real) == pytest.approx([1.5, np.sqrt(3)], rel=1e-5)
    for n in range(3, 12, 2):
        assert peaks(pin(n, 1 / (n - 1), TURN).real)[1] == pytest.approx(2, rel=1e-4)
        assert CycloidDwell.for_stroke(2, n).transfer(np.pi)[2] == pytest.approx(2)
    levelled = source.EXAMPLE.best_offset(np.radians(45))
    assert peaks(pin(4, levelled, TURN).real)[1] == pytest.approx(1.87, abs=0.005)


def test_a_planet_one_tooth_off():
    feeder, phi = CycloidDwell.for_stroke(80), np.radians(np.arange(-600, 601) / 10)
    x, y = design.misplaced_pin(feeder, phi, 30)
    np.testing.assert_allclose(x + 1j * y, 15 * pin(4, 1 / 3, phi, np.radians(12)), atol=1e-12)
    turned = 15 * pin(4, 1 / 3, phi + np.radians(3)) * np.exp(-1j * np.radians(3))
    np.testing.assert_allclose(x + 1j * y, turned, atol=1e-12)
    creep = np.ptp(np.lib.stride_tricks.sliding_window_view(x, 331), axis=1)
    assert (creep[len(creep) // 2], creep.min()) == pytest.approx((1.6, 0.8), abs=0.03)


def test_a_planet_set_wrongly_turns_the_whole_path():
    n, r, c, theta, delta = sympy.symbols("n r c theta delta", positive=True)

    def path(phi, error):
        return r * sympy.exp(sympy.I * phi) - c * sympy.exp(-sympy.I * ((n - 1) * phi + error))

    turned = sympy.exp(-sympy.I * delta / n) * path(theta, 0)
    assert sympy.expand(path(theta - delta / n, delta) - turned) == 0


@each_lobe_count
def test_a_pin_pointing_outwards_leaves_a_dwell_only_on_the_left_of_odd_lobes(n):
    s = pin(n, 1 / (n - 1), TURN, np.pi).real
    bend = np.abs(np.roll(s, 1) - 2 * s + np.roll(s, -1)) / TURN[1] ** 2
    assert (bend[s.argmax()] < 0.01, bend[s.argmin()] < 0.01) == (False, n % 2 == 1)


@each_lobe_count
def test_the_model_shades_the_ends_that_dwell(n):
    for diagram in cycloid.model(source.EXAMPLE).view(lobes=n).panels[2:]:
        shaded = [c.points.x[:2] for c in diagram.items if getattr(c, "fill", 0) and c.when]
        expected = [(0, 20), (340, 360)] + [(160, 200)] * (n % 2 == 0)
        np.testing.assert_allclose(shaded, expected)


def test_the_model_says_when_one_end_dwells_or_the_slide_reverses():
    model = cycloid.model(source.EXAMPLE)

    def shown(**values):
        return [bool(notice.when) for notice in model.view(**values).notices]

    assert shown() == [False, False]
    assert shown(lobes=5) == [True, False]
    assert shown(lobes=5, offset_ratio=0) == [False, False]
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


def test_the_tables_of_earlier_notebooks():
    assert cycloid.dimensions().rows[3] == ["offset MC = c", "0.3333", "1/3"]
    assert cycloid.reading_example().rows[1] == ["dwell deviation Δs", "0.014255", "0.014"]
    assert {verdict for _, verdict in cycloid.formula_check().rows} == {"below 10^{−9}"}


def test_the_pictures_of_earlier_notebooks():
    assert "c) c = 2r2/3: concave" in cycloid.three_offsets()._snapshot()
    assert "least deviation" in cycloid.offset_chart()._snapshot()
    assert "1.6 mm" in cycloid.tooth_off(CycloidDwell.for_stroke(80), 30, 0.1)._snapshot()


def test_the_data_sheet_has_the_computed_values():
    cells = nbformat.read(ROOT / "book/230-cycloid-dwell.ipynb", 4).cells
    (text,) = (cell.source for cell in cells if "## Data sheet" in cell.source)
    drive = source.EXAMPLE
    values = [f"{x:g}" for x in (drive.planet_radius, drive.ring_radius, drive.carrier_radius)]
    values += [f"1/{1 / drive.offset:g}", f"{drive.stroke:.3f}"]
    values += [f"{drive.dwell_deviation(DWELL):.4f}", f"{drive.dwell_quality(DWELL):.4f}"]
    assert re.findall(r"\| ([−\d./]+) \|$", text, re.MULTILINE) == values
