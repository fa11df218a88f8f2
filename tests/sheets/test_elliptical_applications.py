import numpy as np
import pytest
import shapely

from getriebe import EllipticalGears
from getriebe.drawing.scene import Curve
from getriebe.sheets import elliptical

SLENDER = EllipticalGears(eccentricity=0.6)
WASHER, TAP = elliptical.bottle_washer_model(SLENDER), elliptical.mixer_tap_model(SLENDER)


def drawn(model, **values):
    """The points of the scene's filled curves, by role; the gears come first."""
    found = {}
    for item in model.view(**values).panels[0].items:
        if isinstance(item, Curve) and item.fill:
            found.setdefault(item.role, []).append(item.points.to_array())
    return found


@pytest.mark.parametrize("eccentricity", [0, 0.35, 0.7])
def test_nothing_in_the_washer_passes_through_a_bottle(eccentricity):
    for phi in [*range(0, 30, 3), *range(30, 361, 15)]:
        parts = drawn(WASHER, phi=phi, eccentricity=eccentricity)
        bottles = [shapely.Polygon(points) for points in parts["coupler"]]
        glass = shapely.union_all(bottles)
        assert glass.area == pytest.approx(shapely.area(bottles).sum())
        lines = [shapely.LineString(points) for points in parts["middle"] + parts["output"]]
        assert not shapely.intersects(glass.buffer(-1e-6), lines).any()


@pytest.mark.parametrize("eccentricity", [0, 0.35, 0.7])
def test_the_drawn_bottle_leaves_at_the_stated_speed_and_slows_without_a_blow(eccentricity):
    def speed(phi, which):
        before, after = (
            drawn(WASHER, phi=phi + step, eccentricity=eccentricity)["coupler"][which][0, 0]
            for step in (0, 1e-3)
        )
        # The chain moves on by 10 in a turn.
        return 100 * (after - before) / 1e-3 / (10 / 360)

    # The first bottle is the one that was pushed in the turn before.
    sliding, pushed = 0, 6
    pick_up, delivery = (one.value for one in WASHER.view(eccentricity=eccentricity).readouts)
    assert (speed(179, pushed), speed(180, pushed)) == pytest.approx((0, pick_up), rel=1e-4)
    assert speed(359.999, pushed) == pytest.approx(delivery, rel=1e-4)
    speeds = np.array([speed(phi, sliding) for phi in np.linspace(0, 9100 / delivery, 13)])
    assert (speeds[0], speeds[-1]) == pytest.approx((delivery, 0), abs=0.05)
    assert -0.15 * delivery < np.diff(speeds).min() and np.diff(speeds).max() <= 0


@pytest.mark.parametrize("eccentricity", [0, 0.35, 0.7])
def test_the_small_gears_mesh(eccentricity):
    for lever in range(-120, 121, 40):
        parts = drawn(TAP, lever=lever, eccentricity=eccentricity)
        one, other = (shapely.Polygon(parts[role][0]) for role in ("driver", "output"))
        assert one.distance(other) < 0.01 and one.intersection(other).area < 1e-3


def test_the_tap_is_finer_than_one_with_round_gears():
    assert [round(one.value) for one in TAP.view().readouts] == [30, 111, 77]
    for eccentricity in np.linspace(0.05, 0.7, 6):
        _, lever, with_round = (one.value for one in TAP.view(eccentricity=eccentricity).readouts)
        root = (1 + eccentricity) / (1 - eccentricity)
        assert lever == pytest.approx(4 * np.degrees(np.arctan(root * np.tan(np.radians(7.5)))))
        assert lever > with_round
