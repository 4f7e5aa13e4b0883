"""Matches every result to one reference for its data set, so that the same people keep their letter and colour.

The reference has two parts, both found on the whole data: the paper's result at the opening size, lettered by size, and
the fitted levels, lettered after that. It depends on the data alone, and never on what was looked at before. The
levels are fitted only when a result has a community that the paper's result lacks.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from hypermod import Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.hypergraph import components_of
from hypermod.partitions.matching import match_by_overlap
from hypermod.score import AUTO
from hypermod.support.arrays import Ints, offsets_of
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.communities import find_base_results
from hypermod_explorer.model.letters import is_nested, letters_by_size
from hypermod_explorer.model.matching import LetterOf, Matching, are_related, are_the_same
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.sizes import opening_size
from hypermod_explorer.model.store import Dataset

_MATCHED_UP_TO = (3_000, 200_000)  # people and distinct groups; on more, the reference's runs would take many seconds
_LEAST_COMPONENT = 0.05  # share of the people; smaller components would only use up letters
_MOST_SHADES = 4  # main communities for each parent, on average; more shades of one hue cannot be told apart
_KEY = "reference"
_BORROWED = "borrowed reference"


class Reference:
    """The lettered communities that results are matched to. Without a data set, it is empty."""

    def __init__(self, dataset: Dataset | None, progress: Progress = silent) -> None:
        self._dataset = dataset
        self._progress = progress

    @cached_property
    def paper(self) -> list[LetterOf]:
        """Return the paper's result as a list of one partition, or of none if the data is too large."""
        return self._part("paper", self._paper)

    @cached_property
    def levels(self) -> list[LetterOf]:
        """Return the fitted levels, from fine to coarse."""
        return self._part("levels", self._levels)

    def _part(self, name: str, find: Callable[[Dataset], list[LetterOf]]) -> list[LetterOf]:
        dataset = self._dataset
        if dataset is None:
            return []
        borrowed = dataset.cache.find(_BORROWED)
        if borrowed and name not in known_reference(dataset):
            original, renamed = borrowed
            partitions = getattr(Reference(original, self._progress), name)
            own = [{renamed(person): number for person, number in one.items()} for one in partitions]
            return dataset.cache.put((_KEY, name), list[LetterOf](own))
        whole = dataset.hypergraph
        most_people, most_groups = _MATCHED_UP_TO
        if len(whole.nodes) > most_people or sum(whole.edge_counts.values()) > most_groups:
            return []
        return dataset.cache.get((_KEY, name), lambda: find(dataset))

    def _paper(self, dataset: Dataset) -> list[LetterOf]:
        whole = dataset.hypergraph
        results = self._results(dataset, Settings(k=opening_size(whole)))
        return [_letter_of(_people_of(results), letters_by_size(results))]

    def _levels(self, dataset: Dataset) -> list[LetterOf]:
        sizes = dataset.hypergraph.edge_counts
        results = self._results(
            dataset, Settings().changed(k=ALL_SIZES if len(sizes) > 1 else min(sizes), resolution=AUTO)
        )
        results = [result for result in results if result.levels]
        paper_alone = Reference(None)
        paper_alone.paper = self.paper
        by_result = _letters_of_levels(paper_alone, results)
        partitions: list[dict[str, int]] = [{} for _ in range(max(map(len, by_result), default=0))]
        for result, letters in zip(results, by_result, strict=True):
            for partition, level in zip(partitions, reversed(result.levels), strict=False):
                partition.update(_letter_of(result.component.nodes, letters[level.rank]))
        return list(partitions)

    def _results(self, dataset: Dataset, settings: Settings) -> list[Result]:
        largest, *others = components_of(dataset.hypergraph, settings.k or 0)
        least = _LEAST_COMPONENT * len(dataset.hypergraph.nodes)
        parts = [largest, *(part for part in others if len(part.nodes) >= least)]
        return find_base_results(dataset, settings, parts, self._progress)


def known_reference(dataset: Dataset) -> dict[str, list[LetterOf]]:
    """Return the parts of the reference that have been worked out, by name."""
    parts = {name: dataset.cache.find((_KEY, name)) for name in ("paper", "levels")}
    return {name: partitions for name, partitions in parts.items() if partitions is not None}


def pin_reference(dataset: Dataset, name: str, partitions: list[LetterOf]) -> None:
    """Make a data set use this part of a reference, such as a saved file's, whatever this release would find."""
    dataset.cache.pin((_KEY, name), partitions)


def borrow_reference(copy: Dataset, original: Dataset, renamed: Callable[[str], str]) -> None:
    """Make a copy of a data set, in which people have other ids, give out the letters of the original."""
    copy.cache.pin(_BORROWED, (original, renamed))


def letters_for(reference: Reference, results: Sequence[Result]) -> list[list[int]]:
    """Return the letter of each community of each result, as a number for `letter` and `community_colour`.

    The results are the components of one run, as `hypermod.detect` returns them, on any slice of the data set.
    """
    return by_community(results, matched_letters(reference, results, results))


def by_community(results: Sequence[Result], letters: Ints) -> list[list[int]]:
    """Turn each person's letter, one component after another, into the letters of each result's communities."""
    numbers = np.zeros(sum(len(result.communities) for result in results), dtype=np.int32)
    numbers[letters_by_size(results)] = letters
    firsts = offsets_of([len(result.communities) for result in results]).tolist()
    listed = numbers.tolist()
    return [listed[firsts[place] : firsts[place + 1]] for place in range(len(results))]


def reference_for(dataset: Dataset, settings: Settings, progress: Progress = silent) -> Reference:
    """Return the reference for results under these settings. Inside a community, the letters start again from A."""
    return Reference(None if settings.inside or settings.quick else dataset, progress)


def matched_letters(reference: Reference, base_results: Sequence[Result], results: Sequence[Result]) -> Ints:
    """Return each person's letter in `results`, one component after another.

    `base_results` are the same results, or the paper's that a search went on from, or the main levels of a fit.
    """
    if any(result.levels for result in base_results):
        by_result = _letters_of_levels(reference, base_results)
        letters = np.concatenate([levels[result.rank] for result, levels in zip(results, by_result, strict=True)])
        # A class that a slice has cut in two would have its letter in both components. The larger part keeps it.
        own = letters_by_size(results)
        matching = Matching(_people_of(results), own)
        matching.lettering = match_by_overlap(letters, own)
        return matching.finished(_letters_in([*reference.paper, *reference.levels]))
    people = _people_of(results)
    base_letters = _letters_of_partition(reference, people, letters_by_size(base_results))
    own = letters_by_size(results)
    if all(result is base for result, base in zip(results, base_results, strict=True)):
        return base_letters
    # A search keeps the letters that it started from, so that only the people who moved change colour.
    matching = Matching(people, own)
    matching.lettering = match_by_overlap(base_letters, own)
    reserved = set(base_letters.tolist())
    if not matching.is_complete:
        unused = [{person: one for person, one in level.items() if one not in reserved} for level in reference.levels]
        matching.take_from(unused, are_the_same)
        reserved |= _letters_in([*reference.paper, *reference.levels])
    return matching.finished(reserved)


def _letters_of_partition(reference: Reference, people: Sequence[str], membership: Ints) -> Ints:
    if not reference.paper or _begins_with(reference.paper[0], people, membership):
        return membership
    matching = Matching(people, membership)
    matching.take_from(reference.paper, are_the_same)
    if matching.is_complete:
        return matching.finished(_letters_in(reference.paper))
    matching.take_from(reference.levels, are_the_same)
    matching.take_from([*reference.paper, *map(_unnested, reference.levels)], are_related)
    return matching.finished(_letters_in([*reference.paper, *reference.levels]))


def _begins_with(paper: LetterOf, people: Sequence[str], membership: Ints) -> bool:
    """Return whether the partition is the paper's own, perhaps with more components or fewer."""
    shown = dict(zip(people, membership.tolist(), strict=True))
    return shown.items() <= paper.items() or (bool(paper) and paper.items() <= shown.items())


def _letters_of_levels(reference: Reference, mains: Sequence[Result]) -> list[dict[int, Ints]]:
    """Return each person's letter at each level of some fitted components, by the level's rank.

    One level has plain letters. Finer levels are named after it, and a coarser one takes the letter of a child.
    """
    if not mains:
        return []
    known = [*reference.levels, *reference.paper]
    lettered_levels = [_lettered_level(main) for main in mains]
    matching = Matching(_people_of(mains), letters_by_size(lettered_levels))
    matching.take_from(reference.levels, are_the_same)
    matching.take_from(reference.paper, are_the_same)
    matching.take_from(map(_unnested, known), are_related)
    reserved = _letters_in(known)
    firsts = offsets_of([len(main.membership) for main in mains])
    plain = np.split(matching.finished(reserved), firsts[1:-1])
    reserved |= set(matching.lettering.values())
    return [
        _other_levels(reference, main, level, letters, reserved) if main.scales else {main.rank: letters}
        for main, level, letters in zip(mains, lettered_levels, plain, strict=True)
    ]


def _lettered_level(main: Result) -> Result:
    """Return the level that gets plain letters and hues of its own: the main level's parent, or the main level."""
    coarser = [level for level in main.levels if len(level.communities) < len(main.communities)]
    if coarser and len(main.communities) <= _MOST_SHADES * len(coarser[-1].communities):
        return coarser[-1]
    return main


def _other_levels(
    reference: Reference, main: Result, first: Result, letters: Ints, reserved: set[int]
) -> dict[int, Ints]:
    """Letter the levels of one component from the `first`, which has its `letters`. New letters join `reserved`."""
    people = main.component.nodes
    found = {first.rank: letters}
    parents = letters
    for level in sorted((main, *main.scales), key=lambda level: len(level.communities)):
        if level is first:
            continue
        matching = Matching(people, level.membership)
        matching.take_from(reference.levels, are_the_same)
        is_child = level in main.levels and len(level.communities) > len(first.communities)
        if is_child:
            matching.name_after(parents, reserved)
        else:
            matching.take_from(reference.paper, are_the_same)
            matching.take_from([_letter_of(people, letters)], are_related)
        found[level.rank] = matching.finished(reserved)
        reserved.update(matching.lettering.values())
        if is_child:
            parents = found[level.rank]
    return found


def _people_of(results: Sequence[Result]) -> list[str]:
    return [node for result in results for node in result.component.nodes]


def _letter_of(people: Sequence[str], letters: Ints) -> dict[str, int]:
    return dict(zip(people, letters.tolist(), strict=True))


def _unnested(partition: LetterOf) -> LetterOf:
    """Leave out communities with names such as B1, which only the very same people may take."""
    return {person: number for person, number in partition.items() if not is_nested(number)}


def _letters_in(partitions: Iterable[LetterOf]) -> set[int]:
    """Return the letters of the communities with two or more people. The letter of someone alone is free."""
    letters: set[int] = set()
    for partition in partitions:
        numbers, sizes = np.unique(list(partition.values()), return_counts=True)
        letters.update(numbers[sizes > 1].tolist())
    return letters
