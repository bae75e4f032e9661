"""Caches that the threads of a server can share."""

import functools
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class cached_property(functools.cached_property[Value]):
    """The standard one without its lock, as from Python 3.12 on.

    In 3.11 all instances of a class share that lock, so one user's slow figure would hold up the
    same figure of every other user.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        super().__init__(compute)
        self.lock = nullcontext()


class Memo(Generic[Value]):
    """A cache of the values that were used last, up to a number of bytes, not of entries.

    >>> memo = Memo(most_bytes=10)
    >>> memo.put("a", 1, size=6), memo.put("b", 2, size=6)
    (1, 2)
    >>> memo.get("a"), memo.get("b")
    (None, 2)
    """

    def __init__(self, most_bytes: int) -> None:
        self._most, self._bytes, self._lock = most_bytes, 0, threading.Lock()
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()

    def get(self, key: Hashable) -> Value | None:
        """The value under this key, or None if it is not kept."""
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: Value, size: int) -> Value:
        """Keep the value, and return it. `size` includes the key."""
        with self._lock:
            if key not in self._entries:
                self._entries[key] = value, size
                self._bytes += size
            while self._bytes > self._most:
                self._bytes -= self._entries.popitem(last=False)[1][1]
        return value

    def clear(self) -> None:
        """Forget everything."""
        with self._lock:
            self._entries.clear()
            self._bytes = 0
