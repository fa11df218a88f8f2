"""A solver for any planar or spherical linkage with one degree of freedom.

The modules, in the order in which a linkage passes through them:

1. `arguments` checks what the user gave, and `construction` makes a `description` of it. If there
   are named lengths, `sketch` fits the description to them.
2. `order` splits the links into Assur groups. A `chain` places one group after another: a `dyad`
   or a `train` in closed form, and any other group by `continuation`.
3. The result is a `pose`, which holds one `placement` for each link. `joints` has the constraint
   equations between them.
4. A `motion` knows the limits and the period of the input. It is `exact` in Python, `sampled` in a
   live model, or read from a `table` where a live model cannot solve the linkage.
5. In the plane, a link's `state` gives its `poles`, and with a `loading` it gives the `forces`.
   `instant` has the velocities and accelerations in time that `at` returns.
"""

from .instant import State
from .linkage import Linkage

__all__ = ["Linkage", "State"]
