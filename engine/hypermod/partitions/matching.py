"""Matches the communities of one partition to those of another."""

import numpy as np

from hypermod.support.arrays import Ints


def match_by_overlap(old: Ints, new: Ints) -> dict[int, int]:
    """Map each new community to an old one, pairing the largest overlaps first. Some may stay unmatched.

    So in a split or a merge the larger side keeps the number. Greedy pairing needs no table of all pairs, which
    an optimal assignment would.
    """
    pairs, overlaps = np.unique(old.astype(np.int64) << 32 | new, return_counts=True)
    found: dict[int, int] = {}
    taken = set()
    for pair in pairs[np.argsort(-overlaps, kind="stable")].tolist():
        before, after = divmod(pair, 2**32)
        if after not in found and before not in taken:
            found[after] = before
            taken.add(before)
    return found


def numbered_like(old: Ints, new: Ints) -> Ints:
    """Renumber the new partition to match the old one. Unmatched communities get the lowest free numbers."""
    numbers = np.full(int(new.max()) + 1, -1, dtype=np.int32)
    matched = match_by_overlap(old, new)
    numbers[list(matched)] = list(matched.values())
    fresh = np.flatnonzero(numbers < 0)
    numbers[fresh] = np.setdiff1d(np.arange(len(numbers)), numbers)[: len(fresh)]
    return numbers[new]
