"""Writes a run as a film, MP4 or GIF, with the motion and the timing that Play has."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np
from matplotlib.colors import to_rgba_array
from PIL import Image

from hypermod_explorer.export.figures.sheet import drawing
from hypermod_explorer.export.films.encoding import AS_MP4, TO_VIDEO_COLOURS, encode
from hypermod_explorer.export.films.stage import Stage
from hypermod_explorer.export.films.still import SHEET_SIZE, film_sheet
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.steps.keyframes import duration_of, pose_at
from hypermod_explorer.scene.steps.run_frames import time_on
from hypermod_explorer.theme import THEME

MP4_RATE = 15  # pictures a second
GIF_RATE = 10
_FADE_MS = 400  # into a step that has no motion
_LAST_HOLD_MS = 3_000
_GIF_COLOURS = 255  # one more is kept for transparency
_TINTS = (0, 0.8, 0.5, 0.92, 0.25, 0.65, 0.87, 0.96)  # shares of paper in a colour, the most needed first
# The first picture gives the palette and is dropped. With one palette, a GIF stores only the pixels that change.
_PALETTE_FROM_FIRST_PICTURE = (
    "split[a][b];[a]trim=end_frame=1,palettegen=stats_mode=single[palette];"
    "[b]trim=start_frame=1,setpts=PTS-STARTPTS[film];[film][palette]paletteuse=dither=none:diff_mode=rectangle"
)


def write_mp4(request: ExportRequest, path: Path) -> None:
    pictures = _pictures(request, request.drawings(), width=1920, rate=MP4_RATE, fade_ms=_FADE_MS)
    encode(pictures, f"-pix_fmt rgba -s 1920x1080 -r {MP4_RATE}", f"-vf {TO_VIDEO_COLOURS} {AS_MP4}", path)


def write_gif(request: ExportRequest, path: Path) -> None:
    slide = request.drawings()
    pictures = _pictures(request, slide, width=1280, rate=GIF_RATE, fade_ms=0)  # fades would swell the file
    source = f"-pix_fmt rgba -s 1280x720 -r {GIF_RATE}"
    target = f"-vf {_PALETTE_FROM_FIRST_PICTURE} -loop 0 -f gif"
    encode(chain([_palette_picture(slide)], pictures), source, target, path)


def _pictures(request: ExportRequest, slide: Slide, width: int, rate: int, fade_ms: int) -> Iterator[bytes]:
    """Yield the film's pictures as RGBA. The steps that Play hurries over are left out."""
    frames = slide.scene.frames
    lengths = {index: time_on(frame, slide.scene.pace) for index, frame in enumerate(frames) if not frame.hurried}
    lengths[len(frames) - 1] += _LAST_HOLD_MS
    total = sum(lengths.values())
    start = 0
    previous_still = None
    for index, length in lengths.items():
        request.progress("Filming", start / total)
        motion = frames[index].motion
        still, stage = _still_and_stage(request, replace(slide, frame=index), width)
        at_rest = still.tobytes()
        picture = at_rest
        previous_pose = None
        for number in range(math.ceil(start * rate / 1000), math.ceil((start + length) * rate / 1000)):
            request.progress("Filming", number * 1000 / rate / total)
            ms = number * 1000 / rate - start
            if stage and ms < duration_of(motion):
                pose = pose_at(motion, ms)
                if not (previous_pose and pose.looks_like(previous_pose)):
                    with drawing([]):
                        picture = stage.picture(pose)
                previous_pose = pose
                yield picture
            elif previous_still and not stage and ms < fade_ms:
                yield Image.blend(previous_still, still, ms / fade_ms).tobytes()
            else:
                yield at_rest
        start += length
        previous_still = still


def _still_and_stage(request: ExportRequest, slide: Slide, width: int) -> tuple[Image.Image, Stage | None]:
    """Draw a step at rest, and prepare the stage for its motion if it has one."""
    with drawing(request.warnings) as missing:
        sheet, panels = film_sheet(slide, missing, request.progress)
        sheet.figure.set_dpi(100 * width / sheet.width)
        sheet.figure.canvas.draw()
        still = Image.fromarray(np.array(sheet.figure.canvas.buffer_rgba()))
        has_motion = bool(slide.scene.frames[slide.frame].motion)
        return still, Stage(sheet, panels[0], slide, request.progress) if has_motion else None


def _palette_picture(slide: Slide) -> bytes:
    """Return a picture of the film's colours, with as many tints of each as a GIF has room for."""
    inks = THEME.light
    colours = {inks.paper, inks.ink, inks.soft, inks.accent, THEME.neutral.alone, THEME.neutral.between}
    colours.update(vars(THEME.phases).values(), (THEME.motion.kept, THEME.motion.rejected))
    colours.update(slide.label_shown["colours"] if slide.label_shown else ())
    for frame in slide.scene.frames:
        colours.update(frame.colours.values(), *(clip["colours"].values() for clip in frame.motion))
    pure = to_rgba_array(sorted(colours))
    tints = _TINTS[: max(_GIF_COLOURS // len(colours), 1)]
    palette = np.concatenate([pure + (to_rgba_array(inks.paper) - pure) * tint for tint in tints])
    return np.resize((255 * palette).round().astype(np.uint8), (math.prod(SHEET_SIZE), 4)).tobytes()
