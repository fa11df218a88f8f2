"""The view of any `Linkage`, and the parts from which special ones are drawn."""

from .any_linkage import model

__all__ = ["model"]
