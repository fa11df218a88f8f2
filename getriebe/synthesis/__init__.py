"""From a task to a planar four-bar.

`for_swing` gives one linkage. The others give a list of fits, best first, which is empty if no
four-bar within the limits was found. Each fit meets its task in order and on one assembly.
"""

# `swing`, `poses`, `function` and `path` hold one task each, and `dyads` solves Burmester's
# problem. A fitted task tries the shapes of `loop`, improves them by `descent`, and keeps to the
# `limits`. `fits` ranks what is found, and `arguments` checks what is passed. Points are complex
# numbers throughout, and each array has a first axis for the many linkages in hand.

from .fits import Fit
from .function import for_function
from .path import for_path
from .poses import for_poses
from .swing import for_swing

__all__ = ["Fit", "for_function", "for_path", "for_poses", "for_swing"]
