"""Statistics over many simulated leases, each with its sampling error."""

import math
from dataclasses import dataclass

import numpy as np

from ..lease.results import NOISE
from ..support.arrays import Array

TAIL = 0.05


@dataclass(frozen=True)
class Estimate:
    """A figure and its standard error."""

    value: float
    error: float

    def differs_from(self, other: float) -> bool:
        """Whether this figure differs from another by more than sampling noise."""
        return abs(self.value - other) > NOISE * self.error + 1e-9 * abs(other)


def mean(values: Array) -> Estimate:
    """The sample mean."""
    size = float(np.abs(values).max()) or 1.0  # squares of huge costs would overflow
    spread = size * float((values / size).std(ddof=1)) if values.size > 1 else 0.0
    return Estimate(float(values.mean()), spread / math.sqrt(values.size))


def percentile(values: Array) -> Estimate:
    """The 95th percentile. Its error is half the gap between the ranks one deviation away."""
    reach = math.sqrt(TAIL * (1 - TAIL) / values.size)
    low, middle, high = np.quantile(values, np.clip(1 - TAIL + reach * np.arange(-1, 2), 0, 1))
    return Estimate(float(middle), float(high - low) / 2)


def worst_mean(values: Array) -> Estimate:
    """The mean of the worst 5%, as the percentile plus the scaled mean excess over it."""
    edge = percentile(values).value
    return mean(edge + np.maximum(values - edge, 0) / TAIL)


def ratio(parts: Array, wholes: Array) -> Estimate | None:
    """Σ parts / Σ wholes, with the delta method's error. None when the wholes are all zero."""
    if not wholes.any():
        return None
    share = parts.sum() / wholes.sum()
    return mean(share + (parts - share * wholes) / wholes.mean())


@dataclass(frozen=True)
class Spread:
    """The distribution of one cost over the leases."""

    mean: Estimate
    percentile: Estimate
    worst_mean: Estimate
    edges: Array
    shares: Array


def spread(values: Array) -> Spread:
    """A cost's mean, 95th percentile and mean of the worst 5%, with a histogram."""
    pad = max(1e-9 * float(np.abs(values).max()), 1e-9)
    counts, edges = np.histogram(values, np.linspace(values.min() - pad, values.max() + pad, 41))
    return Spread(mean(values), percentile(values), worst_mean(values), edges, counts / values.size)
