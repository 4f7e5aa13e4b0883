import numpy as np
import pytest
from imageio_ffmpeg import read_frames
from PIL import Image, ImageSequence
from pytest import approx

from hypermod_explorer.export.films import run as films
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.drawing.colours import COMMUNITY_COLOURS, channels
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.run_frames import play_time
from hypermod_explorer.theme import THEME
from tests.tab import Tab

RATE = 2  # pictures a second, which is enough to catch every verdict


@pytest.fixture
def film(tmp_path, monkeypatch):
    """Film the worked example. Return the file, and how many seconds Play takes."""
    monkeypatch.setattr(films, "MP4_RATE", 1)
    monkeypatch.setattr(films, "GIF_RATE", RATE)

    def make(name):
        tab = Tab(Settings("example"))
        write(ExportRequest(tab.here()), tmp_path / name)
        return tmp_path / name, play_time(scene_of(tab.analysis).frames) / 1000

    return make


def has_much(pixels, colour):
    return (abs(pixels.astype(int) - channels(colour)).max(axis=2) < 12).sum() > 1500


@pytest.mark.slow
def test_a_film_that_slides_can_play(film):
    path, seconds = film("film.mp4")
    about, *pictures = read_frames(path)
    assert (about["codec"], about["pix_fmt"][:7], about["size"]) == ("h264", "yuv420p", (1920, 1080))
    assert about["duration"] == approx(seconds + 3, abs=1)
    last = np.frombuffer(pictures[-1], np.uint8).reshape(1080, 1920, 3)
    assert all(has_much(last, colour) for colour in COMMUNITY_COLOURS[:3])


@pytest.mark.slow
def test_a_gif_shows_each_trial_and_then_its_verdict(film):
    path, seconds = film("film.gif")
    phases = {phase: getattr(THEME.phases, phase) for phase in ("start", "bisection", "local", "merge")}
    verdicts = {verdict: getattr(THEME.motion, verdict) for verdict in ("kept", "rejected")}
    banners = []
    with Image.open(path) as gif:
        assert gif.n_frames == approx(RATE * (seconds + 3), abs=1)
        for picture in ImageSequence.Iterator(gif):
            pixels = np.asarray(picture.convert("RGB"))
            tags = pixels[:50, :500]
            banners.append(" ".join(name for name, colour in (phases | verdicts).items() if has_much(tags, colour)))
    assert list(dict.fromkeys(banners))[:8] == [
        "start",
        "bisection",
        "bisection kept",
        "local",
        "local kept",
        "merge",
        "merge rejected",
        "bisection rejected",
    ]
    assert all(has_much(pixels, colour) for colour in COMMUNITY_COLOURS[:3])
