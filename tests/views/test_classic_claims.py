"""What Classic linkages and the Workbench say about dimensions that their cells do not try."""

import numpy as np
import pytest

from getriebe import Linkage

PHI = np.linspace(0, 2 * np.pi, 1441)


@pytest.mark.parametrize(("offset", "rotates"), [(1.49, True), (1.51, False)])
def test_the_crank_rotates_fully_while_the_offset_is_less_than_rod_minus_crank(offset, rotates):
    pin = (1 + np.sqrt(2.5**2 - offset**2), -offset)
    joints = {"A": (0, 0), "B": (1, 0), "C": pin, "S": pin}
    engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
    assert np.isfinite(engine.period) == rotates


def test_a_longer_crank_returns_the_shapers_ram_sooner_and_with_more_acceleration():
    def ram(crank):
        pin = np.array([crank, 2])
        tip = pin / np.hypot(*pin) * 4.25
        joints = {"O": (0, 0), "A": (0, 2), "B": pin, "S": pin, "C": tip}
        joints |= dict.fromkeys("DT", (tip[0] + 2, 4.4))
        links = ["AOT", "AB", "BS", "OSC", "CD", "DT"]
        _, ds, dds = Linkage(joints, links, slides={"S": pin, "T": (1, 0)}).travel(PHI, "T", 2)
        assert 2 * np.pi * np.mean(ds > 0) == pytest.approx(2 * np.arccos(crank / 2), abs=0.01)
        return np.abs(dds).max()

    assert ram(0.8) < ram(1) < ram(1.2)


def test_the_booms_range_ends_where_its_three_pins_lie_in_one_line():
    joints = {"O": (0, 0), "A": (1, -1.2), "S": (3.6, 1.4), "B": (4, 1.8)}
    boom = Linkage(joints, ["OA", "AS", "SB", "OB"], slides={"S": (1, 1)}, drive="S")
    pose = boom.pose(np.array(boom.input_range))
    np.testing.assert_allclose(pose.A.wedge(pose.B), 0, atol=1e-5)


def test_the_boom_moves_alike_with_a_cylinder_as_its_drive():
    joints = {"O": (0, 0), "A": (1, -1.2), "B": (4, 1.8)}
    links = ["OA", "AS", "SB", "OB"]
    long = Linkage(joints | {"S": (3.6, 1.4)}, links, slides={"S": (1, 1)}, drive="S")
    short = Linkage(joints, ["OA", "OB"], drive=("A", "B"))
    extension = np.linspace(-1.4, 1.7, 9)
    np.testing.assert_allclose(short.transfer(extension, "OB"), long.transfer(extension, "OB"))


def test_a_five_bar_geared_three_to_two_repeats_after_two_revolutions():
    joints = {"A": (0, 0), "B": (0, 1.5), "C": (2, 5), "D": (4, 0.8), "E": (4, 0), "W": (2, 0)}
    links = ["AE", "ABW", "BC", "CD", "DEW"]
    five_bar = Linkage(joints, links, gears={"W": ("A", "E")}, teeth={"W": (30, 20)})
    assert five_bar.transfer(0, link=4)[1] == pytest.approx(-3 / 2)
    assert five_bar.period == pytest.approx(4 * np.pi)


def test_another_crank_bends_peaucelliers_line_into_a_circle():
    sketch = {"O": (0, 0), "A": (5, 0), "C": (10, 0), "B": (14, 3), "D": (14, -3), "P": (19, 0)}
    lengths = {"AC": 5.5, "OB": 15, "OD": 15, "BC": 6, "CD": 6, "BP": 6, "DP": 6}
    x, y = Linkage(sketch, ["OA", *lengths], lengths=lengths).pose(np.linspace(-0.8, 0.8, 9)).P
    # The inverse of the crank's circle is that circle, scaled about O by this factor.
    factor = (15**2 - 6**2) / (5**2 - 5.5**2)
    np.testing.assert_allclose(np.hypot(x - 5 * factor, y), 5.5 * abs(factor))


def test_only_the_short_link_of_the_fan_rotates_fully():
    points = {"A": (0, 0), "B": (0, 3), "C": (0.8, 3), "D": (2.5, 0)}
    fan = Linkage(points, ["AD", "AB", "BC", "CD"], drive="B")
    angles = [fan.transfer(2 * np.pi, link)[0] for link in (1, 2, 3)]
    assert angles == pytest.approx([0, 2 * np.pi, 0], abs=1e-9)
