import numpy as np
import pytest
import shapely
from shapely.affinity import rotate, translate

from getriebe import EllipticalGears
from getriebe.calculus import Vec
from getriebe.mechanisms.teeth import thinned

ALPHA = np.radians(20)
# Eccentricity and teeth; the last three are undercut.
PAIRS = [(0.2, 21), (0.4, 31), (0.8, 61), (0.4, 15), (0.7, 21), (0, 13)]


def placed(gear, angle, shaft=0):
    return translate(rotate(gear, angle, origin=(0, 0), use_radians=True), shaft)


def through_a_turn(gears, gear, lag=0, poses=90):
    """Both gears near the pitch point, at angles spread over the input's turn and the output's."""
    phi = np.random.default_rng(312).uniform(0, 2 * np.pi, poses)
    phi[::2] = gears.transfer(phi[::2] + np.pi, 0)[0] - np.pi
    phi[:2] = 0, np.pi
    frame = 2 * gears.semi_major
    pitch_radius = gears.pose(phi).W.x
    psi = gears.transfer(phi, 0)[0] - lag / (frame - pitch_radius)
    for one, other, x in zip(phi, psi, pitch_radius, strict=True):
        window = (x - 3, -3, x + 3, 3)
        yield [
            shapely.clip_by_rect(part, *window)
            for part in (placed(gear, one), placed(gear, -other, frame))
        ]


@pytest.mark.slow
@pytest.mark.parametrize(("eccentricity", "teeth"), PAIRS)
@pytest.mark.parametrize("play", [0.02, 0.1])
def test_the_gears_never_overlap_and_never_part_by_more_than_the_backlash(
    eccentricity, teeth, play
):
    gears = EllipticalGears(5, eccentricity)
    backlash = play * gears.module(teeth)
    gear = shapely.Polygon(gears.outline(teeth, backlash)[0])
    gaps = np.array([one.distance(other) for one, other in through_a_turn(gears, gear)])
    # In the middle of its play, a flank stands half the backlash off, along the pitch curve.
    assert gaps / backlash == pytest.approx(np.cos(ALPHA) / 2, rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize(("eccentricity", "teeth"), PAIRS)
def test_without_backlash_the_gears_touch_throughout(eccentricity, teeth):
    gears = EllipticalGears(5, eccentricity)
    module = gears.module(teeth)
    gear = shapely.Polygon(gears.outline(teeth, backlash=0)[0])
    for one, other in through_a_turn(gears, gear):
        assert one.distance(other) < 0.002 * module
        assert one.intersection(other).area < 1e-4 * module**2


@pytest.mark.parametrize(("eccentricity", "teeth"), PAIRS)
def test_under_load_the_driving_flanks_meet_within_the_backlash(eccentricity, teeth):
    gears = EllipticalGears(5, eccentricity)
    backlash = gears.module(teeth) / 20
    gear = shapely.Polygon(gears.outline(teeth, backlash)[0])
    # The flanks' normal leans from the circle about the shaft by up to 20° + arcsin ε.
    lag = 0.6 * backlash / np.cos(ALPHA + np.arcsin(eccentricity))
    assert all(one.intersects(other) for one, other in through_a_turn(gears, gear, lag))


def test_circles_get_involute_teeth():
    teeth, radius = 25, 12.5
    contour = Vec.of(EllipticalGears(radius, 0).outline(teeth, backlash=0.1)[0])
    radii = contour.norm()
    assert (radii.min(), radii.max()) == pytest.approx((radius - 1.25, radius + 1), abs=1e-3)
    flank = (radii > radius - 0.6) & (radii < radius + 0.99)
    pressure = np.arccos(radius * np.cos(ALPHA) / radii[flank])
    thickness = (np.pi / 2 - 0.05) / (2 * radius)
    expected = thickness + (np.tan(ALPHA) - ALPHA) - (np.tan(pressure) - pressure)
    pitch = 2 * np.pi / teeth
    from_middle = np.abs((contour.angle()[flank] + pitch / 2) % pitch - pitch / 2)
    assert flank.sum() > 10 * teeth
    np.testing.assert_allclose(from_middle, expected, atol=1e-7)


def test_an_undercut_gear_is_what_a_rack_leaves_step_by_step():
    gears, teeth = EllipticalGears(5, 0.7), 21
    m = gears.module(teeth)
    t = np.linspace(-np.pi, 3 * np.pi, 40001)
    ellipse = np.stack([3.5 + 5 * np.cos(t), gears.semi_minor * np.sin(t)], axis=-1)
    arcs = np.cumsum([0, *np.hypot(*np.diff(ellipse, axis=0).T)]) - gears.perimeter / 2
    side = [(np.pi / 4 + v * np.tan(ALPHA), v) for v in (-1.25, 3)]
    sharp = shapely.Polygon([*side, *[(-u, v) for u, v in side[::-1]]])
    tooth = m * shapely.get_coordinates(sharp.buffer(-0.38).buffer(0.38))
    cuts = []
    for middle in np.pi * m * (np.arange(teeth) + 0.5):
        for i in np.searchsorted(arcs, middle + m * np.linspace(-4, 4, 120)):
            tangent = Vec(*(ellipse[i + 1] - ellipse[i - 1])).unit()
            along = tangent * (tooth[:, 0] + middle - arcs[i])
            cut = Vec(*ellipse[i]) + along - tangent.left() * tooth[:, 1]
            cuts.append(shapely.Polygon(cut.to_array()))
    left = shapely.Polygon(ellipse[:20000:20]).buffer(m).difference(shapely.union_all(cuts))
    gear = shapely.Polygon(gears.outline(teeth, backlash=0)[0])
    assert left.buffer(0.004 * m).contains(gear)
    assert gear.buffer(0.004 * m).contains(left)


@pytest.mark.parametrize("semi_major", [5e-6, 40, 5e6])
def test_the_outline_is_closed_simple_and_to_scale(semi_major):
    gears = EllipticalGears(semi_major, 0.4)
    contour, bore = gears.outline(31, bore=semi_major / 4)
    for ring in (contour, bore):
        assert (ring[0] == ring[-1]).all()
    assert shapely.Polygon(contour, [bore]).is_valid
    assert shapely.LinearRing(contour).is_ccw and not shapely.LinearRing(bore).is_ccw
    np.testing.assert_allclose(np.hypot(*bore.T), semi_major / 8)
    assert contour[:, 0].max() == pytest.approx(1.4 * semi_major + gears.module(31), rel=1e-4)
    assert len(gears.outline(31, bore=0)) == 1


@pytest.mark.parametrize(("eccentricity", "teeth"), PAIRS)
def test_the_contour_starts_at_the_far_tip_and_is_its_own_mirror_image(eccentricity, teeth):
    gears = EllipticalGears(5, eccentricity)
    contour, m, e = gears.outline(teeth)[0], gears.module(teeth), 5 * eccentricity
    assert contour[0] == pytest.approx((e + 5 + m, 0))
    assert contour[len(contour) // 2] == pytest.approx((e - 5 + 1.25 * m, 0))
    np.testing.assert_array_equal(contour[::-1], contour * (1, -1))


def test_the_last_bit_does_not_choose_the_points_of_a_thinned_line():
    contour = EllipticalGears(1, 0).outline(25)[0]
    noise = np.random.default_rng(312).normal(0, 1e-15, contour.shape)
    np.testing.assert_allclose(thinned(contour + noise, 0.004), thinned(contour, 0.004), atol=1e-12)


@pytest.mark.parametrize(
    ("eccentricity", "arguments", "message"),
    [
        (0.4, {"teeth": 30}, "teeth must be odd, not 30"),
        (0.4, {"teeth": 31.5}, "teeth must be a whole number"),
        (0.4, {"teeth": 10**6 + 1}, "teeth must be a whole number from 3 to 999"),
        (0.4, {"backlash": -1}, "backlash must be zero or positive"),
        (0.4, {"backlash": 0.4}, "backlash = 0.4 the teeth would be pointed"),
        (0.4, {"backlash": 1e9}, "pointed"),
        (0.4, {"teeth": 7}, "teeth = 7.*lose contact"),
        (0, {"teeth": 3, "backlash": 1}, "cut through the root of a tooth"),
        (0.95, {"teeth": 31}, "cut through to the shaft"),
        (0.4, {"bore": 6}, "bore of 6 would cut through.*less than 5.22"),
        (0.4, {"bore": [1, 2]}, "bore must be one number"),
        ([0.2, 0.4], {}, "outline needs one mechanism"),
    ],
)
def test_teeth_that_cannot_work_are_refused_with_the_reason(eccentricity, arguments, message):
    with pytest.raises(ValueError, match=message):
        EllipticalGears(5, eccentricity).outline(**arguments)
