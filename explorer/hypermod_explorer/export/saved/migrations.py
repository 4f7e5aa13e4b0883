"""Bringing an older file's JSON up to date, before it is checked against the schema."""

from collections.abc import Callable
from typing import Any

from hypermod_explorer.export.saved import VERSION

# By version: what changes one JSON file of that version, in place, into one of the next.
MIGRATIONS: dict[int, Callable[[Any], None]] = {}


def migrate(content: Any, version: int) -> None:
    for older in range(version, VERSION):
        MIGRATIONS[older](content)
