"""Kinematics, forces, synthesis and live models of planar and spherical mechanisms."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

# A module is loaded when its name is first used, so a script pays only for what it needs.
_MODULES = {
    "CycloidDwell": "mechanisms.cycloid",
    "EllipticalGears": "mechanisms.elliptical",
    "FourBar": "mechanisms.four_bar",
    "Linkage": "mechanisms.linkage",
    "MeyerZurCapellen": "mechanisms.meyer_zur_capellen",
    "SliderCrank": "mechanisms.slider_crank",
    "SphericalFourBar": "mechanisms.spherical_four_bar",
    "SphericalGeneva": "mechanisms.geneva",
    "UnreachableWarning": "mechanisms.base",
    "explore": "views.explore",
    "save_outlines": "drawing.export",
    "solids": "views.printing",
    "straightness": "mechanisms.straight_line",
    "synthesis": "synthesis",
}
__all__ = [
    "CycloidDwell",
    "EllipticalGears",
    "FourBar",
    "Linkage",
    "MeyerZurCapellen",
    "SliderCrank",
    "SphericalFourBar",
    "SphericalGeneva",
    "UnreachableWarning",
    "explore",
    "save_outlines",
    "solids",
    "straightness",
    "synthesis",
]

if TYPE_CHECKING:
    from . import synthesis
    from .drawing.export import save_outlines
    from .mechanisms.base import UnreachableWarning
    from .mechanisms.cycloid import CycloidDwell
    from .mechanisms.elliptical import EllipticalGears
    from .mechanisms.four_bar import FourBar
    from .mechanisms.geneva import SphericalGeneva
    from .mechanisms.linkage import Linkage
    from .mechanisms.meyer_zur_capellen import MeyerZurCapellen
    from .mechanisms.slider_crank import SliderCrank
    from .mechanisms.spherical_four_bar import SphericalFourBar
    from .mechanisms.straight_line import straightness
    from .views.explore import explore
    from .views.printing import solids
else:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'getriebe' has no attribute {name!r}")
        module = import_module(f".{_MODULES[name]}", __name__)
        globals()[name] = module if name == "synthesis" else getattr(module, name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted(__all__)
