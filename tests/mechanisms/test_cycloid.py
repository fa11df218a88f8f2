import numpy as np
import pytest
import sympy as sp
from scipy.optimize import minimize_scalar

from getriebe import CycloidDwell
from getriebe.calculus import Tape, sweep


def random_drives(count=60):
    random = np.random.default_rng(230)
    for lobes in (3, 4, 5, 8):
        for offset in (None, 0, 1):
            yield CycloidDwell(lobes, 1, offset)
    for _ in range(count):
        radius = 10 ** random.uniform(-3, 3)
        yield CycloidDwell(int(random.integers(3, 14)), radius, radius * random.uniform(0, 1.6))


def sampled_range(drive, dwell_angle):
    return np.ptp(drive.transfer(np.linspace(0, dwell_angle / 2, 20001), 0))


def test_transfer_functions_are_the_sources():
    phi = np.linspace(-7, 7, 57)
    printed = [
        3 * np.cos(phi) - np.cos(3 * phi) / 3,
        -3 * np.sin(phi) + np.sin(3 * phi),
        -3 * np.cos(phi) + 3 * np.cos(3 * phi),
        3 * np.sin(phi) - 9 * np.sin(3 * phi),
    ]
    np.testing.assert_allclose(CycloidDwell().transfer(phi, 3), printed, atol=1e-13)


def test_the_planet_rolls_without_slip():
    """The pin's velocity is then square to its line to the pitch point."""
    phi = np.linspace(0, 7, 29)
    for drive in random_drives(10):
        pin, velocity = drive.path(phi, 1) / drive.planet_radius
        pitch_point = drive.lobes * np.stack([np.cos(phi), np.sin(phi)], axis=-1)
        np.testing.assert_allclose(((pin - pitch_point) * velocity).sum(-1), 0, atol=1e-11)
        centre, drawn_pin = drive.pose(phi)
        np.testing.assert_allclose((drawn_pin - centre).norm(), drive.offset)


@pytest.mark.parametrize("lobes", range(3, 10))
def test_the_default_offset_gives_a_four_point_dwell(lobes):
    phi, c = sp.symbols("phi c")
    s = 2 * (lobes - 1) * sp.cos(phi) - c * sp.cos((lobes - 1) * phi)
    (offset,) = sp.solve(s.diff(phi, 2).subs(phi, 0), c)
    drive = CycloidDwell(lobes, 2)
    assert drive.offset == pytest.approx(float(offset))
    fourth = float(s.diff(phi, 4).subs({phi: 0, c: offset}))
    np.testing.assert_allclose(drive.transfer(0, 4)[1:], [0, 0, 0, fourth], atol=1e-12)
    assert (abs(drive.transfer(np.pi)[2]) < 1e-12) == (lobes % 2 == 0)
    assert drive.reversal == 0


def test_stroke_reversal_and_deviation_are_those_of_the_sampled_motion():
    random = np.random.default_rng(3)
    for drive in random_drives():
        close = {"abs": 1e-5 * drive.planet_radius}
        assert drive.stroke == pytest.approx(sampled_range(drive, 2 * np.pi), **close)
        (s,) = drive.transfer(np.linspace(0, np.pi, 20001), 0)
        assert drive.reversal == pytest.approx(s.max() - s[0], **close)
        angles = np.array([0, 2 * np.pi, *random.uniform(0, 2 * np.pi, 10), *random.random(3)])
        sampled = [sampled_range(drive, angle) for angle in angles]
        assert drive.dwell_deviation(angles) == pytest.approx(sampled, **close)


def test_the_reading_example():
    drive, angle = CycloidDwell(), np.radians(40)
    assert drive.stroke == pytest.approx(16 / 9 * drive.carrier_radius, rel=1e-14)
    assert drive.dwell_deviation(angle) == pytest.approx(0.014255, abs=5e-7)
    assert drive.dwell_quality(angle) == pytest.approx(0.020419, abs=5e-7)
    assert CycloidDwell(4, 1e-6).dwell_quality(angle) == pytest.approx(drive.dwell_quality(angle))


def test_a_short_dwell_keeps_its_digits():
    assert CycloidDwell().dwell_deviation(2e-4) == pytest.approx(1e-16, rel=1e-6, abs=0)
    assert CycloidDwell().dwell_quality(0) == 0


def test_the_best_offset_for_40_degrees():
    angle = np.radians(40)
    best = CycloidDwell(offset=CycloidDwell().best_offset(angle))
    assert best.offset == pytest.approx(0.361844, abs=5e-7)
    assert best.dwell_deviation(angle) == pytest.approx(0.003829, abs=5e-7)
    assert best.reversal == pytest.approx(best.dwell_deviation(angle))


@pytest.mark.parametrize("lobes", [3, 4, 5, 9])
@pytest.mark.parametrize("share", [0.1, 0.3, 0.5, 0.6, 0.7, 0.95])
def test_a_search_finds_no_better_offset(lobes, share):
    angle = share * 4 * np.pi / (lobes - 1)
    found = minimize_scalar(
        lambda offset: sampled_range(CycloidDwell(lobes, 2, offset), angle),
        bounds=(0, 6),
        options={"xatol": 1e-8},
    )
    assert CycloidDwell(lobes, 2).best_offset(angle) == pytest.approx(found.x, rel=1e-3)


def test_the_best_offset_for_no_dwell_is_the_four_point_one():
    assert CycloidDwell(6, 2).best_offset(0) == pytest.approx(0.4)


def test_design_from_stroke_and_deviation():
    for lobes in (3, 4, 7):
        plain = CycloidDwell.for_stroke(80, lobes)
        assert sampled_range(plain, 2 * np.pi) == pytest.approx(80)
        assert sampled_range(plain, plain.dwell_angle(0.1)) == pytest.approx(0.1)
        assert plain.dwell_angle(100) == pytest.approx(2 * np.pi)
        best = CycloidDwell.for_stroke(80, lobes, dwell_angle=0.5)
        assert sampled_range(best, 2 * np.pi) == pytest.approx(80)
        assert best.dwell_angle(best.dwell_deviation(0.5)) == pytest.approx(0.5)


def test_dimensions_broadcast():
    lobes, offsets = np.array([[3], [4], [7]]), np.array([0, 0.4, 1.2])
    many = CycloidDwell(lobes, 1, offsets)
    angles = np.array([0.5, 3.0]).reshape(2, 1, 1)
    assert many.path(angles, 1).shape == (2, 2, 3, 3, 2)
    for i, j in np.ndindex(3, 3):
        one = CycloidDwell(lobes[i, 0], 1, offsets[j])
        assert many.stroke[i, j] == pytest.approx(one.stroke)
        assert many.dwell_quality(angles)[:, i, j] == pytest.approx(one.dwell_quality([0.5, 3]))
        assert many.dwell_angle(0.05)[i, j] == pytest.approx(one.dwell_angle(0.05))
    assert CycloidDwell([4, 5]).offset == pytest.approx([1 / 3, 1 / 4])
    assert CycloidDwell().dwell_deviation([]).shape == (0,)


def test_characteristic_values_can_be_recorded():
    def values(drive):
        curve = drive.dwell_quality(sweep(0, 2 * np.pi, 19))
        return [drive.stroke, drive.reversal, drive.best_offset(0.7), curve]

    with Tape() as tape:
        recorded = values(CycloidDwell(tape.input("lobes"), 1, tape.input("offset")))
    steps, places = tape.extract(recorded)
    for given in ({"lobes": 4, "offset": 1 / 3}, {"lobes": 7, "offset": 0.9}):
        sources = {"input": given.get, "constant": float, "sweep": lambda n: np.linspace(0, 1, n)}
        run = []
        for operation, operands, data in steps:
            arguments = [run[i] for i in operands] or [data]
            run.append((sources.get(operation) or getattr(np, operation))(*arguments))
        for place, value in zip(places, values(CycloidDwell(**given)), strict=True):
            np.testing.assert_allclose(run[place], value, atol=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CycloidDwell(2), "lobes must be a whole number from 3.*not 2"),
        (lambda: CycloidDwell(4.5), "lobes.*4.5"),
        (lambda: CycloidDwell(4, 0), "planet_radius must be positive, not 0"),
        (lambda: CycloidDwell(4, 1, -0.1), "offset must be zero or positive, not -0.1"),
        (lambda: CycloidDwell(4, 1, np.nan), "offset must be finite"),
        (lambda: CycloidDwell([4, 5], [1, 2, 3]), "do not broadcast"),
        (lambda: CycloidDwell().dwell_deviation(40), "dwell_angle.*40.*looks like degrees"),
        (lambda: CycloidDwell().dwell_quality(-1), "dwell_angle must lie between 0° and 360°"),
        (lambda: CycloidDwell([4, 5]).dwell_quality([1, 2, 3]), "dwell_angle of shape"),
        (lambda: CycloidDwell().dwell_angle(0), "deviation must be positive"),
        (lambda: CycloidDwell().best_offset(5), "4 lobes dwell_angle must be less than 240°"),
        (lambda: CycloidDwell.for_stroke("80"), "stroke must be a real number"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
