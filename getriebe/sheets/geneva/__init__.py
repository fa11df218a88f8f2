"""Description 254: the spherical Geneva drive."""

from ...views.geneva import model
from ..chapter import Chapter, Entry
from .charts import design_model, shaft_angle_chart, step_and_dwell_model, transfer_model
from .scenes import dead_positions, kinematic_diagram, plates_picture, slotted_link_model
from .source import (
    EXAMPLE,
    PLACES,
    STRUCTURE,
    characteristic_values,
    differences,
    dimensions,
    formula_check,
    stale_value_table,
)

CHAPTER = Chapter(
    "254-spherical-geneva",
    "Spherical Geneva drive",
    lambda: [
        Entry(
            "Spherical Geneva drive",
            "Steady rotation into steps with exact dwells, between shafts that meet at an angle.",
            ("step", "dwell"),
            STRUCTURE,
            model(EXAMPLE),
        )
    ],
    differences,
)

__all__ = [
    "CHAPTER",
    "PLACES",
    "STRUCTURE",
    "characteristic_values",
    "dead_positions",
    "design_model",
    "dimensions",
    "formula_check",
    "kinematic_diagram",
    "model",
    "plates_picture",
    "shaft_angle_chart",
    "slotted_link_model",
    "stale_value_table",
    "step_and_dwell_model",
    "transfer_model",
]
