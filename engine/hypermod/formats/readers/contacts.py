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

_LEAST_INSTANTS = 3  # fewer show no pattern in their gaps
_MANY_DISTINCT = 0.5  # distinct times per row; sensors that are in step share most of their times
_NEARLY_ALL_DISTINCT = 0.8  # with this many, even regular gaps leave almost no contacts at one time
_USUAL_BIN = 20  # seconds, as SocioPatterns' sensors have it
_SHORT_GAP = 10  # seconds; times this close would often share a usual bin
_MANY_SHORT = 0.3  # share of the gaps; with fewer, bins would join few contacts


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
    """Suggest a bin width if the sensors do not seem to be in step, so that simultaneous contacts differ in time."""
    instants = np.unique(times[run_starts(times)])
    if len(instants) < max(_MANY_DISTINCT * len(times), _LEAST_INSTANTS):
        return
    gaps = np.diff(instants)
    short_gaps = gaps[gaps < _SHORT_GAP]
    if len(short_gaps) <= _MANY_SHORT * len(gaps):
        return
    is_irregular = np.ptp(short_gaps) > 0
    if is_irregular or len(instants) > _NEARLY_ALL_DISTINCT * len(times):
        missed = f"The times in {name} seldom coincide, so groups of three or more may be missed."
        log.warnings.append(f"{missed} {bin_advice(_USUAL_BIN, log)}")
