"""Parses JSON within the limits."""

import json
import re
from contextlib import suppress
from typing import Any

import numpy as np

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.encoding import encoding_of
from hypermod.formats.files import File
from hypermod.formats.log import ReadLog

_STRING = re.compile(r'"(?:[^"\\]++|\\.?)*+"?')
_OPENING = re.compile(rb'[\xef\xbb\xbf\xff\xfe\x00\s]*(\{[\x00\s]*["}]|\[[\x00\s]*"?[\[{])')


def is_json(file: File) -> bool:
    return file.name.lower().endswith((".json", ".hif")) or bool(_OPENING.match(file.data[:200]))


def parse_json(file: File, log: ReadLog) -> Any:
    log.progress(f"Reading {file.name}", None)
    limits.check(len(file.data), limits.JSON_BYTES, "bytes for JSON", file.name)
    text = file.data.decode(encoding_of(file, log))
    if not text.strip():
        raise InputError(f"{file.name} is empty.")
    outline = np.frombuffer(_STRING.sub("", text).encode(), dtype=np.uint8) | 0x20  # [ and ] become { and }
    brackets = outline[(outline == ord("{")) | (outline == ord("}"))]
    depth = np.cumsum((brackets == ord("{")).astype(np.int8) * 2 - 1, dtype=np.int32).max(initial=0)
    limits.check(int(depth), limits.JSON_DEPTH, "levels of JSON nesting", file.name)
    try:
        return _document_or_lines(text)
    except json.JSONDecodeError as error:
        near = text[max(error.pos - 20, 0) : error.pos + 20]
        raise InputError(f"{file.name}, line {error.lineno}: not valid JSON ({error.msg}): {near!r}") from None
    except ValueError as error:
        raise InputError(f"{file.name} is not usable JSON: {error}.") from None


def _document_or_lines(text: str) -> Any:
    """Parse one JSON document, or JSON Lines as a list of their values."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            with suppress(json.JSONDecodeError):
                return [json.loads(line) for line in text.split("\n") if line.strip()]
        raise
