"""Settings for nbval, which checks the notebooks in book/."""

import pytest


def pytest_collectstart(collector):
    # HTML is not stored. A table is compared as text, and a picture by
    # its snapshot.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


def pytest_itemcollected(item):
    # The cells of a notebook share a kernel, so they go to one process.
    item.add_marker(pytest.mark.xdist_group(item.path.name))
