"""A data set's groups, labels and results under pseudonyms, and reordered, since their order would give ids away."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hypermod import Component, Hypergraph, Result
from hypermod.component import Labels, renumbered
from hypermod.data.about import About
from hypermod.data.meetings import Meetings
from hypermod.datasets import ENTRIES
from hypermod.hypergraph import assemble, meetings_of
from hypermod.support.arrays import Ints, Ragged
from hypermod.support.text import natural_key
from hypermod_explorer.export.anonymising.columns import ColumnReview, review_columns
from hypermod_explorer.export.anonymising.mentions import EMAIL, SHORTEST_DISTINCTIVE
from hypermod_explorer.export.anonymising.pseudonyms import Pseudonyms
from hypermod_explorer.export.anonymising.redaction import Redactor
from hypermod_explorer.export.anonymising.trace import reordered
from hypermod_explorer.model.store import Dataset

_MOST_WORDS_IN_A_NAME = 4  # a longer value is free text, and its everyday words may stay in titles


def reviews_of(dataset: Dataset) -> list[ColumnReview]:
    """Return what an anonymised export does with each of a data set's label columns."""
    return dataset.cache.get("column reviews", lambda: review_columns(dataset.hypergraph))


class Anonymiser:
    """Converts one data set, its slices and its results. Only what is listed here is carried over."""

    def __init__(self, dataset: Dataset) -> None:
        self._whole = dataset.hypergraph
        self._reviews = reviews_of(dataset)
        self.pseudonyms = Pseudonyms(self._whole)
        self.labels: Labels = {
            review.name: self._safe_values(review) for review in self._reviews if review.action != "dropped"
        }
        self._redactor = Redactor(self.identifiers())

    def identifiers(self) -> list[str]:
        """Return the ids, names and other personal values that must not appear in any text."""
        texts = list(self._whole.nodes)
        for review in self._reviews:
            if review.is_personal:
                values = self._whole.labels[review.name].values()
                texts += [value for value in values if len(value.split()) <= _MOST_WORDS_IN_A_NAME]
        return [EMAIL.sub(lambda address: address[0].partition("@")[0], text) for text in texts]

    def title(self, title: str) -> str:
        """Return the title of the data or of a slice, less any id or name that came from a file's name."""
        own = self._whole.about.title
        return self._text(own) + title.removeprefix(own) if title.startswith(own) else self._text(title)

    def hypergraph(self, hypergraph: Hypergraph) -> Hypergraph:
        """Return the data set, or a slice of it, under pseudonyms."""
        meetings = meetings_of(hypergraph)
        renamed = replace(meetings, ids=[self.pseudonyms[node] for node in meetings.ids])
        return assemble(_sorted_meetings(renamed.tidied()), self.labels, self._about(hypergraph.about))

    def order(self, part: Component) -> Ints:
        """Return the component's node indices in the order of their pseudonyms."""
        keys = [natural_key(self.pseudonyms[node]) for node in part.nodes]
        return np.array(sorted(range(len(keys)), key=keys.__getitem__))

    def result(self, result: Result) -> Result:
        """Return a result under pseudonyms, with its nodes in their order. Communities keep their numbers."""
        order = self.order(result.component)
        nodes = tuple(self.pseudonyms[result.component.nodes[node]] for node in order)
        part = replace(renumbered(result.component, np.argsort(order).astype(np.int32), nodes), labels=self.labels)

        def convert(old: Result) -> Result:
            trace = None if old.trace is None else reordered(old.trace, order)
            start = None if old.start is None else old.start[order]
            return replace(old, component=part, membership=old.membership[order], trace=trace, start=start)

        return at_every_scale(result, convert)

    def result_in_old_order(self, result: Result) -> Result:
        """Return a result under pseudonyms but not reordered, so that a seed draws the same samples from it."""
        nodes = tuple(self.pseudonyms[node] for node in result.component.nodes)
        part = replace(result.component, nodes=nodes, labels=self.labels)
        return at_every_scale(result, lambda old: replace(old, component=part))

    def _safe_values(self, review: ColumnReview) -> dict[str, str]:
        safe = {}
        for node, value in self._whole.labels[review.name].items():
            if value in review.safe_values:
                safe[self.pseudonyms[node]] = value
            elif value in review.people_in:
                people = {self.pseudonyms[person] for person in review.people_in[value]}
                safe[self.pseudonyms[node]] = ";".join(sorted(people, key=natural_key))
        return safe

    def _about(self, about: About) -> About:
        """Leave out how the files were read and their warnings, which quote rows."""
        kept = {value for review in self._reviews for value in review.safe_values}
        return About(
            title=self.title(about.title),
            description=self._text(about.description),
            credit=self._text(about.credit),
            clock=about.clock,
            meanings={value: self._text(meaning) for value, meaning in about.meanings.items() if value in kept},
            tick=about.tick,
        )

    def _text(self, text: str) -> str:
        is_built_in = any(text in (entry.title, entry.description, entry.credit) for entry in ENTRIES.values())
        return text if is_built_in else self._redactor.redacted(text, SHORTEST_DISTINCTIVE)


def at_every_scale(result: Result, convert: Callable[[Result], Result]) -> Result:
    """Apply a conversion to a result and to the other scales that it holds."""
    return replace(convert(result), scales=tuple(at_every_scale(scale, convert) for scale in result.scales))


def _sorted_meetings(meetings: Meetings) -> Meetings:
    """Sort meetings by time, size and members, so that nothing is left of the file's order."""
    groups = meetings.groups
    order = np.concatenate([rows[np.lexsort(members.T[::-1])] for rows, members in groups.by_size()])
    if meetings.times is not None:
        order = order[np.argsort(meetings.times[order], kind="stable")]
    return replace(
        meetings,
        groups=Ragged.from_pairs(np.argsort(order)[groups.owners()], groups.values, groups.height),
        times=None if meetings.times is None else meetings.times[order],
        weights=None if meetings.weights is None else meetings.weights[order],
    )
