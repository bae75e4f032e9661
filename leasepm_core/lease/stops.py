"""How long a breakdown stops the line, given who comes when.

The week starts on Monday, and each working or covered day has one block of hours around noon. A
breakdown falls at any working moment. The technician comes once the response time of cover has
passed, and the repair takes time that is both covered and worked. The stop is the working time
from the breakdown to the end of the repair, or to the start of a loan machine.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special

from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN, time_text
from .consistency import check_terms
from .durations import duration
from .scenario import PARAMETERS, Scenario

_HOUR = MONTHS_IN["hours"]
_EVEN, _TAIL = 2**15, 2**11  # equally likely cases, and those that split up the longest repairs


def _whole_and_rest(amounts: Array, unit: float) -> tuple[Array, Array]:
    """How many whole units each amount holds, and what is left. `np.divmod` is far slower."""
    whole = np.floor(amounts / unit)
    return whole, amounts - whole * unit


class Blocks(NamedTuple):
    """A weekly pattern: a block of hours around noon, on each of the week's first days.

    All its times are in hours.
    """

    days: float
    hours: float

    def passed(self, time: Array) -> Array:
        """The hours of these blocks from the first Monday's midnight until `time`."""
        day, clock = _whole_and_rest(time, 24)
        week, weekday = _whole_and_rest(day, 7)
        today = (weekday < self.days) * np.clip(clock - 12 + self.hours / 2, 0, self.hours)
        return np.asarray((week * self.days + np.minimum(weekday, self.days)) * self.hours + today)

    def reaches(self, hours: Array, *, resumed: bool = False) -> Array:
        """The time at which this many hours of the blocks have passed.

        At a block's end, that is either the end itself or the next block's start.
        """
        block = np.floor(hours / self.hours + (1e-9 if resumed else -1e-9))
        week, weekday = _whole_and_rest(block, self.days)
        return np.asarray(168 * week + 24 * weekday + 12 + hours - (block + 0.5) * self.hours)


class RepairWeek(NamedTuple):
    """When the line works, when technicians do, and the hours of cover that they take to come."""

    work: Blocks
    cover: Blocks
    response: float

    @property
    def both(self) -> Blocks:
        """The blocks in which both the line and the technicians work."""
        return Blocks(min(self.work.days, self.cover.days), min(self.work.hours, self.cover.hours))


def working_days(scenario: Scenario) -> float:
    """The days worked in a week: as given, or else five, or as many as the hours need."""
    return scenario.working_days or max(5.0, math.ceil(scenario.hours_per_week / 24))


def waiting_week(scenario: Scenario) -> RepairWeek | None:
    """The scenario's week. None if no repair ever waits, so that the week plays no part."""
    days = working_days(scenario)
    work = Blocks(days, scenario.hours_per_week / days)
    week = RepairWeek(
        work, Blocks(scenario.cover_days, scenario.cover_hours), scenario.response_time / _HOUR
    )
    return week if week.response or week.both != work else None


@dataclass(frozen=True)
class Cases:
    """Representative breakdowns, from the shortest stop to the longest, before any loan."""

    chance: Array
    length: Array
    """Each stop's length in working months, as is `wait`."""
    wait: Array
    """The time from the breakdown until its repair starts."""


@lru_cache(maxsize=8)
def _repairs(name: str, cv: float) -> tuple[Array, Array]:
    """The chance of each case, and its repair time as a multiple of the mean."""
    edge = 128 / _EVEN
    longer = np.append(np.linspace(1, edge, _EVEN - 127), np.geomspace(edge, 2**-37, _TAIL + 1)[1:])
    odds = np.linspace(-26, 12, 1200)  # the exact quantiles of a gamma are too slow for all
    exact = duration(name, 1.0, cv).exceeded(special.expit(odds))
    chance, times = (
        -np.diff(longer),
        np.interp(special.logit((longer[1:] + longer[:-1]) / 2), odds, exact),
    )
    return chance / chance.sum(), times * chance.sum() / (chance @ times)


@lru_cache(maxsize=8)
def _arrivals(week: RepairWeek) -> tuple[Array, Array, Array]:
    """For each case, the working hour at which it breaks down, and when its technician comes.

    That comes twice: as the working hours waited, and on the clock of hours that repairs can use.
    """
    # Steps of the golden ratio spread the moments evenly over any stretch of repair times.
    moment = (np.arange(_EVEN - 128 + _TAIL) + 0.5) * (math.sqrt(5) - 1) / 2 % 1
    moment *= week.work.days * week.work.hours
    broke = week.work.reaches(moment, resumed=True)
    comes = week.cover.reaches(week.cover.passed(broke) + week.response, resumed=not week.response)
    comes = np.maximum(comes, broke)
    return moment, np.maximum(week.work.passed(comes) - moment, 0), week.both.passed(comes)


@lru_cache(maxsize=4)
def stop_cases(week: RepairWeek, name: str, mean: float, cv: float) -> Cases:
    """The stops that repairs of this distribution make in this week."""
    (chance, times), (moment, wait, starts) = _repairs(name, cv), _arrivals(week)
    length = wait
    if mean:
        ends = week.both.reaches(starts + times * (mean / _HOUR))
        length = np.maximum(week.work.passed(ends) - moment, wait)
    order = length.argsort()
    return Cases(chance[order], length[order] * _HOUR, wait[order] * _HOUR)


def mean_stop(scenario: Scenario) -> float:
    """E[D]: the working months for which a breakdown stops the line, with waits and loans.

    >>> office = Scenario(hours_per_week=80, cover_days=5, cover_hours=9, repair_mean=0)
    >>> round(mean_stop(office) * 730, 2)
    1.53
    """
    week, loan, repair = waiting_week(scenario), scenario.loan_after, scenario.repair_duration
    if week is None:
        return repair.mean - (
            0.0 if loan is None else float(repair.expected_excess(np.array(loan)))
        )
    cases = stop_cases(week, scenario.repair_dist, scenario.repair_mean, scenario.repair_cv)
    lengths = cases.length if loan is None else np.minimum(cases.length, loan)
    return float((cases.chance * lengths).sum())  # `@` would wake BLAS's threads, and wait for them


def repair_mean_for(scenario: Scenario, stop: float) -> float:
    """The mean repair time with which the scenario's mean stop is `stop`, as a log gives it."""
    from scipy.optimize import brentq  # a slow import that most scenarios never need

    if waiting_week(scenario) is None and scenario.loan_after is None:
        return stop
    check_terms(scenario)

    def over(mean: float) -> float:
        return mean_stop(scenario.replace(repair_mean=mean)) - stop

    longest = min(1000 * stop, PARAMETERS["repair_mean"].limits[1])
    if over(shortest := 1e-6 * stop) > 0:
        raise ScenarioError(
            f"No repair time gives a mean stop of {time_text(stop)}: the wait for a technician "
            f"alone is {time_text(stop + over(shortest))}. Check "
            f"{PARAMETERS['response_time'].name} and the days and hours of cover."
        )
    if over(longest) < 0:
        raise ScenarioError(
            f"No repair time gives a mean stop of {time_text(stop)}, since a loan machine runs "
            f"sooner. Check {PARAMETERS['loan_after'].name}."
        )
    return float(brentq(over, shortest, longest, xtol=1e-12 * stop or 1e-300, rtol=1e-7))
