"""The log's service interval, as a planner would state it and on the clock of a lease."""

import numpy as np

from ...lease.scenario import Scenario
from ...lease.stops import mean_stop
from ...support.units import MONTHS_IN
from ..events.history import History
from ..values.job_times import SECONDS_A_MONTH

_CLOSE = 0.02  # of an interval: months differ in length by about so much


def interval_seen(history: History, fitted: Scenario) -> float | None:
    """The interval under which the log's breakdowns were counted, on the schedule's clock.

    That is the median time between services. Where no machine has two services, it is the longest
    run that was watched. A log with no service has none. `fitted` has the log's stops in it.
    """
    running = history.median_gap
    if running is None:
        if not history.has_services or not history.cycle_lengths.size:
            return None
        running = float(history.cycle_lengths.max())
    if fitted.schedule == "running":
        return in_hours(running * (fitted.working_share if history.dated else 1))
    if history.dated:
        return calendar_interval(history) or in_hours(running)
    return _on_the_calendar(running * calendar_stretch(history, fitted))


def calendar_interval(history: History) -> float | None:
    """The median time from one service's start to the next one's, in a dated log that has two."""
    if history.stops is None or not history.dated:
        return None
    services = history.stops[history.stops["pm"]]
    same = np.diff(services["machine"].cat.codes) == 0
    gaps = np.diff(services["start"])[same]
    if not gaps.any():
        return None
    return _on_the_calendar(float(np.median(gaps[gaps > 0])) / SECONDS_A_MONTH)


def calendar_stretch(history: History, fitted: Scenario) -> float:
    """Calendar months to a month on the meter, with the stops and the idle hours of this lease."""
    logged_stop = float(history.repair_times.mean()) if history.repair_times.size else 0.0
    repairs = history.ages.size * (logged_stop or mean_stop(fitted))
    stopped = repairs / float(history.cycle_lengths.sum())
    if history.median_gap:
        stopped += fitted.pm_mean * (1 - fitted.pm_off_shift) / history.median_gap
    return (1 + stopped) / fitted.working_share


def in_hours(months: float) -> float:
    """Round a time in months to three digits of hours."""
    return float(f"{months / MONTHS_IN['hours']:.3g}") * MONTHS_IN["hours"]


def _on_the_calendar(months: float) -> float:
    """Whole months, weeks or days, if it is that close to them.

    >>> _on_the_calendar(91 / 30.42), round(_on_the_calendar(20.8 / 30.42) * 730 / 168, 9)
    (3.0, 3.0)
    """
    unit = MONTHS_IN[calendar_unit(months, _CLOSE)]
    whole = round(months / unit) * unit
    return whole if abs(whole - months) <= _CLOSE * months else in_hours(months)


def calendar_unit(months: float, close: float = 1e-9) -> str:
    """The unit in which a planner would state this interval."""
    for unit in ("months", "weeks"):
        if abs(round(months / MONTHS_IN[unit]) * MONTHS_IN[unit] - months) <= close * months:
            return unit
    return "days" if months >= 0.98 * MONTHS_IN["days"] else "hours"
