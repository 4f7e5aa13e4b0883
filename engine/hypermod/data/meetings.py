"""Meetings: every occasion on which a group came together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hypermod.errors import InputError
from hypermod.support.arrays import Flags, Floats, Ragged, offsets_of, run_starts
from hypermod.support.text import as_text, is_missing, natural_order


@dataclass(frozen=True)
class Meetings:
    ids: Sequence[str]
    groups: Ragged  # a row per meeting, of indices into `ids`
    times: Floats | None = None  # seconds
    weights: Floats | None = None  # 1 each if not given
    from_contacts: bool = False  # the groups are the maximal cliques of each time

    @classmethod
    def from_groups(
        cls,
        groups: Iterable[Iterable[object]],
        times: Iterable[float] | None = None,
        weights: Iterable[float] | None = None,
    ) -> "Meetings":
        index: dict[str, int] = {}
        sizes = []
        members = []
        for number, group in enumerate(groups, 1):
            if isinstance(group, str | bytes) or not isinstance(group, Iterable):
                raise InputError(f"Group {number} is {group!r}, not a list of members.")
            people = list(group)
            if any(map(is_missing, people)):
                raise InputError(f"Group {number} has a member without an id: {people!r}.")
            members += [index.setdefault(as_text(person), len(index)) for person in people]
            sizes.append(len(people))
        ragged = Ragged(offsets_of(sizes), np.array(members, dtype=np.int32))
        meetings = cls(
            list(index),
            ragged,
            _numbers_per_group(times, "time", ragged),
            _numbers_per_group(weights, "weight", ragged),
        )
        if meetings.weights is not None and (meetings.weights <= 0).any():
            raise InputError("Every weight must be above 0.")
        return meetings

    def keep(self, which: Flags) -> "Meetings":
        return replace(
            self,
            groups=self.groups.keep_rows(which),
            times=None if self.times is None else self.times[which],
            weights=None if self.weights is None else self.weights[which],
        )

    def tidied(self) -> "Meetings":
        """Drop groups of fewer than two distinct members and ids that are unused, and sort the ids and the members."""
        groups = _sorted_sets(self.groups)
        large = groups.sizes >= 2
        kept = replace(self, groups=groups)
        if not large.all():
            kept = kept.keep(large)
        present = np.zeros(len(self.ids), dtype=bool)
        present[kept.groups.values] = True
        used = natural_order(self.ids, np.flatnonzero(present).tolist())
        rank = np.zeros(len(self.ids), dtype=np.int32)
        rank[used] = np.arange(len(used))
        ranked = Ragged(kept.groups.offsets, rank[kept.groups.values])
        return replace(kept, ids=tuple(self.ids[index] for index in used), groups=_sorted_sets(ranked))


def _sorted_sets(groups: Ragged) -> Ragged:
    """Sort the members of each row, and remove those that are repeated."""
    keys = groups.owners().astype(np.int64)
    keys <<= 32  # one sort of packed keys is several times as fast as a sort by two
    keys |= groups.values
    keys.sort(kind="stable")  # this kind is the quickest where the keys are nearly in order
    ordered = Ragged(groups.offsets, keys.astype(np.int32))
    first = run_starts(keys)
    return ordered if first.all() else ordered.keep_values(first)


def _numbers_per_group(values: Iterable[float] | None, name: str, groups: Ragged) -> Floats | None:
    if values is None:
        return None
    try:
        numbers = np.array(list(values), dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"Every {name} must be a number: {error}.") from None
    if numbers.shape != (groups.height,) or not np.isfinite(numbers).all():
        raise InputError(f"Give one finite {name} for each of the {groups.height} groups.")
    return numbers
