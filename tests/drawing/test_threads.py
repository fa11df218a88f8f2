"""Matplotlib's settings and the warnings filters are global, and drawing must not alter them."""

import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest
from matplotlib.figure import Figure

from getriebe.calculus import Vec
from getriebe.drawing import parts, picture, plots, saving
from getriebe.drawing.scene import Scene

PICTURE = picture.Picture("joint", Scene([parts.joint(Vec(0, 0), "A_0")]))
WAYS_TO_DRAW = {
    "figure": PICTURE.figure,
    "page": PICTURE.as_images,
    "file": lambda: saving.image(PICTURE, "svg"),
    "plot": lambda: plots._bundle(Figure()),
}


def overlap(monkeypatch, first, second):
    """Starts `second` while `first` is drawing, and lets `first` finish before it.

    In this order, `second` would save the temporary settings of `first` and restore them last.
    """
    inside, second_inside, finished = (threading.Event() for _ in range(3))

    def pausing(draw):
        def paused(*arguments):
            if not inside.is_set():
                inside.set()
                second_inside.wait(0.2)
            elif threading.current_thread() is threading.main_thread():
                second_inside.set()
                finished.wait(5)
            return draw(*arguments)

        return paused

    monkeypatch.setattr(picture, "_figure", pausing(picture._figure))
    monkeypatch.setattr(plots, "compact_svg", pausing(plots.compact_svg))
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(first)
        job.add_done_callback(lambda _: finished.set())
        assert inside.wait(30)
        second()
        job.result()


@pytest.mark.parametrize("draw", WAYS_TO_DRAW.values(), ids=WAYS_TO_DRAW)
def test_drawing_in_two_threads_leaves_the_global_settings_as_they_were(monkeypatch, draw):
    with matplotlib.rc_context({"font.family": "serif"}):
        before = matplotlib.rcParams.copy(), list(warnings.filters)
        overlap(monkeypatch, draw, draw)
        assert (matplotlib.rcParams.copy(), warnings.filters) == before


def test_the_book_style_is_not_lost_to_a_thread_that_draws(monkeypatch):
    with matplotlib.rc_context():
        overlap(monkeypatch, PICTURE.figure, plots.use_book_style)
        assert matplotlib.rcParams["figure.figsize"] == [6, 3.2]
