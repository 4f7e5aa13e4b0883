"""Takes the roles that a header gives, and corrects them by what the columns hold."""

import re

import numpy as np

from hypermod.formats.guessing.names import (
    is_full_name,
    label_stem,
    name_columns,
    names_many_groups,
    names_many_people,
    plain_name,
    roles_of,
    with_one_person,
)
from hypermod.formats.tables.cell_lists import is_timeset, list_separator, members_in
from hypermod.formats.tables.layout import Header
from hypermod.formats.tables.marks import are_marks
from hypermod.formats.tables.numbers import NUMBER
from hypermod.formats.tables.table import EMPTY, Table, pair_codes
from hypermod.formats.tables.times import is_value, is_written_time
from hypermod.support.arrays import Ints

_SAMPLE = 2000  # rows
_MOST_COLUMNS = 200
_WIDEST_UNNAMED = 3  # columns; without a header, lists are looked for only in a narrow table
_LONG_LIST_SHARE = 0.2  # of the cells have three parts or more in lists of members, unlike names such as "Lee, Ann"
_DISTINCT_MEMBERS = 0.8  # members come again in other lists, so at most this share of the parts are distinct
_NAMES_PER_ID = 1.02  # an id has one name, apart from a few misspellings
_ROWS_PER_PERSON = 1.5  # people come again in a membership table, whereas a row's key never does
_HOUSEHOLDS_PER_NUMBER = 1.1  # above this, member numbers start again in each household, and it is not just a slip
_PRESENCE = re.compile(r"attend(ed|ance|ing)|(is)?present|presence|status|participated|ismember")
_THOUSANDS = re.compile(r"(\d\d? )?\d{0,3}")  # an id as a spreadsheet may write it: 1 558
_HOUSEHOLD = re.compile(r"(household|house|family|hh)[ _]?(id|no)?")


def named_roles(header: list[str], body: Table) -> list[str]:
    roles = _roles_of_people(header, body)
    if roles.count("person") != 1:
        return roles
    for index, name in enumerate(header[:_MOST_COLUMNS]):
        if "group" not in roles and names_many_groups(name) and groups_separator(body, index, name):
            roles[index] = "group"
        if _PRESENCE.fullmatch(plain_name(name)) and are_marks(body.distinct(body.column(index))[0]):
            roles[index] = "weight"
    return roles


def groups_separator(body: Table, column: int, name: str) -> str | None:
    """Return what separates the groups if this column lists several in a cell, and otherwise None."""
    cells = body.between(0, min(len(body), _SAMPLE)).texts(column)
    separator = list_separator(cells)
    if not separator or (separator == "," and all(map(_is_one_value, cells))):
        return None
    if names_many_groups(name):
        return separator
    alone = {cell for cell in cells if separator not in cell}
    listed = {group for cell in cells if separator in cell for group in members_in(cell, separator)}
    if separator not in (";", "|") or not listed:
        return None
    each_its_own = len(set(cells)) > len(cells) / 2 and _lists_members(cells, named_so=False)
    return separator if each_its_own or 2 * len(listed & alone) > len(listed) else None


def _roles_of_people(header: list[str], body: Table) -> list[str]:
    roles = roles_of(header)
    for index, role in enumerate(roles[:_MOST_COLUMNS]):
        if role not in ("person", "group", "skip") and _is_blank(body, index):
            roles[index] = "skip"
        elif role == "time" and "interval" in header[index].lower() and not _has_timesets(body, index):
            roles[index] = "skip"  # a length of time, unless Gephi wrote it
    people = [index for index, role in enumerate(roles) if role == "person"]
    two_names = name_columns(header)
    if two_names and len(set(people) - set(two_names)) <= 1:
        return _with_two_names(header, roles, two_names)
    if len(people) != 2:
        return roles
    if [plain_name(header[index]) for index in people] == ["from", "to"] and _hold_times(body, people):
        return [{people[0]: "start", people[1]: "end"}.get(index, role) for index, role in enumerate(roles)]
    for number, person in (people, people[::-1]):
        if "group" in roles and plain_name(header[number]) == "id" and _numbers_rows(body, number, person):
            roles[number] = "skip"
            return with_one_person(header, ["skip" if role == "label" else role for role in roles])
    for name, person in (people, people[::-1]):
        if is_full_name(header[name]) and not is_full_name(header[person]) and _describes(body, name, person):
            roles = ["skip" if role == "label" else role for role in roles]
            roles[name] = "label"
            return with_one_person(header, roles)
    return _with_family_names(header, roles, people) or _with_households(header, roles, body, people)


def members_roles(header: Header, named: list[str], body: Table, anywhere: bool) -> list[str] | None:
    """Return the roles of a table with a whole group in one cell, or None. `anywhere` tries columns of any name."""
    top = body.between(0, min(len(body), _SAMPLE))
    names = header or [""] * body.longest
    plural = [index for index, name in enumerate(names[:_MOST_COLUMNS]) if names_many_people(name)]
    # Where groups take several rows each, "Lee, Ann" under "authors" is one person.
    groups = [top.column(index) for index, role in enumerate(named[:_MOST_COLUMNS]) if role == "group"]
    row_a_group = not groups or len(np.unique(groups[0])) == len(top)
    found = [index for index in plural if _lists_members(top.texts(index), named_so=row_a_group)]
    even = top.width == top.longest or (top.longest <= len(named) and named.count("person") <= 2)
    if not found and (header or body.longest <= _WIDEST_UNNAMED) and even:
        possible = [
            index
            for index in range(min(top.width, len(names), _MOST_COLUMNS))
            if anywhere or named[index : index + 1] == ["person"]
        ]
        found = [index for index in possible if _lists_members(top.texts(index), named_so=False)]
        if len(found) > 1 and not header:
            return None
    if not found:
        return None
    roles = ["skip"] * len(names)
    for index, role in enumerate(named[:_MOST_COLUMNS]):
        if role in ("time", "day", "start", "end", "weight") and body.column(index).all():
            roles[index] = role if role == "day" or all(map(is_value, top.texts(index))) else "skip"
        elif role == "person" and plain_name(names[index]) in ("sender", "from", "organiser", "host"):
            roles[index] = role
        elif header and plain_name(names[index]) in ("cc", "bcc"):
            roles[index] = "members"
    roles[found[0]] = "members"
    return roles


def _lists_members(cells: list[str], named_so: bool) -> bool:
    """Tell whether the cells are lists of people. `named_so` says that the column's name promises such lists."""
    separator = list_separator(cells)
    if not separator or is_timeset(cells[0]) or (separator == "," and all(map(_is_one_value, cells))):
        return False
    if named_so:
        return True
    if all(map(_THOUSANDS.fullmatch, cells)):
        return False
    lists = [members_in(cell, separator) for cell in set(cells) if cell]
    sizes = [len(members) for members in lists]
    members = {member for members in lists for member in members}
    varied = separator != "," or sum(size > 2 for size in sizes) >= _LONG_LIST_SHARE * len(sizes)
    mostly_lists = 2 * sum(size > 1 for size in sizes) >= len(sizes)
    return varied and mostly_lists and len(members) <= _DISTINCT_MEMBERS * sum(sizes)


def _is_one_value(cell: str) -> bool:
    return (
        not cell or is_written_time(cell) or (bool(NUMBER.fullmatch(cell)) and cell.count(",") < 2 and " " not in cell)
    )


def _is_blank(body: Table, column: int) -> bool:
    codes = body.column(column)
    return body.cells[codes[0]] in ("", "<empty>") and set(body.distinct(codes)[0]) <= {"", "<empty>"}


def _has_timesets(body: Table, column: int) -> bool:
    return any(map(is_timeset, body.distinct(body.column(column)[:_SAMPLE])[0]))


def _hold_times(body: Table, columns: list[int]) -> bool:
    return all(is_written_time(body.cells[body.column(column)[0]]) for column in columns)


def _describes(body: Table, name: int, person: int) -> bool:
    """Tell whether one column only gives the name of the id in the other."""
    names = body.column(name)
    ids = body.column(person)
    one_name_each = _pair_count(ids, names) <= _NAMES_PER_ID * len(np.unique(ids))
    return one_name_each and not np.isin(names[names != EMPTY], ids).any()


def _numbers_rows(body: Table, number: int, person: int) -> bool:
    """Tell whether one column is a database's key for the row, beside people who come again and again."""
    return len(np.unique(body.column(number))) == len(body) >= _ROWS_PER_PERSON * len(np.unique(body.column(person)))


def _with_family_names(header: list[str], roles: list[str], people: list[int]) -> list[str] | None:
    """Join a given and a family name into one id, if both people of a row have the two."""
    stems = [label_stem(name) or "" for name in header[:_MOST_COLUMNS]]
    two_names = name_columns(stems)
    if not two_names or two_names[0] not in people:
        return None
    family = [index for index, stem in enumerate(stems) if stem == stems[two_names[1]]]
    if len(family) != 2:
        return None
    changes = dict.fromkeys(people, "prefix") | dict.fromkeys(family, "person")
    return [changes.get(index, role) for index, role in enumerate(roles)]


def _pair_count(first: Ints, second: Ints) -> int:
    return len(np.unique(pair_codes(first, second)))


def _with_two_names(header: list[str], roles: list[str], two_names: tuple[int, int]) -> list[str]:
    """Make a given and a family name the id, or make them labels if another column has the id."""
    given, family = two_names
    has_id = any(role == "person" and index not in two_names for index, role in enumerate(roles))
    roles = ["skip" if role == "label" else role for role in roles]
    roles[given] = "label" if has_id else "prefix"
    roles[family] = "label" if has_id else "person"
    return with_one_person(header, roles)


def _with_households(header: list[str], roles: list[str], body: Table, people: list[int]) -> list[str]:
    """Make the household part of the id, if member numbers start again in each household."""
    labels = [index for index, role in enumerate(roles) if role == "label"]
    households = [index for index in labels if _HOUSEHOLD.fullmatch(label_stem(header[index]) or "")]
    if len(households) != 2:
        return roles
    members = np.concatenate([body.column(index) for index in people])
    homes = np.concatenate([body.column(index) for index in households])
    numbered_within = _pair_count(members, homes) > _HOUSEHOLDS_PER_NUMBER * len(np.unique(members))
    return ["prefix" if numbered_within and index in households else role for index, role in enumerate(roles)]
