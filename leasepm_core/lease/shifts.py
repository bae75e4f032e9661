"""A line that stands still for part of the week, as the equal one that works round the clock."""

import math
from functools import lru_cache

from .scenario import HOURS_A_WEEK, Scenario


class _Working(Scenario):
    """Its values follow from checked ones, and may lie past the limits of an input."""

    def __post_init__(self) -> None:
        pass


def round_the_clock(scenario: Scenario) -> Scenario:
    """The scenario in working time, which is the only clock that the two models know.

    >>> round_the_clock(Scenario(hours_per_week=84)).lease_length
    30.0
    """
    if scenario.hours_per_week == HOURS_A_WEEK and not scenario.pm_off_shift:
        return scenario
    return _transformed(scenario)


@lru_cache(maxsize=64)
def _transformed(scenario: Scenario) -> Scenario:
    share = scenario.working_share
    return _Working(**vars(scenario)).replace(
        hours_per_week=HOURS_A_WEEK,
        pm_off_shift=0.0,
        lease_length=scenario.lease_length * share,
        uptime_window=scenario.uptime_window * share,
        holding_cost=scenario.holding_cost / share,
        rent=scenario.rent / share,
        discount_rate=math.expm1(math.log1p(scenario.discount_rate) / share),
        pm_mean=scenario.pm_mean * (1 - scenario.pm_off_shift),
    )


def period_share(scenario: Scenario) -> float:
    """Working months to a month of T, which is calendar time on a calendar schedule."""
    return scenario.working_share if scenario.schedule == "calendar" else 1.0


def longest_period(scenario: Scenario) -> float:
    """The whole lease, on the clock of T."""
    return scenario.lease_length * (
        1 if scenario.schedule == "calendar" else scenario.working_share
    )
