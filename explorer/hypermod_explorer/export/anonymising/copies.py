"""An anonymous copy of a data set, which answers the same settings with the same results.

Ties go by the order of the ids, so the method could find other communities in the copy. The original's results are
therefore converted and pinned in the copy's cache, and settings that name a component or a community are translated.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from hypermod import Component, Hypergraph, InputError, Result
from hypermod.hypergraph import amended
from hypermod.score import ranked
from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod_explorer.export.anonymising.data import Anonymiser, at_every_scale
from hypermod_explorer.model.analysis import Analysis, Positions, analyse, default_positions_of, pin_default_positions
from hypermod_explorer.model.communities import at_scale, pin_results
from hypermod_explorer.model.letters import final_letters, letter
from hypermod_explorer.model.periods import share_periods
from hypermod_explorer.model.sandbox import Draft
from hypermod_explorer.model.selection import components_of, slice_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import trail_into
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.subject import note_removed

_BY_HAND = "A partition made by hand."  # replaces a sandbox's own caption, which names people


class AnonymousCopy:
    """One data set under pseudonyms, with methods that convert whatever was worked out from the original.

    `without` has the terms by which settings leave people out, such as "name=Ann". A `reopenable` copy is for a saved
    file: it keeps those people under a label of their own, and numbers communities as a reader of that file will. Any
    other copy lacks those people, and keeps the numbers and letters that are on the screen.
    """

    def __init__(self, original: Dataset, without: Iterable[str], progress: Progress, reopenable: bool = False) -> None:
        self._original = original
        self._progress = progress
        self._is_reopenable = reopenable
        self.anonymiser = Anonymiser(original)
        self.pseudonyms = self.anonymiser.pseudonyms
        self.dataset = self._dataset_of(self.anonymiser.hypergraph(original.hypergraph))
        self._terms = {term: term for term in without}  # each with what replaces it
        self._replace_identifying_terms()
        self._pinned: Callable[[Analysis], Analysis] = cache(self._pin)
        self.draft: Callable[[Draft], Draft] = cache(self._draft)

    def keep_default_positions(self) -> None:
        """Give everyone the usual place that they have in the original. Only exports that draw people need this."""
        positions = default_positions_of(self._original, self._progress)
        renamed = positions and {self.pseudonyms[node]: point for node, point in positions.items()}
        pin_default_positions(self.dataset, renamed)

    def settings(self, old: Settings) -> Settings:
        """Return settings that slice the copy as these slice the original."""
        if old.inside:
            return self._pinned(analyse(self._original, old, self._progress)).settings
        return self._with_safe_terms(old)

    def view_state(self, old: ViewState) -> ViewState:
        """Return the view state without its pin, which can name people. A caller that needs it converts it."""
        label = old.label if old.label in self.dataset.hypergraph.labels else ""
        return replace(
            old, label=label, pin=(), selection=tuple(sorted(self.pseudonyms[node] for node in old.selection))
        )

    def analysis(self, old: Analysis) -> Analysis:
        new = self._pinned(old)
        if self._is_reopenable:
            return new
        positions = Positions(lambda progress: self._positions(old, progress))
        return replace(with_results_of(old, new, self.anonymiser.result), positions=positions)

    def _dataset_of(self, hypergraph: Hypergraph) -> Dataset:
        dataset = Dataset(self._original.key, hypergraph)
        share_periods(self._original, dataset)
        return dataset

    def _replace_identifying_terms(self) -> None:
        unsafe = [term for term in self._terms if not self._leaves_out_the_same(term)]
        if not unsafe:
            return
        if not self._is_reopenable:
            others = slice_of(self._original, Settings(without=tuple(self._terms)))
            self.dataset = self._dataset_of(self.anonymiser.hypergraph(others))
            self._terms = {}
            note_removed(self.dataset, len(self._original.hypergraph.nodes) - len(others.nodes))
            return
        whole = self.dataset.hypergraph
        labels = dict(whole.labels)
        for number, term in enumerate(unsafe, 1):
            column = f"left out {number}"
            while column in labels:
                column += "′"
            remaining = self._remaining(term)
            labels[column] = {node: "no" if node in remaining else "yes" for node in whole.nodes}
            self._terms[term] = f"{column}=yes"
        self.dataset = self._dataset_of(amended(whole, labels))

    def _remaining(self, term: str) -> set[str]:
        """Return the pseudonyms of the people whom a term does not leave out."""
        return {self.pseudonyms[node] for node in slice_of(self._original, Settings(without=(term,))).nodes}

    def _leaves_out_the_same(self, term: str) -> bool:
        try:
            return set(slice_of(self.dataset, Settings(without=(term,))).nodes) == self._remaining(term)
        except InputError:  # its column or its value is gone
            return False

    def _with_safe_terms(self, old: Settings) -> Settings:
        return replace(old, without=tuple(self._terms[term] for term in old.without if term in self._terms))

    def _pin(self, old: Analysis) -> Analysis:
        """Make the old results the copy's answer to the translated settings, and return that answer."""
        self._progress("Replacing the ids", None)
        settings = self._with_safe_terms(old.settings)
        if old.outer:
            settings = replace(settings, inside=self._trail_into(self._pinned(old.outer), old.sliced))
        parts = components_of(slice_of(self.dataset, settings), settings)
        part_of = {node: part for part in parts for node in part.nodes}

        def counterpart(result: Result) -> Component:
            return part_of[self.pseudonyms[result.component.nodes[0]]]

        def converted(results: Sequence[Result]) -> list[Result]:
            new = [self._result(result, counterpart(result)) for result in results]
            return sorted(new, key=lambda result: result.component.number)

        def positions(progress: Progress) -> list[Floats]:
            numbers = [counterpart(result).number for result in old.base_results]
            by_number = dict(zip(numbers, self._positions(old, progress), strict=True))
            return [by_number[number] for number in sorted(numbers)]

        if settings.component != ALL:
            settings = replace(settings, component=counterpart(old.base_results[0]).number)
        searched = converted(old.searched) if old.searched else None
        pin_results(self.dataset, settings, converted(old.listed) + converted(old.base_results), searched)
        return replace(analyse(self.dataset, settings, self._progress), positions=Positions(positions))

    def _positions(self, old: Analysis, progress: Progress) -> list[Floats]:
        drawn = zip(old.base_results, old.positions.laid_out(progress), strict=True)
        return [points[self.anonymiser.order(result.component)] for result, points in drawn]

    def _trail_into(self, outer: Analysis, old_inside: Hypergraph) -> tuple[str, ...]:
        """Return the `inside` setting that leads from the converted outer analysis to the same people."""
        people = [node for result in outer.results for node in result.component.nodes]
        member = people.index(self.pseudonyms[old_inside.nodes[0]])
        letters = final_letters(outer.base_results, outer.results)
        return trail_into(outer.settings, letter(int(letters[member])))

    def _draft(self, old: Draft) -> Draft:
        order = self.anonymiser.order(old.paper.component)
        run = self._result(old.run) if old.run else None
        return Draft(self._result(old.paper), old.membership[order], old.positions[order], _BY_HAND, run)

    def _result(self, old: Result, part: Component | None = None) -> Result:
        def on_part(result: Result) -> Result:
            membership = ranked(result.membership) if self._is_reopenable else result.membership
            return replace(result, component=part or result.component, membership=membership)

        return at_every_scale(self.anonymiser.result(old), on_part)


def with_results_of(old: Analysis, new: Analysis, convert: Callable[[Result], Result]) -> Analysis:
    """Return the new analysis with the old one's results, converted, and in their old order of components."""
    base_results = list(map(convert, old.base_results))
    if old.searched:
        results = list(map(convert, old.searched))
    else:
        results = [at_scale(result, old.settings.scale) for result in base_results]
    return replace(new, base_results=base_results, results=results)
