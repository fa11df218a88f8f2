from itertools import product

import numpy as np
import pytest

from getriebe import CycloidDwell, EllipticalGears, FourBar
from getriebe.drawing.scene import Label
from getriebe.sheets import synthesis as sheet
from getriebe.sheets.synthesis.swing import extended_position
from getriebe.synthesis import for_function, for_path, for_poses, for_swing
from tests.synthesis.tasks import EIGHTEEN, EIGHTEEN_TIMING, links


def notices(view):
    return " ".join(notice.text for notice in view.notices if notice.when)


def test_the_chapters_equations_give_the_best_crank_rocker():
    swing, ratio = np.radians(np.arange(10, 121))[:, None], np.array([0.85, 1.1, 1.5, 2.5])
    linkage = for_swing(swing, ratio, max_ratio=1000)
    stroke = 2 * np.pi * ratio / (1 + ratio)
    u, v, x = stroke / 2, (stroke - swing) / 2, (linkage.coupler / linkage.crank) ** 2
    cubic = x**3 / (np.sin(u) * np.tan(v)) ** 2 + x**2 - 2 * x
    np.testing.assert_allclose(cubic / np.tan(u) ** 2, 1, rtol=1e-9)
    for phi in extended_position(linkage), extended_position(linkage) + stroke:
        np.testing.assert_allclose(linkage.transfer(phi, 1)[1], 0, atol=1e-9)


@pytest.mark.parametrize("ratio", [0.85, 1.2, 2])
@pytest.mark.parametrize("swing", np.radians([20, 50, 110]))
def test_the_steps_from_the_transmission_angle_to_the_cubic(swing, ratio):
    """Equations (4) and (5), and which crank position is the worse."""
    linkage = for_swing(swing, ratio, max_ratio=1000)
    u = np.pi * ratio / (1 + ratio)
    v, x = u - swing / 2, (linkage.coupler / linkage.crank) ** 2
    rocker, frame = (np.sqrt(np.sin(w) ** 2 + x * np.cos(w) ** 2) for w in (u, v))
    cosines = (np.array([frame, -frame]) - (x - 1) * np.cos(u) * np.sin(v)) / (rocker * np.sqrt(x))
    assert np.cos(linkage.transmission_angle([0, np.pi])) == pytest.approx(cosines)
    assert np.argmax(np.abs(cosines)) == (0 if ratio > 1 else 1)
    t, k = np.tan(u) ** 2, np.sin(v) / abs(np.cos(u))
    assert t + 2 * x + x**2 / np.tan(v) ** 2 == pytest.approx(frame / k * (t + x * (t + 2)))


@pytest.mark.parametrize("unit", [1e-3, 1, 40])
def test_the_poses_model_takes_any_unit_and_shows_the_pivots_of_for_poses(unit):
    model = sheet.poses_model()
    values = {s.name: s.admit(unit * s.value) for s in model.sliders if not s.unit}
    view = model.view(**values)
    points = unit * np.array([(0, 0), (2.5, 1), (5, 0)])
    pins = unit * np.array([(-1, -1.5), (1.2, -1)])
    (fit,) = for_poses(points, np.radians([0, -20, -15]), pins=pins)
    pose, shown = fit.linkage.pose(fit.angles[0]), {r.label: r.value for r in view.readouts}
    pivots = [shown[f"{axis} of {name}"] for name in ("A_0", "B_0") for axis in "xy"]
    assert pivots == pytest.approx([*pose.A0, *pose.B0]) and not notices(view)


def test_the_swing_model_tells_of_its_limits():
    model = sheet.swing_model()
    assert not notices(model.view())
    assert "link ratio" in notices(model.view(time_ratio=1))
    assert "is poor" in notices(model.view(time_ratio=2.5))
    with pytest.raises(ValueError, match="time_ratio must lie strictly between"):
        model.view(swing=120, time_ratio=0.6)


def test_the_poses_model_has_the_defects_that_the_chapter_names():
    model = sheet.poses_model()
    assert not notices(model.view())
    assert "Branch defect" in notices(model.view(y_2=3))
    assert "Order defect" in notices(model.view(x_2=-1))
    assert not notices(model.view(turn_2=0, turn_3=0))
    assert "leaves the picture" in notices(model.view(turn_2=0, turn_3=0, y_2=0.1))
    with pytest.raises(ValueError, match="positions of A lie on one line"):
        model.view(turn_2=0, turn_3=0, y_2=0, y_3=0)


@pytest.mark.filterwarnings("ignore:no four-bar was found")
def test_the_poses_model_finds_a_defect_just_where_for_poses_finds_no_fit():
    model, random, kinds = sheet.poses_model(), np.random.default_rng(0), set()
    for _ in range(40):
        values = {s.name: s.value + random.normal() * (s.high - s.low) / 8 for s in model.sliders}
        view = model.view(**values)
        labels = {x.text: x.at.to_array() for x in view.panels[0].items if isinstance(x, Label)}
        fits = for_poses(
            [labels[name] for name in "123"],
            np.radians([0, values["turn_2"], values["turn_3"]]),
            pivots=[labels["A_0"], labels["B_0"]],
            max_ratio=1000,
            min_transmission=0,
        )
        assert bool(fits) != ("defect" in notices(view))
        assert not fits or links(fits[0].linkage) == pytest.approx(
            [readout.value for readout in view.readouts[1:5]]
        )
        kinds.add(notices(view)[:5])
    assert kinds >= {"", "Order", "Branc"}


@pytest.mark.slow
def test_the_chapters_fits_do_not_hang_on_rounding():
    """Their snapshots must agree to a tenth of a pixel, on every machine."""
    turn, side = np.radians(np.arange(0, 360, 5)), np.radians(np.linspace(-45, 45, 13))
    gears, cycloid = EllipticalGears().transfer(turn)[0], CycloidDwell().path(side)[0]

    def best(blur):
        fits = [
            for_function(turn, blur(gears), offsets=True, full_turn=True),
            *(for_path(blur(EIGHTEEN), phi) for phi in (EIGHTEEN_TIMING, None)),
            *(
                for_path(blur(cycloid), side, full_turn=True, min_transmission=least)
                for least in np.radians([15, 50])
            ),
        ]
        return [first.linkage.pose(first.angles[0]) for first, *_ in fits]

    random = np.random.default_rng(0)
    blurred = best(lambda exact: exact + random.normal(0, 1e-14, exact.shape))
    np.testing.assert_allclose(np.array(blurred), np.array(best(np.copy)), atol=2e-6)


def test_the_live_fits_show_their_own_error_and_any_error_in_a_length_adds_to_it():
    turn = np.radians(np.arange(0, 360, 5))
    psi, slope = EllipticalGears().transfer(turn, 1)
    function = for_function(turn, psi, offsets=True, full_turn=True)[0]
    paths = {"timed": for_path(EIGHTEEN, EIGHTEEN_TIMING)[0], "free": for_path(EIGHTEEN)[0]}
    for model, errors in (
        (sheet.function_model(function, psi, slope), [np.degrees(function.error)]),
        (sheet.paths_model("paths", EIGHTEEN, paths), [fit.error for fit in paths.values()]),
    ):
        assert [readout.value for readout in model.view().readouts] == pytest.approx(errors)
        for slider, error in product(model.sliders[1:], (-1, 1)):
            actual = [readout.value for readout in model.view(**{slider.name: error}).readouts]
            assert np.all(np.array(actual) > errors)
    timed, free = (readout.value for readout in model.view(rocker_error=1).readouts)
    assert free > timed
    with pytest.raises(ValueError, match="no longer rotate fully"):
        model.view(crank_error=3, coupler_error=-3, rocker_error=-3)


@pytest.mark.parametrize(("stroke", "swing"), [(260, 30), (200, 40), (150, 50), (230, 80)])
def test_equation_2_keeps_the_swing_just_within_the_chapters_bounds(stroke, swing):
    u, v, half = np.radians([stroke, stroke - swing, swing]) / 2
    for share in (0.98, 1.1):
        coupler = share * abs(np.tan(u) * np.tan(v))
        rocker, frame = (np.hypot(np.sin(x), coupler * np.cos(x)) / np.sin(half) for x in (u, v))
        psi = FourBar(1, coupler, rocker, frame).transfer(np.linspace(0, 2 * np.pi, 3601))[0]
        assert (np.ptp(psi) == pytest.approx(2 * half, abs=1e-3)) == (share < 1)


@pytest.mark.slow
def test_a_crank_1_per_cent_too_long_costs_the_closer_fit_nearly_half_its_lead():
    phi = np.radians(np.linspace(-45, 45, 13))
    side = CycloidDwell().path(phi)[0]
    fits = {
        str(least): for_path(side, phi, full_turn=True, min_transmission=np.radians(least))[0]
        for least in (15, 50)
    }
    views = (sheet.paths_model("side", side, fits).view(crank_error=x) for x in (0, 1))
    exact, made = (view.readouts[1].value - view.readouts[0].value for view in views)
    assert 0.5 < made / exact < 0.6


def test_the_state_of_a_fit_is_in_the_coordinates_of_its_task():
    points = [(0, 0), (2.5, 1), (5, 0)]
    (fit,) = for_poses(points, np.radians([0, -20, -15]), pins=[(-1, -1.5), (1.2, -1)])
    np.testing.assert_allclose(fit.linkage.at(fit.angles).position("K"), points, atol=1e-9)
