"""Arranges panels in rows, so that their headings and legends are whole and the drawings get all the rest."""

from collections.abc import Sequence
from typing import NamedTuple

from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.panel import Panel, PanelLayout, draw_panel, heading_height
from hypermod_explorer.export.figures.sheet import Box, Legend, Sheet

_HEADING = 1.08  # of the text's size
_LEGEND = 0.82
_COLUMN_GAP = 1.5  # font sizes
_ROW_GAP = 0.9
_PADDING = 0.3  # font sizes, above and below a drawing
_TALLEST_DRAWING = 620  # pixels for each 1,000 of the sheet's width, and for a narrower sheet too
_LEAST_DRAWING = 40  # pixels; a drawing keeps this height even if that makes the text overflow
_MOST_SIDE_COLUMNS = 3
_WORTH_A_SIDE = 1.03  # how much larger the drawings must become for the legends to go beside them


class _Row(NamedTuple):
    """A row of panels, with the heights of their parts."""

    panels: Sequence[Panel]
    heading: float
    drawing: float
    legend: float
    caption: float

    @property
    def text_height(self) -> float:
        return self.heading + self.legend + self.caption


class Grid:
    """Panels in rows of `across`. Every legend gets at least the room that each of the `reserved` ones would take."""

    def __init__(
        self,
        sheet: Sheet,
        panels: Sequence[Panel],
        across: int,
        width: float,
        size: float,
        reserved: Sequence[Legend] = (),
    ) -> None:
        self._sheet = sheet
        self._size = size
        self._heading_size = sheet.legible(_HEADING * size)
        self._legend_size = sheet.legible(_LEGEND * size)
        self._reserved = reserved
        self._width = (width + _COLUMN_GAP * size) / across - _COLUMN_GAP * size  # of one panel
        self._rows = [self._row(panels[first : first + across]) for first in range(0, len(panels), across)]

    @property
    def height(self) -> float:
        """Return the height at which the drawings fill their panels' width."""
        return self._text_height + sum(row.drawing for row in self._rows)

    def drawing_height(self, height: float) -> float:
        """Return the height that the lowest drawing gets in a grid of at most this height."""
        return min(row.drawing for row in self._rows) * min(self._stretch(height), 1)

    def draw(self, box: Box, progress: Progress) -> list[PanelLayout]:
        """Draw the panels so that they fill the box, and return their layouts."""
        layouts = []
        top = box.top
        for number, natural in enumerate(self._rows):
            progress("Drawing", number / len(self._rows))
            row = natural._replace(drawing=max(natural.drawing * self._stretch(box.height), _LEAST_DRAWING))
            side_width = self._side_width(row)
            for place, panel in enumerate(row.panels):
                left = box.left + place * (self._width + _COLUMN_GAP * self._size)
                layout = self._layout(row, panel, left, top, side_width)
                layouts.append(draw_panel(self._sheet, layout, panel, self._size, progress))
            top += row.text_height + row.drawing + _ROW_GAP * self._size
        return layouts

    @property
    def _text_height(self) -> float:
        return sum(row.text_height for row in self._rows) + _ROW_GAP * self._size * (len(self._rows) - 1)

    def _stretch(self, height: float) -> float:
        return (height - self._text_height) / sum(row.drawing for row in self._rows)

    def _legends(self, panels: Sequence[Panel]) -> list[Legend]:
        return [*(panel.legend for panel in panels), *self._reserved]

    def _legend_height(self, panels: Sequence[Panel], width: float) -> float:
        return max(self._sheet.legend_height(legend, self._legend_size, width) for legend in self._legends(panels))

    def _row(self, panels: Sequence[Panel]) -> _Row:
        sheet = self._sheet
        padding = _PADDING * self._size
        tallest = _TALLEST_DRAWING * max(sheet.width / 1000, 1)
        return _Row(
            panels,
            heading=max(heading_height(sheet, panel, self._heading_size, self._width) for panel in panels) + padding,
            drawing=min(self._width * max(panel.shape for panel in panels), tallest),
            legend=self._legend_height(panels, self._width) + padding,
            caption=max(sheet.height_of(panel.caption, self._legend_size, self._width) for panel in panels),
        )

    def _side_width(self, row: _Row) -> float:
        """Return the width for legends beside the drawings, or 0 if the drawings are larger with them below."""
        if any(panel.is_overview or panel.caption for panel in row.panels):
            return 0
        shape = max(panel.shape for panel in row.panels)
        height = row.drawing + row.legend
        column = max(self._sheet.legend_column_width(legend, self._legend_size) for legend in self._legends(row.panels))
        for count in range(1, _MOST_SIDE_COLUMNS + 1):
            width = count * column
            is_larger = min((self._width - width) * shape, height) > _WORTH_A_SIDE * row.drawing
            if is_larger and self._legend_height(row.panels, width) <= height:
                return width
        return 0

    def _layout(self, row: _Row, panel: Panel, left: float, top: float, side_width: float) -> PanelLayout:
        padding = _PADDING * self._size
        heading = Box(left, top, self._width, row.heading)
        drawing = Box(left, top + row.heading, self._width, row.drawing)
        legend = Box(left, drawing.top + row.drawing + padding, self._width, row.legend - padding)
        caption = Box(left, legend.top + legend.height, self._width, row.caption)
        if side_width:
            height = row.drawing + row.legend
            width = min(self._width - side_width, height / min(one.shape for one in row.panels))
            drawing = Box(left + (self._width - side_width - width) / 2, drawing.top, width, height)
            legend = drawing._replace(left=drawing.left + width + padding, width=side_width)
        elif panel.is_overview and not panel.legend:
            drawing = drawing._replace(height=row.drawing + row.legend)
        return PanelLayout(heading, self._heading_size, drawing, legend, self._legend_size, caption)
