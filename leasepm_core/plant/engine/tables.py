"""The tables of quantiles that the compiled plant draws its random times from."""

from functools import lru_cache

import numpy as np

from ...lease.durations import duration
from ...lease.scenario import Scenario
from ...support.arrays import Array
from .layout import OCTAVES, PIECE_BITS

Spreads = tuple[tuple[str, float], ...]


def spreads(scenario: Scenario) -> Spreads:
    """The distribution and the cv of the gaps between failures, of repair times and of PM times."""
    stops = (scenario.repair_dist, scenario.repair_cv), (scenario.pm_dist, scenario.pm_cv)
    return ("exponential", 1.0), *stops


@lru_cache(maxsize=32)
def quantile_tables(kinds: Spreads) -> Array:
    """A row for each of those streams, with mean 1."""
    return np.array([_quantiles(*kind) for kind in kinds])


@lru_cache(maxsize=32)
def _quantiles(name: str, cv: float) -> Array:
    """The upper tail from its far end to the median, then the lower. Means are within 0.01%."""
    octave, piece = np.divmod(np.arange((OCTAVES << PIECE_BITS) + 1), 1 << PIECE_BITS)
    tail = (1 + piece / (1 << PIECE_BITS)) * 2.0 ** (octave - OCTAVES - 1)
    return duration(name, 1.0, cv).exceeded(np.append(tail, 1 - tail))
