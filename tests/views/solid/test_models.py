import numpy as np
import pytest

from getriebe import CycloidDwell, EllipticalGears, FourBar, SphericalFourBar, SphericalGeneva
from getriebe.drawing.solid.closed import bodies
from getriebe.sheets import six_bars
from getriebe.views.explore import model_of
from tests.mechanisms.linkage.examples import WATT, random_linkages, random_machines
from tests.views.solid.overlaps import overlaps


def solid_of(model, **values):
    return model.view(**values).panels[0].solid


def says(solid):
    return " ".join(clash.text for clash in solid.clashes if clash.when)


@pytest.mark.slow
@pytest.mark.parametrize("slots", [3, 4, 5, 7, 12])
def test_no_geneva_drive_hits_itself(slots):
    random = np.random.default_rng(slots)
    for degrees in (0, 20, 50, 75, 90):
        most = int(SphericalGeneva(slots, np.radians(degrees)).max_drivers)
        for drivers in {1, most}:
            model = model_of(SphericalGeneva(slots, np.radians(degrees), drivers))
            for phi in random.uniform(-100, 100, 3):
                assert not overlaps(bodies(solid_of(model, phi=phi))), (degrees, drivers, phi)


@pytest.mark.parametrize(
    ("model", "driver", "driven"),
    [
        (model_of(SphericalGeneva(4, 1)), "crank", "wheel"),
        (model_of(CycloidDwell()), "planet", "cross slide"),
        (model_of(EllipticalGears()), "driving gear", "driven gear"),
        (model_of(FourBar(1, 3, 3, 4)), "crank", "coupler"),
    ],
    ids=["geneva", "cycloid", "elliptical", "four-bar"],
)
def test_the_driver_really_has_to_push(model, driver, driven):
    before, after = (bodies(solid_of(model, phi=phi)) for phi in (40, 46))
    assert overlaps({driver: after[driver], driven: before[driven]})


def test_the_disc_locks_the_wheel_and_the_ring_holds_the_planet():
    geneva = bodies(solid_of(model_of(SphericalGeneva(4, 0)), phi=180))
    _, y, z = np.reshape(geneva["wheel collar"].bounding_box(), (2, 3)).mean(axis=0)
    cycloid = bodies(solid_of(model_of(CycloidDwell()), phi=0))
    for parts, name, at, holder in (
        (geneva, "wheel", np.array([0, y, z]), "crank"),
        (cycloid, "planet", np.array([0, 0.45 * 3 / 4, 0]), "frame"),
    ):
        for degrees, is_free in ((0.2, True), (6, False), (-6, False)):
            turned = parts[name].translate(-at).rotate((degrees, 0, 0)).translate(at)
            assert is_free != bool(overlaps({name: turned, holder: parts[holder]})), (name, degrees)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "setting", "words"),
    [
        (model_of(FourBar(3, 3.5, 3, 1)), {}, "would hit the pin"),
        (model_of(SphericalFourBar(0.3, 1, 0.9, 1.1)), {"frame": 10}, "would hit the pin"),
        (six_bars.bild(4), {"delta_1": 45, "delta_2": 45}, "would hit the driven shaft"),
    ],
    ids=["drag link", "spherical", "double Cardan"],
)
def test_what_cannot_be_built_says_so_and_is_right(model, setting, words):
    solids = [solid_of(model, **setting, phi=phi) for phi in range(0, 360, 10)]
    assert any(words in says(solid) for solid in solids)
    assert any(overlaps(bodies(solid)) for solid in solids)


@pytest.mark.slow
def test_a_random_linkage_is_clear_or_says_that_it_is_not():
    clear = 0
    for linkage in (*random_linkages(WATT, 12, seed=1), *random_machines(18, seed=5)):
        model = model_of(linkage)
        for phi in np.linspace(model.sliders[0].low, model.sliders[0].high, 7)[1:-1]:
            if not says(solid := solid_of(model, phi=phi)):
                clear += 1
                assert not overlaps(bodies(solid)), (linkage, phi)
    assert clear > 30
