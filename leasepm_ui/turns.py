"""Runs of a page take turns, in the order in which they came.

Streamlit gives each run a thread, and Python runs one thread at a time. Five runs that overlap
all end as late as the last would; in turn, the first four end sooner. A turn is short, so a slow
run holds nobody up for long.
"""

import threading
import time
from dataclasses import dataclass

TURN = 0.2
"""The seconds for which a run has the server to itself."""
LONGEST_WAIT = 1.0
LONGEST_PAUSE = 0.4
"""The seconds for which heavy work gives way at a time, so that it ends on a busy server too."""
_POLL = 0.02


@dataclass
class _Turn:
    run: threading.Thread
    ends: float

    def left(self) -> float:
        return max(self.ends - time.monotonic(), 0.0) if self.run.is_alive() else 0.0

    def wait(self, until: float) -> None:
        while (left := min(self.left(), until - time.monotonic())) > 0:
            self.run.join(min(left, _POLL))


_lock = threading.Lock()
_own = threading.local()
_last = _Turn(threading.current_thread(), 0.0)
"""The turn of the latest run to come."""


def wait() -> None:
    """Return when the run ahead has ended, or has had its turn."""
    global _last
    end()  # a run that interrupts another has the same thread
    with _lock:
        ahead = _last
        starts = time.monotonic() + min(ahead.left(), LONGEST_WAIT)
        _last = _own.turn = _Turn(threading.current_thread(), starts + TURN)
    ahead.wait(starts)


def end() -> None:
    """Give up the rest of this run's turn, as before waiting for something else."""
    if turn := getattr(_own, "turn", None):
        turn.ends = 0.0


def give_way() -> None:
    """Return when no run has a turn or waits for one, or after the longest pause."""
    until = time.monotonic() + LONGEST_PAUSE
    while (turn := _last).left() and time.monotonic() < until:
        turn.wait(until)
