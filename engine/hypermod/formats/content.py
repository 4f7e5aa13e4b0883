"""Gives the readers a file's first lines, its JSON and its table, each worked out only once."""

import re
from functools import cached_property
from typing import Any

from hypermod.errors import InputError
from hypermod.formats.encoding import opening_text, text_of
from hypermod.formats.files import File, is_workbook
from hypermod.formats.json_text import is_json, parse_json
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.delimited import text_table
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.typed import is_parquet, json_table, parquet_table
from hypermod.formats.tables.workbook import workbook_table

_XML_ROOT = re.compile(r"\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)\s*+)*+<(?:\w+:)?(\w+)", re.S)


class FileContent:
    def __init__(self, file: File, log: ReadLog) -> None:
        self.file = file
        self.name = file.name
        self._log = log

    @cached_property
    def is_text(self) -> bool:
        """Whether the file is plain text, and not a workbook, Parquet or JSON."""
        return not (is_workbook(self.file) or is_parquet(self.file) or is_json(self.file))

    @cached_property
    def opening(self) -> str:
        return opening_text(self.file.data) if self.is_text else ""

    @cached_property
    def first_lines(self) -> list[str]:
        """The first lines that are neither blank nor comments."""
        lines = (line.strip() for line in self.opening.splitlines())
        return [line for line in lines if line and not line.startswith(("#", "%"))]

    @cached_property
    def xml_root(self) -> str:
        match = _XML_ROOT.match(self.opening)
        return match[1].lower() if match else ""

    @cached_property
    def json(self) -> Any:
        """The parsed document, or None if the file is not JSON."""
        return parse_json(self.file, self._log) if is_json(self.file) else None

    def text(self) -> str:
        return text_of(self.file, self._log)

    def table(self) -> Table:
        if self.is_text:
            return text_table(self.file, self._log)
        if is_workbook(self.file):
            return workbook_table(self.file, self._log)
        if is_parquet(self.file):
            return parquet_table(self.file)
        if not isinstance(self.json, list):
            raise InputError(f"{self.name} is not a table. As JSON, a table is a list of rows.")
        return json_table(self.name, self.json)
