"""Two results side by side on a sheet."""

from dataclasses import replace

from hypermod_explorer.export.figures.legends import legend_of
from hypermod_explorer.export.figures.network import draw_network
from hypermod_explorer.export.figures.sheet import Box, Legend, Sheet
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.pair import PairPanel, PairScene
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_GAP = 30  # between the drawings
_LEGEND_SCALE = 0.8  # of the text's size


def draw_pair(sheet: Sheet, box: Box, pair: PairScene, slide: Slide, size: float) -> None:
    """Draw both results at one scale: beside each other, or in a box that is taller than wide, one above the other."""
    assert pair.pinned
    panels = (pair.pinned, pair.shown)
    absent_colour = THEME.dark.rule if sheet.inks is THEME.dark else THEME.neutral.absent_flow
    styles = [panel.style(slide.selection, pair.ringed, absent_colour) for panel in panels]
    legends = [_legend(panel, style, absent_colour) for panel, style in zip(panels, styles, strict=True)]
    if box.height > box.width:
        first = box._replace(height=(box.height - size) / 2)
        second = first._replace(top=first.top + first.height + size)
    else:
        first = box._replace(width=(box.width - _GAP) / 2)
        second = first._replace(left=first.left + first.width + _GAP)
    width = first.width
    small = _LEGEND_SCALE * size
    legend_height = max(sheet.legend_height(legend, small, width) for legend in legends)
    title_height = max(sheet.height_of(panel.title, size, width, bold=True) for panel in panels)
    subtitle_height = max(sheet.height_of(panel.subtitle, small, width) for panel in panels)
    for room, panel, style, legend in zip((first, second), panels, styles, legends, strict=True):
        sheet.paragraph(room, panel.title, size, bold=True)
        sheet.paragraph(room._replace(top=room.top + title_height), panel.subtitle, small, sheet.inks.soft)
        top = room.top + title_height + subtitle_height + 4
        bottom = room.top + room.height - legend_height
        area = Box(room.left, top, width, bottom - top - 4)
        draw_network(sheet, area, panel.scene, style, names=slide.names, links=slide.options.links != "none")
        sheet.legend(Box(room.left, bottom, width, legend_height), legend, small)


def _legend(panel: PairPanel, style: FrameStyle, absent_colour: str) -> Legend:
    legend = list(legend_of(replace(style, entries=panel.entries)))
    if panel.absent:
        legend.append((f"not here ({panel.absent:,})", absent_colour))
    if style.ringed and len(style.selected) != 1:  # one selected person takes the ring
        legend.append(("ringed: changed company", None))
    if panel.scene.setting["linkNote"]:
        legend.append((panel.scene.setting["linkNote"], None))
    return legend
