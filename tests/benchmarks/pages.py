"""Each live page's weight, its time until ready, and its slowest frame."""

import gzip
import statistics
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import numpy as np
from playwright.sync_api import sync_playwright

from tests.benchmarks.timing import print_table
from tests.browser import chromium

# Drags each dimension through its range. A frame is timed from its start until the browser has
# run the player, laid out and painted, which is when a posted message arrives. The script's time is
# that of the player's drawing, less its wait for WebGL to paint.
DRAG = """async (root) => {
  root.scrollIntoView({ behavior: "instant" });
  const frames = {};
  let script = 0;
  const timed = (owner, name, sign) => {
    const plain = Object.getPrototypeOf(owner)[name];
    owner[name] = (...given) => {
      const begun = performance.now();
      plain.apply(owner, given);
      script += sign * (performance.now() - begun);
    };
  };
  timed(root.player, "draw", 1);
  for (const { solid } of root.player.forms.views) timed(solid.shading, "copyTo", -1);
  for (const input of root.querySelectorAll("input[type=range]")) {
    frames[input.name] = [];
    for (let k = 0; k <= 20; k++) {
      const start = new Promise((done) => requestAnimationFrame(() => done(performance.now())));
      script = 0;
      input.value = +input.min + ((input.max - input.min) * k) / 20;
      input.dispatchEvent(new Event("input"));
      const begun = await start;
      const { port1, port2 } = new MessageChannel();
      await new Promise((done) => ((port1.onmessage = done), port2.postMessage(0)));
      frames[input.name].push([script, performance.now() - begun]);
    }
    root.player.reset();
  }
  return frames;
}"""
ALL_DRAWN = (
    "[...document.querySelectorAll('.getriebe-player')].every((root) => root.player.tape.runs)"
)
READY = """async () => {
  await window.MathJax?.startup?.promise;
  await new Promise(requestAnimationFrame);
  return performance.now();
}"""


def measure(browser, name):
    ready = []
    for _ in range(5):
        page = browser.new_page(viewport={"width": 1400, "height": 1000}, reduced_motion="reduce")
        requests = set()
        page.on("request", lambda request, seen=requests: seen.add(request.url))
        page.goto(chromium.address(name))
        ready.append(page.evaluate(READY))
        if len(ready) < 5:
            page.close()
    page.wait_for_function(ALL_DRAWN)
    page.wait_for_timeout(1500)
    players = page.locator(".getriebe-player").all()
    drags = [frames for player in players for frames in player.evaluate(DRAG).values()]
    page.close()
    files = [Path(url2pathname(urlsplit(url).path)) for url in requests if url.startswith("file:")]
    html = (chromium.SITE / "book" / f"{name}.html").read_bytes()
    slowest = np.median(drags, axis=1).max(axis=0) if drags else None
    return (
        name,
        len(players),
        f"{len(html) / 1e6:.2f} MB ({len(gzip.compress(html)) / 1e6:.2f})",
        f"{sum(file.stat().st_size for file in files) / 1e6:.1f} MB",
        f"{statistics.median(ready) / 1e3:.2f} s",
        *(["–", "–"] if slowest is None else (f"{time:.1f} ms" for time in slowest)),
    )


if __name__ == "__main__":
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        header = [
            "page",
            "models",
            "HTML (gzipped)",
            "with all files",
            "ready",
            "script",
            "whole frame",
        ]
        print_table(header, (measure(browser, name) for name in ["intro", *chromium.LIVE_PAGES]))
