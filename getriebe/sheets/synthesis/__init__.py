"""The figures and live models of the chapter on synthesis."""

from .figures import function_diagram, path_diagram
from .fits import function_model, paths_model
from .poses import poses_diagram, poses_model
from .swing import dead_positions, swing_model
