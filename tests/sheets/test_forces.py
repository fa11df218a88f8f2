"""The chapter on forces: its closed forms against `Linkage.forces`, and its claims."""

import matplotlib
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from getriebe import FourBar, MeyerZurCapellen, SphericalGeneva
from getriebe.calculus import Vec
from getriebe.mechanisms.linkage.loading import Mass
from getriebe.sheets import forces as sheet
from getriebe.sheets.forces.balancing import with_counterweights
from getriebe.sheets.forces.statics import statics
from tests.book.notebooks import BOOK, code_cells, execute

GUIDE = MeyerZurCapellen(5 / 6).design(0.150, 0.00075).linkage
KILOGRAMS, TURN = (0.2, 1.0, 0.4), np.linspace(0, 2 * np.pi, 73)


def test_the_closed_form_is_the_general_solution():
    masses, load, gravity = sheet.masses_of(GUIDE, *KILOGRAMS), Vec(20, -9), Vec(1, -9.81)
    ours = statics(GUIDE, TURN, 25, [(k, Mass(*x)) for k, x in masses.items()], load, 3, gravity)
    general = GUIDE.linkage().forces(
        TURN, 25, masses=masses, loads={"K": load}, torques={3: 3}, gravity=gravity
    )
    np.testing.assert_allclose(ours.drive, general.drive, atol=1e-10)
    for force, where in zip(ours[1:5], [(1, "A0"), (2, "A"), (2, "B"), (3, "B0")], strict=True):
        np.testing.assert_allclose(force, general.on(*where), atol=1e-9)


def test_the_centres_of_mass_belong_to_the_pose_that_the_linkage_is_given_in():
    parallelogram = FourBar(1, 2, 1, 2, point=(1, 1))
    masses = sheet.masses_of(parallelogram, 1, 1, 1)
    # With the cranks upright, every centre of mass moves horizontally.
    forces = parallelogram.linkage(np.pi / 2).forces(0, masses=masses, gravity=(0, -9.81))
    assert forces.drive == pytest.approx(0, abs=1e-12)


@pytest.mark.filterwarnings("ignore:.*linkage")
@pytest.mark.parametrize("phi", [None, 1.2])
@pytest.mark.parametrize(
    ("lengths", "circuit"),
    [
        ((1, 3, 3, 4), 1),
        ((1, 2, 1, 2), 1),
        ((3, 2, 2.5, 4), 1),
        ((80, 100, 50, 100), 1),
        ((3, 1, 3.5, 4), -1),
    ],
)
def test_masses_of_and_linkage_choose_the_same_pose(lengths, circuit, phi):
    four_bar = FourBar(*lengths, point=(1, 1), circuit=circuit)
    phi = phi and circuit * phi
    joints, masses = four_bar.linkage(phi).joints, sheet.masses_of(four_bar, 1, 1, 1, phi)
    for link, names in (1, ["A0", "A"]), (2, "ABK"), (3, ["B0", "B"]):
        centre = np.mean([joints[name] for name in names], axis=0)
        np.testing.assert_allclose(masses[link][1].to_array(), centre, atol=1e-12)


def test_the_couplers_inertia_is_that_of_an_even_triangle():
    _, a, b, _, k = (point.to_array() for point in GUIDE.pose(0.0))
    points = np.random.default_rng(1).dirichlet([1, 1, 1], 100_000) @ [a, b, k]
    assert sheet.masses_of(GUIDE, 0, 2, 0)[2][2] == pytest.approx(
        2 * points.var(axis=0).sum(), 0.02
    )


def test_the_arrows_on_the_coupler_add_up_to_nothing_and_grow_with_the_speed_squared():
    model = sheet.forces_model(GUIDE, KILOGRAMS, 240)
    items = model.view(phi=20).panels[0].items
    arrows = [x.toward.to_array() for x in items if getattr(x, "shape", "") == "arrow"]
    assert len(arrows) == 4 and np.abs(sum(arrows)).max() < 1e-12
    slow, fast = (model.view(load=0, gravity=0, speed=n).panels[2].items[0] for n in (240, 480))
    np.testing.assert_allclose(fast.points.y, 4 * slow.points.y)
    with pytest.raises(ValueError, match="needs a crank that turns fully"):
        model.view(coupler=300)


def test_a_light_coupler_pushes_with_the_torque_over_its_lever():
    linkage = FourBar(38.4, 166.2, 166.2, 153.6)
    mu = linkage.transmission_angle(TURN)
    np.testing.assert_allclose(statics(linkage, TURN, torque=7).at_b.norm(), 7 / 166.2 / np.sin(mu))
    assert np.degrees([mu.min(), mu.max()]).round(1).tolist() == [40.6, 70.6]


def test_both_weights_stop_the_centre_of_mass_of_any_four_bar():
    random = np.random.default_rng(2)
    for _ in range(10):
        linkage = FourBar(1, *random.uniform(3, 4, 3), point=random.uniform(0.5, 3, 2))
        masses = with_counterweights(linkage, random.uniform(1, 3, 3), (1, 1), arm=0.7)
        forces = statics(linkage, TURN, 5, masses)
        moment = sum(
            c.to_array() * m.mass for c, (_, m) in zip(forces.centres, masses, strict=True)
        )
        assert np.ptp(moment, axis=0).max() < 1e-12
        np.testing.assert_allclose(forces.at_a0, -forces.at_b0, atol=1e-9)


def test_what_balancing_costs():
    rows = sheet.balancing_table(GUIDE, KILOGRAMS, 240).rows
    none, crank, _, both = (np.array(row[1:], dtype=float) for row in rows)
    masses = sheet.masses_of(GUIDE, *KILOGRAMS)
    general = GUIDE.linkage().forces(np.radians(np.arange(0, 360, 0.25)), 8 * np.pi, masses=masses)
    assert none[1] == pytest.approx(np.linalg.norm(general.shaking_force, axis=1).max(), abs=0.05)
    assert crank[1] > 0.9 * none[1] and both[1] == 0 and round(both[0] / none[0]) == 3
    assert np.all(both[2:] > none[2:])


@pytest.mark.parametrize("slots", [3, 4, 12])
def test_the_flywheel_against_the_equation_of_motion(slots):
    drive = SphericalGeneva(slots, np.radians(60))
    model = sheet.flywheel_model(drive, inertia=0.05, rpm=120)
    view = model.view()
    peak, energy, fluctuation = (x.value for x in view.readouts)

    def slowing(phi, omega):
        _, ratio, gain = drive.transfer(phi)
        return -0.05 * ratio * gain * omega / (1 + 0.05 * ratio**2)

    (omega,) = solve_ivp(slowing, (-drive.entry_angle, 0), [4 * np.pi], rtol=1e-9, atol=1e-9).y
    assert fluctuation == pytest.approx(200 * np.ptp(omega) / (omega[0] + omega[-1]), rel=1e-5)
    phi = np.linspace(-drive.entry_angle, 0, 4001)
    torque = 0.05 * (4 * np.pi) ** 2 * np.prod(drive.transfer(phi)[1:], axis=0)
    assert peak == pytest.approx(torque.max(), abs=0.05)
    assert energy == pytest.approx(torque.mean() * drive.entry_angle, rel=1e-3)
    assert model.view(speed=10).readouts[2].value == pytest.approx(fluctuation)
    assert slots == 3 or model.view(slots=slots - 1).readouts[2].value > fluctuation


@pytest.mark.parametrize("setting", [{}, {"torque": 20}, {"rocker": 83}, {"frame": 77}])
def test_the_couplers_force_stays_in_the_picture(setting):
    model = sheet.transmission_model(FourBar(38.4, 166.2, 166.2, 153.6))
    for phi in range(0, 360, 40):
        scene = model.view(phi=phi, **setting).panels[0]
        low, high = (corner.to_array() for corner in scene.bounds)
        tips = np.array(
            [x.at.to_array() for x in scene.items if getattr(x, "shape", "") == "arrow"]
        )
        assert len(tips) >= 3 and np.all((tips >= low - 1e-6) & (tips <= high + 1e-6))


def test_the_chapters_literal_masses_and_its_table_are_those_of_its_models():
    names, cells = {}, code_cells(BOOK / "forces.ipynb")
    with matplotlib.rc_context():
        execute(next(cell for cell in cells if "masses = {\n" in cell["source"]), names)
    pose, uniform = names["guide"].pose(0.0), sheet.masses_of(names["guide"], *KILOGRAMS)
    lines = {"A0A": (pose.A0, pose.A), "AB": (pose.A, pose.B), "B0B": (pose.B0, pose.B)}
    for (line, (start, end)), (mass, centre, inertia) in zip(
        lines.items(), uniform.values(), strict=True
    ):
        along_and_left = (centre - start).turned(-(end - start).angle())
        typed = np.hstack(names["masses"][line])
        np.testing.assert_allclose(typed, [mass, *along_and_left, inertia], rtol=1e-3, atol=1e-12)
    printed = next(cell for cell in cells if "cases = {\n" in cell["source"])["outputs"][0]["text"]
    rows = sheet.balancing_table(names["guide"], KILOGRAMS, 240).rows
    assert [line.split()[-5:] for line in printed[1:]] == [list(row[1:]) for row in rows]


def test_an_accelerating_drive_adds_the_equivalent_inertia_times_its_acceleration():
    linkage, masses = GUIDE.linkage(), sheet.masses_of(GUIDE, *KILOGRAMS)
    paths = linkage.positions(TURN, order=1)
    inertia = 0
    for link, names in (1, ["A0", "A"]), (2, "ABK"), (3, ["B0", "B"]):
        mass, _, moment = masses[link]
        velocity = np.mean([paths[name][1] for name in names], axis=0)
        inertia += (
            mass * np.sum(velocity**2, axis=1) + moment * linkage.transfer(TURN, link)[1] ** 2
        )
    steady, faster = (GUIDE.at(TURN, 25, x).forces(masses=masses).drive for x in (0, 100))
    np.testing.assert_allclose(faster - steady, 100 * inertia)
