"""Users' own mechanisms, which no page of the book shows."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

import getriebe
from getriebe import FourBar, Linkage, SphericalFourBar, explore
from tests.browser import twins
from tests.browser.sliders import TO_BOTH_ENDS
from tests.mechanisms.linkage import examples, test_construction, test_sampled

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
    "slider-crank out of reach at zero": getriebe.SliderCrank(3, 2, 2.5),
    "slot": test_construction.slotted_lever(),
    "cylinder as drive": test_construction.boom(),
    "rack": test_construction.rocking_rack(),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", MECHANISMS)
def test_every_slider_goes_to_both_ends(show, name):
    assert show(explore(MECHANISMS[name])).evaluate(TO_BOTH_ENDS) == []


def test_a_slider_that_can_have_no_effect_yet_says_why(show):
    expect(show(explore(FourBar(1, 3, 3, 4)))).to_contain_text("K lies on A")


def assert_page_agrees_with_python(player, widget, setting):
    # A typed value may lie beyond the slider's range.
    for name, value in setting.items():
        field = player.locator(f".getriebe-slider:has(input[name={name}]) input.value")
        field.fill(str(value))
        field.press("Enter")
    shown = json.loads(player.evaluate(twins.SHOWN, {}))
    assert {name: shown["values"][name] for name in setting} == pytest.approx(setting)
    twins.assert_twins(shown, widget._model)


def test_the_page_follows_a_later_loop_through_a_doubled_period(show):
    lengths = {"AB": 2, "AD": 4.5, "AG": 6.5, "BC": 3.5, "DC": 3, "DE": 7, "EF": 4, "GF": 5}
    widget = explore(test_sampled.SIX_BARS[0])
    setting = {f"length_{line}": length for line, length in lengths.items()} | {"phi": -90}
    assert_page_agrees_with_python(show(widget), widget, setting)


@pytest.mark.parametrize("name", ["slot", "cylinder as drive", "rack"])
def test_the_page_draws_slots_cylinders_and_racks_as_python_does(show, name):
    widget = explore(MECHANISMS[name])
    last, value = list(widget.values.items())[-1]
    assert_page_agrees_with_python(show(widget), widget, {last: round(value + 0.2, 1), "phi": 0.5})
