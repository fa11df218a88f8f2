"""The figures and live models of the chapter on synthesis."""

from .figures import function_diagram, path_diagram, show_function, show_paths
from .poses import poses_diagram, poses_model
from .swing import dead_positions, swing_model

__all__ = [
    "dead_positions",
    "function_diagram",
    "path_diagram",
    "poses_diagram",
    "poses_model",
    "show_function",
    "show_paths",
    "swing_model",
]
