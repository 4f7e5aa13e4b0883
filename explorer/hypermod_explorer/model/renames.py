"""The names that the user has given to communities."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from hypermod import InputError
from hypermod.support.text import printable, tidy
from hypermod_explorer.model.store import Dataset

LONGEST_NAME = 60  # characters
NamesByMembers = Mapping[frozenset[str], str]


@dataclass(frozen=True)
class Renames:
    """A name belongs to exactly one set of people in one data set, so no change of settings can hand it to others."""

    by_origin: Mapping[Hashable, NamesByMembers] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any(self.by_origin.values())

    def __or__(self, other: "Renames") -> "Renames":
        origins = {*self.by_origin, *other.by_origin}
        return Renames({one: {**self.by_origin.get(one, {}), **other.by_origin.get(one, {})} for one in origins})

    def of(self, dataset: Dataset) -> NamesByMembers:
        return self.by_origin.get(dataset.origin, {})

    def with_name(self, dataset: Dataset, members: Iterable[str], name: str) -> "Renames":
        """Return a copy in which these people have this name. An empty name removes the old one."""
        return self.with_name_at(dataset.origin, members, name)

    def with_name_at(self, origin: Hashable, members: Iterable[str], name: str) -> "Renames":
        name = " ".join(printable(tidy(name)).split())
        if len(name) > LONGEST_NAME:
            raise InputError(f"A community's name can have {LONGEST_NAME} characters, and this one has {len(name):,}.")
        names = {**self.by_origin.get(origin, {}), frozenset(members): name}
        return Renames({**self.by_origin, origin: {people: one for people, one in names.items() if one}})
