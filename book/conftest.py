"""Settings for nbval, which checks the notebooks in book/."""


def pytest_collectstart(collector):
    # HTML is not stored: the text of a table, and the record of a picture, stand for it.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
