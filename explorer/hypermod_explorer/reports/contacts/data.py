"""The data and the helpers that the reports on contacts share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hypermod import Hypergraph
from hypermod.analysis.contacts import PairTotals, pair_totals
from hypermod.analysis.mixing import Labelling, labelling_of
from hypermod.hypergraph import UNKNOWN
from hypermod.support.text import shortened
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.scene.contacts import column_of, names_by_person, tick_of, tick_sentence

OTHERS = "all others"


@dataclass(frozen=True)
class ContactData:
    dataset: Dataset
    settings: Settings
    view_state: ViewState
    analysis: Callable[[], Analysis]  # asked for only where people are grouped by community
    renames: Renames | None = None

    @classmethod
    def of(cls, request: ReportRequest) -> "ContactData":
        analysis = request.analysis
        return cls(analysis.dataset, analysis.settings, request.view_state, lambda: analysis, request.renames)

    @cached_property
    def sliced(self) -> Hypergraph:
        return slice_of(self.dataset, self.settings)

    @property
    def tick(self) -> float | None:
        return tick_of(self.dataset, self.view_state)

    @property
    def tick_note(self) -> str:
        return tick_sentence(self.dataset, self.view_state)

    @property
    def totals(self) -> PairTotals:
        key = ("pair totals", self.settings.key(Affects.SLICE), self.tick)
        return self.dataset.cache.get(key, lambda: pair_totals(self.sliced, self.tick))

    @property
    def column(self) -> str | None:
        return column_of(self.dataset, self.view_state)

    @property
    def kind(self) -> str:
        """Return the word for what people are grouped by, such as "class" or "community"."""
        return "community" if self.column is None else shortened(self.column, 30)

    @cached_property
    def labelling(self) -> Labelling:
        if self.column is not None:
            return labelling_of(self.sliced, self.column)
        names = names_by_person(self.analysis(), None, self.renames)
        return labelling_of(self.sliced, {node: name.short for node, name in names.items()})

    @property
    def grouping_note(self) -> str:
        if self.column is not None:
            return ""
        lack = (
            ""
            if self.view_state.group_by == "community"
            else "There are no labels, so people are grouped by community. "
        )
        return f"{lack}Communities are found from these same contacts, so they beat chance by design."

    def people(self, labelling: Labelling) -> list[list[str]]:
        """Return the ids of the people with each label."""
        people: list[list[str]] = [[] for _ in labelling.names]
        for node, code in zip(self.sliced.nodes, labelling.codes.tolist(), strict=True):
            people[code].append(node)
        return people


def pooled(labelling: Labelling, most: int) -> Labelling:
    """Keep the labels with most people, and pool the rest under one last label, so that there are at most `most`."""
    if len(labelling.names) <= most:
        return labelling
    sizes = np.where(np.array(labelling.names) == UNKNOWN, 0, labelling.sizes)
    kept = np.sort(np.argsort(-sizes, kind="stable")[: most - 1])
    codes = np.full(len(labelling.names), len(kept))
    codes[kept] = np.arange(len(kept))
    return Labelling([*(labelling.names[place] for place in kept), OTHERS], codes[labelling.codes])


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def percent(share: float) -> str:
    """Write a share as a percentage, never rounding it to 0% or 100%.

    >>> [percent(share) for share in (0, 0.0004, 0.043, 0.7256, 0.998, 1)]
    ['0%', '<0.1%', '4.3%', '73%', '>99%', '100%']
    """
    if 0 < share < 0.001:
        return "<0.1%"
    if 0.99 < share < 1 - 1e-12:
        return ">99%"
    return f"{share:.1%}" if 0 < share < 0.1 else f"{share:.0%}"
