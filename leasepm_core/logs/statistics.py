"""Maximum likelihood for the wear and for the durations."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special
from scipy.optimize import brentq

from ..arrays import Array
from .history import History

CONFIDENCE = 0.95
_Z = float(special.ndtri((1 + CONFIDENCE) / 2))
_SHAPES = (1e-3, 1e4)


def power_law(count: int, mean_log_age: float, lengths: Array) -> tuple[float, float] | None:
    """The β and θ that maximise Σ log λ(age) − Σ Λ(cycle length). None if there is no maximum.

    The failures matter only through their count and the mean logarithm of their ages.
    """
    top = math.log(lengths.max())
    logs = np.log(lengths) - top

    def score(shape: float) -> float:
        weights = np.exp(shape * logs)
        return float(1 / shape + mean_log_age - top - (weights * logs).sum() / weights.sum())

    if not score(_SHAPES[0]) > 0 > score(_SHAPES[1]):
        return None
    low, high = map(math.log, _SHAPES)
    shape = math.exp(brentq(lambda u: score(math.exp(u)), low, high, xtol=1e-13))
    return shape, _bounded_exp(top + math.log(np.exp(shape * logs).sum() / count) / shape)


def _bounded_exp(value: float) -> float:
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


def fit_wear(history: History) -> WearFit | None:
    """The power law over all cycles of all machines, failure-free cycles included."""
    count, lengths = history.ages.size, history.cycle_lengths
    found = power_law(count, float(np.log(history.ages).mean()), lengths) if count else None
    if found is None:
        return None
    shape, scale = found
    logs = np.log(lengths) - math.log(scale)
    share = special.softmax(shape * logs)
    centre = float((share * logs).sum())
    variance = 1 / (count * (shape**-2 + float((share * (logs - centre) ** 2).sum())))

    def interval(value: float, log_error: float) -> tuple[float, float]:
        low, high = (_bounded_exp(math.log(value) + z * log_error) for z in (-_Z, _Z))
        return low, high

    return WearFit(
        shape,
        scale,
        interval(shape, math.sqrt(variance) / shape),
        interval(scale, math.sqrt(1 / count + centre**2 * variance) / shape),
        _trend(history, share),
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
    if weibull := power_law(positive.size, mu, positive):
        shape, scale = weibull
        mean_log_likelihood["weibull"] = (
            math.log(shape) - shape * math.log(scale) + (shape - 1) * mu - 1
        )
    aic = {
        name: (2 if name == "exponential" else 4) - 2 * positive.size * value
        for name, value in mean_log_likelihood.items()
    }
    return DurationFit(times.size, mean, cv, min(aic, key=aic.__getitem__), aic, mu, sigma)
