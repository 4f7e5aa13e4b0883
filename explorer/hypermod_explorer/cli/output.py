"""Checking where a command is to write."""

import os
from collections.abc import Collection
from pathlib import Path

from hypermod import InputError


def check_target(output: Path, suffixes: Collection[str], *inputs: str | Path | None) -> None:
    """Refuse an output that cannot be written, or that is an input. Call this before the work, so no time is lost."""
    if output.suffix.lower() not in suffixes:
        raise InputError(f"hypermod cannot write {output.name!r} here. End the name in one of: {' '.join(suffixes)}")
    if not os.path.isdir(output.parent):  # noqa: PTH112 - unlike Path's, it never raises
        raise InputError(f"{output} cannot be written: there is no folder {output.parent}.")
    for given in filter(None, inputs):
        if os.path.realpath(Path(given).expanduser()) == os.path.realpath(output):
            raise InputError(f"{output} is the input. Choose another name, so that it is not overwritten.")
