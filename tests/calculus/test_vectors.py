"""Points as `Vec`s, mixed with the arrays that the solvers return."""

import numpy as np
import pytest

from getriebe import FourBar, Linkage
from getriebe.calculus import Vec


def test_the_distance_from_a_point_to_an_instant_centre():
    joints = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}
    linkage = Linkage(joints, ["AD", "AB", "BCK", "CD"])
    distances = (linkage.pose([1, 2]).K - linkage.pole([1, 2], 2)).norm()
    assert distances == pytest.approx([7.90, 3.38], abs=0.005)


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("form", [np.asarray, np.ndarray.tolist])
def test_an_array_has_its_coordinates_on_the_last_axis(count, width, form):
    a, b = np.random.default_rng(count).normal(size=(2, count, width))
    vec, other = Vec.of(a), form(b)
    np.testing.assert_allclose(vec + other, a + b)
    np.testing.assert_allclose(other + vec, a + b)
    np.testing.assert_allclose(vec - other, a - b)
    np.testing.assert_allclose(other - vec, b - a)
    np.testing.assert_allclose(vec.dot(other), (a * b).sum(axis=1))
    np.testing.assert_allclose(vec.where(False, other), b)
    assert np.array_equal(vec.cross(other), vec.cross(Vec.of(b)))


def test_a_tuple_holds_all_x_and_all_y():
    x, y = np.array([1.0, 2.0]), np.array([10.0, 20.0])
    assert Vec(0.0, 0.0) + (x, y) == Vec(x, y)  # noqa: RUF005


@pytest.mark.parametrize("other", [1.0, np.float64(1), np.ones(3), np.ones((4, 3)), (1, 2, 3), []])
def test_what_is_no_vector_is_refused(other):
    with pytest.raises(ValueError, match="2 coordinates on its last axis"):
        Vec(1.0, 2.0) + other


@pytest.mark.parametrize("phi", [1, [1, 2]])
def test_equal_poses_are_equal(phi):
    linkage = FourBar(1, 3, 3, 4)
    assert linkage.pose(phi) == linkage.pose(phi) != linkage.pose(np.add(phi, 1e-9))
    assert len({linkage.pose(phi), linkage.pose(phi)}) == 1
