"""The live model of any `Linkage`, and the parts from which the chapters draw special ones."""

from .any_linkage import four_bar_model, model, slider_crank_model

__all__ = ["four_bar_model", "model", "slider_crank_model"]
