"""Calls that a type checker must accept or refuse. An ignore that is not needed fails the check."""

import numpy as np

from getriebe import FourBar, Linkage, SphericalGeneva, explore

linkage = FourBar(1, 3.0, np.linspace(3, 4), [[4], [5]], point=(2, 0.5))
psi, dpsi = linkage.transfer([0, 1], order=1)
explore(SphericalGeneva(np.arange(3, 6), np.radians(60)))
Linkage({"A": (0, 0), "B": [0, 1]}, ["A", ("A", "B")])

FourBar("a", 3, 3, 4)  # type: ignore[arg-type]
FourBar(1, None, 3, 4)  # type: ignore[arg-type]
FourBar(1, 3, 3, {})  # type: ignore[arg-type]
FourBar(linkage, 3, 3, 4)  # type: ignore[arg-type]
linkage.transfer("90°")  # type: ignore[arg-type]
linkage.transfer(0, order=1.5)  # type: ignore[arg-type]
explore(3)  # type: ignore[arg-type]
name: str = linkage.crank  # type: ignore[assignment]
