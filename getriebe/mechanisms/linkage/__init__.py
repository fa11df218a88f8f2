"""A solver for any linkage of revolute joints and mobility 1, planar or spherical.

`description` checks what the user gave and `order` splits it into groups. `survey` follows the
groups through their motion once, a `dyad` in closed form and a larger group by `continuation`,
and gives a `chain` of formulas. `recorded` stands in for the survey in a live model.
"""

from .linkage import Linkage

__all__ = ["Linkage"]
