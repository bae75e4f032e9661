"""Heavy work, queued and run in processes of low priority, so that other users' pages stay quick.

A thread would share the interpreter's lock with every page, and could not be stopped at once.
Even on another core a process slows the pages, so it pauses at each report while they run.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from leasepm_core import ScenarioError

from . import turns

SLOTS = max(1, (os.cpu_count() or 2) - 1)
MOST_RESULTS = 64
_queue = ThreadPoolExecutor(SLOTS, thread_name_prefix="leasepm-job")
_results: OrderedDict[Hashable, Any] = OrderedDict()
_lock = threading.Lock()


def recall(key: Hashable) -> Any:
    """A result that any user has had lately, or None."""
    with _lock:
        if key in _results:
            _results.move_to_end(key)
        return _results.get(key)


def remember(key: Hashable, result: object) -> None:
    """Keep a result, and drop the one that has gone unused longest."""
    with _lock:
        _results[key] = result
        if len(_results) > MOST_RESULTS:
            _results.popitem(last=False)


class Job:
    """A call of a function that takes `progress`. It joins the queue at once."""

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.done = 0.0
        self._stopped = False
        self._process: subprocess.Popen[bytes] | None = None
        self.future = _queue.submit(self._run, pickle.dumps((function, arguments)))

    def stop(self) -> None:
        """Leave the queue, or end the process."""
        self._stopped = True
        self.future.cancel()
        if self._process:
            self._process.kill()

    def _run(self, call: bytes) -> Any:
        with subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OMP_NUM_THREADS": "1"},
        ) as process:
            self._process = process
            assert process.stdin and process.stdout
            with suppress(EOFError, OSError, pickle.UnpicklingError):
                if hasattr(os, "setpriority"):
                    os.setpriority(os.PRIO_PROCESS, process.pid, 19)
                process.stdin.write(call)
                process.stdin.flush()
                while not self._stopped:
                    kind, content = pickle.load(process.stdout)
                    if kind == "result":
                        return content
                    if kind == "refusal":
                        raise content
                    self.done = content
                    turns.give_way()
                    process.stdin.write(b".")  # go on
                    process.stdin.flush()
            process.kill()
            with suppress(OSError):  # what a dead process has not read cannot be sent
                process.stdin.close()
        raise ScenarioError("The calculation ended early, perhaps for lack of memory. Try again.")
