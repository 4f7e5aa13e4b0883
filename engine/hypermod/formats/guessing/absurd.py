"""Doubts a result that no study would give, since it suggests that a column has the wrong role."""

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.formats.guessing.columns import columns_of, evident_people
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.marks import are_marks, mark_values
from hypermod.formats.tables.table import pair_codes
from hypermod.support.text import listed

_MOST_COLUMNS = 50
_MEETINGS_TRIED = 20_000  # are enough to show that groups differ
_MOST_LEVELS = 11  # a rating from 0 to 10 is the finest that says "no tie" with a 0
_LINKED_SHARE = 0.9  # of all pairs; a survey of every pair may lack the rows of a few absent people
_SMALLEST_CLIQUE = 3  # two people are always linked to each other
_ROWS_OF_ONE_PERSON = 8  # in fewer rows, one person may be in all by chance
_ROWS_OF_STRANGERS = 12  # in fewer rows, nobody need come twice
_STRANGER_SHARE = 0.75  # of a row counter's numbers are nobody's id; in a tree, about half of the nodes are leaves
_FEWEST_MEMBERS = 5  # a column with fewer values is a label


def doubt_absurd_result(layout: TableLayout, meetings: Meetings, log: ReadLog) -> None:
    """Warn about a table of pairs, contacts or members whose roles were not given by the user."""
    if layout.from_network or log.options.columns or layout.format not in ("pairs", "contacts", "membership"):
        return
    unused = [column for column in range(min(len(layout.roles or ()), _MOST_COLUMNS)) if column not in layout.used]
    marks = [column for column in unused if _may_mark_ties(layout, column)]
    if marks and _links_everyone(layout, meetings):
        _doubt_marks(layout, marks, log)
    elif not layout.columns("prefix"):
        _doubt_people(layout, unused, log)


def _may_mark_ties(layout: TableLayout, column: int) -> bool:
    """Tell whether a column says yes in some rows and no in others, and does not just describe one of the people."""
    table = layout.body
    codes = table.column(column)
    texts, _ = table.distinct(codes)
    if len(texts) > _MOST_LEVELS or not (are_marks(texts) or all(map(str.isdecimal, texts))):
        return False
    values = mark_values(texts)
    if values.min() > 0 or values.max() == 0:
        return False
    owners = [table.column(other) for other in layout.columns("person") + layout.columns("group")]
    return all(len(np.unique(pair_codes(owner, codes))) > len(np.unique(owner)) for owner in owners)


def _links_everyone(layout: TableLayout, meetings: Meetings) -> bool:
    """Tell whether everyone is linked to everyone, in the whole data or in each of its separate classes."""
    if layout.format != "pairs":
        rows = range(min(meetings.groups.height, _MEETINGS_TRIED))
        groups = {frozenset(meetings.groups.row(row).tolist()) for row in rows}
        are_apart = sum(map(len, groups)) == len(frozenset().union(*groups))
        recur = layout.format == "contacts" or len(rows) >= 2 * len(groups)  # a list of teams has each team once
        return are_apart and recur and max(map(len, groups), default=0) >= _SMALLEST_CLIQUE
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    first, second = np.unique(np.sort(meetings.groups.values.reshape(-1, 2)), axis=0).T
    links = coo_array((np.ones(len(first)), (first, second)), shape=(len(meetings.ids),) * 2)
    sizes = np.bincount(connected_components(links, directed=False)[1])
    return bool(sizes.max() >= _SMALLEST_CLIQUE and len(first) >= _LINKED_SHARE * (sizes * (sizes - 1) // 2).sum())


def _doubt_marks(layout: TableLayout, marks: list[int], log: ReadLog) -> None:
    unweighted = dict.fromkeys(layout.columns("weight"), "skip")
    readings = {
        f"Only where {layout.title(column)} is not 0 or no": unweighted | {column: "weight"} for column in marks
    }
    result = "everyone is in every group" if layout.format == "membership" else "nearly every pair is linked"
    names = listed([layout.title(column) for column in marks])
    _warn(layout, f"{result}, while column {names}, which may say which rows count, was not used", readings, log)


def _doubt_people(layout: TableLayout, unused: list[int], log: ReadLog) -> None:
    """Warn about a person column that has the same id in every row, or a new one in every row."""
    table = layout.body
    people = layout.columns("person")
    codes = {column: table.column(column) for column in people}
    constant = [column for column in people if (codes[column] == codes[column][0]).all()]
    if len(table) >= _ROWS_OF_ONE_PERSON and constant and (len(constant) == 2 or unused):
        ids = listed([table.cells[codes[column][0]] for column in constant])
        doubt = f"every row has {ids} as {'its two people' if len(constant) == 2 else 'a person'}"
        _warn(layout, doubt, _other_people(layout, constant, unused), log)
        return
    if len(table) < _ROWS_OF_STRANGERS or len(table.cells) < len(table):
        return
    counts = np.bincount(np.concatenate(list(codes.values())))
    strangers = [
        column
        for column in people
        if np.bincount(codes[column]).max() == 1 and (counts[codes[column]] == 1).mean() >= _STRANGER_SHARE
    ]
    readings = _other_people(layout, strangers, unused) if strangers else {}
    if strangers and (readings or layout.format != "membership"):  # in a list of teams, each person has one row
        doubt = f"column {layout.title(strangers[0])} has a new id in every row, so it may number the rows"
        _warn(layout, f"there are as many people as rows or more: {doubt}", readings, log)


def _other_people(layout: TableLayout, suspects: list[int], unused: list[int]) -> dict[str, dict[int, str]]:
    """Return the readings in which other columns hold the people."""
    columns = columns_of(layout.body)
    nobody = dict.fromkeys(layout.columns("person"), "skip")
    if layout.format == "membership":
        members = [one for one in unused if one < len(columns) and len(columns[one].texts) >= _FEWEST_MEMBERS]
        recurring = [one for one in members if len(columns[one].texts) < len(columns[one].codes)]
        return {f"The people are in {layout.title(one)}": nobody | {one: "person"} for one in recurring}
    people = evident_people(columns, without=suspects)
    if people is None:
        return {}
    names = listed([layout.title(one) for one in people])
    return {f"The people are in {names}": nobody | dict.fromkeys(people, "person")}


def _warn(layout: TableLayout, doubt: str, readings: dict[str, dict[int, str]], log: ReadLog) -> None:
    others = "" if readings else " If other columns hold the people, name the roles with --columns."
    advice = offer_roles(layout, readings, log)
    log.warnings.append(f"In {layout.body.name}, {doubt}.{others} {advice}")


def offer_roles(layout: TableLayout, readings: dict[str, dict[int, str]], log: ReadLog) -> str:
    """Offer some changes to the roles, and then the roles as they are. Return the sentence that names the flags."""
    readings = readings | {"As it was read": {}}
    return log.offer(*(Alternative(words, {"columns": layout.with_roles(one)}) for words, one in readings.items()))
