"""Everything that a user chooses about the data, the method and the drawing."""

import sys
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from msgspec import Meta

from hypermod.detection import MOST_EFFORT
from hypermod_explorer.model.declaration import Affects, cache_key, declarations, declare, defaults
from hypermod_explorer.model.methods import METHODS, SPECTRAL

ALL = 0  # as a component's number

Count = Annotated[int, Meta(ge=0)]
Positive = Annotated[float, Meta(gt=0, le=sys.float_info.max)]
if TYPE_CHECKING:
    MethodName = str
else:
    MethodName = Literal[tuple(METHODS)]


@dataclass(frozen=True)
class Settings:
    data: str = declare("simulated-school", "The key of a data set.", Affects.DATA)
    k: Annotated[int, Meta(ge=2)] | None = declare(
        None,
        "The group size. Without it, detect does every size, and the others take 3 or the size nearest to it.",
        Affects.SIZE,
        rule="a whole number from 2",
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
    resolution: Positive = declare(
        1.0,
        "γ weighs what chance would give. The paper has γ = 1; a higher γ gives more and smaller communities.",
        Affects.SCORE,
        rule="a number above 0",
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
    weighted: bool = declare(
        False,
        "Count a group as often as it met.",
        Affects.SCORE,
        rule="1 or 0",
        flag="--weighted",
        control="Weigh groups by meetings",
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
    layout: Count = declare(
        0, "0 gives everyone their usual place, and any other number a fresh layout.", Affects.LAYOUT, rule="a number"
    )

    def key(self, parts: Affects) -> Hashable:
        """Under which to cache, with a data set, a value that depends on these parts."""
        return cache_key(self, parts)

    @property
    def subject(self) -> "Settings":
        """Just what decides the component and its score. A sandbox belongs to that."""
        parts = Affects.DATA | Affects.SPECTRAL_RESULTS | Affects.COMPONENT
        return Settings(**{name: getattr(self, name) for name in defaults(Settings, parts)})

    @property
    def detect_options(self) -> dict[str, Any]:
        """The arguments for `hypermod.detect`."""
        return {name: getattr(self, name) for name in defaults(Settings, Affects.SCORE | Affects.METHOD)}

    def changed(self, **changes: Any) -> "Settings":
        """After a choice on the page. A new size starts on its largest component, new results on the paper's method."""
        if replace(self, **changes) == self:
            return self
        afresh: dict[str, Any] = {"component": 1} if "k" in changes else {}
        if any(SETTINGS[name].affects & Affects.RESULTS for name in changes):
            afresh["method"] = SPECTRAL
        return replace(self, **(afresh | changes))


SETTINGS = declarations(Settings)
