"""Intersects the bodies of a solid model."""

from itertools import combinations

import numpy as np

# In the model's unit, which is about its size: a cube of half a per cent.
SPECK = 2e-7


def overlap(first, second):
    a, b = (np.reshape(body.bounding_box(), (2, 3)) for body in (first, second))
    return (first ^ second).volume() if np.all((a[0] < b[1]) & (b[0] < a[1])) else 0


def overlaps(bodies, speck=SPECK):
    pairs = combinations(bodies, 2)
    return {(p, q): x for p, q in pairs if (x := overlap(bodies[p], bodies[q])) > speck}
