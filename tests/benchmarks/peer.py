"""The benchmark's linkages in pylinkage. Run as a script, it computes a first result."""

import cmath
import math

from pylinkage import Crank, FixedDyad, Ground, RRPDyad, RRRDyad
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


def slider_crank(poses):
    """Crank 1, rod 2.2; its last component is the piston's pin."""
    a, far = Ground(0.0, 0.0), Ground(1.0, 0.0)
    driver = Crank(a, 1.0, angular_velocity=2 * math.pi / poses)
    return Linkage([a, far, driver, RRPDyad(driver.output, a, far, 2.2, x=3.2, y=0.0)])


def jansen(poses, joints, lengths):
    """Its last component is the foot. Rigid triangles use the peer's cheaper `FixedDyad`."""
    o, g = Ground(*joints["O"]), Ground(*joints["G"])
    driver = Crank(o, lengths["OA"], angular_velocity=2 * math.pi / poses)
    made = {"G": g, "A": driver.output}
    for name, p, q in ("BAG", "DAG", "CGB", "ECD", "FDE"):
        if name in "CF":
            to_name, to_q = (complex(*joints[k]) - complex(*joints[p]) for k in (name, q))
            made[name] = FixedDyad(made[p], made[q], *cmath.polar(to_name * abs(to_q) / to_q))
        else:
            sides = lengths[p + name], lengths[q + name]
            made[name] = RRRDyad(made[p], made[q], *sides, *joints[name])
    return Linkage([o, g, driver, *(made[name] for name in "BDCEF")])


if __name__ == "__main__":
    four_bar(360).step_fast(360)
