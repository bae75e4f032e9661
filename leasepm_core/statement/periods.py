"""The periods over which uptime is measured, on the calendar, and the rent of each."""

import math
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count

import numpy as np
from dateutil.relativedelta import relativedelta

from ..lease.rents import rent_of_month
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN

A_CENTURY = 1200
"""Months: the length that stands for a lease whose length is not known."""
_FAR = 3600.0
"""Months that are past any log."""


@dataclass(frozen=True)
class Periods:
    """Those that have ended, and then the one under way, unless the lease is over."""

    first_days: list[date]
    """That of each period, and of the day after the last."""
    rents: Array
    """One machine's, in each period."""
    ended: int


def last_day(scenario: Scenario, start: date) -> date:
    """The lease's own last day."""
    length = min(scenario.lease_gone + scenario.lease_length, _FAR)
    return max(_months_on(start, length) - timedelta(days=1), start)


def first_day_of(scenario: Scenario, rest_starts: date) -> date | None:
    """The lease's own first day, from the day on which the time that is left starts.

    None unless the time gone is whole months and every month has that day.
    """
    gone = _rounded(scenario.lease_gone)
    if (
        not gone.is_integer()
        or gone > 12 * (rest_starts.year - 1)
        or (gone and rest_starts.day > 28)
    ):
        return None
    return rest_starts - relativedelta(months=int(gone))


def periods_of(scenario: Scenario, start: date, until: date) -> Periods:
    """The periods from the lease's start. Its last may be shorter than the others.

    Whole months keep the start's day of the month, as far as each month has it. A period of whole
    days, such as a week, counts days.

    >>> periods = periods_of(Scenario(uptime_target=0.9), date(2025, 1, 31), date(2025, 3, 1))
    >>> [str(day) for day in periods.first_days], periods.ended
    (['2025-01-31', '2025-02-28', '2025-03-31'], 1)
    """
    window = min(_rounded(scenario.uptime_window), _FAR)
    days = _rounded(window / MONTHS_IN["days"])
    if days < 1:
        name = PARAMETERS["uptime_window"].name
        raise ScenarioError(f"For a statement, {name} must be at least a day. Enter a longer one.")
    counts_days = days.is_integer() and not window.is_integer()
    after_lease = last_day(scenario, start) + timedelta(days=1)
    first_days, months = [start], [0.0]
    for number in count(1):
        if counts_days:
            day = start + timedelta(days=number * days)
        else:
            day = _months_on(start, number * window)
        first_days.append(min(day, after_lease))
        months.append(
            number * window if day <= after_lease else scenario.lease_gone + scenario.lease_length
        )
        if day >= after_lease or (day - until).days > 1:
            break
    ended = sum((day - until).days <= 1 for day in first_days[1:])
    return Periods(first_days, np.diff(_rent_until(scenario, months)), ended)


def _rounded(number: float) -> float:
    """A number that is whole but for a change of unit becomes whole."""
    return float(round(number)) if math.isclose(number, round(number), rel_tol=1e-5) else number


def _months_on(start: date, months: float) -> date:
    """The day so many calendar months on. Part of a month is that share of its days."""
    whole, part = divmod(_rounded(months), 1)
    earlier, later = (start + relativedelta(months=int(whole) + more) for more in (0, 1))
    return earlier + timedelta(days=round(part * (later - earlier).days))


def _rent_until(scenario: Scenario, months: list[float]) -> Array:
    """The sum of one machine's rents from the lease's start until each of these months."""
    monthly = [rent_of_month(scenario, month + 1) for month in range(math.ceil(max(months)))]
    return np.asarray(np.interp(months, np.arange(len(monthly) + 1), np.cumsum([0.0, *monthly])))
