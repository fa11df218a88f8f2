"""In the book's solid models no part passes through another, unless the model says so;
and all names fit.
"""

import numpy as np
import pytest

from getriebe.drawing.projection import Box
from getriebe.drawing.solid.closed import bodies
from getriebe.drawing.solid.plan import SolidPlan
from getriebe.drawing.solid.tags import tags_of
from tests.book.notebooks import METHODS, NOTEBOOKS, each, models
from tests.views.solid.overlaps import overlaps

pytestmark = pytest.mark.slow

AT_DEFAULTS, AT_ENDS = 9, 2
WITH_SOLIDS = [path for path in NOTEBOOKS if path not in METHODS]


def solids_through_a_turn(model, setting, poses, shift):
    driver = model.sliders[0]
    for share in (np.arange(poses) + shift % 1) / poses:
        try:
            view = model.view(**setting, phi=driver.low + share * (driver.high - driver.low))
        except ValueError:
            return
        yield from (panel.solid for panel in view.panels if getattr(panel, "solid", None))


def has_solid(model):
    return any(getattr(panel, "solid", None) for panel in model.view().panels)


def said(solid):
    return [clash.text for clash in solid.clashes if clash.when]


@each(WITH_SOLIDS)
def test_no_parts_meet_at_the_defaults_or_at_the_sliders_ends(path):
    shown = [model for model, _ in models(path) if has_solid(model)]
    assert shown
    for model in shown:
        assert not any(said(x.solid) for x in model.view().panels if getattr(x, "solid", None))
        ends = [{s.name: end} for s in model.sliders[1:] for end in (s.low, s.high)]
        # Each setting tries other angles.
        for number, setting in enumerate([{}, *ends]):
            poses = AT_ENDS if setting else AT_DEFAULTS
            for solid in solids_through_a_turn(model, setting, poses, 0.618 * number):
                if not said(solid):
                    assert not overlaps(bodies(solid)), (model.name, setting)
                elif not setting:
                    # Only next to a dead point.
                    assert path.stem == "classic-linkages", (model.name, said(solid))


@each(WITH_SOLIDS)
def test_on_a_phone_no_name_is_cut_off(path):
    phone = Box(0, 0, 320, 200)
    for model in (model for model, _ in models(path) if has_solid(model)):
        last = model.sliders[-1]
        for setting in ({}, {last.name: last.high} if last.name != "phi" else {}):
            for solid in solids_through_a_turn(model, setting, 2, 0.4):
                names = (tag for tag in tags_of(SolidPlan(solid, phone)) if not tag.label.centred)
                assert all(tag.at[0] - tag.half_width > -3 for tag in names), (model.name, setting)
