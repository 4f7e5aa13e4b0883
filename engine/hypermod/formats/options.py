"""What a user can say about a file, and what a reader says back."""

import codecs
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from hypermod._internal.progress import Progress, silent
from hypermod.clock import Clock
from hypermod.errors import InputError

FORMATS = {
    "contacts": "contact log",
    "groups": "group list",
    "membership": "membership table",
    "pairs": "pair list",
    "benson": "Benson's layout",
    "hif": "HIF",
}
ROLES = ("person", "time", "day", "start", "end", "duration", "group", "weight", "label", "skip")
DATE_ORDERS = ("dmy", "mdy")
DECIMALS = ("point", "comma")


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a matter to the evidence in the file."""

    format: str | None = None
    columns: Sequence[str] | str | None = None  # a role for each column; in one string, with commas
    header: bool | None = None
    bin_width: float | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None

    @property
    def roles(self) -> list[str]:
        roles = self.columns.split(",") if isinstance(self.columns, str) else self.columns or ()
        return [role.strip().lower() for role in roles]

    def __post_init__(self) -> None:
        _one_of("format", self.format, tuple(FORMATS))
        _one_of("date order", self.date_order, DATE_ORDERS)
        _one_of("decimal mark", self.decimal, DECIMALS)
        for role in self.roles:
            _one_of("column role", role, ROLES)
        if self.bin_width is not None and not (math.isfinite(self.bin_width) and self.bin_width > 0):
            raise InputError(f"The bin width must be a number of seconds above 0, not {self.bin_width}.")
        try:
            b"a\0\0\0".decode(codecs.lookup(self.encoding or "utf-8").name, "ignore")
        except LookupError:
            raise InputError(f"There is no encoding {self.encoding!r}. Try utf-8, cp1252 or cp1251.") from None


def _one_of(what: str, value: str | None, choices: Sequence[str]) -> None:
    if value is not None and value not in choices:
        raise InputError(f"There is no {what} {value!r}. Choose from: {', '.join(choices)}.")


@dataclass
class Reading:
    """One reading of some files: the user's options, and the notes taken on the way."""

    options: ReadOptions = field(default_factory=ReadOptions)
    progress: Progress = silent
    format: str = ""
    clock: Clock = field(default_factory=Clock)
    labels: dict[str, dict[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unused: dict[str, int] = field(default_factory=dict)

    def set_aside(self, what: str, count: int) -> None:
        if count:
            self.unused[what] = self.unused.get(what, 0) + int(count)
