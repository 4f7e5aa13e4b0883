"""Reads KONECT's `out.*` files, which have two ids a line, then perhaps a weight and a time."""

import re
from collections.abc import Collection

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.labels import add_labels
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.network import edge_layout
from hypermod.formats.readers.tabular import read_layout
from hypermod.formats.tables.delimited import text_table
from hypermod.support.text import counted

_HEADING = re.compile(r"\s*%\s*(sym|asym|bip)[ \t]+(\w+)")
_COUNTED = ("unweighted", "positive", "posweighted", "multiposweighted")  # other weights are ratings or signs


def is_konect(content: FileContent) -> bool:
    return bool(_HEADING.match(content.opening))


def read_konect(content: FileContent, log: ReadLog) -> Meetings:
    heading = _HEADING.match(content.opening)
    if not heading:
        raise InputError(f"{content.name} is not KONECT: it does not begin with % sym, % asym or % bip.")
    structure, weights = heading.groups()
    table = text_table(content.file, log, " ")
    table.refuse((table.sizes < 2) | (table.sizes > 4), "expected two ids, and at most a weight and a time")
    complete = int(table.sizes.min())
    timed = complete == 4 and structure != "bip" and weights != "dynamic"
    roles = ["weight" if weights in _COUNTED and complete > 2 else "skip", "time" if timed else "skip"]
    if weights not in _COUNTED:
        log.warnings.append(
            f"The weights of {content.name} are marked as {weights}, which are not counts. Each edge counts once."
        )
    if structure == "asym":
        log.notes.append("The network is directed. An edge counts alike in either direction.")
    header = ["source", "target", "weight", "time"][: table.longest]
    layout = edge_layout(table, header, roles[: table.longest - 2], structure == "bip", log)
    return read_layout(layout, f"{content.name} is a KONECT network of {counted(len(table), 'edge')}.", log)


def read_konect_labels(content: FileContent, nodes: Collection[str], log: ReadLog) -> None:
    """Read a file called ent.NETWORK.ENTITY.ATTRIBUTE, in which line i is about node i."""
    values = [line.strip().strip('"') for line in content.text().rstrip().split("\n") if not line.startswith("%")]
    last = max((int(node) for node in nodes if node.isdecimal() and len(node) < 10), default=0)
    if len(values) != last:
        raise InputError(
            f"{content.name} has {counted(len(values), 'line')}, but the people are numbered up to {last:,}."
        )
    labels = {str(number): value for number, value in enumerate(values, 1) if value}
    add_labels(content.name, {content.name.rpartition(".")[2]: labels}, nodes, log)
