"""Loading the compiled plant ahead of its first use, without holding up a server."""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

import numpy as np

from ...lease.scenario import Scenario
from .line import SimulatedLine

_ready = threading.Event()
_starting, _preparing = threading.Lock(), threading.Lock()


def is_ready() -> bool:
    """Whether the compiled code has been loaded, so that the simulation answers at once."""
    return _ready.is_set()


def start() -> threading.Thread:
    """Load the compiled code in the background, once. Returns the thread that does it."""
    with _starting:
        return _loader()


@cache
def _loader() -> threading.Thread:
    thread = threading.Thread(target=prepare, name="plant-loader", daemon=True)
    thread.start()
    return thread


def prepare() -> None:
    """Load the compiled code, for a server. Other callers need not: first use does it.

    What numba doesn't find in its cache is compiled by a child process, since compiling holds the
    interpreter's lock for seconds and leaves some 100 MB in use. Where the disk has no room for
    the child's work, this process compiles it.
    """
    with _preparing:
        if not is_ready():
            from .kernel.compiler import NotCached, cached_only

            try:
                with cached_only():
                    _run_once()
            except NotCached:
                code = f"import gc, {__name__} as loading; gc.disable(); loading._run_once()"
                path = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
                with suppress(OSError):  # then this process compiles it
                    subprocess.run([sys.executable, "-P", "-c", code], env=os.environ | path)
                _run_once()
            _ready.set()


def _run_once() -> None:
    pool = {"machines": 2, "uptime_pooled": True, "uptime_target": 1, "uptime_step": 1, "rent": 1}
    line = SimulatedLine(Scenario(lease_length=1).replace(**pool))
    line.means(np.ones(1), np.zeros((1, 1)), np.ones(1, np.intp), 1)
    line.history(1.0, 0)
    line.flow(0.0, 0.0, 0.0, 0.0, 0.0)
    line.records(1.0, 0.0, 0, 1)
