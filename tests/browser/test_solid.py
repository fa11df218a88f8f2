"""A solid model, tried as a reader would."""

import pytest
from playwright.sync_api import expect

from getriebe import FourBar, SphericalGeneva, explore
from getriebe.sheets import six_bars
from tests.browser.chromium import more, picture, saved, settle, slide, values

DRIVE = SphericalGeneva(4, 1)


def canvas(player):
    settle(player.page)
    player.page.wait_for_function(
        "(root) => !root.player.views[0].solid.smoothing", arg=player.element_handle()
    )
    return player.locator("canvas").first.evaluate("(canvas) => canvas.toDataURL()")


def turn(player):
    return player.evaluate("({ player }) => player.views[0].turn")


@pytest.fixture
def player(show):
    return show(explore(DRIVE), form="solid")


def test_it_opens_solid_and_the_diagram_keeps_its_pose_and_view(player):
    name, letter = (player.locator("svg text", has_text=x) for x in ("locking disc", "B0"))
    expect(name).to_be_visible()
    expect(letter).to_be_hidden()
    player.get_by_role("button", name="Diagram").click()
    first = picture(player)
    player.get_by_role("button", name="Solid").click()
    player.locator(".turnable").press("ArrowLeft")
    slide(player, "slots", 5)
    seen, setting = turn(player), values(player)
    player.get_by_role("button", name="Diagram").click()
    assert (turn(player), values(player)) == (seen, setting) and picture(player) != first
    expect(player.locator("canvas")).to_be_hidden()
    expect(letter).to_be_visible()


def test_sliders_drag_keys_and_seeing_through_change_it_and_reset_restores_it(player):
    looks, mouse = [canvas(player)], player.page.mouse
    for act in (
        lambda: slide(player, "shaft_angle", 20),
        lambda: slide(player, "phi", 10),
        lambda: player.locator(".turnable").press("ArrowUp"),
        lambda: (mouse.move(200, 200), mouse.down(), mouse.move(260, 210), mouse.up()),
        lambda: player.get_by_label("See through").select_option("wheel"),
    ):
        act()
        looks.append(canvas(player))
    assert len(set(looks)) == len(looks)
    player.get_by_role("button", name="Reset").click()
    assert canvas(player) == looks[0]


def test_a_planar_solid_turns_and_its_diagram_does_not(show):
    player = show(explore(FourBar(1, 3, 3, 4)), form="solid")
    first = turn(player)
    player.locator(".turnable").press("ArrowLeft")
    assert turn(player) != first
    player.get_by_role("button", name="Diagram").click()
    expect(player.locator(".turnable")).to_have_count(0)
    expect(player).to_contain_text("Drag the orange driver")


def test_a_link_carries_the_form_and_the_part(player, visit):
    player.get_by_label("See through").select_option("crank")
    player.get_by_role("button", name="Diagram").click()
    more(player).get_by_role("button", name="Copy link").click()
    page = visit(player.get_by_label("Link to this setting").input_value())
    page.get_by_role("button", name="Solid").click()
    expect(page.get_by_label("See through")).to_have_value("crank")


def test_the_saved_picture_holds_the_solid(player):
    assert "data:image/png" in saved(player, "Save SVG")


def test_a_setting_that_cannot_be_built_says_so_in_the_solid_form_alone(show):
    player = show(explore(six_bars.bild(4)), form="solid")
    slide(player, "delta_2", 50)
    expect(player).to_contain_text("would hit the driven shaft")
    player.get_by_role("button", name="Diagram").click()
    expect(player).not_to_contain_text("would hit")


def test_without_webgl_the_diagram_stands_in(show):
    player = show(explore(DRIVE), form="solid", locale="en-GB")
    player.page.add_init_script(
        """const get = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind) {
          return kind.startsWith("webgl") ? null : get.call(this, kind);
        };"""
    )
    player.page.reload()
    expect(player.locator("svg text", has_text="B0")).to_be_visible()
    expect(player.get_by_role("button")).to_have_text(["Play", "Reset", "Full screen", "More"])


def test_it_survives_the_loss_of_its_context(player):
    first = canvas(player)
    player.evaluate(
        """({ player }) =>
          player.views[0].solid.shading.gl.getExtension("WEBGL_lose_context").loseContext()"""
    )
    slide(player, "phi", 0)
    slide(player, "phi", -30)
    assert canvas(player) == first


def test_the_solid_form_returns_after_a_failed_attempt_to_replace_its_context(player):
    first = canvas(player)
    player.evaluate(
        """({ player }) => {
          const get = HTMLCanvasElement.prototype.getContext;
          window.refusing = true;
          HTMLCanvasElement.prototype.getContext = function (kind, options) {
            return refusing && kind === "webgl2" ? null : get.call(this, kind, options);
          };
          player.views[0].solid.shading.gl.getExtension("WEBGL_lose_context").loseContext();
          player.draw();
        }"""
    )
    expect(player.locator("canvas")).to_be_hidden()
    player.page.evaluate("refusing = false")
    expect(player.get_by_role("button", name="Diagram")).to_be_visible(timeout=20_000)
    assert canvas(player) == first


def test_off_screen_it_does_no_work(player):
    player.get_by_role("button", name="Play").click()
    player.page.evaluate("scrollTo(0, 3000)")
    player.page.wait_for_function("!document.querySelector('.getriebe-player').player.onScreen")
    before = canvas(player), values(player)
    assert (canvas(player), values(player)) == before
