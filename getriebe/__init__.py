"""Exact kinematics and live models of planar and spherical mechanisms."""

from .mechanisms.base import UnreachableWarning
from .mechanisms.cycloid import CycloidDwell
from .mechanisms.elliptical import EllipticalGears
from .mechanisms.four_bar import FourBar
from .mechanisms.geneva import SphericalGeneva

__all__ = [
    "CycloidDwell",
    "EllipticalGears",
    "FourBar",
    "SphericalGeneva",
    "UnreachableWarning",
]
