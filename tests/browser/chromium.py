"""Starting Chromium, and watching what a page does."""

import shutil
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).parents[2]
SITE = ROOT / "_build" / "html"
PAGES = sorted(path.stem for path in (ROOT / "book").iterdir() if path.suffix in (".md", ".ipynb"))
LIVE_PAGES = sorted(path.stem for path in (ROOT / "book").glob("*.ipynb"))

HOW_TO_GET_IT = (
    "no Chromium on PATH: install it with `apt install chromium`, `brew install chromium` or "
    "from chromium.org, and put it on PATH"
)
# Mathematics or Markdown that was not rendered; A** is a joint of the second cognate.
RAW_MARKUP = r"\$|\\[(\[]|\B\*\*\w|_\{|```"
# In milliseconds, and generous: no test here is about speed.
PATIENCE = 120_000
READER = {"reduced_motion": "reduce", "viewport": {"width": 1400, "height": 1000}}
NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def executable():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    return playwright.chromium.launch(executable_path=executable(), args=["--disable-gpu", *quiet])


def address(name):
    path = SITE / "book" / f"{name}.html"
    assert path.exists(), "the site is not built: run `make book` first"
    return path.as_uri()


def watch(page):
    """A list that collects the page's errors, and its requests to any other machine."""
    faults = []

    def requested(request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
            faults.append(f"outside request: {request.url}")

    page.on("request", requested)
    page.on("pageerror", lambda error: faults.append(error.stack or str(error)))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    return faults


def typeset(page):
    page.evaluate("window.MathJax?.startup?.promise")
    return page


def settle(page):
    page.evaluate(NEXT_FRAME)


def slide(player, name, value):
    player.locator(f"input[name={name}]").fill(str(value))
    settle(player.page)


def values(player):
    return player.evaluate("(element) => element.player.values")


def picture(player):
    settle(player.page)
    return (
        player.locator("svg")
        .first.locator("path")
        .evaluate_all("(paths) => paths.map((path) => path.getAttribute('d')).join()")
    )


def more(player):
    player.get_by_role("button", name="More", expanded=False).evaluate_all("(x) => x[0]?.click()")
    return player


def saved(player, label):
    with player.page.expect_download() as download:
        more(player).get_by_role("button", name=label).click()
    return download.value.path().read_text(encoding="utf-8-sig")
