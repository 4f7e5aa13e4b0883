"""How far two results agree over the people whom they share, and who differs between them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import coo_array, eye_array, hstack
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from hypermod import Result
from hypermod.partitions.agreement import adjusted_rand_index
from hypermod_explorer.scene.steps.captions import decimals

ALIKE = 0.9  # the least ARI that is called a repeat; in a school, a few pupils in other communities cost 0.05
_PARTLY_ALIKE = 0.5  # at this ARI, about half of the pairs that are together in one result are so in the other
_FEWEST_PEOPLE = 3  # two people are a single pair, so their ARI says nothing


@dataclass(frozen=True)
class Agreement:
    ari: float | None  # None if too few people are in both
    both: int
    only_first: list[str]
    only_second: list[str]
    changed: list[str]  # the people who changed company

    @property
    def written(self) -> str:
        """Return the ARI to two places. It is written as 1.00 only if the partitions are equal."""
        if self.ari is None:
            return ""
        return decimals(self.ari if self.ari == 1 else min(self.ari, 0.99), 2)

    @property
    def row(self) -> dict[str, Any]:
        return {
            "ari": np.nan if self.ari is None else self.ari,
            "in_both": self.both,
            "only_in_first": len(self.only_first),
            "only_in_second": len(self.only_second),
            "changed_company": len(self.changed),
        }


def agreement_of(first: Sequence[Result], second: Sequence[Result]) -> Agreement:
    """Compare two sets of results, each with one result for each component.

    Those who changed company are the fewest people who must move to turn one partition into the other.
    """
    before, after = _community_by_person(first), _community_by_person(second)
    shared = {person: (before[person], after[person]) for person in before if person in after}
    matches = _best_matches(Counter(shared.values())) if shared else set()
    return Agreement(
        ari=adjusted_rand_index(*np.array(list(shared.values())).T) if len(shared) >= _FEWEST_PEOPLE else None,
        both=len(shared),
        only_first=[person for person in before if person not in after],
        only_second=[person for person in after if person not in before],
        changed=[person for person, communities in shared.items() if communities not in matches],
    )


def verdict(first: str, second: str, agreement: Agreement) -> str:
    """Return a heading such as "Day 2 repeats day 1: ARI 0.96.", given what the two results are called."""
    subject = second if second.startswith(("k =", "γ")) else second[0].upper() + second[1:]
    if agreement.ari is None:
        return f"{subject} and {first} have too few people in common to be compared."
    verb = (
        "repeats" if agreement.ari >= ALIKE else "partly repeats" if agreement.ari >= _PARTLY_ALIKE else "differs from"
    )
    return f"{subject} {verb} {first}: ARI {agreement.written}."


def _best_matches(overlaps: Counter[tuple[int, int]]) -> set[tuple[int, int]]:
    """Pair the communities of two partitions, one to one, so that the pairs share as many people as possible."""
    rows, columns = np.array(list(overlaps)).T
    shape = (rows.max() + 1, columns.max() + 1)
    # The solver must match every row and ignores zeros, so each row gets a spare column, and every weight 1 more.
    weights = coo_array((np.array(list(overlaps.values())) + 1.0, (rows, columns)), shape)
    with_spares = hstack([weights, eye_array(shape[0])], format="csr")
    matched_rows, matched_columns = min_weight_full_bipartite_matching(with_spares, maximize=True)
    return set(zip(matched_rows.tolist(), matched_columns.tolist(), strict=True))


def _community_by_person(results: Sequence[Result]) -> dict[str, int]:
    communities = (members for result in results for members in result.communities)
    return {person: number for number, members in enumerate(communities) for person in members}
