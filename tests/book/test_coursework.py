"""The page Coursework: the requirements in its download, and its example of `interact`."""

import re
import runpy
from importlib.metadata import requires
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from packaging.requirements import Requirement

from getriebe import Linkage
from tests.book.notebooks import execute

BOOK = Path(__file__).parents[2] / "book"


def test_the_requirements_bring_sympy_and_no_release_candidate_of_numpy():
    lines = runpy.run_path(str(BOOK / "_tools" / "downloads.py"))["REQUIREMENTS"].splitlines()
    ours = [Requirement(line) for line in lines if not line.startswith("#")]
    assert {"jupyterlab", "sympy"} <= {requirement.name for requirement in ours}

    # On Python 3.12 and later, manifold3d's lower bound is a beta, so pip considers prereleases.
    versions = ["2.5.5", "2.6.0rc1"]
    for requirement in [*ours, *map(Requirement, requires("manifold3d"))]:
        if requirement.name == "numpy":
            versions = list(requirement.specifier.filter(versions, prereleases=True))
    assert versions == ["2.5.5"]


def test_the_interact_example_plots_the_position_of_a_slider():
    page = (BOOK / "coursework.md").read_text("utf-8")
    (example,) = re.findall(r"```ipython3\n(.*?)```", page, re.DOTALL)
    with matplotlib.rc_context():
        plots, _ = execute({"source": example}, {})
    degrees, position = plots[0].figure.axes[0].lines[0].get_data()
    points = {"O": (0, 0), "A": (1, 0), "B": (4, 0), "S": (4, 0)}
    linkage = Linkage(points, ["OS", "OA", "AB", "BS"], slides={"S": (1, 0)})
    assert position == pytest.approx(linkage.positions(np.radians(degrees))["B"][0, :, 0])
