"""When each row's job began, and how long the machine stood."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...support.arrays import Array, Index, Mask
from ...support.errors import LogError, quoted
from ...support.units import HOURS_PER_MONTH, MONTHS_IN
from ..columns.contents import gives_times, median
from ..columns.reading_plan import Part
from ..files.cell_buffer import Texts
from ..files.table import Column
from ..language.meanings import header_factor, header_meanings, header_unit
from ..ledger import Caveat, Ledger
from ..limits import YEARS
from ..options import COUNTS, LogQuestion, LogReading, Options, listed
from .amounts import read_amounts, unreadable
from .dates import DAY, outside_years, read_dates, times_of_day, years_error
from .totals import totals

SECONDS_A_MONTH = HOURS_PER_MONTH * 3600
_ROUNDING = 200  # seconds by which a stated duration may miss the span


def read_times(
    part: Part, asset: Index, options: Options, ledger: Ledger, others: Sequence[Part] = ()
) -> tuple[Array, Array, Mask]:
    """Each row's start and length in seconds, and whether the row gives a time of day.

    The dates of the log's `others` settle the order of day and month, where this part's do not.
    """
    columns, layout = part.columns, part.layout
    start, length = np.zeros(ledger.size), np.full(ledger.size, np.nan)
    timed = bad_start = bad_length = np.zeros(ledger.size, dtype=bool)
    if layout == "dated":
        start, end, bad_start, bad_length = _dates(columns, options.date_order, ledger, others)
        timed = _timed(start, ledger.used)
        length = _spans(end - start, timed, "duration" in columns, ledger)
    elif layout == "meter":
        start, bad_start = _running_times(part, asset, options, ledger)
    _check_readable(columns, bad_start, ledger)
    reason = "no readable start" if layout == "dated" else "no readable running time"
    ledger.leave_out(np.isnan(start), reason, doubtful=bool(bad_start.any()))

    if "duration" in columns:
        length, bad_length = _with_durations(part, length, bad_length, options, ledger)
    _check_order(columns, length < 0, ledger)
    if layout == "durations":
        ledger.leave_out(np.isnan(length), "unreadable duration")
    ledger.warn(
        bad_length,
        "The end or the duration is unreadable, so only the job counts, in {}.",
        "used without its duration",
    )
    if timed.any() and not timed.all():  # midnight is a time of day where a stop was cut at it
        ends = (start + length)[(length > 0) | timed]
        timed = timed | np.isin(start, ((ends + 61) // DAY * DAY)[(ends + 61) % DAY <= 122])
    if layout == "dated" and "start" not in columns:
        ledger.warnings.append(f"With no start, {quoted(columns['end'].header)} dates each job.")
        start = start - np.nan_to_num(length) * timed
    return start, length, timed


def _amounts(part: Part, role: str, options: Options, ledger: Ledger) -> tuple[Array, Mask]:
    """The seconds in the column of the duration, the meter or the gap; and the unreadable rows."""
    columns, column = part.columns, part.columns[role]
    units = columns.get("unit") if role == "duration" or "duration" not in columns else None
    count = None if role == "duration" else _per_hour(column.header, options)
    unit = "hours" if count else options.unit
    if unit in MONTHS_IN and units is None and role == _overruled_role(part):
        column = _in_unit(column, unit, ledger)
    months, bad, warnings = read_amounts(column, unit, options.decimal, part.table.separator, units)
    ledger.warnings += warnings
    if role == "gap" or part.layout == "durations":
        ledger.leave_out(totals(part, np.where(ledger.used, months, np.nan)), "a total")
    return months * SECONDS_A_MONTH / (count or 1), bad


def _overruled_role(part: Part) -> str | None:
    """The role whose header the user's unit overrules: the duration, or else the meter or the gap.

    None if a header names no unit, since the user's is then meant for that one.
    """
    roles = [role for role in ("duration", "meter", "gap") if role in part.columns]
    return roles[0] if all(header_unit(part.columns[role].header) for role in roles) else None


def _in_unit(column: Column, unit: str, ledger: Ledger) -> Column:
    """The column with the user's unit in place of its header's. A factor such as x1000 stays."""
    factor = header_factor(column.header) or 1
    if math.isclose(header_unit(column.header) or 0, MONTHS_IN[unit] * factor):
        return column
    ledger.warnings.append(f"As you said, the numbers under {quoted(column.header)} are {unit}.")
    return replace(column, header=unit if factor == 1 else f"{unit} (x{factor:.10g})")


def _spans(length: Array, timed: Mask, has_durations: bool, ledger: Ledger) -> Array:
    """The times from start to end. Whole days give way to a column of durations."""
    if timed.any() or not np.isfinite(length).any() or (length % DAY > 0).any():
        return length
    if has_durations:
        return np.where(length >= 0, np.nan, length)
    ledger.warnings.append(Caveat("The log has no times of day, so durations are whole days."))
    return length


def _running_times(
    part: Part, asset: Index, options: Options, ledger: Ledger
) -> tuple[Array, Mask]:
    """Each row's running time since new, from a meter or from gaps; and the unreadable rows."""
    role = "meter" if "meter" in part.columns else "gap"
    start, bad = _amounts(part, role, options, ledger)
    start[start < 0] = np.nan
    if role == "gap":
        start += sums_before(np.nan_to_num(start) * ledger.used, asset)
    return start, bad


def _with_durations(
    part: Part, span: Array, bad_end: Mask, options: Options, ledger: Ledger
) -> tuple[Array, Mask]:
    """Each row's length, given the duration column too; and the rows where none is readable."""
    try:
        stated, bad = _amounts(part, "duration", options, ledger)
    except LogError as error:
        named = (header_meanings(column.header) for column in part.columns.values())
        if (np.isnan(span) & ledger.used).any() or any("closed" in said for said in named):
            raise
        ledger.warnings.append(f"Durations come from start and end alone. {error.message}")
        return span, bad_end
    bad |= stated < 0  # some systems write −1 for “not known”
    length = _reconciled(part, span, np.where(bad, np.nan, stated), ledger)
    return length, (bad_end | bad) & np.isnan(length)


def _per_hour(header: str, options: Options) -> float | None:
    """For a meter that counts miles, kilometres or cycles, how many make a running hour."""
    if header_unit(header):
        return None
    if not options.per_hour and (options.unit in COUNTS or "count" in header_meanings(header)):
        what = options.unit if options.unit in COUNTS else "distance or cycles"
        raise LogError(
            f"The column {quoted(header)} counts {what}, not time. Say how many make an hour of "
            "running.",
            "per_hour",
        )
    return options.per_hour


def sums_before(gaps: Array, asset: Index) -> Array:
    """For each row, the sum over its machine's earlier rows."""
    return np.asarray(pd.Series(gaps).groupby(asset).cumsum() - gaps)


def _timed(start: Array, used: Mask) -> Mask:
    """Among dates with times, many at midnight are dates without."""
    if not gives_times(start[used]):
        return np.zeros(start.size, dtype=bool)
    midnight = np.floor(start / DAY) * DAY == start
    return ~midnight if midnight[used].mean() > 0.1 else np.ones(start.size, dtype=bool)


def _check_readable(columns: Mapping[str, Column], bad: Mask, ledger: Ledger) -> None:
    if not (bad := bad & ledger.used).any():
        return
    role = next(role for role in ("start", "end", "meter", "gap") if role in columns)
    column = columns[role]
    cells = {at: column.cells[at] for at in np.unique(column.codes[bad])[:200].tolist()}
    beyond = [at for at, cell in cells.items() if outside_years(cell)]
    if not ledger.cannot_spare(bad):
        reason = f"a date outside the years from {YEARS[0]} to {YEARS[-1]}, the limits"
        ledger.leave_out(np.isin(column.codes, beyond), reason)
    elif 2 * len(beyond) > len(cells):
        raise years_error(column.header, cells[beyond[0]])
    else:
        raise LogQuestion(
            f"The column {quoted(column.header)} cannot be read in {ledger.name(bad)}, as in "
            f"{quoted(column.cells[column.codes[bad.argmax()]])}. Correct or remove them, or "
            "choose another column. Dates may be written as 2025-01-31 14:30.",
            "columns",
            [role],
        )


def _check_order(columns: Mapping[str, Column], backward: Mask, ledger: Ledger) -> None:
    if ledger.cannot_spare(backward):
        roles = [role for role in ("end", "duration") if role in columns]
        raise LogQuestion(
            f"By {listed(columns[role].header for role in roles)}, the job ends before it starts "
            f"in {ledger.name(backward & ledger.used)}. Correct them, or choose another column.",
            "columns",
            roles,
        )
    ledger.leave_out(backward, "ends before it starts", doubtful=True)


def _dates(
    columns: Mapping[str, Column], order: str | None, ledger: Ledger, others: Sequence[Part]
) -> tuple[Array, Array, Mask, Mask]:
    """Each row's start and end, and the rows in which each is unreadable."""
    first = columns.get("start") or columns["end"]
    blank = Column("", [""], np.zeros(ledger.size, dtype=np.intp))
    last = columns.get("end", blank) if "start" in columns else blank
    cells = Texts.of(first.cells, last.cells)
    try:
        seconds, warnings = read_dates(cells, order)
    except LogError:
        more = [part.columns.get("start", blank).cells for part in others]
        seconds, warnings = read_dates(Texts.of(cells, *more), order)
    ledger.warnings += warnings
    starts, ends = np.split(seconds[: len(cells)], [len(first.cells)])
    start, end = starts[first.codes], ends[last.codes]
    bad_start, bad_end = unreadable(first, starts), unreadable(last, ends)
    # A row with no digit where its date should be is a heading or a total.
    bad_start[bad_start] = [any(map(str.isdigit, first.cells[at])) for at in first.codes[bad_start]]

    start_time = columns.get("start_time" if "start" in columns else "end_time")
    end_time = columns.get("end_time") if "start" in columns else None
    known = np.ones(ledger.size, dtype=bool)
    if start_time:
        times = times_of_day(start_time.cells)[start_time.codes]
        known = np.isfinite(times)
        if (np.diff(start[np.isfinite(start)]) >= 0).all():  # one cell for a day's rows, merged
            below = np.isnan(start) & ~bad_start & (times > 0)
            ledger.warn(below, "A time without a date got the date above it, in {}.")
            start = np.where(below, np.fmax.accumulate(start), start)
        ledger.warn(
            ~known & np.isfinite(start),
            "The time of day is missing or unreadable, so the job is taken at noon, in {}.",
            "used without its time of day",
        )
        start = np.floor(start / DAY) * DAY + np.nan_to_num(times, nan=DAY / 2)
    if end_time:
        times, same_day = times_of_day(end_time.cells), np.isnan(end) & ~bad_end
        if np.isfinite(end).any():  # beside real end dates, no date and 00:00:00 is no end
            same_day &= times[end_time.codes] % DAY != 0
        end = np.floor(np.where(same_day, start, end) / DAY) * DAY + times[end_time.codes]
        bad_end |= unreadable(end_time, times)
        overnight = same_day & known & (end < start)
        ledger.warn(overnight, "An end earlier in the day was taken as the next day's, in {}.")
        end += DAY * overnight
    elif _lacks_times(end, start) or _lacks_times(start, end):
        ledger.warnings.append(
            f"Only one of {listed([first.header, last.header])} has times of day, so the end is "
            "not used."
        )
        known[:] = False
    return start, np.where(known, end, np.nan), bad_start, bad_end


def _lacks_times(dates: Array, other: Array) -> bool:
    """Whether these are bare dates, though the other column has times of day."""
    if np.isfinite(dates).sum() < 3 or gives_times(dates):
        return False
    return gives_times(other) and not (dates % DAY > 0).any()


def _reconciled(part: Part, span: Array, stated: Array, ledger: Ledger) -> Array:
    """The lengths of the stops, from start and end or else from the duration column."""
    both = (span >= 0) & (stated >= 0) & ledger.used
    rounding = next((s / 2 for s in (3600, 1800, 900) if not (stated[both].round() % s).any()), 0)
    differs = both & (np.abs(stated - span) > np.maximum(max(rounding, _ROUNDING), 0.01 * span))
    end = part.columns.get("end") or part.columns.get("end_time")
    if end and differs.sum() > both.sum() / 2 and not _is_labour(stated[differs], span[differs]):
        if "duration" in part.given and not part.given & {"end", "end_time"}:
            ledger.warnings.append(f"Not used, since the durations disagree: {quoted(end.header)}.")
            return stated
        if "duration" in part.given or not part.given & {"end", "end_time"}:
            raise LogQuestion(
                f"{quoted(part.columns['duration'].header)} disagrees with the time from the start "
                f"to {quoted(end.header)} in most rows, as when tickets close after the machine "
                "runs again. Say which is the downtime: choose no end, or no duration.",
                "columns",
                [ending := "end" if "end" in part.roles else "end_time", "duration"],
                [
                    LogReading(f"By {quoted(header)}", {"columns": {kept: header, other: None}})
                    for kept, other in (("duration", ending), (ending, "duration"))
                    for header in [part.header(kept)]
                ],
            )
    ledger.warn(
        differs, "The duration column disagrees with start and end, which were used instead, in {}."
    )
    return np.where(np.isnan(span), stated, span)


def _is_labour(stated: Array, span: Array) -> bool:
    """Whether the stated times are the spans times the size of a crew."""
    crew = stated / np.maximum(span, 1)
    if not 1.2 < median(crew) < 20:
        return False
    steady = np.minimum(np.abs(crew / median(crew) - 1), np.abs(crew / crew.round().clip(1) - 1))
    return median(steady) < 0.01
