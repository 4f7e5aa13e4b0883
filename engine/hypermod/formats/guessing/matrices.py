"""Telling attendance sheets, incidence matrices and adjacency matrices from other tables."""

import re
from dataclasses import replace

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.guessing.names import is_label_name, name_columns, plain_name, role_of, roles_of
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.layout import Header, TableLayout, keep_top
from hypermod.formats.tables.marks import VOCABULARIES, are_marks, is_mark, mark_values
from hypermod.formats.tables.table import EMPTY, Table, whole
from hypermod.formats.tables.times import WEEKDAYS, is_value, is_written_time
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.text import listed

_SAMPLE = 200  # rows
_WIDEST_SAMPLE = 2000
_TITLE_ROWS = 10
_SIDES = ("A person a row", "A person a column")
_OCCASION = re.compile(
    r"(e|g|event|group|edge|meeting|session|week|day|lesson|lecture|club|team|paper|party|flock|scan|project)\d+"
)
TOTAL = re.compile(r"(grand|row|column)?(totals?|sum)|attendance|count")


def matrix_layout(table: Table, log: ReadLog) -> TableLayout | None:
    """The layout of a table that is a matrix. Raises if it is not clear which side has the people."""
    options = log.options
    asked = options.format in ("incidence", "adjacency") or "matrix" in options.roles
    if not asked and (options.columns or options.format not in (None, "groups")):
        return None
    header, body = _split(table, options.header)
    if options.columns:
        return _given(header, body, log)
    if options.format != "incidence" and (asked or not options.format) and _is_adjacency(header, body, asked):
        named = body.longest > len(body) or (header and len(header) > len(body))
        return TableLayout(body, header, "adjacency", ["person"] * bool(named) + ["matrix"] * len(body))
    if options.format == "adjacency":
        raise InputError(f"An adjacency matrix has the same people across and down, which {table.name} has not.")
    marked = _marked_columns(header, body, asked)
    if marked is None and asked:
        raise InputError(f"{table.name} has no columns of 0 and 1, or of marks such as x, to read as a matrix.")
    return None if marked is None else _incidence(TableLayout(body, header, "incidence", None), marked, log)


def _split(table: Table, has_header: bool | None) -> tuple[Header, Table]:
    """The first row that is no title is the header, unless it is a row of the matrix itself."""
    sizes = table.sizes[:_TITLE_ROWS]
    filled = [np.count_nonzero(table.rows.row(index)) for index in range(len(sizes))]
    start = next((index for index, count in enumerate(filled) if count > 1 and 2 * sizes[index] > sizes.max()), 0)
    first = table.row(start)
    cells = first[1:_WIDEST_SAMPLE]
    all_marks = are_marks(cells)
    repeats_numbers = not np.isnan(mark_values(cells)).any() and (len(set(first)) < len(first) or first[0] == "0")
    if has_header is False or start + 1 == len(table) or (has_header is None and (all_marks or repeats_numbers)):
        return None, table.after(start)
    body = table.after(start + 1)
    no_corner = body.longest == len(first) + 1 == body.sizes.min()
    return (["", *first] if no_corner else first), body


def _grid(body: Table, width: int) -> Ints:
    top = body.between(0, min(len(body), _SAMPLE))
    return np.array([top.column(index) for index in range(min(width, _WIDEST_SAMPLE))]).T


def _is_adjacency(header: Header, body: Table, asked: bool) -> bool:
    width = max(body.longest, len(header or ()))
    if width - len(body) not in (0, 1) or len(body) < (2 if asked else 3):
        return False
    named = width - len(body)
    grid = _grid(body, width)[:, named:]
    texts, places = body.distinct(grid.ravel())
    values = mark_values(texts)[places].reshape(grid.shape)
    if np.isnan(values).mean() > 0.1:
        return False
    if header and named:
        return asked or set(map(name_key, header[1:])) == set(map(name_key, body.texts(0)))
    square = values[:, : len(values)]
    return asked or bool((square == square.T).all() and not square.diagonal().any())


def name_key(name: str) -> str:
    """What a name across the top has in common with the same one down the side."""
    return whole(name).casefold()


def _marked_columns(header: Header, body: Table, asked: bool) -> Flags | None:
    """Which columns hold the matrix. They lie side by side, after any that name or describe the rows."""
    width = max(body.longest, len(header or ()))
    if width < 3 and not asked:
        return None
    grid = _grid(body, width)
    texts, places = body.distinct(grid.ravel())
    places = places.reshape(grid.shape)
    values = mark_values(texts)
    kinds = [np.array([is_mark(text, vocabulary) for text in texts]) for vocabulary in VOCABULARIES]
    counts = (values >= 0) & (values % 1 == 0) if not asked else ~np.isnan(values)
    for fits in (*kinds, counts):
        marked = np.ones(width, dtype=bool)
        marked[: grid.shape[1]] = fits[places].mean(axis=0) >= 0.8
        for index, name in enumerate(header or ()):
            marked[index] &= not (TOTAL.fullmatch(plain_name(name)) or is_label_name(name))
        if fits is counts and header and _names_rows(header[0], grid[:, 0]):
            marked[0] = False
        dates = [index for index, name in enumerate((header or [])[:_WIDEST_SAMPLE]) if is_written_time(name)]
        if len(dates) >= 0.7 * marked.sum() > 0:  # a column of 0 and 1 ahead of the dates describes the rows
            marked[: dates[0]] = False
        columns = np.flatnonzero(marked[: grid.shape[1]])
        if len(columns) < 2 or 2 * marked.sum() < width or (len(columns) < 3 and width > 3 and not asked):
            continue
        marked[columns[0] : columns[-1]] = True
        block = places[:, marked[: grid.shape[1]]]
        if fits[block].mean() >= 0.9 and (asked or _is_convincing(header, grid, marked, values[block], fits is counts)):
            return marked
    return None


def _names_rows(name: str, codes: Ints) -> bool:
    return (not name or role_of(name) != "skip") and len(np.unique(codes)) == len(codes)


def _is_convincing(header: Header, grid: Ints, marked: Flags, values: Floats, counted: bool) -> bool:
    present = values > 0
    if len(grid) < 2 or present.sum() < 3 or present.all() or present.any(axis=0).mean() < 0.3:
        return False
    first = int(marked.argmax())
    if first and not any(len(np.unique(grid[:, index])) >= 0.8 * len(grid) for index in range(first)):
        return False
    if not header:  # without names, only a full rectangle of marks will do
        return not counted and first <= 1 and bool((grid != EMPTY).all()) and marked.sum() >= 3
    roles = roles_of(header[:_WIDEST_SAMPLE])
    beside = [role for role, mark in zip(roles, marked, strict=False) if not mark]
    within = {role for role, mark in zip(roles, marked, strict=False) if mark}
    if within & {"weight", "time", "start", "duration", "group"} or (beside.count("person") > 1 and "time" in beside):
        return False
    if counted:  # zeros must be written, and not only at the end of a row, where they could be padding
        zeros = (values == 0) & (grid[:, marked[: grid.shape[1]]] != EMPTY)
        return bool(zeros.mean() >= 0.3 and (zeros[:, :-1] & present[:, 1:]).any(axis=1).mean() >= 0.3)
    people = [index for index, role in enumerate(roles[:first]) if role == "person"]
    return len(people) < 2 or not np.isin(grid[:, people[0]], grid[:, people[1]]).any()


def _incidence(layout: TableLayout, marked: Flags, log: ReadLog) -> TableLayout:
    roles = ["matrix" if mark else "skip" for mark in marked.tolist()]
    keep_top(layout.body, layout.header, roles, log)
    first = int(marked.argmax())
    names = [layout.name(index) for index in range(first)]
    key = _key_column(names, layout.body)
    across = [layout.name(index) for index in np.flatnonzero(marked)[:_SAMPLE].tolist()]
    down = [] if key is None else layout.body.texts(key)[:_SAMPLE]
    shared = {name for name in set(across) & set(down) if name and not is_value(name)}
    if len(shared) > max(len(across), len(down)) / 2 and not log.options.format and not log.options.people:
        odd = listed(sorted((set(across) ^ set(down)) - {""})) or "once each"
        why = f"it has much the same names across and down, as an adjacency matrix does, but not {odd}"
        raise log.unclear(layout.body.name, why, Alternative("People against groups", {"format": "incidence"}))
    side = _people_side("" if key is None else names[key], across, down)
    by_rows = people_in_rows(layout.body.name, side, log)
    for index, name in enumerate(names):
        roles[index] = "label" if by_rows and name else "skip"
    two_names = name_columns(names)
    if key is not None:
        roles[key] = "person" if by_rows else "group"
    if by_rows and two_names and key in two_names:
        roles[two_names[0]] = "prefix"
        roles[two_names[1]] = "person"
    return replace(layout, roles=roles)


def _key_column(names: list[str], body: Table) -> int | None:
    """The column that names the rows."""
    known = [index for index, name in enumerate(names) if role_of(name) in ("person", "group")]
    named = [index for index, name in enumerate(names) if name]
    return max(known or named or range(len(names)), key=lambda index: len(np.unique(body.column(index))), default=None)


def _people_side(corner: str, across: list[str], down: list[str]) -> str | None:
    def are_occasions(names: list[str]) -> bool:
        found = [
            _OCCASION.fullmatch(plain_name(one)) or is_written_time(one) or one[:3].lower() in WEEKDAYS for one in names
        ]
        return sum(map(bool, found)) > 0.8 * len(names)

    if are_occasions(across) != are_occasions(down):
        return "rows" if are_occasions(across) else "columns"
    if role_of(corner) == "person" and plain_name(corner) != "id":
        return "rows"
    if role_of(corner) in ("group", "time", "day") and not all(map(is_value, across)):
        return "columns"
    return None


def people_in_rows(name: str, evident: str | None, log: ReadLog, words: tuple[str, str] = _SIDES) -> bool:
    """Whether a matrix has a person a row: by the user's word, or else by the evidence."""
    log.relevant.add("people")
    rows = Alternative(words[0], {"people": "rows"})
    columns = Alternative(words[1], {"people": "columns"})
    side = log.options.people or evident
    if side is None:
        raise log.unclear(name, "it is a matrix, whose people may be its rows or its columns", rows, columns)
    log.offer(rows, columns)
    return side == "rows"


def _given(header: Header, body: Table, log: ReadLog) -> TableLayout:
    """The user's roles, where a last "matrix" stands for all the columns from there on."""
    roles = log.options.roles
    width = max(body.longest, len(header or ()))
    if "matrix" not in roles or len(roles) > width:
        raise InputError(f"A matrix needs the role matrix for its cells' columns, of which {body.name} has {width}.")
    roles += [roles[-1] if roles[-1] == "matrix" else "skip"] * (width - len(roles))
    wanted = log.options.format
    if wanted == "adjacency" or (wanted != "incidence" and _is_adjacency(header, body, asked=False)):
        return TableLayout(body, header, "adjacency", roles)
    return TableLayout(body, header, "incidence", roles)
