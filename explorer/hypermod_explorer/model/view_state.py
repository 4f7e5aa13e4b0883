"""The choices that decide what the page shows of a result. No partition depends on them."""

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
    view: ViewName = declare("explore", "The view that is open.", rule=f"one of: {', '.join(VIEWS)}")
    tab: TabName = declare("", "The tab that is open within the view.", rule="the name of a tab")
    scene: Annotated[int, Meta(ge=1)] = declare(
        1, "The scene of the lesson, counted from 1.", rule="a whole number from 1"
    )
    detail: Literal["phases", "passes", "moves"] = declare(
        "phases", "Whether a step in Learn is a phase, a pass or a single move.", rule="phases, passes or moves"
    )
    label: str = declare(
        "", "The label column to compare with. By default, it is the first.", flag="--label", metavar="NAME"
    )
    selection: tuple[str, ...] = declare((), "The ids of the selected people.")
    no_names: bool = declare(False, "Write no names on the drawings.", rule="1 or 0", flag="--no-names")
    windows: Annotated[int, Meta(ge=0, le=12)] | Literal["periods"] = declare(
        0,
        "The number of equal windows to compare across time. 0 compares the days, and 'periods' the periods.",
        rule="from 0 to 12, or periods",
        flag="--windows",
        metavar="N",
    )
    pin: tuple[str, ...] = declare(
        (),
        "Put another result beside this one, by how it differs, as in k=2, during=apart or 'to=day 1'. It can be "
        "repeated.",
        flag="--pin",
        metavar="SETTING",
    )
    samples: Annotated[int, Meta(ge=1, le=10_000)] = declare(
        100, "The number of random samples to draw.", rule="from 1 to 10,000", flag="--samples", metavar="N"
    )
    noise: Annotated[float, Meta(ge=0, le=1)] = declare(
        0.3,
        "The share of the simulated groups that is drawn from everybody, not from one planted community.",
        rule="from 0 to 1",
    )
    step: Annotated[int, Meta(ge=0)] | None = declare(
        None,
        "The step of the run to show, counted from 0. By default, the result is shown.",
        rule="a whole number from 0",
        flag="--step",
        metavar="N",
    )
    group_by: Literal["label", "community"] = declare(
        "label",
        "Group people by 'label' or by 'community' in the contact tables. Data without labels uses communities.",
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
        "Give the mixing matrix as a 'total', per 'person' and day, or relative to 'chance'.",
        rule="total, person or chance",
        flag="--per",
        control="As",
        metavar="WHAT",
    )
    tick: Seconds | None = declare(
        None,
        "How many seconds of contact one row of the log stands for. By default, it is the spacing of the log's times.",
        rule=_SECONDS_RULE,
        flag="--tick",
        metavar="SECONDS",
        control="Tick (s)",
    )
    at: str = declare(
        "",
        "The moment that Play the day shows, such as 'day 2 12:30'. By default, it is the log's first.",
        flag="--at",
        metavar="TIME",
    )
    speed: Seconds | None = declare(
        None,
        "How many seconds of the log pass in each second of Play the day.",
        rule=_SECONDS_RULE,
        flag="--speed",
        metavar="SECONDS",
    )
    around: str = declare("", "Play the day takes its communities from the hour around this moment.")
    from_lesson: bool = declare(False, "Keep Learn's other tabs on the example of the lesson's scene.", rule="1 or 0")

    @property
    def shows_lesson_data(self) -> bool:
        """Return whether the lesson's own example is on show, in place of the data that is open."""
        return self.tab == "lesson" or self.from_lesson

    def settled(self) -> "ViewState":
        """Return this state on the first tab of its view, if its tab belongs to another view."""
        tab = self.tab if self.tab in TABS[self.view] else next(iter(TABS[self.view]))
        return replace(self, tab=tab, from_lesson=self.from_lesson and self.view == "learn" and tab != "lesson")

    def in_explore(self) -> "ViewState":
        """Return this state in Explore. Other views count steps differently, so from them it shows the result."""
        step = self.step if self.view == "explore" else None
        return replace(self, view="explore", tab="", step=step, from_lesson=False)


VIEW_STATE = declarations(ViewState)
