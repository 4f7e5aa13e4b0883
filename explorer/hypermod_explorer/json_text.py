"""Encodes values as JSON for the page's scripts."""

import json
from typing import Any

import msgspec


def json_of(value: Any) -> str:
    """Encode a value that may hold NumPy values, dataclasses, bytes (as base 64) or ready JSON in `msgspec.Raw`."""
    try:
        return msgspec.json.encode(value, enc_hook=_plain).decode()
    except UnicodeEncodeError:  # a lone surrogate in users' text
        return json.dumps(value, default=_plain)


def _plain(value: Any) -> Any:
    if isinstance(value, msgspec.Raw):
        return json.loads(bytes(value))
    if hasattr(value, "tolist"):
        return value.tolist()
    return msgspec.to_builtins(value)
