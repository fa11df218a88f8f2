"""In a formula, numpy's functions do what they do on arrays, or refuse."""

import numpy as np
import pytest

from getriebe.calculus import Program, Tape, derivatives


@pytest.mark.parametrize(
    "power", [2, np.int64(2), 3.0, np.float32(3), np.array(-2), np.uint8(1), 0]
)
def test_a_negative_number_has_whole_powers_of_any_type(power):
    n = int(power)
    expected = [(-1.5) ** n, n * (-1.5) ** (n - 1)]
    assert derivatives(lambda x: x**power, -1.5, 1) == pytest.approx(expected)
    assert Program(lambda x: x**power, 1)(np.array(-1.5))[0] == pytest.approx(expected)


def test_powers_that_are_arrays_or_vary():
    powers = np.array([-3, -2, 0, 0.5, 2, 3])
    with np.errstate(invalid="ignore"):
        expected = (-1.5) ** powers
    np.testing.assert_allclose(
        Program(lambda x: x**powers, 0, (6,))(np.array(-1.5))[0][0], expected
    )
    np.testing.assert_allclose(Program(lambda x: (-1.5) ** x, 0)(powers)[0][0], expected)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (lambda x: np.max(x, initial=5), "initial"),
        (lambda x: np.sum(x, axis=1), "axis"),
        (lambda x: np.sum(x, 1), "1 argument"),
        (lambda x: np.sin(x, where=False), "where"),
        (lambda x: np.add(x, 1, out=np.zeros(())), "out"),
    ],
)
def test_an_option_that_would_be_dropped_is_refused(formula, cause):
    with pytest.raises(TypeError, match=cause):
        formula(Tape().input("x"))
    with pytest.raises(TypeError, match=cause):
        derivatives(formula, 1.0, 1)
