"""Today's service cycle, which ties the breakdowns that people count to the wear scale θ.

A cycle of P calendar months has N breakdowns and the running time t = P·u − N·MTTR − E[Z], where
Z is the part of a service in working hours. If a service renews the machine, θ = t/N^(1/β).
A `rate` is breakdowns a calendar month, and a `period` is on the clock of the schedule.
"""

import math
from bisect import bisect

import numpy as np

from ..lease import wear
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period, period_share, round_the_clock

_MOST_CYCLES = 500  # that are looked at, spread over the lease
_LOG_RATES = (-40.0, 40.0)
_STEPS = 2**54


def is_serviced(scenario: Scenario, period: float) -> bool:
    """Whether a service at this period falls within the lease."""
    return period < longest_period(scenario) * (1 - 1e-6)


def running_share(scenario: Scenario, rate: float) -> float:
    """The share of working time that repairs leave. Zero or less: the rate is impossible."""
    return 1 - rate * scenario.repair_mean / scenario.working_share


def cycle_times(scenario: Scenario, period: float, rate: float) -> tuple[float, float]:
    """The running time t in a cycle, and the cycle's length P·u."""
    left, working = running_share(scenario, rate), round_the_clock(scenario)
    if not is_serviced(scenario, period):
        return working.lease_length * left, working.lease_length
    if scenario.schedule == "running":
        return period, (period + working.pm_mean) / left if left > 0 else math.inf
    length = period * period_share(scenario)
    return length * left - working.pm_mean, length


def wear_scale(scenario: Scenario, period: float, rate: float) -> float:
    """The θ that gives this rate, or 0 if none does. The scenario's own θ is not used.

    >>> press = Scenario(hours_per_week=80, repair_mean=6 / 730, pm_mean=0, schedule="calendar")
    >>> round(wear_scale(press, period=3, rate=5 / 12), 6)
    1.268564
    """
    running, length = cycle_times(scenario, period, rate)
    breakdowns = rate * length / scenario.working_share
    if running <= 0 or not 0 < breakdowns < math.inf:
        return 0.0
    with np.errstate(all="ignore"):
        ratio = _ageing(scenario, running, length) / breakdowns
        return float(np.nan_to_num(running * ratio ** (1 / scenario.weibull_shape), nan=math.inf))


def _ageing(scenario: Scenario, running: float, length: float) -> np.float64:
    """The breakdowns of the lease's mean cycle, over those of a cycle that starts as new."""
    if scenario.renews:
        return np.float64(1)
    count = max(round_the_clock(scenario).lease_length / length, 1)
    cycles = np.floor((np.arange(_MOST_CYCLES) + 0.5) / _MOST_CYCLES * count)
    ends = wear.starting_age(scenario, np.array(running), cycles) / running + 1
    added = ends**scenario.weibull_shape * wear.recent_share(scenario, ends, np.array(1.0))
    return np.float64(added.mean())


def breakdown_rate(scenario: Scenario, period: float) -> float:
    """The scenario's rate at this period: the inverse of `wear_scale`."""

    def rate(step: int) -> float:
        low, high = _LOG_RATES
        return math.exp(low + (high - low) * step / _STEPS)

    def is_past(step: int) -> bool:
        return wear_scale(scenario, period, rate(step)) < scenario.weibull_scale

    return rate(bisect(range(_STEPS), False, key=is_past))
