"""Naming the members of a saved file, so that nothing is written twice."""

from collections import Counter
from collections.abc import Callable, Hashable


class Members:
    """Each data set, analysis and draft is written once, however many bookmarks or later manifests refer to it."""

    def __init__(self, put: Callable[[str, str], object]) -> None:
        self.put = put  # takes a member's name and its text
        self._stems: dict[Hashable, str] = {}
        self._counts: Counter[str] = Counter()
        self._used: set[Hashable] = set()

    def once(self, key: Hashable, kind: str, write: Callable[[str], None]) -> str:
        """The name of its JSON. If it is new, `write` is called with that name less its extension."""
        if key not in self._stems:
            self._counts[kind] += 1
            stem = f"{kind}-{self._counts[kind]}"
            write(stem)
            self._stems[key] = stem
        self._used.add(key)
        return f"{self._stems[key]}.json"

    def sweep(self) -> set[str]:
        """Forget what has not been asked for since the last sweep, and give the stems of the rest."""
        self._stems = {key: self._stems[key] for key in self._used}
        self._used = set()
        return set(self._stems.values())
