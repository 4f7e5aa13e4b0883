"""Writes a day's contacts as a film, with a clock."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from hypermod_explorer.export.figures.day_picture import DayPicture
from hypermod_explorer.export.figures.layouts import with_credit
from hypermod_explorer.export.figures.sheet import Sheet, drawing
from hypermod_explorer.export.films.encoding import AS_MP4, TO_VIDEO_COLOURS, encode
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.durations import duration_text

_SHEET = (1280, 720)
_TEXT_SIZE = 19
_LONGEST = 600  # seconds of film, whatever the speed that is asked for
_ONE_PALETTE_A_PICTURE = "split[a][b];[a]palettegen=96:stats_mode=single[p];[b][p]paletteuse=new=1:dither=none"


def write_day_mp4(request: ExportRequest, path: Path) -> None:
    pictures = _pictures(request, width=1920, rate=15, usual_length=60)
    encode(pictures, "-pix_fmt rgba -s 1920x1080 -r 15", f"-vf {TO_VIDEO_COLOURS} {AS_MP4}", path)


def write_day_gif(request: ExportRequest, path: Path) -> None:
    pictures = _pictures(request, width=960, rate=10, usual_length=30)
    encode(pictures, "-pix_fmt rgba -s 960x540 -r 10", f"-vf {_ONE_PALETTE_A_PICTURE} -loop 0 -f gif", path)


def _pictures(request: ExportRequest, width: int, rate: int, usual_length: float) -> Iterator[bytes]:
    """Yield pictures of the whole slice, without its nights.

    Unless the user chose a speed, the film is sped up to last at most `usual_length` seconds.
    """
    slide = request.slide(request.exported_view)
    view = slide.required_day()
    log = view.day.log
    chosen = request.view.view_state.speed
    speed = max(view.speed, log.busy_time / (_LONGEST if chosen else usual_length))
    if chosen and speed > chosen:
        request.warnings.append(f"The film shows {duration_text(speed)} a second, to end in {duration_text(_LONGEST)}.")
    times = log.times_at(np.arange(0, log.busy_time, speed / rate))

    with drawing(request.warnings) as missing:
        sheet = Sheet(*_SHEET, missing)
        picture = DayPicture(sheet, with_credit(sheet, slide.source), replace(view, speed=speed), _TEXT_SIZE)
        canvas = sheet.figure.canvas
        sheet.figure.set_dpi(100 * width / _SHEET[0])
        for artist in picture.moving:
            artist.set_animated(True)
        canvas.draw()
        background = canvas.copy_from_bbox(sheet.figure.bbox)
    for index, time in enumerate(times.tolist()):
        request.progress("Filming", index / len(times))
        with drawing([]):
            canvas.restore_region(background)
            picture.show(time)
            for artist in picture.moving:
                sheet.figure.draw_artist(artist)
        yield bytes(canvas.buffer_rgba())
