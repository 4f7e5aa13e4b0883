"""Reads the cells of a matrix, which are numbers or the marks of an attendance sheet."""

import re

import numpy as np

from hypermod.formats.tables.numbers import numbers_of
from hypermod.support.arrays import Floats

_ZERO_OR_ONE = re.compile(r"[01]([.,]0+)?([eE]\+0+)?")
_BLANK = ("", "-", "–", ".", "na", "n/a", "nan")
# Present, then absent. A sheet keeps to one of these, which tells it from a list of people named a, x and y.
VOCABULARIES = (
    (("1",), ("0",)),
    (("x", "×", "✓", "✔", "√", "*", "+"), ("0", "✗", "✘")),
    (("yes", "y", "oui", "ja"), ("no", "n", "non", "nein")),
    (("true", "t", "vrai", "wahr"), ("false", "f", "faux", "falsch")),
    (("present", "p", "late", "l"), ("absent", "a", "excused", "e")),
)
_VALUES = (
    dict.fromkeys(_BLANK, 0.0)
    | {mark: 1.0 for present, _ in VOCABULARIES for mark in present}
    | {mark: 0.0 for _, absent in VOCABULARIES for mark in absent}
)


def is_mark(text: str, vocabulary: tuple[tuple[str, ...], tuple[str, ...]]) -> bool:
    present, absent = vocabulary
    return _plain(text) in present + absent + _BLANK


def are_marks(texts: list[str]) -> bool:
    return any(all(is_mark(text, vocabulary) for text in texts) for vocabulary in VOCABULARIES)


def _plain(text: str) -> str:
    return text[0] if _ZERO_OR_ONE.fullmatch(text) else text.lower()


def mark_values(texts: list[str], decimal: str | None = None) -> Floats:
    """Return each cell's number: its own, 1 for present, 0 for absent or blank, or else NaN."""
    marks = np.array([_VALUES.get(_plain(text), np.nan) for text in texts])
    others = np.flatnonzero(np.isnan(marks))
    marks[others] = numbers_of([texts[index] for index in others.tolist()], decimal)
    return marks
