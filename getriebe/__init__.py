"""Exact kinematics and live models of planar and spherical mechanisms."""

from .mechanisms.base import UnreachableWarning
from .mechanisms.geneva import SphericalGeneva

__all__ = [
    "SphericalGeneva",
    "UnreachableWarning",
]
