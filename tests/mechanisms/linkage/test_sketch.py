import pickle
import warnings
from itertools import combinations

import numpy as np
import pytest

from getriebe import Linkage
from getriebe.calculus import Tape
from getriebe.mechanisms.linkage.linkage import description_of
from getriebe.mechanisms.linkage.sketch import fitted
from tests.mechanisms.linkage.examples import (
    FOUR_BAR,
    JANSEN_LENGTHS,
    TRIAD,
    WATT,
    boom,
    geared_five_bar,
    jansen,
    locomotive,
    random_linkages,
    slider_crank,
)

JOINTS = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
LINKS = ["AD", "AB", "BCK", "CD"]


def apart(linkage, p, q):
    pose = linkage.pose(0.0)
    chord = (pose[p] - pose[q]).norm()
    return 2 * np.arcsin(chord / 2) if linkage.spherical else chord


def test_jansens_leg_from_plates_or_from_bars():
    for leg in (jansen(), jansen(["OG", *JANSEN_LENGTHS])):
        np.testing.assert_allclose(leg.pose(0).F, (-43.160111, -91.756933), atol=1e-6)
        assert (leg.period, leg.joints["G"]) == (2 * np.pi, (-38, -7.8))
        assert pickle.loads(pickle.dumps(leg)) == leg


@pytest.mark.slow
@pytest.mark.parametrize("links", [["ADG", "AB", "BCKL", "CDE", "EF", "FG"], WATT, TRIAD])
def test_a_blurred_sketch_and_the_lengths_give_the_linkage_back(links):
    random = np.random.default_rng(3)
    for true in random_linkages(links, 4, seed=5):
        lengths = {pair: apart(true, *pair) for link in links[1:] for pair in combinations(link, 2)}
        start = {name: np.array(point) for name, point in true.pose(0.0).items()}
        blurred = {
            n: start[n] + 0.01 * random.normal(size=len(start[n]))
            for n in start
            if n not in links[0] + "B"
        }
        blurred["B"] = start["B"] + 0.1 * (start["B"] - start["A"])
        found = Linkage(start | blurred, links, lengths=lengths)
        for name, point in start.items():
            np.testing.assert_allclose(found.joints[name], point, atol=1e-8)


def test_distances_that_are_not_named_stay():
    sketch, fitted = Linkage(JOINTS, LINKS), Linkage(JOINTS, LINKS, lengths={"CK": 2.5, "AB": 1.2})
    for pair in ("BC", "BK", "CD"):
        assert apart(fitted, *pair) == pytest.approx(apart(sketch, *pair))
    assert apart(fitted, "C", "K") == pytest.approx(2.5)
    assert fitted.joints["B"] == pytest.approx((0, 1.2))


@pytest.mark.parametrize("more", [{}, {"BK": 11, "CK": 5}])
def test_a_straight_link_stays_straight(more):
    pose = Linkage(JOINTS | {"K": (8, 7)}, LINKS, lengths={"BC": 6} | more).pose(0)
    np.testing.assert_allclose(pose.K - pose.C, (pose.C - pose.B) * (5 / 6), atol=1e-12)


def test_the_nearest_pose_may_lie_across_the_sketchs_diagonal():
    joints = {"A": (0, 0), "B": (0, 1), "C": (2, 0.7), "D": (4, 0)}
    assert Linkage(joints, FOUR_BAR, lengths={"AB": 3, "BC": 3, "CD": 3}).joints["C"][1] < 1


def test_lengths_with_slides_gears_and_redundant_links():
    assert slider_crank(lengths={"BC": 3}).joints["S"] == pytest.approx((4, 0))
    lift = boom()
    longer = Linkage(lift.joints, lift.links, slides=lift.slides, drive="S", lengths={"SB": 2})
    assert apart(longer, "A", "B") == pytest.approx(2 + apart(lift, "A", "S"))
    assert np.array(longer.slides["S"]) * 2 == pytest.approx(
        np.array(longer.pose(0).B - longer.pose(0).S)
    )
    five = geared_five_bar(1)
    geared = Linkage(five.joints, five.links, gears=five.gears, lengths={"EW": 1, "CD": 5})
    assert geared.transfer(1.0, 4)[0] == pytest.approx(-3)
    rough = dict(locomotive().joints) | {"D": (2.5, 0.9), "F": (4.7, 0.7)}
    lengths = {"AB": 1, "CD": 1, "EF": 1, "BD": 2, "DF": 2, "BF": 4}
    assert Linkage(rough, locomotive().links, lengths=lengths).transfer(7, 4)[0] == pytest.approx(7)


@pytest.mark.parametrize(
    ("lengths", "message"),
    [
        ({"AC": 1}, "no link keeps these two"),
        ({"AX": 1}, "must name two of the joints"),
        ({"AB": 0}, r"lengths\['AB'\] must be positive"),
        ({"AB": [1, 2]}, "must be one number"),
        ({"AB": 1, "BA": 2}, "which are one"),
        ({"AD": 5}, "frame's joints stay.* 4, not 5"),
        ({"CD": 40}, r"link 2 \(B, C, K\) and link 3 \(C, D\) cannot be assembled"),
        ({"BK": 9}, "link 2 make no triangle"),
        ([1, 2], "lengths must be a dict"),
    ],
)
def test_lengths_that_cannot_be_are_refused(lengths, message):
    with pytest.raises(ValueError, match=message):
        Linkage(JOINTS, LINKS, lengths=lengths)


def test_too_many_lengths_on_one_link_are_refused():
    joints, links = JOINTS | {"L": (1, 3)}, ["AD", "AB", "BCKL", "CD"]
    with pytest.raises(ValueError, match="link 2 contradict each other"):
        Linkage(joints, links, lengths=dict.fromkeys(combinations("BCKL", 2), 3))


def inclined_slider_crank(end):
    joints = {"O": (0, 0), "S": (0, 0), "A": (2, 0), "D": end}
    slides, lengths = {"S": (-1, np.sqrt(3))}, {"OA": 2, "AD": 5}
    return Linkage(joints, ["OS", "OA", "AD", "DS"], slides=slides, lengths=lengths)


def test_a_nearly_zero_offset_from_a_sketch_is_warned_of():
    with pytest.warns(UserWarning, match="passes 'D' at an offset of 0.268") as caught:
        inclined_slider_crank((-2, 4))
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        inclined_slider_crank((-2, 2 * np.sqrt(3)))
        inclined_slider_crank((-1, 4))


def test_a_nearly_straight_link_from_a_sketch_is_warned_of():
    joints, lengths = JOINTS | {"K": (7.9, 7.1)}, {"BC": 5, "CK": 5.1}
    with pytest.warns(UserWarning, match=r"nearly in line.*\('B', 'K'\) was taken from the sketch"):
        Linkage(joints, LINKS, lengths=lengths)
    with warnings.catch_warnings(action="error"):
        Linkage(joints, LINKS, lengths=lengths | {"BK": 10.1})
        Linkage(joints, LINKS, lengths=lengths | {"BK": 10})


@pytest.mark.parametrize("crank", [2.5, 4])
def test_a_live_model_says_first_that_a_setting_cannot_be_assembled(crank):
    sketch = {"O": (0, 0), "A": (5, 0), "C": (10, 0), "B": (14, 3), "D": (14, -3), "P": (19, 0)}
    lengths = {"AC": 5, "OB": 15, "OD": 15, "BC": 6, "CD": 6, "BP": 6, "DP": 6}
    cell = description_of(Linkage(sketch, ["OA", *lengths], lengths=lengths))
    tape = Tape()
    length = tape.input("AC")
    fitted(cell, {(p, q): x for (p, q), x in lengths.items()} | {("A", "C"): length})
    with np.errstate(all="ignore"):
        holds = tape.function([length], [x.holds for x in tape.conditions])([crank])
    first = next(x for x, held in zip(tape.conditions, holds, strict=True) if not held)
    assert first.message.endswith("links 2 and 4 cannot be assembled at the starting angle")
