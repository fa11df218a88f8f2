"""The live models of the chapter on position, velocity and acceleration."""

from .calculators import four_bar_calculator, slider_crank_calculator
from .polygons import polygons_model
