"""Joining several files of the same layout into one table, such as a log for each day."""

import re
from collections.abc import Sequence
from contextlib import suppress

from hypermod.errors import InputError, LimitError
from hypermod.formats.content import FileContent
from hypermod.formats.files import File
from hypermod.formats.guessing.header import names_data_columns, split_header
from hypermod.formats.guessing.layouts import layout_of
from hypermod.formats.guessing.matrices import matrix_layout
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.tabular import data_table
from hypermod.formats.registry import format_of
from hypermod.formats.tables.table import Table, joined
from hypermod.formats.tables.times import WEEKDAYS
from hypermod.support.text import counted, listed, natural_key

_WEEKDAY = re.compile(r"(?<![a-z])(mon|tue|wed|thu|fri|sat|sun)(day|s|sday|nesday|r|rs|rsday|urday)?(?![a-z])")
_MONTH = re.compile(r"(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}(?![a-z])")


def with_siblings(main: Table, others: Sequence[File], log: ReadLog) -> tuple[Table, list[File]]:
    """Append the files that have the main table's layout to it. Return the whole table, and the other files."""
    if not others or _is_matrix(main, log):
        return main, list(others)
    tables = [main]
    left = []
    for file in others:
        sibling = _sibling(main, file, log)
        if sibling:
            tables.append(sibling)
        else:
            left.append(file)
    if len(tables) == 1:
        return main, left
    first, *rest = sorted(tables, key=lambda table: _order(table.name))
    bodies = [first]
    for table in rest:
        _, body, titles = split_header(table, log.options.header)
        log.set_aside("title lines", titles)
        bodies.append(body)
    names = listed([table.name for table in bodies], 4)
    log.notes.append(f"{counted(len(bodies), 'file')} have the same layout, and were read as one: {names}.")
    return joined(f"{first.name} with {counted(len(rest), 'more file')}", bodies), left


def _is_matrix(table: Table, log: ReadLog) -> bool:
    try:
        return matrix_layout(table, log.scratch()) is not None
    except InputError:
        return True


def _sibling(main: Table, file: File, log: ReadLog) -> Table | None:
    """Return the file as a table if it has the layout of the main one, and otherwise None."""
    named_alike = _pattern(file.name) == _pattern(main.name)
    trial = log.scratch()
    content = FileContent(file, trial)
    try:
        table = None if format_of(content, trial) else data_table(content, trial)
        fits = table is not None and _same_layout(main, table, named_alike, log)
    except LimitError:
        raise
    except InputError as error:
        if named_alike and ", line " in str(error):  # a damaged log must be reported, not silently left out
            raise
        return None
    if not fits:
        return None
    log.warnings += trial.warnings
    for what, count in trial.unused.items():
        log.set_aside(what, count)
    return table


def _same_layout(main: Table, other: Table, named_alike: bool, log: ReadLog) -> bool:
    header, body, _ = split_header(main, log.options.header)
    other_header, other_body, _ = split_header(other, log.options.header)
    if header or other_header:
        same = [name.lower() for name in header or ()] == [name.lower() for name in other_header or ()]
        return same and (named_alike or names_data_columns(header or []))
    if named_alike:
        return body.width == other_body.width or body.sizes.min() < body.longest
    with suppress(InputError):
        layouts = [layout_of(one, None, log.scratch()) for one in (body, other_body)]
        return layouts[0].format == "contacts" and layouts[0].roles == layouts[1].roles
    return False


def _pattern(name: str) -> str:
    """Return a file's name without its numbers, weekdays and months."""
    return re.sub(r"[\W\d_]+", "", _MONTH.sub("", _WEEKDAY.sub("", name.lower())))


def _order(name: str) -> tuple[list[tuple[int, str]], str]:
    """Return a key that sorts names by their numbers, and weekdays in the order of the week."""
    return natural_key(_WEEKDAY.sub(lambda match: f" {WEEKDAYS.index(match[1])} ", name.lower()))
