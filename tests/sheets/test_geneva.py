import numpy as np
import pytest

from getriebe import SphericalGeneva
from getriebe.sheets.geneva import charts, source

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
