"""`at` and its state, on problems as a textbook states them."""

import math
import warnings

import numpy as np
import pytest
import sympy

from getriebe import FourBar, Linkage, SliderCrank, UnreachableWarning, explore
from tests.mechanisms.linkage.examples import boom, linkage_of, slider_crank


def test_the_slider_crank_against_its_formula_differentiated_in_time():
    t = sympy.Symbol("t")
    phi = sympy.pi / 3 + 100 * t + 20 * t**2 / 2
    rod = sympy.asin((20 - 50 * sympy.sin(phi)) / 200)
    x = 50 * sympy.cos(phi) + 200 * sympy.cos(rod)
    slider, angle = ([float(f.diff(t, n).subs(t, 0)) for n in range(3)] for f in (x, rod))
    state = SliderCrank(50, 200, 20).at(np.radians(60), speed=100, acceleration=20)
    assert slider[0] == pytest.approx(223.64, abs=0.005)
    assert [state.position("B")[0], state.velocity("B")[0], state.acceleration("B")[0]] == (
        pytest.approx(slider)
    )
    assert [state.sliding_velocity("B"), state.sliding_acceleration("S")] == pytest.approx(
        slider[1:]
    )
    assert [state.angle("AB"), state.omega(("A", "B")), state.alpha(2)] == pytest.approx(angle)
    assert [state.angle("A0A"), state.omega("A0A"), state.alpha(1)] == (
        pytest.approx([np.pi / 3, 100, 20])
    )


@pytest.mark.parametrize("lengths", [(1, 4, 0), (1, 4, -2), (3, 2, 2.5), (2, 1, 1), (1, 2, -2.5)])
def test_any_slider_crank_keeps_its_slider_on_the_right(lengths):
    crank, rod, offset = lengths
    phi = np.radians(np.arange(-85, 90, 10))
    phi = phi[np.abs(offset - crank * np.sin(phi)) < rod]
    x = crank * np.cos(phi) + np.sqrt(rod**2 - (offset - crank * np.sin(phi)) ** 2)
    mechanism = SliderCrank(*lengths)
    np.testing.assert_allclose(mechanism.transfer(phi + 2 * np.pi)[0], x)
    assert explore(mechanism, pole="AB").values["link"] == 2


def test_a_slider_cranks_refusal_and_warning():
    with pytest.raises(ValueError, match="offset is 5, but its size must be less than"):
        SliderCrank(1, 4, 5)
    with pytest.warns(UserWarning, match="measured from φ = 56.4°"):
        SliderCrank(3, 2, 2.5).linkage()


def test_a_four_bars_state_has_its_transfer_functions():
    random = np.random.default_rng(0)
    for lengths in random.integers(1, 6, size=(30, 4)):
        if 2 * lengths.max() >= lengths.sum():
            continue
        four_bar = FourBar(*lengths, point=(2, 1), branch=random.choice([1, -1]), frame_angle=0.4)
        for low, high in four_bar.input_ranges:
            phi = (
                low
                + (high - low) * np.array([0.13, 0.61, 0.9])
                + 2 * np.pi * random.integers(-1, 2)
            )
            state, (psi, slope, bend) = four_bar.at(phi, 3, -2), four_bar.transfer(phi)
            np.testing.assert_allclose(state.position("K"), four_bar.path(phi)[0], atol=1e-9)
            np.testing.assert_allclose(np.exp(1j * (state.angle("B0B") - 0.4 - psi)), 1, atol=1e-9)
            np.testing.assert_allclose(state.alpha("B0B"), 9 * bend - 2 * slope, atol=1e-7)
            np.testing.assert_allclose(state.angle("A0A"), phi + 0.4)


def test_a_linkages_input_is_its_drivers_direction_however_it_was_sketched():
    four_bar = FourBar(80, 100, 50, 100)
    angles = np.radians([40, 60, 60 - 360, 100 + 720])
    for sketched_at in (0.7, 1.5):
        state = linkage_of(four_bar, sketched_at).at(angles)
        np.testing.assert_allclose(state.position("C"), four_bar.pose(angles).B)
        np.testing.assert_allclose(state.angle("AB"), angles)
    assert boom().at(0.2).position("B") == pytest.approx(boom().positions(0.2)["B"][0])


def test_the_arguments_broadcast():
    state = slider_crank().at([[0.1], [0.2], [0.3]], speed=[1, 2])
    assert state.velocity("C").shape == state.position("B").shape == state.pole("BC").shape
    assert state.angle("BC").shape == state.forces().drive.shape == (3, 2)
    np.testing.assert_allclose(state.velocity("C")[:, 1], 2 * state.velocity("C")[:, 0])
    assert "shape (3, 2)" in repr(state)


def test_out_of_reach_warns_once_in_the_users_own_angles():
    with pytest.warns(UnreachableWarning, match=r"1 of 2 .* from 29.686° to 112.411°") as caught:
        state = FourBar(80, 100, 50, 100).at([0, 1])
        found = state.velocity("B"), state.alpha("AB"), state.forces().drive, state.pole("AB")
    assert len(caught) == 1
    assert all(np.isnan(x[0]).all() and np.isfinite(x[1]).all() for x in found)


def test_an_angle_that_looks_like_degrees_is_warned_of():
    with pytest.warns(UserWarning, match=r"40 looks like degrees; if so, pass np.radians\(40\)"):
        FourBar(40, 120, 80, 100).at(40)
    with warnings.catch_warnings(action="error"):
        for angle in (12, 40.5, [40, 50]):
            FourBar(40, 120, 80, 100).at(angle)


def test_a_state_prints_as_a_table():
    rows = [line.split() for line in str(SliderCrank(3, 5).at(np.pi / 2, 10)).splitlines()]
    assert ["B", "4.0000", "0.0000", "-30.000", "0.000", "225.00", "0.00"] in rows
    assert ["A–B", "-36.870", "0.000", "75.000"] in rows
    assert rows[-1] == ["B", "-30.000", "225.00"]
    assert "B0–B" in str(FourBar(1, 3, 3, 4).at(1))
    assert "dead point" in str(SliderCrank(3, 2).at(np.arcsin(2 / 3)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda state: state.velocity("X"), "point must be one of"),
        (lambda state: state.omega("A0B"), "no link has both 'A0' and 'B'"),
        (lambda state: state.angle("AX"), "must be a link's number or a line"),
        (lambda state: state.alpha(4), "from 0 to 3"),
        (lambda state: state.sliding_velocity("A"), "joint must slide"),
        (lambda state: state.forces(torques={1: 1, "A0A": 2}), "which are one link"),
        (lambda state: state.forces(springs={"AB": (1, 1)}), "two different links"),
        (lambda state: state.forces(springs={"A0B": 5}), r"must be \(stiffness, free_length\)"),
        (
            lambda state: state.forces(springs={"A0B": lambda x: None}).drive,
            "tension of the spring",
        ),
        (lambda state: SliderCrank(1, 3).at([1, 2], [1, 2, 3]), "do not broadcast"),
        (lambda state: SliderCrank(1, 3).at(1, np.nan), "speed must be finite"),
        (lambda state: FourBar([1, 2], 3, 3, 4).at(1), "at needs one mechanism"),
    ],
)
def test_wrong_names_and_values_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call(SliderCrank(1, 3).at(1))


def test_a_line_that_splits_in_two_ways_is_refused():
    joints = {"A": (0, 0), "AB": (0, 1), "C": (4, 4), "BC": (4, 0)}
    linkage = Linkage(joints, [("A", "BC"), ("A", "AB"), ("AB", "C"), ("C", "BC")])
    with pytest.raises(ValueError, match="could mean"):
        linkage.at(1).omega("ABC")


@pytest.mark.parametrize(("alpha", "drive"), [(10, -46.040), (0, -503.961)])
def test_a_four_bar_of_uniform_rods(alpha, drive):
    """After problem 11-12 of Norton's Design of Machinery; the answers are from the power."""
    lengths = {"A0A": 0.86, "AB": 1.85, "B0B": 0.86}
    masses = {k: (23.4791 * x, (x / 2, 0), 23.4791 * x**3 / 12) for k, x in lengths.items()}
    state = FourBar(0.86, 1.85, 0.86, 2.22, point=(1.33, 0)).at(np.radians(-36), -10, alpha)
    assert state.forces(masses=masses, loads={"K": (500, 0)}).drive == pytest.approx(
        drive, abs=2e-3
    )


def test_the_rod_obeys_newtons_laws_while_the_crank_speeds_up():
    state = SliderCrank(0.05, 0.2, 0.02).at(1.0, speed=30, acceleration=400)
    forces = state.forces(masses={"AB": (1.2, (0.07, 0.01), 0.004)})
    a, b = state.position("A"), state.position("B")
    arm = complex(0.07, 0.01) * np.exp(1j * state.angle("AB"))
    centre = (
        complex(*state.acceleration("A")) + (1j * state.alpha("AB") - state.omega("AB") ** 2) * arm
    )
    at_a, at_b = (complex(*forces.on("AB", pin)) for pin in "AB")
    assert at_a + at_b == pytest.approx(1.2 * centre)
    moment = (np.conj(-arm) * at_a + np.conj(complex(*(b - a)) - arm) * at_b).imag
    assert moment == pytest.approx(0.004 * state.alpha("AB"))


@pytest.mark.parametrize(
    ("law", "energy"),
    [
        ((30, 2), lambda x: 15 * (x - 2) ** 2),
        (lambda x: -50 / math.sqrt(x), lambda x: -100 * x**0.5),
    ],
)
def test_the_drive_supplies_the_energy_of_a_spring(law, energy):
    engine, phi = SliderCrank(1, 3, 0.5), np.linspace(0, 6, 7)
    before, after = (
        np.linalg.norm(engine.at(phi + x).position("B"), axis=1) for x in (-1e-6, 1e-6)
    )
    drive = engine.at(phi).forces(springs={"A0B": law}).drive
    np.testing.assert_allclose(drive, (energy(after) - energy(before)) / 2e-6, atol=1e-6)
