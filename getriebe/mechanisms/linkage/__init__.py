"""A solver for any linkage of mobility 1, planar or spherical.

`arguments` checks what the user gave and makes a `description` of it; `sketch` fits that to named
lengths. A `pose` holds one `placement` a link, and the `joints` say what must hold between them.
`order` splits the links into groups, and a `chain` places one group after another: a `dyad` or a
`train` in closed form, any other by `continuation`. A `motion` knows how far the chain goes: by
an exact `survey`, `recorded` on a tape, or from a `table`.

In the plane, a link's `state` gives its `poles`, and with a checked `loading` the `forces`.
"""

from .linkage import Linkage

__all__ = ["Linkage"]
