"""Reads nomination sheets and adjacency lists: a person a row, followed by the people whom that person names."""

from collections import Counter

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.formats.guessing.nominations import nominees_in
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.fillers import fillers_of_nominations
from hypermod.formats.readers.own_labels import read_own_labels
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import EMPTY, FRACTION, whole
from hypermod.support.arrays import Ragged


def read_nominations(layout: TableLayout, log: ReadLog) -> Meetings:
    table = layout.body
    key = layout.use("person") or 0
    table.refuse(table.column(key) == EMPTY, "the id of the person who names the others is missing")
    ids, choosers, nominees = _numbered(table.texts(key), _nominees(layout))
    read_own_labels(layout, ids, np.array([choosers]), log)
    nominations = Counter((one, other) for one, others in zip(choosers, nominees, strict=True) for other in others)
    limits.check(nominations.total(), limits.ROWS, "nominations", table.name)
    nobody = fillers_of_nominations(ids, np.isin(np.arange(len(ids)), choosers), log)
    ties: dict[tuple[int, int], int] = {}
    for (one, other), count in nominations.items():
        if nobody[one] or nobody[other]:
            log.set_aside("cells that stand for nobody", count)
        elif one == other:
            log.set_aside("self-contacts", count)
        else:
            ties[min(one, other), max(one, other)] = max(count, nominations[other, one])
    log.notes.append("Each person is paired with those whom they name. Two who name each other count as one pair.")
    pairs = np.repeat(np.array(list(ties), dtype=np.int32).reshape(-1, 2), list(ties.values()), axis=0)
    places = np.cumsum(~nobody, dtype=np.int32) - 1
    people = [one for one, is_nobody in zip(ids, nobody.tolist(), strict=True) if not is_nobody]
    return Meetings(people, Ragged.from_matrix(places[pairs]), None)


def _nominees(layout: TableLayout) -> list[list[str]]:
    """Return the people whom each row names. A last role of "nominee" stands for all the columns from there on."""
    table = layout.body
    roles = layout.roles or []
    columns = layout.use_all("nominee")
    if roles[-1] != "nominee" or table.longest <= len(roles):
        return nominees_in(table, columns)
    layout.used.update(range(len(roles), table.longest))
    wanted = {*columns, *range(len(roles), table.longest)}
    rows = map(table.row, range(len(table)))
    return [[cell for column, cell in enumerate(row) if cell and column in wanted] for row in rows]


def _numbered(choosers: list[str], nominees: list[list[str]]) -> tuple[list[str], list[int], list[list[int]]]:
    """Return the ids, and both lists as indices into them. A spreadsheet's 4.0 is 4, unless ids such as 1.5 occur."""
    spellings = dict.fromkeys([*choosers, *(one for row in nominees for one in row)])
    has_fractions = any(map(FRACTION.fullmatch, spellings))
    ids: dict[str, int] = {}
    place = {text: ids.setdefault(text if has_fractions else whole(text), len(ids)) for text in spellings}
    return list(ids), [place[one] for one in choosers], [[place[one] for one in row] for row in nominees]
