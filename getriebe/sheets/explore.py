"""The live model of any mechanism. Nothing that draws is loaded until it is asked for."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..drawing.player import Player

# The sheet whose `model(mechanism)` draws each class of mechanism.
_SHEETS = {
    "SphericalGeneva": "geneva",
    "CycloidDwell": "cycloid",
    "EllipticalGears": "elliptical",
    "FourBar": "straight_line",
    "MeyerZurCapellen": "straight_line",
    "SphericalFourBar": "six_bars",
    "Linkage": "six_bars",
}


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
    from ..mechanisms.base import Mechanism

    if isinstance(mechanism, Model):
        return Player(mechanism)
    sheets = [
        _SHEETS[kind.__name__] for kind in type(mechanism).__mro__ if kind.__name__ in _SHEETS
    ]
    if not sheets:
        given = "a class" if isinstance(mechanism, type) else f"a {type(mechanism).__name__}"
        raise TypeError(f"explore needs a mechanism, such as FourBar(1, 3, 3, 4), not {given}")
    if isinstance(mechanism, Mechanism):
        mechanism._require_single("explore")
    return Player(import_module(f".{sheets[0]}", __package__).model(mechanism))
