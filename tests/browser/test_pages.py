"""Every page of the built book."""

import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.chromium import LIVE_PAGES, PAGES, RAW_MARKUP, SITE, settle, slide
from tests.browser.sliders import TO_BOTH_ENDS
from tests.released import assert_released


def typeset(page):
    page.evaluate("window.MathJax?.startup?.promise")
    return page


@pytest.mark.parametrize("name", LIVE_PAGES)
def test_every_slider_goes_to_both_ends(read, name):
    players = read(name).locator(".getriebe-player").all()
    assert players
    assert [fault for player in players for fault in player.evaluate(TO_BOTH_ENDS)] == []


@pytest.mark.parametrize("name", PAGES)
def test_on_a_phone_nothing_is_cut_off_or_left_raw(read, name):
    page = typeset(read(name, viewport={"width": 375, "height": 700}))
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.locator("mjx-merror").count() == 0
    prose = page.locator("article").evaluate(
        """(article) => {
          for (const part of article.querySelectorAll("pre, code, script")) part.remove();
          return article.innerText;
        }"""
    )
    assert not re.findall(RAW_MARKUP, prose)


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", PAGES)
def test_axe_finds_nothing_in_the_content(read, name, theme):
    page = typeset(read(name, color_scheme=theme))
    # Axe would fetch the style sheets, which a page on disk may not.
    results = Axe().run(page, "article", {"resultTypes": ["violations"], "preload": False})
    assert results.violations_count == 0, results.generate_report()[:4000]


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(read, name):
    for link in (
        read(name).locator("article a[href]").evaluate_all("(all) => all.map((a) => a.href)")
    ):
        scheme, _, path, query, fragment = urlsplit(link)
        if scheme == "file":
            target = Path(url2pathname(path)).read_text(encoding="utf-8")
            assert not fragment or f'id="{fragment}"' in target, link
            assert all(f'"name":"{model}"' in target for model in parse_qs(query).get("model", []))


@pytest.mark.parametrize(
    "options", [{"java_script_enabled": False}, {}], ids=["no scripts", "print"]
)
def test_a_still_picture_stands_in(read, options):
    page = read("254-spherical-geneva", **options)
    if not options:
        expect(page.locator(".getriebe-player noscript")).to_have_count(0)
        expect(page.locator(".getriebe-player img").first).to_be_hidden()
        page.emulate_media(media="print")
    for player in page.locator(".getriebe-player").all():
        assert player.locator("img").first.bounding_box()["height"] > 100
    expect(page.locator("article input:visible, article button.play:visible")).to_have_count(0)


def test_pictures_follow_the_theme(read):
    def ink(theme):
        page = read("254-spherical-geneva", color_scheme=theme)
        labels = (page.locator(f".getriebe-{kind} text").last for kind in ("picture", "player"))
        return {label.evaluate("(text) => getComputedStyle(text).fill") for label in labels}

    assert ink("light").isdisjoint(ink("dark"))


def test_it_works_from_a_sub_path_of_a_server(read, visit):
    handler = partial(SimpleHTTPRequestHandler, directory=SITE.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            page = visit(f"http://127.0.0.1:{server.server_port}/html/")
            page.locator(".getriebe-cards a").first.click()
            player = page.locator(".getriebe-player").first
            slide(player, "slots", 3)
            expect(player).to_contain_text("3.7913")
            typeset(page).wait_for_load_state("networkidle")
        finally:
            server.shutdown()


def test_a_link_scrolls_to_its_model(read):
    page = typeset(read("254-spherical-geneva", "?model=geneva-design&slots=3"))
    settle(page)
    expect(page.locator("#model-geneva-design input[name=slots]")).to_have_value("3")
    expect(page.locator("#model-geneva-design")).to_be_in_viewport(ratio=0.9)


def test_the_finder_filters(read):
    page = read("finder")
    cards = page.locator(".getriebe-cards li:visible strong")
    assert cards.count() == read("intro").locator(".getriebe-cards a svg").count() > 15
    page.get_by_label("Task").select_option("dwell")
    assert cards.count() == 2
    page.get_by_label("Space").select_option("planar")
    expect(cards).to_contain_text(["Cycloid"])
    page.get_by_label("Links").select_option("6")
    expect(page.locator(".getriebe-finder")).to_contain_text("No mechanism")


@pytest.mark.parametrize("word", ["Malteserkreuz", "Rast"])
def test_the_search_finds_german_terms(read, visit, word):
    # From disk the search cannot fetch its previews, and says so on the console.
    page = visit((SITE / "search.html").as_uri() + f"?q={word}", lenient=True)
    expect(page.locator("#search-results")).to_contain_text("Glossary")
    expect(page.locator("#search-results")).to_contain_text("Geneva")


def test_the_names_in_links_stay(read):
    names = """(roots) => roots.flatMap(({ id, player }) =>
      player.model.sliders.map(({ name, unit }) =>
        `${id.replace("-", "=")}&${name} ${unit}`.trim()))"""
    players = {page: read(page).locator(".getriebe-player") for page in LIVE_PAGES}
    links = (
        f"{page}?{line}" for page, found in players.items() for line in found.evaluate_all(names)
    )
    assert_released("link", links)
