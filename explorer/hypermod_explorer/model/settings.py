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

ALL = 0  # as a component's number
WITH_A_FIT: Mapping[str, Any] = {"method": SEARCH, "weights": "log"}  # unless they are given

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
    data: str = declare("simulated-school", "The key of a data set.", Affects.DATA)
    k: Annotated[int, Meta(ge=2)] | Literal["all"] | None = declare(
        None,
        "The group size, or all for every size together, which goes beyond the paper. Without it, detect does each "
        "size alone, and the others take 3 or the size nearest to it.",
        Affects.SIZE,
        rule="a whole number from 2, or all",
        flag="-k",
        metavar="SIZE",
    )
    component: Count = declare(
        1,
        "Its number, or all. The largest is 1.",
        Affects.COMPONENT,
        rule="a number from 1, or all",
        flag="--component",
        metavar="N",
        words={"all": ALL},
    )
    start: str = declare(
        "",
        "Seconds, 'day 2 12:00', a date and time, or 12:00 for every day.",
        Affects.SLICE,
        address_key="from",
        flag="--from",
        metavar="TIME",
    )
    end: str = declare(
        "", "The first moment that is left out.", Affects.SLICE, address_key="to", flag="--to", metavar="TIME"
    )
    without: tuple[str, ...] = declare(
        (), "Leave out people, as in class=Teachers. Can be repeated.", Affects.SLICE, flag="--without", metavar="LABEL"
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
        "γ weighs what chance would give. The paper has γ = 1, and a higher γ tends to give smaller communities. "
        "auto fits it to the data, which goes beyond the paper.",
        Affects.SCORE,
        rule="a number above 0, or auto",
        flag="--resolution",
        metavar="G",
        control="Resolution γ",
    )
    min_meetings: Count = declare(
        1,
        "Keep groups that met at least this often.",
        Affects.SLICE,
        rule="a whole number from 0",
        address_key="min",
        flag="--min-meetings",
        metavar="N",
        control="Least meetings",
    )
    links: Literal["lines", "density"] = declare(
        "lines", "Draw each link, or their density.", rule="lines or density", control="Links"
    )
    drawing: Drawing = declare(
        "auto",
        "The overview has a mark for each community. auto takes it where there are too many people to draw.",
        Affects.DRAWING,
        rule="auto, overview or people",
    )
    weights: Weights = declare(
        "once",
        "A group counts once, as often as it met, or log₂(1 + meetings) times.",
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
        0, "Of the search, and of samples.", Affects.METHOD, rule="a whole number from 0", flag="--seed", metavar="N"
    )
    effort: Annotated[float, Meta(gt=0, le=MOST_EFFORT)] = declare(
        1.0,
        "Of the search: 10 does up to ten times the work.",
        Affects.METHOD,
        rule=f"above 0 and at most {MOST_EFFORT:,}",
        flag="--effort",
        metavar="X",
    )
    quick: bool = declare(
        False,
        "A first look at large data, by Louvain's method on the pairs. It takes the place of the method.",
        Affects.QUICK,
        rule="1 or 0",
    )
    scale: Annotated[int, Meta(ge=1)] = declare(
        1,
        "With a fitted resolution: which of the accepted scales, from the best supported.",
        Affects.SCALE,
        rule="a whole number from 1",
        flag="--scale",
        metavar="N",
    )
    layout: Count = declare(
        0, "0 gives everyone their usual place, and any other number a fresh layout.", Affects.LAYOUT, rule="a number"
    )

    def key(self, parts: Affects) -> Hashable:
        """Under which to cache, with a data set, a value that depends on these parts."""
        return cache_key(self, parts)

    @property
    def is_fitted(self) -> bool:
        return self.resolution == AUTO

    @property
    def refines_paper_result(self) -> bool:
        """Whether another method goes on from the paper's result."""
        return self.method != SPECTRAL and self.starts_with_paper

    @property
    def starts_with_paper(self) -> bool:
        return not (self.is_fitted or self.quick)

    @property
    def sandbox_key(self) -> "Settings":
        """Just what decides the component and its score, which is never fitted. A sandbox belongs to that."""
        parts = Affects.DATA | Affects.SPECTRAL_RESULTS | Affects.COMPONENT
        return Settings(**{name: getattr(self.by_the_paper, name) for name in defaults(Settings, parts)})

    @property
    def by_the_paper(self) -> "Settings":
        """The nearest that start with the paper's method."""
        return self.changed(resolution=1.0) if self.is_fitted else replace(self, quick=False)

    @property
    def detect_options(self) -> dict[str, Any]:
        """The arguments for `hypermod.detect`."""
        return {name: getattr(self, name) for name in defaults(Settings, Affects.SCORE | Affects.METHOD)}

    def with_given(self, given: Mapping[str, Any]) -> "Settings":
        """With the values of flags or of an address. What a fitted resolution implies need not be given."""
        implied = WITH_A_FIT if given.get("resolution") == AUTO and not self.is_fitted else {}
        return replace(self, **{**implied, **given})

    def changed(self, **changes: Any) -> "Settings":
        """After a choice on the page, which starts what depends on it afresh."""
        if replace(self, **changes) == self:
            return self
        afresh: dict[str, Any] = {"component": 1} if changes.get("k", self.k) != self.k else {}
        if self.inside and any(SETTINGS[name].affects & Affects.SLICE for name in changes):
            afresh |= {"inside": (), "component": 1}  # another slice has other communities
        if any(SETTINGS[name].affects & Affects.RESULTS & ~Affects.SCALE for name in changes):
            afresh |= {"scale": 1, "quick": False}
            if changes.get("resolution", self.resolution) != AUTO:
                afresh |= {"method": SPECTRAL, "weights": "once"} if self.is_fitted else {"method": SPECTRAL}
        return self.with_given(afresh | changes)


SETTINGS = declarations(Settings)
