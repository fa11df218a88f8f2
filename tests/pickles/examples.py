"""What the stored pickles hold, by the version of the format that first had it.

To store a new version, add its examples here and run `python -m tests.pickles.examples`. A stored
file is never written again.
"""

import pickle
from pathlib import Path

import getriebe

JOINTS = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
LINKS = ["AD", "AB", "BCK", "CD"]


def version_1():
    axes = {"A": (0, 0, 1), "B": (0, 1, 4), "C": (4, 4, 4), "D": (4, 0, 4)}
    square = {"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}
    triad = {"A": (0, 0), "B": (0, 0.01), "C": (2, 2), "D": (4, 2.5), "E": (3, 4), "F": (1, 6)}
    mechanisms = {
        "cycloid": getriebe.CycloidDwell(5, 2, 0.4),
        "elliptical": getriebe.EllipticalGears(4, 0.3),
        "four-bar": getriebe.FourBar(1, 3, 3, 4, (2, 0.5), -1, origin=(1, 2), frame_angle=0.3),
        "sweep": getriebe.FourBar([1, 1.5], 3, 3, 4),
        "straight line": getriebe.MeyerZurCapellen(0.8),
        "spherical four-bar": getriebe.SphericalFourBar(0.3, 1, 0.9, 1.1, -1),
        "geneva": getriebe.SphericalGeneva(6, 1, 2),
        "linkage": getriebe.Linkage(JOINTS, LINKS),
        "spherical linkage": getriebe.Linkage(axes, ["AD", "AB", "BC", "CD"]),
        "change points": getriebe.Linkage(square, ["AD", "AB", "BC", "CD"]),
        "triad": getriebe.Linkage(triad | {"G": (5, 0)}, ["AFG", "AB", "BC", "CDE", "DG", "EF"]),
    }
    # Version 1 also stored what a mechanism had cached, so most of them are used first.
    for mechanism in mechanisms.values():
        if not isinstance(mechanism, getriebe.Linkage):
            mechanism.transfer(0.1, order=0)
    mechanisms["linkage"].transfer(0.1, link=3, order=0)
    posed = ("cycloid", "elliptical", "four-bar", "spherical four-bar")
    poses = {f"pose of {name}": mechanisms[name].pose(0.5) for name in posed}
    return mechanisms | poses | {"structure": mechanisms["linkage"].structure}


def version_2():
    engine = {"A": (0, 0), "B": (0, 1), "C": (3, 0), "S": (3, 0)}
    planet = {"A": (0, 0), "B": (3, 0), "W": (4, 0)}
    return version_1() | {
        "lengths": getriebe.Linkage(JOINTS, LINKS, lengths={"AB": 1.5, ("C", "D"): 4.5}),
        "slide": getriebe.Linkage(
            engine, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)}, drive="S"
        ),
        "gears": getriebe.Linkage(planet, ["AW", "AB", "BW"], gears={"W": "AB"}),
        "fit": getriebe.synthesis.for_function([0.5, 1, 1.5], [1, 1.3, 1.7])[0],
    }


def version_3():
    lever = {"O": (0, 0), "A": (0, 2), "B": (1, 2), "G": (2, 4)}
    boom = {"O": (0, 0), "G": (1, -1), "B": (4, 2)}
    pair = {"A": (0, 0), "B": (4, 0), "W": (1.1, 0)}
    state = getriebe.SliderCrank(50, 200, 20).at(1, 100, 20)
    return version_2() | {
        "slider-crank": getriebe.SliderCrank(50, 200, 20),
        "slot": getriebe.Linkage(lever, ["OA", "AB", "OG"], slots={"B": "OG"}),
        "cylinder": getriebe.Linkage(boom, ["OG", "OB"], drive=("G", "B")),
        "teeth": getriebe.Linkage(
            pair, ["AB", "AW", "BW"], gears={"W": "AB"}, teeth={"W": (20, 60)}
        ),
        "state": state,
        "forces": state.forces(
            masses={"AB": (1.2, (70, 5), 4000)},
            loads={"B": (-500, 0)},
            torques={"AB": 7},
            gravity=(0, -9810),
            springs={"A0B": (3, 100)},
        ),
    }


VERSIONS = {1: version_1, 2: version_2, 3: version_3}


def path_of(version):
    return Path(__file__).with_name(f"version-{version}.pickle")


if __name__ == "__main__":
    with path_of(max(VERSIONS)).open("xb") as file:
        pickle.dump(VERSIONS[max(VERSIONS)](), file, protocol=4)
