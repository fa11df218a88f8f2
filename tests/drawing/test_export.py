import re
import sys
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import ezdxf.bbox
import numpy as np
import pytest
import shapely

from getriebe import EllipticalGears, FourBar, SphericalGeneva, save_outlines

SVG = "{http://www.w3.org/2000/svg}"


def read_svg(path):
    """Each curve in millimetres with y up, and whether it is closed."""
    root = ElementTree.parse(path).getroot()
    left, top, width, height = map(float, root.get("viewBox").split())
    assert (root.get("width"), root.get("height")) == (f"{width:.10g}mm", f"{height:.10g}mm")
    curves = []
    for element in root.iter(SVG + "path"):
        points = np.array(re.findall(r"[ML]([^ ,]+),([^ ]+)", element.get("d")), dtype=float)
        assert np.all((points > (left, top)) & (points < (left + width, top + height)))
        curves.append((points * (1, -1), element.get("d").endswith("Z")))
    return curves


def read_dxf(path):
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    to_mm = ezdxf.units.conversion_factor(document.units, ezdxf.units.MM)
    return [
        (np.array([*line.flattening(2e-5 * line.dxf.radius)])[:-1, :2] * to_mm, True)
        if line.dxftype() == "CIRCLE"
        else (np.array(line.get_points("xy")) * to_mm, line.closed)
        for line in document.modelspace()
    ]


@pytest.fixture(params=[("svg", read_svg), ("dxf", read_dxf)], ids=["svg", "dxf"])
def round_trip(request, tmp_path):
    ending, read = request.param

    def save_and_read(outlines, unit="mm"):
        save_outlines(tmp_path / f"part.{ending}", outlines, unit)
        return read(tmp_path / f"part.{ending}")

    return save_and_read


@pytest.mark.parametrize(("unit", "mm"), [("mm", 1), ("cm", 10), ("m", 1000), ("in", 25.4)])
def test_a_coupler_curve_comes_back_closed_and_to_scale(round_trip, unit, mm):
    curve = FourBar(1, 3, 3, 4, point=(5, 0.5)).curve(100)
    ((points, closed),) = round_trip(curve, unit)
    assert closed
    np.testing.assert_allclose(points, curve[:-1] * mm, rtol=1e-8)


def test_an_open_path_stays_open(round_trip):
    ((points, closed),) = round_trip(FourBar(1, 3, 3, 4, point=(5, 0.5)).path([0, 1, 2, 3])[0])
    assert len(points) == 4 and not closed


def test_a_gear_comes_back_with_its_bore(round_trip):
    outline = EllipticalGears(50, 0.4).outline(bore=8)
    (contour, first), (bore, second) = round_trip(outline)
    gear = shapely.Polygon(contour, [bore])
    assert first and second and gear.is_valid
    assert gear.area == pytest.approx(shapely.Polygon(outline[0]).area - 16 * np.pi, rel=1e-4)


def test_the_geneva_plates_lie_apart_with_no_corner_twice(round_trip):
    plates = SphericalGeneva(5, 0).outlines(60)
    curves = round_trip(plates)
    assert all(closed for _, closed in curves)
    assert all(np.abs(p - np.roll(p, 1, axis=0)).max(axis=1).min() > 0 for p, _ in curves)
    rings = [shapely.LinearRing(points) for points, _ in curves]
    assert not any(a.intersects(b) for a, b in combinations(rings, 2))
    lengths = [shapely.LineString(curve).length for part in plates.values() for curve in part]
    assert [ring.length for ring in rings] == pytest.approx(lengths, rel=2e-4)


def test_round_holes_are_circles_and_the_extents_are_set(tmp_path):
    hexagon = np.exp(1j * np.pi / 3 * np.arange(7))
    parts = {"gear": EllipticalGears(50, 0.4).outline(bore=0.5)}
    parts |= SphericalGeneva(4, 0).outlines(60, pin=8, bore=6)
    save_outlines(
        tmp_path / "a.dxf", parts | {"nut": np.column_stack([hexagon.real, hexagon.imag])}
    )
    document = ezdxf.readfile(tmp_path / "a.dxf")
    diameters = [2 * circle.dxf.radius for circle in document.modelspace().query("CIRCLE")]
    assert diameters == pytest.approx([0.5, 6, 6, 4, 6, 4, 8])
    box = ezdxf.bbox.extents(document.modelspace())
    assert box.extmin.isclose(document.header["$EXTMIN"]) and box.extmax.isclose(
        document.header["$EXTMAX"]
    )


def test_each_part_has_a_layer_and_a_colour_of_its_own(tmp_path):
    parts = {name: [[0, 0], [1, 1]] for name in ("a/b", "a*b", "c")}
    for ending in ("svg", "dxf"):
        save_outlines(tmp_path / f"a.{ending}", parts)
    inkscape = "{http://www.inkscape.org/namespaces/inkscape}"
    layers = ElementTree.parse(tmp_path / "a.svg").findall(f"{SVG}g[@{inkscape}groupmode='layer']")
    assert [layer.get(inkscape + "label") for layer in layers] == list(parts)
    assert len({layer.get("stroke") for layer in layers}) == 3
    document = ezdxf.readfile(tmp_path / "a.dxf")
    assert len({document.layers.get(line.dxf.layer).color for line in document.modelspace()}) == 3


def test_a_parts_name_stays_text(round_trip, tmp_path):
    name = '<script>a</script> & "b"\n0\nEOF'
    assert len(round_trip({name: [[0, 0], [1, 1]]})) == 1
    for file in tmp_path.glob("*.svg"):
        assert ElementTree.parse(file).find(f".//{SVG}title").text == name.replace("\n", "")


def test_without_ezdxf_the_message_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "ezdxf.filemanagement", None)
    with pytest.raises(ImportError, match="pip install ezdxf"):
        save_outlines(tmp_path / "part.dxf", [[0, 0], [1, 1]])


@pytest.mark.parametrize(
    ("name", "outlines", "unit", "message"),
    [
        ("a.pdf", [[0, 0], [1, 1]], "mm", r"\.svg or \.dxf"),
        ("a.svg", [[0, 0], [1, 1]], "km", "unit must be one of"),
        ("a.svg", [[0, 0], [1, np.nan]], "mm", "NaN"),
        ("a.svg", [[0, 0, 0], [1, 1, 1]], "mm", r"shape \(2, 3\)"),
        ("a.svg", [[1, 1], [1, 1]], "mm", "no size"),
        ("a.svg", [], "mm", "array of points"),
        ("a.svg", "gear", "mm", "array of points"),
        ("a.svg", {}, "mm", "at least one part"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(tmp_path, name, outlines, unit, message):
    with pytest.raises(ValueError, match=message):
        save_outlines(tmp_path / name, outlines, unit)
    assert not list(tmp_path.iterdir())
