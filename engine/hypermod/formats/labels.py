"""Reads label tables, which have an id and any number of columns about that person."""

from collections import Counter
from collections.abc import Callable, Collection

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.guessing.header import split_header
from hypermod.formats.guessing.names import is_full_name, is_label_name, name_columns, role_of
from hypermod.formats.label_values import is_row_counter, known_labels, means_unknown
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.own_labels import join_names
from hypermod.formats.tables.layout import Header
from hypermod.formats.tables.table import EMPTY, NO_VALUE, Table, whole
from hypermod.formats.tables.times import is_value
from hypermod.support.arrays import Ints
from hypermod.support.text import counted, listed

Finder = Callable[[str], str | None]

_GENDERS = {"m", "f", "male", "female", "x", "other", "unknown", "boy", "girl"}
_MOST_COLUMNS = 1000
_DISTINCT_NAMES = 0.8  # of people's names are distinct, since a few may share one
_CHANCE_MATCHES = 12  # a column of class numbers can match this many ids by chance


def read_label_table(table: Table, nodes: Collection[str], log: ReadLog) -> None:
    find = _finder(nodes)
    header, body = _split(table, find)
    width = min(max(body.longest, len(header or ())), _MOST_COLUMNS)
    if width < 2:
        raise InputError(f"{table.name} needs an id and at least one label in each row.")
    if header:
        body.refuse(body.sizes > len(header), "the row has more cells than the header")
    columns = [body.distinct(body.column(index))[0] for index in range(width)]
    matches = [len(_matched(cells, nodes, find)) for cells in columns]
    key = _id_column(header, matches)
    ids, places = _ids(header, body, key, matches[key], find)
    people = _matched(ids, nodes, find)
    check_match(table.name, [one for one in ids if one], len(people), nodes)
    padded = [f"{one} is {people[one]}" for one in people if not find(one)]
    if padded:
        log.notes.append(f"Ids in {table.name} were matched apart from their leading zeros: {listed(padded, 3)}.")
    nobody = np.array([one not in people and _is_filler(one) for one in ids])[places]
    log.set_aside("label rows with no id", int(nobody.sum()))
    body = body.keep(~nobody)
    places = places[~nobody]

    found: dict[str, dict[str, str]] = {}
    for index in range(width):
        if (index == key and matches[key]) or _is_no_label(header, index, key):
            continue
        codes = known_labels(body, body.column(index), log)
        if not codes.any():
            continue
        given = codes != EMPTY
        first = np.zeros(len(ids), dtype=codes.dtype)
        first[places[given][::-1]] = codes[given][::-1]
        body.refuse(given & (codes != first[places]), "this person is already listed, with other labels")
        values = {people.get(one, one): body.cells[code] for one, code in zip(ids, first.tolist(), strict=True) if code}
        if _numbers_the_rows(body.texts(index), header[index] if header else ""):
            log.set_aside("label columns that number the rows", 1)
            continue
        name = _name(header, index, values.values(), found)
        if not _is_gephi_label(header, index) or any(person != value for person, value in values.items()):
            found[name] = values
    join_names(found)
    add_labels(table.name, found, nodes, log)


def _finder(nodes: Collection[str]) -> Finder:
    people = {whole(node): node for node in nodes} | {node: node for node in nodes}
    return lambda cell: people.get(cell) or people.get(whole(cell))


def _split(table: Table, find: Finder) -> tuple[Header, Table]:
    def is_header(cells: list[str]) -> bool:
        named = any(role_of(cell) == "person" or is_label_name(cell) for cell in cells[:_MOST_COLUMNS])
        return (named or cells[0] == "index") and not any(map(find, cells)) and not is_value(cells[0])

    header, body, _ = split_header(table, None, is_header)
    return (None, table) if header and any(map(find, header)) else (header, body)


def _matched(ids: list[str], nodes: Collection[str], find: Finder) -> dict[str, str]:
    """Map each id to its person. 007 means 7 if neither side has another spelling of that number."""
    people = {one: person for one, person in zip(ids, map(find, ids), strict=True) if person}
    numbers = [one for one in ids if one not in people and one.isdecimal()]
    if not numbers:
        return people
    ours = Counter(one.lstrip("0") for one in ids if one.isdecimal())
    theirs = Counter(node.lstrip("0") for node in nodes if node.isdecimal())
    spelling = {node.lstrip("0"): node for node in nodes if node.isdecimal()}
    return people | {
        one: spelling[one.lstrip("0")] for one in numbers if ours[one.lstrip("0")] == 1 == theirs[one.lstrip("0")]
    }


def _ids(header: Header, body: Table, key: int, matches: int, find: Finder) -> tuple[list[str], Ints]:
    """Read each row's id from the key column or, if that matches nobody, from a given and a family name."""
    two_names = name_columns(header) if header and not matches else None
    if two_names:
        names = [f"{given} {family}".strip() for given, family in zip(*map(body.texts, two_names), strict=True)]
        if any(map(find, names)):
            index = {name: place for place, name in enumerate(dict.fromkeys(names))}
            return list(index), np.array([index[name] for name in names])
    return body.ids(body.column(key))


def _is_filler(one: str) -> bool:
    return not one or one.lower() in NO_VALUE or one in ("0", "-1", "-2")


def _is_no_label(header: Header, index: int, key: int) -> bool:
    """Tell whether a column is an unnamed index, Netzschleuder's positions or Gephi's times."""
    return bool(header and ((index < key and not header[index]) or header[index] in ("_pos", "timeset")))


def _numbers_the_rows(cells: list[str], name: str) -> bool:
    """Tell whether a column counts the rows from 0 or 1, and is not named as an id or a label."""
    if role_of(name) == "person" or is_label_name(name) or not is_row_counter(cells):
        return False
    return any(cells == [str(first + row) for row in range(len(cells))] for first in (0, 1))


def _is_gephi_label(header: Header, index: int) -> bool:
    return bool(header and header[index] == "Label" and header[0].lower() == "id")


def check_match(name: str, ids: list[str], matched: int, nodes: Collection[str]) -> None:
    if not matched:
        raise InputError(
            f"{name} matches nobody in the data. Its ids are {listed(ids, 4)}; the data's are {listed(list(nodes), 4)}."
        )


def add_labels(name: str, found: dict[str, dict[str, str]], nodes: Collection[str], log: ReadLog) -> None:
    """Add to the labels that the data has itself. Where both give a person's label, these win."""
    known = set(nodes)
    for column, given in found.items():
        values = {person: value for person, value in given.items() if not means_unknown(value, log)}
        own = log.labels.get(column, {})
        changed = sum(own.get(person, value) != value for person, value in values.items())
        if changed:
            log.notes.append(f"{name} overrides the data's own {column} for {counted(changed, 'person')}.")
        log.labels[column] = own | values
    log.notes.append(f"{name} gives the labels {listed(list(found), 10)}." if found else f"{name} gives no labels.")
    log.set_aside("labels without a person", len({person for values in found.values() for person in values} - known))


def are_names(values: Collection[str]) -> bool:
    """Tell whether a column called "label" has a value for each person, as names do and classes do not."""
    return len(set(values)) >= _DISTINCT_NAMES * len(values)


def _id_column(header: Header, matches: list[int]) -> int:
    """Choose the column of ids. One that is named so comes first, and an unnamed index then never counts."""
    names = header or []
    if names[:1] == ["index"] and "_pos" in names:  # Netzschleuder's edges refer to the index, whatever else is there
        return 0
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
    return best if matches[best] > 2 * matches[0] and (header or matches[0] or matches[best] > _CHANCE_MATCHES) else 0


def _name(header: Header, index: int, values: Collection[str], taken: Collection[str]) -> str:
    if header and (is_full_name(header[index]) or (_is_gephi_label(header, index) and are_names(values))):
        name = "name"
    elif header and header[index]:
        name = header[index].lower()
    elif {value.lower() for value in values} <= _GENDERS:
        name = "gender"
    else:
        name = "label" if "class" in taken else "class"
    return f"{name} {index + 1}" if name in taken or (name == "label" and not header) else name
