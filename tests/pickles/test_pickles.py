"""Pickles that earlier releases wrote still open, and every result can be pickled."""

import copy
import pickle

import numpy as np
import pytest

from getriebe import Linkage
from getriebe.mechanisms.linkage import State
from getriebe.mechanisms.linkage.forces import Forces
from getriebe.synthesis import Fit
from tests.pickles.examples import JOINTS, LINKS, VERSIONS, path_of


def assert_same(found, expected):
    assert type(found) is type(expected)
    if isinstance(expected, Forces):
        np.testing.assert_allclose(found.drive, expected.drive)
        np.testing.assert_allclose(found.on(2, "B"), expected.on(2, "B"))
    elif isinstance(expected, State):
        assert repr(found) == repr(expected)
    elif isinstance(expected, Fit):
        np.testing.assert_allclose(found.linkage.curve(5), expected.linkage.curve(5), atol=1e-9)
        np.testing.assert_allclose(found.angles, expected.angles)
    elif isinstance(expected, Linkage):
        assert (found.links, found.drive) == (expected.links, expected.drive)
        assert dict(found.lengths) == dict(expected.lengths)
        assert_same(tuple(found.pose(0.1).values()), tuple(expected.pose(0.1).values()))
    elif isinstance(expected, tuple):
        for one, other in zip(found, expected, strict=True):
            np.testing.assert_allclose(one, other, atol=1e-12)
    else:
        assert found == expected


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_pickle_opens_whole(version):
    stored, expected = pickle.loads(path_of(version).read_bytes()), VERSIONS[version]()
    assert list(stored) == list(expected)
    for name in expected:
        assert_same(stored[name], expected[name])


def test_what_is_written_today_opens_again():
    for thing in VERSIONS[max(VERSIONS)]().values():
        assert_same(pickle.loads(pickle.dumps(thing)), thing)
        assert_same(copy.deepcopy(thing), thing)


def test_a_linkages_results_can_be_pickled():
    linkage = Linkage(JOINTS, LINKS)
    forces = linkage.forces([0, 1], 2, loads={"K": np.array([[1, 2], [3, 4]])})
    assert_same(pickle.loads(pickle.dumps(forces)), forces)
    for result in (linkage.pose([0, 1]), linkage.structure):
        assert pickle.loads(pickle.dumps(result)) == result
