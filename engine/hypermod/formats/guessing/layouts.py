"""Settles a table's format and the role of each column: from the user's options, the header, or the values."""

from dataclasses import replace

from hypermod.errors import InputError
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.guessing.columns import columns_of
from hypermod.formats.guessing.evidence import guess_format, pair_list_readings
from hypermod.formats.guessing.given_format import NEEDS, roles_for
from hypermod.formats.guessing.header import is_placeholder
from hypermod.formats.guessing.names import is_label_name
from hypermod.formats.guessing.nominations import nomination_roles
from hypermod.formats.guessing.not_groups import check_first_row, check_groups
from hypermod.formats.guessing.roles import members_roles, named_roles
from hypermod.formats.guessing.unused import check_other_columns
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.layout import Header, TableLayout
from hypermod.formats.tables.marks import are_marks
from hypermod.formats.tables.table import Table
from hypermod.support.text import listed

_WIDEST_GUESS = 5  # columns, as in SocioPatterns' logs; a wider table with unknown names is asked about
_ROWS_WITHOUT_A_TIE = 10  # in a log with more rows, some should share a time
_COLUMNS_SHOWN = 12


def layout_of(body: Table, header: Header, log: ReadLog) -> TableLayout:
    if log.options.columns:
        return given_layout(body, header, log)
    wanted = log.options.format
    nominations = nomination_roles(header, body, log) if header and wanted in (None, "adjlist") else None
    if nominations:
        return TableLayout(body, header, "adjlist", nominations)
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
    if by_name == "groups" and named.count("person") == 1:  # one named member makes no group
        return _unnamed_layout(body, header, named, log) if wanted else TableLayout(body, None, "groups", None)
    if by_name != "groups":
        body.refuse(body.sizes > len(header), "the row has more cells than the header")
    layout = TableLayout(body, header, by_name, named)
    if not wanted:
        check_other_columns(layout, log)
    return layout


def given_layout(body: Table, header: Header, log: ReadLog) -> TableLayout:
    """Return the layout that the user's column roles describe."""
    roles = log.options.roles
    width = max(body.longest, len(header or ()))
    if len(roles) > width:
        raise InputError(f"{len(roles)} column roles were given, but {body.name} has only {width} columns.")
    members_after_a_name = roles[-1] == "person" and set(roles) == {"skip", "person"}
    found = format_of(roles) or ("groups" if members_after_a_name else "contacts")
    if log.options.format and log.options.format in NEEDS:
        found = log.options.format
    if not _fits(found, roles):
        raise InputError(
            f"To be read as {with_article(found)}, {body.name} needs {NEEDS[found]}. "
            f"The roles given are {', '.join(roles)}."
        )
    return TableLayout(body, header, found, roles)


def with_article(format: str) -> str:
    """Name a table's format with its article, as in "an incidence matrix"."""
    title = LAYOUTS[format]
    return f"{'an' if title[0] in 'ai' else 'a'} {title}"


def format_of(roles: list[str]) -> str | None:
    """Return the format that these roles amount to, or None if they form no groups."""
    people = roles.count("person")
    if "nominee" in roles:
        return "adjlist"
    if "members" in roles or people > 2:
        return "groups"
    if people == 2:
        return "contacts" if _fits("contacts", roles) else "pairs"
    return "membership" if _fits("membership", roles) else None


def _fits(format: str, roles: list[str]) -> bool:
    people = roles.count("person")
    is_register = "time" in roles and "skip" not in roles  # it says only who was there when, so a time is a group
    return {
        "contacts": people == 2 and ("time" in roles or "start" in roles),
        "pairs": people == 2,
        "membership": people == 1 and ("group" in roles or is_register),
        "groups": people >= 1 or "members" in roles,
        "adjlist": people == 1 and "nominee" in roles,
    }[format]


def _roster_layout(layout: TableLayout, log: ReadLog) -> TableLayout:
    """Ask about a table of people and their labels, which forms groups only if the user takes a label for the group."""
    column = max(layout.columns("label"), key=lambda index: is_label_name(layout.name(index)))
    roles = layout.with_roles({column: "group"})
    if log.options.format == "membership":
        return replace(layout, roles=roles.split(","))
    if log.options.format:
        return _unnamed_layout(layout.body, layout.header, layout.roles or [], log)
    why = f"it seems to hold labels, which go with other data, unless each {layout.title(column)} is a group"
    by_label = Alternative(f"Each {layout.title(column)} is a group", {"columns": roles})
    raise log.unclear(layout.body.name, why, by_label, *pair_list_readings(columns_of(layout.body)))


def _unnamed_layout(body: Table, header: Header, named: list[str], log: ReadLog) -> TableLayout:
    """Settle the layout of a table whose header, if it has one, does not name the roles that a format needs."""
    skipped = next((index for index, name in enumerate(header or ()) if name), 0)  # an unnamed index
    names_some_role = bool({"day", "duration", "group", "time", "start"} & set(named))
    roles: list[str] | None = None
    if log.options.format:
        found = log.options.format
        roles = roles_for(found, body, named, skipped, log)
    elif header and len(header) == 1:
        found = "groups"
    elif header and is_placeholder(header) and body.longest > skipped:
        rest = body.from_column(skipped)
        found, roles = guess_format(rest, log)
        if roles is None:
            check_groups(rest, log.scratch() if skipped else log)  # its advice would count columns without the index
        roles = ["skip"] * skipped + roles if roles else roles_for(found, body, named, skipped, log)
    elif header and (skipped or len(header) > _WIDEST_GUESS or names_some_role):
        roles = _roles_beside_named_ones(body, header, named, log)
        found = format_of(roles) or "membership"
    else:
        found, roles = guess_format(body, log)
        if roles is None or len(roles) == 2:
            check_groups(body, log)
        if not header and log.options.header is None and (roles is None or len(roles) == 2):
            check_first_row(body, log)
    if roles and not header and found != "adjlist":
        body.refuse(body.sizes > max(len(roles), body.width), "the row has more cells than the others")
    return TableLayout(body, header, found, roles)


def _roles_beside_named_ones(body: Table, header: list[str], roles: list[str], log: ReadLog) -> list[str]:
    """Take the only two columns beside a named time for the people. Ask about any other table."""
    others = [index for index, role in enumerate(roles) if role in ("skip", "person") and header[index]]
    as_people = ["person" if index in others else role for index, role in enumerate(roles)]
    timed = "time" in roles or "start" in roles
    if timed and len(others) == 2:
        marks = [
            index for index in others if roles[index] == "skip" and are_marks(body.distinct(body.column(index))[0])
        ]
        if len(marks) == 1 and "person" in roles:  # a register, with a column that says who was present
            as_people[marks[0]] = "weight"
        elif "time" in roles and _all_differ(body, roles.index("time")):
            names = listed([header[index] for index in others])
            log.warnings.append(
                f"The columns {names} were read as people, though no two rows of {body.name} share a time."
            )
        return as_people
    if roles.count("group") == 1 == len(others):
        members = Alternative(f"Each {header[others[0]]} is a member", {"columns": ",".join(as_people)})
        raise log.unclear(body.name, f"it has groups, whose members may be in the column {header[others[0]]}", members)
    names = listed(header, _COLUMNS_SHOWN)
    readings = pair_list_readings(columns_of(body))
    if readings:
        raise log.unclear(body.name, f"two of its columns seem to hold people, but its header has {names}", *readings)
    lack = "no two columns named as people" if timed else "no timestamps, and no columns of people or of groups"
    raise InputError(
        f"Groups cannot be formed from {body.name}: it has {lack}. Its columns are {names}. "
        "If they do say who met when, name their roles with --columns, as in --columns time,person,person."
    )


def _all_differ(body: Table, column: int) -> bool:
    return len(body.distinct(body.column(column))[0]) == len(body) > _ROWS_WITHOUT_A_TIE
