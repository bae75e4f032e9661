"""Runs of a page take turns, in the order in which they came.

Streamlit gives each run a thread, and Python runs one thread at a time. Five runs that overlap
all end as late as the last would; in turn, the first four end sooner. A turn is short, so a slow
run holds nobody up for long.
"""

import threading
import time

TURN = 0.2
"""The seconds for which a run has the server to itself."""
LONGEST_WAIT = 1.0

_lock = threading.Lock()
_last: tuple[threading.Thread | None, float] = None, 0.0
"""The latest run to come, and the time by which its turn ends."""


def wait() -> None:
    """Return when the run ahead has ended, or has had its turn."""
    global _last
    mine, now = threading.current_thread(), time.monotonic()
    with _lock:
        ahead, ends = _last
        if ahead is mine or not (ahead and ahead.is_alive()):
            ahead, ends = None, now
        patience = min(max(ends - now, 0.0), LONGEST_WAIT)
        _last = mine, now + patience + TURN
    if ahead:
        ahead.join(patience)
