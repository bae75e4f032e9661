"""A line that stands still for part of the week, as the equal one that works round the clock."""

import math
from functools import lru_cache
from typing import Any

from .parameters import Parameter
from .scenario import HOURS_A_WEEK, PARAMETERS, Scenario


class _Working(Scenario):
    """A scenario converted to working time, which is not checked again.

    Its values follow from checked ones, and may lie past the limits of an input.
    """

    def __post_init__(self) -> None:
        pass


def round_the_clock(scenario: Scenario) -> Scenario:
    """The scenario in working time, which is the only clock that the two models know.

    It has lost the shape of its week and its anniversaries, so `stops`, `majors` and `rents` take
    the scenario as it was given. Inputs on the clock of the schedule stay as they are, like T.

    >>> round_the_clock(Scenario(hours_per_week=84)).lease_length
    30.0
    """
    if scenario.hours_per_week == HOURS_A_WEEK and not scenario.pm_off_shift:
        return scenario
    return _transformed(scenario)


@lru_cache(maxsize=64)
def _transformed(scenario: Scenario) -> Scenario:
    share = scenario.working_share
    inputs: dict[str, Any] = vars(scenario) | {
        key: _in_working_time(parameter, getattr(scenario, key), share)
        for key, parameter in PARAMETERS.items()
        if parameter.clock == "calendar"
    }
    for key in ("pm_mean", "major_time", "overhaul_time"):
        if inputs[key] is not None:
            inputs[key] *= 1 - scenario.pm_off_shift
    return _Working(**inputs).replace(hours_per_week=HOURS_A_WEEK, pm_off_shift=0.0)


def _in_working_time(parameter: Parameter, value: float, share: float) -> float:
    """Convert one input from the calendar's clock to working time.

    Such an input is a length of time, a rate of interest, or another rate.
    """
    if parameter.unit == "{time}":
        return value * share
    return math.expm1(math.log1p(value) / share) if parameter.unit == "%" else value / share


def period_share(scenario: Scenario) -> float:
    """The working months in one month of the period, which may be calendar time."""
    return scenario.working_share if scenario.schedule == "calendar" else 1.0


def longest_period(scenario: Scenario) -> float:
    """The length of the whole lease, on the clock that the period is measured by."""
    return scenario.lease_length * (
        1 if scenario.schedule == "calendar" else scenario.working_share
    )
