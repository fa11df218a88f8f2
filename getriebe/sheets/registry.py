"""Which sheet belongs to which mechanism. A sheet is loaded when it is first needed."""

from importlib import import_module
from types import ModuleType

# In the order of the book. Each sheet has `model(mechanism)` and `CHAPTER`.
SHEETS = {
    "SphericalGeneva": "geneva",
    "CycloidDwell": "cycloid",
    "EllipticalGears": "elliptical",
    "FourBar": "straight_line",
    "MeyerZurCapellen": "straight_line",
    "SphericalFourBar": "six_bars",
    "Linkage": "six_bars",
}


def sheet_of(mechanism: object) -> ModuleType | None:
    names = (kind.__name__ for kind in type(mechanism).__mro__)
    return next((_load(SHEETS[name]) for name in names if name in SHEETS), None)


def all_sheets() -> list[ModuleType]:
    return [_load(name) for name in dict.fromkeys(SHEETS.values())]


def _load(name: str) -> ModuleType:
    return import_module(f".{name}", __package__)
