"""The values and formulas printed in description 254, compared with our results."""

from dataclasses import replace

import numpy as np

from ...calculus import Number
from ...drawing.table import Cell, Table
from ...drawing.text import fixed
from ...mechanisms.geneva import SphericalGeneva
from ..chapter import Difference
from ..checking import Forms, Printed, agreement, beside_the_print
from ..structure import FOUR_BAR, FOUR_BAR_PLACES

EXAMPLE = SphericalGeneva(slots=4, shaft_angle=np.radians(60))

STRUCTURE = replace(FOUR_BAR, spherical=True)
PLACES = FOUR_BAR_PLACES

COLUMNS = ("λ_1", "φ*", "ψ′_{ex}", "|Δψ″|", "φ_{ex}", "ψ″_{ex}", "m_{max}", "ν_S/m")
# Tabelle 1: z, λ4, then COLUMNS, with angles in degrees.
_TABLE_1 = """
3 15 12.95 30.87 6.2737 1.6450  4.90 29.5656 5 0.172
3 30 25.66 33.69 5.7206 1.4073  5.38 24.5670 5 0.187
3 45 37.76 39.23 4.8599 1.0825  6.34 17.7065 4 0.218
3 60 48.59 49.11 3.7913 0.7578  8.15 10.7413 3 0.273
3 75 56.77 65.85 2.6746 0.5200 11.62  5.3012 2 0.366
3 90 60.00 90.00 1.9387 0.4367 18.28  2.1716 2 0.500
4 15 10.55 45.99 2.3563 0.9665 11.76  5.1476 3 0.256
4 30 20.71 49.11 2.1889 0.8750 12.69  4.4341 3 0.273
4 45 30.00 54.74 1.9319 0.7500 14.46  3.4406 3 0.304
4 60 37.76 63.43 1.6180 0.6250 17.46  2.3958 2 0.352
4 75 43.08 75.49 1.2918 0.5335 22.37  1.5058 2 0.419
4 90 45.00 90.00 1.1193 0.5057 30.36  0.8801 2 0.500
6 15  7.44 60.85 0.9830 0.5677 23.37  1.3036 2 0.338
6 30 14.48 63.43 0.9342 0.5413 24.83  1.1756 2 0.352
6 45 20.70 67.79 0.8593 0.5052 27.51  0.9925 2 0.377
6 60 25.66 73.90 0.7676 0.4691 31.89  0.7901 2 0.411
6 75 28.88 81.50 0.6700 0.4427 39.05  0.6024 2 0.453
6 90 30.00 90.00 0.6462 0.4392 53.26  0.4560 2 0.500
8 15  5.68 68.19 0.6119 0.4102 32.22  0.6819 2 0.379
8 30 11.03 70.27 0.5886 0.3990 34.02  0.6320 2 0.390
8 45 15.70 73.68 0.5529 0.3839 37.34  0.5597 2 0.409
8 60 19.35 78.30 0.5088 0.3687 42.89  0.4782 2 0.435
8 75 21.69 83.88 0.4610 0.3576 52.69  0.4022 2 0.466
8 90 22.50 90.00 0.4636 0.3591 90.00  0.3536 2 0.500
"""
PRINTED = {
    (int(slots), int(shaft_angle)): dict(zip(COLUMNS, cells, strict=True))
    for slots, shaft_angle, *cells in map(str.split, _TABLE_1.strip().splitlines())
}


def table_row(slots: int, shaft_degrees: int) -> dict[str, Printed]:
    """One row of Tabelle 1: for each column, the computed value and the printed one."""
    drive = SphericalGeneva(slots, np.radians(shaft_degrees))
    values = (
        np.degrees(drive.crank_arc),
        np.degrees(drive.entry_angle),
        drive.peak_velocity,
        drive.acceleration_jump,
        np.degrees(drive.peak_acceleration_angle),
        drive.peak_acceleration,
        drive.max_drivers,
        drive.step_ratio,
    )
    printed = PRINTED[slots, shaft_degrees]
    return {
        column: Printed(column, value, printed[column])
        for column, value in zip(COLUMNS, values, strict=True)
    }


def characteristic_values() -> Table:
    """Tabelle 1, computed, with the cells marked that differ from the printed ones."""
    headings = {"λ_1": "λ_1 (°)", "φ*": "φ* (°)", "φ_{ex}": "±φ_{ex} (°)", "ψ″_{ex}": "±ψ″_{ex}"}
    return Table(
        ["z", "ψ* (°)", "λ_4 (°)", *(headings.get(column, column) for column in COLUMNS)],
        (
            [
                slots,
                f"{180 / slots:g}",
                shaft,
                *(one.cell for one in table_row(slots, shaft).values()),
            ]
            for slots, shaft in PRINTED
        ),
    )


def dimension_rows() -> list[Printed]:
    step = 2 * np.degrees(EXAMPLE.entry_angle)
    return [
        Printed("crank arc A_0A = λ_1", np.degrees(EXAMPLE.crank_arc), "37.7612", "°"),
        Printed("wheel arc B_0A* = λ_1*", np.degrees(EXAMPLE.wheel_arc), "50.7685", "°"),
        Printed("crank angle of a step φ_S", step, "126.8699", "°"),
        Printed("crank angle of a dwell φ_R", 360 - step, "233.1301", "°"),
        Printed("step ratio ν_S", EXAMPLE.step_ratio, "0.3524"),
    ]


def dimensions() -> Table:
    """The dimensions of the source's model."""
    return beside_the_print(dimension_rows())


def _mu_nu(drive: SphericalGeneva) -> tuple[Number, Number]:
    """The source's constants μ and ν of the transfer function."""
    tangent = np.tan(drive.crank_arc)
    return tangent / np.sin(drive.shaft_angle), tangent / np.tan(drive.shaft_angle)


def _peak_and_jump(mu: Number, nu: Number) -> tuple[Number, Number]:
    """ψ′ex and |Δψ″|, by the source's formulas."""
    return mu / (1 - nu), mu / np.sqrt(1 - nu**2) / (1 + mu**2 - nu**2)


def closed_forms(drive: SphericalGeneva) -> Forms:
    """Each formula of the source, and the solver's value for it, over a step."""
    crank, shaft = drive.crank_arc, drive.shaft_angle
    mu, nu = _mu_nu(drive)
    phi = np.linspace(-drive.entry_angle, drive.entry_angle, 41)
    psi, dpsi, ddpsi = drive.transfer(phi)
    cos, sin = np.cos(phi), np.sin(phi)
    r = np.hypot(1 - nu * cos, mu * sin)
    bracket = 1 - nu**2 + (mu**2 - nu**2) * (1 - 2 * nu * cos + cos**2)
    peak, jump = _peak_and_jump(mu, nu)
    return {
        "(3) sin ψ*": (np.sin(crank) / np.sin(shaft), np.sin(psi[-1])),
        "(4) φ*": (np.arccos(nu), drive.entry_angle),
        "(5) cos λ_1*": (np.cos(shaft) / np.cos(crank), np.cos(drive.wheel_arc)),
        "(9) tan ψ": (mu * sin / (1 - nu * cos), np.tan(psi)),
        "(10) sin ψ, cos ψ": ([mu * sin / r, (1 - nu * cos) / r], [np.sin(psi), np.cos(psi)]),
        "(11) ψ′": (mu * (cos - nu) / r**2, dpsi),
        "(12) ψ″": (-mu * sin * bracket / r**4, ddpsi),
        "(14) ψ′_{ex}": ([peak, np.sin(crank) / np.sin(shaft - crank)], [drive.peak_velocity] * 2),
        "(15) |Δψ″|": (jump, drive.acceleration_jump),
    }


def formula_check(drive: SphericalGeneva) -> Table:
    """How closely each formula of the source agrees with the solver."""
    return agreement(closed_forms(drive))


def stale_value() -> Number:
    """The ν of the row z = 8, λ4 = 75°, which the printed rows for λ4 = 90° use instead of 0."""
    return _mu_nu(SphericalGeneva(8, np.radians(75)))[1]


def with_stale_value(slots: int) -> tuple[Number, Number]:
    """ψ′ex and |Δψ″| at λ4 = 90°, computed with `stale_value` in place of ν = 0."""
    mu, _ = _mu_nu(SphericalGeneva(slots, np.pi / 2))
    return _peak_and_jump(mu, stale_value())


def stale_value_table() -> Table:
    """The eight values at λ4 = 90°: correct, computed with `stale_value`, and as printed."""

    def row(slots: int, column: str, stale: Number) -> list[Cell]:
        one = table_row(slots, 90)[column]
        return [slots, column, one.rounded, fixed(stale, 4), one.text]

    return Table(
        ["z", "value", "with ν = 0", f"with ν = {stale_value():.6f}", "printed"],
        (
            row(slots, column, with_stale_value(slots)[which])
            for which, column in enumerate(COLUMNS[2:4])
            for slots in (3, 4, 6, 8)
        ),
    )


def differences() -> list[Difference]:
    """The places where our copy of the source differs from our results."""
    right_angle = [table_row(slots, 90) for slots in (3, 4, 6, 8)]
    stale = f"The printed values follow from ν = {stale_value():.6f} in place of 0."
    ratio, crank = table_row(3, 15)["ν_S/m"], table_row(4, 30)["λ_1"]
    return [
        *(
            Difference(
                f"Tabelle 1, {column} at λ_4 = 90°",
                ", ".join(row[column].text for row in right_angle),
                ", ".join(row[column].rounded for row in right_angle),
                stale,
            )
            for column in COLUMNS[2:4]
        ),
        Difference(
            "Tabelle 1, m_{max} at λ_4 = 90°",
            "2 in the table, m < 180°/φ* in the text",
            f"{right_angle[0]['m_{max}'].rounded}, with no dwell",
            "The table and the text disagree. We follow the table, and allow a dwell of zero.",
        ),
        Difference(
            "Tabelle 1, ν_S/m for z = 3, λ_4 = 15°",
            ratio.text,
            fixed(ratio.computed, 5),
            "A rounding error in the last digit.",
        ),
        Difference(
            "Tabelle 1, λ_1 for z = 4, λ_4 = 30°",
            crank.text + "°",
            fixed(crank.computed, 4, "°"),
            "A rounding error in the last digit.",
        ),
        Difference(
            "Tabelle 1, second column", "φ_S/2", "ψ_S/2", "It is half the wheel's step.", True
        ),
        Difference("The crank angle φ", "∠A_0A_0A", "∠B_0A_0A", "Its vertex is A_0.", True),
        Difference("The arc B_0A", "λ_1", "a variable arc", "λ_1 is the crank's arc A_0A.", True),
        Difference("The wheel's cone angle", "λ_F*", "λ_1*", "Both name the same arc.", True),
    ]
