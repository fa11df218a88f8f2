"""Exact kinematics and live models of planar and spherical mechanisms."""

from .drawing.export import save_outlines
from .mechanisms.base import UnreachableWarning
from .mechanisms.cycloid import CycloidDwell
from .mechanisms.elliptical import EllipticalGears
from .mechanisms.four_bar import FourBar
from .mechanisms.geneva import SphericalGeneva
from .mechanisms.linkage import Linkage
from .mechanisms.meyer_zur_capellen import MeyerZurCapellen
from .mechanisms.spherical_four_bar import SphericalFourBar
from .mechanisms.straight_line import straightness
from .sheets.explore import explore

__all__ = [
    "CycloidDwell",
    "EllipticalGears",
    "FourBar",
    "Linkage",
    "MeyerZurCapellen",
    "SphericalFourBar",
    "SphericalGeneva",
    "UnreachableWarning",
    "explore",
    "save_outlines",
    "straightness",
]
