"""Bringing an older file's JSON up to date, before it is checked against the schema."""

from collections.abc import Callable, Iterator
from typing import Any

from hypermod_explorer.export.saved import VERSION, schema


def migrate(content: Any, kind: type, version: int) -> None:
    """Update older JSON in place. It has not been checked yet, so it may have any shape."""
    for older in range(version, VERSION):
        _MIGRATIONS[older](content, kind)


def _weighted_to_weights(content: Any, kind: type) -> None:
    if kind in (schema.Manifest, schema.SavedAnalysis, schema.SavedDraft):
        for record in _records(content):
            if isinstance(record.get("weighted"), bool):
                record["weights"] = "meetings" if record.pop("weighted") else "once"


def _records(content: Any) -> Iterator[dict[str, Any]]:
    """Yield every JSON object in the content, at any depth."""
    if isinstance(content, dict):
        yield content
        content = list(content.values())
    for item in content if isinstance(content, list) else ():
        if isinstance(item, dict | list):
            yield from _records(item)


_MIGRATIONS: dict[int, Callable[[Any, type], None]] = {1: _weighted_to_weights}  # from that version to the next
