"""Every public name, with what people really pass: a right answer, or an error that names it."""

import inspect
import sys
import warnings
from dataclasses import fields, is_dataclass
from fractions import Fraction

import numpy as np
import pytest

import getriebe
from getriebe import UnreachableWarning

FOUR_BAR = getriebe.FourBar(1, 3, 3, 4, point=(2, 0.5))
# Good arguments, by class and by name.
BUILT_FROM = {
    "CycloidDwell": {"lobes": 4, "planet_radius": 1, "offset": 0.3},
    "EllipticalGears": {"semi_major": 5, "eccentricity": 0.4},
    "FourBar": {field.name: getattr(FOUR_BAR, field.name) for field in fields(FOUR_BAR)},
    "Linkage": {
        "joints": {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0)},
        "links": ["AD", "AB", "BC", "CD"],
        **dict.fromkeys(["slides", "gears", "lengths", "drive", "slots", "teeth"]),
    },
    "MeyerZurCapellen": {"coupler_height": 0.8},
    "SliderCrank": {"crank": 1, "rod": 3, "offset": 0.5},
    "SphericalFourBar": {"crank": 0.3, "coupler": 1, "rocker": 0.9, "frame": 1.1, "branch": 1},
    "SphericalGeneva": {"slots": 4, "shaft_angle": 0, "drivers": 1},
}
GOOD = {
    "input": 1.0,
    "acceleration": 0.5,
    "springs": {"AC": (1, 2)},
    **{"phi": 0.5, "turn": 0.5, "order": 1, "link": 3, "n": 9, "start": 1, "end": 2},
    **{"dwell_angle": 0.7, "deviation": 0.01, "stroke": 80, "lobes": 4, "linkage": FOUR_BAR},
    **{"speed_ratio": 4, "centre_distance": 60, "teeth": 21, "backlash": 0.01, "bore": 0.5},
    **{"length": 150, "tolerance": 0.75, "crank_sweep": 2.5, "inclination": 0.3},
    **{"slots": 4, "step_ratio": 0.4, "pin": 8, "clearance": 0.1, "joint": "B", "point": None},
    **{"other": 1, "name": "C", "speed": 2, "pressure_angle": 0.3, "gravity": (0, -1)},
    **{"masses": {2: (1, (2, 2), 1)}, "loads": {"C": (1, 0)}, "torques": {3: 1}},
}
OPTIONAL_DICTS = ("slides", "gears", "lengths", "slots", "teeth")
OPTIONAL_DICTS += ("masses", "loads", "torques", "springs")
NEVER_RIGHT = ["3", "abc", b"3", 1j, True, np.inf, -np.inf, {}, object(), [[1], [2, 3], 4], 10**400]
ODD = [
    *(0, -1, 60, 2.5, 4.0, 1e-300, 1e300, 10**9, 10**30, np.nan, None, Fraction(1, 2)),
    *(np.float32(0.75), np.uint8(3), np.array(1), range(1, 3), (3, 4), [], np.empty((0, 2))),
    *([1, 2], np.arange(3, 6), np.full((2, 3), 0.75), [1, -1, 1], [0.75, np.nan]),
]


def public_calls():
    for name, arguments in BUILT_FROM.items():
        kind = getattr(getriebe, name)
        yield name, kind, arguments
        for member, method in inspect.getmembers(kind(**arguments), inspect.ismethod):
            if not member.startswith("_"):
                yield f"{name}.{member}", method, None
    yield "straightness", getriebe.straightness, None


CASES = [
    pytest.param(call, arguments, parameter, id=f"{name}({parameter})")
    for name, call, given in public_calls()
    for arguments in [given or {key: GOOD[key] for key in inspect.signature(call).parameters}]
    for parameter in arguments
]


@pytest.fixture(autouse=True)
def memory_cap():
    """An absurd size must be refused, not tried."""
    if sys.platform != "linux":
        yield
        return
    import resource

    before = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as sizes:
        in_use = int(sizes.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**31, before[1]))
    yield
    resource.setrlimit(resource.RLIMIT_AS, before)


def numbers_in(result):
    """All numbers of a result; of a mechanism, those of its properties and of a pose."""
    if is_dataclass(result):
        assert result == result and hash(result) is not None
        names = [name for name, member in inspect.getmembers(type(result)) if name[0] != "_"]
        for name in (name for name in names if isinstance(getattr(type(result), name), property)):
            if name not in ("input_ranges", "input_range", "period", "kind"):
                yield from numbers_in(getattr(result, name))
        with warnings.catch_warnings(action="ignore", category=UnreachableWarning):
            result.transfer(0.5, *[3] * isinstance(result, getriebe.Linkage))
    elif hasattr(result, "shaking_force"):
        yield from (result.drive, result.shaking_force, result.on(1, "A"), result.moment(1, "A"))
    elif hasattr(result, "omega"):
        yield from (result.acceleration("B"), result.angle(1), result.alpha(2))
    elif isinstance(result, np.ndarray | np.number | float | int):
        yield result
    else:
        for part in result.values() if isinstance(result, dict) else result:
            yield from numbers_in(part)


def test_every_public_name_is_tried():
    with_tests_of_their_own = {
        "explore",
        "save_outlines",
        "solids",
        "synthesis",
        "UnreachableWarning",
    }
    assert {*BUILT_FROM, "straightness", *with_tests_of_their_own} == set(getriebe.__all__)


@pytest.mark.parametrize(("call", "arguments", "parameter"), CASES)
def test_what_is_never_right_is_refused_by_name(call, arguments, parameter):
    for value in NEVER_RIGHT:
        if value == {} and parameter in OPTIONAL_DICTS:
            continue
        with pytest.raises(ValueError, match=parameter):
            call(**arguments | {parameter: value})


@pytest.mark.filterwarnings("error", "ignore:the input .* looks like degrees")
@pytest.mark.parametrize(("call", "arguments", "parameter"), CASES)
def test_odd_values_give_finite_numbers_or_an_error_that_names_them(call, arguments, parameter):
    for value in ODD:
        try:
            result = call(**arguments | {parameter: value})
        except ValueError as error:
            assert any(name in str(error) for name in arguments), (value, error)
        else:
            nan_in_nan_out = parameter in ("phi", "turn", "input") and "nan" in repr(value)
            finite = all(np.isfinite(numbers).all() for numbers in numbers_in(result))
            assert finite != nan_in_nan_out, value


@pytest.mark.parametrize("name", BUILT_FROM)
def test_lists_integers_grids_and_empty_arrays_as_input_angles(name):
    mechanism = getattr(getriebe, name)(**BUILT_FROM[name])
    link = [3] * (name == "Linkage")
    expected = mechanism.transfer(np.array([0.0, 1, 2, 3]), *link)
    for same in ([0, 1, 2, 3], range(4), np.arange(4, dtype=np.uint8), np.arange(4).reshape(2, 2)):
        result = mechanism.transfer(same, *link)
        assert result.shape == (3, *np.shape(same))
        np.testing.assert_array_equal(result.reshape(3, 4), expected)
    np.testing.assert_allclose(mechanism.transfer(1, *link), expected[:, 1], atol=1e-14)
    assert mechanism.transfer([], *link).shape == (3, 0)


def test_a_result_too_large_for_memory_is_refused():
    with pytest.raises(ValueError, match="split the samples"):
        getriebe.FourBar(np.ones((100_000, 1)), 3, 3, 4).path(np.zeros(100_000))
    with pytest.raises(ValueError, match="split the samples"):
        FOUR_BAR.path(np.broadcast_to(0.0, 10**11))


@pytest.mark.parametrize("thing", ["FourBar", getriebe.FourBar, None, [FOUR_BAR]])
def test_explore_says_what_it_needs(thing):
    with pytest.raises(TypeError, match="explore needs a mechanism"):
        getriebe.explore(thing)


def test_explore_refuses_a_sweep():
    with pytest.raises(ValueError, match="one mechanism, not a sweep"):
        getriebe.explore(getriebe.FourBar([1, 2], 3, 3, 4))
