"""Which letter a community has. Letters are held as numbers, with A as 0.

A result's communities are lettered by size, so that A is community 1 of the tables. All else is matched to that by
overlap: a search's result, another fitted scale, and the steps that lead up to a result.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count

import numpy as np

from hypermod import Result
from hypermod.partitions.matching import match_by_overlap
from hypermod.support.arrays import Ints, offsets_of

Lettering = dict[int, int]  # a partition's own community number → its letter


def letter(number: int) -> str:
    """
    >>> letter(0), letter(25), letter(26)
    ('A', 'Z', 'AA')
    """
    return (letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def letters_by_size(results: Sequence[Result]) -> Ints:
    """Each node's letter, one component after another."""
    firsts = offsets_of([len(result.communities) for result in results])
    shifted = [result.membership + first for result, first in zip(results, firsts, strict=False)]
    return np.concatenate(shifted).astype(np.int32)


def final_letters(base_results: Sequence[Result], results: Sequence[Result]) -> Ints:
    """Each node's letter in `results`, carried over from `base_results`. A community with no match gets a new one."""
    reference = letters_by_size(base_results)
    own = letters_by_size(results)
    lettering = match_by_overlap(reference, own)
    unmatched = [community for community in np.unique(own).tolist() if community not in lettering]
    lettering.update(zip(unmatched, count(int(reference.max()) + 1)))
    return lettered(own, lettering)


def letterings_up_to(last: Ints, partitions: Iterable[Ints], first: Ints | None = None) -> list[Lettering]:
    """A lettering for each partition of a run that ends on the letters `last`, and may start from the letters `first`.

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
    """Each node's letter."""
    lookup = np.zeros(max(lettering) + 1, dtype=np.int32)
    lookup[list(lettering)] = list(lettering.values())
    return lookup[partition]


def spare_letters(letterings: Sequence[Lettering]) -> list[int]:
    """For each partition of a run, the letter that a new community would get: if it is free, the next to appear."""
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
