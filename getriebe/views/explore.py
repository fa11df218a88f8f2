"""The live model of any mechanism. The drawing code is imported only when it is needed."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, runtime_checkable

import numpy as np

from ..calculus import Array
from ..mechanisms.base import Mechanism, require_single

if TYPE_CHECKING:
    from ..drawing.model import Model
    from ..drawing.player import Player
    from ..mechanisms.four_bar import FourBar

# The module that has `model(mechanism)` for each class of mechanism.
VIEWS = {
    "SphericalGeneva": "geneva",
    "CycloidDwell": "cycloid",
    "EllipticalGears": "elliptical",
    "FourBar": "four_bar",
    "MeyerZurCapellen": "meyer_zur_capellen",
    "SphericalFourBar": "spherical_four_bar",
    "SliderCrank": "linkage",
    "Linkage": "linkage",
}


@runtime_checkable
class FittedFourBar(Protocol):
    """What the views need of a result of `synthesis`, which they may not import."""

    @property
    def linkage(self) -> "FourBar": ...

    @property
    def angles(self) -> Array: ...


def model_of(
    mechanism: Mechanism | FittedFourBar,
    trace: str | Sequence[str] | None = None,
    *,
    pole: int | str | tuple[str, str] | None = None,
    arrows: str | None = None,
) -> "Model":
    """The model that `explore` shows for these arguments, without the widget."""
    if isinstance(mechanism, FittedFourBar):
        return _in_first_pose(
            model_of(mechanism.linkage, trace, pole=pole, arrows=arrows), mechanism
        )
    kinds = [kind.__name__ for kind in type(mechanism).__mro__ if kind.__name__ in VIEWS]
    if not isinstance(mechanism, Mechanism) or not kinds:
        given = "a class" if isinstance(mechanism, type) else f"a {type(mechanism).__name__}"
        raise TypeError(
            "explore needs a mechanism, such as FourBar(1, 3, 3, 4), or one fit from synthesis, "
            f"such as fits[0], not {given}"
        )
    require_single(mechanism, "explore")
    kind, overlaid = kinds[0], pole is not None or arrows is not None
    general = kind in ("Linkage", "SliderCrank") or (kind == "FourBar" and overlaid)
    if overlaid and not general:
        raise ValueError("pole and arrows are for a planar Linkage, a FourBar or a SliderCrank")
    if trace is not None and not general:
        raise ValueError("trace is for a Linkage; a FourBar's method linkage() returns one")
    view = import_module(f".{VIEWS['Linkage' if general else kind]}", __spec__.parent)
    # A dead point may give 0/0, here as well as in `Model.view`.
    with np.errstate(all="ignore"):
        if not general:
            return view.model(mechanism)
        special = {"FourBar": view.four_bar_model, "SliderCrank": view.slider_crank_model}
        return special.get(kind, view.model)(mechanism, trace, pole, arrows)


def _in_first_pose(model: "Model", fit: FittedFourBar) -> "Model":
    """The same model, with its input set to the fit's first angle."""
    (driver, *others), first = model.sliders, float(fit.angles[0])
    # A four-bar with a change point may need two revolutions to return to a pose.
    one, other = (fit.linkage.pose(phi).B for phi in (first, first % (2 * np.pi)))
    period = 360 if (one - other).norm() < 1e-6 * fit.linkage.rocker else 720
    value = driver.low + (np.degrees(first) - driver.low) % period
    return replace(model, sliders=[replace(driver, value=round(float(value), 10)), *others])


def explore(
    mechanism: "Mechanism | FittedFourBar | Model",
    *,
    trace: str | Sequence[str] | None = None,
    pole: int | str | tuple[str, str] | None = None,
    arrows: str | None = None,
) -> "Player":
    """An interactive, animated model of a mechanism, with sliders for its dimensions.

    The model is an ipywidgets widget. It also runs on a static web page, without Python.

    Parameters
    ----------
    mechanism : mechanism or fit
        One mechanism, such as a `FourBar` or a `Linkage`. Its dimensions must be numbers, not
        arrays. A fit from `synthesis` opens in the first pose of its task.
    trace : str or list of str, optional
        The points of a `Linkage` whose paths are drawn. By default these are its tracer points,
        which are the points that lie on only one link. A point of the frame has no path.
    pole : int, optional
        The number of a moving link. The model then draws the instant centre (pole) of that link
        relative to the frame, and can also show its inflection circle and its centrodes.
    arrows : {"velocity", "acceleration"}, optional
        Draws an arrow at each moving point. The arrows are the first or the second derivatives
        of position with respect to the input, multiplied by a scale that the model shows.

    Returns
    -------
    Player
        The widget. Each slider is a trait in the unit that the slider shows, so angles are in
        degrees here. `values` lists the traits, `figure()` returns the present picture as a
        matplotlib figure, and `save(path)` writes it to a file.

    Raises
    ------
    TypeError
        If `mechanism` is neither a mechanism nor a fit.
    ValueError
        If a dimension is an array, or if an option does not apply to this mechanism.

    Notes
    -----
    `pole` and `arrows` apply to a planar `Linkage` or a `FourBar`. With either of them, the
    mechanism is drawn as a kinematic diagram and has the controls for both.

    Examples
    --------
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
