"""Settling a table's format and the role of each column: by the user's word, its names, or its values."""

from dataclasses import replace

from hypermod.errors import InputError
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.guessing.evidence import columns_of, contact_roles, guess_format, with_labels
from hypermod.formats.guessing.header import is_placeholder
from hypermod.formats.guessing.names import is_label_name
from hypermod.formats.guessing.not_groups import check_first_row, check_groups
from hypermod.formats.guessing.roles import members_roles, named_roles
from hypermod.formats.guessing.unused import check_other_columns
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.layout import Header, TableLayout
from hypermod.formats.tables.table import Table
from hypermod.support.text import listed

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
    if header and named.count("person") == 1 and set(named) <= {"person", "label", "skip"} and "label" in named:
        return _roster_layout(TableLayout(body, header, "membership", named), log)
    by_name = wanted or format_of(named)
    if not (header and by_name and _fits(by_name, named)):
        return _unnamed_layout(body, header, named, log)
    if by_name == "groups" and named.count("person") == 1 and body.width > len(header):
        return TableLayout(body, None, "groups", None)
    if by_name != "groups":
        body.refuse(body.sizes > len(header), "the row has more cells than the header")
    layout = TableLayout(body, header, by_name, named)
    if not wanted:
        check_other_columns(layout, log)
    return layout


def given_layout(body: Table, header: Header, log: ReadLog) -> TableLayout:
    """The layout that the user's column roles describe."""
    roles = log.options.roles
    width = max(body.longest, len(header or ()))
    if len(roles) > width:
        raise InputError(f"{len(roles)} column roles were given, but {body.name} has only {width} columns.")
    runs_on = roles[-1] == "person" and set(roles) == {"skip", "person"}  # "skip,person": members after a name
    found = format_of(roles) or ("groups" if runs_on else "contacts")
    if log.options.format and log.options.format in _NEEDS:
        found = log.options.format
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
        "membership": people == 1 and ("group" in roles or _is_register(roles)),
        "groups": people >= 1 or "members" in roles,
    }[format]


def _is_register(roles: list[str]) -> bool:
    """Whether it says only who was there when, so that the time is the group."""
    return "time" in roles and "skip" not in roles


def _roster_layout(layout: TableLayout, log: ReadLog) -> TableLayout:
    """People and their labels are no data, unless the user takes a label for the group."""
    column = max(layout.columns("label"), key=lambda index: is_label_name(layout.name(index)))
    roles = layout.with_roles({column: "group"})
    if log.options.format == "membership":
        return replace(layout, roles=roles.split(","))
    if log.options.format:
        return _unnamed_layout(layout.body, layout.header, [], log)
    why = f"it seems to hold labels, which go with other data, unless each {layout.title(column)} is a group"
    raise log.unclear(layout.body.name, why, Alternative(f"Each {layout.title(column)} is a group", {"columns": roles}))


def _unnamed_layout(body: Table, header: Header, named: list[str], log: ReadLog) -> TableLayout:
    skipped = next((index for index, name in enumerate(header or ()) if name), 0)  # an unnamed index
    roles: list[str] | None = None
    if log.options.format:
        found = log.options.format
        roles = _by_position(found, body, skipped)
    elif header and len(header) == 1:
        found = "groups"
    elif header and is_placeholder(header) and body.longest > skipped:
        rest = body.from_column(skipped)
        found, roles = guess_format(rest, log)
        if roles is None:
            check_groups(rest, log.scratch() if skipped else log)  # its advice would count columns without the index
        roles = ["skip"] * skipped + roles if roles else _by_position(found, body, skipped)
    elif header and (skipped or len(header) > 5 or {"day", "duration", "group", "time", "start"} & set(named)):
        found = "contacts"
        roles = _around_named_time(body, header, named, log)
    else:
        found, roles = guess_format(body, log)
        if roles is None or len(roles) == 2:
            check_groups(body, log)
        if not header and log.options.header is None and (roles is None or len(roles) == 2):
            check_first_row(body, log)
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


def _around_named_time(body: Table, header: list[str], roles: list[str], log: ReadLog) -> list[str]:
    """With a named time and just two other columns, those are the people. Anything else is the user's to say."""
    others = [index for index, role in enumerate(roles) if role in ("skip", "person") and header[index]]
    timed = "time" in roles or "start" in roles
    if timed and len(others) == 2:
        names = listed([header[index] for index in others])
        if "time" in roles and len(body.distinct(body.column(roles.index("time")))[0]) == len(body) > 10:
            log.warnings.append(
                f"The columns {names} were read as people, though no two rows of {body.name} share a time."
            )
        return ["person" if index in others else role for index, role in enumerate(roles)]
    if roles.count("group") == 1 == len(others):
        columns = ",".join("person" if index in others else role for index, role in enumerate(roles))
        members = Alternative(f"Each {header[others[0]]} is a member", {"columns": columns})
        raise log.unclear(body.name, f"it has groups, whose members may be in the column {header[others[0]]}", members)
    lack = "no two columns named as people" if timed else "no timestamps, and no columns of people or of groups"
    raise InputError(
        f"Groups cannot be formed from {body.name}: it has {lack}. Its columns are {listed(header, 12)}. "
        "If they do say who met when, name their roles with --columns, as in --columns time,person,person."
    )
