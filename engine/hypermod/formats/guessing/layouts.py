"""Settling a table's format and the role of each column: by the user's word, its names, or its values."""

from hypermod._internal.text import listed
from hypermod.errors import InputError
from hypermod.formats.guessing.evidence import columns_of, contact_roles, guess_format, with_labels
from hypermod.formats.guessing.not_groups import check_groups
from hypermod.formats.guessing.roles import members_roles, named_roles
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.layout import LAYOUTS, Header, TableLayout
from hypermod.formats.tables.table import Table

_NEEDS = {
    "contacts": "two person columns and a time, or a start and an end",
    "pairs": "two person columns",
    "membership": "one group column and one person column",
    "groups": "at least one person column",
}


def layout_of(body: Table, header: Header, log: ReadLog) -> TableLayout:
    if log.options.columns:
        return given_layout(body, header, log)
    wanted = log.options.format
    named = named_roles(header, body) if header else []
    if wanted in (None, "groups"):
        in_one_cell = members_roles(header, named, body, anywhere=not format_of(named))
        if in_one_cell:
            return TableLayout(body, header, "groups", in_one_cell)
    by_name = wanted or format_of(named)
    if not (header and by_name and _fits(by_name, named)):
        return _unnamed_layout(body, header, named, log)
    if by_name == "groups" and named.count("person") == 1 and body.width > len(header):
        return TableLayout(body, None, "groups", None)
    if by_name != "groups":
        body.refuse(body.sizes > len(header), "the row has more cells than the header")
    return TableLayout(body, header, by_name, named)


def given_layout(body: Table, header: Header, log: ReadLog) -> TableLayout:
    """The layout that the user's column roles describe."""
    roles = log.options.roles
    width = max(body.longest, len(header or ()))
    if len(roles) > width:
        raise InputError(f"{len(roles)} column roles were given, but {body.name} has only {width} columns.")
    found = log.options.format if log.options.format in _NEEDS else format_of(roles) or "contacts"
    if not _fits(found, roles):
        raise InputError(f"A {LAYOUTS[found]} needs {_NEEDS[found]}, but the columns are {', '.join(roles)}.")
    return TableLayout(body, header, found, roles)


def format_of(roles: list[str]) -> str | None:
    people = roles.count("person")
    if "members" in roles or people > 2:
        return "groups"
    if people == 2:
        return "contacts" if _fits("contacts", roles) else "pairs"
    return "membership" if _fits("membership", roles) else None


def _fits(format: str, roles: list[str]) -> bool:
    people = roles.count("person")
    return {
        "contacts": people == 2 and ("time" in roles or "start" in roles),
        "pairs": people == 2,
        "membership": people == 1 and "group" in roles,
        "groups": people >= 1 or "members" in roles,
    }[format]


def _unnamed_layout(body: Table, header: Header, named: list[str], log: ReadLog) -> TableLayout:
    skipped = next((index for index, name in enumerate(header or ()) if name), 0)  # an unnamed index
    roles: list[str] | None = None
    if log.options.format:
        found = log.options.format
        roles = _by_position(found, body, skipped)
    elif header and len(header) == 1:
        found = "groups"
    elif header and (skipped or len(header) > 5 or {"day", "duration", "group", "time", "start"} & set(named)):
        found = "contacts"
        roles = _around_named_time(body, header, named)
    else:
        found, roles = guess_format(body, log)
        if found == "groups":
            check_groups(body, log)
    if roles and not header:
        body.refuse(body.sizes > max(len(roles), body.width), "the row has more cells than the others")
    return TableLayout(body, header, found, roles)


def _by_position(format: str, body: Table, skipped: int) -> list[str] | None:
    width = body.width - skipped
    if format == "groups":
        return ["skip"] * skipped + ["person"] * (body.longest - skipped) if skipped else None
    if width < (3 if format == "contacts" else 2):
        raise InputError(f"A {LAYOUTS[format]} needs {_NEEDS[format]}, but {body.name} has too few columns.")
    if format == "contacts":
        columns = columns_of(body)[skipped:]
        roles = contact_roles(columns) if len(columns) >= 3 else None
        roles = roles or with_labels(["time", "person", "person"], width)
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
