"""Settling a table's format and the role of each column: by the user's word, its names, or its values."""

from dataclasses import dataclass

import numpy as np

from hypermod._internal.arrays import Ints
from hypermod._internal.text import listed
from hypermod.errors import InputError
from hypermod.formats.evidence import columns_of, contact_roles, guess_format, with_labels
from hypermod.formats.header import Header
from hypermod.formats.names import roles_of
from hypermod.formats.options import FORMATS, ReadOptions
from hypermod.formats.table import EMPTY, Table

_NEEDS = {
    "contacts": "two person columns and a time, or a start and an end",
    "pairs": "two person columns",
    "membership": "one group column and one person column",
    "groups": "at least one person column",
}


@dataclass(frozen=True)
class Shape:
    body: Table
    header: Header
    format: str
    roles: list[str] | None  # None: every cell is a person

    def columns(self, role: str) -> list[int]:
        return [index for index, its in enumerate(self.roles or ()) if its == role]

    def column(self, role: str) -> int | None:
        return next(iter(self.columns(role)), None)

    def name(self, column: int) -> str:
        return self.header[column] if self.header and column < len(self.header) else ""

    def people(self) -> tuple[list[str], Ints]:
        """The ids, and a row of them for each person column."""
        codes = np.array([self.body.column(column) for column in self.columns("person")])
        self.body.refuse((codes == EMPTY).any(axis=0), "a person's id is missing")
        ids, places = self.body.ids(codes.ravel())
        return ids, places.reshape(codes.shape)

    def describe(self) -> str:
        if self.roles is None:
            return "Each row is a group."
        named = [f"{self.name(index) or index + 1} = {role}" for index, role in enumerate(self.roles[:30])]
        return f"Columns: {', '.join(named)}."


def shape_of(body: Table, header: Header, options: ReadOptions) -> Shape:
    wanted = options.format
    roles: list[str] | None
    if options.columns:
        roles = options.roles
        width = max(int(body.rows.sizes.max()), len(header or ()))
        if len(roles) > width:
            raise InputError(f"{len(roles)} column roles were given, but {body.name} has only {width} columns.")
        found = wanted or _format_of(roles) or "contacts"
        if not _fits(found, roles):
            raise InputError(f"A {FORMATS[found]} needs {_NEEDS[found]}, but the columns are {', '.join(roles)}.")
        return Shape(body, header, found, roles)

    named = roles_of(header) if header else []
    if header and (by_name := wanted or _format_of(named)) and _fits(by_name, named):
        if by_name == "groups" and named.count("person") == 1 and body.width > len(header):
            return Shape(body, None, "groups", None)
        if by_name != "groups":
            body.refuse(body.rows.sizes > len(header), "the row has more cells than the header")
        return Shape(body, header, by_name, named)
    skipped = next((index for index, name in enumerate(header or ()) if name), 0)  # an unnamed index
    if wanted:
        found, roles = wanted, _by_position(wanted, body, skipped)
    elif header and len(header) == 1:
        found, roles = "groups", None
    elif header and (skipped or len(header) > 5 or {"day", "duration", "group", "time", "start"} & set(named)):
        found, roles = "contacts", _around_named_time(body, header, named)
    else:
        found, roles = guess_format(body)
    if roles and not header:
        body.refuse(body.rows.sizes > max(len(roles), body.width), "the row has more cells than the others")
    return Shape(body, header, found, roles)


def _format_of(roles: list[str]) -> str | None:
    if roles.count("person") == 2 and _fits("contacts", roles):
        return "contacts"
    if roles.count("person") >= 2:
        return "pairs" if roles.count("person") == 2 else "groups"
    return "membership" if _fits("membership", roles) else None


def _fits(format: str, roles: list[str]) -> bool:
    people = roles.count("person")
    return {
        "contacts": people == 2 and ("time" in roles or "start" in roles),
        "pairs": people == 2,
        "membership": people == 1 and "group" in roles,
        "groups": people >= 1,
    }[format]


def _by_position(format: str, body: Table, skipped: int) -> list[str] | None:
    width = body.width - skipped
    if format == "groups":
        return ["skip"] * skipped + ["person"] * (int(body.rows.sizes.max()) - skipped) if skipped else None
    if width < (3 if format == "contacts" else 2):
        raise InputError(f"A {FORMATS[format]} needs {_NEEDS[format]}, but {body.name} has too few columns.")
    if format == "contacts":
        roles = contact_roles(columns_of(body)[skipped:]) or with_labels(["time", "person", "person"], width)
    else:
        roles = (["group", "person"] if format == "membership" else ["person", "person", "weight"])[:width]
    return ["skip"] * skipped + roles + ["skip"] * (width - len(roles))


def _around_named_time(body: Table, header: list[str], roles: list[str]) -> list[str]:
    """With a named time and just two other columns, those are the people. Anything else is the user's to say."""
    others = [index for index, role in enumerate(roles) if role in ("skip", "person") and header[index]]
    timed = "time" in roles or "start" in roles
    if timed and len(others) == 2:
        return ["person" if index in others else role for index, role in enumerate(roles)]
    lack = "no two columns named as people" if timed else "no timestamps, and no columns of people or of groups"
    raise InputError(
        f"Groups cannot be formed from {body.name}: it has {lack}. Its columns are {listed(header, 12)}. "
        "If they do say who met when, name their roles with --columns, as in --columns time,person,person."
    )
