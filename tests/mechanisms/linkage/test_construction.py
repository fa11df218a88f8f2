"""Slots, cylinders, numbers of teeth, and racks."""

import pickle
import warnings

import numpy as np
import pytest

from getriebe import Linkage, UnreachableWarning, explore, solids
from getriebe.mechanisms.linkage.linkage import description_of, linkage_like
from tests.mechanisms.linkage.examples import complex_of, inside
from tests.mechanisms.linkage.stepper import stepped


def pin_in_slot(end=(3, 0), **options):
    joints = {"A": (0, 0), "G": (5, 0), "B": (0, 1), "C": end}
    return Linkage(joints, ["AG", "AB", "BC"], slots={"C": "AG"}, **options)


def slotted_lever(pin=(1, 2), **options):
    joints = {"O": (0, 0), "A": (0, 2), "B": pin, "G": (2, 4)}
    return Linkage(joints, ["OA", "AB", "OG"], slots={"B": "OG"}, **options)


def scotch_yoke():
    joints = {"A": (0, 0), "B": (0.8, 0.6), "P": (0.8, -2), "Q": (0.8, 2), "T": (3, 0)}
    return Linkage(joints, ["AT", "AB", "PQT"], slides={"T": (1, 0)}, slots={"B": "PQ"})


def boom(**options):
    joints = {"O": (0, 0), "G": (1, -1.2), "B": (4, 1.8), "K": (5.8, 4)}
    return Linkage(joints, ["OG", "OBK"], drive=("G", "B"), **options)


def rack(links=("OS", "OW", "WS"), **options):
    joints = {"O": (0, 0), "W": (0, -15), "S": (0, -20)}
    return Linkage(joints, links, slides={"S": (1, 0)}, gears={"W": ("O", "S")}, **options)


def rocking_rack():
    """A crank pushes a rack, which a rocking guide holds against a pinion."""
    joints = {"A": (0, 0), "B": (0, 1), "O": (5, 0), "W": (5, 1), "S": (5, 1.4)}
    links = ["AO", "AB", "BSW", "OS", "OW"]
    return Linkage(joints, links, slides={"S": (1, 0)}, gears={"W": "OS"})


def stroke_doubler():
    """A pinion on the slider rolls on a fixed rack, and drives a second rack."""
    joints = {"A": (0, 0), "B": (0, 1), "C": (4, 0), "S": (4, -1), "T": (4, 1)}
    joints |= {"V": (4, -0.5), "W": (4, 0.5)}
    links = ["ASV", "AB", "BC", "CST", "CVW", "TW"]
    return Linkage(joints, links, slides={"S": (1, 0), "T": (1, 0)}, gears={"V": "CS", "W": "CT"})


def travelling_pinion():
    joints = {"O": (0, 0), "W": (0, -2), "S": (0, -3)}
    return Linkage(joints, ["SW", "SO", "OW"], slides={"S": (1, 0)}, gears={"W": "OS"}, drive="O")


def planetary(decimals, **options):
    joints, gears, teeth = {"O": (0, 0)}, {}, {}
    for k, (centre, inner, outer) in enumerate(["APU", "BQV", "CRW"]):
        way = np.array([np.cos(0.3 + k * np.pi * 2 / 3), np.sin(0.3 + k * np.pi * 2 / 3)])
        joints |= {
            x: (r * way).round(decimals) for x, r in ((centre, 30), (inner, 10), (outer, 50))
        }
        gears |= {inner: ("O", centre), outer: (centre, "O")}
        teeth |= {inner: (20, 40), outer: (40, 100)}
    links = ["OUVW", "OPQR", "OABC", "APU", "BQV", "CRW"]
    return Linkage(joints, links, gears=gears, **{"teeth": teeth} | options)


MACHINES = [pin_in_slot, slotted_lever, scotch_yoke, boom, rack, rocking_rack, stroke_doubler]
MACHINES += [travelling_pinion, lambda: rack(drive="S")]


@pytest.mark.parametrize("make", MACHINES)
def test_the_motion_is_that_of_an_independent_solver(make):
    linkage = make()
    for phi in inside(linkage, 2):
        turns, on = stepped(linkage, phi)
        found = [linkage.transfer(phi, link, 0)[0] for link in range(len(linkage.links))]
        np.testing.assert_allclose(found, turns, atol=1e-8)
        for link, names in enumerate(linkage.links):
            for name in set(names) - {*linkage.slides, *linkage.gears}:
                assert complex_of(linkage.positions(phi)[name][0]) == pytest.approx(on(link, name))


@pytest.mark.parametrize("make", MACHINES)
def test_each_link_is_in_equilibrium(make):
    linkage, phi, last = make(), 0.3, len(make().links) - 1
    point = linkage.links[last][0] if linkage.links[last][0] != "W" else "S"
    forces, pose = linkage.forces(phi, loads={point: (3, -4)}, torques={last: 2}), linkage.pose(phi)
    drive = description_of(linkage).graph.drive
    for link in set(range(1, last + 1)) - set(drive.links):
        pins = [pin for pin, line in linkage.slots.items() if set(line) <= set(linkage.links[link])]
        joints = [x for x in linkage.links[link] if description_of(linkage).graph.joint(x)] + pins
        acting = [(pose[x], forces.on(link, x), forces.moment(link, x)) for x in joints]
        acting += [(pose[point], np.array([3, -4]), 2)] * (link == last)
        np.testing.assert_allclose(sum(force for _, force, _ in acting), 0, atol=1e-9)
        assert sum(at.wedge(force) + moment for at, force, moment in acting) == pytest.approx(
            0, abs=1e-9
        )


@pytest.mark.parametrize("make", MACHINES)
def test_it_pickles_and_can_be_explored(make):
    linkage = make()
    assert pickle.loads(pickle.dumps(linkage)) == linkage
    assert linkage.structure.mobility == 1
    assert max(map(max, filter(None, linkage.groups)), default=0) < len(linkage.links)
    for options in ({}, {"pole": len(linkage.links) - 1, "arrows": "velocity"}):
        player = explore(linkage, **options)
        assert len(player.values) > 1 or (len(linkage.links) == 3 and linkage.gears)
        assert "no mechanism" not in player._snapshot()


def test_a_slot_is_one_joint_and_adds_no_link():
    linkage = pin_in_slot()
    assert (len(linkage.structure.links), linkage.structure.joint_counts.total()) == (3, 3)
    assert list(linkage.positions(0)) == ["A", "G", "B", "C"]
    assert linkage.travel(-np.pi / 2, "C")[0] == pytest.approx(1 + np.sqrt(10) - 3)
    # The rod's instant centre lies on the crank's line, and straight above the pin.
    state = linkage.at(np.pi / 4)
    assert state.pole("BC") == pytest.approx([state.position("C")[0]] * 2)
    assert state.sliding_velocity("C") == pytest.approx(state.velocity("C")[0])
    with pytest.raises(ValueError, match="from 0 to 2"):
        linkage.transfer(0, 3)
    with pytest.raises(ValueError, match="pins"):
        solids(linkage)


def test_lengths_move_a_pin_onto_its_slot():
    assert pin_in_slot((3, 0.4), lengths={"BC": 5, "AB": 3}).joints["C"] == pytest.approx((4, 0))
    lever = slotted_lever((1.3, 2), lengths={"AB": 1, "OG": np.sqrt(45)})
    assert lever.joints["G"] == pytest.approx((3, 6))
    with pytest.raises(ValueError, match=r"'C' must lie on the line \('A', 'G'\)"):
        pin_in_slot((3, 0.4))


def test_a_cylinders_input_is_its_length():
    for linkage in (boom(), boom(lengths={"GB": 4, "OB": 4.5})):
        state = linkage.at(4.2, speed=0.1)
        cylinder = state.position("B") - state.position("G")
        assert np.linalg.norm(cylinder) == pytest.approx(4.2)
        assert state.velocity("B") @ cylinder / 4.2 == pytest.approx(0.1)
    assert (linkage.pose(0).B - linkage.pose(0).G).norm() == pytest.approx(4)
    with pytest.warns(UnreachableWarning, match="the cylinder's length reaches from"):
        linkage.at(0.5)


def test_two_gas_struts_hold_a_lid():
    lid, strut = (np.array([np.cos(x), np.sin(x)]) for x in np.radians([70, 78]))
    along, _ = np.linalg.solve(np.column_stack([lid, -strut]), (5, -2.75))
    joints = {"O": (0, 0), "G": (5, -2.75), "B": along * lid, "K": 16 * lid}
    forces = Linkage(joints, ["OG", "OBK"], drive=("G", "B")).forces(0, loads={"K": (0, -56)})
    assert forces.drive / 2 == pytest.approx(28.05, abs=0.005)


@pytest.mark.parametrize("decimals", range(1, 11))
def test_teeth_give_the_exact_ratio_however_the_coordinates_are_rounded(decimals):
    assert planetary(decimals).transfer(1.0, 2)[1] == pytest.approx(1 / 6, abs=1e-12)


@pytest.mark.parametrize("decimals", [1, 3, 5, 7])
def test_without_teeth_the_refusal_points_to_them(decimals):
    with pytest.raises(ValueError, match="teeth="):
        planetary(decimals, teeth=None)


def test_teeth_in_the_wrong_order_are_warned_of():
    joints, links = {"O": (0, 0), "P": (42, 0), "W": (60, 0)}, ["OW", "OP", "PW"]
    with pytest.warns(UserWarning, match="makes the gear on 'P' the ring gear"):
        Linkage(joints, links, gears={"W": "OP"}, teeth={"W": (18, 60)})
    with warnings.catch_warnings(action="error"):
        train = Linkage(joints, links, gears={"W": "OP"}, teeth={"W": (60, 18)})
    assert "\nW " not in str(train.at(0)) and "\nP " in str(train.at(0))


def test_a_rack_advances_by_the_pinions_arc_without_end():
    linkage = rack()
    assert linkage.travel(np.pi / 2, "S")[0] == pytest.approx(23.562, abs=5e-4)
    assert linkage.travel(1000, "S")[0] == pytest.approx(15_000)
    assert (linkage.period, stroke_doubler().period) == (np.inf, 2 * np.pi)
    forces = linkage.forces(0, loads={"S": (-100, 0)})
    assert forces.drive == pytest.approx(1500)
    assert forces.on(2, "W") == pytest.approx([100, -100 * np.tan(np.pi / 9)])
    assert linkage_like(description_of(linkage)) == linkage


def test_a_slide_where_a_slot_is_meant_points_to_slots():
    with pytest.raises(ValueError, match="name it in `slots`"):
        Linkage({"A": (0, 0), "B": (0, 1), "C": (3, 0)}, ["AC", "AB", "BC"], slides={"C": (1, 0)})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rack(teeth={"W": 30}), "this is a rack and pinion"),
        (lambda: rack(teeth={"X": (30, 1)}), "the meshes in gears are"),
        (lambda: planetary(9, teeth={"P": (20.5, 40)}), "must be a whole number"),
        (lambda: planetary(9, teeth={"P": 20}), "two numbers of teeth"),
        (lambda: planetary(9, teeth={"U": (40, 40)}), "cannot both have 40 teeth"),
        (lambda: planetary(9, lengths={"OP": 10}), "lengths may not name it"),
        (lambda: pin_in_slot(drive=("A", "G")), "must join two different links"),
        (lambda: pin_in_slot(drive=("A", "X")), "drive must name two of the joints"),
        (lambda: boom(slots={"B": "OK"}), "must not list 'B'"),
        (lambda: boom(slots={"X": "OK"}), "unknown joint 'X'"),
        (lambda: boom(slots=["B"]), "slots must be a dict"),
    ],
)
def test_what_cannot_be_is_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()
