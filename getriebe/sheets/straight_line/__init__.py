"""Planar four-bars, and the straight-line linkages of Meyer zur Capellen."""

from dataclasses import replace

import numpy as np

from ...mechanisms.four_bar import FourBar
from ...views.explore import model_of as model
from ..chapter import Chapter, Entry
from .charts import design_model, quality_diagram, transfer_model
from .crank_rocker import kinematic_diagram, symmetry_model
from .cycloid_linkage import cycloid_linkage_model
from .double_rocker import contact_model, double_rocker_model, height_diagram
from .rival_figures import comparison, deviations, gallery, inclination_chart
from .rivals import rivals
from .roberts import roberts_diagram, roberts_model
from .source import (
    EXAMPLE,
    LENGTH,
    PLACES,
    STRUCTURE,
    TOLERANCE,
    characteristic_values,
    cognate_dimensions,
    contact_table,
    differences,
    dimensions,
    double_rocker_dimensions,
    formula_check,
    worked_example,
)

FOUR_BAR = FourBar(1, 3, 3.5, 4, point=(2.5, np.radians(40)))


CHAPTER = Chapter(
    "612-straight-line",
    "Straight-line crank-rocker",
    lambda: [
        Entry(
            "Meyer zur Capellen's crank-rocker",
            "Converts uniform rotation into a nearly straight path, with no sliding joint.",
            ("straight line",),
            STRUCTURE,
            model(EXAMPLE),
        ),
        Entry(
            "Meyer zur Capellen's double-rocker",
            "Converts a rocking input into the same straight path, with a symmetric linkage.",
            ("straight line",),
            STRUCTURE,
            double_rocker_model(EXAMPLE),
        ),
        Entry(
            "Planar four-bar",
            "Converts rotation into oscillation or non-uniform rotation, depending on its lengths.",
            ("oscillation", "non-uniform rotation"),
            replace(STRUCTURE, outputs=(3,)),
            model(FOUR_BAR),
        ),
    ],
    differences,
    to_print=EXAMPLE,
)
