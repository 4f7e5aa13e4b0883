"""A cache that threads share, bounded by bytes."""

import sys
import threading
from collections.abc import Callable, Collection, Hashable, Mapping
from itertools import islice
from typing import Any, TypeVar

import numpy as np
from cachetools import LRUCache

Value = TypeVar("Value")
MB = 10**6
_ABSENT = object()
_SAMPLE = 16  # items of a collection that stand for the rest


class Cache:
    """Tabs share its values, so they are never changed. `held_elsewhere` are types that do not count inside a value."""

    def __init__(self, most_bytes: int, held_elsewhere: tuple[type, ...] = ()) -> None:
        def size(value: object) -> int:  # one value that is too large is kept, alone
            return min(bytes_in(value, held_elsewhere), most_bytes)

        self._values: LRUCache[Hashable, Any] = LRUCache(most_bytes, size)
        self._pinned: dict[Hashable, Any] = {}
        self._lock = threading.Lock()

    def find(self, key: Hashable, otherwise: object = None) -> Any:
        with self._lock:
            return self._pinned.get(key, self._values.get(key, otherwise))

    def put(self, key: Hashable, value: Value) -> Value:
        with self._lock:
            self._values[key] = value
        return value

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        known: Value = self.find(key, _ABSENT)
        return self.put(key, make()) if known is _ABSENT else known  # made unlocked, so as to hold up no other tab

    def pin(self, key: Hashable, value: Value) -> Value:
        """Keep a value for good. The first for a key stays."""
        pinned: Value = self._pinned.setdefault(key, value)
        return pinned


def bytes_in(value: object, held_elsewhere: tuple[type, ...] = ()) -> int:
    """An estimate from samples, since a walk over a million ids would take longer than making them."""
    seen: set[int] = set()

    def size(one: Any) -> float:
        if id(one) in seen or callable(one) or (isinstance(one, (Cache, *held_elsewhere)) and one is not value):
            return 0
        seen.add(id(one))
        if isinstance(one, np.ndarray):
            return one.nbytes
        if isinstance(one, str | bytes) or type(one).__module__.startswith("pandas"):
            return sys.getsizeof(one)
        if isinstance(one, Mapping):
            return sys.getsizeof(one) + sampled(one.values())
        if isinstance(one, list | tuple | set | frozenset):
            return sys.getsizeof(one) + sampled(one)
        return sys.getsizeof(one) + sum(map(size, list(getattr(one, "__dict__", {}).values())))

    def sampled(items: Collection[object]) -> float:
        """The first few in full, since lists here are often sorted by size."""
        stride = max(len(items) // _SAMPLE, 1)
        first = list(islice(items, _SAMPLE))
        rest = list(islice(items, _SAMPLE, None, stride))
        return sum(map(size, first)) + stride * sum(map(size, rest))

    return int(size(value))
