import numpy as np
import pytest

from getriebe import FourBar, Linkage, SphericalFourBar
from getriebe.calculus import Tape
from getriebe.mechanisms.linkage.linkage import description_of
from getriebe.mechanisms.linkage.recorded import SampledMotion
from tests.mechanisms.linkage.examples import (
    TRIAD,
    WATT,
    boom,
    geared_five_bar,
    linkage_of,
    peaucellier,
    random_linkages,
    slider_crank,
)

LENGTHS = [(1, 3, 3.5, 4), (3, 3.5, 3, 1), (3, 1, 3.5, 4), (1, 2, 1, 2), (1, 2, 2, 1), (2, 1, 1, 2)]
LINKAGES = [linkage_of(FourBar(*lengths, branch=b), 1.0) for lengths in LENGTHS for b in (1, -1)]
LINKAGES += [linkage_of(SphericalFourBar(*np.radians([20, 50, 20, 50])), 1.0)]
LINKAGES += random_linkages(WATT, 12, seed=4)
LINKAGES += [
    slider_crank(),
    slider_crank(1, 1),
    boom(),
    geared_five_bar(2 / 3),
    peaucellier(5, 2, 2),
]


@pytest.mark.parametrize("linkage", LINKAGES)
def test_the_sampled_survey_agrees_with_the_exact_one(linkage):
    last = len(linkage.links) - 1
    with np.errstate(all="ignore"):
        recorded = SampledMotion(description_of(linkage))
        low, high = np.clip(recorded.limits, -12, 12)
        phi = np.append(np.linspace(low, high, 200), np.clip([-1, np.pi - 1], low, high))
        turn, beyond = recorded.turn(phi, last), recorded.turn(high + 0.01, last)
    np.testing.assert_allclose(recorded.limits, linkage.input_range, atol=1e-5)
    assert recorded.period == linkage.period
    np.testing.assert_allclose(turn, linkage.transfer(phi, last, 0)[0], atol=5e-3)
    assert np.isnan(beyond) == (linkage.period == np.inf)


def test_a_triad_cannot_have_sliders():
    joints = dict(next(random_linkages(TRIAD, 1, seed=0)).joints)
    with Tape() as tape, pytest.raises(ValueError, match="two-link groups"):
        Linkage(joints | {"B": (tape.input("x"), 1.0)}, TRIAD)
