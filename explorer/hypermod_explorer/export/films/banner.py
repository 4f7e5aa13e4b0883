"""The strip at the top of a film: the step's name, its verdict, and its running gain or its gain and cost."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba

from hypermod_explorer.export.figures.layouts import MARGIN
from hypermod_explorer.export.figures.sheet import LEADING, POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.steps.captions import TITLES, VERDICTS, signed
from hypermod_explorer.scene.steps.frames import Frame
from hypermod_explorer.scene.steps.keyframes import Pose
from hypermod_explorer.theme import THEME, phase_colour

BANNER = Box(0, 0, 1280, 56)
_MIDDLE = BANNER.height / 2
_TAG_SIZE = 24
_NOTE_SIZE = 16
_CHART_TEXT_SIZE = 14
_CHART = Box(BANNER.width - MARGIN - 170, 8, 170, 40)
_CHART_WORDS_WIDTH = 110
_GAP = 12


def draw_banner(sheet: Sheet, frame: Frame, pose: Pose | None) -> None:
    """Draw the banner for an instant of a step. A step that has no motion has no pose."""
    phase = pose.clip["phase"] if pose else frame.phase
    colour = phase_colour(phase)
    sheet.rectangle(BANNER, facecolor=to_rgba(colour, 0.09))
    sheet.rectangle(BANNER._replace(top=BANNER.height - 2, height=2), facecolor=colour)
    left = _draw_tag(sheet, MARGIN, TITLES[phase], width_of(TITLES[phase], _TAG_SIZE, True), colour)
    if pose or frame.rejected:
        status = pose.keyframe["status"] if pose else "rejected"
        widest = width_of(VERDICTS["rejected"], _TAG_SIZE, True)
        left = _draw_tag(sheet, left, VERDICTS[status], widest, getattr(THEME.motion, status, None))
    if not pose:
        return
    right = _CHART.left - _CHART_WORDS_WIDTH if pose.clip["curve"] or pose.clip["bars"] else BANNER.width - MARGIN
    lines = sheet.lines(pose.keyframe["note"], _NOTE_SIZE, right - left, 2)
    for number, line in enumerate(lines):
        sheet.text(left, _MIDDLE + (number - (len(lines) - 1) / 2) * LEADING * _NOTE_SIZE, line, _NOTE_SIZE)
    if pose.clip["curve"]:
        _draw_curve(sheet, pose, colour)
    for row, bar in enumerate(pose.clip["bars"]):
        y = _CHART.top + (row + 0.5) * _CHART.height / 2
        sheet.text(_CHART.left - _GAP, y, bar["text"], _CHART_TEXT_SIZE, bold=True, align="right")
        length = _CHART.width * bar["share"] * pose.reveal
        sheet.rectangle(Box(_CHART.left, y - 7, length, 14), facecolor=getattr(THEME.motion, bar["status"]))


def _draw_tag(sheet: Sheet, left: float, text: str, text_width: float, colour: str | None) -> float:
    """Write a word on a colour, or in a dashed outline if there is none. Return where the next thing may start."""
    box = Box(left, 9, text_width + _TAG_SIZE, BANNER.height - 20)
    if colour:
        sheet.rectangle(box, facecolor=colour)
    else:
        sheet.rectangle(box, fill=False, edgecolor=sheet.inks.ink, linestyle="--", linewidth=2 * POINTS)
    ink = sheet.inks.paper if colour else sheet.inks.ink
    sheet.text(left + box.width / 2, box.top + box.height / 2, text, _TAG_SIZE, ink, bold=True, align="center")
    return left + box.width + _GAP


def _draw_curve(sheet: Sheet, pose: Pose, colour: str) -> None:
    """Draw the running gain: solid as far as the moves in force, and dotted where they have been taken back."""
    clip = pose.clip
    bottom = _CHART.top + _CHART.height
    points = (_CHART.left, bottom) + np.array(clip["curve"]) * (_CHART.width, -_CHART.height)
    reached = max(int(pose.reveal * len(clip["moves"]) + 0.5), pose.made)

    def draw_line(vertices: object, ink: str, width: float, dashes: str = "-") -> None:
        line = LineCollection([np.array(vertices)], colors=ink, linewidths=width * POINTS, linestyles=dashes)
        line.set_capstyle("round")
        sheet.add(line)

    draw_line([points[0], (points[-1][0], points[0][1])], sheet.inks.soft, 1)
    if reached > clip["peak"]:
        peak = points[clip["peak"]]
        draw_line([(peak[0], bottom), peak], sheet.inks.ink, 1)
    draw_line(points[pose.made : reached + 1], sheet.inks.soft, 1.5, ":")
    draw_line(points[: pose.made + 1], colour, 3)
    draw_line([points[pose.made], points[pose.made] + 0.1], sheet.inks.ink, 9)  # a dot
    gain = signed(pose.q - clip["start"]["q"])
    sheet.text(_CHART.left - _GAP, _MIDDLE - 10, "Running gain", _CHART_TEXT_SIZE, align="right")
    sheet.text(_CHART.left - _GAP, _MIDDLE + 9, gain, _CHART_TEXT_SIZE, bold=True, align="right")
