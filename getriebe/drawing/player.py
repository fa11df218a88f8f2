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
    """A widget whose mime bundle also carries HTML that the site's script brings to life."""

    _esm = assets.script("widget")
    _css = assets.live_css()
    _kind = traitlets.Unicode().tag(sync=True)
    _data = traitlets.Dict().tag(sync=True)
    # The class of the still that this widget hides.
    _placeholder = traitlets.Unicode().tag(sync=True)

    @traitlets.default("_placeholder")
    def _name_placeholder(self) -> str:
        return f"getriebe-for-{uuid.uuid4().hex}"

    def _stand_in(self) -> str:
        """The HTML to show where no script runs."""
        raise NotImplementedError

    def _snapshot(self) -> str:
        """What it shows, for nbval."""
        raise NotImplementedError

    def _html(self) -> str:
        return (
            f'<div class="getriebe-{self._kind} mathjax_ignore">'
            f"{assets.data_element(self._site_data())}{self._stand_in()}</div>"
        )

    def _widget_bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The widget's output by mime type, and its metadata, without which Colab shows nothing."""
        bundle, metadata = super()._repr_mimebundle_() or ({}, {})
        return bundle | {"text/plain": repr(self)} | snapshot.bundle(self._snapshot), metadata

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle, metadata = self._widget_bundle()
        return bundle | {"text/html": assets.style_element() + self._html()}, metadata

    def _ipython_display_(self) -> None:
        """A viewer that knows widgets tries no other mime type, even if the widget is gone.

        So in a notebook a still follows as an output of its own, which the widget hides.
        """
        if assets.building_site():
            display(self._repr_mimebundle_()[0], raw=True)
            return
        still = (
            f'{assets.style_element()}<div class="getriebe-placeholder {self._placeholder}">'
            f"{self._stand_in()}<p>Run this cell to bring it to life.</p></div>"
        )
        bundle, metadata = self._widget_bundle()
        display(bundle, raw=True, metadata=metadata)
        display({"text/html": still}, raw=True)

    def _site_data(self) -> dict[str, Any]:
        return self._data


class _SliderValue(traitlets.TraitType[float, Any]):
    """The trait of a slider. It warns if it has to move a value."""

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
            self._tell_of_move(player, wanted, admitted)
        return admitted

    def _tell_of_move(self, player: "Player", wanted: float, admitted: float) -> None:
        name, (low, high) = self._slider.name, self._slider.limits
        rule = "is a whole number" if low <= wanted <= high else f"goes from {low:g} to {high:g}"
        warnings.warn(f"{name} {rule}, so {wanted:g} has become {admitted:g}", stacklevel=6)
        if np.isfinite(wanted):
            player.send({name: wanted})

        def tell_links() -> None:
            now = getattr(player, name)
            change = {"name": name, "old": wanted, "new": now, "owner": player, "type": "change"}
            player.notify_change(traitlets.Bunch(change))

        # A link is deaf while it passes a value on, so it hears of this one afterwards.
        with suppress(RuntimeError):
            asyncio.get_running_loop().call_soon(tell_links)


class Player(LiveOutput):
    """A live model. Each slider is a trait, in the unit that the slider shows.

    If it has a solid form, `form` chooses between that and the kinematic diagram, and
    `see_through` names a part that is drawn faint.
    """

    form = traitlets.Enum(["solid", "diagram"], "solid").tag(sync=True)
    see_through = traitlets.Unicode().tag(sync=True)
    # Azimuth and elevation of each picture in space, once the reader has turned one.
    _turns = traitlets.List(traitlets.CFloat()).tag(sync=True)

    def __init__(self, model: Model) -> None:
        super().__init__(_kind="player", _data=encode(model))
        self._model = model
        self.add_traits(**{one.name: _SliderValue(one).tag(sync=True) for one in model.sliders})

    def __repr__(self) -> str:
        return f"<Live model: {text.plain(self._model.title)}>"

    @property
    def values(self) -> dict[str, float]:
        """The sliders' names and present values."""
        return {slider.name: getattr(self, slider.name) for slider in self._model.sliders}

    @traitlets.validate("see_through")
    def _name_a_part(self, proposal: Any) -> str:
        scenes = (x for x in self._model.view().panels if isinstance(x, Scene))
        names = [text.plain(name) for x in scenes if x.solid for name in x.solid.names]
        if proposal.value not in ("", *names):
            raise traitlets.TraitError(
                f"see_through is '' or one of {list(dict.fromkeys(names))}, not {proposal.value!r}"
            )
        return str(proposal.value)

    def figure(self) -> Figure:
        """The present picture as a matplotlib figure."""
        return self._picture(self.values).figure()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the present setting, in the form that the suffix names.

        `.html` is one live page that needs no network, `.gif` one cycle of the motion, and
        `.svg`, `.png` and `.pdf` are the picture.
        """
        path = Path(path)
        # All is made before the file is opened, so that an error leaves an old one whole.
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
        """Opens the live model in a browser, as from a plain script; gives its temporary file."""
        path = Path(tempfile.mkdtemp(prefix="getriebe-")) / "model.html"
        self.save(path)
        if not webbrowser.open(path.as_uri()):
            warnings.warn(f"no browser could be started: open {path}", stacklevel=2)
        return path

    def _picture(self, values: dict[str, float], labelled: bool = True) -> Picture:
        """A solid's labels are placed anew each time, so in a film they would jump about."""
        view, turns = self._model.view(**values), iter(self._turns)

        def shown(panel: Panel) -> Panel:
            if not isinstance(panel, Scene):
                return panel
            camera, solid = panel.camera, panel.solid
            if self._turns and (camera or solid):
                turn: dict[str, Any] = {"azimuth": next(turns), "elevation": next(turns)}
                camera, solid = camera and replace(camera, **turn), solid and replace(solid, **turn)
            names = {text.plain(name): name for name in solid.names} if solid else {}
            solid = solid and replace(solid, see_through=names.get(self.see_through, ""))
            solid = replace(solid, labels=[]) if solid and not labelled else solid
            return replace(panel, camera=camera, solid=solid if self.form == "solid" else None)

        return Picture(self._model.title, *map(shown, view.panels), columns=view.columns)

    def _snapshot(self) -> str:
        return snapshot.of_model(self._model, self.values)

    def _stand_in(self) -> str:
        try:
            return self._picture(self.values).as_images()
        except ValueError:
            # The player says why these values make no mechanism.
            return self._picture({}).as_images()

    def _site_data(self) -> dict[str, Any]:
        look = {"form": self.form, "see_through": self.see_through}
        return self._data | look | {"values": self.values, "turns": self._turns}
