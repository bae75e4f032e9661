"""What anyone at the plant can check of a log, and the today that it describes."""

from dataclasses import dataclass

import pandas as pd

from ...lease.scenario import Scenario
from ...lease.shifts import longest_period
from ..events.history import History
from ..values.job_times import SECONDS_A_MONTH
from .interval import calendar_interval, calendar_stretch, in_hours, interval_seen
from .interval import calendar_unit as calendar_unit  # released under this path
from .result import Fit


@dataclass(frozen=True)
class Glance:
    """Times are months: of the calendar if the log is dated, and else of running."""

    machines: int
    breakdowns: int
    """How many breakdowns came in the time that was watched."""
    watched: float
    """The time that was watched, summed over the machines."""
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
    interval = fit.period and (calendar_interval(history) or in_hours(fit.period))
    return Glance(stops_by_machine(history).size, fit.failures, watched, interval, history.dated)


def stops_by_machine(history: History) -> "pd.Series[int]":
    """Each machine's count of stops, the highest first. One that only ran has none."""
    if history.stops is None:
        return pd.Series(dtype=int)
    counts = history.stops["machine"].value_counts()
    ran = () if history.watched is None else history.watched["machine"]
    return counts[(counts > 0) | counts.index.isin(ran)]


def todays_period(fit: Fit, fitted: Scenario) -> float | None:
    """The log's interval as a planner would state it, on the clock of the scenario's schedule.

    The fit has been applied to that scenario. None if the log shows no interval.
    """
    seen = interval_seen(fit.history, fitted)
    if fit.period is None or seen is None:
        return None
    return min(seen, longest_period(fitted))


def breakdowns_a_year(fit: Fit, fitted: Scenario) -> float | None:
    """One machine's breakdowns in a calendar year. A meter's time is spread over the week."""
    seen = glance(fit)
    if seen.rate is None:
        return None
    stretch = 1 if seen.dated else calendar_stretch(fit.history, fitted)
    return float(f"{12 * seen.rate / stretch:.3g}")
