"""Whether a fleet's machines break down at different rates, and how far apart those are."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special
from scipy.optimize import minimize_scalar

from ...support.arrays import Array, Index
from ..events.history import History
from .renewal import EFFECTIVENESS_GRID, RenewalFit
from .statistics import WearFit, Z, effective_ages, expected_shares, starting_ages

_FALSE_ALARMS = 0.001  # the chance that machines which are alike are said to differ
_LEAST_RATIO = 1.5  # of the worst machine's rate to the best one's, for a difference that matters
_LEAST_EXPECTED = 1.0  # breakdowns, for a machine's count to be judged
_LOG_SHAPES = (math.log(0.1), math.log(20))


@dataclass(frozen=True)
class Differences:
    """What follows where a fleet's machines plainly differ."""

    machines: Index
    """The machines that were watched long enough to be judged, by `History.cycle_asset`."""
    chance: float
    """The chance of counts so uneven, if the machines were alike."""
    effectiveness: float
    """The PM's ρ with a rate for each machine. It is 1 unless ρ was fitted and 1 is ruled out."""


class OwnRates:
    """The likelihood of β with a rate for each machine. Arrays are in the order of `numbers`."""

    def __init__(self, history: History, effectiveness: float) -> None:
        starts = starting_ages(history, effectiveness)
        self._log_ages = float(np.log(effective_ages(history, starts)).sum())
        self._firsts = np.flatnonzero(np.diff(history.cycle_asset, prepend=-1))
        self.numbers: Index = history.cycle_asset[self._firsts]
        self.failures: Index = np.add.reduceat(history.cycle_failures, self._firsts)
        self.running_times: Array = np.add.reduceat(history.cycle_lengths, self._firsts)
        # Ages are shares of the machine's oldest, so that no power of them overflows.
        ends = starts + history.cycle_lengths
        self._oldest = np.maximum.reduceat(ends, self._firsts)
        oldest = self._oldest.repeat(np.diff(self._firsts, append=ends.size))
        self._log_ends = np.log(ends / oldest)
        self._starts = starts / oldest if starts.any() else None

    def log_exposures(self, shape: float) -> Array:
        """The logarithm of each machine's Σ (end^β − start^β) over its cycles."""
        terms = np.exp(shape * self._log_ends)
        if self._starts is not None:
            terms -= self._starts**shape
        sums = np.maximum(np.add.reduceat(terms, self._firsts), 1e-300)
        return np.asarray(shape * np.log(self._oldest) + np.log(sums))

    def log_likelihood(self, log_shape: float) -> float:
        """The log-likelihood of the failures' ages at this ln β, given each machine's count."""
        shape = math.exp(log_shape)
        rates = self.failures.sum() * log_shape + (shape - 1) * self._log_ages
        return float(rates - self.failures @ self.log_exposures(shape))


def find_differences(
    history: History, wear: WearFit, renewal: RenewalFit | None = None
) -> Differences | None:
    """Pearson's test of each machine's breakdowns against those that the common fit expects.

    None unless the machines plainly differ. The chi-square is scaled to the statistic's exact
    variance (Haldane's), which is larger where a machine expects only a breakdown or two. The
    statistic is first divided by the `_dispersion`, so that bursts don't pass for a bad machine.
    """
    starts = starting_ages(history, renewal.effectiveness if renewal else 1.0)
    cycle_shares = expected_shares(history, wear.shape, starts)
    shares = np.bincount(history.cycle_asset, cycle_shares)
    judged = np.flatnonzero(shares * history.ages.size >= _LEAST_EXPECTED)
    counts = np.bincount(history.cycle_asset, history.cycle_failures)[judged]
    total, size = counts.sum(), judged.size
    if size < 2 or total < 2:
        return None
    shares = shares[judged] / shares[judged].sum()
    ratios = counts / (total * shares)
    statistic = total * (shares * (ratios - 1) ** 2).sum() / _dispersion(history, cycle_shares)
    variance = 2 * (size - 1) + ((1 / shares).sum() - size**2 - 2 * size + 2) / total
    stretch = variance / (2 * (size - 1))
    chance = float(special.chdtrc((size - 1) / stretch, statistic / stretch))
    if chance > _FALSE_ALARMS or ratios.max() < _LEAST_RATIO * ratios.min():
        return None
    return Differences(judged, chance, _effectiveness_with_own_rates(history) if renewal else 1.0)


def _dispersion(history: History, cycle_shares: Array) -> float:
    """How many times more than by chance a machine's counts vary between its own cycles, or 1."""
    machines = history.cycle_asset
    own_shares = cycle_shares / np.maximum(np.bincount(machines, cycle_shares)[machines], 1e-300)
    expected = own_shares * np.bincount(machines, history.cycle_failures)[machines]
    by_chance = float((expected * (1 - own_shares)).sum())
    if by_chance < 1:  # as when each machine has a single cycle
        return 1.0
    return max(float(((history.cycle_failures - expected) ** 2).sum()) / by_chance, 1.0)


def _effectiveness_with_own_rates(history: History) -> float:
    """The likeliest ρ, or 1 if a likelihood-ratio test allows that.

    The common fit's ρ will not do: it explains a bad machine by the age that its services leave.
    """

    def highest_likelihood(effectiveness: float) -> float:
        own_rates = OwnRates(history, effectiveness)
        best = minimize_scalar(lambda log: -own_rates.log_likelihood(log), bounds=_LOG_SHAPES)
        return -float(best.fun)

    profile = {value: highest_likelihood(value) for value in EFFECTIVENESS_GRID}
    best = max(profile, key=profile.__getitem__)
    return round(best, 4) if 2 * (profile[best] - profile[1.0]) > Z**2 else 1.0


def log_rate_variance(own_rates: OwnRates, shape: float, machines: Index) -> float:
    """How far these machines' true rates lie apart at the same age, as a lognormal's σ².

    A count n over the exposure S gives n/S for the rate and n(n − 1)/S² for its square, both
    without bias, so the luck of the counts is no part of it. Machines weigh by their running time.
    """
    chosen = np.isin(own_rates.numbers, machines)
    counts, log_sums = own_rates.failures[chosen], own_rates.log_exposures(shape)[chosen]
    weights = own_rates.running_times[chosen] / own_rates.running_times[chosen].sum()
    log_mean = special.logsumexp(-log_sums, b=weights * counts)
    log_square = special.logsumexp(-2 * log_sums, b=weights * counts * (counts - 1.0))
    variance = float(log_square - 2 * log_mean) / (1 - float(weights @ weights))
    return max(variance, 0.0) if math.isfinite(variance) else 0.0
