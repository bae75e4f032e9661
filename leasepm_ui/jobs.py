"""The one way to run slow work: with progress, a Stop button, and a bounded cache.

A job runs in the thread that Streamlit gives the user's page. Streamlit ends that thread at the
job's next report of progress once the user has clicked, edited or left, and a fault is raised
where the job was called. At each report the job also gives way to other users' pages,
which take turns among themselves. Whatever plays leases on the plant can be ended in the same way,
in a job or not.
"""

import gc
import pickle
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar
from weakref import WeakSet

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core.plant.engine import batches, loading
from leasepm_core.support.memo import Memo

Result = TypeVar("Result")

MOST_JOBS = 4
"""At a time, which bounds their memory. Further ones wait, and are told so."""
MOST_PAGES = 12
"""Being drawn at a time, past which the server calls itself busy."""
MOST_BYTES = 32 * 2**20
BUSY = "The server is busy, so answers come more slowly. Nothing is lost."
_REPORT_EVERY = 0.3  # seconds; a job that ends sooner shows no bar
_LONGEST_PAUSE = 0.2
_TURN = 0.15  # seconds: enough for most pages, and a slower one holds nobody up for longer
_FULL_COLLECTION_EVERY = 100  # lesser ones: some 600 visits, whose ended sessions hold 40 MB

_slots = threading.BoundedSemaphore(MOST_JOBS)
_lock, _queue = threading.Lock(), threading.Lock()
_last_turn: dict[threading.Thread, float] = {}
_pages: WeakSet[threading.Thread] = WeakSet()
_results: Memo[Any] = Memo(MOST_BYTES)


def _other_pages() -> list[threading.Thread]:
    with _lock:
        return [run for run in _pages if run.is_alive() and run is not threading.current_thread()]


def page_starts() -> bool:
    """Count this thread among the pages that jobs give way to. Returns whether there are many."""
    with _lock:
        _pages.add(threading.current_thread())
    return len(_other_pages()) >= MOST_PAGES


def _may_be_interrupted() -> None:
    """Give Streamlit a point at which to end the page's run, without redrawing anything."""
    st.session_state.get("jobs")


def stop_when_left() -> None:
    """From now on, let a click, an edit or leaving the page stop its simulations."""
    checked = time.monotonic()

    def check() -> None:
        nonlocal checked
        if time.monotonic() - checked > _REPORT_EVERY:
            _may_be_interrupted()
            checked = time.monotonic()

    batches.watch(check)


def take_turn() -> None:
    """Wait until the page before this one has ended, or has run for `_TURN` seconds.

    Threads that share the interpreter all end late, where in turn most would end on time.
    """
    with _queue:
        for page, since in _last_turn.items():
            if page is not threading.current_thread():
                page.join(max(0.0, since + _TURN - time.monotonic()))
        _last_turn.clear()
        _last_turn[threading.current_thread()] = time.monotonic()


def _give_way() -> None:
    """Wait for the pages being drawn, but not for ever: a job must end on a busy server too."""
    until = time.monotonic() + _LONGEST_PAUSE
    for page in _other_pages():
        page.join(max(0.0, until - time.monotonic()))


@contextmanager
def _aside() -> Iterator[None]:
    """Mark this page as waiting for long, so that jobs need not give way to it meanwhile."""
    with _lock:
        _pages.discard(threading.current_thread())
    try:
        yield
    finally:
        page_starts()


@contextmanager
def working(report: Callable[[float | None], None]) -> Iterator[Callable[[float], None]]:
    """Hold a slot, and give the `progress` for a job. `report` gets None while it has to wait."""
    while not _slots.acquire(timeout=_REPORT_EVERY):
        report(None)
    reported = paused = time.monotonic()

    def progress(done: float) -> None:
        nonlocal reported, paused
        if time.monotonic() - reported > _REPORT_EVERY:
            report(min(max(done, 0.0), 1.0))
            reported = time.monotonic()
        if time.monotonic() - paused > _LONGEST_PAUSE / 10:
            _give_way()
            paused = time.monotonic()

    try:
        yield progress
    finally:
        _slots.release()


def load_plant() -> None:
    """Start loading the compiled simulation in the background, unless that has begun."""
    loading.start()
    if loading.is_ready():
        _freeze_collector()


@cache
def _freeze_collector() -> None:
    """Keep the garbage collector away from all that is loaded by now, and make full rounds rare.

    A full collection stops every page while it walks the libraries and each session's fields.
    """
    gc.collect()
    gc.freeze()
    gc.set_threshold(*gc.get_threshold()[:2], _FULL_COLLECTION_EVERY)


def wait_for_plant(note: str) -> None:
    """Wait under a note until the simulation is loaded. An edit ends only the wait."""
    thread, place = loading.start(), st.empty()
    place.caption(note)
    with _aside():
        while thread.is_alive():
            _may_be_interrupted()
            thread.join(_REPORT_EVERY / 3)
    place.empty()


def run(
    label: str,
    function: Callable[..., Result],
    *arguments: Any,
    button: str | None = None,
    keep: bool = True,
    about: Hashable = None,
) -> Result | None:
    """Run a function that takes `progress`, under a progress bar, and return its result.

    Returns None if it was stopped, or still waits for its `button`.

    With `keep`, all users share the result, and the arguments must be hashable. Without it, `about`
    stands for them, so that a Stop does not hold for the next job too.
    """
    call, place = (function, arguments if keep else about), st.empty()
    result: Result | None = _results.get(call) if keep else None
    if result is not None:
        return result
    wishes: dict[str, tuple[object, bool]] = st.session_state.setdefault("jobs", {})
    wished_for, wanted = wishes.get(label, (None, False))

    def wish_button(on: DeltaGenerator, text: str, wish: bool, **more: Any) -> None:
        wished = {label: (call, wish)}
        on.button(text, f"job:{text}:{label}", on_click=wishes.update, args=(wished,), **more)

    if not (wanted if wished_for == call else button is None):
        wish_button(place, button or "Stopped. Run it again", True, type="primary")
        return None
    bar = None

    def report(done: float | None) -> None:
        nonlocal bar
        if bar is None:
            row = place.container(horizontal=True, vertical_alignment="bottom")
            bar = row.empty()
            wish_button(row, "Stop", False)
        bar.progress(done or 0.0, BUSY if done is None else f"{label}…")

    try:
        with _aside(), working(report) as progress:
            result = function(*arguments, progress=progress)
    except Exception:  # not Streamlit's interruptions, after which the job starts again
        wishes.pop(label, None)
        place.empty()
        raise
    if bar:
        place.empty()
    if keep:
        _results.put(call, result, len(pickle.dumps(result)) + 10_000)
    return result
