"""What `explore` opens for a four-bar with overlays, for a fit, and for a point at rest."""

import numpy as np
import pytest

from getriebe import FourBar, Linkage, explore, synthesis
from getriebe.drawing.scene import Curve, Label
from getriebe.drawing.solid.mesh import mesh_of
from getriebe.mechanisms.linkage.table import PoseTable
from getriebe.views.explore import model_of
from getriebe.views.linkage.shifted import ShiftedMotion
from tests.mechanisms.linkage.examples import geared_five_bar, slider_crank

KITE = FourBar(1, 2, 2, 1)
# None of these can be given at φ = 0: it is out of reach, or it is a change point.
SHIFTED = {
    "two ranges": (FourBar(80, 100, 50, 100), [40, 60, 100]),
    "second circuit": (FourBar(4, 1.5, 3.5, 4, circuit=-1), [-70, -40]),
    "across 180°": (FourBar(3, 6, 2, 4, origin=(1, 2), frame_angle=0.7), [100, 200, 270]),
    "two revolutions": (KITE, [30, 250, 400, 700]),
}


def drawn_at(view, name):
    labels = (item for item in view.panels[0].items if isinstance(item, Label))
    return next(tuple(label.at) for label in labels if label.text == name)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("four_bar", "angles"), SHIFTED.values(), ids=list(SHIFTED))
def test_a_four_bar_with_a_pole_keeps_its_own_input_angle(four_bar, angles):
    model = model_of(four_bar, pole=2)
    driver = model.sliders[0]
    for phi in (driver.value, *angles):
        assert driver.admit(phi) == phi
        view, pose = model.view(phi=phi), four_bar.pose(np.radians(phi))
        assert np.degrees(view.held) == pytest.approx(phi)
        for name in "AB":
            assert drawn_at(view, name) == pytest.approx(tuple(pose[name]), abs=1e-6)


def test_its_diagrams_run_over_its_own_range():
    four_bar = FourBar(80, 100, 50, 100)
    axis = model_of(four_bar, pole=2).view().panels[1].x
    assert (axis.low, axis.high) == pytest.approx(np.degrees(four_bar.input_ranges[0]), abs=1e-3)


def test_a_table_of_poses_can_be_shifted_too():
    phi, given = np.radians([20, 80, 300, 700]), np.pi / 2
    motion = ShiftedMotion(PoseTable(KITE.linkage(given)), given)
    np.testing.assert_allclose(motion.points(phi)["B"], KITE.pose(phi).B, atol=2e-3)
    np.testing.assert_allclose(motion.turn(phi, 1), phi - given, atol=2e-3)


@pytest.mark.parametrize("options", [{}, {"pole": 2}], ids=["plain", "with its pole"])
@pytest.mark.parametrize(
    ("four_bar", "first"),
    [
        (FourBar(1, 3, 3, 4), 200.5),
        (FourBar(1, 3, 3, 4), -100),
        (FourBar(3, 2, 2.5, 4), -40),
        (FourBar(3, 6, 2, 4), 250),
        (KITE, -100),
    ],
)
def test_a_fit_opens_at_its_first_angle(four_bar, first, options):
    fit = synthesis.Fit(four_bar, np.radians([first, first + 10]), 0.0)
    model = model_of(fit, **options)
    assert model.sliders[0].admit(model.sliders[0].value) == model.sliders[0].value
    wanted = tuple(four_bar.pose(fit.angles[0]).B)
    assert drawn_at(model.view(), "B") == pytest.approx(wanted, abs=1e-6)


def test_a_fit_for_poses_opens_with_its_point_on_the_first():
    fits = synthesis.for_poses([(1, 2), (3.5, 3), (6, 2)], np.radians([0, -20, -15]))
    player = explore(fits[0])
    assert drawn_at(player._model.view(**player.values), "K") == pytest.approx((1, 2))
    with pytest.raises(TypeError, match=r"such as fits\[0\], not a list"):
        explore(fits)


JOINTS = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0), "K": (2, 4)}


@pytest.mark.parametrize(
    "linkage",
    [
        # F lies on the frame, and H on the crank but at its pivot.
        Linkage(JOINTS | {"F": (2, -1), "H": (0, 0)}, ["ADF", "ABH", "BCK", "CD"]),
        Linkage({name: (x, y, 5) for name, (x, y) in JOINTS.items()}, ["AD", "AB", "BCK", "CD"]),
        slider_crank(),
        geared_five_bar(2),
    ],
    ids=["planar", "spherical", "slide", "gears"],
)
def test_any_point_can_be_traced_even_if_it_does_not_move(linkage):
    solid = model_of(linkage, list(linkage.joints)).view().panels[0].solid
    wires = [shape for part in solid.parts for shape in part.shapes if shape.form == "wire"]
    assert wires and all(np.isfinite(mesh_of(wire).faces).all() for wire in wires)


def test_a_fixed_pivot_is_drawn_without_a_path():
    player = explore(Linkage(JOINTS, ["AD", "AB", "BCK", "CD"]), trace="A")
    assert player.figure().axes
    items = player._model.view().panels[0].items
    assert not [item for item in items if isinstance(item, Curve) and item.role == "path"]
