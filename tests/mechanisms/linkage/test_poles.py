"""Poles and curvature, held against finite displacements and against known geometry."""

import warnings
from itertools import combinations

import numpy as np
import pytest

from getriebe import EllipticalGears, FourBar, Linkage, UnreachableWarning
from tests.mechanisms.linkage import examples
from tests.mechanisms.linkage.examples import carried, complex_of, inside

CRANK_ROCKER = FourBar(1, 3, 3.5, 4, point=(2.5, 0.7))
TURN = np.linspace(0, 2 * np.pi, 25)


def finite_pole(linkage, phi, link, other, step=1e-5):
    """The point that two neighbouring poses of the link have in common, as the other sees them."""

    def seen(at, point):
        origin, x = (carried(linkage, at, other, z) for z in (0, 1))
        return (carried(linkage, at, link, point) - origin) / (x - origin)

    moved = [seen(phi + step, z) - seen(phi - step, z) for z in (0, 1)]
    return carried(linkage, phi, link, moved[0] / (moved[0] - moved[1]))


def circumcentre(a, b, c):
    b, c = b - a, c - a
    return a + (abs(b) ** 2 * c - abs(c) ** 2 * b) / (b.conjugate() * c - c.conjugate() * b)


@pytest.mark.slow
@pytest.mark.parametrize("linkage", list(examples.random_machines(18, seed=21)))
def test_random_machines_against_finite_displacements_and_kennedy(linkage):
    phi, links = inside(linkage, 5), range(len(linkage.links))
    poles = {pair: linkage.pole(phi, *pair) for pair in combinations(links, 2)}
    for (link, other), pole in poles.items():
        np.testing.assert_allclose(linkage.pole(phi, other, link), pole, atol=1e-7, rtol=1e-7)
        rates = linkage.transfer(phi, link)[1] - linkage.transfer(phi, other)[1]
        if np.abs(rates).max() < 1e-12:
            assert np.isinf(pole).all()
        else:
            near = np.abs(rates) > 0.02
            wanted = finite_pole(linkage, phi[near], link, other)
            np.testing.assert_allclose(complex_of(pole[near]), wanted, atol=1e-4, rtol=1e-4)
    for three in combinations(links, 3):
        if np.isfinite(points := [poles[pair] for pair in combinations(three, 2)]).all():
            a, b, c = map(complex_of, points)
            area = ((b - a).conjugate() * (c - a)).imag
            assert np.all(np.abs(area) < 1e-7 * (1 + abs(b - a)) * (1 + abs(c - a)))


@pytest.mark.slow
@pytest.mark.parametrize("linkage", list(examples.random_machines(18, seed=22)))
def test_random_machines_against_three_points_of_a_path(linkage):
    phi, step = inside(linkage, 5), 2e-4
    trio = phi + step * np.array([[-1], [0], [1]])
    for name, (path, velocity, _) in linkage.positions(trio, 2).items():
        if np.abs(velocity).max() > 1e-9:
            centre, here = linkage.centre_of_curvature(phi, name), complex_of(path[1])
            with np.errstate(all="ignore"):
                bend = np.nan_to_num(1 / (circumcentre(*complex_of(path)) - here))
            found = np.where(
                np.isinf(centre[:, 0]), 0, 1 / (complex_of(centre.clip(max=1e99)) - here)
            )
            brisk = np.linalg.norm(velocity[1], axis=-1) > 0.05
            np.testing.assert_allclose(found[brisk], bend[brisk], atol=1e-3, rtol=1e-3)
    for link in range(1, len(linkage.links)):
        centre, radius = linkage.inflection_circle(phi, link)
        for k in np.flatnonzero((radius > 1e-3) & (radius < 20)):
            origin, x = (carried(linkage, phi[k], link, z) for z in (0, 1))
            ring = complex_of(centre[k]) + radius[k] * np.exp(1j * np.arange(5))
            a, b, c = (
                carried(linkage, at, link, (ring - origin) / (x - origin)) for at in trio[:, k]
            )
            velocity, acceleration = (c - a) / (2 * step), (a - 2 * b + c) / step**2
            slant = np.abs((velocity.conjugate() * acceleration).imag)
            assert (
                slant.max()
                < 1e-4 * np.abs(velocity).max() * (1 + np.abs(acceleration).max()) + 1e-9
            )


def test_the_antiparallel_linkage_has_the_elliptical_gears_as_centrodes():
    gears, phi = EllipticalGears(5, 0.4), np.linspace(0, 4 * np.pi, 49)
    linkage, start = gears.linkage().linkage(np.pi / 2), np.pi / 2
    pose = gears.pose(phi)
    np.testing.assert_allclose(linkage.pose(-start).A, gears.pose(0.0).A, atol=1e-9)
    np.testing.assert_allclose(linkage.pole(phi - start, 3, 1), pose.W, atol=1e-9)


def test_the_planet_of_the_cycloid_dwell_has_its_pin_on_the_inflection_circle():
    linkage = examples.cycloid_dwell()
    centre, radius = linkage.inflection_circle(TURN, 2)
    np.testing.assert_allclose(radius, 2 / 3)
    np.testing.assert_allclose(complex_of(centre), 10 / 3 * np.exp(1j * TURN))
    np.testing.assert_allclose(complex_of(linkage.pole(TURN, 2)), 4 * np.exp(1j * TURN))
    straight = np.isinf(linkage.centre_of_curvature(TURN, "C")).all(axis=1)
    assert np.flatnonzero(straight).tolist() == [0, 6, 12, 18, 24]
    # The slide dwells there, and still only translates.
    assert np.isinf(linkage.pole(TURN, 4)).all() and np.isinf(linkage.pole(TURN, 3)).all()


def test_what_only_translates_has_no_finite_pole_and_no_circle():
    rod = examples.locomotive()
    assert np.isinf(rod.pole(TURN, 2)).all()
    assert all(np.isinf(part).all() for part in rod.inflection_circle(TURN, 2))
    engine = examples.slider_crank()
    assert np.isinf(engine.pole(np.pi / 2, 2)).all()
    assert np.isinf(engine.centre_of_curvature(TURN, "C")).all()
    # At the end of the stroke the rod turns about the resting piston.
    np.testing.assert_allclose(engine.pole([0, np.pi], 2), [(3.2, 0), (1.2, 0)], atol=1e-12)
    cell = examples.peaucellier(15, 6, 5)
    assert np.isinf(cell.centre_of_curvature(inside(cell, 9), "P")).all()


def test_two_links_of_one_truss_have_no_pole():
    joints = {"A": (0, 0), "B": (1, 0), "C": (1, 1), "D": (2, 1.5)}
    truss = Linkage(joints, ["A", "AB", "BC", "AC", "BD", "CD"])
    assert np.isinf(truss.pole(TURN, 1, 5)).all()


def test_a_link_that_rests_for_an_instant_keeps_its_pole_and_its_curvature():
    # Crank and coupler are in line, so all behind the rocker turns back.
    joints = {"A": (0, 0), "B": (0.6, 0.8), "C": (2.4, 3.2), "D": (4, 0), "E": (5, 2.2)}
    joints |= {"F": (8.3, 1.5), "G": (7.5, 0), "K": (7, 3)}
    six_bar = Linkage(joints, ["ADG", "AB", "BC", "CDE", "EFK", "FG"])
    second_loop = Linkage({name: joints[name] for name in "DEFGK"}, ["DG", "DE", "EFK", "FG"])
    phi = np.hstack([0, 10.0 ** np.arange(-12, -1, 0.5)])
    psi = six_bar.transfer(phi, 3)[0]
    for ours, wanted in (
        (six_bar.pole(phi, 4), second_loop.pole(psi, 2)),
        *zip(six_bar.inflection_circle(phi, 4), second_loop.inflection_circle(psi, 2), strict=True),
        (six_bar.centre_of_curvature(phi, "K"), second_loop.centre_of_curvature(psi, "K")),
        (six_bar.centre_of_curvature(phi, "F"), np.tile(joints["G"], (len(phi), 1))),
        (six_bar.pole(0, 4), second_loop.pole(0, 2)),
    ):
        np.testing.assert_allclose(ours, wanted, rtol=1e-4)


def test_in_a_cusp_the_centre_is_the_point_itself():
    planet = Linkage(
        {"A": (0, 0), "B": (3, 0), "W": (4, 0), "K": (4, 0)}, ["AW", "AB", "BWK"], gears={"W": "AB"}
    )
    np.testing.assert_allclose(planet.centre_of_curvature(0, "K"), (4, 0), atol=1e-4)


@pytest.mark.parametrize("links", [["AD", "AB", "BCK", "CD"], ["AD", "AB", "KCB", "CD"]])
def test_in_a_dead_point_all_has_its_limit(links):
    joints = {"A": (0, 0), "B": (3, 0.5), "C": (4.5, 2), "D": (4, 0), "K": (3, 2)}
    linkage = Linkage(joints, links)
    for end in linkage.input_range:
        # Driven from its other end, it passes this pose smoothly.
        other_way = Linkage(linkage.pose(end), links, drive="D")
        np.testing.assert_allclose(linkage.pole(end, 2), linkage.pose(end).B, atol=1e-4)
        for method, about in (("inflection_circle", 2), ("centre_of_curvature", "K")):
            ours, wanted = (
                getattr(x, method)(at, about) for x, at in ((linkage, end), (other_way, 0))
            )
            np.testing.assert_allclose(np.hstack(ours), np.hstack(wanted), atol=1e-3)


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_the_unit_does_not_matter(scale):
    boom, scaled = examples.boom(), examples.boom(2 * scale, 3 * scale)
    phi = inside(boom, 5)
    np.testing.assert_allclose(scaled.pole(phi * scale, 2) / scale, boom.pole(phi, 2))
    radii = scaled.inflection_circle(phi * scale, 2)[1] / scale, boom.inflection_circle(phi, 2)[1]
    np.testing.assert_allclose(*radii)


def test_shapes_and_poses_out_of_reach():
    linkage, phi = FourBar(3, 2, 2.5, 4, point=(1, 1)).linkage(), np.array([[0.0, 3, np.nan]])
    for call in (
        lambda: linkage.pole(phi, 2),
        lambda: linkage.pole(phi, 1),
        lambda: linkage.inflection_circle(phi, 2)[0],
        lambda: linkage.inflection_circle(phi, 3)[1][..., None] + [0, 0],
        lambda: linkage.centre_of_curvature(phi, "K"),
    ):
        with warnings.catch_warnings(record=True, action="always") as caught:
            result = call()
        assert [one.category for one in caught] == [UnreachableWarning]
        assert np.isnan(result).tolist() == [[[False] * 2, [True] * 2, [True] * 2]]
    assert linkage.pole(0.1, 2).shape == (2,) and np.ndim(linkage.inflection_circle(0.1, 2)[1]) == 0
    assert linkage.centre_of_curvature([], "K").shape == (0, 2)


def test_questions_without_an_answer_are_refused():
    linkage = CRANK_ROCKER.linkage()
    with pytest.raises(ValueError, match="two different links"):
        linkage.pole(0, 0)
    with pytest.raises(ValueError, match="link must be a whole number from 1"):
        linkage.inflection_circle(0, 0)
    with pytest.raises(ValueError, match="a point that moves"):
        linkage.centre_of_curvature(0, "B0")
    cardan = Linkage(
        {"A": (1, 0, 0), "B": (0, 1, 0), "C": (0, 0, 1), "D": (2, -1, 0)}, examples.FOUR_BAR
    )
    for call in (
        lambda: cardan.pole(0, 2),
        lambda: cardan.centre_of_curvature(0, "B"),
        lambda: cardan.forces(0),
    ):
        with pytest.raises(ValueError, match="planar"):
            call()
