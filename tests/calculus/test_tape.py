import json

import numpy as np
import pytest

from getriebe.calculus import Program, Tape, Vec, derivatives, lookup, program, sweep


def test_repeats_zeros_and_unused_steps_leave_no_trace():
    tape = Tape()
    x = tape.input("x")
    np.exp(x)
    result = np.sin(x) * 1 + 0 * np.cos(x) + np.where(True, np.sin(x), np.tan(x))
    assert tape.to_json([result]) == ([["input", "x"], ["sin", 0], ["add", 1, 1]], [2])


def test_a_tape_is_strict_json_and_a_sweep_is_one_step():
    with Tape() as tape:
        steps, _ = tape.to_json([np.minimum(sweep(0, 1, 5000), np.inf) + np.nan])
    assert len(json.dumps(steps, allow_nan=False)) < 100


def test_numbers_of_two_tapes_do_not_mix():
    with pytest.raises(ValueError, match="two tapes"):
        Tape().input("x") + Tape().input("x")


@pytest.mark.parametrize(
    ("angles", "lengths"),
    [((), ()), ((50,), ()), ((0,), ()), ((9,), (5, 1)), ((3, 1, 40), (2, 1)), ((), (33,))],
)
def test_blocks_give_what_whole_arrays_give(monkeypatch, angles, lengths):
    monkeypatch.setattr(program, "BLOCK", 16)
    random = np.random.default_rng(1)
    phi, length = random.uniform(-3, 3, angles), random.uniform(1, 2, lengths)

    def formula(x):
        shared = np.sin(x) * length
        return (Vec(shared, np.where(x > 0, shared**2, np.cos(x)), shared), x, length)

    shape = np.broadcast_shapes(angles, lengths)
    vector, angle, constant = Program(formula, 2, lengths)(np.asarray(phi))
    assert vector.shape == (3, *shape, 3)
    for k, (point, turn, fixed) in enumerate(derivatives(formula, phi, 2)):
        np.testing.assert_allclose(vector[k], point.to_array(), atol=1e-14)
        np.testing.assert_array_equal(angle[k], np.broadcast_to(turn, shape))
        np.testing.assert_array_equal(constant[k], np.broadcast_to(fixed, shape))


def test_lookup_interpolates_and_holds_its_ends():
    (values,) = Program(lambda x: lookup([0, 10, 30], x), 0)(np.array([-1, 0.5, 1.5, 7]))
    assert values[0].tolist() == [0, 5, 20, 30]
