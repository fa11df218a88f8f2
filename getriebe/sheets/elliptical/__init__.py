"""Description 312: elliptical gears."""

from ...views.elliptical import model
from ..chapter import Chapter, Entry
from .charts import transfer_model
from .scenes import kinematic_diagram, linkage_model
from .source import (
    EXAMPLE,
    PLACES,
    STRUCTURE,
    characteristic_values,
    differences,
    dimensions,
    formula_check,
)
from .tap import mixer_tap_model
from .toothed import cutting, part
from .washer import bottle_washer_model

CHAPTER = Chapter(
    "312-elliptical-gears",
    "Elliptical gears",
    lambda: [
        Entry(
            "Elliptical gears",
            "Converts uniform rotation into rotation with a fast and a slow phase in each turn.",
            ("non-uniform rotation",),
            STRUCTURE,
            model(EXAMPLE),
        )
    ],
    differences,
    to_print=EXAMPLE,
)
