"""Users' own mechanisms, which no page of the book shows."""

import numpy as np
import pytest
from playwright.sync_api import expect

import getriebe
from getriebe import FourBar, Linkage, SphericalFourBar, explore
from tests.browser.sliders import TO_BOTH_ENDS
from tests.mechanisms.linkage import examples

MECHANISMS = {
    "kite": FourBar(1, 2, 2, 1, point=(1, 0.5)),
    "micrometres": FourBar(3e-6, 2e-6, 2.5e-6, 4e-6, point=(1e-6, 1)),
    "placed": FourBar(4000, 1000, 3500, 4200, (900, 1), -1, origin=(5000, 1), frame_angle=1),
    "obtuse": SphericalFourBar(*np.radians([160, 30, 140, 60])),
    "steep line": getriebe.MeyerZurCapellen(1.45),
    "no offset": getriebe.CycloidDwell(5, 20, 0),
    "slender": getriebe.EllipticalGears(50, 0.9),
    "no dwell": getriebe.SphericalGeneva(3, 0, 6),
    "parallelogram": Linkage(
        {"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}, ["AD", "AB", "BC", "CD"]
    ),
    "lone crank": Linkage({"A": (0, 0), "B": (2, 0)}, ["A", "AB"]),
    "cylinder": examples.boom(),
    "endless gears": examples.geared_five_bar(2**0.5),
    "locomotive": examples.locomotive(),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", MECHANISMS)
def test_every_slider_goes_to_both_ends(show, name):
    assert show(explore(MECHANISMS[name])).evaluate(TO_BOTH_ENDS) == []


def test_a_slider_that_can_have_no_effect_yet_says_why(show):
    expect(show(explore(FourBar(1, 3, 3, 4)))).to_contain_text("K lies on A")
