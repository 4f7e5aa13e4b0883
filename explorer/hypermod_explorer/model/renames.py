"""The names that the user has given to communities and to periods."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from hypermod import InputError
from hypermod.support.text import printable, tidy
from hypermod_explorer.model.store import Dataset

LONGEST_NAME = 60  # characters
NamesByMembers = Mapping[frozenset[str], str]
NamesByTimes = Mapping[tuple[float, float], str]  # by a period's start and end
Key = TypeVar("Key")


@dataclass(frozen=True)
class Renames:
    """A name belongs to exactly one set of people, or one range of time, in one data set.

    So no change of settings can hand it to others.
    """

    by_origin: Mapping[Hashable, NamesByMembers] = field(default_factory=dict)
    periods_by_origin: Mapping[Hashable, NamesByTimes] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any(self.by_origin.values()) or any(self.periods_by_origin.values())

    def __or__(self, other: "Renames") -> "Renames":
        return Renames(
            _merged(self.by_origin, other.by_origin), _merged(self.periods_by_origin, other.periods_by_origin)
        )

    def of(self, dataset: Dataset) -> NamesByMembers:
        return self.by_origin.get(dataset.origin, {})

    def period_names(self, dataset: Dataset) -> NamesByTimes:
        return self.periods_by_origin.get(dataset.origin, {})

    def with_name(self, dataset: Dataset, members: Iterable[str], name: str) -> "Renames":
        """Return a copy in which these people have this name. An empty name removes the old one."""
        return self.with_name_at(dataset.origin, members, name)

    def with_name_at(self, origin: Hashable, members: Iterable[str], name: str) -> "Renames":
        names = _with(self.by_origin.get(origin, {}), frozenset(members), name, "community")
        return replace(self, by_origin={**self.by_origin, origin: names})

    def with_period_name(self, origin: Hashable, times: tuple[float, float], name: str) -> "Renames":
        """Return a copy in which the period with this start and end has this name. An empty name removes the old."""
        names = _with(self.periods_by_origin.get(origin, {}), times, name, "period")
        return replace(self, periods_by_origin={**self.periods_by_origin, origin: names})


def _with(names: Mapping[Key, str], key: Key, name: str, what: str) -> dict[Key, str]:
    name = " ".join(printable(tidy(name)).split())
    if len(name) > LONGEST_NAME:
        raise InputError(f"A {what}'s name can have {LONGEST_NAME} characters, and this one has {len(name):,}.")
    return {named: text for named, text in {**names, key: name}.items() if text}


def _merged(
    first: Mapping[Hashable, Mapping[Key, str]], second: Mapping[Hashable, Mapping[Key, str]]
) -> dict[Hashable, dict[Key, str]]:
    return {origin: {**first.get(origin, {}), **second.get(origin, {})} for origin in {*first, *second}}
