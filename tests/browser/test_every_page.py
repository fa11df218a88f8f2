"""What must hold on every page of the built book. All checks of a page share one load."""

import json
import re
from pathlib import Path
from urllib.parse import parse_qs, urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.book.notebooks import BOOK, models
from tests.browser import chromium, twins
from tests.browser.sliders import TO_BOTH_ENDS
from tests.released import assert_released, released


@pytest.fixture(
    scope="module",
    params=[pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in chromium.PAGES],
)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def loaded(browser, name):
    with browser.new_context(**chromium.READER) as context:
        page = context.new_page()
        page.set_default_timeout(chromium.PATIENCE)
        faults = chromium.watch(page)
        page.goto(chromium.address(name))
        yield chromium.typeset(page), faults


@pytest.fixture
def page(loaded):
    page, faults = loaded
    yield page
    assert not faults


def players(page):
    return page.locator(".getriebe-player").all()


def test_the_players_draw_what_python_draws(page, name):
    in_python = models(BOOK / f"{name}.ipynb") if name in chromium.LIVE_PAGES else []
    random = np.random.default_rng(7)
    for player, (model, values) in zip(players(page), in_python, strict=True):
        for setting in ({}, twins.another_setting(model, values, random)):
            shown = json.loads(player.evaluate(twins.SHOWN, setting))
            assert {key: shown["values"][key] for key in setting} == pytest.approx(setting)
            twins.assert_twins(shown, model)


def test_every_slider_goes_to_both_ends(page):
    assert [fault for player in players(page) for fault in player.evaluate(TO_BOTH_ENDS)] == []


def test_the_names_in_links_stay(page, name):
    lines = page.locator(".getriebe-player").evaluate_all(
        """(roots) => roots.flatMap(({ id, player }) => player.model.sliders.map(
          ({ name, unit }) => `${id.replace("-", "=")}&${name} ${unit}`.trim()))"""
    )
    assert_released("link", (f"{name}?{line}" for line in lines), starting=f"{name}?")
    assert {line.partition("?")[0] for line in released("link")} <= set(chromium.PAGES)


def test_links_lead_somewhere(page):
    for link in page.locator("article a[href]").evaluate_all("(all) => all.map((a) => a.href)"):
        scheme, _, path, query, fragment = urlsplit(link)
        if scheme == "file":
            target = Path(url2pathname(path)).read_text(encoding="utf-8")
            assert not fragment or f'id="{fragment}"' in target, link
            assert all(f'"name":"{model}"' in target for model in parse_qs(query).get("model", []))


def test_nothing_is_left_raw(page):
    assert page.locator("mjx-merror").count() == 0
    prose = page.locator("article").evaluate(
        """(article) => {
          const copy = article.cloneNode(true);
          const unread = "pre, code, script, noscript, svg, mjx-container";
          for (const part of copy.querySelectorAll(unread)) part.replaceWith("x");
          for (const part of copy.querySelectorAll(".getriebe-live span")) part.after(" ");
          return copy.textContent;
        }"""
    )
    assert not re.findall(chromium.RAW_MARKUP, prose)


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_axe_finds_nothing_in_the_content(page, theme):
    page.emulate_media(color_scheme=theme)
    expect(page.locator("html")).to_have_attribute("data-theme", theme)
    # Axe would fetch the style sheets, which a page on disk may not.
    options = {"resultTypes": ["violations"], "preload": False}
    # The themes differ in their colours alone.
    options |= {"runOnly": ["color-contrast", "link-in-text-block"]} if theme == "dark" else {}
    # The insides of a drawing or a formula are hidden from assistive tools, yet slow axe down.
    emptied = page.evaluate_handle(
        """() => [...document.querySelectorAll("svg[role=img], [role=img] svg, mjx-math")].map(
          (whole) => [whole, [...whole.children].map((part) => whole.removeChild(part))])"""
    )
    results = Axe().run(page, "article", options)
    emptied.evaluate("(all) => all.forEach(([whole, parts]) => whole.append(...parts))")
    assert results.violations_count == 0, results.generate_report()[:4000]


def test_on_a_phone_nothing_is_cut_off(page):
    page.set_viewport_size({"width": 375, "height": 700})
    chromium.settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    overflowing = page.locator(".getriebe-player").evaluate_all(
        """(roots) => roots.filter(({ player, firstChild: box }) => {
          player.draw();
          return box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
        }).map(({ id }) => id)"""
    )
    page.set_viewport_size(chromium.READER["viewport"])
    assert overflowing == []
