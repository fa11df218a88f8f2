"""The widget of a live model: one object for JupyterLab and for the static site."""

from typing import Any

import anywidget
import numpy as np
import traitlets
from matplotlib.figure import Figure

from . import assets, record, text
from .encoding import encode
from .model import Model


class LiveOutput(anywidget.AnyWidget):
    """A widget whose mime bundle also carries HTML that the site's script brings to life."""

    _esm = assets.script("widget")
    _css = assets.live_css()
    _kind = traitlets.Unicode().tag(sync=True)
    _data = traitlets.Dict().tag(sync=True)

    def _stand_in(self) -> str:
        """The HTML to show where no script runs."""
        raise NotImplementedError

    def _record(self) -> str:
        """What it shows, for nbval."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        bundle["text/plain"] = repr(self)
        bundle |= record.bundle(self._record)
        bundle["text/html"] = (
            f'{assets.style_element()}<div class="getriebe-{self._kind} mathjax_ignore">'
            f"{assets.data_element(self._site_data())}{self._stand_in()}</div>"
        )
        return bundle, metadata

    def _site_data(self) -> dict[str, Any]:
        return self._data


class Player(LiveOutput):
    """A live model. Each slider is a trait, in the unit that the slider shows."""

    def __init__(self, model: Model) -> None:
        super().__init__(_kind="player", _data=encode(model))
        self._model = model
        self.add_traits(
            **{
                slider.name: (
                    traitlets.CInt(int(slider.value))
                    if slider.whole
                    else traitlets.CFloat(float(slider.value))
                ).tag(sync=True)
                for slider in model.sliders
            }
        )
        self._register_validator(Player._within_range, list(self.values))

    def __repr__(self) -> str:
        return f"<Live model: {text.plain(self._model.title)}>"

    @property
    def values(self) -> dict[str, float]:
        """The sliders' names and present values."""
        return {slider.name: getattr(self, slider.name) for slider in self._model.sliders}

    def figure(self) -> Figure:
        """The present picture as a matplotlib figure."""
        return self._model.picture(**self.values).figure()

    def _within_range(self, proposal: Any) -> float:
        """Like an ordinary slider, a trait stops at its ends."""
        (slider,) = (s for s in self._model.sliders if s.name == proposal.trait.name)
        if np.isnan(proposal.value):
            raise traitlets.TraitError(f"{slider.name} must be a number, not nan")
        return type(proposal.value)(np.clip(proposal.value, slider.low, slider.high))

    def _record(self) -> str:
        return record.of_model(self._model, self.values)

    def _stand_in(self) -> str:
        try:
            return self._model.picture(**self.values).as_images()
        except ValueError:
            # The player says why these values make no mechanism.
            return self._model.picture().as_images()

    def _site_data(self) -> dict[str, Any]:
        return self._data | {"values": self.values}
