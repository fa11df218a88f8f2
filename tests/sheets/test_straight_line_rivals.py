"""What the straight-line chapter says when it compares linkages."""

from dataclasses import replace

import numpy as np
import pytest

from getriebe import MeyerZurCapellen, straightness
from getriebe.sheets import straight_line as sheet
from getriebe.sheets.straight_line.rivals import families, watt

GUIDE = MeyerZurCapellen()
SWEEP = GUIDE.design(sheet.LENGTH, sheet.TOLERANCE).crank_sweep


@pytest.fixture(scope="module")
def rivals():
    return sheet.rivals(GUIDE, 150, SWEEP)


def touches(rival):
    """How often the path goes to an edge of its band, the two edges alternately."""
    off = rival.along_line().y
    edges = np.sign(off[np.abs(off) > 0.998 * off.max()])
    return 1 + np.count_nonzero(np.diff(edges))


def test_every_rival_but_the_first_is_a_minimax_design(rivals):
    # By Chebyshev's alternation theorem, this marks the least band.
    assert [touches(rival) for rival in rivals] == [3, 7, 7, 6]
    assert [rival.length for rival in rivals] == pytest.approx([150] * 4)
    assert [rival.band for rival in rivals] == pytest.approx([0.75, 0.076, 0.076, 0.096], abs=5e-4)


def test_the_deviation_diagram_of_earlier_notebooks_still_works(rivals):
    assert sheet.deviations(rivals).figure().axes


def test_no_other_frame_or_line_makes_watts_linkage_straighter():
    best = watt()
    for stretch, tilt in 1e-4 * np.random.default_rng(5).normal(size=(30, 2)):
        linkage = replace(best.linkage, frame=best.linkage.frame + stretch)
        assert best._replace(linkage=linkage, inclination=best.inclination + tilt).band > best.band


def test_what_the_table_says(rivals):
    six, minimax, chebyshev, watts = rivals
    assert 9.5 < six.band / minimax.band < six.band / chebyshev.band < 10
    assert chebyshev.envelope.x < minimax.envelope.x and chebyshev.envelope.y < minimax.envelope.y
    assert chebyshev.speed_ratio > minimax.speed_ratio
    assert chebyshev.min_transmission < minimax.min_transmission < six.min_transmission
    on_line = np.degrees([rival.transmission_on_line for rival in rivals])
    assert on_line == pytest.approx([59.0, 62.8, 52.8, 63.1], abs=0.05)
    assert max(rivals, key=lambda rival: rival.speed_ratio) is watts
    assert max(rivals, key=lambda rival: rival.envelope.y) is watts
    assert [rival.turns_fully for rival in rivals] == [True, True, True, False]
    middles = [np.ptp(rival.along_line().y[135:226]) for rival in rivals]
    assert np.argmin(middles) == 0


def test_each_kind_gets_straighter_if_it_may_be_larger(rivals):
    larger = [
        sheet.rivals(GUIDE, 150, np.radians(100))[0],
        *sheet.rivals(GUIDE, 150, np.radians(120))[1:3],
        watt(coupler=0.65).scaled(150),
    ]
    assert [rival.band for rival in larger] == pytest.approx([0.066, 0.013, 0.014, 0.074], abs=5e-4)
    for one, other in zip(rivals, larger, strict=True):
        assert one.envelope.norm() < other.envelope.norm()
    assert min(larger, key=lambda rival: rival.envelope.norm()) is larger[2]


@pytest.mark.parametrize("degrees", [60, 163, 209, 250])
def test_the_minimax_design_at_no_inclination_finds_chebyshevs_proportions(degrees):
    linkage = MeyerZurCapellen(1).optimised(np.radians(degrees))
    assert 3 * linkage.frame - 1 == pytest.approx(2 * linkage.coupler, abs=1e-4)
    assert (linkage.coupler == pytest.approx(2.5, abs=0.005)) == (degrees == 209)


def test_what_the_chart_says():
    six_points, minimax = families(150, SWEEP)
    assert {touches(rival) for rival in minimax} == {7}
    gains = [one.band / other.band for one, other in zip(six_points, minimax, strict=True)]
    assert (round(min(gains)), round(max(gains))) == (7, 13)
    for one, other in zip(six_points, minimax, strict=True):
        assert one.inclination == other.inclination
        assert 0 < np.degrees(one.min_transmission - other.min_transmission) < 5
        assert other.envelope.norm() < one.envelope.norm()
    assert (np.diff([rival.min_transmission for rival in minimax]) > 0).all()
    for row in (six_points, minimax):
        sizes = np.array([rival.envelope.norm() for rival in row])
        smallest = sizes.argmin()
        assert np.degrees(row[smallest].inclination) == pytest.approx(-15, abs=3)
        assert (np.diff(sizes[: smallest + 1]) < 0).all() and (np.diff(sizes[smallest:]) > 0).all()


def test_a_larger_inclination_beats_the_three_crank_rockers(rivals):
    guide = MeyerZurCapellen(0.75)
    linkage = guide.optimised(SWEEP)
    band = 150 * straightness(linkage, rivals[0].start, rivals[0].end)[0]
    mu = linkage.min_transmission_angle
    assert f"{np.degrees(guide.inclination):.0f} {band:.3f} {np.degrees(mu):.1f}" == "23 0.070 43.8"
    assert all(band < rival.band and mu > rival.min_transmission for rival in rivals[:3])


def test_what_it_costs(rivals):
    six, exact = rivals[:2]
    assert list(six.envelope) == pytest.approx([268, 331], abs=0.5)
    assert six.speed_ratio == pytest.approx(0.5, abs=0.05)
    assert round(np.degrees(np.ptp(six.linkage.coupler_angle(six.angles)[0]))) == 27
    made = replace(exact.linkage, rocker=exact.linkage.rocker + 0.2)
    across = [-np.sin(exact.inclination), np.cos(exact.inclination)]
    wanted, found = (one.path(exact.angles)[0] @ across for one in (exact.linkage, made))
    assert np.mean(found - wanted) == pytest.approx(0.24, abs=0.005)
    assert exact._replace(linkage=made).band == pytest.approx(np.ptp(found), rel=1e-3)
