"""Reads pair lists, which have two people a row, with or without a weight."""

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.people import read_people, warn_if_two_mode
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.marks import are_marks, mark_values
from hypermod.formats.tables.numbers import numbers_of, read_weights
from hypermod.support.arrays import Floats, Ragged


def read_pairs(layout: TableLayout, log: ReadLog) -> Meetings:
    people = read_people(layout, log)
    warn_if_two_mode(people, log)
    first, second = people.columns
    apart = first != second
    log.set_aside("self-contacts", int((~apart).sum()))
    log.notes.append("Without times, pairs cannot be joined into larger groups.")
    return Meetings(people.ids, Ragged.from_matrix(people.columns.T), None, row_weights(people.layout, log)).keep(apart)


def row_weights(layout: TableLayout, log: ReadLog) -> Floats | None:
    """Return each row's weight, or else its duration, or None if the table has neither."""
    column = layout.use("weight" if layout.columns("weight") else "duration")
    if column is None:
        return None
    texts, places = layout.body.distinct(layout.body.column(column))
    # Among numbers, a blank is a missing weight and not a "no", unless the user chose the column.
    if are_marks(texts) and (log.options.columns or np.isnan(numbers_of(texts)).all()):
        return mark_values(texts)[places]
    return read_weights(layout.body, column, log)
