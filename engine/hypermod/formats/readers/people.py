"""Reads the people of a table that has one or two in a row, and sets aside the rows that do not count."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.fillers import fillers_of_pairs
from hypermod.formats.readers.own_labels import read_own_labels
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.marks import are_marks, mark_values
from hypermod.formats.tables.numbers import read_numbers
from hypermod.formats.tables.table import EMPTY, Table
from hypermod.support.arrays import Flags, Ints

_ENOUGH_ROWS = 6  # for two sides that never meet to be more than chance


class RowPeople(NamedTuple):
    layout: TableLayout  # of the rows that are kept
    ids: list[str]
    columns: Ints  # a row of indices into `ids` for each person column


def read_people(layout: TableLayout, log: ReadLog) -> RowPeople:
    ids, columns = named_people(layout)
    absent = np.array([not one for one in ids])
    blanks = absent[columns].sum(axis=0)
    # With spaces between the cells, a short row does not show which of them is missing.
    layout.body.refuse(blanks > (0 if " " in layout.body.separator else 1), "a person's id is missing")
    if not layout.from_network or log.options.missing is not None:
        absent |= fillers_of_pairs(ids, columns, log)
    complete = absent[columns].sum(axis=0) == 0
    if absent.any():
        log.set_aside("rows with no partner" if len(columns) > 1 else "rows with no person", int((~complete).sum()))
        ids = [one for one, nobody in zip(ids, absent.tolist(), strict=True) if not nobody]
        columns = (np.cumsum(~absent, dtype=np.int32) - 1)[columns]
    people = kept(RowPeople(layout, ids, columns), complete)
    read_own_labels(people.layout, ids, people.columns, log)
    return kept(people, within_threshold(people.layout, log))


def kept(people: RowPeople, rows: Flags) -> RowPeople:
    """Keep the flagged rows, and raise if there are none."""
    if rows.all():
        return people
    if not rows.any():
        raise InputError(f"{people.layout.body.name} has no group of two or more people: every row was set aside.")
    return RowPeople(people.layout.keep(rows), people.ids, people.columns[:, rows])


def without_absences(people: RowPeople, what: str, log: ReadLog) -> RowPeople:
    """Set aside the rows with a weight of 0, or with a mark such as "absent". Other weights make no difference."""
    layout = people.layout
    for column in layout.columns("weight"):
        texts, places = layout.body.distinct(layout.body.column(column))
        blank_is_absent = are_marks(texts)
        absent = (mark_values(texts, log.options.decimal) == 0) & [blank_is_absent or bool(text) for text in texts]
        if absent.any() and any(texts):
            layout.used.add(column)
            log.set_aside(what, int(absent[places].sum()))
            return kept(people, ~absent[places])
    return people


def named_people(layout: TableLayout) -> tuple[list[str], Ints]:
    """Return the ids, and their indices for each person column. A prefix, such as a household, is part of the id."""
    table = layout.body
    ids, places = _ids_in(table, layout.use_all("person"))
    prefixes = layout.use_all("prefix")
    if not prefixes:
        return ids, places
    if len(prefixes) not in (1, len(places)):
        raise InputError(f"Give one prefix column, or one for each of the {len(places)} person columns.")
    heads, head_places = _ids_in(table, prefixes)
    pairs, joint = np.unique(head_places.astype(np.int64) * len(ids) + places, return_inverse=True)
    parts = [(heads[pair // len(ids)], ids[pair % len(ids)]) for pair in pairs.tolist()]
    names = [f"{head} {one}".strip() if one else "" for head, one in parts]
    index: dict[str, int] = {}
    merged = np.array([index.setdefault(name, len(index)) for name in names], dtype=np.int32)
    return list(index), merged[joint].reshape(places.shape)


def _ids_in(table: Table, columns: list[int]) -> tuple[list[str], Ints]:
    ids, places = table.ids(np.concatenate([table.column(column) for column in columns]))
    return ids, places.reshape(len(columns), len(table))


def within_threshold(layout: TableLayout, log: ReadLog) -> Flags:
    """Flag the rows with a signal or weight of at least the threshold, or a distance of at most that."""
    table = layout.body
    role = next((role for role in ("signal", "distance", "weight") if layout.columns(role)), None)
    threshold = log.options.threshold
    if role:
        log.relevant.add("threshold")
    if role is None or threshold is None:
        if role in ("signal", "distance"):
            log.notes.append(f"Every row counts, whatever its {role}: set a threshold with --threshold.")
        return np.ones(len(table), dtype=bool)
    column = layout.use(role) or 0
    measured = table.column(column) != EMPTY
    values = np.full(len(table), np.nan)
    values[measured] = read_numbers(table.keep(measured), column, role, log)
    within = values <= threshold if role == "distance" else values >= threshold
    log.notes.append(f"Only rows with a {role} of at {'most' if role == 'distance' else 'least'} {threshold:g} count.")
    log.set_aside("rows past the threshold", int((~within).sum()))
    return within


def warn_if_two_mode(people: RowPeople, log: ReadLog) -> None:
    """Warn if the two person columns never share an id, since one of them may then name groups."""
    layout = people.layout
    if log.options.columns or log.options.format or len(layout.body) < _ENOUGH_ROWS or layout.columns("prefix"):
        return
    left, right = (np.bincount(column, minlength=len(people.ids)) for column in people.columns)
    if (left * right).any() or min(np.count_nonzero(left), np.count_nonzero(right)) < 2:
        return
    if max((left > 1).sum() / np.count_nonzero(left), (right > 1).sum() / np.count_nonzero(right)) < 0.5:
        return
    first, second = layout.columns("person")
    plain = replace(layout, roles=["skip" if role in ("label", "group") else role for role in layout.roles or ()])
    alternatives = [
        Alternative(f"Column {layout.title(group)} names groups", {"columns": plain.with_roles({group: "group"})})
        for group in ((second, first) if np.count_nonzero(right) <= np.count_nonzero(left) else (first, second))
    ]
    advice = log.offer(*alternatives, Alternative("Both are people", {"format": layout.format}))
    log.warnings.append(
        f"In {layout.body.name} no id is in both of the columns {layout.title(first)} and {layout.title(second)}, "
        f"so one of them may name groups. Both were read as people. {advice}"
    )
