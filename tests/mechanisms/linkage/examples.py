"""Linkages and checks that the tests of the general solver share."""

from itertools import combinations

import numpy as np

from getriebe import Linkage
from getriebe.calculus import Vec, polar
from getriebe.mechanisms.linkage.geometry import apex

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


def inside(linkage, samples):
    """Inputs well clear of the dead points."""
    low, high = np.clip(linkage.input_range, -3, 3)
    return low + (high - low) * np.linspace(0.15, 0.85, samples)


def complex_of(points):
    return np.asarray(points) @ [1, 1j]


def carried(linkage, phi, link, point):
    """Where a planar link has taken a point of the given pose, as a complex number."""
    name = next(name for name in linkage.links[link] if name not in linkage.gears)
    turned = np.exp(1j * linkage.transfer(phi, link, 0)[0])
    place = complex_of(linkage.positions(phi)[name][0])
    if name in linkage.slides and any(name in later for later in linkage.links[link + 1 :]):
        along = complex_of(linkage.slides[name])
        place = place - along / abs(along) * turned * linkage.travel(phi, name, 0)[0]
    return place + (point - complex_of(linkage.joints[name])) * turned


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


def slider_crank(crank=1, rod=2.2, **options):
    joints = {"A": (0, 0), "B": (crank, 0), "C": (crank + rod, 0), "S": (crank + rod, 0)}
    return Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)}, **options)


def boom(frame=2.0, arm=3.0):
    """A cylinder from A lifts the boom OB."""
    tip = polar(arm, 0.9)
    joints = {"O": (0, 0), "A": (frame, 0), "B": tip, "S": (tip + Vec(frame, 0)) / 2}
    return Linkage(joints, ["OA", "AS", "SB", "OB"], slides={"S": tip - Vec(frame, 0)}, drive="S")


def geared_five_bar(ratio):
    """The second crank turns backwards, `ratio` times as fast as the first."""
    joints = {"A": (0, 0), "B": (0, 1), "C": (2, 5), "D": (4.5, 0.5), "E": (4, 0)}
    joints["W"] = (4 * ratio / (1 + ratio), 0)
    return Linkage(joints, ["AE", "ABW", "BC", "CD", "DEW"], gears={"W": "AE"})


def cycloid_dwell():
    joints = {"O": (0, 0), "W": (4, 0), "M": (3, 0), "C": (8 / 3, 0), "S": (8 / 3, 0)}
    joints["T"] = (8 / 3, -5)
    slides = {"S": (0, 1), "T": (1, 0)}
    return Linkage(joints, ["OWT", "OM", "MWC", "CS", "ST"], slides=slides, gears={"W": "OM"})


def peaucellier(arm, side, crank):
    joints = {"O": Vec(0, 0), "A": Vec(crank, 0), "C": Vec(2 * crank, 0)}
    joints |= {n: apex(joints["O"], joints["C"], arm, side, s) for n, s in (("B", 1), ("D", -1))}
    joints["P"] = Vec((arm**2 - side**2) / (2 * crank), 0)
    return Linkage(joints, ["OA", "AC", "OB", "OD", "BC", "CD", "BP", "DP"])


def locomotive(third=(4, 0)):
    pivots = {"A": (0, 0), "C": (2, 0), "E": third}
    pins = {name: (x + 0.6, y + 0.8) for name, (x, y) in zip("BDF", pivots.values(), strict=True)}
    return Linkage(pivots | pins, ["ACE", "AB", "BDF", "CD", "EF"])


JANSEN_SKETCH = {"O": (0, 0), "G": (-38, -7.8), "A": (15, 0), "B": (-20, 30), "C": (-70, 10)}
JANSEN_SKETCH |= {"D": (-30, -50), "E": (-60, -30), "F": (-40, -90)}
JANSEN_LINKS = ["OG", "OA", "AB", "GBC", "AD", "GD", "CE", "DEF"]
JANSEN_LENGTHS = {"OA": 15, "AB": 50, "GB": 41.5, "BC": 55.8, "GC": 40.1, "AD": 61.9}
JANSEN_LENGTHS |= {"GD": 39.3, "CE": 39.4, "DE": 36.7, "EF": 65.7, "DF": 49}


def jansen(links=JANSEN_LINKS):
    return Linkage(JANSEN_SKETCH, links, lengths=JANSEN_LENGTHS)


def random_machines(count, seed):
    """Chains in which any joint may be a slide or the drive, and some with gears."""
    random = np.random.default_rng(seed)
    chains = [
        (FOUR_BAR, {}),
        (WATT, {}),
        (TRIAD, {}),
        (["AE", "ABW", "BC", "CD", "DEW"], {"W": "AE"}),
        (["AEW", "AB", "BCW", "CD", "DE"], {"W": "AB"}),
        (["AD", "AB", "BCW", "CD", "DWE", "EF", "FA"], {"W": "CD"}),
    ]
    while count:
        links, gears = chains[count % len(chains)]
        names = sorted(set("".join(links)) - set(gears))
        joints = {name: random.normal(size=2) for name in names}
        for name, (p, q) in gears.items():
            share = random.choice([1 / 2, 1 / 3, 3 / 5, 2, -1, random.uniform(0.2, 0.8)])
            joints[name] = joints[p] + share * (joints[q] - joints[p])
        simple = [name for name in names if "".join(links).count(name) == 2]
        free = [name for name in simple if name not in "".join(gears.values())]
        chosen = random.choice(free, random.integers(0, 3), replace=False)
        slides = {str(name): random.normal(size=2) for name in chosen}
        try:
            drive = str(random.choice(simple))
            yield Linkage(joints, links, slides=slides, gears=gears, drive=drive)
        except ValueError as error:
            # Slides can tie the driven pin's two links to each other.
            assert "does not guide" in str(error), (error, joints, links, slides, gears, drive)
        else:
            count -= 1
