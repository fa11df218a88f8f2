"""The browser's arithmetic against numpy's."""

import numpy as np
import pytest

from getriebe.calculus import Tape, Vec, crossing, derivatives, join, lookup, sweep
from getriebe.calculus.tape import ELEMENTWISE, OVER_SAMPLES
from getriebe.drawing import assets
from tests.calculus.operations import OPERATIONS, POINTS

RUN = """([steps, outputs, settings]) => {
  const tape = new Tape(steps, outputs);
  return settings.map((inputs) => {
    tape.run(inputs);
    return outputs.map((_, i) => Array.from(tape.samples(i)));
  });
}"""


@pytest.fixture
def page(visit):
    page = visit("about:blank")
    page.add_script_tag(content=assets.script("tape"))
    return page


def assert_same_in_browser(page, formula, points, tolerance=1e-10):
    with Tape() as tape:
        steps, outputs = tape.to_json(formula(tape.input("x")))
    runs = page.evaluate(RUN, [steps, outputs, [{"x": float(x)} for x in points]])
    for x, results in zip(points, runs, strict=True):
        with np.errstate(all="ignore"):
            for ours, theirs in zip(results, formula(np.float64(x)), strict=True):
                np.testing.assert_allclose(ours, np.ravel(theirs), rtol=tolerance, atol=tolerance)


def test_the_browser_knows_the_operations_of_the_tape(page):
    known = page.evaluate("Object.keys({ ...ELEMENTWISE, ...REDUCTIONS })")
    assert {*known, "cumsum", "hstack"} == {*ELEMENTWISE, *OVER_SAMPLES, "lookup"}


def test_every_operation_to_order_8(page):
    for ours, _ in OPERATIONS.values():
        assert_same_in_browser(page, lambda x, ours=ours: derivatives(ours, x, 8), POINTS)


def test_halves_zeros_and_nan_behave_as_in_numpy(page):
    def formula(x):
        root = np.sqrt(x)
        return [np.rint(x), np.sign(x), 1 / x, np.minimum(root, 1), np.where(root < 1, 2, 3), x % 2]

    assert_same_in_browser(page, formula, [-2.5, -1.5, -0.5, 0, 0.5, 1.5, 2.5])


def test_operations_over_samples(page):
    def formula(x):
        samples = sweep(-1, x, 7)
        roots = np.sqrt(samples)
        extremes = [
            np.cumsum(samples),
            np.max(samples),
            np.min(roots),
            np.nanmax(roots),
            np.nanmin(roots),
        ]
        looked_up = [lookup(samples, x), lookup([3, 1, 4], samples), np.sum(samples < 0)]
        return [*extremes, *looked_up, *join(Vec(samples, x), Vec(1, 2))]

    assert_same_in_browser(page, formula, [0.5, 2, 9])
    assert_same_in_browser(page, lambda x: [crossing(lambda y: y * y < x, 0, 2)], [2, 9], 2e-6)
