"""Dimensional synthesis: finds the lengths of a planar four-bar for a given task.

`for_swing` designs a crank-rocker for a swing angle and a time ratio, and returns one linkage.
`for_poses` (motion generation), `for_function` (function generation) and `for_path` (path
generation) return a list of `Fit`, best first. Each fit meets its task in the given order and on
one branch. If no four-bar is found, the list is empty, and a warning names the reason.
"""

# A map of this package:
#   swing, poses, function, path   one kind of task each
#   dyads       Burmester's problem, which `poses` needs
#   loop        the position analysis of many trial linkages at once
#   descent     the least-squares solver that improves them
#   limits      the limits on link ratio, size and transmission angle
#   fits        ranks the candidates, and makes a `FourBar` of the best
#   arguments   checks what the user passes
# Points are complex numbers throughout. In the shapes of arrays, m counts the linkages and n
# counts the points or angles of the task.

from .fits import Fit
from .function import for_function
from .path import for_path
from .poses import for_poses
from .swing import for_swing

__all__ = ["Fit", "for_function", "for_path", "for_poses", "for_swing"]
