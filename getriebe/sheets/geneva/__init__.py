"""Description 254: the spherical Geneva drive."""

from dataclasses import replace

from ...views.geneva import model
from ..chapter import Chapter, Entry
from .charts import design_model, step_and_dwell_model, transfer_model
from .coordinates import pin_coordinates
from .costs import design_table, shaft_angle_chart
from .planar import planar_model, planar_triangles, plates_picture
from .scenes import dead_positions, kinematic_diagram, slotted_link_model
from .section import axial_sections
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
            "Converts steady rotation into steps with exact dwells, between intersecting shafts.",
            ("step", "dwell"),
            STRUCTURE,
            model(EXAMPLE),
        ),
        Entry(
            "Planar Geneva drive",
            "Converts steady rotation into steps with exact dwells, between parallel shafts.",
            ("step", "dwell"),
            replace(STRUCTURE, spherical=False),
            planar_model(int(EXAMPLE.slots)),
        ),
    ],
    differences,
    to_print=EXAMPLE,
)
