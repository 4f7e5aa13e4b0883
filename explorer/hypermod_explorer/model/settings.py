"""Everything that a user chooses about the data, the method and the drawing."""

import sys
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from msgspec import Meta

from hypermod.detection import MOST_EFFORT
from hypermod.score import AUTO
from hypermod_explorer.model.declaration import Affects, cache_key, declarations, declare, defaults
from hypermod_explorer.model.methods import METHODS, SEARCH, SPECTRAL

ALL = 0  # the component number that stands for all components
WITH_A_FIT: Mapping[str, Any] = {"method": SEARCH, "weights": "log"}  # what resolution="auto" implies, unless given

Count = Annotated[int, Meta(ge=0)]
Positive = Annotated[float, Meta(gt=0, le=sys.float_info.max)]
Resolution = Positive | Literal["auto"]
Drawing = Literal["auto", "overview", "people"]
Weights = Literal["once", "meetings", "log"]
if TYPE_CHECKING:
    MethodName = str
else:
    MethodName = Literal[tuple(METHODS)]


@dataclass(frozen=True)
class Settings:
    """The choices that decide a result and its drawing. Each field declares its own flag, help and control."""

    data: str = declare("simulated-school", "The data set to show, by its key.", Affects.DATA)
    k: Annotated[int, Meta(ge=2)] | Literal["all"] | None = declare(
        None,
        "The size of the groups to analyse. 'all' takes every size together, which goes beyond the paper. By default, "
        "detect analyses each size alone, and the other commands take 3 or the size nearest to it.",
        Affects.SIZE,
        rule="a whole number from 2, or all",
        flag="-k",
        metavar="SIZE",
    )
    component: Count = declare(
        1,
        "The connected component to analyse, counted from 1 for the largest, or 'all'.",
        Affects.COMPONENT,
        rule="a number from 1, or all",
        flag="--component",
        metavar="N",
        words={"all": ALL},
    )
    start: str = declare(
        "",
        "Keep meetings from this time on. Give seconds, 'day 2 12:00', a date and time, or 12:00 for every day.",
        Affects.SLICE,
        address_key="from",
        flag="--from",
        metavar="TIME",
    )
    end: str = declare(
        "",
        "Keep meetings before this time. The time itself is left out.",
        Affects.SLICE,
        address_key="to",
        flag="--to",
        metavar="TIME",
    )
    during: Literal["", "apart", "mixing"] = declare(
        "",
        "Keep only the periods in which communities keep 'apart', or only those in which they are 'mixing'. "
        "The command `periods` lists them.",
        Affects.SLICE,
        rule="apart, mixing or all",
        flag="--during",
        metavar="KIND",
        words={"all": ""},
    )
    without: tuple[str, ...] = declare(
        (),
        "Leave out the people with a label, as in class=Teachers. It can be repeated.",
        Affects.SLICE,
        flag="--without",
        metavar="LABEL",
    )
    inside: tuple[str, ...] = declare(
        (),
        "Keep the groups that lie wholly inside the community with this letter. Repeat it to go deeper.",
        Affects.SLICE,
        flag="--inside",
        metavar="LETTER",
    )
    resolution: Resolution = declare(
        1.0,
        "The resolution γ. The paper uses 1, and a higher value tends to give smaller communities. "
        "'auto' fits nested levels of communities to the data, which goes beyond the paper.",
        Affects.SCORE,
        rule="a number above 0, or auto",
        flag="--resolution",
        metavar="G",
        control="Resolution γ",
    )
    min_meetings: Count = declare(
        1,
        "Keep only the groups that met at least this many times.",
        Affects.SLICE,
        rule="a whole number from 0",
        address_key="min",
        flag="--min-meetings",
        metavar="N",
        control="Least meetings",
    )
    links: Literal["lines", "density"] = declare(
        "lines", "Draw each link as a line, or draw the density of the links.", rule="lines or density", control="Links"
    )
    drawing: Drawing = declare(
        "auto",
        "Draw the people, or an overview with a circle for each community. 'auto' draws the overview where there are "
        "too many people.",
        Affects.DRAWING,
        rule="auto, overview or people",
    )
    weights: Weights = declare(
        "once",
        "How much a group counts: 'once', by its number of 'meetings', or by the 'log' of that, log₂(1 + meetings).",
        Affects.SCORE,
        rule="once, meetings or log",
        flag="--weights",
        metavar="HOW",
        control="Weights",
        switches={"weighted": "meetings"},
    )
    method: MethodName = declare(
        SPECTRAL,
        " ".join(f"{method.name}: {method.help}" for method in METHODS.values()),
        Affects.METHOD,
        rule=f"one of: {', '.join(METHODS)}",
        flag="--method",
        metavar="NAME",
    )
    seed: Count = declare(
        0,
        "Random seed for the search and for sampling.",
        Affects.METHOD,
        rule="a whole number from 0",
        flag="--seed",
        metavar="N",
    )
    effort: Annotated[float, Meta(gt=0, le=MOST_EFFORT)] = declare(
        1.0,
        "How much work the search does. 10 is up to ten times the usual amount.",
        Affects.METHOD,
        rule=f"above 0 and at most {MOST_EFFORT:,}",
        flag="--effort",
        metavar="X",
    )
    quick: bool = declare(
        False,
        "Show a first look at large data, by Louvain's method on the pairs, in place of the chosen method.",
        Affects.QUICK,
        rule="1 or 0",
    )
    scale: Annotated[int, Meta(ge=1)] = declare(
        1,
        "With --resolution auto, the level to show. 1 is the main level, and higher numbers are the other levels.",
        Affects.SCALE,
        rule="a whole number from 1",
        flag="--scale",
        metavar="N",
    )
    layout: Count = declare(
        0,
        "0 places people by all the data. Any other number lays out only the groups on show, with that seed.",
        Affects.LAYOUT,
        rule="a number",
        flag="--layout",
        metavar="N",
    )

    def key(self, parts: Affects) -> Hashable:
        """Return the key under which a data set caches a value that depends on these parts of the settings."""
        return cache_key(self, parts)

    @property
    def is_sliced_by_time(self) -> bool:
        return bool(self.start or self.end or self.during)

    @property
    def is_fitted(self) -> bool:
        return self.resolution == AUTO

    @property
    def refines_paper_result(self) -> bool:
        """Return whether the chosen method starts from the paper's result and improves on it."""
        return self.method != SPECTRAL and self.starts_with_paper

    @property
    def starts_with_paper(self) -> bool:
        return not (self.is_fitted or self.quick)

    @property
    def sandbox_key(self) -> "Settings":
        """Return the settings under which a sandbox is kept: those that decide the component and its unfitted score."""
        parts = Affects.DATA | Affects.SPECTRAL_RESULTS | Affects.COMPONENT
        return Settings(**{name: getattr(self.by_the_paper, name) for name in defaults(Settings, parts)})

    @property
    def by_the_paper(self) -> "Settings":
        """Return the most similar settings whose run starts with the paper's method."""
        return self.changed(resolution=1.0) if self.is_fitted else replace(self, quick=False)

    @property
    def detect_options(self) -> dict[str, Any]:
        """Return the keyword arguments for `hypermod.detect`."""
        return {name: getattr(self, name) for name in defaults(Settings, Affects.SCORE | Affects.METHOD)}

    def with_given(self, given: Mapping[str, Any]) -> "Settings":
        """Return these settings with the values of flags or an address, and with what a fitted resolution implies."""
        implied = WITH_A_FIT if given.get("resolution") == AUTO and not self.is_fitted else {}
        return replace(self, **{**implied, **given})

    def changed(self, **changes: Any) -> "Settings":
        """Return the settings after a choice on the page. Settings that depend on that choice are reset."""
        if replace(self, **changes) == self:
            return self
        reset: dict[str, Any] = {"component": 1} if changes.get("k", self.k) != self.k else {}
        if self.inside and any(SETTINGS[name].affects & Affects.SLICE for name in changes):
            reset |= {"inside": (), "component": 1}  # another slice has other communities
        if any(SETTINGS[name].affects & Affects.RESULTS & ~Affects.SCALE for name in changes):
            reset |= {"scale": 1, "quick": False}
            if changes.get("resolution", self.resolution) != AUTO:
                reset |= {"method": SPECTRAL, "weights": "once"} if self.is_fitted else {"method": SPECTRAL}
        return self.with_given(reset | changes)


SETTINGS = declarations(Settings)
