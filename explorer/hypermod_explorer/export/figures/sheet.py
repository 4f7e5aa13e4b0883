"""A Matplotlib figure laid out in pixels from its top left, on which users' text is always plain text."""

import io
import re
import textwrap
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from hypermod.support.text import printable
from hypermod_explorer.assets import embedded_fonts
from hypermod_explorer.export.figures import fonts
from hypermod_explorer.export.figures.fonts import POINTS as POINTS
from hypermod_explorer.export.figures.fonts import width_of as width_of
from hypermod_explorer.theme import THEME

LEADING = 1.35
_SWATCH = 1.15  # font sizes, with its gap
_ENTRY_GAP = 0.8  # font sizes, between a legend's entries
_NOTEBOOK_DPI = 100
_STYLE = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "hypermod",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "text.hinting": "no_hinting",  # so that text is as wide as it was measured, at any resolution
    "font.family": [fonts.PAGE_FONT, "sans-serif"],
    "font.sans-serif": ["Arial", "Helvetica", "DejaVu Sans"],  # for programs that lack Roboto; Arial is as wide
}
_WORD = re.compile(r"Q \S+ → \S+|Q = \S+|\S+")  # a score is not broken across lines
_ONE_AT_A_TIME = threading.RLock()  # Matplotlib's settings belong to the whole process


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


Legend = Sequence[tuple[str, str | None]]  # each entry's text, and the colour of its swatch if it has one


class _Piece(NamedTuple):
    x: float
    line: int
    text: str
    colour: str | None


class _StyledFigure(Figure):  # type: ignore[misc]
    """A figure that keeps its style when a user saves it, and that a notebook can show without pyplot."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=_NOTEBOOK_DPI)
        return buffer.getvalue()


@contextmanager
def drawing(complaints: list[str]) -> Iterator[set[str]]:
    """Apply the style in which sheets are made and saved. Yield a set for the characters that no font has."""
    missing: set[str] = set()
    defaults = {name: value for name, value in matplotlib.rcParamsDefault.items() if name != "backend"}
    with _ONE_AT_A_TIME, matplotlib.rc_context(defaults | _STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield missing
    if missing:
        complaints.append(
            f"No font on this machine has {' '.join(sorted(missing)[:12])}, which may show as empty boxes. "
            "Install one, such as Noto Sans CJK, or use SVG or the web page, which keep the text."
        )


class Sheet:
    """A figure and the means to write on it. Text that is asked for below `smallest` pixels is set at that size."""

    def __init__(self, width: float, height: float, missing: set[str], dark: bool = False, smallest: float = 0) -> None:
        self.smallest = smallest
        self.is_print = smallest > 0
        self.inks = THEME.dark if dark else THEME.light
        self.width = width
        self.height = height
        self._missing = missing
        self.figure = _StyledFigure((width / 100, height / 100), facecolor=self.inks.paper)
        FigureCanvasAgg(self.figure)
        self._over = self.figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0), zorder=1)
        self._over.set_axis_off()

    def saved(self, kind: str, dpi: float) -> bytes:
        """Return the sheet as a "png", "pdf" or "svg" file. The last two carry their fonts."""
        buffer = io.BytesIO()
        self.figure.savefig(buffer, format=kind, dpi=dpi)
        if kind != "svg":
            return buffer.getvalue()
        svg = buffer.getvalue().decode()
        return svg.replace("</style>", f"\n{embedded_fonts(only_for=svg)}</style>", 1).encode()

    def legible(self, size: float) -> float:
        """Return the size at which text of this size is really set."""
        return max(size, self.smallest)

    def axes(self, box: Box) -> Any:
        bottom = 1 - (box.top + box.height) / self.height
        return self.figure.add_axes((box.left / self.width, bottom, box.width / self.width, box.height / self.height))

    def font(self, text: str, size: float, bold: bool = False) -> Any:
        self._missing.update(one for one in printable(text) if not one.isascii() and not fonts.font_with(one))
        return fonts.font_for(text, self.legible(size), bold)

    def text(
        self, x: float, y: float, text: str, size: float, colour: Any = None, bold: bool = False, align: str = "left"
    ) -> float:
        """Write one line with its middle at y, and return its width."""
        size = self.legible(size)
        colour = self.inks.ink if colour is None else colour
        self._over.text(x, y + 0.35 * size, printable(text), font=self.font(text, size, bold), color=colour, ha=align)
        return width_of(text, size, bold)

    def lines(self, text: str, size: float, width: float, most: int, bold: bool = False) -> list[str]:
        """Break text into at most so many lines of this width. What does not fit is replaced by an ellipsis."""
        size = self.legible(size)
        lines = [""]
        text = " ".join(text.split())
        if width_of(text, size, bold) <= width:
            return [text] if text else []
        for word in (piece for whole in _WORD.findall(text) for piece in _broken(whole, size, width, bold)):
            if lines[-1] and width_of(f"{lines[-1]} {word}", size, bold) > width:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".lstrip()
        lines[most - 1 :] = [" ".join(lines[most - 1 :])]
        for place, line in enumerate(lines):
            while len(line) > 2 and width_of(line, size, bold) > width:
                lines[place] = line = line[: -max(2, len(line) // 12)] + "…"
        return list(filter(None, lines))

    def height_of(self, text: str, size: float, width: float, bold: bool = False) -> float:
        """Return the height that `paragraph` needs to write this text whole."""
        return len(self.lines(text, size, width, len(text) + 1, bold)) * LEADING * self.legible(size)

    def paragraph(self, box: Box, text: str, size: float, colour: str | None = None, bold: bool = False) -> float:
        """Write as many lines as the box holds, and return the height that they take."""
        size = self.legible(size)
        lines = self.lines(text, size, box.width, max(int(box.height / (LEADING * size) + 0.01), 1), bold)
        for number, line in enumerate(lines):
            self.text(box.left, box.top + (number + 0.5) * LEADING * size, line, size, colour, bold)
        return len(lines) * LEADING * size

    def footnote(self, box: Box, text: str, size: float, colour: str | None = None) -> Box:
        """Write text whole at the bottom of a box, and return the rest of the box."""
        height = self.height_of(text, size, box.width)
        place = box._replace(top=box.top + box.height - height, height=height)
        self.paragraph(place, text, size, colour or self.inks.soft)
        return box._replace(height=box.height - height)

    def add(self, collection: Any) -> None:
        """Add a collection of lines or shapes whose coordinates are pixels."""
        self._over.add_collection(collection, autolim=False)

    def rectangle(self, box: Box, **style: Any) -> None:
        self._over.add_patch(Rectangle(box[:2], *box[2:], **{"linewidth": 0} | style))

    def legend(self, box: Box, entries: Legend, size: float, squares: bool = False) -> None:
        """Write a legend with no name cut short. `legend_height` tells how much room it takes."""
        size = self.legible(size)
        for x, line, text, colour in _laid_out(entries, size, box.width):
            y = box.top + (line + 0.5) * LEADING * size
            if colour and squares:
                self.rectangle(Box(box.left + x, y - 0.42 * size, 0.84 * size, 0.84 * size), facecolor=colour)
            elif colour:
                self._over.add_patch(Circle((box.left + x + 0.45 * size, y), 0.45 * size, facecolor=colour))
            self.text(box.left + x + (_SWATCH * size if colour else 0), y, text, size)

    def legend_column_width(self, entries: Legend, size: float) -> float:
        return _column_width(entries, self.legible(size))

    def legend_height(self, entries: Legend, size: float, width: float) -> float:
        size = self.legible(size)
        return max((piece.line + 1 for piece in _laid_out(entries, size, width)), default=0) * LEADING * size


def _laid_out(entries: Legend, size: float, width: float) -> list[_Piece]:
    """Lay a legend out in aligned columns, or like running text where that saves more than a line."""
    flowing = list(_flowed(entries, size, width))
    if not flowing or flowing[-1].line == 0:
        return flowing
    aligned = list(_flowed(entries, size, width, _column_width(entries, size)))
    return aligned if aligned[-1].line <= flowing[-1].line + 1 else flowing


def _column_width(entries: Legend, size: float) -> float:
    return max((width_of(name, size) for name, colour in entries if colour), default=0) + (_SWATCH + _ENTRY_GAP) * size


def _flowed(entries: Legend, size: float, width: float, column_width: float = 0) -> Iterator[_Piece]:
    """Yield each piece of a legend's text with its place. A name that is too long goes on in the next line."""
    x = 0.0
    line = 0
    for name, colour in entries:
        indent = _SWATCH * size if colour else 0
        first, *rest = _broken(name, size, width - indent)
        if x and (rest or x + indent + width_of(first, size) > width):
            x = 0
            line += 1
        yield _Piece(x, line, first, colour)
        x += max(indent + width_of(first, size) + _ENTRY_GAP * size, column_width)
        for text in rest:
            line += 1
            x = width
            yield _Piece(indent, line, text, None)


def _broken(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    """Break text into lines of this width, inside a word if need be."""
    letters = len(text)
    lines = [text]
    while letters > 1 and max(width_of(line, size, bold) for line in lines) > width:
        letters = int(0.9 * letters)
        lines = textwrap.wrap(text, letters) or [""]
    return lines
