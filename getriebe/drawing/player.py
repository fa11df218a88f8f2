"""The widget of a live model: one object for JupyterLab and for the static site."""

import asyncio
import os
import tempfile
import uuid
import warnings
import webbrowser
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import anywidget
import numpy as np
import traitlets
from IPython.display import display
from matplotlib.figure import Figure

from . import assets, saving, snapshot, text
from .encoding import encode
from .model import Model, Slider
from .picture import Picture
from .scene import Panel, Scene


class LiveOutput(anywidget.AnyWidget):
    """A widget whose mime bundle also carries HTML for the static site, which has no kernel."""

    _esm = assets.script("widget")
    _css = assets.live_css()
    _kind = traitlets.Unicode().tag(sync=True)
    _data = traitlets.Dict().tag(sync=True)
    # The CSS class of the still picture that follows this widget, and that the widget hides.
    _placeholder = traitlets.Unicode().tag(sync=True)

    @traitlets.default("_placeholder")
    def _name_placeholder(self) -> str:
        return f"getriebe-for-{uuid.uuid4().hex}"

    def _still_html(self) -> str:
        """The HTML to show where no script runs."""
        raise NotImplementedError

    def _snapshot(self) -> str:
        """A summary of what the widget shows, for nbval to compare."""
        raise NotImplementedError

    def _html(self) -> str:
        return (
            f'<div class="getriebe-{self._kind} mathjax_ignore">'
            f"{assets.data_element(self._site_data())}{self._still_html()}</div>"
        )

    def _widget_bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The widget's output by mime type, and its metadata, without which Colab shows nothing."""
        bundle, metadata = super()._repr_mimebundle_() or ({}, {})
        return bundle | {"text/plain": repr(self)} | snapshot.bundle(self._snapshot), metadata

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle, metadata = self._widget_bundle()
        return bundle | {"text/html": assets.style_element() + self._html()}, metadata

    def _ipython_display_(self) -> None:
        """Shows the widget, and then a still picture as a second output, which the widget hides.

        The still is for a notebook that is reopened without its kernel. It cannot be part of the
        widget's output, because JupyterLab tries no other mime type when a widget is missing.
        """
        if assets.building_site():
            display(self._repr_mimebundle_()[0], raw=True)
            return
        still = (
            f'{assets.style_element()}<div class="getriebe-placeholder {self._placeholder}">'
            f"{self._still_html()}<p>Run this cell to make it interactive.</p></div>"
        )
        bundle, metadata = self._widget_bundle()
        display(bundle, raw=True, metadata=metadata)
        display({"text/html": still}, raw=True)

    def _site_data(self) -> dict[str, Any]:
        return self._data


class _SliderValue(traitlets.TraitType[float, Any]):
    """The trait of a slider. It warns if it has to round or limit a value."""

    def __init__(self, slider: Slider) -> None:
        super().__init__(slider.admit(slider.value))
        self._slider = slider

    def validate(self, player: Any, value: Any) -> float:
        slider = self._slider
        if isinstance(value, str) and value in slider.choices:
            return slider.choices.index(value)
        try:
            wanted = float(value)
        except (TypeError, ValueError, OverflowError):
            wanted = np.nan
        if slider.choices and wanted not in range(len(slider.choices)):
            choices = ", ".join(f"{k} or {word!r}" for k, word in enumerate(slider.choices))
            raise traitlets.TraitError(f"{slider.name} is one of {choices}; not {value!r}")
        if np.isnan(wanted):
            raise traitlets.TraitError(f"{slider.name} must be a number, not {value!r}")
        admitted = slider.admit(wanted)
        if admitted != wanted:
            self._report_adjustment(player, wanted, admitted)
        return admitted

    def _report_adjustment(self, player: "Player", wanted: float, admitted: float) -> None:
        name, (low, high) = self._slider.name, self._slider.limits
        rule = "is a whole number" if low <= wanted <= high else f"goes from {low:g} to {high:g}"
        warnings.warn(f"{name} {rule}, so {wanted:g} has become {admitted:g}", stacklevel=6)
        if np.isfinite(wanted):
            player.send({name: wanted})

        def notify_links() -> None:
            now = getattr(player, name)
            change = {"name": name, "old": wanted, "new": now, "owner": player, "type": "change"}
            player.notify_change(traitlets.Bunch(change))

        # `ipywidgets.link` ignores changes while it is copying a value. The linked widget
        # therefore has to be told of the adjusted value later, from the event loop.
        with suppress(RuntimeError):
            asyncio.get_running_loop().call_soon(notify_links)


class Player(LiveOutput):
    """The widget that shows a live model, as `explore` returns it.

    Each slider is a trait (an attribute that can be observed and linked), in the unit that the
    slider shows. Angles are therefore in degrees. A value that has to be rounded or limited
    gives a warning.

    Parameters
    ----------
    model : Model
        The sliders, and the function that draws the mechanism for their values.

    Attributes
    ----------
    form : {"solid", "diagram"}
        Whether the solid model or the kinematic diagram is shown, if the model has both.
    see_through : str
        The name of a part of the solid model that is drawn transparent, or "" for none.

    Examples
    --------
    >>> from getriebe import SphericalGeneva, explore
    >>> player = explore(SphericalGeneva(4, 0))
    >>> player.slots = 6
    >>> player.values["slots"]
    6
    """

    form = traitlets.Enum(["solid", "diagram"], "solid").tag(sync=True)
    see_through = traitlets.Unicode().tag(sync=True)
    # Azimuth and elevation of each three-dimensional panel; empty until the reader rotates one.
    _turns = traitlets.List(traitlets.CFloat()).tag(sync=True)

    def __init__(self, model: Model) -> None:
        super().__init__(_kind="player", _data=encode(model))
        self._model = model
        self.add_traits(**{one.name: _SliderValue(one).tag(sync=True) for one in model.sliders})

    def __repr__(self) -> str:
        return f"<Live model: {text.plain(self._model.title)}>"

    @property
    def values(self) -> dict[str, float]:
        """The present value of each slider by its name, in the unit that the slider shows."""
        return {slider.name: getattr(self, slider.name) for slider in self._model.sliders}

    @traitlets.validate("see_through")
    def _check_part_name(self, proposal: Any) -> str:
        scenes = (x for x in self._model.view().panels if isinstance(x, Scene))
        names = [text.plain(name) for x in scenes if x.solid for name in x.solid.names]
        if proposal.value not in ("", *names):
            raise traitlets.TraitError(
                f"see_through is '' or one of {list(dict.fromkeys(names))}, not {proposal.value!r}"
            )
        return str(proposal.value)

    def figure(self) -> Figure:
        """Draw the model with matplotlib, with its present slider values.

        Returns
        -------
        matplotlib.figure.Figure
            A new figure with one axes for each panel. It is not registered with pyplot.

        Raises
        ------
        ValueError
            If the slider values make no mechanism.
        """
        return self._picture(self.values).figure()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model to a file, with its present slider values.

        Parameters
        ----------
        path : str or path-like
            The file's suffix selects the format. `.html` gives a live page that needs no
            network. `.gif` gives an animation of one cycle of the motion. `.svg`, `.png` and
            `.pdf` give the picture.

        Raises
        ------
        ValueError
            If the suffix is none of these, or if a picture is asked for and the slider values
            make no mechanism. An existing file is then left unchanged.
        """
        path = Path(path)
        # The content is made first, so that an error does not destroy an existing file.
        match path.suffix.lower():
            case ".html":
                content = saving.page(self._model.title, self._html())
            case ".gif":
                cycle = saving.cycle(self._model, self.values)
                content = saving.animation(
                    self._picture(self.values | {"phi": x}, labelled=False) for x in cycle
                )
            case ".svg" | ".png" | ".pdf" as suffix:
                content = saving.image(self._picture(self.values), suffix[1:])
            case _:
                raise ValueError(
                    f"path must end in .html, .gif, .svg, .png or .pdf, not {path.name!r}"
                )
        path.write_bytes(content)

    def show(self) -> Path:
        """Open the live model in a web browser, for use outside a notebook.

        Returns
        -------
        pathlib.Path
            The temporary HTML file that the browser shows.

        Warns
        -----
        UserWarning
            If no browser could be started.
        """
        path = Path(tempfile.mkdtemp(prefix="getriebe-")) / "model.html"
        self.save(path)
        if not webbrowser.open(path.as_uri()):
            warnings.warn(f"no browser could be started: open {path}", stacklevel=2)
        return path

    def _picture(self, values: dict[str, float], labelled: bool = True) -> Picture:
        """The still picture for these slider values, in the reader's form and viewing angles.

        An animation is not `labelled`, because the labels of a solid model are placed anew in
        each frame and would jump about.
        """
        view, angles = self._model.view(**values), iter(self._turns)

        def shown(panel: Panel) -> Panel:
            if not isinstance(panel, Scene):
                return panel
            camera, solid = panel.camera, panel.solid
            if self._turns and (camera or solid):
                eye: dict[str, Any] = {"azimuth": next(angles), "elevation": next(angles)}
                camera, solid = camera and replace(camera, **eye), solid and replace(solid, **eye)
            if solid:
                names = {text.plain(name): name for name in solid.names}
                labels = solid.labels if labelled else []
                solid = replace(solid, see_through=names.get(self.see_through, ""), labels=labels)
            return replace(panel, camera=camera, solid=solid if self.form == "solid" else None)

        return Picture(self._model.title, *map(shown, view.panels), columns=view.columns)

    def _snapshot(self) -> str:
        return snapshot.of_model(self._model, self.values)

    def _still_html(self) -> str:
        try:
            return self._picture(self.values).as_images()
        except ValueError:
            # These values make no mechanism. Show the default one; the live player says why.
            return self._picture({}).as_images()

    def _site_data(self) -> dict[str, Any]:
        look = {"form": self.form, "see_through": self.see_through}
        return self._data | look | {"values": self.values, "turns": self._turns}
