"""Type names shared by the numerical code."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Index: TypeAlias = NDArray[np.intp]

Progress: TypeAlias = Callable[[float], None]
"""Called with the share of a long job that is done. It may raise to stop the job."""


def no_progress(done: float) -> None:
    """The default `Progress`: nobody is watching."""
