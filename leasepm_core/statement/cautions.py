"""What the reader of a statement must be told about the log that it rests on."""

from datetime import date

import pandas as pd

from ..lease.scenario import Scenario
from ..logs.stop_list import StopList
from ..support.errors import LogError
from ..support.units import count_text, list_text
from .clocks import HOUR, Calendar, seconds_in

_MOST_LISTED = 8
_LONG_SILENCE = 6
"""Times the log's mean gap between stops, and at least `_LEAST_SILENCE` days."""
_LEAST_SILENCE = 92


def about_ends(scenario: Scenario, stops: pd.DataFrame) -> list[str]:
    """The stops with no end. Raises a `LogError` if they are most of those that would count."""
    counts = ~stops["excluded"] & (stops["breakdown"] | scenario.uptime_counts_pm)
    unknown = counts & stops["end"].isna() & ~stops["still_down"]
    breakdowns = counts & stops["breakdown"]
    if 2 * (unknown & breakdowns).sum() > breakdowns.sum():
        raise LogError(
            f"The log has no end times for most of its breakdowns, in {_rows(stops, unknown)}, so "
            "their downtime cannot be counted. Fill in when the machine ran again, or choose "
            "another column for the end.",
            "columns",
        )
    warnings = []
    if unknown.any():
        warnings.append(
            f"The log has no end for the stop in {_rows(stops, unknown)}, so no downtime is "
            "counted there and more may be owed. Fill in when the machine ran again."
        )
    if (still_down := counts & stops["still_down"]).any():
        warnings.append(
            f"The breakdown in {_rows(stops, still_down)} has no end, and is counted as still "
            "down on the last day checked. If the machine runs again, fill in since when."
        )
    return warnings


def about_days(log: StopList, calendar: Calendar, until: date) -> list[str]:
    """Days that were asked for and not checked, and long spells of which the log says nothing."""
    warnings = []
    if calendar.until and until < calendar.until:
        warnings.append(f"The lease ends on {until}, so no later day is checked.")
    starts = log.stops["start"]
    earliest, latest = starts.min().date(), starts.max().date()
    silence = max(_LONG_SILENCE * (latest - earliest).days / len(starts), _LEAST_SILENCE)
    if (earliest - calendar.start).days > silence:
        warnings.append(
            f"The log's first stop is on {earliest}, and all the time before it counts as up. If "
            "there is an earlier log, add it."
        )
    if (until - latest).days > silence:
        warnings.append(
            f"The log's last stop is on {latest}, and all the time since counts as up. If there is "
            "a later log, add it."
        )
    return warnings


def about_arrivals(scenario: Scenario, stops: pd.DataFrame) -> list[str]:
    """A count of no late responses must not pass for a promise that was kept."""
    arrivals = stops["arrival"][stops["breakdown"]]
    if not scenario.response_time or arrivals.empty or arrivals.notna().any():
        return []
    return [
        "The log does not say when the technician came, so no response is judged. If a column "
        "does, choose it as the arrival."
    ]


def about_loans(scenario: Scenario, stops: pd.DataFrame) -> list[str]:
    """A promised loan machine ends a stop only if it came, and the log alone can say so."""
    if scenario.loan_after is None:
        return []
    longer = stops["working_hours"] > seconds_in(scenario.loan_after) / HOUR + 1e-6
    if not (due := longer & stops["breakdown"] & ~stops["excluded"]).any():
        return []
    return [
        f"A loan machine was due during the stop in {_rows(stops, due)}. Each stop counts as the "
        "log gives it, so if a loan machine ran, enter that time as the stop's end."
    ]


def _rows(stops: pd.DataFrame, which: "pd.Series[bool]") -> str:
    numbers = [str(number) for number in stops["row"][which].iloc[:_MOST_LISTED]]
    if (count := int(which.sum())) == 1:
        return f"row {numbers[0]}"
    if count > _MOST_LISTED:
        numbers.append("more")
    return f"{count_text(count, 'row')} ({list_text(numbers)})"
