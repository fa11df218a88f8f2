"""One live model, tried as a reader would."""

import csv
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from getriebe import FourBar, Linkage, SphericalGeneva, explore
from getriebe.calculus import sweep
from getriebe.drawing import assets, parts, text
from getriebe.drawing.axes import ticks
from getriebe.drawing.model import Model, Slider, View
from getriebe.drawing.scene import Axis, Diagram
from tests.browser import twins
from tests.browser.chromium import more, picture, saved, settle, slide, values

DRIVE = SphericalGeneva(4, np.radians(60))


@pytest.fixture
def player(show):
    return show(explore(DRIVE))


def test_sliders_move_picture_and_readouts_and_reset_restores_them(player):
    start = picture(player)
    slide(player, "slots", 6)
    slide(player, "shaft_angle", 45)
    assert picture(player) != start
    expect(player).to_contain_text("0.8593")  # Tabelle 1
    expect(player.get_by_label("shaft angle λ4")).to_have_attribute("aria-valuetext", "45°")
    player.get_by_role("button", name="Reset").click()
    assert picture(player) == start


def test_a_setting_that_makes_no_mechanism_says_why_and_keeps_its_picture(player):
    start = picture(player)
    slide(player, "drivers", 3)
    expect(player).to_contain_text("3 drivers would collide")
    assert picture(player) == start
    slide(player, "shaft_angle", 30)
    expect(player).not_to_contain_text("collide")


def test_the_keyboard_plays_pauses_slides_and_turns(player):
    start, keyboard = picture(player), player.page.keyboard
    keyboard.press("Tab")
    keyboard.press("ArrowLeft")
    assert picture(player) != start
    keyboard.press("Tab")
    keyboard.press("Enter")
    player.page.wait_for_function("document.querySelector('input[name=phi]').value > -28")
    keyboard.press("Space")
    paused = picture(player)
    assert picture(player) == paused
    for key in ("Tab", "Tab", "Tab", "Tab", "ArrowRight"):
        keyboard.press(key)
    assert values(player)["slots"] == 5


def test_mouse_and_touch_turn_the_sphere(show):
    player = show(explore(DRIVE), has_touch=True)
    page, start = player.page, picture(player)
    page.mouse.move(200, 200)
    page.mouse.down()
    page.mouse.move(260, 230, steps=3)
    page.mouse.up()
    dragged = picture(player)
    assert dragged != start
    touch = page.context.new_cdp_session(page)
    for kind, x in (("touchStart", 200), ("touchMove", 240), ("touchMove", 280)):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 200}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert picture(player) != dragged


def test_it_plays_by_itself_only_if_motion_is_welcome_and_only_on_screen(show, player):
    assert values(player)["phi"] == -30
    playing = show(explore(DRIVE), reduced_motion="no-preference")
    page = playing.page
    page.wait_for_function("document.querySelector('input[name=phi]').value > -28")
    page.evaluate("scrollTo(0, 3000)")
    page.wait_for_function("!document.querySelector('.getriebe-player').player.onScreen")
    settle(page)
    runs = playing.evaluate("(element) => element.player.tape.runs")
    for _ in range(5):
        settle(page)
    assert playing.evaluate("(element) => element.player.tape.runs") == runs


def test_an_input_that_rocks_swings_between_its_limits(show):
    player = show(explore(FourBar(3, 2, 2.5, 4)))
    angles = player.evaluate(
        "({ player }) => [...Array(200)].map(() => (player.advance(0.1), player.values.phi))"
    )
    angles = (np.array(angles) + 180) % 360 - 180
    assert (angles.min(), angles.max()) == pytest.approx((-78.585, 78.585), abs=1e-3)
    slide(player, "phi", 150)
    expect(player).to_contain_text("cannot reach")


def test_the_csv_holds_the_diagrams_with_units(player):
    header, *rows = csv.reader(saved(player, "Save CSV").splitlines())
    assert header == ["φ (°)", "ψ (°)", "ψ′ (1)", "ψ″ (1)"]
    phi, psi, dpsi = np.array([row[:3] for row in rows], dtype=float).T
    expected = DRIVE.transfer(np.radians(phi))
    np.testing.assert_allclose([np.radians(psi), dpsi], expected[:2], atol=1e-7)
    assert sum(row[3] == "" for row in rows) == 2, "the line breaks at each jump"


def test_the_svg_stands_alone(player):
    source = saved(player, "Save SVG")
    assert len(ElementTree.fromstring(source).findall("{*}svg")) == 4
    assert "var(" not in source and "NaN" not in source


HOSTILE = '=1+1"</script><img src=x onerror=alert(1)> $a_b$ &amp;'


def test_a_users_names_stay_text_in_page_and_svg(show):
    joints = {"A": (0, 0), "B": (0, 1), HOSTILE: (4, 4), "D": (4, 0)}
    player = show(explore(Linkage(joints, ["AD", "AB", ("B", HOSTILE), (HOSTILE, "D")])))
    assert HOSTILE in player.locator("svg text").all_text_contents()
    assert player.page.locator("img[src=x]").count() == 0
    assert HOSTILE in ElementTree.fromstring(saved(player, "Save SVG")).itertext()


def test_a_users_names_stay_text_in_the_csv(show):
    def build(phi):
        curve = parts.plot(sweep(0, 1, 3), phi, name=text.literal(HOSTILE))
        return View([Diagram([curve], Axis("x"), Axis("y"))])

    player = show(explore(Model("names", "Names", build, [Slider.input_angle()])))
    assert next(csv.reader(saved(player, "Save CSV").splitlines()))[1] == f"'{HOSTILE}: y (1)"


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("?model=geneva&slots=6&shaft_angle=45.5&phi=20", (20, 6, 45.5)),
        ("?model=geneva&slots=99&shaft_angle=-5&colour=red&__proto__=1", (-30, 12, 0)),
        ("?model=geneva&slots=5.4&shaft_angle=12,5&phi=1e999", (180, 5, 12.5)),
        ("?model=geneva&slots=<script>alert(1)</script>&shaft_angle=NaN&phi=", (-30, 4, 60)),
        ("?model=other&slots=6", (-30, 4, 60)),
    ],
)
def test_links_in_their_stored_form(show, query, expected):
    found = values(show(explore(DRIVE), query))
    assert found == dict(zip(("phi", "slots", "shaft_angle"), expected, strict=True), drivers=1)


def test_a_copied_link_opens_the_same_setting(show, visit):
    player = show(explore(DRIVE), form="solid")
    slide(player, "slots", 7)
    more(player).get_by_role("button", name="Copy link").click()
    link = player.get_by_label("Link to this setting").input_value()
    assert link.endswith("page.html?model=geneva&phi=-30&slots=7&shaft_angle=60&drivers=1")
    assert values(visit(link).locator(".getriebe-player")) == values(player)


def test_a_link_to_no_mechanism_still_shows_a_picture(show):
    player = show(explore(DRIVE), "?model=geneva&drivers=6")
    expect(player).to_contain_text("would collide")
    assert len(picture(player)) > 1000


def test_sliders_of_one_kind_show_the_same_decimals(show):
    shown = show(explore(FourBar(3.25, 36.5, 30, 40))).locator(".getriebe-sliders .value")
    lengths = [field.input_value() for field in shown.all()[:4]]
    assert [float(length) for length in lengths] == [3.25, 36.5, 30, 40]
    assert len({len(length.partition(".")[2]) for length in lengths}) == 1


def test_python_and_the_player_choose_the_same_ticks(visit):
    random, cases = np.random.default_rng(3), []
    for _ in range(1500):
        axis = Axis("x", str(random.choice(["", "°"])), log=bool(random.random() < 0.2))
        size = 1 if axis.log else 10.0 ** random.integers(-8, 12)
        # Round ends are the hard ones: there a tick lies on the edge.
        low, span = random.uniform((-9, 0.6), 9).round(random.choice([0, 1, 9])) * size
        cases.append((axis, float(low), float(low + span), int(random.integers(3, 14))))
    page = visit("about:blank")
    page.add_script_tag(content=assets.script("axes"))
    live = page.evaluate(
        "(cases) => cases.map((given) => axisTicks(...given).map(([at, x]) => [at, plainText(x)]))",
        [[{"unit": axis.unit, "log": axis.log}, ends, most] for axis, *ends, most in cases],
    )
    for case, found in zip(cases, live, strict=True):
        expected = [[pytest.approx(at), text.plain(label)] for at, label in ticks(*case)]
        assert found == expected, case


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("y - p[1] * scale", "y + p[1] * scale"),
        ("Number(value.toPrecision(6))", "2 * Number(value.toPrecision(6))"),
        ("fixed(number, digits", "fixed(1.02 * number, digits"),
        ("[x, y, y, -x, at[0], at[1]]", "[x, y, y, -x, at[0] + 1, at[1]]"),
    ],
    ids=["upside down", "ticks doubled", "readouts off", "markers off"],
)
def test_a_player_that_draws_wrongly_is_no_twin_of_python(show, monkeypatch, right, wrong):
    script, widget = assets.site_script(), explore(FourBar(1, 3, 3, 4, point=(2, 0.5)))
    assert right in script
    monkeypatch.setattr(assets, "site_script", lambda: script.replace(right, wrong))
    shown = json.loads(show(widget).evaluate(twins.SHOWN, {}))
    with pytest.raises(AssertionError):
        twins.assert_twins(shown, widget._model)
