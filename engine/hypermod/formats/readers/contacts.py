"""Contact logs: a row for each pair of people at each time, or from a start to an end."""

import numpy as np

from hypermod.data.cliques import groups_of_contacts
from hypermod.data.meetings import Meetings
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.moments import read_row_times
from hypermod.formats.readers.people import read_people, warn_if_two_mode, without_absences
from hypermod.formats.readers.spans import bin_advice
from hypermod.formats.tables.layout import TableLayout
from hypermod.support.arrays import Floats, run_starts


def read_contacts(layout: TableLayout, log: ReadLog) -> Meetings:
    people = without_absences(read_people(layout, log), "rows of weight 0", log)
    warn_if_two_mode(people, log)
    rows, times = read_row_times(people.layout, log)
    if log.tick is None:
        _warn_if_scattered(times, layout.body.name, log)
    first, second = people.columns[:, rows]
    apart = first != second
    log.set_aside("self-contacts", int((~apart).sum()))
    kept = slice(None) if apart.all() else apart  # a slice copies nothing
    meetings, repeats = groups_of_contacts(people.ids, first[kept], second[kept], times[kept], log.progress)
    log.set_aside("repeated contacts", repeats)
    log.notes.append("A group is a set of people who are all in contact with each other at one time.")
    return meetings


def _warn_if_scattered(times: Floats, name: str, log: ReadLog) -> None:
    instants = np.unique(times[run_starts(times)])
    if len(instants) < max(0.5 * len(times), 3):
        return
    gaps = np.diff(instants)
    if (gaps < 10).mean() > 0.3 and (len(instants) > 0.8 * len(times) or np.ptp(gaps[gaps < 10])):
        missed = f"The times in {name} seldom coincide, so groups of three or more may be missed."
        log.warnings.append(f"{missed} {bin_advice(20, log)}")
