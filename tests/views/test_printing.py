import io
import sys

import manifold3d
import numpy as np
import pytest
import trimesh

from getriebe import (
    CycloidDwell,
    EllipticalGears,
    FourBar,
    MeyerZurCapellen,
    SphericalFourBar,
    SphericalGeneva,
    solids,
)
from tests.mechanisms.linkage.examples import (
    jansen,
    linkage_of,
    locomotive,
    slider_crank,
)
from tests.views.solid.overlaps import overlap, overlaps

PRINTABLE = {
    "spherical Geneva": SphericalGeneva(4, np.radians(60)),
    "planar Geneva": SphericalGeneva(3, 0),
    "square Geneva": SphericalGeneva(6, np.pi / 2),
    "cycloid": CycloidDwell(),
    "elliptical": EllipticalGears(),
    "straight line": MeyerZurCapellen(),
    "Jansen": jansen(),
    "locomotive": locomotive(),
}
each = pytest.mark.parametrize("mechanism", PRINTABLE.values(), ids=list(PRINTABLE))
# In mm³: a press fit's facets differ a little.
SPECK = 0.5


def bodies(mechanism, phi, **options):
    return {
        name: manifold3d.Manifold(
            manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64))
        )
        for name, mesh in solids(mechanism, 120, phi, **options).items()
    }


@pytest.mark.slow
@each
def test_each_part_comes_back_from_stl_closed_and_in_one_piece(mechanism):
    parts = solids(mechanism, 120, 0.4)
    for name, mesh in parts.items():
        read = trimesh.load(io.BytesIO(mesh.export(file_type="stl")), "stl")
        assert read.is_volume and read.body_count == 1, name
    assert max(trimesh.util.concatenate([*parts.values()]).extents) == pytest.approx(120, rel=0.02)


@pytest.mark.slow
@each
def test_no_parts_meet_through_a_turn(mechanism):
    for phi in np.linspace(0.3, 2 * np.pi, 6):
        assert not overlaps(bodies(mechanism, phi), SPECK), phi


def ways_in(part):
    """Along the model's axes, and along the part's own, and those of its largest flat faces."""
    mesh = part.to_mesh64()
    faces = trimesh.Trimesh(mesh.vert_properties, mesh.tri_verts, process=False)
    normals = faces.facets_normal[np.argsort(-faces.facets_area)[:12]]
    normals = [*normals, *faces.principal_inertia_vectors]
    return [sign * way for way in (*np.eye(3)[:2], *normals) for sign in (1, -1)]


@pytest.mark.slow
@each
def test_the_parts_slide_into_place_in_their_order(mechanism):
    frame, *others = bodies(mechanism, np.pi).items()
    built, steps = frame[1], (0.7, 1.5, 3, 5, 8, 12, 17, 23, 30, 45, 70, 120)

    def is_free(part, way, distances):
        return all(overlap(part.translate(way * x), built) < 2 * SPECK for x in distances)

    for name, part in others:
        # A collar comes from above, and is then pushed along its shaft.
        assert any(
            is_free(part, way, steps)
            or (
                is_free(part, way, steps[:4])
                and is_free(part.translate(way * 5), np.eye(3)[2], steps)
            )
            for way in ways_in(part)
        ), name
        built += part


@pytest.mark.slow
@each
def test_once_together_no_part_can_fall_off(mechanism):
    parts = bodies(mechanism, np.pi)
    pressed = [
        name for name in parts if any(x in name for x in ("cap", "collar", "knob", "pen", "rail"))
    ]
    for name in parts.keys() - {"frame", *pressed}:
        rest = manifold3d.Manifold.batch_boolean(
            [part for other, part in parts.items() if other != name], manifold3d.OpType.Add
        )
        own = [other for other in pressed if parts[name].min_gap(parts[other], 1) < 0.02]
        whole = sum((parts[other] for other in own), parts[name])
        rest = rest - whole
        for way in ways_in(parts[name]):
            assert any(overlap(whole.translate(way * x), rest) > SPECK for x in (1, 3)), name


@pytest.mark.slow
@pytest.mark.parametrize("play", [0.15, 0.3])
@pytest.mark.parametrize(
    ("mechanism", "pair"),
    [
        (MeyerZurCapellen(), ("crank", "coupler")),
        (CycloidDwell(), ("planet", "cross slide")),
        (SphericalGeneva(4, 1), ("frame", "wheel")),
    ],
)
def test_the_play_is_the_one_asked_for(mechanism, pair, play):
    first, second = map(bodies(mechanism, 1.0, play=play).get, pair)
    assert first.min_gap(second, 1) == pytest.approx(play, rel=0.08)


def test_the_printed_pen_is_where_the_solver_has_it():
    linkage = FourBar(1, 2.5, 2.5, 2, point=(5, 0))
    parts, pose = solids(linkage, 150, 2.0), linkage.pose(2.0)
    a0, b0, k = (complex(*parts[x].bounds.mean(axis=0)[1:]) for x in ("knob", "cap B0", "pen K"))
    assert (k - a0) / (b0 - a0) * 2 == pytest.approx(complex(*pose.K), abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((SphericalFourBar(0.3, 1, 0.9, 1.1),), "only planar ones"),
        ((linkage_of(SphericalFourBar(0.3, 1, 0.9, 1.1), 1.0),), "only planar ones"),
        ((slider_crank(),), "all pins"),
        ((FourBar(3, 3.5, 3, 1),), "a link would hit a pin"),
        ((FourBar(3, 2, 2.5, 4), 100, 3), "phi must be within reach"),
        ((EllipticalGears(1, 0.9),), "too fine"),
        ((CycloidDwell(), 20), r"size must be at least \d+ mm"),
        ((CycloidDwell(900),), "may have 60"),
        ((CycloidDwell([4, 5]),), "not a sweep"),
        ((CycloidDwell(), -1), "size must be positive"),
        ((CycloidDwell(), 100, np.nan), "phi must be finite"),
        (("FourBar",), "mechanism must be"),
    ],
)
def test_what_cannot_be_printed_is_refused_with_the_reason(arguments, words):
    with pytest.raises(ValueError, match=words):
        solids(*arguments)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "trimesh", None)
    with pytest.raises(ImportError, match="pip install manifold3d trimesh"):
        solids(CycloidDwell())
