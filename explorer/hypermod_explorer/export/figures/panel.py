"""One panel of a figure or a slide: its heading, its drawing of the communities or the labels, and its legend."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.export.figures.legends import keyed_legend
from hypermod_explorer.export.figures.network import draw_network, extent_of
from hypermod_explorer.export.figures.outside import draw_outside
from hypermod_explorer.export.figures.overview import draw_make_up, draw_marks
from hypermod_explorer.export.figures.sheet import Box, Legend, Sheet, width_of
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.overview.emphasis import marked_picture
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_SHAPES = (0.3, 1.2)  # the flattest and the tallest room that a drawing is given, as height over width
_ROW_SHAPE = 0.09  # height over width of one community's row in the overview's list of labels
_SCORE_GAP = 0.6  # font sizes, between a heading and its score


@dataclass(frozen=True)
class Panel:
    slide: Slide
    style: FrameStyle
    heading: str
    score: str
    legend: Legend
    letter: str = ""  # such as "(a)"
    caption: str = ""

    @property
    def is_overview(self) -> bool:
        return "overview" in self.slide.scene.setting

    @property
    def shape(self) -> float:
        """Return the drawing's height over its width."""
        if self.is_overview:
            rows = len(self.slide.styles()[0].entries) if self.style.is_label else 0
            return float(np.clip(_ROW_SHAPE * rows, 1, 2))
        low, high = extent_of(self.slide.scene)
        width, height = high - low
        return float(np.clip(height / width, *_SHAPES))


class PanelLayout(NamedTuple):
    """Where the parts of one panel are on a sheet, and their font sizes."""

    heading: Box
    heading_size: float
    drawing: Box
    legend: Box
    legend_size: float
    caption: Box


def panels_of(slide: Slide) -> list[Panel]:
    """Return the panels that a slide's options ask for."""
    q = slide.scene.frames[slide.frame].q
    panels = [Panel(slide, style, *heading_of(slide, style, q), keyed_legend(style)) for style in slide.chosen_styles()]
    # The overview's marks are their own legend.
    return [replace(one, legend=[]) if one.is_overview and not one.style.is_label else one for one in panels]


def heading_of(slide: Slide, style: FrameStyle, q: float | None) -> tuple[str, str]:
    """Return a panel's heading, and the score that follows it."""
    scene = slide.scene
    if style.is_label:
        return f"By {slide.column}", agreement_words(slide) if slide.options.panels == "both" else ""
    count = scene.setting["componentCount"]
    score = f"in {count:,} components" if count > 1 else "" if q is None else f"Q = {decimals(q)}"
    if score and scene.setting.get("resolution"):
        score += f" at {scene.setting['resolution']}"
    return counted(len(style.entries), "community"), score


def agreement_words(slide: Slide) -> str:
    """Return the AMI of the slide's result with its label, or "" if it shows no result or has no such score."""
    ends = [end["agreement"].get(slide.column) for end in slide.scene.ends if end["frame"] == slide.frame]
    return f"AMI {decimals(ends[0]['ami'], THEME.places.ami)}" if any(ends) else ""


def heading_height(sheet: Sheet, panel: Panel, size: float, width: float) -> float:
    width -= _indent(panel.letter, size)
    height = sheet.height_of(panel.heading, size, width, bold=True)
    if _fits_one_line(panel.heading, panel.score, size, width):
        return height
    return height + sheet.height_of(panel.score, size, width)


def draw_heading(sheet: Sheet, box: Box, heading: str, score: str, size: float) -> None:
    """Write a heading in bold, and its score right after it, or below if that does not fit."""
    height = sheet.paragraph(box, heading, size, bold=True)
    if _fits_one_line(heading, score, size, box.width):
        left = box.left + width_of(heading, size, True) + _SCORE_GAP * size
        sheet.text(left, box.top + height / 2, score, size, sheet.inks.soft)
    else:
        sheet.paragraph(box._replace(top=box.top + height, height=box.height - height), score, size, sheet.inks.soft)


def _fits_one_line(heading: str, score: str, size: float, width: float) -> bool:
    return width_of(heading, size, True) + _SCORE_GAP * size + width_of(score, size) <= width


def _indent(letter: str, size: float) -> float:
    return width_of(letter, size, True) + size / 3 if letter else 0


def draw_panel(sheet: Sheet, layout: PanelLayout, panel: Panel, size: float, progress: Progress) -> PanelLayout:
    """Draw a panel, and return its layout with the box that the drawing really took."""
    indent = _indent(panel.letter, layout.heading_size)
    sheet.paragraph(layout.heading, panel.letter, layout.heading_size, bold=True)
    heading = layout.heading._replace(left=layout.heading.left + indent, width=layout.heading.width - indent)
    draw_heading(sheet, heading, panel.heading, panel.score, layout.heading_size)
    if panel.is_overview:
        _draw_overview(sheet, layout.drawing, panel, size)
    else:
        layout = layout._replace(drawing=draw_people(sheet, layout.drawing, panel, size, progress))
    sheet.legend(layout.legend, panel.legend, layout.legend_size, squares=panel.style.squares)
    sheet.paragraph(layout.caption, panel.caption, layout.legend_size, sheet.inks.soft)
    return layout


def draw_people(sheet: Sheet, box: Box, panel: Panel, size: float, progress: Progress) -> Box:
    """Draw the people, above their ties to the outside if they are inside a community. Return the people's box."""
    slide = panel.slide
    scene = slide.scene
    links = slide.options.links
    area, row = _split(box, slide, size)
    frame = None if panel.style.is_label else slide.frame
    density = None if links in ("lines", "none") else density_at(scene, frame, progress)
    draw_network(sheet, area, scene, panel.style, density, slide.names, links != "none")
    if row.height and not panel.style.is_label:
        ties = [] if links == "none" else scene.setting["ties"]
        draw_outside(sheet, row, scene.setting["neighbours"], ties, _on_sheet(sheet, scene.positions))
    return area


def density_at(scene: Scene, frame: int | None, progress: Progress) -> tuple[str, list[float]] | None:
    """Return the picture that replaces too many links, and its bounds. It is grey except at the result's frame."""
    density = whole_density(scene, progress)
    if not density:
        return None
    return density["pictures"][frame != density["frame"]], density["view"]


def _draw_overview(sheet: Sheet, box: Box, panel: Panel, size: float) -> None:
    slide = panel.slide
    shown = marked_picture(slide.scene, slide.frame, slide.label_shown, slide.selection, slide.marks_shown)
    if panel.style.is_label:
        draw_make_up(sheet, box, shown, 0.85 * size)
        return
    has_links = slide.options.links != "none"
    note = f"Arranged by community. {shown.picture['note'] if has_links else 'Links are not drawn.'}"
    area, row = _split(sheet.footnote(box, note, 0.72 * size), slide, size)
    places = draw_marks(sheet, area, shown, has_links)
    if row.height:
        draw_outside(sheet, row, slide.scene.setting["neighbours"], shown.picture["ties"] if has_links else [], places)


def _split(box: Box, slide: Slide, size: float) -> tuple[Box, Box]:
    """Return the box for the drawing, and one for the row of neighbours, which is empty outside a community."""
    height = 1.5 * size if "neighbours" in slide.scene.setting else 0
    return box._replace(height=box.height - height), box._replace(top=box.top + box.height - height, height=height)


def _on_sheet(sheet: Sheet, positions: Floats) -> Floats:
    """Convert positions in the drawing that was made last to pixels on the sheet."""
    figure = sheet.figure
    shares: Floats = (figure.axes[-1].transData + figure.transFigure.inverted()).transform(positions)
    return (shares - (0, 1)) * (sheet.width, -sheet.height)
