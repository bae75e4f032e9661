"""How much of a machine's age a PM removes, by the profile likelihood."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy import special
from scipy.optimize import brentq, minimize_scalar

from ...support.arrays import Progress, no_progress
from ..events.history import History
from .statistics import (
    WearFit,
    Z,
    bounded_exp,
    effective_ages,
    fit_wear,
    intervals,
    power_law,
    starting_ages,
)

_NO_FIT = -1e300
_TRIALS = 60  # about so many values of ρ are tried
EFFECTIVENESS_GRID = (1 - np.linspace(1, 0, 21) ** 2).tolist()
"""Closer toward 1, where a little age left can matter much."""


@dataclass(frozen=True)
class RenewalFit:
    """The PM's effectiveness ρ, fitted with the wear."""

    effectiveness: float
    interval: tuple[float, float]
    p_value: float
    """The p-value of the likelihood-ratio test of ρ = 1, which is the edge of what ρ can be."""
    rules_out_perfect: bool
    """Whether ρ = 1 lies outside the interval."""
    wear: WearFit
    """The wear at this ρ. Its intervals allow for the doubt about ρ."""


def fit_renewal(history: History, progress: Progress = no_progress) -> RenewalFit | None:
    """Fit ρ with the wear. None if the log has no wear to fit, or no failure after a PM."""
    after_pm = np.diff(history.cycle_asset, prepend=-1) == 0
    if not history.cycle_failures[after_pm].any():
        return None

    fitted: dict[float, tuple[float, float]] = {}

    @cache
    def profile(effectiveness: float) -> float:
        """The highest log-likelihood at this ρ, less a constant."""
        progress(profile.cache_info().currsize / _TRIALS)
        starts, count = starting_ages(history, effectiveness), history.ages.size
        mean_log = float(np.log(effective_ages(history, starts)).mean())
        near = _shape_near(effectiveness, fitted)
        if (wear := power_law(count, mean_log, history.cycle_lengths, starts, near)) is None:
            return _NO_FIT
        shape, scale = fitted[effectiveness] = wear
        return count * (math.log(shape) - shape * math.log(scale) + (shape - 1) * mean_log)

    if _NO_FIT in map(profile, EFFECTIVENESS_GRID):
        return None
    at = int(np.argmax([profile(value) for value in EFFECTIVENESS_GRID]))
    bounds = (
        EFFECTIVENESS_GRID[max(at - 1, 0)],
        EFFECTIVENESS_GRID[min(at + 1, len(EFFECTIVENESS_GRID) - 1)],
    )
    refined = minimize_scalar(lambda x: -profile(x), bounds=bounds, options={"xatol": 1e-6})
    best = max(EFFECTIVENESS_GRID[at], float(refined.x), key=lambda value: profile(value))

    def room(effectiveness: float) -> float:
        """What is left of the deviance that the interval allows."""
        return Z**2 - 2 * (profile(best) - profile(effectiveness))

    points = sorted({*EFFECTIVENESS_GRID, best})
    inside = [place for place, value in enumerate(points) if room(value) >= 0]
    first, last = inside[0], inside[-1]
    low = brentq(room, points[first - 1], points[first], xtol=1e-6) if first else 0.0
    high = brentq(room, points[last], points[last + 1], xtol=1e-6) if points[last] < 1 else 1.0
    shapes, scales = [], []
    for value in {best, *np.linspace(low, high, 13).tolist()}:
        if room(value) > 0:
            share, (shape, scale) = math.sqrt(room(value)) / Z, fitted[value]
            spans = intervals(history, starting_ages(history, value), shape, scale)
            shapes.append((shape, spans[0], share))
            scales.append((scale, spans[1], share))
    if not (wear := fit_wear(history, best)):
        return None
    wear = replace(wear, shape_interval=_widest(shapes), scale_interval=_widest(scales))
    p_value = float(special.ndtr(-math.sqrt(Z**2 - room(1.0)))) if best < 1 else 1.0
    return RenewalFit(best, (float(low), float(high)), p_value, room(1.0) < 0, wear)


def _shape_near(effectiveness: float, fitted: dict[float, tuple[float, float]]) -> float:
    """Where to begin the search for β: on the line through the two nearest that were found."""
    if len(fitted) < 2:
        return 2.0
    one, other = sorted(fitted, key=lambda value: abs(value - effectiveness))[:2]
    slope = math.log(fitted[other][0] / fitted[one][0]) / (other - one)
    return fitted[one][0] * math.exp(min(max(slope * (effectiveness - one), -0.5), 0.5))


def _widest(fits: list[tuple[float, tuple[float, float], float]]) -> tuple[float, float]:
    """The span of several estimates, each with the given share of its own interval."""
    ends = [
        bounded_exp((1 - share) * math.log(value) + share * math.log(end))
        for value, interval, share in fits
        for end in interval
    ]
    return min(ends), max(ends)
