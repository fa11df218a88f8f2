"""The motion that a live model finds from samples, held against Python's exact one."""

import numpy as np
import pytest

from getriebe import FourBar, Linkage, SphericalFourBar
from getriebe.calculus import Tape, wrap
from getriebe.mechanisms.linkage.linkage import description_of
from getriebe.mechanisms.linkage.sampled import SampledMotion
from getriebe.views.linkage.resizing import resizing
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
FIRST_LOOP = {"A": (0, 0), "B": (0, 2), "C": (4, 5), "D": (4, 0)}
SIX_BARS = [
    Linkage(FIRST_LOOP | {"E": (7, 4), "F": (11, 4), "G": (11, 0)}, WATT),
    Linkage(FIRST_LOOP | {"E": (4, 3), "F": (8, 4), "G": (8, 0)}, WATT),
    Linkage(
        FIRST_LOOP | {"E": (4, 3), "F": (8, 0), "S": (8, 0)},
        ["ADS", "AB", "BC", "CDE", "EF", "FS"],
        slides={"S": (1, 0)},
    ),
]


def sampled(linkage):
    with np.errstate(all="ignore"):
        return SampledMotion(description_of(linkage))


def assert_same_motion(linkage, limits_within, angles_within, margin=0.0):
    """Inputs within `margin` of a change point are not compared."""
    motion = sampled(linkage)
    np.testing.assert_allclose(motion.limits, linkage.input_range, atol=limits_within)
    assert motion.period == linkage.period
    low, high = np.clip(linkage.input_range, -15, 15)
    phi = np.append(np.linspace(low, high, 203)[1:-1], np.clip([-1, np.pi - 1], *motion.limits))
    phi = np.clip(phi, low, high)
    for flip in (x for dyad in motion.chain.solutions for x in getattr(dyad, "flips", ())):
        phi = phi[np.abs(wrap(phi - flip.angle, flip.period)) >= margin * flip.happens]
    links = [len(linkage.links) - 1] if linkage.spherical else range(2, len(linkage.links))
    with np.errstate(all="ignore"):
        for link in links:
            exact = linkage.transfer(phi, link, 0)[0]
            np.testing.assert_allclose(motion.turn(phi, link), exact, atol=angles_within)
        assert np.isnan(motion.turn(high + 0.01, 1)) == (linkage.period == np.inf)


@pytest.mark.parametrize("linkage", LINKAGES)
def test_the_sampled_motion_agrees_with_the_exact_one(linkage):
    assert_same_motion(linkage, 1e-5, 5e-3)


def slider_settings(count, seed):
    """Six-bars of whole lengths, most with a change point in the first loop, and some of any."""
    random, designs = np.random.default_rng(seed), [resizing(x) for x in SIX_BARS]
    while count:
        design, sliders = designs[count % len(designs)]
        values = {s.name: float(random.integers(1, 7)) for s in sliders}
        values |= {s.name: float(random.integers(-2, 3)) for s in sliders if "offset" in s.name}
        if "length_AG" in values:
            values["length_AG"] += values["length_AD"]
        a, b, d = (values[f"length_{line}"] for line in ("AB", "BC", "AD"))
        if count % 5:
            values["length_DC"] = abs(random.choice([a + b - d, a + d - b, b + d - a])) or 1.0
        else:
            values = {name: x + random.uniform(-0.5, 0.5) for name, x in values.items()}
        try:
            with np.errstate(all="ignore"):
                linkage = design(**values)
        except ValueError:
            continue
        count -= 1
        yield linkage


@pytest.mark.parametrize(("count", "seed"), [(30, 0), pytest.param(300, 1, marks=pytest.mark.slow)])
def test_they_agree_over_the_sliders_settings(count, seed):
    for linkage in slider_settings(count, seed):
        # Within 0.001 rad of a change point, the picture shows the pose at that distance.
        assert_same_motion(linkage, 2e-4, 0.02, margin=1e-3)


def test_a_later_loop_repeats_only_with_the_doubled_period_of_the_first():
    lengths = {"AB": 2, "AD": 4.5, "AG": 6.5, "BC": 3.5, "DC": 3, "DE": 7, "EF": 4, "GF": 5}
    design, _ = resizing(SIX_BARS[0])
    linkage = design(**{f"length_{line}": float(x) for line, x in lengths.items()})
    with np.errstate(all="ignore"):
        found = sampled(linkage).points(-np.pi / 2)["F"]
    assert tuple(found) == pytest.approx((10.19, 3.37), abs=0.005)


def test_it_says_when_there_are_too_many_change_points():
    """Gears drive a parallelogram three times as fast, so it has six change points in a turn."""
    joints = {"O": (-4, 0), "W": (-1, 0), "A": (0, 0), "B": (0, 1), "C": (3, 1), "D": (3, 0)}
    linkage = Linkage(joints, ["OAD", "OW", "WAB", "BC", "CD"], gears={"W": "OA"})
    with pytest.raises(ValueError, match="more than 4 change points"):
        sampled(linkage)


def test_a_triad_cannot_have_sliders():
    joints = dict(next(random_linkages(TRIAD, 1, seed=0)).joints)
    with Tape() as tape, pytest.raises(ValueError, match="two-link groups"):
        Linkage(joints | {"B": (tape.input("x"), 1.0)}, TRIAD)
