"""Gives the communities of a partition the letters that the same people have elsewhere."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from hypermod.support.arrays import Flags, Ints
from hypermod_explorer.model.letters import Lettering, child_letters, lettered

LetterOf = Mapping[str, int]  # a person's id → the letter of their community
Rule = Callable[[Ints, Ints, Ints], Flags]  # of the people whom two sets share, and the size of each set
_SAME_FROM = 2 / 3  # Jaccard index; a class with a few strays passes, and a class against its year does not


def are_the_same(shared: Ints, first: Ints, second: Ints) -> Flags:
    """Return whether two sets are the same people, but for a few."""
    return np.asarray(shared >= _SAME_FROM * (first + second - shared))


def are_related(shared: Ints, first: Ints, second: Ints) -> Flags:
    """Return whether at least half of one set lies in the other."""
    return np.asarray(2 * shared >= np.minimum(first, second))


class Matching:
    """The letters of one partition, which are handed out in rounds. No letter is given twice."""

    def __init__(self, people: Sequence[str], membership: Ints) -> None:
        self._people = people
        self._membership = membership
        self._sizes = np.bincount(membership)
        self.lettering: Lettering = {}

    @property
    def is_complete(self) -> bool:
        """Return whether every community of two or more people has its letter."""
        return all(self._sizes[community] == 1 for community in self._unlettered())

    def take_from(self, others: Iterable[LetterOf], rule: Rule) -> None:
        """Take letters from the communities of other partitions that pass the rule, the most similar first.

        Only people who are in both partitions count, so that a class with absentees is still that class.
        """
        candidates = [candidate for other in others for candidate in self._candidates(other, rule)]
        taken = set(self.lettering.values())
        for _, community, number in sorted(candidates, key=lambda candidate: -candidate[0]):
            if community not in self.lettering and number not in taken:
                self.lettering[community] = number
                taken.add(number)

    def name_after(self, parents: Ints, reserved: set[int]) -> None:
        """Name the rest after their parents, such as B1 and B2. `parents` has each person's letter one level up."""
        parent_of = np.zeros(len(self._sizes), dtype=np.int32)
        parent_of[self._membership] = parents
        children = dict(zip(*(part.tolist() for part in np.unique(parent_of, return_counts=True)), strict=True))
        taken = set(self.lettering.values())
        for community in self._unlettered():
            parent = int(parent_of[community])
            own = [parent] if children[parent] == 1 else []  # an only child is the same people as its parent
            unreserved = (number for number in child_letters(parent) if number not in reserved)
            number = next((number for number in (*own, *unreserved) if number not in taken), None)
            if number is not None:
                self.lettering[community] = number
                taken.add(number)

    def finished(self, reserved: set[int]) -> Ints:
        """Give the rest the first letters that are not reserved, and return each person's letter."""
        taken = reserved | set(self.lettering.values())
        spare = (number for number in count() if number not in taken)
        self.lettering.update(zip(self._unlettered(), spare, strict=False))
        return lettered(self._membership, self.lettering)

    def _unlettered(self) -> list[int]:
        return [community for community in range(len(self._sizes)) if community not in self.lettering]

    def _candidates(self, other: LetterOf, rule: Rule) -> Iterator[tuple[float, int, int]]:
        """Return the Jaccard index, the community and the letter of each pair that passes the rule."""
        theirs = np.array([other.get(person, -1) for person in self._people], dtype=np.int64)
        own, theirs = self._membership[theirs >= 0], theirs[theirs >= 0]
        letters, places, their_sizes = np.unique(theirs, return_inverse=True, return_counts=True)
        pairs, shared = np.unique(own.astype(np.int64) << 32 | places, return_counts=True)
        communities, places = np.divmod(pairs, 2**32)
        sizes = np.bincount(own)[communities], their_sizes[places]
        passes = rule(shared, *sizes) & (shared > 1)  # one person in common says nothing
        similarity = shared / (sizes[0] + sizes[1] - shared)
        return zip(
            similarity[passes].tolist(), communities[passes].tolist(), letters[places[passes]].tolist(), strict=True
        )
