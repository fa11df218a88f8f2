from dataclasses import replace

import numpy as np
import pytest
import sympy as sp

from getriebe import FourBar, MeyerZurCapellen, explore, straightness
from getriebe.drawing.scene import Label, flatten
from getriebe.sheets import straight_line as sheet
from getriebe.sheets.straight_line import source
from getriebe.sheets.straight_line.double_rocker import cognate_poses

GUIDE = source.EXAMPLE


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


def test_the_numbers_in_the_prose():
    assert GUIDE.crank_rocker.cognates()[0].crank / GUIDE.double_rocker.crank == pytest.approx(
        4 / np.sqrt(6)
    )
    qualities = GUIDE.straightness(np.radians([45, 90, 180]))[0]
    assert qualities[1:] / qualities[:-1] == pytest.approx(32, rel=0.05)
    assert replace(sheet.FOUR_BAR, crank=3, frame=1).kind == "double-crank"
    smaller, larger = (m.crank_rocker for m in MeyerZurCapellen.for_inclination(0.3))
    assert smaller.min_transmission_angle > larger.min_transmission_angle
    assert smaller.frame > larger.frame


def test_what_the_comparison_says():
    sweep = GUIDE.design(source.LENGTH, source.TOLERANCE).crank_sweep
    six, best, chebyshev, watt = rivals = sheet.rivals(GUIDE, 150, sweep)
    qualities, lengths = np.transpose([straightness(*rival[1:]) for rival in rivals])
    assert lengths == pytest.approx(150)
    assert 9.5 < qualities[0] / qualities[1] < 10
    assert (qualities.argmin(), qualities.argmax()) == (1, 0)
    assert six.linkage.crank / best.linkage.crank == pytest.approx(0.94, abs=0.005)
    assert round(np.degrees(six.least_transmission - best.least_transmission)) == 4
    assert best.least_transmission > chebyshev.least_transmission
    assert chebyshev.speed_ratio > max(six.speed_ratio, best.speed_ratio)
    assert min(rivals, key=lambda r: r.linkage.coupler + r.linkage.frame) is chebyshev
    assert np.count_nonzero(np.diff(np.sign(best.along_chord().y))) == 6
    assert np.ptp(watt.along_chord().y[[0, 180, -1]]) < 1e-9
    assert [rival.turns_fully for rival in rivals] == [True, True, True, False]


def kind_shown(view):
    (kind,) = (readout for readout in view.readouts if readout.label == "kind")
    return kind.choices[int(kind.value)]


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
