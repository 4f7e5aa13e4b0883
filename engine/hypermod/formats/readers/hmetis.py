"""Reads hMETIS: the numbers of groups and of people, then a group a line, then perhaps the people's weights."""

import re

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.delimited import text_table
from hypermod.formats.tables.numbers import numbers_of, read_weights
from hypermod.support.arrays import Ragged
from hypermod.support.text import counted

_HEADING = re.compile(r"(\d{1,12})[ \t]+(\d{1,12})(?:[ \t]+(0|1|10|11))?")
_FEWEST_GROUPS = 5  # for a first line to fit by more than chance


def is_hmetis(content: FileContent) -> bool:
    """Recognise hMETIS by its name, or by a first line that counts the other lines and their ids exactly."""
    heading = _HEADING.fullmatch(content.first_lines[0]) if content.first_lines else None
    if content.name.lower().endswith((".hgr", ".hmetis")):
        return True
    if not heading or int(heading[1]) < _FEWEST_GROUPS:
        return False
    data = content.file.data
    expected = 1 + int(heading[1]) + (int(heading[2]) if heading[3] in ("10", "11") else 0)
    if not expected - 1 <= data.count(b"\n") <= expected + 100:
        return False
    lines = [line.split() for line in data.splitlines() if line.strip() and not line.startswith((b"%", b"#"))]
    skipped = 1 if heading[3] in ("1", "11") else 0
    members = {word for words in lines[1 : int(heading[1]) + 1] for word in words[skipped:]}
    if len(lines) != expected or not all(word.isdigit() and len(word) < 13 for word in members):
        return False
    return min(map(int, members), default=0) >= 1 and max(map(int, members)) == int(heading[2])


def read_hmetis(content: FileContent, log: ReadLog) -> Meetings:
    table = text_table(content.file, log, " ")
    table = table.keep(np.array([not cell.startswith("%") for cell in table.cells])[table.column(0)])
    heading = _HEADING.fullmatch(" ".join(table.row(0))) if len(table) > 1 else None
    if not heading:
        raise InputError(f"{content.name} is not hMETIS: it must begin with the numbers of groups and of people.")
    count = int(heading[1])
    people = int(heading[2])
    limits.check(max(count, people), limits.ROWS, "rows", content.name)
    people_weights = people if heading[3] in ("10", "11") else 0
    if not count or len(table) != 1 + count + people_weights:
        announced = counted(count + people_weights, "line")
        raise InputError(f"{content.name} announces {announced} after its first, but has {len(table) - 1:,}.")
    body = table.between(1, 1 + count)
    weights = read_weights(body, 0, log) if heading[3] in ("1", "11") else None
    members = body.rows if weights is None else body.rows.keep_values(body.cell_columns() > 0)
    ids, values = body.ids(members.values)
    numbers = numbers_of(ids)
    valid = (numbers >= 1) & (numbers <= people) & (numbers % 1 == 0)
    body.refuse(
        np.isin(np.arange(count), members.owners()[~valid[values]]), f"a member is not a number from 1 to {people}"
    )
    log.set_aside("weights of people", people_weights)
    log.set_aside("people in no group", people - len(ids))
    weighted = "" if weights is None else ", each after its weight"
    log.notes.append(
        f"{content.name} is in hMETIS's format: a line of counts, and {counted(count, 'group')}{weighted}."
    )
    log.offer(
        Alternative("The first line counts the rest", {"format": "hmetis"}),
        Alternative("It is a group too", {"format": "groups"}),
    )
    return Meetings(ids, Ragged(members.offsets, values), None, weights)
