import webbrowser

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from PIL import Image

from getriebe import CycloidDwell, FourBar, SphericalGeneva, explore
from getriebe.drawing import saving


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.svg", b"<?xml")]
)
def test_the_suffix_names_the_form(tmp_path, name, start):
    explore(CycloidDwell()).save(str(tmp_path / name))
    assert (tmp_path / name).read_bytes().startswith(start)


def test_what_cannot_be_saved_leaves_the_file_alone(tmp_path):
    player, old = explore(SphericalGeneva(4, 1)), tmp_path / "old.png"
    old.write_text("mine")
    with pytest.raises(ValueError, match=r"\.pdf, not 'a.mp4'"):
        player.save(tmp_path / "a.mp4")
    player.drivers = 5
    with pytest.raises(ValueError, match="collide"):
        player.save(old)
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "mine"


@pytest.mark.slow
def test_a_gif_loops_through_different_frames(tmp_path, monkeypatch):
    monkeypatch.setattr(saving, "_FRAMES", 3)
    explore(CycloidDwell()).save(tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as gif:
        # Pillow merges frames that are alike.
        assert (gif.n_frames, gif.info["loop"]) == (3, 0)


def test_a_cycle_is_one_turn_or_a_swing_between_the_limits():
    turning, rocking = explore(FourBar(1, 3, 3, 4)), explore(FourBar(3, 2, 2.5, 4))
    turn, swing = (saving.cycle(player._model, player.values) for player in (turning, rocking))
    assert turn[0] == turning.phi and np.diff(turn, append=turn[0]) % 360 == pytest.approx(6)
    kite = explore(FourBar(1, 2, 2, 1))
    assert np.ptp(saving.cycle(kite._model, kite.values)) > 700
    assert (swing.min(), swing.max()) == pytest.approx((-78.585, 78.585), abs=1e-3)


def test_a_picture_has_the_camera_that_the_reader_chose():
    player = explore(SphericalGeneva(4, 1))
    player.set_state({"_turns": [12, -34]})
    camera = player._picture(player.values).columns[0][0].panel.camera
    assert (camera.azimuth, camera.elevation) == (12, -34)


def test_show_opens_a_page_or_says_where_it_is(monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(webbrowser, "open", opened.append)
    with pytest.warns(UserWarning, match="model.html"):
        path = explore(CycloidDwell()).show()
    assert opened == [path.as_uri()] and "getriebe-player" in path.read_text("utf-8")


def test_a_figure_shows_in_a_notebook_that_has_not_used_pyplot():
    assert "image/png" in DisplayFormatter().format(explore(CycloidDwell()).figure())[0]
