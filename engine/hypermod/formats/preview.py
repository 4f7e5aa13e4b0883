"""The top of a file as a table, for a person to check how it is read."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from hypermod._internal.progress import Progress
from hypermod.errors import InputError
from hypermod.formats import benson
from hypermod.formats.bundle import main_file
from hypermod.formats.files import File, unpacked
from hypermod.formats.header import split_header
from hypermod.formats.json_text import is_json
from hypermod.formats.names import roles_of
from hypermod.formats.options import Reading, ReadOptions
from hypermod.formats.shape import shape_of
from hypermod.formats.table import read_table

_ROWS = 5


@dataclass(frozen=True)
class Preview:
    header: list[str] | None
    rows: list[list[str]]
    format: str | None  # None where it is unclear
    roles: list[str]


def preview_of(files: Sequence[File], options: ReadOptions, progress: Progress) -> Preview | None:
    """None for files that are not one table."""
    try:
        files = unpacked(files)
        if is_json(main := main_file(files)) or benson.holds_groups(benson.parts_among(files)):
            return None
        header, body, _ = split_header(read_table(main, Reading(options, progress)), options.header)
    except InputError:
        return None
    rows = [body.row(index) for index in range(min(_ROWS, len(body)))]
    width = max(map(len, [header or [], *rows]))
    found, roles = options.format, options.roles or (roles_of(header) if header else [])
    with suppress(InputError):
        shape = shape_of(body, header, options)
        found, roles = shape.format, shape.roles or ["person"] * width
    return Preview(header, rows, found, (roles + ["skip"] * width)[: max(width, len(roles))])
