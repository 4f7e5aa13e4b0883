"""Reads the meetings from a table of any layout, and notes what became of every column."""

from dataclasses import replace

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.guessing.absurd import doubt_absurd_result
from hypermod.formats.guessing.header import names_data_columns, names_some_column, split_header
from hypermod.formats.guessing.layouts import layout_of, with_article
from hypermod.formats.guessing.matrices import matrix_layout
from hypermod.formats.guessing.names import roles_of
from hypermod.formats.guessing.not_data import refuse_misleading_tables, refuse_other_formats, refuse_other_text
from hypermod.formats.guessing.not_groups import has_recurring_ids
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.contacts import read_contacts
from hypermod.formats.readers.groups import read_groups
from hypermod.formats.readers.matrices import read_adjacency, read_incidence
from hypermod.formats.readers.membership import read_membership
from hypermod.formats.readers.nominations import read_nominations
from hypermod.formats.readers.pairs import read_pairs
from hypermod.formats.tables.layout import TableLayout, keep_top
from hypermod.formats.tables.separators import SEPARATORS
from hypermod.formats.tables.table import Table
from hypermod.support.text import counted, listed, shortened

_READERS = {
    "contacts": read_contacts,
    "groups": read_groups,
    "membership": read_membership,
    "pairs": read_pairs,
    "adjlist": read_nominations,
    "incidence": read_incidence,
    "adjacency": read_adjacency,
}
_COLUMNS_NAMED = 30
_UNUSED_NAMED = 12
_MOST_NAMES = 200  # cells of the first row are looked at
_EVEN_SHARE = 0.9  # of the rows have one length in a table of columns, which leaves room for bad rows


def data_table(content: FileContent, log: ReadLog) -> Table:
    """Return the file as a table, or refuse it if it seems to be something else."""
    refuse_other_formats(content)
    if log.options.format or log.options.columns:
        return content.table()
    try:
        table = content.table()
    except InputError:
        refuse_other_text(content)
        raise
    if not _is_regular(table):
        refuse_other_text(content, has_recurring_ids(table))
    refuse_misleading_tables(table)
    return table


def _is_regular(table: Table) -> bool:
    """Tell whether the table has a header or even rows of several cells. Its cells may then hold any text."""
    even = len(table) >= 3 and (table.sizes == table.width).mean() >= _EVEN_SHARE
    if " " in table.separator or table.longest < 2:
        return False
    named = (
        sum(role != "skip" for role in roles_of(table.row(0)[:_MOST_NAMES])) >= 1 and table.sizes[0] >= table.longest
    )
    return bool(named or (even and table.width > 2))


def read_tabular(table: Table, log: ReadLog) -> Meetings:
    log.relevant.add("header")
    keep_top(table, None, None, log)
    layout = matrix_layout(table, log)
    if layout is None:
        has_columns = log.options.format in ("contacts", "pairs", "membership")
        is_header = names_some_column if has_columns else names_data_columns
        header, body, _ = split_header(table, log.options.header, is_header)
        keep_top(body, header, log.options.roles or roles_of(header or []), log)
        layout = layout_of(body, header, log)
    titles = len(table) - len(layout.body) - _header_is_row(table, layout)
    separated = f", separated by {SEPARATORS[table.separator]}" if table.separator else ""
    log.format = layout.format
    meetings = read_layout(
        layout,
        f"{table.name} is {with_article(layout.format)} of "
        f"{counted(len(layout.body), 'row')}{separated}, {'with' if layout.header else 'without'} a header.",
        log,
    )
    if titles:
        log.set_aside("title lines", titles)
        log.notes.append(f"The title {shortened(' '.join(table.row(0)))!r} was passed over.")
    return meetings


def _header_is_row(table: Table, layout: TableLayout) -> bool:
    above = len(table) - len(layout.body)
    return bool(above and layout.header and table.row(above - 1) in (layout.header, layout.header[1:]))


def read_layout(layout: TableLayout, introduction: str, log: ReadLog) -> Meetings:
    """Read the meetings. The introduction and the columns used are noted ahead of the reader's own notes."""
    table = layout.body
    width = max(table.longest, len(layout.header or ()), len(layout.roles or ()))
    keep_top(table, layout.header, ["person"] * width if layout.roles is None else layout.roles, log)
    place = len(log.notes)
    layout = replace(layout, used=set())
    log.layout = layout.format
    meetings = _READERS[layout.format](layout, log)
    if layout.roles is None:
        log.notes.insert(place, f"{introduction} Each row is a group.")
        return meetings
    log.relevant.add("columns")
    doubt_absurd_result(layout, meetings, log)
    unused = [layout.title(column) for column in range(width) if column not in layout.used]
    log.set_aside("columns", len(unused))
    left_out = f" Not used: {listed(unused, _UNUSED_NAMED)}." if unused else ""
    log.notes.insert(place, f"{introduction} Columns: {_roles_in_words(layout)}.{left_out}")
    return meetings


def _roles_in_words(layout: TableLayout) -> str:
    used = [(column, role) for column, role in enumerate(layout.roles or ()) if column in layout.used]
    words = [f"{shortened(layout.title(column))} = {role}" for column, role in used if role != "matrix"]
    matrix = [shortened(layout.title(column)) for column, role in used if role == "matrix"]
    if matrix:
        words.append(f"{matrix[0]} to {matrix[-1]} = matrix")
    return ", ".join(words[:_COLUMNS_NAMED])
