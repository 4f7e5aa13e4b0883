"""The `datasets` command."""

from typing import Annotated

from typer import Argument, Option

from hypermod import InputError
from hypermod.datasets import ENTRIES, download
from hypermod_explorer.cli.terminal import progress_bar, say


def datasets(
    names: Annotated[
        list[str] | None, Argument(help="List only the data sets with these names.", show_default=False)
    ] = None,
    fetch: Annotated[
        bool, Option("--fetch", help="Download the listed data sets now, for use without a network.")
    ] = False,
) -> None:
    for name in names or ():
        if name not in ENTRIES:
            raise InputError(f"There is no data set {name!r}. Choose from: {', '.join(ENTRIES)}.")
    for name in names or ENTRIES:
        entry = ENTRIES[name]
        if fetch:
            with progress_bar() as progress:
                download.fetch(entry, progress)
        where = "on this machine" if download.is_at_hand(entry) else "downloads on first use"
        say(f"{name} ({where if entry.files else 'built in'})", "bold")
        for line in filter(None, (entry.description, entry.credit)):
            say(f"    {line}")
    say(f"\nDownloads are kept in {download.cache_folder()}.")
