"""Reads the two folder layouts of Austin Benson's hypergraph collection."""

import re
from collections.abc import Collection, Iterable

import numpy as np

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.encoding import encoding_of
from hypermod.formats.files import File
from hypermod.formats.labels import add_labels, check_match
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.groups import read_groups
from hypermod.formats.tables.delimited import text_table
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.numbers import read_numbers
from hypermod.formats.tables.table import Table, whole
from hypermod.formats.tables.times import read_times
from hypermod.support.arrays import Ints, Ragged, offsets_of
from hypermod.support.text import listed

_NAMES = (
    re.compile(r"(?P<part>hyperedges|node-labels|label-names|node-names)(?:-(?P<set>.+?))?(?:\.(?:txt|csv|tsv|dat))?"),
    re.compile(r"(?P<set>.+)-(?P<part>nverts|simplices|times|nodemap|node-labels|simplex-labels)\.txt"),
)
Parts = dict[str, File]


def part_of(name: str) -> tuple[str, str] | None:
    """Return the data set that a file name belongs to and which of its files it is, or None for any other name."""
    for pattern in _NAMES:
        match = pattern.fullmatch(name.lower().removesuffix(".gz"))
        if match:
            return match["set"] or "", match["part"]
    return None


def parts_among(files: Iterable[File]) -> Parts:
    named = [(part_of(file.name), file) for file in files]
    found = [(*part, file) for part, file in named if part]
    sets = sorted({name for name, part, _ in found if part in ("hyperedges", "nverts")})
    if len(sets) > 1:
        raise InputError(f"There are several data sets here: {listed(sets)}. Open one of them.")
    return {part: file for name, part, file in found if not sets or name == sets[0]}


def belong_together(name: str, other: str) -> bool:
    """Tell whether two files belong to the same data set and the same layout."""
    first = part_of(name)
    second = part_of(other)
    if not first or not second or first[0] != second[0]:
        return False
    return bool(_NAMES[0].match(name.lower())) == bool(_NAMES[0].match(other.lower()))


def holds_groups(parts: Parts) -> bool:
    return bool({"hyperedges", "nverts", "simplices"} & parts.keys())


def read_benson(parts: Parts, log: ReadLog) -> Meetings:
    log.format = "benson"
    if "hyperedges" not in parts:
        return _read_timed(parts, log)
    log.notes.append(f"{parts['hyperedges'].name} has a group a line, in Benson's layout.")
    return read_groups(TableLayout(text_table(parts["hyperedges"], log), None, "groups", None), log)


def read_benson_labels(parts: Parts, nodes: Collection[str], log: ReadLog) -> None:
    """Read the labels. Line i of node-labels has node i's label numbers, and line j of label-names names label j."""
    file = parts["node-labels"]
    names = _lines(parts["label-names"], log) if "label-names" in parts else None
    labels = {}
    for number, line in enumerate(_lines(file, log), 1):
        values = [whole(value) for value in re.split(r"\s*[,;\t]\s*", line) if value]
        if names is not None:
            if not all(value.isdecimal() and len(value) < 10 and 1 <= int(value) <= len(names) for value in values):
                cause = f"not a label number from 1 to {len(names)}"
                raise InputError(f"{file.name}, line {number}: {cause}: {line[:80]!r}")
            values = [names[int(value) - 1] for value in values]
        if values:
            labels[str(number)] = " + ".join(values)
    check_match(file.name, list(labels), sum(node in labels for node in nodes), nodes)
    add_labels(file.name, {"class" if "class" in file.name else "label": labels}, nodes, log)


def is_about_people(name: str) -> bool:
    """Tell whether a file labels or names the people of a hyperedges-* file."""
    match = _NAMES[0].match(name.lower())
    return bool(match and match["part"] != "hyperedges")


def read_benson_names(file: File, nodes: Collection[str], log: ReadLog) -> None:
    """Read people's names. Line i of node-names names node i."""
    names = {str(number): line for number, line in enumerate(_lines(file, log), 1) if line}
    check_match(file.name, list(names), sum(node in names for node in nodes), nodes)
    add_labels(file.name, {"name": names}, nodes, log)


def _read_timed(parts: Parts, log: ReadLog) -> Meetings:
    missing = [part for part in ("nverts", "simplices") if part not in parts]
    if missing:
        given = listed([file.name for file in parts.values()]) or "what was given"
        raise InputError(f"Benson's layout needs a hyperedges-* file, or *-{missing[0]}.txt, along with {given}.")
    counts = _one_column(parts["nverts"], log)
    members = _one_column(parts["simplices"], log)
    sizes = read_numbers(counts, 0, "group's size", log)
    counts.refuse((sizes < 1) | (sizes % 1 != 0), "the group's size is not a whole number above 0")
    if sizes.sum() != len(members):
        raise InputError(
            f"{counts.name} adds up to {sizes.sum():,.0f} members, but {members.name} has {len(members):,}."
        )
    times = None
    if "times" in parts:
        table = _one_column(parts["times"], log)
        if len(table) != len(counts):
            raise InputError(f"{table.name} has {len(table):,} times for the {len(counts):,} groups of {counts.name}.")
        times = read_times(table, 0, log)
    ids, values = members.ids(members.rows.values)
    log.notes.append(f"{counts.name} has the size of each meeting and {members.name} its members, in Benson's layout.")
    if "nodemap" in parts:
        ids = _original_ids(ids, values, members, text_table(parts["nodemap"], log))
        log.notes.append(f"Ids are the original ones, from {parts['nodemap'].name}.")
    return Meetings(ids, Ragged(offsets_of(sizes), values), times)


def _original_ids(ids: list[str], values: Ints, members: Table, nodemap: Table) -> list[str]:
    nodemap.refuse(nodemap.sizes < 2, "expected a new id and an original one")
    rows = map(nodemap.row, range(len(nodemap)))
    original = {whole(new): whole(" ".join(rest)) for new, *rest in rows}
    members.refuse(np.array([one not in original for one in ids])[values], f"this id is not in {nodemap.name}")
    if len({original[one] for one in ids}) < len(ids):
        raise InputError(f"{nodemap.name} gives two people the same original id.")
    return [original[one] for one in ids]


def _one_column(file: File, log: ReadLog) -> Table:
    table = text_table(file, log)
    table.refuse(table.sizes != 1, "expected one value a line")
    return table


def _lines(file: File, log: ReadLog) -> list[str]:
    """Return every line, blank ones too, since a line's number says which node it is about."""
    text = file.data.decode(encoding_of(file, log)).rstrip()
    return [line.strip().strip('"') for line in re.split(r"\r\n|\r|\n", text) if not line.startswith("#")]
