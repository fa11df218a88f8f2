"""The paper's numbers and equations, and each claim that the chapter makes in words."""

from collections import Counter
from contextlib import suppress
from itertools import combinations, product
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

from getriebe import Linkage, SphericalFourBar, UnreachableWarning
from getriebe.drawing.scene import Label
from getriebe.mechanisms.grashof import KINDS
from getriebe.mechanisms.linkage.description import given_pose
from getriebe.mechanisms.linkage.geometry import angle_about, distance
from getriebe.sheets import six_bars
from getriebe.sheets.six_bars import chains, designs, elements, four_bars, source
from getriebe.sheets.six_bars.gallery import figures

TURN = np.radians(np.arange(0, 361))
LINES = Path(__file__).with_name("six_bar_links.txt").read_text("utf-8").splitlines()
LINKS = {link: total for link, *total in map(str.split, LINES) if link != "#"}


def turn(linkage, link, order=0):
    return linkage.transfer(TURN, link, order)[order]


def arcs(linkage, *pairs):
    axes = given_pose(linkage.joints)
    return [np.degrees(distance(axes[p], axes[q])) for p, q in pairs]


def readouts(model, **values):
    shown = (readout for readout in model.view(**values).readouts if readout.when)
    return {r.label: r.choices[int(r.value)] if r.choices else float(r.value) for r in shown}


@pytest.mark.parametrize("angles", [(25, 35), (1, 2), (45, 46), (70, 89), (22, 60)])
def test_equations_6_to_15(angles):
    for name, (formula, solver) in source.closed_forms(*np.radians(angles)).items():
        np.testing.assert_allclose(solver, formula, atol=1e-11, err_msg=name)


@pytest.mark.parametrize(
    ("delta", "printed", "right"), [(22, 4.3400, 4.3276), (45, 20.7048, 19.4712)]
)
def test_equation_11_needs_the_arctangent(delta, printed, right):
    found = np.degrees(source.twist_limit(np.radians(delta)))
    assert found == pytest.approx([printed, right], abs=5e-5)


def test_the_chavrier_coupling_is_not_quite_homokinetic():
    cosine_error, factor, error = source.chavrier(source.CHAVRIER_LIMIT)
    assert 0.00095 < cosine_error <= 0.001 < factor - 1
    assert factor == pytest.approx(1.00286, abs=5e-6)
    assert factor - 1 == pytest.approx(source.CHAVRIER_LIMIT**4 / 8, rel=0.06)
    assert error == pytest.approx(np.arctan((factor - 1) / (2 * np.sqrt(factor))) / 2, rel=1e-5)
    shown = readouts(six_bars.chavrier_model())
    assert round(shown["largest error of link 7"], 3) == 0.041
    assert round(shown["of a single Cardan joint"], 2) == 2.17


def test_swapping_ends_gives_each_even_pattern_twice():
    patterns = Counter(four_bars.swaps().values())
    assert list(patterns.values()) == [2] * 8
    assert all(sum(pattern) % 2 == 0 for pattern in patterns)
    assert set(four_bars.swaps()) - set(source.PRINTED_SWAPS.split()) == {"A′B′C′D′"}
    assert [sum(pattern) for pattern in source.PRINTED_TRIPLES] == [3, 4, 3, 3]
    assert [row[1] for row in four_bars.variants_table().rows] == [1, 6, 1, 4, 4, 16]
    shown = readouts(six_bars.antipodes_model(), far_B=1)
    assert list(shown.values()) == pytest.approx([160, 125, 45, 60, 2])


def test_tafel_2_agrees_with_the_direct_test_and_with_kind():
    for _, _, direct, by_rule, named in four_bars.kinds_table(60_000).rows:
        assert direct == by_rule == named > 1000


@pytest.mark.parametrize(
    ("crank", "frame", "kind"),
    [
        (20, 60, "crank-rocker"),
        (40, 60, "crank-rocker"),
        (41, 60, "triple-rocker"),
        (60, 20, "double-crank"),
    ],
)
def test_the_four_bar_model_names_its_kind(crank, frame, kind):
    shown = readouts(six_bars.model(four_bars.EXAMPLE), crank=crank, frame=frame)
    assert shown["kind"] == kind
    assert (shown["λ_{min} + λ_{max}"] <= shown["σ"] + 1e-9) == (kind != KINDS[-1])


def test_equality_in_grashofs_rule_is_a_change_point_and_the_model_says_so():
    model = six_bars.model(four_bars.EXAMPLE)
    said = [[x.text for x in model.view(crank=arc).notices if x.when] for arc in (39, 40, 41)]
    assert said[0] == said[2] == [] and "change-point" in said[1][0]
    assert readouts(model, crank=40, phi=180)["μ"] == pytest.approx(180)
    exercise = {"crank": 30, "coupler": 100, "rocker": 60, "frame": 70, "phi": 0}
    assert readouts(model, **exercise)["μ"] == pytest.approx(0, abs=1e-6)
    assert model.view(**exercise).notices[0].when


@pytest.mark.parametrize(
    ("model", "symbols"),
    [
        (lambda: six_bars.model(four_bars.EXAMPLE), "α β γ δ μ B D"),
        (six_bars.cardan_model, "δ φ_{10} φ_{30} x y z"),
        (six_bars.wobble_plate_model, "α φ_{10} φ_{30} x y z"),
        (lambda: six_bars.bild("4"), "δ_1 δ_2"),
        (lambda: six_bars.bild("6"), "α_1 α_5 F G"),
        (lambda: six_bars.bild("8a"), "δ B E"),
    ],
)
def test_both_forms_of_a_model_show_the_symbols_of_its_derivation(model, symbols):
    scene = model().view().panels[0]
    for labels in (scene.solid.labels, [x for x in scene.items if isinstance(x, Label)]):
        assert set(symbols.split()) <= {label.text for label in labels}


def test_only_joints_of_different_four_link_loops_merge_into_chain_iii():
    allowed = set()
    for chain in chains.CHAINS[:2]:
        for p, q in (pair for x in chain.links if len(x) == 3 for pair in combinations(x, 2)):
            links = [link.replace(q, p) for link in chain.links]
            joints = [[k for k, x in enumerate(links) if j in x] for j in set("".join(links))]
            has_triangle = any(
                len({*a, *b, *c}) == 3 and len({a, b, c}) == 3
                for a, b, c in combinations((x for j in joints for x in combinations(j, 2)), 3)
                if not any({*a, *b, *c} <= set(j) for j in joints)
            )
            if not has_triangle:
                allowed.add(f"{chain.numeral} {p}{q}")
                assert chains.inversions()[chains._topology(joints, 0)].chain.numeral == "III"
    # Watt's four-link loops are ABCD and DEFG, and Stephenson's is FEDG.
    assert allowed == {"I AG", "I CE", "II AF", "II AG", "II CD", "II CE"}


def test_the_table_of_formulas_finds_no_disagreement():
    verdicts = [verdict for _, verdict in six_bars.formula_check().rows]
    assert verdicts == ["below 10^{−9}"] * 11


def test_tafel_3_and_equations_3_to_5():
    assert [row[1:] for row in chains.counts_table().rows] == [
        ["1, 2", 10, 1024],
        ["3, 4, 5", 10, 1024],
        ["6, 7, 8, 9", 8, 256],
        ["10", 6, 64],
    ]


@pytest.mark.parametrize(("bild", "number"), {"2": 1, "13": 3, "16": 6, "8a": 9, "12": 9}.items())
def test_the_numbers_that_the_paper_gives_its_mechanisms(bild, number):
    assert chains.inversion_of(figures()[bild].linkage()).number == number


@pytest.mark.parametrize(
    ("bild", "square", "coinciding"),
    [
        ("3", "AB BC CD", ""),
        ("4", "AB BC CD DE EF FG", "CE"),
        ("5", "BC CD AD", ""),
        ("6", "BC CD AD DG EF", "AG CE"),
        ("8a", "AB BC CD AE EF FG BE", "DG"),
        ("8b", "AB BC CD AE EF FG", ""),
        ("12", "BC CD EF FG AD AG", "DG"),
        ("14a", "AB BC CD", ""),
        ("14b", "AB BC CD", ""),
        ("15", "ED DG GF", ""),
        ("16", "ED DG GF", "CD"),
    ],
)
def test_each_figure_has_the_papers_special_arcs(bild, square, coinciding):
    linkage = figures()[bild].linkage()
    np.testing.assert_allclose(arcs(linkage, *square.split()), 90)
    np.testing.assert_allclose(arcs(linkage, *coinciding.split()), 0, atol=1e-12)


@pytest.mark.parametrize("link", LINKS)
def test_a_released_link_shows_the_same_linkage_in_the_same_pose(link):
    (_, name), *settings = parse_qsl(link)
    (figure,) = (figure for figure in figures().values() if figure.name == name)
    values = {key: float(value) for key, value in settings}
    sliders = {slider.name: slider for slider in figure.model().sliders}
    assert all(sliders[key].low <= value <= sliders[key].high for key, value in values.items())
    axes = figure.linkage(**values).pose(np.radians(values["phi"]))
    total = np.sum([list(axis) for axis in axes.values()], axis=0)
    np.testing.assert_allclose(total, np.array(LINKS[link], float), atol=1e-6)


def test_every_driver_turns_fully():
    assert {figure.linkage().period for figure in figures().values()} == {2 * np.pi}


def test_in_series_the_ratios_of_two_four_bars_multiply():
    linkage = designs.in_series()
    first = SphericalFourBar(*np.radians(arcs(linkage, "AB", "BC", "CD", "DA")))
    second = SphericalFourBar(*np.radians(arcs(linkage, "DE", "EF", "FG", "GD")))
    axes = linkage.pose(TURN)
    d, e, g = axes["D"], axes["E"], axes["G"]
    between = np.arctan2(d.dot(g.cross(e)), g.dot(e) - d.dot(g) * d.dot(e))
    product = first.transfer(TURN)[1] * second.transfer(between)[1]
    np.testing.assert_allclose(turn(linkage, 5, order=1), product, atol=1e-12)


def test_bild_3_has_a_rocker_or_a_crank():
    model = six_bars.bild("3")
    assert readouts(model)["link 5"] == "oscillates"
    assert readouts(model, arc_DE=36, arc_DG=16)["link 5"] == "rotates"
    for de, dg in (16, 36), (36, 16):
        values = {"arc_DE": de, "arc_DG": dg, "arc_EF": 60, "arc_FG": 30}
        assert readouts(model, **values)["link 5"] == "stops the driver"


@pytest.mark.parametrize("number", ["99", "8", 9, None])
def test_an_unknown_bild_is_refused_with_the_known_ones(number):
    with pytest.raises(ValueError, match=f"one of 2, 3, .* 8a, 8b, .* 16, not {number!r}"):
        six_bars.bild(number)


def test_a_bild_may_be_given_as_a_whole_number():
    assert six_bars.bild(4).name == "double-cardan"


def test_the_slider_of_an_arc_is_named_after_its_joints_and_sets_that_arc():
    for figure in figures().values():
        for slider in figure.sliders:
            assert (slider.name == f"arc_{slider.symbol}") == slider.symbol.isascii()
            if slider.symbol.isascii():
                assert arcs(figure.linkage(), slider.symbol) == pytest.approx([slider.value])


def test_equal_shaft_angles_cancel_and_bild_4_opens_with_them():
    assert readouts(six_bars.bild("4"))["largest lead or lag of link 5"] < 1e-9
    coupling = designs.double_cardan(*np.radians([30, 30]))
    np.testing.assert_allclose(turn(coupling, 5), TURN, atol=1e-13)
    ratio = turn(coupling, 3, order=1)
    assert [ratio.min(), 1 / ratio.max()] == pytest.approx([np.cos(np.pi / 6)] * 2)


def test_bild_5_magnifies_until_it_meets_a_dead_point():
    shown = readouts(six_bars.bild("5"))
    assert shown["swing of link 5"] > 2 * shown["swing of link 3"]
    assert figures()["5"].linkage(arc_AB=25, arc_FG=10).period == np.inf
    grid = [[figures()["5"].linkage(arc_AB=a, arc_FG=f) for f in (35, 22, 10)] for a in (5, 12, 18)]
    swings = np.array([[np.ptp(turn(linkage, 5)) for linkage in row] for row in grid])
    assert np.all(np.diff(swings, axis=0) > 0) and np.all(np.diff(swings, axis=1) > 0)


def test_the_three_cases_of_bild_6():
    cases = [readouts(six_bars.bild("6"), alpha_1=x)["case"][0] for x in (34, 35, 36)]
    assert cases == ["1", "2", "3"]
    phi = np.radians(np.arange(-720, 721, 15))
    found = designs.coaxial_rocker(0.6, 0.6).transfer(phi, 5, order=4)
    np.testing.assert_allclose(found, np.broadcast_arrays(phi, 1, 0, 0, 0), atol=1e-10)
    stalling = designs.coaxial_rocker(0.7, 0.6)
    limit = np.arcsin(np.tan(0.6) / np.tan(0.7))
    assert stalling.input_range == pytest.approx((-limit, limit), abs=1e-13)
    with pytest.warns(UnreachableWarning):
        assert np.isnan(stalling.transfer(np.pi, 5)).all()


def test_the_twist_grows_with_the_square_of_the_shaft_angle():
    twists = [readouts(six_bars.bild("8a"), delta=x)["largest |φ_{35}|"] for x in (15, 30)]
    assert twists[1] / twists[0] == pytest.approx(4, rel=0.05)
    assert np.radians(twists[0]) == pytest.approx(np.radians(15) ** 2 / 2, rel=0.02)


def test_the_phase_sets_the_stroke_between_the_rockers():
    shears = six_bars.bild("12")
    strokes = [readouts(shears, phase=x)["largest |φ_{35}|"] for x in range(0, 181, 30)]
    assert [strokes[0], strokes[-1]] == pytest.approx([0, 2 * 25], abs=1e-9)
    assert np.all(np.diff(strokes) > 0)
    one, other = (designs.derived_wobble_plate(0.3, 0.5, 1 + x, x) for x in (0, 0.6))
    np.testing.assert_allclose(turn(one, 5), turn(other, 5), atol=1e-13)


@pytest.mark.parametrize(
    ("cranks", "lengths", "kind"),
    [(True, [32, 38, 36, 16], "double-crank"), (False, [48, 16, 48, 46], "double-rocker")],
)
def test_bild_14_is_a_triad_in_both_its_cases(cranks, lengths, kind):
    linkage = designs.driven_coupler(cranks)
    assert linkage.groups == ((2, 3, 4, 5),)
    assert arcs(linkage, "GD", "DE", "EF", "FG") == pytest.approx(lengths)
    assert SphericalFourBar(*np.radians(lengths)).kind == kind
    gained = [turn(linkage, link)[-1] for link in (4, 5)]
    assert gained == pytest.approx([2 * np.pi * cranks] * 2, abs=1e-12)


def test_the_rockers_of_bild_15_need_not_turn_back_together():
    def lag(arc):
        linkage = figures()["15"].linkage(arc_FE=20, arc_DC=arc)
        return abs(turn(linkage, 3).argmax() - turn(linkage, 5).argmin())

    assert 0 == lag(0) < lag(15) < lag(35) < lag(50)


def test_every_mechanism_is_entered_under_a_name_of_its_own():
    entries = six_bars.CHAPTER.entries()
    assert len({entry.model.name for entry in entries}) == len(entries) == len(figures()) + 5
    assert {entry.structure.mobility for entry in entries} == {1}


def settings(bild, count):
    """Random slider values with which the linkage can be put together, and that linkage."""
    figure, random = figures()[bild], np.random.default_rng(1968)
    for _ in range(count):
        values = {s.name: random.uniform(s.low, s.high) for s in figure.sliders}
        with np.errstate(invalid="ignore"), suppress(ValueError):
            yield values, figure.linkage(**values)


def transmission(linkage, start, joint, pivot):
    axes = linkage.pose(TURN)
    return np.abs(angle_about(axes[joint], axes[start], axes[pivot]))


def reversals(linkage, link):
    sense = np.sign(linkage.transfer(TURN + np.radians(0.5), link, 1)[1])
    return set(np.flatnonzero(np.diff(sense)) + 1)


@pytest.mark.parametrize("degrees", [1, 30, 60])
def test_the_cardan_joint_obeys_equation_i(degrees):
    delta = np.radians(degrees)
    axes = {"A": (1, 0, 0), "B": (0, 1, 0), "C": (0, 0, 1), "D": (np.cos(delta), np.sin(delta), 0)}
    joint = Linkage(axes, ["AD", "AB", "BC", "DC"])
    angle, ratio = joint.transfer(TURN, 3, 1)
    c = [np.sin(delta) * np.sin(angle), -np.cos(delta) * np.sin(angle), np.cos(angle)]
    np.testing.assert_allclose(list(joint.pose(TURN)["C"]), c, atol=1e-12)
    np.testing.assert_allclose(elements.cardan_lead(TURN, delta), angle - TURN, atol=1e-12)
    np.testing.assert_allclose(ratio, np.cos(delta) / (1 - (np.sin(delta) * np.cos(TURN)) ** 2))
    shown = list(readouts(six_bars.cardan_model(), delta=degrees).values())
    assert shown == pytest.approx([np.degrees(max(angle - TURN)), min(ratio), max(ratio)], 1e-3)
    mu = np.degrees(transmission(joint, *"BCD"))
    assert [mu.min(), mu.max()] == pytest.approx([90 - degrees, 90 + degrees])


@pytest.mark.parametrize("degrees", [5, 30, 45])
def test_the_wobble_plate_obeys_equation_ii(degrees):
    alpha = np.radians(degrees)
    axes = {"A": (1, 0, 0), "B": (np.cos(alpha), np.sin(alpha), 0), "C": (0, 0, 1), "D": (0, -1, 0)}
    plate = Linkage(axes, ["AD", "AB", "BC", "DC"])
    angle, ratio = plate.transfer(TURN, 3, 1)
    np.testing.assert_allclose(plate.pose(TURN)["C"].x, -np.sin(angle), atol=1e-12)
    np.testing.assert_allclose(elements.wobble(TURN, alpha), angle, atol=1e-12)
    shown = list(readouts(six_bars.wobble_plate_model(), alpha=degrees).values())
    assert shown == pytest.approx([np.degrees(np.ptp(angle)), max(ratio)])
    mu = np.degrees(transmission(plate, *"BCD"))
    assert [mu.min(), mu.max()] == pytest.approx([90 - degrees, 90 + degrees])


def test_a_short_frame_or_a_long_crank_makes_no_crank():
    assert SphericalFourBar(*np.radians([32, 34, 60, 30])).kind == "triple-rocker"
    kinds = SphericalFourBar(np.radians(np.arange(41, 160)), *np.radians([55, 45, 60])).kind
    assert not {"crank-rocker", "double-crank"} & set(kinds)


def test_behind_a_cardan_joint_the_second_loop_needs_a_crank():
    seen = set()
    for _, linkage in settings("3", 40):
        kind = source.second_loop(linkage).kind
        assert (linkage.period < np.inf) == (kind in ("crank-rocker", "double-crank"))
        seen.add(kind)
    assert {"crank-rocker", "double-crank", "triple-rocker"} <= seen


def test_behind_a_rocker_it_is_enough_that_the_swing_fits():
    def needed(linkage):
        """The angle GDE over a turn of the first loop alone."""
        axes = Linkage({n: linkage.joints[n] for n in "ABCDEG"}, ["ADG", "AB", "BC", "DCE"])
        if axes.period == np.inf:
            return None
        pose = axes.pose(TURN)
        return np.abs(angle_about(pose["D"], pose["G"], pose["E"]))

    example = designs.in_series()
    assert arcs(example, "DE", "EF", "FG", "GD") == pytest.approx([34, 36, 36, 41], abs=0.1)
    assert source.second_loop(example).kind == "triple-rocker"
    ((low, high),) = np.degrees(source.second_loop(example).input_ranges)
    assert 149 < -low == high < 150
    assert 33 < np.degrees(needed(example).min()) < np.degrees(needed(example).max()) < 79
    seen = set()
    for _, linkage in settings("2", 60):
        if (angles := needed(linkage)) is not None:
            low, high = source.second_loop(linkage).input_ranges[0]
            seen.add(fits := bool(low < angles.min() and angles.max() < high))
            assert fits == (linkage.period < np.inf)
    assert seen == {True, False}


def test_loops_in_parallel_leave_each_other_alone():
    figure = figures()["7"]
    for link, others in (3, "AE AG EF GF"), (5, "AB AD BC DC"):
        changed = {s.name: s.value + 2 for s in figure.sliders if s.symbol in others.split()}
        assert len(changed) == 4
        expected = turn(figure.linkage(), link)
        np.testing.assert_allclose(turn(figure.linkage(**changed), link), expected, atol=1e-12)


def test_how_far_the_small_angle_forms_hold():
    for delta in np.radians([1, 10, 20, 30]):
        assert delta**2 / 2 == pytest.approx(source.twist_limit(delta)[1], rel=0.05)
    assert round(readouts(six_bars.chavrier_model(), delta=40)["largest error of link 7"], 2) == 0.5


def test_the_amplitude_of_the_shears_at_any_phase():
    for alpha, phase in product((5, 25, 45), (0, 60, 120, 180)):
        shown = readouts(six_bars.bild("12"), alpha=alpha, phase=phase)["largest |φ_{35}|"]
        half = np.arctan(np.tan(np.radians(alpha)) * np.sin(np.radians(phase / 2)))
        assert shown == pytest.approx(2 * np.degrees(half), abs=1e-9)
        assert (alpha, phase) != (25, 60) or round(shown, 2) == 26.25


def test_stephensons_six_bar_dwells():
    linkage, model = designs.dwelling_stephenson(), six_bars.bild("13b")
    angles = np.arange(0, 360, 0.1)
    output = linkage.transfer(np.radians(angles), 5, 0)[0]
    resting = angles[output.max() - output <= 0.01 * np.ptp(output)]
    assert np.ptp(resting) == pytest.approx(0.1 * len(resting), abs=0.2)
    assert np.ptp(resting) == pytest.approx(103, abs=1)
    name = "dwell, within 1 % of the end position"
    assert readouts(model)[name] == pytest.approx(102)
    assert readouts(model, arc_CB=arcs(linkage, "CB")[0] - 2)[name] < 70


def test_the_shaft_angle_of_the_joint_that_drives_a_double_crank():
    axes = designs.driven_coupler(cranks=True).pose(TURN)
    bend = np.degrees(distance(axes["A"], axes["D"]))
    assert [bend.min(), bend.max()] == pytest.approx([16, 48], abs=0.01)


def test_link_5_of_bild_16_turns_back_with_link_3_and_may_do_so_in_between():
    running = [linkage for _, linkage in settings("16", 16) if linkage.period < np.inf]
    assert len(running) > 6
    assert all({90, 270} == reversals(x, 3) <= reversals(x, 5) for x in running)
    assert len(reversals(figures()["16"].linkage(arc_AB=50, arc_GA=60), 5)) == 4


def test_equation_iii_and_the_moment_in_the_coupler():
    beta, gamma = np.radians([55, 45])
    a, b, c, d = four_bars.EXAMPLE.pose(TURN)
    mu = np.arccos((b.dot(d) - np.cos(beta) * np.cos(gamma)) / (np.sin(beta) * np.sin(gamma)))
    assert readouts(six_bars.model(four_bars.EXAMPLE))["μ"] == pytest.approx(np.degrees(mu[60]))
    # A moment perpendicular to both of the coupler's pins balances the work at the crank.
    moment = b.cross(c).unit() / (np.sin(gamma) * np.sin(mu))
    np.testing.assert_allclose(np.abs(moment.dot(d)), 1)
    np.testing.assert_allclose(moment.dot(a) / moment.dot(d), four_bars.EXAMPLE.transfer(TURN)[1])


@pytest.mark.parametrize("degrees", [(5, 10), (20, 45), (50, 45), (10, 80), (55, 80)])
def test_what_the_agitator_costs(degrees):
    alpha_1, amplitude = np.radians(degrees)
    alpha_5 = np.arctan(np.tan(alpha_1) / np.sin(amplitude))
    agitator = designs.coaxial_rocker(alpha_1, alpha_5)
    least, axes = np.arcsin(np.cos(alpha_1) * np.cos(amplitude)), agitator.pose(TURN)
    np.testing.assert_allclose(distance(axes["E"], axes["G"]), np.pi / 2 - turn(agitator, 3))
    assert np.sin(transmission(agitator, *"EFG")).min() == pytest.approx(np.sin(least))
    assert np.sin(transmission(agitator, *"BCD")).min() > np.sin(least)
    assert np.abs(turn(agitator, 5, order=2)).max() == pytest.approx(np.tan(amplitude))
    shown = readouts(six_bars.bild("6"), alpha_1=degrees[0], alpha_5=np.degrees(alpha_5))
    assert shown["μ_{min} at F"] == pytest.approx(np.degrees(least))


def test_the_numbers_of_the_design():
    alpha_1, amplitudes = np.radians(np.arange(1, 90)), np.radians([45, 80])
    alpha_5 = np.arctan(np.tan(alpha_1) / np.sin(amplitudes[0]))
    moments = 1 / (np.sin(alpha_5) * np.cos(alpha_1) * np.cos(amplitudes[0]))
    assert round(moments[19] / moments.min(), 2) == 1.36
    assert (np.tan(amplitudes) / amplitudes).round(2).tolist() == [1.27, 4.06]


def test_the_ten_mechanisms_read_in_order():
    ((tile,),) = six_bars.inversions_picture().columns
    labels = [item for item in tile.panel.items if isinstance(item, Label)]
    labels.sort(key=lambda label: (-label.at.y, label.at.x))
    assert [int(label.text.split()[0]) for label in labels] == list(range(1, 11))
