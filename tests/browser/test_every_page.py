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

from getriebe import explore
from getriebe.sheets.registry import showpiece
from tests.book.notebooks import BOOK, models, stored_snapshots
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


@pytest.mark.slow
def test_the_players_draw_what_python_draws(page, name):
    in_python = models(BOOK / f"{name}.ipynb") if name in chromium.LIVE_PAGES else []
    in_python += [(showpiece(), explore(showpiece()).values)] if name == "intro" else []
    random = np.random.default_rng(7)
    for player, (model, values) in zip(players(page), in_python, strict=True):
        for setting in ({}, twins.another_setting(model, values, random)):
            shown = json.loads(player.evaluate(twins.SHOWN, setting))
            assert {key: shown["values"][key] for key in setting} == pytest.approx(setting)
            twins.assert_twins(shown, model)


@pytest.mark.slow
def test_every_slider_goes_to_both_ends(page):
    assert [fault for player in players(page) for fault in player.evaluate(TO_BOTH_ENDS)] == []


def test_each_player_opens_with_the_readouts_that_the_notebook_stores(page, name):
    """This needs no run of the notebook; the slow test above compares the whole picture."""
    stored = stored_snapshots(BOOK / f"{name}.ipynb") if name in chromium.LIVE_PAGES else []
    live = [snapshot for snapshot in stored if snapshot.startswith("slider")]
    shown = [json.loads(player.evaluate(twins.SHOWN, {})) for player in players(page)]
    assert all(panel["paths"] for one in shown for panel in one["panels"])
    for one, snapshot in zip(shown, live, strict=name != "intro"):
        readouts = re.findall(r"^readout .* = (.*)$", snapshot, re.MULTILINE)
        assert len(one["panels"]) == snapshot.count("\npanel ")
        for words, expected in zip(one["readouts"][1::2], readouts, strict=True):
            twins.assert_reads(words, expected, one)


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
            target = Path(url2pathname(path)).read_text("utf-8", errors="ignore")
            assert not fragment or f'id="{fragment}"' in target, link
            for model in parse_qs(query).get("model", []):
                kind, number = re.fullmatch(r"(.*?)(?:-(\d+))?", model).groups("1")
                assert target.count(f'"name":"{kind}"') >= int(number), link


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


@pytest.mark.slow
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


def test_on_a_laptop_no_code_is_cut_off(page):
    page.set_viewport_size({"width": 1280, "height": 700})
    cut = "(all) => all.filter((x) => x.scrollWidth > x.clientWidth).map((x) => x.textContent)"
    hidden = page.locator(".highlight pre").evaluate_all(cut)
    page.set_viewport_size(chromium.READER["viewport"])
    assert not hidden


def test_on_a_phone_nothing_is_cut_off(page):
    page.set_viewport_size({"width": 375, "height": 700})
    chromium.settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    overflowing = page.locator(".getriebe-player").evaluate_all(
        """(roots) => roots.filter(({ player, firstChild: box }) => {
          player.draw();
          const tooWide = (part) => part.scrollWidth > part.clientWidth;
          const fields = [...box.querySelectorAll("input.value")];
          return box.scrollHeight > box.clientHeight || [box, ...fields].some(tooWide);
        }).map(({ id }) => id)"""
    )
    out_of_reach = page.locator("div.math").evaluate_all(
        """(all) => all.filter((box) => {
          const { left, right } = box.getBoundingClientRect();
          const parts = [...box.querySelectorAll("mjx-c")];
          const edges = () => parts.map((part) => part.getBoundingClientRect());
          const start = Math.min(...edges().map((edge) => edge.left));
          box.scrollLeft = 1e4;
          return start < left - 1 || Math.max(...edges().map((edge) => edge.right)) > right + 1;
        }).map((box) => box.textContent)"""
    )
    page.set_viewport_size(chromium.READER["viewport"])
    assert overflowing == [] and out_of_reach == []


@pytest.mark.slow
@pytest.mark.parametrize("size", [(1366, 650), (375, 667)], ids=["laptop", "phone"])
def test_the_picture_is_in_sight_of_each_slider(page, size):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    chromium.settle(page)
    # The theme's side bars slide out of a narrow window.
    page.wait_for_function("document.getAnimations().every((one) => one.playState !== 'running')")
    hidden = page.locator(".getriebe-player").evaluate_all(
        """(roots) => roots.flatMap((root) => {
          root.player.draw();
          root.scrollIntoView({ behavior: "instant" });
          return [...root.querySelectorAll("input[type=range]")].filter((input) => {
            input.scrollIntoView({ behavior: "instant", block: "nearest" });
            const { x, y } = input.getBoundingClientRect();
            const picture = root.querySelector("svg").getBoundingClientRect();
            return picture.top < 40 || document.elementFromPoint(x + 30, y + 12) !== input;
          }).map((input) => `${root.id} ${input.name}`);
        })"""
    )
    page.set_viewport_size(chromium.READER["viewport"])
    assert hidden == []


def test_it_loads_no_script_that_it_does_not_need(page):
    has_formulas = page.locator("article .math").count() > 0
    assert page.locator("script[src*=mathjax]").count() == has_formulas
    assert page.evaluate("window.FontAwesome") is None
