"""The benchmark's four-bar in pylinkage. Run as a script, it computes a first result."""

import math

from pylinkage import Crank, FixedDyad, Ground, RRRDyad
from pylinkage.simulation import Linkage

LENGTHS, POINT = (1.0, 3.0, 3.0, 4.0), (2.0, 0.5)


def four_bar(poses):
    """It steps once round in this many poses; its last component is the coupler point."""
    crank, coupler, rocker, frame = LENGTHS
    a0, b0 = Ground(0.0, 0.0), Ground(frame, 0.0)
    driver = Crank(a0, crank, angular_velocity=2 * math.pi / poses)
    b = RRRDyad(driver.output, b0, coupler, rocker, x=2.5, y=2.6)
    linkage = Linkage([a0, b0, driver, b, FixedDyad(driver.output, b, *POINT)])
    linkage.set_input_velocity(driver, 1.0)
    return linkage


if __name__ == "__main__":
    four_bar(360).step_fast(360)
