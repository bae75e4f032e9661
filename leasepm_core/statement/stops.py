"""The log's stops as the contract sees them: within the days checked, and excluded or not."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..logs.columns.roles import find_place, place_of
from ..logs.language.meanings import FAILURE, name_key
from ..logs.options import listed, several
from ..logs.stop_list import StopList
from ..support.arrays import Array, Index, Mask
from ..support.errors import LogError, quoted
from .clocks import DAY

Exclusions = Mapping[str, str | Sequence[str]]
UNFINISHED = DOWN, UNKNOWN = ("down", "unknown")
"""What a machine's last breakdown means if it has no end."""
LONGEST_OPEN_DAYS = 31
"""Unless the user says, such a breakdown is still open only if it is at most so old."""
MOST_CAUSES = 40
"""A column with more values than this is no list of causes."""


@dataclass(frozen=True)
class Stops:
    """Each array but the pieces' has an entry for each stop. Moments are NaN where unknown."""

    place: Index
    """Of its first row, in `StopList.rows`."""
    machine: Index
    """A place among the categories of `StopList.stops.machine`."""
    is_breakdown: Mask
    excluded: Mask
    start: Array
    end: Array
    arrival: Array
    is_last: Mask
    """Whether it is a breakdown with no end, after which its machine has no finished job."""
    piece_of: Index
    """The stop of each piece. A stop is one piece, unless the machine ran between its rows."""
    piece_start: Array
    piece_end: Array


def moments(column: "pd.Series[pd.Timestamp]") -> Array:
    """Dates with times as seconds, and NaT as NaN."""
    times = column.to_numpy(dtype="datetime64[s]")
    return np.where(np.isnat(times), np.nan, times.view(np.int64))


def causes(log: StopList) -> dict[str, dict[str, int]]:
    """The columns by which stops could be excluded, each with the rows that hold each value."""
    read = {header for key, header in log.columns.items() if key.rpartition(":")[2] != "type"}
    counts: dict[str, Counter[str]] = {}
    in_use = log.rows["stop"].to_numpy() >= 0
    ends = np.cumsum([table.row_numbers.size for table in log.tables])
    for table, rows in zip(log.tables, np.split(in_use, ends[:-1]), strict=True):
        for column in table.columns:
            if column.header not in read and len(column.cells) <= MOST_CAUSES:
                counts.setdefault(column.header, Counter()).update(column.counts(rows))
    # A column that sorts the stops into a few groups comes first, and one that was read last.
    headers = sorted(
        counts, key=lambda at: (at in log.columns.values(), len(counts[at]) < 2, len(counts[at]))
    )
    return {header: dict(counts[header].most_common()) for header in headers}


def excluded_rows(
    log: StopList, excluded: Exclusions, one_by_one: Collection[int] = ()
) -> tuple[Mask, list[str]]:
    """The rows that have one of these values, or belong to the stop at one of these places.

    Also returns a warning for each column in which a value is never found.
    """
    if not isinstance(excluded, Mapping):
        raise LogError("Give `excluded` as a dictionary of a header and its values.", "excluded")
    stop = log.rows["stop"].to_numpy()
    rows, warnings = np.isin(stop, stop[list(one_by_one)]), []
    for header, values in excluded.items():
        place_of(log.headers, header, "excluded")
        wanted, seen, matches = {name_key(value) for value in several(values)}, set(), []
        for table in log.tables:
            if (place := find_place(table.header, header)) is None:
                matches.append(np.zeros(table.row_numbers.size, dtype=bool))
                continue
            column = table.columns[place]
            keys = [name_key(cell) for cell in column.cells]
            matches.append(column.rows_of([key in wanted for key in keys]))
            seen.update(keys)
        rows |= np.concatenate(matches)
        if absent := [value for value in several(values) if name_key(value) not in seen]:
            warnings.append(
                f"No row has {listed(absent)} under {quoted(header)}, so that excludes nothing."
            )
    return rows, warnings


def stops_of(log: StopList, excluded: Mask, first: float, last: float) -> Stops:
    """The stops that touch the time from `first` to before `last`, by machine and start.

    Where only some rows of a stop are excluded, those rows are a stop of their own.
    """
    stop = log.rows["stop"].to_numpy()
    start, end, arrival = (moments(log.rows[name]) for name in ("start", "end", "arrival"))
    rows, heads, begins_piece = _grouped(stop, excluded, start, end)
    start, end, arrival = start[rows], end[rows], arrival[rows]
    place, pieces = rows[heads], np.flatnonzero(begins_piece)
    machine = log.stops["machine"].cat.codes.to_numpy().astype(np.intp)[stop[place]]
    is_breakdown = (log.stops["kind"] == FAILURE).to_numpy()[stop[place]]
    starts, ends = start[heads], np.fmax.reduceat(end, heads)

    latest = np.full(machine.max() + 1, -np.inf)
    np.fmax.at(latest, machine, np.where(is_breakdown | np.isfinite(ends), starts, np.nan))
    is_last = is_breakdown & np.isnan(ends) & (starts == latest[machine])
    kept = (starts < last) & ((starts >= first) | (ends > first) | is_last)
    owner = np.cumsum(np.bincount(heads, minlength=rows.size))[pieces] - 1
    return Stops(
        place=place[kept],
        machine=machine[kept],
        is_breakdown=is_breakdown[kept],
        excluded=excluded[place][kept],
        start=starts[kept],
        end=ends[kept],
        arrival=np.fmin.reduceat(arrival, heads)[kept],
        is_last=is_last[kept],
        piece_of=(np.cumsum(kept) - 1)[owner[kept[owner]]],
        piece_start=start[pieces][kept[owner]],
        piece_end=np.fmax.reduceat(end, pieces)[kept[owner]],
    )


def _grouped(stop: Index, excluded: Mask, start: Array, end: Array) -> tuple[Index, Index, Mask]:
    """The rows in use by stop and start; where each stop begins; and which rows begin a piece.

    As in the fit, a pause of up to a day between a stop's rows is part of it. Where some of its
    rows are excluded, no pause is.
    """
    group = 2 * stop + excluded
    rows = np.flatnonzero(stop >= 0)
    if rows.size == stop.max() + 1:  # one row for each stop needs no sorting
        rows[stop[rows]] = rows.copy()
        return rows, np.arange(rows.size), np.ones(rows.size, dtype=bool)
    rows = rows[np.lexsort((start[rows], group[rows]))]
    group, start = group[rows], start[rows]
    begins_stop = np.diff(group, prepend=-1) != 0
    back = pd.Series(np.fmax(end[rows], start)).groupby(group).cummax().to_numpy()
    longest_pause = np.where(np.isin(group ^ 1, group), 0, DAY)
    begins_piece = begins_stop | (start - np.roll(back, 1) > longest_pause)
    return rows, np.flatnonzero(begins_stop), begins_piece


def still_down(stops: Stops, last: float, unfinished: str | None) -> Mask:
    """The stops with no end that are taken to go on at the moment `last`."""
    if unfinished not in (None, *UNFINISHED):
        raise LogError(f"{quoted(unfinished)} is not one of {DOWN}, {UNKNOWN}.", "unfinished")
    if unfinished is None:
        return stops.is_last & (last - stops.start <= LONGEST_OPEN_DAYS * DAY)
    return stops.is_last & (unfinished == DOWN)


def check_times(log: StopList) -> None:
    """Refuse a log from which no stop's hours can be counted."""
    roles = {key.rpartition(":")[2] for key in log.columns}
    if not roles & {"end", "end_time", "duration"}:
        raise LogError(
            "The log has no end times, so no downtime can be counted. Add a column for when the "
            "machine ran again, or for how long it stood, or say which column that is.",
            "columns",
        )
    if log.stops.empty:
        raise LogError("No row of the log is a breakdown or a service. Say which are.", "codes")
    if log.stops["timed"].any() or (moments(log.stops["start"]) % DAY).any():
        return
    starts = (name for key, name in log.columns.items() if key.rpartition(":")[2] == "start")
    written = (cell for name in starts if name in log.headers for cell in log.cells(name)[:20])
    if "start_time" not in roles and not any(":" in cell for cell in written):
        raise LogError(
            "The log has dates but no times of day, so the working hours of its stops cannot be "
            "counted. Export it with the time at which each stop began.",
            "columns",
        )
