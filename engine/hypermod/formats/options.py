"""What a user can say about a file. The command's flags and the preview's controls follow from these declarations."""

import codecs
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from numbers import Real
from typing import Any

from hypermod.errors import InputError
from hypermod.formats.format_names import FORMATS as FORMATS
from hypermod.formats.format_names import ROLES as ROLES
from hypermod.support.text import printable

_LONGEST_NAME = 100  # characters; a name must fit in the title of a figure


@dataclass(frozen=True)
class ReadOption:
    """How one field of `ReadOptions` appears as a flag and as a control."""

    label: str
    help: str
    metavar: str | None = None
    kind: type = str
    choices: Mapping[str, str] = field(default_factory=dict)  # value → words
    general: bool = True  # if False, it is offered only for files that have a use for it


def _declared(label: str, help: str, metavar: str | None = None, **more: Any) -> Any:
    return field(default=None, metadata={"option": ReadOption(label, help, metavar, **more)})


@dataclass(frozen=True)
class ReadOptions:
    """The options for reading a file. Where one is None, the reader works it out from the file."""

    name: str | None = _declared("Name", "What to call the data on the page, in figures and in saved files.", "TEXT")
    format: str | None = _declared(
        "Format", "The format of the file. By default, it is recognised from the content.", "NAME", choices=FORMATS
    )
    columns: Sequence[str] | str | None = _declared(
        "Columns", f"The role of each column, separated by commas. The roles are: {', '.join(ROLES)}.", "ROLES"
    )
    header: bool | None = _declared("Header", "Whether the first row holds the names of the columns.", kind=bool)
    time_unit: float | None = _declared(
        "Time unit (s)",
        "What 1 means in a column of numeric times or durations. It sets the clock, and never changes the groups.",
        "SECONDS",
        kind=float,
        general=False,
    )
    bin_width: float | None = _declared(
        "Bin width (s)",
        "Contacts within one bin of this many seconds count as simultaneous. It changes the groups.",
        "SECONDS",
        kind=float,
    )
    date_order: str | None = _declared(
        "Date order",
        "Whether the day or the month comes first in dates such as 02/03/2013.",
        "ORDER",
        choices={"dmy": "day first", "mdy": "month first"},
    )
    decimal: str | None = _declared(
        "Decimal mark",
        "The decimal mark, which settles numbers such as 1,500.",
        "MARK",
        choices={"point": "point", "comma": "comma"},
    )
    encoding: str | None = _declared(
        "Encoding", "The encoding of a text file that is not Unicode, such as cp1250.", "NAME"
    )
    sheet: str | None = _declared("Sheet", "The sheet of a workbook to read.", "NAME", general=False)
    file: str | None = _declared("File", "Read only this data file of a folder or an archive.", "NAME", general=False)
    join: str | None = _declared(
        "Repeated times",
        "Whether files or rows whose times start again share a clock, or are a day each.",
        "HOW",
        choices={"clock": "share a clock", "days": "a day each"},
        general=False,
    )
    people: str | None = _declared(
        "People",
        "Whether a matrix has the people in its rows or its columns. A two-mode network's first mode is the rows.",
        "SIDE",
        choices={"rows": "rows", "columns": "columns"},
        general=False,
    )
    threshold: float | None = _declared(
        "Threshold",
        "Keep rows with at least this signal or weight, or at most this distance.",
        "NUMBER",
        kind=float,
        general=False,
    )
    missing: str | None = _declared(
        "Ids for nobody", "The ids that stand for nobody, separated by commas, or 'none'.", "IDS", general=False
    )

    @property
    def roles(self) -> list[str]:
        roles = self.columns.split(",") if isinstance(self.columns, str) else self.columns or ()
        return [role.strip().lower() for role in roles]

    def __post_init__(self) -> None:
        for name, option in OPTIONS.items():
            if option.choices:
                what = option.label.lower() if option.general else f"value of {name} called"
                _check_choice(what, getattr(self, name), list(option.choices))
        for role in self.roles:
            _check_choice("column role", role, ROLES)
        _check_name(self.name)
        _check_seconds("time unit", self.time_unit)
        _check_seconds("bin width", self.bin_width)
        if self.threshold is not None and not math.isfinite(self.threshold):
            raise InputError(f"The threshold must be a number, not {self.threshold}.")
        if self.missing is not None and not isinstance(self.missing, str):
            raise InputError(f"Give the ids that stand for nobody as one text with commas, not {self.missing!r}.")
        try:
            b"a\0\0\0".decode(codecs.lookup(self.encoding or "utf-8").name, "ignore")
        except LookupError:
            raise InputError(f"There is no encoding {self.encoding!r}. Try utf-8, cp1252 or cp1251.") from None


OPTIONS: dict[str, ReadOption] = {one.name: one.metadata["option"] for one in fields(ReadOptions)}


def _check_name(name: object) -> None:
    if name is None:
        return
    is_one_line = isinstance(name, str) and name.strip() and printable(name).splitlines() == [name]
    if not is_one_line or len(str(name)) > _LONGEST_NAME:
        raise InputError(f"The name must be one line of 1 to {_LONGEST_NAME} characters, not {name!r:.60}.")


def _check_seconds(what: str, seconds: object) -> None:
    if seconds is not None and not (isinstance(seconds, Real) and 0 < float(seconds) < math.inf):
        raise InputError(f"The {what} must be a number of seconds above 0, not {seconds!r}.")


def _check_choice(what: str, value: str | None, choices: Sequence[str]) -> None:
    if value is not None and value not in choices:
        raise InputError(f"There is no {what} {value!r}. Choose from: {', '.join(choices)}.")
