"""What the built book does as a whole: print, themes, links, the finder and the search."""

import io
import re
import subprocess
import sys
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.metadata import version

import pytest
import trimesh
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.chromium import LIVE_PAGES, ROOT, SITE, address, settle, slide, typeset


def test_without_scripts_a_still_picture_stands_in(read):
    page = read("254-spherical-geneva", java_script_enabled=False)
    for player in page.locator(".getriebe-player").all():
        assert player.locator("img").first.bounding_box()["height"] > 100
    expect(page.locator("article input:visible, article button.play:visible")).to_have_count(0)


@pytest.mark.slow
def test_printing_shows_the_readers_setting_and_no_controls(read):
    page = typeset(read("230-cycloid-dwell", "?model=cycloid&lobes=7&planet_radius=31.25"))
    printed = PdfReader(io.BytesIO(page.pdf(format="A5")))
    words = " ".join(" ".join(sheet.extract_text() for sheet in printed.pages).split())
    # The ring's radius; a tick of the last model, which was never on screen; a long line's end.
    assert "218.750" in words and "b) least deviation" in words and 'times better")' in words
    assert "Reset" not in words and "Play" not in words
    page.emulate_media(media="print")
    expect(page.locator("article input[type=range]:visible")).to_have_count(0)


@pytest.mark.slow
def test_the_pdf_has_contents_and_page_numbers(browser, tmp_path):
    pages = (SITE / "book" / f"{name}.html" for name in ("reading", "workbench"))
    tool, target = ROOT / "book/_tools/pdf.py", tmp_path / "book.pdf"
    subprocess.run([sys.executable, tool, *pages, "--output", target], check=True)
    contents, *sheets = (sheet.extract_text() for sheet in PdfReader(target).pages)
    assert [sheet.split()[-1] for sheet in sheets] == [str(k + 1) for k in range(len(sheets))]
    for heading in ("Mobility", "Workbench", "Go spherical"):
        assert heading in sheets[int(re.search(rf"{heading}\s*(\d+)", contents)[1]) - 1]


def test_the_download_holds_the_notebooks_and_a_wheel_of_this_code(read):
    link = read("coursework").locator("article a[download]").get_attribute("href")
    bundle = zipfile.Path(SITE / "book" / link, "getriebe-notebooks/")
    notebooks = [file for file in bundle.iterdir() if file.suffix == ".ipynb"]
    assert {file.stem for file in notebooks} == set(LIVE_PAGES)
    for notebook in notebooks:
        assert not re.search(r"\]\([\w-]+\.(md|ipynb)", notebook.read_text("utf-8"))
    name = re.match(r"\./(.*\.whl)", (bundle / "requirements.txt").read_text())[1]
    wheel, source = (
        zipfile.ZipFile(io.BytesIO((bundle / name).read_bytes())),
        "getriebe/__init__.py",
    )
    assert wheel.read(source) == (ROOT / source).read_bytes()


def test_a_model_alone_fills_an_iframe(visit, tmp_path):
    source = address("254-spherical-geneva") + "?model=geneva-design&amp;slots=3&amp;alone=1"
    (tmp_path / "slide.html").write_text(f'<iframe src="{source}" width=900 height=500></iframe>')
    frame = visit((tmp_path / "slide.html").as_uri()).frame_locator("iframe")
    expect(frame.locator("input[name=slots]:visible")).to_have_value("3")
    expect(frame.locator("h1:visible")).to_have_count(0)
    box = frame.locator(".getriebe-live:visible").bounding_box()
    assert (box["width"], box["height"]) == (900, 500)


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


def test_the_front_page_moves_and_has_a_card_for_each_description(read):
    page = read("intro", reduced_motion="no-preference")
    expect(page.locator(".getriebe-player canvas")).to_be_in_viewport()
    page.wait_for_function("document.querySelector('input[name=phi]').value > -25")
    cards = page.locator(".getriebe-cards a").all()
    assert len(cards) == 5 and all(card.bounding_box()["width"] > 200 for card in cards)


@pytest.mark.parametrize("name", LIVE_PAGES[:4])
def test_a_chapter_offers_its_parts_to_print(name):
    page = (SITE / "book" / f"{name}.html").read_text("utf-8")
    bundle = zipfile.ZipFile(SITE / "book" / re.search(r'href="([^"]*-stl.zip)"', page)[1])
    words, *parts = bundle.namelist()
    assert "has been printed yet" in bundle.read(words).decode() and "not been printed yet" in page
    meshes = [trimesh.load(bundle.open(part), "stl") for part in parts]
    assert len(meshes) >= 5 and all(mesh.is_volume for mesh in meshes)
    assert max(trimesh.util.concatenate(meshes).extents) == pytest.approx(150, rel=0.02)


def test_the_finder_filters(read):
    page = read("finder")
    cards = page.locator(".getriebe-cards li:visible strong")
    assert cards.count() > 25
    jansen = page.get_by_role("link", name="Jansen").get_attribute("href")
    assert jansen == "classic-linkages.html?model=linkage-7"
    page.get_by_label("Task").select_option("dwell")
    assert cards.count() >= 3
    page.get_by_label("Space").select_option("planar")
    expect(cards).to_contain_text(["Planar Geneva", "Cycloid"])
    page.get_by_label("Links").select_option("6")
    expect(page.locator(".getriebe-finder")).to_contain_text("No mechanism")


@pytest.mark.parametrize("word", ["Malteserkreuz", "Rast"])
def test_the_search_finds_german_terms(visit, word):
    # From disk the search cannot fetch its previews, and says so on the console.
    page = visit((SITE / "search.html").as_uri() + f"?q={word}", lenient=True)
    expect(page.locator("#search-results")).to_contain_text("Glossary")
    expect(page.locator("#search-results")).to_contain_text("Geneva")


@pytest.mark.parametrize("words", ["Grashof", "universal joint"])
def test_the_search_puts_the_explanation_first(visit, words):
    page = visit((SITE / "search.html").as_uri() + f"?q={words}", lenient=True)
    expect(page.locator("#search-results li a").first).to_contain_text(
        re.compile("six-bars|Position, velocity")
    )


@pytest.mark.parametrize(
    ("address", "thing"),
    [
        ("figure-3", "svg"),
        ("table-1", "table"),
        ("equation-7", "mjx-container"),
        ("exercise-2", "a"),
    ],
)
def test_a_permalink_brings_the_thing_itself_into_view(read, address, thing):
    page = typeset(read("230-cycloid-dwell"))
    page.locator(f'article a[href="#{address}"]').last.click()
    found = page.locator(f"{thing}#{address}, #{address} {thing}:visible").first
    expect(found).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".getriebe-edition")).to_contain_text(version("getriebe"))
