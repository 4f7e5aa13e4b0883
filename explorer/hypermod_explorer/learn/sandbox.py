"""The sandbox's edits. Each returns a new draft, and leaves the old one for undoing."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from hypermod import Hypergraph, InputError, Result, detect
from hypermod.component import ALL as ALL_SIZES
from hypermod.hypergraph import UNKNOWN, components_of
from hypermod.layout.positions import place, place_newcomers
from hypermod.partitions.matching import numbered_like
from hypermod.score import ranked
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import counted, listed, natural_key
from hypermod_explorer.learn.page import Solution
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.sandbox import Draft
from hypermod_explorer.scene.scene import FIGURE_UP_TO

Group = tuple[str, ...]
MOST_GROUPS = 200  # in a hypergraph that can be edited
_ID = re.compile(r'"((?:[^"]|"")+)"|([^\s,;(){}\[\]"]+)')
_RANGE = re.compile(r"([0-9]{1,18})[-–]([0-9]{1,18})")
_CONJUNCTIONS = ("and", "&")


def is_editable(draft: Draft) -> bool:
    return len(draft.part.nodes) <= FIGURE_UP_TO[0] and len(draft.part.edges) <= MOST_GROUPS


def ids_in(text: str, known: Collection[str] = ()) -> list[str]:
    """Read a list of people, written as in the lesson or with spaces alone.

    "and" between two ids and a range of `known` people are understood, unless somebody has just that id.

    >>> ids_in('(1, 2) "Ann Lee";x')
    ['1', '2', 'Ann Lee', 'x']
    >>> ids_in("1–3 and 9", known=["1", "2", "3", "9"])
    ['1', '2', '3', '9']
    """
    words = _ID.findall(text)
    ids = []
    for index, (quoted, bare) in enumerate(words):
        is_between_ids = 0 < index < len(words) - 1
        if quoted or bare in known:
            ids.append(bare or quoted.replace('""', '"'))
        elif not (is_between_ids and bare.lower() in _CONJUNCTIONS):
            ids += _people_in_range(bare, known) or [bare]
    return ids


def _people_in_range(word: str, known: Collection[str]) -> list[str]:
    """Return the ids that a word such as "9-12" stands for, or none unless they are all known."""
    ends = _RANGE.fullmatch(word)
    if not ends:
        return []
    numbers = range(int(ends[1]), int(ends[2]) + 1)
    return list(map(str, numbers)) if all(str(number) in known for number in numbers) else []


def typed(people: Sequence[str]) -> str:
    """Return the text from which `ids_in` gives these ids back."""
    return " ".join(map(_quoted_if_needed, people))


def _quoted_if_needed(person: str) -> str:
    is_plain = ids_in(person) == [person] and person.lower() not in _CONJUNCTIONS
    return person if is_plain else '"' + person.replace('"', '""') + '"'


def moved(draft: Draft, people: Sequence[str], target: int | None) -> Draft:
    """Move people to the target community, or to a new one if the target is None."""
    nodes = draft.places_of(people)
    membership = draft.membership.copy()
    if target is None or target not in membership:
        target = _free_number(membership)
    elif (membership[nodes] == target).all():
        raise InputError(f"{listed(people)} {'is' if len(nodes) == 1 else 'are'} in {letter(target)} already.")
    membership[nodes] = target
    return draft.with_partition(membership, f"{listed(people)} moved to {letter(target)}.")


def together(draft: Draft) -> Draft:
    return draft.with_partition(np.zeros_like(draft.membership), "Everyone is in one community.")


def as_found(draft: Draft, result: Result, words: str) -> Draft:
    """Return the draft with a result's partition. Communities that match the draft's keep their colours."""
    return draft.with_partition(
        numbered_like(draft.membership, result.membership), words, result if result.trace else None
    )


def as_solved(draft: Draft, solution: Solution) -> Draft:
    """Return the draft with the partition that solves a scene's exercise."""
    membership = np.zeros_like(draft.membership)
    for number, members in enumerate(solution.communities):
        membership[draft.places_of(members)] = number
    return draft.with_partition(numbered_like(draft.membership, membership), solution.words)


def as_labelled(draft: Draft, column: str) -> Draft:
    values = [draft.part.labels[column].get(node, UNKNOWN) for node in draft.part.nodes]
    return draft.with_partition(ranked(np.unique(values, return_inverse=True)[1]), f"One community for each {column}.")


def refined(draft: Draft, progress: Progress) -> Draft:
    start = replace(draft.paper, membership=ranked(draft.membership)).communities
    result = detect(draft.part, **draft.paper.settings, start=start, progress=progress)
    kept = sum(step.kept > 0 for step in result.trace or ())
    words = (
        f"From there, the method kept {counted(kept, 'step')}."
        if kept
        else "From there, no step that the method tried gained."
    )
    return as_found(draft, result, words)


def with_group(draft: Draft, people: Sequence[str], progress: Progress) -> Draft:
    _check_size(people, draft.part.k, "That")
    if set(people) in map(set, draft.part.groups()):
        raise InputError(f"{_named(people)} is a group already, and the method counts each group once.")
    if set(people).isdisjoint(draft.part.nodes):
        raise InputError(f"{_named(people)} would be a separate component. Include somebody who is here already.")
    return _regrouped(draft, [*draft.part.groups(), tuple(people)], f"Added the group {_named(people)}.", progress)


def with_newcomer(draft: Draft, friends: Sequence[str], progress: Progress) -> Draft:
    if draft.part.k != ALL_SIZES and len(set(friends)) != draft.part.k - 1:
        raise InputError(f"A new person needs a group. Pick {counted(draft.part.k - 1, 'person')} for them to meet.")
    name = next(name for name in map(str, range(1, len(draft.part.nodes) + 2)) if name not in draft.part.nodes)
    return with_group(draft, [*friends, name], progress)


def without_group(draft: Draft, people: Sequence[str], progress: Progress) -> Draft:
    _check_size(people, draft.part.k, "That")
    groups = [group for group in draft.part.groups() if set(group) != set(people)]
    if len(groups) == len(draft.part.edges):
        raise InputError(f"{_named(people)} is not one of the groups.")
    return _regrouped(draft, groups, f"Removed the group {_named(people)}.", progress)


def without_people(draft: Draft, people: Sequence[str], progress: Progress) -> Draft:
    draft.places_of(people)
    groups = [group for group in draft.part.groups() if set(people).isdisjoint(group)]
    lost = counted(len(draft.part.edges) - len(groups), "group")
    return _regrouped(draft, groups, f"Removed the {lost} of {listed(people)}.", progress)


def retyped(draft: Draft, text: str, progress: Progress) -> Draft:
    """Replace the hypergraph with typed groups, each on its own line or in its own brackets."""
    groups: dict[frozenset[str], Group] = {}
    for number, line in enumerate(text.splitlines(), 1):
        pieces = [line] if '"' in line else re.split(r"[)}\]]", line)
        for people in filter(None, (ids_in(piece, draft.part.nodes) for piece in pieces)):
            size = len(next(iter(groups))) if groups else max(len(people), 2)
            _check_size(people, ALL_SIZES if draft.part.k == ALL_SIZES else size, f"Line {number}")
            if frozenset(people) in groups:
                raise InputError(f"Line {number} repeats {_named(people)}, and the method counts each group once.")
            groups[frozenset(people)] = tuple(people)
    return _regrouped(draft, list(groups.values()), f"Took {counted(len(groups), 'group')} as typed.", progress)


def _named(people: Sequence[str]) -> str:
    return f"({', '.join(sorted(people, key=natural_key))})"


def _free_number(membership: Ints) -> int:
    return int(np.setdiff1d(np.arange(len(membership) + 1), membership)[0])


def _check_size(people: Sequence[str], k: int | str, subject: str) -> None:
    twice = [person for person, count in Counter(people).items() if count > 1]
    if twice:
        raise InputError(f"{subject} names {twice[0]} twice, but nobody can be in a group twice.")
    if k == ALL_SIZES and len(people) < 2:
        raise InputError(f"{subject} has {counted(len(people), 'person')}, but a group needs at least 2.")
    if k not in (ALL_SIZES, len(people)):
        raise InputError(f"{subject} has {counted(len(people), 'person')}, but every group here needs {k}.")


def _regrouped(draft: Draft, groups: Sequence[Group], words: str, progress: Progress) -> Draft:
    """Return a draft with other groups. People keep their places and communities, unless most of it is new."""
    if not groups:
        raise InputError("That would leave no group at all, and Q needs at least one.")
    old = draft.part
    weights = dict(zip(map(frozenset, old.groups()), old.weights.tolist(), strict=True))
    whole = Hypergraph(groups, labels=old.labels, weights=[weights.get(frozenset(group), 1) for group in groups])
    if len(whole.nodes) > FIGURE_UP_TO[0] or len(groups) > MOST_GROUPS:
        raise InputError(f"Groups can be edited with up to {FIGURE_UP_TO[0]} people and {MOST_GROUPS} groups.")
    part, *others = components_of(whole, ALL_SIZES if old.k == ALL_SIZES else len(groups[0]))
    if others:
        raise InputError(
            f"That would split the hypergraph: no group would link {listed(others[0].nodes)} to the rest. "
            "Q is defined on one connected component, so add a group that links them first."
        )
    known = dict(zip(old.nodes, range(len(old.nodes)), strict=True))
    olds = np.array([known.get(node, -1) for node in part.nodes])
    lonely = sorted(known.keys() - set(part.nodes), key=natural_key)
    if lonely:
        words += f" {listed(lonely)} {'has' if len(lonely) == 1 else 'have'} no group left, and so left the drawing."
    paper = detect(part, **draft.paper.settings, progress=progress)
    people_kept = (olds >= 0).sum()
    groups_kept = len(weights.keys() & set(map(frozenset, groups)))
    if 2 * people_kept <= len(olds) or 2 * groups_kept < len(groups):
        return Draft(paper, np.zeros(len(olds), dtype=np.int32), place([part], None)[0], words)
    membership = np.where(olds >= 0, draft.membership[olds], _free_number(draft.membership))
    return Draft(paper, membership, place_newcomers(part.edges, draft.positions[olds], olds < 0), words)
