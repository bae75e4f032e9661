"""Compiling, with a cache that cannot outlive its source and cannot stop a start.

numba's own cache goes by the one file that holds a function, though callees and constants from
other files are compiled in. It also raises on a cut-off file and on a full disk. Mending that
takes its `FunctionCache`, which is not documented; where that is gone, nothing is cached.
"""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract", "nsz", "nnan"}}
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_MARK = f"plant-{hashlib.sha256(_SOURCES + numba.__version__.encode()).hexdigest()[:16]}-"
_ROOM = 2 * 2**20  # bytes: nearly twice what all the compiled code takes
_thread = threading.local()


class NotCached(Exception):
    """Within `cached_only`, a function would have to be compiled, and could then be kept."""


@contextmanager
def cached_only() -> Iterator[None]:
    """Raise `NotCached` in this thread, in place of compiling."""
    _thread.cached_only = True
    try:
        yield
    finally:
        _thread.cached_only = False


def inlined(function: Function) -> Function:
    """Compile a small helper of a hot loop, so that it becomes part of its caller."""
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


def helper(function: Function) -> Function:
    """Compile a function that only compiled code calls. It is cached with its callers."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def entry(*, nogil: bool = True) -> Callable[[Function], Function]:
    """Compile a function that Python calls, and cache it on disk."""

    def decorate(function: Function) -> Function:
        compiled: Any = numba.njit(nogil=nogil, **_OPTIONS)(function)
        # RuntimeError: no folder can be written, so each start compiles again.
        with suppress(RuntimeError, ImportError, AttributeError, TypeError):
            compiled._cache = _cache(function)
        return cast(Function, compiled)

    return decorate


def _has_room(folder: str) -> bool:
    """Whether compiled code could be saved in a folder.

    Only writing tells, since a quota is not shown.
    """
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(os.urandom(_ROOM))
            probe.flush()
    except OSError:
        return False
    return True


def _cache(function: Callable[..., Any]) -> object:
    from numba.core import caching

    library: Any = caching

    class Named(library.CompileResultCacheImpl):  # type: ignore[misc]
        def get_filename_base(self, *names: str) -> str:
            return f"{_MARK}{super().get_filename_base(*names)}"

    class Cache(library.FunctionCache):  # type: ignore[misc]
        _impl_class = Named

        def load_overload(self, *signature: object) -> object:
            try:
                cached = super().load_overload(*signature)
            except Exception:  # a damaged pickle can raise anything
                cached = None
                with suppress(OSError):
                    self.flush()
            if (
                cached is None
                and getattr(_thread, "cached_only", False)
                and _has_room(self.cache_path)
            ):
                raise NotCached
            return cached

        def save_overload(self, *compiled: object) -> None:
            with suppress(Exception):  # then it runs from memory
                for old in Path(self.cache_path).glob("plant-*"):
                    if not old.name.startswith(_MARK):
                        old.unlink(missing_ok=True)
                super().save_overload(*compiled)

    return Cache(function)
