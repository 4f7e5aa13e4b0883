"""Where the user is looking, and its form in the page's address. No result depends on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from hypermod_explorer.model.url_query import Query, among, number, parsed, written

VIEWS = {"explore": "Explore", "learn": "Learn", "compare": "Compare", "chance": "Chance"}
TABS = {
    "explore": {"": ""},
    "learn": {"lesson": "Lesson", "steps": "Inside each step", "sandbox": "Sandbox"},
    "compare": {
        "labels": "Against the labels",
        "sizes": "Across sizes",
        "time": "Across time",
        "resolution": "Across resolution",
    },
    "chance": {"chance": "Is it real?", "stability": "Is it stable?", "lab": "Random lab", "planted": "Planted groups"},
}
SIMULATED_TABS = ("lab", "planted")  # they bring their own data
DETAILS = ("phases", "passes", "moves")
_SELECTION_IN_ADDRESS = 400  # people; a server refuses a very long address


@dataclass(frozen=True)
class ViewState:
    view: str = "explore"
    tab: str = ""
    scene: int = 1  # of the lesson
    detail: str = "phases"
    label: str = ""  # the first column, if none is named
    selection: tuple[str, ...] = ()
    windows: int = 0  # across time; 0 means days
    samples: int = 100
    noise: float = 0.3
    step: int | None = None  # None: wherever the view opens

    def settled(self) -> "ViewState":
        """On one of its view's own tabs."""
        return self if self.tab in TABS[self.view] else replace(self, tab=next(iter(TABS[self.view])))

    def in_explore(self) -> "ViewState":
        """Other views count their steps otherwise, so from them this is the end of the run."""
        return replace(self, view="explore", tab="", step=self.step if self.view == "explore" else None)

    def query(self) -> str:
        return written(self if len(self.selection) <= _SELECTION_IN_ADDRESS else replace(self, selection=()))


def view_state_from(query: Query) -> tuple[ViewState, list[str]]:
    """The place in an address, and the parts that made no sense."""
    values, ignored = parsed(query, PARSERS)
    if values.get("view") == "learn" and "tab" not in values and ("data" in query or "step" in query):
        values["tab"] = "steps"
    return ViewState(selection=tuple(query.get("selection", ())), **values).settled(), ignored


PARSERS: dict[str, Callable[[str], object]] = {
    "view": among(tuple(VIEWS)),
    "tab": among([tab for tabs in TABS.values() for tab in tabs]),
    "scene": number(int, 1),
    "detail": among(DETAILS),
    "label": str,
    "windows": number(int, 0, 12),
    "samples": number(int, 1, 10_000),
    "noise": number(float, 0, 1),
    "step": number(int, 0),
}
