"""A report, and what it is made from."""

from collections.abc import Callable, Collection, Hashable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from hypermod import Result
from hypermod._internal.progress import Progress, silent
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.chart import Action, Chart
from hypermod_explorer.scene.colours import ALONE
from hypermod_explorer.scene.frames import partition_at
from hypermod_explorer.scene.scene import run_of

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


@dataclass(frozen=True)
class ReportRequest:
    analysis: Analysis
    view_state: ViewState
    progress: Progress = silent
    executor: Executor | None = None
    show: Callable[[Report], None] | None = None  # is given the report so far

    @property
    def result(self) -> Result:
        """With several components on show, the largest."""
        return self.analysis.results[0]

    @property
    def column(self) -> str | None:
        labels = self.analysis.dataset.hypergraph.labels
        return self.view_state.label if self.view_state.label in labels else next(iter(labels), None)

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
    frames = run_of(analysis).frames
    shown, colours = partition_at(frames, len(frames))
    first, membership = sum(len(one.membership) for one in analysis.results[:which]), analysis.results[which].membership
    _, members, sizes = np.unique(membership, return_index=True, return_counts=True)
    return [colours[shown[first + node]] if size > 1 else ALONE for node, size in zip(members, sizes, strict=True)]
