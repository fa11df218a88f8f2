"""A live model in a lecturer's and a student's hands: typed, dragged, projected and saved."""

import csv

import numpy as np
import pytest
from playwright.sync_api import expect

import getriebe
from getriebe import FourBar, SphericalGeneva, explore
from getriebe.drawing import assets
from tests.browser.chromium import more, picture, saved, settle, slide, values
from tests.mechanisms.linkage.examples import boom, slider_crank

FOUR_BAR = FourBar(1, 3, 3, 4, point=(2, 0.5))
DRIVE = SphericalGeneva(4, np.radians(60))


def enter(player, name, text):
    field = player.locator(f".getriebe-slider:has([name={name}]) .value")
    field.fill(text)
    field.press("Enter")
    settle(player.page)
    return field


def test_values_can_be_typed_and_a_limit_is_named(show):
    player = show(explore(DRIVE))
    expect(enter(player, "shaft_angle", "54,736°")).to_have_value("54.736°")
    assert values(player)["shaft_angle"] == 54.736
    expect(enter(player, "shaft_angle", "120")).to_have_value("90°")
    expect(player).to_contain_text("goes from 0° to 90°, so 120° has become 90°")
    expect(enter(player, "slots", "5.9")).to_have_value("6")
    expect(player).to_contain_text("is a whole number")
    expect(enter(player, "slots", "<b>six")).to_have_value("6")
    expect(player).to_contain_text("“<b>six” is no number")
    expect(enter(player, "phi", "400")).to_have_value("40°")
    # A notice stays until its own slider is set again.
    expect(player).to_contain_text("so 120° has become 90°")
    expect(player).not_to_contain_text("<b>six")
    enter(player, "shaft_angle", "60")
    expect(player).not_to_contain_text("has become 90°")
    player.get_by_role("button", name="Reset").click()
    expect(player.locator(".getriebe-message").last).to_be_empty()


def test_an_offset_stretches_its_range_to_both_sides(show):
    query = "?model=linkage&length_AB=50&length_BC=200&offset_1=20&phi=60"
    player = show(explore(slider_crank()), query)
    assert values(player)["offset_1"] == 20
    expect(player.locator(".getriebe-message").last).to_be_empty()
    # The slider is at x = 223.64, and was at x = 249.00 when the crank was at 0°.
    expect(player.locator(".getriebe-cursors")).to_contain_text("−25.4")
    expect(player.locator("[name=offset_1]")).to_have_attribute("min", "-40")
    enter(player, "offset_1", "-70")
    player.locator("[name=offset_1]").press("ArrowRight")
    assert values(player)["offset_1"] == -69


def test_a_four_bar_with_its_pole_keeps_its_own_angle(show):
    player = show(explore(FourBar(80, 100, 50, 100), pole=2), "?model=linkage&phi=100")
    x, _ = FourBar(80, 100, 50, 100).linkage(np.radians(100)).pole(0, 2)
    expect(player.locator(".getriebe-readouts")).to_contain_text(f"{x:.3f}".replace("-", "−"))


def test_a_length_stretches_its_range(show):
    query = "?model=four-bar&crank=40&coupler=120&rocker=80&frame=100&phi=40"
    player = show(explore(FOUR_BAR), query)
    # Norton's example 4-1.
    expect(player.locator(".getriebe-cursors")).to_contain_text("57.3")
    coupler = player.locator("[name=coupler]")
    coupler.press("ArrowRight")
    assert values(player)["coupler"] == 121
    enter(player, "crank", "0.004")
    player.locator("[name=crank]").press("ArrowLeft")
    assert values(player)["crank"] == pytest.approx(0.0039)
    enter(player, "crank", "-3")
    expect(player).to_contain_text("No mechanism")
    player.get_by_role("button", name="Reset").click()
    expect(coupler).to_have_attribute("max", "8")


def driver_pixel(player, phi):
    """Where the end of the first orange line is on the screen, at this input angle."""
    before = values(player)["phi"]
    slide(player, "phi", phi)
    pixel = player.locator("path[d][style='stroke:var(--getriebe-driver)']").evaluate_all(
        """(paths) => {
          const path = paths.find((one) => one.getAttribute("stroke-width") >= 4) ?? paths[0];
          const { x, y } = path.getPointAtLength(0.9 * path.getTotalLength())
            .matrixTransform(path.getScreenCTM());
          return [x, y];
        }"""
    )
    slide(player, "phi", round(before))
    return pixel


@pytest.mark.parametrize(
    "mechanism",
    [FOUR_BAR, getriebe.CycloidDwell(), getriebe.EllipticalGears(), getriebe.MeyerZurCapellen()],
    ids=lambda mechanism: type(mechanism).__name__,
)
def test_the_driver_follows_the_mouse(show, mechanism):
    player = show(explore(mechanism))
    start, mouse = round(values(player)["phi"]), player.page.mouse
    first, *way = (driver_pixel(player, (start + more) % 360) for more in (0, 70, 140, 210))
    mouse.move(*first)
    mouse.down()
    for pixel in way:
        mouse.move(*pixel)
    mouse.up()
    assert values(player)["phi"] == pytest.approx((start + 210) % 360, abs=2)


def test_a_stroke_follows_the_mouse_and_plays_to_and_fro(show):
    player = show(explore(boom()))
    page, piston = player.page, player.locator("path[d][style='stroke:var(--getriebe-driver)']")
    start, end = piston.evaluate_all(
        """(paths) => {
          const path = paths.findLast((one) => one.getAttribute("stroke-width") >= 4);
          return [0.4, 0.6].map((share) => {
            const { x, y } = path.getPointAtLength(share * path.getTotalLength())
              .matrixTransform(path.getScreenCTM());
            return [x, y];
          });
        }"""
    )
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    assert 0.1 < abs(values(player)["phi"]) < 0.6
    slide(player, "phi", round(boom().input_range[1] - 0.2, 1))
    player.get_by_role("button", name="Play").click()
    page.wait_for_function("document.querySelector('input[name=phi]').value < 1")
    expect(player).not_to_contain_text("reach")


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for k, (x, y) in enumerate(np.linspace(start, end, 8).tolist()):
        event = {"type": "touchMove" if k else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        touch.send("Input.dispatchTouchEvent", event)
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_a_finger_turns_the_driver_but_scrolls_over_a_slider(show):
    player = show(explore(FOUR_BAR), has_touch=True, viewport={"width": 375, "height": 667})
    swipe(player.page, driver_pixel(player, 60), driver_pixel(player, 170))
    before = values(player)
    assert before["phi"] == pytest.approx(170, abs=4)
    box = player.locator("[name=crank]").bounding_box()
    swipe(player.page, (300, box["y"] + 12), (302, box["y"] - 200))
    player.page.wait_for_function("scrollY > 50")
    assert values(player) == before


def test_full_screen_is_large_and_has_steps_and_speeds(show):
    player = show(explore(FOUR_BAR), viewport={"width": 1920, "height": 1080})
    expect(player.get_by_role("button")).to_have_text(
        ["Play", "Solid", "Reset", "Full screen", "More"]
    )
    player.get_by_role("button", name="Full screen").click()
    player.page.wait_for_function("document.querySelector('svg').clientHeight > 1000")
    assert player.locator("svg text", has_text="K").first.bounding_box()["height"] > 24
    for name, angle in (("Step forward", 65), ("Step back", 60), ("Step back", 55)):
        player.get_by_role("button", name=name).click()
        assert values(player)["phi"] == angle
    player.get_by_label("Speed").select_option("¼ ×")
    assert player.evaluate("({ player }) => player.speed") == 0.25
    player.get_by_role("button", name="Full screen").click()
    player.page.wait_for_function("document.querySelector('svg').clientHeight < 500")


def test_a_link_carries_the_camera(show, visit):
    player = show(explore(DRIVE))
    for key in ("ArrowLeft", "ArrowUp"):
        player.locator(".turnable").press(key)
    more(player).get_by_role("button", name="Copy link").click()
    link = player.get_by_label("Link to this setting").input_value()
    turned = picture(player)
    assert "&camera=" in link and picture(visit(link).locator(".getriebe-player")) == turned


def test_where_decimals_have_a_comma_a_second_csv_is_offered(show):
    english, german = (show(explore(getriebe.CycloidDwell()), locale=x) for x in ("en-GB", "de-DE"))
    expect(more(english).get_by_role("button", name="Excel")).to_have_count(0)
    header, *rows = csv.reader(saved(german, "Save CSV").splitlines())
    assert header[:2] == ["φ (°)", "s (unit of length)"]
    with_commas = [[cell.replace(".", ",") for cell in row] for row in rows]
    assert list(csv.reader(saved(german, "Excel").splitlines(), delimiter=";")) == [
        header,
        *with_commas,
    ]


def test_a_saved_page_is_live_with_no_other_file(visit, tmp_path):
    widget = explore(FOUR_BAR)
    widget.frame = widget.coupler = 50
    widget.form = "diagram"
    widget.save(tmp_path / "mine.html")
    player = visit((tmp_path / "mine.html").as_uri()).locator(".getriebe-player")
    start = picture(player)
    assert values(player) == widget.values
    slide(player, "phi", 200)
    assert picture(player) != start


def test_a_browser_with_no_proper_language_shows_the_model(show):
    player = show(explore(FOUR_BAR), locale="en-GB")
    player.page.add_init_script("Object.defineProperty(navigator, 'language', { value: 'C' })")
    player.page.reload()
    assert len(picture(player)) > 1000


def test_without_idle_callbacks_hidden_models_are_drawn_one_at_a_time(visit):
    page = visit("about:blank")
    page.add_script_tag(content="delete window.requestIdleCallback;" + assets.script("dom"))
    waiting = page.evaluate(
        """() => new Promise((done) => {
          let left = 20;
          const work = () => left-- === 20 && setTimeout(() => done(left));
          for (let k = 0; k < 20; k++) whenIdle(work);
        })"""
    )
    assert waiting == 19
