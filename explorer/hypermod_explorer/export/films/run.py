"""The run as a film: MP4 for slides, and GIF."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from hypermod_explorer.export.figures.layouts import film_sheet
from hypermod_explorer.export.figures.sheet import drawing
from hypermod_explorer.export.films.encoding import AS_MP4, TO_VIDEO_COLOURS, encode
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide

_RATE = 15  # pictures a second
_FADE = 6  # pictures
_LAST_HOLD = 3  # seconds


def _filmed(slide: Slide) -> list[int]:
    """The frames that Play does not hurry over."""
    return [index for index, frame in enumerate(slide.scene.frames) if not frame.hurried]


def _stills(request: ExportRequest, slide: Slide, width: int) -> Iterator[Image.Image]:
    for index in _filmed(slide):
        request.progress("Filming", index / len(slide.scene.frames))
        with drawing(request.warnings) as missing:
            figure = film_sheet(replace(slide, frame=index), missing, request.progress).figure
            figure.set_dpi(width / 12.8)
            figure.canvas.draw()
            still = Image.fromarray(np.asarray(figure.canvas.buffer_rgba())).convert("RGB")
        yield still


def write_mp4(request: ExportRequest, path: Path) -> None:
    slide = request.drawings()
    pace = slide.scene.pace / 1000
    # Only the fades are sent. The encoder times them, and repeats each one's last picture until the next.
    timing = f"setpts='(floor(N/{_FADE})*{pace}+mod(N,{_FADE})*{min(1 / _RATE, pace / _FADE)})/TB'"
    hold = f"fps={_RATE},tpad=stop_mode=clone:stop_duration={pace + _LAST_HOLD}"
    seconds = pace * len(_filmed(slide)) + _LAST_HOLD
    target = f"-vf {TO_VIDEO_COLOURS},{timing},{hold} -r {_RATE} -t {seconds} {AS_MP4}"
    encode(_with_fades(_stills(request, slide, 1920)), f"-pix_fmt rgb24 -s 1920x1080 -r {_RATE}", target, path)


def _with_fades(stills: Iterator[Image.Image]) -> Iterator[bytes]:
    before: Image.Image | None = None
    for still in stills:
        yield from (Image.blend(before or still, still, step / _FADE).tobytes() for step in range(1, _FADE + 1))
        before = still


def write_gif(request: ExportRequest, path: Path) -> None:
    slide = request.drawings()
    first, *rest = (still.quantize(dither=Image.Dither.NONE) for still in _stills(request, slide, 1280))
    durations = [*[slide.scene.pace] * len(rest), slide.scene.pace + 1000 * _LAST_HOLD]
    first.save(path, "gif", save_all=True, append_images=rest, duration=durations, loop=0)
