"""The fonts of figures: the page's own Roboto, and for characters that it lacks, any font on this machine.

Matplotlib cannot read WOFF2, so assets/fonts also holds the page's subsets merged into one TTF for each weight.
"""

from functools import cache, lru_cache
from typing import Any

from matplotlib import font_manager
from matplotlib.textpath import text_to_path

from hypermod.support.text import printable
from hypermod_explorer.assets import FOLDER

POINTS = 0.72  # in a pixel, at 100 pixels an inch
PAGE_FONT = "Roboto"
_PREFERRED = (PAGE_FONT, "DejaVu Sans")  # the second comes with Matplotlib
_PLACEHOLDER_FONTS = ("Last Resort", "LastResort", ".LastResort", "cm")


def _register_page_font() -> None:
    fonts = font_manager.fontManager.ttflist
    for path in (FOLDER / "fonts").glob("*.ttf"):
        known = len(fonts)
        font_manager.fontManager.addfont(path)
        fonts[:] = fonts[known:] + fonts[:known]  # in front, so that another installed Roboto is not chosen


_register_page_font()


@cache
def font_with(character: str) -> str | None:
    """Return the name of a font on this machine that has this character, or None if there is none."""

    def preference(font: Any) -> tuple[int, bool]:
        return _PREFERRED.index(font.name) if font.name in _PREFERRED else len(_PREFERRED), font.style != "normal"

    for font in sorted(font_manager.fontManager.ttflist, key=preference):
        if not font.name.startswith(_PLACEHOLDER_FONTS):
            try:
                if font_manager.get_font(font.fname).get_char_index(ord(character)):
                    return str(font.name)
            except (OSError, RuntimeError):  # removed or broken since Matplotlib listed it
                continue
    return None


def font_for(text: str, size: float, bold: bool) -> Any:
    """Return the Matplotlib font properties with which this text can be written at a size in pixels."""
    names = {font_with(character) for character in set(printable(text)) if not character.isascii()}
    family = [PAGE_FONT, *sorted(name for name in names if name and name != PAGE_FONT), "sans-serif"]
    return font_manager.FontProperties(family=family, weight="bold" if bold else "normal", size=size * POINTS)


@lru_cache(4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    """Return the width of one line of text, in pixels."""
    width, _, _ = text_to_path.get_text_width_height_descent(printable(text), font_for(text, size, bold), False)
    return float(width / POINTS)
