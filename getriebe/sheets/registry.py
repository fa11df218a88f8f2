"""The sheets of the book."""

from importlib import import_module

from .chapter import Chapter

# In the order of the book. Each has a `CHAPTER`.
SHEETS = [
    "geneva",
    "cycloid",
    "elliptical",
    "straight_line",
    "six_bars",
]


def chapters() -> list[Chapter]:
    return [import_module(f".{name}", __spec__.parent).CHAPTER for name in SHEETS]
