import asyncio
import json
import re
import sys
from types import SimpleNamespace

import ipywidgets
import numpy as np
import pytest
import traitlets

from getriebe import FourBar, SphericalGeneva, explore
from getriebe.drawing import snapshot
from getriebe.drawing.model import hold

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


@pytest.fixture
def player():
    return explore(SphericalGeneva(4, np.radians(60)))


def site_data(player):
    html = player._repr_mimebundle_()[0]["text/html"]
    return json.loads(re.search(r'<script type="application/json">(.*?)</script>', html)[1])


def test_it_is_a_widget_that_also_carries_the_sites_html(player):
    bundle, _ = player._repr_mimebundle_()
    assert isinstance(player, ipywidgets.DOMWidget)
    assert set(bundle) == {
        "text/plain",
        "text/html",
        WIDGET_VIEW,
        snapshot.MIME_TYPE,
    }
    assert bundle["text/plain"] == "<Live model: Spherical Geneva drive>"


def test_traits_link_both_ways_and_stop_at_their_ends(player):
    slider = ipywidgets.FloatSlider(max=200)
    ipywidgets.link((player, "shaft_angle"), (slider, "value"))
    assert slider.value == 60

    async def overshoot():
        slider.value = 120
        await asyncio.sleep(0)

    for _ in range(2):
        with pytest.warns(UserWarning, match="from 0 to 90, so 120 has become 90"):
            asyncio.run(overshoot())
        assert player.shaft_angle == slider.value == 90
    with pytest.warns(UserWarning, match="slots is a whole number") as caught:
        player.slots = 5.9
    assert repr(player.slots) == "6" and caught[0].filename == __file__
    with pytest.warns(UserWarning):
        player.slots = 1
    assert site_data(player)["values"] == {"phi": -30, "slots": 3, "shaft_angle": 90, "drivers": 1}


@pytest.mark.parametrize("value", [np.nan, "wide", None])
@pytest.mark.parametrize("name", ["slots", "shaft_angle"])
def test_a_trait_refuses_what_is_no_number(player, name, value):
    with pytest.raises(traitlets.TraitError, match=name):
        setattr(player, name, value)


def test_values_that_make_no_mechanism_can_be_shown_but_not_plotted(player):
    player.drivers = 5
    assert site_data(player)["values"]["drivers"] == 5
    with pytest.raises(ValueError, match="collide"):
        player.figure()


def test_an_angle_out_of_reach_is_held_at_the_nearer_limit():
    held = np.degrees(hold(np.radians([10, 100, 200, 350]), *np.radians([-60, 80])))
    np.testing.assert_allclose(held, [10, 80, -60, -10])


def test_a_length_is_not_bound_to_its_range_and_a_choice_must_be_one():
    player = explore(FourBar(1, 3, 3, 4))
    player.crank = 500
    player.branch = player._model.sliders[-1].choices[1]
    with pytest.raises(traitlets.TraitError, match=r"branch is one of 0 or .*, 1 or .*; not -1"):
        player.branch = -1
    assert (player.crank, player.branch) == (500, 1)


def test_the_output_keeps_the_metadata_that_colab_needs(player, monkeypatch):
    address = "https://example.org/manager.js"
    colab = SimpleNamespace(
        enable_custom_widget_manager=lambda: None, _widgets=SimpleNamespace(_installed_url=address)
    )
    monkeypatch.setitem(sys.modules, "google.colab.output", colab)
    wanted = {WIDGET_VIEW: {"colab": {"custom_widget_manager": {"url": address}}}}
    assert player._repr_mimebundle_()[1] == wanted

    outputs = []
    monkeypatch.setattr(
        "getriebe.drawing.player.display",
        lambda data, raw, metadata=None: outputs.append((WIDGET_VIEW in data, metadata)),
    )
    player._ipython_display_()
    assert outputs == [(True, wanted), (False, None)]
