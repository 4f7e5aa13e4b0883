"""Communities' letters, and how they carry through the steps of a run.

A letter is held as a number, with A as 0. Nested letters, such as B2 and B2a, have numbers too, so that everything
that draws a partition can treat them alike. `reference.py` decides which letters a result has.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count

import numpy as np

from hypermod import Result
from hypermod.partitions.matching import match_by_overlap
from hypermod.support.arrays import Ints, offsets_of

Lettering = dict[int, int]  # a partition's own community number → its letter
LETTER = re.compile(r"([A-Z]{1,5})(?:([1-9]\d?)([a-z])?)?")
_FIRST_NESTED = 2**20  # far above any number of communities, yet small enough to index an array
_PARENTS, _CHILDREN, _SUFFIXES = 702, 32, 27  # A to ZZ; 1 to 32; none, or a to z
_NESTED = range(_FIRST_NESTED, _FIRST_NESTED + _PARENTS * _CHILDREN * _SUFFIXES)
LAST_LETTER = _NESTED[-1]


def letter(number: int) -> str:
    """Write a letter.

    >>> letter(0), letter(25), letter(26), letter(child_letters(1)[1]), letter(child_letters(child_letters(1)[1])[0])
    ('A', 'Z', 'AA', 'B2', 'B2a')
    """
    if not is_nested(number):
        return (letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)
    parent, place = parent_and_place(number)
    return letter(parent) + (chr(ord("a") + place) if is_nested(parent) else str(place + 1))


def letter_number(text: str) -> int:
    """Read a letter back, or return -1 if there is no such letter.

    >>> letter_number("A"), letter_number("Z"), letter_number("AA"), letter(letter_number("C12b")), letter_number("7")
    (0, 25, 26, 'C12b', -1)
    """
    match = LETTER.fullmatch(text)
    if not match:
        return -1
    capitals, digits, suffix = match.groups()
    number = (letter_number(capitals[:-1]) + 1) * 26 + ord(capitals[-1]) - ord("A")
    if not digits:
        return number
    if int(digits) > len(child_letters(number)):
        return -1
    child = child_letters(number)[int(digits) - 1]
    return child_letters(child)[ord(suffix) - ord("a")] if suffix else child


def letter_order(number: int) -> tuple[int, int]:
    """Return a key that sorts letters as a reader expects, with B1 and B2 between A and C.

    >>> [letter(one) for one in sorted(map(letter_number, ["AA", "C", "B10", "B2a", "B2", "A"]), key=letter_order)]
    ['A', 'B2', 'B2a', 'B10', 'C', 'AA']
    """
    plain = number
    while is_nested(plain):
        plain, _ = parent_and_place(plain)
    return plain, number


def is_nested(number: int) -> bool:
    return _NESTED.start <= number < _NESTED.stop


def child_letters(parent: int) -> range:
    """Return the letters for a community's children: B1, B2 and so on for B, and B2a, B2b and so on for B2."""
    if parent < _PARENTS:
        first = _FIRST_NESTED + parent * _CHILDREN * _SUFFIXES
        return range(first, first + _CHILDREN * _SUFFIXES, _SUFFIXES)
    has_room = is_nested(parent) and (parent - _FIRST_NESTED) % _SUFFIXES == 0
    return range(parent + 1, parent + _SUFFIXES) if has_room else range(0)


def parent_and_place(nested: int) -> tuple[int, int]:
    """Return the parent of a nested letter, and its place among that parent's children, from 0."""
    child, suffix = divmod(nested - _FIRST_NESTED, _SUFFIXES)
    return (nested - suffix, suffix - 1) if suffix else divmod(child, _CHILDREN)


def letters_by_size(results: Sequence[Result]) -> Ints:
    """Return each node's letter if communities are lettered by size, one component after another."""
    firsts = offsets_of([len(result.communities) for result in results])
    shifted = [result.membership + first for result, first in zip(results, firsts, strict=False)]
    return np.concatenate(shifted).astype(np.int32)


def final_letters(base_results: Sequence[Result], results: Sequence[Result]) -> Ints:
    """Return each node's letter in `results`, carried over from `base_results`, which are lettered by size.

    These letters need nothing but the run itself. Addresses and saved files therefore name a community by them.
    """
    reference = letters_by_size(base_results)
    own = letters_by_size(results)
    lettering = match_by_overlap(reference, own)
    unmatched = [community for community in np.unique(own).tolist() if community not in lettering]
    lettering.update(zip(unmatched, count(int(reference.max()) + 1)))
    return lettered(own, lettering)


def letterings_up_to(last: Ints, partitions: Iterable[Ints], first: Ints | None = None) -> list[Lettering]:
    """Return a lettering for each partition of a run that ends on the letters `last`, and may start from `first`.

    It goes backwards from the end. In a split or a merge, the larger side keeps its letter, or of equal sides the
    one with the earlier letter.
    """
    communities: list[list[int]] = []  # of each partition, largest first
    overlaps: list[tuple[Ints, Ints]] = []  # of each with the next: smaller to keep than the partitions
    origins: list[Lettering] = []
    previous = None
    for partition in partitions:
        if previous is not None:
            overlaps.append(np.unique(previous.astype(np.int64) << 32 | partition, return_counts=True))
        communities.append(_largest_first(partition))
        origins.append({} if first is None else match_by_overlap(first, partition))
        previous = partition.copy()
    if previous is None:
        return []

    reserved = set() if first is None else set(np.unique(first).tolist())
    letterings = [match_by_overlap(last, previous)]
    for index in reversed(range(len(overlaps))):
        later = letterings[-1]
        before, after = np.divmod(np.repeat(*overlaps[index]), 2**32)
        lettering = match_by_overlap(lettered(after, later), before)
        taken = set(later.values())
        spare = _letters_besides(taken | reserved)
        for community in communities[index]:
            if community not in lettering:
                origin = origins[index].get(community)
                lettering[community] = next(spare) if origin is None or origin in taken else origin
        letterings.append(lettering)
    return letterings[::-1]


def in_order_of_appearance(letterings: Sequence[Lettering]) -> list[Lettering]:
    """Rename the letters of a run so that they first appear as A, B, C and so on.

    The first cut then gives A and B, but the result is no longer lettered by size.
    """
    renamed: dict[int, int] = {}
    for lettering in letterings:
        for community in sorted(lettering):
            renamed.setdefault(lettering[community], len(renamed))
    return [{community: renamed[old] for community, old in lettering.items()} for lettering in letterings]


def lettered(partition: Ints, lettering: Lettering) -> Ints:
    """Return each node's letter."""
    lookup = np.zeros(max(lettering) + 1, dtype=np.int32)
    lookup[list(lettering)] = list(lettering.values())
    return lookup[partition]


def spare_letters(letterings: Sequence[Lettering]) -> list[int]:
    """Return the letter that a new community would get in each partition of a run: the next to appear, if free."""
    spares: list[int] = []
    later: set[int] = set()
    for lettering in reversed(letterings):
        taken = set(lettering.values())
        candidates = [*sorted(later - taken), *spares[-1:], next(_letters_besides(taken))]
        spares.append(next(number for number in candidates if number not in taken))
        later = taken
    return spares[::-1]


def _letters_besides(taken: Collection[int]) -> Iterator[int]:
    return (number for number in count() if number not in taken)


def _largest_first(partition: Ints) -> list[int]:
    numbers, sizes = np.unique(partition, return_counts=True)
    return [int(numbers[place]) for place in np.argsort(-sizes, kind="stable")]
