"""Tables that state their groups: a group a row, a pair a row, or a member a row."""

import numpy as np

from hypermod._internal.arrays import Floats, Ragged
from hypermod.formats.numbers import read_weights
from hypermod.formats.options import Reading
from hypermod.formats.own_labels import read_own_labels
from hypermod.formats.shape import Shape
from hypermod.formats.table import EMPTY
from hypermod.formats.times import read_times
from hypermod.meetings import Meetings


def read_groups(shape: Shape, reading: Reading) -> Meetings:
    rows = shape.body.rows
    keep = rows.values != EMPTY
    if shape.roles is not None:
        column = np.arange(len(keep)) - rows.offsets[rows.owners()]
        runs_on = shape.roles[-1] == "person"  # a header need not name every member of the longest group
        keep &= np.isin(column, shape.columns("person")) | (runs_on & (column >= len(shape.roles)))
    members = rows.keep_values(keep)
    ids, values = shape.body.ids(members.values)
    return Meetings(ids, Ragged(members.offsets, values), _times(shape, reading), _weights(shape, reading))


def read_pairs(shape: Shape, reading: Reading) -> Meetings:
    ids, people = shape.people()
    read_own_labels(shape, ids, people, reading)
    apart = people[0] != people[1]
    reading.set_aside("self-contacts", int((~apart).sum()))
    reading.notes.append("Without times, pairs cannot be joined into larger groups.")
    return Meetings(ids, Ragged.from_matrix(people.T), None, _weights(shape, reading)).keep(apart)


def read_membership(shape: Shape, reading: Reading) -> Meetings:
    table = shape.body
    ids, people = shape.people()
    read_own_labels(shape, ids, people, reading)
    codes = table.column(shape.columns("group")[0])
    table.refuse(codes == EMPTY, "the group is missing")
    names, groups = table.ids(codes)
    return Meetings(ids, Ragged.from_pairs(groups, people[0], len(names)))


def _times(shape: Shape, reading: Reading) -> Floats | None:
    column = shape.column("time")
    return None if column is None else read_times(shape.body, column, reading, shape.column("day"))


def _weights(shape: Shape, reading: Reading) -> Floats | None:
    columns = shape.columns("weight") or shape.columns("duration")
    return read_weights(shape.body, columns[0], reading) if columns else None
