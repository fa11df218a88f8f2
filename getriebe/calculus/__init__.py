"""One formula, three kinds of number: arrays, Taylor series and recorded operations."""

from .operand import Array, Number, Reals, Truth, is_symbolic
from .program import Program
from .rows import GAP, box, join, pick, repeated
from .search import crossing
from .tape import Node, Tape, lookup, sweep
from .taylor import Taylor, derivatives, value_of
from .vectors import Vec, mean, polar, wrap

__all__ = [
    "GAP",
    "Array",
    "Node",
    "Number",
    "Program",
    "Reals",
    "Tape",
    "Taylor",
    "Truth",
    "Vec",
    "box",
    "crossing",
    "derivatives",
    "is_symbolic",
    "join",
    "lookup",
    "mean",
    "pick",
    "polar",
    "repeated",
    "sweep",
    "value_of",
    "wrap",
]
