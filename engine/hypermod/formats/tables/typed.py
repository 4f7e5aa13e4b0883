"""Tables whose cells have types: data frames, Parquet, and JSON's lists."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta
from typing import Any

import numpy as np

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.files import File
from hypermod.formats.tables.table import Table, TableBuilder, table_of
from hypermod.support.arrays import Ints
from hypermod.support.text import as_text, is_missing

CodedColumn = tuple[Iterable[object], Ints]  # the distinct values, and each row's place among them or −1 for none


def cell_text(value: object) -> str:
    """Return a typed cell's value as a text file would have it."""
    if isinstance(value, list | tuple | set | np.ndarray):
        return "; ".join(map(cell_text, value))
    if is_missing(value):
        return ""
    if isinstance(value, timedelta):
        return as_text(value.total_seconds())
    return value.isoformat() if isinstance(value, datetime | time) else as_text(value)


def json_table(name: str, items: list[Any]) -> Table:
    """Make a table of a list of lists, or of a list of objects, whose keys become the header."""
    limits.check(len(items), limits.ROWS, "rows", name)
    nested: Any = list | dict
    if items and all(isinstance(item, dict) for item in items):
        keys = list(dict.fromkeys(key for item in items for key in item))
        limits.check(len(keys) * len(items), limits.CELLS, "cells", name)
        items = [keys, *([item.get(key) for key in keys] for item in items)]
        nested = dict  # a list in an object is a cell of members
    for number, item in enumerate(items, 1):
        if not isinstance(item, list) or any(isinstance(value, nested) for value in item):
            raise InputError(f"{name}, item {number}: expected a list of ids or a flat object: {item!r:.80}")
    return table_of(name, ((number, list(map(cell_text, item))) for number, item in enumerate(items, 1)))


def frame_table(frame: Any, name: str) -> Table:
    named = any(isinstance(column, str | datetime) for column in frame.columns)
    header = list(map(cell_text, frame.columns)) if named else None
    columns = [_frame_column(frame.iloc[:, index]) for index in range(frame.shape[1])]
    return _coded_table(name, header, columns, len(frame))


def _frame_column(series: Any) -> CodedColumn:
    if series.dtype == object:  # it may hold lists, or both 1 and True
        series = series.map(cell_text)
    places, values = series.factorize()
    return values, places


def is_parquet(file: File) -> bool:
    return file.data.startswith(b"PAR1") and b"\0" in file.data[:8192]


def parquet_table(file: File) -> Table:
    try:
        import pyarrow
        from pyarrow import parquet
    except ImportError:
        raise InputError(f"{file.name} is Parquet, which needs an extra: pip install 'hypermod[parquet]'") from None
    try:
        metadata = parquet.read_metadata(io.BytesIO(file.data))
        limits.check(metadata.num_rows, limits.ROWS, "rows", file.name)
        groups = [metadata.row_group(index) for index in range(metadata.num_row_groups)]
        limits.check(sum(one.total_byte_size for one in groups), limits.FILE_BYTES, "bytes once unpacked", file.name)
        # The columns' own metadata is not used, because pyarrow ends the process if that is damaged.
        limits.check(metadata.num_rows * metadata.num_columns, limits.CELLS, "cells", file.name)
        # Columns are read as dictionaries, so that a long text that many rows share is held only once.
        paths = [metadata.schema.column(index).path for index in range(metadata.num_columns)]
        content = parquet.ParquetFile(io.BytesIO(file.data), read_dictionary=paths).read(use_threads=False)
        limits.check(content.nbytes, limits.FILE_BYTES, "bytes once unpacked", file.name)
        content.validate(full=True)
        columns = [_parquet_column(column.combine_chunks()) for column in content.columns]
        unnamed = content.column_names == [str(number) for number in range(len(columns))]  # as pandas numbers them
        header = ["" if name.startswith("__index_level") else name for name in content.column_names]
    except InputError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"{file.name} is not readable Parquet: {str(error).strip():.200}") from None
    return _coded_table(file.name, None if unnamed else header, columns, content.num_rows)


def _parquet_column(array: Any) -> CodedColumn:
    if array.type.num_fields:
        return array.to_pylist(), np.arange(len(array))
    coded = array.dictionary_encode()
    return coded.dictionary.to_pylist(), coded.indices.cast("int32").fill_null(-1).to_numpy()


def _coded_table(name: str, header: list[str] | None, columns: Sequence[CodedColumn], height: int) -> Table:
    limits.check(height * len(columns), limits.CELLS, "cells", name)
    cells = [""]
    codes = np.empty((height, len(columns)), dtype=np.int32)
    for index, (values, places) in enumerate(columns):
        codes[:, index] = np.where(places < 0, 0, places + len(cells))
        cells += map(cell_text, values)
    builder = TableBuilder(name)
    builder.add_rows([(1, header)] if header else [])
    lines = np.arange(height, dtype=np.int32) + (2 if header else 1)
    builder.add_coded(cells, codes.ravel(), np.full(height, len(columns), dtype=np.int32), lines)
    return builder.table()
