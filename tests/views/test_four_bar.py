"""The four-bar's view draws the four-bar's own input angle, within the range that it reaches."""

import numpy as np
import pytest

from getriebe import FourBar
from getriebe.views.four_bar import live, skeleton_at


@pytest.mark.parametrize(
    ("lengths", "period", "drawn"), [((1, 3, 3, 4), 360, 40), ((1, 3, 2, 4), 720, 400)]
)
def test_a_crank_is_followed_through_one_period(lengths, period, drawn):
    run = live(FourBar(*lengths), np.radians(400))
    assert not run.limited
    assert np.degrees([run.held, *run.angles[[0, -1]]]) == pytest.approx([drawn, 0, period])


@pytest.mark.parametrize("circuit", [1, -1])
def test_a_rocking_input_stops_at_its_dead_points_and_is_sampled_densely_there(circuit):
    linkage = FourBar(3, 1, 3.5, 4, circuit=circuit)
    (low, high), run = linkage.input_ranges[0], live(linkage, circuit * 3.0)
    assert run.limited and run.held == pytest.approx(high if circuit > 0 else low)
    assert run.angles[[0, -1]] == pytest.approx([low, high])
    assert np.diff(run.angles)[0] < 0.01 * np.diff(run.angles).max()


def test_the_solid_form_gets_the_four_bars_points():
    linkage = FourBar(1, 2.5, 2.5, 2, point=(5, 0))
    pose = linkage.pose(2.0)
    found = skeleton_at(linkage, 2.0)
    assert found.roles == ["frame", "driver", "coupler", "output"]
    np.testing.assert_allclose(list(found.now.values()), list(pose))
