"""The tables of quantiles that the compiled plant draws its random times from."""

from functools import lru_cache

import numpy as np

from ..arrays import Array
from ..durations import duration
from ..scenario import Scenario
from .layout import OCTAVES, PIECE_BITS


def quantile_tables(scenario: Scenario) -> Array:
    """A row for each stream: the gaps between failures, repair times and PM times, with mean 1."""
    kinds = [
        (getattr(scenario, f"{stop}_dist"), getattr(scenario, f"{stop}_cv"))
        for stop in ("repair", "pm")
    ]
    return _tables(("exponential", 1.0), *kinds)


@lru_cache(maxsize=32)
def _tables(*kinds: tuple[str, float]) -> Array:
    return np.array([_quantiles(*kind) for kind in kinds])


@lru_cache(maxsize=32)
def _quantiles(name: str, cv: float) -> Array:
    """The upper tail from its far end to the median, then the lower. Means are within 0.01%."""
    octave, piece = np.divmod(np.arange((OCTAVES << PIECE_BITS) + 1), 1 << PIECE_BITS)
    tail = (1 + piece / (1 << PIECE_BITS)) * 2.0 ** (octave - OCTAVES - 1)
    return duration(name, 1.0, cv).exceeded(np.append(tail, 1 - tail))
