"""Recognises the labels that mean "unknown", and the columns that only number the people."""

from collections.abc import Collection

import numpy as np

from hypermod.formats.log import ReadLog
from hypermod.formats.tables.comments import SPREADSHEET_ERROR
from hypermod.formats.tables.table import EMPTY, Table
from hypermod.support.arrays import Ints

# "None" may be an answer, "-" a sign, and "Na" or "Nan" a name, so those are kept.
_UNKNOWN_MARKS = frozenset("NA na N/A n/a N/a N.A. n.a. <NA> NaN nan NAN NULL null ?".split())
_FEWEST_COUNTED = 5  # fewer people may each have a class number of their own by chance


def means_unknown(label: str, log: ReadLog) -> bool:
    """Tell whether a label is a mark for a missing value, such as R's NA, and if so note that."""
    if label not in _UNKNOWN_MARKS and not SPREADSHEET_ERROR.fullmatch(label):
        return False
    note = f"Labels written as {label} count as unknown."
    if note not in log.notes:
        log.notes.append(note)
    return True


def known_labels(table: Table, codes: Ints, log: ReadLog) -> Ints:
    """Return the codes of some label cells, with those that mean unknown made empty."""
    texts, places = table.distinct(codes)
    unknown = np.array([means_unknown(text, log) for text in texts], dtype=bool)
    return np.where(unknown[places], EMPTY, codes) if unknown.any() else codes


def is_row_counter(values: Collection[str]) -> bool:
    """Tell whether a label column gives each person a whole number of their own, and so classes nobody."""
    return len(values) >= _FEWEST_COUNTED and all(map(str.isdecimal, values)) and len(set(values)) == len(values)
