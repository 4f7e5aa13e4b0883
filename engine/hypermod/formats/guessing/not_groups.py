"""A group list needs evidence too: its cells must look like people, and its rows like groups."""

import numpy as np

from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.table import EMPTY, FRACTION, Table
from hypermod.formats.tables.times import is_written_time

_SAMPLE = 2000  # rows
_ENOUGH_ROWS = 4
_AS_GROUPS = Alternative("Each row is a group", {"format": "groups"})


def check_groups(table: Table, log: ReadLog) -> None:
    top = table.between(0, min(len(table), _SAMPLE))
    if len(top) < _ENOUGH_ROWS:
        return
    objection = _objection(top)
    if objection:
        why = f"{objection}, so it does not seem to list groups. Name its columns, or have each row read as a group"
        raise log.unclear(table.name, why, _AS_GROUPS)
    if _has_own_kinds(top):
        log.warnings.append(
            f"No value of {table.name} is in two of its columns, so they may be attributes and not members. "
            f"Each row was read as a group. {log.offer(_AS_GROUPS)}"
        )


def _objection(top: Table) -> str | None:
    filled = top.rows.keep_values(top.rows.values != EMPTY)
    texts, places = top.distinct(filled.values)
    fractions = np.array([bool(FRACTION.fullmatch(text)) for text in texts])[places]
    if fractions.mean() >= 0.3 and top.sizes.min() == top.longest:
        return "it holds measurements"
    times = np.array([is_written_time(text) for text in texts])[places]
    if times.sum() >= 0.8 * len(top):
        return "its rows hold dates or times"
    # Padding is repeated too, but only at the end of a row.
    owners = filled.owners()
    inner = filled.values != filled.values[filled.offsets[1:] - 1][owners]
    pairs, counts = np.unique(owners[inner].astype(np.int64) << 32 | filled.values[inner], return_counts=True)
    if len(np.unique(pairs[counts > 1] >> 32)) >= 0.5 * len(top):
        return "most of its rows have some value twice"
    return None


def _has_own_kinds(top: Table) -> bool:
    """Whether each column has values of its own, and one has few, as in a table of name, class and gender."""
    if top.sizes.min() < top.longest or not 3 <= top.longest <= 100 or len(top) < 2 * _ENOUGH_ROWS:
        return False
    counts = [len(np.unique(top.column(index))) for index in range(top.longest)]
    return sum(counts) == len(np.unique(top.rows.values)) and min(counts) <= len(top) / 2
