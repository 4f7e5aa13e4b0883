"""Converts a data set's meetings to and from the CSV in a saved file."""

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.support.arrays import Floats, Ragged, offsets_of
from hypermod_explorer.export.saved import Damage, require
from hypermod_explorer.export.saved.results import indices
from hypermod_explorer.export.saved.schema import SavedDataset

_HEADER = "time,weight,members"


def meetings_csv(meetings: Meetings) -> str:
    blank = [""] * meetings.groups.height
    times = blank if meetings.times is None else meetings.times.tolist()
    weights = blank if meetings.weights is None else meetings.weights.tolist()
    members = list(map(str, meetings.groups.values.tolist()))
    offsets = meetings.groups.offsets.tolist()
    rows = [
        f"{times[row]},{weights[row]},{' '.join(members[offsets[row] : offsets[row + 1]])}\n"
        for row in range(len(blank))
    ]
    return f"{_HEADER}\n" + "".join(rows)


def restored_meetings(saved: SavedDataset, data: bytes) -> Meetings:
    rows = [line.split(",") for line in data.decode(errors="replace").splitlines()[1:]]
    require(rows and all(len(row) == 3 for row in rows), f"{saved.meetings} does not have three columns")
    groups = [row[2].split() for row in rows]
    try:
        members = [int(member) for group in groups for member in group]
        times = _column(rows, 0)
        weights = _column(rows, 1)
    except ValueError:
        raise Damage(f"{saved.meetings} has text in place of a number") from None
    require(weights is None or (weights > 0).all(), "a weight is not above 0")
    ragged = Ragged(offsets_of(list(map(len, groups))), indices(members, len(saved.people)))
    return Meetings(saved.people, ragged, times, weights, saved.from_contacts)


def _column(rows: list[list[str]], position: int) -> Floats | None:
    if not rows[0][position]:
        return None
    values = np.array([float(row[position]) for row in rows])
    require(np.isfinite(values).all(), "a number is not finite")
    return values
