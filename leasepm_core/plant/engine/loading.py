"""Loading the compiled plant ahead of its first use, without holding up a server."""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

import numpy as np

from ...lease.scenario import Scenario
from .line import Line

_ready = threading.Event()
_preparing = threading.Lock()


def is_ready() -> bool:
    """Whether `prepare` has ended, so that the plant answers at once."""
    return _ready.is_set()


def prepare() -> None:
    """Load the compiled code, for a server. Other callers need not: first use does it.

    On a fresh installation a child process compiles it, since compiling holds the interpreter's
    lock for seconds and leaves some 100 MB in use.
    """
    with _preparing:
        if not is_ready():
            if _can_be_kept_and_is_not():
                code = f"import {__name__} as loading; loading._run_once()"
                path = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
                with suppress(OSError):  # then this process compiles it
                    subprocess.run([sys.executable, "-P", "-c", code], env=os.environ | path)
            _run_once()
            _ready.set()


def _can_be_kept_and_is_not() -> bool:
    from . import kernel

    folder = getattr(kernel.records, "stats").cache_path  # noqa: B009
    written = Path(kernel.__file__).stat().st_mtime
    kept = Path(folder or ".").glob("kernel.records-*.nbi")
    return bool(folder) and all(index.stat().st_mtime < written for index in kept)


def _run_once() -> None:
    line = Line(Scenario(lease_length=1))
    line.means(np.ones(1), np.zeros((1, 1)), np.ones(1, np.intp), 1)
    line.downtime(line.history(1.0, 0))
    line.flow(0.0, 0.0, 0.0, 0.0, 0.0)
    line.records(1.0, 0.0, 0, 1)
