"""Names the files inside a saved file's zip, so that nothing is written twice."""

from collections import Counter
from collections.abc import Callable, Hashable


class Members:
    """Each data set, analysis and draft is written once, however many bookmarks or later manifests refer to it."""

    def __init__(self, put: Callable[[str, str], object]) -> None:
        self.put = put  # takes a member's name and its text
        self._stems: dict[Hashable, str] = {}
        self._counts: Counter[str] = Counter()
        self._needs: dict[Hashable, list[Hashable]] = {}  # the members that each refers to
        self._used: list[Hashable] = []

    def once(self, key: Hashable, kind: str, write: Callable[[str], None]) -> str:
        """Return the name of the JSON file for this key. If the key is new, first call `write` with the name's stem."""
        if key not in self._stems:
            self._counts[kind] += 1
            stem = f"{kind}-{self._counts[kind]}"
            first = len(self._used)
            write(stem)
            self._stems[key] = stem
            self._needs[key] = self._used[first:]
        self._used += [key, *self._needs[key]]
        return f"{self._stems[key]}.json"

    def sweep(self) -> set[str]:
        """Forget the files that were not asked for since the last sweep, and return the stems of the others."""
        self._stems = {key: self._stems[key] for key in self._used}
        self._needs = {key: self._needs[key] for key in self._used}
        self._used = []
        return set(self._stems.values())
