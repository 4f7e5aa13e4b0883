"""Declares each setting once, as a dataclass field. Its checks, flag, keys, help and control follow from that."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from enum import Flag, auto
from functools import cache
from typing import Any, TypeVar, get_origin

import msgspec

from hypermod.errors import InputError
from hypermod.support.text import as_text

Value = TypeVar("Value")
SWITCH_WORDS = {"1": True, "0": False, "true": True, "false": False}
_LONGEST_NUMBER = 400  # characters; converting longer text to a number could be slow


class Affects(Flag):
    """The stages of the work that a setting changes. A cache key holds only the settings that affect its value."""

    NOTHING = 0
    DATA = auto()
    SLICE = auto()
    SIZE = auto()
    COMPONENT = auto()
    SCORE = auto()
    METHOD = auto()
    SCALE = auto()
    LAYOUT = auto()
    DRAWING = auto()
    QUICK = auto()

    SPECTRAL_RESULTS = SLICE | SIZE | SCORE | QUICK
    RESULTS = SPECTRAL_RESULTS | COMPONENT | METHOD | SCALE
    POSITIONS = SLICE | SIZE | COMPONENT | LAYOUT


@dataclass(frozen=True)
class Declaration:
    """Everything that is declared about one setting."""

    name: str  # also its key in a saved file
    type: Any  # with its bounds, as msgspec reads them
    default: Any
    help: str
    affects: Affects
    rule: str  # completes "It must be …"
    address_key: str
    flag: str  # empty if the command line has none
    metavar: str | None
    control: str  # its name under "More"; empty if it has no control there
    words: Mapping[str, Any]  # values that are written as a word
    switches: Mapping[str, Any]  # values that have a flag and an address key of their own, by that name

    @property
    def is_repeated(self) -> bool:
        return get_origin(self.type) is tuple

    def checked(self, value: object) -> Any:
        """Return the value converted to the setting's type, or raise InputError if it is out of bounds."""
        try:
            return msgspec.convert(value, self.type)
        except msgspec.ValidationError:
            raise self._refusal(value) from None

    def parsed(self, text: str, called: str = "") -> Any:
        """Read a value from the text of an address, a flag or a control. Errors name the setting as `called`."""
        words = SWITCH_WORDS if self.type is bool else self.words
        if text.lower() in words:
            return words[text.lower()]
        for candidate in _interpretations(text):
            with suppress(InputError):
                value = self.checked(candidate)
                if value not in words.values():
                    return value
        raise self._refusal(text, called)

    def written(self, value: object) -> str:
        """Return the text that `parsed` reads back as this value."""
        words = SWITCH_WORDS if self.type is bool else self.words
        return next((word for word, meant in words.items() if meant == value), as_text(value))

    def _refusal(self, value: object, called: str = "") -> InputError:
        return InputError(f"{called or self.control or self.name} must be {self.rule}, not {value!r:.60}.")


def _interpretations(text: str) -> Iterator[object]:
    """Yield the text itself, and then the integer and the float that it spells, if any."""
    yield text
    for kind in (int, float) if len(text) <= _LONGEST_NUMBER else ():
        with suppress(ValueError):
            yield kind(text)


def declare(
    default: Value,
    help: str,
    affects: Affects = Affects.NOTHING,
    *,
    rule: str = "text",
    address_key: str = "",
    flag: str = "",
    metavar: str | None = None,
    control: str = "",
    words: Mapping[str, Any] | None = None,
    switches: Mapping[str, Any] | None = None,
) -> Value:
    """Return a dataclass field that declares a setting. `Declaration` describes the arguments."""
    facts = {"help": help, "affects": affects, "rule": rule, "address_key": address_key, "flag": flag}
    spellings = {"metavar": metavar, "control": control, "words": words or {}, "switches": switches or {}}
    return field(default=default, metadata=facts | spellings)


@cache
def declarations(record_type: Any) -> dict[str, Declaration]:
    """Return the declaration of each field of a dataclass, by name."""
    found = {}
    for one in fields(record_type):
        facts = {**one.metadata, "address_key": one.metadata["address_key"] or one.name}
        found[one.name] = Declaration(one.name, one.type, one.default, **facts)
    return found


def cache_key(record: Any, parts: Affects) -> Hashable:
    """Return a key made of the record's settings that affect these stages."""
    relevant = (one for one in declarations(record.__class__).values() if one.affects & parts)
    return parts, *(getattr(record, one.name) for one in relevant)


def defaults(record_type: type, parts: Affects) -> dict[str, Any]:
    """Return the default of each setting that affects these stages, by name."""
    return {one.name: one.default for one in declarations(record_type).values() if one.affects & parts}
