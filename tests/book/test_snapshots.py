"""The stored snapshots come out the same here, and they notice a picture that is a little off.

This needs no kernel, so it also runs on the oldest dependencies. All slow tests that need a
notebook's objects share one run of it.
"""

from dataclasses import replace

import numpy as np
import pytest

from getriebe.calculus import Program, Vec
from getriebe.drawing import snapshot
from getriebe.drawing.picture import Picture
from getriebe.drawing.player import Player
from getriebe.drawing.scene import Curve, Marker
from getriebe.mechanisms.linkage.chain import Chain
from tests.book.notebooks import NOTEBOOKS, each, run, shown, stored_snapshots

pytestmark = pytest.mark.slow


@each(NOTEBOOKS)
def test_the_snapshots_are_the_stored_ones(path):
    for output, stored in zip(shown(path), stored_snapshots(path), strict=True):
        assert output._snapshot() == stored, output


def tiles(path):
    for output in shown(path):
        columns = output.columns if isinstance(output, Picture) else []
        if isinstance(output, Player):
            columns = output._model.picture(**output.values).columns
        yield from ((output, tile) for column in columns for tile in column)


@each(NOTEBOOKS)
def test_each_panel_notices_its_curves_or_its_markers_two_per_cent_off(path):
    for output, tile in tiles(path):
        if getattr(tile.panel, "solid", None):
            tile = tile._replace(panel=replace(tile.panel, solid=None))
        right, items = snapshot.of_tiles([[tile]]), tile.panel.items
        for kind, place in ((Curve, "points"), (Marker, "at")):
            ours = [getattr(x, place) for x in items if isinstance(x, kind) and x.when]
            # Two per cent of next to nothing moves no pixel.
            if any((np.abs(points.to_array()) > 1e-6).any() for points in ours):
                off = [
                    replace(x, **{place: getattr(x, place) * 1.02}) if isinstance(x, kind) else x
                    for x in items
                ]
                changed = tile._replace(panel=replace(tile.panel, items=off))
                assert snapshot.of_tiles([[changed]]) != right, f"{kind.__name__}s of {output}"


@each(NOTEBOOKS)
def test_each_solid_notices_a_part_out_of_place(path):
    for output, tile in tiles(path):
        if solid := getattr(tile.panel, "solid", None):
            part = next(x for x in solid.parts if x.role == "driver" and x.shapes)
            shapes = [replace(x, at=x.at + Vec(0.0, 0.0, 0.05)) for x in part.shapes]
            parts = [replace(x, shapes=shapes) if x is part else x for x in solid.parts]
            changed = tile._replace(panel=replace(tile.panel, solid=replace(solid, parts=parts)))
            assert snapshot.of_tiles([[changed]]) != snapshot.of_tiles([[tile]]), output


@each(NOTEBOOKS)
def test_a_solver_one_per_cent_off_changes_a_snapshot(path, monkeypatch):
    exact = Program.__call__

    def off(*arguments):
        return [np.multiply(result, 1.01, out=result) for result in exact(*arguments)]

    monkeypatch.setattr(Program, "__call__", off)
    # A linkage's live model takes the formulas themselves.
    monkeypatch.setattr(Chain, "pose", lambda chain, phi, pose=Chain.pose: pose(chain, 1.01 * phi))
    # A notebook's first figures may come from formulas alone.
    pairs = zip(run(path), stored_snapshots(path), strict=True)
    assert any(output._snapshot() != stored for output, stored in pairs)
