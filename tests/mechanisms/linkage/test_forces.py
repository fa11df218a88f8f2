"""Forces, held against published values, the balance of power, and each link's own balance."""

import warnings

import numpy as np
import pytest

from getriebe import FourBar, Linkage, UnreachableWarning
from getriebe.mechanisms.linkage import forces as module
from tests.mechanisms.linkage import examples
from tests.mechanisms.linkage.examples import carried, complex_of, inside

TURN = np.linspace(0.05, 2 * np.pi, 24)


def test_the_watt_six_bar_of_the_pmks_verification_data():
    joints = {"A": (-3.74, -2.41), "B": (-2.72, 0.91), "C": (1.58, 0.43), "D": (-0.24, 4.01)}
    joints |= {"E": (5.08, 5.31), "F": (8.14, 3.35), "G": (7.32, -3.51)}
    links = ["AG", "AB", "BCD", "DE", "EF", "CFG"]
    centres = [np.mean([joints[name] for name in link], axis=0) for link in links]
    masses = {k: (m, centres[k], m / 50) for k, m in enumerate([5, 10, 5, 10, 5], start=1)}
    linkage = Linkage(joints | {"K": centres[5]}, [*links[:5], "CFGK"])
    forces = linkage.forces(
        np.radians(2), np.pi / 3, masses=masses, loads={"K": (50, 25)}, gravity=(0, -9.81)
    )
    assert forces.drive == pytest.approx(6371.76245, abs=1e-5)
    assert forces.on(1, "A") == pytest.approx([-1906.84043, -0.898003], abs=1e-5)
    assert forces.on(5, "G") == pytest.approx([1135.17001, -496.45857], abs=1e-5)


def moment_of(place, force):
    return (np.conjugate(place) * force).imag


def assert_balanced(linkage, seed, tolerance=2e-4):
    """Newton and Euler for each link, and the energy, from differences of positions alone."""
    random, phi, step, speed = np.random.default_rng(seed), inside(linkage, 5), 1e-4, 1.7
    links, trio = range(1, len(linkage.links)), phi + step * np.array([[-1], [0], [1]])
    masses = {k: (random.uniform(1, 3), random.normal(size=2), random.uniform()) for k in links}
    torques = {k: random.normal(size=phi.shape) for k in links}
    names = [name for name in linkage.joints if name not in linkage.gears]
    loads, gravity = {name: random.normal(size=(*phi.shape, 2)) for name in names}, (1.0, -3.0)
    forces = linkage.forces(
        phi, speed, masses=masses, loads=loads, torques=torques, gravity=gravity
    )
    places = {name: complex_of(path[0]) for name, path in linkage.positions(trio).items()}
    holders = {name: [k for k, x in enumerate(linkage.links) if name in x] for name in places}
    drive, power, shaking = linkage.structure.drive, 0, 0
    scale = 1 + np.abs(forces.drive)

    def rates(values):
        return (values[2] - values[0]) / (2 * step), np.diff(values, 2, axis=0)[0] / step**2

    for link, (mass, centre, inertia) in masses.items():
        path = carried(linkage, trio, link, complex_of(centre))
        turns = linkage.transfer(trio, link, 0)[0]
        (velocity, acceleration), (rate, gain) = rates(path), rates(turns)
        force = mass * (complex_of(gravity) - speed**2 * acceleration)
        moment = torques[link] - inertia * speed**2 * gain
        power += (np.conjugate(force) * velocity).real + moment * rate
        shaking -= mass * speed**2 * acceleration
        pushes = [(name, complex_of(loads[name])) for name in names if holders[name][-1] == link]
        power += sum((np.conjugate(x) * rates(places[name])[0]).real for name, x in pushes)
        for name in (name for name in linkage.links[link] if len(holders[name]) > 1):
            pushes.append((name, complex_of(forces.on(link, name))))
            moment = moment + forces.moment(link, name)
        if link in holders[drive][:2]:
            effort = forces.drive * (1 if link == holders[drive][1] else -1)
            along = complex_of(linkage.slides.get(drive, (0, 0))) * np.exp(1j * turns[1])
            pushes.append((drive, effort * np.sign(np.abs(along)) * np.exp(1j * np.angle(along))))
            moment = moment + effort * (drive not in linkage.slides)
        scale = scale + sum(np.abs(x) for _, x in pushes)
        moment = moment + sum(moment_of(places[name][1] - path[1], x) for name, x in pushes)
        assert np.all(np.abs(force + sum(x for _, x in pushes)) < tolerance * scale)
        assert np.all(np.abs(moment) < tolerance * scale)
    assert np.all(np.abs(forces.drive + power) < tolerance * scale)
    assert np.all(np.abs(complex_of(forces.shaking_force) - shaking) < tolerance * scale)
    for name, links in holders.items():
        if len(links) > 1:
            assert np.abs(sum(forces.on(link, name) for link in links)).max() < 1e-9 * scale.max()
    for name, direction in linkage.slides.items():
        along = complex_of(direction) * np.exp(1j * linkage.transfer(phi, holders[name][0])[0])
        work = (np.conjugate(along) * complex_of(forces.on(holders[name][0], name))).real
        assert np.all(np.abs(work) < 1e-9 * scale)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_random_machines_are_in_balance(seed):
    for linkage in examples.random_machines(6, seed):
        assert_balanced(linkage, seed)


@pytest.mark.parametrize(
    "linkage",
    [examples.jansen(), examples.cycloid_dwell(), examples.boom(), examples.geared_five_bar(2)],
    ids=["double joints", "planet", "cylinder", "five-bar"],
)
def test_known_machines_are_in_balance(linkage):
    assert_balanced(linkage, 0)


@pytest.mark.parametrize("pitch", [1, 2, 4, -2])
@pytest.mark.parametrize("order", [["AB", "AW", "BW"], ["AB", "BW", "AW"]])
def test_teeth_push_apart_whichever_flank_bears(pitch, order):
    gears = Linkage({"A": (0, 0), "B": (3, 0), "W": (pitch, 0)}, order, gears={"W": "AB"})
    at_b, torque = order.index("BW"), np.array([6.0, -6.0])
    loading = {2: torque if at_b == 2 else -torque * pitch / (pitch - 3)}
    for angle in (0, np.radians(20), np.radians(25)):
        forces = gears.forces([0.3, 1], torques=loading, pressure_angle=angle)
        across, along = forces.on(at_b, "W").T
        np.testing.assert_allclose(along, -torque / (pitch - 3))
        # Outer teeth are pushed toward their own centre, and a ring's away from it.
        outward = np.sign(pitch - 3) * (1 if pitch < 0 else -1)
        np.testing.assert_allclose(across, outward * np.abs(along) * np.tan(angle), atol=1e-12)
        np.testing.assert_allclose(forces.on(at_b, "B"), -forces.on(at_b, "W"), atol=1e-12)
    usual = gears.forces(0, torques={2: 1}).on(2, "W")
    assert np.degrees(np.arctan(abs(usual[0] / usual[1]))) == pytest.approx(20)


def test_a_yoke_is_tilted_by_its_load_times_the_pins_height():
    linkage = examples.cycloid_dwell()
    forces, pose = linkage.forces(TURN, loads={"T": (-7, 0)}), linkage.pose(TURN)
    np.testing.assert_allclose(forces.moment(4, "T"), 7 * (pose.C.y + 5))
    np.testing.assert_allclose(forces.moment(0, "T"), -forces.moment(4, "T"))
    np.testing.assert_allclose(forces.moment(3, "S"), 7 * pose.C.y)
    assert not forces.moment(2, "C").any() and not forces.moment(2, "W").any()


def test_redundant_links_give_the_drive_and_say_which_forces_are_open():
    wheels = examples.locomotive()
    joints = dict(wheels.joints) | {"G": (7, 0), "S": (7, 0)}
    links = ["ACES", "AB", "BDF", "CD", "EF", "FG", "GS"]
    phi = np.linspace(-0.5, 0.5, 5)
    forces = Linkage(joints, links, slides={"S": (1, 0)}).forces(phi, loads={"G": (-5, 0)})
    del joints["C"]
    plain = Linkage(joints, ["AES", "AB", "BDF", "EF", "FG", "GS"], slides={"S": (1, 0)})
    wanted = plain.forces(phi, loads={"G": (-5, 0)})
    np.testing.assert_allclose(forces.drive, wanted.drive)
    np.testing.assert_allclose(forces.on(6, "S"), wanted.on(5, "S"), atol=1e-9)
    np.testing.assert_allclose(forces.on(5, "F"), wanted.on(4, "F"), atol=1e-9)
    for link, joint in ((1, "A"), (2, "D"), (0, "E")):
        with pytest.raises(ValueError, match="statically indeterminate"):
            forces.on(link, joint)
    np.testing.assert_allclose(wheels.forces(TURN, torques={3: -2, 4: -3}).drive, 5)


def test_two_planets_leave_their_tooth_forces_open():
    joints = {"O": (0, 0), "P": (2, 0), "Q": (-2, 0), "U": (1, 0), "V": (-1, 0)}
    joints |= {"W": (3, 0), "X": (-3, 0)}
    gears = {"U": "OP", "V": "OQ", "W": "OP", "X": "OQ"}
    train = Linkage(joints, ["OWX", "OUV", "OPQ", "PUW", "QVX"], gears=gears)
    forces = train.forces(TURN, torques={2: -8})
    np.testing.assert_allclose(forces.drive, 2)
    for link, joint in ((3, "U"), (3, "P"), (1, "O")):
        with pytest.raises(ValueError, match="indeterminate"):
            forces.on(link, joint)


def test_a_preload_among_three_gears_reaches_their_bearings_only_by_the_push_of_the_teeth():
    # All three pitch circles touch in one point, so the preload cancels on each gear.
    joints = {"O": (0, 0), "P": (3, 0), "Q": (4, 0)} | dict.fromkeys("UVW", (1, 0))
    train = Linkage(joints, ["OPQ", "OUV", "PUW", "QVW"], gears={"U": "OP", "V": "OQ", "W": "PQ"})
    without_push = train.forces(0, torques={2: 4}, pressure_angle=0)
    np.testing.assert_allclose(np.abs(without_push.on(2, "P")), [0, 2], atol=1e-12)
    with pytest.raises(ValueError, match="indeterminate"):
        train.forces(0, torques={2: 4}).on(2, "P")


@pytest.mark.parametrize("links", [examples.FOUR_BAR, examples.TRIAD])
def test_dead_points_and_poses_out_of_reach_are_nan_and_say_so(links):
    linkage = next(x for x in examples.random_linkages(links, 9, 3) if x.period == np.inf)
    low, high = linkage.input_range
    with pytest.warns(UnreachableWarning, match="2 of 4 poses are dead points"):
        forces = linkage.forces(
            [low, 0, high - 1e-8, high], torques={3: 1}, masses={2: (1, "B", 1)}
        )
    for result in (forces.drive, forces.on(1, "A")[:, 0], forces.shaking_force[:, 1]):
        assert np.isnan(result).tolist() == [True, False, False, True]
    assert abs(forces.drive[2]) > 100 * abs(forces.drive[1])
    with pytest.warns(UnreachableWarning, match="1 of 2 poses are out of reach"):
        forces = linkage.forces([0, high + 0.01], torques={3: [1, np.nan]})
    assert np.isnan(forces.on(3, "C")).tolist() == [[False, False], [True, True]]


def test_in_a_change_point_the_drive_holds_and_the_joint_forces_say_that_they_do_not():
    parallelogram = Linkage({"A": (0, 0), "B": (0, 1), "C": (2, 1), "D": (2, 0)}, examples.FOUR_BAR)
    phi = np.array([0, np.pi / 2 - 1e-5, np.pi / 2, -np.pi / 2])
    forces = parallelogram.forces(phi, torques={3: -2})
    np.testing.assert_allclose(forces.drive, 2)
    with pytest.warns(UnreachableWarning, match="2 of 4 poses are change points"):
        force = forces.on(3, "C")
    np.testing.assert_allclose(force[:2, 0], -2 / np.cos(phi[:2]), rtol=1e-6)
    assert np.isnan(force[2:]).all()


def test_the_end_of_a_stroke_needs_no_torque():
    forces = examples.slider_crank().forces([0, np.pi], loads={"C": (-9, 0)})
    np.testing.assert_allclose(forces.drive, 0, atol=1e-12)
    np.testing.assert_allclose(forces.on(1, "A"), [(9, 0), (9, 0)], atol=1e-12)


def test_shapes_ways_to_give_a_load_and_long_sweeps(monkeypatch):
    linkage = FourBar(1, 3, 3.5, 4, point=(2, 1)).linkage()
    for phi in (TURN, TURN[:2], TURN.reshape(4, 6)):
        x, y = np.cos(phi), phi**2
        table = np.stack([x, y], axis=-1)
        wanted = [
            linkage.forces(a, loads={"K": (b, c)}).on(1, "A") for a, b, c in np.nditer([phi, x, y])
        ]
        for load in ((x, y), table, table.tolist()):
            found = linkage.forces(phi, loads={"K": load}).on(1, "A")
            np.testing.assert_allclose(found.reshape(-1, 2), wanted)
    monkeypatch.setattr(module, "_AT_ONCE", 500)
    np.testing.assert_allclose(linkage.forces(phi, loads={"K": table}).on(1, "A"), found)
    assert linkage.forces([], gravity=(0, -1)).on(1, "A").shape == (0, 2)
    assert not linkage.forces(TURN).drive.any() and np.ndim(linkage.forces(1).drive) == 0
    drives = linkage.forces(1, [1, 2], masses={2: (1, "K", 0)}).drive
    assert drives[1] == pytest.approx(4 * drives[0])


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_the_unit_does_not_matter(scale):
    small, large = (
        examples.slider_crank(s, 2.2 * s).forces(TURN, loads={"C": (1, 2)}) for s in (1, scale)
    )
    with warnings.catch_warnings(action="error"):
        np.testing.assert_allclose(large.on(1, "B"), small.on(1, "B"))
    np.testing.assert_allclose(large.drive, scale * small.drive, atol=1e-12 * scale)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"masses": {2: 5}}, r"masses\[2\] must be \(mass, centre, inertia\)"),
        ({"masses": {2: (-1, (0, 0), 1)}}, "mass must be zero or positive"),
        ({"masses": {2: (1, "A", 1)}}, "one of the link's points"),
        ({"masses": {2: (1, (0, 0, 0), 1)}}, "centre must be"),
        ({"masses": {2: (1, (1e200, 0), 1)}}, "centre must be"),
        ({"loads": {"C": ([10, 20], [0, 0])}}, "could be two vectors, or two x and two y"),
        ({"loads": {"C": [np.ones(2), np.zeros(2)]}}, "could be two vectors"),
        ({"torques": {"B": 1}}, "must be a link's number or a line.*not 'B'"),
        ({"masses": {"AC": (1, (0, 0), 1)}}, "no link has both 'A' and 'C'"),
        ({"torques": {4: 1}}, "from 0 to 3"),
        ({"torques": {3: [1, 2]}}, "one for each phi"),
        ({"torques": {3: np.nan}}, "finite"),
        ({"loads": {"Z": (1, 0)}}, "one of the points"),
        ({"loads": {"C": 5}}, "must be a vector"),
        ({"loads": {"C": np.ones((2, 24))}}, "last axis"),
        ({"gravity": 9.81}, r"such as \(0, -9.81\)"),
        ({"pressure_angle": 20}, "looks like degrees"),
    ],
)
def test_a_wrong_loading_is_refused_by_name(given, message):
    with pytest.raises(ValueError, match=message):
        examples.slider_crank().forces(TURN, **given)


def test_a_joint_that_the_link_lacks_is_refused():
    with pytest.raises(ValueError, match=r"one of the joints \['A', 'B'\] of link 1"):
        examples.slider_crank().forces(0).on(1, "C")
