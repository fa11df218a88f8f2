import copy
import pickle

import numpy as np
import pytest

from getriebe import Linkage
from tests.mechanisms.linkage.examples import FOUR_BAR, TRIAD

JOINTS = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0)}
MORE = JOINTS | {"E": (5, 2), "F": (7, 3), "G": (6, -1), "H": (2, 7)}


def some(names):
    return {name: MORE[name] for name in names}


@pytest.mark.parametrize(
    ("joints", "links", "message"),
    [
        (JOINTS, ["AD", "AB", "BX", "CD"], r"links\[2\].*unknown joint 'X'"),
        ({"A0": (0, 0), "B": (1, 0)}, ["A0", "A0B"], "longer names go in a tuple"),
        (some("ABCDE"), FOUR_BAR, "joint 'E' is on no link"),
        (some("ABCDE"), [*FOUR_BAR, "CE"], r"link 4 \(C, E\) is loose"),
        (JOINTS, [*FOUR_BAR, "BD"], "mobility must be 1, not 0"),
        (some("ABCDE"), ["AE", "AB", "BC", "CD", "DE"], "mobility must be 1, not 2"),
        (JOINTS, ["AD", "BC", "AB", "CD"], "driver.*must turn about a joint of the frame"),
        (JOINTS | {"C": (1, 2, 3)}, FOUR_BAR, "mix dimensions"),
        (JOINTS | {"C": (1, 2, 3, 4)}, FOUR_BAR, "joint 'C' must have 2 coordinates"),
        (JOINTS | {"C": 5}, FOUR_BAR, "joint 'C' must have 2 coordinates"),
        (JOINTS | {"C": ([1, 2], [3, 4])}, FOUR_BAR, "joint 'C' must have 2 coordinates"),
        (JOINTS | {"C": (1, np.nan)}, FOUR_BAR, "joint 'C' must be finite"),
        (JOINTS | {"C": "12"}, FOUR_BAR, "joint 'C' must be a real number"),
        (JOINTS | {"C": (1e200, 0)}, FOUR_BAR, "choose another unit"),
        ({"A": (0, 0, 0), "B": (1, 0, 0)}, ["A", "AB"], "no direction"),
        (JOINTS | {"C": (0, 1)}, FOUR_BAR, r"link 2 \(B, C\) has no length"),
        ({"A": (0, 0, 1), "B": (0, 0, -2)}, ["A", "AB"], "lie on one axis"),
        (JOINTS | {"C": (2, 0.5)}, FOUR_BAR, "dead point or change point of link 2"),
        (JOINTS, ["AD", "AB", "BCB", "CD"], "names a joint twice"),
        (JOINTS, "AD AB BC CD", "links must list"),
        (JOINTS, ["AD", "AB", 7, "CD"], r"links\[2\] must be a string"),
        (JOINTS, [], "at least a frame and a driver"),
        (JOINTS, FOUR_BAR * 11, "at most 40"),
        ([(0, 0), (1, 0)], FOUR_BAR, "joints must map names"),
        (some("ABCDEFG"), ["ADFG", "AB", "BC", "CE", "ED", "FG"], "share the joints"),
        (
            some("ABCDEFGH"),
            ["ADG", "AB", "BC", "CD", "CG", "AE", "EF", "FDH"],
            r"over-constrained.*does not guide link 5",
        ),
    ],
)
def test_a_wrong_description_is_refused_with_its_cause(joints, links, message):
    with pytest.raises(ValueError, match=message):
        Linkage(joints, links)


def test_a_triad_given_in_a_dead_point_is_refused():
    # The lines of all three legs meet in the origin.
    joints = {"A": (5, 1), "B": (3, 0), "C": (1, 0), "D": (0, 1), "G": (0, 4)}
    with pytest.raises(ValueError, match="must pick one assembly"):
        Linkage(joints | {"E": (-1, -1), "F": (-3, -3)}, TRIAD)


@pytest.mark.parametrize("link", [0, 2, 4, -1, 1.5, "3"])
def test_transfer_takes_only_a_link_on_the_frame(link):
    with pytest.raises(ValueError, match="link must be"):
        Linkage(JOINTS, FOUR_BAR).transfer(0, link)


def test_it_is_a_frozen_value():
    joints = {"pivot": np.array([0, 0]), "pin": [1, 0]}
    crank = Linkage(joints, [("pivot",), ["pivot", "pin"]])
    joints["pin"][0] = 5
    assert repr(crank) == (
        "Linkage(joints={'pivot': (0.0, 0.0), 'pin': (1.0, 0.0)}, "
        "links=(('pivot',), ('pivot', 'pin')))"
    )
    with pytest.raises(TypeError):
        crank.joints["pin"] = (2, 0)
    linkage = Linkage(JOINTS, FOUR_BAR)
    linkage.positions(0.3)
    assert len({linkage, copy.deepcopy(linkage), pickle.loads(pickle.dumps(linkage)), crank}) == 2


@pytest.mark.parametrize("phi", [1, [], [0, 1], np.zeros((2, 3), dtype=int)])
def test_shapes(phi):
    for links in (FOUR_BAR, TRIAD):
        linkage = Linkage(some(set("".join(links))) | {"B": (0, 0.1)}, links)
        assert linkage.positions(phi, 1)["A"].shape == (2, *np.shape(phi), 2)
        assert linkage.transfer(phi, len(links) - 1).shape == (3, *np.shape(phi))
