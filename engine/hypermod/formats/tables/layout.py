"""Describes a table whose format and column roles are settled."""

from dataclasses import dataclass, field, replace

from hypermod.formats.log import ReadLog, TableTop
from hypermod.formats.tables.table import Table
from hypermod.support.arrays import Flags

Header = list[str] | None

_TOP_ROWS = 5


@dataclass(frozen=True)
class TableLayout:
    """A table with its roles. Readers take columns through `use`, so that the notes name the columns really used."""

    body: Table
    header: Header
    format: str
    roles: list[str] | None  # None: every cell is a person
    from_network: bool = False  # the rows are a network file's edges, whose ids are exact and whose spans may be open
    used: set[int] = field(default_factory=set)

    def columns(self, role: str) -> list[int]:
        return [index for index, its in enumerate(self.roles or ()) if its == role]

    def use(self, role: str) -> int | None:
        """Return the first column with this role, or None, and mark it as used."""
        columns = self.columns(role)[:1]
        self.used.update(columns)
        return columns[0] if columns else None

    def use_all(self, role: str) -> list[int]:
        self.used.update(self.columns(role))
        return self.columns(role)

    def name(self, column: int) -> str:
        return self.header[column] if self.header and column < len(self.header) else ""

    def title(self, column: int) -> str:
        return self.name(column) or str(column + 1)

    def with_roles(self, changes: dict[int, str]) -> str:
        """Return the roles with some of them changed, in the form that `--columns` takes."""
        return ",".join(changes.get(index, role) for index, role in enumerate(self.roles or ()))

    def keep(self, rows: Flags) -> "TableLayout":
        return replace(self, body=self.body.keep(rows))


def keep_top(table: Table, header: Header, roles: list[str] | None, log: ReadLog) -> None:
    """Keep the first rows for the preview, with the header and the roles that are known so far."""
    rows = [table.row(index) for index in range(min(_TOP_ROWS, len(table)))]
    width = max(map(len, [header or [], *rows]))
    roles = (roles or [])[:width]
    log.top = TableTop(header, rows, roles + ["skip"] * (width - len(roles)))
