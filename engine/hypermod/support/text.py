"""Sorts ids, and writes counts and lists in words."""

import re
import unicodedata
from collections.abc import Sequence

_DIGITS = re.compile(r"([0-9]+)")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLURALS = {"person": "people", "community": "communities"}


def natural_key(text: str) -> tuple[list[tuple[int, str]], str]:
    """Return a key that sorts 2 before 10, and "a2" before "a10". Numbers of any length work."""
    parts = _DIGITS.split(text)
    parts[1::2] = (digits.lstrip("0") for digits in parts[1::2])
    return [(len(part) if place % 2 else 0, part) for place, part in enumerate(parts)], text


def natural_order(texts: Sequence[str], places: list[int]) -> list[int]:
    """Sort indices into `texts` by `natural_key`, with a fast path for plain numbers, the usual ids of large data."""
    joined = "".join([texts[place] for place in places])
    if (
        joined.isascii()
        and joined.isdigit()
        and all(texts[place][:1] != "0" or texts[place] == "0" for place in places)
    ):
        return sorted(places, key=lambda place: (len(texts[place]), texts[place]))
    return sorted(places, key=lambda place: natural_key(texts[place]))


def as_text(value: object) -> str:
    """Return an id or a label as text. A whole float loses its ".0", which came only from a table's number type."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def tidy(text: str) -> str:
    """Remove invisible differences from text: outer spaces, no-break spaces, and the two ways to encode é."""
    return (text if text.isascii() else unicodedata.normalize("NFC", text).replace("\xa0", " ")).strip()


def printable(text: str) -> str:
    """Replace the characters that XML cannot hold, or that would control a terminal."""
    return _UNPRINTABLE.sub("\ufffd", text)


def is_missing(value: object) -> bool:
    """Return whether a value is missing: None, empty text, NaN, or pandas' NA or NaT."""
    if isinstance(value, str):
        return not value
    return value is None or type(value).__name__ in ("NAType", "NaTType") or bool(value != value)


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, in the singular or the plural.

    >>> counted(1, "person"), counted(4600, "group")
    ('1 person', '4,600 groups')
    """
    return f"{count:,} {noun if count == 1 else _PLURALS.get(noun, noun + 's')}"


def listed(items: Sequence[object], most: int = 6) -> str:
    """Join items with commas and "and". Past `most` items, the rest are counted.

    >>> listed([5, 8]), listed(range(9), most=3)
    ('5 and 8', '0, 1 and 7 others')
    """
    words = [shortened(str(item)) for item in items[:most]]
    if len(items) > most:
        words[-1] = f"{len(items) - most + 1:,} others"
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def label_in_words(column: str, value: str) -> str:
    """Write a label for a sentence. A number gets its column's name before it, so that nobody takes it for a count.

    >>> label_in_words("class", "17"), label_in_words("class", "3B")
    ('class 17', '3B')
    """
    return shortened(value) if any(map(str.isalpha, value)) else f"{shortened(column, 30)} {shortened(value)}"


def shortened(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
