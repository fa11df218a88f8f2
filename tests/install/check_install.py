"""The package as users install it. These fetch packages, so only `make test-install` runs them."""

import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
USE = """
import sys, numpy as np, getriebe
assert "site-packages" in getriebe.__file__
linkage = getriebe.FourBar(40, 120, 80, 100, point=(60, 0.5))
assert round(np.degrees(linkage.transfer(np.radians(40))[0]), 3) == 57.325
player = getriebe.explore(linkage)
player.figure().savefig("linkage.png")
assert "class Player" in player._esm
assert "getriebe-player" in player._repr_mimebundle_()[0]["text/html"]
getriebe.save_outlines("gear.svg", getriebe.EllipticalGears().outline())
try:
    getriebe.solids(linkage)
except ImportError as error:
    assert "extra `solid`" in str(error)
else:
    raise AssertionError("the extra is not installed")
"""


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-3000:]
    return done.stdout


def environment(folder, *requirements):
    run(sys.executable, "-m", "venv", "env", cwd=folder)
    python = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin") / "python"
    run(python, "-m", "pip", "install", *requirements, cwd=folder)
    return python


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--wheel", "--outdir", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_ships_its_scripts_and_types(wheel):
    web = {path.relative_to(ROOT).as_posix() for path in ROOT.glob("getriebe/drawing/web/*")}
    assert web and set(zipfile.ZipFile(wheel).namelist()) >= {"getriebe/py.typed", *web}


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_it_works_outside_the_checkout_without_the_books_tools(wheel, tmp_path, origin):
    python = environment(tmp_path, wheel if origin == "wheel" else f"git+{ROOT.as_uri()}")
    run(python, "-c", USE, cwd=tmp_path)
    installed = run(python, "-m", "pip", "freeze", cwd=tmp_path).lower()
    assert not re.search("^(jupyter-book|sphinx|nbval|pytest|ezdxf|pylinkage)", installed, re.M)


def test_the_oldest_versions_pass_the_unit_tests_and_give_the_same_snapshots(
    tmp_path,
):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    ranges = project["dependencies"] + extras["dxf"] + extras["solid"]
    oldest = [dependency.split(",")[0].replace(">=", "==") for dependency in ranges]
    python = environment(tmp_path, *oldest, "pytest", "pytest-xdist", "mpmath", "sympy")
    folders = [
        f"tests/{name}"
        for name in ("calculus", "mechanisms", "synthesis", "drawing", "views", "sheets")
    ]
    records = "tests/book/test_snapshots.py::test_the_snapshots_are_the_stored_ones"
    # In place of the usual options, which need nbval.
    options = [
        "-o",
        "addopts=--import-mode=importlib --numprocesses=2",
        "-p",
        "no:cacheprovider",
        "--disable-warnings",
        "--tb=short",
    ]
    run(python, "-m", "pytest", *options, *folders, records, cwd=ROOT)
