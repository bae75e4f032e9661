"""The kernel's work in short batches: two at a time, and with a chance to stop between them."""

import math
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from itertools import pairwise

import numpy as np

from ...support.arrays import Array

BATCH_EVENTS = 500_000
"""About 50 ms of work."""
_SHARED_FROM = 4_000  # events; with fewer, waking another thread takes longer than it saves
_CORES = os.cpu_count() or 1
_thread = threading.local()


def watch(check: Callable[[], object] | None) -> None:
    """From now on, have this thread call `check` before each batch. Pass None to end that.

    The check may raise, which stops any call of the library that is playing leases.
    """
    _thread.check = check


def may_stop() -> None:
    """Call the check that this thread set with `watch`, which may raise to stop the work."""
    if check := getattr(_thread, "check", None):
        check()


def in_batches(play: Callable[[int, int], None], events: Array) -> None:
    """Call `play(first, last)` on runs of cells, until all are done. A cell has so many `events`.

    The runs depend on the events alone, so an answer is the same on any computer.
    """
    done = events.cumsum()
    if done[-1] < _SHARED_FROM:
        may_stop()
        play(0, events.size)
        return
    count = 2 * math.ceil(min(done[-1] / BATCH_EVENTS, events.size) / 2)
    cuts = (done - events / 2).searchsorted(np.arange(1, count) * (done[-1] / count))
    runs = list(pairwise(sorted({0, *cuts.tolist(), events.size})))
    while runs:
        may_stop()
        own = runs.pop(0)
        offered = _offer(play, *runs[0]) if runs else None
        play(*own)
        # A run that the other thread has not begun stays on the list, so nobody waits in a queue.
        if offered and not offered.cancel():
            offered.result()
            runs.pop(0)


def _offer(play: Callable[[int, int], None], first: int, last: int) -> Future[None] | None:
    """Offer a run to the second thread. None where there can be no such thread."""
    if _CORES < 2:
        return None
    try:
        return _second_thread(os.getpid()).submit(play, first, last)
    except RuntimeError:  # Python is shutting down, or may start no more threads
        return None


@cache
def _second_thread(process: int) -> ThreadPoolExecutor:
    """The process's second thread. A forked process needs its own, having lost its parent's."""
    return ThreadPoolExecutor(1, "plant")
