"""Description 230: the cycloid dwell mechanism."""

from ...views.cycloid import model
from ..chapter import Chapter, Entry
from .charts import best_offset_model, dwell_model, offset_chart, transfer_model
from .design import design_table, tooth_off
from .scenes import kinematic_diagram, rolling, three_offsets
from .source import (
    EXAMPLE,
    PLACES,
    STRUCTURE,
    differences,
    dimensions,
    formula_check,
    reading_example,
)

CHAPTER = Chapter(
    "230-cycloid-dwell",
    "Cycloid dwell mechanism",
    lambda: [
        Entry(
            "Cycloid dwell mechanism",
            "Converts uniform rotation into reciprocating motion with a dwell at each end.",
            ("dwell", "oscillation"),
            STRUCTURE,
            model(EXAMPLE),
        )
    ],
    differences,
    to_print=EXAMPLE,
)
