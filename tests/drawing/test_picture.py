import re
from itertools import combinations
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest

from getriebe.calculus import Vec, polar
from getriebe.drawing import parts, projection, text
from getriebe.drawing.axes import ticks
from getriebe.drawing.layout import Tile
from getriebe.drawing.picture import Picture, themed_svg
from getriebe.drawing.projection import Box
from getriebe.drawing.scene import Axis, Camera, Diagram, Label, Scene

ORIGIN = Vec(0, 0)


def test_labels_keep_clear_of_lines_and_of_each_other():
    spokes = [parts.bar(ORIGIN, polar(1, angle), "driver") for angle in (0.8, 2.4, 4.5)]
    figure = Picture("star", Scene([spokes, [Label(ORIGIN, name) for name in "ABC"]])).figure()
    figure.draw_without_rendering()
    (axes,) = figure.axes
    boxes = [label.get_window_extent() for label in axes.texts]
    lines = [line.get_path().transformed(axes.transData) for line in axes.patches]
    assert len(boxes) == len(lines) == 3
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert not any(line.intersects_bbox(box, filled=False) for line in lines for box in boxes)


def test_a_planar_scene_keeps_its_scale_in_both_directions():
    corners = Vec(np.array([0, 4, 4]), np.array([0, 0, 3]))
    a, b, c = projection.planar(Scene([], [corners]), Box(0, 0, 500, 200))(corners)
    assert (b - a)[0] / (b - c)[1] == pytest.approx(4 / 3)


def test_a_line_on_the_sphere_is_split_at_the_horizon():
    project = projection.spherical(Camera(0, 0, reach=1), Box(0, 0, 2, 2))
    front, back = projection.split_at_horizon(project(Vec(np.array([1, -1]), np.array([0, 1]), 0)))
    np.testing.assert_allclose(front, [[1, 1, 1], [1.5, 1, 0], [np.nan] * 3])
    np.testing.assert_allclose(back, [[np.nan] * 3, [1.5, 1, 0], [2, 1, -1]])


@pytest.mark.parametrize(("most", "step"), [(12, 30), (8, 45), (5, 90)])
def test_degrees_go_in_steps_of_30_45_or_90(most, step):
    assert [tick.at for tick in ticks(Axis("φ", "°"), 0, 360, most)] == list(range(0, 361, step))


def test_a_flat_curve_does_not_magnify_its_rounding():
    low, high = projection.limits(Axis("y", least_span=0.1), [Vec(0, np.array([1e-16, -1e-16]))], 1)
    assert high - low > 0.1


def test_an_svg_for_a_page_follows_the_theme_and_keeps_text_as_text():
    name = '<a href="#x">$1 #ffffff 漢_字$'
    tile = Tile(Scene([parts.joint(ORIGIN, text.literal(name)), parts.circle(ORIGIN, 1)]), 300, 300)
    first, second = themed_svg(tile), themed_svg(tile)
    assert name in ElementTree.fromstring(first).itertext()
    assert "var(--getriebe-ink," in first
    assert set(re.findall(r' id="(.*?)"', first)).isdisjoint(re.findall(r' id="(.*?)"', second))


def test_a_users_matplotlib_style_neither_enters_nor_changes():
    diagram = Diagram([parts.plot(np.arange(3), np.arange(3))], Axis("x"), Axis("y"))
    usual = Picture("line", diagram).as_images()
    with mpl.rc_context({"font.family": "serif", "axes.facecolor": "red"}):
        assert Picture("line", diagram).as_images() == usual
        assert mpl.rcParams["font.family"] == ["serif"]
