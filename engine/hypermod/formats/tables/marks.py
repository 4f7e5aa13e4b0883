"""The cells of a matrix: numbers, and the marks of an attendance sheet."""

import numpy as np

from hypermod._internal.arrays import Floats
from hypermod.formats.tables.numbers import numbers_of

_BLANK = ("", "-", "–", ".", "na", "n/a", "nan")
# Present, then absent. A sheet keeps to one of these, which tells it from a list of people named a, x and y.
VOCABULARIES = (
    (("1", "1.0", "1,0", "1.00", "1.000000000000000000e+00"), ("0", "0.0", "0,0", "0.00", "0.000000000000000000e+00")),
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
    return text.lower() in present + absent + _BLANK


def mark_values(texts: list[str], decimal: str | None = None) -> Floats:
    """Each cell's number: 1 for present, 0 for absent or blank, and NaN for anything else."""
    marks = np.array([_VALUES.get(text.lower(), np.nan) for text in texts])
    others = np.flatnonzero(np.isnan(marks))
    marks[others] = numbers_of([texts[index] for index in others.tolist()], decimal)
    return marks
