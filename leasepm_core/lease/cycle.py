"""Today's service cycle, which ties the breakdowns that people count to the wear scale θ.

A cycle of P calendar months has N breakdowns and the running time t = P·u − N·E[D] − E[Z], where
D is a breakdown's stop and Z the part of a service in working hours, with major services and
overhauls among them. If a service renews the machine, θ = t/N^(1/β). A `rate` is breakdowns a
calendar month, and a `period` is on the clock of the schedule.
"""

import math
from bisect import bisect
from functools import lru_cache

import numpy as np

from . import wear
from .majors import mean_service_stop
from .scenario import PARAMETERS, Scenario
from .shifts import longest_period, period_share, round_the_clock
from .stops import mean_stop

_MOST_CYCLES = 500  # that are looked at, spread over the lease
_LOG_RATES = (-40.0, 40.0)
_STEPS = 2**54


class _Cycle:
    """The parts of a service cycle that do not depend on the rate of breakdowns.

    They are worked out once for a search over rates.
    """

    def __init__(self, scenario: Scenario, period: float) -> None:
        self.scenario, self.period = scenario, period
        self.working, self.stop = round_the_clock(scenario), mean_stop(scenario)
        self.service_stop = mean_service_stop(scenario, min(period, longest_period(scenario)))

    def times(self, rate: float) -> tuple[float, float]:
        scenario, working = self.scenario, self.working
        left = 1 - rate * self.stop / scenario.working_share
        if not is_serviced(scenario, self.period):
            return working.lease_length * left, working.lease_length
        if scenario.schedule == "running":
            return self.period, (self.period + self.service_stop) / left if left > 0 else math.inf
        length = self.period * period_share(scenario)
        return length * left - self.service_stop, length

    def scale(self, rate: float) -> float:
        running, length = self.times(rate)
        breakdowns = rate * length / self.scenario.working_share
        if running <= 0 or not 0 < breakdowns < math.inf:
            return 0.0
        with np.errstate(all="ignore"):
            ratio = self._ageing(running, length) / breakdowns
            scale = float(running * ratio ** (1 / self.scenario.weibull_shape))
        return math.inf if math.isnan(scale) else scale

    def _ageing(self, running: float, length: float) -> np.float64:
        """The breakdowns of the lease's mean cycle, over those of a cycle that starts as new."""
        scenario = self.scenario
        if scenario.renews:
            return np.float64(1)
        count = max(self.working.lease_length / length, 1)
        cycles = np.floor((np.arange(_MOST_CYCLES) + 0.5) / _MOST_CYCLES * count)
        ends = wear.starting_age(scenario, np.array(running), cycles) / running + 1
        added = ends**scenario.weibull_shape * wear.recent_share(scenario, ends, np.array(1.0))
        return np.float64(added.mean())


def is_serviced(scenario: Scenario, period: float) -> bool:
    """Whether a service at this period falls within the lease."""
    return period < longest_period(scenario) * (1 - 1e-6)


def running_share(scenario: Scenario, rate: float) -> float:
    """The share of working time that breakdowns leave. Zero or less: the rate is impossible."""
    return 1 - rate * mean_stop(scenario) / scenario.working_share


def cycle_times(scenario: Scenario, period: float, rate: float) -> tuple[float, float]:
    """The running time t in a cycle, and the cycle's length P·u."""
    return _Cycle(scenario, period).times(rate)


def wear_scale(scenario: Scenario, period: float, rate: float) -> float:
    """The wear scale θ that gives this rate of breakdowns, or 0 if none does.

    The scenario's own θ is not used.

    >>> press = Scenario(hours_per_week=80, repair_mean=6 / 730, pm_mean=0, schedule="calendar")
    >>> round(wear_scale(press, period=3, rate=5 / 12), 6)
    1.268564
    """
    return _Cycle(scenario, period).scale(rate)


@lru_cache(maxsize=256)
def breakdown_rate(scenario: Scenario, period: float) -> float:
    """One machine's rate of breakdowns at this period. It is the inverse of `wear_scale`."""
    cycle = _Cycle(scenario, period)

    def rate(step: int) -> float:
        low, high = _LOG_RATES
        return math.exp(low + (high - low) * step / _STEPS)

    def is_past(step: int) -> bool:
        return cycle.scale(rate(step)) < scenario.weibull_scale

    return rate(bisect(range(_STEPS), False, key=is_past))


def as_counted(scenario: Scenario, interval: float) -> tuple[Scenario, float]:
    """The lease and the period under which the stated breakdowns were counted.

    They are those of whole intervals, each from a service that renewed the machine. So neither the
    time since the last service nor the nearness of the lease's end changes the wear.
    """
    if math.isinf(interval):
        return scenario, longest_period(scenario)
    if scenario.pm_effectiveness == 1:
        scenario = scenario.replace(initial_age=0, interval_gone=0)
    if not is_serviced(scenario, interval):
        longer = 2 * interval / scenario.working_share
        scenario = scenario.replace(lease_length=min(longer, PARAMETERS["lease_length"].limits[1]))
    return scenario, interval


def breakdowns_a_year(scenario: Scenario, period: float) -> float:
    """One machine's breakdowns a year under this period, counted as a user would state them."""
    interval = period if is_serviced(scenario, period) else math.inf
    return 12 * breakdown_rate(*as_counted(scenario, interval))
