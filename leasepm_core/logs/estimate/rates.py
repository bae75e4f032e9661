"""The rate of breakdowns against the time since the last service."""

from dataclasses import dataclass

import numpy as np

from ...support.arrays import Array, Index
from .result import Fit
from .statistics import expected_shares, starting_ages

_FEW_BREAKDOWNS = 50  # under which ten bands would show mostly luck
_SHORTER_CYCLES = 0.8  # the bands reach past this share of the cycles; few runs show later ages


@dataclass(frozen=True)
class RatesByAge:
    """Even bands of running time since a service. Rates are a machine's, a month of running."""

    edges: Array
    """One more than there are bands, in the log's own months."""
    counts: Index
    observed: Array
    fitted: Array
    """What the posterior's wear shape makes of the same breakdowns."""


def rates_by_age(fit: Fit) -> RatesByAge | None:
    """Each band's breakdowns over the running time that fell in it. None with no breakdown.

    Where the machines differ, a machine's time weighs by its own rate. Otherwise the later bands,
    which only the machines with long intervals reach, would show who is there and not the wear.
    """
    history = fit.history
    if fit.posterior is None or not fit.failures:
        return None
    lengths, shape = history.cycle_lengths, fit.posterior.shape
    starts = starting_ages(history, fit.age_removed)
    shares = expected_shares(history, shape, starts)
    weights = np.ones_like(lengths)
    if fit.differences:
        weights = _relative_rates(history.cycle_asset, history.cycle_failures, shares)

    bands = 10 if fit.failures >= _FEW_BREAKDOWNS or fit.findings.early_breakdowns else 5
    reach = float(np.quantile(lengths, _SHORTER_CYCLES, method="higher"))
    if history.median_gap is None:
        reach = float(lengths.max())
    edges = np.linspace(0, reach, bands + 1)
    counts = np.diff(np.sort(history.ages).searchsorted(edges * (1 + 1e-9), side="right"))
    running_times = np.diff([weights @ np.minimum(lengths, edge) for edge in edges])

    oldest = float((starts + lengths).max())

    def wear_until(time: float) -> float:
        """In proportion to the breakdowns that the fit expects up to this time in each cycle."""
        return float(weights @ ((starts + np.minimum(lengths, time)) / oldest) ** shape)

    in_all = max(wear_until(np.inf) - wear_until(0), 1e-300)
    expected = fit.failures * np.diff([wear_until(edge) for edge in edges]) / in_all
    running_times[running_times <= 0] = np.nan
    return RatesByAge(edges, counts, counts / running_times, expected / running_times)


def _relative_rates(machines: Index, failures: Index, shares: Array) -> Array:
    """For each cycle, its machine's rate at a given age over the mean of the machines' rates."""
    counts, exposures = np.bincount(machines, failures), np.bincount(machines, shares)
    # A machine that was hardly watched counts as an average one.
    rates = (counts + 0.5) / (exposures * counts.sum() + 0.5)
    return np.asarray(rates[machines] / rates[np.unique(machines)].mean())
