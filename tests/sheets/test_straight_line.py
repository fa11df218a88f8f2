from dataclasses import replace

import numpy as np
import pytest
import sympy as sp

from getriebe import FourBar, MeyerZurCapellen, explore
from getriebe.calculus import Vec
from getriebe.drawing.scene import Label, flatten
from getriebe.mechanisms.straight_line import symmetric_double_rocker
from getriebe.sheets import straight_line as sheet
from getriebe.sheets.straight_line import source
from getriebe.sheets.straight_line.cycloid_linkage import on_wheel
from getriebe.sheets.straight_line.poses import LARGE_COUPLER, by_coupler, cognate_poses

GUIDE = source.EXAMPLE
FAMILY = MeyerZurCapellen(np.linspace(0.51, 1.49, 99))
# λ and φ0 across the sliders, with points on the wheel's rim, inside it and outside.
CYCLOID_LINKAGES = [
    (height, np.radians(degrees))
    for height in (0.6, 1, 1.3, 1.8)
    for degrees in (35, 45, 60, 80)
    if height > np.sin(np.radians(degrees)) ** 2
]


def test_every_printed_value_agrees_but_the_first_cognates_frame():
    rows = [
        *source.dimension_rows(),
        *source.characteristic_rows(),
        *source.double_rocker_rows(),
        *source.cognate_rows(),
        *source.example_rows(),
    ]
    (frame,) = (row for row in rows if not row.agrees)
    assert frame.name == "l_4*"
    assert frame.computed == pytest.approx(40 * np.sqrt(3) / 9)
    with pytest.raises(ValueError, match="cannot close"):
        replace(GUIDE.crank_rocker.cognates()[0], frame=frame.value)
    assert (GUIDE.line_distance, GUIDE.stroke) == pytest.approx((8.165, 0.469), abs=5e-4)


def test_k_is_at_the_inflection_pole_because_the_velocity_pole_stands_still():
    linkage, phi = GUIDE.double_rocker, GUIDE.ray_angle
    _, a, b, _, k = linkage.pose(phi)
    assert list(k) == pytest.approx([0, 1])
    pole = replace(
        linkage, point=(a.norm(), (-a).angle() + 2 * np.pi - (b - a).angle() % (2 * np.pi))
    )
    np.testing.assert_allclose(pole.path(phi, 1), 0, atol=1e-12)


@pytest.mark.parametrize("height", [0.55, 5 / 6, 1, 1.2, 1.45])
def test_the_closed_forms_agree_with_the_solver(height):
    for name, (formula, solver) in source.closed_forms(MeyerZurCapellen(height)).items():
        np.testing.assert_allclose(formula, solver, atol=1e-9, err_msg=name)


def test_the_series_of_equation_8():
    height, s, v = sp.symbols("height s v", positive=True)
    # Lengths in units of cot φ0, which keeps all but one root out of equation (7).
    coupler, frame = 2 * height, 2 * height * s / (height - s)
    rocker_squared = height**4 / ((1 - s) * (height - s) ** 2)
    w_squared = (coupler + frame) ** 2 - 2 * coupler * frame * v
    root = sp.sqrt(sp.factor((4 * rocker_squared / w_squared - 1) * (1 - s) / s))
    y = (frame + coupler * (1 - v)) * root / 2 + (1 - height) * (1 - v)
    for given in [(sp.Rational(5, 6), sp.Rational(1, 2)), (sp.Rational(7, 5), sp.Rational(3, 10))]:
        lam, sine = given
        four = y.subs({height: lam, s: sine}).series(v, 0, 3).removeO()
        six = y.subs({height: lam, s: (1 + 2 * lam) / 4}).series(v, 0, 4).removeO()
        assert four.coeff(v, 1) == six.coeff(v, 1) == six.coeff(v, 2) == 0
        assert four.coeff(v, 2) == (lam - sine) * (4 * sine - 1 - 2 * lam) / (2 * lam**2)
        assert six.coeff(v, 3) == (2 * lam - 1) ** 2 / (64 * lam**4)


def test_the_drawn_cognates_are_those_that_the_solver_gives():
    linkage, phi = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7)), 1.0
    inputs = linkage.coupler_angle(phi)[0], phi
    drawn = cognate_poses(linkage, linkage.pose(phi))
    for cognate, angle, pose in zip(linkage.cognates(), inputs, drawn, strict=True):
        branches = (replace(cognate, branch=branch).pose(angle) for branch in (1, -1))
        gaps = [max((p - q).norm() for p, q in zip(pose, one, strict=True)) for one in branches]
        assert min(gaps) < 1e-12


def test_the_cognates_share_the_pivots_that_the_text_names():
    given = GUIDE.crank_rocker.cycle(0)
    first, second = (cognate.cycle(0) for cognate in GUIDE.crank_rocker.cognates())
    for one, other in [(given.A0, first.A0), (given.B0, second.B0), (first.B0, second.A0)]:
        assert (one - other).norm() < 1e-12


def test_the_tables_and_diagrams_of_earlier_notebooks_still_work():
    assert "4.3301" in repr(sheet.dimensions())
    assert "8.1650" in repr(sheet.characteristic_values())
    assert "5.1031" in repr(sheet.double_rocker_dimensions())
    assert "7.6980 [differs]" in repr(sheet.cognate_dimensions())
    assert "163.3248°" in repr(sheet.worked_example())
    assert "order 6" in repr(sheet.contact_table((1,)))
    assert "disagree" not in repr(sheet.formula_check(GUIDE))
    assert sheet.quality_diagram(GUIDE, 2).figure().axes


def test_the_numbers_in_the_prose():
    assert GUIDE.crank_rocker.cognates()[0].crank / GUIDE.double_rocker.crank == pytest.approx(
        4 / np.sqrt(6)
    )
    assert replace(sheet.FOUR_BAR, crank=3, frame=1).kind == "double-crank"
    assert replace(sheet.FOUR_BAR, crank=3).kind == "triple-rocker"
    # A shorter frame makes the curve of Bild 2 dip below g, and a longer one lifts it.
    for frame, dips in [(3.9, True), (4.1, False)]:
        path = replace(GUIDE.crank_rocker, frame=frame).pose(np.radians([180, 200])).K
        assert (np.diff(path.turned(-GUIDE.inclination).y) < 0) == dips


def test_half_the_sweep_is_about_32_times_straighter_for_any_height():
    qualities = FAMILY.straightness(np.radians([[45], [90], [180]]))[0]
    np.testing.assert_allclose(qualities[1:] / qualities[:-1], 32, rtol=0.125)


def test_every_curve_of_the_family_leaves_its_line_steadily_from_right_to_left():
    phi = np.linspace(0.01, np.pi - 0.2, 100)[:, None]
    assert (FAMILY.line_path(phi, 1)[1, ..., 1] < 0).all()
    assert (FAMILY.line_path(np.pi, 1)[1, :, 0] < 0).all()


def test_of_two_roots_the_smaller_transmits_better_and_the_larger_has_the_shorter_frame():
    for kappa in np.radians(np.linspace(0.5, 44.5, 12)):
        smaller, larger = MeyerZurCapellen.for_inclination(kappa)
        assert smaller.inclination > 0 > larger.inclination
        one, other = smaller.crank_rocker, larger.crank_rocker
        assert one.min_transmission_angle > other.min_transmission_angle
        assert one.frame > other.frame


@pytest.mark.parametrize(("height", "ray"), CYCLOID_LINKAGES)
def test_the_cycloid_linkage_follows_its_wheel(height, ray):
    linkage, step = symmetric_double_rocker(height, ray), 1e-3
    level, turns = linkage.pose(ray), np.array([-step, 0, step])
    if linkage.coupler < 0.999 * linkage.frame:
        assert (linkage.kind, linkage.cognates()[0].kind) == ("double-rocker", "crank-rocker")
    elif linkage.frame < 0.999 * linkage.coupler:
        assert linkage.kind == "double-crank"
    assert level.A0.y == pytest.approx(-linkage.frame * np.tan(ray) / 2)
    # The circle through three close points of the cycloid has the pivot for its centre.
    points = on_wheel(level.A, turns).to_array()
    centre = np.linalg.solve(2 * np.diff(points, axis=0), np.diff((points**2).sum(axis=1)))
    assert centre == pytest.approx(level.A0.to_array(), rel=1e-3)
    a0, a, b, b0, _ = by_coupler(linkage, turns)
    assert (a - Vec.of(points)).norm().max() < 20 * step**3
    pole = a0 + (a - a0) * ((b0 - a0).wedge(b - b0) / (a - a0).wedge(b - b0))
    assert (pole.to_array()[2] - pole.to_array()[0]) / (2 * step) == pytest.approx(
        [-1, 0], abs=1e-4
    )
    # Through the slider's whole swing, the coupler turns with the wheel and the links hold.
    turns = np.radians(np.linspace(-50, 50, 11))
    a0, a, b, b0, _ = by_coupler(linkage, turns)
    np.testing.assert_allclose((a - b).angle(), turns, atol=1e-9)
    np.testing.assert_allclose([(a - a0).norm(), (b - b0).norm()], linkage.crank)


@pytest.mark.parametrize("ray", np.radians([35, 45, 70]))
def test_points_on_the_rim_give_an_antiparallelogram_with_only_four_points(ray):
    s = np.sin(ray) ** 2
    linkage = symmetric_double_rocker(2 * s, ray)
    assert (linkage.pose(ray).A - Vec(0, 1)).norm() == pytest.approx(1)
    assert linkage.frame == pytest.approx(linkage.coupler)
    off = by_coupler(linkage, 0.02).K.y - 1
    assert off / (1 - np.cos(0.02)) ** 2 == pytest.approx(-1 / (8 * s), rel=1e-3)


@pytest.mark.parametrize("height", [0.6, 5 / 6, 1, 1.23, 1.4])
def test_the_banner_claims_six_points_only_where_the_slope_is_six(height):
    model = sheet.contact_model(GUIDE)
    nearest = round(np.degrees(MeyerZurCapellen(height).ray_angle), 1)
    for offset, order in ((-3, 4), (-0.2, None), (0, 6), (0.2, None), (2, 4)):
        view = model.view(coupler_height=height, ray_angle=nearest + offset)
        assert view.notices[0].when == (order == 6)
        if order:
            x, y = view.panels[2].items[1].points
            assert np.log(y[10] / y[0]) / np.log(x[10] / x[0]) == pytest.approx(order, abs=0.1)
            side = view.panels[1].items[2].points.y[65]
            assert (side > 0) == (offset >= 0)


def test_roberts_step_leads_from_the_double_rocker_to_an_isosceles_crank_rocker():
    old = by_coupler(LARGE_COUPLER, np.linspace(-3, 3, 13))
    a0, a, b, b0, k = (p.x + 1j * p.y for p in old)
    z = LARGE_COUPLER.point[0] / LARGE_COUPLER.coupler * np.exp(1j * LARGE_COUPLER.point[1])
    new = [p.x + 1j * p.y for p in cognate_poses(LARGE_COUPLER, old)[0]]
    np.testing.assert_allclose(k, a + z * (b - a))
    for start, end, link in zip(new, new[1:], (b - a, a - a0, b0 - b), strict=False):
        np.testing.assert_allclose(end - start, z * link)
    np.testing.assert_allclose(np.abs(k - new[2]), np.abs(new[2] - new[1]))
    assert LARGE_COUPLER.cognates()[0].kind == "crank-rocker"


def kind_shown(view):
    (kind,) = (readout for readout in view.readouts if readout.label == "type")
    return kind.choices[int(kind.value)]


@pytest.mark.slow
@pytest.mark.parametrize(
    "linkage",
    [
        FourBar(40, 120, 80, 100, branch=-1),
        FourBar(1e-6, 3e-6, 3.5e-6, 4e-6, point=(2e-5, -6)),
        FourBar(3e9, 3.5e9, 3e9, 1e9, point=(1e9, 1)),
        FourBar(0.001, 3, 3.5, 4),
        FourBar(3, 2, 2.5, 4, point=(1, 1)),
        FourBar(3.5, 3, 1, 4, point=(1, 1), circuit=-1, origin=(50, -7), frame_angle=2),
        FourBar(3, 0.01, 3.5, 4, point=(1, 1)),
        FourBar(1, 2, 2, 1, point=(1, 1)),
        FourBar(1, 2, 1, 2, point=(1, 1), branch=-1),
    ],
)
def test_explore_starts_at_the_users_four_bar(linkage):
    model = sheet.model(linkage)
    assert all(s.low <= s.value <= s.high and s.low < s.high for s in model.sliders)
    view = model.view()
    assert kind_shown(view) == linkage.kind
    phi = np.radians(model.sliders[0].value)
    (k,) = (x for x in flatten(view.panels[0].items) if isinstance(x, Label) and x.text == "K")
    np.testing.assert_allclose(k.at.to_array(), linkage.path(phi)[0], rtol=1e-9)
    player = explore(linkage)
    player.crank = 1.01 * linkage.crank
    assert player.values["crank"] == 1.01 * linkage.crank
    assert player.figure().axes


def test_the_kind_follows_the_sliders():
    model = sheet.model(sheet.FOUR_BAR)
    settings = {
        "crank-rocker": {},
        "triple-rocker": {"crank": 3},
        "double-crank": {"crank": 3, "frame": 1},
        "double-rocker": {"crank": 3, "coupler": 1},
        "rocker-crank": {"crank": 3, "rocker": 1},
    }
    assert [kind_shown(model.view(**values)) for values in settings.values()] == list(settings)


@pytest.mark.slow
@pytest.mark.parametrize("height", [0.501, 1, 1.499])
def test_explore_starts_at_the_users_height(height):
    player = explore(MeyerZurCapellen(height))
    assert player.values["coupler_height"] == height
    assert player.figure().axes


def test_the_chapter_lists_its_mechanisms_and_differences():
    entries = sheet.CHAPTER.entries()
    assert [entry.structure.mobility for entry in entries] == [1, 1, 1]
    assert entries[0].structure.outputs_on_frame == 0
    assert len({entry.model.name for entry in entries}) == 3
    assert "40√3/9 = 7.698" in repr(sheet.CHAPTER.differences_table())
