import mpmath as mp
import numpy as np
import pytest

from getriebe.calculus import Program, Vec, crossing, derivatives
from getriebe.calculus.tape import ELEMENTWISE
from tests.calculus.operations import OPERATIONS, POINTS


def test_the_list_of_operations_is_whole():
    assert set(OPERATIONS) >= ELEMENTWISE


@pytest.mark.parametrize("name", OPERATIONS)
def test_operation_agrees_with_mpmath_to_order_8(name):
    ours, theirs = OPERATIONS[name]
    with mp.workdps(40):
        exact = np.array([[float(d) for d in mp.diffs(theirs, mp.mpf(x), 8)] for x in POINTS]).T
    on_arrays = np.broadcast_arrays(POINTS, *derivatives(ours, POINTS, 8))[1:]
    (recorded,) = Program(ours, 8)(POINTS)
    np.testing.assert_allclose(on_arrays, exact, rtol=1e-9, atol=1e-10)
    np.testing.assert_allclose(recorded, exact, rtol=1e-9, atol=1e-10)


def test_vectors_are_differentiated_by_coordinate():
    _, (velocity, rate) = derivatives(lambda t: (Vec(np.cos(t), np.sin(t)), 3 * t), 0.5, 1)
    np.testing.assert_allclose([*velocity, rate], [-np.sin(0.5), np.cos(0.5), 3])


def test_a_formula_that_branches_or_uses_an_unknown_function_is_told_so():
    with pytest.raises(TypeError, match=r"np\.where"):
        derivatives(lambda x: x if x else -x, 1.0, 1)
    with pytest.raises(TypeError, match="sinh"):
        derivatives(np.sinh, 1.0, 1)


def test_crossing_broadcasts_and_stops_at_the_upper_end():
    squares = np.array([2.0, 9.0, 100.0])
    np.testing.assert_allclose(crossing(lambda x: x * x < squares, 0, 5), [2**0.5, 3, 5], 1e-14)
