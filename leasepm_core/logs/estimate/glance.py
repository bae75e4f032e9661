"""What anyone at the plant can check of a log, and the today that it describes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...lease.scenario import Scenario
from ...lease.shifts import longest_period
from ...lease.stops import mean_stop
from ...support.units import MONTHS_IN
from ..events.history import History
from ..values.job_times import SECONDS_A_MONTH
from .result import Fit

_CLOSE = 0.02  # of an interval: months differ in length by about so much


@dataclass(frozen=True)
class Glance:
    """Times are months: of the calendar if the log is dated, and else of running."""

    machines: int
    breakdowns: int
    """Those in the time that was watched."""
    watched: float
    """Summed over the machines."""
    interval: float | None
    """The median time from one service to the next, as a planner would state it."""
    dated: bool

    @property
    def rate(self) -> float | None:
        """Breakdowns a month, for one machine."""
        return self.breakdowns / self.watched if self.watched else None


def glance(fit: Fit) -> Glance:
    """The log's own counts and times, with no model in them."""
    history, spans = fit.history, fit.history.watched
    watched = float(history.cycle_lengths.sum())
    if history.dated and spans is not None:
        watched = float((spans["last"] - spans["first"]).sum()) / SECONDS_A_MONTH
    interval = fit.period and (_calendar_interval(history) or _in_hours(fit.period))
    return Glance(stops_by_machine(history).size, fit.failures, watched, interval, history.dated)


def stops_by_machine(history: History) -> "pd.Series[int]":
    """Each machine's count of stops, the highest first. One that only ran has none."""
    if history.stops is None:
        return pd.Series(dtype=int)
    counts = history.stops["machine"].value_counts()
    ran = () if history.watched is None else history.watched["machine"]
    return counts[(counts > 0) | counts.index.isin(ran)]


def _calendar_interval(history: History) -> float | None:
    if history.stops is None or not history.dated:
        return None
    services = history.stops[history.stops["pm"]]
    same = np.diff(services["machine"].cat.codes) == 0
    gaps = np.diff(services["start"])[same]
    if not gaps.any():
        return None
    return _on_the_calendar(float(np.median(gaps[gaps > 0])) / SECONDS_A_MONTH)


def todays_period(fit: Fit, fitted: Scenario) -> float | None:
    """The log's interval as a planner would state it, on the clock of the scenario's schedule.

    The fit has been applied to that scenario. None if the log shows no interval.
    """
    seen = glance(fit)
    if fit.period is None:
        return None
    if fitted.schedule == "running":
        period = _in_hours(fit.working_scale(fit.period, fitted))
    elif seen.dated and seen.interval:
        period = seen.interval
    else:
        period = _on_the_calendar(fit.period * _stretch(fit, fitted))
    return min(period, longest_period(fitted))


def breakdowns_a_year(fit: Fit, fitted: Scenario) -> float | None:
    """Those of one machine in a calendar year. A meter's time is spread over the line's week."""
    seen = glance(fit)
    if seen.rate is None:
        return None
    return float(f"{12 * seen.rate / (1 if seen.dated else _stretch(fit, fitted)):.3g}")


def _stretch(fit: Fit, fitted: Scenario) -> float:
    """Calendar months to a month on the meter."""
    repairs = fit.failures * (fit.repair_mean or mean_stop(fitted))
    services = fitted.pm_mean * (1 - fitted.pm_off_shift) / fit.period if fit.period else 0.0
    return (1 + repairs / float(fit.history.cycle_lengths.sum()) + services) / fitted.working_share


def _in_hours(months: float) -> float:
    return float(f"{months / MONTHS_IN['hours']:.3g}") * MONTHS_IN["hours"]


def _on_the_calendar(months: float) -> float:
    """Whole months, weeks or days, if it is that close to them.

    >>> _on_the_calendar(91 / 30.42), round(_on_the_calendar(20.8 / 30.42) * 730 / 168, 9)
    (3.0, 3.0)
    """
    unit = MONTHS_IN[calendar_unit(months, _CLOSE)]
    whole = round(months / unit) * unit
    return whole if abs(whole - months) <= _CLOSE * months else _in_hours(months)


def calendar_unit(months: float, close: float = 1e-9) -> str:
    """The unit in which a planner would state this interval."""
    for unit in ("months", "weeks"):
        if abs(round(months / MONTHS_IN[unit]) * MONTHS_IN[unit] - months) <= close * months:
            return unit
    return "days" if months >= 0.98 * MONTHS_IN["days"] else "hours"
