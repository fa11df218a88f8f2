import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from getriebe.drawing import assets
from tests.browser import chromium

expect.set_options(timeout=chromium.PATIENCE)


@pytest.fixture(scope="package")
def browser():
    if not chromium.executable():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.HOW_TO_GET_IT)
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture(scope="package")
def usual_page(browser):
    """A new page costs a second, so tests without wishes of their own share this one."""
    page = browser.new_context(**chromium.READER).new_page()
    return page, chromium.watch(page)


@pytest.fixture
def visit(browser, usual_page):
    """Opens an address. Any error or outside request then fails the test, unless `lenient`."""
    faults = []
    with ExitStack() as contexts:

        def open_page(address, lenient=False, **options):
            if options or lenient or faults:
                context = contexts.enter_context(browser.new_context(**chromium.READER | options))
                page = context.new_page()
                found = chromium.watch(page)
            else:
                page, found = usual_page
                found.clear()
                page.emulate_media(media="null", color_scheme="light")
                contexts.callback(page.goto, "about:blank")
            faults.append([] if lenient else found)
            page.set_default_timeout(chromium.PATIENCE)
            page.goto(address)
            return page

        yield open_page
    assert not any(faults), faults


@pytest.fixture
def read(visit):
    """Opens a page of the built book, from disk."""
    return lambda name, query="", **options: visit(chromium.address(name) + query, **options)


@pytest.fixture
def show(visit, tmp_path):
    """Shows a widget on a bare page, and gives its element. Most tests read a diagram's lines."""

    def show_widget(widget, query="", form="diagram", **options):
        if widget.has_trait("form"):
            widget.form = form
        (tmp_path / "page.html").write_text(
            f'<!doctype html><meta charset="utf-8"><style>{assets.live_css()}</style>'
            f"{widget._repr_mimebundle_()[0]['text/html']}<div style='height: 4000px'></div>"
            f"<script>{assets.site_script()}</script>",
            encoding="utf-8",
        )
        page = visit((tmp_path / "page.html").as_uri() + query, **options)
        chromium.settle(page)
        return page.locator(".getriebe-player, .getriebe-question")

    return show_widget
