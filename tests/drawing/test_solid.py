from dataclasses import replace

import numpy as np
import pytest
import shapely
import traitlets
from matplotlib.colors import to_rgb

from getriebe import SphericalGeneva, explore
from getriebe.calculus import Vec, polar
from getriebe.drawing import style
from getriebe.drawing.projection import Box
from getriebe.drawing.scene import Label
from getriebe.drawing.solid import kit
from getriebe.drawing.solid.closed import body_of
from getriebe.drawing.solid.mesh import mesh_of
from getriebe.drawing.solid.plan import SolidPlan
from getriebe.drawing.solid.raster import painted
from getriebe.drawing.solid.shapes import ORIGIN, UP, Part, Shape, Solid
from getriebe.drawing.solid.tags import placed_tags, tags_of

X, SLANT = Vec(1.0, 0.0, 0.0), Vec(1.0, 2.0, 2.0) / 3
ROUND = polar(1.0, np.linspace(0, 2 * np.pi, 200))


def area(shape):
    faces = mesh_of(shape).faces
    return np.linalg.norm(np.cross(*(faces[:, :2] - faces[:, 2:]).swapaxes(0, 1)), axis=1).sum() / 2


@pytest.mark.parametrize(
    ("shape", "surface", "volume"),
    [
        (kit.beam(X, X + SLANT * 2, UP, 0.5, 0.25), 7, 1),
        (kit.disc(X, SLANT, -1, 1, 2, 1), 18 * np.pi, 6 * np.pi),
        (kit.cone(X, SLANT, 0, 4, (3, 0)), 24 * np.pi, 12 * np.pi),
        (kit.bow(X, UP, X, (0.5, 0.5 + np.pi / 2), (1, 2), 0.5), 3 * np.pi + 2, 0.75 * np.pi),
        (Shape("shell", ROUND, 1, 2, X, SLANT), 13 * np.pi, 14 * np.pi / 3),
    ],
    ids=["box", "tube", "cone", "quarter ring", "hemisphere"],
)
def test_the_drawn_and_the_made_shape_have_the_textbooks_size(shape, surface, volume):
    body, corners = body_of(shape), mesh_of(shape).faces.reshape(-1, 3)
    assert area(shape) == pytest.approx(surface, rel=0.03)
    assert body.volume() == pytest.approx(volume, rel=0.02)
    box = [*corners.min(axis=0), *corners.max(axis=0)]
    assert box == pytest.approx(body.bounding_box(), abs=0.03)


def test_any_outline_with_a_hole_is_filled_exactly():
    random = np.random.default_rng(3)
    for _ in range(30):
        turn = np.linspace(0, 2 * np.pi, 25)[1:] * random.choice([1, -1])
        outer, inner = (polar(random.uniform(x, 2 * x, 24), turn) for x in (3, 1))
        region = shapely.Polygon(outer.to_array(), [inner.to_array()])
        shape = Shape("prism", outer, 0, 1, inner=inner)
        assert area(shape) == pytest.approx(2 * region.area + region.length)


def crossed_rods(labels=(), **options):
    """Each is in front at one end."""
    rods = [
        Part(role, role, kit.rod(Vec(-x, -1.0, 0.0), Vec(x, 1.0, 0.0), 0.2))
        for role, x in (("driver", 0.5), ("coupler", -0.5))
    ]
    solid = Solid(rods, labels, [kit.ball_bounds(ORIGIN, 1.2)], azimuth=0, elevation=0, **options)
    return SolidPlan(solid, Box(0, 0, 100, 100))


def dots(plan):
    return np.array(painted(plan, zoom=1)) / 255


def role_at(image, x):
    roles = ("driver", "coupler")
    return min(
        roles, key=lambda role: np.abs(image[50, x, :3] - to_rgb(style.MATERIALS[role])).sum()
    )


def test_what_is_nearer_hides_the_rest_unless_one_sees_through_it():
    image = dots(crossed_rods())
    assert (role_at(image, 25), role_at(image, 75)) == ("coupler", "driver")
    assert image[50, 50, 3] == 1 and image[30, 50, 3] == 0
    assert role_at(dots(crossed_rods(see_through="driver")), 75) == "coupler"


def test_a_name_points_to_where_its_part_shows():
    hidden = Label(Vec(-0.15, 0.3, 0.0), "blue rod", "coupler")
    plan = crossed_rods(labels=[hidden])
    (tag,) = placed_tags(plan, painted(plan))
    assert tag.target[0] < 50 < tags_of(plan)[0].target[0]


def test_names_stand_apart_within_the_picture():
    solid = explore(SphericalGeneva(4, 1))._model.view().panels[0].solid
    for azimuth in range(0, 360, 30):
        tags = tags_of(SolidPlan(replace(solid, azimuth=azimuth), Box(0, 0, 300, 300)))
        halves = [(len(tag.label.text) * 4, 7) for tag in tags]
        boxes = [shapely.box(*tag.at - x, *tag.at + x) for tag, x in zip(tags, halves, strict=True)]
        whole = shapely.union_all(boxes)
        assert whole.area == pytest.approx(sum(box.area for box in boxes))
        assert whole.within(shapely.box(0, 0, 300, 300))


@pytest.mark.slow
def test_the_player_saves_the_form_that_is_chosen(tmp_path):
    player, files = explore(SphericalGeneva(4, 1)), set()
    for form, part in (("solid", ""), ("solid", "wheel"), ("diagram", "")):
        player.form, player.see_through = form, part
        player.save(tmp_path / "a.png")
        files.add((tmp_path / "a.png").read_bytes())
        assert bool(player.figure().axes[0].images) == (form == "solid")
    assert len(files) == 3
    with pytest.raises(traitlets.TraitError, match=r"one of .*'wheel'"):
        player.see_through = "nothing"
