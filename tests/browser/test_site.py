"""What the built book does as a whole: print, themes, links, the finder and the search."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import SITE, settle, slide, typeset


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
    page = read("254-spherical-geneva")

    def ink(theme):
        page.emulate_media(color_scheme=theme)
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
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
    assert cards.count() >= 3
    page.get_by_label("Space").select_option("planar")
    expect(cards).to_contain_text(["Cycloid"])
    page.get_by_label("Links").select_option("6")
    expect(page.locator(".getriebe-finder")).to_contain_text("No mechanism")


@pytest.mark.parametrize("word", ["Malteserkreuz", "Rast"])
def test_the_search_finds_german_terms(visit, word):
    # From disk the search cannot fetch its previews, and says so on the console.
    page = visit((SITE / "search.html").as_uri() + f"?q={word}", lenient=True)
    expect(page.locator("#search-results")).to_contain_text("Glossary")
    expect(page.locator("#search-results")).to_contain_text("Geneva")
