"""Slides, gears, other drives and redundant links."""

import numpy as np
import pytest
import sympy

from getriebe import (
    CycloidDwell,
    EllipticalGears,
    FourBar,
    Linkage,
    SphericalGeneva,
    UnreachableWarning,
    straightness,
)
from getriebe.calculus import Vec, polar
from getriebe.sheets.cycloid import STRUCTURE
from tests.mechanisms.linkage.examples import (
    FOUR_BAR,
    WATT,
    assert_smooth,
    boom,
    geared_five_bar,
    locomotive,
    peaucellier,
    random_linkages,
    random_machines,
    slider_crank,
)
from tests.mechanisms.linkage.stepper import stepped

x = sympy.Symbol("x")
TURNS = np.linspace(-13, 13, 209)


def assert_law(found, law, phi, tolerance=1e-9):
    for order, values in enumerate(found):
        wanted = sympy.lambdify(x, sympy.diff(law, x, order))(phi) + 0 * phi
        np.testing.assert_allclose(values, wanted, rtol=tolerance, atol=tolerance)


def test_the_slider_crank_to_order_6():
    law = sympy.cos(x) + sympy.sqrt(4.84 - sympy.sin(x) ** 2) - 3.2
    assert_law(slider_crank().travel(TURNS, "S", 6), law, TURNS)
    assert_law(slider_crank().transfer(TURNS, 2, 4), -sympy.asin(sympy.sin(x) / 2.2), TURNS)
    assert not slider_crank().transfer(TURNS, 3).any()


def test_the_published_slider_crank():
    # The PMKS verification case "teaching_slider_crank".
    joints = {"A": (13.79, 10.01), "B": (13.79, 13.82), "C": (-0.97, 10.01), "S": (-0.97, 10.01)}
    engine = Linkage(joints, ["AS", "AB", "BC", "CS"], slides={"S": (1, 0)})
    piston = engine.positions(np.radians(100), 2)["C"][:, 0] * (15.1 * np.pi / 30) ** np.arange(3)
    np.testing.assert_allclose(piston, [-5.1915622441, 1.3039131222, 11.6257529543], atol=1e-9)


def test_slides_pass_their_change_points():
    phi = np.append(TURNS, np.pi / 2 * np.arange(-5, 6)[:, None] + [0, 1e-12, -1e-7])
    assert_law(slider_crank(1, 1).travel(phi, "S", 5), 2 * sympy.cos(x) - 2, phi)
    # The crank pin passes over the slotted link's pivot.
    joints = {"A": (0, 0), "B": (1, 0), "S": (1, 0), "D": (-1, 0)}
    slotted = Linkage(joints, ["AD", "AB", "BS", "SD"], slides={"S": (1, 0)})
    assert slotted.period == 4 * np.pi
    assert_law(slotted.transfer(phi, 3, 5), x / 2, phi)


def test_the_two_dyads_with_two_slides():
    joints = {"A": (0, 0), "B": (1, 0), "S": (1, 0), "T": (3, 0)}
    yoke = Linkage(joints, ["AT", "AB", "BS", "ST"], slides={"S": (1, 2), "T": (1, 0)})
    assert_law(yoke.travel(TURNS, "T", 4), sympy.cos(x) - 1 - sympy.sin(x) / 2, TURNS)
    joints["T"] = (1, 0)
    tangent = Linkage(joints, ["AT", "AS", "SB", "BT"], slides={"S": (1, 0), "T": (0, 1)})
    assert yoke.groups == tangent.groups == ((2, 3),)
    np.testing.assert_allclose(tangent.input_range, [-np.pi / 2, np.pi / 2], atol=2e-6)
    assert_law(tangent.travel(TURNS / 9, "T", 4), sympy.tan(x), TURNS / 9)
    assert np.isfinite(tangent.positions(tangent.input_range)["B"]).all()


def test_the_cycloid_dwell_with_its_printed_counts():
    joints = {"M0": (0, 0), "W": (4, 0), "M": (3, 0), "C": (8 / 3, 0), "S": (8 / 3, 0)}
    links = [("M0", "W", "T"), ("M0", "M"), ("M", "W", "C"), ("C", "S"), ("S", "T")]
    slides, gears = {"S": (0, 1), "T": (1, 0)}, {"W": ("M0", "M")}
    drive = Linkage(joints | {"T": (8 / 3, -5)}, links, slides=slides, gears=gears)
    wanted = CycloidDwell().transfer(TURNS, 6)
    wanted[0] -= 8 / 3
    np.testing.assert_allclose(drive.travel(TURNS, "T", 6), wanted, atol=1e-10)
    assert drive.structure.joint_counts == STRUCTURE.joint_counts
    assert drive.structure.link_degrees == STRUCTURE.link_degrees
    assert (drive.structure.outputs, drive.period) == ((4,), 2 * np.pi)
    np.testing.assert_allclose(drive.pose(1.0).W, polar(4, 1.0), atol=1e-14)


@pytest.mark.parametrize("slots", [3, 4, 9])
def test_the_geneva_step_is_a_slotted_link(slots):
    geneva, pin = SphericalGeneva(slots, 0), (np.sin(np.pi / slots), 0)
    joints = {"A": (0, 0), "B": pin, "S": pin, "D": (1, 0)}
    slotted = Linkage(joints, ["AD", "AB", "BS", "SD"], slides={"S": (1, 0)})
    phi = np.linspace(-1, 1, 41) * geneva.entry_angle
    np.testing.assert_allclose(-slotted.transfer(phi, 3, 4), geneva.transfer(phi, 4), 1e-9, 1e-9)


@pytest.mark.parametrize("unit", [1, 1e-6, 1e6])
def test_a_cylinders_stroke_is_the_input(unit):
    lift, start = boom(2 * unit, 3 * unit), np.sqrt(13 - 12 * np.cos(0.9))
    np.testing.assert_allclose(lift.input_range, np.array([1 - start, 5 - start]) * unit)
    stroke = np.linspace(1.1, 4.9, 20) - start
    found = lift.transfer(stroke * unit, 3, 4) * unit ** np.arange(5.0)[:, None]
    assert_law(found, sympy.acos((13 - (start + x) ** 2) / 12) - 0.9, stroke)
    assert (lift.period, lift.structure.outputs) == (np.inf, (3,))
    with pytest.warns(UnreachableWarning, match=r"reaches from -[\d.e+-]+ to [\d.e+-]+,"):
        assert np.isnan(lift.transfer(9 * unit, 3)).all()


def test_a_cylinder_stops_before_it_has_no_length():
    lift = boom(3, 3)
    assert lift.input_range[0] == pytest.approx(-6 * np.sin(0.45), abs=1e-5)
    np.testing.assert_allclose(lift.transfer(lift.input_range, 3, 0)[0], [-0.9, np.pi - 0.9], 1e-5)


def test_a_stroke_may_have_no_end():
    joints = {"S": (0, 0), "T": (1, 1), "U": (0, 3)}
    wedge = Linkage(joints, ["SU", "ST", "TU"], slides={"S": (1, 0), "T": (2, 1), "U": (0, 1)})
    assert (wedge.structure.mobility, wedge.input_range) == (0, (-np.inf, np.inf))
    assert_law(wedge.travel(TURNS * 1e7, "U"), -x / 2, TURNS * 1e7)


@pytest.mark.parametrize(
    ("ratio", "turns"), [(1, 1), (2, 1), (2 / 3, 3), (17 / 23, 23), (2**0.5, np.inf)]
)
def test_gears_set_the_period_and_never_make_a_jump(ratio, turns):
    linkage = geared_five_bar(ratio)
    assert (linkage.period, linkage.input_range) == (turns * 2 * np.pi, (-np.inf, np.inf))
    phi = np.linspace(0, 40, 4001) + 1e5
    np.testing.assert_allclose(linkage.transfer(phi, 4, 0)[0], -ratio * phi, rtol=1e-13)
    assert_smooth(linkage.transfer(phi, 2), phi)
    assert np.abs(linkage.transfer(phi, 2)[0]).max() < 1


@pytest.mark.parametrize("planets", [1, 3])
def test_a_planetary_train_obeys_willis(planets):
    joints, links, gears = {"O": (0, 0)}, [["O"], ["O"], ["O"]], {}
    for k in range(planets):
        centre, sun, ring = f"M{k}", f"V{k}", f"W{k}"
        joints |= {n: polar(r, 2.0 * k) for n, r in ((sun, 2), (centre, 3.5), (ring, 5))}
        gears |= {sun: ("O", centre), ring: ("O", centre)}
        for link, name in zip(links, (ring, sun, centre), strict=False):
            link.append(name)
        links.append([centre, sun, ring])
    train = Linkage(joints, links, gears=gears)
    assert_law(train.transfer(TURNS, 2), 2 * x / (2 + 5), TURNS)


@pytest.mark.parametrize("third", [(4, 0), (1, -2)])
def test_a_locomotives_rods_turn_though_the_count_is_zero(third):
    rods = locomotive(third)
    assert (rods.structure.mobility, rods.period) == (0, 2 * np.pi)
    phi = np.append(TURNS, np.pi * np.arange(-3, 4) - np.arctan2(0.8, 0.6))
    for link, law in ((2, 0 * x), (3, x), (4, x)):
        assert_law(rods.transfer(phi, link), law, phi)
    with pytest.raises(ValueError, match="rigid structure"):
        Linkage(dict(rods.joints) | {"F": np.add(third, (0.66, 0.88))}, rods.links)


def test_the_turns_in_a_four_bars_joints():
    four_bar, phi = FourBar(3, 3.5, 3, 1), TURNS
    linkage = four_bar.linkage()
    theta, psi = (
        f(phi) - f(0.0)[:, None] * [[1], [0], [0]]
        for f in (four_bar.coupler_angle, four_bar.transfer)
    )
    np.testing.assert_allclose(linkage.transfer(phi, 2), theta, atol=1e-12)
    np.testing.assert_allclose(linkage.travel(phi, "B"), psi - theta, atol=1e-12)


@pytest.mark.parametrize("drive", "BCD")
def test_any_pin_can_drive_in_the_plane_and_on_the_sphere(drive):
    for usual in random_linkages(FOUR_BAR, 6, seed=11):
        other, phi = (
            Linkage(usual.joints, FOUR_BAR, drive=drive),
            0.01 * min(usual.input_range[1], 1),
        )
        turn, ratio = usual.travel(phi, drive, 1)
        np.testing.assert_allclose(other.travel(turn, "A", 1), [phi, 1 / ratio], rtol=1e-7)
        np.testing.assert_allclose(other.pose(turn).C, usual.pose(phi).C, atol=1e-9)


def test_a_floating_pin_drives_a_larger_group_on_the_sphere():
    for usual in list(random_linkages(WATT, 4, seed=11))[1::2]:
        other, phi = Linkage(usual.joints, WATT, drive="E"), 0.01 * min(usual.input_range[1], 1)
        np.testing.assert_allclose(other.travel(usual.travel(phi, "E", 0)[0], "A", 0), phi, 1e-7)


@pytest.fixture(scope="module")
def machines():
    return list(random_machines(36, seed=1))


@pytest.mark.slow
def test_random_machines_agree_with_an_independent_solver(machines):
    for linkage in machines:
        for end in 0.8 * np.clip(linkage.input_range, -2, 2):
            turns, on = stepped(linkage, end)
            found = [linkage.transfer(end, k, 0)[0] for k in range(len(turns))]
            np.testing.assert_allclose(found, turns, atol=1e-7, err_msg=repr(linkage))
            for name, point in linkage.pose(end).items():
                last = max(k for k, link in enumerate(linkage.links) if name in link)
                assert name in linkage.gears or abs(complex(*point) - on(last, name)) < 1e-7


def assert_sound_at_its_ends(linkage):
    pins = [
        [n for n in link if n not in (*linkage.slides, *linkage.gears)] for link in linkage.links
    ]
    start = linkage.positions(0)
    for end in filter(np.isfinite, linkage.input_range):
        phi = end * (1 - np.array([0, 1e-16, 1e-15, 1e-14, 1e-13, 1e-12, 1e-10, 1e-8, 1e-6]))
        points = {name: path[0] for name, path in linkage.positions(phi).items()}
        far = max(np.abs(path).max() for path in points.values())
        assert np.isfinite(far), linkage
        for p, q in ((link[0], other) for link in pins for other in link[1:]):
            stretch = np.linalg.norm(points[p] - points[q], axis=-1) - np.linalg.norm(
                start[p] - start[q]
            )
            assert np.abs(stretch).max() < 1e-6 * far, linkage
        if far < 1e3:
            drift = np.max([np.abs(path - path[0]).max(axis=1) for path in points.values()], axis=0)
            assert np.all(drift < far * (1e-6 + 50 * np.sqrt(np.abs(phi - end)))), linkage


@pytest.mark.slow
def test_at_its_ends_a_pose_closes_and_is_the_limit_of_those_inside(machines):
    random = np.random.default_rng(2)
    cells = [
        peaucellier(arm, 1, random.uniform(arm - 0.9, arm) / 2)
        for arm in random.uniform(1.5, 5, 12)
    ]
    for linkage in (*machines, *cells, *random_linkages(WATT, 12, seed=9)):
        assert_sound_at_its_ends(linkage)


@pytest.mark.parametrize(("arm", "side", "crank"), [(15, 6, 5), (5, 2, 2)])
def test_peaucelliers_line_is_straight_to_its_very_ends(arm, side, crank):
    cell, line = peaucellier(arm, side, crank), (arm**2 - side**2) / (2 * crank)
    tips = cell.positions(np.outer(cell.input_range, 1 - np.append(0, np.logspace(-16, 0, 50))))[
        "P"
    ][0]
    np.testing.assert_allclose(tips[..., 0], line, atol=1e-7)
    np.testing.assert_allclose(
        tips[:, 0, 1], np.sqrt((arm + side) ** 2 - line**2) * np.array([-1, 1])
    )
    assert_sound_at_its_ends(cell)


@pytest.mark.parametrize(
    "lengths",
    [(1, 3, 3, 4), (3, 2, 2.5, 4), (3, 1, 3.5, 4), (1, 2, 1, 2), (1, 2, 2, 1), (4, 3, 1.5, 3.5)],
)
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.filterwarnings("ignore:φ = 0 is")
def test_a_four_bar_as_a_linkage(lengths, sign):
    four_bar = FourBar(*lengths, (2, 0.5), sign, origin=(1, 2), frame_angle=0.3, circuit=sign)
    linkage, (low, high) = four_bar.linkage(), four_bar.input_ranges[0]
    start = (linkage.pose(0).A - Vec(1, 2)).angle() - 0.3
    if lengths in ((1, 3, 3, 4), (3, 2, 2.5, 4)):
        assert start == pytest.approx(0, abs=1e-15)
    start = low + (start - low + 1e-9) % (2 * np.pi) - 1e-9
    phi = np.linspace(low, high, 30)[1:-1]
    np.testing.assert_allclose(
        linkage.positions(phi - start, 2)["K"], four_bar.path(phi, 2), atol=1e-8
    )


def test_a_pose_is_read_by_attribute_or_by_name():
    four_bar = FourBar(1, 3, 3, 4)
    assert EllipticalGears().pose(1)["W"].x == EllipticalGears().pose(1).W.x
    for pose in (four_bar.pose([0, 1]), four_bar.linkage().pose([0, 1])):
        assert pose.A is pose["A"]
        np.testing.assert_allclose(np.array(pose.A), [(1, 0), (np.cos(1), np.sin(1))])
        with pytest.raises(KeyError):
            pose["Z"]
        assert not hasattr(pose, "Z")
    assert four_bar.pose(0)[1].x == 1


def test_straightness_takes_a_linkage_and_a_point():
    four_bar, ends = FourBar(1, 2.5, 2.5, 2, point=(5, 0)), (np.pi / 2, 3 * np.pi / 2)
    assert straightness(four_bar.linkage(), *ends, point="K") == pytest.approx(
        straightness(four_bar, *ends)
    )
    # A quarter of the crank's circle.
    assert straightness(slider_crank(), 0, np.pi / 2, point="B") == pytest.approx(
        (0.5**0.5 - 0.5, 2**0.5)
    )
    with pytest.raises(ValueError, match="point must be one of"):
        straightness(slider_crank(), 0, 1)
