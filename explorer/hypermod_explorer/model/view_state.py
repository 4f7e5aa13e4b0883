"""Where the user is looking. No partition depends on it."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Literal

from msgspec import Meta

from hypermod_explorer.model.declaration import declarations, declare
from hypermod_explorer.model.tabs import TABS, VIEWS

if TYPE_CHECKING:
    ViewName = str
    TabName = str
else:
    ViewName = Literal[tuple(VIEWS)]
    TabName = Literal[tuple(tab for tabs in TABS.values() for tab in tabs)]


Seconds = Annotated[float, Meta(ge=0.001, le=1e9)]
_SECONDS_RULE = "a number of seconds from 0.001 to 1,000,000,000"


@dataclass(frozen=True)
class ViewState:
    view: ViewName = declare("explore", "The view.", rule=f"one of: {', '.join(VIEWS)}")
    tab: TabName = declare("", "One of the view's tabs.", rule="the name of a tab")
    scene: Annotated[int, Meta(ge=1)] = declare(1, "Of the lesson.", rule="a whole number from 1")
    detail: Literal["phases", "passes", "moves"] = declare(
        "phases", "How finely Learn steps.", rule="phases, passes or moves"
    )
    label: str = declare("", "The label column. By default, the first.", flag="--label", metavar="NAME")
    selection: tuple[str, ...] = declare((), "The ids of the selected people.")
    no_names: bool = declare(False, "Write no names on the drawings.", rule="1 or 0", flag="--no-names")
    windows: Annotated[int, Meta(ge=0, le=12)] = declare(
        0, "Across time: so many equal ones. 0 takes days.", rule="from 0 to 12", flag="--windows", metavar="N"
    )
    samples: Annotated[int, Meta(ge=1, le=10_000)] = declare(
        100, "How many random samples.", rule="from 1 to 10,000", flag="--samples", metavar="N"
    )
    noise: Annotated[float, Meta(ge=0, le=1)] = declare(
        0.3, "Among planted groups, the share drawn from everybody.", rule="from 0 to 1"
    )
    step: Annotated[int, Meta(ge=0)] | None = declare(
        None, "Of the run, from 0. By default, the result.", rule="a whole number from 0", flag="--step", metavar="N"
    )
    group_by: Literal["label", "community"] = declare(
        "label",
        "Whether Contacts groups people by label or by community. Without labels, communities stand in.",
        control="By",
        rule="label or community",
        address_key="by",
        flag="--by",
        metavar="WHAT",
    )
    measure: Literal["time", "contacts", "partners"] = declare(
        "time",
        "What the mixing matrix counts: time, contacts or partners.",
        rule="time, contacts or partners",
        flag="--measure",
        control="Show",
        metavar="WHAT",
    )
    per: Literal["total", "person", "chance"] = declare(
        "total",
        "The mixing matrix in total, per person and day, or against chance: total, person or chance.",
        rule="total, person or chance",
        flag="--per",
        control="As",
        metavar="WHAT",
    )
    tick: Seconds | None = declare(
        None,
        "The seconds that a row of the log stands for. By default, what the data shows.",
        rule=_SECONDS_RULE,
        flag="--tick",
        metavar="SECONDS",
        control="Tick (s)",
    )
    at: str = declare(
        "", "The moment of Play the day, such as 'day 2 12:30'. By default, the first.", flag="--at", metavar="TIME"
    )
    speed: Seconds | None = declare(
        None,
        "Seconds of the log in each second of Play the day.",
        rule=_SECONDS_RULE,
        flag="--speed",
        metavar="SECONDS",
    )
    around: str = declare("", "A moment. Play the day takes its communities from the hour around it.")

    def settled(self) -> "ViewState":
        """On one of its view's own tabs."""
        return self if self.tab in TABS[self.view] else replace(self, tab=next(iter(TABS[self.view])))

    def in_explore(self) -> "ViewState":
        """Other views count their steps otherwise, so from them this is the end of the run."""
        return replace(self, view="explore", tab="", step=self.step if self.view == "explore" else None)


VIEW_STATE = declarations(ViewState)
