"""Label tables: an id, and any number of columns about that person."""

from collections.abc import Collection

import numpy as np

from hypermod._internal.text import counted, listed
from hypermod.errors import InputError
from hypermod.formats.header import Header, is_value, split_header
from hypermod.formats.names import is_label_name, role_of
from hypermod.formats.options import Reading
from hypermod.formats.table import EMPTY, Table, whole

_GENDERS = {"m", "f", "male", "female", "x", "other", "unknown", "boy", "girl"}
_MOST_COLUMNS = 1000


def read_label_table(table: Table, nodes: Collection[str], reading: Reading) -> None:
    people = {whole(node): node for node in nodes} | {node: node for node in nodes}

    def find(cell: str) -> str | None:
        return people.get(cell) or people.get(whole(cell))

    def is_header(cells: list[str]) -> bool:
        named = any(role_of(cell) == "person" or is_label_name(cell) for cell in cells[:_MOST_COLUMNS])
        return named and not any(map(find, cells)) and not is_value(cells[0])

    header, body, _ = split_header(table, None, is_header)
    if header and any(map(find, header)):
        header, body = None, table
    width = min(max(int(body.rows.sizes.max()), len(header or ())), _MOST_COLUMNS)
    if width < 2:
        raise InputError(f"{table.name} needs an id and at least one label in each row.")
    if header:
        body.refuse(body.rows.sizes > len(header), "the row has more cells than the header")
    matches = [sum(map(bool, map(find, body.distinct(body.column(index))[0]))) for index in range(width)]
    key = _id_column(header, matches)
    ids, places = body.ids(body.column(key))
    check_match(table.name, [one for one in ids if one], matches[key], nodes)
    body.refuse(body.column(key) == EMPTY, "the person's id is missing")

    found: dict[str, dict[str, str]] = {}
    for index in range(width):
        codes = body.column(index)
        if index == key or not codes.any() or (header and index < key and not header[index]):
            continue
        given = codes != EMPTY
        first = np.zeros(len(ids), dtype=codes.dtype)
        first[places[given][::-1]] = codes[given][::-1]
        body.refuse(given & (codes != first[places]), "this person is already listed, with other labels")
        values = {find(one) or one: body.cells[code] for one, code in zip(ids, first.tolist(), strict=True) if code}
        found[_name(header, index, values.values(), found)] = values
    add_labels(table.name, found, nodes, reading)


def check_match(name: str, ids: list[str], matched: int, nodes: Collection[str]) -> None:
    if not matched:
        raise InputError(
            f"{name} matches nobody in the data. Its ids are {listed(ids, 4)}; the data's are {listed(list(nodes), 4)}."
        )


def add_labels(name: str, found: dict[str, dict[str, str]], nodes: Collection[str], reading: Reading) -> None:
    """Add to the labels that the data has itself. Where both give a person's label, these win."""
    known = set(nodes)
    for column, values in found.items():
        own = reading.labels.get(column, {})
        if changed := sum(own.get(person, value) != value for person, value in values.items()):
            reading.notes.append(f"{name} overrides the data's own {column} for {counted(changed, 'person')}.")
        reading.labels[column] = own | values
    reading.notes.append(f"{name} gives the labels {listed(list(found), 10)}.")
    reading.set_aside(
        "labels without a person", len({person for values in found.values() for person in values} - known)
    )


def _id_column(header: Header, matches: list[int]) -> int:
    """A column named as ids beats any other, and an unnamed index never counts, whatever numbers it shares."""
    names = header or []
    named = [index for index, name in enumerate(names[: len(matches)]) if role_of(name) == "person"]
    others = [index for index in range(len(matches)) if not named or (index < len(names) and names[index])]
    if any(matches[index] for index in named):
        return max(named, key=matches.__getitem__)
    if named:
        return (
            named[0]
            if any(is_label_name(names[index]) for index in others if matches[index])
            else max(named + others, key=matches.__getitem__)
        )
    best = max(others, key=matches.__getitem__)
    return best if matches[best] > 2 * matches[0] and (header or matches[0] or matches[best] > 12) else 0


def _name(header: Header, index: int, values: Collection[str], taken: Collection[str]) -> str:
    if header and header[index]:
        name = header[index].lower()
    elif {value.lower() for value in values} <= _GENDERS:
        name = "gender"
    else:
        name = "label" if "class" in taken else "class"
    return f"{name} {index + 1}" if name in taken or (name == "label" and not header) else name
