"""The same results under other ids, and in another order, since the order of the ids would give them away."""

import hashlib
from dataclasses import replace

import numpy as np

from hypermod import Component, Hypergraph, InputError, Result
from hypermod.component import Labels, renumbered
from hypermod.data.about import About
from hypermod.data.meetings import Meetings
from hypermod.hypergraph import assemble, meetings_of
from hypermod.support.arrays import Floats, Ints, Ragged
from hypermod.support.progress import Progress
from hypermod.support.text import natural_key
from hypermod_explorer.export.anonymising.trace import reordered
from hypermod_explorer.model.analysis import Analysis, Positions
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.sandbox import Draft, Sandbox
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.names import PERSON_NAME

BY_HAND = "A partition made by hand."  # in place of a sandbox's own words, which name people


def names_people(whole: Hypergraph, column: str) -> bool:
    """Whether a label column is a name or the like: most people have a value of their own."""
    values = whole.labels[column]
    return column == PERSON_NAME or 2 * len(set(values.values())) > len(values) > 2


def check_column(whole: Hypergraph, column: str | None) -> None:
    """For an anonymous export that shows this label."""
    if column and names_people(whole, column):
        raise InputError(f"The label {column!r} would tell who is who. Pick another, or keep the ids.")


class Pseudonyms(dict[str, str]):
    """The shuffle is keyed by the data, so exports agree with each other, and only who has the data can undo it."""

    def __init__(self, whole: Hypergraph) -> None:
        meetings = meetings_of(whole)
        key = hashlib.sha256(repr(whole.nodes).encode())
        for uniform in map(whole.uniform, whole.edge_counts):
            key.update(uniform.edges.astype("<i4").tobytes() + uniform.weights.astype("<f8").tobytes())
        shuffled = sorted(meetings.ids, key=lambda node: hashlib.sha256(key.digest() + repr(node).encode()).digest())
        super().__init__({node: f"p{number}" for number, node in enumerate(shuffled, 1)})
        self._hidden = {column for column in whole.labels if names_people(whole, column)}

    def __missing__(self, node: str) -> str:  # somebody added in the sandbox
        return self.setdefault(node, f"p{len(self) + 1}")

    def hypergraph(self, hypergraph: Hypergraph) -> Hypergraph:
        meetings = meetings_of(hypergraph)
        about = hypergraph.about
        labels = {
            column: {self[node]: value for node, value in values.items()}
            for column, values in hypergraph.labels.items()
            if column not in self._hidden
        }
        kept_values = {value for values in labels.values() for value in values.values()}
        meanings = {value: meaning for value, meaning in about.meanings.items() if value in kept_values}
        plain = About(
            about.title, about.description, about.credit, clock=about.clock, meanings=meanings, tick=about.tick
        )
        renamed = replace(meetings, ids=[self[node] for node in meetings.ids])
        return assemble(_sorted_rows(renamed.tidied()), labels, plain)

    def order(self, part: Component) -> Ints:
        """For each node in the order of the pseudonyms, the place that it had before."""
        return np.array(sorted(range(len(part.nodes)), key=lambda node: natural_key(self[part.nodes[node]])))

    def result(self, result: Result, labels: Labels) -> tuple[Result, Ints]:
        """And its component's `order`."""
        order = self.order(result.component)
        places = np.argsort(order).astype(np.int32)
        nodes = tuple(self[result.component.nodes[node]] for node in order)
        part = replace(renumbered(result.component, places, nodes), labels=labels)
        trace = None if result.trace is None else reordered(result.trace, order)
        scales = tuple(self.result(scale, labels)[0] for scale in result.scales)
        return replace(result, component=part, membership=result.membership[order], trace=trace, scales=scales), order


def _sorted_rows(meetings: Meetings) -> Meetings:
    """By time, size and members, so that nothing is left of the file's order."""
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


def _anonymised_analysis(analysis: Analysis, names: Pseudonyms, dataset: Dataset) -> Analysis:
    labels = dataset.hypergraph.labels
    base_results, orders = zip(*(names.result(result, labels) for result in analysis.base_results), strict=True)
    results = [at_scale(result, analysis.settings.scale) for result in base_results]
    if analysis.searched:
        results = [names.result(result, labels)[0] for result in analysis.searched]

    def positions(progress: Progress) -> list[Floats]:
        return [points[order] for points, order in zip(analysis.positions.laid_out(progress), orders, strict=True)]

    is_whole = analysis.sliced is analysis.dataset.hypergraph
    return replace(
        analysis,
        dataset=dataset,
        sliced=dataset.hypergraph if is_whole else names.hypergraph(analysis.sliced),
        listed=[],
        base_results=list(base_results),
        results=results,
        positions=Positions(positions),
        outer=analysis.outer and _anonymised_analysis(analysis.outer, names, dataset),
    )


def anonymised(bookmark: Bookmark) -> Bookmark:
    dataset = bookmark.analysis.dataset
    names = Pseudonyms(dataset.hypergraph)
    whole = names.hypergraph(dataset.hypergraph)
    analysis = _anonymised_analysis(bookmark.analysis, names, Dataset(dataset.key, whole))
    sandboxes = dict(bookmark.sandboxes)
    sandbox = sandboxes.get(analysis.settings.sandbox_key)
    if sandbox:
        draft = sandbox.draft
        (paper, order) = names.result(draft.paper, whole.labels)
        run = draft.run
        renamed = run and names.result(run, whole.labels)[0]
        draft = Draft(paper, draft.membership[order], draft.positions[order], BY_HAND, renamed)
        sandboxes[analysis.settings.sandbox_key] = Sandbox((draft,))
    view_state = replace(
        bookmark.view_state, selection=tuple(sorted(names[node] for node in bookmark.view_state.selection))
    )
    return replace(bookmark, analysis=analysis, view_state=view_state, sandboxes=sandboxes)
