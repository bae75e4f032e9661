"""From a log's stops to the statement."""

import re
from bisect import bisect
from collections.abc import Collection
from datetime import date, timedelta

import numpy as np
import pandas as pd

from ..lease import credits
from ..lease.consistency import check_terms
from ..lease.scenario import PARAMETERS, Scenario
from ..logs.options import listed
from ..logs.stop_list import StopList
from ..support.arrays import Array, Index, Mask
from ..support.errors import LogError, ScenarioError
from ..support.units import HOURS_PER_MONTH, count_text
from . import cautions
from .clocks import DAY, HOUR, Calendar, day_of, midnight, seconds_in
from .counting import Count, count_downtime
from .periods import Periods, last_day, periods_of
from .result import Statement
from .stops import Exclusions, Stops, check_times, excluded_rows, moments, still_down, stops_of

MOST_WINDOWS = 1_000_000
"""Periods times machines."""
POOLED = "All machines"


def has_promises(scenario: Scenario) -> bool:
    """Whether the lease promises the lessee anything that a log can show to be kept or broken."""
    penalties = scenario.failure_penalty or scenario.late_repair_penalty
    paid = penalties and scenario.penalties_to_lessee
    return bool(scenario.uptime_target or scenario.response_time or paid)


def owed(scenario: Scenario, statement: Statement) -> float:
    """What the lessor owes the lessee. Below zero, the lessee owes a bonus."""
    penalties = statement.penalties if scenario.penalties_to_lessee else 0.0
    return round(statement.credits + penalties, 2)


def draw_up(
    scenario: Scenario,
    log: StopList,
    calendar: Calendar,
    excluded: Exclusions | None = None,
    *,
    one_by_one: Collection[int] = (),
    unfinished: str | None = None,
) -> Statement:
    """`check_lease` for stops that are already read. `one_by_one` are indexes of `.stops`."""
    check_terms(scenario)
    check_times(log)
    until = min(calendar.until or _last_in(log, calendar.start), last_day(scenario, calendar.start))
    first, last = midnight(calendar.start), midnight(until) + DAY
    left_out, never_found = excluded_rows(log, {} if excluded is None else excluded, one_by_one)
    stops = stops_of(log, left_out, first, last)
    is_open = still_down(stops, last, unfinished)
    periods = periods_of(scenario, calendar.start, until)
    edges = np.array([midnight(day) for day in periods.first_days])
    count = count_downtime(scenario, stops, is_open, calendar.work, edges, last)

    names, fleet_place = _fleet(scenario, log, stops)
    working = np.diff(calendar.work.passed(edges))
    down = _down_by_period(scenario, count, fleet_place[stops.machine], working.size)
    windows = _windows(scenario, periods, names, working, down)
    has_ended = windows["period"] < periods.ended
    ended = windows[has_ended].drop(columns="hours_left").reset_index(drop=True)
    under_way = windows[~has_ended].drop(columns=["uptime", "credit"]).reset_index(drop=True)
    table = _stop_table(scenario, log, stops, is_open, count, calendar)
    lines = {
        "stop": stops.place[count.line_stop],
        "period": count.line_period,
        "counted_hours": count.line_counted / HOUR,
    }
    warnings = never_found + cautions.about_ends(scenario, table)
    warnings += cautions.about_days(log, calendar, until) + cautions.about_loans(scenario, table)
    warnings += cautions.about_arrivals(scenario, table)
    may_leave, leaving = _right_to_leave(scenario, ended, periods.ended)
    return Statement(
        calendar=calendar,
        until=until,
        windows=ended,
        under_way=under_way,
        stops=table,
        lines=pd.DataFrame(lines),
        may_leave=may_leave,
        leaving=leaving,
        has_open_end=bool((stops.is_last & ~stops.excluded).any()),
        warnings=warnings + log.warnings,
    )


def _last_in(log: StopList, start: date) -> date:
    """The day of the latest stop's end. An end at midnight belongs to the day before."""
    latest = day_of(np.fmax(moments(log.stops["start"]), moments(log.stops["end"]) - 1).max())
    if latest < start:
        raise ScenarioError(
            f"The log ends on {latest}, before the lease's first day, {start}. Correct the first "
            "day, or add the log of the days since."
        )
    return latest


def _fleet(scenario: Scenario, log: StopList, stops: Stops) -> tuple[list[str], Index]:
    """The name of each of the lease's machines, and the place among them of each of the log's."""
    known, machines = list(log.stops["machine"].cat.categories), int(scenario.machines)
    present = np.flatnonzero(np.bincount(log.stops["machine"].cat.codes)).tolist()
    if len(present) > machines:
        present = np.flatnonzero(np.bincount(stops.machine)).tolist()
    present.sort(key=lambda at: re.sub(r"\d+", lambda digits: digits[0].zfill(20), known[at]))
    names = [known[at] for at in present]
    if len(names) > machines:
        raise LogError(
            f"The log has stops of {count_text(len(names), 'machine')} ({listed(names)}), and the "
            f"lease is for {machines:,}. Choose the lease's machines, or correct their number.",
            "machines",
        )
    places = np.zeros(len(known), dtype=np.intp)
    places[present] = np.arange(len(present))
    unnamed = [f"Machine {number + 1} (not in the log)" for number in range(len(names), machines)]
    return names + unnamed, places


def _down_by_period(scenario: Scenario, count: Count, machine: Index, periods: int) -> Array:
    """The counted seconds, with a row for each machine and a column for each period."""
    size = int(scenario.machines) * periods
    if size > MOST_WINDOWS:
        raise ScenarioError(
            f"The statement would have over {MOST_WINDOWS:,} periods of a machine, the limit. "
            f"Check fewer {PARAMETERS['machines'].name}, or fewer days."
        )
    cell = machine[count.line_stop] * periods + count.line_period
    return np.bincount(cell, count.line_counted, minlength=size).reshape(-1, periods).astype(float)


def _windows(
    scenario: Scenario, periods: Periods, names: list[str], working: Array, down: Array
) -> pd.DataFrame:
    """Each period of each machine, or of the pooled fleet, as if all of them had ended."""
    rents = periods.rents
    if scenario.uptime_pooled and len(names) > 1:
        working, rents = working * len(names), rents * len(names)
        names, down = [POOLED], down.sum(axis=0, keepdims=True)
    period = np.tile(np.arange(working.size), len(names))
    working, rents, down = working[period], rents[period], down.ravel()
    is_worked = working > 0
    uptime = 1 - down / np.where(is_worked, working, 1)
    credit = np.where(is_worked, rents * credits.credit_share(scenario, uptime), 0.0)
    days = np.array(periods.first_days, dtype=object)
    return pd.DataFrame(
        {
            "machine": pd.Series(names).repeat(periods.rents.size).array,
            "period": period,
            "start": days[period],
            "end": (days - timedelta(days=1))[period + 1],
            "working_hours": working / HOUR,
            "down_hours": down / HOUR,
            "uptime": uptime,
            "missed": credits.is_missed(scenario, uptime),
            "rent": rents,
            "credit": credit.round(2) + 0.0,
            "hours_left": np.round((1 - scenario.uptime_target) * working - down, 3) / HOUR,
        }
    )


def _right_to_leave(
    scenario: Scenario, windows: pd.DataFrame, periods: int
) -> tuple[date | None, list[str]]:
    """The day on which it first arose, and the machines that have it if each is measured alone."""
    if not periods:
        return None, []
    missed = windows["missed"].to_numpy().reshape(-1, periods)

    def has_arisen_by(period: int) -> bool:
        return bool(credits.may_leave(scenario, missed[:, : period + 1]).any())

    first = bisect(range(periods), False, key=has_arisen_by)
    if first == periods:
        return None, []
    machines = windows["machine"].to_numpy()[::periods][credits.may_leave(scenario, missed)]
    return windows["end"].iloc[first], [name for name in machines if name != POOLED]


def _stop_table(
    scenario: Scenario, log: StopList, stops: Stops, is_open: Mask, count: Count, calendar: Calendar
) -> pd.DataFrame:
    """`Statement.stops`. A breakdown from before the lease brings no penalty or late response."""
    judged = stops.is_breakdown & ~stops.excluded & (stops.start >= midnight(calendar.start))
    came = stops.is_breakdown & np.isfinite(stops.arrival)
    response = np.full(came.size, np.nan)
    arrived, reported = (calendar.cover.passed(at[came]) for at in (stops.arrival, stops.start))
    response[came] = np.round(arrived - reported, 3)
    over = np.maximum(count.worked - seconds_in(scenario.repair_time_limit), 0) / HOUR
    penalty = scenario.failure_penalty + scenario.late_repair_penalty / HOURS_PER_MONTH * over
    counted = np.bincount(count.line_stop, count.line_counted, minlength=came.size)
    columns = {
        "row": log.rows["row"].to_numpy()[stops.place],
        "part": log.rows["part"].array[stops.place],
        "machine": pd.Categorical.from_codes(stops.machine, log.stops["machine"].cat.categories),
        "breakdown": stops.is_breakdown,
        "start": stops.start.astype("datetime64[s]"),
        "arrival": stops.arrival.astype("datetime64[s]"),
        "end": stops.end.astype("datetime64[s]"),
        "still_down": is_open,
        "excluded": stops.excluded,
        "working_hours": count.worked / HOUR,
        "counted_hours": counted / HOUR,
        "response_hours": response / HOUR,
        "late": judged & (response > seconds_in(scenario.response_time)),
        "hours_over": np.where(judged, over, 0.0),
        "penalty": np.where(judged, penalty, 0.0),
    }
    return pd.DataFrame(columns, index=stops.place, copy=False)
