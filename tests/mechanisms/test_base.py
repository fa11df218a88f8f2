"""What all mechanisms share: large sweeps, pickles and the cache of formulas."""

import pickle
import tracemalloc
import warnings

import numpy as np
import pytest

import getriebe
from getriebe.mechanisms import base

# A mechanism for numbers from 0 to 1.
SWEEPS = {
    "FourBar": lambda x: getriebe.FourBar(1 + 2 * x, 2, 2.5, 4, point=(1 + x, 0.5)),
    "SphericalFourBar": lambda x: getriebe.SphericalFourBar(0.1 + 0.2 * x, 1, 0.9, 1.1),
    "SphericalGeneva": lambda x: getriebe.SphericalGeneva(4, x),
    "CycloidDwell": lambda x: getriebe.CycloidDwell(4, 1, x),
    "EllipticalGears": lambda x: getriebe.EllipticalGears(5, 0.9 * x),
}
each_sweep = pytest.mark.parametrize("build", SWEEPS.values(), ids=SWEEPS)


@each_sweep
@pytest.mark.parametrize(("shape", "angles"), [((50,), ()), ((50, 1), (9,)), ((5, 8), (3, 1, 1))])
def test_a_sweep_in_parts_gives_what_the_whole_gives(monkeypatch, build, shape, angles):
    random = np.random.default_rng(5)
    numbers, phi = random.random(shape), random.uniform(-4, 4, angles)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        whole = build(numbers).transfer(phi)
        monkeypatch.setattr(base, "_PART", 7)
        monkeypatch.setattr(base, "_MOST_REMEMBERED", 3)
        np.testing.assert_allclose(build(numbers).transfer(phi), whole, rtol=1e-12, atol=1e-12)
    assert len(caught) == 2 * np.isnan(whole).any()


@each_sweep
@pytest.mark.slow
def test_a_million_dimensions_need_little_memory_and_keep_none(build):
    numbers = np.linspace(0, 1, 10**6)
    sweep = build(numbers)
    pickled = len(pickle.dumps(sweep))
    tracemalloc.start()
    size = sweep.transfer(0.3).nbytes
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 4 * size and kept < 0.1 * numbers.nbytes
    assert len(pickle.dumps(sweep)) == pickled < 2.1 * numbers.nbytes


@each_sweep
def test_an_unpickled_sweep_is_equal_and_read_only(build):
    sweep = build(np.linspace(0, 0.1, 3))
    expected = sweep.transfer(0.3)
    copy = pickle.loads(pickle.dumps(sweep))
    arrays = [value for _, value in copy._numbers() if isinstance(value, np.ndarray)]
    assert copy == sweep and arrays and not any(array.flags.writeable for array in arrays)
    np.testing.assert_array_equal(copy.transfer(0.3), expected)


def test_an_unpickled_linkage_moves_alike():
    joints = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0)}
    linkage = getriebe.Linkage(joints, ["AD", "AB", "BC", "CD"])
    expected = linkage.transfer(2, link=3)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(linkage)).transfer(2, link=3), expected)


def test_formulas_of_one_name_do_not_share_a_program():
    drive = getriebe.CycloidDwell()
    slopes = [drive._derive(lambda x, k=k: k * x, 1.0, 1)[1] for k in (2, 3)]
    assert slopes == [2, 3]
