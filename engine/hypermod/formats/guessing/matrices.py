"""Tells attendance sheets, incidence matrices and adjacency matrices from other tables."""

import re
from dataclasses import replace

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.guessing.columns import columns_of, evident_people
from hypermod.formats.guessing.names import is_label_name, name_columns, plain_name, role_of, roles_of
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.layout import Header, TableLayout, keep_top
from hypermod.formats.tables.marks import VOCABULARIES, are_marks, is_mark, mark_values
from hypermod.formats.tables.table import EMPTY, Table, whole
from hypermod.formats.tables.times import WEEKDAYS, is_value, is_written_time
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.text import listed

_SAMPLE = 200  # rows
_WIDEST_SAMPLE = 2000  # columns
_TITLE_ROWS = 10  # rows in which a header is looked for
_MARK_SHARE = 0.9  # of a matrix's cells are marks or numbers; the rest are then reported as bad cells
_COLUMN_MARK_SHARE = 0.8  # one column may have more bad cells than the whole matrix
_FILLED_MARK_SHARE = 0.7  # of the cells that are not blank are marks; in a ragged list of groups few are
_DATE_SHARE = 0.7  # where this many of the columns are dates, those before the first date describe the rows
_OCCASION_SHARE = 0.8  # of the names are dates or numbered events, which leaves room for "trip" or "exam"
_DISTINCT_SHARE = 0.8  # of the rows' names are distinct; two pupils may share a name
_USED_SHARE = 0.3  # of the columns have a mark, since a register may have been filled in only so far
_ZERO_SHARE = 0.3  # of the cells and rows have a written 0 in a matrix of counts, which lists of ids never have
_FEWEST_MARKS = 3  # fewer marks or columns of them are likelier to be a label
_SIDES = ("A person a row", "A person a column")
_OCCASION = re.compile(
    r"(e|g|event|group|edge|meeting|session|week|day|lesson|lecture|club|team|paper|party|flock|scan|project)\d+"
)
_AS_ADJACENCY = Alternative("People against people", {"format": "adjacency"})
_AS_INCIDENCE = Alternative("People against groups", {"format": "incidence"})
TOTAL = re.compile(r"(grand|row|column)?(totals?|sum)|attendance|count")


def matrix_layout(table: Table, log: ReadLog) -> TableLayout | None:
    """Return the layout of a table that is a matrix, or None. Raise if it is not clear which side has the people."""
    options = log.options
    asked = options.format in ("incidence", "adjacency") or "matrix" in options.roles
    if not asked and (options.columns or options.format not in (None, "groups")):
        return None
    header, body = _split(table, options.header)
    if options.columns:
        return _given(header, body, log)
    may_be_adjacency = options.format == "adjacency" or not (options.format or options.people)
    if may_be_adjacency and _is_adjacency(header, body, asked):
        if not asked and not (header and len(header) > len(body)) and not _is_symmetric(header, body):
            advice = log.offer(_AS_ADJACENCY, _AS_INCIDENCE)
            log.warnings.append(
                f"{table.name} is square with an empty diagonal, so it was read as people against people, though it "
                f"is not symmetric. {advice}"
            )
        named = max(body.longest, len(header or ())) > len(body)
        return TableLayout(body, header, "adjacency", ["person"] * named + ["matrix"] * len(body))
    if options.format == "adjacency":
        raise InputError(f"An adjacency matrix has the same people across and down, but {table.name} does not.")
    marked = _marked_columns(header, body, asked, allow_counts=options.format != "groups")
    if marked is None and asked:
        raise InputError(f"{table.name} has no columns of 0 and 1, or of marks such as x, to read as a matrix.")
    if marked is None or (not asked and not options.people and _codes_pairs(body)):
        return None
    return _incidence(TableLayout(body, header, "incidence", None), marked, log)


def _codes_pairs(body: Table) -> bool:
    """Tell whether two people come before columns of 0 and 1, which then describe a pair and are no matrix."""
    columns = columns_of(body)
    marks = [place for place, column in enumerate(columns) if are_marks(column.texts)]
    people = evident_people(columns, without=marks)
    return people is not None and sum(place > max(people) for place in marks) > 1


def _split(table: Table, has_header: bool | None) -> tuple[Header, Table]:
    """Return the header and the rows. The first row below any title is the header, unless it holds marks itself."""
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


def _square(header: Header, body: Table) -> Floats | None:
    """Return the first rows of the table as numbers if it is square, apart from a first column of names."""
    width = max(body.longest, len(header or ()))
    if width - len(body) not in (0, 1):
        return None
    grid = _grid(body, width)[:, width - len(body) :]
    texts, places = body.distinct(grid.ravel())
    values = mark_values(texts)[places].reshape(grid.shape)
    return values if grid.size and (~np.isnan(values)).mean() >= _MARK_SHARE else None


def _is_symmetric(header: Header, body: Table) -> bool:
    values = _square(header, body)
    return values is not None and bool((values[:, : len(values)] == values[:, : len(values)].T).all())


def _is_adjacency(header: Header, body: Table, asked: bool) -> bool:
    """Tell whether the table is square, with the same names on both sides or else an empty diagonal."""
    values = _square(header, body) if len(body) >= (2 if asked else 3) else None
    if values is None or asked:
        return values is not None
    if header and len(header) > len(body):
        return set(map(name_key, header[1:])) == set(map(name_key, body.texts(0)))
    if values.diagonal().any():
        return False
    if _is_symmetric(header, body):
        return True
    has_names_down = body.longest > len(body)
    names = header or (body.texts(0) if has_names_down else [])
    is_sparse = (values == 0).sum() > len(values) and (values > 0).any()
    has_written_cells = bool(header) or body.sizes.min() == body.longest  # the gaps of a ragged list are no zeros
    return bool(is_sparse and has_written_cells and not _are_occasions(names))


def name_key(name: str) -> str:
    """Return a name in the form in which those across the top are compared with those down the side."""
    return whole(name).casefold()


def _marked_columns(header: Header, body: Table, asked: bool, allow_counts: bool) -> Flags | None:
    """Flag the columns that hold the matrix. They lie side by side, after any that name or describe the rows."""
    width = max(body.longest, len(header or ()))
    if width < _FEWEST_MARKS and not asked:
        return None
    grid = _grid(body, width)
    texts, places = body.distinct(grid.ravel())
    places = places.reshape(grid.shape)
    values = mark_values(texts)
    kinds = [np.array([is_mark(text, vocabulary) for text in texts]) for vocabulary in VOCABULARIES]
    counts = ~np.isnan(values) if asked else (values >= 0) & (values % 1 == 0)
    for fits in [*kinds, counts] if allow_counts else kinds:
        marked = np.ones(width, dtype=bool)
        marked[: grid.shape[1]] = fits[places].mean(axis=0) >= _COLUMN_MARK_SHARE
        if header:
            _unmark_descriptions(marked, header)
            marked[0] &= not (fits is counts and _names_rows(header[0], grid[:, 0]))
        columns = np.flatnonzero(marked[: grid.shape[1]])
        fewest = 2 if asked or width == _FEWEST_MARKS else _FEWEST_MARKS
        if len(columns) < fewest or 2 * marked.sum() < width:
            continue
        marked[columns[0] : columns[-1]] = True
        block = places[:, marked[: grid.shape[1]]]
        filled = block[grid[:, marked[: grid.shape[1]]] != EMPTY]
        if fits[block].mean() < _MARK_SHARE or fits[filled].sum() < _FILLED_MARK_SHARE * len(filled):
            continue
        if asked or _is_convincing(header, grid, marked, values[block], fits is counts):
            return marked
    return None


def _unmark_descriptions(marked: Flags, header: list[str]) -> None:
    """Leave out the totals, the labels, and any columns of 0 and 1 ahead of the dates."""
    for index, name in enumerate(header):
        marked[index] &= not (TOTAL.fullmatch(plain_name(name)) or is_label_name(name))
    dates = [index for index, name in enumerate(header[:_WIDEST_SAMPLE]) if is_written_time(name)]
    if len(dates) >= _DATE_SHARE * marked.sum() > 0:
        marked[: dates[0]] = False


def _names_rows(name: str, codes: Ints) -> bool:
    return (not name or role_of(name) != "skip") and len(np.unique(codes)) == len(codes)


def _is_convincing(header: Header, grid: Ints, marked: Flags, values: Floats, counted: bool) -> bool:
    """Tell whether the marked columns are a matrix, when the user has not said so. `counted` means any numbers."""
    present = values > 0
    if len(grid) < 2 or present.sum() < _FEWEST_MARKS or present.all() or present.any(axis=0).mean() < _USED_SHARE:
        return False
    first = int(marked.argmax())
    if first and not any(len(np.unique(grid[:, index])) >= _DISTINCT_SHARE * len(grid) for index in range(first)):
        return False
    if not header:  # without names, only a full rectangle of marks will do
        return not counted and first <= 1 and bool((grid != EMPTY).all()) and marked.sum() >= _FEWEST_MARKS
    roles = roles_of(header[:_WIDEST_SAMPLE])
    beside = [role for role, mark in zip(roles, marked, strict=False) if not mark]
    within = {role for role, mark in zip(roles, marked, strict=False) if mark}
    if within & {"weight", "time", "start", "duration", "group"} or (beside.count("person") > 1 and "time" in beside):
        return False
    if counted:  # zeros must be written, and not only at the end of a row, where they could be padding
        zeros = (values == 0) & (grid[:, marked[: grid.shape[1]]] != EMPTY)
        rows_with_inner_zeros = (zeros[:, :-1] & present[:, 1:]).any(axis=1)
        return bool(min(zeros.mean(), rows_with_inner_zeros.mean()) >= _ZERO_SHARE)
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
        raise log.unclear(layout.body.name, why, _AS_INCIDENCE)
    side = _people_side("" if key is None else names[key], across, down)
    if (
        side is None
        and not (log.options.format or log.options.people)
        and _is_adjacency(layout.header, layout.body, asked=True)
    ):
        log.relevant.add("people")
        why = "it is a square matrix, whose people may be its rows, its columns or both"
        raise log.unclear(layout.body.name, why, *_sides(_SIDES), _AS_ADJACENCY)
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
    """Return the column that names the rows."""
    known = [index for index, name in enumerate(names) if role_of(name) in ("person", "group")]
    named = [index for index, name in enumerate(names) if name]
    return max(known or named or range(len(names)), key=lambda index: len(np.unique(body.column(index))), default=None)


def _are_occasions(names: list[str]) -> bool:
    """Tell whether the names are dates, weekdays or numbered events."""
    found = [
        _OCCASION.fullmatch(plain_name(one)) or is_written_time(one) or one[:3].lower() in WEEKDAYS for one in names
    ]
    return sum(map(bool, found)) > _OCCASION_SHARE * len(names)


def _people_side(corner: str, across: list[str], down: list[str]) -> str | None:
    """Return "rows" or "columns" if the names show which side has the people, and otherwise None."""
    if _are_occasions(across) != _are_occasions(down):
        return "rows" if _are_occasions(across) else "columns"
    if role_of(corner) == "person" and plain_name(corner) != "id":
        return "rows"
    if role_of(corner) in ("group", "time", "day") and not all(map(is_value, across)):
        return "columns"
    return None


def people_in_rows(name: str, evident: str | None, log: ReadLog, words: tuple[str, str] = _SIDES) -> bool:
    """Tell whether a matrix has a person a row, by the user's option or else by the evidence."""
    log.relevant.add("people")
    side = log.options.people or evident
    if side is None:
        raise log.unclear(name, "it is a matrix, whose people may be its rows or its columns", *_sides(words))
    log.offer(*_sides(words))
    return side == "rows"


def _sides(words: tuple[str, str]) -> list[Alternative]:
    return [Alternative(words[0], {"people": "rows"}), Alternative(words[1], {"people": "columns"})]


def _given(header: Header, body: Table, log: ReadLog) -> TableLayout:
    """Return the layout for the user's roles, in which a last "matrix" stands for all the columns from there on."""
    roles = log.options.roles
    width = max(body.longest, len(header or ()))
    if "matrix" not in roles or len(roles) > width:
        raise InputError(f"A matrix needs the role matrix for its cells' columns, of which {body.name} has {width}.")
    roles += [roles[-1] if roles[-1] == "matrix" else "skip"] * (width - len(roles))
    wanted = log.options.format
    if wanted == "adjacency" or (wanted != "incidence" and _is_adjacency(header, body, asked=False)):
        return TableLayout(body, header, "adjacency", roles)
    return TableLayout(body, header, "incidence", roles)
