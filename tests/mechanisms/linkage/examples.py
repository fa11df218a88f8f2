"""Linkages and checks that the tests of the general solver share."""

from itertools import combinations

import numpy as np

from getriebe import Linkage

FOUR_BAR = ["AD", "AB", "BC", "CD"]
WATT = ["ADG", "AB", "BC", "CDE", "EF", "FG"]
TRIAD = ["AFG", "AB", "BC", "CDE", "DG", "EF"]


def linkage_of(four_bar, phi):
    """The general linkage in one pose of a planar or spherical four-bar."""
    points = (point.to_array() for point in four_bar.pose(phi))
    return Linkage(dict(zip("ABCD", points, strict=False)), FOUR_BAR)


def random_linkages(links, count, seed):
    """Planar and spherical by turns; half have a short driver, which mostly turns fully."""
    random = np.random.default_rng(seed)
    for k in range(count):
        joints = {name: random.normal(size=2 + k % 2) for name in sorted(set("".join(links)))}
        if k % 4 < 2:
            joints["B"] = joints["A"] + 0.05 * joints["B"]
        yield Linkage(joints, links)


def whole_motion(linkage, samples, margin=0.0):
    low, high = linkage.input_range
    if high == np.inf:
        return np.linspace(-linkage.period, 2 * linkage.period, samples)
    return np.linspace(low + margin * (high - low), high - margin * (high - low), samples)


def assert_rigid(linkage, phi, tolerance=1e-10):
    start, moved = linkage.positions(0), linkage.positions(phi)
    for link in linkage.links:
        for p, q in combinations(link, 2):
            lengths = np.linalg.norm(moved[p] - moved[q], axis=-1)
            assert np.abs(lengths - np.linalg.norm(start[p] - start[q])).max() < tolerance


def assert_smooth(values, phi, tolerance=1e-6):
    """Each step of a value is the integral of its first two derivatives."""
    (value, slope, bend), h = values, phi[1] - phi[0]
    steps = h * (slope[1:] + slope[:-1]) / 2 - h * h * np.diff(bend, axis=0) / 12
    assert np.abs(np.diff(value, axis=0) - steps).max() < tolerance
