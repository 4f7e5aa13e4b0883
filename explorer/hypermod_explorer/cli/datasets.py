"""The `datasets` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from hypermod import InputError
from hypermod.datasets import ENTRIES, download, simulated
from hypermod.support.saving import replacing
from hypermod_explorer.cli.terminal import progress_bar, say


def datasets(
    names: Annotated[
        list[str] | None, Argument(help="List only the data sets with these names.", show_default=False)
    ] = None,
    fetch: Annotated[
        bool, Option("--fetch", help="Download the listed data sets now, for use without a network.")
    ] = False,
    sample: Annotated[
        bool,
        Option("--sample", help="Write the simulated school's log and roster into the current folder, as CSV files."),
    ] = False,
) -> None:
    if sample:
        if names or fetch:
            raise InputError("--sample always writes the simulated school, so it takes no names and no --fetch.")
        _write_sample()
        return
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


def _write_sample() -> None:
    """Write the tutorial's two files. If either exists with other content, write neither."""
    files = {Path(name): content for name, content in simulated.log_and_roster().items()}
    for path, content in files.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise InputError(f"{path} already exists, with other content. Move it, or run this in another folder.")
    for path, content in files.items():
        with replacing(path) as draft:
            draft.write_bytes(content)
    log, roster = files
    say(f"Wrote {log} and {roster}. None of their people is real. To open them, run:")
    say(f"    hypermod {log} --labels {roster}")
