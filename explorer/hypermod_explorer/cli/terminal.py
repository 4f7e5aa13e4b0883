"""Printing to the terminal. Results go to standard output, and progress and warnings to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from rich import box, progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from hypermod.support.jit import on_compile
from hypermod.support.progress import Progress
from hypermod.support.text import printable
from hypermod_explorer.state.jobs import COMPILING

_PIPED_WIDTH = 160  # characters, for a table that does not go to a terminal
_ALMOST_DONE = 0.999  # Rich stops the spinner of a full bar, although more work may follow


def plain(text: str) -> Text:
    """Return text in which neither Rich's markup nor the terminal's escape codes have any effect."""
    return Text(printable(text))


def say(text: str = "", style: str = "") -> None:
    """Print a line of the result to standard output."""
    Console().print(plain(text), style=style, soft_wrap=True)


def remark(text: str, style: str = "dim") -> None:
    """Print a note or a warning to standard error."""
    Console(stderr=True).print(plain(text), style=style, soft_wrap=True)


def print_json(value: object) -> None:
    print(json.dumps(value))


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]], numeric: int = 0) -> None:
    """Print a table, with its first `numeric` columns aligned to the right."""
    header = list(header)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=bool(header))
    for place, name in enumerate(header):
        table.add_column(plain(name), justify="right" if place < numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(plain(f"{cell:,}" if isinstance(cell, int) else str(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say once, if a kernel is compiled during the block, why this run is slower."""
    announced = False

    def announce(_: float) -> None:
        nonlocal announced
        if not announced:
            announced = True
            remark(f"{COMPILING}. What is compiled is kept for later runs.")

    with on_compile(announce):
        yield


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Give a progress callback that draws a bar, if standard error is a terminal."""
    console = Console(stderr=True)
    columns = (progress.SpinnerColumn(), progress.TextColumn("{task.description}", markup=False), progress.BarColumn())
    with progress.Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Working", total=1)

        def report(what: str, share: float | None) -> None:
            bar.update(task, description=plain(what).plain, completed=_ALMOST_DONE * (share or 0))

        with on_compile(lambda share: report(COMPILING, share)):
            yield report
