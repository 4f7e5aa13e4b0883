"""Taking people's ids and names out of what the user has typed."""

import re
from collections.abc import Iterable

_WORD = re.compile(r"\w+")
# A group size or a decimal is nobody, although a number can be an id.
_PART = re.compile(r"(?P<kept>groups of \d+\b|\bk ?= ?\d+\b|\b\d+\.\d+\b)|\w+")
_GAP = "…"


class Redactor:
    """It leaves gaps and not pseudonyms, since a word that is easily guessed would give its pseudonym away."""

    def __init__(self, names: Iterable[str]) -> None:
        self._words = {word for name in names for word in _WORD.findall(name.casefold())}
        self._unspaced = [word for word in self._words if not word.isascii() and word.upper() == word]  # as in Chinese
        self.has_changed_any = False

    def redacted(self, text: str) -> str:
        changed = _PART.sub(self._replacement, text)
        self.has_changed_any |= changed != text
        return changed

    def _replacement(self, match: re.Match[str]) -> str:
        word = match[0].casefold()
        is_name = word in self._words or any(name in word for name in self._unspaced)
        return _GAP if is_name and not match["kept"] else match[0]
