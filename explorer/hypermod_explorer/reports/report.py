"""The types of a report, and of the request that it is made from."""

from collections.abc import Callable, Collection, Hashable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from hypermod import Result
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.reference import by_community
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.chart import Action, Chart
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.names import CommunityName, column_on_show, community_names
from hypermod_explorer.scene.pair import PairScene

Value = TypeVar("Value")
MOST_ROWS = 60  # rows in a listing; the table to download has them all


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
    heights: Sequence[float] = (1, 1, 1)  # the relative heights of the rows of charts
    key: list[tuple[str, str]] = field(default_factory=list)  # names and colours
    listings: list[Listing] = field(default_factory=list)
    tables: dict[str, Any] = field(default_factory=dict)  # pandas frames by name, with ids only in a "node" column
    hint: str = ""  # what a click does, said only on the screen
    shades: dict[str, float] | None = None  # how strongly to draw each person beside the report, from 0 to 1
    sample: Action = None  # what "Open in Explore" opens
    community: CommunityName | None = None  # the one that a card is about
    pair: PairScene | None = None  # two drawings, in place of charts
    people_sets: list[tuple[str, Sequence[str]]] = field(default_factory=list)  # words, and the ids that they select

    @property
    def has_picture(self) -> bool:
        return bool(self.charts or (self.pair and self.pair.pinned))


@dataclass(frozen=True)
class ReportRequest:
    analysis: Analysis
    view_state: ViewState
    progress: Progress = silent
    executor: Executor | None = None
    show: Callable[[Report], None] | None = None  # called with partial reports while the work goes on
    renames: Renames = field(default_factory=Renames)

    @property
    def result(self) -> Result:
        """Return the result that reports are about: that of the largest component on show."""
        return self.analysis.results[0]

    @property
    def column(self) -> str | None:
        return column_on_show(self.analysis, self.view_state.label)

    def names(self, which: int = 0) -> list[CommunityName]:
        """Return the names of the communities of one of the results on show."""
        return community_names(self.analysis, which, self.column, self.renames)

    def letters_table(self, which: int = 0) -> Any:
        """Return a table of the letter and the name of each community, which other tables give by number."""
        import pandas as pd  # the first picture must not wait for it

        rows = [(number, name.letter, name.text) for number, name in enumerate(self.names(which), 1)]
        return pd.DataFrame(rows, columns=["community", "letter", "name"])

    @property
    def scope(self) -> str:
        return "This is about component 1, the largest. " if len(self.analysis.results) > 1 else ""

    def with_only(self, options: Collection[str]) -> "ReportRequest":
        """Return the request with only these options of the view state kept, and the rest at their defaults."""
        kept = {name: getattr(self.view_state, name) for name in ("view", "tab", *options)}
        return replace(self, view_state=ViewState(**kept))

    def cached(self, what: Hashable, make: Callable[[], Value]) -> Value:
        """Cache a value under the current results and `what`, which must name all else that it depends on."""
        return self.analysis.dataset.cache.get((self.analysis.settings.key(Affects.RESULTS), what), make)

    def sampling(self, report_of: Callable[[Any], Report]) -> dict[str, Any]:
        """Return the arguments of `running`, with the seed and the executor that random samples need."""
        return {**self.running(report_of), "seed": self.analysis.settings.seed, "executor": self.executor}

    def running(self, report_of: Callable[[Any], Report]) -> dict[str, Any]:
        """Return the `progress` and `watch` arguments through which an analysis shows its partial results."""
        show = self.show
        return {"progress": self.progress, "watch": show and (lambda so_far: show(report_of(so_far)))}


def community_colours(analysis: Analysis, which: int = 0) -> list[str]:
    """Return the colour that the drawing gives each community of one result."""
    numbers = by_community(analysis.results, analysis.letters)[which]
    lettered = zip(numbers, analysis.results[which].communities, strict=True)
    return [community_colour(number) if len(members) > 1 else ALONE for number, members in lettered]
