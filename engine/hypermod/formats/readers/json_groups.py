"""Reads JSON that lists groups: a list of lists, or an object with the members under each group's name."""

from dataclasses import replace
from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.guessing.columns import columns_of
from hypermod.formats.guessing.evidence import contact_roles
from hypermod.formats.guessing.layouts import format_of
from hypermod.formats.guessing.names import roles_of
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.tabular import read_tabular
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.typed import json_table

_ENOUGH_ROWS = 8
_HIF_FIELDS = {"incidences", "nodes", "edges", "metadata", "network-type"}


def is_json_groups(content: FileContent) -> bool:
    document = content.json
    if isinstance(document, list):
        return bool(document) and isinstance(document[0], list)
    if not isinstance(document, dict) or len(document) < 2 or document.keys() & _HIF_FIELDS:
        return False
    return all(isinstance(members, list) and set(map(type, members)) <= {str, int} for members in document.values())


def read_json_groups(content: FileContent, log: ReadLog) -> Meetings:
    rows = content.json
    if isinstance(rows, dict) and _holds_columns(rows) and log.options.format != "groups":
        records = [list(rows), *map(list, zip(*rows.values(), strict=True))]
        return read_tabular(json_table(content.name, records), log)
    if isinstance(rows, dict):
        if rows.keys() & {str(member) for members in rows.values() for member in members}:
            log.warnings.append(f"Some keys of {content.name} are also members. They were read as groups' names alone.")
        rows = list(rows.values())
    table = json_table(content.name, rows)
    if not log.options.format and not log.options.columns:
        _warn_if_log(table, log)
        log.options = replace(log.options, format="groups", header=bool(log.options.header))
    return read_tabular(table, log)


def _holds_columns(lists: dict[str, list[Any]]) -> bool:
    """Tell whether the lists are the columns of a table, as in {"t": […], "i": […], "j": […]}."""
    return len(set(map(len, lists.values()))) == 1 and format_of(roles_of(list(lists)[:200])) not in (None, "groups")


def _warn_if_log(table: Table, log: ReadLog) -> None:
    if table.sizes.min() == table.longest >= 3 and len(table) >= _ENOUGH_ROWS and contact_roles(columns_of(table)):
        advice = log.offer(
            Alternative("Contact log", {"format": "contacts"}), Alternative("Group list", {"format": "groups"})
        )
        log.warnings.append(f"A column of {table.name} looks like times, but each list was read as a group. {advice}")
