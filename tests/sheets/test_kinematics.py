"""The calculators against `at`, and the claims of the chapter on kinematics."""

import numpy as np
import pytest

from getriebe import FourBar, Linkage, SliderCrank
from getriebe.drawing import snapshot
from getriebe.drawing.scene import Curve, Diagram
from getriebe.sheets import kinematics as sheet

FOUR_BAR = sheet.four_bar_calculator(FourBar(40, 110, 90, 120, point=(70, np.radians(35))))
SLIDER_CRANK = sheet.slider_crank_calculator(SliderCrank(50, 200, 20))
RATES = {"speed": -12.5, "acceleration": 300}
LINKS = ("crank", "coupler", "rocker", "frame")


def readouts(view):
    shown = [readout for readout in view.readouts if readout.when]
    assert len({readout.label for readout in shown}) == len(shown)
    return {readout.label: readout for readout in shown}


def notices(view):
    return " ".join(notice.text for notice in view.notices if notice.when)


def written(readout):
    """The number as the reader sees it."""
    return float(snapshot.reading(readout).removesuffix(readout.unit).replace("−", "-"))


def assert_shows(view, state, links):
    """Every number is that of the state, and is written to about five figures."""
    shown = readouts(view)
    for point in "ABK":
        vectors = state.position(point), state.velocity(point), state.acceleration(point)
        for letter, (x, y) in zip("rva", vectors, strict=True):
            symbol, size = f"{letter}_{point}", np.hypot(x, y)
            found = [written(shown[key]) for key in (f"{symbol}, x", f"{symbol}, y", f"|{symbol}|")]
            assert found == pytest.approx([x, y, size], abs=6e-5 * size)
            direction = np.exp(1j * np.radians(written(shown[f"direction of {symbol}"])))
            assert direction == pytest.approx((x + 1j * y) / size, abs=1e-4)
    for number, (name, line) in enumerate(links.items(), start=2):
        angle = np.radians(written(shown[f"{name} θ_{number}"]))
        assert np.exp(1j * angle) == pytest.approx(np.exp(1j * state.angle(line)), abs=1e-4)
        for symbol, wanted in ("ω", state.omega(line)), ("α", state.alpha(line)):
            assert written(shown[f"{symbol}_{number}"]) == pytest.approx(wanted, 1e-4, 1e-6)
    assert not notices(view)


@pytest.mark.parametrize("assembly", [0, 1])
@pytest.mark.parametrize(
    ("lengths", "degrees"),
    [
        ((40, 110, 90, 120), 60),
        ((0.001, 0.003, 0.0025, 0.0035), 200),
        ((1500, 4200, 3000, 5000), 310),
        ((3, 3.5, 3, 1), 250),  # a double-crank
        ((3, 2, 2.5, 4), 330),  # one range, around 0°
        ((3, 1, 3.5, 4), 60),  # two ranges
        ((3, 1, 3.5, 4), 300),
        ((1, 2, 1, 2), 230),  # change points
    ],
)
def test_the_four_bar_calculator_agrees_with_at(lengths, degrees, assembly):
    values = dict(zip(LINKS, lengths, strict=True), point_distance=lengths[0], point_angle=-50)
    view = FOUR_BAR.view(phi=degrees, assembly=assembly, **values, **RATES)
    linkage = FourBar(*lengths, point=(lengths[0], np.radians(-50)), branch=1 - 2 * assembly)
    assert_shows(view, linkage.at(np.radians(degrees), **RATES), {"coupler": "AB", "rocker": "B0B"})


@pytest.mark.parametrize("assembly", [0, 1])
@pytest.mark.parametrize(
    ("crank", "rod", "offset", "degrees"),
    [
        (50, 200, 20, 60),
        (0.001, 0.004, -0.0005, 200),
        (1200, 5000, 0, 290),
        (50, 60, 30, 170),  # one range
        (50, 40, -70, 280),  # 0° is out of reach
        (50, 20, 10, 15),  # two ranges
        (50, 20, 10, 165),
    ],
)
def test_the_slider_crank_calculator_agrees_with_a_sketch(crank, rod, offset, degrees, assembly):
    a = crank * np.exp(1j * np.radians(degrees))
    b = a.real + (1 - 2 * assembly) * np.sqrt(rod**2 - (offset - a.imag) ** 2) + 1j * offset
    points = {"A0": 0j, "A": a, "B": b, "S": b, "K": a + (b - a) * 0.5j}
    linkage = Linkage(
        {name: (z.real, z.imag) for name, z in points.items()},
        [("A0", "S"), ("A0", "A"), "ABK", "BS"],
        slides={"S": (1, 0)},
    )
    sizes = {"crank": crank, "rod": rod, "offset": offset, "point_distance": rod / 2}
    view = SLIDER_CRANK.view(phi=degrees, assembly=assembly, point_angle=90, **sizes, **RATES)
    assert_shows(view, linkage.at(np.radians(degrees), **RATES), {"rod": "AB"})


def test_the_diagrams_agree_with_at_for_each_whole_degree():
    state = SliderCrank(50, 200, 20).at(np.radians(np.arange(361)), **RATES)
    diagrams = [x for x in SLIDER_CRANK.view(**RATES).panels if isinstance(x, Diagram)]
    wanted = [{"rod": x} for x in (np.degrees(state.angle(2)), state.omega(2), state.alpha(2))]
    for of in (state.position, state.velocity, state.acceleration):
        points = {"A": of("A"), "B": of("B"), "K": (of("A") + of("B")) / 2}
        wanted.append({f"{p}_{c}": x[:, k] for p, x in points.items() for k, c in enumerate("xy")})
    for diagram, columns in zip(diagrams, wanted, strict=True):
        curves = {x.name: x.points for x in diagram.items if isinstance(x, Curve) and x.data}
        assert curves.keys() == columns.keys()
        for name, values in columns.items():
            expected = np.column_stack([np.arange(361), values])
            np.testing.assert_allclose(curves[name].to_array(), expected, atol=1e-7)


@pytest.mark.parametrize(
    ("model", "sizes", "limit"),
    [
        (FOUR_BAR, {"crank": 3, "coupler": 2, "rocker": 3, "frame": 4}, 90),
        (SLIDER_CRANK, {"crank": 50, "rod": 25, "offset": 0}, 30),
    ],
)
def test_no_number_is_given_where_there_is_none(model, sizes, limit):
    beyond, dead = (model.view(phi=phi, **sizes) for phi in (limit + 1, limit))
    assert "out of reach" in notices(beyond) and "dead point" in notices(dead)
    _, low, high, *results = readouts(beyond).values()
    assert (written(low), written(high)) == (-limit, limit)
    assert {snapshot.reading(result) for result in results} == {"–"}
    assert written(readouts(dead)["|r_A|"]) == sizes["crank"]
    assert snapshot.reading(readouts(dead)["|v_B|"]) == "–"


def test_the_slider_crank_warns_of_a_change_point():
    sizes = {"crank": 50, "rod": 70, "offset": 20}
    assert "change point" in notices(SLIDER_CRANK.view(phi=270, **sizes))
    assert not notices(SLIDER_CRANK.view(phi=90, **sizes))


def test_a_linkage_at_rest_can_be_drawn():
    assert FOUR_BAR.picture(speed=0, acceleration=0)._snapshot()
    assert written(readouts(FOUR_BAR.view(speed=0))["|a_A|"]) == 40 * 40


def test_the_polygons_close_at_the_velocity_and_acceleration_of_b():
    linkage = FourBar(40, 110, 90, 120)
    state = linkage.at(np.radians(130), **RATES)
    _, *polygons = sheet.polygons_model(linkage).view(phi=130, **RATES).panels
    for scene, wanted in zip(polygons, (state.velocity("B"), state.acceleration("B")), strict=True):
        for role, line in ("coupler", "AB"), ("output", "B0B"):
            sides = [x.points for x in scene.items if isinstance(x, Curve) and x.role == role]
            tail, tip = sides[-1].to_array()
            assert tip == pytest.approx(wanted)
            along = np.cos(state.angle(line)), np.sin(state.angle(line))
            assert (tip - tail) @ along == pytest.approx(0, abs=1e-8)
