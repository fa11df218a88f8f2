"""The widget's script in mocks of the notebooks that treat it differently from JupyterLab."""

import pytest
from playwright.sync_api import expect

from getriebe import FourBar, SphericalGeneva, explore
from getriebe.drawing.style import COLOURS
from tests.browser.chromium import picture, slide

# As in marimo, the widget and its style sheet are in a shadow DOM. As in JupyterLite, a None
# of Python may be missing from the data.
MOUNT = """async ({ state, theme, dropNone }) => {
  const traits = JSON.parse(JSON.stringify(state), (_, x) => x ?? (dropNone ? undefined : x));
  const shadow = document.body.appendChild(document.createElement("div"))
    .attachShadow({ mode: "open" });
  shadow.innerHTML = `<style>${traits._css}</style><div class="marimo"><div class="${theme}">`;
  const script = new Blob([traits._esm], { type: "text/javascript" });
  const widget = await import(URL.createObjectURL(script));
  const model = { get: (name) => traits[name], set() {}, on() {}, save_changes() {} };
  widget.default.render({ model, el: shadow.querySelector(`.${theme}`) });
}"""


@pytest.fixture
def mount(visit):
    page = visit("about:blank")

    def mount_widget(widget, theme="light", drop_none=False):
        page.evaluate(MOUNT, {"state": widget.get_state(), "theme": theme, "dropNone": drop_none})
        player = page.locator(".getriebe-player").last
        expect(player.locator(".getriebe-readouts .value").first).not_to_be_empty(timeout=20_000)
        return player

    return mount_widget


@pytest.mark.parametrize(("theme", "index"), [("light", 0), ("dark", 1)])
def test_in_a_shadow_dom_the_lettering_has_the_themes_colour(mount, theme, index):
    player = mount(explore(SphericalGeneva(4, 1)), theme)
    fill = player.locator("svg text").last.evaluate("(text) => getComputedStyle(text).fill")
    palette = [f"rgb{tuple(bytes.fromhex(pair[index][1:]))}" for pair in COLOURS.values()]
    assert fill in palette


def test_in_a_shadow_dom_it_fills_the_screen(mount):
    player = mount(explore(SphericalGeneva(4, 1)))
    player.get_by_role("button", name="Full screen").click()
    expect(player).to_have_class("getriebe-player large", timeout=20_000)
    player.page.evaluate("document.exitFullscreen()")


@pytest.mark.parametrize("mechanism", [SphericalGeneva(4, 1), FourBar(3, 2, 2.5, 4)])
def test_it_draws_the_same_if_none_arrives_as_undefined(mount, mechanism):
    widget, shown = explore(mechanism), []
    widget.form = "diagram"
    for drop_none in (False, True):
        player = mount(widget, drop_none=drop_none)
        slide(player, "phi", 20)
        shown.append((picture(player), player.inner_text()))
        player.evaluate("(root) => root.getRootNode().host.remove()")
    assert shown[0][0] and shown[0] == shown[1]
