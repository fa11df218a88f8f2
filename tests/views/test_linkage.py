import numpy as np
import pytest

from getriebe import FourBar, Linkage, SphericalFourBar, explore
from getriebe.drawing.scene import Curve
from getriebe.mechanisms.linkage.table import PoseTable
from getriebe.views.explore import model_of
from getriebe.views.linkage.live import LiveLinkage
from getriebe.views.linkage.resizing import resizing
from tests.mechanisms.linkage.examples import (
    JANSEN_LENGTHS,
    TRIAD,
    WATT,
    boom,
    geared_five_bar,
    jansen,
    linkage_of,
    locomotive,
    peaucellier,
    random_linkages,
    random_machines,
    slider_crank,
)

JOINTS = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
LINKS = ["AD", "AB", "BCK", "CD"]
TANGENT = Linkage(
    {"A": (0, 0), "B": (1, 0), "S": (1, 0), "T": (1, 0)},
    ["AT", "AS", "SB", "BT"],
    slides={"S": (1, 0), "T": (0, 1)},
)


def test_a_linkage_of_dyads_gets_a_slider_for_each_length():
    assert explore(Linkage(JOINTS, LINKS)).values == pytest.approx(
        {"phi": 0, "length_AB": 1, "length_AD": 4, "length_BC": 5, "length_DC": 4}
        | {"length_BK": np.hypot(2, 3)}
    )


def test_each_slider_sets_its_length_and_leaves_the_others():
    for linkage in random_linkages(["ADG", "AB", "BCK", "CDE", "EF", "FG"], 4, seed=1):
        design, sliders = resizing(linkage)
        first = {slider.name: slider.value for slider in sliders}
        same = design(**{s.name: s.to_code(s.value) for s in sliders}).positions(0)
        for name, point in linkage.positions(0).items():
            np.testing.assert_allclose(same[name], point, atol=1e-10)
        for slider in sliders:
            assert slider.low <= slider.value <= slider.high
            wanted = first | {slider.name: slider.value * 0.9999}
            changed = design(**{s.name: s.to_code(wanted[s.name]) for s in sliders})
            assert {s.name: s.value for s in resizing(changed).sliders} == pytest.approx(wanted)


@pytest.mark.slow
def test_a_triad_plays_from_a_table_and_has_no_other_slider():
    for linkage in random_linkages(TRIAD, 4, seed=0):
        assert list(explore(linkage).values) == ["phi"]
        phi = LiveLinkage(linkage, 0.0).angles
        read, exact = PoseTable(linkage).points(phi), linkage.pose(phi)
        assert max(np.max((read[name] - exact[name]).norm()) for name in exact) < 5e-3


def test_the_driver_slider_covers_a_period_of_two_turns():
    for kite in (linkage_of(FourBar(1, 2, 2, 1), 1.0), SphericalFourBar(0.3, 0.6, 0.6, 0.3)):
        driver, *lengths = model_of(kite).sliders
        assert driver.high - driver.low == 720
        assert len(lengths) >= 4


def test_names_of_joints_stay_text():
    names = dict(zip("ABCDK", ["<b>", "a_1", "$x$", "</script>", "x^2"], strict=True))
    joints = {names[name]: point for name, point in JOINTS.items()}
    player = explore(Linkage(joints, [[names[name] for name in link] for link in LINKS]))
    assert list(player.values) == ["phi", *(f"length_{k}" for k in range(1, 6))]
    page = player._repr_mimebundle_()[0]["text/html"]
    assert "<b>" not in page
    assert page.count("</script>") == page.count("<script")


@pytest.mark.slow
@pytest.mark.parametrize(
    "mechanism",
    [
        Linkage({"A": (0, 0), "B": (1e-6, 0)}, ["A", "AB"]),
        Linkage({name: (x, y, 1e4) for name, (x, y) in JOINTS.items()}, LINKS),
        linkage_of(FourBar(3, 1, 3.5, 4), 1.0),
        *random_linkages(WATT, 4, seed=4),
        *[boom(), boom(3, 3), locomotive(), peaucellier(5, 2, 2), geared_five_bar(2**0.5), TANGENT],
        SphericalFourBar(1e-4, 3e-4, 3e-4, 4e-4),
        SphericalFourBar(*np.radians([60, 30, 40, 60]), branch=-1),
        SphericalFourBar(*np.radians([179.5, 90, 90, 90])),
    ],
)
def test_any_linkage_is_drawn_whole(mechanism):
    player, model = explore(mechanism), model_of(mechanism)
    assert all(s.low <= player.values[s.name] <= s.high for s in model.sliders)
    for phi in (model.sliders[0].low, 77, model.sliders[0].high):
        for item in model.view(phi=phi).panels[0].items:
            points = item.points if isinstance(item, Curve) else item.at
            assert np.isfinite(points.to_array()).all()


def paths(mechanism, trace=None, **values):
    items = model_of(mechanism, trace).view(**values).panels[0].items
    return [np.array(x.points) for x in items if isinstance(x, Curve) and x.role == "path"]


def test_each_named_length_has_a_slider_that_sets_it():
    design, sliders = resizing(jansen())
    assert {s.name: s.value for s in model_of(jansen()).sliders[1:]} == {
        f"length_{pair}": length for pair, length in JANSEN_LENGTHS.items()
    }
    for changed in sliders:
        wanted = {s.name: s.value + 0.3 * (s is changed) for s in sliders}
        pose = design(**wanted).pose(1.0)
        found = {name: (pose[name[-2]] - pose[name[-1]]).norm() for name in wanted}
        assert found == pytest.approx(wanted)


def test_the_offset_of_a_slide_is_a_slider():
    design, _ = resizing(slider_crank())
    assert design(length_AB=1, length_BC=2.5, offset_1=-0.7).joints["C"] == pytest.approx(
        (3.4, -0.7)
    )


@pytest.mark.parametrize(("offset", "x"), [(20, 223.64), (-20, 214.72)])
def test_an_offset_may_leave_its_sliders_range_on_either_side(offset, x):
    player = explore(slider_crank())
    player.length_AB, player.length_BC, player.offset_1 = 50, 200, offset
    assert player.offset_1 == offset
    design, _ = resizing(slider_crank())
    resized = design(length_AB=50, length_BC=200, offset_1=player.offset_1)
    assert tuple(resized.pose(np.radians(60)).C) == pytest.approx((x, offset), abs=0.005)


def test_a_length_still_stops_at_zero():
    player = explore(slider_crank())
    with pytest.warns(UserWarning, match="-1 has become 0"):
        player.length_AB = -1


def test_a_leg_of_bars_shows_its_foot_unasked_and_any_joint_if_asked():
    leg = jansen(["OG", *JANSEN_LENGTHS])
    turn = np.linspace(0, 2 * np.pi, 241)
    np.testing.assert_allclose(paths(leg), [leg.pose(turn).F], atol=1e-9)
    np.testing.assert_allclose(paths(leg, ["E", "A"]), [leg.pose(turn)[x] for x in "EA"], atol=1e-9)
    with pytest.raises(ValueError, match="trace must be one of"):
        explore(leg, trace="Z")
    with pytest.raises(ValueError, match="trace is for a Linkage"):
        explore(FourBar(1, 3, 3, 4), trace="A")


def test_peaucelliers_line_is_drawn_without_a_barb():
    (line,) = paths(peaucellier(15, 6, 5))
    assert np.ptp(line[:, 0]) < 1e-6 and np.all(np.diff(line[:, 1]) > 0)


def test_a_block_that_runs_off_stays_in_sight():
    scene = model_of(TANGENT).view().panels[0]
    assert 2 < max(np.abs(np.array(points)).max() for points in scene.bounds) < 10


@pytest.mark.slow
def test_any_machine_can_be_explored():
    for machine in random_machines(12, seed=2):
        assert "nan" not in explore(machine)._snapshot()
