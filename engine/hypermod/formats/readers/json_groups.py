"""JSON that lists groups: a list of lists, or an object with the members under each group's name."""

from dataclasses import replace

from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.tabular import read_tabular
from hypermod.formats.tables.typed import json_table
from hypermod.meetings import Meetings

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
    if isinstance(rows, dict):
        if rows.keys() & {str(member) for members in rows.values() for member in members}:
            log.warnings.append(f"Some keys of {content.name} are also members. They were read as groups' names alone.")
        rows = list(rows.values())
    if not log.options.format and not log.options.columns:
        log.options = replace(log.options, format="groups", header=False)
    return read_tabular(json_table(content.name, rows), log)
