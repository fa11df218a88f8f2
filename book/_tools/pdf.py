"""Prints the built site with Chromium, as one PDF with contents and page numbers."""

import argparse
import io
import shutil
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import NamedTuple

import yaml
from playwright.sync_api import Page, PdfMargins, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Destination

ROOT = Path(__file__).resolve().parents[2]
_MARGINS: PdfMargins = {"top": "16mm", "bottom": "20mm", "left": "16mm", "right": "16mm"}
# Prepares a page for printing: it removes links to local files and opens the folded solutions.
# It returns the page's title and the headings of its sections.
_FOR_PAPER = """async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  for (const link of document.querySelectorAll("a[href]")) {
    if (link.protocol === "file:") link.removeAttribute("href");
  }
  for (const folded of document.querySelectorAll("article details")) folded.open = true;
  return [...document.querySelectorAll("article section > :is(h1, h2)")].map(
    (heading) => heading.textContent.replace(/#$/, ""));
}"""


class Heading(NamedTuple):
    """An entry of the table of contents. Page 1 is the first page after that table."""

    title: str
    page: int
    is_chapter: bool


def _printed(page: Page) -> PdfReader:
    content = page.pdf(
        format="A4",
        margin=_MARGINS,
        scale=0.75,
        print_background=True,
        outline=True,
        tagged=True,
    )
    return PdfReader(io.BytesIO(content))


def _headings(part: PdfReader, titles: list[str], first_page: int) -> Iterator[Heading]:
    """The headings of one printed page of the site, with their page numbers.

    The numbers come from Chromium's outline. The titles do not, because Chromium repeats the
    words of a heading that it has moved to the next page.
    """
    top, *rest = part.outline
    below = (entry for entries in rest if isinstance(entries, list) for entry in entries)
    places = (entry for entry in (top, *below) if isinstance(entry, Destination))
    for title, place in zip(titles, places, strict=True):
        yield Heading(
            title, first_page + (part.get_destination_page_number(place) or 0), place is top
        )


def _contents(headings: list[Heading]) -> str:
    lines = "".join(
        f'<p class="{"chapter" if chapter else "section"}">{escape(title)}<i></i>{page}</p>'
        for title, page, chapter in headings
    )
    return f"""<style>
      body {{ font: 15px/1.5 sans-serif; }} h1 {{ margin: 1em 0 0; font-size: 48px; }}
      main {{ columns: 2; column-gap: 3em; font-size: 13px; }}
      main p {{ display: flex; align-items: baseline; margin: 0; break-inside: avoid; }}
      i {{ flex: 1; margin: 0 0.4em; border-bottom: 1px dotted #888; }}
      main .chapter {{ margin-top: 0.7em; font-weight: bold; break-after: avoid; }}
    </style><h1>Getriebe</h1><p>A handbook of mechanisms</p><h2>Contents</h2><main>{lines}</main>"""


def _numbers(count: int) -> str:
    footer = "@page { @bottom-center { content: counter(page); font: 12px sans-serif; } }"
    return f"<style>{footer} p + p {{ break-before: page; }}</style>" + "<p>&nbsp;</p>" * count


def print_book(pages: list[Path], target: Path) -> None:
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    if not chromium:
        raise SystemExit("printing needs Chromium on the PATH")
    book = PdfWriter()
    headings: list[Heading] = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page(
            reduced_motion="reduce"
        )
        page.set_default_timeout(300_000)
        for path in pages:
            page.goto(path.resolve().as_uri())
            titles = page.evaluate(_FOR_PAPER)
            part = _printed(page)
            headings += _headings(part, titles, len(book.pages) + 1)
            book.append(part, import_outline=False)
        page.goto("about:blank")
        page.set_content(_numbers(len(book.pages)))
        numbers = PdfReader(io.BytesIO(page.pdf(format="A4", margin=_MARGINS)))
        for sheet, footer in zip(book.pages, numbers.pages, strict=True):
            sheet.merge_page(footer)
            sheet.compress_content_streams()
        page.set_content(_contents(headings))
        front = _printed(page)
    book.merge(0, front, import_outline=False)
    chapter = None
    for title, number, is_chapter in headings:
        index = len(front.pages) + number - 1
        parent = None if is_chapter else chapter
        item = book.add_outline_item(title=title, page_number=index, parent=parent)
        chapter = item if is_chapter else chapter
    book.add_metadata({"/Title": "Getriebe"})
    book.write(target)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="built pages; by default, all")
    parser.add_argument("--output", type=Path, default=ROOT / "_build" / "getriebe.pdf")
    options = parser.parse_args()
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text("utf-8"))
    files = [toc["root"], *(entry["file"] for part in toc["parts"] for entry in part["chapters"])]
    print_book(
        options.pages or [ROOT / f"_build/html/{name}.html" for name in files], options.output
    )
    print(options.output)
