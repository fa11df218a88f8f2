"""The live model of any mechanism. Nothing that draws is loaded until it is asked for."""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, cast

import numpy as np

from ..mechanisms.base import Mechanism, require_single

if TYPE_CHECKING:
    from ..drawing.model import Model
    from ..drawing.player import Player
    from ..mechanisms.four_bar import FourBar

# Each of these modules has `model(mechanism)`.
VIEWS = {
    "SphericalGeneva": "geneva",
    "CycloidDwell": "cycloid",
    "EllipticalGears": "elliptical",
    "FourBar": "four_bar",
    "MeyerZurCapellen": "meyer_zur_capellen",
    "SphericalFourBar": "spherical_four_bar",
    "Linkage": "linkage",
}


def model_of(
    mechanism: Mechanism,
    trace: str | Sequence[str] | None = None,
    *,
    pole: int | None = None,
    arrows: str | None = None,
) -> "Model":
    kinds = [kind.__name__ for kind in type(mechanism).__mro__ if kind.__name__ in VIEWS]
    if not isinstance(mechanism, Mechanism) or not kinds:
        given = "a class" if isinstance(mechanism, type) else f"a {type(mechanism).__name__}"
        raise TypeError(f"explore needs a mechanism, such as FourBar(1, 3, 3, 4), not {given}")
    require_single(mechanism, "explore")
    kind, overlaid = kinds[0], pole is not None or arrows is not None
    if overlaid and kind == "FourBar":
        kind, mechanism = "Linkage", cast("FourBar", mechanism).linkage()
    if kind != "Linkage" and overlaid:
        raise ValueError("pole and arrows are for a planar Linkage or a FourBar")
    if kind != "Linkage" and trace is not None:
        raise ValueError("trace is for a Linkage; a FourBar gives one by its method linkage()")
    view = import_module(f".{VIEWS[kind]}", __spec__.parent)
    # As in a view itself, a dead point may give 0/0.
    with np.errstate(all="ignore"):
        if kind == "Linkage":
            return view.model(mechanism, trace, pole, arrows)
        return view.model(mechanism)


def explore(
    mechanism: "Mechanism | Model",
    *,
    trace: str | Sequence[str] | None = None,
    pole: int | None = None,
    arrows: str | None = None,
) -> "Player":
    """The live model of a mechanism: an ipywidgets widget that also works on a static page.

    Each slider is a trait in the unit that the slider shows, so angles are in degrees here;
    `values` lists them, and `figure()` gives the present picture as a matplotlib figure.
    For a `Linkage`, `trace` names the point, or lists the points, whose paths are drawn.

    A planar `Linkage` or a `FourBar` can be shown as a diagram with overlays. `pole` is the number
    of a link, whose pole, inflection circle or centrodes are drawn. `arrows` is
    "velocity" or "acceleration": the derivatives by the input, times the scale that is shown.
    Either one brings the controls for both.

    >>> from getriebe import SphericalGeneva
    >>> player = explore(SphericalGeneva(slots=4, shaft_angle=0))
    >>> player.shaft_angle = 45
    >>> player.values
    {'phi': -30.0, 'slots': 4, 'shaft_angle': 45.0, 'drivers': 1}
    """
    from ..drawing.model import Model
    from ..drawing.player import Player

    if not isinstance(mechanism, Model):
        return Player(model_of(mechanism, trace, pole=pole, arrows=arrows))
    if any(option is not None for option in (trace, pole, arrows)):
        raise ValueError("trace, pole and arrows are for a Linkage, not for a chapter's model")
    return Player(mechanism)
