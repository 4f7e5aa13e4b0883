"""Reads the labels that stand in the data's own rows, beside the people they describe."""

import numpy as np

from hypermod.formats.guessing.names import is_full_name, label_stem, name_columns
from hypermod.formats.label_values import known_labels
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import EMPTY
from hypermod.support.arrays import Ints
from hypermod.support.text import counted, listed


def read_own_labels(layout: TableLayout, ids: list[str], people: Ints, log: ReadLog) -> None:
    for name, columns in _label_columns(layout, len(people)).items():
        codes = known_labels(layout.body, np.concatenate([layout.body.column(column) for column in columns]), log)
        given = codes != EMPTY
        owners, values, counts = _tally(people.ravel()[given], codes[given], len(ids))
        torn = np.flatnonzero(np.bincount(owners) > 1)
        if len(torn) > max(len(ids) / 4, 1):
            numbers = listed([column + 1 for column in columns])
            log.notes.append(f"Column {numbers} changes from row to row for one person, so it was not used as a label.")
            continue
        layout.used.update(columns)
        # The commonest value comes last and wins; spelling breaks a tie, so that row order never matters.
        votes = sorted(
            zip(counts.tolist(), (layout.body.cells[value] for value in values), owners.tolist(), strict=True)
        )
        log.labels[name] = {ids[owner]: value for _, value, owner in votes}
        if len(torn):
            log.warnings.append(
                f"{layout.body.name} gives more than one {name} for {counted(len(torn), 'person')} "
                f"({listed([ids[person] for person in torn])}). The commonest was kept."
            )
    join_names(log.labels)


def join_names(labels: dict[str, dict[str, str]]) -> None:
    """Make one "name" of a given name and a family name."""
    columns = list(labels)
    two_names = name_columns(columns)
    if two_names and "name" not in labels:
        given, family = (labels.pop(columns[index]) for index in two_names)
        labels["name"] = {one: f"{given.get(one, '')} {family.get(one, '')}".strip() for one in given | family}


def _tally(people: Ints, codes: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    """Return each person and value that occur together, and how often they do."""
    only = np.zeros(count, dtype=codes.dtype)
    only[people] = codes
    if (only[people] == codes).all():  # as a rule, and then there is no need to sort
        owners = np.flatnonzero(only)
        return owners, only[owners], np.ones(len(owners), dtype=np.int64)
    pairs, counts = np.unique(people.astype(np.int64) << 32 | codes, return_counts=True)
    return pairs >> 32, pairs & 0xFFFFFFFF, counts


def _label_columns(layout: TableLayout, sides: int) -> dict[str, list[int]]:
    """Map each label to its columns, one for each person of a row."""
    found: dict[str, list[int]] = {}
    households = layout.columns("prefix") if sides == 2 and layout.header else []
    for place, column in enumerate(layout.columns("label") + households):
        name = layout.name(column).lower()
        name = "name" if sides == 1 and is_full_name(name) else name
        unnamed = "class" if place < sides else f"label {place // sides + 1}"
        found.setdefault((name if sides == 1 else label_stem(name)) or unnamed, []).append(column)
    if sides == 2 and layout.header:  # in "j, i, class_i, class_j", the endings say whose is whose
        first, second = (layout.name(column).lower() for column in layout.columns("person"))
        for columns in found.values():
            if len(columns) == 2 and _side(first, second) == _side(*map(layout.name, columns[::-1])):
                columns.reverse()
    return {name: columns for name, columns in found.items() if len(columns) == sides}


def _side(name: str, other: str) -> str:
    """Return the part of a column's name that differs from the other name, such as "i" for class_i and class_j."""
    name = name.lower()
    other = other.lower()
    while name and other and name[0] == other[0]:
        name = name[1:]
        other = other[1:]
    while name and other and name[-1] == other[-1]:
        name = name[:-1]
        other = other[:-1]
    return name
