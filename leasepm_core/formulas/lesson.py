"""One cycle of the paper's model, laid out in time as in its Figures 1 and 2."""

from dataclasses import dataclass

import numpy as np

from ..lease import wear
from ..lease.scenario import Scenario
from ..lease.shifts import round_the_clock
from ..support.arrays import Array
from .pricing import checked_buffer_limits


def failures_a_month(scenario: Scenario, period: float) -> float:
    """Λ(T)/T: the failures in a month of running, if a PM renews the machine every `period`."""
    return float(wear.cumulative_intensity(scenario, np.array(period))) / period


@dataclass(frozen=True)
class Cycle:
    """The stock at five times: the start, full, the PM's start, empty or not, and the PM's end."""

    time: Array
    stock: Array
    cover: float
    """How long the stock lasts once the PM starts, R/α."""
    lost: float
    """Units of demand that this PM leaves unmet."""


def one_cycle(scenario: Scenario, period: float, buffer: float, pm_time: float) -> Cycle:
    """A cycle whose repairs take their mean, D, and whose PM lasts `pm_time`.

    >>> cycle = one_cycle(Scenario(repair_mean=0), period=0.5, buffer=720, pm_time=0.05)
    >>> cycle.time.tolist(), cycle.lost
    ([0.0, 0.1, 0.5, 0.525, 0.55], 720.0)
    """
    left = buffer - checked_buffer_limits(round_the_clock(scenario), period)[0]
    cover, wanted = left / scenario.demand_rate, scenario.demand_rate * pm_time
    time = [0, buffer / scenario.build_rate, period, period + min(cover, pm_time), period + pm_time]
    stock = [0, buffer, left, *[max(left - wanted, 0)] * 2]
    return Cycle(np.array(time), np.array(stock), cover, max(wanted - left, 0.0))
