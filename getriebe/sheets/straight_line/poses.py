"""Where the joints of a double-rocker and of its cognates are."""

import numpy as np

from ...calculus import Number, Vec
from ...mechanisms.four_bar import FourBar, Pose
from ...mechanisms.straight_line import symmetric_double_rocker

PRIMED = ("A_0′", "A′", "B′", "B_0′", "K")
# A cycloid linkage whose coupler is large enough to carry the symbols of a derivation.
LARGE_COUPLER = symmetric_double_rocker(0.6, np.radians(38))


def cognate_poses(linkage: FourBar, pose: Pose) -> tuple[Pose, Pose]:
    """The poses of the two cognates, constructed from parallelograms and similar triangles."""
    a0, a, b, b0, k = pose

    def apex(start: Vec, end: Vec) -> Vec:
        return start + (end - start).turned(linkage.point[1]) * (linkage.point[0] / linkage.coupler)

    first, last, pivot = a0 + (k - a), b0 + (k - b), apex(a0, b0)
    return Pose(a0, first, apex(first, k), pivot, k), Pose(pivot, apex(k, last), last, b0, k)


def by_coupler(linkage: FourBar, turn: Number) -> Pose:
    """The pose of a symmetric double-rocker whose coupler has rotated by `turn`.

    The rotation is measured from the crossed, symmetric position.
    """
    driver = linkage.cognates()[0]
    return cognate_poses(driver, driver.pose(np.pi + turn))[0]
