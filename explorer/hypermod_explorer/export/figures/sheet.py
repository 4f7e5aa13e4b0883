"""A Matplotlib figure laid out in pixels from its top left, on which users' text is always plain text."""

import re
import textwrap
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any, NamedTuple

import matplotlib
from matplotlib import font_manager
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle
from matplotlib.textpath import text_to_path

from hypermod.support.text import printable
from hypermod_explorer.theme import THEME

POINTS = 0.72  # in a pixel, at 100 pixels an inch
LEADING = 1.35
_SWATCH = 1.15  # font sizes, with its gap
_STYLE = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "hypermod",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
}
_WORD = re.compile(r"Q \S+ → \S+|Q = \S+|\S+")  # a score is not broken across lines
_ONE_AT_A_TIME = threading.RLock()  # Matplotlib's settings belong to the whole process


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


@cache
def _font_with(character: str) -> str | None:
    """The name of a font on this machine that has it: Matplotlib's own if possible."""
    fonts = sorted(
        font_manager.fontManager.ttflist, key=lambda font: (font.name != "DejaVu Sans", font.style != "normal")
    )
    for font in fonts:
        if not font.name.startswith(("Last Resort", "LastResort", ".LastResort", "cm")):
            try:
                if font_manager.get_font(font.fname).get_char_index(ord(character)):
                    return str(font.name)
            except (OSError, RuntimeError):  # removed or broken since Matplotlib listed it
                continue
    return None


def _font_for(text: str, size: float, bold: bool) -> Any:
    names = {_font_with(character) for character in set(printable(text)) if not character.isascii()}
    family = ["sans-serif", *sorted(name for name in names if name and name != "DejaVu Sans")]
    return font_manager.FontProperties(family=family, weight="bold" if bold else "normal", size=size * POINTS)


@lru_cache(4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    return float(
        text_to_path.get_text_width_height_descent(printable(text), _font_for(text, size, bold), False)[0] / POINTS
    )


@contextmanager
def drawing(complaints: list[str]) -> Iterator[set[str]]:
    """Sheets are made and saved inside this. It yields the set in which they note characters that no font has."""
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
    def __init__(self, width: float, height: float, missing: set[str], dark: bool = False) -> None:
        self.inks = THEME.dark if dark else THEME.light
        self.width = width
        self.height = height
        self._missing = missing
        self.figure = Figure((width / 100, height / 100), facecolor=self.inks.paper)
        FigureCanvasAgg(self.figure)
        self._over = self.figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0), zorder=1)
        self._over.set_axis_off()

    def axes(self, box: Box) -> Any:
        bottom = 1 - (box.top + box.height) / self.height
        return self.figure.add_axes((box.left / self.width, bottom, box.width / self.width, box.height / self.height))

    def font(self, text: str, size: float, bold: bool = False) -> Any:
        self._missing.update(one for one in printable(text) if not one.isascii() and not _font_with(one))
        return _font_for(text, size, bold)

    def text(
        self, x: float, y: float, text: str, size: float, colour: Any = None, bold: bool = False, align: str = "left"
    ) -> float:
        """One line, with y at its middle. Returns its width."""
        colour = self.inks.ink if colour is None else colour
        self._over.text(x, y + 0.35 * size, printable(text), font=self.font(text, size, bold), color=colour, ha=align)
        return width_of(text, size, bold)

    def lines(self, text: str, size: float, width: float, most: int, bold: bool = False) -> list[str]:
        lines = [""]
        text = " ".join(text.split())
        if width_of(text, size, bold) <= width:
            return [text] if text else []
        for word in _WORD.findall(text):
            if lines[-1] and width_of(f"{lines[-1]} {word}", size, bold) > width:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".lstrip()
        lines[most - 1 :] = [" ".join(lines[most - 1 :])]
        for place, line in enumerate(lines):
            while len(line) > 2 and width_of(line, size, bold) > width:
                lines[place] = line = line[: -max(2, len(line) // 12)] + "…"
        return list(filter(None, lines))

    def paragraph(self, box: Box, text: str, size: float, colour: str | None = None, bold: bool = False) -> float:
        """As many lines as the box holds. Returns the height that they take."""
        lines = self.lines(text, size, box.width, max(int(box.height / (LEADING * size) + 0.01), 1), bold)
        for number, line in enumerate(lines):
            self.text(box.left, box.top + (number + 0.5) * LEADING * size, line, size, colour, bold)
        return len(lines) * LEADING * size

    def add(self, collection: Any) -> None:
        """Of lines or shapes, in pixels."""
        self._over.add_collection(collection, autolim=False)

    def rectangle(self, box: Box, **style: Any) -> None:
        self._over.add_patch(Rectangle(box[:2], *box[2:], **{"linewidth": 0} | style))

    def legend(self, box: Box, entries: Sequence[tuple[str, str | None]], size: float, squares: bool = False) -> None:
        """Whole names with their colours, flowing in lines. `legend_height` tells how much room they take."""
        for x, line, text, colour in _flowed(entries, size, box.width):
            y = box.top + (line + 0.5) * LEADING * size
            if colour and squares:
                self.rectangle(Box(box.left + x, y - 0.42 * size, 0.84 * size, 0.84 * size), facecolor=colour)
            elif colour:
                self._over.add_patch(Circle((box.left + x + 0.45 * size, y), 0.45 * size, facecolor=colour))
            self.text(box.left + x + (_SWATCH * size if colour else 0), y, text, size)

    def legend_height(self, entries: Sequence[tuple[str, str | None]], size: float, width: float) -> float:
        return max((line + 1 for _, line, _, _ in _flowed(entries, size, width)), default=0) * LEADING * size


def _flowed(
    entries: Sequence[tuple[str, str | None]], size: float, width: float
) -> Iterator[tuple[float, int, str, str | None]]:
    """Each piece of a legend's text with its place, its line and its swatch. A long name goes on below."""
    x = 0.0
    line = 0
    for name, colour in entries:
        indent = _SWATCH * size if colour else 0
        first, *rest = _broken(name, size, width - indent)
        if x and (rest or x + indent + width_of(first, size) > width):
            x = 0
            line += 1
        yield x, line, first, colour
        x += indent + width_of(first, size) + 0.8 * size
        for text in rest:
            line += 1
            x = width
            yield indent, line, text, None


def _broken(text: str, size: float, width: float) -> list[str]:
    """In lines of that width, with nothing left out."""
    letters = len(text)
    lines = [text]
    while letters > 1 and max(width_of(line, size) for line in lines) > width:
        letters = int(0.9 * letters)
        lines = textwrap.wrap(text, letters) or [""]
    return lines
