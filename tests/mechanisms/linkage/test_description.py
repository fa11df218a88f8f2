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


@pytest.mark.parametrize("link", [4, -1, 1.5, "3"])
def test_transfer_takes_only_a_links_number(link):
    with pytest.raises(ValueError, match="link must be"):
        Linkage(JOINTS, FOUR_BAR).transfer(0, link)


def test_a_spherical_coupler_has_no_turn_and_a_tracer_no_travel():
    with pytest.raises(ValueError, match="turns about a joint of the frame"):
        Linkage({name: (*point, 9) for name, point in JOINTS.items()}, FOUR_BAR).transfer(0, 2)
    with pytest.raises(ValueError, match="joint must be one that joins two links"):
        Linkage(some("ABCDE"), ["AD", "AB", "BCE", "CD"]).travel(0, "E")


GEARED = ["AD", "ABW", "BC", "CE", "EDW"]


@pytest.mark.parametrize(
    ("pitch", "options", "message"),
    [
        ((2, 0), {"slides": {"X": (1, 0)}}, "slides names the unknown joint 'X'"),
        ((2, 0), {"slides": ["C"]}, "slides must be a dict"),
        ((2, 0), {"slides": {"C": (0, 0)}}, "must be a direction"),
        ((2, 0), {"slides": {"C": (0, 0, 1)}}, "must be a direction"),
        ((2, 0), {"slides": {"W": (0, 1)}}, "in both slides and gears"),
        ((2, 0), {"gears": {"W": "AC"}}, "must name the two pins"),
        ((2, 0), {"gears": {"W": "A"}}, "must name two of the joints"),
        ((2, 0), {"drive": "W"}, "drive must be a pin or a slide"),
        ((2, 0), {"drive": 1}, "drive must be a pin or a slide"),
        ((2, 1), {}, r"must lie on the line .* \(2, 0\)"),
        ((4, 0), {}, "three different points"),
    ],
)
def test_wrong_slides_gears_and_drives_are_refused(pitch, options, message):
    with pytest.raises(ValueError, match=message):
        Linkage(some("ABCDE") | {"W": pitch}, GEARED, **{"gears": {"W": "AD"}} | options)


@pytest.mark.parametrize(
    "links", [["AS", "AB", "BC", "CS"], ["ACS", "AB", "BC"], ["AS", "AB", "BC"]]
)
@pytest.mark.parametrize("guide", [3.2, 5])
def test_a_slider_crank_without_its_slide_is_told_of_slides(links, guide):
    with pytest.raises(ValueError, match="name it in `slides`"):
        Linkage({"A": (0, 0), "B": (1, 0), "C": (3.2, 0), "S": (guide, 0)}, links)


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
