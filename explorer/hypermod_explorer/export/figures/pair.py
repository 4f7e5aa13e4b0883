"""Two results side by side on a sheet."""

from collections.abc import Collection
from dataclasses import replace

from hypermod_explorer.export.figures.legends import legend_of
from hypermod_explorer.export.figures.network import draw_network
from hypermod_explorer.export.figures.sheet import LEADING, Box, Legend, Sheet
from hypermod_explorer.scene.pair import PairPanel, PairScene
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_GAP = 30  # between the drawings
_LEGEND_SCALE = 0.8  # of the text's size


def draw_pair(sheet: Sheet, box: Box, pair: PairScene, selection: Collection[str], names: bool, size: float) -> None:
    assert pair.pinned
    panels = (pair.pinned, pair.shown)
    absent_colour = THEME.dark.rule if sheet.inks is THEME.dark else THEME.neutral.absent_flow
    styles = [panel.style(selection, pair.ringed, absent_colour) for panel in panels]
    legends = [_legend(panel, style, absent_colour) for panel, style in zip(panels, styles, strict=True)]
    width = (box.width - _GAP) / 2
    legend_size = _LEGEND_SCALE * size
    legend_height = max(sheet.legend_height(legend, legend_size, width) for legend in legends)
    title_height = max(sheet.height_of(panel.title, size, width, bold=True) for panel in panels)
    subtitle_height = LEADING * sheet.legible(legend_size)
    top = box.top + title_height + subtitle_height + 4
    bottom = box.top + box.height - legend_height
    for side, (panel, style, legend) in enumerate(zip(panels, styles, legends, strict=True)):
        left = box.left + side * (width + _GAP)
        sheet.paragraph(Box(left, box.top, width, title_height), panel.title, size, bold=True)
        subtitle = Box(left, box.top + title_height, width, subtitle_height)
        sheet.paragraph(subtitle, panel.subtitle, legend_size, sheet.inks.soft)
        draw_network(sheet, Box(left, top, width, bottom - top - 4), panel.scene, style, names=names)
        sheet.legend(Box(left, bottom, width, legend_height), legend, legend_size)


def _legend(panel: PairPanel, style: FrameStyle, absent_colour: str) -> Legend:
    legend = list(legend_of(replace(style, entries=panel.entries)))
    if panel.absent:
        legend.append((f"not here ({panel.absent:,})", absent_colour))
    if style.ringed and len(style.selected) != 1:  # one selected person takes the ring
        legend.append(("ringed: changed company", None))
    if panel.scene.setting["linkNote"]:
        legend.append((panel.scene.setting["linkNote"], None))
    return legend
