"""What is released stays: public names and signatures, and the names that links use."""

import ast
import inspect
import pkgutil
import subprocess
import sys
from pathlib import Path

import nbformat

import getriebe
from getriebe.drawing.player import Player
from getriebe.mechanisms.linkage import State
from getriebe.mechanisms.linkage.forces import Forces
from tests.released import ROOT, assert_released, released, signature


def members(name, thing):
    yield name + signature(thing)
    for member in thing.__all__ if inspect.ismodule(thing) else ():
        yield from members(f"{name}.{member}", getattr(thing, member))
    for member, value in inspect.getmembers(thing) if inspect.isclass(thing) else ():
        if (
            not member.startswith("_")
            and not hasattr(Warning, member)
            and not hasattr(tuple, member)
        ):
            yield f"{name}.{member}{signature(value)}"


def test_the_public_names_and_signatures():
    lines = [line for name in getriebe.__all__ for line in members(name, getattr(getriebe, name))]
    lines += list(members("Linkage.forces()", Forces))[1:]
    lines += list(members("Linkage.at()", State))[1:]
    own = {name: value for name, value in vars(Player).items() if not name.startswith("_")}
    assert_released("api", lines + [f"explore().{name}{signature(own[name])}" for name in own])


def attributes_used(tree, variable):
    nodes = (node for node in ast.walk(tree) if isinstance(node, ast.Attribute))
    return {node.attr for node in nodes if getattr(node.value, "id", None) == variable}


def test_what_downloaded_notebooks_import():
    lines = []
    for path in ROOT.glob("book/*.ipynb"):
        cells = nbformat.read(path, 4).cells
        tree = ast.parse("\n".join(cell.source for cell in cells if cell.cell_type == "code"))
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("getriebe."):
                for alias in node.names:
                    module = __import__(node.module, fromlist=[alias.name])
                    thing, name = getattr(module, alias.name), f"{node.module}.{alias.name}"
                    lines.append(name + signature(thing))
                    used = attributes_used(tree, alias.asname or alias.name)
                    lines += [f"{name}.{key}{signature(getattr(thing, key))}" for key in used]
    # What no notebook uses any more is still in those that were downloaded.
    for name in (line.partition("(")[0] for line in released("sheet")):
        module, _, member = name.rpartition(".")
        lines.append(name + signature(getattr(pkgutil.resolve_name(module), member)))
    assert_released("sheet", lines)


def test_type_checkers_see_the_names_that_load_lazily():
    tree = ast.parse(Path(getriebe.__file__).read_text())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.level]
    assert {
        node.names[0].name: node.module or node.names[0].name for node in imports
    } == getriebe._MODULES
    assert set(getriebe._MODULES) == set(getriebe.__all__) == set(dir(getriebe))


def test_the_public_names_load_numpy_only():
    script = """
import sys, numpy
before = set(sys.modules)
from getriebe import *
FourBar(1, 3, 3, 4).path(0, 2)
print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert set(loaded.split()) - {"numpy"} == {"getriebe"}
