"""Synthesis: the 18-point path, random four-bars found again, and pylinkage beside it."""

import warnings
from functools import partial
from time import perf_counter

import numpy as np
from pylinkage import synthesis as peer

from getriebe import FourBar
from getriebe.synthesis import for_function, for_path, for_poses
from tests.benchmarks.timing import best_times, ms, print_table
from tests.synthesis.tasks import EIGHTEEN, EIGHTEEN_TIMING, diameter, is_among, random_motion

# pylinkage may return as many four-bars as we do, and of any type.
LIKE_OURS = {"max_solutions": 5, "require_grashof": False}
EXACT = 1e-6


def timed(work):
    start = perf_counter()
    return work(), perf_counter() - start


def long_paths():
    turn = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    curve = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7)).path(turn)[0]
    noisy = curve + np.random.default_rng(0).normal(0, 0.01, curve.shape)
    for name, points, phi in (
        ("the 18-point path", EIGHTEEN, EIGHTEEN_TIMING),
        ("200 points of a coupler curve", curve, turn),
        ("the same, with noise of 0.01", noisy, turn),
    ):
        for timing in phi, None:
            work = partial(for_path, points, timing)
            (seconds,), error = best_times(work, seconds=0), work()[0].error
            figures = f"{error:.4g}", f"{len(points) * error**2:.4g}"
            yield name, "free" if timing is None else "given", ms(seconds), *figures


def found_again(tasks=40):
    for closed, is_timed in (True, True), (True, False), (False, True), (False, False):
        random, results = np.random.default_rng(0), []
        for _ in range(tasks):
            linkage, phi = random_motion(random, random.integers(8, 21), closed)
            points = linkage.path(phi)[0]
            fits, seconds = timed(partial(for_path, points, phi if is_timed else None))
            error = fits[0].error / diameter(points) if fits else np.inf
            results.append((error, is_among(fits, linkage, 1e-3), seconds))
        errors, same, seconds = np.transpose(results)
        counts = (f"{np.sum(met):.0f} of {tasks}" for met in (errors < 1e-4, errors < EXACT, same))
        kind = "closed" if closed else "open", "given" if is_timed else "free"
        yield *kind, *counts, ms(np.median(seconds))


def our_joints(fits):
    poses = (fit.linkage.pose(fit.angles[0]) for fit in fits[:1])
    return [[complex(*point) for point in pose] for pose in poses]


def their_joints(result):
    return [
        [complex(*at) for at in (a0, a, b, b0, k or a)]
        for a0, b0, a, b, *_, k, _ in result.raw_solutions
    ]


def driven(joints, turn):
    """K, the coupler's rotation and the rocker's angle, after the input has rotated by `turn`."""
    a0, a, b, b0, k = joints
    pin = a0 + (a - a0) * np.exp(1j * turn)
    coupler, rocker, diagonal = abs(b - a), abs(b - b0), np.abs(b0 - pin)
    lean = np.arccos((coupler**2 + diagonal**2 - rocker**2) / (2 * coupler * diagonal))
    side = np.sign(((b - a) / (b0 - a)).imag)
    turned = (b0 - pin) / diagonal * np.exp(1j * side * lean) * coupler / (b - a)
    return pin + (k - a) * turned, turned, np.angle((pin + (b - a) * turned - b0) / (b0 - a0))


def function_error(phi, psi, joints):
    errors = np.angle(np.exp(1j * (driven(joints, phi - phi[0])[2] - psi)))
    return np.sqrt(np.mean(errors**2))


def nearest_error(points, angles, joints):
    """The RMS of the closest approaches, in any order. Distances are in diameters of the path."""
    wanted, turn = points @ [1, 1j], np.zeros(len(points))
    for width in np.pi * 1e-3 ** np.arange(6):
        turns = turn + np.linspace(-width, width, 4001)[:, None]
        k, turned, _ = driven(joints, turns)
        squares = np.abs(k - wanted) ** 2 / diameter(points) ** 2
        if angles is not None:
            squares += np.abs(turned - np.exp(1j * (angles - angles[0]))) ** 2
        squares = np.nan_to_num(squares, nan=np.inf)
        turn = turns[squares.argmin(axis=0), np.arange(len(points))]
    return np.sqrt(squares.min(axis=0).mean())


def function_task(linkage, phi, noise=0.0):
    psi = linkage.transfer(phi)[0] + noise * np.sin(7 * phi)
    pairs = list(zip(phi.tolist(), psi.tolist(), strict=True))
    theirs = partial(peer.function_generation, pairs, require_grashof=False)
    return partial(for_function, phi, psi), theirs, partial(function_error, phi, psi)


def poses_task(linkage, phi):
    points, angles = linkage.path(phi)[0], linkage.coupler_angle(phi)[0]
    poses = [peer.Pose(*row) for row in np.column_stack([points, angles]).tolist()]
    theirs = partial(peer.motion_generation, poses, **LIKE_OURS)
    return partial(for_poses, points, angles), theirs, partial(nearest_error, points, angles)


def path_task(linkage, phi):
    points = linkage.path(phi)[0]
    theirs = partial(peer.path_generation, list(map(tuple, points.tolist())), **LIKE_OURS)
    return partial(for_path, points), theirs, partial(nearest_error, points, None)


def beside(name, make, count, tasks):
    """Compares our first fit with pylinkage's best. The median is over tasks that both answer."""
    random, times, errors = np.random.default_rng(count), [], []
    for _ in range(tasks):
        ours, theirs, error = make(*random_motion(random, count, closed=False))
        results, once = zip(timed(ours), timed(theirs), strict=True)
        times.append(best_times(ours, theirs, seconds=0.02) if max(once) < 0.1 else once)
        found = our_joints(results[0]), their_joints(results[1])
        errors.append(
            [np.nanmin([np.inf, *map(error, joints)]) if joints else np.nan for joints in found]
        )
    errors = np.array(errors)
    both = errors[~np.isnan(errors).any(axis=1)]
    return (
        f"{count} {name}",
        " / ".join(f"{n}" for n in np.sum(errors < EXACT, axis=0)) + f" of {tasks}",
        " / ".join(f"{error:.2g}" for error in np.median(both, axis=0)),
        *map(ms, np.median(times, axis=0)),
    )


def comparisons():
    yield from (beside("pairs of angles", function_task, count, 20) for count in (3, 5))
    yield beside("pairs, off by up to 0.01 rad", partial(function_task, noise=0.01), 10, 20)
    yield from (beside("poses", poses_task, count, 20) for count in (3, 4, 5))
    yield from (beside("points", path_task, *size) for size in ((3, 10), (4, 5), (5, 2)))


if __name__ == "__main__":
    print_table(["path", "timing", "time", "RMS error", "sum of squares"], long_paths())
    header = ["within 10⁻⁴ diameters", "within 10⁻⁶", "the same lengths", "median time"]
    print_table(["8 to 20 points", "timing", *header], found_again())
    header = ["met, ours / pylinkage", "median error", "our median time", "pylinkage's"]
    with warnings.catch_warnings(action="ignore"):
        print_table(["task", *header], comparisons())
