"""A thread-safe cache with a limit on its size in bytes."""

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
    """A least-recently-used cache. Browser tabs share its values, so a value must never be changed.

    Objects of the types in `held_elsewhere` do not count towards the size of a value that refers to them.
    """

    def __init__(self, most_bytes: int, held_elsewhere: tuple[type, ...] = ()) -> None:
        def size(value: object) -> int:  # capped, so that a value above the limit can still be kept alone
            return min(bytes_in(value, held_elsewhere), most_bytes)

        self._values: LRUCache[Hashable, Any] = LRUCache(most_bytes, size)
        self._pinned: dict[Hashable, Any] = {}
        self._lock = threading.Lock()

    def find(self, key: Hashable, otherwise: object = None) -> Any:
        """Return the value for a key, or `otherwise` if there is none."""
        with self._lock:
            return self._pinned.get(key, self._values.get(key, otherwise))

    def put(self, key: Hashable, value: Value) -> Value:
        with self._lock:
            self._values[key] = value
        return value

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        """Return the value for a key, making and storing it first if there is none."""
        known: Value = self.find(key, _ABSENT)
        return self.put(key, make()) if known is _ABSENT else known  # made outside the lock, so no other tab waits

    def pin(self, key: Hashable, value: Value) -> Value:
        """Store a value that is never evicted. If the key is already pinned, return the earlier value."""
        pinned: Value = self._pinned.setdefault(key, value)
        return pinned


def bytes_in(value: object, held_elsewhere: tuple[type, ...] = ()) -> int:
    """Estimate the memory that a value takes. Collections are sampled, since visiting a million ids is slow."""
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
        """Estimate the size of the items. The first few are all measured, since lists often begin with the largest."""
        stride = max(len(items) // _SAMPLE, 1)
        first = list(islice(items, _SAMPLE))
        rest = list(islice(items, _SAMPLE, None, stride))
        return sum(map(size, first)) + stride * sum(map(size, rest))

    return int(size(value))
