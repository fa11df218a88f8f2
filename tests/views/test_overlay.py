"""What `explore` lays over a linkage is what the linkage's own methods give."""

import numpy as np
import pytest

from getriebe import FourBar, Linkage, SphericalGeneva, explore
from getriebe.drawing.scene import Curve, Label, Marker
from tests.mechanisms.linkage import examples

LINKAGES = {
    "four-bar": (FourBar(1, 3, 3.5, 4, point=(2, 1)).linkage(), 2),
    "gears": (examples.cycloid_dwell(), 2),
    "stroke": (examples.boom(), 2),
    "leg": (examples.jansen(), 7),
    "triad": (next(examples.random_linkages(examples.TRIAD, 1, 1)), 3),
}


@pytest.mark.slow
@pytest.mark.parametrize(("linkage", "link"), LINKAGES.values(), ids=LINKAGES)
def test_pole_circle_and_arrows(linkage, link):
    model = explore(linkage, pole=link, arrows="velocity")._model
    # A linkage without sliders for its lengths plays from a table.
    phi, close = 0.5, 1e-9 if len(model.sliders) > 4 else 0.01
    shown = np.degrees(phi) if model.sliders[0].unit else phi
    for order in (1, 2):
        view = model.view(phi=shown, arrows=order)
        read = {x.label: x.value for x in view.readouts if x.when}
        pole = linkage.pole(phi, link)
        assert [read["instant centre x"], read["instant centre y"]] == pytest.approx(
            pole, rel=close
        )
        radius = linkage.inflection_circle(phi, link)[1]
        assert read["circle diameter"] == pytest.approx(2 * radius, rel=close)
        items = [x for x in view.panels[0].items if x.when]
        assert f"P_{{{link}0}}" in [x.text for x in items if isinstance(x, Label)]
        arrows = [
            x for x in items if isinstance(x, Marker) and (x.shape, x.role) == ("arrow", "ink")
        ]
        tips = [
            p[0] + p[order] * read["scale of the arrows"]
            for p in linkage.positions(phi, 2).values()
        ]
        assert arrows and view.panels[0].solid is None
        for arrow in arrows:
            assert np.linalg.norm(tips - arrow.at.to_array(), axis=1).min() < 2e-3


def test_a_planets_centrodes_are_its_pitch_circle_and_the_ring():
    linkage = examples.cycloid_dwell()
    items = explore(linkage, pole=2)._model.view(phi=50, construction=3).panels[0].items
    fixed, moving = [x for x in items if isinstance(x, Curve) and x.dash == "dashdot"][-2:]
    np.testing.assert_allclose(fixed.points.norm(), 4)
    np.testing.assert_allclose((moving.points - linkage.pose(np.radians(50)).M).norm(), 1)


def test_a_pole_at_infinity_is_said_to_be_there():
    view = explore(examples.locomotive(), pole=2)._model.view(phi=30)
    assert [x.choices for x in view.readouts if x.when] == [["at infinity"]]


@pytest.mark.slow
def test_any_planar_linkage_will_do_and_the_controls_are_traits():
    player = explore(FourBar(3, 2, 2.5, 4), arrows="acceleration")
    assert (player.arrows, player.construction, player.link) == (2, 0, 2)
    player.construction, player.link = "centrodes", 3
    assert player.figure().axes
    lone_crank = Linkage({"A": (0, 0), "B": (2, 0)}, ["A", "AB"])
    bare_shaft = Linkage({"A": (0, 0), "S": (0, 0)}, ["S", "SA"], slides={"S": (1, 0)})
    for linkage in (lone_crank, bare_shaft, *examples.random_machines(6, 5)):
        assert explore(linkage, pole=1, arrows="velocity").figure().axes


def test_what_cannot_be_overlaid_is_refused():
    spherical = next(x for x in examples.random_linkages(examples.FOUR_BAR, 2, 0) if x.spherical)
    for mechanism, options, words in (
        (spherical, {"pole": 2}, "planar"),
        (SphericalGeneva(4, 0), {"arrows": "velocity"}, "planar Linkage, a FourBar or"),
        (explore(spherical)._model, {"pole": 2}, "not for a chapter"),
        (FourBar(1, 3, 3, 4), {"pole": 4}, "pole must be a whole number from 1 to 3"),
        (FourBar(1, 3, 3, 4), {"pole": True}, "pole must be"),
        (FourBar(1, 3, 3, 4), {"arrows": True}, "'velocity' or 'acceleration'"),
        (FourBar([1, 2], 3, 3, 4), {"pole": 2}, "not a sweep"),
    ):
        with pytest.raises(ValueError, match=words):
            explore(mechanism, **options)


def test_a_link_that_rests_for_an_instant_shows_the_limit_of_its_pole():
    points = {"A": (0, 0), "B": (1, 0), "C": (4, 0), "D": (4, -3), "E": (6, -1), "F": (9, 1)}
    watt = Linkage(points | {"G": (8, -3)}, ["ADG", "AB", "BC", "CDE", "EF", "FG"])
    read = {x.label: x.value for x in explore(watt, pole=4)._model.view(phi=0).readouts if x.when}
    # Where the lines DE and GF meet.
    assert [read["instant centre x"], read["instant centre y"]] == pytest.approx(
        [28 / 3, 7 / 3], abs=1e-3
    )
    assert read["circle diameter"] == pytest.approx(2 * watt.inflection_circle(0, 4)[1], rel=1e-2)
    for linkage, slide in (examples.slider_crank(), 3), (examples.cycloid_dwell(), 4):
        for phi in (0, 180):
            view = explore(linkage, pole=slide)._model.view(phi=phi)
            assert [x.choices for x in view.readouts if x.when] == [["at infinity"]]
