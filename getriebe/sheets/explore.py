"""The live model of any mechanism. Nothing that draws is loaded until it is asked for."""

from typing import TYPE_CHECKING

from ..mechanisms.base import Mechanism
from .registry import sheet_of

if TYPE_CHECKING:
    from ..drawing.player import Player


def explore(mechanism: object) -> "Player":
    """The live model of a mechanism: an ipywidgets widget that also works on a static page.

    Each slider is a trait in the unit that the slider shows, so angles are in degrees here;
    `values` lists them, and `figure()` gives the present picture as a matplotlib figure.

    >>> from getriebe import SphericalGeneva
    >>> player = explore(SphericalGeneva(slots=4, shaft_angle=0))
    >>> player.shaft_angle = 45
    >>> player.values
    {'phi': -30.0, 'slots': 4, 'shaft_angle': 45.0, 'drivers': 1}
    """
    from ..drawing.model import Model
    from ..drawing.player import Player

    if isinstance(mechanism, Model):
        return Player(mechanism)
    if not isinstance(mechanism, Mechanism) or not (sheet := sheet_of(mechanism)):
        given = "a class" if isinstance(mechanism, type) else f"a {type(mechanism).__name__}"
        raise TypeError(f"explore needs a mechanism, such as FourBar(1, 3, 3, 4), not {given}")
    mechanism._require_single("explore")
    return Player(sheet.model(mechanism))
