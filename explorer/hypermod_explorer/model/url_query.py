"""Dataclasses to and from the query of the page's address."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields
from typing import Any
from urllib.parse import urlencode

from hypermod._internal.text import as_text

Query = Mapping[str, Sequence[str]]
_KEYS = {"start": "from", "end": "to", "min_meetings": "min"}


def written(record: Any, **always: object) -> str:
    """The fields that differ from their defaults, and those that are given."""
    shown: list[tuple[str, str]] = []
    for field in fields(record):
        value = always.get(field.name, getattr(record, field.name))
        if value != field.default or field.name in always:
            values = value if isinstance(value, tuple) else (int(value) if isinstance(value, bool) else value,)
            shown += [(_KEYS.get(field.name, field.name), as_text(one)) for one in values]
    return urlencode(shown)


def parsed(query: Query, parsers: Mapping[str, Callable[[str], object]]) -> tuple[dict[str, Any], list[str]]:
    """The values that make sense, by field, and the parts of the query that do not."""
    values, ignored = {}, []
    for name, parse in parsers.items():
        for text in query.get(key := _KEYS.get(name, name), ())[:1]:
            try:
                values[name] = parse(text)
            except ValueError:
                ignored.append(f"{key}={text[:40]}")
    return values, ignored


def number(kind: Callable[[str], float], least: float, most: float = 1e300) -> Callable[[str], float]:
    def parse(text: str) -> float:
        if len(text) > 30 or not least <= kind(text) <= most:
            raise ValueError(text)
        return kind(text)

    return parse


def among(options: Sequence[str]) -> Callable[[str], str]:
    return lambda text: options[options.index(text)]
