"""The user's choices about how a figure looks."""

from dataclasses import dataclass
from typing import Literal, get_args

from hypermod.errors import InputError

Panels = Literal["both", "communities", "labels"]
Links = Literal["lines", "density", "none"]

SLIDE_WIDTH = 338.7  # mm, of PowerPoint's 16:9 slide
WIDTHS = {"one-column": 86.0, "two-columns": 178.0, "slide": SLIDE_WIDTH}  # mm; the columns are Physical Review's
NARROWEST = 50  # mm; below this, 7 pt type leaves no room for a drawing
WIDEST = 1200  # mm, the long side of an A0 poster


@dataclass(frozen=True)
class FigureOptions:
    title: str | None = None  # None names the data and its slice, and "" gives no title
    panels: Panels = "both"
    links: Links | None = None  # None draws them as the screen does
    width: float = 254  # mm

    def __post_init__(self) -> None:
        if self.panels not in get_args(Panels):
            raise InputError(f"The panels must be both, communities or labels, not {self.panels!r:.60}.")
        if self.links not in (*get_args(Links), None):
            raise InputError(f"The links must be lines, density or none, not {self.links!r:.60}.")

    @property
    def is_slide(self) -> bool:
        """Return whether the figure must have a slide's height too."""
        return self.width == SLIDE_WIDTH


def width_in_mm(given: str | float) -> float:
    """Return the width that a number of millimetres, or the name of a width, stands for.

    >>> width_in_mm("one-column"), width_in_mm("120mm"), width_in_mm(90)
    (86.0, 120.0, 90.0)
    """
    text = str(given).strip().lower()
    try:
        width = WIDTHS.get(text) or float(text.removesuffix("mm"))
    except ValueError:
        width = 0
    if not NARROWEST <= width <= WIDEST:
        rule = f"from {NARROWEST} to {WIDEST:,} millimetres, or one of {', '.join(WIDTHS)}"
        raise InputError(f"The width must be {rule}, not {given!r:.60}.")
    return width
