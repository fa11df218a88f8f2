import numpy as np
import pytest

from getriebe import SphericalGeneva
from getriebe.sheets import geneva as sheet
from getriebe.sheets.geneva import charts, source
from tests.book.notebooks import BOOK, code_cells

SQUARE_ROWS = [(slots, 90) for slots in (3, 4, 6, 8)]


def test_all_192_cells_against_the_print():
    cells = {
        (*row, column): cell
        for row in source.PRINTED
        for column, cell in source.table_row(*row).items()
    }
    assert len(cells) == 192
    computed = {key: cell.rounded for key, cell in cells.items() if not cell.agrees}
    assert computed == {
        (3, 90, "ψ′_{ex}"): "1.7321",
        (4, 90, "ψ′_{ex}"): "1.0000",
        (6, 90, "ψ′_{ex}"): "0.5774",
        (8, 90, "ψ′_{ex}"): "0.4142",
        (3, 90, "|Δψ″|"): "0.4330",
        (4, 90, "|Δψ″|"): "0.5000",
        (6, 90, "|Δψ″|"): "0.4330",
        (8, 90, "|Δψ″|"): "0.3536",
        (3, 15, "ν_S/m"): "0.171",
        (4, 30, "λ_1"): "20.70",
    }


def test_only_at_a_right_angle_does_the_table_allow_a_dwell_of_zero():
    rows = {key: source.table_row(*key) for key in source.PRINTED}
    ratios = {key: row["m_{max}"].value * row["ν_S/m"].computed for key, row in rows.items()}
    assert [key for key, ratio in ratios.items() if ratio > 1 - 1e-9] == SQUARE_ROWS


@pytest.mark.parametrize("row", SQUARE_ROWS)
def test_the_left_over_value_explains_the_print(row):
    assert source.stale_value() == pytest.approx(0.106596, abs=5e-7)
    printed = [source.PRINTED[row][column] for column in ("ψ′_{ex}", "|Δψ″|")]
    assert [f"{value:.4f}" for value in source.with_stale_value(row[0])] == printed


def test_the_models_dimensions_are_the_printed_ones():
    assert [row.agrees for row in source.dimension_rows()] == [True] * 5


@pytest.mark.parametrize(("slots", "shaft_degrees"), list(source.PRINTED))
def test_every_closed_form_agrees_with_the_taylor_series(slots, shaft_degrees):
    drive = SphericalGeneva(slots, np.radians(shaft_degrees))
    for name, (closed, solved) in source.closed_forms(drive).items():
        np.testing.assert_allclose(closed, solved, atol=1e-11, err_msg=name)


def test_the_counts_are_the_printed_ones():
    structure = source.STRUCTURE
    assert (structure.link_degrees, structure.joint_counts) == ({2: 4}, {"D": 4})
    assert (structure.mobility, structure.drive_on_frame, structure.outputs_on_frame) == (
        1,
        True,
        1,
    )


@pytest.mark.parametrize(("slots", "step_ratio"), [(3, 1), (4, 1), (3, 0.8), (12, 0.8)])
def test_the_design_chart_offers_every_drive(slots, step_ratio):
    view = charts.design_model(slots, step_ratio).build(slots, step_ratio)
    offered = [readout.value for readout in view.readouts if readout.when]
    drives = SphericalGeneva.for_step_ratio(slots, step_ratio)
    assert offered == pytest.approx([np.degrees(drive.shaft_angle) for drive in drives])


def printed_by(words):
    """The lines stored as the output of the chapter's cell that contains these words."""
    cells = code_cells(BOOK / "254-spherical-geneva.ipynb")
    (cell,) = (cell for cell in cells if words in "".join(cell["source"]))
    return "".join(cell["outputs"][0]["text"]).splitlines()


def test_the_chapters_table_has_the_solvers_values_in_every_digit():
    _, *rows = printed_by("mmax")
    assert [row.count("±") for row in rows] == [2] * 24
    typed = [row.replace("±", "").split() for row in rows]
    solved = [
        [str(getattr(cell, "text", cell)) for cell in row]
        for row in sheet.characteristic_values().rows
    ]
    assert typed == solved


def test_the_chapters_comparison_of_two_designs_is_that_of_the_sheet():
    table = sheet.design_table(SphericalGeneva.for_step_ratio(4, 0.8), 0.25, 0.05, 0.1)
    _, *columns = zip(*table.rows, strict=True)
    assert [tuple(row.split()[1:]) for row in printed_by("rpm = ")[2:]] == columns


def test_the_tables_that_downloaded_notebooks_show():
    assert [row[1] == row[2] for row in sheet.dimensions().rows] == [True] * 5
    assert [row[2] != row[3] == row[4] for row in sheet.stale_value_table().rows] == [True] * 8
    assert {row[1] for row in sheet.formula_check(source.EXAMPLE).rows} == {"below 10^{−9}"}


def test_the_chart_that_downloaded_notebooks_show():
    panels = {tile.panel.title: tile.panel for c in sheet.shaft_angle_chart().columns for tile in c}
    three_slots, four_slots, *_ = panels["jump in acceleration"].items
    assert [three_slots.points.y[-1], four_slots.points.y[-1]] == pytest.approx([225, 200])
