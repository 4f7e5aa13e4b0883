"""Finding the people whom a piece of text mentions by id or by name."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

EMAIL = re.compile(r"[^\s@,;<>()]+@[^\s@,;<>()]+")
# A date, a decimal or a negative number is one word, so that its digits are not taken for ids.
_WORD = re.compile(r"\d+(?:[-/:.]\d+)+(?![^\W_])|(?<![\w-])-\d+|[^\W_]+")
_PADDING = re.compile(r"(?<![\d.])0+(?=\d)|\.0+$")
_SPACE_BEFORE_NUMBER = re.compile(r"(?<=\D) (?=\d)")
SHORTEST_DISTINCTIVE = 3  # characters; shorter ids, such as 7 or 1A, are everyday category codes too


def canonical(word: str) -> str:
    """Return a word without the differences of case and padding that spreadsheets and typists introduce.

    >>> canonical("KID007"), canonical("1521.0"), canonical("100")
    ('kid7', '1521', '100')
    """
    return _PADDING.sub("", unicodedata.normalize("NFKC", word).casefold())


def words_of(text: str) -> list[str]:
    """Split text into canonical words."""
    return [canonical(word) for word in _WORD.findall(unicodedata.normalize("NFKC", text))]


class Mentions(NamedTuple):
    """The people whom one piece of text mentions."""

    people: list[str]  # their ids
    other_words: int  # how many words are nobody's id or name
    is_distinctive: bool  # whether a match is too unusual to be a coincidence


class PeopleIndex:
    """A look-up of people by id or full name, whatever the case, padding or punctuation."""

    def __init__(self, ids: Sequence[str], names: Mapping[str, str]) -> None:
        self._ids = frozenset(ids)
        self._people: dict[str, set[str]] = {}
        self._most_words = 1
        for node, text in (*zip(ids, ids, strict=True), *names.items()):
            words = words_of(text)
            self._people.setdefault(_key(words), set()).add(node)
            self._most_words = max(self._most_words, len(words))
        numbers = [float(key) for key in self._people if key.isdecimal()]
        # Where people are simply numbered from 1, almost any small number is also somebody's id.
        self._is_numbered = max(numbers, default=0) <= 2 * len(numbers)

    def find(self, text: str) -> Mentions:
        """Return the people in a text. A spelling that fits several people counts as distinctive, but as nobody."""
        words = words_of(text)
        if text in self._ids:
            return Mentions([text], 0, self._is_distinctive(_key(words) or text))
        people: list[str] = []
        other_words = 0
        is_distinctive = False
        start = 0
        while start < len(words):
            end = self._end_of_longest_match(words, start)
            if end is None:
                other_words += 1
                start += 1
                continue
            key = _key(words[start:end])
            if len(self._people[key]) == 1:
                people.extend(self._people[key])
            is_distinctive |= self._is_distinctive(key)
            start = end
        return Mentions(people, other_words, is_distinctive)

    def _end_of_longest_match(self, words: list[str], start: int) -> int | None:
        last = min(start + self._most_words + 1, len(words))  # one more, since "kid 7" can stand for kid7
        return next((end for end in range(last, start, -1) if _key(words[start:end]) in self._people), None)

    def _is_distinctive(self, key: str) -> bool:
        if key.isdecimal() and self._is_numbered:
            return False
        return len(key) >= SHORTEST_DISTINCTIVE or not key.isascii()


def _key(words: Sequence[str]) -> str:
    return _SPACE_BEFORE_NUMBER.sub("", " ".join(words))
