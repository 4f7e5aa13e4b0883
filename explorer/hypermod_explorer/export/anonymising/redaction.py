"""Taking people's ids, names and e-mail addresses out of titles and notes."""

import re
from collections.abc import Iterable

from hypermod_explorer.export.anonymising.mentions import EMAIL, canonical

_WORD = re.compile(r"[^\W_]+")
# A number can be an id, but not where it is plainly a size, a day, a time, a score or a count.
_QUANTITY = (
    r"\b(?:groups of|day|year|grade|class|step|k ?=) ?\d{1,2}\b|\b\d+[.:]\d+\b"
    r"|\b\d+(?:%| (?:communities|classes|people|groups)\b)"
)
_PART = re.compile(rf"(?P<email>{EMAIL.pattern})|(?P<quantity>{_QUANTITY})|{_WORD.pattern}", re.IGNORECASE)
_GAP = "…"


class Redactor:
    """Replaces each word of the given ids and names with a gap.

    It does not insert pseudonyms, because a word that is easy to guess would give its pseudonym away.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._words = {canonical(word) for name in names for word in _WORD.findall(name)}
        # Scripts without case, such as Chinese, put no spaces between words, so a name can lie inside a longer run.
        self._unspaced = [word for word in self._words if not word.isascii() and word.upper() == word]
        self.has_changed_any = False

    def redacted(self, text: str, shortest: int = 1) -> str:
        """Return the text with gaps. Latin words and numbers of fewer than `shortest` characters stay."""

        def replacement(match: re.Match[str]) -> str:
            if match["quantity"] or (len(match[0]) < shortest and match[0].isascii()):
                return match[0]
            word = canonical(match[0])
            is_name = word in self._words or any(name in word for name in self._unspaced)
            return _GAP if is_name or match["email"] else match[0]

        changed = _PART.sub(replacement, text)
        self.has_changed_any |= changed != text
        return changed
