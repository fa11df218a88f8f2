"""Duditza's survey of spherical six-bars."""

from ...drawing.model import Model
from ...views.explore import model_of as model
from ..chapter import Chapter
from .chains import chains_picture, counts_table, inversions_picture
from .elements import cardan_model, wobble_plate_model
from .four_bars import antipodes_model, kinds_table, variants_table
from .gallery import figures
from .machines import chavrier_model, rig_model
from .source import differences, entries, formula_check, survey_table

CHAPTER = Chapter(
    "spherical-six-bars", "Spherical six-bars", entries, differences, "derived-cardan"
)


def bild(number: str | int) -> Model:
    """The live model of one of the paper's six-bars, such as "8a".

    Parameters
    ----------
    number : str or int
        The number of the Bild. "13b" is our name for Bild 13 with a dwell, and "14a" and "14b"
        are the two cases of Bild 14.

    Returns
    -------
    Model
        The model, to be passed to `explore`.
    """
    if str(number) not in figures():
        raise ValueError(
            f"number must be one of {', '.join(figures())}, not {number!r}; Bild 1, 9 and 10 are "
            "antipodes_model(), rig_model() and chavrier_model()"
        )
    return figures()[str(number)].model()
