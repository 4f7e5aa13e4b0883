"""A whole workspace under pseudonyms, which opens with the same communities and Q.

Ties go by the order of the ids. So components can get other numbers and communities other letters, and the settings
that name them are translated.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from hypermod import Component, Hypergraph, InputError, Result
from hypermod.datasets import ENTRIES
from hypermod.hypergraph import assemble, meetings_of
from hypermod.score import ranked
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod_explorer.export.anonymising.redaction import Redactor
from hypermod_explorer.export.anonymising.results import BY_HAND, Pseudonyms, names_people
from hypermod_explorer.model.analysis import (
    Analysis,
    analyse,
    default_positions_of,
    pin_default_positions,
    pin_positions,
)
from hypermod_explorer.model.communities import pin_results
from hypermod_explorer.model.letters import final_letters, letter
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.sandbox import Draft, Sandbox, Sandboxes
from hypermod_explorer.model.selection import components_of, slice_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import trail_into
from hypermod_explorer.model.workspace import Bookmark, Workspace

_REDACTED = "Words that match an id or a name were taken out of the titles, notes and names in that file."


def anonymous_workspace(workspace: Workspace, progress: Progress, warnings: list[str]) -> Workspace:
    assert workspace.opening
    bookmarks = (workspace.opening, *workspace.bookmarks)
    datasets = workspace.datasets | {one.analysis.dataset.key: one.analysis.dataset for one in bookmarks}
    redactor = Redactor(name for dataset in datasets.values() for name in _names_in(dataset))
    settings = [one for bookmark in bookmarks for one in (bookmark.analysis.settings, *bookmark.sandboxes)]
    copies = {key: _AnonymousCopy(dataset, settings, redactor, progress) for key, dataset in datasets.items()}
    renames = Renames({copy.dataset.origin: copy.names_from(workspace.renames) for copy in copies.values()})

    def sandboxes_of(bookmark: Bookmark) -> Sandboxes:
        """Only those whose data is in the file."""
        own = [(copies[one.data], one, sandbox) for one, sandbox in bookmark.sandboxes.items() if one.data in copies]
        return {copy.subject(subject): Sandbox((copy.draft(sandbox.draft),)) for copy, subject, sandbox in own}

    def anonymous(bookmark: Bookmark) -> Bookmark:
        copy = copies[bookmark.analysis.dataset.key]
        view_state = bookmark.view_state
        label = view_state.label if view_state.label in copy.dataset.hypergraph.labels else ""
        selection = tuple(sorted(copy.pseudonyms[node] for node in view_state.selection))
        return Bookmark(
            analysis=copy.analysis(bookmark.analysis),
            view_state=replace(view_state, label=label, selection=selection),
            sandboxes=sandboxes_of(bookmark),
            title=redactor.redacted(bookmark.title),
            note=redactor.redacted(bookmark.note),
            renames=renames,
        )

    opening, *others = map(anonymous, bookmarks)
    if redactor.has_changed_any:
        warnings.append(_REDACTED)
    new_datasets = {key: copy.dataset for key, copy in copies.items()}
    return Workspace(tuple(others), opening.sandboxes, new_datasets, opening, renames)


def _names_in(dataset: Dataset) -> Iterator[str]:
    yield from dataset.hypergraph.nodes
    for column, values in dataset.hypergraph.labels.items():
        if names_people(dataset.hypergraph, column):
            yield from values.values()


class _AnonymousCopy:
    """Of one data set, and of what has been worked out from it."""

    def __init__(self, original: Dataset, settings: Iterable[Settings], redactor: Redactor, progress: Progress) -> None:
        self._original = original
        self._redactor = redactor
        self._progress = progress
        self.pseudonyms = Pseudonyms(original.hypergraph)
        self.analysis = cache(self._analysis)
        self.draft = cache(self._draft)

        plain = Dataset(original.key, self.pseudonyms.hypergraph(original.hypergraph))
        self._labels = dict(plain.hypergraph.labels)
        terms = dict.fromkeys(term for one in settings if one.data == original.key for term in one.without)
        self._terms = {term: self._term_for(term, plain) for term in terms}
        about = plain.hypergraph.about
        if (about.title, about.description) not in [(entry.title, entry.description) for entry in ENTRIES.values()]:
            about = replace(
                about, title=redactor.redacted(about.title), description=redactor.redacted(about.description)
            )
        self.dataset = Dataset(original.key, assemble(meetings_of(plain.hypergraph), self._labels, about))
        homes = default_positions_of(original, progress)
        pin_default_positions(self.dataset, homes and {self.pseudonyms[node]: home for node, home in homes.items()})

    def names_from(self, renames: Renames) -> dict[frozenset[str], str]:
        return {
            frozenset(self.pseudonyms[node] for node in members): self._redactor.redacted(name)
            for members, name in renames.of(self._original).items()
        }

    def subject(self, subject: Settings) -> Settings:
        return self.analysis(analyse(self._original, subject, self._progress)).settings.sandbox_key

    def _term_for(self, term: str, plain: Dataset) -> str:
        """What leaves the same people out. If that took a column of names, they get a label of their own."""
        settings = Settings(without=(term,))
        left = {self.pseudonyms[node] for node in slice_of(self._original, settings).nodes}
        with suppress(InputError):
            if set(slice_of(plain, settings).nodes) == left:
                return term
        column = f"left out {len(self._labels) - len(plain.hypergraph.labels) + 1}"
        while column in self._labels:
            column += "′"
        self._labels[column] = {node: "no" if node in left else "yes" for node in plain.hypergraph.nodes}
        return f"{column}=yes"

    def _analysis(self, old: Analysis) -> Analysis:
        self._progress("Replacing the ids", None)
        settings = replace(old.settings, without=tuple(self._terms[term] for term in old.settings.without))
        if old.outer:
            settings = replace(settings, inside=self._trail_into(self.analysis(old.outer), old.sliced))
        parts = components_of(slice_of(self.dataset, settings), settings)
        part_of = {node: part for part in parts for node in part.nodes}

        def counterpart(result: Result) -> Component:
            return part_of[self.pseudonyms[result.component.nodes[0]]]

        def translated(results: Sequence[Result]) -> list[Result]:
            new = [self._result(result, counterpart(result))[0] for result in results]
            return sorted(new, key=lambda result: result.component.number)

        if settings.component != ALL:
            settings = replace(settings, component=counterpart(old.base_results[0]).number)
        searched = translated(old.searched) if old.searched else None
        pin_results(self.dataset, settings, translated(old.listed) + translated(old.base_results), searched)
        if not (old.is_too_large_to_draw and old.is_overview):
            drawn = zip(old.base_results, old.positions.laid_out(self._progress), strict=True)
            by_number = {counterpart(one).number: points[self.pseudonyms.order(one.component)] for one, points in drawn}
            pin_positions(self.dataset, settings, [by_number[number] for number in sorted(by_number)])
        return analyse(self.dataset, settings, self._progress)

    def _trail_into(self, outer: Analysis, old_inside: Hypergraph) -> tuple[str, ...]:
        people = [node for result in outer.results for node in result.component.nodes]
        member = people.index(self.pseudonyms[old_inside.nodes[0]])
        return trail_into(outer.settings, letter(int(final_letters(outer.base_results, outer.results)[member])))

    def _draft(self, old: Draft) -> Draft:
        paper, order = self._result(old.paper)
        run = self._result(old.run)[0] if old.run else None
        return Draft(paper, old.membership[order], old.positions[order], BY_HAND, run)

    def _result(self, old: Result, part: Component | None = None) -> tuple[Result, Ints]:
        result, order = self.pseudonyms.result(old, self._labels)
        return _on(part or result.component, result), order


def _on(part: Component, result: Result) -> Result:
    """With its communities in the order that the new ids give them."""
    scales = tuple(_on(part, scale) for scale in result.scales)
    return replace(result, component=part, membership=ranked(result.membership), scales=scales)
