"""Getriebe against pylinkage with numba, in one process, once they are seen to agree."""

import subprocess
import sys
from functools import partial

import numpy as np
from pylinkage.population import Ensemble

from getriebe import FourBar, Linkage
from tests.benchmarks.peer import LENGTHS, POINT, four_bar, jansen, slider_crank
from tests.benchmarks.timing import best_times, ms, print_table
from tests.mechanisms.linkage import examples

OURS = FourBar(*LENGTHS, point=POINT)


def turn(poses):
    """The angles of the peer, which steps before it reports."""
    return np.arange(1, poses + 1) * (2 * np.pi / poses)


def compare(name, ours, theirs, agree=None):
    if agree:
        np.testing.assert_allclose(*agree(ours(), theirs()), atol=1e-7)
    our_time, their_time = best_times(ours, theirs)
    return name, ms(our_time), ms(their_time), f"{their_time / our_time:.1f}"


def path(poses):
    phi, peer = turn(poses), four_bar(poses)
    return compare(
        f"`FourBar.path`, {poses:,} poses",
        lambda: OURS.path(phi),
        lambda: peer.step_fast(poses),
        lambda ours, theirs: (ours[0], theirs[:, -1]),
    )


def kinematics(poses):
    phi, peer = turn(poses), four_bar(poses)
    return compare(
        f"with velocity and acceleration, {poses:,} poses",
        lambda: OURS.path(phi, 2),
        lambda: peer.step_fast_with_kinematics(poses),
        lambda ours, theirs: (ours, [order[:, -1] for order in theirs]),
    )


def ensemble(members=10_000, poses=360):
    scatter = np.random.default_rng(0).uniform(0.9, 1.1, (members, 3))
    lengths, phi, peer = np.array(LENGTHS[:3]) * scatter, turn(poses), four_bar(poses)
    dimensions = np.column_stack([lengths, np.tile(POINT, (members, 1))])
    starts = np.tile(np.array(peer.get_coords(), dtype=float), (members, 1, 1))
    population = Ensemble(peer, dimensions, starts)
    return compare(
        f"{members:,} linkages × {poses} poses",
        lambda: FourBar(*lengths.T[..., None], LENGTHS[3], point=POINT).path(phi),
        lambda: population.simulate(poses, store=False),
        lambda ours, theirs: (ours[0], theirs[:, :, -1]),
    )


def general(poses):
    joints = {name: point.to_array() for name, point in OURS.pose(0.0)._asdict().items()}
    linkage = Linkage(joints, [("A0", "B0"), ("A0", "A"), ("A", "B", "K"), ("B", "B0")])
    phi, peer = turn(poses), four_bar(poses)
    return compare(
        f"`Linkage.positions`, {poses:,} poses",
        lambda: linkage.positions(phi),
        lambda: peer.step_fast(poses),
        lambda ours, theirs: ([ours[name][0] for name in "ABK"], theirs.swapaxes(0, 1)[2:]),
    )


def machine(name, ours, peer, point):
    for poses in (3600, 1_000_000):
        phi, theirs = turn(poses), peer(poses)
        yield compare(
            f"the same for {name}, {poses:,} poses",
            partial(ours.positions, phi),
            partial(theirs.step_fast, poses),
            lambda ours, theirs: (ours[point][0], theirs[:, -1]),
        )


def machines():
    yield from machine("a slider-crank", examples.slider_crank(), slider_crank, "C")
    leg = examples.jansen()
    peer = partial(jansen, joints=leg.joints, lengths=examples.JANSEN_LENGTHS)
    yield from machine("Jansen's leg", leg, peer, "F")


def piston(poses):
    ours, phi, peer = examples.slider_crank(), turn(poses), slider_crank(poses)
    return compare(
        f"`Linkage.travel` of the piston alone, {poses:,} poses",
        lambda: ours.travel(phi, "S", 0),
        lambda: peer.step_fast(poses),
        lambda ours, theirs: (ours[0] + 3.2, theirs[:, -1, 0]),
    )


def first_result():
    script = (
        f"import numpy, getriebe; getriebe.FourBar(*{LENGTHS}, {POINT}).path(numpy.arange(360))"
    )
    return compare(
        "a new process, to its first result",
        lambda: subprocess.run([sys.executable, "-c", script], check=True),
        lambda: subprocess.run([sys.executable, "-m", "tests.benchmarks.peer"], check=True),
    )


def rows():
    for work in (path, kinematics, general):
        yield from map(work, (3600, 1_000_000))
    yield from machines()
    yield from map(piston, (3600, 1_000_000))
    yield ensemble()
    yield first_result()


if __name__ == "__main__":
    print_table(["work", "Getriebe", "pylinkage", "times as fast"], rows())
