"""Maximum likelihood for the wear and for the durations."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special
from scipy.optimize import brentq

from ...support.arrays import Array
from ..events.history import History

CONFIDENCE = 0.95
Z = float(special.ndtri((1 + CONFIDENCE) / 2))
_SHAPES = (1e-3, 1e4)
Span = tuple[float, float]


class Exposure:
    """The stretches of age over which machines were watched, from `starts` on for `lengths`."""

    def __init__(self, lengths: Array, starts: Array | None = None) -> None:
        ends = lengths if starts is None else starts + lengths
        aged = np.empty(0) if starts is None else starts[starts > 0]
        self.top = math.log(ends.max())
        self.logs = np.append(ends, aged)
        np.subtract(np.log(self.logs, out=self.logs), self.top, out=self.logs)
        self._weights = np.empty_like(self.logs)
        self.count = ends.size

    def moments(self, shape: float) -> tuple[float, float, float]:
        """The logarithm of Σ (end^β − start^β), and its first two derivatives in β."""
        weights = np.exp(np.multiply(shape, self.logs, out=self._weights), out=self._weights)
        weights[self.count :] *= -1
        total = max(float(weights.sum()), 1e-300)
        weights *= self.logs
        centre = float(weights.sum()) / total
        weights *= self.logs
        spread = float(weights.sum()) / total - centre * centre
        return shape * self.top + math.log(total), self.top + centre, spread

    def scale(self, shape: float, count: int) -> float:
        """The θ at which `count` failures are expected."""
        return bounded_exp((self.moments(shape)[0] - math.log(count)) / shape)


def power_law(
    count: int, mean_log_age: float, lengths: Array, starts: Array | None = None, near: float = 2.0
) -> tuple[float, float] | None:
    """The β and θ that maximise Σ log λ(age) − Σ Λ(cycle). None if there is no maximum.

    The failures matter only through their count and the mean logarithm of their ages. Cycles begin
    at the ages `starts`, or at 0. The search begins at the shape `near`.
    """
    exposure = Exposure(lengths, starts)
    low, high, shape = *_SHAPES, near
    for _ in range(100):  # Newton's steps on a concave likelihood, kept inside a bracket
        level, centre, spread = exposure.moments(shape)
        score = 1 / shape + mean_log_age - centre
        step = score / max(1 / shape + shape * spread, 1e-300)
        if abs(step) < 1e-5:  # the error that is left is about its square
            level += shape * step * (centre + shape * step * spread / 2)
            shape *= 1 + step
            return shape, bounded_exp((level - math.log(count)) / shape)
        low, high = (shape, high) if score > 0 else (low, shape)
        shape = shape * (1 + step) if low < shape * (1 + step) < high else math.sqrt(low * high)
    return None


def bounded_exp(value: float) -> float:
    """An exponential that neither overflows nor is zero."""
    return math.exp(min(max(value, -600), 600))


@dataclass(frozen=True)
class WearFit:
    """Estimates with their intervals, which come from the observed information on a log scale."""

    shape: float
    scale: float
    shape_interval: tuple[float, float]
    scale_interval: tuple[float, float]
    trend: float
    """A standard normal score; high when later cycles have more failures than the fit expects."""


def starting_ages(history: History, effectiveness: float) -> Array:
    """The effective age at each cycle's start: v′ = (1 − ρ)(v + T), from 0 for each machine."""
    if history.entry_ages is not None:
        return history.entry_ages
    if effectiveness == 1:
        return np.zeros_like(history.cycle_lengths)
    kept = (1 - effectiveness) * (np.diff(history.cycle_asset, prepend=-1) == 0)
    ages: Array = kept * np.roll(history.cycle_lengths, 1)
    reach = 1
    while kept.max(initial=0) > 1e-17:  # each pass takes in twice as many earlier cycles
        ages[reach:] += kept[reach:] * ages[:-reach]
        kept[reach:] *= kept[:-reach].copy()
        reach *= 2
    return ages


def effective_ages(history: History, starts: Array) -> Array:
    """The effective age at each failure, when the cycles begin at these ages."""
    return history.ages + starts.repeat(history.cycle_failures)


def expected_shares(history: History, shape: float, starts: Array) -> Array:
    """Each cycle's share of the failures that the fit expects."""
    ends = starts + history.cycle_lengths
    expected: Array = (ends / ends.max()) ** shape
    if starts.any():
        expected -= (starts / ends.max()) ** shape
    return expected / max(float(expected.sum()), 1e-300)


def fit_wear(history: History, effectiveness: float = 1.0) -> WearFit | None:
    """The power law over all cycles of all machines, failure-free cycles included."""
    if not (count := history.ages.size):
        return None
    starts, lengths = starting_ages(history, effectiveness), history.cycle_lengths
    shape_and_scale = power_law(
        count, float(np.log(effective_ages(history, starts)).mean()), lengths, starts
    )
    if shape_and_scale is None:
        return None
    trend = _trend(history, expected_shares(history, shape_and_scale[0], starts))
    return WearFit(*shape_and_scale, *intervals(history, starts, *shape_and_scale), trend)


def intervals(history: History, starts: Array, shape: float, scale: float) -> tuple[Span, Span]:
    """The confidence intervals of the fitted β and θ."""
    count = history.ages.size
    _, centre, spread = Exposure(history.cycle_lengths, starts).moments(shape)
    variance = 1 / (count * max(shape**-2 + spread, 1e-100))

    def interval(value: float, log_error: float) -> Span:
        low, high = (bounded_exp(math.log(value) + z * log_error) for z in (-Z, Z))
        return low, high

    return (
        interval(shape, math.sqrt(variance) / shape),
        interval(scale, math.sqrt(1 / count + (centre - math.log(scale)) ** 2 * variance) / shape),
    )


def _trend(history: History, share: Array) -> float:
    """The score test for a rise in failures with a cycle's number, within each machine."""
    asset, failures = history.cycle_asset, history.cycle_failures
    within = share / np.maximum(np.bincount(asset, share)[asset], 1e-300)
    number = np.arange(asset.size) - np.searchsorted(asset, asset)
    offset = number - np.bincount(asset, within * number)[asset]
    variance = (np.bincount(asset, failures)[asset] * within * offset**2).sum()
    return float((failures * offset).sum() / math.sqrt(variance)) if variance > 1e-9 else 0.0


@dataclass(frozen=True)
class DurationFit:
    """The sample's mean and spread, and the family with the lowest AIC."""

    count: int
    mean: float
    cv: float
    distribution: str
    aic: dict[str, float]
    """Empty when the sample is too small, or too even, to tell the families apart."""
    log_mean: float | None = None
    """The lognormal's μ, for times in months; `log_deviation` is its σ."""
    log_deviation: float | None = None


def fit_duration(times: Array) -> DurationFit | None:
    """Times of zero count toward the mean and the spread, but have no likelihood."""
    if not times.size:
        return None
    mean = float(times.mean())
    cv = float(times.std(ddof=1)) / mean if times.size > 1 and mean else 0.0
    positive = times[times > 0]
    if not mean or (times.size > 2 and cv < 0.01):
        return DurationFit(times.size, mean, cv, "fixed", {})
    if positive.size < 5 or positive.std() < 0.005 * positive.mean():
        return DurationFit(times.size, mean, cv, "exponential", {})

    average, logs = float(positive.mean()), np.log(positive)
    mu, sigma = float(logs.mean()), float(logs.std())
    gap = math.log(average) - mu
    k = brentq(lambda k: math.log(k) - special.digamma(k) - gap, 0.4 / gap, 1.1 / gap)
    mean_log_likelihood = {
        "exponential": -math.log(average) - 1,
        "gamma": (k - 1) * mu - k - k * math.log(average / k) - math.lgamma(k),
        "lognormal": -mu - math.log(sigma * math.sqrt(2 * math.pi)) - 0.5,
    }
    # A sample of lifetimes has the power law's likelihood, each cycle ending at its one failure.
    if weibull := power_law(positive.size, mu, positive, near=min(1.28 / sigma, 100)):
        shape, scale = weibull
        mean_log_likelihood["weibull"] = (
            math.log(shape) - shape * math.log(scale) + (shape - 1) * mu - 1
        )
    aic = {
        name: (2 if name == "exponential" else 4) - 2 * positive.size * value
        for name, value in mean_log_likelihood.items()
    }
    return DurationFit(times.size, mean, cv, min(aic, key=aic.__getitem__), aic, mu, sigma)
