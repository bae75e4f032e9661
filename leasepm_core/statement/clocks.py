"""The real calendar of a lease: its days, and the hours in which the line and technicians work.

A moment is in seconds since 1970, as it was written, with no shift for daylight saving.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from numbers import Real

import numpy as np

from ..lease.scenario import Scenario
from ..lease.stops import working_days
from ..logs.limits import YEARS
from ..support.arrays import Array
from ..support.errors import ScenarioError, quoted
from ..support.units import HOURS_PER_MONTH

HOUR, DAY = 3600, 86_400
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LONGEST_CLOSURE = 366
_EPOCH = date(1970, 1, 1)


def midnight(day: date) -> float:
    """The moment at which a day begins."""
    return float((day - _EPOCH).days * DAY)


def day_of(moment: float) -> date:
    """The day on which a moment falls."""
    return _EPOCH + timedelta(days=moment // DAY)


def seconds_in(months: float) -> float:
    """A term's time in whole seconds, so that 8 hours stored as 0.0109589 months are 8 hours."""
    return float(round(months * HOURS_PER_MONTH * HOUR))


def as_day(value: object, name: str) -> date:
    """A date, given as one or as YYYY-MM-DD. `name` is what an error calls it."""
    day = value.date() if isinstance(value, datetime) else value
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text := str(day).strip()):
        try:
            day = date.fromisoformat(text)
        except ValueError:
            day = None
    if not isinstance(day, date) or day.year not in YEARS:
        raise ScenarioError(
            f"{name} must be a date such as 2025-01-31, in the years from {YEARS[0]} to "
            f"{YEARS[-1]}, not {quoted(value)}."
        )
    return day


def days_in(closure: object) -> list[date]:
    """The days of one holiday: a date, or two with “to” between.

    >>> [day.day for day in days_in("2025-12-24 to 2025-12-26")]
    [24, 25, 26]
    """
    ends = closure.split(" to ", 1) if isinstance(closure, str) else [closure]
    first, last = (as_day(ends[at], "Each of the holidays") for at in (0, -1))
    if not 0 <= (last - first).days < _LONGEST_CLOSURE:
        raise ScenarioError(
            f"Holidays must run forward, for at most a year, and {first} to {last} does not."
        )
    return [first + timedelta(days=more) for more in range((last - first).days + 1)]


def hour_in(text: str) -> float:
    """The hour of the day in a text such as 6, 6.5 or 06:30."""
    if not (parts := re.fullmatch(r"(\d{1,2}(?:\.\d+)?)|(\d{1,2}):([0-5]\d)", text)):
        raise ScenarioError(f"A starting hour must be such as 6 or 06:30, not {quoted(text)}.")
    return float(parts[1]) if parts[1] else int(parts[2]) + int(parts[3]) / 60


@dataclass(frozen=True)
class Shifts:
    """One block of hours on each of so many days a week. It belongs to the day it begins on."""

    days: int
    hours: float
    starts: float
    """The hour of the day."""
    holidays: tuple[date, ...] = ()
    first_weekday: int = 0
    """Monday is 0."""

    def passed(self, moments: Array) -> Array:
        """The seconds of these blocks from 1970 until each moment. Differences are what count.

        >>> nights = Shifts(days=5, hours=10, starts=21)
        >>> weekend = np.array([midnight(date(2025, 3, 1)), midnight(date(2025, 3, 4))])
        >>> np.diff(nights.passed(weekend)) / HOUR  # Friday's last 7 hours, and Monday's first 3
        array([10.])
        """
        if not moments.size:
            return np.zeros(0)
        shifted = moments - self.starts * HOUR
        day = np.floor(shifted / DAY).astype(np.int64)
        first = int(day.min())
        days = np.arange(first, day.max() + 2).astype("datetime64[D]")
        weekdays = [(weekday - self.first_weekday) % 7 < self.days for weekday in range(7)]
        blocks_before = np.busday_count(_EPOCH, days, weekdays, self.holidays)
        has_block, block = np.diff(blocks_before), self.hours * HOUR
        into_block = has_block[day - first] * np.minimum(shifted - day * DAY, block)
        return np.asarray(blocks_before[day - first] * block + into_block)


@dataclass(frozen=True)
class Calendar:
    """The days that are checked, and the working and covered hours."""

    start: date
    until: date | None
    """None: the last day in the log."""
    work: Shifts
    cover: Shifts


def calendar_of(
    scenario: Scenario,
    start: object,
    until: object = None,
    *,
    day_starts: float | None = None,
    cover_starts: float | None = None,
    holidays: Iterable[object] | None = None,
    work_from: str | None = None,
    cover_from: str | None = None,
) -> Calendar:
    """The calendar from `check_lease`'s arguments, which are checked here."""
    first = as_day(start, "The lease's first day (start)")
    last = None if until is None else as_day(until, "The last day checked (until)")
    if last and last < first:
        raise ScenarioError(
            f"The last day checked ({last}) is before the lease's first day ({first}). "
            "Change one of the two."
        )
    if holidays is None:
        holidays = ()
    if isinstance(holidays, str) or not isinstance(holidays, Iterable):
        holidays = [holidays]
    closed = tuple(sorted({day for each in holidays for day in days_in(each)}))
    days = working_days(scenario)
    work_hours, cover_hours = scenario.hours_per_week / days, scenario.cover_hours
    work = Shifts(
        days=int(days),
        hours=work_hours,
        starts=_hour(day_starts, work_hours, "day_starts"),
        holidays=closed,
        first_weekday=_weekday(work_from, "work_from"),
    )
    cover = Shifts(
        days=int(scenario.cover_days),
        hours=cover_hours,
        starts=_hour(cover_starts, cover_hours, "cover_starts"),
        holidays=closed,
        first_weekday=_weekday(cover_from, "cover_from"),
    )
    return Calendar(first, last, work, cover)


def _weekday(day: object, name: str) -> int:
    spelled = "Monday" if day is None else str(day).capitalize()
    if spelled not in WEEKDAYS:
        raise ScenarioError(
            f"The week's first day ({name}) must be one such as Sunday, not {quoted(day)}."
        )
    return WEEKDAYS.index(spelled)


def _hour(starts: object, hours: float, name: str) -> float:
    """The hour at which a block begins. Without one, it is centred on noon."""
    if starts is None:
        return 12 - hours / 2
    if isinstance(starts, bool) or not isinstance(starts, Real) or not 0 <= float(starts) < 24:
        raise ScenarioError(
            f"The starting hour ({name}) must be a number from 0 to below 24, such as 6.5 for "
            f"06:30, not {quoted(starts)}."
        )
    return float(starts)
