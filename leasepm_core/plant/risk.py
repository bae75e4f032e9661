"""What many leases say: estimates with their sampling errors, and the formula beside them."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Progress, no_progress
from ..costs import TERM_LABELS, TRANSFERS, Terms
from ..errors import ScenarioError
from ..policy import breakdown, evaluate
from ..results import NOISE
from ..scenario import Scenario
from .simulation import simulate

TAIL = 0.05


@dataclass(frozen=True)
class Estimate:
    """A figure and its standard error."""

    value: float
    error: float

    def differs_from(self, other: float) -> bool:
        """Whether the gap is beyond sampling noise."""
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
    """The three figures and a histogram."""
    pad = max(1e-9 * float(np.abs(values).max()), 1e-9)
    counts, edges = np.histogram(values, np.linspace(values.min() - pad, values.max() + pad, 41))
    return Spread(mean(values), percentile(values), worst_mean(values), edges, counts / values.size)


@dataclass(frozen=True)
class Risk:
    """A policy's record over many leases. `formula` is None where the formulas have no price."""

    period: float
    buffer: float
    leases: int
    seed: int
    costs: dict[str, Spread]
    """By `lessor`, `lessee` and `total`."""
    fill_rate: Estimate
    availability: Estimate
    failures: Estimate
    pm_shortage: Estimate | None
    """The chance that the buffer runs out during a PM. None when no PM took place."""
    terms: dict[str, Estimate]
    repair_shortage_cost: Estimate
    formula: Terms[float] | None

    def gaps(self) -> dict[str, float]:
        """Plant less formula for each cost term that differs beyond noise, the largest first."""
        if self.formula is None:
            return {}
        gaps = {
            term: found.value - getattr(self.formula, term)
            for term, found in self.terms.items()
            if term not in TRANSFERS and found.differs_from(getattr(self.formula, term))
        }
        return dict(sorted(gaps.items(), key=lambda item: -abs(item[1])))


def assess(
    scenario: Scenario,
    period: float,
    buffer: float,
    leases: int,
    seed: int,
    progress: Progress = no_progress,
) -> Risk:
    """Simulate, and keep the summary only."""
    runs = simulate(scenario, period, buffer, leases, seed, progress=progress)
    try:
        paper = scenario.replace(model="paper")
        formula = breakdown(paper, period, evaluate(paper, period, buffer).buffer)
    except ScenarioError:
        formula = None
    return Risk(
        period,
        buffer,
        leases,
        seed,
        costs={side: spread(getattr(runs.terms, side)) for side in ("lessor", "lessee", "total")},
        fill_rate=mean(runs.fill_rate),
        availability=mean(runs.availability),
        failures=mean(runs.failures),
        pm_shortage=ratio(runs.short_visits, runs.visits),
        terms={term: mean(getattr(runs.terms, term)) for term in TERM_LABELS},
        repair_shortage_cost=mean(runs.repair_shortage_cost),
        formula=formula,
    )
