"""`check_lease`: from a lease and its maintenance log to what the contract owes."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from ..lease.scenario import Scenario
from ..logs.files.opening import Source
from ..logs.stop_list import read_stops
from .account import draw_up
from .clocks import calendar_of
from .result import Statement
from .stops import Exclusions


def check_lease(
    scenario: Scenario,
    log: Source | Sequence[Source],
    start: str | date,
    until: str | date | None = None,
    *,
    day_starts: float | None = None,
    cover_starts: float | None = None,
    holidays: Iterable[str | date] | None = None,
    work_from: str | None = None,
    cover_from: str | None = None,
    excluded: Exclusions | None = None,
    unfinished: str | None = None,
    **options: Any,
) -> Statement:
    """Count a log's stops on the real calendar, and work out what the contract owes for them.

    Parameters
    ----------
    scenario : Scenario
        The lease. Only its terms are used: the working week, the cover and response time, the
        guarantee, the right to leave, the penalties, the number of machines, and the rent with
        its rise. `rent` is what is paid after `lease_gone` months.
    log : path, open file, bytes, or a list of them
        A dated log with times of day, and an end or a duration for each stop.
    start : date or str
        The lease's own first day, as in "2025-01-01". Periods follow each other from it.
    until : date or str, optional
        The last day that is checked. By default, the last day in the log.
    day_starts, cover_starts : float, optional
        When each day's block of work, and of cover, begins. A block may pass midnight. By default
        it is centred on noon. [hour of the day]
    holidays : list of date or str, optional
        The days on which no block of work or of cover begins. An entry may be a span, as in
        "2025-12-24 to 2026-01-02".
    work_from, cover_from : str, default "Monday"
        The weekday from which the days of work, and of cover, run on.
    excluded : dict, optional
        For a header, the values of the stops that count as up, as in ``{"Cause": ["Customer"]}``.
        They bring no penalty and no late response.
    unfinished : {"down", "unknown"}, optional
        Whether a machine whose last breakdown has no end is still down, or that end is unknown.
        By default it is down if the breakdown is at most 31 days old on the last day checked.
    **options
        Those of `fit_log`. Its `columns` may name the technician's `arrival`.

    Returns
    -------
    Statement
        - ``credits``, ``penalties``: sums, not discounted. A bonus is a negative credit. [money]
        - ``late_responses``: how often the covered time until the arrival passed `response_time`.
        - ``may_leave``: the last day of the period in which that right first arose, or None.
        - ``windows``: each period that has ended, with its `end`, `uptime` and `credit`.
        - ``under_way``: the next period to end, with the `hours_left` before it is missed. [hours]
        - ``stops``: each stop, with its `working_hours` and `counted_hours`. [hours]
        - ``warnings``: what the log leaves open, in words.

    Raises
    ------
    LogError
        If the log has no end times or no times of day, has more machines than the lease, or leaves
        open what a row means.
    ScenarioError
        If a date or an hour is not one, or the terms don't go together.

    Notes
    -----
    A breakdown counts for its working time, less `uptime_grace`. A service counts only with
    `uptime_counts_pm`, and time that two stops share counts once. The penalties are those of
    Niyamosoth and Pathumnakul (2018), doi:10.3926/jiem.2578, on each stop's working time.

    Examples
    --------
    April has 720 hours. A stop of 36 leaves 95%, which is 2 points short at 1% of the rent each.

    >>> lease = Scenario(rent=5000, uptime_target=0.97, uptime_credit=0.01)
    >>> log = b"Type,Start,End\\nBreakdown,2025-04-07 08:00,2025-04-08 20:00"
    >>> kept = check_lease(lease, log, start="2025-04-01", until="2025-04-30")
    >>> kept.windows["uptime"].tolist(), kept.credits
    ([0.95], 100.0)
    """
    calendar = calendar_of(
        scenario,
        start,
        until,
        day_starts=day_starts,
        cover_starts=cover_starts,
        holidays=holidays,
        work_from=work_from,
        cover_from=cover_from,
    )
    return draw_up(scenario, read_stops(log, **options), calendar, excluded, unfinished=unfinished)
