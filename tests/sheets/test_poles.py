"""The chapter on poles: its pictures against `Linkage` and the descriptions, and its claims."""

import numpy as np
import pytest

from getriebe import CycloidDwell, EllipticalGears, FourBar, Linkage
from getriebe.drawing.scene import Curve, Label
from getriebe.sheets import poles as sheet
from getriebe.sheets.poles.slotted_link import components_of_motion
from tests.mechanisms.linkage.examples import cycloid_dwell

CHEBYSHEV = FourBar(1, 2.5, 2.5, 2, point=(5, 0))


def labelled(view):
    items = (x for x in view.panels[0].items if isinstance(x, Label) and x.when)
    return {label.text: label.at.to_array() for label in items}


def readouts(view):
    return {x.label: x.value for x in view.readouts if x.when}


@pytest.mark.parametrize("phi", range(5, 360, 50))
def test_kennedys_distances_give_the_ratio(phi):
    four_bar = FourBar(2, 3, 3.5, 4)
    view, linkage = sheet.kennedy_model(four_bar).view(phi=phi), four_bar.linkage()
    for name, place in labelled(view).items():
        if name.startswith("P"):
            wanted = linkage.pole(np.radians(phi), int(name[3]), int(name[4]))
            np.testing.assert_allclose(place, wanted, atol=1e-9)
    ratio = np.divide(*readouts(view).values())
    assert ratio == pytest.approx(four_bar.transfer(np.radians(phi))[1])


@pytest.mark.parametrize("phi", range(10, 360, 70))
def test_the_slides_poles_are_those_of_the_linkage(phi):
    places, linkage = labelled(sheet.slide_model(CycloidDwell()).view(phi=phi)), cycloid_dwell()
    for link, other in (2, 0), (4, 2), (4, 1):
        wanted = linkage.pole(np.radians(phi), link, other)
        np.testing.assert_allclose(places[f"P_{{{link}{other}}}"], wanted, atol=1e-9)


@pytest.mark.parametrize("eccentricity", [0.05, 0.4, 0.8])
@pytest.mark.parametrize("phi", [0, 100, 180, 360])
def test_the_centrodes_are_the_pitch_ellipses(eccentricity, phi):
    view = sheet.centrodes_model(EllipticalGears()).view(phi=phi, eccentricity=eccentricity)
    curves = [x for x in view.panels[0].items if isinstance(x, Curve) and x.weight == "normal"]
    pose = EllipticalGears(5, eccentricity).pose(np.radians(phi))
    for curve, foci in zip(curves, [(pose.A0, pose.A), (pose.B0, pose.B)], strict=True):
        np.testing.assert_allclose(sum((curve.points - focus).norm() for focus in foci), 10)
    assert readouts(view)["their sum"] == pytest.approx(10)


@pytest.mark.parametrize("position", [190, 215, 275])
@pytest.mark.parametrize("ray_angle", [30, 110, 150])
def test_the_point_on_its_ray_obeys_euler_and_savary(position, ray_angle):
    model = sheet.inflection_model(CHEBYSHEV)
    for share in (0.2, 0.9, 1, 1.6):
        view = model.view(position=position, ray_angle=ray_angle, share=share)
        at, (r, chord, radius) = labelled(view), readouts(view).values()
        joints = {name: at[name] for name in ("A_0", "A", "B", "B_0", "K")}
        linkage = Linkage(joints, [("A_0", "B_0"), ("A_0", "A"), "ABK", ("B", "B_0")])
        centre = linkage.centre_of_curvature(0, "K")
        if share == 1:
            assert np.isinf(centre).all() and "K_0" not in at
        else:
            np.testing.assert_allclose(at["K_0"], centre)
            assert radius == pytest.approx(r * r / abs(chord - r))
            assert ((centre - at["K"]) @ (at["K"] - at["P"]) > 0) == (share < 1)


def test_chebyshevs_point_keeps_close_to_the_inflection_circle_along_its_line():
    linkage, phi = CHEBYSHEV.linkage(), np.radians(np.linspace(100, 260, 81))
    (centre, radius), k = linkage.inflection_circle(phi, 2), linkage.positions(phi)["K"][0]
    from_pole = np.linalg.norm(k - linkage.pole(phi, 2), axis=1)
    assert np.max(np.abs(np.linalg.norm(k - centre, axis=1) - radius) / from_pole) < 0.2


@pytest.mark.parametrize("slots", [3, 6, 12])
def test_the_parts_of_the_pins_motion_are_those_of_equation_6(slots):
    crank, entry = np.sin(np.pi / slots), np.pi / 2 - np.pi / slots
    phi = np.linspace(-entry, entry, 9)
    joints = {"O": (0, 0), "A": (crank, 0), "S": (crank, 0), "B": (1, 0)}
    linkage = Linkage(joints, ["OB", "OA", "BS", "AS"], slides={"S": (-1, 0)})
    (s, ds, dds), (_, omega, gain) = linkage.travel(phi, "S"), linkage.transfer(phi, 2)
    s, pin = s + 1 - crank, crank * np.exp(1j * phi)
    wanted = [1j * omega * s, ds, (1j * gain - omega**2) * s, dds, 2j * omega * ds]
    found = [way.x + 1j * way.y for ways in components_of_motion(crank, phi) for way in ways]
    np.testing.assert_allclose(found, wanted * (pin - 1) / s, atol=1e-11)
    np.testing.assert_allclose(sum(found[2:]), -pin, atol=1e-11)
    assert np.flatnonzero(np.abs(found[4]) < 1e-11).tolist() == [0, 4, 8]


def test_the_exercise_finds_the_offset_of_the_description():
    assert CycloidDwell(lobes=5, planet_radius=10).offset == pytest.approx(2.5)
