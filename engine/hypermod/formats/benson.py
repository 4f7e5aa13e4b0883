"""The two folder layouts of Austin Benson's hypergraph collection."""

import re
from collections.abc import Collection, Iterable

import numpy as np

from hypermod._internal.arrays import Ints, Ragged, offsets_of
from hypermod._internal.text import listed
from hypermod.errors import InputError
from hypermod.formats.encoding import encoding_of
from hypermod.formats.files import File
from hypermod.formats.labels import add_labels, check_match
from hypermod.formats.lists import read_groups
from hypermod.formats.numbers import read_numbers
from hypermod.formats.options import Reading
from hypermod.formats.shape import Shape
from hypermod.formats.table import Table, read_table, whole
from hypermod.formats.times import read_times
from hypermod.meetings import Meetings

_NAMES = (
    re.compile(r"(?P<part>hyperedges|node-labels|label-names|node-names)(?:-(?P<set>.+?))?(?:\.(?:txt|csv|tsv|dat))?"),
    re.compile(r"(?P<set>.+)-(?P<part>nverts|simplices|times|nodemap|node-labels|simplex-labels)\.txt"),
)
Parts = dict[str, File]


def part_of(name: str) -> tuple[str, str] | None:
    """The data set that a file name belongs to, and which of its files it is."""
    for pattern in _NAMES:
        if match := pattern.fullmatch(name.lower().removesuffix(".gz")):
            return match["set"] or "", match["part"]
    return None


def parts_among(files: Iterable[File]) -> Parts:
    named = [(part, file) for file in files if (part := part_of(file.name))]
    if len(sets := sorted({name for (name, part), _ in named if part in ("hyperedges", "nverts")})) > 1:
        raise InputError(f"There are several data sets here: {listed(sets)}. Open one of them.")
    return {part: file for (name, part), file in named if not sets or name == sets[0]}


def holds_groups(parts: Parts) -> bool:
    return bool({"hyperedges", "nverts", "simplices"} & parts.keys())


def read_benson(parts: Parts, reading: Reading) -> Meetings:
    reading.format = "benson"
    if "hyperedges" not in parts:
        return _read_timed(parts, reading)
    reading.notes.append(f"{parts['hyperedges'].name} has a group a line, in Benson's layout.")
    return read_groups(Shape(read_table(parts["hyperedges"], reading), None, "groups", None), reading)


def read_benson_labels(parts: Parts, nodes: Collection[str], reading: Reading) -> None:
    """Line i of node-labels has the label numbers of node i, and line j of label-names names label j."""
    file = parts["node-labels"]
    names = _lines(parts["label-names"], reading) if "label-names" in parts else None
    labels = {}
    for number, line in enumerate(_lines(file, reading), 1):
        values = [whole(value) for value in re.split(r"\s*[,;\t]\s*", line) if value]
        if names is not None:
            if not all(value.isdecimal() and len(value) < 10 and 1 <= int(value) <= len(names) for value in values):
                cause = f"not a label number from 1 to {len(names)}"
                raise InputError(f"{file.name}, line {number}: {cause}: {line[:80]!r}")
            values = [names[int(value) - 1] for value in values]
        if values:
            labels[str(number)] = " + ".join(values)
    check_match(file.name, list(labels), sum(node in labels for node in nodes), nodes)
    add_labels(file.name, {"class" if "class" in file.name else "label": labels}, nodes, reading)


def _read_timed(parts: Parts, reading: Reading) -> Meetings:
    if missing := [part for part in ("nverts", "simplices") if part not in parts]:
        given = listed([file.name for file in parts.values()]) or "what was given"
        raise InputError(f"Benson's layout needs a hyperedges-* file, or *-{missing[0]}.txt, along with {given}.")
    counts, members = _one_column(parts["nverts"], reading), _one_column(parts["simplices"], reading)
    sizes = read_numbers(counts, 0, "group's size", reading)
    counts.refuse((sizes < 1) | (sizes % 1 != 0), "the group's size is not a whole number above 0")
    if sizes.sum() != len(members):
        raise InputError(
            f"{counts.name} adds up to {sizes.sum():,.0f} members, but {members.name} has {len(members):,}."
        )
    times = None
    if "times" in parts:
        table = _one_column(parts["times"], reading)
        if len(table) != len(counts):
            raise InputError(f"{table.name} has {len(table):,} times for the {len(counts):,} groups of {counts.name}.")
        times = read_times(table, 0, reading)
    ids, values = members.ids(members.rows.values)
    reading.notes.append(
        f"{counts.name} has the size of each meeting and {members.name} its members, in Benson's layout."
    )
    if "nodemap" in parts:
        ids = _original_ids(ids, values, members, read_table(parts["nodemap"], reading))
        reading.notes.append(f"Ids are the original ones, from {parts['nodemap'].name}.")
    return Meetings(ids, Ragged(offsets_of(sizes), values), times)


def _original_ids(ids: list[str], values: Ints, members: Table, nodemap: Table) -> list[str]:
    nodemap.refuse(nodemap.rows.sizes < 2, "expected a new id and an original one")
    rows = map(nodemap.row, range(len(nodemap)))
    original = {whole(new): whole(" ".join(rest)) for new, *rest in rows}
    members.refuse(np.array([one not in original for one in ids])[values], f"this id is not in {nodemap.name}")
    if len({original[one] for one in ids}) < len(ids):
        raise InputError(f"{nodemap.name} gives two people the same original id.")
    return [original[one] for one in ids]


def _one_column(file: File, reading: Reading) -> Table:
    table = read_table(file, reading)
    table.refuse(table.rows.sizes != 1, "expected one value a line")
    return table


def _lines(file: File, reading: Reading) -> list[str]:
    """Every line, blank ones too: here a line's number is its meaning."""
    text = file.data.decode(encoding_of(file, reading)).rstrip()
    return [line.strip().strip('"') for line in re.split(r"\r\n|\r|\n", text) if not line.startswith("#")]
