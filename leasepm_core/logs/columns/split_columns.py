"""A date, a time or an amount that is spread over columns, put together as one column more."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pandas as pd

from ..files.table import Column, LogTable
from ..language.meanings import UNITS, UNKNOWN, header_factor, header_unit, plain
from ..limits import YEARS
from ..values.date_shapes import month_of
from .contents import NUMERIC, ColumnSample

Run = tuple[list[ColumnSample], str]
"""Some columns, and a format that puts a row of their cells together."""
_WHOLE = re.compile(r"(\d{1,4})(?:[.,]0+)?")
_DATE = ("year", "month", "day")
_NEUTRAL = {"measure", "start", "end", "from", "to", UNKNOWN}


def put_together(table: LogTable) -> LogTable:
    """The table with a column such as “Year + Month + Day” after each run of pieces."""
    samples = [ColumnSample(at, c.header, c.sample()) for at, c in enumerate(table.columns)]
    runs = list(_named_dates(samples)) or list(_written_dates(samples))
    runs += [*_times(samples, runs), *_by_kind(samples)]
    pieces = {piece.place for run, _ in runs for piece in run}
    after = {max(p.place for p in run): (run, form) for run, form in runs}
    columns: list[Column] = []
    places = set()
    for place, column in enumerate(table.columns):
        places |= {len(columns)} if place in pieces else set()
        columns.append(column)
        if place in after:
            run, form = after[place]
            columns.append(joined([table.columns[piece.place] for piece in run], form))
    return replace(table, columns=columns, pieces=frozenset(places))


def _whole(sample: ColumnSample, low: int, high: int) -> bool:
    """Whether the column holds whole numbers in this range."""
    return sample.share(lambda c: (m := _WHOLE.fullmatch(c)) and low <= int(m[1]) <= high) > 0.9


def _is_month(sample: ColumnSample) -> bool:
    return _whole(sample, 1, 12) or sample.share(lambda cell: month_of(plain(cell))) > 0.9


def _named_dates(samples: list[ColumnSample]) -> Iterator[Run]:
    """The first year goes with the first month and day, the second with the second."""
    years = [s for s in samples if s.says("year") and _whole(s, 0, YEARS[-1])]
    months = [s for s in samples if s.says("month") and _is_month(s)]
    days = [
        s for s in samples if s.says("day") and _whole(s, 1, 31) and not s.says("stop duration")
    ]
    for run in zip(years, months, days, strict=False):
        if len({*run}) == 3:
            yield list(run), "20{}-{}-{}" if _whole(run[0], 0, 69) else "{}-{}-{}"


def _written_dates(samples: list[ColumnSample]) -> Iterator[Run]:
    """Neighbours under unknown headers. They are joined as written, which leaves the order open."""
    at = 0
    while len(run := samples[at : at + 3]) == 3:
        fits = all(piece.meanings <= {*_DATE, *_NEUTRAL} for piece in run) and any(
            _whole(year, YEARS[0], YEARS[-1]) and _is_month(month) and _whole(day, 1, 31)
            for year, month, day in (run, run[::-1], (run[2], *run[:2]))
        )
        if fits:
            yield run, "{}-{}-{}"
        at += 3 if fits else 1


def _times(samples: list[ColumnSample], dates: list[Run]) -> list[Run]:
    """An hour and a minute are a time of day; hours and minutes are a duration."""
    runs: list[Run] = []
    dated = {piece.place for run, _ in dates for piece in run}
    for hours, minutes in pairwise(samples):
        if dated & {hours.place, minutes.place}:
            continue
        if not (_whole(minutes, 0, 59) and _whole(hours, 0, 9999)):
            continue
        before = samples[hours.place - 1]
        follows_date = before.place in dated or (before.content == "date" and not before.has_times)
        if _is_time_of_day(hours, minutes, follows_date):
            runs.append(([hours, minutes], "{}:{:0>2}"))
        elif _is_duration(hours, minutes, follows_date):
            runs.append(([hours, minutes], "{:0>1} h {:0>1} min"))
    return runs


def _is_time_of_day(hours: ColumnSample, minutes: ColumnSample, follows_date: bool) -> bool:
    if not _whole(hours, 0, 24):
        return False
    if hours.says("hour") and minutes.says("minute") and not hours.says("duration stop"):
        return follows_date or hours.by_day
    unnamed = hours.meanings <= {"hour", "clock", *_NEUTRAL} and not header_unit(minutes.header)
    return unnamed and follows_date and hours.by_day and minutes.meanings == {UNKNOWN}


def _is_duration(hours: ColumnSample, minutes: ColumnSample, follows_date: bool) -> bool:
    units = header_unit(hours.header), header_unit(minutes.header)
    if units != (UNITS["h"], UNITS["min"]) or (follows_date and hours.says("hour")):
        return False
    return hours.meanings - {"hour", "clock"} == minutes.meanings - {"minute"}


def _by_kind(samples: list[ColumnSample]) -> Iterator[Run]:
    """“Repair cost” and “PM cost”, or their times, of which each row has only one."""
    amounts = [s for s in samples if s.says("failure repair pm upkeep") and s.content in NUMERIC]
    for one, other in combinations(amounts[:8], 2):
        alike = all(read(one.header) == read(other.header) for read in (header_unit, header_factor))
        apart = not any(map(all, zip(one.cells, other.cells, strict=True)))
        if alike and apart and one.says("cost") == other.says("cost"):
            yield [one, other], "{}{}"


def joined(run: list[Column], form: str) -> Column:
    """The columns as one, each row's cells put into `form`."""
    sizes = [len(column.cells) for column in run]
    codes, distinct = pd.factorize(np.ravel_multi_index([column.codes for column in run], sizes))
    rows = zip(*np.unravel_index(distinct, sizes), strict=True)
    texts = [[m[1] if (m := _WHOLE.fullmatch(c)) else c for c in column.cells] for column in run]
    pieces = ([cells[at] for cells, at in zip(texts, row, strict=True)] for row in rows)
    cells = [form.format(*row) if any(row) else "" for row in pieces]
    return Column(" + ".join(column.header for column in run), cells, codes)
