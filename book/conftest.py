"""Settings for nbval, which checks the notebooks in book/."""

# A stored notebook keeps the text of each output and nothing else, so only that is compared.
NOT_STORED = ("text/html", "application/vnd.jupyter.widget-view+json")


def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += NOT_STORED
