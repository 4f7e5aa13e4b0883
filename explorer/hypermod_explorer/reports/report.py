"""A report, and what it is made from."""

from collections.abc import Callable, Collection, Hashable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from hypermod import Result
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.chart import Action, Chart
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.names import CommunityName, chosen_column, community_names

Value = TypeVar("Value")
MOST_ROWS = 60  # of a listing; its table has them all


class Row(NamedTuple):
    cells: Sequence[str]
    colour: str = ""
    action: Action = None


class Listing(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Row]


@dataclass
class Report:
    headline: str
    text: str = ""
    charts: list[list[Chart]] = field(default_factory=list)  # in rows
    heights: Sequence[float] = (1, 1, 1)  # of the rows, relative to each other
    key: list[tuple[str, str]] = field(default_factory=list)  # names and colours
    listings: list[Listing] = field(default_factory=list)
    tables: dict[str, Any] = field(default_factory=dict)  # pandas frames by name, with ids only in a "node" column
    hint: str = ""  # what a click does, said only on the screen
    shades: dict[str, float] | None = None
    sample: Action = None  # what "Open in Explore" opens
    community: CommunityName | None = None  # the one that a card is about


@dataclass(frozen=True)
class ReportRequest:
    analysis: Analysis
    view_state: ViewState
    progress: Progress = silent
    executor: Executor | None = None
    show: Callable[[Report], None] | None = None  # is given the report so far
    renames: Renames = field(default_factory=Renames)

    @property
    def result(self) -> Result:
        """With several components on show, the largest."""
        return self.analysis.results[0]

    @property
    def column(self) -> str | None:
        return chosen_column(self.analysis.dataset.hypergraph, self.view_state.label)

    def names(self, which: int = 0) -> list[CommunityName]:
        """Of the communities of one of the results."""
        return community_names(self.analysis, which, self.column, self.renames)

    @property
    def scope(self) -> str:
        return "This is about component 1, the largest. " if len(self.analysis.results) > 1 else ""

    def with_only(self, options: Collection[str]) -> "ReportRequest":
        """With the rest of the view state at its defaults."""
        kept = {name: getattr(self.view_state, name) for name in ("view", "tab", *options)}
        return replace(self, view_state=ViewState(**kept))

    def cached(self, what: Hashable, make: Callable[[], Value]) -> Value:
        """For a part of the work that depends on the results, and on nothing else that `what` does not name."""
        return self.analysis.dataset.cache.get((self.analysis.settings.key(Affects.RESULTS), what), make)

    def sampling(self, report_of: Callable[[Any], Report]) -> dict[str, Any]:
        return {**self.running(report_of), "seed": self.analysis.settings.seed, "executor": self.executor}

    def running(self, report_of: Callable[[Any], Report]) -> dict[str, Any]:
        """The arguments with which an analysis reports as it goes."""
        show = self.show
        return {"progress": self.progress, "watch": show and (lambda so_far: show(report_of(so_far)))}


def community_colours(analysis: Analysis, which: int = 0) -> list[str]:
    """As the drawing has them, for one of its results."""
    named = zip(community_names(analysis, which), analysis.results[which].communities, strict=True)
    return [community_colour(name.number) if len(members) > 1 else ALONE for name, members in named]
