"""The record of one reading: its notes, its warnings, what was set aside, and the other possible readings."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field

from hypermod.data.clock import Clock
from hypermod.errors import InputError
from hypermod.formats.options import ReadOptions
from hypermod.support.progress import Progress, silent


class NotDataError(InputError):
    """The file is something else altogether, such as prose or a picture."""


@dataclass(frozen=True)
class Alternative:
    """One way to read a file, and the options that choose it."""

    words: str
    changes: Mapping[str, str | float]

    @property
    def flags(self) -> str:
        return " ".join(_flag(name.replace("_", "-"), value) for name, value in self.changes.items())


@dataclass(frozen=True)
class TableTop:
    """The first rows of a table, for the preview."""

    header: list[str] | None
    rows: list[list[str]]
    roles: list[str]


@dataclass
class ReadLog:
    """One reading of some files: the user's options, and the notes taken on the way."""

    options: ReadOptions
    progress: Progress = silent
    format: str = ""
    layout: str = "groups"  # how the rows or edges were read, as one of the layouts of a table
    clock: Clock = field(default_factory=Clock)
    tick: float | None = None
    time_unit: float | None = None  # the seconds by which the times were multiplied, if they were
    times_are_counts: bool = False  # whether the times are small numbers that were taken as seconds
    labels: dict[str, dict[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unused: dict[str, int] = field(default_factory=dict)
    alternatives: list[Alternative] = field(default_factory=list)
    relevant: set[str] = field(default_factory=set)  # the options that are not general but apply to these files
    choices: dict[str, list[str]] = field(default_factory=dict)  # by option: a workbook's sheets, a folder's files
    top: TableTop | None = None

    def set_aside(self, what: str, count: int) -> None:
        if count:
            self.unused[what] = self.unused.get(what, 0) + int(count)

    def offer(self, *alternatives: Alternative) -> str:
        """Keep these readings for the preview, and return the sentence that names their flags."""
        self.alternatives += [one for one in alternatives if one not in self.alternatives]
        return f"Say which with {' or '.join(one.flags for one in alternatives)}."

    def unclear(self, name: str, why: str, *alternatives: Alternative) -> InputError:
        return InputError(f"It is not clear how to read {name}: {why}. {self.offer(*alternatives)}")

    def scratch(self) -> "ReadLog":
        """Return an empty log for a trial reading, whose notes are not kept."""
        return ReadLog(self.options, self.progress)


def _flag(name: str, value: str | float) -> str:
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    text = str(value)
    if re.fullmatch(r"[\w,.+/:-]+", text):
        return f"--{name} {text}"
    # Windows knows only double quotes, so they are used wherever other shells take them literally too.
    return f"--{name} {shlex.quote(text)}" if re.search(r'["$`!\\]', text) else f'--{name} "{text}"'
