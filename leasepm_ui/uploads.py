"""Uploads, and what is made of them. Both are freed when put away, and soon after their user left.

Streamlit keeps an upload until its session is shut down, and shuts an abandoned session down only
when another one comes or goes. So an upload leaves Streamlit's hands as it arrives, and a thread
empties the shelves of those who are gone, on an idle server too.
"""

import ctypes
import gc
import sys
import threading
import time
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from weakref import WeakSet

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile, UploadedFileManager

File = tuple[str, bytes]
_LOOKS = 8  # at the shelves, in the time for which Streamlit waits for a user to come back


@dataclass(eq=False)
class _Shelf:
    """The uploads, and what was made of them, that one session holds."""

    session: str
    manager: UploadedFileManager | None
    things: dict[str, tuple[Any, Callable[[], None] | None]] = field(default_factory=dict)
    seen: float = field(default_factory=time.monotonic)

    def put_away(self, name: str) -> None:
        if name in self.things:
            _freed.set()
        _, release = self.things.pop(name, (None, None))
        if release:
            release()

    def empty(self) -> None:
        for name in list(self.things):
            self.put_away(name)
        if self.manager:  # an upload whose tab closed before the page could take it
            self.manager.remove_session_files(self.session)


_shelves: WeakSet[_Shelf] = WeakSet()
_lock, _freed = threading.Lock(), threading.Event()


def _shelf() -> _Shelf:
    if "uploads" not in st.session_state:
        run = get_script_run_ctx()
        new = _Shelf(run.session_id, run.uploaded_file_mgr) if run else _Shelf("", None)
        st.session_state["uploads"] = new
        with _lock:
            _shelves.add(new)
            _start_sweeping()
    shelf: _Shelf = st.session_state["uploads"]
    return shelf


@cache
def _start_sweeping() -> None:
    patience = float(st.get_option("server.disconnectedSessionTTL"))

    def watch() -> None:
        while True:
            time.sleep(max(patience / _LOOKS, 0.25))
            if runtime.exists():
                sweep(runtime.get_instance().is_active_session, patience * (1 + 1 / _LOOKS))
                _give_back()

    threading.Thread(target=watch, name="uploads", daemon=True).start()


def _give_back() -> None:
    """Return what was freed to the system. Each allocator would keep it for its next use."""
    if not _freed.is_set():
        return
    _freed.clear()
    gc.collect()
    if arrow := sys.modules.get("pyarrow"):
        arrow.default_memory_pool().release_unused()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def sweep(is_here: Callable[[str], bool], patience: float) -> None:
    """Empty the shelf of each session that has not been here for so many seconds."""
    with _lock:
        shelves = list(_shelves)
    for shelf in shelves:
        if is_here(shelf.session):
            shelf.seen = time.monotonic()
        elif time.monotonic() - shelf.seen >= patience:
            shelf.empty()


def keep(name: str, thing: object, release: Callable[[], None] | None = None) -> None:
    """Hold something large for this user, in place of what had this name.

    `release` is called as it goes. It should empty the thing, if widgets' callbacks refer to it.
    """
    put_away(name)
    _shelf().things[name] = thing, release


def kept(name: str) -> Any:
    """What is held under this name, or None."""
    return _shelf().things.get(name, (None, None))[0]


def put_away(name: str) -> None:
    """Free what is held under this name."""
    _shelf().put_away(name)


def uploader(
    label: str,
    on_files: Callable[[list[File]], None],
    *,
    key: str,
    most_bytes: int,
    several: bool = False,
    help: str = "",
    types: Sequence[str] | None = None,
) -> None:
    """Draw a box for files. `on_files` gets their names and bytes, and the box is emptied."""
    shelf, turn = _shelf(), f"uploader:{key}"
    box = f"{key}:{st.session_state.setdefault(turn, uuid.uuid4().hex)}"

    def take() -> None:
        given = st.session_state.get(box)
        arrived = [
            each
            for each in (given if isinstance(given, list) else [given])
            if isinstance(each, UploadedFile)
        ]
        del st.session_state[turn]
        if remove := getattr(shelf.manager, "remove_file", None):  # the usual manager's own
            for each in arrived:
                remove(shelf.session, each.file_id)
        if arrived:
            on_files([(each.name, each.getvalue()) for each in arrived])

    st.file_uploader(
        label,
        type=types,
        accept_multiple_files=several,
        key=box,
        on_change=take,
        max_upload_size=-(-most_bytes >> 20),
        help=help or None,
    )
