"""The two calculators, as a student uses them."""

import csv

import numpy as np
import pytest
from playwright.sync_api import expect

from getriebe import FourBar, SliderCrank
from tests.browser.chromium import SITE, address, saved, settle, typeset


def number(player, label):
    """The text of the readout with this label."""
    settle(player.page)
    words = player.locator(".getriebe-readouts > :not([hidden]) > span").all_text_contents()
    return words[words.index(label) + 1].replace("−", "-")


def enter(player, **values):
    for name, value in values.items():
        field = player.locator(f".getriebe-slider:has([name={name}]) input.value")
        field.fill(str(value))
        field.press("Enter")
    settle(player.page)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "title"),
    [
        ("search.html", "Four-bar calculator"),
        ("book/glossary.html", "Slider-crank calculator"),
        ("book/kinematics.html", "Four-bar calculator"),
    ],
)
def test_each_is_one_click_from_the_sidebar_and_opens_at_rest(visit, start, title):
    page = visit((SITE / start).as_uri(), reduced_motion="no-preference")
    page.locator(".bd-docs-nav").get_by_role("link", name=title).click()
    model = title.lower().replace(" ", "-")
    page.wait_for_url(f"{address('kinematics')}?model={model}&phi=60")
    player = typeset(page).locator(f"#model-{model}")
    expect(player.locator("svg").first).to_be_in_viewport()
    expect(player.locator("button.play")).to_have_text("Play")


def test_a_link_states_a_slider_crank_problem(read):
    query = "?model=slider-crank-calculator&crank=50&rod=200&offset=20&phi=60&speed=100"
    player = read("kinematics", query).locator("#model-slider-crank-calculator")
    expect(player).to_contain_text("223.64")
    velocity = SliderCrank(50, 200, 20).at(np.radians(60), speed=100).velocity("B")[0]
    assert (number(player, "rB, x"), number(player, "vB, x")) == ("223.64", f"{velocity:.2f}")
    enter(player, rod=20)
    expect(player).to_contain_text("out of reach")
    assert number(player, "rB, x") == "–"
    enter(player, phi=150)
    assert float(number(player, "rB, x")) == pytest.approx(np.sqrt(375) - np.sqrt(1875), 1e-5)


@pytest.mark.parametrize("unit", [0.001, 1250])
def test_typed_values_give_the_numbers_and_the_csv_of_at(read, unit):
    player = read("kinematics").locator("#model-four-bar-calculator")
    sizes = {"crank": unit, "coupler": 3 * unit, "rocker": 2.5 * unit, "frame": 4 * unit}
    rates = {"speed": -314.16, "acceleration": -5000}
    enter(player, **sizes, **rates, point_distance=2 * unit, point_angle=-20, phi=-30)
    linkage = FourBar(**sizes, point=(2 * unit, np.radians(-20)))
    state = linkage.at(np.radians(np.arange(361)), **rates)
    assert float(number(player, "rK, y")) == pytest.approx(state.position("K")[330, 1], 1e-4)
    assert float(number(player, "aB, x")) == pytest.approx(state.acceleration("B")[330, 0], 1e-4)

    headings, *rows = csv.reader(saved(player, "Save CSV").splitlines())
    columns = dict(zip(headings, np.array(rows, float).T, strict=True))
    assert len(columns) == 1 + 2 * 3 + 3 * 6
    assert columns["θ1 (°)"] == pytest.approx(np.arange(361))
    assert columns["rocker: α (rad/s²)"] == pytest.approx(state.alpha("B0B"))
    assert columns["Ky: v (length/s)"] == pytest.approx(state.velocity("K")[:, 1])
