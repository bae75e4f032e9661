"""What a log leaves in doubt: the posterior of the wear, and the errors of its means.

The prior is “Don't know” for β, without its cut-off so that a long log can show any shape, and
Jeffreys's for Λ(a). With n failures at the ages tᵢ, and S = Σ (end/a)^β − (start/a)^β over the
cycles, ln β has the density prior × βⁿ·Π (tᵢ/a)^β/S^(n + ½), and Λ(a) is Gamma(n + ½) over S. The
age a is the one at which S does not change with β, so that the two doubts are unrelated.

Where machines differ, each has its own rate. With nₘ failures and the sum Sₘ for the machine m,
ln β has the density prior × βⁿ·Π tᵢ^β/Π Sₘ^nₘ.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ...lease.doubt import MOST_DOUBT, UNKNOWN_WEAR, Z_90, spread_of
from ...lease.scenario import PARAMETERS
from ...support.arrays import Array
from ..events.history import History
from .fleet import Differences, OwnRates, log_rate_variance
from .statistics import Exposure, Span, Z, bounded_exp, effective_ages, starting_ages

_PRIOR_MEAN = math.log(UNKNOWN_WEAR["weibull_shape"])
_PRIOR_SPREAD = spread_of(UNKNOWN_WEAR["weibull_shape_doubt"])
_POINTS = 65  # on a smooth hump the trapezoid rule is exact to many digits with so few
_NEGLIGIBLE = 30.0  # below the highest log density


@dataclass(frozen=True)
class Posterior:
    """Each value is the exponential of its logarithm's mean. Times are the log's own months."""

    shape: float
    shape_doubt: float
    age: float
    """a: with perfect PMs at one interval, that interval's running time."""
    breakdowns: float
    """Λ(a)."""
    breakdowns_doubt: float

    @property
    def scale(self) -> float:
        """θ."""
        return self.age * bounded_exp(-math.log(self.breakdowns) / self.shape)

    @property
    def shape_interval(self) -> Span:
        """Where β lies, 19 times in 20."""
        factor = self.shape_doubt ** (Z / Z_90)
        return self.shape / factor, self.shape * factor

    @property
    def scale_interval(self) -> Span:
        """Where θ lies, 19 times in 20."""
        from_shape = math.log(self.breakdowns) * spread_of(self.shape_doubt)
        error = math.hypot(spread_of(self.breakdowns_doubt), from_shape) / self.shape
        return self.scale * bounded_exp(-Z * error), self.scale * bounded_exp(Z * error)


def wear_posterior(history: History, effectiveness: float = 1.0) -> Posterior | None:
    """The wear with its doubt, for a known ρ. It needs no failure, but is None with no running."""
    if not history.cycle_lengths.size:
        return None
    starts, count = starting_ages(history, effectiveness), history.ages.size
    exposure = Exposure(history.cycle_lengths, starts)
    log_ages = float(np.log(effective_ages(history, starts)).sum())

    def log_sums(logs: Array) -> Array:
        """ln S at each ln β, for a = 1."""
        return np.array([exposure.moments(shape)[0] for shape in np.exp(logs)])

    def log_density(logs: Array, sums: Array) -> Array:
        """All of it but the prior's 1/√S, which alone depends on a."""
        return np.asarray(_log_prior(logs) + count * (logs - sums) + np.exp(logs) * log_ages)

    logs = _grid(lambda logs: log_density(logs, log_sums(logs)))
    sums = log_sums(logs)
    density = log_density(logs, sums)
    mean = float(special.softmax(density) @ logs)
    for _ in range(100):  # a depends on the resulting β, and β a little on a
        shape = math.exp(mean)
        log_sum, log_age, _ = exposure.moments(shape)
        scaled = sums - np.exp(logs) * log_age
        # S is least at this β if PMs renew. If not, it can vanish at an absurd one.
        weights = special.softmax(density - 0.5 * np.maximum(scaled, log_sum - shape * log_age))
        mean, variance = _moments(logs, weights)
        if abs(mean - math.log(shape)) < 1e-10:
            break
    mean_sum, sum_variance = _moments(scaled, weights)
    return Posterior(
        shape,
        _factor(math.sqrt(variance)),
        bounded_exp(log_age),
        bounded_exp(special.digamma(count + 0.5) - mean_sum),
        _factor(math.sqrt(special.polygamma(1, count + 0.5) + sum_variance)),
    )


def fleet_posterior(history: History, differences: Differences) -> Posterior:
    """The wear of any one machine out of a fleet whose machines differ.

    Serviced at the fleet's median interval, it breaks down as often as the fleet does on average.
    The doubt about that includes the spread between the machines.
    """
    effectiveness, count = differences.effectiveness, history.ages.size
    own_rates = OwnRates(history, effectiveness)
    logs, weights = _shapes_with_own_rates(own_rates)
    mean, variance = _moments(logs, weights)
    shape, regular = math.exp(mean), history
    if history.median_gap:
        lengths = np.full_like(history.cycle_lengths, history.median_gap)
        regular = replace(history, cycle_lengths=lengths)
    failures = count * float(regular.cycle_lengths.sum() / history.cycle_lengths.sum())
    exposure = Exposure(regular.cycle_lengths, starting_ages(regular, effectiveness))
    log_sum, log_age, _ = exposure.moments(shape)
    between_machines = log_rate_variance(own_rates, shape, differences.machines)
    return Posterior(
        shape,
        _factor(math.sqrt(variance)),
        bounded_exp(log_age),
        bounded_exp(math.log(failures) - log_sum + shape * log_age),
        _factor(math.sqrt(special.polygamma(1, count + 0.5) + between_machines)),
    )


def machine_posterior(fleet: History, own: History, effectiveness: float) -> Posterior:
    """The wear of the machine whose history is `own`: its own rate, and its whole fleet's β."""
    count = own.ages.size
    logs, weights = _shapes_with_own_rates(OwnRates(fleet, effectiveness))
    mean, variance = _moments(logs, weights)
    shape = math.exp(mean)
    exposure = Exposure(own.cycle_lengths, starting_ages(own, effectiveness))
    log_age = exposure.moments(shape)[1]
    log_sums = np.array([exposure.moments(each)[0] - each * log_age for each in np.exp(logs)])
    mean_sum, sum_variance = _moments(log_sums, weights)
    return Posterior(
        shape,
        _factor(math.sqrt(variance)),
        bounded_exp(log_age),
        bounded_exp(special.digamma(count + 0.5) - mean_sum),
        _factor(math.sqrt(special.polygamma(1, count + 0.5) + sum_variance)),
    )


def unmasked(pooled: Posterior, history: History, after: float) -> Posterior:
    """The wear, where a cluster of breakdowns just after each service may have hidden it.

    One power law through both would show no wear, and invite a longer interval. So the shape is
    fitted again to the breakdowns that came over `after` of running since a service. It is scaled
    by their share of all breakdowns, which gives the true rise in their number around today's
    interval. If that is plainly steeper than the `pooled` shape, the range is widened to hold both:
    a longer interval meets the steeper wear, and a shorter one brings more clusters.
    """
    ages = history.ages[history.ages > after]
    lengths = history.cycle_lengths[history.cycle_lengths > after] - after
    if not ages.size:
        return pooled
    exposure, log_ages = Exposure(lengths, np.full_like(lengths, after)), float(np.log(ages).sum())

    def log_density(logs: Array) -> Array:
        sums = np.array([exposure.moments(shape)[0] for shape in np.exp(logs)])
        return np.asarray(_log_prior(logs) + ages.size * (logs - sums) + np.exp(logs) * log_ages)

    logs = _grid(log_density)
    mean, variance = _moments(logs, special.softmax(log_density(logs)))
    later_shape = math.exp(mean)
    log_all_ages = Exposure(history.cycle_lengths).moments(later_shape)[0]
    from_wear = ages.size * math.exp(log_all_ages - exposure.moments(later_shape)[0])
    shape = later_shape * min(from_wear / history.ages.size, 1.0)
    if shape <= max(pooled.shape_interval[1], 1.0):
        return pooled
    lowest, highest = pooled.shape / pooled.shape_doubt, shape * _factor(math.sqrt(variance))
    doubt = min(math.sqrt(highest / lowest), MOST_DOUBT)
    return replace(pooled, shape=math.sqrt(lowest * highest), shape_doubt=doubt)


def _shapes_with_own_rates(own_rates: OwnRates) -> tuple[Array, Array]:
    """A grid of ln β, and the posterior's weight on each of its points."""

    def log_density(logs: Array) -> Array:
        return np.asarray(_log_prior(logs) + [own_rates.log_likelihood(log) for log in logs])

    logs = _grid(log_density)
    return logs, special.softmax(log_density(logs))


def _log_prior(logs: Array) -> Array:
    """The log density of “Don't know” at each ln β, less a constant."""
    return -0.5 * ((logs - _PRIOR_MEAN) / _PRIOR_SPREAD) ** 2


def mean_doubt(values: Array) -> float:
    """The doubt about a sample's mean, from its standard error.

    One or two values say nothing of the spread, which is then at least an exponential's.

    >>> round(mean_doubt(np.array([2.0, 4.0, 6.0])), 3)
    1.448
    """
    if not values.size or (mean := float(values.mean())) <= 0:
        return 1.0
    spread = float(values.std(ddof=1)) / mean if values.size > 1 else 0.0
    return _factor(max(spread, values.size < 3) / math.sqrt(values.size))


def _grid(log_density: Callable[[Array], Array]) -> Array:
    """Even steps of ln β, closing in until the density's hump fills a good part of them."""
    low, high = np.log(PARAMETERS["weibull_shape"].limits)
    while True:
        logs = np.linspace(low, high, _POINTS)
        density = log_density(logs)
        first, last = np.flatnonzero(density > density.max() - _NEGLIGIBLE)[[0, -1]]
        if last - first > _POINTS // 2:
            return logs
        low, high = logs[max(first - 1, 0)], logs[min(last + 1, _POINTS - 1)]


def _moments(values: Array, weights: Array) -> tuple[float, float]:
    mean = float(weights @ values)
    return mean, float(weights @ (values - mean) ** 2)


def _factor(log_spread: float) -> float:
    """The doubt of a value whose logarithm has this standard deviation, up to the widest."""
    return round(min(bounded_exp(Z_90 * log_spread), MOST_DOUBT), 6)
