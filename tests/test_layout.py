"""The package's layers, and its words."""

import ast
import subprocess
import sys
from collections import defaultdict

import pytest

from tests.released import ROOT

PACKAGE = ROOT / "getriebe"
MAY_IMPORT = {
    "calculus": set(),
    "mechanisms": {"calculus"},
    "synthesis": {"calculus", "mechanisms"},
    "drawing": {"calculus"},
    "views": {"calculus", "mechanisms", "drawing"},
    "sheets": {"calculus", "mechanisms", "synthesis", "drawing", "views"},
}


def modules(folder):
    return ((path, ast.parse(path.read_text("utf-8"))) for path in folder.rglob("*.py"))


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way_and_take_no_private_name(layer):
    for path, tree in modules(PACKAGE / layer):
        for node in (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)):
            assert node.level or not node.module.startswith("getriebe"), path
            assert not any(alias.name.startswith("_") for alias in node.names), path
            if node.level == len(path.relative_to(ROOT).parent.parts):
                assert node.module.split(".")[0] in MAY_IMPORT[layer], path


@pytest.mark.slow
def test_exploring_loads_no_chapter():
    script = """
import sys
from getriebe import *
joints = {"A": (0, 0), "B": (0, 1), "C": (4, 4), "D": (4, 0)}
for mechanism in (
    Linkage(joints, ["AD", "AB", "BC", "CD"]), FourBar(1, 3, 3, 4), SphericalGeneva(4, 1),
    CycloidDwell(), EllipticalGears(), MeyerZurCapellen(), SphericalFourBar(0.3, 1, 0.9, 1.1),
):
    explore(mechanism)
print(*sys.modules)
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "getriebe.views.linkage" in loaded and "getriebe.sheets" not in loaded


def test_the_name_of_a_type_has_one_meaning():
    homes = defaultdict(set)
    for path, tree in modules(PACKAGE):
        for node in tree.body:
            targets = getattr(node, "targets", [getattr(node, "target", None)])
            names = [node.name] if isinstance(node, ast.ClassDef) else []
            for name in names + [x.id for x in targets if isinstance(x, ast.Name)]:
                if name[0].isupper() and not name.isupper():
                    homes[name].add(path.name)
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}
